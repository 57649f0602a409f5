//! A rough count of the steps that a call takes, to find where layers of rules with no recursion
//! would repeat their work exponentially often.

use super::Lowerer;
use crate::logic::{Form, Formula, Gathering, PredId, Rule, VarSet};
use crate::store::Side;
use crate::term::Term;

/// The most solutions that a look-up of facts is taken to have.
const FAN_OUT: usize = 8;
/// Remembering a proposition costs next to nothing; remembering each call of a relation does not.
const COSTLY_PROPOSITION: f64 = 50.0;
const COSTLY_RELATION: f64 = 30_000.0;
/// With fewer layers of rules, the cost is that of the clause as its author wrote it.
const LAYERS: usize = 3;
/// An amount that takes no more steps than this is worked out again sooner than it is looked up.
const CHEAP_AMOUNT: usize = 40;

#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    steps: f64,
    /// How often one answer may be found.
    proofs: f64,
    layers: usize,
}

impl Cost {
    const STEP: Self = Self { steps: 1.0, proofs: 1.0, layers: 0 };

    fn then(self, next: Self) -> Self {
        let steps = (self.steps + self.proofs * next.steps).min(f64::from(f32::MAX));
        let proofs = (self.proofs * next.proofs).min(f64::from(f32::MAX));
        Self { steps, proofs, layers: self.layers.max(next.layers) }
    }

    fn or(self, other: Self) -> Self {
        let layers = self.layers.max(other.layers);
        Self { steps: self.steps + other.steps, proofs: self.proofs + other.proofs, layers }
    }

    pub fn is_worth_remembering(self, arity: usize) -> bool {
        match arity {
            0 => self.steps > COSTLY_PROPOSITION,
            _ => self.layers >= LAYERS && self.steps > COSTLY_RELATION,
        }
    }

    pub fn remembered(self) -> Self {
        Self { layers: self.layers, ..Self::STEP }
    }
}

fn has_members(form: &Form) -> bool {
    matches!(form, Form::Over(it) if it.gathering != Gathering::Clause || !it.variables.is_empty())
}

impl Lowerer<'_> {
    pub(super) fn cost(&mut self, id: PredId, rules: &[Rule]) -> Cost {
        let has_facts = self.logic.profile(id).has_ground_facts;
        let mut total = if has_facts || rules.is_empty() { Cost::STEP } else { Cost::default() };
        for Rule { clause, body, .. } in rules {
            let body = self.cost_of(body, &mut clause.head.var_occurrences().collect());
            total = total.or(Cost { layers: body.layers + 1, ..Cost::STEP.then(body) });
        }
        total
    }

    pub(super) fn is_remembered_amount(&self, id: PredId) -> bool {
        self.predicates.get(&id).is_none_or(|it| it.cheap_steps.is_none())
    }

    /// None unless it is an amount or a rule that only looks up facts, and others that are cheap.
    pub(super) fn steps_if_cheap(&mut self, id: PredId, rules: &[Rule]) -> Option<usize> {
        let profile = self.logic.profile(id);
        let is_amount = profile.is_amount;
        if !self.logic.store.is_rulebook()
            || profile.is_recursive
            || !profile.traits.is_pure()
            || !is_amount && rules.iter().any(|rule| !rule.own_variables().is_empty())
        {
            return None;
        }
        let (mut parts, mut steps) = (Vec::new(), 0);
        rules.iter().for_each(|rule| rule.body.visit(&mut |part| parts.push(part)));
        for part in parts {
            let mut callees = Vec::new();
            match part {
                Formula::Atom(atom) => callees.extend(atom.functor()),
                Formula::Arithmetic(arithmetic) => {
                    if arithmetic.parts().iter().any(|it| has_members(&it.form)) {
                        return None;
                    }
                    callees.extend(arithmetic.lookups());
                }
                Formula::Builtin(call) if call.inputs().is_none() => return None,
                _ if !part.binder().is_empty() => return None,
                _ => {}
            }
            for callee in callees {
                let callee = self.logic.analysed(callee);
                steps += match self.logic.profile(callee) {
                    it if it.is_amount => self.lowered(callee).cheap_steps.unwrap_or(2),
                    // Each of its sides may be searched.
                    it if it.shape.has_rule => 2 * self.lowered(callee).cheap_steps?,
                    _ => 1,
                };
            }
            steps += 1;
        }
        (steps <= CHEAP_AMOUNT).then_some(steps)
    }

    fn cost_of(&mut self, formula: &Formula, bound: &mut VarSet) -> Cost {
        let (operands, nothing) =
            (formula.operands().into_iter(), Cost { steps: 0.0, ..Cost::STEP });
        match formula {
            Formula::Atom(atom) => self.cost_of_call(atom, bound),
            Formula::Or(_) | Formula::If(..) => {
                operands.fold(Cost::default(), |cost, it| cost.or(self.cost_of(it, bound)))
            }
            _ if operands.len() == 0 && *formula != Formula::TRUE => Cost::STEP,
            _ => {
                let cost = operands.fold(nothing, |cost, it| cost.then(self.cost_of(it, bound)));
                // Either side of an operand may be searched, and some connectives search both.
                let searches =
                    if matches!(formula, Formula::And(_) | Formula::Some(..)) { 1 } else { 2 };
                Cost { steps: f64::from(searches) * cost.steps, ..cost }
            }
        }
    }

    fn cost_of_call(&mut self, atom: &Term, bound: &mut VarSet) -> Cost {
        let id = self.logic.of_atom(atom);
        let (cost, before) = (self.lowered(id).cost, bound.len());
        bound.extend(atom.var_occurrences());
        let profile = self.logic.profile(id);
        let fan_out = match () {
            () if bound.len() == before || profile.world.has_one_value() => 1,
            () if profile.shape.has_rule => 2,
            () => {
                self.logic.store.clause_count(self.logic.functor(id), Side::Proof).clamp(1, FAN_OUT)
            }
        };
        Cost { proofs: cost.proofs.max(1.0) * fan_out as f64, ..cost }
    }
}
