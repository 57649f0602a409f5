//! From the logic's conditions to clauses that run well.
//!
//! `plan` decides what is tabled, and `emit` makes the goals that search for a condition. The
//! result is a set of numbered *units*, each lowered when it is first asked for, and again after
//! `updates` has found it out of date.

mod cost;
mod emit;
mod helpers;
mod plan;
mod portable;
mod repeats;
mod units;
mod updates;

use std::ops::{Deref, DerefMut};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub use portable::PortableProcedure;
pub use repeats::{Counted, counts_solutions};
pub use units::{Callee, Definition, GoalUnit, NO_TAG, UnitId};
pub use updates::Update;

use crate::logic::{Logic, PredId};

/// All that has been lowered so far.
#[derive(Default)]
pub struct Lowering {
    predicates: FxHashMap<PredId, Lowered>,
    units: Vec<units::Unit>,
    goals: FxHashMap<GoalUnit, UnitId>,
    /// The goal units that have been lowered since the last change.
    lowered_goals: Vec<UnitId>,
    /// The tabled pieces of those. Any change spoils their tables.
    goal_tables: Vec<UnitId>,
    /// What has only lost clauses, and so is still safe until the query ends.
    outdated: FxHashSet<PredId>,
    /// The units whose tables a change to each predicate's facts spoils.
    spoiled: FxHashMap<PredId, Rc<[UnitId]>>,
    /// What has been found to be counted since this was last taken.
    pub counted: Vec<Counted>,
    is_tracing: bool,
    /// Whether the inputs say when a blank is looked for, since some goal may take one for an absence.
    is_watching: bool,
    /// Whether arithmetic and the like count towards a bound on depth, since some goal has set one.
    counts_levels: bool,
    /// Whether the result is for another Prolog, which has no walks and changes no program.
    is_portable: bool,
}

/// How one predicate is run.
#[derive(Default)]
struct Lowered {
    /// By side.
    plans: [plan::Plan; 2],
    cost: cost::Cost,
    /// For an amount or a rule that is too cheap to remember: about how many steps it takes.
    cheap_steps: Option<usize>,
    is_counted: bool,
    /// Its sides and their parts, which keep their numbers when it changes.
    units: Vec<UnitId>,
    /// The tabled pieces that its clauses have made.
    tabled_pieces: Vec<UnitId>,
}

/// The lowering of one program.
pub struct Lowerer<'a> {
    known: &'a mut Lowering,
    pub logic: Logic<'a>,
}

impl Lowering {
    pub fn of<'a>(&'a mut self, logic: Logic<'a>) -> Lowerer<'a> {
        let mut lowerer = Lowerer { known: self, logic };
        lowerer.plan_new_groups();
        lowerer
    }

    /// Forgets everything, the numbers of the units included.
    pub fn clear(&mut self) {
        *self = Self { is_tracing: self.is_tracing, ..Self::default() };
    }

    fn lowered(&mut self, id: PredId) -> &mut Lowered {
        self.predicates.entry(id).or_default()
    }
}

impl Deref for Lowerer<'_> {
    type Target = Lowering;
    fn deref(&self) -> &Lowering {
        self.known
    }
}

impl DerefMut for Lowerer<'_> {
    fn deref_mut(&mut self) -> &mut Lowering {
        self.known
    }
}
