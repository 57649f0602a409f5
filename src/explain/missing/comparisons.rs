//! The residue of arithmetic that may meet a range, and of a wary goal.

use std::cmp::Ordering;

use super::assumption::Assumption;
use super::builtins::Determinism;
use super::cases::Case;
use super::residual::{Limit, bound, enclosed};
use super::residue::{Residue, Ways};
use super::steadiness::unsteady;
use crate::explain::bindings::Bindings;
use crate::explain::opaque::{as_unknown, has_opaque, is_opaque};
use crate::logic::{
    Arithmetic, Comparator, Condition, Formula, Range, Relation, VarSet, Wariness, has_range,
};
use crate::runtime::solver::Error;
use crate::sat::GateId;
use crate::store::Side;
use crate::term::Term;

/// A condition with more parts than this is shown as the comparison that the rules wrote.
const READABLE_PARTS: usize = 24;
impl Residue<'_, '_> {
    pub(super) fn wary(
        &mut self,
        side: Side,
        wariness: &Wariness,
        goal: &Formula,
    ) -> Result<Ways, Error> {
        let whole = Condition::Test(side, goal.clone().wary(wariness.clone()));
        match wariness {
            Wariness::Given(terms) if terms.iter().any(has_range) => Ok(Vec::new()),
            Wariness::Unrefuted if !self.is_steady(goal) => Err(unsteady()),
            Wariness::Unrefuted => self.ask_solver(&whole),
            Wariness::OfBlanks
                if !self.inquiry.formula_may_change(goal) && !has_opaque(&goal.to_term()) =>
            {
                self.ask_solver(&whole)
            }
            Wariness::OfBlanks
                if side == Side::Refutation
                    && let Some(test) = goal.as_once() =>
            {
                self.ways(&Condition::of(test, side))
            }
            _ => self.ways(&Condition::of(goal, side)),
        }
    }

    pub(super) fn arithmetic(
        &mut self,
        side: Side,
        arithmetic: &Arithmetic,
    ) -> Result<Ways, Error> {
        let formula = Formula::from(arithmetic.clone());
        let test = Condition::Test(side, formula.clone());
        if !self.inquiry.formula_may_change(&formula) && !has_opaque(&formula.to_term()) {
            return self.ask_solver(&test);
        }
        self.has_amounts = true;
        let needed =
            if side == Side::Proof { arithmetic.inputs() } else { formula.free_variables() };
        if !needed.is_empty() {
            return self.for_each_key(&test, formula.signed(side), &needed);
        }
        let (right, mut ways) = (self.cases(&arithmetic.right)?, Vec::new());
        let comparator = match (arithmetic.relation, arithmetic.result()) {
            (Relation::Compare(comparator), _) => comparator,
            (Relation::Gives { takes_range, .. }, Some(Term::Var(result))) => {
                for Case { value, gate } in
                    right.iter().filter(|it| takes_range || !has_range(&it.value))
                {
                    ways.push(([(*result, self.as_one_term(value))].into_iter().collect(), *gate));
                }
                return Ok(ways);
            }
            _ => Comparator::EQUAL,
        };
        let comparator = if side == Side::Proof { comparator } else { comparator.negated() };
        let written = match arithmetic.result() {
            Some(_) => side.literal(arithmetic.to_term()),
            None => Term::named(
                comparator.name(),
                [&arithmetic.left, &arithmetic.right].map(|it| it.to_term()),
            ),
        };
        let mut gates = Vec::new();
        for (left, right) in self
            .cases(&arithmetic.left)?
            .iter()
            .flat_map(|it| right.iter().map(move |other| (it, other)))
        {
            self.take_step()?;
            let given = self.circuit.and(vec![left.gate, right.gate]);
            let holds = self.compared([&left.value, &right.value], comparator, &written)?;
            gates.push(self.circuit.and(vec![given, holds]));
        }
        Ok(vec![(Bindings::default(), self.circuit.or(gates))])
    }

    /// The ways of a test for each value of its variables at which `hoped` is not refuted.
    fn for_each_key(
        &mut self,
        test: &Condition,
        hoped: Formula,
        needed: &VarSet,
    ) -> Result<Ways, Error> {
        if !self.is_steady(&hoped) || has_opaque(&hoped.to_term()) {
            return Err(unsteady());
        }
        let mut ways = Vec::new();
        for found in self.inquiry.unrefuted(&hoped)? {
            let keys: Bindings = needed.iter().map(|&var| (var, found.value(var))).collect();
            match needed.iter().all(|&var| keys.value(var).is_ground()) {
                true => ways.extend(self.continued((&keys, GateId::TRUE), test)?),
                false => self.is_partial = true,
            }
        }
        Ok(self.merged(ways, &test.free_variables()))
    }

