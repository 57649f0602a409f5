//! The cases of an input, and of an amount by its clauses.

use super::cases::{Case, Cases, always, as_goal, is_unknown};
use super::residue::Residue;
use crate::explain::inquiry::functor_of;
use crate::explain::opaque::has_opaque;
use crate::logic::{Comparator, Condition, Expression, Formula, Members, Range, has_range};
use crate::runtime::solver::Error;
use crate::sat::GateId;
use crate::store::Side;
use crate::term::Term;

/// A blank with more keys to choose from is not tried at each.
const MOST_KEYS: usize = 24;

impl Residue<'_, '_> {
    /// An amount or an input, with a residual for each argument.
    pub(super) fn of_instance(&mut self, instance: &Term) -> Result<Cases, Error> {
        let keys: Vec<_> = instance.args().iter().map(|it| self.as_one_term(it)).collect();
        let instance = Term::new(functor_of(instance).name, keys);
        let (key, function) = ((self.assuming, instance.clone()), functor_of(&instance));
        let is_open = instance.args().iter().any(is_unknown);
        if let Some(known) = self.amounts.get(&key) {
            return Ok(known.clone());
        } else if is_open && self.open_amounts.contains(&function) {
            self.is_partial = true;
            return Ok(Cases::default());
        }
        // One that needs itself is in error, and has no case.
        self.amounts.insert(key.clone(), Cases::default());
        self.open_amounts.push(function);
        let cases = self.new_instance(&instance);
        self.open_amounts.pop();
        self.amounts.remove(&key);
        let cases = self.pruned(cases?);
        self.amounts.insert(key, cases.clone());
        Ok(cases)
    }

    fn new_instance(&mut self, instance: &Term) -> Result<Vec<Case>, Error> {
        let (lookup, atom) = (Expression::of_instance(instance), self.inquiry.with_value(instance));
        let (goal, mut cases) = (as_goal(&lookup), Vec::new());
        let mut now = Range::Doubtful;
        if !has_opaque(instance) && self.is_steady(&goal) {
            now = self.inquiry.possible_figure(&lookup)?;
            cases.push(Case { value: now.to_term(), gate: GateId::TRUE });
        }
        let is_range_of_keys =
            |it: &Term| is_unknown(it) && !has_opaque(it) && Range::of(it).ends() == [None, None];
        let is_amount = self.inquiry.store().is_amount(functor_of(&atom));
        if now.known().is_some()
            || instance.args().iter().any(is_range_of_keys)
            || !is_amount && has_range(instance)
        {
            return Ok(cases);
        } else if is_amount && self.inquiry.pin(instance).is_some() {
            return Ok(always(self.inquiry.possible_figure(&lookup)?.to_term()).to_vec());
        } else if is_amount {
            return Ok([cases, self.of_clauses(instance)?.to_vec()].concat());
        }
        let value = atom.args().last().cloned().unwrap_or(Term::NIL);
        for value in self.few_values(&now).unwrap_or_else(|| vec![value]) {
            let atom = Term::new(
                functor_of(&atom).name,
                instance.args().iter().cloned().chain([value.clone()]),
            );
            let ways = self.ways(&Condition::Literal(Side::Proof, atom))?;
            cases.extend(
                ways.into_iter()
                    .map(|(bindings, gate)| Case { value: bindings.apply(&value), gate }),
            );
        }
        Ok(cases)
    }

    /// The categories or the keys in a range, if they are few enough to try one by one.
    fn few_values(&self, range: &Range) -> Option<Vec<Term>> {
        match range {
            Range::Among(values) => Some(values.clone()),
            Range::Optional(present) => self.few_values(present),
            Range::Keys(table) => {
                let keys = self.inquiry.store().table_keys(*table)?;
                Some(keys.iter().take(MOST_KEYS + 1).cloned().collect())
                    .filter(|it: &Vec<_>| it.len() <= MOST_KEYS)
            }
            _ => None,
        }
    }

    fn of_clauses(&mut self, instance: &Term) -> Result<Cases, Error> {
        let mut reached = Vec::new();
        for clause in self.inquiry.candidates(instance, is_unknown) {
            let Members { variables, goal, .. } = &clause.members;
            let [matches, differs] = self.head_gates(&clause.equations)?;
            let nowhere = Condition::of(
                &Formula::some(variables.iter().copied(), goal.clone()),
                Side::Refutation,
            );
            let refuted = self.gate(&nowhere)?;
            let refuted = self.circuit.or(vec![differs, refuted]);
            if refuted == GateId::TRUE {
                continue;
            }
            let (mut taken, mut is_sure) = (Vec::new(), false);
            for (bindings, gate) in self.ways(&Condition::of(goal, Side::Proof))? {
                let expression = clause.expression.substitute(&|var| bindings.value(var));
                if expression.free_variables().is_empty() {
                    let (cases, gate) =
                        (self.cases(&expression)?, self.circuit.and(vec![matches, gate]));
                    taken.extend(self.gated(&cases, gate));
                    is_sure |= gate == GateId::TRUE;
                }
            }
            let is_closed = clause.expression.free_variables().is_empty();
            self.is_partial |= !is_closed && !is_sure;
            let own = if is_closed { self.cases(&clause.expression)? } else { Cases::default() };
            reached.push((taken, own, refuted));
            if is_sure {
                break;
            }
        }
        let mut later = Cases::default();
        for (taken, own, refuted) in reached.into_iter().rev() {
            later = self.chosen(taken, &own, (refuted, &later))?;
        }
        Ok(later)
    }

    /// The gates for a head's matching, and for its not matching.
    fn head_gates(&mut self, equations: &[(Term, Term)]) -> Result<[GateId; 2], Error> {
        let (mut matches, mut differs) = (Vec::new(), Vec::new());
        for pair in equations {
            let [a, b] = [&pair.0, &pair.1]
                .map(|it| it.rewrite(|part| self.assumptions.expression(part).cloned()));
            if !a.is_ground() || !b.is_ground() {
                self.is_partial = true;
                return Ok([GateId::FALSE; 2]);
            }
            let unnamed = Term::Var(self.inquiry.fresh(None));
            matches.push(self.compared([&a, &b], Comparator::EQUAL, &unnamed)?);
            differs.push(self.compared([&a, &b], Comparator::EQUAL.negated(), &unnamed)?);
        }
        Ok([self.circuit.and(matches), self.circuit.or(differs)])
    }
}
