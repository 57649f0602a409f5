//! Finds the `:- world(...)` declarations that would settle an unknown goal, by trying them.

use super::Explainer;
use super::report::Remedy;
use crate::explain::inquiry::{Named, functor_of};
use crate::explain::oracle::soft;
use crate::runtime::solver::{Error, Value};
use crate::store::{Side, Supposition, World};
use crate::term::{Functor, Term};

/// Each trial solves the goal again, so a longer list of declarations is not whittled down.
const MAX_TRIALS: usize = 8;

/// A declaration that might settle the goal.
#[derive(Clone, Copy)]
pub struct Suspect {
    world: World,
    /// It would turn a missing fact into a false one, so it is a last resort.
    denies_facts: bool,
}

impl Explainer<'_, '_> {
    /// Notes an open predicate at which a search stopped.
    pub(super) fn suspect(&mut self, atom: &Term, has_matching_rule: bool) {
        let (functor, store) = (functor_of(atom), self.inquiry.store());
        let [proofs, refutations] = Side::BOTH.map(|side| store.clause_count(functor, side));
        let is_asked =
            store.is_askable(functor) || store.key_of(functor).is_some() || store.is_input(functor);
        let suspect = if has_matching_rule || store.shape(functor).has_rule {
            let world = World::settling(!self.inquiry.profile(atom).is_impure(), false);
            Suspect { world, denies_facts: !has_matching_rule }
        } else if proofs > 0 && refutations == 0 && !is_asked {
            Suspect { world: World::settling(false, false), denies_facts: true }
        } else {
            return;
        };
        self.suspects.entry(functor).or_insert(suspect);
    }

    /// Notes an open predicate whose known solutions all led nowhere.
    pub(super) fn suspect_guard(&mut self, functor: Functor, has_one_value: bool) {
        let world = World::settling(false, has_one_value);
        self.suspects.insert(functor, Suspect { world, denies_facts: false });
    }

    pub(super) fn remedy(&mut self, goal: &Named) -> Result<Option<Remedy>, Error> {
        let declaration = |(&functor, suspect): (&Functor, &Suspect)| (functor, suspect.world);
        let mild: Vec<_> = self
            .suspects
            .iter()
            .filter(|(_, suspect)| !suspect.denies_facts)
            .map(declaration)
            .collect();
        let every: Vec<_> = self.suspects.iter().map(declaration).collect();
        let last_resort = (every.len() > mild.len() && every.len() <= MAX_TRIALS).then_some(every);
        for worlds in [mild].into_iter().chain(last_resort) {
            let Some(mut remedy) = self.settled_by(goal, worlds)? else { continue };
            let trials = if remedy.worlds.len() <= MAX_TRIALS { remedy.worlds.len() } else { 0 };
            for needless in (0..trials).rev() {
                let fewer = [&remedy.worlds[..needless], &remedy.worlds[needless + 1..]].concat();
                remedy = self.settled_by(goal, fewer)?.unwrap_or(remedy);
            }
            return Ok(Some(remedy));
        }
        Ok(None)
    }

    fn settled_by(
        &mut self,
        goal: &Named,
        worlds: Vec<(Functor, World)>,
    ) -> Result<Option<Remedy>, Error> {
        if worlds.is_empty() {
            return Ok(None);
        }
        let store = self.inquiry.solver.store_mut();
        let before = store.supposed();
        worlds
            .iter()
            .for_each(|&(functor, world)| store.suppose(Supposition::World(functor, world)));
        let value = self.inquiry.value(goal);
        self.inquiry.solver.store_mut().withdraw_to(before);
        let settled = soft(value)?.filter(|value| matches!(value, Value::True | Value::False));
        Ok(settled.map(|value| Remedy { worlds, value }))
    }
}
