//! Where a program could tell that a table which it did not ask for has dropped a repeated answer.
//!
//! A goal is *counted* if each of its solutions leaves a trace: it is inside `findall` or an
//! aggregate, or ahead of a side effect with no cut between them.

use super::Lowerer;
use super::plan::Plan;
use crate::logic::{Condition, Formula, PredId, Scope, SideId};
use crate::store::{Preset, Side};
use crate::term::Term;

/// What has been found to be counted.
#[derive(Clone, Copy)]
pub enum Counted {
    Predicate(PredId),
    /// A goal that is known only when it runs.
    Anything,
}

/// Whether a repeated solution of this built-in's goal can change its result.
pub fn counts_solutions(goal: &Term) -> bool {
    match goal.shape() {
        Some(("aggregate" | "aggregate_all", [operation, _, _])) => {
            !matches!(operation.shape(), Some(("max" | "min" | "set", _)))
        }
        Some((name, _)) => {
            ["findall", "findnsols", "bagof", "limit", "offset", "call_nth"].contains(&name)
        }
        None => false,
    }
}

impl Lowerer<'_> {
    /// The predicate whose repeats this side drops, though nothing in the program asks for that.
    pub(super) fn tabled_unasked(&self, id: SideId) -> Option<PredId> {
        let is_unasked = id.side == Side::Proof
            && self.plan(id) != Plan::Direct
            && !self.logic.store.is_tabled(self.logic.functor(id.predicate));
        is_unasked.then_some(id.predicate)
    }

    /// Adds to `counted` the tables that are counted by this body, or by what it calls.
    pub(super) fn find_counted(&mut self, body: &Formula) {
        let traits = self.logic.known_traits(body, Scope::Program);
        if self.logic.store.preset() == Preset::Prolog
            || !(traits.has_effects || traits.has_functions)
        {
            return;
        }
        let mut pending = Vec::new();
        self.count(&Condition::of(body, Side::Proof), false, &mut pending);
        while let Some(predicate) = pending.pop() {
            self.analyse(predicate);
            if std::mem::replace(&mut self.lowered(predicate).is_counted, true) {
                continue;
            }
            let unasked = self.tabled_unasked(SideId { predicate, side: Side::Proof });
            self.counted.extend(unasked.map(Counted::Predicate));
            for rule in
                self.logic.rules(predicate).iter().filter(|it| it.clause.side == Side::Proof)
            {
                self.count(&Condition::of(&rule.body, Side::Proof), true, &mut pending);
            }
        }
    }

    /// Says whether what comes before the condition is counted.
    fn count(&mut self, condition: &Condition, is_counted: bool, found: &mut Vec<PredId>) -> bool {
        let mut each = |it: &mut Self, part, is_counted| it.count(part, is_counted, found);
        match condition {
            _ if condition.is_cut() => false,
            Condition::And(parts) => {
                parts.iter().rfold(is_counted, |later, it| each(self, it, later))
            }
            Condition::Or(parts) => {
                parts.iter().fold(false, |any, it| each(self, it, is_counted) | any)
            }
            Condition::Exists(_, inner) => each(self, inner, is_counted),
            // Only whether these have a solution matters, unless they have side effects of their own.
            Condition::Not(_, inner) | Condition::Forall(_, inner) => {
                each(self, inner, false) | is_counted
            }
            Condition::If(cases, otherwise) => {
                cases.iter().fold(each(self, otherwise, is_counted), |any, case| {
                    let then = each(self, &case.then, is_counted);
                    each(self, &case.test, then && case.soft) | then | any
                })
            }
            leaf => {
                match leaf {
                    Condition::Literal(Side::Proof, atom) if is_counted => {
                        found.push(self.logic.of_atom(atom))
                    }
                    Condition::Test(side, Formula::Wary(_, goal)) => {
                        return self.count(&Condition::of(goal, *side), is_counted, found);
                    }
                    Condition::Test(_, Formula::Call(_)) if is_counted => {
                        self.counted.push(Counted::Anything)
                    }
                    Condition::Test(_, Formula::Builtin(call)) => {
                        let passes_on =
                            is_counted && matches!(call.goal.shape(), Some(("catch", _)));
                        for (_, goal) in &call.goal_args {
                            let is_counted = passes_on || counts_solutions(&call.goal);
                            self.count(&Condition::of(goal, Side::Proof), is_counted, found);
                        }
                    }
                    _ => {}
                }
                is_counted
                    || self.logic.known_traits(&leaf.to_formula(), Scope::Program).has_effects
            }
        }
    }
}
