//! Terms as the cells of a table.

use std::borrow::Cow;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::Session;
use crate::data::calendar::date_of;
use crate::logic::with_decimals_shown;
use crate::runtime::solver::Solver;
use crate::term::Term;

const ENDLESS_PLACES: usize = 12;

/// Which way a decimal is cut short.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Rounding {
    /// For a value.
    Nearest,
    /// For the lower end of a range.
    Down,
    /// For the upper end.
    Up,
}

impl Session {
    /// A term as a spreadsheet would hold it: text without quotes, and a date in ISO 8601. Text
    /// that would run as a formula gets an apostrophe before it.
    pub fn cell<'a>(&self, term: &'a Term) -> Cow<'a, str> {
        cell_text(&self.solver, term)
    }

    /// The same without the apostrophe, for a cell that has a type of its own.
    pub fn plain_text<'a>(&self, term: &'a Term) -> Cow<'a, str> {
        plain_text(&self.solver, term)
    }

    /// A value in a table for people.
    pub fn value_text(&self, term: &Term) -> String {
        match term {
            _ if date_of(term).is_some() => self.plain_text(term).into_owned(),
            _ => self.show(&with_decimals_shown(term), &Default::default()),
        }
    }

    /// A finite number in digits, with no exponent. One whose decimal has no end is cut short.
    pub fn decimal(&self, term: &Term, rounding: Rounding) -> Option<String> {
        let fraction = match term {
            Term::Float(value) => return value.is_finite().then(|| value.to_string()),
            Term::Rational(fraction) => &**fraction,
            _ => return term.is_number().then(|| term.to_string()),
        };
        let (ten, divisor) = (UBig::from(10_u8), fraction.denominator());
        let has_end = (ten.pow(divisor.bit_len()) % divisor).is_zero();
        let places = if has_end { divisor.bit_len() } else { ENDLESS_PLACES };
        let scaled = fraction * ten.pow(places);
        let units = match rounding {
            Rounding::Nearest => scaled.round(),
            Rounding::Down => scaled.floor(),
            Rounding::Up => scaled.ceil(),
        };
        let sign = if units < IBig::ZERO { "-" } else { "" };
        let digits = units.unsigned_abs().to_string();
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, part) = digits.split_at(digits.len() - places);
        Some(
            format!("{sign}{whole}.{}", part.trim_end_matches('0'))
                .trim_end_matches('.')
                .to_owned(),
        )
    }
}

pub(super) fn cell_text<'a>(solver: &Solver, term: &'a Term) -> Cow<'a, str> {
    let text = plain_text(solver, term);
    let is_plain_number = || term.is_number() && text.parse::<f64>().is_ok();
    if looks_like_formula(&text) && !is_plain_number() { format!("'{text}").into() } else { text }
}

fn plain_text<'a>(solver: &Solver, term: &'a Term) -> Cow<'a, str> {
    match (term, term.args()) {
        (Term::Atom(name), _) => name.name().into(),
        (Term::Str(text), _) => text.as_str().into(),
        (Term::Var(_), _) => "_".into(),
        (
            Term::Compound(date),
            [Term::Int(year @ 0..=9999), Term::Int(month @ 1..=12), Term::Int(day @ 1..=31)],
        ) if date.name.name() == "date" => format!("{year:04}-{month:02}-{day:02}").into(),
        _ => Cow::from(solver.writeq(term)),
    }
}

/// A spreadsheet runs such a cell, unless an apostrophe comes first.
fn looks_like_formula(text: &str) -> bool {
    text.starts_with(['\t', '\r', '\n'])
        || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}
