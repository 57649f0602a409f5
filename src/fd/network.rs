//! The queue of propagators, and running it until it is empty.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::propagator::{IS_QUEUED, Kind, OPERANDS, Propagator};
use crate::machine::{Args, Cell, Checked, Exception, Machine};
use crate::term::sym;

/// Why propagation ended early.
#[derive(Debug)]
pub enum Stop {
    /// The constraints have no solution.
    Inconsistent,
    Raised(Box<Exception>),
}

impl From<Exception> for Stop {
    #[cold]
    fn from(exception: Exception) -> Self {
        Self::Raised(Box::new(exception))
    }
}

pub type Narrowed<T = ()> = Result<T, Stop>;

#[inline(always)]
pub(super) fn require(holds: bool) -> Narrowed {
    if holds { Ok(()) } else { Err(Stop::Inconsistent) }
}

/// How much work is done between two looks at the limits.
const STEPS_BETWEEN_POLLS: u64 = 1024;

/// The constraints on a machine's heap, while a built-in works on them. No garbage is collected
/// in that time, so it may hold cells.
pub struct Network<'m> {
    pub machine: &'m mut Machine,
    /// The cheap propagators and the costly ones.
    queues: [VecDeque<Args>; 2],
    /// For each variable, how much it has been narrowed without becoming finite.
    pub(super) drift: FxHashMap<Cell, usize>,
    steps: u64,
}

impl<'m> Network<'m> {
    pub fn new(machine: &'m mut Machine) -> Self {
        Self { machine, queues: Default::default(), drift: FxHashMap::default(), steps: 0 }
    }

    /// Does the work and all that follows from it. Says whether the constraints may still hold.
    pub fn run(mut self, work: impl FnOnce(&mut Self) -> Narrowed) -> Checked<bool> {
        let outcome = work(&mut self).and_then(|()| self.propagate());
        // The flags are not trailed, so none may outlast the queue.
        while self.next_queued().is_some() {}
        self.machine.count_steps(self.steps);
        match outcome {
            Ok(()) => Ok(true),
            Err(Stop::Inconsistent) => Ok(false),
            Err(Stop::Raised(exception)) => Err(*exception),
        }
    }

    /// A propagator is off the queue while it runs, so its own changes bring it back: none has to
    /// reach its fixpoint in one run, and each sees its operands once more when all are fixed.
    fn propagate(&mut self) -> Narrowed {
        while let Some(record) = self.next_queued() {
            if let Some(propagator) = self.propagator(record) {
                self.spend(1 + propagator.operands.len() / 8)?;
                self.apply(propagator)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn next_queued(&mut self) -> Option<Args> {
        let record = self.queues.iter_mut().find_map(VecDeque::pop_front)?;
        self.machine.swap_flag(record, IS_QUEUED, false);
        Some(record)
    }

    /// Counts steps toward the limits.
    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Narrowed {
        self.steps += steps as u64;
        if self.steps >= STEPS_BETWEEN_POLLS {
            self.machine.count_steps(std::mem::take(&mut self.steps));
            self.machine.poll_with_steps()?;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn propagator(&self, record: Args) -> Option<Propagator> {
        let &[_, kind, operands] = self.machine.arguments(record) else { return None };
        if operands == Cell::NIL {
            return None;
        }
        let operands = Some(self.machine.fields(operands)).filter(|it| !it.is_empty())?;
        Some(Propagator { record, kind: Kind::of(kind)?, operands })
    }

    #[inline(always)]
    pub(super) fn schedule(&mut self, record: Args) {
        if let &[_, kind, operands] = self.machine.arguments(record)
            && operands != Cell::NIL
            && !self.machine.swap_flag(record, IS_QUEUED, true)
        {
            self.queues[usize::from(Kind::of(kind).is_some_and(Kind::is_costly))].push_back(record);
        }
    }

    /// Does work whose changes do not bring this propagator back.
    #[inline]
    pub(super) fn unwoken<T>(&mut self, own: Propagator, work: impl FnOnce(&mut Self) -> T) -> T {
        let was_queued = self.machine.swap_flag(own.record, IS_QUEUED, true);
        let outcome = work(self);
        self.machine.swap_flag(own.record, IS_QUEUED, was_queued);
        outcome
    }

    /// Makes a propagator that watches each variable among its operands, and queues it.
    pub fn add(&mut self, kind: Kind, operands: &[Cell]) -> Narrowed {
        self.machine.reserve_cells(operands.len())?;
        let own = self.machine.compound(sym::FD, operands);
        let fields = [Cell::atom(sym::FALSE), Cell::index(kind as usize), own];
        let record = self.machine.compound(sym::FD, &fields);
        for &operand in &operands[usize::from(kind == Kind::Order)..] {
            self.watch(operand, kind.event(), record);
        }
        self.schedule(self.machine.fields(record));
        Ok(())
    }

    /// Ends a propagator whose constraint holds for all the values that are left, or is passed on.
    #[inline]
    pub(super) fn retire(&mut self, propagator: Propagator) {
        self.machine.set_field(propagator.record, OPERANDS, Cell::NIL);
    }

    /// Gives a propagator fewer operands, which it already watches.
    pub(super) fn shrink(&mut self, propagator: Propagator, operands: &[Cell]) {
        let own = self.machine.compound(sym::FD, operands);
        self.machine.set_field(propagator.record, OPERANDS, own);
    }

    #[inline(always)]
    pub(super) fn operand(&self, propagator: Propagator, index: usize) -> Cell {
        self.machine.field(propagator.operands, index)
    }

    #[inline(always)]
    pub(super) fn first_operands<const N: usize>(&self, propagator: Propagator) -> [Cell; N] {
        std::array::from_fn(|index| self.operand(propagator, index))
    }

    pub(super) fn operands_from(&self, propagator: Propagator, start: usize) -> Vec<Cell> {
        (start..propagator.operands.len()).map(|index| self.operand(propagator, index)).collect()
    }
}
