//! Where the rows of a report go, in the format of the run, and what is said beside them.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use indexmap::IndexSet;

use super::files::{Datum, TableWriter};
use super::grid::{ColumnKind, Grid};
use crate::api::amounts::Assumed;
use crate::api::reports::Cell;
use crate::api::{Session, Value};
use crate::toplevel::driver::TopLevel;
use crate::toplevel::outcome::{ExitStatus, LineError};
use crate::toplevel::progress::ProgressDisplay;
use crate::toplevel::query::JsonReply;
use crate::toplevel::screen::Screen;
use crate::toplevel::view::{Fields, OutputFormat, ReportView, Viewed, fields};
use crate::toplevel::{diagnostics, style};

/// One row in each of its forms. Only the one that goes out is built.
pub trait RowView {
    fn text(&self, session: &Session) -> Vec<String>;
    fn json(&self, session: &Session) -> Fields;
    fn data(&self, session: &Session) -> Vec<Datum>;
}

/// The columns of the text, and those of a file.
pub struct Header {
    pub shown: Vec<(String, ColumnKind)>,
    pub written: Vec<String>,
}

enum Rows<'t> {
    Text(Grid),
    Json(&'t mut JsonReply),
    Table(Box<TableWriter>),
}

/// The parts of the top-level that a report needs while it holds the session.
pub struct Surroundings<'t> {
    screen: Screen,
    reply: &'t mut JsonReply,
    format: OutputFormat,
    limit: Option<usize>,
    progress: ProgressDisplay,
}

impl TopLevel {
    pub(super) fn for_report(&mut self) -> (&mut Session, Surroundings<'_>) {
        let (screen, progress) = (self.screen.clone(), self.progress.clone());
        (
            &mut self.session,
            Surroundings {
                screen,
                reply: &mut self.reply,
                format: self.format,
                limit: self.max_answers,
                progress,
            },
        )
    }
}

pub struct Outlet<'t> {
    rows: Rows<'t>,
    screen: Screen,
    /// None where the rows themselves go by on the terminal.
    progress: Option<ProgressDisplay>,
    pub assumed: IndexSet<Assumed>,
    /// How many rows have a fault, and the first of them.
    faults: (usize, Option<String>),
    status: ExitStatus,
}

impl<'t> Outlet<'t> {
    pub fn open(
        around: Surroundings<'t>,
        session: &Session,
        header: Header,
        file: Option<(PathBuf, Vec<PathBuf>)>,
    ) -> Result<Self, LineError> {
        let Surroundings { screen, reply, format, limit, progress } = around;
        let is_seen = file.is_none() && format != OutputFormat::Text && io::stdout().is_terminal();
        let rows = match (file, format) {
            (Some((path, inputs)), _) => {
                Rows::Table(TableWriter::to_file(&path, &inputs, session, header.written)?.into())
            }
            (None, OutputFormat::Csv) => {
                Rows::Table(TableWriter::to_screen(screen.clone(), session, header.written)?.into())
            }
            (None, OutputFormat::Text) => {
                Rows::Text(Grid::new(screen.clone(), header.shown, limit))
            }
            (None, OutputFormat::Json) => {
                reply.expect_list("cases");
                Rows::Json(reply)
            }
        };
        let (assumed, faults) = Default::default();
        Ok(Self {
            rows,
            screen,
            progress: (!is_seen).then_some(progress),
            assumed,
            faults,
            status: ExitStatus::Success,
        })
    }

    pub fn advance(&self, done: usize, total: usize) {
        self.progress.iter().for_each(|it| it.count_rows(done, total));
    }

    pub fn put(&mut self, session: &Session, row: &dyn RowView) -> Result<(), LineError> {
        match &mut self.rows {
            Rows::Text(grid) => grid.add(|| row.text(session)),
            Rows::Json(reply) => reply.push(row.json(session)),
            Rows::Table(writer) => writer.write(session, &row.data(session))?,
        }
        self.screen.failure().map_or(Ok(()), |kind| Err(LineError::Output(kind.into())))
    }

