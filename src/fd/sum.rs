//! Linear sums, and posting how one compares with zero.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::network::require;
use super::propagator::{Kind, Propagator};
use super::{Int, Narrowed, Network};
use crate::machine::Cell;

/// Up to this many terms, repeats are found by looking at each pair.
const FEW_TERMS: usize = 12;

/// A constant, and some variables that each have a coefficient.
#[derive(Clone, Debug)]
pub(super) struct Sum {
    pub constant: Int,
    pub terms: SmallVec<[(Int, Cell); 4]>,
}

/// How a sum compares with zero.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Relation {
    Equal,
    Unequal,
    AtMost,
}

impl Relation {
    pub fn of(kind: Kind) -> Option<Self> {
        match kind {
            Kind::Equal | Kind::Pair | Kind::WhetherEqual => Some(Self::Equal),
            Kind::Unequal | Kind::WhetherUnequal => Some(Self::Unequal),
            Kind::AtMost | Kind::WhetherAtMost => Some(Self::AtMost),
            _ => None,
        }
    }

    fn holds(self, value: &Int) -> bool {
        match self {
            Self::Equal => *value == 0,
            Self::Unequal => *value != 0,
            Self::AtMost => *value <= 0,
        }
    }
}

impl Sum {
    pub fn constant(constant: Int) -> Self {
        Self { constant, terms: SmallVec::new() }
    }

    pub fn of(x: Cell) -> Self {
        Self { constant: Int::ZERO, terms: smallvec![(Int::ONE, x)] }
    }

    pub fn as_constant(&self) -> Option<&Int> {
        self.terms.is_empty().then_some(&self.constant)
    }

    pub fn times(mut self, factor: &Int) -> Self {
        self.constant = &self.constant * factor;
        self.terms.iter_mut().for_each(|(coefficient, _)| *coefficient = &*coefficient * factor);
        self
    }

    pub fn negated(self) -> Self {
        self.times(&Int::Small(-1))
    }

    pub fn plus(mut self, other: Self) -> Self {
        self.terms.extend(other.terms);
        self.shifted(&other.constant)
    }

    pub fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    pub fn shifted(self, amount: &Int) -> Self {
        Self { constant: self.constant + amount, terms: self.terms }
    }

    /// Divides by what the coefficients have in common. None if the sum then cannot be zero, and
    /// that is all that the relation asks.
    fn reduced(mut self, relation: Relation) -> Option<Self> {
        let common = self.terms.iter().fold(Int::ZERO, |common, (it, _)| common.gcd(it));
        if common > 1 {
            self.constant = match relation {
                Relation::AtMost => self.constant.div_ceil(&common),
                _ => self.constant.div_exactly(&common)?,
            };
            self.terms.iter_mut().for_each(|(it, _)| *it = it.div_floor(&common));
        }
        Some(self)
    }
}

