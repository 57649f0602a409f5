//! An input's type as `:- input` spells it.

use std::cmp::Ordering;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::calendar::{Date, date_of, date_term};
use super::cells::category_form;
use super::{InputType, ValueKind};
use crate::term::{Number, Symbol, Term, sym};

/// Why a term is no type, with the part of it that is wrong.
#[derive(Clone, PartialEq, Debug)]
pub enum TypeFault {
    Unknown(Term),
    NumberBound(Term),
    DateBound(Term),
    /// The bounds leave no value.
    EmptyRange(Term),
    /// What `one_of` holds is not a list, or is an empty one.
    NoCategories(Term),
    Category(Term),
    /// Two categories that one cell would match. They may be the same atom.
    AlikeCategories(Symbol, Symbol),
    Table(Term),
    /// `optional` holds a type that cannot have `none` added.
    Optional(Term),
}

impl InputType {
    pub fn from_term(term: &Term) -> Result<Self, TypeFault> {
        let Some(("optional", [inner])) = term.shape() else {
            return Ok(Self { kind: kind_of(term)?, is_optional: false });
        };
        if matches!(inner.shape(), Some(("yes_no", []) | ("optional", [_]))) {
            return Err(TypeFault::Optional(term.clone()));
        }
        let kind = kind_of(inner)?;
        if let ValueKind::OneOf(names) = &kind
            && let Some(&name) = names.iter().find(|it| category_form(it.name()) == "none")
        {
            return Err(TypeFault::AlikeCategories(name, sym::NONE));
        }
        Ok(Self { kind, is_optional: true })
    }

    pub fn to_term(&self) -> Term {
        let bounded = |name, ends: [Option<Term>; 2]| match ends {
            [None, None] => Term::atom(name),
            [low, high] => {
                let inf = Term::atom("inf");
                let low = low.unwrap_or_else(|| Term::new(sym::MINUS, [inf.clone()]));
                Term::named(name, [low, high.unwrap_or(inf)])
            }
        };
        let kind = match &self.kind {
            ValueKind::YesNo => Term::atom("yes_no"),
            ValueKind::Text => Term::atom("text"),
            ValueKind::Number { is_whole, low, high } => {
                let ends = [low, high].map(|end| end.clone().map(Term::from));
                bounded(if *is_whole { "integer" } else { "number" }, ends)
            }
            ValueKind::Date { first, last } => {
                bounded("date", [first, last].map(|end| end.map(date_term)))
            }
            ValueKind::OneOf(names) => {
                Term::named("one_of", [Term::list(names.iter().map(|&name| Term::Atom(name)))])
            }
            ValueKind::Key(table) => Term::named("key", [Term::Atom(*table)]),
        };
        if self.is_optional { Term::named("optional", [kind]) } else { kind }
    }
}

fn kind_of(term: &Term) -> Result<ValueKind, TypeFault> {
    Ok(match term.shape() {
        Some(("yes_no", [])) => ValueKind::YesNo,
        Some(("text", [])) => ValueKind::Text,
        Some((name @ ("number" | "integer"), [] | [_, _])) => {
            let number = |bound: &Term| {
                let number = bound.as_number().filter(|it| it.exact().is_some());
                number.map(Number::into_decimal).ok_or(TypeFault::NumberBound(bound.clone()))
            };
            let (is_whole, [low, high]) = (name == "integer", ends(term, number)?);
            if let (Some(low), Some(high)) = (&low, &high) {
                let least = if is_whole { low.exact().map(|it| it.ceil().into()) } else { None };
                if least.as_ref().unwrap_or(low).compare(high) == Some(Ordering::Greater) {
                    return Err(TypeFault::EmptyRange(term.clone()));
                }
            }
            ValueKind::Number { is_whole, low, high }
        }
        Some(("date", [] | [_, _])) => {
            let date = |bound: &Term| date_of(bound).ok_or(TypeFault::DateBound(bound.clone()));
            match ends::<Date>(term, date)? {
                [Some(first), Some(last)] if first > last => {
                    return Err(TypeFault::EmptyRange(term.clone()));
                }
                [first, last] => ValueKind::Date { first, last },
            }
        }
        Some(("one_of", [names])) => ValueKind::OneOf(categories(names)?),
        Some(("key", [Term::Atom(table)])) => ValueKind::Key(*table),
        Some(("key", [table])) => return Err(TypeFault::Table(table.clone())),
        _ => return Err(TypeFault::Unknown(term.clone())),
    })
}

/// The two bounds of a type that has any. An open end is none.
fn ends<T>(
    of_type: &Term,
    read: impl Fn(&Term) -> Result<T, TypeFault>,
) -> Result<[Option<T>; 2], TypeFault> {
    let [low, high] = of_type.args() else { return Ok([None, None]) };
    let end = |bound: &Term, outward| match infinite_side(bound) {
        None => read(bound).map(Some),
        Some(side) if side == outward => Ok(None),
        Some(_) => Err(TypeFault::EmptyRange(of_type.clone())),
    };
    Ok([end(low, Ordering::Less)?, end(high, Ordering::Greater)?])
}

fn infinite_side(bound: &Term) -> Option<Ordering> {
    let is_inf = |term: &Term| matches!(term.shape(), Some(("inf" | "infinite", [])));
    match (bound, bound.shape()) {
        (Term::Float(value), _) if value.is_infinite() => value.partial_cmp(&0.0),
        (_, Some(("-", [inner]))) if is_inf(inner) => Some(Ordering::Less),
        (_, Some(("+", [inner]))) if is_inf(inner) => Some(Ordering::Greater),
        _ => is_inf(bound).then_some(Ordering::Greater),
    }
}

fn categories(list: &Term) -> Result<Arc<[Symbol]>, TypeFault> {
    let items = list.list_items().filter(|items| !items.is_empty());
    let mut forms = FxHashMap::default();
    let category = |item: &Term| match *item {
        Term::Atom(name) if !name.name().trim().is_empty() => {
            match forms.insert(category_form(name.name()), name) {
                Some(earlier) => Err(TypeFault::AlikeCategories(earlier, name)),
                None => Ok(name),
            }
        }
        _ => Err(TypeFault::Category(item.clone())),
    };
    items.ok_or_else(|| TypeFault::NoCategories(list.clone()))?.into_iter().map(category).collect()
}
