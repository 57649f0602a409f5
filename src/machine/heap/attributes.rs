//! The attributes of variables, and the mutable records that they hold.
//!
//! A variable's attributes are a chain `att(Module, Value, Rest)` that ends in `[]`.

use smallvec::SmallVec;

use super::{Args, Cell, Heap, Register, Tag};
use crate::term::{Symbol, sym};

const LINK: Cell = Cell::functor(sym::ATT, 3);

impl Heap {
    /// The whole chain of an unbound attributed variable.
    #[inline(always)]
    pub fn attributes(&self, var: Cell) -> Option<Cell> {
        let var = self.resolve(var);
        var.is(Tag::Attributed).then(|| self.resolve(self.at(var.address() + 1)))
    }

    /// The module, the value and the rest of a dereferenced chain.
    #[inline(always)]
    pub fn first_attribute(&self, chain: Cell) -> Option<[Cell; 3]> {
        if !chain.is(Tag::Struct) || self.at(chain.address()) != LINK {
            return None;
        }
        let first = chain.address() + 1;
        let (module, value, rest) = (self.at(first), self.at(first + 1), self.at(first + 2));
        Some([self.resolve(module), self.resolve(value), self.resolve(rest)])
    }

    /// Each module of a variable, with its value.
    #[inline]
    pub fn each_attribute(&self, var: Cell) -> impl Iterator<Item = (Cell, Cell)> {
        let first = self.attributes(var).and_then(|chain| self.first_attribute(chain));
        // `setarg/3` can tie a chain in a knot, and no chain is longer than the heap.
        let links = std::iter::successors(first, |&[_, _, rest]| self.first_attribute(rest));
        links.take(self.top()).map(|[module, value, _]| (module, value))
    }

    #[inline(always)]
    pub fn attribute(&self, var: Cell, module: Symbol) -> Option<Cell> {
        match self.first_attribute(self.attributes(var)?)? {
            [first, value, _] if first == Cell::atom(module) => Some(value),
            _ => self.later_attribute(var, module),
        }
    }

    fn later_attribute(&self, var: Cell, module: Symbol) -> Option<Cell> {
        self.each_attribute(var).find(|it| it.0 == Cell::atom(module)).map(|it| it.1)
    }

    /// Sets or removes one attribute of an unbound variable, until backtracking.
    pub fn put_attribute(&mut self, var: Cell, module: Symbol, value: Option<Cell>) {
        let (module, mut all) = (Cell::atom(module), SmallVec::<[_; 4]>::new());
        all.extend(self.each_attribute(var));
        if value.is_some() && module != Cell::atom(sym::WAITING) && !self.is_constrained(var) {
            self.enlist_constrained(var);
        }
        match (all.iter().position(|it| it.0 == module), value) {
            (Some(place), Some(value)) => all[place].1 = value,
            (Some(place), None) => _ = all.remove(place),
            (None, Some(value)) => all.push((module, value)),
            (None, None) => return,
        }
        // The chain is built anew: in a copy, the old value's own cell may be a variable.
        let link = |rest, &(module, value): &_| self.compound(sym::ATT, &[module, value, rest]);
        let chain = all.iter().rfold(Cell::NIL, link);
        self.set_attributes(var, chain);
    }

    /// Replaces the chain of an unbound variable, until backtracking. `[]` makes it plain.
    pub fn set_attributes(&mut self, var: Cell, chain: Cell) {
        let var = self.resolve(var);
        match (var.tag(), chain == Cell::NIL) {
            (Tag::Attributed, false) => self.assign(var.address() + 1, chain),
            (Tag::Attributed, true) => {
                let plain = self.new_var();
                self.assign(var.address(), plain);
            }
            (Tag::Ref, false) => {
                let attributed = Cell::pointer(Tag::Attributed, self.top());
                self.cells.extend_from_slice(&[attributed, chain]);
                self.assign(var.address(), attributed);
            }
            _ => {}
        }
    }

    /// Whether it has an attribute other than its waiting goals.
    pub fn is_constrained(&self, var: Cell) -> bool {
        self.each_attribute(var).any(|(module, _)| module != Cell::atom(sym::WAITING))
    }

    /// Binds a variable to a term that is not one. It wakes nothing if all that it has is the
    /// attribute of `module`, whose work the caller does.
    #[inline]
    pub fn bind_for(&mut self, module: Symbol, var: Cell, value: Cell) {
        let var = self.resolve(var);
        debug_assert!(var.is_ref());
        let first = self.attributes(var).and_then(|chain| self.first_attribute(chain));
        if first.is_some_and(|[own, _, rest]| own == Cell::atom(module) && rest == Cell::NIL) {
            self.assign(var.address(), value);
        } else {
            self.bind(var, value);
        }
    }

    /// Whether the first argument of `entry(Done, What)` is bound.
    pub fn is_done(&self, entry: Cell) -> bool {
        !self.is_var(self.field(self.fields(entry), 0))
    }

    /// Dropping the finished entries at the front keeps a long deterministic loop in constant memory.
    pub fn with_entry(&mut self, entry: Cell, mut entries: Cell) -> Cell {
        while let Some((_, rest)) = self.as_cons(entries).filter(|it| self.is_done(it.0)) {
            entries = rest;
        }
        self.cons(entry, entries)
    }

    /// Adds an entry to those that the current scope must settle.
    pub fn enlist(&mut self, entry: Cell) {
        let entries = self.with_entry(entry, self.register(Register::Waiting));
        self.set_register(Register::Waiting, entries);
    }

    /// The scope must find a constrained variable even when no term mentions it any more. The
    /// variable is its entry's own `Done`.
    pub fn enlist_constrained(&mut self, var: Cell) {
        self.has_constrained = true;
        let entry = self.compound(sym::ENTRY, &[var, Cell::atom(sym::ATT)]);
        self.enlist(entry);
    }

    /// Enlists the constrained variables of the copies that have been loaded from `start` on.
    #[inline]
    pub(in crate::machine) fn enlist_copies(&mut self, start: usize) {
        if !self.has_constrained {
            return;
        }
        let (mut address, end) = (start, self.top());
        while address < end {
            let cell = self.at(address);
            if cell == Cell::pointer(Tag::Attributed, address) && self.is_constrained(cell) {
                self.enlist_constrained(cell);
            }
            address += 1 + cell.raw_words();
        }
    }

    /// The arguments of a record; none unless it is a compound.
    #[inline(always)]
    pub fn fields(&self, record: Cell) -> Args {
        self.args_of(self.resolve(record))
    }

    /// One of them, dereferenced. A program can forge a record, so one that is missing is `[]`.
    #[inline(always)]
    pub fn field(&self, fields: Args, index: usize) -> Cell {
        if index < fields.len() { self.resolve(self.at(fields.address(index))) } else { Cell::NIL }
    }

    /// Replaces a field until backtracking.
    #[inline(always)]
    pub fn set_field(&mut self, fields: Args, index: usize, value: Cell) {
        if index < fields.len() {
            self.assign(fields.address(index), value);
        }
    }

    /// Sets a flag that the running built-in will clear again, and says whether it was set.
    #[inline(always)]
    pub fn swap_flag(&mut self, fields: Args, index: usize, is_set: bool) -> bool {
        let (on, off) = (Cell::atom(sym::TRUE), Cell::atom(sym::FALSE));
        if index >= fields.len() {
            return true;
        }
        let flag = &mut self.cells[fields.address(index)];
        let was_set = *flag != off;
        if *flag == on || *flag == off {
            *flag = if is_set { on } else { off };
        }
        was_set
    }
}
