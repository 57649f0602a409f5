//! An input's type in a person's words, and the legal value that is nearest to a wrong one.

use std::cmp::Ordering;

use super::calendar::{date_of, date_term};
use super::cells::category_form;
use super::{InputType, ValueKind};
use crate::term::{Number, Operators, Symbol, Term, WriteOptions, sym, write};

/// How many categories a message names.
const LISTED: usize = 12;

impl InputType {
    /// What a value must be, to follow "is not": `a number from 0 to 120`.
    pub fn expected(&self) -> String {
        let kind = match &self.kind {
            ValueKind::YesNo => "yes or no".to_owned(),
            ValueKind::Text => "text".to_owned(),
            ValueKind::Number { .. } | ValueKind::Date { .. } => format!("a {}", self.range(" of")),
            ValueKind::OneOf(names) => format!("one of {}", listed(names, ", ")),
            ValueKind::Key(table) => format!("a key of {}", Term::Atom(*table)),
        };
        if self.is_optional { format!("{kind}, or none") } else { kind }
    }

    /// The same in short, for a prompt. `keys` are the first few of a key's table.
    pub fn hint(&self, keys: &[String]) -> String {
        let kind = match &self.kind {
            ValueKind::YesNo => "yes/no".to_owned(),
            ValueKind::Text => "text".to_owned(),
            ValueKind::Number { .. } => self.range(","),
            ValueKind::Date { first: None, last: None } => "date, as 2026-04-03".to_owned(),
            ValueKind::Date { .. } => self.range(","),
            ValueKind::OneOf(names) => listed(names, "/"),
            ValueKind::Key(table) => {
                let table = table.name().replace('_', " ");
                let article = if table.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" };
                let colon = if keys.is_empty() { "" } else { ": " };
                format!("{article} {table}{colon}{}", keys.join(", "))
            }
        };
        if self.is_optional { kind + "/none" } else { kind }
    }

    /// `joint` stands between a number and its only bound.
    fn range(&self, joint: &str) -> String {
        match &self.kind {
            ValueKind::Number { is_whole, low, high } => {
                let noun = if *is_whole { "whole number" } else { "number" };
                match [low, high].map(|end| end.clone().map(|it| as_cell(&it.into()))) {
                    [Some(low), Some(high)] => format!("{noun} from {low} to {high}"),
                    [Some(low), None] => format!("{noun}{joint} {low} or more"),
                    [None, Some(high)] => format!("{noun}{joint} {high} or less"),
                    [None, None] => noun.to_owned(),
                }
            }
            ValueKind::Date { first: Some(first), last: Some(last) } => {
                format!("date from {first} to {last}")
            }
            ValueKind::Date { first: Some(first), .. } => format!("date on or after {first}"),
            ValueKind::Date { last: Some(last), .. } => format!("date on or before {last}"),
            _ => "date".to_owned(),
        }
    }

    /// The legal value that is nearest to one that is not, if any is near.
    pub fn nearest(&self, value: &Term) -> Option<Term> {
        let text = super::options::text(value);
        let none = self.is_optional.then_some(sym::NONE);
        match (&self.kind, text) {
            (ValueKind::OneOf(names), Some(text)) => {
                nearest_name(text, names.iter().copied().chain(none)).map(Term::Atom)
            }
            (ValueKind::Text, Some(text)) => Some(Term::atom(text)),
            (ValueKind::Text, None) => value.is_number().then(|| Term::atom(&as_cell(value))),
            (_, Some(text)) => nearest_name(text, none.into_iter()).map(Term::Atom),
            (ValueKind::Number { is_whole, low, high }, _) => {
                nearest_number(value.as_number()?.into_decimal(), *is_whole, [low, high])
            }
            (ValueKind::Date { first, last }, _) => {
                let date = date_of(value)?;
                let date = first.map_or(date, |first| date.max(first));
                Some(date_term(last.map_or(date, |last| date.min(last))))
            }
            _ => None,
        }
    }
}

fn nearest_number(value: Number, is_whole: bool, ends: [&Option<Number>; 2]) -> Option<Term> {
    let mut nearest = if is_whole { value.exact()?.round().into() } else { value };
    for (end, beyond) in ends.into_iter().zip([Ordering::Less, Ordering::Greater]) {
        if let Some(end) = end.as_ref().filter(|end| nearest.compare(end) == Some(beyond)) {
            nearest = match beyond {
                _ if !is_whole => end.clone(),
                Ordering::Less => end.exact()?.ceil().into(),
                _ => end.exact()?.floor().into(),
            };
        }
    }
    Some(nearest.into())
}

/// The name that the text most likely misspells or abbreviates.
pub fn nearest_name(text: &str, names: impl Iterator<Item = Symbol>) -> Option<Symbol> {
    /// Comparing two texts costs the product of their lengths.
    const LONGEST: usize = 100;
    let form = Some(category_form(text)).filter(|form| form.len() <= LONGEST)?;
    let distance = |name: Symbol| {
        let other = Some(category_form(name.name())).filter(|it| it.len() <= LONGEST)?;
        let distance = strsim::damerau_levenshtein(&form, &other);
        let is_near = distance * 5 <= form.chars().count().max(other.chars().count()) * 2;
        (is_near || !form.is_empty() && other.starts_with(&form)).then_some((distance, name))
    };
    names.filter_map(distance).min_by_key(|(distance, _)| *distance).map(|(_, name)| name)
}

/// A value as a person would type it in a cell. Control characters are spelled out.
pub fn as_cell(value: &Term) -> String {
    match (value, date_of(value)) {
        (Term::Atom(name), _) if !name.name().contains(char::is_control) => name.name().to_owned(),
        (_, Some(date)) => date.to_string(),
        _ => {
            let options = WriteOptions { exact_decimals: true, ..WriteOptions::READABLE };
            write(value, &Operators::default(), &options)
        }
    }
}

fn listed(names: &[Symbol], separator: &str) -> String {
    let first = names.iter().take(LISTED).map(|name| name.name());
    first.chain((names.len() > LISTED).then_some("...")).collect::<Vec<_>>().join(separator)
}
