//! The type of an input, and the values that it admits.

use std::sync::Arc;

use super::calendar::{Date, date_of};
use crate::term::{Number, Symbol, Term, sym};

/// The values of an input, `none` aside. An end that is `None` is open; any other is included.
#[derive(Clone, PartialEq, Debug)]
pub enum ValueKind {
    YesNo,
    Number {
        is_whole: bool,
        low: Option<Number>,
        high: Option<Number>,
    },
    Date {
        first: Option<Date>,
        last: Option<Date>,
    },
    OneOf(Arc<[Symbol]>),
    /// A key of the table whose key predicate has this name.
    Key(Symbol),
    Text,
}

#[derive(Clone, PartialEq, Debug)]
pub struct InputType {
    pub kind: ValueKind,
    /// Whether `none` is a value too.
    pub is_optional: bool,
}

impl InputType {
    /// The same without `none`.
    pub fn present(&self) -> Self {
        Self { kind: self.kind.clone(), is_optional: false }
    }

    /// Whether it is ordered, and has no value between two neighbours.
    pub fn is_discrete(&self) -> bool {
        matches!(self.kind, ValueKind::Number { is_whole: true, .. } | ValueKind::Date { .. })
    }

    /// Whether it is a value of the type. Only the table can say which constants are its keys.
    pub fn admits(&self, value: &Term) -> bool {
        match &self.kind {
            _ if self.is_none(value) => true,
            ValueKind::YesNo => false,
            ValueKind::Number { is_whole, low, high } => value.as_number().is_some_and(|number| {
                let number = number.into_decimal();
                let is_within = |end: &Option<Number>, beyond| {
                    end.as_ref().is_none_or(|end| number.compare(end) != Some(beyond))
                };
                let is_of_kind = match number {
                    Number::Int(_) | Number::Big(_) => true,
                    Number::Rational(_) => !is_whole,
                    Number::Float(_) => false,
                };
                is_of_kind
                    && is_within(low, std::cmp::Ordering::Less)
                    && is_within(high, std::cmp::Ordering::Greater)
            }),
            ValueKind::Date { first, last } => date_of(value).is_some_and(|date| {
                first.is_none_or(|first| first <= date) && last.is_none_or(|last| date <= last)
            }),
            ValueKind::OneOf(names) => matches!(value, Term::Atom(name) if names.contains(name)),
            ValueKind::Key(_) => value.is_ground(),
            ValueKind::Text => matches!(value, Term::Atom(_)),
        }
    }

    /// Whether it is the `none` of an optional type.
    pub fn is_none(&self, value: &Term) -> bool {
        self.is_optional && *value == Term::Atom(sym::NONE)
    }

    /// The table whose keys are its values.
    pub fn table(&self) -> Option<Symbol> {
        if let ValueKind::Key(table) = self.kind { Some(table) } else { None }
    }

    /// Whether its values are numbers or dates.
    pub fn is_ordered(&self) -> bool {
        matches!(self.kind, ValueKind::Number { .. } | ValueKind::Date { .. })
    }
}
