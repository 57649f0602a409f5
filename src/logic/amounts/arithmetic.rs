//! The built-in functions and the comparisons, on ranges.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::sync::LazyLock;

use dashu_int::UBig;
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::dates::{self, Unit};
use super::{AmountFault, End, Interval, Range};
use crate::term::{Functor, Number, Operation, Symbol, Term, sym};

/// More places than this would only fill the memory.
const MOST_PLACES: i64 = 10_000;

/// ISO's arithmetic on numbers that are known, which the machine has.
pub trait Calculator {
    type Error: From<AmountFault>;

    fn calculate(
        &mut self,
        operation: Operation,
        operands: &[Number],
    ) -> Result<Number, Self::Error>;
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Function {
    Iso(Operation),
    /// `round`, `floor` or `ceiling`, to a number of places.
    Rounded(Operation),
    Brackets,
    Date,
    /// `days(N)` and the like, which are only added to a date or taken from one.
    Span(Unit),
    Between(Unit),
    PartOfDate(Unit),
}

static OURS: LazyLock<FxHashMap<Functor, Function>> = LazyLock::new(|| {
    use Function::*;
    let rows = [
        ("round", 2, Rounded(Operation::Round)),
        ("floor", 2, Rounded(Operation::Floor)),
        ("ceiling", 2, Rounded(Operation::Ceiling)),
        ("brackets", 2, Brackets),
        ("date", 3, Date),
        ("days", 1, Span(Unit::Day)),
        ("months", 1, Span(Unit::Month)),
        ("years", 1, Span(Unit::Year)),
        ("days_between", 2, Between(Unit::Day)),
        ("months_between", 2, Between(Unit::Month)),
        ("years_between", 2, Between(Unit::Year)),
        ("day", 1, PartOfDate(Unit::Day)),
        ("month", 1, PartOfDate(Unit::Month)),
        ("year", 1, PartOfDate(Unit::Year)),
    ];
    rows.into_iter().map(|(name, arity, it)| (Functor::new(Symbol::new(name), arity), it)).collect()
});

impl Function {
    pub fn of(functor: Functor) -> Option<Self> {
        Operation::of(functor).map(Self::Iso).or_else(|| OURS.get(&functor).copied())
    }

