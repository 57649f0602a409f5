//! A machine and its runtime, borrowed together.

use super::{Outcome, Runtime};
use crate::machine::{Cell, Checked, Machine};
use crate::term::Term;

/// What a built-in works on. `arguments.rs` has the methods that read its arguments.
pub struct Context<'a> {
    pub machine: &'a mut Machine,
    pub runtime: &'a mut Runtime,
}

impl Context<'_> {
    /// An argument, counted from 0 and dereferenced.
    pub fn arg(&self, index: usize) -> Cell {
        self.machine.arg(index)
    }

    /// A last argument that is a list, and that a shorter form of the built-in leaves out.
    pub fn list_arg(&self, index: usize) -> Cell {
        if index < self.machine.arity() { self.arg(index) } else { Cell::NIL }
    }

    /// The first `N` arguments.
    pub fn args<const N: usize>(&self) -> [Cell; N] {
        std::array::from_fn(|index| self.arg(index))
    }

    /// Tells the machine how much the program, its records and its global variables take now.
    pub fn count_kept(&mut self) {
        let Runtime { store, globals, records, amounts, .. } = &*self.runtime;
        let of_query = amounts.memo.bytes() + amounts.notes.bytes();
        self.machine.set_host_bytes(store.bytes() + globals.bytes + records.bytes + of_query);
    }

    /// Checks that they may grow by this many bytes.
    pub fn reserve_kept(&mut self, bytes: usize) -> Checked<()> {
        self.count_kept();
        self.machine.reserve_kept(bytes)
    }

    /// Ends a built-in by unifying an argument with its result.
    pub fn give(&mut self, index: usize, result: Cell) -> Outcome {
        let arg = self.arg(index);
        Ok(self.machine.unify(arg, result).into())
    }

    pub fn give_term(&mut self, index: usize, result: &Term) -> Outcome {
        let result = self.machine.import(result);
        self.give(index, result)
    }

    pub fn give_int(&mut self, index: usize, result: i64) -> Outcome {
        let result = self.machine.int(result);
        self.give(index, result)
    }

    pub fn give_list(&mut self, index: usize, items: &[Cell]) -> Outcome {
        self.machine.reserve_cells(2 * items.len())?;
        let list = self.machine.list(items);
        self.give(index, list)
    }
}
