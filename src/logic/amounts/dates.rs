//! Dates and ranges of them, each kept as its number of days from 1970.

use jiff::{SignedDuration, Span, civil};

use super::arithmetic::numbers_in;
use super::{AmountFault, End, Interval, Range};
use crate::data::calendar::{Date, date_from};
use crate::term::{Number, Term, sym};

const EPOCH: Date = civil::date(1970, 1, 1);

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Unit {
    Day,
    Month,
    Year,
}

pub fn day_number(date: Date) -> i64 {
    date.duration_since(EPOCH).as_hours() / 24
}

pub fn date_at(day_number: &Number) -> Option<Date> {
    let Number::Int(days) = *day_number else { return None };
    EPOCH.checked_add(SignedDuration::from_secs(days.checked_mul(24 * 60 * 60)?)).ok()
}

pub(super) fn days_in(range: &Range) -> Result<Interval, AmountFault> {
    match range {
        Range::Dates(days) => Ok(days.clone()),
        Range::Anything => Ok(Interval::ALL),
        other => Err(AmountFault::Expected("date", other.clone())),
    }
}

/// The first and the last date; none for an open end.
fn dates_in(range: &Range) -> Result<[Option<Date>; 2], AmountFault> {
    let Interval { low, high } = days_in(range)?;
    Ok([low, high].map(|end| date_at(end.number()?)))
}

/// The least and the greatest whole number; none for an open end, or one that is far out.
fn integers_in(range: &Range) -> Result<[Option<i64>; 2], AmountFault> {
    let Interval { low, high } = numbers_in(range)?;
    let exact = |end: End| end.number()?.exact();
    let (low, high) = (exact(low).map(|it| it.ceil()), exact(high).map(|it| it.floor()));
    if low.as_ref().zip(high.as_ref()).is_some_and(|(low, high)| low > high) {
        return Err(AmountFault::Expected("integer", range.clone()));
    }
    Ok([low, high].map(|end| i64::try_from(end?).ok()))
}

fn dates_between(ends: [Option<Date>; 2]) -> Range {
    let [first, last] = ends.map(|end| end.map(day_number));
    Range::Dates(Interval::within(first, last))
}

pub(super) fn from_parts(parts: [&Range; 3]) -> Result<Range, AmountFault> {
    let [years, months, days] =
        [integers_in(parts[0])?, integers_in(parts[1])?, integers_in(parts[2])?];
    let ends = [0, 1].map(|end| date_from(years[end]?, months[end]?, days[end]?));
    if parts.iter().all(|it| matches!(it, Range::Number(_))) {
        let written = || Term::new(sym::DATE, parts.map(Range::to_term));
        return ends[0].map(Range::date).ok_or_else(|| AmountFault::NoSuchDate(written()));
    }
    // It must be a date in every month that it may fall in, and in a year that is no leap year.
    let year = years[0].filter(|_| years[0] == years[1]).unwrap_or(2001);
    let is_date =
        |month| days.iter().all(|day| day.and_then(|day| date_from(year, month, day)).is_some());
    let is_always_date =
        months[0].zip(months[1]).is_some_and(|(first, last)| (first..=last).all(is_date));
    Ok(if is_always_date { dates_between(ends) } else { Range::Doubtful })
}

/// A day past the end of a month becomes its last day.
fn plus(unit: Unit, date: Date, count: i64) -> Option<Date> {
    let span = match unit {
        Unit::Day => Span::new().try_days(count),
        Unit::Month => Span::new().try_months(count),
        Unit::Year => Span::new().try_years(count),
    };
    date.checked_add(span.ok()?).ok()
}

pub(super) fn shifted(unit: Unit, date: &Range, count: &Range) -> Result<Range, AmountFault> {
    let (dates, counts) = (dates_in(date)?, integers_in(count)?);
    match [0, 1].map(|end| plus(unit, dates[end]?, counts[end]?)) {
        [None, _] if date.known().is_some() && count.known().is_some() => {
            Err(AmountFault::BeyondCalendar)
        }
        ends => Ok(dates_between(ends)),
    }
}

/// The greatest number of units that can be added to `first` without passing `last`.
fn count_between(unit: Unit, first: Date, last: Date) -> i64 {
    let years = i64::from(last.year() - first.year());
    let into_same_month_or_year = match unit {
        Unit::Day => return day_number(last) - day_number(first),
        Unit::Month => 12 * years + i64::from(last.month() - first.month()),
        Unit::Year => years,
    };
    let passes = plus(unit, first, into_same_month_or_year).is_some_and(|date| date > last);
    into_same_month_or_year - i64::from(passes)
}

pub(super) fn between(unit: Unit, first: &Range, last: &Range) -> Result<Range, AmountFault> {
    let (firsts, lasts) = (dates_in(first)?, dates_in(last)?);
    let [least, most] = [0, 1].map(|end| Some(count_between(unit, firsts[1 - end]?, lasts[end]?)));
    Ok(Range::numbers(Interval::within(least, most)))
}

pub(super) fn part(unit: Unit, date: &Range) -> Result<Range, AmountFault> {
    let dates = dates_in(date)?;
    let [years, months, days] =
        [Date::year, |it: Date| it.month().into(), |it: Date| it.day().into()]
            .map(|part| dates.map(|date| date.map(|date| i64::from(part(date)))));
    let is_one = |[first, last]: [Option<i64>; 2]| first.is_some() && first == last;
    let [least, most] = match unit {
        Unit::Year => years,
        Unit::Month if is_one(years) => months,
        Unit::Month => [Some(1), Some(12)],
        Unit::Day if is_one(years) && is_one(months) => days,
        Unit::Day => [Some(1), Some(31)],
    };
    Ok(Range::numbers(Interval::within(least, most)))
}
