//! The unit tests, for `:test`.

use crate::runtime::link;
use crate::runtime::solver::{Error, Solver};
use crate::runtime::units::{self, UnitTestResult};
use crate::term::Term;

/// A test is wanted by its own name, `unit:test`, or by that of its unit.
pub(super) fn test(
    solver: &mut Solver,
    is_wanted: impl Fn(&str) -> bool,
) -> Result<Vec<UnitTestResult>, Error> {
    let mut results = Vec::new();
    for mut plan in units::plans(&solver.runtime) {
        if !is_wanted(&Term::Atom(plan.unit.name).to_string()) {
            let all = std::mem::take(&mut plan.tests);
            plan.tests = all.into_iter().filter(|it| is_wanted(&plan.name_of(&it.0))).collect();
        }
        if !plan.tests.is_empty() {
            link::prepare(&mut solver.context());
            let ended = units::run(&mut solver.context(), &plan, |_, result| results.push(result));
            ended.map_err(|exception| solver.error(exception))?;
        }
    }
    Ok(results)
}
