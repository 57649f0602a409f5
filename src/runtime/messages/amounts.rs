//! The errors of working out an amount, and the clauses that they cite.

use super::wording::{Phrasing, Show, advised, formal, name};
use crate::data::calendar::date_of;
use crate::data::{ValueKind, nearest_name};
use crate::logic::{Function, Range, has_range, is_arithmetic};
use crate::runtime::Runtime;
use crate::store::spelling::indicated;
use crate::store::{Clause, Side, Store, VarNames, World};
use crate::term::{Functor, Term, VarId, sym};

/// How many instances are named at each end of a long cycle.
const CYCLE_END: usize = 4;
/// How many clauses of one amount a message shows.
const CITED: usize = 4;

/// For `amount_error(Fault)`.
pub(super) fn fault(runtime: &Runtime, fault: &Term, show: Show) -> Option<Phrasing> {
    Some(match fault.shape()? {
        ("no_clause", [of]) => (
            format!("no clause of {} applies to {}", of.functor()?, show(of)),
            Some(format!(
                "Add a last clause for every other case, such as {} is 0, or test for the case \
                 before using the amount.",
                show(&general(of)?)
            )),
        ),
        ("two_values", [of, one, other]) => advised(
            format!("{} has two values: {} and {}", show(of), show(one), show(other)),
            match runtime.store.is_amount(predicate_of(of)?) {
                true => {
                    "One clause must give one value. Narrow its condition, or combine the values \
                     with sum, smallest or largest."
                }
                false => "Keep one of them.",
            },
        ),
        ("condition", [of, condition, value]) => unsettled(of, condition, value, show),
        ("cycle", [path]) => {
            let path = path.list_items()?;
            advised(
                format!("{} depends on itself: {}", show(path.first()?), cycle(&path, show)),
                "Break the cycle: give one of these an earlier clause that does not need the next.",
            )
        }
        ("no_value", []) => advised(
            "none is used in arithmetic or as a key, but it stands for having no value".into(),
            "Test an optional input first, with an earlier clause or an if/3 for the case that it \
             is none.",
        ),
        ("no_value", [of]) => {
            let (function, keys) = of.parts()?;
            let test = Term::new(function, keys.iter().cloned().chain([Term::Atom(sym::NONE)]));
            let test = match runtime.store.is_input(predicate_of(of)?) {
                true => show(&test),
                false => "that".to_owned(),
            };
            (
                format!("{} is none, so it cannot be used in arithmetic or as a key", show(of)),
                Some(format!("Test for {test} first, in an earlier clause or with if/3.")),
            )
        }
        ("lone_span", [span]) => (
            format!("{} is a length of time, which has no value by itself", show(span)),
            Some(format!(
                "Add it to a date or take it from one, as in today + {}. For a number, use \
                 {}_between(First, Last).",
                show(span),
                name(span)
            )),
        ),
        ("no_such_date", [date]) => advised(
            format!("{} is not a day of the calendar", show(date)),
            "Write it as date(Year, Month, Day). The last day of a month is \
             date(Year, Month, 1) + months(1) - days(1).",
        ),
        ("beyond_calendar", []) => advised(
            "the date would fall outside the years -9999 to 9999".into(),
            "Check the number of days, months or years that is added.",
        ),
        ("falling_thresholds", [first, second]) => advised(
            format!("the thresholds of a scale fall, from {} to {}", show(first), show(second)),
            "List each band as Threshold-Rate, with the lowest threshold first.",
        ),
        ("no_members", [aggregate]) => (
            format!("{} has no members, and so no value", show(aggregate)),
            Some(format!(
                "Say what holds when there are none, as in if(count(Goal) > 0, {}(E, Goal), 0).",
                name(aggregate)
            )),
        ),
        ("no_such_category", [of, value, categories]) => {
            let names = categories.list_items()?.into_iter().filter_map(|it| Some(it.parts()?.0));
            let (of, shown, categories) = (show(of), show(value), show(categories));
            (
                format!("{of} is {shown}, which is not among its categories {categories}"),
                Some(match nearest_name(name(value), names) {
                    Some(near) => format!("Did you mean {}?", show(&Term::Atom(near))),
                    None => "Correct it, or add it to the amount's :- output.".to_owned(),
                }),
            )
        }
        _ => return None,
    })
}

