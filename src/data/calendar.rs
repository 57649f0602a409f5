//! Dates as terms: `date(Y, M, D)`.

pub use jiff::civil::Date;

use crate::term::{Term, sym};

/// None unless the calendar has such a day.
pub fn date_from(year: i64, month: i64, day: i64) -> Option<Date> {
    Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok()
}

pub fn date_of(term: &Term) -> Option<Date> {
    match term.parts()? {
        (sym::DATE, &[Term::Int(year), Term::Int(month), Term::Int(day)]) => {
            date_from(year, month, day)
        }
        _ => None,
    }
}

pub fn date_term(date: Date) -> Term {
    let parts = [date.year(), date.month().into(), date.day().into()];
    Term::new(sym::DATE, parts.map(|part| Term::Int(part.into())))
}
