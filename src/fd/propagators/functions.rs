//! `Z` is a function of `X` and `Y`: what all have in common, and the simpler ones.
//!
//! The rules for products follow Apt and Zoeteweij, "An Analysis of Arithmetic Constraints on
//! Integer Intervals".

use crate::fd::domain::Interval;
use crate::fd::expression::{function_cell, function_of};
use crate::fd::network::require;
use crate::fd::propagator::{Kind, Propagator};
use crate::fd::sum::{Relation, Sum};
use crate::fd::{Domain, Int, Narrowed, Network};
use crate::machine::{Cell, Operation};
use crate::term::Operation::*;

/// A shift by more than this is not made a product.
const LONGEST_SHIFT: usize = 1 << 16;

/// `X`, `Y` and `Z`.
pub(super) type Operands = [Cell; 3];

/// The interval, or its mirror image if the sign is negative.
pub(super) fn signed(sign: i64, (low, high): Interval) -> Interval {
    if sign < 0 { (-high, -low) } else { (low, high) }
}

/// The greatest absolute value in the interval.
pub(super) fn reach((low, high): &Interval) -> Int {
    low.abs().max(high.abs())
}

impl Network<'_> {
    pub(super) fn function(&mut self, propagator: Propagator) -> Narrowed {
        let [function, x, y, z] = self.first_operands(propagator);
        let (function, operands) = (function_of(function).1, [x, y, z]);
        if let (Some(a), Some(b)) = (self.value(x), self.value(y)) {
            require(self.is_defined(function, x, y) == Some(true))?;
            self.retire(propagator);
            let value = self.evaluate(function, &a, &b)?;
            return self.fix(z, &value);
        }
        if matches!(function, IntDivide | FloorDivide | RationalDivide | Mod | Rem) {
            self.remove(y, &Int::ZERO)?;
        }
        match function {
            Multiply => self.product(propagator, operands),
            RationalDivide => self.become_function(propagator, Multiply, [z, y, x]),
            IntDivide | FloorDivide => self.quotient(propagator, function, operands),
            Mod => self.modulus(propagator, operands),
            Rem => self.remainder(operands),
            Power => self.power(propagator, operands),
            Min => self.extreme(propagator, 1, operands),
            Max => self.extreme(propagator, -1, operands),
            Abs => self.absolute(operands),
            ShiftLeft | ShiftRight => self.shift(propagator, function, operands),
            _ => self.bitwise(function, operands),
        }
    }

    /// Where the function has no value its result is 0, so that labeling leaves nothing open.
    pub(super) fn partial(&mut self, propagator: Propagator) -> Narrowed {
        let [function, x, y, z, truth] = self.first_operands(propagator);
        let function = function_of(function).1;
        let is_defined = self.is_defined(function, x, y);
        is_defined.map_or(Ok(()), |it| self.decide(truth, it))?;
        match (self.value(truth), is_defined) {
            (Some(Int::Small(1)), _) => self.become_function(propagator, function, [x, y, z]),
            (_, Some(_)) => {
                self.retire(propagator);
                self.fix(z, &Int::ZERO)
            }
            (Some(_), _) if matches!(function, IntDivide | FloorDivide | Mod | Rem) => {
                self.fix(y, &Int::ZERO)
            }
            _ => Ok(()),
        }
    }

    fn become_function(
        &mut self,
        old: Propagator,
        function: Operation,
        [x, y, z]: Operands,
    ) -> Narrowed {
        self.retire(old);
        self.add(Kind::Function, &[function_cell(function), x, y, z])
    }

    /// The constraint has come down to `Z = factor * X`.
    pub(super) fn become_multiple(
        &mut self,
        old: Propagator,
        factor: &Int,
        [x, z]: [Cell; 2],
    ) -> Narrowed {
        self.retire(old);
        self.post_sum(Relation::Equal, Sum::of(x).times(factor).minus(Sum::of(z)))
    }

    /// The bounds of the operand, or of its negation.
    pub(super) fn signed_bounds(&self, sign: i64, x: Cell) -> Interval {
        signed(sign, self.bounds(x))
    }

    pub(super) fn narrow_signed(&mut self, sign: i64, x: Cell, interval: Interval) -> Narrowed {
        let (low, high) = signed(sign, interval);
        self.narrow(x, &low, &high)
    }

    /// For each sign that the operand can have, the bounds of its absolute value with that sign.
    pub(super) fn magnitudes(&self, x: Cell) -> impl Iterator<Item = (i64, Interval)> + use<> {
        let part = |sign| {
            let (low, high) = self.signed_bounds(sign, x);
            (high > 0).then(|| (sign, (low.max(Int::ONE), high)))
        };
        [part(1), part(-1)].into_iter().flatten()
    }

    fn product(&mut self, propagator: Propagator, [x, y, z]: Operands) -> Narrowed {
        match (self.value(x), self.value(y)) {
            (Some(factor), _) => return self.become_multiple(propagator, &factor, [y, z]),
            (_, Some(factor)) => return self.become_multiple(propagator, &factor, [x, z]),
            _ if x == y => return self.become_function(propagator, Power, [x, Cell::index(2), z]),
            _ => {}
        }
        let ((a, b), (c, d)) = (self.bounds(x), self.bounds(y));
        let mut corners = [&a * &c, a * &d, &b * c, b * d];
        corners.sort_unstable();
        self.narrow(z, &corners[0], &corners[3])?;
        for (factor, other) in [(x, y), (y, x)] {
            if self.are_same(factor, z) && !self.contains(z, &Int::ZERO) {
                return self.fix(other, &Int::ONE);
            } else if self.are_same(factor, z) && !self.contains(other, &Int::ONE) {
                return self.fix(z, &Int::ZERO);
            } else if !self.contains(z, &Int::ZERO) {
                self.remove(factor, &Int::ZERO)?;
            } else if self.contains(other, &Int::ZERO) {
                continue;
            }
            let quotients = |(sign, (least, most)): (i64, Interval)| {
                let (low, high) = self.signed_bounds(sign, z);
                let low = low.div_ceil(if low >= 0 { &most } else { &least });
                (low, high.div_floor(if high >= 0 { &least } else { &most }))
            };
            let allowed: Domain = self.magnitudes(other).map(quotients).collect();
            self.restrict(factor, &allowed)?;
        }
        Ok(())
    }

    fn absolute(&mut self, [x, _, z]: Operands) -> Narrowed {
        let mirrored = |domain: Domain| domain.union(&domain.negated());
        self.at_least(z, &Int::ZERO)?;
        self.restrict(z, &mirrored(self.domain(x)))?;
        self.restrict(x, &mirrored(self.domain(z)))
    }

    /// The minimum, or with a negative sign the maximum.
    fn extreme(&mut self, propagator: Propagator, sign: i64, [x, y, z]: Operands) -> Narrowed {
        self.restrict(z, &self.domain(x).union(&self.domain(y)))?;
        for (one, other) in [(x, y), (y, x)] {
            self.narrow_signed(sign, z, (Int::Inf, self.signed_bounds(sign, one).1))?;
            self.narrow_signed(sign, one, (self.signed_bounds(sign, z).0, Int::Sup))?;
            let least = self.signed_bounds(sign, other).0;
            let is_first = |it| self.signed_bounds(sign, it).1 <= least;
            // If the other cannot be the result, this one is, and so is before it.
            if x == y || is_first(one) || self.signed_bounds(sign, z).1 < least {
                self.retire(propagator);
                return self.unify(z, one);
            }
        }
        Ok(())
    }

    fn shift(
        &mut self,
        propagator: Propagator,
        function: Operation,
        [x, y, z]: Operands,
    ) -> Narrowed {
        let distance = self.value(y).unwrap_or(Int::Sup);
        let Some(places) = distance.abs().to_usize().filter(|&it| it <= LONGEST_SHIFT) else {
            return if self.bounds(x).0 >= 0 { self.at_least(z, &Int::ZERO) } else { Ok(()) };
        };
        let factor = self.cell(&Int::Small(2).pow(places))?;
        let is_left = (function == ShiftLeft) == (distance >= 0);
        self.become_function(
            propagator,
            if is_left { Multiply } else { FloorDivide },
            [x, factor, z],
        )
    }

    /// These know only how many bits their operands have, until those are fixed.
    fn bitwise(&mut self, function: Operation, [x, y, z]: Operands) -> Narrowed {
        if function.arity() == 1 {
            self.at_least(x, &Int::Small((function != CountBits).into()))?;
        }
        let ((x_min, x_max), (y_min, y_max)) = (self.bounds(x), self.bounds(y));
        let most = (&x_max).max(&y_max);
        let bits = if most.is_finite() { most.bits().into() } else { Int::Sup };
        let high = match function {
            CountBits => bits,
            HighestBit | LowestBit => bits - 1,
            BitAnd if x_min >= 0 && y_min >= 0 => x_max.min(y_max),
            BitAnd if x_min >= 0 => x_max,
            BitAnd if y_min >= 0 => y_max,
            _ if x_min < 0 || y_min < 0 => return Ok(()),
            _ => bits.to_usize().map_or(Int::Sup, |bits| Int::Small(2).pow(bits) - 1),
        };
        self.narrow(z, &Int::ZERO, &high)
    }
}
