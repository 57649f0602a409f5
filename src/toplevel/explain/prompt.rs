//! One question of an interview: its words, and what its reply means.

use crate::api::Session;
use crate::api::explanations::{AskedFact, Reply};
use crate::api::terms::{Functor, Named, Term};
use crate::toplevel::command;
use crate::toplevel::input::{LineSource, reply_word};

/// Stands in a sentence for the value that is asked for.
const BLANK: &str = "\u{FFFC}";

/// Why a question got no reply.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Departure {
    /// The user has had enough questions, or the input has ended.
    Stopped,
    /// The input has gone on to a command, which is put back.
    Left,
}

/// Asks until the reply makes sense.
pub fn put(
    session: &Session,
    input: &mut dyn LineSource,
    asked: &AskedFact,
) -> Result<Reply, Departure> {
    let (prompt, is_yes_or_no) = (words(session, asked), asked.atom.term.is_ground());
    let is_fitting =
        |values: &Vec<Term>| !asked.wants_numbers || values.iter().all(Term::is_number);
    loop {
        let line = input.ask(&prompt).ok_or(Departure::Stopped)?;
        if command::split(&line).is_some()
            || line.starts_with("?-")
            || line.starts_with(":-")
            || line.trim() == "halt."
        {
            input.put_back(line);
            return Err(Departure::Left);
        }
        let (word, typed) = (reply_word(&line), declared(session, asked));
        // A category may be spelt like one of the words below.
        let is_category =
            typed.as_ref().is_some_and(|(_, hint)| hint.split('/').any(|it| it == word));
        let word = if is_category { "a category" } else { &*word };
        match word {
            "q" | "quit" => return Err(Departure::Stopped),
            "" | "?" | "d" | "unknown" | "don't know" | "dont know" | "dunno" => {
                return Ok(Reply::DontKnow);
            }
            _ if let Some(read) = typed.and_then(|(input, _)| session.read_input(input, &line)) => {
                match read {
                    Ok(value) => return Ok(Reply::Values(vec![value])),
                    Err(fault) => {
                        input.say(&format!("{fault} Answer ? if you do not know, or q to stop."))
                    }
                }
            }
            "y" | "yes" | "true" if is_yes_or_no => return Ok(Reply::Yes),
            "n" | "no" | "false" | "none" => return Ok(Reply::No),
            _ if is_yes_or_no => input.say("Answer y, n, ? if you do not know, or q to stop."),
            _ => match values_in(session, &line, &asked.atom).filter(is_fitting) {
                Some(values) => return Ok(Reply::Values(values)),
                None => input.say(
                    "Answer with a value, ? if you do not know, or q to stop. \
                     Write a number in digits alone.",
                ),
            },
        }
    }
}

/// The declared input whose value is asked for, with what it takes.
fn declared(session: &Session, asked: &AskedFact) -> Option<(Functor, String)> {
    let (input, (value, keys)) = (asked.atom.term.functor()?, asked.atom.term.args().split_last()?);
    let hint = session.input_hint(input).filter(|_| session.has_value(input))?;
    (value.as_var().is_some() && keys.iter().all(Term::is_ground)).then_some((input, hint))
}

fn words(session: &Session, asked: &AskedFact) -> String {
    let (AskedFact { atom, wants_numbers, .. }, typed) = (asked, declared(session, asked));
    let (sentences, variables) = (session.sentences(), atom.term.variables());
    let text = sentences.goal(atom);
    let names: Vec<_> =
        variables.iter().map(|&var| session.show(&Term::Var(var), &atom.names)).collect();
    let gapped = Named { term: atom.term.substitute(|_| Term::atom(BLANK)), ..atom.clone() };
    let is_worded = text != session.show(&atom.term, &atom.names);
    let kind = typed.as_ref().map_or(if *wants_numbers { "number" } else { "value" }, |it| &it.1);
    let is_date = kind.starts_with("date");
    match (&names[..], sentences.goal(&gapped).split_once(BLANK).filter(|_| is_worded)) {
        ([], _) => format!("{text}? [y/n/?] "),
        ([_], Some((before, after))) if !after.contains(BLANK) => {
            let word = if is_date {
                "what date"
            } else {
                question_word(before, after, kind.contains("number"))
            };
            format!("{before}{word}{}? [{kind}/?] ", after.trim_end_matches('.'))
        }
        _ if typed.is_some()
            && let Some((name, [keys @ .., _])) = atom.term.shape() =>
        {
            let blank = Named { term: Term::named(name, keys.iter().cloned()), ..atom.clone() };
            format!("What is {}? [{kind}/?] ", sentences.goal(&blank))
        }
        ([name], _) => format!("{text}: what is {name}? [{kind}/?] "),
        _ => format!("{text}: what are {}? [{kind}s with commas/?] ", names.join(", ")),
    }
}

/// "is how many years old", "earns how much a month", "lives in what".
fn question_word(before: &str, after: &str, is_number: bool) -> &'static str {
    let next = after.strip_prefix(' ').and_then(|rest| rest.split(' ').next()).unwrap_or_default();
    let is_plural = next.len() > 3 && next.ends_with('s') || ["children", "people"].contains(&next);
    match (before, next) {
        ("", _) | (_, "") => "what",
        _ if is_plural => "how many",
        _ if is_number => "how much",
        _ => "what",
    }
}

/// A reply is data. A name such as `New York` is that atom.
fn values_in(session: &Session, line: &str, question: &Named) -> Option<Vec<Term>> {
    let (count, line) = (question.term.variables().len(), line.trim().trim_end_matches('.'));
    let read =
        session.read(&format!("[{line}]")).ok().map(|list| list.term).filter(Term::is_ground);
    match read.as_ref().and_then(Term::list_items) {
        Some(items) if items.len() == count => Some(items.into_iter().cloned().collect()),
        _ if count == 1 && line.starts_with(char::is_alphabetic) => Some(vec![Term::atom(line)]),
        _ => None,
    }
}
