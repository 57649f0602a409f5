//! An integer of any size, or one of the two infinities that end an unbounded domain.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

use dashu_base::{BitTest, Gcd, Signed, UnsignedAbs};
use dashu_int::IBig;

use crate::machine::{Cell, Heap, Number, View};
use crate::term::sym;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Int {
    Inf,
    Small(i64),
    /// Never a value that fits `Small`.
    Big(Rc<IBig>),
    Sup,
}

use Int::{Big, Inf, Small, Sup};

impl From<IBig> for Int {
    fn from(value: IBig) -> Self {
        i64::try_from(&value).map_or_else(|_| Big(Rc::new(value)), Small)
    }
}

impl From<usize> for Int {
    fn from(value: usize) -> Self {
        Small(value as i64)
    }
}

impl Int {
    pub const ZERO: Self = Small(0);
    pub const ONE: Self = Small(1);

    /// The value of a dereferenced cell that is an integer.
    #[inline(always)]
    pub fn of(heap: &Heap, cell: Cell) -> Option<Self> {
        match cell.as_small() {
            Some(value) => Some(Small(value)),
            None if cell.is_boxed() => Self::of_box(heap, cell),
            None => None,
        }
    }

    #[cold]
    fn of_box(heap: &Heap, cell: Cell) -> Option<Self> {
        match heap.view(cell) {
            View::Int(value) => Some(Small(value)),
            View::Big(value) => Some(value.into()),
            _ => None,
        }
    }

    /// The same for the end of an interval, which may be `inf` or `sup`.
    #[inline(always)]
    pub fn of_end(heap: &Heap, cell: Cell) -> Self {
        Self::of(heap, cell).unwrap_or(if cell == Cell::atom(sym::INF) { Inf } else { Sup })
    }

    #[inline]
    pub fn to_cell(&self, heap: &mut Heap) -> Cell {
        match self {
            Inf => Cell::atom(sym::INF),
            Sup => Cell::atom(sym::SUP),
            Small(value) => heap.int(*value),
            Big(_) => heap.number(&self.to_number()),
        }
    }

    pub fn to_number(&self) -> Number {
        if let Small(value) = self { Number::Int(*value) } else { Number::Big(self.big()) }
    }

    pub fn to_usize(&self) -> Option<usize> {
        if let Small(value) = self { usize::try_from(*value).ok() } else { None }
    }

    /// Only for one that is finite.
    fn big(&self) -> IBig {
        match self {
            Small(value) => (*value).into(),
            Big(value) => (**value).clone(),
            Inf | Sup => IBig::ZERO,
        }
    }

    #[inline(always)]
    pub fn is_finite(&self) -> bool {
        !matches!(self, Inf | Sup)
    }

    pub fn is_odd(&self) -> bool {
        self.modulo(&Small(2)) == 1
    }

    /// How many bits its magnitude takes, if it is finite.
    pub fn bits(&self) -> usize {
        match self {
            Small(value) => (u64::BITS - value.unsigned_abs().leading_zeros()) as usize,
            Big(value) => value.bit_len(),
            Inf | Sup => 0,
        }
    }

    pub fn abs(&self) -> Self {
        if *self < 0 { -self } else { self.clone() }
    }

    /// Rounds down. The divisor is not zero, and an infinite one gives zero.
    #[inline]
    pub fn div_floor(&self, divisor: &Self) -> Self {
        match (self, divisor) {
            (_, Small(1)) => self.clone(),
            (&Small(a), &Small(b)) if let Some(quotient) = a.checked_div(b) => {
                Small(quotient - i64::from(a % b != 0 && (a < 0) != (b < 0)))
            }
            _ => self.div_floor_slowly(divisor),
        }
    }

    fn div_floor_slowly(&self, divisor: &Self) -> Self {
        match (self, divisor) {
            (Inf | Sup, _) => self * divisor,
            (_, Inf | Sup | Small(0)) => Self::ZERO,
            _ => {
                let (a, b) = (self.big(), divisor.big());
                let is_high = a.is_negative() != b.is_negative() && !(&a % &b).is_zero();
                (a / b - IBig::from(is_high)).into()
            }
        }
    }

    #[inline]
    pub fn div_ceil(&self, divisor: &Self) -> Self {
        -(-self).div_floor(divisor)
    }

    /// Rounds toward zero.
    pub fn div_trunc(&self, divisor: &Self) -> Self {
        if (*self < 0) == (*divisor < 0) { self.div_floor(divisor) } else { self.div_ceil(divisor) }
    }

    /// None unless the division is exact.
    #[inline]
    pub fn div_exactly(&self, divisor: &Self) -> Option<Self> {
        Some(self.div_floor(divisor)).filter(|quotient| quotient * divisor == *self)
    }

    /// With the sign of the divisor. Both are finite.
    pub fn modulo(&self, divisor: &Self) -> Self {
        self - self.div_floor(divisor) * divisor
    }

