//! A typed line as a query or a command. Parsing needs no session and no terminal.

mod table;

use super::driver::TopLevel;
use super::view::Viewed;
use crate::api::syntax;
pub use table::{GROUPS, PRESETS, STRATEGIES};

/// Each with the command that it stands for, and its argument.
const PLAIN_WORDS: [(&str, &str, &str); 5] = [
    ("trace", "trace", "on"),
    ("notrace", "trace", "off"),
    ("nodebug", "trace", "off"),
    ("exit", "quit", ""),
    ("quit", "quit", ""),
];

/// What follows a command's name. It decides what Tab completes and whether it may be left out.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Argument {
    Nothing,
    /// A goal, a formula or a clause.
    Goal,
    /// A goal, a formula or a predicate indicator, or nothing.
    OptionalGoal,
    File,
    /// A file or a predicate, or nothing.
    OptionalFile,
    /// One of these words, or nothing.
    OptionalWord(&'static [&'static str]),
    /// Anything that has help, or nothing.
    Topic,
}

/// How a command is called, what `:help` says of it, and what it does.
#[derive(Debug)]
pub struct Command {
    /// Without the colon.
    pub name: &'static str,
    pub argument: Argument,
    /// The argument as `:help` shows it, such as `GOAL` or `[NAME/ARITY]`.
    pub usage: &'static str,
    /// At most 55 characters, in lower case, for the list of commands.
    pub summary: &'static str,
    /// A paragraph and an example, wrapped at 80 columns, for `:help NAME`.
    pub details: &'static str,
    /// Its argument is trimmed, checked, and without its full stop. A file name has lost its quotes.
    pub run: fn(&mut TopLevel, &str) -> Viewed,
}

pub const fn command(
    (name, argument, usage): (&'static str, Argument, &'static str),
    summary: &'static str,
    details: &'static str,
    run: fn(&mut TopLevel, &str) -> Viewed,
) -> Command {
    Command { name, argument, usage, summary, details, run }
}

/// What a line asks for.
#[derive(Debug)]
pub enum Line<'a> {
    Blank,
    Query(&'a str),
    /// A command and its argument.
    Command(&'static Command, &'a str),
}

