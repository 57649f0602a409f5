//! Dicts. `Tag{a: 1}` is the term `'$dict'(Tag, [a-1])`, with its keys in the standard order, so that
//! two dicts unify when they have the same keys. `Dict.key` is `'$dot'(Dict, key)` until it is expanded.

use super::{Term, sym};

/// The keys and values of a dict's second argument, if it is a list that a dict could have.
pub fn entries(pairs: &Term) -> Option<Vec<(&Term, &Term)>> {
    let entries: Vec<_> = pairs.list_items()?.into_iter().map(entry).collect::<Option<_>>()?;
    entries.is_sorted_by(|a, b| a.0 < b.0).then_some(entries)
}

fn entry(pair: &Term) -> Option<(&Term, &Term)> {
    match pair.parts()? {
        (sym::MINUS, [Term::Atom(sym::NIL | sym::CURLY), _]) => None,
        (sym::MINUS, [key @ (Term::Atom(_) | Term::Int(_)), value]) => Some((key, value)),
        _ => None,
    }
}
