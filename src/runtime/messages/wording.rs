//! The text and the advice for each error term. No other place words one.

mod declared;
mod examples;

use super::limits::FIXED_LIMITS;
use super::{Message, amounts};
use crate::runtime::Runtime;
use crate::store::spelling::indicated;
use crate::store::{Preset, VarNames, World};
use crate::term::{Term, sym};

/// Prints a part of an error term, cut short if it is long.
pub(super) type Show<'a> = &'a dyn Fn(&Term) -> String;

/// The `Formal` of `error(Formal, Context)`, or else the whole ball.
pub fn formal(ball: &Term) -> &Term {
    match ball.parts() {
        Some((sym::ERROR, [formal, _])) => formal,
        _ => ball,
    }
}

pub fn term_message(runtime: &Runtime, ball: &Term) -> Message {
    let show: Show = &|term| super::show(runtime, term, &VarNames::default());
    let Some((sym::ERROR, [formal, context])) = ball.parts() else {
        let advice = "Put catch/3 around the goal that throws it.";
        return Message::error(format!("uncaught exception: {}", show(ball))).advise(advice);
    };
    let (mut text, advice) = match formal.shape() {
        _ if let Some(phrasing) = examples::phrasing(formal, show) => phrasing,
        // With no built-in to blame, the variable stood for a goal or a head.
        Some(("instantiation_error", [])) if is_about_goal(context) => advised(
            "an argument is unbound where a value is needed".into(),
            "A name that starts with a capital letter is a variable: write a proposition in lower \
             case, or first give the variable a goal.",
        ),
        Some(("instantiation_error", [])) => advised(
            "an argument is unbound where a value is needed".into(),
            "Put a goal that gives it a value before this one.",
        ),
        Some(("uninstantiation_error", [found])) => {
            (format!("expected an unbound variable, but found {}", show(found)), None)
        }
        Some(("amount_error", [fault]))
            if let Some(phrasing) = amounts::fault(runtime, fault, show) =>
        {
            phrasing
        }
        Some(("type_error", [kind, found]))
            if let Some(phrasing) = amounts::wrong_type(runtime, [kind, found, context], show) =>
        {
            phrasing
        }
        Some(("type_error", [kind, found])) => wrong_type(kind, found, show),
        Some(("domain_error", [kind, found]))
            if let Some(phrasing) = declared::outside_domain(runtime, kind, found, show) =>
        {
            phrasing
        }
        Some(("permission_error", [action, kind, culprit]))
            if let Some(phrasing) = declared::forbidden(action, kind, culprit, show) =>
        {
            phrasing
        }
        Some(("domain_error", [kind, found])) => outside_domain(kind, &show(found), show),
        Some(("existence_error", [kind, letter])) if *kind == Term::atom("format_character") => {
            (format!("format: there is no directive ~{}", words(letter, show)), None)
        }
        Some(("existence_error", [kind, culprit, ..])) => missing(kind, &show(culprit), show),
        Some(("permission_error", [action, kind, culprit])) => {
            let is_iso = indicated(culprit).is_some_and(|it| runtime.builtins.is_protected(it));
            forbidden(action, kind, &show(culprit), is_iso, show)
        }
        Some(("determinism_error", [goal, _, found, _])) => {
            let fault = if name(found) == "fail" { "failed" } else { "left a choice point" };
            (format!("{} must have exactly one solution, but {fault}", show(goal)), None)
        }
        Some(("evaluation_error", [kind])) => unevaluable(kind, show),
        Some(("representation_error" | "resource_error", [kind]))
            if let Some((_, size, what, advice)) =
                FIXED_LIMITS.iter().find(|it| it.0 == name(kind)) =>
        {
            advised(format!("this is beyond the fixed limit of {size} {what}"), advice)
        }
        Some(("representation_error", [kind])) => unrepresentable(kind, show),
        Some(("resource_error", [kind])) if name(kind) == "memory" => advised(
            "not enough memory".into(),
            "Look for a recursion or a term that grows without end, or raise --memory-limit.",
        ),
        Some(("resource_error", [kind])) => (format!("not enough {}", words(kind, show)), None),
        Some(("syntax_error", [what])) => (format!("syntax error: {}", words(what, show)), None),
        Some(("format_argument_type", [letter, found])) => {
            (format!("format: ~{} cannot write {}", words(letter, show), show(found)), None)
        }
        Some(("format", [what])) => (format!("format: {}", words(what, show)), None),
        Some(("conditional_compilation_error", [found, lacking])) => {
            (format!("this :- {} has no :- {}", name(found), name(lacking)), None)
        }
        Some(("io_error", [action, stream, why])) => {
            (format!("cannot {} {}: {}", words(action, show), show(stream), plain(why, show)), None)
        }
        Some(("data_error", [text])) => (plain(text, show), None),
        _ => (show(formal), None),
    };
    if let Some(("context", [_, detail @ (Term::Atom(_) | Term::Str(_))])) = context.shape() {
        text += &format!(" ({})", plain(detail, show));
    }
    Message { advice, ..Message::error(text) }
}

