//! The instances of a body that may hold, found by running its own goals.
//!
//! Each step replaces a conjunction by others that together have all its possible instances, and
//! that have fewer variables or fewer connectives. A fixed goal is used up by running it. A varying
//! one stays, since its answer may be undefined, and becomes a gate once it is ground.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::plan::{Conjunction, Leniency, Plan};
use crate::logic::{Condition, Formula, VarSet};
use crate::model::Error;
use crate::model::ground::conditions::RuleInHand;
use crate::model::ground::{Grounder, SIZE_LIMIT};
use crate::model::outline::cite;
use crate::sat::GateId;
use crate::store::Side;
use crate::term::{Term, VarId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// The gates under which the body holds. The template only labels them.
    Proofs,
    /// Each ground instance of the template, with its gate.
    Answers,
    /// Ground instances of the template, among which are all that may hold. They get no gates.
    Heads,
    /// The same, but a variable that no goal binds stays as it is.
    Cases,
}

impl Aim {
    pub fn has_gates(self) -> bool {
        matches!(self, Self::Proofs | Self::Answers)
    }
}

/// A conjunction that is part of the way to being ground.
#[derive(Clone)]
pub struct Partial {
    pub template: Term,
    pub parts: Vec<Condition>,
    /// The conjuncts that are gates already.
    pub gates: Vec<GateId>,
}

impl Partial {
    pub fn with(&self, value: &impl Fn(VarId) -> Term) -> Self {
        let parts = self.parts.iter().map(|it| it.substitute(value)).collect();
        Self { template: self.template.substitute(value), parts, gates: self.gates.clone() }
    }

    /// A copy with a condition's conjuncts put in at a place.
    pub fn inserting(&self, at: usize, condition: &Condition) -> Self {
        let mut copy = self.clone();
        let binding = |part: &Condition| match part {
            Condition::Test(Side::Refutation, Formula::Differ(..)) => part.by_proof(),
            _ => None,
        };
        let flat = Condition::and(condition.conjuncts().iter().cloned());
        let parts = flat.conjuncts().iter().map(|it| binding(it).unwrap_or_else(|| it.clone()));
        copy.parts.splice(at..at, parts);
        copy
    }

    fn variables(&self) -> VarSet {
        self.parts.iter().flat_map(Condition::free_variables).collect()
    }

    fn needed(&self, aim: Aim) -> VarSet {
        self.template.var_occurrences().filter(|_| aim != Aim::Proofs).collect()
    }

    /// The variables that matter to what is left.
    pub fn live(&self, aim: Aim) -> VarSet {
        &self.variables() | &self.needed(aim)
    }

    pub fn to_formula(&self) -> Formula {
        Formula::And(self.parts.iter().map(Condition::to_formula).collect())
    }
}

impl Grounder<'_> {
    /// The instances of the template, each once.
    pub(super) fn narrow(
        &mut self,
        source: RuleInHand,
        template: Term,
        body: &Condition,
        aim: Aim,
    ) -> Result<Vec<(Term, GateId)>, Error> {
        let start = Partial { template, parts: Vec::new(), gates: Vec::new() }.inserting(0, body);
        let mut found = IndexMap::<Term, Vec<GateId>, FxBuildHasher>::default();
        let mut pending = vec![start];
        while let Some(mut partial) = pending.pop() {
            self.solver.poll(self.watch)?;
            let is_done = partial.parts.is_empty() && aim == Aim::Proofs;
            if !is_done && let Some(next) = self.step(source, &partial, aim)? {
                self.charge(source, next.len() as u128)?;
                pending.extend(next.into_iter().rev());
                continue;
            }
            if aim.has_gates() && !partial.parts.is_empty() {
                partial.gates.push(self.joined(source, &partial.parts, true)?);
            }
            match self.grounding.circuit.and(partial.gates) {
                GateId::FALSE => {}
                gate => found.entry(partial.template).or_default().push(gate),
            }
        }
        Ok(found.into_iter().map(|(it, gates)| (it, self.grounding.circuit.or(gates))).collect())
    }

    /// None once it is narrowed as far as the aim asks.
    fn step(
        &mut self,
        source: RuleInHand,
        partial: &Partial,
        aim: Aim,
    ) -> Result<Option<Vec<Partial>>, Error> {
        let (needed, has_gates) = (partial.needed(aim), aim.has_gates());
        let unbound = if has_gates { partial.live(aim) } else { needed.clone() };
        if has_gates && unbound.is_empty() && !partial.parts.iter().any(|it| self.has_branches(it))
        {
            return Ok(None);
        }
        let whole = Conjunction { parts: &partial.parts, needed: &needed, aim };
        let mut plan = self.plan(whole, Leniency::None);
        if plan.is_none() && !unbound.is_empty() {
            plan = self.plan(whole, Leniency::Lists);
        }
        if plan.is_none() {
            let Some(&var) = unbound.first().filter(|_| aim != Aim::Cases) else { return Ok(None) };
            if self.may_range(&partial.to_formula(), &[var].into_iter().collect()) {
                let at = |value: &Term| {
                    partial.with(&|it| if it == var { value.clone() } else { Term::Var(it) })
                };
                return Ok(Some(self.universe.constants().iter().map(at).collect()));
            }
            plan = Some(
                self.plan(whole, Leniency::Prolog).ok_or_else(|| self.unbounded(source, var))?,
            );
        }
        let mut rest = partial.clone();
        Ok(match plan {
            Some(Plan::Solve(places)) => {
                let goal = Condition::and(places.iter().map(|&at| partial.parts[at].clone()));
                let stays =
                    |(at, it): &(usize, &Condition)| !places.contains(at) || !self.is_fixed(it);
                rest.parts =
                    partial.parts.iter().enumerate().filter(stays).map(|it| it.1.clone()).collect();
                Some(self.solved(source, &goal, &rest, aim, SIZE_LIMIT + 1)?)
            }
            Some(Plan::Expand(at)) => {
                let part = rest.parts.remove(at);
                Some(self.expanded(source, &part, (&rest, at), aim)?)
            }
            None => None,
        })
    }

    /// Whether it must be taken apart even when it is ground.
    pub(super) fn has_branches(&self, part: &Condition) -> bool {
        matches!(part, Condition::If(..) | Condition::Test(Side::Proof, Formula::Builtin(_)))
            && !self.is_fixed(part)
    }

    /// Whether the universe holds every value that matters for these variables of a formula.
    pub(super) fn may_range(&mut self, formula: &Formula, vars: &VarSet) -> bool {
        let mut logic = self.solver.logic();
        let traits = logic.traits(formula);
        let has_keys = logic.store.is_rulebook() && traits.meets_blanks;
        !traits.has_functions && !has_keys && logic.numeric_variables(formula).is_disjoint(vars)
    }

    pub(super) fn unbounded(&self, source: RuleInHand, var: VarId) -> Error {
        let name = source.rule.clause.names.get(var);
        let variable = name.map_or("a variable", |it| it.name()).to_owned();
        Error::Unbounded { variable, clause: cite(self.solver, &source.rule.clause) }
    }
}
