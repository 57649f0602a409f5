//! How each side of a predicate is searched: directly, through a table, or by a walk.

use super::Lowerer;
use crate::logic::{CallGroup, Formula, PredId, SideId, Traits, Use};
use crate::store::Side;

#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub(super) enum Plan {
    #[default]
    Direct,
    Tabled,
    /// Through a table that keeps one answer for each key.
    Moded,
    /// Only a ground call is tabled, so that any other may leave its goals waiting.
    TabledIfGround,
    /// Every recursive call is a last call, so a depth-first walk that skips the calls it has seen
    /// finds the answers. A table for each call would take quadratic space.
    Walk,
}

impl Lowerer<'_> {
    pub(super) fn plan(&self, id: SideId) -> Plan {
        self.predicates.get(&id.predicate).map_or(Plan::Direct, |it| it.plans[id.side.index()])
    }

    pub(super) fn analyse(&mut self, id: PredId) {
        self.logic.analyse([id]);
        self.plan_new_groups();
    }

    pub(super) fn traits(&mut self, formula: &Formula) -> Traits {
        let traits = self.logic.traits(formula);
        self.plan_new_groups();
        traits
    }

    #[inline]
    pub(super) fn plan_new_groups(&mut self) {
        if !self.logic.new_groups.is_empty() {
            self.spoiled.clear();
            std::mem::take(&mut self.logic.new_groups).iter().for_each(|it| self.plan_group(it));
        }
    }

    fn plan_group(&mut self, group: &CallGroup) {
        // A walk goes from clause to clause, so it cannot take in what a world adds.
        let by_world = |id: &PredId| {
            let profile = self.logic.profile(*id);
            profile.recursions[Side::Refutation.index()].filter(|_| !profile.world.adds_nothing())
        };
        let unwalkable: Vec<_> = group.iter().filter_map(|(id, _)| by_world(id)).collect();
        for &(id, ref rules) in group {
            let (mut cost, functor) = (self.cost(id, rules), self.logic.functor(id));
            let profile = self.logic.profile(id);
            let is_declared = profile.is_defined && self.logic.store.is_tabled(functor);
            let is_remembered = profile.may_be_tabled
                && !profile.traits.may_not_end
                && cost.is_worth_remembering(functor.arity);
            let plans = Side::BOTH.map(|side| match profile.recursions[side.index()] {
                _ if profile.is_amount => Plan::Direct,
                _ if profile.is_moded && side == Side::Proof => Plan::Moded,
                Some(_) if is_declared => Plan::Tabled,
                None if is_declared && side == Side::Proof => Plan::Tabled,
                Some(recursion) if profile.may_be_tabled => {
                    let may_walk = recursion.hardest == Use::Last
                        && !(recursion.is_declared || self.is_portable)
                        && !unwalkable.contains(&recursion);
                    if may_walk { Plan::Walk } else { Plan::Tabled }
                }
                _ if !is_remembered => Plan::Direct,
                _ if functor.arity > 0 && (profile.traits.may_wait || side == Side::Refutation) => {
                    Plan::TabledIfGround
                }
                _ => Plan::Tabled,
            });
            if plans[Side::Proof.index()] != Plan::Direct {
                cost = cost.remembered();
            }
            let cheap_steps = self.steps_if_cheap(id, rules);
            let lowered = self.lowered(id);
            lowered.cheap_steps = cheap_steps;
            (lowered.plans, lowered.cost, lowered.is_counted) = (plans, cost, false);
        }
    }
}
