//! Ways to reduce a claim about every value to finitely many claims.

use super::bindings::Bindings;
use super::inquiry::Inquiry;
use super::instances::Instance;
use super::opaque::has_opaque;
use crate::logic::{Case, Condition, Formula, Guard, VarSet, Wariness, has_range};
use crate::store::Side;
use crate::term::{Term, VarId};

const FEW_CONSTANTS: usize = 4;

/// One way to show `Forall(vars, body)`.
pub enum Reduction {
    /// The claim is the same as this simpler one.
    Rewritten(Condition),
    Guarded(Guarded),
    /// One atom has that side whatever its variables stand for.
    Everywhere(Side, Term),
}

/// The claim holds outright except at the solutions of its guard, where the rest must hold.
pub struct Guarded {
    pub guard: Condition,
    /// The guard rules out other values only once it has a solution.
    pub functional: bool,
    /// Its guard lists an input's or an amount's instances, which may be a whole table's.
    is_unchecked: bool,
    vars: Vec<VarId>,
    rest: Condition,
}

impl Guarded {
    pub fn rest_at(&self, solution: &Bindings) -> Condition {
        let left_open = self.vars.iter().flat_map(|&var| solution.value(var).variables());
        Condition::forall(left_open.collect::<VarSet>(), self.rest.apply(solution))
    }
}

/// The claim at one value of its first variable.
pub fn at_value(vars: &[VarId], body: &Condition, value: &Term) -> Condition {
    let binding = vars.iter().take(1).map(|&var| (var, value.clone())).collect();
    Condition::forall(vars.to_vec(), body.apply(&binding))
}

impl Inquiry<'_> {
    /// The reductions that need no universe, best first. Ask [`Inquiry::makes_progress`] of each.
    pub fn reductions(&mut self, vars: &[VarId], body: &Condition) -> Vec<Reduction> {
        let (vars, parts) = &self.flattened(vars, body);
        let simpler = Condition::narrowed(vars.clone(), Condition::or(parts.clone()));
        if vars.is_empty() || !matches!(simpler, Condition::Forall(..)) {
            return vec![Reduction::Rewritten(simpler)];
        }
        let others = |at: usize| [&parts[..at], &parts[at + 1..]].concat();
        let (mut reductions, mut last_resorts) = (Vec::new(), Vec::new());
        for (at, part) in parts.iter().enumerate() {
            let guarded = |guard, functional, rest| {
                let (vars, rest) = (vars.clone(), Condition::or(rest));
                Reduction::Guarded(Guarded { guard, functional, is_unchecked: false, vars, rest })
            };
            let is_given = |term: &Term| term.var_occurrences().all(|var| !vars.contains(&var));
            let guard = self.solver.logic().guard(part);
            match &guard {
                // The part stays in the claim, so a solution that binds nothing would bring it back.
                Some(Guard::Solutions { goal, is_exact: false }) if self.may_bind_nothing(goal) => {
                }
                Some(Guard::Solutions { goal, is_exact }) if has_inputs(goal, at, is_given) => {
                    reductions.push(guarded(
                        goal.clone(),
                        false,
                        if *is_exact { others(at) } else { parts.clone() },
                    ))
                }
                Some(Guard::Wary(goal @ Formula::Arithmetic(it)))
                    if it.result().is_some_and(|it| it.as_var().is_some() && !is_given(it))
                        && it.inputs().iter().all(|var| !vars.contains(var)) =>
                {
                    reductions.push(guarded(
                        Condition::Test(Side::Proof, goal.clone()),
                        true,
                        others(at),
                    ));
                }
                Some(Guard::OneValue(atom) | Guard::Input(atom))
                    if let [keys @ .., value] = atom.args()
                        && self.world(atom).has_one_value()
                        && keys.iter().all(is_given) =>
                {
                    // The guard asks for any value, since one of another shape settles the claim too.
                    let (mut lookup, mut rest) = (atom.clone(), others(at));
                    if value.as_var().is_none() {
                        lookup = self.with_any_value(atom);
                        let found = lookup.args()[keys.len()].clone();
                        rest.insert(
                            0,
                            Condition::Test(Side::Refutation, Formula::Equal(found, value.clone())),
                        );
                    }
                    reductions.push(guarded(Condition::Literal(Side::Proof, lookup), true, rest));
                }
                Some(Guard::Clauses(atom)) if last_resorts.is_empty() => {
                    last_resorts.push((atom.clone(), at))
                }
                _ => {}
            }
            if let Some(instances) = guard.and_then(|it| self.open_instances(it, vars)) {
                let (vars, rest) = (vars.clone(), Condition::or(parts.clone()));
                let listed =
                    Guarded { guard: instances, functional: false, is_unchecked: true, vars, rest };
                reductions.push(Reduction::Guarded(listed));
            }
        }
        reductions.extend(parts.iter().filter_map(|part| match part {
            Condition::Literal(side, atom) => Some(Reduction::Everywhere(*side, atom.clone())),
            _ => None,
        }));
        let split = |(at, part)| by_cases(vars, part, &others(at));
        reductions.extend(parts.iter().enumerate().find_map(split).map(Reduction::Rewritten));
        // A few instances say it more directly than the clauses behind them do.
        if !last_resorts.is_empty()
            && self.universe_for(body).is_some_and(|it| it.len() <= FEW_CONSTANTS)
        {
            last_resorts.clear();
        }
        let unfold = |(atom, at)| Reduction::Rewritten(self.unfolded(vars, &atom, &others(at)));
        reductions.extend(last_resorts.into_iter().map(unfold));
        reductions
    }

    /// The goal that lists the rows and the values at which an input or an amount may not be refuted.
    fn open_instances(&mut self, guard: Guard, vars: &[VarId]) -> Option<Condition> {
        let goal = match guard {
            Guard::Input(atom) => Formula::Atom(atom),
            Guard::Wary(goal) => goal,
            _ => return None,
        };
        let is_usable = goal.free_variables().iter().any(|var| vars.contains(var))
            && !has_opaque(&goal.to_term());
        let instances = Condition::Test(Side::Proof, goal.wary(Wariness::Unrefuted));
        is_usable.then_some(instances)
    }

    /// Whether a reduction makes the claim smaller. It is asked only when that one's turn comes.
    pub fn makes_progress(&mut self, reduction: &Reduction) -> bool {
        !matches!(reduction, Reduction::Guarded(it) if it.is_unchecked && self.may_bind_nothing(&it.guard))
    }

    fn may_bind_nothing(&mut self, goal: &Condition) -> bool {
        let found = self.solutions(goal, super::oracle::ALL).unwrap_or_default();
        found.iter().any(|(solution, _)| solution.leaves_free(goal.free_variables()))
    }

    /// The disjuncts, with all their variables quantified at once and their guards laid bare.
    fn flattened(&mut self, vars: &[VarId], body: &Condition) -> (Vec<VarId>, Vec<Condition>) {
        let (mut vars, mut parts, mut pending) = (vars.to_vec(), Vec::new(), vec![body.clone()]);
        while let Some(part) = pending.pop() {
            match part {
                Condition::Or(inner) => pending.extend(inner.into_iter().rev()),
                Condition::Written(side, formula)
                    if formula.is_transparent() && !formula.is_shared() =>
                {
                    pending.push(Condition::opened(&formula, side))
                }
                Condition::Test(side, Formula::Wary(Wariness::Given(terms), inner))
                    if terms.iter().all(|it| it.is_ground() && !has_range(it)) =>
                {
                    pending.push(Condition::of(&inner, side))
                }
                Condition::Forall(own, inner) if self.solver.logic().guard(&inner).is_some() => {
                    // A copy of it elsewhere in the claim has the same variables, so they are renamed.
                    let new: Vec<_> = own.iter().map(|&it| self.fresh(self.name_of(it))).collect();
                    vars.extend(&new);
                    parts.push(
                        inner.apply(&own.into_iter().zip(new.into_iter().map(Term::Var)).collect()),
                    );
                }
                part => parts.push(part),
            }
        }
        (vars, parts)
    }

    /// A complete predicate that gives the variables their values is replaced by its clauses.
    fn unfolded(&mut self, vars: &[VarId], atom: &Term, others: &[Condition]) -> Condition {
        let case = |Instance { body, bindings, head, .. }: Instance| {
            let rest = Condition::or(others.to_vec()).apply(&bindings);
            let own = &body.free_variables() - &head.var_occurrences().collect::<VarSet>();
            let shared: VarSet =
                vars.iter().flat_map(|&it| bindings.value(it).variables()).collect();
            let refuted = Condition::labelled(&Formula::some(own, body), Side::Refutation);
            match refuted {
                Condition::Forall(own, refuted) => Condition::forall(
                    shared.into_iter().chain(own),
                    Condition::or([*refuted, rest]),
                ),
                refuted => Condition::forall(shared, Condition::or([refuted, rest])),
            }
        };
        Condition::And(self.instances(Side::Proof, atom).into_iter().map(case).collect())
    }
}

