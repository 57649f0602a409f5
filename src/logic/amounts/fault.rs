//! What can go wrong in working out an amount.

use super::Range;
use crate::term::Term;

#[derive(Clone, Debug)]
pub enum AmountFault {
    /// A function was given a value that is not of this kind.
    Expected(&'static str, Range),
    /// `none` was used in arithmetic or as a key. The term is what gave it, if that is known.
    NoValue(Option<Term>),
    /// `days(N)` or the like was not added to a date, or taken from one.
    LoneSpan(Term),
    /// A `date/3` that the calendar lacks.
    NoSuchDate(Term),
    /// Arithmetic on dates went past the years that they have.
    BeyondCalendar,
    /// The thresholds of a scale fall, from the first of these to the second.
    FallingThresholds(Term, Term),
    /// This `smallest` or `largest` has no member.
    NoMembers(Term),
    NoClause(Term),
    TwoValues {
        of: Term,
        values: [Term; 2],
    },
    /// The condition is `both` or `undefined`.
    Unsettled {
        of: Term,
        condition: Term,
        value: Term,
    },
    /// Each of these needs the next, and the last is the first again.
    Cycle(Vec<Term>),
    NoSuchCategory {
        of: Term,
        value: Term,
        categories: Term,
    },
}

impl AmountFault {
    /// The formal part of its error term.
    pub fn formal(self) -> Term {
        let amount_error =
            |name, args: Vec<Term>| Term::named("amount_error", [Term::named(name, args)]);
        match self {
            Self::Expected(kind, found) => {
                Term::named("type_error", [Term::atom(kind), found.to_term()])
            }
            Self::NoValue(of) => amount_error("no_value", Vec::from_iter(of)),
            Self::LoneSpan(span) => amount_error("lone_span", vec![span]),
            Self::NoSuchDate(date) => amount_error("no_such_date", vec![date]),
            Self::BeyondCalendar => amount_error("beyond_calendar", Vec::new()),
            Self::FallingThresholds(a, b) => amount_error("falling_thresholds", vec![a, b]),
            Self::NoMembers(of) => amount_error("no_members", vec![of]),
            Self::NoClause(of) => amount_error("no_clause", vec![of]),
            Self::TwoValues { of, values: [a, b] } => amount_error("two_values", vec![of, a, b]),
            Self::Unsettled { of, condition, value } => {
                amount_error("condition", vec![of, condition, value])
            }
            Self::Cycle(path) => amount_error("cycle", vec![Term::list(path)]),
            Self::NoSuchCategory { of, value, categories } => {
                amount_error("no_such_category", vec![of, value, categories])
            }
        }
    }
}
