//! Powers and shifts, whose size is checked before they are computed.

use dashu_base::{BitTest, Signed, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::apply::rational;
use super::{Checked, Number, fault, float, integer};
use crate::machine::{Error, Machine};

/// One multiplication cannot be interrupted, so no integer may need more than seconds of it.
pub const MAX_INTEGER_BITS: usize = 1 << 28;

/// A result is held by the computation, its scratch space and the heap at once.
const COPIES: usize = 4;

impl Machine {
    pub(super) fn reserve_bits(&self, bits: usize) -> Checked<()> {
        if bits > MAX_INTEGER_BITS {
            return Err(Error::Resource("integer_size").into());
        }
        self.reserve(bits / 8 * COPIES)
    }

    /// Shifts left, or right by a negative distance.
    pub(super) fn shift(&self, x: &Number, distance: &IBig) -> Checked<Number> {
        let (x, places) = (&*integer::of(x)?, magnitude(distance));
        if distance.is_negative() || x.is_zero() {
            return Ok((x >> places.min(x.bit_len() + 1)).into());
        }
        self.reserve_bits(places.saturating_add(x.bit_len()))?;
        Ok((x << places).into())
    }

    pub(super) fn power(&self, base: &Number, exponent: &Number) -> Checked<Number> {
        match (base, exponent) {
            _ if base.sign().is_eq() && exponent.sign().is_lt() => fault("zero_divisor"),
            (&Number::Int(base), &Number::Int(exponent @ 0..64))
                if let Some(result) = base.checked_pow(exponent as u32) =>
            {
                Ok(Number::Int(result))
            }
            (Number::Float(_), _) | (_, Number::Float(_)) => float_power(base, exponent),
            (_, Number::Rational(fraction)) => match root(base, fraction.denominator())? {
                Some(root) => self.whole_power(&root, fraction.numerator()),
                None => float_power(base, exponent),
            },
            // A float is the answer however small it is, so the exact value is not needed.
            (Number::Int(..-1 | 2..) | Number::Big(_), _)
                if exponent.sign().is_lt() && !self.divides_exactly() =>
            {
                float_power(base, exponent)
            }
            _ => self.whole_power(&rational(base)?, &*integer::of(exponent)?),
        }
    }

    fn whole_power(&self, base: &RBig, exponent: &IBig) -> Checked<Number> {
        let (above, below) = (base.numerator(), base.denominator());
        let bits_each = log2(&above.unsigned_abs()) + log2(below);
        let times = match magnitude(exponent) {
            // The powers of 0, 1 and -1 repeat.
            3.. if bits_each == 0.0 => 2 + usize::from(exponent.bit(0)),
            times => times,
        };
        self.reserve_bits((bits_each * times as f64) as usize)?;
        let result = RBig::from_parts(above.pow(times), below.pow(times));
        Ok(if exponent.is_negative() { RBig::ONE / result } else { result }.into())
    }
}

/// The absolute value, or the nearest to it that is a size.
fn magnitude(x: &IBig) -> usize {
    usize::try_from(x.unsigned_abs()).unwrap_or(usize::MAX)
}

fn log2(x: &UBig) -> f64 {
    x.to_f64().value().max(1.0).log2().min(x.bit_len() as f64)
}

fn float_power(base: &Number, exponent: &Number) -> Checked<Number> {
    let (base, exponent) = (float::of(base)?, float::of(exponent)?);
    float::checked(base.powf(exponent), &[base, exponent])
}

/// The root of this degree, if it is rational.
fn root(x: &Number, degree: &UBig) -> Checked<Option<RBig>> {
    let (above, below) = rational(x)?.into_parts();
    let exact_root = |x: UBig| match usize::try_from(degree) {
        _ if x <= UBig::ONE => Some(x),
        Ok(degree) if degree < x.bit_len() => {
            Some(x.nth_root(degree)).filter(|r| r.pow(degree) == x)
        }
        _ => None,
    };
    let (sign, above) = above.into_parts();
    let is_real = sign == dashu_base::Sign::Positive || degree.bit(0);
    let parts = exact_root(above).zip(exact_root(below)).filter(|_| is_real);
    Ok(parts.map(|(above, below)| RBig::from_parts(IBig::from_parts(sign, above), below)))
}
