//! The instances of `:- never` constraints that are proved.

use indexmap::IndexSet;

use super::reason;
use crate::explain::inquiry::{Inquiry, Named};
use crate::explain::oracle::soft;
use crate::explain::why::{Extent, Tree, why};
use crate::logic::{Formula, Truth, without_strangers};
use crate::runtime::solver::{Error, Solver};
use crate::store::{Origin, VarNames};
use crate::term::Term;

/// As many proofs of one constraint as are looked at.
const MOST_PROOFS: usize = 1_000_000;

/// What a check finds of one `:- never(Goal).`
#[derive(Debug)]
#[non_exhaustive]
pub struct ConstraintCheck {
    /// Its goal.
    pub goal: Named,
    /// Where it is declared.
    pub source: Origin,
    /// The instances of the goal that are proved.
    pub broken: Vec<Named>,
    /// The proofs of the first few.
    pub proofs: Vec<Tree>,
    /// Whether some instance is undefined, so that only the stable models can settle it.
    pub rests_on_choice: bool,
    /// Why it may have broken instances that are not listed.
    pub undecided: Option<String>,
}

/// Explains the first `explained` broken instances in all.
pub fn constraints(
    solver: &mut Solver,
    mut explained: usize,
) -> Result<Vec<ConstraintCheck>, Error> {
    let mut checks = Vec::new();
    for (goal, source) in solver.constraints() {
        let (broken, proofs) = Default::default();
        let mut check = ConstraintCheck {
            goal,
            source,
            broken,
            proofs,
            rests_on_choice: false,
            undecided: None,
        };
        match check.search(solver) {
            Err(error @ (Error::Undecided(_) | Error::Raised { .. })) => {
                check.undecided = Some(match error {
                    Error::Raised { .. } => error.headline(),
                    _ => reason(error),
                });
            }
            outcome => outcome?,
        }
        for instance in check.broken.iter().take(explained) {
            // An instance that was found stands, even if there is no time left to explain it.
            let Some(proof) = soft(why(solver, instance, Extent::USUAL))?.and_then(|it| it.proof)
            else {
                break;
            };
            check.proofs.push(proof);
        }
        explained -= check.proofs.len();
        checks.push(check);
    }
    Ok(checks)
}

impl ConstraintCheck {
    fn search(&mut self, solver: &mut Solver) -> Result<(), Error> {
        // With no names, a variable that occurs only in a negation is local to it, as in a clause.
        let unnamed = |term| Named { term, names: VarNames::default() };
        let mut inquiry = Inquiry::new(solver);
        let formula = inquiry.pose(&unnamed(self.goal.term.clone()));
        let found = inquiry.proofs_of(&self.goal.term, &formula, MOST_PROOFS)?;
        if found.len() == MOST_PROOFS {
            self.undecided = Some(format!("the search stopped after {MOST_PROOFS} proofs"));
        }
        let (proved, undefined): (Vec<_>, Vec<_>) =
            found.into_iter().partition(|it| it.truth == Truth::Yes);
        let proved: IndexSet<Term> = proved.into_iter().map(|it| it.term).collect();
        self.rests_on_choice = undefined.iter().any(|it| !proved.contains(&it.term));
        let may_be_undefined = inquiry.solver.logic().traits(&formula).may_be_undefined;
        for instance in proved.iter().map(|it| unnamed(without_strangers(it))) {
            if may_be_undefined && counts_undefined(&mut inquiry, &instance)? {
                self.rests_on_choice = true;
            } else {
                self.broken.push(instance);
            }
        }
        Ok(())
    }
}

/// Whether a built-in in the instance has a goal with an undefined answer, which
/// `call_nth/2` would have counted as a true one.
fn counts_undefined(inquiry: &mut Inquiry, instance: &Named) -> Result<bool, Error> {
    let (formula, mut goals) = (inquiry.pose(instance), Vec::new());
    formula.visit(&mut |part| {
        if let Formula::Builtin(call) = part {
            goals.extend(call.goal_args.iter().map(|it| &it.1));
        }
    });
    for goal in goals {
        let found = soft(inquiry.proofs_of(&Term::NIL, goal, MOST_PROOFS))?.unwrap_or_default();
        if found.iter().any(|it| it.truth == Truth::Undefined) {
            return Ok(true);
        }
    }
    Ok(false)
}
