//! An example's goal as it is asked, whole and in the parts that can be judged on their own.

use crate::explain::{Explanation, Named};
use crate::logic::VarSet;
use crate::runtime::solver::Solver;
use crate::store::VarNames;
use crate::term::{Symbol, Term, VarId, sym};

/// An example shows no variable, so it reads them as a rule's body does: one may stand for a range,
/// or be local to a negation. A query does that for the names that start with `_`.
pub fn unshown(term: &Term, names: &VarNames) -> Named {
    Named { term: term.clone(), names: renamed(names, |name| format!("{UNSHOWN}{name}")) }
}

/// No name that a person can write starts so.
const UNSHOWN: &str = "_ ";

fn renamed(names: &VarNames, rename: impl Fn(&str) -> String) -> VarNames {
    let each = names.as_slice().iter().map(|name| Some(Symbol::new(&rename((*name)?.name()))));
    each.collect::<Vec<_>>()[..].into()
}

/// Undoes [`unshown`] in every step.
pub fn restore_names(explanation: &mut Explanation) {
    let Explanation { proof, refutation, obstacle, .. } = explanation;
    for step in [proof, refutation, obstacle].into_iter().flatten().flatten() {
        step.goal.names =
            renamed(&step.goal.names, |name| name.trim_start_matches(UNSHOWN).to_owned());
    }
}

/// The conjuncts in order. Those that share a variable stay together, since neither says alone
/// what it says there.
pub fn independent_parts(solver: &mut Solver, goal: &Named) -> Vec<Term> {
    let shared = solver.query_formula(&goal.term, &goal.names).free_variables();
    let conjuncts = conjuncts(&goal.term);
    let mut groups: Vec<(VarSet, Vec<usize>)> = Vec::new();
    for (place, conjunct) in conjuncts.iter().enumerate() {
        let is_shared = |var: &VarId| shared.contains(var);
        let own: VarSet = conjunct.var_occurrences().filter(is_shared).collect();
        let mut group = (own.clone(), vec![place]);
        for (variables, places) in groups.extract_if(.., |it| !it.0.is_disjoint(&own)) {
            group.0.extend(variables);
            group.1.extend(places);
        }
        group.1.sort_unstable();
        groups.push(group);
    }
    groups.sort_by_key(|(_, places)| places.first().copied());
    let joined = |(_, places): (_, Vec<usize>)| {
        let last_first = places.into_iter().rev().map(|place| conjuncts[place].clone());
        last_first.reduce(|rest, first| Term::new(sym::COMMA, [first, rest]))
    };
    groups.into_iter().filter_map(joined).collect()
}

fn conjuncts(goal: &Term) -> Vec<&Term> {
    let (mut pending, mut found) = (vec![goal], Vec::new());
    while let Some(goal) = pending.pop() {
        match goal.parts() {
            Some((sym::COMMA, [first, rest])) => pending.extend([rest, first]),
            _ => found.push(goal),
        }
    }
    found
}
