//! Boolean circuits, and the one wrapper of the SAT solver.

mod circuit;

use std::cell::Cell;

pub use batsat::Lit;
use batsat::{Callbacks, ClauseKind, Solver, SolverInterface, SolverOpts, lbool};
pub use circuit::{Circuit, Gate, GateId, Join};

/// The value that the solver tries first for a variable.
///
/// When every guess is `More`, each false variable was forced to be so by the true ones, and so
/// the solution is maximal. Likewise it is minimal under `Less`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Lean {
    More,
    Less,
    Random,
}

/// How hard the solver tries to shorten a clause that it has learnt.
#[derive(Clone, Copy, Debug)]
pub enum Trimming {
    /// For long chains of rules, along which a deep search costs too much.
    Shallow = 1,
    /// For hard searches over few variables, where short clauses repay it.
    Deep = 2,
}

struct Effort {
    /// The decisions that the solver may still make.
    left: Cell<u64>,
    /// How many decisions a conflict counts as.
    conflict_cost: u64,
    alarm: Box<dyn Fn() -> bool>,
}

impl Callbacks for Effort {
    fn on_new_clause(&mut self, _: &[Lit], _: ClauseKind) {
        self.left.set(self.left.get().saturating_sub(self.conflict_cost));
    }

    fn stop(&self) -> bool {
        self.left.replace(self.left.get().saturating_sub(1)) == 0 || (self.alarm)()
    }
}

pub struct Sat(Solver<Effort>);

/// The effort ran out, or the alarm went off.
#[derive(Debug)]
pub struct GaveUp;

impl Sat {
    /// It gives up once `alarm` holds.
    pub fn new(trimming: Trimming, alarm: impl Fn() -> bool + 'static) -> Self {
        let options =
            SolverOpts { rnd_pol: true, ccmin_mode: trimming as i32, ..Default::default() };
        let effort = Effort { left: Cell::new(u64::MAX), conflict_cost: 0, alarm: Box::new(alarm) };
        Self(Solver::new(options, effort))
    }

    /// For hard searches: a variable with no lean is first tried at the value that it last had, and
    /// conflicts count towards the effort.
    pub fn remembering(trimming: Trimming) -> Self {
        let options = SolverOpts { ccmin_mode: trimming as i32, ..Default::default() };
        let (left, alarm) = (Cell::new(u64::MAX), Box::new(|| false));
        Self(Solver::new(options, Effort { left, conflict_cost: 100, alarm }))
    }

    pub fn set_alarm(&mut self, alarm: impl Fn() -> bool + 'static) {
        self.0.cb_mut().alarm = Box::new(alarm);
    }

    /// Makes it give up after this many more decisions too, which is the same on every run.
    pub fn allow(&mut self, effort: u64) {
        self.0.cb().left.set(effort);
    }

    /// Counts work done on the solver's behalf against its effort.
    pub fn charge(&mut self, work: u64) -> Result<(), GaveUp> {
        let left = &self.0.cb().left;
        left.set(left.get().saturating_sub(work));
        if left.get() == 0 { Err(GaveUp) } else { Ok(()) }
    }

    /// The solver decides later variables first, until conflicts teach it a better order.
    pub fn variable(&mut self, lean: Lean) -> Lit {
        Lit::new(
            self.0.new_var([lbool::TRUE, lbool::FALSE, lbool::UNDEF][lean as usize], true),
            true,
        )
    }

    /// From now on, one of these holds.
    pub fn require(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.0.add_clause_reuse(&mut clause.into_iter().collect());
    }

    /// From now on, the output is the conjunction or the disjunction of the inputs.
    pub fn define(&mut self, output: Lit, join: Join, inputs: Vec<Lit>) {
        let decisive = |lit: Lit| lit.apply_sign(join.decisive());
        inputs.iter().for_each(|input| self.require([!decisive(*input), decisive(output)]));
        self.require(inputs.into_iter().map(decisive).chain([!decisive(output)]));
    }

    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<bool, GaveUp> {
        let outcome = self.0.solve_limited(assumptions);
        if outcome == lbool::UNDEF { Err(GaveUp) } else { Ok(outcome == lbool::TRUE) }
    }

    /// After a search that found nothing: the assumptions that were enough for that.
    pub fn failed_assumptions(&self) -> impl Iterator<Item = Lit> {
        self.0.unsat_core().iter().map(|&it| !it)
    }

    /// In the model that was found last.
    pub fn holds(&self, literal: Lit) -> bool {
        self.0.value_lit(literal) == lbool::TRUE
    }

    /// A totalizer: output `k` is forced when more than `k` inputs hold, for `k` below `cap`.
    pub fn count(&mut self, inputs: &[Lit], cap: usize) -> Vec<Lit> {
        if inputs.len() <= 1 {
            return inputs.to_vec();
        }
        let (left, right) = inputs.split_at(inputs.len() / 2);
        let (left, right) = (self.count(left, cap), self.count(right, cap));
        let outputs: Vec<Lit> =
            (0..inputs.len().min(cap)).map(|_| self.variable(Lean::Less)).collect();
        let at_least = |counter: &[Lit], count: usize| count.checked_sub(1).map(|at| !counter[at]);
        for from_left in 0..=left.len() {
            for from_right in 0..=right.len() {
                if let Some(&sum) = outputs.get((from_left + from_right).wrapping_sub(1)) {
                    let clause =
                        [at_least(&left, from_left), at_least(&right, from_right), Some(sum)];
                    self.require(clause.into_iter().flatten());
                }
            }
        }
        outputs
    }
}
