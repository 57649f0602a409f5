//! Advice for what clingo and s(CASP) write in another way. It changes nothing that is loaded.

use crate::logic::{Caller, Scope};
use crate::runtime::Context;
use crate::runtime::messages::{Message, show};
use crate::store::spelling::split_clause;
use crate::store::{Preset, VarNames};
use crate::term::Term;

const CHOICE: &str = "Write a choice as two rules: in(X) :- item(X), not out(X).  \
     out(X) :- item(X), not in(X).";
const BOUNDS: &str = "Write a choice as two rules, in(X) :- item(X), not out(X). and its converse, \
     and its bounds as :- never((aggregate_all(count, in(_), N), N > 1)).";
const RANGE: &str = "Write a range with between/3: node(N) :- between(1, 9, N).";
const NO_OPTIMUM: &str = "Tertium does not optimise. Bound the cost with :- never(Goal).";

/// The same error, with our way to write its line if that is in their syntax.
pub(super) fn advised(message: Message) -> Message {
    let Some(excerpt) = message.location.as_ref().and_then(|it| it.excerpt.as_ref()) else {
        return message;
    };
    let Some((before, after)) = excerpt.source.split_at_checked(excerpt.span.start) else {
        return message;
    };
    // The clause starts after the last full stop on its line, or else with the line.
    let before =
        before.rsplit('\n').next().and_then(|it| it.rsplit(". ").next()).unwrap_or_default();
    match advice_at(before, after.lines().next().unwrap_or_default()) {
        Some(advice) => message.advise(advice),
        None => message,
    }
}

/// `before` and `after` are the text on each side of the fault.
fn advice_at(before: &str, after: &str) -> Option<&'static str> {
    let line = format!("{before}{after}");
    let word = |text: &'_ str| {
        text.split(|it: char| !it.is_alphabetic()).next().unwrap_or_default().to_owned()
    };
    let (line, at_fault) = (line.trim_start(), after.trim_start_matches('#'));
    let head = line.split(":-").next().unwrap_or_default().trim();
    let keyword = match line.strip_prefix('#') {
        Some(rest) => word(rest),
        None if before.ends_with('#') || after.starts_with('#') => word(at_fault),
        None => String::new(),
    };
    let has_bounds = head.split_once('{').is_some_and(|(lower, rest)| {
        let is_bound = |it: &str| it.chars().all(|it| it.is_ascii_digit() || " <=>.".contains(it));
        is_bound(lower) && rest.rsplit_once('}').is_some_and(|(_, upper)| is_bound(upper))
    });
    let range = after.trim_start_matches(|it: char| it.is_alphanumeric() || it == ' ');
    Some(match &*keyword {
        "show" => "Choose what to list at the prompt: :stable --show in/1, or :stable in(X).",
        "const" => "Write a constant as a fact, size(9)., and call size(N) where it is needed.",
        "count" => "Write aggregate_all(count, Goal, N).",
        "sum" | "min" | "max" => "Write aggregate_all/3. Over a choice, it can only count.",
        "minimize" | "minimise" | "maximize" | "maximise" => NO_OPTIMUM,
        "abducible" => "Write a choice as two rules: p :- not no_p.  no_p :- not p.",
        "pred" => "Write :- wording(flies(X), \"{X} flies\").",
        "include" => "Write :- include('file.pl').",
        _ if line.starts_with(":~") => NO_OPTIMUM,
        _ if range.starts_with("..") && !range.starts_with("...") => RANGE,
        _ if has_bounds => BOUNDS,
        _ if head == "false" && line.contains(":-") => "Write a constraint as :- never((Body)).",
        _ if before.trim().is_empty() && head.contains('|') && !head.contains('[') => {
            "Write a choice as two rules: a :- not b.  b :- not a."
        }
        _ => return None,
    })
}

/// A warning for `{a} :- Body.`, which loads as a clause of `{}/1`. A program that means to define
/// that predicate has variables for the goals between the braces.
pub(super) fn choice_rule(context: &Context, clause: &Term) -> Option<Message> {
    let ("{}", [inner]) = split_clause(clause).0.shape()? else { return None };
    let mut first = inner;
    while let Some((";" | ":", [left, _])) = first.shape() {
        first = left;
    }
    let is_atom = first.shape().is_some_and(|(name, _)| name.starts_with(char::is_alphabetic));
    (is_atom && context.runtime.store.preset() != Preset::Prolog).then(|| {
        Message::warning("this is no choice rule here: it defines the predicate {}/1")
            .advise(CHOICE)
    })
}

/// What to say of a directive that has run, given the warning that it was not proved.
///
/// One that only tests the program's predicates may have been meant as a constraint. If it is
/// proved, it may as well be a Prolog program's check on itself, so it must look more like one.
pub(super) fn headless_rule(
    context: &mut Context,
    (goal, names): (&Term, &VarNames),
    unproved: Option<Message>,
) -> Option<Message> {
    let store = &context.runtime.store;
    if store.preset() == Preset::Prolog || store.modules().are_in_use() {
        return unproved;
    }
    let path = context.runtime.loader.frames.last().and_then(|it| it.path.as_ref());
    let is_theirs = path.and_then(|it| it.extension()).is_some_and(|it| it == "lp" || it == "asp");
    if let Some(("never", [_, _, ..])) = goal.shape() {
        let advice = "Put a constraint's goals in round brackets: :- never((a, b)).";
        return unproved.map(|it| it.advise(advice));
    }
    let formula =
        context.logic().scope_as_written(goal, Scope::Program, Caller::Program(&[])).formula;
    let traits = context.logic().traits(&formula);
    let is_slip = matches!(goal, Term::Atom(_))
        && goal.functor().is_some_and(|it| !context.runtime.store.defines(it));
    if !traits.is_pure() || formula.atoms().is_empty() || is_slip && !is_theirs {
        return unproved;
    }
    let constraint = show(context.runtime, &Term::named("never", [goal.clone()]), names);
    let advice = format!("If it is a constraint, write :- {constraint}.");
    let has_not = goal.subterms().any(|it| matches!(it.shape(), Some(("not" | "¬", [_]))));
    let note = || {
        Message::note(
            "a rule with no head is a directive here: it was run once, and rules nothing out",
        )
    };
    let is_suspect = is_theirs || has_not || traits.may_be_undefined;
    unproved.or_else(|| is_suspect.then(note)).map(|it| it.advise(advice))
}
