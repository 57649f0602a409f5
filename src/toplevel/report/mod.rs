//! `:report` and `:diff`, whose rows go out as they are worked out.

mod cases;
mod diff;
mod files;
mod grid;
mod outlet;
mod summary;
#[cfg(feature = "workbooks")]
mod workbook;

use std::path::PathBuf;

pub use files::{Datum, TableWriter};

use super::command::{Argument, Command, command};
use super::driver::TopLevel;
use super::outcome::{LineError, refuse};

pub const COMMANDS: &[Command] = &[
    command(
        ("report", Argument::Goal, "ROWS, ITEM..."),
        "a table of goals and amounts, a row for each case",
        "\
Has a row for each answer of the goal ROWS. An item is a goal or an amount, and
ITEM as NAME names its column. A row lists the blanks that it waits for, and keeps
its own error. --output FILE writes the table as .csv, .json or .xlsx.

    :report person(P), eligible(P), tax(P) / 12 as monthly
    :report --output cases.xlsx person(P), tax(P)",
        cases::run,
    ),
    command(
        ("diff", Argument::Goal, "FILE ROWS, ITEM..."),
        "what other rules would change in a report",
        "\
Lists the rows whose items change when FILE replaces the consulted files, on the
same tables. Then it counts who gains and who loses, and gives the change in each
total. The program stays as it is. --output FILE writes the rows.

    :diff reform.pl person(P), tax(P)",
        diff::run,
    ),
];

/// A file name at the start of the text, in quotes or not, and what follows it.
fn leading_file(text: &str) -> Option<(PathBuf, &str)> {
    let text = text.trim_start();
    let (name, rest) = match text.chars().next()? {
        quote @ ('\'' | '"') => text[1..].split_once(quote)?,
        _ => text.split_once(char::is_whitespace).unwrap_or((text, "")),
    };
    Some((super::program::typed_path(name), rest.trim()))
}

impl TopLevel {
    /// The file that the command's table is for, and its argument without `--output FILE`.
    fn output_of<'a>(
        &mut self,
        argument: &'a str,
    ) -> Result<(Option<PathBuf>, &'a str), LineError> {
        let last = argument
            .rsplit_once(" --output ")
            .and_then(|(rest, it)| Some((leading_file(it).filter(|it| it.1.is_empty())?.0, rest)));
        match argument.strip_prefix("--output ").and_then(leading_file).or(last) {
            Some((path, rest)) => Ok((Some(path), rest)),
            None if argument.starts_with("--") || argument.ends_with("--output") => {
                refuse("the one flag here is --output FILE, as in --output cases.csv")
            }
            None => Ok((self.output.claim()?, argument)),
        }
    }
}

/// The file that the command line names for a table.
#[derive(Default)]
pub struct OutputFile {
    pub path: Option<PathBuf>,
    is_claimed: bool,
}

impl OutputFile {
    pub fn at(path: Option<PathBuf>) -> Self {
        Self { path, is_claimed: false }
    }

    /// A second table would take the place of the first.
    pub fn claim(&mut self) -> Result<Option<PathBuf>, LineError> {
        match (&self.path, std::mem::replace(&mut self.is_claimed, true)) {
            (Some(path), true) => refuse(format!(
                "{} is for this run's first table. Give this one its own, as in :report --output FILE ...",
                path.display()
            )),
            (path, _) => Ok(path.clone()),
        }
    }

    /// The error for a run in which no command had a table for it.
    pub fn unused(&self) -> Option<String> {
        let path = self.path.as_ref().filter(|_| !self.is_claimed)?;
        Some(format!(
            "nothing was written to {}: --output needs a command with a table, such as :report",
            path.display()
        ))
    }
}
