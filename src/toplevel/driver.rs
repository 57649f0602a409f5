//! Runs one line at a time against the session, prints how it ended, and keeps the exit status.

use std::cell::Cell;
use std::io;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use super::command::{self, Line};
use super::input::LineSource;
use super::options::CommandLine;
use super::outcome::{ExitStatus, LineError};
use super::progress::ProgressDisplay;
use super::report::{Datum, OutputFile, TableWriter};
use super::screen::{Destination, GoalOutput, Screen};
use super::view::{Fields, OutputFormat, ReportView, fields};
use super::{csv, diagnostics, query, style};
use crate::api::terms::{Functor, Symbol};
use crate::api::{Error, Session, Severity, Value};

/// Whether to go on, or to leave with the status that `halt` was given.
pub type Flow<T = ()> = ControlFlow<i32, T>;

pub struct TopLevel {
    pub session: Session,
    pub screen: Screen,
    pub input: Box<dyn LineSource>,
    pub format: OutputFormat,
    pub max_answers: Option<usize>,
    pub tracing: bool,
    pub timing: bool,
    /// Whether the next `unknown` is to be explained.
    pub explain_unknown: bool,
    pub last_value: Option<Value>,
    /// The work that `:add` has done so far in looking for contradictions.
    pub checking_work: u64,
    /// The JSON reply to the current line, when the format is JSON.
    pub reply: query::JsonReply,
    /// Shared with the handler of the session's messages.
    status: Rc<Cell<ExitStatus>>,
    pub progress: ProgressDisplay,
    pub output: OutputFile,
    pub is_quiet: bool,
}

impl TopLevel {
    pub fn new(
        mut session: Session,
        screen: Screen,
        input: Box<dyn LineSource>,
        options: &CommandLine,
    ) -> Self {
        let status = Rc::new(Cell::new(ExitStatus::Success));
        session.set_output(GoalOutput { screen: screen.clone(), is_error: false });
        session.set_error_output(GoalOutput { screen: screen.clone(), is_error: true });
        let (messages, worst, quiet) = (screen.clone(), status.clone(), options.quiet);
        session.on_message(move |message| {
            if message.severity() == Severity::Error {
                worst.set(ExitStatus::Error);
            }
            if !quiet || message.severity() != Severity::Note {
                messages.print_error(&diagnostics::render(&message));
            }
        });
        let progress = ProgressDisplay::default();
        let bar = progress.clone();
        session.on_progress(move |task, done| bar.show(task, done));
        if options.format() != OutputFormat::Text {
            screen.send_goal_output(Destination::Stderr);
        }
        Self {
            session,
            reply: query::JsonReply::new(screen.clone()),
            screen,
            explain_unknown: input.is_interactive() && !options.quiet,
            input,
            format: options.format(),
            max_answers: options.max_answers,
            tracing: false,
            timing: false,
            last_value: None,
            checking_work: 0,
            status,
            progress,
            output: OutputFile::at(options.output.clone()),
            is_quiet: options.quiet,
        }
    }

    /// Runs anything that can be typed at the prompt, and prints its result.
    pub fn run_line(&mut self, line: &str) -> Flow {
        if self.format != OutputFormat::Json {
            let result = self.guarded(|top| top.dispatch(line));
            return self.conclude(result, self.format == OutputFormat::Text);
        }
        self.reply.begin(line.trim());
        // The reply copies and escapes what was captured.
        let most = self.session.limits().memory_mb.saturating_mul(1 << 20) / 8;
        self.screen.send_goal_output(Destination::Capture(most));
        let result = self.guarded(|top| top.dispatch(line));
        self.screen.send_goal_output(Destination::Stderr);
        if let Err(failure) = &result {
            self.reply.fail(failure_fields(failure));
        }
        self.reply.end(self.screen.take_captured());
        self.account(result)
    }

    /// Runs a `-g` goal, and tells whether it was proved.
    pub fn run_goal(&mut self, goal: &str) -> Flow<bool> {
        let (goal, mut outcome) = (command::without_prompt(goal), None);
        self.quietly(|session| {
            let value = session.query(goal)?.next().transpose()?.map(|answer| answer.value());
            outcome = Some(matches!(value, Some(Value::True | Value::Both)));
            Ok(())
        })?;
        self.after_goals()?;
        let proved = outcome == Some(true);
        if !proved {
            let fate = if outcome.is_some() { "was not proved" } else { "did not finish" };
            self.screen.warn(format!("the goal {goal} {fate}"));
        }
        self.raise(if proved { ExitStatus::Success } else { ExitStatus::Negative });
        ControlFlow::Continue(proved)
    }

    /// Names what a goal that has no reply of its own has assumed.
    pub fn after_goals(&mut self) -> Flow {
        let result = self.guarded(Self::name_assumed);
        self.conclude(result, false)
    }

    /// How many items a report lists, unless `--max-answers` says.
    pub fn listed(&self, for_people: usize, for_programs: usize) -> usize {
        let is_for_people = self.format == OutputFormat::Text;
        self.max_answers.unwrap_or(if is_for_people { for_people } else { for_programs })
    }

    /// Does something to the session that has no result of its own on standard output.
    pub fn quietly(&mut self, action: impl FnOnce(&mut Session) -> Result<(), Error>) -> Flow {
        let result = self.guarded(|top| Ok(action(&mut top.session)?));
        self.conclude(result, false)
    }

