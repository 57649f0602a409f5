//! What the reports that ground or rewrite a program refuse: ranges, and the types of inputs.
//!
//! They know only atoms over the universe, and source in which each predicate stands alone.

use super::Error;
use super::outline::{Outline, cite};
use crate::data::ValueKind;
use crate::logic::{Arithmetic, Formula};
use crate::runtime::solver::Solver;
use crate::store::{Store, VarNames};
use crate::term::Functor;

const INSTEAD: &str = "Queries, :model, :why and :missing work on any program.";

/// Passes a program that means the same with no ranges, types, defaults or ranging over keys.
pub fn refuse_in_program(solver: &Solver, outline: &Outline) -> Result<(), Error> {
    let (store, rules) = (solver.store(), || outline.predicates().flat_map(|it| &it.rules));
    let culprit = if let Some(rule) = rules().find(|it| it.clause.is_amount) {
        let Functor { name, arity } = rule.clause.functor();
        let function = Functor::new(name, arity - 1);
        format!("the amount {function}, in\n    {}", cite(solver, &rule.clause))
    } else if let Some(rule) = rules().find(|it| arithmetic_in(&it.body).is_some()) {
        format!("arithmetic on inputs, dates or aggregates, in\n    {}", cite(solver, &rule.clause))
    } else if let Some(declaration) = typed_input(solver) {
        declaration
    } else if let Some(table) = ranged_table(store) {
        format!("the keys of {table}, which variables range over once an input is declared.")
    } else {
        return Ok(());
    };
    Err(Error::Refused(format!("this command does not cover {culprit}\n{INSTEAD}")))
}

/// Passes a formula whose comparisons are two-valued.
pub fn refuse_in_formula(
    solver: &Solver,
    formula: &Formula,
    names: &VarNames,
) -> Result<(), Error> {
    let Some(arithmetic) = arithmetic_in(formula) else { return Ok(()) };
    Err(Error::Refused(format!(
        "this command does not cover amounts, or arithmetic on inputs, dates or aggregates, as in \
         {}\nWrite a proposition in its place.",
        solver.show(&arithmetic.to_term(), names)
    )))
}

fn arithmetic_in(formula: &Formula) -> Option<&Arithmetic> {
    let mut found = None;
    formula.visit(&mut |part| {
        if let Formula::Arithmetic(arithmetic) = part {
            found.get_or_insert(&**arithmetic);
        }
    });
    found
}

/// The first input that is more than an open predicate, with its declaration.
fn typed_input(solver: &Solver) -> Option<String> {
    let store = solver.store();
    store.declarations().find_map(|(declaration, origin)| {
        let (input, functor) = (declaration.input()?, declaration.functor()?);
        let is_typed = input.of_type.kind != ValueKind::YesNo || input.default.is_some();
        let directive =
            declaration.typing_directive().filter(|_| is_typed && store.is_rulebook())?;
        let directive = solver.show(&directive, &VarNames::default());
        Some(format!("the input {functor}, in\n    :- {directive}.  % {origin}"))
    })
}

fn ranged_table(store: &Store) -> Option<Functor> {
    store.functors().find_map(|it| store.key_of(it)).filter(|_| store.is_rulebook())
}
