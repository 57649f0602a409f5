//! The bounds that a program puts on one goal: on its inferences, its time or its depth.
//!
//! Those in force are a list on the heap, innermost first, so backtracking restores it. They are
//! looked at only when the fuel runs out, and only once a query has made one.
//!
//! Last calls leave no frame, so the stack does not tell how deep a call is. Under a bound on
//! depth the machine is given no fuel: every call then takes the slow path, which puts a frame
//! with the call's depth before its continuation.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use super::code::{Address, FAIL, Stub};
use super::stacks::FRAME_HEADER;
use super::{Args, Cell, Checked, Exception, Machine, Next, ProcId};
use crate::term::{Symbol, Term, sym};

static IN_FORCE: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("$bounds"));
/// Deadlines are microseconds from this moment.
static EPOCH: LazyLock<Instant> = LazyLock::new(Instant::now);

const INFERENCES_EXCEEDED: &str = "inference_limit_exceeded";
const TIME_EXCEEDED: &str = "time_limit_exceeded";
/// No count or clock gets this far, and a sum of two is still a small integer.
const NEVER: i64 = 1 << 58;

/// A bound is the term `bound(Kind, Limit, Reading)`, with the number of one of these.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    /// Its reading is the count of inferences that may not be passed.
    Inferences,
    /// Its limit is in microseconds, and its reading is the deadline.
    Time,
    /// Its reading is the greatest depth that a call has had.
    Depth,
}

const LIMIT: usize = 1;
const READING: usize = 2;

#[derive(Default)]
pub(super) struct Bounds {
    /// Whether the list may have any.
    pub are_in_use: bool,
    /// By [`Measure`], the reading of the last bound that raised its exception. Each does so
    /// once, and they expire in order, so those up to this one are spent.
    spent: [std::cell::Cell<i64>; 2],
}

fn microseconds(time: Duration) -> i64 {
    time.as_micros().min(NEVER as u128) as i64
}

/// Whether the ball ends a goal that has passed its bound, and so may not be put off.
pub(super) fn is_expiry(ball: &Term) -> bool {
    matches!(ball.shape(), Some((INFERENCES_EXCEEDED | TIME_EXCEEDED, [])))
}

impl Machine {
    /// A bound that is not yet in force.
    pub fn new_bound(&mut self, measure: Measure, limit: u64) -> Cell {
        let limit = limit.min(NEVER as u64) as i64;
        self.compound(sym::COMMA, &[measure as i64, limit, 0].map(Cell::small))
    }

    /// Ends a built-in by calling the goal under the bound. `depth` is that of the goal's caller.
    pub fn call_bounded(&mut self, bound: Cell, goal: Cell, depth: u8) -> Next {
        let outer = self.bounds_in_force();
        let inner = self.cons(bound, outer);
        self.set_global(*IN_FORCE, inner);
        let is_depth = self.measures(self.args_of(bound), Measure::Depth);
        let depth = if is_depth { Cell::small(depth.into()) } else { Cell::NIL };
        self.continue_with(Stub::LeaveBound, &[depth, outer]);
        self.renew_bound(bound);
        self.set_args(&[goal]);
        Next::Jump(ProcId::CALL)
    }

    /// Starts measuring afresh, as for each further solution.
    pub fn renew_bound(&mut self, bound: Cell) {
        let bound = self.args_of(bound);
        let reading = match self.part(bound, LIMIT) {
            // One more is spent on getting to the goal.
            limit if self.measures(bound, Measure::Inferences) => {
                self.inferences() as i64 + limit + 1
            }
            limit if self.measures(bound, Measure::Time) => microseconds(EPOCH.elapsed()) + limit,
            _ => 0,
        };
        self.heap.cells[bound.address(READING)] = Cell::small(reading);
        self.bounds.are_in_use = true;
        self.heap.drain_fuel();
    }

    /// Whether the last bound on inferences to expire is one of those that are still in force.
    pub fn has_outer_bound_expired(&self) -> bool {
        let spent = self.bounds.spent[Measure::Inferences as usize].get();
        self.bounds_on(Measure::Inferences).any(|bound| self.part(bound, READING) == spent)
    }

    pub(super) fn leave_bound(&mut self) -> Address {
        self.restore_bounds(self.slot(1));
        self.deallocate();
        self.continuation
    }

