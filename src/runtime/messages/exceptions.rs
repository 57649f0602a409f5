//! From an exception to a message that names the goal, the clause, and the clauses that called it.

use super::wording::{formal, term_message};
use super::{Location, Message, amounts};
use crate::logic::{has_range, with_ranges_shown};
use crate::machine::{Ball, Error, Exception};
use crate::read::SyntaxError;
use crate::runtime::{Runtime, link};
use crate::store::{Clause, ClauseId, Origin, VarNames};
use crate::term::{Functor, Symbol, Term, VarId, WriteOptions, sym, write};

/// How deep a message shows a term.
const DEPTH: usize = 10;

/// A term for a message: cut short if it is long, with `_` for each variable that has no name.
pub fn show(runtime: &Runtime, term: &Term, names: &VarNames) -> String {
    let name = |var| Some(names.get(VarId(var)).unwrap_or(sym::UNDERSCORE));
    let variable_names: Vec<Option<Symbol>> = (0..term.var_limit()).map(name).collect();
    let options = WriteOptions {
        max_depth: Some(DEPTH),
        variable_names: &variable_names,
        ..WriteOptions::READABLE
    };
    let numbervars = options.numbervars || has_range(term);
    let options = runtime.write_options(WriteOptions { numbervars, ..options });
    let write = |term: &Term| write(term, &runtime.operators.for_showing(term), &options);
    write(&with_ranges_shown(&runtime.as_typed(term), write))
}

pub fn syntax_message(error: &SyntaxError) -> Message {
    let advice = error.advice();
    let (first, rest) = advice.split_at(advice.chars().next().map_or(0, char::len_utf8));
    Message::error(format!("syntax error: {error}"))
        .advise(format!("{}{rest}.", first.to_uppercase()))
}

pub fn error_message(runtime: &Runtime, error: Error) -> Message {
    term_message(runtime, &Term::new(sym::ERROR, [error.formal(), Term::NIL]))
}

/// Halting and Ctrl-C are not errors, and are handed back.
pub fn exception_message(runtime: &Runtime, exception: Exception) -> Result<Message, Exception> {
    match exception {
        Exception::Ball(ball) => Ok(ball_message(runtime, &ball)),
        Exception::Halt(_) | Exception::Interrupted => Err(exception),
        _ => Ok(Message::error(format!(
            "undecided: {}",
            link::undecided_reason(runtime, &exception)
        ))),
    }
}

pub fn ball_message(runtime: &Runtime, ball: &Ball) -> Message {
    let mut message = term_message(runtime, &ball.term);
    let mut tags = ball.clauses.clone();
    tags.dedup();
    let clauses: Vec<Clause> =
        tags.iter().filter_map(|&tag| runtime.store.clause(ClauseId(tag))).collect();
    let culprit = ball.culprit.or_else(|| undefined_predicate(&ball.term));
    let culprit = culprit.filter(|culprit| !culprit.name.name().starts_with('$'));
    // The `is` that gives an amount its value is no goal of the author's.
    let is_in_amount = clauses.first().is_some_and(|clause| clause.is_amount);
    let culprit = culprit.filter(|culprit| !is_in_amount || culprit.name != sym::IS);
    if is_in_amount && matches!(formal(&ball.term).shape(), Some(("instantiation_error", []))) {
        message =
            message.advise("Give each variable a value in the head, or early in the condition.");
    }
    let written = culprit.zip(clauses.first()).and_then(|(culprit, clause)| {
        Some(show(runtime, only_goal(&clause.body, culprit)?, &clause.names))
    });
    let named = culprit.filter(|_| ball.culprit.is_some()).map(|culprit| culprit.to_string());
    message.trace.extend(written.or(named).map(|goal| format!("in the goal {goal}")));
    let (at_fault, more) =
        amounts::clauses_at_fault(&runtime.store, &ball.term).unwrap_or_default();
    let cite = |clause| amounts::cite(runtime, clause);
    message.trace.extend(at_fault.iter().map(|clause| format!("see {}", cite(clause))));
    message.trace.extend((more > 0).then(|| format!("and {more} more")));
    for (depth, clause) in clauses.iter().enumerate() {
        let head = || show(runtime, &clause.literal(), &clause.names);
        message.trace.push(match (depth == 0 && at_fault.is_empty(), clause.is_amount) {
            (true, true) => format!("in the clause {}", cite(clause)),
            (false, true) => format!("called from {}", cite(clause)),
            (true, false) => format!("in the clause for {} ({})", head(), clause.origin),
            (false, false) => format!("called from {} ({})", head(), clause.origin),
        });
    }
    let instance = amounts::instance_in_hand(runtime, &ball.term, &clauses);
    message.trace.extend(instance.map(|it| format!("while working out {it}")));
    let origins = at_fault.iter().chain(&clauses).map(|clause| clause.origin);
    message
        .at(origins.filter(|origin| matches!(origin, Origin::File { .. })).find_map(Location::of))
}

fn undefined_predicate(ball: &Term) -> Option<Functor> {
    match formal(ball).shape()? {
        ("existence_error", [_, indicator]) => crate::store::spelling::indicated(indicator),
        _ => None,
    }
}

/// The body's call of this predicate, unless it has several and so cannot say which.
fn only_goal(body: &Term, culprit: Functor) -> Option<&Term> {
    let mut calls = body.subterms().filter(|goal| goal.functor() == Some(culprit));
    calls.next().filter(|_| calls.next().is_none())
}
