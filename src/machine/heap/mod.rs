//! The heap of tagged cells and its trail, and everything that is done to the terms on it.
//!
//! Every variable lives here, never in a frame. No traversal recurses, and each ends on a cyclic
//! term: a tree cannot have more nodes than the heap has cells, so a walk that runs longer than
//! that starts to remember where it has been.

mod attributes;
mod boxes;
mod cell;
mod compare;
mod convert;
mod stored;
mod unify;
mod view;
mod walk;

pub use cell::Cell;
pub(super) use cell::{BoxKind, Tag};
pub use convert::{Exported, Imported};
pub use stored::Stored;
pub use view::{Args, View};

use super::memory::make_room;
use super::{Checked, Error, unchecked};
use crate::term::{Symbol, sym};

/// A cell of the machine's own whose value is restored on backtracking. Each starts as `[]`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Register {
    /// The goals that wait for their variables, and the variables that have constraints.
    Waiting,
    /// What the current solution is conditional on.
    Delays,
    /// The backtrackable global variables, as a list of `Name = Value`.
    Globals,
}

/// The registers are the first cells of the heap.
pub(super) const REGISTERS: usize = 3;

const PETTY_BYTES: usize = 1 << 16;

/// What a cell held before it was overwritten.
#[derive(Clone, Copy)]
pub(super) struct Undo {
    pub address: usize,
    pub old: Cell,
}

pub struct Heap {
    pub(super) cells: Vec<Cell>,
    pub(super) trail: Vec<Undo>,
    /// Cells below this address are older than the newest choice point, so changes are trailed.
    pub(super) boundary: usize,
    /// The attribute and the value of each attributed variable bound since the last wake-up.
    pub(super) woken: Vec<(Cell, Cell)>,
    /// Whether any variable has had an attribute other than its waiting goals.
    has_constrained: bool,
    /// How many bytes the memory limit leaves for the heap.
    pub(super) allowance: usize,
    /// How many more calls may be made before the machine looks at its limits and woken goals.
    pub(super) fuel: i64,
    pub(super) fuel_issued: i64,
    /// Work lists, kept to save an allocation at each use.
    pairs: Vec<(Cell, Cell)>,
    copies: Vec<(Cell, usize)>,
}

