//! The residue of a claim about every value.

use super::residue::{Assuming, Residue};
use crate::explain::inquiry::functor_of;
use crate::explain::opaque::has_opaque;
use crate::explain::oracle::soft;
use crate::explain::universal::{Guarded, Reduction, at_value};
use crate::logic::Condition;
use crate::runtime::solver::Error;
use crate::sat::GateId;
use crate::store::Side;
use crate::term::{Term, VarId};

/// With a blank to ask for instead, a built-in guard that has more solutions than this is not used.
const MOST_ALTERNATIVES: usize = 256;
/// And the universe is not, if it is larger than this.
const SMALL_UNIVERSE: usize = 64;

#[derive(Clone, Copy)]
struct Unreduced<'a> {
    vars: &'a [VarId],
    body: &'a Condition,
    /// Whether the value of some blank would settle it.
    has_blank: bool,
}

impl Residue<'_, '_> {
    pub(super) fn every(&mut self, vars: &[VarId], body: &Condition) -> Result<GateId, Error> {
        let mut reductions = self.inquiry.reductions(vars, body);
        reductions.retain(|it| self.inquiry.makes_progress(it));
        self.reduced(&mut reductions.into_iter(), Unreduced { vars, body, has_blank: false })
    }

    /// Each reduction implies the claim, and one that is equivalent to it ends the search.
    fn reduced(
        &mut self,
        reductions: &mut dyn Iterator<Item = Reduction>,
        claim: Unreduced,
    ) -> Result<GateId, Error> {
        let enough = match reductions.next() {
            None => return self.over_range(claim),
            Some(Reduction::Rewritten(simpler)) => return self.gate(&simpler),
            Some(Reduction::Everywhere(side, atom)) => self.everywhere(side, atom)?,
            Some(Reduction::Guarded(guarded)) if guarded.functional => {
                return self.at_one_value(&guarded, reductions, claim);
            }
            Some(Reduction::Guarded(guarded)) => {
                match soft(self.ways_under_negation(&guarded.guard))? {
                    Some(ways)
                        if claim.has_blank
                            && ways.len() > MOST_ALTERNATIVES
                            && matches!(guarded.guard, Condition::Test(..)) =>
                    {
                        self.is_partial = true;
                        GateId::FALSE
                    }
                    Some(ways) => {
                        let mut cases = Vec::new();
                        for (bindings, guard) in ways {
                            // An assumed fact can give the guard a new solution, so each is conditional.
                            let either = vec![
                                self.circuit.not(guard),
                                self.gate(&guarded.rest_at(&bindings))?,
                            ];
                            cases.push(self.circuit.or(either));
                        }
                        return Ok(self.circuit.and(cases));
                    }
                    None => GateId::FALSE,
                }
            }
        };
        let later = if enough == GateId::TRUE { enough } else { self.reduced(reductions, claim)? };
        Ok(self.circuit.or(vec![enough, later]))
    }

    /// A functional guard says nothing until it has a value, and then it says all.
    fn at_one_value(
        &mut self,
        guarded: &Guarded,
        later: &mut dyn Iterator<Item = Reduction>,
        claim: Unreduced,
    ) -> Result<GateId, Error> {
        let (mut enough, mut blanks) = (Vec::new(), Vec::new());
        for (bindings, guard) in self.ways_under_negation(&guarded.guard)? {
            let both = vec![guard, self.gate(&guarded.rest_at(&bindings))?];
            enough.push(self.circuit.and(both));
            blanks.extend((guard != GateId::TRUE).then_some(guard));
        }
        // Nobody should be asked to deny the values of a blank one by one.
        let facts = self.assuming.min(Assuming::NoDenials);
        let otherwise =
            self.assuming(facts, |it| it.reduced(later, Unreduced { has_blank: true, ..claim }))?;
        let is_filled = self.circuit.or(blanks);
        let both = vec![self.circuit.not(is_filled), otherwise];
        enough.push(self.circuit.and(both));
        Ok(self.circuit.or(enough))
    }

    fn over_range(
        &mut self,
        Unreduced { vars, body, has_blank }: Unreduced,
    ) -> Result<GateId, Error> {
        match self.inquiry.universe_for(body) {
            None if has_blank => return Ok(GateId::FALSE),
            // A blank may be filled with a value that the program does not name.
            _ if has_blank && self.inquiry.store().is_rulebook() => return Ok(GateId::FALSE),
            // Nothing shows that the claim fails either.
            None => {
                self.is_partial = true;
                return Ok(GateId::UNDEFINED);
            }
            Some(universe) if has_blank && universe.len() > SMALL_UNIVERSE => {
                let claim = Condition::forall(vars.to_vec(), body.clone());
                let holds = !has_opaque(&claim.to_term()) && self.inquiry.holds(&claim)?;
                return Ok(GateId::constant(holds));
            }
            Some(_) => {}
        }
        // A fact for each constant is no answer where the blank may hold something else.
        let facts = if has_blank { self.assuming.min(Assuming::NoMore) } else { self.assuming };
        let mut instances = Vec::new();
        for (value, exists) in self.range() {
            let instance = at_value(vars, body, &value);
            let holds = self.assuming(facts, |it| it.at(&value, |it| it.gate(&instance)))?;
            let absent = self.circuit.not(exists);
            instances.push(self.circuit.or(vec![absent, holds]));
        }
        Ok(self.circuit.and(instances))
    }

    /// The gate for a literal's holding as it does now, with its variables left unbound.
    fn everywhere(&mut self, side: Side, atom: Term) -> Result<GateId, Error> {
        let literal = Condition::Literal(side, atom.clone());
        if has_opaque(&atom) || !self.inquiry.holds_generally(&literal)? {
            return Ok(GateId::FALSE);
        } else if !self.inquiry.may_change(functor_of(&atom)) {
            return Ok(GateId::TRUE);
        }
        // A new fact may undo it.
        let mut ways = soft(self.ways(&literal))?.unwrap_or_default();
        ways.retain(|(bindings, _)| bindings.leaves_free(atom.variables()));
        Ok(self.any_of(ways))
    }
}
