//! Goals that write a part of a text: `portray/1`, and the goal of `~@`.

use crate::machine::{Cell, Checked, Quota};
use crate::runtime::streams::{Device, Mode, Stream, StreamId};
use crate::runtime::{Context, link};
use crate::term::{Functor, Symbol};

impl Context<'_> {
    pub(super) fn has_portray(&self) -> bool {
        self.runtime.store.defines(Functor::new(Symbol::new("portray"), 1))
    }

    /// What a predicate of the library writes when it starts in `column`; none if it fails. Its
    /// bindings are undone. Cells that were read before may have moved, so read them again.
    pub(super) fn output_of(
        &mut self,
        name: &str,
        args: &[Cell],
        column: usize,
    ) -> Checked<Option<String>> {
        let procedure = link::library_procedure(self, name, args.len());
        let mut memory = Stream::new(Device::Memory(Vec::new()), Mode::Write);
        memory.position.column = column;
        let id = self.runtime.streams.add(memory);
        let outer = std::mem::replace(&mut self.runtime.streams.current_output, id);
        let query = self.machine.open_on(procedure, args, Quota::default());
        let outcome = self.machine.next(&query, self.runtime);
        self.machine.close(query, self.runtime);
        let streams = &mut self.runtime.streams;
        let text = streams.remove(id).map(Stream::into_text).unwrap_or_default();
        streams.current_output = streams.get(outer).map_or(StreamId::USER_OUTPUT, |_| outer);
        Ok(outcome?.then_some(text))
    }

    /// The text of `print/1`.
    pub(super) fn printed(&mut self, term: Cell) -> Checked<String> {
        if self.has_portray() && self.machine.is_acyclic(term) {
            return Ok(self.output_of("print_portrayed", &[term], 0)?.unwrap_or_default());
        }
        self.term_text(term, crate::term::WriteOptions::WRITEQ)
    }
}
