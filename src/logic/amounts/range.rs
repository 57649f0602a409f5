//! All that is known of a value: the set that it lies in.

use super::{End, Interval, date_at, day_number};
use crate::data::calendar::{Date, date_of, date_term};
use crate::data::{InputType, ValueKind};
use crate::term::{Number, Symbol, Term, sym};

#[derive(Clone, PartialEq, Debug)]
pub enum Range {
    Number(Number),
    /// More than one: build it with [`Range::numbers`].
    Numbers(Interval),
    /// One date or more, as numbers of days.
    Dates(Interval),
    /// One constant or more that is no number and no date.
    Among(Vec<Term>),
    /// Any key of the table of this name.
    Keys(Symbol),
    /// A value of this range, or else `none`.
    Optional(Box<Range>),
    /// A value of any kind.
    Anything,
    /// It may be an error, so that nothing can be said of it, or of any expression around it.
    Doubtful,
}

/// Whether some part of the term stands for a value that is not known.
pub fn has_range(term: &Term) -> bool {
    term.subterms().any(|part| matches!(part.parts(), Some((sym::UNKNOWN, _))))
}

impl Range {
    pub fn numbers(interval: Interval) -> Self {
        interval.only().cloned().map_or(Self::Numbers(interval), Self::Number)
    }

    pub fn date(date: Date) -> Self {
        Self::Dates(Interval::point(day_number(date)))
    }

    /// What a blank of this type may hold.
    pub fn of_type(InputType { kind, is_optional }: &InputType) -> Self {
        let values = match kind {
            ValueKind::Number { low, high, .. } => {
                Self::numbers(Interval::within(low.clone(), high.clone()))
            }
            ValueKind::Date { first, last } => {
                Self::Dates(Interval::within(first.map(day_number), last.map(day_number)))
            }
            ValueKind::OneOf(names) => Self::Among(names.iter().copied().map(Term::Atom).collect()),
            ValueKind::Key(table) => Self::Keys(*table),
            ValueKind::YesNo | ValueKind::Text => Self::Anything,
        };
        if *is_optional { Self::Optional(Box::new(values)) } else { values }
    }

    /// The range that a ground term stands for: itself alone, unless [`Range::to_term`] made it.
    pub fn of(term: &Term) -> Self {
        if let Some(number) = term.as_number() {
            return Self::Number(number);
        } else if let Some(date) = date_of(term) {
            return Self::date(date);
        }
        let Some((sym::UNKNOWN, [range])) = term.parts() else {
            return Self::Among(vec![term.clone()]);
        };
        let between = |low: &Term, high: &Term| Interval::within(low.as_number(), high.as_number());
        match range.shape() {
            Some(("numbers", [low, high])) => Self::Numbers(between(low, high)),
            Some(("dates", [low, high])) => Self::Dates(between(low, high)),
            Some(("among", values)) => Self::Among(values.to_vec()),
            Some(("keys", [Term::Atom(table)])) => Self::Keys(*table),
            Some(("optional", [inner])) => Self::Optional(Box::new(Self::of(inner))),
            Some(("anything", [])) => Self::Anything,
            _ => Self::Doubtful,
        }
    }

    /// Its one value, if it has only one.
    pub fn known(&self) -> Option<Term> {
        match self {
            Self::Number(number) => Some(number.clone().into()),
            Self::Dates(days) => date_at(days.only()?).map(date_term),
            Self::Among(values) if let [only] = &values[..] => Some(only.clone()),
            _ => None,
        }
    }

    /// What a variable holds for it.
    pub fn to_term(&self) -> Term {
        let between = |name, Interval { low, high }: &Interval| {
            let end = |end: &End| end.number().cloned().map_or(Term::NIL, Term::from);
            Term::named(name, [low, high].map(end))
        };
        self.known().unwrap_or_else(|| {
            let range = match self {
                Self::Numbers(interval) => between("numbers", interval),
                Self::Dates(days) => between("dates", days),
                Self::Among(values) => Term::named("among", values.iter().cloned()),
                Self::Keys(table) => Term::named("keys", [Term::Atom(*table)]),
                Self::Optional(inner) => Term::named("optional", [inner.to_term()]),
                Self::Anything => Term::atom("anything"),
                Self::Number(_) | Self::Doubtful => Term::atom("doubtful"),
            };
            Term::new(sym::UNKNOWN, [range])
        })
    }

    /// Its least and its greatest value, where it has them.
    pub fn ends(&self) -> [Option<Term>; 2] {
        match self {
            Self::Numbers(Interval { low, high }) => {
                [low, high].map(|end| end.number().cloned().map(Term::from))
            }
            Self::Dates(Interval { low, high }) => {
                [low, high].map(|end| date_at(end.number()?).map(date_term))
            }
            Self::Optional(inner) => inner.ends(),
            _ => [self.known(), self.known()],
        }
    }

    /// The numbers in it, if it is a number.
    pub fn interval(&self) -> Option<Interval> {
        match self {
            Self::Number(number) => Some(Interval::point(number.clone())),
            Self::Numbers(interval) => Some(interval.clone()),
            Self::Anything => Some(Interval::ALL),
            _ => None,
        }
    }

    /// The least range that covers both.
    pub fn hull(self, other: Self) -> Self {
        match (self, other) {
            (Self::Doubtful, _) | (_, Self::Doubtful) => Self::Doubtful,
            (a, b) if a == b => a,
            (Self::Optional(a), b) | (b, Self::Optional(a)) => match b {
                Self::Optional(b) => Self::Optional(Box::new(a.hull(*b))),
                b if b.is_none() => Self::Optional(a),
                b => Self::Optional(Box::new(a.hull(b))),
            },
            (none, b) | (b, none) if none.is_none() => Self::Optional(Box::new(b)),
            (Self::Anything, _) | (_, Self::Anything) => Self::Anything,
            (Self::Dates(a), Self::Dates(b)) => Self::Dates(a.hull(b)),
            (Self::Among(mut values), Self::Among(more)) => {
                for value in more {
                    if !values.contains(&value) {
                        values.push(value);
                    }
                }
                Self::Among(values)
            }
            (a, b) => match a.interval().zip(b.interval()) {
                Some((a, b)) => Self::numbers(a.hull(b)),
                None => Self::Anything,
            },
        }
    }

    pub fn is_none(&self) -> bool {
        matches!(self, Self::Among(values) if values[..] == [Term::Atom(sym::NONE)])
    }

    /// Whether the two are the same value, if their ranges tell. Values of different kinds differ.
    pub fn is_same(&self, other: &Self) -> Option<bool> {
        let overlap = |a: &Interval, b: &Interval| a.low <= b.high && b.low <= a.high;
        let may_be_same = match (self, other) {
            (Self::Doubtful | Self::Anything, _) | (_, Self::Doubtful | Self::Anything) => true,
            (Self::Optional(_), Self::Optional(_)) => true,
            (Self::Optional(inner), other) | (other, Self::Optional(inner)) => {
                return (!other.is_none() && inner.is_same(other) == Some(false)).then_some(false);
            }
            (Self::Keys(_), _) | (_, Self::Keys(_)) => true,
            (Self::Dates(a), Self::Dates(b)) => overlap(a, b),
            (Self::Among(a), Self::Among(b)) => a.iter().any(|value| b.contains(value)),
            (a, b) => a.interval().zip(b.interval()).is_some_and(|(a, b)| overlap(&a, &b)),
        };
        (!may_be_same || self.known().is_some() && other.known().is_some()).then_some(may_be_same)
    }
}