    pub(super) fn restore_bounds(&mut self, bounds: Cell) {
        self.set_global(*IN_FORCE, bounds);
    }

    pub(super) fn bounds_in_force(&self) -> Cell {
        self.global(*IN_FORCE).unwrap_or(Cell::NIL)
    }

    fn part(&self, bound: Args, index: usize) -> i64 {
        self.argument(bound, index).small_value()
    }

    fn measures(&self, bound: Args, measure: Measure) -> bool {
        self.part(bound, 0) == measure as i64
    }

    /// Innermost first.
    fn bounds_on(&self, measure: Measure) -> impl Iterator<Item = Args> {
        std::iter::successors(self.as_cons(self.bounds_in_force()), |it| self.as_cons(it.1))
            .map(|(bound, _)| self.args_of(bound))
            .filter(move |&bound| self.measures(bound, measure))
    }

    /// What is left of the nearest bound that is not spent. If `now` is past it, it is the ball.
    fn remaining(&self, measure: Measure, now: impl FnOnce() -> i64, ball: &str) -> Checked<i64> {
        let spent = &self.bounds.spent[measure as usize];
        let readings = self.bounds_on(measure).map(|bound| self.part(bound, READING));
        let Some(nearest) = readings.filter(|&it| it > spent.get()).min() else { return Ok(NEVER) };
        let left = nearest - now();
        if left < 0 {
            spent.set(nearest);
            return Err(Exception::ball(Term::atom(ball)));
        }
        Ok(left)
    }

    pub(super) fn check_time_bounds(&self) -> Checked<()> {
        self.remaining(Measure::Time, || microseconds(EPOCH.elapsed()), TIME_EXCEEDED).map(drop)
    }

    /// How many calls may be made before the bounds are looked at again.
    pub(super) fn calls_within_bounds(&self) -> Checked<u64> {
        let now = || self.inferences() as i64;
        let left = self.remaining(Measure::Inferences, now, INFERENCES_EXCEEDED)?;
        Ok(if self.is_depth_bounded() { 0 } else { left as u64 })
    }

    #[inline]
    pub fn is_depth_bounded(&self) -> bool {
        self.bounds.are_in_use && self.bounds_on(Measure::Depth).next().is_some()
    }

    /// The depth of the running clause; none in a query that a built-in has opened.
    fn depth(&self) -> Option<i64> {
        let (mut frame, mut continuation) = (self.frame, self.continuation);
        while frame != 0 {
            if [Stub::Ascend, Stub::LeaveBound].map(Stub::address).contains(&continuation)
                && let depth = self.stacks.cells[frame as usize + FRAME_HEADER]
                && depth != Cell::NIL
            {
                return Some(depth.small_value());
            }
            (frame, continuation) = self.stacks.link(frame);
        }
        None
    }

    /// Notes that a call has this depth, and says whether the innermost bound allows it.
    fn reach(&mut self, depth: i64) -> bool {
        let Some(bound) = self.bounds_on(Measure::Depth).next() else { return true };
        let deepest = depth.max(self.part(bound, READING));
        self.heap.cells[bound.address(READING)] = Cell::small(deepest);
        depth <= self.part(bound, LIMIT)
    }

    /// Whether the running clause may call anything. If not, a table that is filling is cut short.
    pub fn may_descend(&mut self) -> bool {
        let is_allowed = self.depth().is_none_or(|depth| self.reach(depth + 1));
        if !is_allowed {
            self.tables.note_truncation();
        }
        is_allowed
    }

    /// A call, under a bound on depth, of a procedure whose code is at `entry`.
    #[cold]
    pub(super) fn descend(&mut self, procedure: ProcId, entry: Address) -> Address {
        let treatment = self.procedures[procedure].definition.unwrap_or_default();
        if treatment.is_level {
            if !self.may_descend() {
                return FAIL;
            } else if let Some(depth) = self.depth() {
                self.continue_with(Stub::Ascend, &[Cell::small(depth + 1)]);
            }
        }
        // The depth of a proof is that of Prolog's own search, which the bound is sure to end.
        let selection = self.procedures[procedure].selection;
        selection.filter(|_| treatment.unasked.is_some()).unwrap_or(entry)
    }

    /// A clause that backtracking tried was not called anew, so its depth is noted as it ends.
    pub(super) fn ascend(&mut self) -> Address {
        self.reach(self.slot(0).small_value());
        self.deallocate();
        self.continuation
    }
}
