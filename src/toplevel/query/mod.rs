//! Runs a query and prints its answers as they come, as text, JSON or CSV.

mod json;
mod table;
mod text;

use std::time::Instant;

use super::driver::TopLevel;
use super::outcome::LineError;
use super::style;
use super::view::OutputFormat;
use crate::api::{AnswerText, Query, Session, TraceEvent, Value};
pub use json::JsonReply;

const UNKNOWN_HINT: &str =
    "unknown: neither proved nor refuted. Try :why GOAL, or :help unknown to make it false.";

/// How the answers came to an end.
#[derive(Clone, Copy)]
enum QueryEnd {
    /// There was no answer to show, and the query has this value.
    Verdict(Value),
    Exhausted,
    /// More answers may exist, and were not wanted.
    Stopped,
}

/// What can follow an answer.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outlook {
    Last,
    MayHaveMore,
    /// There may be more, but `--max-answers` has been reached.
    AtLimit,
}

/// One format's way to print answers.
trait AnswerPrinter {
    /// Prints an answer, and tells whether another is wanted.
    fn answer(&mut self, text: &AnswerText, outlook: Outlook) -> Result<bool, LineError>;

    fn end(&mut self, ending: QueryEnd) -> Result<(), LineError>;
}

pub fn run(top: &mut TopLevel, goal: &str) -> Result<(), LineError> {
    let (started, steps_before) = (Instant::now(), top.session.steps());
    let screen = top.screen.clone();
    let print_event = move |event: TraceEvent| screen.print_error(&trace_line(&event));
    top.session.set_tracer(top.tracing.then(|| Box::new(print_event) as _));
    top.session.reset_output_column();
    let result = print_answers(top, goal);
    top.session.set_tracer(None);
    if top.timing {
        let steps = style::counted((top.session.steps() - steps_before) as usize, "step");
        top.screen.print_error(&format!("% {steps} in {:.3} s", started.elapsed().as_secs_f64()));
    }
    let named = top.name_assumed();
    let value = result?;
    named?;
    top.last_value = Some(value);
    let is_for_person = top.input.is_interactive() && !top.is_quiet && value != Value::True;
    if let Some(hint) = is_for_person.then(|| amount_hint(&mut top.session, goal)).flatten() {
        top.screen.print_lines(&style::aside(hint).to_string());
    } else if value == Value::Unknown && std::mem::take(&mut top.explain_unknown) {
        top.screen.print_lines(&style::aside(UNKNOWN_HINT).to_string());
    }
    Ok(())
}

/// For an amount, or the clause of one, that was typed as a goal.
fn amount_hint(session: &mut Session, goal: &str) -> Option<&'static str> {
    let goal = session.read(goal).ok()?;
    match goal.term.shape()? {
        ("is", [head, _])
            if head.shape().is_some_and(|(name, keys)| name != "date" && !keys.is_empty()) =>
        {
            Some("To define an amount, write :add before it. To work one out, use :amount.")
        }
        _ => session
            .is_amount(&goal)
            .then_some("That is an amount, and no goal. Write :amount before it."),
    }
}

fn print_answers(top: &mut TopLevel, goal: &str) -> Result<Value, LineError> {
    if top.format == OutputFormat::Json {
        top.reply.expect_list(json::ANSWERS);
    }
    let mut query = top.session.query(goal)?;
    let (screen, limit) = (top.screen.clone(), top.max_answers);
    let value = match top.format {
        OutputFormat::Text => {
            drive(&mut query, &mut text::TextAnswers::new(screen, &mut *top.input), limit)
        }
        OutputFormat::Json => drive(&mut query, &mut top.reply, limit),
        OutputFormat::Csv => {
            let mut rows = table::CsvAnswers::new(screen, &query.variable_names())?;
            drive(&mut query, &mut rows, limit)
        }
    }?;
    let (open, count) = query.open_answers();
    drop(query);
    top.show_ranges(&open, count);
    Ok(value)
}

fn best(so_far: Option<Value>, next: Value) -> Value {
    so_far.map_or(next, |so_far| so_far.best(next))
}

fn drive(
    query: &mut Query,
    printer: &mut dyn AnswerPrinter,
    limit: Option<usize>,
) -> Result<Value, LineError> {
    let (mut value, mut count) = (None, 0);
    let (ending, value) = loop {
        let Some(answer) = query.next().transpose()? else {
            break match value {
                Some(value) => (QueryEnd::Exhausted, value),
                None => query.verdict().map(|value| (QueryEnd::Verdict(value), value))?,
            };
        };
        let so_far = *value.insert(best(value, answer.value()));
        count += 1;
        let outlook = match query.has_variables() && query.may_have_more() {
            false => Outlook::Last,
            true if limit == Some(count) => Outlook::AtLimit,
            true => Outlook::MayHaveMore,
        };
        let wanted = printer.answer(&query.text_of(&answer), outlook)?;
        match outlook {
            Outlook::MayHaveMore if wanted => {}
            Outlook::Last => break (QueryEnd::Exhausted, so_far),
            _ => break (QueryEnd::Stopped, so_far),
        }
    };
    printer.end(ending)?;
    Ok(value)
}

fn trace_line(TraceEvent { port, depth, goal, .. }: &TraceEvent) -> String {
    const DEEPEST_INDENT: usize = 20;
    let indent = 2 * depth.saturating_sub(1).min(DEEPEST_INDENT);
    format!("{depth:>3} {:indent$}{port}: {goal}", "")
}
