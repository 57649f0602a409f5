//! Registers, frames and choice points.
//!
//! A frame is a link to its caller, its size and its slots. The cells that a choice point saves
//! lie on the same stack, just below the top that it protects.

use std::ops::{Index, IndexMut};

use super::code::{Address, Local, Reg, Stub};
use super::run::Bag;
use super::tabling::VariantSet;
use super::{Cell, Machine, Solutions, unchecked};

pub const REGISTER_COUNT: usize = Reg::MAX as usize + 1;
pub(super) const FRAME_HEADER: usize = 2;

/// As many as a [`Reg`] can name, so that no access needs a check.
pub(super) struct Registers(pub Box<[Cell; REGISTER_COUNT]>);

impl Registers {
    pub fn new() -> Self {
        let cells = vec![Cell::ZERO; REGISTER_COUNT].into_boxed_slice();
        Self(cells.try_into().unwrap_or_else(|_| unreachable!("the length is the array's")))
    }
}

impl Index<Reg> for Registers {
    type Output = Cell;
    #[inline(always)]
    fn index(&self, reg: Reg) -> &Cell {
        &self.0[usize::from(reg)]
    }
}

impl IndexMut<Reg> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, reg: Reg) -> &mut Cell {
        &mut self.0[usize::from(reg)]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub alternative: Address,
    pub continuation: Address,
    pub frame: u32,
    pub stack_top: u32,
    /// How many cells it saved.
    pub saved: u32,
    pub trail: usize,
    pub heap: usize,
}

impl Choice {
    pub fn is(&self, stub: Stub) -> bool {
        self.alternative == stub.address()
    }

    /// Whether going back to it may give another solution.
    pub fn may_succeed(&self) -> bool {
        !self.is(Stub::Discard) && !self.is(Stub::Catch)
    }

    pub fn saved_range(&self) -> std::ops::Range<usize> {
        (self.stack_top - self.saved) as usize..self.stack_top as usize
    }
}

/// What a choice point owns outside the stacks, and must give up when it goes.
pub(super) enum Resource {
    Solutions(Solutions),
    Bag,
    Set(VariantSet, Option<super::Unasked>),
    Cleanup,
    Generator,
}

pub(super) struct Stacks {
    pub cells: Vec<Cell>,
    /// Never empty: the first stands for the machine at rest.
    pub choices: Vec<Choice>,
    /// Each with the position of its choice point.
    pub resources: Vec<(usize, Resource)>,
    pub bags: Vec<Bag>,
}

impl Stacks {
    pub fn new() -> Self {
        let at_rest = Choice {
            alternative: Stub::Exhausted.address(),
            continuation: Stub::Stop.address(),
            frame: 0,
            stack_top: FRAME_HEADER as u32,
            saved: 0,
            trail: 0,
            heap: super::heap::REGISTERS,
        };
        let cells = vec![Cell::from_bits(0); 1024];
        Self { cells, choices: vec![at_rest], resources: Vec::new(), bags: Vec::new() }
    }

    #[inline(always)]
    pub fn newest(&self) -> &Choice {
        unchecked::at(&self.choices, self.choices.len() - 1)
    }

    #[inline(always)]
    pub fn newest_mut(&mut self) -> &mut Choice {
        let last = self.choices.len() - 1;
        unchecked::at_mut(&mut self.choices, last)
    }

    /// The caller's frame and continuation.
    #[inline(always)]
    pub fn link(&self, frame: u32) -> (u32, Address) {
        let link = unchecked::at(&self.cells, frame as usize).bits();
        ((link >> 32) as u32, link as Address)
    }

    #[inline(always)]
    pub fn frame_size(&self, frame: u32) -> usize {
        unchecked::at(&self.cells, frame as usize + 1).bits() as usize
    }

    #[inline(always)]
    fn make_room(&mut self, end: usize) {
        if end > self.cells.len() {
            self.grow(end);
        }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, end: usize) {
        self.cells.resize(end + (1 << 14), Cell::ZERO);
    }

    /// Whether cutting back to this many choice points has a resource to release.
    #[inline(always)]
    pub fn has_resource_from(&self, height: usize) -> bool {
        self.resources.last().is_some_and(|(position, _)| *position >= height)
    }
}

impl Machine {
    #[inline(always)]
    pub(super) fn stack_top(&self) -> usize {
        let above_frame = self.frame as usize + FRAME_HEADER + self.stacks.frame_size(self.frame);
        above_frame.max(self.stacks.newest().stack_top as usize)
    }

