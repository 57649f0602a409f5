//! `Z` is `X ^ Y`. Only 1 and -1 have negative powers.

use super::functions::{Operands, reach};
use crate::fd::propagator::Propagator;
use crate::fd::{Domain, Int, Narrowed, Network};
use crate::machine::Cell;

/// No bound is worked out that would be much longer than this.
const MOST_BITS: usize = 1 << 16;

/// At least the power, whose operands are not negative.
fn power_above(base: &Int, exponent: &Int) -> Int {
    match exponent.to_usize() {
        _ if *base <= 1 => Int::ONE,
        Some(times) if base.bits().saturating_mul(times) <= MOST_BITS => base.pow(times),
        _ => Int::Sup,
    }
}

/// At most the power of a positive base.
fn power_below(base: &Int, exponent: &Int) -> Int {
    base.pow(exponent.to_usize().unwrap_or(usize::MAX).min(MOST_BITS / base.bits()))
}

impl Network<'_> {
    pub(super) fn power(&mut self, propagator: Propagator, [x, y, z]: Operands) -> Narrowed {
        let units = || Domain::of_values([Int::Small(-1), Int::ONE]);
        match (self.value(x), self.value(y)) {
            (Some(Int::Small(1)), _) | (_, Some(Int::Small(0))) => {
                self.retire(propagator);
                self.fix(z, &Int::ONE)
            }
            (_, Some(Int::Small(1))) => self.become_multiple(propagator, &Int::ONE, [x, z]),
            (_, Some(exponent)) if let Some(degree) = exponent.to_usize() => {
                self.fixed_power(degree, [x, z])
            }
            (Some(Int::Small(-1)), _) => self.restrict(z, &units()),
            _ if self.bounds(y).1 < 0 => {
                self.restrict(x, &units()).and_then(|()| self.restrict(z, &units()))
            }
            _ => self.free_power([x, y, z]),
        }
    }

    /// The degree is 2 or more. The power grows with the absolute value of X, on each side of 0.
    fn fixed_power(&mut self, degree: usize, [x, z]: [Cell; 2]) -> Narrowed {
        let (exponent, is_odd) = (Int::from(degree), degree % 2 == 1);
        let zero = self.contains(x, &Int::ZERO).then_some((Int::ZERO, Int::ZERO));
        let powers = self.magnitudes(x).map(|(sign, (least, most))| {
            let (low, high) = (power_below(&least, &exponent), power_above(&most, &exponent));
            if is_odd && sign < 0 { (-high, -low) } else { (low, high) }
        });
        self.restrict(z, &powers.chain(zero).collect())?;
        let (low, high) = self.bounds(z);
        let roots = Domain::between(low.root_ceil(degree), high.root_floor(degree));
        self.restrict(x, &if is_odd { roots } else { roots.union(&roots.negated()) })
    }

    fn free_power(&mut self, [x, y, z]: Operands) -> Narrowed {
        let has = |it: &Self, operand, value| it.contains(operand, &Int::Small(value));
        if !has(self, x, 1) && !has(self, x, -1) {
            self.at_least(y, &Int::ZERO)?;
        }
        if !has(self, z, 1) {
            self.remove(y, &Int::ZERO)?;
            self.remove(x, &Int::ONE)?;
        }
        if (-1..=1).all(|value| !has(self, z, value)) {
            self.restrict(x, &Domain::between(Int::Small(-1), Int::ONE).complement())?;
        } else if self.value(z) == Some(Int::ZERO) {
            self.fix(x, &Int::ZERO)?;
        } else if self.value(x) == Some(Int::ZERO) && !has(self, z, 0) {
            self.fix(y, &Int::ZERO)?;
        }

        // Upward. A negative exponent gives 1 or -1, as 0 does in size.
        let (base, (first, last)) = (self.bounds(x), self.bounds(y));
        let (largest, first) = (reach(&base), first.max(Int::ZERO));
        let most = power_above(&largest, &last.max(Int::ZERO));
        let least = match base.0 {
            Int::Small(0) => Int::ZERO,
            ref positive if *positive > 0 => power_below(positive, &first),
            _ => -&most,
        };
        self.narrow(z, &least, &most)?;

        // Downward, from how large and how small the result can be in size.
        let result = self.bounds(z);
        let (most, least) = (reach(&result).max(Int::ONE), result.0.max(-result.1));
        if (-1..=1).all(|value| !has(self, x, value)) {
            let smallest = base.0.max(-base.1).max(Int::Small(2));
            self.at_most(y, &most.log_floor(&smallest))?;
        }
        if least > 1 && largest > 1 && largest.is_finite() {
            self.at_least(y, &((least - 1).log_floor(&largest) + 1))?;
        }
        match first.to_usize() {
            Some(degree @ 1..) => {
                let root = most.root_floor(degree);
                self.narrow(x, &-&root, &root)
            }
            _ => Ok(()),
        }
    }
}
