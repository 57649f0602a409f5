//! What would settle a goal.
//!
//! `residue` puts everything that is known into the goal's rules, with `literals` and `builtins`
//! for their leaves and `every` for their universal claims. That leaves a `network` of gates over
//! `assumption`s, to which `conflicts` adds what must not come to hold. `sets` finds the minimal
//! sets of them that make it true, `constraints` turns down those whose tests cannot hold, and
//! `overlap` those that say nothing new. `certain` finds the goals that no filling can change.
//!
//! An amount has `cases`, each a `residual`, from its `lookups` and `aggregates`. `comparisons`
//! makes tests of them, and `solving` turns one into bounds on its unknown, within its `types`.

mod aggregates;
mod assumption;
mod blanks;
mod builtins;
mod cases;
mod certain;
mod comparisons;
mod conflicts;
mod constraints;
mod every;
mod linear;
mod literals;
mod lookups;
mod network;
mod overlap;
mod piecewise;
mod residual;
mod residue;
mod sets;
mod solving;
mod steadiness;
mod types;

pub use blanks::{BlankCells, RowBlanks, blank_cells};
pub(super) use residue::Residue;

use super::amounts::Assumed;
use super::inquiry::{Inquiry, Named};
use crate::runtime::solver::{Error, Solver, Value};
use crate::store::{Side, VarNames};
use crate::term::Term;

/// The decisions that the search for the smallest sets may take, before it settles for minimal ones.
const EFFORT: u64 = 400_000;

/// What would settle a goal.
#[derive(Debug)]
#[non_exhaustive]
pub struct Missing {
    /// Its value now.
    pub value: Value,
    /// Each of these sets would prove it.
    pub to_prove: FactSets,
    /// Each of these would refute it.
    pub to_refute: FactSets,
    /// The value that every way to fill the blanks gives it, if one was found.
    pub certain: Option<Value>,
    /// The blanks that its value now rests on.
    pub assumed: Vec<Assumed>,
    /// The blanks that an unknown goal waits for, where the sets may not name them all.
    pub blanks: Vec<Term>,
}

/// Minimal sets of askable facts, smallest first. None makes a new contradiction.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct FactSets {
    /// One empty set, if nothing need be added.
    pub sets: Vec<FactSet>,
    /// Whether there may be others: the limit was reached, or part of the search was left out.
    pub has_more: bool,
    /// Whether a higher limit would list more.
    pub is_at_limit: bool,
}

/// Facts whose variables are values to be found out, with what those must satisfy.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FactSet {
    /// Literals: `p` or `~p`.
    pub facts: Vec<Term>,
    /// Built-in tests on their variables.
    pub conditions: Vec<Term>,
    /// The names of those variables.
    pub names: VarNames,
}

/// Up to `limit` sets for each side.
pub fn missing(solver: &mut Solver, goal: &Named, limit: usize) -> Result<Missing, Error> {
    let mut inquiry = Inquiry::new(solver);
    let value = inquiry.value(goal)?;
    let assumed = inquiry.assumed()?;
    let is_open_rulebook = value == Value::Unknown && inquiry.store().is_rulebook();
    let mut search = || {
        let mut residue = Residue::of(&mut inquiry, goal, &[])?;
        residue.complete()?;
        let [to_prove, to_refute] = Side::BOTH.map(|side| residue.fact_sets(side, limit, EFFORT));
        let certain = if assumed.is_empty() { residue.certain_value()? } else { None };
        Ok((to_prove?, to_refute?, certain))
    };
    let (to_prove, to_refute, certain) = match search() {
        Err(Error::Undecided(_)) if is_open_rulebook => {
            let [to_prove, to_refute] =
                [(); 2].map(|()| FactSets { has_more: true, ..FactSets::default() });
            (to_prove, to_refute, None)
        }
        found => found?,
    };
    let mut blanks = Vec::new();
    if is_open_rulebook && (to_prove.has_more || to_refute.has_more) {
        let formula = inquiry.pose(goal);
        blanks = inquiry.blanks_of_goal(&formula)?.iter().map(|it| inquiry.as_blank(it)).collect();
    }
    Ok(Missing { value, to_prove, to_refute, certain, assumed, blanks })
}