/// The predicate whose value an instance is.
fn predicate_of(instance: &Term) -> Option<Functor> {
    instance.functor().map(|it| Functor::new(it.name, it.arity + 1))
}

/// The instance with a variable for each argument.
fn general(instance: &Term) -> Option<Term> {
    let (function, keys) = instance.parts()?;
    Some(Term::new(function, keys.iter().map(|_| Term::Var(VarId(0)))))
}

fn unsettled(of: &Term, condition: &Term, value: &Term, show: Show) -> Phrasing {
    let (state, advice) = match name(value) {
        "both" => ("both true and false", "Remove the contradiction: :check shows where it is."),
        _ => ("undefined", "It rests on a loop through negation: :why shows the loop."),
    };
    // The goal of an `if` or an aggregate comes with no instance.
    let of = if *of == Term::NIL { "the expression".to_owned() } else { show(of) };
    let text = format!("{of} has no value, because its condition {} is {state}", show(condition));
    advised(text, advice)
}

fn cycle(path: &[&Term], show: Show) -> String {
    let chain = |part: &[&Term]| Vec::from_iter(part.iter().map(|it| show(it))).join(" → ");
    match path.len().saturating_sub(2 * CYCLE_END) {
        0 | 1 => chain(path),
        hidden => {
            let (first, last) = (&path[..CYCLE_END], &path[CYCLE_END + hidden..]);
            format!("{} → ({hidden} more) → {}", chain(first), chain(last))
        }
    }
}

/// For `error(type_error(Kind, Found), Context)`; none if it is worded as in any other program.
pub(super) fn wrong_type(
    runtime: &Runtime,
    [kind, found, context]: [&Term; 3],
    show: Show,
) -> Option<Phrasing> {
    let store = &runtime.store;
    if name(kind) == "evaluable" {
        return no_function(store, indicated(found).filter(|_| store.is_rulebook())?, show);
    }
    let culprit = context.args().first().and_then(indicated);
    let is_calculation = |it: Functor| {
        it.name.name().starts_with('$')
            || is_arithmetic(&Term::new(it.name, [Term::NIL, Term::NIL]))
    };
    if !culprit.map_or(store.is_rulebook(), is_calculation) && !has_range(found) {
        return None;
    }
    let is_date = date_of(found).is_some() || matches!(Range::of(found), Range::Dates(_));
    let shown = match Range::of(found) {
        _ if !has_range(found) => show(found),
        range @ Range::Dates(_) => not_known("a date", &range, show),
        range @ Range::Numbers(_) => not_known("a number", &range, show),
        range => not_known("a value", &range, show),
    };
    let (expected, advice) = match name(kind) {
        "number" if is_date => (
            "a number",
            "A date is no number. Move it with Date + days(N), months(N) or years(N), or measure \
             with days_between(First, Last) or year(Date).",
        ),
        "number" if has_range(found) || store.is_rulebook() && !found.is_compound() => {
            ("a number", "A category, a key or a text is no number. Test it with a goal.")
        }
        "date" => (
            "a date",
            "A date is written date(Year, Month, Day), and compares only with dates. year(Date) \
             gives a number.",
        ),
        "integer" if has_range(found) => ("an integer", "Round it first, with round/1 or floor/1."),
        "count_of_places" => (
            "a number of decimal places",
            "Give a whole number of at most 10000, as in round(E, 2).",
        ),
        _ => return None,
    };
    Some(advised(format!("expected {expected}, but found {shown}"), advice))
}

fn not_known(noun: &str, range: &Range, show: Show) -> String {
    format!("{noun} that is {}", range.shown(show))
}

