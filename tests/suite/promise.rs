//! Filling a blank never overturns an answer: random rulebooks, each against every filling.
//!
//! A random part of a rulebook is its text with a function that works it out on complete records.
//! That function knows nothing of ranges, and gives up at the first blank that it reads.

mod expressions;
mod goals;
mod records;
mod rulebook;
mod value;

use serde_json::Value as Json;

use self::records::{Openness, Records};
use self::rulebook::{Question, Rulebook};
use self::value::{Sort, Value};
use crate::support::summary;

const RULEBOOKS: u64 = 40;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |it| it.parse().unwrap_or_else(|_| panic!("{name}={it}")))
}

/// What is wrong with the reply, given the records as they stand and each filling of them.
fn fault(question: &Question, reply: &Json, given: &Records, filled: &[Records]) -> Option<String> {
    let found = reply["value"].as_str().unwrap();
    let (overturning, is_needlessly_open) = match question {
        // A date is a compound term, so a variable that no table confines may have no end of values.
        _ if found == "undecided" && given.openness != Openness::Nothing => return None,
        _ if !["true", "false", "known", "unknown"].contains(&found) => {
            return Some("it has no value".to_owned());
        }
        Question::Amount(amount) => {
            let [min, max] = ["min", "max"].map(|end| reply[end].as_str().map(Value::parse));
            let is_outside = |records: &&Records| {
                let value = amount.at(records, &[]).unwrap();
                min.as_ref().is_some_and(|min| value < *min)
                    || max.as_ref().is_some_and(|max| value > *max)
            };
            (filled.iter().find(is_outside), found != "known" && amount.at(given, &[]).is_some())
        }
        Question::Goal(goal) => {
            let differs = |records: &&Records| goal.at(records, &[]).unwrap().to_string() != found;
            let is_open = found == "unknown";
            (
                filled.iter().filter(|_| !is_open).find(differs),
                is_open && goal.at(given, &[]).is_some(),
            )
        }
        Question::Answers(solutions) | Question::People(solutions) => {
            let answer = |it: &Json| Value::parse(it["bindings"]["X"].as_str().unwrap());
            let mut answers: Vec<_> =
                reply["answers"].as_array().unwrap().iter().map(answer).collect();
            if matches!(question, Question::People(_)) && given.openness == Openness::Keys {
                answers.retain(|it| Sort::Person.constants().contains(it));
            }
            let differs = |records: &&Records| {
                let all = solutions.at(records, &[]).unwrap();
                answers.iter().any(|it| !all.contains(it)) || found == "false" && !all.is_empty()
            };
            let is_missed = |all: Vec<Value>| all.iter().any(|it| !answers.contains(it));
            (filled.iter().find(differs), solutions.at(given, &[]).is_some_and(is_missed))
        }
    };
    match overturning {
        Some(records) => Some(format!("it is overturned by {}", records.added_to(given))),
        None if given.openness != Openness::Nothing => None,
        None => is_needlessly_open.then(|| "it is left open, but needs no blank".to_owned()),
    }
}

/// The shortest account of a fault on these records, if there is one.
fn report(rulebook: &Rulebook, records: &Records) -> Option<String> {
    let lines: Vec<_> = rulebook.questions.iter().map(Question::line).collect();
    let program = records.program(&rulebook.text());
    let replies = program.replies(&lines.iter().map(String::as_str).collect::<Vec<_>>());
    let filled = records.fillings();
    let faults = rulebook.questions.iter().zip(replies).filter_map(|(question, reply)| {
        let (fault, line) = (fault(question, &reply, records, &filled)?, question.line());
        let rules = rulebook.needed_for(&line);
        let ends = format!("{} to {}", reply["min"], reply["max"]);
        Some(format!("{records}{rules}?- {line}\n% {} ({ends}): {fault}\n", summary(&reply)))
    });
    faults.min_by_key(String::len)
}

#[test]
fn filling_a_blank_never_overturns_an_answer() {
    let first = setting("TERTIUM_SEED", 0);
    let failures = (first..first + setting("TERTIUM_CASES", RULEBOOKS)).filter_map(|seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let records = Records::random(&mut random);
        let rulebook = Rulebook::random(random, &records);
        Some(format!("% TERTIUM_SEED={seed}\n{}", report(&rulebook, &records)?))
    });
    let mut failures: Vec<_> = failures.take(setting("TERTIUM_FAILURES", 1) as usize).collect();
    failures.sort_by_key(String::len);
    assert!(failures.is_empty(), "{} failed:\n\n{}", failures.len(), failures.join("\n"));
}
