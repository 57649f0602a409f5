//! `:help`: finds what a word means, among commands, the language and predicates.

mod amounts;
mod papers;
mod topics;

use std::collections::BTreeSet;

use super::command::{self, Command};
use super::outcome::{LineError, refuse};
use super::view::{Viewed, fields, ready};
use super::{style, wrap};
use crate::api::terms::Functor;
use crate::api::{PredicateInfo, Session};
pub use topics::ANSWER_KEYS;
use topics::{CHAPTERS, Chapter, Topic};

const INTRODUCTION: &str = "\
Type a goal and a full stop. It is true when it is proved, false when it is
refuted, and unknown when it is neither.";

const FURTHER: &str = "\
:help values, operators, worlds, presets, amounts, papers, keys and predicates
are lists.
:help also takes any one of them, as in :help why, :help ~ or :help append/3.";

pub fn view(session: &mut Session, word: &str) -> Viewed {
    let text = match word {
        "" | "commands" => overview(),
        "predicates" | "builtins" => system_predicates(session),
        _ => lookup(session, word)?,
    };
    ready(wrap::unwrapped(text.clone()), fields! { "help" => console::strip_ansi_codes(&text) })
}

fn topics() -> impl Iterator<Item = &'static Topic> {
    CHAPTERS.iter().flat_map(|chapter| chapter.topics)
}

/// Every word that has help, apart from predicates.
pub fn words() -> impl Iterator<Item = &'static str> {
    let commands = command::all().map(|command| command.name);
    let chapters = CHAPTERS.iter().map(|chapter| chapter.name).chain(["predicates"]);
    commands.chain(chapters).chain(topics().flat_map(|topic| topic.names).copied())
}

pub fn summary_of(name: &str) -> Option<&'static str> {
    topics().find(|topic| topic.names.contains(&name)).map(|topic| topic.summary)
}

fn row(form: &str, summary: &str) -> String {
    const WIDTH: usize = 22;
    if form.chars().count() > WIDTH {
        format!("  {form}\n  {:WIDTH$} {summary}\n", "")
    } else {
        format!("  {form:WIDTH$} {summary}\n")
    }
}

fn form_of(command: &Command) -> String {
    format!(":{} {}", command.name, command.usage).trim_end().to_owned()
}

fn overview() -> String {
    let mut text = format!("{INTRODUCTION}\n");
    for (heading, commands) in command::GROUPS {
        text += &format!("\n{}\n", style::heading(heading));
        let commands = commands.iter().copied().flatten();
        text.extend(commands.map(|command| row(&form_of(command), command.summary)));
    }
    text + "\n" + FURTHER
}

fn chapter_text(chapter: &Chapter) -> String {
    let rows: String = chapter.topics.iter().map(|topic| row(topic.form, topic.summary)).collect();
    format!("{}\n\n{rows}", chapter.introduction)
}

fn entry(form: &str, summary: &str, details: &str) -> String {
    format!("{}    {summary}\n\n{details}", style::heading(form))
}

/// Everything that goes by this name: `:help values` is both a chapter and a command.
fn lookup(session: &mut Session, word: &str) -> Result<String, LineError> {
    let command_entry =
        |command: &Command| entry(&form_of(command), command.summary, command.details);
    if let Some(name) = word.strip_prefix(':').filter(|name| name.starts_with(char::is_alphabetic))
    {
        return Ok(command_entry(command::find(name)?));
    }
    let (name, arity) = name_and_arity(word);
    let is_chapter =
        |chapter: &&Chapter| chapter.name.trim_end_matches('s') == word || chapter.name == word;
    let mut entries: Vec<String> = CHAPTERS.iter().filter(is_chapter).map(chapter_text).collect();
    entries.extend(command::all().filter(|command| command.name == word).map(command_entry));
    let about = topics().filter(|topic| topic.names.contains(&name));
    entries.extend(about.map(|topic| entry(topic.form, topic.summary, topic.details)));
    let is_meant = |functor: &Functor| {
        functor.name.name() == name && arity.is_none_or(|arity| arity == functor.arity)
    };
    let own = session.own_predicates().into_iter().filter(is_meant);
    entries.extend(own.filter_map(|functor| own_predicate(session, functor)));
    entries.extend(session.contracts(name, arity));
    if entries.is_empty() {
        return search(session, word, name);
    }
    Ok(entries.iter().map(|entry| entry.trim_end()).collect::<Vec<_>>().join("\n\n"))
}

/// `append/3`, `phrase//1`, `(=)/2` or a bare name.
fn name_and_arity(word: &str) -> (&str, Option<usize>) {
    let split =
        word.rsplit_once('/').and_then(|(name, arity)| Some((name, arity.parse::<usize>().ok()?)));
    let (name, arity) = match split {
        Some((name, arity)) => {
            match name.strip_suffix('/').filter(|name| name.ends_with(char::is_alphanumeric)) {
                Some(nonterminal) => (nonterminal, Some(arity.saturating_add(2))),
                None => (name, Some(arity)),
            }
        }
        None => (word, None),
    };
    let inside = |open, close| name.strip_prefix(open)?.strip_suffix(close);
    (inside('(', ')').or_else(|| inside('\'', '\'')).unwrap_or(name), arity)
}

fn own_predicate(session: &mut Session, functor: Functor) -> Option<String> {
    let PredicateInfo { world, clauses_for, clauses_against, source, .. } =
        session.predicate_info(functor)?;
    let place = source.map(|(file, line)| format!(" ({}:{line})", file.display()));
    Some(format!(
        "{} is in your program{}, with {} for it and {clauses_against} against.\n\
         Its world is {world}: {}.",
        style::heading(&functor.to_string()),
        place.unwrap_or_default(),
        style::counted(clauses_for, "clause"),
        summary_of(world.name()).unwrap_or_default(),
    ))
}

fn system_predicates(session: &Session) -> String {
    let group = |(topic, functors): (&str, Vec<Functor>)| {
        format!("{topic}\n  {}", style::wrapped(functors.iter().map(Functor::to_string), 2))
    };
    session.system_predicates().into_iter().map(group).collect::<Vec<_>>().join("\n\n")
}

fn search(session: &Session, word: &str, name: &str) -> Result<String, LineError> {
    let predicates = session.predicates();
    let found = predicates.iter().filter(|functor| functor.name.name().contains(name));
    let found = style::wrapped(found.map(Functor::to_string).collect::<BTreeSet<_>>(), 2);
    if !found.is_empty() {
        return Ok(format!("Predicates with {name} in their name:\n  {found}"));
    }
    let candidates = words().chain(predicates.iter().map(|functor| functor.name.name()));
    let advice = match command::nearest(name, candidates) {
        Some(near) => format!("Did you mean {near}?"),
        None => ":help lists the topics.".to_owned(),
    };
    refuse(format!("there is no help on {word}. {advice}"))
}