/// A name in a rulebook's arithmetic that is no function there.
fn no_function(store: &Store, wanted: Functor, show: Show) -> Option<Phrasing> {
    let is_function = |it: &Functor| store.declared_world(*it) == Some(World::Functional);
    let functions = store.functors().filter(is_function);
    let functions: Vec<_> =
        functions.filter_map(|it| Some(Functor::new(it.name, it.arity.checked_sub(1)?))).collect();
    let text = match wanted.arity {
        0 => format!("{} is not a number", show(&Term::Atom(wanted.name))),
        _ => format!("{wanted} is not an amount, an input with a value, or a function"),
    };
    let category = store.valued_inputs().into_iter().find(|(_, input)| {
        matches!(&input.of_type.kind, ValueKind::OneOf(names) if names.contains(&wanted.name))
    });
    let advice = if functions.contains(&wanted) {
        // Only what a rule spells out is looked up.
        let text =
            format!("{wanted} came as a variable's value, which is data and is not looked up");
        return Some(advised(text, "Work it out first with is/2, and pass on the result."));
    } else if let Some((input, _)) = category.filter(|_| wanted.arity == 0) {
        format!("It is a category of {input}. Test that with a goal, in a condition or an if/3.")
    } else if store.defines(wanted) && !is_function(&wanted) {
        format!("{wanted} is a goal. For a number, write if(Goal, 1, 0) or count(Goal).")
    } else if let Some(near) = wanted.nearest(functions.into_iter()) {
        format!("Did you mean {near}?")
    } else if let Some(near) = [wanted.arity + 1, wanted.arity.saturating_sub(1)]
        .map(|arity| Functor::new(wanted.name, arity))
        .into_iter()
        .find(|&it| it != wanted && Function::of(it).is_some())
    {
        format!("Did you mean {near}?")
    } else if wanted.arity > 0 {
        "Define it as Head is Expression, or declare it with :- input.".to_owned()
    } else {
        return None;
    };
    Some((text, Some(advice)))
}

/// A clause as its author wrote it, with its place.
pub(super) fn cite(runtime: &Runtime, clause: &Clause) -> String {
    let [head, condition] = clause.written();
    let show = |term| super::show(runtime, term, &clause.names);
    match condition {
        Term::Atom(sym::TRUE) => format!("{} ({})", show(&head), clause.origin),
        _ => format!("{} :- {} ({})", show(&head), show(&condition), clause.origin),
    }
}

/// The clauses that an error is about though none of them was running, and how many more there are.
pub(super) fn clauses_at_fault(store: &Store, ball: &Term) -> Option<(Vec<Clause>, usize)> {
    let ("amount_error", [fault]) = formal(ball).shape()? else { return None };
    let (kind, [of, details @ ..]) = fault.shape()? else { return None };
    let predicate = predicate_of(of)?;
    let may_match = |clause: &Clause| {
        let mut pairs = clause.head.args().iter().zip(of.args());
        pairs.all(|(pattern, key)| !pattern.is_ground() || has_range(key) || pattern == key)
    };
    let own = store.rules(predicate).map(|it| it.1);
    let mut clauses: Vec<_> = match (kind, details) {
        ("no_clause", _) => own.collect(),
        ("no_such_category", [value, _]) => {
            let spells = |it: &Clause| it.body.subterms().any(|part| part == value);
            let candidates: Vec<_> = own.filter(may_match).collect();
            let is_spelled = candidates.iter().any(spells);
            candidates.into_iter().filter(|it| !is_spelled || spells(it)).collect()
        }
        ("two_values", _) if !store.is_amount(predicate) => {
            store.clauses(predicate, Side::Proof).map(|it| it.1).filter(may_match).collect()
        }
        _ => return None,
    };
    let more = clauses.len().saturating_sub(CITED);
    clauses.truncate(CITED);
    Some((clauses, more))
}

/// The innermost instance that these clauses were working out, where the error does not name one.
pub(super) fn instance_in_hand(
    runtime: &Runtime,
    ball: &Term,
    running: &[Clause],
) -> Option<String> {
    let names_instance = matches!(formal(ball).shape(), Some(("amount_error", [fault]))
        if matches!(name(fault), "cycle" | "two_values" | "condition")
            && fault.args().first() != Some(&Term::NIL));
    let amounts = running.iter().filter(|it| it.is_amount && !names_instance);
    let mut functions = amounts.map(|it| Functor::new(it.functor().name, it.functor().arity - 1));
    let instance = functions.find_map(|it| runtime.amounts.memo.only_begun(it))?;
    instance.is_compound().then(|| super::show(runtime, &instance, &VarNames::default()))
}
