//! A range for people: in words, and as a short term.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::{Range, has_range};
use crate::term::{Term, sym};

/// Writes a value.
type Write<'w> = &'w dyn Fn(&Term) -> String;

/// The places that are shown of a fraction whose decimal has no end.
const PLACES: usize = 4;

/// `33.3333…` for a third of 100.
fn endless_decimal(value: &Term) -> Option<String> {
    let Term::Rational(fraction) = value else { return None };
    let (size, ten) = (fraction.numerator().unsigned_abs(), UBig::from(10_u8));
    let divisor = fraction.denominator();
    if (ten.pow(divisor.bit_len()) % divisor).is_zero() {
        return None;
    }
    let (sign, unit) = (if *fraction.numerator() < IBig::ZERO { "-" } else { "" }, ten.pow(PLACES));
    let digits = size * &unit / divisor;
    Some(format!("{sign}{}.{:0>PLACES$}…", &digits / &unit, (digits % unit).to_string()))
}

/// The term with each such fraction as its first few places.
pub fn with_decimals_shown(term: &Term) -> Term {
    term.rewrite(|part| Some(Term::new(sym::VERBATIM, [Term::string(endless_decimal(part)?)])))
}

/// Lists `a, b or c`.
fn alternatives(values: &[Term], write: Write) -> String {
    let texts: Vec<_> = values.iter().map(write).collect();
    match texts.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => texts.concat(),
    }
}

impl Range {
    /// What follows "is": `500`, `500 or more`, `between 0 and 200`, `low or middle`.
    pub fn shown(&self, write: impl Fn(&Term) -> String) -> String {
        self.in_words(&|value| endless_decimal(value).unwrap_or_else(|| write(value)))
    }

    fn in_words(&self, write: Write) -> String {
        let is_date = matches!(self, Self::Dates(_));
        match (self, self.ends().map(|end| end.as_ref().map(write))) {
            _ if let Some(value) = self.known() => write(&value),
            (Self::Among(values), _) => alternatives(values, write),
            (Self::Keys(table), _) => format!("any {}", write(&Term::Atom(*table))),
            (Self::Optional(present), _) => format!("{}, or none", present.in_words(write)),
            (Self::Doubtful, _) => "unknown, and may be an error".to_owned(),
            (_, [Some(low), Some(high)]) => format!("between {low} and {high}"),
            (_, [Some(low), None]) => {
                format!("{low} or {}", if is_date { "later" } else { "more" })
            }
            (_, [None, Some(high)]) => {
                format!("{high} or {}", if is_date { "earlier" } else { "less" })
            }
            _ => "unknown".to_owned(),
        }
    }

    /// As it stands inside a term: `[500..inf]`, `{low, middle}`, or `?` with no bounds.
    fn in_short(&self, write: Write) -> String {
        match (self, self.ends().map(|end| end.as_ref().map(write))) {
            (Self::Among(values), _) => {
                format!("{{{}}}", values.iter().map(write).collect::<Vec<_>>().join(", "))
            }
            (Self::Optional(_), _) | (_, [None, None]) => "?".to_owned(),
            (_, [low, high]) => {
                format!(
                    "[{}..{}]",
                    low.as_deref().unwrap_or("-inf"),
                    high.as_deref().unwrap_or("inf")
                )
            }
        }
    }
}

/// The term with each range in it as text that the writer leaves as it is.
pub fn with_ranges_shown(term: &Term, write: impl Fn(&Term) -> String) -> Term {
    if !has_range(term) {
        return term.clone();
    }
    term.rewrite(|part| {
        let text = || {
            Term::string(
                Range::of(part).in_short(&|it| endless_decimal(it).unwrap_or_else(|| write(it))),
            )
        };
        matches!(part.parts(), Some((sym::UNKNOWN, _))).then(|| Term::new(sym::VERBATIM, [text()]))
    })
}