    /// The operands of a scale are what it is applied to, and then each threshold and its rate.
    /// Those of a span are the date that it is added to, and its count.
    pub fn apply<C: Calculator>(self, operands: &[Range], on: &mut C) -> Result<Range, C::Error> {
        if operands.iter().any(Range::is_none) {
            return Err(AmountFault::NoValue(None).into());
        } else if operands.iter().any(|it| matches!(it, Range::Doubtful | Range::Optional(_))) {
            return Ok(Range::Doubtful);
        }
        match (self, operands) {
            (Self::Iso(operation), _) => iso(operation, operands, on),
            (Self::Rounded(how), [value, places]) => rounded(how, value, places, on),
            (Self::Brackets, [base, bands @ ..]) => super::scales::scaled(base, bands, on),
            (Self::Date, [year, month, day]) => Ok(dates::from_parts([year, month, day])?),
            (Self::Between(unit), [first, last]) => Ok(dates::between(unit, first, last)?),
            (Self::PartOfDate(unit), [date]) => Ok(dates::part(unit, date)?),
            (Self::Span(unit), [date, count]) => Ok(dates::shifted(unit, date, count)?),
            _ => Ok(Range::Doubtful),
        }
    }
}

pub(super) fn numbers_in(range: &Range) -> Result<Interval, AmountFault> {
    range.interval().ok_or_else(|| AmountFault::Expected("number", range.clone()))
}

fn iso<C: Calculator>(
    operation: Operation,
    operands: &[Range],
    on: &mut C,
) -> Result<Range, C::Error> {
    use Operation::*;
    let known =
        |it: &Range| if let Range::Number(number) = it { Some(number.clone()) } else { None };
    if let Some(numbers) =
        operands.iter().map(known).collect::<Option<smallvec::SmallVec<[_; 2]>>>()
    {
        return on.calculate(operation, &numbers).map(Range::Number);
    }
    let has_date = operands.iter().any(|it| matches!(it, Range::Dates(_)));
    match (operation, operands) {
        (Identity, [value @ (Range::Dates(_) | Range::Anything)]) => return Ok(value.clone()),
        (Min | Max, [Range::Anything, Range::Anything]) => return Ok(Range::Anything),
        (Min | Max, [a, b]) if has_date => {
            return Ok(Range::Dates(extreme(operation, dates::days_in(a)?, dates::days_in(b)?)));
        }
        _ => {}
    }
    let intervals = operands.iter().map(numbers_in).collect::<Result<Vec<_>, _>>()?;
    let interval = match (operation, &intervals[..]) {
        (Identity, [a]) => a.clone(),
        (Negate, [a]) => a.negated(),
        (Abs, [a]) => Interval {
            low: a.low.clone().max(a.high.negated()).max(End::ZERO),
            high: a.high.clone().max(a.low.negated()),
        },
        (Sign, [a]) => Interval::between(a.low.sign() as i64, a.high.sign() as i64),
        (Round | Floor | Ceiling | Truncate | Float | Rational, [a]) => rising(operation, a, on)?,
        (Sqrt, [a]) if a.low >= End::ZERO => rising(operation, a, on)?,
        (Add, [a, b]) => sum(a, b, on)?,
        (Subtract, [a, b]) => sum(a, &b.negated(), on)?,
        (Min | Max, [a, b]) => extreme(operation, a.clone(), b.clone()),
        (Multiply, [a, b]) => corners(operation, a, b, on)?,
        (Divide | RationalDivide | IntDivide | FloorDivide | Mod | Rem, [_, b])
            if b.holds(&End::ZERO) =>
        {
            // Only a divisor that is known to be zero makes the error certain.
            b.only()
                .map(|zero| on.calculate(operation, &[Number::Int(1), zero.clone()]))
                .transpose()?;
            return Ok(Range::Doubtful);
        }
        (Divide | RationalDivide, [a, b]) => corners(operation, a, b, on)?,
        (IntDivide, [a, b]) => rising(Truncate, &corners(Divide, a, b, on)?, on)?,
        (FloorDivide, [a, b]) => rising(Floor, &corners(Divide, a, b, on)?, on)?,
        (Mod, [_, b]) => b.clone().hull(Interval::point(0)),
        (Rem, [a, _]) => a.clone().hull(Interval::point(0)),
        (Power, [a, b])
            if a.low >= End::ZERO
                && let Some(exponent @ Number::Int(1..)) = b.only() =>
        {
            a.rising(|base| on.calculate(Power, &[base.clone(), exponent.clone()]).map(End::from))?
        }
        _ => return Ok(Range::Doubtful),
    };
    Ok(Range::numbers(interval))
}

fn rising<C: Calculator>(
    operation: Operation,
    a: &Interval,
    on: &mut C,
) -> Result<Interval, C::Error> {
    a.rising(|end| on.calculate(operation, std::slice::from_ref(end)).map(End::from))
}

pub(super) fn extreme(operation: Operation, a: Interval, b: Interval) -> Interval {
    let pick = if operation == Operation::Min { End::min } else { End::max };
    Interval { low: pick(a.low, b.low), high: pick(a.high, b.high) }
}

pub(super) fn sum<C: Calculator>(
    a: &Interval,
    b: &Interval,
    on: &mut C,
) -> Result<Interval, C::Error> {
    let mut add = |a: &End, b: &End| {
        a.map(|a| b.map(|b| on.calculate(Operation::Add, &[a.clone(), b.clone()]).map(End::from)))
    };
    Ok(Interval { low: add(&a.low, &b.low)?, high: add(&a.high, &b.high)? })
}

/// A product, or a quotient whose divisor is never zero: each is extreme where its operands are.
pub(super) fn corners<C: Calculator>(
    operation: Operation,
    a: &Interval,
    b: &Interval,
    on: &mut C,
) -> Result<Interval, C::Error> {
    let mut ends = Vec::new();
    for (x, y) in [(&a.low, &b.low), (&a.low, &b.high), (&a.high, &b.low), (&a.high, &b.high)] {
        ends.push(match (x, y) {
            (End::At(x), End::At(y)) => on.calculate(operation, &[x.clone(), y.clone()])?.into(),
            _ if x.sign().is_eq() || y.sign().is_eq() => End::ZERO,
            (_, End::Below | End::Above) if operation != Operation::Multiply => End::ZERO,
            _ if x.sign() == y.sign() => End::Above,
            _ => End::Below,
        });
    }
    Ok(Interval::around(&ends))
}

/// The same as ISO's arithmetic, for an exact value and a small count of places.
pub fn rounding_in_iso(how: Symbol, value: &Term, places: &Term) -> Option<Term> {
    let &Term::Int(places @ 0..=9) = places else { return None };
    let scale = Term::Int(10_i64.pow(places as u32));
    let whole = Term::new(how, [Term::new(sym::TIMES, [value.clone(), scale.clone()])]);
    Some(Term::new(sym::SLASH, [whole, scale]))
}

fn rounded<C: Calculator>(
    how: Operation,
    value: &Range,
    places: &Range,
    on: &mut C,
) -> Result<Range, C::Error> {
    let value = numbers_in(value)?;
    let places = match places {
        Range::Number(Number::Int(places)) if places.unsigned_abs() <= MOST_PLACES as u64 => {
            *places
        }
        Range::Numbers(_) | Range::Anything => return Ok(Range::Numbers(Interval::ALL)),
        other => return Err(AmountFault::Expected("count_of_places", other.clone()).into()),
    };
    let power = RBig::from(UBig::from(10_u8).pow(places.unsigned_abs() as usize));
    let scale = Number::from(if places < 0 { RBig::ONE / power } else { power });
    let interval = value.rising(|end| {
        // A float is rounded as the decimal that it shows: 2.675 is a half.
        let scaled =
            on.calculate(Operation::Multiply, &[end.clone().into_decimal(), scale.clone()])?;
        let whole = on.calculate(how, &[scaled])?;
        on.calculate(Operation::Divide, &[whole, scale.clone()]).map(End::from)
    })?;
    Ok(Range::numbers(interval))
}

/// Which of less, equal and greater a comparison allows.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Comparator([bool; 3]);

const COMPARATORS: [(&str, Comparator); 6] = [
    ("<", Comparator([true, false, false])),
    ("=<", Comparator([true, true, false])),
    ("=:=", Comparator::EQUAL),
    (">=", Comparator([false, true, true])),
    (">", Comparator([false, false, true])),
    ("=\\=", Comparator([true, false, true])),
];

impl Comparator {
    pub const EQUAL: Self = Self([false, true, false]);

