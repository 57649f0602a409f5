//! `roundtoward(Expression, Mode)`: each step's float is rounded one way, and not to the nearest.
//!
//! The step is done as usual, and then compared with its exact result. Where that is not a
//! rational, the float is moved one place, which gives a bound though not always the closest.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use super::{Number, Operation};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rounding {
    Nearest,
    Up,
    Down,
    TowardZero,
}

impl Rounding {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "to_nearest" => Self::Nearest,
            "to_positive" => Self::Up,
            "to_negative" => Self::Down,
            "to_zero" => Self::TowardZero,
            _ => return None,
        })
    }

    /// `nearest` is what the operation gives on these operands.
    pub fn adjust(self, nearest: Number, operation: Operation, operands: &[Number]) -> Number {
        let Number::Float(float) = nearest else { return nearest };
        let wanted = match self {
            _ if !float.is_finite() => return nearest,
            Self::Nearest => return nearest,
            Self::TowardZero if float == 0.0 => return nearest,
            Self::Up => Ordering::Greater,
            Self::TowardZero if float < 0.0 => Ordering::Greater,
            Self::Down | Self::TowardZero => Ordering::Less,
        };
        match side_of_exact(&nearest, operation, operands) {
            Some(side) if side != wanted => nearest,
            _ => Number::Float(if wanted.is_gt() { float.next_up() } else { float.next_down() }),
        }
    }
}

/// How the exact result compares with the float, if that can be told.
fn side_of_exact(float: &Number, operation: Operation, operands: &[Number]) -> Option<Ordering> {
    use Operation::*;
    let operands = operands.iter().map(Number::exact).collect::<Option<Vec<RBig>>>()?;
    let float = float.exact()?;
    Some(match (operation, &operands[..]) {
        (Add, [x, y]) => (x + y).cmp(&float),
        (Subtract, [x, y]) => (x - y).cmp(&float),
        (Multiply, [x, y]) => (x * y).cmp(&float),
        (Divide, [x, y]) if !y.is_zero() => (x / y).cmp(&float),
        (Float, [x]) => x.cmp(&float),
        (Sqrt, [x]) => x.cmp(&(&float * &float)),
        (Negate | Identity | Abs | Sign | Min | Max | MinReal | MaxReal | CopySign, _)
        | (NextToward | IntegerPart | FractionalPart | Epsilon, _) => Ordering::Equal,
        _ => return None,
    })
}
