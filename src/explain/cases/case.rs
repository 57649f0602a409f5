//! A case as it is given, and what is decided of it.

use crate::explain::report::Cell;
use crate::explain::{Assumed, Explanation};
use crate::runtime::solver::Value;
use crate::term::Term;

/// One cell, key or argument. It is read as a table's cell is, and never as Prolog.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Given {
    /// Not known.
    Blank,
    /// Yes or no.
    YesNo(bool),
    /// A number, in digits.
    Number(String),
    /// Any other text.
    Text(String),
}

/// The cells of one row, each with the name of its column.
pub type GivenRow = Vec<(String, Given)>;

/// The facts of one case, and what is wanted of it. Start from `Case::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Case {
    /// Rows by the name of their table.
    pub tables: Vec<(String, Vec<GivenRow>)>,
    /// Single values: an input's name, its keys, and the value.
    pub inputs: Vec<(String, Vec<Given>, Given)>,
    /// Outputs by name, with their arguments.
    pub ask: Vec<(String, Vec<Given>)>,
    /// Whether to explain each result.
    pub why: bool,
    /// Whether to say what to ask next.
    pub questions: bool,
}

/// What is wrong with a case.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{field}: {problem}")]
#[non_exhaustive]
pub struct CaseError {
    /// The way to it, as in `tables.person[0].wage`.
    pub field: String,
    /// In words.
    pub problem: String,
}

impl CaseError {
    /// An error about this field.
    pub fn new(field: impl Into<String>, problem: impl Into<String>) -> Self {
        Self { field: field.into(), problem: problem.into() }
    }
}

/// The result for one output.
#[derive(Debug)]
#[non_exhaustive]
pub struct Decision {
    /// Its value, its range, or why it has none.
    pub cell: Cell,
    /// The blanks that it waits for, without their values.
    pub missing: Vec<Term>,
    /// The blanks that it rests on.
    pub assumed: Vec<Assumed>,
    /// With [`Case::why`], unless it has no value or cannot be explained in time.
    pub explanation: Option<Explanation>,
    /// With [`Case::questions`]: the author's sentence for it.
    pub sentence: Option<String>,
    /// With [`Case::questions`]: the value that every answer would lead to.
    pub certain: Option<Value>,
    /// With [`Case::questions`]: those that can still matter, in order, and then those assumed.
    pub questions: Vec<Question>,
}

/// A blank to ask for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Question {
    /// The input's name.
    pub name: String,
    /// Its keys.
    pub args: Vec<Term>,
    /// The author's sentence, with `…` for the value.
    pub sentence: Option<String>,
    /// Whether the result has taken its default, or taken it for an absence.
    pub is_assumed: bool,
}

impl Decision {
    pub(super) fn of(cell: Cell) -> Self {
        let (missing, assumed, explanation, sentence, certain, questions) = Default::default();
        Self { cell, missing, assumed, explanation, sentence, certain, questions }
    }
}