    /// A residual as a variable can hold it: a value, a range, or an unknown of its own.
    pub(super) fn as_one_term(&mut self, residual: &Term) -> Term {
        if !has_opaque(residual) || is_opaque(residual) {
            return residual.clone();
        } else if has_range(residual) {
            return enclosed([residual; 2]);
        }
        let value = self.inquiry.fresh(None);
        let definition = Term::named("is", [Term::Var(value), residual.clone()]);
        self.outcome(&definition, Determinism::One).0.value(value)
    }

    /// The gate for its holding over the whole of both residuals' ranges.
    pub(super) fn compared(
        &mut self,
        sides: [&Term; 2],
        comparator: Comparator,
        written: &Term,
    ) -> Result<GateId, Error> {
        let [less, equal, greater] =
            [Ordering::Less, Ordering::Equal, Ordering::Greater].map(|it| comparator.allows(it));
        if !sides.iter().any(|it| has_opaque(it)) {
            let [left, right] =
                [self.folded(sides[0])?, self.folded(sides[1])?].map(|it| Range::of(&it));
            let holds = match less == greater {
                true => left.is_same(&right).map(|is_same| is_same == equal),
                false => comparator.decide(&left, &right).ok().flatten(),
            };
            return Ok(GateId::constant(holds == Some(true)));
        } else if !sides.iter().any(|it| has_range(it)) {
            return self.exactly(sides, comparator, written);
        }
        let mut gates = Vec::new();
        let strictly =
            |name| Comparator::named(name).filter(|_| less && greater).unwrap_or(comparator);
        for (is_wanted, comparator, limits) in [
            (less, strictly("<"), [Limit::Upper, Limit::Lower]),
            (greater, strictly(">"), [Limit::Lower, Limit::Upper]),
        ] {
            if is_wanted
                && let (Some(left), Some(right)) =
                    (bound(sides[0], limits[0]), bound(sides[1], limits[1]))
            {
                gates.push(self.compared([&left, &right], comparator, written)?);
            }
        }
        Ok(self.circuit.or(gates))
    }

    /// There is an unknown in it, and no range.
    fn exactly(
        &mut self,
        [left, right]: [&Term; 2],
        comparator: Comparator,
        written: &Term,
    ) -> Result<GateId, Error> {
        let is_data = |it: &Term| matches!(it, Term::Atom(_) | Term::Str(_));
        if is_data(left) || is_data(right) {
            let is_same = self.unification(left, right).map_or(GateId::FALSE, |it| it.1);
            return Ok(if comparator == Comparator::EQUAL {
                is_same
            } else {
                self.circuit.not(is_same)
            });
        }
        let unknowns: VarSet =
            [left, right].into_iter().flat_map(Term::subterms).filter_map(as_unknown).collect();
        if let (Some(&only), 1) = (unknowns.first(), unknowns.len()) {
            let unknown = crate::explain::opaque::unknown(only);
            if let Some(gate) = self.solved_for(&unknown, [left, right], comparator)? {
                return Ok(gate);
            }
        }
        // The greater of two is above a bound if either is, and below it if both are.
        let is_above = comparator.allows(Ordering::Greater);
        if let Some((name @ ("min" | "max"), [a, b])) = left.shape()
            && is_above != comparator.allows(Ordering::Less)
        {
            let gates = vec![
                self.compared([a, right], comparator, written)?,
                self.compared([b, right], comparator, written)?,
            ];
            return Ok(if (name == "max") == is_above {
                self.circuit.or(gates)
            } else {
                self.circuit.and(gates)
            });
        }
        let test = Term::named(comparator.name(), [left.clone(), right.clone()]);
        let (gate, assumed) = self.test_gate([left, right], comparator);
        if test.subterms().nth(READABLE_PARTS).is_some()
            && written.is_ground()
            && !has_range(written)
            && !has_opaque(written)
        {
            self.as_written.entry(assumed).or_default().insert(written.clone());
        }
        Ok(gate)
    }

    /// A comparison and its opposite share a test. Also gives what makes the gate true.
    pub(super) fn test_gate(
        &mut self,
        sides: [&Term; 2],
        comparator: Comparator,
    ) -> (GateId, Assumption) {
        let is_negated = comparator.allows(Ordering::Greater);
        let own = if is_negated { comparator.negated() } else { comparator };
        let test = Term::named(own.name(), sides.map(Term::clone));
        let gate = self.outcome(&test, Determinism::AtMostOne).1;
        (
            if is_negated { self.circuit.not(gate) } else { gate },
            Assumption::Test(test, !is_negated),
        )
    }
}
