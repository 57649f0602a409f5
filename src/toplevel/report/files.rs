//! A table as CSV, as JSON or as a workbook, a row at a time.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde_json::Value as Json;

use crate::api::Session;
use crate::api::reports::{Replacement, Rounding};
use crate::api::terms::Term;
use crate::toplevel::outcome::{LineError, refuse};
use crate::toplevel::screen::Screen;
use crate::toplevel::view::{list, object};

/// What a cell holds.
#[derive(Clone)]
pub enum Datum {
    Empty,
    /// A number with no end to its decimal is cut short in this way.
    Value(Term, Rounding),
    /// Our own words, which no spreadsheet would run.
    Word(String),
    List(Vec<String>),
}

impl Datum {
    pub fn of(term: Term) -> Self {
        Self::Value(term, Rounding::Nearest)
    }

    /// Without the guard that CSV needs.
    pub(super) fn text(&self, session: &Session) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Value(term, rounding) => session
                .decimal(term, *rounding)
                .unwrap_or_else(|| session.plain_text(term).into_owned()),
            Self::Word(word) => word.clone(),
            Self::List(items) => items.join("; "),
        }
    }

    fn csv(&self, session: &Session) -> String {
        match self {
            Self::Value(term, _) if term.is_number() => self.text(session),
            Self::Word(word) => word.clone(),
            _ => session.cell(&Term::string(self.text(session))).into_owned(),
        }
    }

    fn json(&self, session: &Session) -> Json {
        match self {
            Self::Empty => Json::Null,
            Self::List(items) => list(items.iter().cloned()),
            Self::Value(term, _)
                if term.is_number()
                    && let Ok(number) = self.text(session).parse() =>
            {
                Json::Number(number)
            }
            _ => self.text(session).into(),
        }
    }
}

enum Target {
    Screen(csv::Writer<Screen>),
    Csv(csv::Writer<Replacement>),
    /// With whether a row has been written.
    Json(BufWriter<Replacement>, bool),
    #[cfg(feature = "workbooks")]
    Workbook(Box<super::workbook::Sheet>, Replacement),
}

pub struct TableWriter {
    target: Target,
    header: Vec<String>,
    /// None for standard output.
    path: Option<PathBuf>,
    rows: usize,
}

fn unwritable(path: Option<&Path>, fault: io::Error) -> LineError {
    let Some(path) = path else { return LineError::Output(fault) };
    let reason = fault.get_ref().map_or_else(|| fault.kind().to_string(), ToString::to_string);
    LineError::Refused(format!("cannot write {}: {reason}. It is as it was", path.display()))
}

/// `csv` wraps the fault of the file in one of its own.
fn inner_fault(fault: csv::Error) -> io::Error {
    match fault.into_kind() {
        csv::ErrorKind::Io(inner) => inner,
        other => io::Error::other(format!("{other:?}")),
    }
}

impl TableWriter {
    pub fn to_screen(
        screen: Screen,
        session: &Session,
        header: Vec<String>,
    ) -> Result<Self, LineError> {
        Self {
            target: Target::Screen(csv::Writer::from_writer(screen)),
            header,
            path: None,
            rows: 0,
        }
        .begun(session)
    }

    /// The ending of the name chooses the format.
    pub fn to_file(
        path: &Path,
        inputs: &[PathBuf],
        session: &Session,
        header: Vec<String>,
    ) -> Result<Self, LineError> {
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let file =
            || Replacement::begin(path, inputs).map_err(|fault| unwritable(Some(path), fault));
        let target = match &*ending {
            "csv" => Target::Csv(csv::Writer::from_writer(file()?)),
            "json" => Target::Json(BufWriter::new(file()?), false),
            #[cfg(feature = "workbooks")]
            "xlsx" => Target::Workbook(Box::default(), file()?),
            _ => {
                file()?;
                let endings = if cfg!(feature = "workbooks") {
                    ".csv, .json or .xlsx"
                } else {
                    ".csv or .json"
                };
                return refuse(format!(
                    "cannot tell what to write to {}. End its name with {endings}",
                    path.display()
                ));
            }
        };
        Self { target, header, path: Some(path.to_owned()), rows: 0 }.begun(session)
    }

    fn begun(mut self, session: &Session) -> Result<Self, LineError> {
        if !matches!(self.target, Target::Json(..)) {
            self.write(
                session,
                &self.header.iter().map(|it| Datum::of(Term::string(&**it))).collect::<Vec<_>>(),
            )?;
        }
        Ok(Self { rows: 0, ..self })
    }

    pub fn write(&mut self, session: &Session, row: &[Datum]) -> Result<(), LineError> {
        self.rows += 1;
        let record = || row.iter().map(|it| it.csv(session));
        let written = match &mut self.target {
            Target::Screen(writer) => writer.write_record(record()).map_err(inner_fault),
            Target::Csv(writer) => writer.write_record(record()).map_err(inner_fault),
            Target::Json(file, has_rows) => {
                let row = object(self.header.iter().zip(row.iter().map(|it| it.json(session))));
                write!(
                    file,
                    "{}\n{}",
                    if std::mem::replace(has_rows, true) { ',' } else { '[' },
                    Json::from(row)
                )
            }
            #[cfg(feature = "workbooks")]
            Target::Workbook(sheet, _) => sheet.add_row(session, row).map_err(io::Error::other),
        };
        written.map_err(|fault| unwritable(self.path.as_deref(), fault))
    }

    /// Gives the sentence that says what was written, if that is a file.
    pub fn finish(self) -> Result<Option<String>, LineError> {
        let finish = || match self.target {
            Target::Screen(mut writer) => writer.flush(),
            Target::Csv(writer) => writer.into_inner().map_err(|it| it.into_error())?.commit(),
            Target::Json(mut file, has_rows) => {
                file.write_all(if has_rows { b"\n]\n" } else { b"[]\n" })?;
                file.into_inner().map_err(|it| it.into_error())?.commit()
            }
            #[cfg(feature = "workbooks")]
            Target::Workbook(sheet, mut file) => {
                file.write_all(&sheet.into_bytes().map_err(io::Error::other)?)?;
                file.commit()
            }
        };
        finish().map_err(|fault| unwritable(self.path.as_deref(), fault))?;
        let rows = crate::toplevel::style::counted(self.rows, "row");
        Ok(self.path.map(|path| format!("wrote {rows} to {}.", path.display())))
    }
}
