//! `:- example`: how it is written, and what makes one wrong whatever the rest of the program says.

use std::sync::Arc;

use crate::logic::Connective;
use crate::machine::Error;
use crate::runtime::checks::checked_body;
use crate::store::spelling::split_literal;
use crate::store::{Declaration, Example, Side, Store, VarNames};
use crate::term::{Term, sym};

pub(super) fn example(
    [name, facts, goal]: [&Term; 3],
    names: &VarNames,
    is_exact: bool,
) -> Result<Vec<Declaration>, Error> {
    let &Term::Atom(name) = name else { return Err(Error::Domain("example_name", name.clone())) };
    let facts = facts.list_items().ok_or_else(|| Error::Domain("example_facts", facts.clone()))?;
    facts.iter().try_for_each(|fact| check_fact(fact))?;
    if goal.as_var().is_some() || goal.list_items().is_some() || checked_body(goal).is_err() {
        return Err(Error::Domain("example_goal", goal.clone()));
    }
    let (facts, goal, names) = (facts.into_iter().cloned().collect(), goal.clone(), names.clone());
    Ok(vec![Declaration::Example(Arc::new(Example { name, facts, goal, names, is_exact }))])
}

fn check_fact(fact: &Term) -> Result<(), Error> {
    let (side, atom) = split_literal(fact);
    let is_fact = match (atom.parts(), atom.functor()) {
        _ if !fact.is_ground() => return Err(Error::Domain("ground_example_fact", fact.clone())),
        (Some((sym::IS, [amount, _])), _) => side == Side::Proof && amount.functor().is_some(),
        (Some((sym::NECK | sym::CONS | sym::NIL, _)), _) | (_, None) => false,
        (_, Some(functor)) => {
            // A program may have a predicate of its own with the name of a connective that is a word.
            let is_word = functor.name.name().starts_with(|it: char| it.is_ascii_alphabetic());
            is_word || Connective::of(functor).is_none() && !is_comparison(atom)
        }
    };
    if is_fact { Ok(()) } else { Err(Error::Domain("example_fact", fact.clone())) }
}

fn is_comparison(atom: &Term) -> bool {
    matches!(atom.shape(), Some(("=:=" | "=\\=" | "==" | "<" | ">" | "=<" | ">=", [_, _])))
}

pub(super) fn check_name(store: &Store, example: &Example) -> Result<(), Error> {
    let Some(origin) = store.namesake(example) else { return Ok(()) };
    let earlier = Term::named("example", [Term::string(origin.to_string())]);
    let parts = [Term::atom("redeclare"), earlier, Term::Atom(example.name)];
    Err(Error::Other(Term::named("permission_error", parts)))
}