    /// A bug in one command must not cost the user the program that they have typed in.
    fn guarded(
        &mut self,
        action: impl FnOnce(&mut Self) -> Result<(), LineError>,
    ) -> Result<(), LineError> {
        self.session.cancel_handle().take();
        let result = catch_unwind(AssertUnwindSafe(|| action(self)));
        self.progress.clear();
        result.unwrap_or(Err(LineError::Internal))
    }

    fn dispatch(&mut self, line: &str) -> Result<(), LineError> {
        let is_defined = |word: &str| {
            self.session.own_predicates().contains(&Functor::new(Symbol::new(word), 0))
        };
        match command::parse(line, is_defined)? {
            Line::Blank => Ok(()),
            Line::Query(goal) => query::run(self, goal),
            Line::Command(command, argument) => {
                (command.run)(self, argument).and_then(|view| self.show(&*view))
            }
        }
    }

    /// Prints a view in the format of this run.
    fn show(&mut self, view: &dyn ReportView) -> Result<(), LineError> {
        self.progress.clear();
        self.raise(view.status());
        if self.output.path.is_some()
            && let Some(table) = view.table(&self.session)
            && let Some(path) = self.output.claim()?
        {
            let mut file = TableWriter::to_file(
                &path,
                &self.session.files_read(),
                &self.session,
                table.header,
            )?;
            for row in table.rows {
                file.write(&self.session, &row.into_iter().map(Datum::of).collect::<Vec<_>>())?;
            }
            self.screen.print_error(&file.finish()?.unwrap_or_default());
            return Ok(());
        }
        match self.format {
            OutputFormat::Text => self.screen.print_lines(&view.text(&self.session)),
            OutputFormat::Json => self.reply.extend(view.json(&self.session)),
            OutputFormat::Csv => match view.table(&self.session) {
                Some(table) => csv::write_table(self.screen.clone(), &self.session, table)?,
                None => self.screen.print_error(&view.text(&self.session)),
            },
        }
        Ok(())
    }

    /// Prints a failure. `undecided` goes to standard output if it stands for a line's result.
    fn conclude(&mut self, result: Result<(), LineError>, has_result: bool) -> Flow {
        if let (Err(failure), None) = (&result, self.screen.failure())
            && let Some(text) = failure_text(failure)
        {
            match has_result && failure.status() != ExitStatus::Error {
                true => self.screen.print_lines(&text),
                false => self.screen.print_error(&text),
            }
        }
        self.account(result)
    }

    fn account(&mut self, result: Result<(), LineError>) -> Flow {
        match result {
            _ if self.screen.failure().is_some() => return ControlFlow::Break(0),
            Err(LineError::Session(Error::Halt(code))) => return ControlFlow::Break(code),
            Err(failure) => self.raise(failure.status()),
            Ok(()) => {}
        }
        ControlFlow::Continue(())
    }

    fn raise(&self, status: ExitStatus) {
        self.status.set(self.status.get().max(status));
    }

    /// The exit status. `halt(0)` does not hide an earlier error from a script.
    pub fn finish(mut self, halted: Option<i32>, judge_last_query: bool) -> u8 {
        if self.input.is_interactive() {
            self.screen.start_line();
            self.status.set(ExitStatus::Success);
        }
        if judge_last_query && self.last_value.is_some_and(|value| value != Value::True) {
            self.raise(ExitStatus::Negative);
        }
        if let Some(text) = self.output.unused() {
            self.screen.print_error(&diagnostics::error(text));
            self.raise(ExitStatus::Error);
        }
        for lost in self.session.flush_streams() {
            self.screen.print_error(&diagnostics::render(&lost));
            self.raise(ExitStatus::Error);
        }
        self.screen.show();
        if let Some(kind) = self.screen.failure().filter(|&kind| kind != io::ErrorKind::BrokenPipe)
        {
            self.screen.print_error(&diagnostics::error(LineError::Output(kind.into())));
            return ExitStatus::Error.code();
        }
        match halted {
            None | Some(0) => self.status.get().code(),
            // As the operating system does, but a failure never wraps round to success.
            Some(code) => (code as u8).max(1),
        }
    }
}

/// What to print for a failure, unless it has been printed already or is no fault.
fn failure_text(failure: &LineError) -> Option<String> {
    Some(match failure {
        LineError::Session(Error::Halt(_) | Error::Program { .. }) => return None,
        LineError::Session(Error::Raised { message, .. }) => diagnostics::render(message),
        LineError::Session(Error::Undecided(reason)) => {
            format!("{}: {}.", style::undecided(), reason.trim_end_matches('.'))
        }
        LineError::Session(Error::Interrupted) => format!("{}: interrupted.", style::undecided()),
        other => diagnostics::error(other),
    })
}

pub fn failure_fields(failure: &LineError) -> Fields {
    let term = match failure {
        LineError::Session(Error::Halt(code)) => {
            return fields! { "value" => "true", "halt" => *code };
        }
        LineError::Session(Error::Undecided(reason)) => {
            return fields! { "value" => "undecided", "reason" => reason.as_str() };
        }
        LineError::Session(Error::Raised { term, .. }) => term,
        LineError::Session(Error::Program { .. }) => "load_error",
        LineError::Output(_) | LineError::Internal => "system_error",
        _ => "command_error",
    };
    let error = fields! { "term" => term, "message" => failure.to_string() };
    fields! { "value" => "error", "error" => error }
}