pub(super) type Phrasing = (String, Option<String>);

fn is_about_goal(context: &Term) -> bool {
    let culprit = context.args().first().and_then(crate::store::spelling::indicated);
    culprit.is_none_or(|it| matches!(it.name.name(), "call" | "$call" | "$refute"))
}

pub(super) fn advised(text: String, advice: &str) -> Phrasing {
    (text, Some(advice.to_owned()))
}

pub(super) fn name(term: &Term) -> &'static str {
    term.shape().map_or("", |(name, _)| name)
}

fn plain(term: &Term, show: Show) -> String {
    match term {
        Term::Atom(name) => name.name().to_owned(),
        Term::Str(text) => text.to_string(),
        _ => show(term),
    }
}

/// `not_less_than_zero` as `not less than zero`.
fn words(term: &Term, show: Show) -> String {
    let text = plain(term, show);
    if matches!(term, Term::Atom(_)) && !text.contains(' ') { text.replace('_', " ") } else { text }
}

fn with_article(noun: &str) -> String {
    let article = if noun.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" };
    format!("{article} {noun}")
}

fn wrong_type(kind: &Term, found: &Term, show: Show) -> Phrasing {
    let shown = show(found);
    let expected = |noun: &str| format!("expected {noun}, but found {shown}");
    match name(kind) {
        "evaluable" if matches!(found.args(), [_, Term::Int(0)]) => advised(
            format!("{} is not a number", show(&found.args()[0])),
            "Arithmetic works on numbers. A variable starts with a capital letter, and = compares \
             other terms.",
        ),
        "evaluable" => advised(
            format!("{shown} is not an arithmetic function"),
            "Call a predicate as a goal of its own, and use its result in the expression.",
        ),
        "callable" => (expected("a goal"), None),
        "integer" if matches!(found, Term::Float(_) | Term::Rational(_)) => {
            advised(expected("an integer"), "Round it first, with round/1 or truncate/1.")
        }
        "integer" | "number" if found.is_compound() => advised(
            expected(&with_article(name(kind))),
            "An expression is only worked out by is/2, as in N is M + 1.",
        ),
        "predicate_indicator" => {
            advised(expected("Name/Arity"), "Name a predicate with its number of arguments: age/2.")
        }
        "atomic" => (expected("an atom, a number or a string"), None),
        "compound" => (expected("a compound term"), None),
        "pair" => (expected("a Key-Value pair"), None),
        "text" => (expected("text"), None),
        "bool" | "boolean" => (expected("true or false"), None),
        "nonneg" => (expected("an integer that is not negative"), None),
        _ => (expected(&with_article(&words(kind, show))), None),
    }
}

fn world_names() -> String {
    World::ALL.iter().map(|world| world.name()).collect::<Vec<_>>().join(", ")
}

fn outside_domain(kind: &Term, found: &str, show: Show) -> Phrasing {
    let choose = |names: String| Some(format!("Choose one of {names}."));
    let expected = |noun: &str| format!("expected {noun}, but found {found}");
    match name(kind) {
        "world" => (format!("there is no world called {found}"), choose(world_names())),
        "preset" => {
            let names: Vec<_> = Preset::ALL.iter().map(|preset| preset.name()).collect();
            (format!("there is no preset called {found}"), choose(names.join(", ")))
        }
        "functional_predicate" => advised(
            format!("{found} cannot be functional, because it has no argument to hold the value"),
            "Choose one of open, closed, complete, evidence, evidence_cwa.",
        ),
        "test_option" => advised(
            format!("{found} is not an option of a test, or it expects a second outcome"),
            ":help begin_tests lists the options.",
        ),
        "test_options" => advised(
            format!("the options {found} check an answer, and also expect something else"),
            "Keep only one of true, all, set, fail, throws and error.",
        ),
        "pure_predicate" => advised(
            format!("{found} has a cut or a side effect, so its clauses cannot refute it"),
            "Remove that, or choose one of open, closed, functional.",
        ),
        "clause_head" => advised(
            format!("{found} cannot be a head: the only operator allowed there is ~ (or -)"),
            "Write p :- ... to say when p is true, and ~p :- ... to say when it is false.",
        ),
        "conjunction_head" => advised(
            format!("{found} cannot be a head: the only operator allowed there is ~ (or -)"),
            "Give each conclusion a clause of its own. If the line before this one is a whole \
             clause, end it with a full stop.",
        ),
        "tabled_mode" => advised(
            expected("the mode of an argument"),
            "Write _, min, max, first, last, sum, lattice(Name/3) or po(Name/2).",
        ),
        "compound_non_zero_arity" => advised(
            expected("a compound with arguments"),
            "Use compound_name_arity/3 or compound_name_arguments/3 for one with none.",
        ),
        "wording_placeholder" => advised(
            format!("the wording has {{{}}}, which is not in its goal", found.trim_matches('\'')),
            "Write it as :- wording(age(P, N), \"{P} is {N} years old\").",
        ),
        "not_less_than_zero" => (expected("a number that is not negative"), None),
        "non_empty_list" => (expected("a list that is not empty"), None),
        "operator_priority" => (expected("a priority from 0 to 1200"), None),
        "operator_specifier" => (expected("one of xfx, xfy, yfx, fy, fx, xf, yf"), None),
        "order" => (expected("one of <, =, >"), None),
        _ => (format!("{found} is not a valid {}", words(kind, show)), None),
    }
}