impl Network<'_> {
    /// The sum of a linear propagator, with what is fixed in its constant.
    #[inline]
    pub(super) fn sum_of(&self, propagator: Propagator) -> Sum {
        let number = |index| self.value(self.operand(propagator, index)).unwrap_or(Int::ZERO);
        let mut sum = Sum::constant(number(1));
        for index in (2..propagator.operands.len()).step_by(2) {
            let (coefficient, x) = (number(index), self.operand(propagator, index + 1));
            match self.value(x) {
                Some(value) => sum.constant = &sum.constant + coefficient * value,
                None => sum.terms.push((coefficient, x)),
            }
        }
        sum
    }

    /// The same sum with each unbound variable once, and no coefficient zero.
    pub(super) fn collected(&mut self, sum: Sum) -> Sum {
        let (mut collected, mut places) = (Sum::constant(sum.constant), FxHashMap::default());
        let is_long = sum.terms.len() > FEW_TERMS;
        for (coefficient, x) in sum.terms {
            let (x, terms) = (self.machine.resolve(x), &mut collected.terms);
            if let Some(value) = self.value(x) {
                collected.constant = &collected.constant + coefficient * value;
                continue;
            }
            let earlier = match is_long {
                true => Some(*places.entry(x).or_insert(terms.len())),
                false => terms.iter().position(|term| term.1 == x),
            };
            match earlier.and_then(|place| terms.get_mut(place)) {
                Some(term) => term.0 = &term.0 + coefficient,
                None => terms.push((coefficient, x)),
            }
        }
        // A variable that cancels out must still be an integer.
        collected.terms.iter().filter(|it| it.0 == 0).for_each(|it| _ = self.own_record(it.1));
        collected.terms.retain(|it| it.0 != 0);
        collected
    }

    pub(super) fn post_sum(&mut self, relation: Relation, sum: Sum) -> Narrowed {
        self.reify_sum(relation, sum, Cell::index(1))
    }

    /// The relation holds just when `truth`, which is 0 or 1, is 1.
    pub(super) fn reify_sum(&mut self, relation: Relation, sum: Sum, truth: Cell) -> Narrowed {
        use Relation::*;
        let known = self.value(truth);
        if known == Some(Int::ZERO) {
            return match relation {
                Equal => self.post_sum(Unequal, sum),
                Unequal => self.post_sum(Equal, sum),
                AtMost => self.post_sum(AtMost, sum.negated().shifted(&Int::ONE)),
            };
        }
        let sum = self.collected(sum);
        if sum.terms.len() > 1 || relation != Equal || known.is_none() {
            sum.terms.iter().for_each(|term| _ = self.own_record(term.1));
        }
        let Some(sum) = sum.reduced(relation) else {
            return self.decide(truth, relation == Unequal);
        };
        let kind = match (relation, &sum.terms[..]) {
            (_, []) => return self.decide(truth, relation.holds(&sum.constant)),
            (Equal, _) if known.is_none() => Kind::WhetherEqual,
            (Unequal, _) if known.is_none() => Kind::WhetherUnequal,
            (AtMost, _) if known.is_none() => Kind::WhetherAtMost,
            // The one coefficient is 1 or -1 by now.
            (_, [(sign, x)]) => {
                let root = -(&sum.constant * sign);
                return match relation {
                    Equal => self.fix(*x, &root),
                    Unequal => self.remove(*x, &root),
                    AtMost if *sign > 0 => self.at_most(*x, &root),
                    AtMost => self.at_least(*x, &root),
                };
            }
            (Equal, [(a, x), (b, y)]) if *a == -b && sum.constant == 0 => {
                return self.unify(*x, *y);
            }
            (Equal, [_, _]) => Kind::Pair,
            (Equal, _) => Kind::Equal,
            (Unequal, _) => Kind::Unequal,
            (AtMost, _) => Kind::AtMost,
        };
        let mut operands: SmallVec<[Cell; 16]> = smallvec![truth, self.cell(&sum.constant)?];
        for (coefficient, x) in &sum.terms {
            operands.extend([self.cell(coefficient)?, *x]);
        }
        self.add(kind, &operands)
    }

    pub(super) fn decide(&mut self, truth: Cell, holds: bool) -> Narrowed {
        match self.value(truth) {
            Some(known) => require(known == i64::from(holds)),
            None => self.fix(truth, &Int::Small(holds.into())),
        }
    }

    /// A variable or an integer that equals the sum.
    pub(super) fn operand_for(&mut self, sum: Sum) -> Narrowed<Cell> {
        let sum = self.collected(sum);
        match &sum.terms[..] {
            [] => self.cell(&sum.constant),
            [(Int::Small(1), x)] if sum.constant == 0 => Ok(*x),
            _ => {
                let result = self.machine.new_var();
                self.post_sum(Relation::Equal, sum.minus(Sum::of(result))).map(|()| result)
            }
        }
    }

    /// Posts a linear constraint again if two of its variables have become one.
    pub(super) fn merge_repeats(&mut self, propagator: Propagator) -> Narrowed {
        let (Some(relation), Some(propagator)) =
            (Relation::of(propagator.kind), self.propagator(propagator.record))
        else {
            return Ok(());
        };
        let sum = self.sum_of(propagator);
        let (count, sum) = (sum.terms.len(), self.collected(sum));
        if sum.terms.len() == count {
            return Ok(());
        }
        self.retire(propagator);
        self.reify_sum(relation, sum, self.operand(propagator, 0))
    }
}
