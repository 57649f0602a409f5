//! Arguments that are streams or lists of options.

use crate::machine::{Cell, Checked, Error, Exception, View};
use crate::runtime::Context;
use crate::runtime::streams::{Mode, StreamId};
use crate::term::sym;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Payload {
    Text,
    Bytes,
    Any,
}

impl Context<'_> {
    /// A stream's term, whether or not it is still open.
    pub(super) fn stream_term(&self, cell: Cell) -> Option<StreamId> {
        self.count(self.unary(cell).filter(|it| it.0 == sym::STREAM)?.1).ok().map(StreamId)
    }

    /// An open stream, by its term or an alias.
    pub(super) fn stream(&mut self, cell: Cell) -> Checked<StreamId> {
        let id = match self.machine.view(cell) {
            View::Var(_) => return Err(Error::Instantiation.into()),
            View::Atom(alias) => match self.runtime.streams.aliases.get(&alias) {
                None if alias.name() == "current_input" => Some(self.runtime.streams.current_input),
                None if alias.name() == "current_output" => {
                    Some(self.runtime.streams.current_output)
                }
                named => named.copied(),
            },
            _ if let Some(id) = self.stream_term(cell) => Some(id),
            _ => return Err(self.machine.domain_error("stream_or_alias", cell)),
        };
        let open = id.filter(|&id| self.runtime.streams.get(id).is_ok());
        open.ok_or_else(|| Error::Existence("stream", self.machine.export_abridged(cell)).into())
    }

    /// The stream that a built-in works on: its first argument, if it has more than `own`, and
    /// otherwise the current one. Also gives the position of the next argument.
    pub(super) fn chosen_stream(
        &mut self,
        own: usize,
        mode: Mode,
        content: Payload,
    ) -> Checked<(StreamId, usize)> {
        let is_given = self.machine.arity() > own;
        let id = match mode {
            _ if is_given => self.stream(self.arg(0))?,
            Mode::Read => self.runtime.streams.current_input,
            _ => self.runtime.streams.current_output,
        };
        let stream = self.runtime.streams.get(id)?;
        let refusal = match (content, stream.is_binary) {
            _ if stream.is_input() != (mode == Mode::Read) => "stream",
            (Payload::Bytes, false) => "text_stream",
            _ => return Ok((id, usize::from(is_given))),
        };
        let action = if mode == Mode::Read { "input" } else { "output" };
        let culprit = if is_given { self.machine.export_abridged(self.arg(0)) } else { id.term() };
        Err(Error::Permission(action, refusal, culprit).into())
    }

    pub(super) fn options(&self, list: Cell, domain: &'static str) -> Checked<Vec<Given<'_>>> {
        let equation = |whole| {
            let (name, value) = self.binary(whole, sym::EQUALS)?;
            Some((self.atom(name).ok()?, value))
        };
        let option = |whole| match self.unary(whole).or_else(|| equation(whole)) {
            Some((name, value)) => {
                Ok(Given { context: self, name: name.name(), value, whole, domain })
            }
            None if self.machine.is_var(whole) => Err(Error::Instantiation.into()),
            None => Err(self.machine.domain_error(domain, whole)),
        };
        self.machine.list_items(list)?.into_iter().map(option).collect()
    }
}

/// One option of a list: `name(Value)` or `name = Value`.
pub(super) struct Given<'c> {
    context: &'c Context<'c>,
    pub name: &'static str,
    pub value: Cell,
    whole: Cell,
    domain: &'static str,
}

impl Given<'_> {
    pub fn wrong(&self) -> Exception {
        self.context.machine.domain_error(self.domain, self.whole)
    }

    pub fn one_of<T: Copy>(&self, choices: &[(&str, T)]) -> Checked<T> {
        let is_unbound = self.context.machine.is_var(self.value);
        let chosen = self.context.choice(self.value, self.domain, choices);
        chosen.map_err(|error| if is_unbound { error } else { self.wrong() })
    }
}

pub(super) const TRUTH: &[(&str, bool)] = &[("true", true), ("false", false)];
