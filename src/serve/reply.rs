//! Decisions and refusals as JSON.

use serde_json::{Value as Json, json};

use super::Settings;
use crate::api::Session;
use crate::api::cases::{Case, CaseError, Decision, Question, STOPPED};
use crate::api::reports::{Cell, Rounding};
use crate::api::terms::Term;
use crate::json::{Fields, blanks_json, explanation_fields, fields, figure_fields, list};

pub fn failure(message: &str) -> Json {
    json!({"error": {"message": message}})
}

pub fn refusal(error: &CaseError) -> Json {
    json!({"error": {"message": error.to_string(), "field": error.field}})
}

pub fn out_of_time(settings: &Settings) -> String {
    format!("the request reached the time limit of {} s", settings.time().as_secs_f64())
}

fn undecided(reason: &str) -> Fields {
    fields! { "value" => "undecided", "reason" => reason }
}

pub fn all_undecided(case: &Case, reason: &str) -> Json {
    fields! { "results" => list(case.ask.iter().map(|_| undecided(reason))) }.into()
}

/// A built-in that refuses one large request raises this, where a search would be undecided.
fn is_out_of_memory(message: &str) -> bool {
    message.starts_with("not enough memory")
}

pub fn has_hit_limit(decision: &Decision) -> bool {
    match &decision.cell {
        Cell::Undecided(reason) => reason == STOPPED || reason.contains("memory"),
        Cell::Error(message) => is_out_of_memory(message),
        _ => false,
    }
}

/// As a request would give it.
fn key(session: &Session, term: &Term) -> Json {
    let number = session.decimal(term, Rounding::Nearest).and_then(|digits| digits.parse().ok());
    number.map_or_else(|| session.plain_text(term).into(), Json::Number)
}

fn question(session: &Session, question: &Question) -> Fields {
    fields! {
        "name" => question.name.as_str(),
        "args" => list(question.args.iter().map(|it| key(session, it))),
        "sentence" => question.sentence.as_deref(),
        "assumed" => question.is_assumed,
    }
}

/// Where the server keeps its files is no client's business.
fn hide_folders(tree: &mut Json) {
    let mut pending = vec![tree];
    while let Some(step) = pending.pop() {
        if let Some(Json::String(source)) = step.get_mut("source") {
            source.drain(..source.rfind(std::path::is_separator).map_or(0, |at| at + 1));
        }
        pending.extend(step.get_mut("children").and_then(Json::as_array_mut).into_iter().flatten());
    }
}

fn result(session: &Session, case: &Case, decision: &Decision, settings: &Settings) -> Fields {
    let (mut fields, figure) = match &decision.cell {
        Cell::Goal(value) => (fields! { "value" => value.to_string() }, None),
        Cell::Amount(figure) => (figure_fields(session, figure), Some(figure)),
        Cell::Undecided(reason) if reason == STOPPED => return undecided(&out_of_time(settings)),
        Cell::Undecided(reason) => return undecided(reason),
        Cell::Error(message) if is_out_of_memory(message) => {
            return undecided(&format!(
                "the request reached the memory limit of {} MB",
                settings.memory_mb()
            ));
        }
        Cell::Error(message) => {
            return fields! { "value" => "error", "error" => json!({"message": message}) };
        }
        #[allow(unreachable_patterns, reason = "outside the crate, cells are not exhaustive")]
        _ => return undecided("it has no value"),
    };
    fields.extend(fields! { "missing" => blanks_json(session, &decision.missing) });
    if !decision.assumed.is_empty() {
        let blanks = decision.assumed.iter().map(|it| &it.blank);
        fields.extend(fields! { "assumes" => blanks_json(session, blanks) });
    }
    if case.questions {
        fields.extend(fields! {
            "sentence" => decision.sentence.as_deref(),
            "figure" => figure.map(|it| session.figure_text(it)),
            "certain" => decision.certain.map(|it| it.to_string()),
            "questions" => list(decision.questions.iter().map(|it| question(session, it))),
        });
    }
    if case.why {
        let mut why = decision
            .explanation
            .as_ref()
            .map(|it| explanation_fields(session, it))
            .unwrap_or_default();
        for tree in ["proof", "refutation", "stops"] {
            let mut steps = why.remove(tree).unwrap_or_default();
            hide_folders(&mut steps);
            fields.insert(tree.to_owned(), steps);
        }
    }
    fields
}

pub fn results(
    session: &Session,
    case: &Case,
    decisions: &[Decision],
    settings: &Settings,
) -> Json {
    fields! { "results" => list(decisions.iter().map(|it| result(session, case, it, settings))) }
        .into()
}
