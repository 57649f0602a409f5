//! Lays an example's facts over the program, in place of the stored values of the same keys.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::data::{InputType, ValueKind};
use crate::machine::Error;
use crate::runtime::amounts::amount_predicate;
use crate::runtime::checks::checked_clause;
use crate::runtime::consult::values::check_fact;
use crate::runtime::modules::Purpose;
use crate::runtime::solver::Solver;
use crate::store::spelling::split_literal;
use crate::store::{Clause, ClauseId, Origin, Side, Store, Supposition, VarNames};
use crate::term::{Functor, Term, sym};

/// Gives the facts as clauses. The caller withdraws what was supposed, after an error too.
pub fn suppose(solver: &mut Solver, facts: &[Term], origin: Origin) -> Result<Vec<Clause>, Error> {
    let mut distinct = IndexMap::<_, _, FxBuildHasher>::default();
    for written in facts {
        let fact = as_clause(solver, written, origin)?;
        distinct.insert(fact.literal(), fact);
    }
    let facts: Vec<Clause> = distinct.into_values().collect();
    check_one_value_each(solver.store(), &facts)?;
    // All are looked up before any is supposed, so that none of them replaces another.
    let (mut hidden, mut new) = (IndexMap::<_, _, FxBuildHasher>::default(), Vec::new());
    for fact in &facts {
        let stored = stored_beside(solver.store(), fact);
        if stored.iter().all(|(_, it)| it.literal() != fact.literal()) {
            new.push(Supposition::Fact(fact.clone()));
        }
        hidden.extend(stored.into_iter().filter(|(_, it)| replaces(solver.store(), fact, it)));
    }
    hidden.retain(|_, stored| facts.iter().all(|it| it.literal() != stored.literal()));
    let hidden = hidden.into_iter().map(|(id, it)| Supposition::Hidden(it.functor(), it.side, id));
    hidden.chain(new).for_each(|it| solver.store_mut().suppose(it));
    // Only now, since one fact may give the key that is another's value.
    facts.iter().try_for_each(|fact| check_fact(&solver.runtime, fact).map(drop))?;
    Ok(facts)
}

fn has_one_value(store: &Store, functor: Functor) -> bool {
    store.declared_world(functor).is_some_and(|world| world.has_one_value())
}

fn as_clause(solver: &mut Solver, written: &Term, origin: Origin) -> Result<Clause, Error> {
    let (written, _) = solver.runtime.head_for(sym::USER, written, Purpose::Refer);
    let (store, (side, atom)) = (solver.store(), split_literal(&written));
    let atom = match atom.parts() {
        Some((sym::IS, [function, value])) => {
            let predicate = amount_predicate(function).filter(|&it| has_one_value(store, it));
            let name = predicate.ok_or(Error::Domain("example_function", function.clone()))?.name;
            Term::new(name, function.args().iter().chain([value]).cloned())
        }
        _ => atom.clone(),
    };
    let fact = Clause::fact(atom, side, origin);
    if store.is_amount(fact.functor()) {
        return check_pin(store, &fact).map(|()| fact);
    }
    checked_clause(&solver.context(), &fact.literal(), VarNames::default(), origin)
}

/// The atom without its value, and that value.
fn split_value(fact: &Clause) -> Option<(Term, &Term)> {
    let (value, key) = fact.head.args().split_last()?;
    Some((Term::new(fact.functor().name, key.iter().cloned()), value))
}

fn outside(kind: &str, details: [Term; 2], culprit: &Term) -> Error {
    Error::Other(Term::named("domain_error", [Term::named(kind, details), culprit.clone()]))
}

fn check_pin(store: &Store, pin: &Clause) -> Result<(), Error> {
    let Some((amount, value)) = split_value(pin).filter(|_| pin.side == Side::Proof) else {
        return Err(Error::Domain("amount_side", pin.literal()));
    };
    let date = InputType { kind: ValueKind::Date { first: None, last: None }, is_optional: false };
    let (fits, expected) = match store.column_type(pin.functor()) {
        Some(categories) => (categories.admits(value), categories.expected().to_string()),
        None => (value.is_number() || date.admits(value), "a number or a date".to_owned()),
    };
    if fits {
        Ok(())
    } else {
        Err(outside("pinned_value", [amount, Term::string(expected)], value))
    }
}

fn check_one_value_each(store: &Store, facts: &[Clause]) -> Result<(), Error> {
    let mut values = rustc_hash::FxHashMap::default();
    let valued = facts.iter().filter(|it| it.side == Side::Proof);
    let valued = valued.filter(|it| has_one_value(store, it.functor()));
    for (key, value) in valued.filter_map(split_value) {
        if let Some(first) = values.insert(key.clone(), value) {
            return Err(outside("one_example_value", [key, first.clone()], value));
        }
    }
    Ok(())
}

/// The stored ground facts of both sides that may be about the same key, and perhaps others.
fn stored_beside(store: &Store, fact: &Clause) -> Vec<(ClauseId, Clause)> {
    let functor = fact.functor();
    let key_length = functor.arity.saturating_sub(usize::from(has_one_value(store, functor)));
    let of_side = |side| match fact.head.args().first().filter(|_| key_length > 0) {
        Some(first) => store.clauses_at(functor, side, first),
        None => store.clauses(functor, side).collect(),
    };
    let stored = Side::BOTH.into_iter().flat_map(of_side).filter(|(_, it)| it.is_fact());
    let has_key = |it: &Clause| it.head.args()[..key_length] == fact.head.args()[..key_length];
    stored.filter(|(_, it)| has_key(it) && it.head.is_ground()).collect()
}

/// Whether the example's fact takes the place of a stored one with the same key.
fn replaces(store: &Store, fact: &Clause, stored: &Clause) -> bool {
    let is_other_value = || fact.side == Side::Proof && has_one_value(store, fact.functor());
    match fact.head == stored.head {
        true => fact.side != stored.side,
        false => stored.side == Side::Proof && is_other_value(),
    }
}
