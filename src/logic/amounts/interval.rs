//! The numbers between two ends.

use std::cmp::Ordering;

use crate::term::Number;

#[derive(Clone, Debug)]
pub enum End {
    /// Below every number.
    Below,
    At(Number),
    /// Above every number.
    Above,
}

/// Both ends are included, and `low` is never above `high`.
#[derive(Clone, PartialEq, Debug)]
pub struct Interval {
    pub low: End,
    pub high: End,
}

impl From<Number> for End {
    fn from(number: Number) -> Self {
        match number {
            Number::Float(f64::INFINITY) => Self::Above,
            Number::Float(f64::NEG_INFINITY) => Self::Below,
            finite => Self::At(finite),
        }
    }
}

impl From<i64> for End {
    fn from(number: i64) -> Self {
        Self::At(Number::Int(number))
    }
}

impl Ord for End {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::At(a), Self::At(b)) => a.compare(b).unwrap_or(Ordering::Equal),
            (Self::Below, Self::Below) | (Self::Above, Self::Above) => Ordering::Equal,
            (Self::Below, _) | (_, Self::Above) => Ordering::Less,
            _ => Ordering::Greater,
        }
    }
}

impl PartialOrd for End {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for End {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for End {}

impl End {
    pub const ZERO: Self = Self::At(Number::Int(0));

    pub fn number(&self) -> Option<&Number> {
        if let Self::At(number) = self { Some(number) } else { None }
    }

    pub fn sign(&self) -> Ordering {
        self.cmp(&Self::ZERO)
    }

    pub fn negated(&self) -> Self {
        match self {
            Self::Below => Self::Above,
            Self::At(number) => Self::At(number.negated()),
            Self::Above => Self::Below,
        }
    }

    /// An open end stays open.
    pub(super) fn map<E>(
        &self,
        change: impl FnOnce(&Number) -> Result<Self, E>,
    ) -> Result<Self, E> {
        self.number().map_or_else(|| Ok(self.clone()), change)
    }
}

impl Interval {
    pub const ALL: Self = Self { low: End::Below, high: End::Above };

    pub fn point(at: impl Into<End>) -> Self {
        let at = at.into();
        Self { low: at.clone(), high: at }
    }

    pub fn between(low: impl Into<End>, high: impl Into<End>) -> Self {
        Self { low: low.into(), high: high.into() }
    }

    /// `None` leaves an end open.
    pub fn within(low: Option<impl Into<End>>, high: Option<impl Into<End>>) -> Self {
        Self { low: low.map_or(End::Below, Into::into), high: high.map_or(End::Above, Into::into) }
    }

    /// The least one that holds all these. Of none, it holds everything.
    pub(super) fn around(ends: &[End]) -> Self {
        Self::within(ends.iter().min().cloned(), ends.iter().max().cloned())
    }

    pub fn only(&self) -> Option<&Number> {
        self.low.number().filter(|_| self.low == self.high)
    }

    pub fn holds(&self, end: &End) -> bool {
        self.low <= *end && *end <= self.high
    }

    pub(super) fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub(super) fn negated(&self) -> Self {
        Self { low: self.high.negated(), high: self.low.negated() }
    }

    /// The image under a function that never falls, and that grows without bound both ways.
    pub(super) fn rising<E>(
        &self,
        mut at: impl FnMut(&Number) -> Result<End, E>,
    ) -> Result<Self, E> {
        Ok(Self { low: self.low.map(&mut at)?, high: self.high.map(at)? })
    }
}
