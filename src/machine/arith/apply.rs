//! Applying an operation: the dispatch, and the operations that take any kind of number.

use std::cmp::Ordering;
use std::f64::consts;
use std::ops::{Add, Mul, Sub};
use std::sync::Arc;
use std::sync::atomic::{self, AtomicBool};
use std::time::UNIX_EPOCH;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Checked, Number, Operation, fault, float, integer};
use crate::machine::{Error, Machine};

/// The largest integer that a cell holds.
const MAX_TAGGED: i64 = (1 << 60) - 1;

/// An operation on numbers of this size takes longer than a look at the clock.
const LONG_BITS: usize = 1 << 14;
/// Up to about this size, even an operation that is quadratic takes a fraction of a second.
pub const QUICK_BITS: usize = 1 << 20;

/// Whether the operation may take more than a moment.
fn is_slow(operation: Operation, operands: &[Number]) -> bool {
    use Operation::*;
    let is_large = |it: &Number| it.bits() > QUICK_BITS;
    match (operation, operands) {
        (Power, [Number::Float(_), _] | [_, Number::Float(_)]) => false,
        (Power, [base, exponent]) => {
            let bits = match base {
                Number::Int(it) => it.unsigned_abs().max(1).ilog2() as usize,
                _ => base.bits(),
            };
            bits as f64 * exponent.to_f64().abs().max(1.0) > QUICK_BITS as f64
        }
        _ if !operands.iter().any(is_large) => false,
        (_, [_, _, _]) => true,
        _ if operands.iter().any(|it| matches!(it, Number::Rational(_))) => true,
        (Add | Subtract | Min | Max | BitAnd | BitOr | BitXor, _) | (_, [_]) => false,
        _ => operands.iter().all(|it| it.bits() > LONG_BITS),
    }
}

impl Machine {
    /// `operands` has one number for each argument of the operation.
    pub fn apply(&mut self, operation: Operation, operands: &[Number]) -> Checked<Number> {
        debug_assert_eq!(operands.len(), operation.arity());
        if !is_slow(operation, operands) {
            return self.apply_here(operation, operands);
        }
        // One call into the library of big numbers cannot be interrupted, so another machine makes
        // it while this one watches the limits. The other stops at its own next look at them.
        let settings = (self.exact_decimals, self.random.fork(), self.memory_left());
        let (operands, abandoned) = (operands.to_vec(), Arc::new(AtomicBool::new(false)));
        let (interrupt, prefers_rationals) = (abandoned.clone(), self.prefers_rationals);
        let result = self.wait_for(move || {
            let mut helper = Machine::new();
            (helper.exact_decimals, helper.random, helper.heap.allowance) = settings;
            (helper.meter.interrupt, helper.prefers_rationals) = (interrupt, prefers_rationals);
            helper.apply_here(operation, &operands)
        });
        abandoned.store(true, atomic::Ordering::Relaxed);
        result?
    }

    fn apply_here(&mut self, operation: Operation, operands: &[Number]) -> Checked<Number> {
        // A loop of these may make few calls, each of them long.
        if operands.iter().any(|it| it.bits() > LONG_BITS) {
            self.check_time()?;
        }
        match operands {
            [] => Ok(self.constant(operation)),
            [x] => self.unary(operation, x),
            [x, y] => self.binary(operation, x, y),
            [base, exponent, modulus, ..] => {
                integer::power_mod(base, exponent, modulus, || self.check_time())
            }
        }
    }

    fn constant(&mut self, operation: Operation) -> Number {
        use Operation::*;
        match operation {
            Pi => Number::Float(consts::PI),
            E => Number::Float(consts::E),
            Infinity => Number::Float(f64::INFINITY),
            Epsilon => Number::Float(f64::EPSILON),
            MaxInteger => Number::Int(i64::MAX),
            MinInteger => Number::Int(i64::MIN),
            MaxTaggedInteger => Number::Int(MAX_TAGGED),
            MinTaggedInteger => Number::Int(!MAX_TAGGED),
            RandomFloat => Number::Float(self.random.f64().max(f64::MIN_POSITIVE)),
            CpuTime => {
                let spent = cpu_time::ProcessTime::try_now();
                Number::Float(spent.map_or(0.0, |spent| spent.as_duration().as_secs_f64()))
            }
            RealTime => IBig::from(UNIX_EPOCH.elapsed().unwrap_or_default().as_secs()).into(),
            _ => Number::Float(f64::NAN),
        }
    }