impl Heap {
    pub(super) fn new(allowance: usize) -> Self {
        Self {
            cells: vec![Cell::NIL; REGISTERS],
            trail: Vec::new(),
            boundary: REGISTERS,
            woken: Vec::new(),
            has_constrained: false,
            allowance,
            fuel: 0,
            fuel_issued: 0,
            pairs: Vec::new(),
            copies: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn top(&self) -> usize {
        self.cells.len()
    }

    #[inline(always)]
    pub(super) fn at(&self, address: usize) -> Cell {
        *unchecked::at(&self.cells, address)
    }

    pub(super) fn add_fuel(&mut self, amount: i64) {
        self.fuel += amount;
        self.fuel_issued += amount;
    }

    /// Makes the next call take the slow path.
    pub(super) fn drain_fuel(&mut self) {
        self.add_fuel(-self.fuel);
    }

    /// Follows bindings to a value or an unbound variable.
    #[inline(always)]
    pub fn resolve(&self, mut cell: Cell) -> Cell {
        while cell.is_ref() {
            let next = self.at(cell.address());
            if next == cell {
                break;
            }
            cell = next;
        }
        cell
    }

    /// Overwrites a cell until backtracking.
    #[inline(always)]
    pub(super) fn assign(&mut self, address: usize, value: Cell) {
        let old = std::mem::replace(unchecked::at_mut(&mut self.cells, address), value);
        if address < self.boundary {
            self.trail.push(Undo { address, old });
        }
    }

    #[inline(always)]
    pub(super) fn undo_to(&mut self, height: usize) {
        while self.trail.len() > height {
            if let Some(Undo { address, old }) = self.trail.pop() {
                *unchecked::at_mut(&mut self.cells, address) = old;
            }
        }
    }

    /// How many bytes the memory limit leaves, as of the last check.
    #[inline]
    pub fn memory_left(&self) -> usize {
        self.allowance.saturating_sub(self.top() * size_of::<Cell>())
    }

    /// Checks that `bytes` more fit in the memory limit. Call it before allocating anything whose
    /// size the user chose. A little is always granted, and left to the next check.
    #[inline]
    pub fn reserve(&self, bytes: usize) -> Checked<()> {
        if bytes > self.memory_left().max(PETTY_BYTES) {
            Err(Error::memory().into())
        } else {
            Ok(())
        }
    }

    /// The same for a text that is about to be put together. At its peak there are its parts, a
    /// buffer that may have doubled, and the finished copy.
    pub fn reserve_text(&self, length: usize) -> Checked<()> {
        self.reserve(length.saturating_mul(4))
    }

    /// The same for this many cells, which are about to be built. A list item takes two.
    #[inline]
    pub fn reserve_cells(&mut self, count: usize) -> Checked<()> {
        self.reserve(count.saturating_mul(size_of::<Cell>()))?;
        make_room(&mut self.cells, count);
        Ok(())
    }

    #[inline(always)]
    pub fn new_var(&mut self) -> Cell {
        let var = Cell::pointer(Tag::Ref, self.top());
        self.cells.push(var);
        var
    }

    #[inline(always)]
    pub fn cons(&mut self, head: Cell, tail: Cell) -> Cell {
        let list = Cell::pointer(Tag::List, self.top());
        self.cells.extend_from_slice(&[head, tail]);
        list
    }

    /// `name(args...)`, or the atom when there are no arguments.
    pub fn compound(&mut self, name: Symbol, args: &[Cell]) -> Cell {
        if args.is_empty() {
            return Cell::atom(name);
        }
        let term = self.start_compound(Cell::functor(name, args.len()));
        self.cells.extend_from_slice(args);
        term
    }

    /// `name(_, _, ...)`, or the atom when the arity is 0.
    pub fn skeleton(&mut self, name: Symbol, arity: usize) -> Checked<Cell> {
        if arity == 0 {
            return Ok(Cell::atom(name));
        }
        if arity > Cell::MAX_ARITY {
            return Err(Error::Representation("max_arity").into());
        }
        self.reserve_cells(arity)?;
        let term = self.start_compound(Cell::functor(name, arity));
        let first = self.top();
        self.cells.extend((first..first + arity).map(|at| Cell::pointer(Tag::Ref, at)));
        Ok(term)
    }

    /// The compound whose arguments will be the next cells pushed.
    #[inline(always)]
    pub(super) fn start_compound(&mut self, functor: Cell) -> Cell {
        if functor == Cell::CONS {
            return Cell::pointer(Tag::List, self.top());
        }
        self.cells.push(functor);
        Cell::pointer(Tag::Struct, self.top() - 1)
    }

    pub fn list(&mut self, items: &[Cell]) -> Cell {
        self.partial_list(items, Cell::NIL)
    }

    pub fn partial_list(&mut self, items: &[Cell], tail: Cell) -> Cell {
        self.cells.reserve(2 * items.len());
        items.iter().rfold(tail, |tail, &item| self.cons(item, tail))
    }

    /// `setarg/3`: replaces an argument, counted from 0, until backtracking.
    pub fn set_arg(&mut self, args: Args, index: usize, value: Cell) {
        let (address, value) = (args.address(index), self.resolve(value));
        if value != Cell::pointer(Tag::Ref, address) {
            self.assign(address, value);
        }
    }

    #[inline(always)]
    pub fn register(&self, register: Register) -> Cell {
        self.at(register as usize)
    }

    pub fn set_register(&mut self, register: Register, value: Cell) {
        self.assign(register as usize, value);
    }

    /// `undefined/0`: makes the current solution conditional for good.
    pub fn add_undefined_delay(&mut self) {
        self.add_delay(Cell::NIL);
    }

    pub(super) fn add_delay(&mut self, delay: Cell) {
        let delays = self.cons(delay, self.register(Register::Delays));
        self.set_register(Register::Delays, delays);
    }

    /// Whether the current solution is undefined rather than true.
    #[inline(always)]
    pub fn is_conditional(&self) -> bool {
        self.register(Register::Delays) != Cell::NIL
    }

    /// `b_getval/2`.
    pub fn global(&self, name: Symbol) -> Option<Cell> {
        self.global_entry(name).map(|entry| self.argument(entry, 1))
    }

    /// `b_setval/2`.
    pub fn set_global(&mut self, name: Symbol, value: Cell) {
        if let Some(entry) = self.global_entry(name) {
            return self.set_arg(entry, 1, value);
        }
        let entry = self.compound(sym::EQUALS, &[Cell::atom(name), value]);
        let entries = self.cons(entry, self.register(Register::Globals));
        self.set_register(Register::Globals, entries);
    }

    fn global_entry(&self, name: Symbol) -> Option<Args> {
        let mut rest = self.register(Register::Globals);
        while let Some((entry, tail)) = self.as_cons(rest) {
            let entry = self.args_of(entry);
            if self.argument(entry, 0) == Cell::atom(name) {
                return Some(entry);
            }
            rest = tail;
        }
        None
    }
}
