//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, ValueHint};
use clap_complete::Shell;
use jiff::civil::Date;

use super::command::{PRESETS, STRATEGIES};
use super::view::OutputFormat;
use super::{script_words, wrap};
use crate::api::{Preset, Strategy};

const AFTER_HELP: &str = "\
Examples:
  tertium rules.pl                           open the top-level on a program
  tertium rules.pl -e 'eligible(P)'          print every answer, and exit
  tertium rules.pl -e ':why eligible(ann)'   show the proof or the refutation
  tertium rules.pl --json < queries.txt      one JSON reply for each line
  tertium --semantics prolog old.pl -g main  run ordinary Prolog
  tertium rules.pl --data people.csv --csv -e ':report person(P), tax(P)'
                                             one result for each row of a table

Exit status:
  0  all went well
  1  a -g goal was not proved, :check found a conflict, or a test failed
  2  there was an error
  3  something was undecided

In the top-level, :help lists the commands.";

/// A Prolog top-level in which a goal is true, false or unknown.
#[derive(Parser, Debug)]
#[command(name = "tertium", version, after_help = AFTER_HELP, args_override_self = true)]
pub struct CommandLine {
    /// Programs to consult, in order
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,

    /// Arguments for the program, as the flag argv
    #[arg(value_name = "ARG", last = true)]
    pub arguments: Vec<String>,

    /// Run a query or a command, print all its answers, and exit
    #[arg(short = 'e', value_name = "LINE", allow_hyphen_values = true)]
    lines: Vec<String>,

    /// Run a goal once, print nothing, and exit
    #[arg(short = 'g', value_name = "GOAL", allow_hyphen_values = true)]
    goals: Vec<String>,

    /// Run this goal in place of the top-level, as in -t halt
    #[arg(short = 't', value_name = "GOAL")]
    last_goal: Option<String>,

    /// Consult FILE, and give it every later word as an argument
    #[arg(long = "script", value_name = "FILE", value_hint = ValueHint::FilePath)]
    script_file: Option<PathBuf>,

    /// Load a CSV, JSON, Excel or Parquet table; a blank cell is unknown
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub data: Vec<PathBuf>,

    /// Run the examples and unit tests, and exit
    #[arg(long)]
    pub test: bool,

    /// Do not consult init.pl when the top-level opens
    #[arg(long)]
    pub no_init: bool,

    /// Print the completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<Shell>,

    /// When a goal is false; overrides the program's directive
    #[arg(long, value_name = "NAME", help_heading = "Logic")]
    #[arg(value_parser = PossibleValuesParser::new(PRESETS).try_map(|name| name.parse::<Preset>()))]
    pub semantics: Option<Preset>,

    /// The order of the search
    #[arg(long, value_name = "NAME", help_heading = "Logic")]
    #[arg(value_parser = PossibleValuesParser::new(STRATEGIES).try_map(|name| name.parse::<Strategy>()))]
    pub strategy: Option<Strategy>,

    /// The date that `today` stands for, as in 2026-04-06
    #[arg(long, value_name = "DATE", value_parser = date, help_heading = "Logic")]
    pub today: Option<Date>,

    /// Print one JSON object for each line
    #[arg(long, conflicts_with = "csv", help_heading = "Output")]
    json: bool,

    /// Print answers as a table with a value column
    #[arg(long, help_heading = "Output")]
    csv: bool,

    /// Write the table of :report, :diff or :values to a .csv, .json or .xlsx file
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    pub output: Option<PathBuf>,

    /// Leave out the banner and notes
    #[arg(short, long, help_heading = "Output")]
    pub quiet: bool,

    /// Exit with 1 when the last query is not true
    #[arg(long, help_heading = "Output")]
    pub exit_code: bool,

    /// Stop each query after N answers
    #[arg(long, value_name = "N", help_heading = "Limits")]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    pub max_answers: Option<usize>,

    /// Give up a search after N calls [default: no limit]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    #[arg(value_parser = RangedU64ValueParser::<u64>::new().range(1..))]
    pub step_limit: Option<u64>,

    /// Give up a search after this long [default: no limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    pub time_limit: Option<Duration>,

    /// Raise a resource error beyond this much memory [default: 2048]
    #[arg(long, value_name = "MB", help_heading = "Limits")]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=1 << 30))]
    pub memory_limit: Option<usize>,

    /// The `-e`, `-g`, `--test` and `-t` arguments, in the order in which they run.
    #[arg(skip)]
    pub script: Vec<ScriptItem>,
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub enum ScriptItem {
    Line(String),
    Goal(String),
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected seconds, such as 10 or 0.5")
}

fn date(text: &str) -> Result<Date, &'static str> {
    text.parse().map_err(|_| "expected a date of the calendar, such as 2026-04-06")
}

impl CommandLine {
    /// Reads the arguments of the process. A mistake, `--help` or `--version` ends it.
    pub fn from_command_line() -> Self {
        let mut command = Self::command();
        command.build();
        let words = script_words::separate(&command, std::env::args_os());
        let read = command.try_get_matches_from(words).and_then(|it| Self::from_matches(&it));
        read.unwrap_or_else(|error| exit_with(&error))
    }

    fn from_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut options = Self::from_arg_matches(matches)?;
        options.files.extend(options.script_file.take());
        let places = |name| matches.indices_of(name).into_iter().flatten();
        let lines = places("lines").zip(options.lines.drain(..).map(ScriptItem::Line));
        let goals = places("goals").zip(options.goals.drain(..).map(ScriptItem::Goal));
        let mut placed: Vec<_> = lines.chain(goals).collect();
        placed.sort_by_key(|(place, _)| *place);
        options.script = placed.into_iter().map(|(_, task)| task).collect();
        options.script.extend(options.test.then(|| ScriptItem::Line(":test".to_owned())));
        options.script.extend(options.last_goal.take().map(ScriptItem::Goal));
        Ok(options)
    }

    pub fn format(&self) -> OutputFormat {
        match (self.json, self.csv) {
            (true, _) => OutputFormat::Json,
            (_, true) => OutputFormat::Csv,
            _ => OutputFormat::Text,
        }
    }
}

/// As clap does, but within the width of a terminal.
fn exit_with(error: &clap::Error) -> ! {
    let (out, width) = match error.use_stderr() {
        true => (console::Term::stderr(), wrap::error_width()),
        false => (console::Term::stdout(), wrap::width()),
    };
    if width.is_none() {
        error.exit();
    }
    let is_coloured = colored::control::SHOULD_COLORIZE.should_colorize();
    let text = if is_coloured { error.render().ansi().to_string() } else { error.to_string() };
    out.write_str(&wrap::fit(&text, width)).ok();
    std::process::exit(error.exit_code())
}

pub fn completion_script(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "tertium", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}