    fn unary(&mut self, operation: Operation, x: &Number) -> Checked<Number> {
        use Operation::*;
        match (operation, x) {
            (Identity, _) => Ok(x.clone()),
            (Negate, _) => Ok(x.negated()),
            (Abs, Number::Float(x)) => Ok(Number::Float(x.abs())),
            (Abs, _) => Ok(if x.sign().is_lt() { x.negated() } else { x.clone() }),
            (Sign, Number::Float(x)) => Ok(Number::Float(if *x == 0.0 { *x } else { x.signum() })),
            (Sign, _) => Ok(Number::Int(x.sign() as i64)),
            (Round, _) => whole(x, f64::round, RBig::round),
            (Floor, _) => whole(x, f64::floor, RBig::floor),
            (Ceiling, _) => whole(x, f64::ceil, RBig::ceil),
            (IntegerPart, Number::Float(x)) => Ok(Number::Float(x.trunc())),
            (Truncate | IntegerPart, _) => whole(x, f64::trunc, RBig::trunc),
            (FractionalPart, Number::Float(x)) => float::checked(x.fract(), &[*x]),
            (FractionalPart, _) => Ok(finite(x)?.fract().into()),
            (Rationalize, &Number::Float(float)) if float.fract() != 0.0 => {
                RBig::simplest_from_f64(float).map_or_else(|| fault("undefined"), |x| Ok(x.into()))
            }
            (Rational | Rationalize, _) => Ok(finite(x)?.into()),
            (Numerator, _) => Ok(rational(x)?.into_parts().0.into()),
            (Denominator, _) => Ok(IBig::from(rational(x)?.into_parts().1).into()),
            (Random, _) => integer::random_below(x, &mut self.random),
            (Successor | BitNot | HighestBit | LowestBit | CountBits, _) => {
                integer::unary(operation, x)
            }
            _ => float::unary(operation, x),
        }
    }

    fn binary(&mut self, operation: Operation, x: &Number, y: &Number) -> Checked<Number> {
        use Operation::*;
        let is_nan = |it: &Number| matches!(it, Number::Float(it) if it.is_nan());
        let is_float = |it: &Number| matches!(it, Number::Float(_));
        let has_fraction = [x, y].iter().any(|it| matches!(it, Number::Rational(_)));
        // Adding fractions multiplies too, and may double the size each time.
        if matches!(operation, Multiply | Lcm)
            || has_fraction && matches!(operation, Add | Subtract | Divide | RationalDivide)
        {
            self.reserve_bits(x.bits() + y.bits())?;
        }
        match operation {
            Add => combine(x, y, i64::checked_add, f64::add, |x, y| x + y, RBig::add),
            Subtract => combine(x, y, i64::checked_sub, f64::sub, |x, y| x - y, RBig::sub),
            Multiply => combine(x, y, i64::checked_mul, f64::mul, |x, y| x * y, RBig::mul),
            Divide => self.divide(x, y),
            RationalDivide => quotient(x, y),
            Min => Ok(extreme(x, y, Ordering::Less).clone()),
            Max => Ok(extreme(x, y, Ordering::Greater).clone()),
            MinReal | MaxReal if is_nan(x) => Ok(y.clone()),
            MinReal | MaxReal if is_nan(y) => Ok(x.clone()),
            // Of two that are equal, the exact one is kept.
            MinReal | MaxReal
                if x.compare(y) == Some(Ordering::Equal) && is_float(x) != is_float(y) =>
            {
                Ok(if is_float(x) { y } else { x }.clone())
            }
            MinReal => Ok(extreme(x, y, Ordering::Less).clone()),
            MaxReal => Ok(extreme(x, y, Ordering::Greater).clone()),
            CompareReal => {
                x.compare(y).map_or_else(|| fault("undefined"), |it| Ok(Number::Int(it as i64)))
            }
            Power => self.power(x, y),
            ShiftLeft => self.shift(x, &*integer::of(y)?),
            ShiftRight => self.shift(x, &-&*integer::of(y)?),
            CopySign | NextToward | LogBase | Atan2 => float::binary(operation, x, y),
            _ => integer::binary(operation, x, y),
        }
    }