fn missing(kind: &Term, culprit: &str, show: Show) -> Phrasing {
    match name(kind) {
        "procedure" => advised(
            format!("there is no predicate {culprit}"),
            &format!("Define it, or declare it with :- dynamic({culprit})."),
        ),
        "source_sink" if culprit.starts_with("library(") => advised(
            format!("Tertium has no {culprit}"),
            "Remove the directive. What the library does have needs no import.",
        ),
        "source_sink" | "file" => (format!("there is no file {culprit}"), None),
        "matching_rule" => advised(
            format!("no => rule matches {culprit}"),
            "The head of such a rule binds nothing in the goal. To fail instead, end with a rule \
             that matches any goal and has the body fail.",
        ),
        "/" => advised(
            format!("no reset/3 takes the ball {culprit}"),
            "shift/1 must run inside one, with no findall/3 or table between them.",
        ),
        "open_test_unit" => advised(
            format!("{culprit} is not the test unit that was begun last"),
            "Give end_tests the same name as begin_tests.",
        ),
        "stream" => (format!("{culprit} is not an open stream"), None),
        "variable" => advised(
            format!("there is no global variable {culprit}"),
            "Set it first, with nb_setval/2 or b_setval/2.",
        ),
        _ => (format!("there is no {} {culprit}", words(kind, show)), None),
    }
}

fn forbidden(action: &Term, kind: &Term, shown: &str, is_iso: bool, show: Show) -> Phrasing {
    match (name(action), name(kind)) {
        ("assert", "procedure") => advised(
            format!("{shown} cannot have both => rules and ordinary clauses"),
            "Write all of them in one way. As a rule, a fact is Head => true.",
        ),
        ("modify", "static_procedure") if is_iso => advised(
            format!("{shown} is part of ISO Prolog, and cannot be redefined"),
            "Give your predicate another name.",
        ),
        ("modify", "static_procedure") => advised(
            format!("{shown} was consulted and is not dynamic, so a goal cannot change it"),
            &format!("Declare it with :- dynamic({shown}), or use :add and :remove."),
        ),
        ("access", "private_procedure") => advised(
            format!("{shown} is built in, so it has no clauses to look at"),
            "Test for that first, with predicate_property(Goal, built_in).",
        ),
        ("redeclare", "world") if let [world, origin] = kind.args() => advised(
            format!("{shown} is already declared {} ({})", plain(world, show), plain(origin, show)),
            &format!("A predicate has one world. Keep one declaration, of {}.", world_names()),
        ),
        ("call", "directive") => advised(
            format!("{shown} is a directive, not a goal"),
            "Write it in a file, after :-, as a clause of its own.",
        ),
        ("include", "source_sink") => (format!("{shown} includes itself"), None),
        ("open", "source_sink") => (format!("cannot open {shown}"), None),
        ("input", "past_end_of_stream") => (format!("cannot read past the end of {shown}"), None),
        ("input", _) => (format!("cannot read that from the {} {shown}", words(kind, show)), None),
        ("output", _) => (format!("cannot write that to the {} {shown}", words(kind, show)), None),
        _ => (format!("cannot {} the {} {shown}", words(action, show), words(kind, show)), None),
    }
}

fn unevaluable(kind: &Term, show: Show) -> Phrasing {
    match name(kind) {
        "zero_divisor" => advised("division by zero".into(), "Test the divisor first: D =\\= 0."),
        "undefined" => ("the function has no value for these arguments".into(), None),
        "float_overflow" => advised(
            "the result is too large for a float".into(),
            "Integers and rationals go much further.",
        ),
        _ => (format!("arithmetic error: {}", words(kind, show)), None),
    }
}

fn unrepresentable(kind: &Term, show: Show) -> Phrasing {
    match name(kind) {
        "acyclic_term" | "cyclic_term" => advised(
            "a term contains itself".into(),
            "X = f(X) makes such a term; unify_with_occurs_check/2 does not.",
        ),
        "character_code" | "character" => ("that is not a Unicode character".into(), None),
        _ => (format!("beyond the limit {}", plain(kind, show)), None),
    }
}
