//! What outlasts backtracking inside one goal: `findall/3`'s solutions, and sets of variants.

use crate::machine::code::Stub;
use crate::machine::memory::make_room;
use crate::machine::stacks::Resource;
use crate::machine::tabling::{Unasked, VariantSet};
use crate::machine::{Cell, Checked, Machine, Register};

#[derive(Default)]
pub(in crate::machine) struct Bag {
    /// A block for each solution, one after another.
    cells: Vec<Cell>,
    lengths: Vec<usize>,
    has_undefined: bool,
    /// The bytes in the bags that this one is inside.
    outer_bytes: usize,
}

impl Bag {
    pub fn bytes_with_outer(&self) -> usize {
        self.outer_bytes + size_of_val(&*self.cells) + size_of_val(&*self.lengths)
    }
}

impl Machine {
    pub(super) fn open_bag(&mut self) {
        let outer_bytes = self.stacks.bags.last().map_or(0, Bag::bytes_with_outer);
        self.stacks.bags.push(Bag { outer_bytes, ..Bag::default() });
        self.push_choice(Stub::Bag.address(), 0, &[]);
        self.own(Resource::Bag);
        if self.is_conditional() {
            self.set_register(Register::Delays, Cell::NIL);
        }
    }

    pub(super) fn add_to_bag(&mut self, term: Cell) -> Checked<()> {
        let Some(bag) = self.stacks.bags.last_mut() else { return Ok(()) };
        make_room(&mut bag.cells, 0);
        make_room(&mut bag.lengths, 0);
        let start = bag.cells.len();
        if term.is_pointer() {
            self.heap.write_copy(term, true, &mut bag.cells)?;
        } else {
            bag.cells.push(term);
        }
        bag.lengths.push(bag.cells.len() - start);
        bag.has_undefined |= self.heap.is_conditional();
        Ok(())
    }

    /// A list that depends on an undefined solution is undefined itself.
    pub(super) fn close_bag(&mut self, list: Cell, tail: Cell) -> Checked<bool> {
        // The bag still counts while the list is built from it.
        self.update_allowance();
        let Some(bag) = self.stacks.bags.pop() else { return Ok(false) };
        self.stacks.resources.pop();
        self.heap.undo_to(self.stacks.newest().trail);
        self.pop_choice();
        let constants = bag.lengths.iter().filter(|&&length| length == 1).count();
        self.reserve_cells(bag.cells.len() + 2 * bag.lengths.len() - constants)?;
        if bag.has_undefined {
            self.add_undefined_delay();
        }
        let (mut end, mut built, start) = (bag.cells.len(), tail, self.top());
        for &length in bag.lengths.iter().rev() {
            let block = &bag.cells[end - length..end];
            let item = if block[0].is_pointer() {
                let root = self.heap.load_block(block);
                self.heap.at(root)
            } else {
                block[0]
            };
            (end, built) = (end - length, self.cons(item, built));
        }
        self.enlist_copies(start);
        self.update_allowance();
        self.note_growth();
        Ok(self.unify(list, built))
    }

    /// A set is named by its place among the resources.
    pub(super) fn open_set(&mut self, name: Cell, owner: Cell) -> bool {
        let owner = (owner != Cell::NIL).then(|| Unasked(owner.small_value() as usize));
        let place = Cell::small(self.stacks.resources.len() as i64);
        self.push_choice(Stub::Discard.address(), 0, &[]);
        self.own(Resource::Set(VariantSet::default(), owner));
        self.match_constant(name, place)
    }

    pub(super) fn add_to_set(&mut self, name: Cell, term: Cell) -> Checked<bool> {
        let is_depth_bounded = self.is_depth_bounded();
        let Some((_, Resource::Set(set, owner))) =
            self.stacks.resources.get_mut(name.small_value() as usize)
        else {
            return Ok(true);
        };
        // A walk that skipped a call would miss the proofs that fit the bound only from here.
        if is_depth_bounded && owner.is_some() {
            return Ok(true);
        }
        let before = set.bytes();
        let (_, is_new) = set.insert(&mut self.heap, &[term], |_| {})?;
        self.tables.bytes += set.bytes() - before;
        self.tables.repeats.note(owner.filter(|_| !is_new));
        Ok(is_new)
    }
}
