//! The residue of arithmetic that may meet a range, and of a wary goal.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use super::assumption::Assumption;
use super::builtins::Determinism;
use super::cases::Case;
use super::piecewise::{Edge, joined, stretches, unrounded};
use super::residual::{Limit, bound, enclosed};
use super::residue::{Residue, Ways};
use crate::data::calendar::date_term;
use crate::explain::bindings::Bindings;
use crate::explain::opaque::{as_unknown, has_opaque, is_opaque};
use crate::logic::{
    Arithmetic, Comparator, Condition, End, Formula, Interval, Range, Relation, Unary, VarSet,
    Wariness, date_at, has_range,
};
use crate::runtime::solver::Error;
use crate::sat::GateId;
use crate::store::Side;
use crate::term::{Number, Term};

/// A condition with more parts than this is shown as the comparison that the rules wrote.
const READABLE_PARTS: usize = 24;
/// How many ranges are tried in finding the whole numbers or the dates for which a comparison holds.
const MOST_TRIALS: usize = 400;
/// Where an end is open, the whole numbers are first split this far out.
const FAR: i64 = 1 << 40;

fn rational_term(value: RBig) -> Term {
    Number::from(value).into()
}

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
    fn test_gate(&mut self, sides: [&Term; 2], comparator: Comparator) -> (GateId, Assumption) {
        let is_negated = comparator.allows(Ordering::Greater);
        let own = if is_negated { comparator.negated() } else { comparator };
        let test = Term::named(own.name(), sides.map(Term::clone));
        let gate = self.outcome(&test, Determinism::AtMostOne).1;
        (
            if is_negated { self.circuit.not(gate) } else { gate },
            Assumption::Test(test, !is_negated),
        )
    }

    /// The comparison as bounds on its one unknown, if it can be solved for that.
    fn solved_for(
        &mut self,
        unknown: &Term,
        [left, right]: [&Term; 2],
        comparator: Comparator,
    ) -> Result<Option<GateId>, Error> {
        let inside = unrounded(left, comparator, right)
            .or_else(|| unrounded(right, comparator.mirrored(), left));
        if let Some((inner, comparator, constant)) = inside {
            return self.solved_for(unknown, [&inner, &rational_term(constant)], comparator);
        }
        let of_type = as_unknown(unknown).and_then(|it| self.type_of(it));
        let range = of_type.as_ref().map_or(Range::Anything, |it| Range::of_type(&it.present()));
        let is_date = matches!(range, Range::Dates(_));
        let Some(domain) =
            (if let Range::Dates(days) = range { Some(days) } else { range.interval() })
        else {
            return Ok(None);
        };
        let ends =
            [&domain.low, &domain.high].map(|it| Term::from(it.number()?.clone()).exact_value());
        let found = match (!is_date).then(|| stretches(left, comparator, right, ends)).flatten() {
            None if of_type.is_some_and(|it| it.is_discrete()) => {
                self.by_halving([left, right], comparator, domain, is_date)?
            }
            found => found,
        };
        let Some(found) = found else { return Ok(None) };
        let value = |at: RBig| match is_date {
            true => date_at(&Number::from(at)).map_or(Term::NIL, date_term),
            false => rational_term(at),
        };
        let mut gates = Vec::new();
        for edges in found {
            let named = match edges {
                [Some(low), Some(high)] if low == high => vec![("=:=", low.0)],
                [low, high] => {
                    let low = low.map(|(at, is_in)| (if is_in { ">=" } else { ">" }, at));
                    low.into_iter()
                        .chain(high.map(|(at, is_in)| (if is_in { "=<" } else { "<" }, at)))
                        .collect()
                }
            };
            let test = |(name, at)| {
                Some(self.test_gate([unknown, &value(at)], Comparator::named(name)?).0)
            };
            let tests = named.into_iter().filter_map(test).collect();
            gates.push(self.circuit.and(tests));
        }
        Ok(Some(self.circuit.or(gates)))
    }

    /// The stretches of whole numbers or of days on which it holds, by trying ever smaller ranges.
    fn by_halving(
        &mut self,
        sides: [&Term; 2],
        comparator: Comparator,
        domain: Interval,
        is_date: bool,
    ) -> Result<Option<Vec<[Edge; 2]>>, Error> {
        let whole = |end: &End| if let End::At(Number::Int(at)) = end { Some(*at) } else { None };
        let calendar = [jiff::civil::date(1, 1, 1), jiff::civil::date(9000, 1, 1)]
            .map(crate::logic::day_number);
        let [first, last] = if is_date { calendar } else { [-FAR, FAR] };
        let (mut pending, mut parts) =
            (vec![[whole(&domain.low), whole(&domain.high)]], Vec::new());
        for _ in 0..MOST_TRIALS {
            let Some([low, high]) = pending.pop() else { return Ok(Some(joined(parts))) };
            let interval = Interval::within(low, high);
            let value =
                if is_date { Range::Dates(interval) } else { Range::numbers(interval) }.to_term();
            let at = sides.map(|side| side.rewrite(|part| is_opaque(part).then(|| value.clone())));
            let [left, right] =
                [self.folded(&at[0])?, self.folded(&at[1])?].map(|it| Range::of(&it));
            let middle = match (comparator.decide(&left, &right), low, high) {
                (Ok(Some(holds)), ..) => {
                    parts.push((
                        holds,
                        [
                            low.map(|it| (it.into(), true)),
                            high.map(|it| (RBig::from(it) + RBig::ONE, false)),
                        ],
                    ));
                    continue;
                }
                (Ok(None), Some(low), Some(high)) if low < high => low.midpoint(high - 1),
                (Ok(None), None, high) if high.is_none_or(|it| it > first) => first,
                (Ok(None), Some(low), None) if low <= last => last,
                _ => break,
            };
            pending.extend([[Some(middle + 1), high], [low, Some(middle)]]);
        }
        Ok(None)
    }
}

pub(super) fn unsteady() -> Error {
    Error::Undecided(
        "the missing facts are used through an aggregate or a key whose members they may add to"
            .to_owned(),
    )
}

/// Whether filling a blank may undo a side of this connective, or change this expression's value.
pub(super) fn may_be_overturned(part: &Formula) -> bool {
    match part {
        Formula::Unary(operator, _) => *operator != Unary::False,
        Formula::Arithmetic(it) => {
            it.parts().iter().any(|it| it.form == crate::logic::Form::Default)
        }
        Formula::Builtin(call) => !call.goal_args.is_empty(),
        Formula::If(..) | Formula::Call(_) | Formula::Cut | Formula::Derived(..) => true,
        _ => false,
    }
}