/// A line that starts like a command and is not one.
#[derive(Debug, thiserror::Error)]
pub enum Misuse {
    #[error("there is no command :{name}. {}", suggestion(near))]
    Unknown { name: String, near: Vec<&'static str> },
    #[error("the command needs an argument. Write :{} {}", .0.name, .0.usage)]
    MissingArgument(&'static Command),
    #[error(":{} takes no argument", .0.name)]
    UnwantedArgument(&'static Command),
    #[error(":{command} does not know `{word}`. Choose from {}.", words.join(", "))]
    UnknownWord { command: &'static str, word: String, words: &'static [&'static str] },
}

fn suggestion(near: &[&str]) -> String {
    match near {
        [] => ":help lists the commands.".to_owned(),
        _ => format!("Did you mean :{}?", near.join(" or :")),
    }
}

/// Every command, in the order of `:help`.
pub fn all() -> impl Iterator<Item = &'static Command> {
    GROUPS.iter().flat_map(|(_, tables)| tables.iter().copied().flatten())
}

/// The name and the rest of a line that is written as a command. `:- goal` is not.
pub fn split(line: &str) -> Option<(&str, &str)> {
    let rest = line.trim_start().strip_prefix(':').filter(|rest| !rest.starts_with('-'))?;
    let end = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
    Some(rest.split_at(end))
}

/// The command of this name, or the only one whose name starts so.
pub fn find(name: &str) -> Result<&'static Command, Misuse> {
    let name = match name {
        "" => "help",
        "exit" | "halt" => "quit",
        "l" | "consult" => "load",
        "listing" => "list",
        "r" | "make" => "reload",
        "e" => "edit",
        other => other,
    };
    if let Some(exact) = all().find(|command| command.name == name) {
        return Ok(exact);
    }
    let longer: Vec<_> = all().filter(|command| command.name.starts_with(name)).collect();
    let near = match longer[..] {
        [only] => return Ok(only),
        [] => nearest(name, all().map(|command| command.name)).into_iter().collect(),
        _ => longer.iter().map(|command| command.name).collect(),
    };
    Err(Misuse::Unknown { name: name.to_owned(), near })
}

/// Whether this names a command whose argument is Prolog text.
pub fn takes_goal(name: &str) -> bool {
    find(name).is_ok_and(|it| matches!(it.argument, Argument::Goal | Argument::OptionalGoal))
}

/// The candidate that `word` is most likely a slip for.
pub fn nearest<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let allowed = word.chars().count().div_ceil(4);
    let distances = candidates.map(|name| (strsim::damerau_levenshtein(&word, name), name));
    distances.filter(|(distance, _)| *distance <= allowed).min().map(|(_, name)| name)
}

/// A line without the prompt that may have been pasted with it.
pub fn without_prompt(line: &str) -> &str {
    let line = line.trim();
    let line = line.strip_prefix("?-").map_or(line, str::trim_start);
    line.strip_prefix('←').map_or(line, str::trim_start)
}

/// A few plain words stand for commands, unless the program has a predicate of that name.
pub fn parse(line: &str, is_defined: impl Fn(&str) -> bool) -> Result<Line<'_>, Misuse> {
    let line = without_prompt(line);
    if syntax::is_blank(line) {
        return Ok(Line::Blank);
    }
    if line.starts_with(":-") {
        return Ok(Line::Command(find("add")?, without_full_stop(line)));
    }
    let Some((name, rest)) = split(line) else {
        let word = without_full_stop(line);
        return Ok(match PLAIN_WORDS.iter().find(|it| it.0 == word && !is_defined(word)) {
            Some(&(_, name, argument)) => Line::Command(find(name)?, argument),
            None => Line::Query(line),
        });
    };
    let command = find(name)?;
    let rest = if name.is_empty() { rest.trim_start_matches('?') } else { rest };
    Ok(Line::Command(command, checked_argument(command, rest.trim())?))
}

fn checked_argument<'a>(command: &'static Command, text: &'a str) -> Result<&'a str, Misuse> {
    let text = match command.argument {
        // `=..` is a topic, and its last dot is no full stop.
        Argument::Topic if text.ends_with("..") => text,
        Argument::File | Argument::OptionalFile => without_quotes(without_full_stop(text)),
        _ => without_full_stop(text),
    };
    match command.argument {
        Argument::Nothing if !text.is_empty() => Err(Misuse::UnwantedArgument(command)),
        Argument::Goal | Argument::File if text.is_empty() => Err(Misuse::MissingArgument(command)),
        Argument::OptionalWord(words) if !text.is_empty() && !words.contains(&text) => {
            Err(Misuse::UnknownWord { command: command.name, word: text.to_owned(), words })
        }
        _ => Ok(text),
    }
}

fn without_full_stop(text: &str) -> &str {
    text.strip_suffix('.').filter(|rest| !rest.ends_with("0'")).map_or(text, str::trim_end)
}

fn without_quotes(text: &str) -> &str {
    let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    inside('\'').or_else(|| inside('"')).unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(line: &str) -> String {
        match parse(line, |word| word == "quit") {
            Ok(Line::Blank) => "blank".to_owned(),
            Ok(Line::Query(goal)) => format!("query {goal}"),
            Ok(Line::Command(command, argument)) => {
                format!("{}({argument})", command.name)
            }
            Err(misuse) => misuse.to_string(),
        }
    }

    #[test]
    fn lines_are_queries_or_commands() {
        for (line, expected) in [
            ("  % nothing", "blank"),
            ("?- p(X).", "query p(X)."),
            ("?p", "query ?p"),
            (":values ~p(X).", "values(~p(X))"),
            (":q", "quit()"),
            ("exit.", "quit()"),
            ("quit.", "query quit."),
            (":?", "help()"),
            (":help =..", "help(=..)"),
            (":load 'my rules.pl'.", "load(my rules.pl)"),
            (":- world(closed, p/1).", "add(:- world(closed, p/1))"),
        ] {
            assert_eq!(parsed(line), expected);
        }
    }

    #[test]
    fn a_misused_command_says_what_to_write() {
        for (line, expected) in [
            (":laod x", "there is no command :laod. Did you mean :load?"),
            (
                ":re",
                "there is no command :re. Did you mean :reload or :remove or :reset or :report?",
            ),
            (":zzz", "there is no command :zzz. :help lists the commands."),
            (":values", "the command needs an argument. Write :values GOAL"),
            (":quit now", ":quit takes no argument"),
            (":strategy best", ":strategy does not know `best`. Choose from basic, alternate."),
        ] {
            assert_eq!(parsed(line), expected);
        }
    }
}
