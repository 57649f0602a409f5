//! Whether every way to fill the blanks gives a goal the same value.

use super::assumption::Assumption;
use super::network::Bound;
use super::residue::Residue;
use super::sets::SetSearch;
use crate::explain::inquiry::functor_of;
use crate::explain::opaque::has_opaque;
use crate::logic::Truth;
use crate::runtime::solver::{Error, Value};
use crate::sat::{GateId, Lit};
use crate::store::Side;

const EFFORT: u64 = 20_000;

impl Residue<'_, '_> {
    /// None also where the search could not tell. A gate that is true proves its side however much
    /// was left out, so a value that is given is right.
    pub fn certain_value(&mut self) -> Result<Option<Value>, Error> {
        // That there will be an answer does not say what it is.
        if self.shows_variables() {
            return Ok(None);
        }
        let [is_true, is_false] = Side::BOTH.map(|side| self.is_certain(side));
        Ok(match (is_true?, is_false?) {
            (true, false) => Some(Value::True),
            (false, true) => Some(Value::False),
            _ => None,
        })
    }

    /// It looks for a filling that makes no contradiction, and does not give the goal this side.
    fn is_certain(&mut self, side: Side) -> Result<bool, Error> {
        let goal = self.goal[side.index()];
        if goal.is_constant() {
            return Ok(goal == GateId::TRUE);
        }
        let unwanted = [goal].into_iter().chain(self.conflicts.iter().copied());
        let demands = unwanted.map(|gate| (gate, Bound::AtLeast(Truth::Yes))).collect();
        let mut search = SetSearch::meeting(self, demands, EFFORT);
        for id in search.residue.assumptions.ids() {
            let known = &search.residue.assumptions;
            let (own, sources) = (known[id].clone(), known.sources(&known[id]));
            let opposite = known.all.get_index_of(&own.opposite());
            let is_needed = match &own {
                Assumption::Fact(side, atom)
                    if search.residue.inquiry.world(atom).has_one_value() =>
                {
                    // Elsewhere, an interview may be told that there is no value.
                    let store = search.residue.inquiry.store();
                    (store.is_rulebook() || store.is_input(functor_of(atom)))
                        && *side == Side::Proof
                        && !has_opaque(&search.residue.inquiry.as_blank(atom))
                }
                Assumption::Fact(_, atom) => opposite.is_some() && !has_opaque(atom),
                Assumption::Test(..) => true,
            };
            let outcomes = [id.0].into_iter().chain(opposite).map(|it| search.assumed[it]);
            let clause: Vec<Lit> =
                outcomes.chain(sources.iter().map(|it| !search.assumed[it.0])).collect();
            if is_needed {
                search.sat.require(clause);
            }
        }
        Ok(matches!(search.next_fitting(None)?, Ok(None)))
    }
}