/// Whether a guard can be run with the quantified variables unbound.
fn has_inputs(guard: &Condition, place: usize, is_given: impl Fn(&Term) -> bool) -> bool {
    // An if-then-else would settle on the first value that passes its test.
    let chooses = |case: &Case<Condition>| !is_given(&case.test.to_term());
    if guard.any(&mut |it| matches!(it, Condition::If(cases, _) if cases.iter().any(chooses))) {
        return false;
    }
    let Condition::Test(_, Formula::Builtin(call)) = guard else { return true };
    match call.goal.shape() {
        Some(("is" | "member", [_, input])) => is_given(input),
        Some(("between", [low, high, _])) => is_given(low) && is_given(high),
        _ => place == 0,
    }
}

/// The claim as one for each part of a conjunction, or for each branch of an if-then-else.
fn by_cases(vars: &[VarId], part: &Condition, others: &[Condition]) -> Option<Condition> {
    let with = |case: &Condition| {
        Condition::forall(vars.to_vec(), Condition::or([case].into_iter().chain(others).cloned()))
    };
    let (own, choice) = match part {
        Condition::And(parts) => return Some(Condition::And(parts.iter().map(with).collect())),
        Condition::Written(side, formula) if !formula.is_shared() => {
            return Some(with(&Condition::opened(formula, *side)));
        }
        Condition::Exists(own, choice) => (&own[..], &**choice),
        choice => (&[][..], choice),
    };
    let Condition::If(cases, otherwise) = choice else { return None };
    if cases
        .iter()
        .all(|it| !it.soft && vars.iter().all(|var| !it.test.free_variables().contains(var)))
    {
        let cases = cases.iter().map(|it| Case { then: with(&it.then), ..it.clone() }).collect();
        return Some(Condition::exists(
            own.to_vec(),
            Condition::If(cases, Box::new(with(otherwise))),
        ));
    }
    own.is_empty().then(|| with(&Condition::by_tests(cases, otherwise)))
}
