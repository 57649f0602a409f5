//! The part of `:test`'s reply that is about unit tests.

use super::style;
use super::view::{Fields, cell, fields};
use crate::api::Value;
use crate::api::examples::{UnitOutcome, UnitTestResult, UnitTotals};
use crate::api::terms::Term;

/// One word for how it ended, and the reason, if it has one.
fn summary(result: &UnitTestResult) -> (&'static str, Option<String>) {
    match &result.outcome {
        UnitOutcome::Passed => ("passed", None),
        UnitOutcome::LeftChoice => ("passed", Some("it left a choice point".to_owned())),
        UnitOutcome::Blocked(reason) => ("blocked", Some(reason.clone())),
        UnitOutcome::KnownFault(reason) => ("fixme", Some(reason.clone())),
        UnitOutcome::Failed(failure) => ("failed", Some(failure.to_string())),
        _ => ("skipped", None),
    }
}

pub fn text(results: &[UnitTestResult]) -> String {
    let remark = |result: &UnitTestResult| {
        let (word, reason) = summary(result);
        let word = match word {
            "failed" => style::in_colour_of(Value::False, word).to_string(),
            _ => word.to_owned(),
        };
        let (title, place) = (result.title(), format!("[{}]", result.origin));
        Some(format!(
            "{} {word}.  {}\n  {}\n\n",
            style::heading(&title),
            style::aside(&place),
            reason?
        ))
    };
    let totals = UnitTotals::of(results);
    let colour = if totals.failed == 0 { Value::True } else { Value::False };
    let counts = style::in_colour_of(colour, &totals.to_string());
    let remarks: String = results.iter().filter_map(remark).collect();
    format!("{remarks}{}: {counts}.\n", style::counted(results.len(), "unit test"))
}

pub fn json(result: &UnitTestResult) -> Fields {
    let (word, reason) = summary(result);
    let failure =
        if let UnitOutcome::Failed(failure) = &result.outcome { Some(failure) } else { None };
    fields! {
        "name" => result.name.as_str(),
        "case" => result.case.clone(),
        "source" => result.origin.to_string(),
        "result" => word,
        "reason" => failure.map(|it| it.reason.clone()).or(reason),
        "expected" => failure.and_then(|it| it.expected.clone()),
        "found" => failure.and_then(|it| it.found.clone()),
    }
}

/// Under the columns of the examples.
pub fn row(result: &UnitTestResult) -> Vec<Term> {
    let (word, reason) = summary(result);
    let reason = reason.unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ");
    vec![cell(result.title()), cell(result.origin), cell(word), cell(""), cell(reason), cell("")]
}
