//! How clauses, heads and predicates are spelled as terms.

use super::Side;
use crate::term::{Functor, Term, sym};

/// The term without any `Module:` before it.
pub fn unqualified(mut term: &Term) -> &Term {
    while let Some((sym::COLON, [Term::Atom(_), inner])) = term.parts() {
        term = inner;
    }
    term
}

/// The side of `p`, `~p` or `-p`, and its `p`.
pub fn split_literal(literal: &Term) -> (Side, &Term) {
    let literal = unqualified(literal);
    match literal.parts() {
        Some((sym::TILDE | sym::MINUS, [atom])) => (Side::Refutation, unqualified(atom)),
        _ => (Side::Proof, literal),
    }
}

/// The head and the body of `Head :- Body`, or of a fact.
pub fn split_clause(clause: &Term) -> (&Term, &Term) {
    static TRUE: Term = Term::Atom(sym::TRUE);
    match unqualified(clause).parts() {
        Some((sym::NECK, [head, body])) => (head, body),
        _ => (clause, &TRUE),
    }
}

/// What a declaration lists, with commas, in a list, or both.
pub fn listed(term: &Term) -> Vec<&Term> {
    let (mut pending, mut items) = (vec![term], Vec::new());
    while let Some(term) = pending.pop().map(unqualified) {
        match term.parts() {
            Some((sym::COMMA | sym::CONS, [first, rest])) => pending.extend([rest, first]),
            Some((sym::NIL, [])) => {}
            _ => items.push(term),
        }
    }
    items
}

/// The name, the arity and the count of hidden arguments in `p/1`, `~p/1` or `p//1`, unchecked.
pub fn split_indicator(indicator: &Term) -> Option<(&Term, &Term, usize)> {
    match split_literal(indicator).1.shape()? {
        ("/", [name, arity]) => Some((split_literal(name).1, arity, 0)),
        ("//", [name, arity]) => Some((split_literal(name).1, arity, 2)),
        _ => None,
    }
}

/// The predicate that a well-formed indicator names, in the module that it names.
pub fn indicated(indicator: &Term) -> Option<Functor> {
    let module = indicator.strip_module(sym::USER).0;
    match split_indicator(indicator)? {
        (Term::Atom(name), Term::Int(arity), hidden) => {
            Some(Functor::new(name.in_module(module), usize::try_from(*arity).ok()? + hidden))
        }
        _ => None,
    }
}
