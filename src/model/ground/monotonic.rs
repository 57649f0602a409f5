//! What keeps a program from having a monotonic consequence operator.

use crate::logic::{Condition, Formula};
use crate::model::Error;
use crate::model::outline::{Outline, cite};
use crate::runtime::solver::Solver;
use crate::store::Side;

pub(super) fn check(solver: &Solver, outline: &Outline) -> Result<(), Error> {
    for predicate in outline.predicates().filter(|predicate| predicate.varies) {
        if solver.store().table_modes(predicate.functor).is_some() {
            let table = solver.store().table_specification(predicate.functor);
            let clause = format!(":- table {}.", solver.show(&table, &Default::default()));
            let cause = "a better answer takes the place of another".to_owned();
            return Err(Error::NotMonotonic { cause, clause });
        }
        for rule in &predicate.rules {
            let (clause, functor) = (|| cite(solver, &rule.clause), predicate.functor);
            let mut cause = (predicate.world.is_closed() && !outline.is_fixed(&rule.body))
                .then(|| format!("{functor} is closed, but depends on a predicate that is not"));
            let mut is_logical = !predicate.is_impure;
            rule.body.visit(&mut |part| {
                is_logical &= !matches!(part, Formula::Call(_));
                if cause.is_none() {
                    cause = absence_in(part, outline);
                }
            });
            if let Some(cause) = cause {
                return Err(Error::NotMonotonic { cause, clause: clause() });
            } else if !is_logical {
                let cause = "a cut, a side effect or an unknown goal";
                return Err(Error::NotLogical { cause, clause: clause() });
            }
        }
    }
    Ok(())
}

/// How the outermost connective rests on the absence of something that is not fixed, if it does.
fn absence_in(formula: &Formula, outline: &Outline) -> Option<String> {
    let varies = |condition: &Condition| !outline.is_fixed(&condition.to_formula());
    let mut cause = None;
    Condition::opened(formula, Side::Proof).any(&mut |part| {
        cause = match part {
            Condition::Not(operator, inner) if varies(inner) => {
                Some(format!("{} is applied to", operator.symbol().name()))
            }
            Condition::If(cases, _) if cases.iter().any(|case| varies(&case.test)) => {
                Some("a condition tests".to_owned())
            }
            Condition::Test(..) if varies(part) => Some("a built-in runs".to_owned()),
            _ => None,
        };
        cause.is_some()
    });
    cause.map(|cause| format!("{cause} a predicate that is not closed"))
}