    pub(super) fn divides_exactly(&self) -> bool {
        self.exact_decimals || self.prefers_rationals
    }

    /// Whole when it can be; otherwise a float, unless an operand is a fraction or division is exact.
    fn divide(&self, x: &Number, y: &Number) -> Checked<Number> {
        match (x, y) {
            (Number::Float(_), _) | (_, Number::Float(_)) => float::divide(x, y),
            (&Number::Int(a), &Number::Int(b)) if a.checked_rem(b) == Some(0) => {
                Ok(Number::Int(a / b))
            }
            (Number::Rational(_), _) | (_, Number::Rational(_)) => quotient(x, y),
            _ if self.divides_exactly() || y.sign().is_eq() => quotient(x, y),
            _ if x.is_exact_as_float() && y.is_exact_as_float() => float::divide(x, y),
            _ => match quotient(x, y)? {
                fraction @ Number::Rational(_) => float::of(&fraction).map(Number::Float),
                whole => Ok(whole),
            },
        }
    }
}

/// Works in the narrowest kind of number that holds both operands and the result.
#[inline]
fn combine(
    x: &Number,
    y: &Number,
    on_small: impl Fn(i64, i64) -> Option<i64>,
    on_floats: impl Fn(f64, f64) -> f64,
    on_integers: impl Fn(&IBig, &IBig) -> IBig,
    on_rationals: impl Fn(RBig, RBig) -> RBig,
) -> Checked<Number> {
    match (x, y) {
        (&Number::Int(x), &Number::Int(y)) if let Some(result) = on_small(x, y) => {
            Ok(Number::Int(result))
        }
        (Number::Float(_), _) | (_, Number::Float(_)) => {
            let (x, y) = (float::of(x)?, float::of(y)?);
            float::checked(on_floats(x, y), &[x, y])
        }
        (Number::Rational(_), _) | (_, Number::Rational(_)) => {
            Ok(on_rationals(rational(x)?, rational(y)?).into())
        }
        _ => Ok(on_integers(&*integer::of(x)?, &*integer::of(y)?).into()),
    }
}

fn quotient(x: &Number, y: &Number) -> Checked<Number> {
    let (x, y) = (rational(x)?, rational(y)?);
    if y.is_zero() { fault("zero_divisor") } else { Ok((x / y).into()) }
}

/// Of two equal numbers, the float wins. NaN wins only against itself.
fn extreme<'a>(x: &'a Number, y: &'a Number, wanted: Ordering) -> &'a Number {
    let first_wins = match (x.compare(y), x, y) {
        (None, ..) => y.compare(y).is_none(),
        (Some(Ordering::Equal), Number::Float(a), Number::Float(b)) => a.total_cmp(b) == wanted,
        (Some(Ordering::Equal), ..) => matches!(x, Number::Float(_)),
        (Some(order), ..) => order == wanted,
    };
    if first_wins { x } else { y }
}

fn whole(x: &Number, on_float: fn(f64) -> f64, on_rational: fn(&RBig) -> IBig) -> Checked<Number> {
    match x {
        Number::Int(_) | Number::Big(_) => Ok(x.clone()),
        Number::Float(x) if x.abs() < i64::MAX as f64 => Ok(Number::Int(on_float(*x) as i64)),
        _ => Ok(on_rational(&finite(x)?).into()),
    }
}

fn finite(x: &Number) -> Checked<RBig> {
    x.exact().map_or_else(|| fault("undefined"), Ok)
}

pub(super) fn rational(x: &Number) -> Checked<RBig> {
    match x {
        Number::Float(_) => Err(Error::Type("rational", x.clone().into()).into()),
        _ => finite(x),
    }
}
