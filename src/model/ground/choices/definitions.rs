//! The definition of each undefined literal: its clauses, and the grounds of its world.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::ChoiceProgram;
use crate::logic::{Condition, Formula, Grounds, Rule};
use crate::model::Error;
use crate::model::ground::Grounder;
use crate::model::ground::conditions::{RuleInHand, Values, ordered};
use crate::model::outline::Outlined;
use crate::sat::{GateId, Join};
use crate::store::{Clause, Origin, Side};
use crate::term::{Term, VarId};

/// How many literals are defined between two reports of progress.
const REPORT_INTERVAL: usize = 256;

/// All the clauses of a varying predicate, facts included.
#[derive(Default)]
pub struct Clauses {
    pub all: Vec<Prepared>,
    /// The places of those with a ground head.
    by_head: FxHashMap<Term, Vec<usize>>,
    /// The places of the others.
    general: Vec<usize>,
}

pub struct Prepared {
    pub rule: Rule,
    /// Only the head's variables are free in it.
    pub proof: Condition,
}

impl Clauses {
    /// Those whose heads match a ground atom.
    fn of<'c>(
        &'c self,
        atom: &'c Term,
        side: Side,
    ) -> impl Iterator<Item = (&'c Prepared, Values)> {
        let places = self.by_head.get(atom).into_iter().flatten().chain(&self.general);
        let clauses = places.map(|&at| &self.all[at]).filter(move |it| it.rule.clause.side == side);
        clauses.filter_map(|it| Some((it, matching(&it.rule.clause.head, atom)?)))
    }
}

/// The values that make a pattern equal to a ground term.
pub fn matching(pattern: &Term, ground: &Term) -> Option<Values> {
    let (mut vars, mut values) = (crate::logic::VarSet::default(), Vec::new());
    let mut pending = vec![(pattern, ground)];
    while let Some((pattern, ground)) = pending.pop() {
        match pattern {
            Term::Var(var) => match vars.insert_full(*var) {
                (_, true) => values.push(ground.clone()),
                (at, false) if values[at] == *ground => {}
                _ => return None,
            },
            Term::Compound(_) if pattern.functor() == ground.functor() => {
                pending.extend(pattern.args().iter().zip(ground.args()));
            }
            _ if pattern == ground => {}
            _ => return None,
        }
    }
    Some(Values::new(vars, values))
}

/// What a world's condition cites, since it has no clause.
pub fn rule_about(atom: &Term, side: Side) -> Rule {
    let clause = Clause::fact(atom.clone(), side, Origin::Typed);
    Rule { id: None, clause, body: Formula::TRUE, next_var: atom.var_limit() + 1 }
}

impl Grounder<'_> {
    pub(super) fn clauses(&mut self, predicate: &Outlined) -> Result<Rc<Clauses>, Error> {
        if let Some(known) = self.choices.clauses.get(&predicate.functor) {
            return Ok(known.clone());
        }
        let culprit =
            predicate.rules.iter().find(|it| it.body.has_cut()).or(predicate.rules.first());
        if let Some(rule) = culprit.filter(|_| predicate.is_impure) {
            let cause = "a cut, a side effect or a table with modes that depends on a choice";
            return Err(self.not_logical(RuleInHand { rule, is_infinite: false }, cause));
        }
        let store = self.solver.store();
        let stored = Side::BOTH.into_iter().flat_map(|it| store.clauses(predicate.functor, it));
        let facts = stored.map(|it| it.1).filter(|it| it.is_fact() && it.head.is_ground());
        let facts = facts.map(|clause| Rule { id: None, clause, body: Formula::TRUE, next_var: 0 });
        let mut clauses = Clauses::default();
        for rule in facts.chain(predicate.rules.iter().cloned()) {
            match rule.clause.head.is_ground() {
                true => clauses.by_head.entry(rule.clause.head.clone()).or_default(),
                false => &mut clauses.general,
            }
            .push(clauses.all.len());
            let proof =
                ordered(&Formula::some(rule.own_variables(), rule.body.clone()), Side::Proof);
            clauses.all.push(Prepared { rule, proof });
        }
        Ok(self.choices.clauses.entry(predicate.functor).or_insert(Rc::new(clauses)).clone())
    }

    /// A definition may mention new leaves, which then come in turn.
    pub(super) fn define_leaves(&mut self, program: &mut ChoiceProgram) -> Result<(), Error> {
        while let Some(&(literal, leaf)) = self.choices.leaves.get(program.leaves.len()) {
            if program.leaves.len().is_multiple_of(REPORT_INTERVAL) {
                self.watch.report("grounding", program.leaves.len(), self.choices.leaves.len())?;
            }
            self.solver.poll(self.watch)?;
            let (atom, side) =
                (self.grounding.atoms[literal.atom().index()].clone(), literal.side());
            let (mut bodies, mut ways) = (Vec::new(), Vec::new());
            if let Some(predicate) = self.outline.varying(&atom) {
                let clauses = self.clauses(predicate)?;
                for (Prepared { rule, proof }, values) in clauses.of(&atom, side) {
                    let source = RuleInHand { rule, is_infinite: false };
                    let body = self.gate(source, &proof.substitute(&|it| values.of(it)))?;
                    bodies.push((body, rule.clause.origin));
                }
                if side == Side::Refutation {
                    for grounds in predicate.world.grounds(&atom, || VarId(0)) {
                        ways.push(self.on_grounds(&atom, &clauses, grounds)?);
                    }
                }
            }
            ways.extend(bodies.iter().map(|it| it.0));
            program.definitions.resize(2 * self.grounding.atoms.len(), GateId::FALSE);
            program.definitions[literal.index()] = self.grounding.circuit.or(ways);
            program.bodies.insert(literal, bodies);
            program.leaves.push(leaf);
        }
        Ok(())
    }

    fn on_grounds(
        &mut self,
        atom: &Term,
        clauses: &Clauses,
        grounds: Grounds,
    ) -> Result<GateId, Error> {
        let test = match grounds {
            Grounds::Clauses(test) => test,
            Grounds::Holds(condition) => {
                let rule = &rule_about(atom, Side::Refutation);
                return self.gate(RuleInHand { rule, is_infinite: false }, &condition);
            }
        };
        let mut passes = Vec::new();
        for (Prepared { rule, .. }, values) in clauses.of(atom, Side::Proof) {
            let (formula, side) = test.of_body(rule.own_variables(), &rule.body);
            let condition = ordered(&formula, side).substitute(&|it| values.of(it));
            passes.push(self.gate(RuleInHand { rule, is_infinite: false }, &condition)?);
        }
        Ok(self.grounding.circuit.join(Join::of(test.is_universal), passes))
    }
}
