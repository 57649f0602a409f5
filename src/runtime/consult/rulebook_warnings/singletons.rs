//! The variables that rightly occur only once.

use rustc_hash::FxHashSet;

use crate::logic::{Gathering, is_arithmetic};
use crate::read::ReadTerm;
use crate::store::{Preset, Store, World};
use crate::term::{Functor, Symbol, Term};

/// The names of the variables in the goals of a clause's aggregates: `P` in `count(home(P, H))`.
pub fn ranged_over(store: &Store, read: &ReadTerm) -> FxHashSet<Symbol> {
    let is_aggregate = |term: &Term| {
        term.functor().is_some_and(|Functor { name, arity }| {
            Gathering::NAMED.iter().any(|it| (it.0, it.1) == (name.name(), arity))
                && store.declared_world(Functor::new(name, arity + 1)) != Some(World::Functional)
        })
    };
    let (mut names, mut pending) = (FxHashSet::default(), vec![(&read.term, false)]);
    while let Some((term, is_evaluated)) =
        pending.pop().filter(|_| store.preset() != Preset::Prolog)
    {
        let mut parts = term.args();
        if is_evaluated
            && is_aggregate(term)
            && let Some((goal, each)) = parts.split_last()
        {
            names.extend(goal.var_occurrences().filter_map(|it| read.variable_names[it.index()]));
            parts = each;
        }
        let are_evaluated = is_evaluated || is_arithmetic(term);
        pending.extend(parts.iter().map(|part| (part, are_evaluated)));
    }
    names
}
