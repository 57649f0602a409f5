//! The instances of a condition, and the gate that each becomes.

use indexmap::IndexSet;

use super::{Grounder, SIZE_LIMIT};
use crate::logic::{Case, Condition, Formula, Guard, Rule, Truth, VarSet};
use crate::model::Error;
use crate::model::outline::cite;
use crate::model::universe::{power, tuples};
use crate::sat::{GateId, Join};
use crate::store::Side;
use crate::term::{Term, VarId, canonical, sym};

/// The rule that is being grounded.
#[derive(Clone, Copy)]
pub(super) struct RuleInHand<'r> {
    pub rule: &'r Rule,
    pub is_infinite: bool,
}

/// Values for some variables.
pub(super) struct Values(VarSet, Term);

impl Values {
    pub fn new(vars: VarSet, values: Vec<Term>) -> Self {
        Self(vars, Term::new(sym::CALL, values))
    }

    pub fn of(&self, var: VarId) -> Term {
        self.0.get_index_of(&var).map_or(Term::Var(var), |at| self.1.args()[at].clone())
    }
}

/// The condition in which no quantified variable is left for one of Prolog's tests to bind.
pub(super) fn ordered(formula: &Formula, side: Side) -> Condition {
    match formula {
        _ if formula.is_shared() => Condition::of(formula, side),
        Formula::Some(vars, body) if let Some(formula) = Formula::in_order(vars, body) => {
            ordered(&formula, side)
        }
        Formula::Some(vars, choice)
            if let (Formula::If(cases, otherwise), Side::Proof) = (&**choice, side) =>
        {
            // What the test leaves unbound is quantified in the branch.
            let branch = |then: &Formula| ordered(&Formula::some(vars.clone(), then.clone()), side);
            let case = |Case { test, soft, then }: &Case<Formula>| {
                let left = &then.free_variables() - &test.free_variables();
                let then = Formula::some(
                    vars.iter().copied().filter(|it| left.contains(it)),
                    then.clone(),
                );
                Case { test: Condition::of(test, side), soft: *soft, then: ordered(&then, side) }
            };
            let choice =
                Condition::If(cases.iter().map(case).collect(), Box::new(branch(otherwise)));
            Condition::exists(vars.clone(), choice)
        }
        _ => formula.meaning(side, &mut ordered),
    }
}

