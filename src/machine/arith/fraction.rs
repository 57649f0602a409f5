//! Exact arithmetic in machine words, which is enough for most sums of money.
//!
//! Each function gives None where a result does not fit, and the general arithmetic then takes over.

use std::cmp::Ordering;

use super::Operation;
use crate::machine::{Cell, Machine};

/// In its lowest terms, with `below` above zero.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(in crate::machine) struct Fraction {
    pub above: i64,
    pub below: i64,
}

/// `positive` is a denominator, so that the result fits.
fn common_factor(any: i64, positive: i64) -> i64 {
    let (mut a, mut b) = (any.unsigned_abs(), positive.unsigned_abs());
    while b > 1 {
        (a, b) = (b, a % b);
    }
    if b == 1 { 1 } else { a as i64 }
}

impl Fraction {
    pub fn whole(above: i64) -> Self {
        Self { above, below: 1 }
    }

    fn reduced(above: i64, below: i64) -> Self {
        match common_factor(above, below) {
            1 => Self { above, below },
            factor => Self { above: above / factor, below: below / factor },
        }
    }

    fn plus(self, other: Self) -> Option<Self> {
        if self.below == other.below {
            return Some(Self::reduced(self.above.checked_add(other.above)?, self.below));
        }
        let (left, right) =
            (self.above.checked_mul(other.below)?, other.above.checked_mul(self.below)?);
        Some(Self::reduced(left.checked_add(right)?, self.below.checked_mul(other.below)?))
    }

    fn times(self, other: Self) -> Option<Self> {
        Some(Self::reduced(
            self.above.checked_mul(other.above)?,
            self.below.checked_mul(other.below)?,
        ))
    }

    fn negated(self) -> Option<Self> {
        Some(Self { above: self.above.checked_neg()?, ..self })
    }

    fn inverted(self) -> Option<Self> {
        let below = self.above.checked_abs().filter(|&it| it > 0)?;
        Some(Self { above: self.below * self.above.signum(), below })
    }

    pub fn compare(self, other: Self) -> Ordering {
        let cross = |a: Self, b: Self| i128::from(a.above) * i128::from(b.below);
        cross(self, other).cmp(&cross(other, self))
    }

    pub fn unary(self, operation: Operation) -> Option<Self> {
        let (whole, rest) = (self.above / self.below, self.above % self.below);
        Some(match operation {
            Operation::Identity => self,
            Operation::Negate => self.negated()?,
            Operation::Abs => Self { above: self.above.checked_abs()?, ..self },
            Operation::Floor => Self::whole(whole - i64::from(rest < 0)),
            Operation::Ceiling => Self::whole(whole + i64::from(rest > 0)),
            Operation::Round if rest.abs() < self.below - rest.abs() => Self::whole(whole),
            Operation::Round => Self::whole(whole + rest.signum()),
            _ => return None,
        })
    }

    /// Unless `is_exact`, the quotient of two whole numbers may be a float.
    pub fn binary(self, operation: Operation, other: Self, is_exact: bool) -> Option<Self> {
        match operation {
            Operation::Add => self.plus(other),
            Operation::Subtract => self.plus(other.negated()?),
            Operation::Multiply => self.times(other),
            Operation::Divide if is_exact || self.below > 1 || other.below > 1 => {
                self.times(other.inverted()?)
            }
            Operation::Min => Some(if self.compare(other).is_le() { self } else { other }),
            Operation::Max => Some(if self.compare(other).is_ge() { self } else { other }),
            _ => None,
        }
    }
}

impl Machine {
    /// The sum of the cells, if each of them is a small exact number and so is the sum.
    pub fn small_total(&mut self, cells: &[Cell]) -> Option<Cell> {
        let add = |total: Fraction, &cell| total.plus(self.as_fraction(self.resolve(cell))?);
        let total = cells.iter().try_fold(Fraction::whole(0), add)?;
        Some(self.heap.fraction(total))
    }
}

#[cfg(test)]
mod tests {
    use dashu_ratio::RBig;

    use super::*;
    use crate::machine::Number;

    #[test]
    fn a_result_in_words_is_that_of_the_general_arithmetic() {
        use Operation::*;
        let aboves = [0, 1, -1, 5, -5, 6, -9, 1 << 40, i64::MAX, i64::MIN];
        let with_belows = |above| [1, 2, 4, 15, i64::MAX].map(|it| Fraction::reduced(above, it));
        let all: Vec<_> = aboves.into_iter().flat_map(with_belows).collect();
        let general = |it: Fraction| Number::from(RBig::from(it.above) / RBig::from(it.below));
        let mut machine = Machine::new();
        machine.exact_decimals = true;
        let mut check = |found: Option<Fraction>, operation, operands: &[Number]| {
            let Some(found) = found else { return };
            let expected = machine.apply(operation, operands).ok().unwrap();
            let (found, expected) = (machine.heap.fraction(found), machine.number(&expected));
            assert!(machine.unify(found, expected), "{operation:?} of {operands:?}");
        };
        for &a in &all {
            for operation in [Identity, Negate, Abs, Floor, Ceiling, Round] {
                check(a.unary(operation), operation, &[general(a)]);
            }
            for &b in &all {
                for operation in [Add, Subtract, Multiply, Divide, Min, Max] {
                    check(a.binary(operation, b, true), operation, &[a, b].map(general));
                }
            }
        }
    }
}