    #[inline(always)]
    pub(super) fn allocate(&mut self, size: usize) {
        let frame = self.stack_top();
        self.stacks.make_room(frame + FRAME_HEADER + size);
        let link = u64::from(self.frame) << 32 | u64::from(self.continuation);
        *unchecked::at_mut(&mut self.stacks.cells, frame) = Cell::from_bits(link);
        *unchecked::at_mut(&mut self.stacks.cells, frame + 1) = Cell::from_bits(size as u64);
        self.frame = frame as u32;
    }

    /// Makes `stub` the continuation, with a frame that holds `cells`.
    pub(super) fn continue_with(&mut self, stub: Stub, cells: &[Cell]) {
        self.allocate(cells.len());
        let first = self.frame as usize + FRAME_HEADER;
        self.stacks.cells[first..first + cells.len()].copy_from_slice(cells);
        self.continuation = stub.address();
    }

    #[inline(always)]
    pub(super) fn deallocate(&mut self) {
        (self.frame, self.continuation) = self.stacks.link(self.frame);
    }

    #[inline(always)]
    pub(super) fn slot(&self, slot: Local) -> Cell {
        *unchecked::at(&self.stacks.cells, self.frame as usize + FRAME_HEADER + slot as usize)
    }

    #[inline(always)]
    pub(super) fn set_slot(&mut self, slot: Local, value: Cell) {
        let address = self.frame as usize + FRAME_HEADER + slot as usize;
        *unchecked::at_mut(&mut self.stacks.cells, address) = value;
    }

    /// The places on the stack of the slots that hold terms when `continuation` is reached.
    pub(super) fn filled_slots(&self, frame: u32, continuation: Address) -> std::ops::Range<usize> {
        let size = self.stacks.frame_size(frame);
        let first = frame as usize + FRAME_HEADER;
        first..first + self.code.filled_slots(continuation).unwrap_or(size)
    }

    /// Pushes a choice point that saves the first `arity` registers, then `extra`.
    #[inline(always)]
    pub(super) fn push_choice(&mut self, alternative: Address, arity: usize, extra: &[Cell]) {
        let start = self.stack_top();
        let end = start + arity + extra.len();
        self.stacks.make_room(end);
        for index in 0..arity {
            // One at a time: a call of `memcpy` costs more than the few that there are.
            let value = std::hint::black_box(self.x[index as Reg]);
            *unchecked::at_mut(&mut self.stacks.cells, start + index) = value;
        }
        for (index, &cell) in extra.iter().enumerate() {
            *unchecked::at_mut(&mut self.stacks.cells, start + arity + index) = cell;
        }
        self.heap.boundary = self.top();
        self.stacks.choices.push(Choice {
            alternative,
            continuation: self.continuation,
            frame: self.frame,
            stack_top: end as u32,
            saved: (end - start) as u32,
            trail: self.heap.trail.len(),
            heap: self.top(),
        });
    }

    /// Gives the newest choice point a resource.
    pub(super) fn own(&mut self, resource: Resource) {
        self.stacks.resources.push((self.stacks.choices.len() - 1, resource));
    }

    /// Goes back to the state of the newest choice point, and gives its alternative.
    #[inline(always)]
    pub(super) fn backtrack(&mut self) -> Address {
        let Choice { alternative, continuation, frame, trail, heap, .. } = *self.stacks.newest();
        self.heap.undo_to(trail);
        self.heap.cells.truncate(heap);
        self.heap.woken.clear();
        (self.frame, self.continuation) = (frame, continuation);
        alternative
    }

    #[inline(always)]
    pub(super) fn restore_arguments(&mut self, arity: usize) {
        let start = self.stacks.newest().saved_range().start;
        for index in 0..arity {
            let value = *unchecked::at(&self.stacks.cells, start + index);
            self.x[index as Reg] = std::hint::black_box(value);
        }
        self.cut_level = self.stacks.choices.len() - 1;
    }

    /// The last `N` cells that the newest choice point saved.
    #[inline(always)]
    pub(super) fn saved<const N: usize>(&self) -> [Cell; N] {
        let start = self.stacks.newest().stack_top as usize - N;
        std::array::from_fn(|index| *unchecked::at(&self.stacks.cells, start + index))
    }

    /// Replaces the last cells that the newest choice point saved.
    #[inline(always)]
    pub(super) fn resave<const N: usize>(&mut self, cells: [Cell; N]) {
        let end = self.stacks.newest().stack_top as usize;
        self.stacks.cells[end - N..end].copy_from_slice(&cells);
    }

    /// Drops the newest choice point, whose resource is already released.
    #[inline(always)]
    pub(super) fn pop_choice(&mut self) {
        self.stacks.choices.pop();
        self.update_boundary();
    }

    #[inline(always)]
    pub(super) fn update_boundary(&mut self) {
        self.heap.boundary = self.stacks.newest().heap;
    }
}
