//! The whole meaning of a program, as plain data: its model, stages, fixpoints and other forms.
//!
//! `table` asks the solver for every atom's value. The other reports `ground` the program to its
//! consequence `operator`, which `search` hands to a SAT solver. `stable` searches what the
//! well-founded model leaves undefined. `rewrite` prints other programs.

mod amounts;
mod error;
mod ground;
mod operator;
mod outline;
mod reports;
mod rewrite;
mod search;
mod stable;
mod step;
mod table;
mod truth;
mod universe;

pub use error::Error;
pub use reports::{
    Difference, Interpretations, Selection, Stages, difference, interpretations, stages,
};
pub use rewrite::{
    ClassicalForm, classical_form, completion, literal_form, standard_form, translation,
};
pub use search::Notion;
pub use stable::{
    Cause, LoopStep, NoModel, StableInstances, StableModels, more_stable_models, stable_instances,
    stable_models,
};
pub use step::{Iteration, step};
pub use table::{Group, ModelTable, model};
pub use truth::{SmallDomains, TruthTable, truth_table};
pub use universe::{compound_terms, depth_of};

use crate::logic::{Formula, Scoped};
use crate::runtime::solver::{Solver, Watch};
use crate::store::VarNames;
use crate::term::Term;

/// The formula that a command is given. Nothing runs it, so no goal in it can be a variable.
fn statement(solver: &mut Solver, goal: &Term, names: &VarNames) -> Result<Scoped, Error> {
    let (scoped, mut fault) = (solver.statement(goal, names), None);
    amounts::refuse_in_formula(solver, &scoped.formula, names)?;
    scoped.formula.visit(&mut |part| match part {
        Formula::Call(call) => {
            let name = call.args().first().map(|it| solver.show(it, names)).unwrap_or_default();
            fault.get_or_insert(format!(
                "{name} is a variable, as is every name that starts with a capital letter. Write a proposition in lower case."
            ));
        }
        Formula::Builtin(call) if let Some(("throw", [ball])) = call.goal.shape() => {
            let formal = ball.args().first().unwrap_or(ball);
            fault.get_or_insert(format!("this is not a formula: {}", solver.show(formal, names)));
        }
        _ => {}
    });
    fault.map_or(Ok(scoped), |fault| Err(Error::Refused(fault)))
}