    pub fn named(operator: &str) -> Option<Self> {
        COMPARATORS.iter().find(|(name, _)| *name == operator).map(|(_, it)| *it)
    }

    pub fn name(self) -> &'static str {
        COMPARATORS.iter().find(|(_, it)| *it == self).map_or("=:=", |(name, _)| name)
    }

    pub fn negated(self) -> Self {
        Self(self.0.map(|allowed| !allowed))
    }

    /// The same with its sides exchanged.
    pub fn mirrored(self) -> Self {
        let Self([less, equal, greater]) = self;
        Self([greater, equal, less])
    }

    pub fn allows(self, order: Ordering) -> bool {
        self.0[(order as i8 + 1) as usize]
    }

    /// Whether it holds for the whole of both ranges, or else nowhere in them.
    pub fn decide(self, left: &Range, right: &Range) -> Result<Option<bool>, AmountFault> {
        let both = [left, right];
        if both.iter().any(|it| it.is_none()) {
            return Err(AmountFault::NoValue(None));
        } else if both.iter().any(|it| matches!(it, Range::Doubtful | Range::Optional(_))) {
            return Ok(None);
        }
        let (a, b) = match both.iter().any(|it| matches!(it, Range::Dates(_))) {
            true => (dates::days_in(left)?, dates::days_in(right)?),
            false => (numbers_in(left)?, numbers_in(right)?),
        };
        let is_possible = [a.low < b.high, a.low <= b.high && b.low <= a.high, a.high > b.low];
        let orders = || [Less, Equal, Greater].into_iter().zip(is_possible).filter(|it| it.1);
        let [may_hold, may_fail] =
            [true, false].map(|wanted| orders().any(|it| self.allows(it.0) == wanted));
        Ok((may_hold != may_fail).then_some(may_hold))
    }
}