    pub fn gcd(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(0), only) | (only, Small(0)) => only.abs(),
            (Small(1 | -1), _) | (_, Small(1 | -1)) => Self::ONE,
            (&Small(a @ 1..), &Small(b)) => {
                let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
                while b != 0 {
                    (a, b) = (b, a % b);
                }
                Small(a as i64)
            }
            _ => IBig::from(self.big().gcd(other.big())).into(),
        }
    }

    /// The caller has checked how large it will be.
    pub fn pow(&self, exponent: usize) -> Self {
        match self {
            _ if exponent == 0 => Self::ONE,
            Inf if exponent % 2 == 1 => Inf,
            Inf | Sup => Sup,
            _ => self.big().pow(exponent).into(),
        }
    }

    /// The greatest integer whose power of this degree is no more than this one. Only an odd
    /// degree may have a negative one.
    pub fn root_floor(&self, degree: usize) -> Self {
        if *self < 0 {
            return -(-self).root_ceil(degree);
        }
        match self {
            Small(0) | Sup => self.clone(),
            _ if degree >= self.bits() => Self::ONE,
            _ => IBig::from(self.big().unsigned_abs().nth_root(degree)).into(),
        }
    }

    pub fn root_ceil(&self, degree: usize) -> Self {
        if *self <= 0 { -(-self).root_floor(degree) } else { (self - 1).root_floor(degree) + 1 }
    }

    /// The greatest exponent at which `base` is no more than this. The base is finite and over 1,
    /// and this is positive.
    pub fn log_floor(&self, base: &Self) -> Self {
        match self {
            Sup => Sup,
            _ => self.big().unsigned_abs().ilog(&base.big().unsigned_abs()).into(),
        }
    }

    #[cold]
    fn compare_slowly(&self, other: &Self) -> Ordering {
        let rank = |it: &Self| match it {
            Inf => -2,
            Big(value) if value.is_negative() => -1,
            Small(_) => 0,
            Big(_) => 1,
            Sup => 2,
        };
        match (self, other) {
            (Big(a), Big(b)) => a.cmp(b),
            _ => rank(self).cmp(&rank(other)),
        }
    }

    /// Opposite infinities are never added.
    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(a), Small(b)) if let Some(sum) = a.checked_add(*b) => Small(sum),
            _ => self.plus_slowly(other),
        }
    }

    #[cold]
    fn plus_slowly(&self, other: &Self) -> Self {
        match (self, other) {
            (infinite @ (Inf | Sup), _) | (_, infinite @ (Inf | Sup)) => infinite.clone(),
            _ => (self.big() + other.big()).into(),
        }
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(a), Small(b)) if let Some(difference) = a.checked_sub(*b) => Small(difference),
            _ => self.plus_slowly(&-other),
        }
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(a), Small(b)) if let Some(product) = a.checked_mul(*b) => Small(product),
            _ => self.times_slowly(other),
        }
    }

    /// An infinity stands for ever larger integers, so zero times it is zero.
    #[cold]
    fn times_slowly(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(0), _) | (_, Small(0)) => Self::ZERO,
            _ if self.is_finite() && other.is_finite() => (self.big() * other.big()).into(),
            _ if (*self < 0) == (*other < 0) => Sup,
            _ => Inf,
        }
    }
}

impl Ord for Int {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Small(a), Small(b)) = (self, other) { a.cmp(b) } else { self.compare_slowly(other) }
    }
}

impl PartialOrd for Int {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq<i64> for Int {
    #[inline(always)]
    fn eq(&self, other: &i64) -> bool {
        matches!(self, Small(value) if value == other)
    }
}

impl PartialOrd<i64> for Int {
    #[inline(always)]
    fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
        Some(self.cmp(&Small(*other)))
    }
}

impl Neg for &Int {
    type Output = Int;
    #[inline(always)]
    fn neg(self) -> Int {
        self.times(&Small(-1))
    }
}

impl Neg for Int {
    type Output = Int;
    #[inline(always)]
    fn neg(self) -> Int {
        -&self
    }
}

/// Each operator, for every pairing of a value or a reference with either, or with an `i64`.
macro_rules! operators {
    ($($name:ident $method:ident $work:ident),*) => {$(
        operators!(@left $name $method $work Int);
        operators!(@left $name $method $work &Int);
    )*};
    (@left $name:ident $method:ident $work:ident $left:ty) => {
        operators!(@one $name $method $work $left, Int, right, &right);
        operators!(@one $name $method $work $left, &Int, right, right);
        operators!(@one $name $method $work $left, i64, right, &Small(right));
    };
    (@one $name:ident $method:ident $work:ident $left:ty, $right:ty, $it:ident, $value:expr) => {
        impl $name<$right> for $left {
            type Output = Int;
            #[inline(always)]
            fn $method(self, $it: $right) -> Int {
                self.$work($value)
            }
        }
    };
}

operators!(Add add plus, Sub sub minus, Mul mul times);
