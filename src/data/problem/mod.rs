//! What is wrong or doubtful in a table that still loads, each with its row and its remedy.

mod concern;

use std::fmt;
use std::mem::{Discriminant, discriminant};

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

pub use concern::{Concern, Fate};

use super::ValueError;
use crate::term::{Symbol, Term};

/// A concern, and where it is.
#[derive(Debug)]
pub struct Problem {
    pub row: Option<u32>,
    pub column: Option<String>,
    pub concern: Concern,
    /// How many more of its kind, in the same column, are not listed.
    pub unlisted: usize,
}

impl Problem {
    /// How many of one kind are listed for a column.
    pub const LISTED: usize = 5;

    /// A loaded value that turns out not to be of its input's type.
    pub fn outside_type(
        row: u32,
        column: Symbol,
        error: ValueError,
        nearest: Option<String>,
        unlisted: usize,
    ) -> Self {
        let (row, column) = (Some(row), Some(Term::Atom(column).to_string()));
        Self { row, column, concern: Concern::OutsideType { error, nearest }, unlisted }
    }

    /// Whether something that the table says was not loaded. Otherwise it is a warning.
    pub fn is_error(&self) -> bool {
        self.concern.is_error()
    }

    /// What to do about it.
    pub fn advice(&self) -> String {
        self.concern.advice().replace("COLUMN", self.column.as_deref().unwrap_or("Column"))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.row, &self.column) {
            (Some(row), Some(column)) => write!(f, "row {row}, column {column}: ")?,
            (Some(row), None) => write!(f, "row {row}: ")?,
            (None, Some(column)) => write!(f, "column {column}: ")?,
            (None, None) => {}
        }
        write!(f, "{}", self.concern)?;
        if self.unlisted > 0 {
            write!(f, " (and {} more like it)", self.unlisted)?;
        }
        Ok(())
    }
}

/// A cell's text in a message: quoted, shortened, and with control characters spelled out.
#[derive(Debug)]
pub struct Quoted(String);

impl From<&str> for Quoted {
    fn from(text: &str) -> Self {
        const LONGEST: usize = 60;
        match text.char_indices().nth(LONGEST) {
            Some((end, _)) => Self(format!("{}...", &text[..end])),
            None => Self(text.to_owned()),
        }
    }
}

impl fmt::Display for Quoted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.0)
    }
}

/// Collects problems, listing only the first few of each kind in each column.
#[derive(Default)]
pub struct Problems {
    groups: IndexMap<(Option<String>, Discriminant<Concern>), Vec<Problem>>,
}

impl Problems {
    const LISTED: usize = Problem::LISTED;

    pub fn add(&mut self, row: Option<u32>, column: Option<&str>, concern: Concern) {
        let column = column.map(str::to_owned);
        let group = self.groups.entry((column.clone(), discriminant(&concern))).or_default();
        match group.get_mut(Self::LISTED - 1) {
            Some(last) => last.unlisted += 1,
            None => group.push(Problem { row, column, concern, unlisted: 0 }),
        }
    }

    /// A concern about a whole column, unless the column has one of its kind.
    pub fn add_once(&mut self, column: &str, concern: Concern) {
        if !self.groups.contains_key(&(Some(column.to_owned()), discriminant(&concern))) {
            self.add(None, Some(column), concern);
        }
    }

    /// Forgets what the reader found in the cells of a column that is not loaded.
    pub fn forget_columns(&mut self, labels: &FxHashSet<String>) {
        self.groups.retain(|(column, _), _| column.as_ref().is_none_or(|it| !labels.contains(it)));
    }

    /// One concern for each of `count` rows, of which only those that are listed are looked at.
    pub fn add_many(
        &mut self,
        rows: impl Iterator<Item = u32>,
        count: usize,
        column: &str,
        concern: impl Fn() -> Concern,
    ) {
        rows.take(count.min(Self::LISTED))
            .for_each(|row| self.add(Some(row), Some(column), concern()));
        let group = self.groups.get_mut(&(Some(column.to_owned()), discriminant(&concern())));
        if let Some(last) = group.and_then(|group| group.last_mut()) {
            last.unlisted += count.saturating_sub(Self::LISTED);
        }
    }

    /// Takes over problems of other kinds than those here.
    pub fn append(&mut self, other: Self) {
        self.groups.extend(other.groups);
    }

    pub fn forget_rows_from(&mut self, first: u32) {
        for group in self.groups.values_mut() {
            group.retain(|problem| problem.row < Some(first));
        }
    }

    pub fn finish(self) -> Vec<Problem> {
        self.groups.into_values().flatten().collect()
    }
}
