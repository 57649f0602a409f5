//! The errors of declaring inputs and outputs, of their facts, and of an amount's clauses.

use super::{Phrasing, Show, advised, name, plain};
use crate::data::{InputType, ValueKind, nearest_name};
use crate::runtime::Runtime;
use crate::store::spelling::indicated;
use crate::term::{Functor, Symbol, Term};

/// Each type's name, with the ways to write it.
const TYPES: &[(&str, &str)] = &[
    ("yes_no", "yes_no"),
    ("number", "number or number(Low, High)"),
    ("integer", "integer or integer(Low, High)"),
    ("date", "date or date(First, Last)"),
    ("one_of", "one_of([Category, ...])"),
    ("key", "key(Table)"),
    ("text", "text"),
    ("optional", "optional(Type)"),
];

/// What other languages call them.
const SYNONYMS: &[(&str, &str)] = &[
    ("boolean", "yes_no"),
    ("float", "number"),
    ("decimal", "number"),
    ("money", "number"),
    ("string", "text"),
    ("atom", "text"),
    ("enum", "one_of"),
    ("category", "one_of"),
];

/// For `domain_error(Kind, Found)`; none if it is about something else.
pub fn outside_domain(
    runtime: &Runtime,
    kind: &Term,
    found: &Term,
    show: Show,
) -> Option<Phrasing> {
    let shown = show(found);
    Some(match kind.shape()? {
        ("input_type", []) => (format!("there is no type {shown}"), Some(type_advice(found))),
        ("number_bound", []) => advised(
            format!("{shown} cannot be a bound, because it is not a number"),
            "Write a number, or inf or -inf for an open end, as in number(0, inf).",
        ),
        ("date_bound", []) => advised(
            format!("{shown} cannot be a bound, because it is not a date"),
            "Write a day of the calendar as date(Year, Month, Day), or inf or -inf for an open end.",
        ),
        ("input_range", []) => advised(
            format!("{shown} has no value between its bounds"),
            "Write the lower bound first. Both are included.",
        ),
        ("categories", []) => advised(
            format!("expected a list of one category or more, but found {shown}"),
            "Write it as one_of([single, married]).",
        ),
        ("category", []) => advised(
            format!("{shown} cannot be a category: each is an atom with some text"),
            "Write it in lower case or in single quotes. For numbers, use integer(Low, High).",
        ),
        ("category_unlike", [other]) if other == found => advised(
            format!("the category {shown} is given twice"),
            "Remove one. An optional type has none already.",
        ),
        ("category_unlike", [other]) => advised(
            format!("the categories {} and {shown} would match the same cell", show(other)),
            "A cell matches whatever its case and punctuation, so give them different words.",
        ),
        ("key_table", []) => advised(
            format!("expected the name of a table, but found {shown}"),
            "A table is named as its key column is: key(household).",
        ),
        ("optional_type", []) => advised(
            format!("there is no type {shown}"),
            "Write optional once, around a type that has values. For three answers, use \
             one_of([yes, no, none]).",
        ),
        ("input_option", []) => advised(
            format!("{shown} is not an option of an input"),
            "The only option is default(Value), given once and in a list: [default(0)].",
        ),
        ("valued_predicate", []) => advised(
            format!("{shown} has no argument to hold a value"),
            &format!(
                "The value is the last argument, so declare {}/1, or give it the type yes_no.",
                found.args().first().map(show).unwrap_or_default()
            ),
        ),
        ("output_type", []) => advised(
            format!("an output can only be given categories, but found {shown}"),
            "Write it as :- output(band/1, one_of([low, high])). A number or a date needs no type.",
        ),
        ("input_default", [of_type]) => {
            let of_type = InputType::from_term(of_type).ok()?;
            let text = format!("the default {shown} is not {}", of_type.expected());
            (text, Some(value_advice(runtime, &of_type, found, show)))
        }
        ("input_value", [input, of_type]) => {
            let of_type = InputType::from_term(of_type).ok()?;
            let (input, expected) = (show(input), of_type.expected());
            let text = format!("{input} cannot have the value {shown}, which is not {expected}");
            (text, Some(value_advice(runtime, &of_type, found, show)))
        }
        ("amount_head", []) => advised(
            format!("{shown} cannot name an amount"),
            "Write a name before is, as in tax(P) is wage(P) * 0.2. To work something out, ask it \
             as a query.",
        ),
        ("amount_side", []) => advised(
            "an amount has a value, and cannot be refuted with ~ or -".into(),
            "Remove the sign. Any other value than the amount's own is false already.",
        ),
        ("amount_condition", []) => advised(
            "an amount's condition cannot have a cut".into(),
            "Remove it: the first clause that applies gives the value.",
        ),
        _ => return None,
    })
}

