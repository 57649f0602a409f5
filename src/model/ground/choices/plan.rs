//! Which goals of a conjunction can find values for its variables next.

use super::modes::{Binding, needed_variables};
use super::narrowing::Aim;
use crate::logic::{Condition, Formula, VarSet, is_test};
use crate::model::ground::Grounder;
use crate::store::Side;
use crate::term::Term;

/// What is put up with, once nothing better can run.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Leniency {
    None,
    /// A predicate's list of atoms stands for it, though it needs an argument that is unbound.
    Lists,
    /// Goals run in Prolog's order, with whatever is unbound.
    Prolog,
}

enum Manner {
    Solved,
    Expanded,
    Waits,
}

/// The next step, by the places of conjuncts.
pub enum Plan {
    /// The solver runs these together, in this order.
    Solve(Vec<usize>),
    /// The grounder takes this one apart.
    Expand(usize),
}

/// A conjunction, and what it is narrowed for.
#[derive(Clone, Copy)]
pub struct Conjunction<'c> {
    pub parts: &'c [Condition],
    /// The variables that must get values, whether or not a part still has them.
    pub needed: &'c VarSet,
    pub aim: Aim,
}

impl Grounder<'_> {
    /// A goal that waits is passed over. One that binds keeps its place before the later goals
    /// that share an unbound variable with it, since Prolog's built-ins depend on that order.
    pub(super) fn plan(&mut self, whole: Conjunction, leniency: Leniency) -> Option<Plan> {
        let free: Vec<_> = whole.parts.iter().map(Condition::free_variables).collect();
        let mut unbound: VarSet = free.iter().flatten().copied().collect();
        let (mut solved, mut is_taken) = (Vec::new(), vec![false; free.len()]);
        loop {
            let (before, mut held, mut expanded) = (solved.len(), VarSet::default(), None);
            for (at, part) in whole.parts.iter().enumerate() {
                if is_taken[at] {
                    continue;
                }
                let own = &free[at] & &unbound;
                let is_private = || {
                    let others = free.iter().enumerate().filter(|it| it.0 != at).map(|it| it.1);
                    others.chain([whole.needed]).all(|it| it.is_disjoint(&own))
                };
                match self.manner(part, &own, is_private, whole, leniency) {
                    Manner::Waits => {}
                    _ if !own.is_disjoint(&held) => held.extend(own),
                    Manner::Expanded => {
                        expanded.get_or_insert(at);
                        held.extend(own);
                    }
                    Manner::Solved => {
                        unbound.retain(|var| !own.contains(var));
                        is_taken[at] = true;
                        solved.push(at);
                    }
                }
            }
            if solved.is_empty() {
                return expanded.map(Plan::Expand);
            } else if solved.len() == before {
                return Some(Plan::Solve(solved));
            }
        }
    }

    /// Whether the atom has no argument bound, while another goal has one and binds all of these
    /// variables, as `in(X, b)` does for `reached(X)`.
    fn has_narrower(&self, atom: &Term, own: &VarSet, whole: Conjunction) -> bool {
        let is_narrower = |part: &Condition| match part {
            Condition::Literal(Side::Proof, other) => {
                other.functor().is_some_and(|it| self.choices.roles.enumerable.contains(&it))
                    && other.args().iter().any(Term::is_ground)
                    && own.is_subset(&part.free_variables())
            }
            _ => false,
        };
        !atom.args().iter().any(Term::is_ground) && whole.parts.iter().any(is_narrower)
    }

    /// `own` are the part's unbound variables, which are private if nothing else has them.
    fn manner(
        &mut self,
        part: &Condition,
        own: &VarSet,
        is_private: impl Fn() -> bool,
        whole: Conjunction,
        leniency: Leniency,
    ) -> Manner {
        let when = |can_run, manner| if can_run { manner } else { Manner::Waits };
        let (is_fixed, is_lenient) = (self.is_fixed(part), leniency == Leniency::Prolog);
        let needs = &self.choices.roles.needs;
        // A head's atoms are those that hold when each is asked about alone.
        let tests_head = |binding: &Binding| {
            whole.aim == Aim::Heads
                && !is_lenient
                && binding.tested.iter().any(|it| own.contains(it) && whole.needed.contains(it))
        };
        let binding = || Binding::after(&part.to_formula(), needs);
        let is_bound = |term: &Term| term.var_occurrences().all(|var| !own.contains(&var));
        match part {
            Condition::If(..) | Condition::Test(Side::Proof, Formula::Builtin(_)) if !is_fixed => {
                when(!tests_head(&binding()), Manner::Expanded)
            }
            _ if own.is_empty() => when(is_fixed, Manner::Solved),
            Condition::Literal(_, atom) if !is_fixed && self.has_narrower(atom, own, whole) => {
                Manner::Waits
            }
            Condition::Literal(side, atom) => {
                let Some(predicate) = atom.functor().and_then(|it| self.outline.get(it)) else {
                    return Manner::Waits;
                };
                let is_listable = *side == Side::Proof || predicate.world.adds_nothing();
                if self.choices.roles.unaided.contains(&predicate.functor) {
                    let is_ready = leniency >= Leniency::Lists
                        || needed_variables(atom, needs).is_disjoint(own);
                    let has_list =
                        self.choices.candidates.contains_key(&(predicate.functor, *side));
                    return when(is_listable && is_ready && has_list, Manner::Expanded);
                }
                when((is_listable || is_lenient) && !tests_head(&binding()), Manner::Solved)
            }
            Condition::Test(Side::Proof, Formula::Equal(a, b)) => {
                when(is_bound(a) || is_bound(b) || is_lenient, Manner::Solved)
            }
            Condition::Test(Side::Proof, Formula::Builtin(call)) => match call.inputs() {
                Some(inputs) => {
                    let is_ready = inputs.is_disjoint(own) || is_test(&call.goal) && is_private();
                    when(is_ready, Manner::Solved)
                }
                None => when(!tests_head(&binding()), Manner::Solved),
            },
            Condition::Test(_, Formula::Arithmetic(_) | Formula::Wary(..) | Formula::Call(_)) => {
                when(is_fixed, Manner::Solved)
            }
            Condition::Or(_) | Condition::Exists(..) if !is_fixed => Manner::Expanded,
            Condition::Or(_) | Condition::Exists(..) | Condition::If(..) => {
                let (binding, chooses) =
                    (binding(), part.any(&mut |it| matches!(it, Condition::If(..))));
                let binds_all = own.is_subset(&binding.bound) && own.is_disjoint(&binding.tested);
                when((binds_all || chooses || is_lenient) && !tests_head(&binding), Manner::Solved)
            }
            _ => Manner::Waits,
        }
    }
}
