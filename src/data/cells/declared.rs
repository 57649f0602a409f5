//! The one reader of a value of a declared type, whether it stands in a cell or in a reply.

use std::fmt;

use rustc_hash::FxHashMap;

use super::convert::{self, Dates, Unread};
use super::date::WrittenDate;
use super::number::{self, Numeral};
use super::reading::{Calendar, Percent, Reading};
use super::words::MissingWords;
use super::{DATE_ORDERS, DECIMAL_MARKS, DateOrder, DecimalMark};
use crate::data::basis::KeySpelling;
use crate::data::grid::{CellOrigin, TextCell, tidy};
use crate::data::naming::predicate_name;
use crate::data::problem::Quoted;
use crate::data::type_wording::as_cell;
use crate::data::{InputType, ValueKind};
use crate::term::{Symbol, Term, sym};

/// What a category and a cell have in common when they match.
pub fn category_form(text: &str) -> String {
    Some(predicate_name(text)).filter(|form| !form.is_empty()).unwrap_or_else(|| text.to_owned())
}

pub struct ValueReader<'a> {
    pub of_type: &'a InputType,
    categories: FxHashMap<String, Symbol>,
    /// The texts that have matched a category. A column has few, each many times.
    matched: FxHashMap<&'a str, Symbol>,
}

impl<'a> ValueReader<'a> {
    pub fn new(of_type: &'a InputType) -> Self {
        let names = if let ValueKind::OneOf(names) = &of_type.kind { &names[..] } else { &[] };
        let categories = names.iter().map(|&name| (category_form(name.name()), name)).collect();
        Self { of_type, categories, matched: FxHashMap::default() }
    }

    /// The category that the text names, or `none`. Such a word never stands for a blank.
    pub fn word(&mut self, text: &'a str) -> Option<Term> {
        if self.of_type.is_optional && text.eq_ignore_ascii_case("none") {
            return Some(Term::Atom(sym::NONE));
        } else if self.categories.is_empty() {
            return None;
        } else if let Some(&name) = self.matched.get(text) {
            return Some(Term::Atom(name));
        }
        let name = *self.categories.get(&category_form(text))?;
        self.matched.insert(text, name);
        Some(Term::Atom(name))
    }

    /// The value of a cell that is no such word.
    pub(super) fn value(
        &self,
        cell: TextCell<'_>,
        reading: Reading,
        exact: bool,
        dates: &mut Dates,
    ) -> Result<Term, Unread> {
        let value = convert::read(cell, reading, exact, dates)?;
        match self.of_type.kind == ValueKind::YesNo || self.of_type.admits(&value) {
            true => Ok(value),
            false => Err(Unread::Outside(value)),
        }
    }
}

/// Why a text gives no value of a type.
#[derive(Debug)]
pub enum ValueError {
    /// `value` is what the text was read as, or else its atom.
    Outside {
        text: Quoted,
        value: Term,
        of_type: InputType,
    },
    Ambiguous {
        text: Quoted,
        readings: [String; 2],
    },
    ShortYear {
        text: Quoted,
    },
}

impl ValueError {
    /// The legal value that is nearest, as a cell would spell it.
    pub fn nearest(&self) -> Option<String> {
        let Self::Outside { value, of_type, .. } = self else { return None };
        Some(as_cell(&of_type.nearest(value)?)).filter(|nearest| !nearest.is_empty())
    }
}

impl fmt::Display for ValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Outside { text, of_type, .. } => {
                write!(f, "{text} is not {}", of_type.expected())
            }
            Self::Ambiguous { text, readings: [first, second] } => {
                write!(f, "{text} could be {first} or {second}")
            }
            Self::ShortYear { text } => write!(f, "{text} does not give its century"),
        }
    }
}

impl std::error::Error for ValueError {}

impl InputType {
    /// As [`InputType::read`], for a cell. None if it spells a blank.
    pub fn read_cell(
        &self,
        text: &str,
        keys: Option<KeySpelling>,
        exact: bool,
    ) -> Result<Option<Term>, ValueError> {
        let (text, missing) = (&*tidy(text), MissingWords(None));
        if missing.always(text) && ValueReader::new(self).word(text).is_none() {
            return Ok(None);
        }
        match self.read(text, keys, exact) {
            Err(_) if missing.unless_text(text) => Ok(None),
            read => read.map(Some),
        }
    }

    /// Reads a value that stands alone, as a reply does. Yes and no are `true` and `false`. `keys`
    /// says how a key's table spells its keys; whether the value is among them is not checked.
    pub fn read(
        &self,
        text: &str,
        keys: Option<KeySpelling>,
        exact: bool,
    ) -> Result<Term, ValueError> {
        let text = &*tidy(text);
        let outside =
            |value| ValueError::Outside { text: text.into(), value, of_type: self.clone() };
        let mut reader = ValueReader::new(self);
        if text.is_empty() {
            return Err(outside(Term::atom(text)));
        } else if let Some(word) = reader.word(text) {
            return Ok(word);
        }
        let reading = match (&self.kind, keys) {
            (ValueKind::YesNo, _) => Reading::YesNo { is_stated: true },
            (ValueKind::OneOf(_), _) => Reading::Category,
            (ValueKind::Number { .. }, _) | (ValueKind::Key(_), Some(KeySpelling::Number)) => {
                Reading::Number {
                    mark: Some(mark_of(text)?),
                    currency: None,
                    percent: Percent::Reject,
                }
            }
            (ValueKind::Date { .. }, _) | (ValueKind::Key(_), Some(KeySpelling::Date)) => {
                Reading::Date { order: Some(order_of(text)?), calendar: Calendar::FOR_REPLY }
            }
            (ValueKind::Text, _) | (ValueKind::Key(_), Some(KeySpelling::Text)) => Reading::Text,
            (ValueKind::Key(_), _) => Reading::MixedKeys,
        };
        let cell = TextCell { position: 0, text, origin: CellOrigin::Text };
        reader.value(cell, reading, exact, &mut Dates::default()).map_err(|unread| match unread {
            Unread::Outside(value) => outside(value),
            _ => outside(Term::atom(text)),
        })
    }
}

/// With no column to compare it with, only the text can settle its spelling.
fn mark_of(text: &str) -> Result<DecimalMark, ValueError> {
    match DECIMAL_MARKS.map(|mark| Numeral::parse(text, mark)) {
        [None, Some(_)] => Ok(DecimalMark::Comma),
        [Some(point), Some(comma)]
            if match point.currency {
                Some(sign) => !number::implies_decimal_point(sign) && text.contains(['.', ',']),
                None => text.contains(','),
            } =>
        {
            let shown = |it: Numeral<'_>| it.value(true).as_ref().map(as_cell).unwrap_or_default();
            Err(ValueError::Ambiguous { text: text.into(), readings: [point, comma].map(shown) })
        }
        _ => Ok(DecimalMark::Point),
    }
}

fn order_of(text: &str) -> Result<DateOrder, ValueError> {
    let Some(written) = WrittenDate::parse(text) else { return Ok(DateOrder::DayFirst) };
    match DATE_ORDERS.map(|order| written.date(order, 0)) {
        _ if written.has_short_year => Err(ValueError::ShortYear { text: text.into() }),
        [Some(first), Some(second)] if first != second => {
            let readings = [first, second].map(|date| as_cell(&date.term()));
            Err(ValueError::Ambiguous { text: text.into(), readings })
        }
        [None, Some(_)] => Ok(DateOrder::MonthFirst),
        _ => Ok(DateOrder::DayFirst),
    }
}
