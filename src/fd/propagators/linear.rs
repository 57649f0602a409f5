//! Linear equations and inequalities, on bounds, as in Harvey and Schimpf, "Bounds Consistency
//! Techniques for Long Linear Constraints".

use smallvec::SmallVec;

use crate::fd::domain::Interval;
use crate::fd::network::require;
use crate::fd::propagator::Propagator;
use crate::fd::sum::{Relation, Sum};
use crate::fd::{Domain, Int, Narrowed, Network};
use crate::machine::Cell;

/// One end of a sum's range, kept so that any one term can be taken out of it again.
struct Total {
    finite: Int,
    infinite: usize,
}

impl Total {
    #[inline]
    fn add(&mut self, end: &Int) {
        if end.is_finite() { self.finite = &self.finite + end } else { self.infinite += 1 }
    }

    #[inline]
    fn value(&self) -> Option<&Int> {
        (self.infinite == 0).then_some(&self.finite)
    }

    /// What a term with this end must be, for the total to be zero. None if the others are unbounded.
    #[inline]
    fn balance(&self, end: &Int) -> Option<Int> {
        match (self.infinite, end.is_finite()) {
            (0, _) => Some(end - &self.finite),
            (1, false) => Some(-&self.finite),
            _ => None,
        }
    }
}

/// The range of each term of a sum, and of the whole.
struct Ranges {
    terms: SmallVec<[Interval; 8]>,
    low: Total,
    high: Total,
}

impl Ranges {
    fn is_positive(&self) -> bool {
        self.low.value().is_some_and(|low| *low > 0)
    }

    fn is_under(&self, limit: i64) -> bool {
        self.high.value().is_some_and(|high| *high < limit)
    }
}

#[inline]
fn scaled(factor: &Int, (low, high): (&Int, &Int)) -> Interval {
    if *factor > 0 { (factor * low, factor * high) } else { (factor * high, factor * low) }
}

/// The integers whose multiples lie in the interval.
#[inline]
fn unscaled(factor: &Int, (low, high): (&Int, &Int)) -> Interval {
    let (first, last) = if *factor > 0 { (low, high) } else { (high, low) };
    (first.div_ceil(factor), last.div_floor(factor))
}

impl Network<'_> {
    #[inline]
    fn ranges(&self, sum: &Sum) -> Ranges {
        let total = || Total { finite: sum.constant.clone(), infinite: 0 };
        let mut ranges = Ranges { terms: SmallVec::new(), low: total(), high: total() };
        for (coefficient, x) in &sum.terms {
            let (min, max) = self.bounds(*x);
            let (low, high) = scaled(coefficient, (&min, &max));
            ranges.low.add(&low);
            ranges.high.add(&high);
            ranges.terms.push((low, high));
        }
        ranges
    }

    /// Narrows each term so that the sum can be at most zero, and if `is_equation` at least zero.
    #[inline]
    fn balance(&mut self, sum: &Sum, ranges: &Ranges, is_equation: bool) -> Narrowed {
        for ((coefficient, x), (low, high)) in sum.terms.iter().zip(&ranges.terms) {
            let most = ranges.low.balance(low).unwrap_or(Int::Sup);
            let least = ranges.high.balance(high).filter(|_| is_equation).unwrap_or(Int::Inf);
            if most < *high || least > *low {
                let (min, max) = unscaled(coefficient, (&least, &most));
                self.narrow(*x, &min, &max)?;
            }
        }
        Ok(())
    }

    pub(super) fn equal(&mut self, propagator: Propagator) -> Narrowed {
        let sum = self.sum_of(propagator);
        if sum.terms.len() <= 2 {
            self.retire(propagator);
            return self.post_sum(Relation::Equal, sum);
        }
        self.balance(&sum, &self.ranges(&sum), true)
    }

    pub(super) fn pair(&mut self, propagator: Propagator) -> Narrowed {
        let sum = self.sum_of(propagator);
        let [first, second] = &sum.terms[..] else {
            self.retire(propagator);
            return self.post_sum(Relation::Equal, sum);
        };
        self.restrict(first.1, &self.partners(second, &sum.constant, &first.0))?;
        self.restrict(second.1, &self.partners(first, &sum.constant, &second.0))
    }

    /// The values of Y in `a * X + constant + b * Y = 0`. It is exact if `a` is 1 or -1.
    fn partners(&self, (a, x): &(Int, Cell), constant: &Int, b: &Int) -> Domain {
        self.domain(*x).map(|low, high| {
            let (low, high) = scaled(a, (low, high));
            unscaled(&-b, (&(low + constant), &(high + constant)))
        })
    }

    pub(super) fn unequal(&mut self, propagator: Propagator) -> Narrowed {
        let sum = self.sum_of(propagator);
        if sum.terms.len() <= 1 {
            self.retire(propagator);
        }
        match &sum.terms[..] {
            [] => require(sum.constant != 0),
            [(a, x)] if let Some(root) = (-&sum.constant).div_exactly(a) => self.remove(*x, &root),
            _ => Ok(()),
        }
    }

    pub(super) fn sum_at_most(&mut self, propagator: Propagator) -> Narrowed {
        let sum = self.sum_of(propagator);
        let ranges = self.ranges(&sum);
        require(!ranges.is_positive())?;
        if sum.terms.len() <= 1 || ranges.is_under(1) {
            self.retire(propagator);
        }
        self.balance(&sum, &ranges, false)
    }

    pub(super) fn whether(&mut self, propagator: Propagator) -> Narrowed {
        let (truth, sum) = (self.operand(propagator, 0), self.sum_of(propagator));
        let relation = Relation::of(propagator.kind).unwrap_or(Relation::Equal);
        if self.value(truth).is_some() || sum.terms.is_empty() {
            self.retire(propagator);
            return self.reify_sum(relation, sum, truth);
        }
        let ranges = self.ranges(&sum);
        let holds = match relation {
            Relation::AtMost if ranges.is_under(1) => true,
            _ if ranges.is_positive() => relation == Relation::Unequal,
            Relation::AtMost => return Ok(()),
            _ if ranges.is_under(0) || self.misses_zero(&sum) => relation == Relation::Unequal,
            _ => return Ok(()),
        };
        self.retire(propagator);
        self.decide(truth, holds)
    }

    /// Whether holes keep a short sum from being zero.
    fn misses_zero(&self, sum: &Sum) -> bool {
        match &sum.terms[..] {
            [(a, x)] => (-&sum.constant).div_exactly(a).is_none_or(|it| !self.contains(*x, &it)),
            [first, (b, y)] => {
                self.partners(first, &sum.constant, b).intersection(&self.domain(*y)).is_empty()
            }
            _ => false,
        }
    }

    pub(super) fn not_at_distance(&mut self, propagator: Propagator) -> Narrowed {
        let [x, y, distance] = self.first_operands(propagator);
        let distance = self.value(distance).unwrap_or(Int::ZERO);
        let (centre, other) = match (self.value(x), self.value(y)) {
            _ if distance < 0 || x == y => {
                self.retire(propagator);
                return require(distance != 0);
            }
            (Some(centre), _) => (centre, y),
            (_, Some(centre)) => (centre, x),
            _ => return Ok(()),
        };
        self.retire(propagator);
        self.remove(other, &(&centre - &distance))?;
        self.remove(other, &(centre + distance))
    }
}