    /// Counts a row that has a fault among these cells. `keys` names it.
    pub fn note_faults<'c>(
        &mut self,
        cells: impl Iterator<Item = &'c Cell>,
        keys: impl FnOnce() -> String,
    ) {
        let fault = |cell: &'c Cell| match cell {
            Cell::Error(text) => Some((ExitStatus::Error, text)),
            Cell::Undecided(text) => Some((ExitStatus::Undecided, text)),
            _ => None,
        };
        if let Some((status, text)) = cells.filter_map(fault).max_by_key(|it| it.0) {
            self.status = self.status.max(status);
            self.faults.0 += 1;
            self.faults.1.get_or_insert_with(|| format!("{}: {text}", keys()));
        }
    }

    pub fn close(self, left_out: usize) -> Result<Ending, LineError> {
        self.progress.iter().for_each(ProgressDisplay::clear);
        let written = match self.rows {
            Rows::Text(grid) => {
                grid.finish();
                None
            }
            Rows::Json(_) => None,
            Rows::Table(writer) => writer.finish()?,
        };
        if left_out > 0 {
            let keys = style::counted(left_out, "key");
            self.screen.warn(format!(
                "the goal for the rows is unknown for {keys}, which the report leaves out"
            ));
        }
        if let (count, Some(first)) = self.faults {
            let rows = if count == 1 {
                "a row has no result.".to_owned()
            } else {
                format!("{count} rows have no result. The first is")
            };
            let text = format!("{rows} {first}");
            self.screen.print_error(&match self.status {
                ExitStatus::Error => diagnostics::error(text),
                _ => format!("{}: {text}", style::undecided()),
            });
        }
        let json = fields! { "left_out" => left_out };
        Ok(Ending {
            lines: Vec::from_iter(written),
            json,
            status: self.status,
            assumed: self.assumed.into_iter().collect(),
        })
    }
}

/// What follows the rows.
pub struct Ending {
    pub lines: Vec<String>,
    pub json: Fields,
    status: ExitStatus,
    assumed: Vec<Assumed>,
}

impl Ending {
    /// Under `--csv`, the summary goes to standard error, where `--quiet` leaves it out.
    pub fn shown_by(mut self, top: &mut TopLevel) -> Viewed {
        top.name(&self.assumed);
        if top.is_quiet && top.format == OutputFormat::Csv {
            self.lines.clear();
        }
        Ok(Box::new(self))
    }
}

impl ReportView for Ending {
    fn text(&self, _: &Session) -> String {
        self.lines.join("\n")
    }

    fn json(&self, _: &Session) -> Fields {
        self.json.clone()
    }

    fn status(&self) -> ExitStatus {
        self.status
    }
}

/// A cell in few characters and in its colour: `true`, `600`, `0..200`, `500..inf`, `low|middle`.
pub fn painted(session: &Session, cell: &Cell) -> String {
    let text = brief(cell, |term, _| session.value_text(term));
    match cell {
        Cell::Goal(value) => style::in_colour_of(*value, &text).to_string(),
        Cell::Amount(figure) if figure.amount().is_some() => text,
        Cell::Amount(_) => style::in_colour_of(Value::Unknown, &text).to_string(),
        Cell::Undecided(_) => style::undecided().to_string(),
        _ => style::in_colour_of(Value::False, &text).to_string(),
    }
}

/// The same without colour, with each value written in the given way.
pub fn brief(
    cell: &Cell,
    write: impl Fn(&crate::api::terms::Term, crate::api::reports::Rounding) -> String,
) -> String {
    use crate::api::reports::Rounding::{Down, Nearest, Up};
    match cell {
        Cell::Goal(value) => value.to_string(),
        Cell::Amount(figure) if let Some(amount) = figure.amount() => write(&amount, Nearest),
        Cell::Amount(figure) if !figure.categories().is_empty() => {
            figure.categories().iter().map(|it| write(it, Nearest)).collect::<Vec<_>>().join("|")
        }
        Cell::Amount(figure) => {
            let low = figure.min().map_or("-inf".to_owned(), |it| write(&it, Down));
            let gap = if low.ends_with('…') { " .. " } else { ".." };
            format!("{low}{gap}{}", figure.max().map_or("inf".to_owned(), |it| write(&it, Up)))
        }
        Cell::Undecided(_) => "undecided".to_owned(),
        _ => "error".to_owned(),
    }
}
