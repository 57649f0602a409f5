//! Stable models, after Gelfond and Lifschitz, "The Stable Model Semantics for Logic Programming".
//!
//! The grounder leaves a circuit of what is undefined. Its `encoding` has the supported models as
//! its solutions, and `unfounded` rules out those that rest on a loop. `forced` finds what holds in
//! every model, and `causes` why there is none.

mod causes;
mod encoding;
mod forced;
mod odd_loops;
mod unfounded;

pub use causes::{Cause, LoopStep, NoModel};

use self::encoding::{Encoding, Guessing};
use super::Error;
use super::ground::{ChoiceProgram, Wanted};
use super::reports::literal_order;
use crate::runtime::solver::{Named, Solver};
use crate::sat::{GateId, Lit};
use crate::term::{Functor, Term};

/// The stable models of a program as it stood, which are found as they are asked for.
#[non_exhaustive]
pub struct StableModels {
    /// The literals that the well-founded model proves, which every stable model has.
    pub settled: Vec<Term>,
    /// The predicates that no model lists, each with the reason. They still count in the rules.
    pub left_out: Vec<(Functor, String)>,
    /// Why there is none, if so.
    pub no_model: Option<NoModel>,
    program: ChoiceProgram,
    encoding: Encoding,
    /// The encoding holds a solution that has not been handed out.
    is_waiting: bool,
}

/// The instances of a goal that stable models prove.
#[derive(Debug)]
#[non_exhaustive]
pub struct StableInstances {
    /// Those that every model proves.
    pub in_all: Vec<Term>,
    /// Those that some prove, and some do not.
    pub in_some: Vec<Term>,
    /// Why there is no model, if so. Both lists are then empty.
    pub no_model: Option<NoModel>,
}

/// The program, and its encoding with a first solution; or else why it has none.
fn start(
    solver: &mut Solver,
    wanted: Wanted,
) -> Result<(ChoiceProgram, Encoding, Option<NoModel>), Error> {
    let watch = solver.watch();
    let mut program = ChoiceProgram::of(solver, wanted, &watch)?;
    program.wanted.sort_by(|a, b| literal_order(&a.0, &b.0));
    let mut encoding = Encoding::strict(&program, Guessing::AsBefore, &watch)?;
    solver.poll(&watch)?;
    let no_model = match encoding.solve(&program, &[])? {
        true => None,
        false => Some(causes::explain(&program, &watch)?),
    };
    Ok((program, encoding, no_model))
}

pub fn stable_models(solver: &mut Solver, only: Option<&Term>) -> Result<StableModels, Error> {
    let (mut program, encoding, no_model) = start(solver, Wanted::Literals(only))?;
    let settled = program.wanted.iter().filter(|it| it.1 == GateId::TRUE);
    Ok(StableModels {
        settled: settled.map(|it| it.0.clone()).collect(),
        left_out: std::mem::take(&mut program.left_out),
        is_waiting: no_model.is_none(),
        no_model,
        program,
        encoding,
    })
}

/// Up to `count` models that have not been given yet.
pub fn more_stable_models(
    solver: &mut Solver,
    models: &mut StableModels,
    count: usize,
) -> Result<Vec<Vec<Term>>, Error> {
    let (StableModels { program, encoding, is_waiting, .. }, watch) = (models, solver.watch());
    encoding.watch_with(&watch);
    let mut found = Vec::new();
    while found.len() < count {
        solver.poll(&watch)?;
        encoding.announce("listing", found.len(), count);
        if !std::mem::take(is_waiting) && !encoding.solve(program, &[])? {
            break;
        }
        let held = program.wanted.iter().filter(|it| encoding.holds(it.1));
        found.push(held.map(|it| it.0.clone()).collect());
        // Models that agree on all that is listed count as one.
        let differs: Vec<Lit> = program.wanted.iter().map(|it| !encoding.as_found(it.1)).collect();
        encoding.require(differs);
    }
    Ok(found)
}

pub fn stable_instances(solver: &mut Solver, goal: &Named) -> Result<StableInstances, Error> {
    let watch = solver.watch();
    let (program, mut encoding, no_model) = start(solver, Wanted::Instances(goal))?;
    let (mut in_all, mut in_some) = (Vec::new(), Vec::new());
    if no_model.is_none() {
        let values = forced::values(&program, &mut encoding, &watch)?;
        for ((instance, _), value) in program.wanted.iter().zip(values) {
            match value {
                Some(true) => in_all.push(instance.clone()),
                Some(false) => {}
                None => in_some.push(instance.clone()),
            }
        }
    }
    Ok(StableInstances { in_all, in_some, no_model })
}
