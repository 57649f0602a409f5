//! Quotients and remainders. The divisor is not zero.
//!
//! Negating both operands keeps a quotient and negates a remainder, so each rule is written for a
//! positive divisor.

use std::cmp::Ordering;

use super::functions::{Operands, reach, signed};
use crate::fd::domain::Interval;
use crate::fd::propagator::Propagator;
use crate::fd::{Domain, Int, Narrowed, Network};
use crate::machine::{Cell, Operation};

/// The positive integers whose product with `factor` is at most `limit`.
fn factors(factor: &Int, limit: Int) -> Interval {
    match factor.cmp(&Int::ZERO) {
        _ if !factor.is_finite() || !limit.is_finite() => (Int::ONE, Int::Sup),
        Ordering::Less => (limit.div_ceil(factor).max(Int::ONE), Int::Sup),
        Ordering::Equal => (Int::ONE, if limit < 0 { Int::ZERO } else { Int::Sup }),
        Ordering::Greater => (Int::ONE, limit.div_floor(factor)),
    }
}

impl Network<'_> {
    pub(super) fn quotient(
        &mut self,
        propagator: Propagator,
        function: Operation,
        [x, y, z]: Operands,
    ) -> Narrowed {
        if let Some(unit @ Int::Small(1 | -1)) = self.value(y) {
            return self.become_multiple(propagator, &unit, [x, z]);
        }
        let floors = function == Operation::FloorDivide;
        let divide = |a: &Int, b: &Int| match floors {
            // Over ever larger divisors, a negative number comes to -1.
            true if *a < 0 => a.div_floor(b).min(Int::Small(-1)),
            true => a.div_floor(b),
            false => a.div_trunc(b),
        };
        let quotients = |(sign, (least, most)): (i64, Interval)| {
            let (low, high) = self.signed_bounds(sign, x);
            (
                divide(&low, if low >= 0 { &most } else { &least }),
                divide(&high, if high >= 0 { &least } else { &most }),
            )
        };
        self.restrict(z, &self.magnitudes(y).map(quotients).collect())?;

        // The dividends that give such a quotient run from `a * Y + b` to `c * Y - d`.
        let (low, high) = self.bounds(z);
        let (a, b) = if floors || low > 0 { (low, 0) } else { (low - 1, 1) };
        let (c, d) = if floors || high >= 0 { (high + 1, 1) } else { (high, 0) };
        let dividends = |(sign, (least, most)): (i64, Interval)| {
            let first = (&a * &least).min(&a * &most) + b;
            signed(sign, (first, (&c * least).max(&c * most) - d))
        };
        self.restrict(x, &self.magnitudes(y).map(dividends).collect())?;
        let divisors = |sign| {
            let (min, max) = self.signed_bounds(sign, x);
            let (one, other) = (factors(&a, max - b), factors(&-&c, -(min + d)));
            signed(sign, (one.0.max(other.0), one.1.min(other.1)))
        };
        self.restrict(y, &[1, -1].into_iter().map(divisors).collect())
    }

    pub(super) fn modulus(&mut self, propagator: Propagator, [x, y, z]: Operands) -> Narrowed {
        let (min, max) = self.bounds(y);
        self.narrow(z, &(min + 1).min(Int::ZERO), &(max - 1).max(Int::ZERO))?;
        for sign in [1, -1] {
            let least = self.signed_bounds(sign, z).0;
            if least > 0 {
                self.narrow_signed(sign, y, (least + 1, Int::Sup))?;
            }
            let (divisor, (low, high)) = (self.signed_bounds(sign, y), self.signed_bounds(sign, x));
            if divisor.0 > 0 && low >= 0 && high < divisor.0 {
                self.retire(propagator);
                return self.unify(z, x);
            } else if divisor.0 > 0 {
                self.residues(sign, [x, z], &divisor)?;
            }
        }
        self.divides_difference([x, y, z])
    }

    pub(super) fn remainder(&mut self, [x, y, z]: Operands) -> Narrowed {
        let (divisor, (min, max)) = (self.bounds(y), self.bounds(x));
        let most = reach(&divisor);
        self.narrow(z, &min.min(Int::ZERO).max(-&most + 1), &max.max(Int::ZERO).min(&most - 1))?;
        let least = divisor.0.max(-divisor.1).max(Int::ONE);
        for sign in [1, -1] {
            let smallest = self.signed_bounds(sign, z).0;
            if smallest > 0 {
                self.restrict(y, &Domain::between(-&smallest, smallest.clone()).complement())?;
                self.narrow_signed(sign, x, (smallest, Int::Sup))?;
            }
            if self.signed_bounds(sign, x).0 >= 0 {
                self.residues(sign, [x, z], &(least.clone(), most.clone()))?;
            }
        }
        self.divides_difference([x, y, z])
    }

    /// With this sign, Z is X modulo a positive number in the interval.
    fn residues(&mut self, sign: i64, [x, z]: [Cell; 2], (least, most): &Interval) -> Narrowed {
        let (mut low, mut high) = self.signed_bounds(sign, x);
        self.narrow_signed(
            sign,
            z,
            (Int::ZERO, if low >= 0 { high.clone().min(most - 1) } else { most - 1 }),
        )?;
        let (first, last) = self.signed_bounds(sign, z);
        if least != most {
            return if low >= 0 { self.narrow_signed(sign, x, (first, Int::Sup)) } else { Ok(()) };
        }
        // Each bound moves inward to the nearest number whose residue is within Z's bounds.
        let period = |value: &Int| value.div_floor(most) * most;
        if low.is_finite() {
            let start = period(&low);
            low =
                if low > &start + &last { start + most + &first } else { low.max(start + &first) };
        }
        if high.is_finite() {
            let start = period(&high);
            high =
                if high < &start + &first { start - most + last } else { high.min(start + last) };
        }
        self.narrow_signed(sign, x, (low.clone(), high.clone()))?;
        if low.is_finite() && high.is_finite() && &high - &low < *most {
            let (from, to) = (low.modulo(most), high.modulo(most));
            let wrapped = [(from.clone(), most - 1), (Int::ZERO, to.clone())];
            let parts = if from <= to { &[(from, to)][..] } else { &wrapped };
            self.restrict(z, &parts.iter().map(|part| signed(sign, part.clone())).collect())?;
        }
        Ok(())
    }

    /// Y divides `X - Z`, so it is no larger unless that is zero.
    fn divides_difference(&mut self, [x, y, z]: Operands) -> Narrowed {
        let ((x_min, x_max), (z_min, z_max)) = (self.bounds(x), self.bounds(z));
        let difference = (x_min - z_max, x_max - z_min);
        if difference.0 <= 0 && difference.1 >= 0 {
            return Ok(());
        }
        self.narrow(y, &-reach(&difference), &reach(&difference))
    }
}