impl Grounder<'_> {
    pub(super) fn is_fixed(&self, condition: &Condition) -> bool {
        !condition.any(&mut |part| match part {
            Condition::Literal(_, atom) => self.outline.varying(atom).is_some(),
            Condition::Test(_, formula) => !self.outline.is_fixed(formula),
            Condition::Written(_, formula) => !self.outline.is_fixed(formula),
            _ => false,
        })
    }

    /// The goals whose solutions are all the values that matter to a conjunction or a disjunction,
    /// and the parts that are left at those. With `by_facts`, an atom holds only if it is derived.
    pub(super) fn guards(
        &mut self,
        whole: &Condition,
        every: bool,
        by_facts: bool,
    ) -> (Condition, Condition) {
        let (mut guards, mut rest, mut unbound) = (Vec::new(), Vec::new(), whole.free_variables());
        for part in if every { whole.disjuncts() } else { whole.conjuncts() } {
            let is_fixed = self.is_fixed(part);
            let (goal, is_exact) = match part {
                Condition::Literal(_, atom) if by_facts && !is_fixed => {
                    let own = self.outline.varying(atom);
                    (
                        own.filter(|it| it.rules.is_empty() && it.world.adds_nothing())
                            .map(|_| part.clone()),
                        false,
                    )
                }
                _ if !is_fixed => (None, false),
                _ if !every => (Some(part.clone()), true),
                _ => match self.solver.logic().guard(part) {
                    Some(Guard::Solutions { goal, is_exact }) => (Some(goal), is_exact),
                    _ => (None, false),
                },
            };
            let can_run = |goal: &Condition| match goal {
                Condition::Literal(side, _) if *side == Side::Proof || !is_fixed => true,
                Condition::Test(Side::Proof, Formula::Equal(..)) => true,
                Condition::Test(Side::Proof, Formula::Builtin(call)) => {
                    call.inputs().is_none_or(|it| it.is_disjoint(&unbound))
                }
                _ => goal.free_variables().is_disjoint(&unbound),
            };
            let goal = goal.filter(can_run);
            rest.extend((goal.is_none() || !is_exact).then(|| part.clone()));
            unbound =
                &unbound - &goal.iter().flat_map(Condition::free_variables).collect::<VarSet>();
            guards.extend(goal);
        }
        (Condition::and(guards), Condition::join(!every, rest))
    }

    /// Each way to give values to `vars` and to the guard's own variables, at which the guard holds.
    pub(super) fn instances(
        &mut self,
        source: RuleInHand,
        vars: &[VarId],
        guard: &Condition,
        limit: usize,
    ) -> Result<Vec<Values>, Error> {
        let all: VarSet = vars.iter().copied().chain(guard.free_variables()).collect();
        let template = Term::named("v", all.iter().copied().map(Term::Var));
        let solutions = match *guard == Condition::TRUE {
            true => IndexSet::from([canonical(&template)]),
            false => self.solutions(source, &template, guard, limit)?,
        };
        let count = self.terms(source.is_infinite).len();
        let sizes = solutions.iter().map(|it| power(count as u128, it.var_limit() as usize));
        self.charge(source, sizes.fold(0, u128::saturating_add))?;
        let mut instances = Vec::new();
        for solution in solutions {
            for places in tuples(vec![count; solution.var_limit() as usize]) {
                self.solver.poll(self.watch)?;
                let terms = self.terms(source.is_infinite);
                let values = solution.substitute(|var| terms[places[var.index()]].clone());
                instances.push(Values(all.clone(), values));
            }
        }
        Ok(instances)
    }

    fn solutions(
        &mut self,
        source: RuleInHand,
        template: &Term,
        goal: &Condition,
        limit: usize,
    ) -> Result<IndexSet<Term>, Error> {
        let (formula, constants) = (goal.to_formula(), self.universe.extra());
        let mut found = self.solver.solve(template, &formula, Side::Proof, constants, limit)?;
        if found.iter().any(|it| !it.constraints.is_empty()) && !source.is_infinite {
            found = self.solver.solve_ground(template, &formula, Side::Proof, constants, limit)?;
        }
        if found.iter().any(|it| it.truth != Truth::Yes || !it.constraints.is_empty()) {
            return Err(self.not_logical(source, "a closed goal that is undefined or waits"));
        }
        Ok(found.into_iter().map(|solution| solution.term).collect())
    }

    pub(super) fn charge(&mut self, source: RuleInHand, count: u128) -> Result<(), Error> {
        let so_far = self.grounding.instances + self.grounding.atoms.len();
        if count.saturating_add(so_far as u128) > SIZE_LIMIT as u128 {
            let size = if count > 1000 { count.to_string() } else { "the last".to_owned() };
            return Err(Error::TooLarge { size, culprit: cite(self.solver, &source.rule.clause) });
        }
        self.grounding.instances += count as usize;
        Ok(())
    }

    pub(super) fn not_logical(&self, source: RuleInHand, cause: &'static str) -> Error {
        Error::NotLogical { cause, clause: cite(self.solver, &source.rule.clause) }
    }

    /// The condition has no free variable, or is an if-then-else whose tests bind them.
    pub(super) fn gate(
        &mut self,
        source: RuleInHand,
        condition: &Condition,
    ) -> Result<GateId, Error> {
        if self.is_for_choices
            && let Some(gate) = self.choice_gate(source, condition)?
        {
            return Ok(gate);
        }
        match condition {
            Condition::And(parts) | Condition::Or(parts) => {
                let inputs =
                    parts.iter().map(|it| self.gate(source, it)).collect::<Result<_, _>>()?;
                Ok(self
                    .grounding
                    .circuit
                    .join(Join::of(matches!(condition, Condition::And(_))), inputs))
            }
            Condition::Test(side, Formula::Equal(a, b)) => {
                Ok(GateId::constant((a == b) == (*side == Side::Proof)))
            }
            Condition::Test(side, Formula::Differ(a, b)) => {
                Ok(GateId::constant((a != b) == (*side == Side::Proof)))
            }
            Condition::Literal(side, atom) if self.outline.varying(atom).is_some() => {
                let literal = self.atom(atom).map(|atom| atom.literal(*side));
                Ok(literal.map_or(GateId::UNDEFINED, |it| self.grounding.circuit.leaf(it)))
            }
            Condition::Exists(_, choice) if matches!(**choice, Condition::If(..)) => {
                self.gate(source, choice)
            }
            Condition::Exists(_, body) => self.quantified(source, body, false),
            Condition::Forall(_, body) => self.quantified(source, body, true),
            Condition::If(cases, otherwise) => {
                for Case { test, soft, then } in cases {
                    let chosen =
                        self.instances(source, &[], test, if *soft { SIZE_LIMIT + 1 } else { 1 })?;
                    if !chosen.is_empty() {
                        let each =
                            chosen.iter().map(|it| then.substitute(&|var| it.of(var)).somewhere());
                        return self.gate(source, &Condition::Or(each.collect()));
                    }
                }
                self.quantified(source, otherwise, false)
            }
            _ if let Some(&known) = self.known.get(condition) => Ok(known),
            Condition::Written(side, it) => {
                let gate = self.gate(source, &it.meaning(*side, &mut ordered))?;
                Ok(*self.known.entry(condition.clone()).or_insert(gate))
            }
            _ => self.fixed_gate(source, condition),
        }
    }

    /// The constant that the solver gives a ground condition.
    pub(super) fn fixed_gate(
        &mut self,
        source: RuleInHand,
        condition: &Condition,
    ) -> Result<GateId, Error> {
        if let Some(&known) = self.known.get(condition) {
            return Ok(known);
        }
        let gate = GateId::constant(!self.solutions(source, &Term::NIL, condition, 1)?.is_empty());
        Ok(*self.known.entry(condition.clone()).or_insert(gate))
    }

    /// The body holds for every value of its free variables, or else for some.
    fn quantified(
        &mut self,
        source: RuleInHand,
        body: &Condition,
        every: bool,
    ) -> Result<GateId, Error> {
        let vars = Vec::from_iter(body.free_variables());
        if vars.is_empty() {
            return self.gate(source, body);
        }
        let ((guard, rest), mut gates) = (self.guards(body, every, false), Vec::new());
        // Guards narrow the values for as long as they can, since one may bind what the next needs.
        let ranging = if guard.free_variables().is_empty() { &vars[..] } else { &[] };
        if !ranging.is_empty() {
            let numeric = self.solver.logic().numeric_variables(&body.to_formula());
            if vars.iter().any(|var| numeric.contains(var)) {
                return Err(self.not_logical(source, "a number that no closed predicate binds"));
            }
            gates.extend(source.is_infinite.then_some(GateId::UNDEFINED));
        }
        let instances = self.instances(source, ranging, &guard, SIZE_LIMIT + 1)?;
        gates.retain(|_| !instances.is_empty());
        for values in instances {
            gates.push(self.quantified(source, &rest.substitute(&|it| values.of(it)), every)?);
        }
        Ok(self.grounding.circuit.join(Join::of(every), gates))
    }
}
