//! Delimited continuations, after Schrijvers, Demoen, Desouter and Wielemaker, "Delimited
//! Continuations for Prolog": `shift/1` makes a term of the frames up to the nearest `reset/3`.
//!
//! A program can change that term, so it holds no address. A frame is a number and its terms, where
//! the number is that of a [`Layout`] which the machine keeps with its code.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::machine::code::{Address, Stub};
use crate::machine::heap::Tag;
use crate::machine::{Cell, Checked, Error, Machine, Next, ProcId};
use crate::term::{Term, sym};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Content {
    /// The frame's next term.
    Term,
    /// Where a cut goes back to.
    Level,
    /// A word of the machine's own.
    Fixed(Cell),
}

/// All of a frame but its terms.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Layout {
    continuation: Address,
    size: usize,
    slots: Vec<Content>,
}

#[derive(Default)]
pub(in crate::machine) struct Layouts {
    known: IndexSet<Layout, FxBuildHasher>,
    /// The number of the first. Lower numbers went with code that has been dropped.
    first: usize,
}

impl Layouts {
    pub fn forget(&mut self) {
        self.first += std::mem::take(&mut self.known).len();
    }
}

impl Machine {
    /// Ends a built-in by calling the goal under a `reset/3`.
    pub fn reset(&mut self, goal: Cell, ball: Cell, rest: Cell) -> Next {
        let height = Cell::mark(self.stacks.choices.len());
        self.continue_with(Stub::ExitReset, &[ball, rest, height]);
        self.set_args(&[goal]);
        Next::Jump(ProcId::CALL)
    }

    pub(super) fn exit_reset(&mut self) -> Address {
        let rest = self.slot(1);
        self.deallocate();
        let matched = self.match_constant(rest, Cell::ZERO);
        self.proceed_if(matched)
    }

    /// The frame of the nearest `reset/3` that takes the ball. A table, a `findall/3` or a query
    /// needs its goal to end, so the search stops at one.
    fn nearest_reset(&mut self, ball: Cell) -> Option<u32> {
        let (mut frame, mut continuation) = (self.frame, self.continuation);
        while frame != 0 && continuation != Stub::NewAnswer.address() {
            if continuation == Stub::ExitReset.address()
                && let [wanted, _, height] =
                    self.stacks.cells[self.filled_slots(frame, continuation)]
                && self.heap.can_unify(wanted, ball)
            {
                let mut newer = self.stacks.choices.iter().skip(height.height());
                let may_collect = self.stacks.has_resource_from(height.height());
                return (!may_collect || !newer.any(|it| it.is(Stub::Bag))).then_some(frame);
            }
            (frame, continuation) = self.stacks.link(frame);
        }
        None
    }

    /// Ends a built-in by going on after that `reset/3`.
    pub fn shift_to_reset(&mut self, ball: Cell) -> Checked<bool> {
        let Some(reset) = self.nearest_reset(ball) else {
            let reset = Term::new(sym::SLASH, [Term::atom("reset"), Term::Int(3)]);
            let formal = Term::named("existence_error", [reset, self.export_abridged(ball)]);
            return Err(Error::Other(formal).into());
        };
        let mut frames = Vec::new();
        while self.frame != reset {
            frames.extend(self.take_frame());
            self.deallocate();
        }
        let (wanted, rest) = (self.slot(0), self.slot(1));
        self.deallocate();
        let frames = self.list(&frames);
        let goal = self.compound(sym::CALL_CONTINUATION, &[frames]);
        Ok(self.unify(wanted, ball) && self.unify(rest, goal))
    }

    /// The current frame as a term; none for one that belongs to a bound, which is left behind.
    fn take_frame(&mut self) -> Option<Cell> {
        let (continuation, size) = (self.continuation, self.stacks.frame_size(self.frame));
        let is = |stub: Stub| continuation == stub.address();
        let mut cells = self.stacks.cells[self.filled_slots(self.frame, continuation)].to_vec();
        if is(Stub::Ascend) {
            return None;
        } else if is(Stub::LeaveBound) {
            self.restore_bounds(cells[1]);
            return None;
        } else if is(Stub::ExitCatch) {
            cells = self.suspend_catch(cells[0])?.into();
        }
        let fixed = if is(Stub::Resume) { 2 } else { 0 };
        let content = |(index, &cell): (usize, &Cell)| match cell.is_mark() {
            true => Content::Level,
            false if index < fixed => Content::Fixed(cell),
            false => Content::Term,
        };
        let slots = cells.iter().enumerate().map(content).collect();
        let layouts = &mut self.layouts;
        let number = layouts.known.insert_full(Layout { continuation, size, slots }).0;
        let mut parts = vec![Cell::small((layouts.first + number) as i64)];
        parts.extend(cells[fixed..].iter().filter(|cell| !cell.is_mark()));
        Some(self.compound(sym::FRAME, &parts))
    }

    /// Makes a `catch/3` inactive, as if its goal had exited, and gives its catcher and recovery.
    fn suspend_catch(&mut self, exited: Cell) -> Option<[Cell; 2]> {
        let catches = self.stacks.choices.iter().rev().filter(|it| it.is(Stub::Catch));
        let mut saved = catches.map(|choice| &self.stacks.cells[choice.saved_range()]);
        let &[catcher, recovery, _] = saved.find(|it| it[2] == exited)? else { return None };
        if self.stacks.newest().is(Stub::Catch) && self.saved() == [exited] {
            self.pop_choice();
        } else {
            self.match_constant(exited, Cell::NIL);
        }
        Some([catcher, recovery])
    }

    /// Ends a built-in by running these frames, innermost first, before its own continuation.
    pub fn resume_frames(&mut self, frames: Cell) -> Checked<()> {
        for frame in self.list_items(frames)?.into_iter().rev() {
            self.put_frame(frame).ok_or_else(|| self.type_error("continuation", frame))?;
        }
        Ok(())
    }

    fn put_frame(&mut self, frame: Cell) -> Option<()> {
        let (_, args) = self.parts(frame).filter(|(name, _)| *name == sym::FRAME)?;
        let (&number, terms) = self.arguments(args).split_first()?;
        let number = Some(self.resolve(number)).filter(|it| it.is(Tag::Int))?.small_value();
        let index = usize::try_from(number).ok()?.checked_sub(self.layouts.first)?;
        let Layout { continuation, size, ref slots } = *self.layouts.known.get_index(index)?;
        let (level, mut terms) = (Cell::mark(self.stacks.choices.len()), terms.iter().copied());
        let cell = |content: &Content| match *content {
            Content::Term => terms.next(),
            Content::Level => Some(level),
            Content::Fixed(cell) => Some(cell),
        };
        let cells: Vec<Cell> = slots.iter().map(cell).collect::<Option<_>>()?;
        if continuation == Stub::ExitCatch.address() {
            self.begin_catch(cells[0], cells[1]);
            return Some(());
        }
        self.allocate(size);
        cells.into_iter().zip(0..).for_each(|(cell, slot)| self.set_slot(slot, cell));
        self.continuation = continuation;
        Some(())
    }
}
