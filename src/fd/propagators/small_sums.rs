//! Linear constraints whose numbers all fit a machine word, which is nearly all of them.
//!
//! These take the same steps as `linear.rs`, with no sum built. Each gives none, and leaves the work
//! to that file, if a number is too large or the constraint is due to change its kind.

use crate::fd::network::require;
use crate::fd::propagator::{Kind, Propagator};
use crate::fd::{Int, Narrowed, Network};
use crate::machine::Cell;

/// No term is larger than this, so that a sum of any number of them fits.
const LARGEST: i64 = 1 << 36;

/// The range of a sum.
struct Extent {
    low: i64,
    high: i64,
    /// The most that one term can vary.
    widest: i64,
    unbound: usize,
}

impl Network<'_> {
    /// The coefficient at this place, its variable, and the range of their product.
    #[inline(always)]
    fn small_term(&self, propagator: Propagator, place: usize) -> Option<(i64, Cell, i64, i64)> {
        let (factor, x) =
            (self.operand(propagator, place).as_small()?, self.operand(propagator, place + 1));
        let (min, max) = self.small_bounds(x)?;
        let (one, other) = (factor.checked_mul(min)?, factor.checked_mul(max)?);
        let (low, high) = (one.min(other), one.max(other));
        (low >= -LARGEST && high <= LARGEST).then_some((factor, x, low, high))
    }

    #[inline(always)]
    fn extent(&self, propagator: Propagator) -> Option<Extent> {
        let constant = self.operand(propagator, 1).as_small()?;
        let mut extent = Extent { low: constant, high: constant, widest: 0, unbound: 0 };
        for term in 1..propagator.operands.len() / 2 {
            let (_, _, low, high) = self.small_term(propagator, 2 * term)?;
            (extent.low, extent.high) = (extent.low + low, extent.high + high);
            extent.widest = extent.widest.max(high - low);
            extent.unbound += usize::from(low != high);
        }
        Some(extent)
    }

    pub(super) fn small_sum(&mut self, propagator: Propagator) -> Option<Narrowed> {
        let extent = self.extent(propagator)?;
        let Extent { low, high, widest, unbound } = extent;
        match propagator.kind {
            Kind::Equal if unbound <= 2 => None,
            Kind::Equal | Kind::AtMost if low > 0 => Some(require(false)),
            Kind::Equal if high < 0 => Some(require(false)),
            Kind::Equal if widest <= high.min(-low) => Some(Ok(())),
            Kind::Equal => Some(self.narrow_terms(propagator, -low, high).map(drop)),
            Kind::AtMost => Some(self.small_at_most(propagator, extent)),
            _ if self.operand(propagator, 0).as_small().is_some() => None,
            _ if low <= 0 && high > 0 => Some(Ok(())),
            _ => {
                self.retire(propagator);
                Some(self.decide(self.operand(propagator, 0), high <= 0))
            }
        }
    }

    /// It moves only the ends that it does not read, so its own changes need not bring it back.
    fn small_at_most(&mut self, propagator: Propagator, extent: Extent) -> Narrowed {
        let mut high = extent.high;
        if extent.widest > -extent.low {
            high -=
                self.unwoken(propagator, |it| it.narrow_terms(propagator, -extent.low, i64::MAX))?;
        }
        if high <= 0 {
            self.retire(propagator);
        }
        Ok(())
    }

    /// No term may be more than `rise` above its least, or `fall` below its greatest. Says by how much
    /// their greatest values have come down at least.
    fn narrow_terms(&mut self, propagator: Propagator, rise: i64, fall: i64) -> Narrowed<i64> {
        let mut lowered = 0;
        for term in 1..propagator.operands.len() / 2 {
            let Some((factor, x, low, high)) = self.small_term(propagator, 2 * term) else {
                continue;
            };
            if high - low <= rise.min(fall) {
                continue;
            }
            let (least, most) = (high - fall.min(high - low), low + rise.min(high - low));
            let (first, last) = (-(-least).div_euclid(factor.abs()), most.div_euclid(factor.abs()));
            let (min, max) = if factor > 0 { (first, last) } else { (-last, -first) };
            self.narrow(x, &Int::Small(min), &Int::Small(max))?;
            lowered += high - last * factor.abs();
        }
        Ok(lowered)
    }

    /// `X #\= Y + C`, once one of them is known.
    pub(super) fn small_difference(&mut self, propagator: Propagator) -> Option<Narrowed> {
        let &[_, constant, a, x, b, y] = self.machine.arguments(propagator.operands) else {
            return None;
        };
        let (Some(a @ (1 | -1)), Some(b @ (1 | -1))) = (a.as_small(), b.as_small()) else {
            return None;
        };
        let (constant, x, y) =
            (constant.as_small()?, self.machine.resolve(x), self.machine.resolve(y));
        let (other, root) = match (x.as_small(), y.as_small()) {
            (Some(value), _) => (y, -(constant + a * value) * b),
            (_, Some(value)) => (x, -(constant + b * value) * a),
            _ => return (!x.is_boxed() && !y.is_boxed()).then_some(Ok(())),
        };
        self.retire(propagator);
        Some(self.remove(other, &Int::Small(root)))
    }
}