/// For `permission_error(Action, Kind, Culprit)`; none if it is about something else.
pub fn forbidden(action: &Term, kind: &Term, culprit: &Term, show: Show) -> Option<Phrasing> {
    let (predicate, shown) = (indicated(culprit)?, show(culprit));
    let function = Functor::new(predicate.name, predicate.arity.saturating_sub(1));
    let place = kind.args().last().map(|origin| plain(origin, show)).unwrap_or_default();
    Some(match (name(action), kind.shape()?) {
        ("redeclare", ("input", [earlier, _])) => advised(
            format!("{shown} is already an input of the type {} ({place})", plain(earlier, show)),
            &match place.as_str() {
                "typed" => format!("To start again, abolish({shown}) removes it with its facts."),
                _ => "An input has one type and one default. Keep one declaration.".to_owned(),
            },
        ),
        ("redeclare", ("output", [earlier, _])) => advised(
            format!("{function} is already an output of the type {} ({place})", show(earlier)),
            "An amount has one list of categories. Keep one declaration.",
        ),
        ("combine", ("world", [world, role, needed, _])) => advised(
            format!(
                "{shown} cannot be both {} and {}, which is {} ({place})",
                plain(world, show),
                plain(role, show),
                plain(needed, show)
            ),
            "Remove its :- world declaration.",
        ),
        ("combine", ("input_and_amount", [_])) => advised(
            format!("{shown} cannot be both an input and the amount {function} ({place})"),
            "Rename one, or remove the :- input: a loaded column pins an amount without it.",
        ),
        ("combine", ("clause_and_amount", [_])) => advised(
            format!(
                "{shown} cannot have both ordinary clauses and those of the amount {function} ({place})"
            ),
            "Write each one as Head is Expression :- Condition, or rename one of the two.",
        ),
        _ => return None,
    })
}

fn type_advice(found: &Term) -> String {
    let names = TYPES.iter().chain(SYNONYMS).map(|(name, _)| Symbol::new(name));
    let near = nearest_name(name(found), names).map(Symbol::name);
    let near = SYNONYMS.iter().find(|it| Some(it.0) == near).map(|it| it.1).or(near);
    match TYPES.iter().find(|it| Some(it.0) == near) {
        Some((_, usage)) => format!("Did you mean {usage}?"),
        None if found.list_items().is_some() => "Write categories as one_of([a, b]).".to_owned(),
        None => {
            let usages: Vec<_> = TYPES.iter().map(|it| it.1.replace(" or", ",")).collect();
            format!("Choose one of {}.", usages.join(", "))
        }
    }
}

fn value_advice(runtime: &Runtime, of_type: &InputType, found: &Term, show: Show) -> String {
    match (runtime.store.nearest_value(of_type, found), &of_type.kind) {
        (Some(nearest), _) => format!("The nearest legal value is {}.", show(&nearest)),
        (None, ValueKind::Key(table)) => format!("Correct it, or add it to {}.", table.name()),
        (None, ValueKind::Date { .. }) => {
            "Write a day of the calendar as date(Year, Month, Day).".to_owned()
        }
        (None, _) => "Correct it, or change the input's type.".to_owned(),
    }
}
