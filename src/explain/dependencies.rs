//! Which predicates rest on which, and so what a new fact could change.

use super::inquiry::{Functors, Inquiry};
use crate::logic::{Formula, Scope};
use crate::store::Side;
use crate::term::Functor;

impl Inquiry<'_> {
    /// The declared inputs that have no default, and those named by `:- askable`. With none named,
    /// also those that wait for facts and have no rule.
    pub fn is_askable(&mut self, functor: Functor) -> bool {
        if let Some(input) = self.store().input(functor) {
            return input.default.is_none();
        } else if self.store().is_amount(functor) {
            return false;
        } else if self.store().has_askables() {
            return self.store().is_askable(functor);
        }
        !self.store().shape(functor).has_rule && self.solver.profile(functor).world.awaits_facts()
    }

    /// Whether the predicate is askable, or depends on one that is.
    pub fn may_change(&mut self, functor: Functor) -> bool {
        if !self.changeable.contains_key(&functor) {
            let cone = self.below([functor]);
            let askable: Functors =
                cone.iter().copied().filter(|&it| self.is_askable(it)).collect();
            let changeable = self.above(&askable, &cone);
            self.changeable.extend(cone.into_iter().map(|it| (it, changeable.contains(&it))));
        }
        self.changeable[&functor]
    }

    /// Whether a new fact could change what the formula gives.
    pub fn formula_may_change(&mut self, formula: &Formula) -> bool {
        let mut called = Functors::from_iter(formula.predicates());
        if self.solver.logic().traits(formula).is_opaque {
            called.extend(self.store().functors());
        }
        called.into_iter().any(|it| self.may_change(it))
    }

    /// Whether it can have both sides though nothing that it calls has.
    pub fn may_contradict_itself(&mut self, functor: Functor) -> bool {
        let mut logic = self.solver.logic();
        let (id, mut in_body) = (logic.analysed(functor), false);
        for rule in
            logic.profile(id).world.follows_rules().then(|| logic.rules(id)).iter().flatten()
        {
            rule.body
                .visit(&mut |it| in_body |= it.may_contradict() || matches!(it, Formula::Call(_)));
        }
        let profile = logic.profile(id);
        logic.store.shape(functor).has_clauses[Side::Proof.index()]
            && !profile.is_amount
            && (in_body || profile.has_refuting_clauses() || profile.world.may_contradict())
    }

    /// These predicates, and all that they depend on. A goal that is not known may be any.
    pub fn below(&mut self, functors: impl IntoIterator<Item = Functor>) -> Functors {
        let mut logic = self.solver.logic();
        let mut roots: Vec<_> = functors.into_iter().map(|it| logic.analysed(it)).collect();
        if roots.iter().any(|&it| logic.profile(it).traits.is_opaque) {
            roots.extend(logic.store.functors().map(|it| logic.analysed(it)));
        }
        let own = logic.with_callees(roots).into_iter();
        own.filter(|&it| logic.scope_of(it) == Scope::Program).map(|it| logic.functor(it)).collect()
    }

    /// Those among `within` that are one of these predicates, or depend on one.
    pub fn above(&mut self, functors: &Functors, within: &Functors) -> Functors {
        let mut logic = self.solver.logic();
        let ids: Vec<_> = within.iter().map(|&it| logic.analysed(it)).collect();
        let mut roots: Vec<_> = functors.iter().map(|&it| logic.analysed(it)).collect();
        if !roots.is_empty() {
            roots.extend(ids.iter().filter(|&&it| logic.profile(it).traits.is_opaque));
        }
        let affected = logic.with_callers(roots);
        ids.into_iter().filter(|it| affected.contains(it)).map(|it| logic.functor(it)).collect()
    }
}
