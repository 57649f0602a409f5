//! What a command hands back: a view of its result in each format.

use super::outcome::{ExitStatus, LineError};
use crate::api::Session;
use crate::api::terms::Term;
pub(super) use crate::json::{Fields, fields, list, object, terms};

pub type Viewed = Result<Box<dyn ReportView>, LineError>;

/// How results are printed.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum OutputFormat {
    Text,
    Json,
    Csv,
}

/// The forms of one report. Only the form that is printed is built.
pub trait ReportView {
    /// For people. Colour it with `colored` or [`super::style`]; the last newline is optional.
    fn text(&self, session: &Session) -> String;

    fn json(&self, session: &Session) -> Fields;

    /// For `--csv`. A report with no table is printed as text, on standard error.
    fn table<'a>(&'a self, _session: &'a Session) -> Option<CsvTable<'a>> {
        None
    }

    /// What the report does to the exit status.
    fn status(&self) -> ExitStatus {
        ExitStatus::Success
    }
}

/// Rows under a header.
pub struct CsvTable<'a> {
    pub header: Vec<String>,
    pub rows: Box<dyn Iterator<Item = Vec<Term>> + 'a>,
}

impl<'a> CsvTable<'a> {
    pub fn new(
        header: impl IntoIterator<Item: Into<String>>,
        rows: impl Iterator<Item = Vec<Term>> + 'a,
    ) -> Self {
        Self { header: header.into_iter().map(Into::into).collect(), rows: Box::new(rows) }
    }
}

/// A cell of plain text.
pub fn cell(text: impl ToString) -> Term {
    Term::string(text.to_string())
}

/// A view whose forms cost nothing to build.
struct Ready {
    text: String,
    json: Fields,
}

impl ReportView for Ready {
    fn text(&self, _: &Session) -> String {
        self.text.clone()
    }

    fn json(&self, _: &Session) -> Fields {
        self.json.clone()
    }
}

pub fn ready(text: impl Into<String>, json: Fields) -> Viewed {
    Ok(Box::new(Ready { text: text.into(), json }))
}
