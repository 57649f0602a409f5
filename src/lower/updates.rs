//! What a change to the store does to the units that have been lowered.

use std::rc::Rc;

use smallvec::SmallVec;

use super::plan::Plan;
use super::units::{Kind, Part};
use super::{Lowerer, UnitId};
use crate::logic::{PredId, Scope, SideId};
use crate::store::{Change, Clause, Preset, Shape, Side};
use crate::term::Functor;

pub enum Update {
    /// Only these units, which mirror the side's clauses, gain or lose the clause.
    Mirrors(SmallVec<[UnitId; 2]>),
    /// These must be lowered again.
    Stale(Vec<UnitId>),
}

fn flags(shape: Shape) -> [bool; 4] {
    [
        shape.has_clauses[Side::Refutation.index()],
        shape.has_rule,
        shape.has_compound_fact,
        shape.has_open_fact,
    ]
}

impl Lowerer<'_> {
    fn invalidate(&mut self, roots: impl IntoIterator<Item = PredId>) -> Vec<UnitId> {
        let affected = self.logic.with_callers(roots);
        if affected.is_empty() {
            return Vec::new();
        }
        let mut stale = self.take_goals();
        for id in affected {
            self.logic.forget(id);
            let lowered = self.lowered(id);
            stale.extend(&lowered.units);
            stale.append(&mut lowered.tabled_pieces);
        }
        stale
    }

    fn take_goals(&mut self) -> Vec<UnitId> {
        self.spoiled.clear();
        [std::mem::take(&mut self.lowered_goals), std::mem::take(&mut self.goal_tables)].concat()
    }

    pub fn invalidate_all(&mut self) -> Vec<UnitId> {
        self.logic.system_names.clear();
        let own: Vec<_> =
            self.logic.ids().filter(|&id| self.logic.scope_of(id) == Scope::Program).collect();
        [self.invalidate(own), self.take_goals()].concat()
    }

    /// The units to lower again now that no query is running.
    pub fn take_outdated(&mut self) -> Vec<UnitId> {
        let outdated = std::mem::take(&mut self.outdated);
        self.invalidate(outdated)
    }

    /// Gives the units to lower again.
    pub fn set_tracing(&mut self, is_on: bool) -> Vec<UnitId> {
        if std::mem::replace(&mut self.is_tracing, is_on) == is_on {
            Vec::new()
        } else {
            self.invalidate_all()
        }
    }

    pub fn is_watching(&self) -> bool {
        self.is_watching
    }

    /// Makes the inputs say from now on when a blank is looked for. Gives the units to lower again.
    pub fn watch_blanks(&mut self) -> Vec<UnitId> {
        if std::mem::replace(&mut self.is_watching, true) {
            Vec::new()
        } else {
            self.invalidate_all()
        }
    }

    /// Makes the goals that are compiled in place count towards a bound on depth from now on.
    /// Gives the units to lower again.
    pub fn count_levels(&mut self) -> Vec<UnitId> {
        if std::mem::replace(&mut self.counts_levels, true) {
            Vec::new()
        } else {
            self.invalidate_all()
        }
    }

    /// The units whose tables may depend on the predicate's clauses.
    pub fn dependent_tables(&mut self, functor: Functor) -> Rc<[UnitId]> {
        let id = self.logic.predicate(functor, Scope::Program);
        if let Some(units) = self.spoiled.get(&id) {
            return units.clone();
        }
        let opaque = self.logic.ids().filter(|&it| self.logic.profile(it).traits.is_opaque);
        let mut units = self.goal_tables.clone();
        for affected in self.logic.with_callers(opaque.chain([id])) {
            let Some(lowered) = self.predicates.get(&affected) else { continue };
            units.extend(lowered.units.iter().filter(|_| lowered.plans != [Plan::Direct; 2]));
            units.extend(&lowered.tabled_pieces);
        }
        let units = Rc::<[_]>::from(units);
        self.spoiled.insert(id, units.clone());
        units
    }

    /// `added` is the clause of an [`Change::Added`], if it is still there.
    pub fn update(&mut self, change: Change, added: Option<&Clause>) -> Update {
        let Some(functor) = change.functor().filter(|it| !self.logic.system_names.contains(it))
        else {
            return Update::Stale(self.invalidate_all());
        };
        let Some(id) = self.logic.find(functor) else {
            return Update::Stale(Vec::new());
        };
        let profile = self.logic.profile(id);
        let is_added = matches!(change, Change::Added { .. });
        let side = match change {
            _ if profile.is_amount || self.logic.store.is_amount(functor) => {
                return Update::Stale(self.invalidate([id]));
            }
            // Their procedure ends with a rule that is none of the clauses.
            _ if profile.is_single_sided || self.logic.store.is_single_sided(functor) => {
                return Update::Stale(self.invalidate([id]));
            }
            _ if profile.is_one_column && is_added => return Update::Stale(self.invalidate([id])),
            // Callers resolved the name to the program's predicate, and it may be the library's again.
            _ if !self.logic.store.defines(functor) => return Update::Stale(self.invalidate_all()),
            Change::Added { side, .. } if added.is_none_or(|it| self.is_covered(id, it)) => side,
            Change::Removed { side, .. } if self.survives_removal(id) => side,
            _ => return Update::Stale(self.invalidate([id])),
        };
        let has_proofs = self.logic.store.clause_count(functor, Side::Proof) > 0;
        self.logic.profile_mut(id).shape.has_clauses[Side::Proof.index()] = has_proofs;
        let changed = SideId { predicate: id, side };
        let is_mirror = |unit: &UnitId| match self.units[unit.0].kind {
            Kind::Part(own, Part::Entry) => own == changed && self.entry_is_clauses(changed),
            Kind::Part(own, Part::Clauses | Part::Walk) => own == changed,
            _ => false,
        };
        let units = self.predicates.get(&id).into_iter().flat_map(|it| &it.units);
        Update::Mirrors(units.copied().filter(is_mirror).collect())
    }

    fn survives_removal(&mut self, id: PredId) -> bool {
        let (functor, profile) = (self.logic.functor(id), self.logic.profile(id));
        let (before, now) = (flags(profile.shape), flags(self.logic.store.shape(functor)));
        let has_rules = profile.shape.has_rule || profile.shape.has_open_fact;
        let (rule_count, follows_rules) =
            (self.logic.store.rule_count(functor), profile.world.follows_rules());
        if rule_count != profile.rule_count && (follows_rules || !self.keeps_its_kind(id))
            || self.logic.store.preset() == Preset::Rulebook && before[..2] != now[..2]
        {
            return false;
        }
        if has_rules || before != now {
            self.outdated.insert(id);
        }
        self.logic.profile_mut(id).rule_count = rule_count;
        true
    }

    /// Whether it is sure that the loss of a rule changes no world and no table: those depend on
    /// cuts, side effects and growing terms. The rules are read only until each is accounted for.
    fn keeps_its_kind(&mut self, id: PredId) -> bool {
        let (profile, store) = (self.logic.profile(id), self.logic.store);
        if store.preset() == Preset::Prolog {
            return true;
        } else if profile.is_recursive && profile.traits.may_not_end {
            return false;
        }
        let mut unexplained =
            [profile.has_cut, profile.traits.has_effects, profile.traits.is_opaque];
        let mut rules = store.rules(self.logic.functor(id));
        while unexplained.contains(&true) {
            let Some((_, clause)) = rules.next() else { return false };
            let formula = self.logic.scope_clause(&clause, Scope::Program).formula;
            let traits = self.logic.known_traits(&formula, Scope::Program);
            let found = [formula.has_cut(), traits.has_effects, traits.is_opaque];
            unexplained.iter_mut().zip(found).for_each(|(it, found)| *it &= !found);
        }
        true
    }

    /// Whether all that is known of the predicate still holds with this clause.
    fn is_covered(&mut self, id: PredId, clause: &Clause) -> bool {
        let profile = self.logic.profile(id);
        let (before, now) = (flags(profile.shape), flags(self.logic.store.shape(clause.functor())));
        if !profile.is_defined || before.iter().zip(now).any(|(before, now)| now && !before) {
            return false;
        } else if clause.is_fact() && clause.head.is_ground() {
            return profile.has_ground_facts
                || clause.side == Side::Refutation
                || !profile.world.follows_rules();
        } else if profile.world.follows_rules() {
            return false;
        }
        let rule = self.logic.rule(None, clause.clone(), Scope::Program);
        let (callees, mut is_prolog) = (self.logic.callees(&rule.body), true);
        rule.body.visit(&mut |part| is_prolog &= part.is_prolog());
        let is_known = |callee: &PredId| {
            let profile = self.logic.profile(id);
            let is_recursion = self.logic.profile(*callee).group == profile.group;
            profile.callees.contains(callee)
                && (!is_recursion
                    || profile.has_cut
                    || self.logic.store.preset() == Preset::Prolog
                        && !self.logic.store.is_tabled(clause.functor()))
        };
        if !is_prolog || !callees.iter().all(is_known) {
            return false;
        }
        let mut traits = self.logic.rule_traits(&rule, Scope::Program);
        traits |= self.logic.profile(id).traits;
        self.outdated.insert(id);
        self.logic.profile_mut(id).rule_count += 1;
        traits == self.logic.profile(id).traits
            && (self.logic.profile(id).has_cut || !rule.body.has_cut())
    }
}
