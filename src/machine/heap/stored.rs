//! Copies of terms outside the heap: for solutions, balls, facts, tables and continuations.
//!
//! A copy is a block of cells that starts with its roots and whose pointers count from its start,
//! so loading it is one pass that adds an offset.

use rustc_hash::FxHashMap;

use super::{Cell, Heap, PETTY_BYTES, Tag, Undo, make_room};
use crate::machine::{Checked, Error};

/// A term that outlives backtracking and garbage collection.
#[derive(Clone, Debug)]
pub struct Stored(pub(in crate::machine) Box<[Cell]>);

impl Stored {
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.0)
    }
}

/// How one block is being written.
struct Copier<'a> {
    block: &'a mut Vec<Cell>,
    start: usize,
    attributes: bool,
    /// Where each compound went, when sharing is kept.
    copied: Option<FxHashMap<Cell, Cell>>,
    /// The length of `block` at which to give up.
    limit: usize,
}

impl Heap {
    /// A copy of the term, with the attributes of its variables.
    pub fn store(&mut self, term: Cell) -> Checked<Stored> {
        let mut block = Vec::new();
        self.write_copy(term, true, &mut block).map(|()| Stored(block.into()))
    }

    /// A fresh instance of a stored term.
    pub fn load(&mut self, stored: &Stored) -> Cell {
        let root = self.load_block(&stored.0);
        self.enlist_copies(root);
        self.at(root)
    }

    /// `copy_term/2`, with or without the attributes of the variables.
    pub fn copy(&mut self, term: Cell, attributes: bool) -> Checked<Cell> {
        let mut block = Vec::with_capacity(32);
        self.write_copy(term, attributes, &mut block)?;
        let root = self.load_block(&block);
        self.enlist_copies(root);
        Ok(self.at(root))
    }

    /// Copies a block to the heap, and gives the address of its first root.
    #[inline]
    pub(in crate::machine) fn load_block(&mut self, block: &[Cell]) -> usize {
        make_room(&mut self.cells, block.len());
        self.load_cells(block.iter().copied())
    }

    #[inline]
    pub(in crate::machine) fn load_cells(&mut self, block: impl Iterator<Item = Cell>) -> usize {
        let base = self.top();
        let mut raw = 0;
        self.cells.extend(block.map(|cell| {
            if raw > 0 {
                raw -= 1;
                cell
            } else if cell.is_pointer() {
                cell.shifted(base)
            } else {
                raw = cell.raw_words();
                cell
            }
        }));
        base
    }

    /// Appends a block with these roots to `block`, whatever its size.
    pub(in crate::machine) fn write_block(
        &mut self,
        roots: &[Cell],
        attributes: bool,
        block: &mut Vec<Cell>,
    ) {
        self.write_within(roots, attributes, block, usize::MAX / 2);
    }

    /// The same for one term, within the memory limit.
    pub(in crate::machine) fn write_copy(
        &mut self,
        term: Cell,
        attributes: bool,
        block: &mut Vec<Cell>,
    ) -> Checked<()> {
        let fits = self.write_within(&[term], attributes, block, self.room_for_block());
        if fits { Ok(()) } else { Err(Error::memory().into()) }
    }

    /// In cells. A block is written to be loaded again, so it may take half of what is left.
    fn room_for_block(&self) -> usize {
        (self.memory_left() / 2).max(PETTY_BYTES) / size_of::<Cell>()
    }

    /// The block is a tree unless that would be too large, or has attributes, in which variables
    /// share records that change. To keep the sharing instead takes a map, which is about three
    /// times the size of the block.
    fn write_within(
        &mut self,
        roots: &[Cell],
        attributes: bool,
        block: &mut Vec<Cell>,
        room: usize,
    ) -> bool {
        let start = block.len();
        let as_tree = room.min(roots.len() + 2 * self.top() + 4096);
        let mut attempt = |copied, size| {
            let copier = Copier { block, start, attributes, copied, limit: start + size };
            self.try_write(roots, copier, |_| {})
        };
        attempt(None, as_tree) || attempt(Some(FxHashMap::default()), room / 4)
    }

    /// Appends a block that is equal for all variants of the roots, and reports their variables in
    /// an order that is the same for all variants too.
    pub(in crate::machine) fn write_variant(
        &mut self,
        roots: &[Cell],
        block: &mut Vec<Cell>,
        mut variable: impl FnMut(Cell),
    ) -> Checked<()> {
        let start = block.len();
        let (usual, room) = (roots.len() + 2 * self.top() + 4096, self.room_for_block());
        for limit in [start + usual.min(room), start + room] {
            let copier = Copier { block, start, attributes: false, copied: None, limit };
            if self.try_write(roots, copier, &mut variable) {
                return Ok(());
            }
            roots.iter().try_for_each(|&root| self.check_finite(root))?;
        }
        Err(Error::memory().into())
    }

    /// While it runs, each variable that has been copied is bound to a mark of where it went.
    fn try_write(&mut self, roots: &[Cell], mut to: Copier, variable: impl FnMut(Cell)) -> bool {
        let trail = self.trail.len();
        to.block.extend_from_slice(roots);
        self.copies.clear();
        for index in 0..roots.len() {
            self.write_leaf(to.start + index, &mut to);
        }
        while let Some((term, slot)) = self.copies.pop() {
            if to.block.len() > to.limit {
                self.undo_to(trail);
                to.block.truncate(to.start);
                return false;
            }
            to.block[slot] = self.write_node(term, &mut to);
        }
        if to.block.len() - to.start > 1 << 10 {
            self.drain_fuel();
        }
        self.trail[trail..].iter().map(|undo| undo.old).for_each(variable);
        self.undo_to(trail);
        true
    }

    /// Turns the heap cell in `slot` into a block cell, or leaves that for `write_node`.
    #[inline(always)]
    fn write_leaf(&mut self, slot: usize, to: &mut Copier) {
        let original = to.block[slot];
        if !original.is_pointer() {
            return;
        }
        let cell = self.resolve(original);
        to.block[slot] = match cell.tag() {
            Tag::Atom | Tag::Int => cell,
            Tag::Header => Cell::from_bits(cell.height() as u64),
            Tag::Attributed if to.attributes => {
                let copy = Cell::pointer(Tag::Attributed, to.block.len() - to.start);
                let attribute = self.at(cell.address() + 1);
                to.block.extend_from_slice(&[copy, attribute]);
                self.copies.push((attribute, to.block.len() - 1));
                if to.copied.is_none() {
                    to.limit = 0;
                }
                self.forward(cell, copy)
            }
            Tag::Ref | Tag::Attributed => {
                self.forward(cell, Cell::pointer(Tag::Ref, slot - to.start))
            }
            Tag::List | Tag::Struct | Tag::Boxed => return self.copies.push((cell, slot)),
        };
    }

    #[inline(always)]
    fn forward(&mut self, var: Cell, copy: Cell) -> Cell {
        self.trail.push(Undo { address: var.address(), old: var });
        self.cells[var.address()] = Cell::mark(copy.bits() as usize);
        copy
    }

    /// Appends what a compound or a box points to, and gives the pointer to it.
    #[inline(always)]
    fn write_node(&mut self, term: Cell, to: &mut Copier) -> Cell {
        let here = to.block.len();
        let copy = Cell::pointer(term.tag(), here - to.start);
        if let Some(copied) = &mut to.copied
            && (term.is_compound() || term.is(Tag::Boxed))
            && let earlier = *copied.entry(term).or_insert(copy)
            && earlier != copy
        {
            return earlier;
        }
        match term.tag() {
            Tag::Boxed => to.block.extend_from_slice(self.box_cells(term)),
            Tag::List | Tag::Struct => {
                if term.is(Tag::Struct) {
                    to.block.push(self.header_of(term));
                }
                let (args, first) = (self.args_of(term), to.block.len());
                to.block.extend(self.arguments(args).iter().copied());
                for slot in first..first + args.len() {
                    // An argument can be the very cell of a variable that has been copied.
                    match to.block[slot] {
                        mark if mark.is_mark() => {
                            to.block[slot] = Cell::from_bits(mark.height() as u64)
                        }
                        _ => self.write_leaf(slot, to),
                    }
                }
            }
            // An attribute, which is queued before it is dereferenced.
            Tag::Ref | Tag::Attributed => {
                to.block.push(term);
                self.write_leaf(here, to);
                return Cell::pointer(Tag::Ref, here - to.start);
            }
            Tag::Atom | Tag::Int | Tag::Header => return term,
        }
        copy
    }
}
