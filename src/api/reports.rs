//! Goals and amounts for each row of a table, and what another program would change in them.

use std::path::{Path, PathBuf};

use super::amounts::{Assumed, Figure};
pub use super::cells::Rounding;
pub use super::replacement::Replacement;
use super::terms::Symbol;
use super::{Error, Session};
pub use crate::explain::report::{Cell, Change, Comparison, Item, Row, Shift, Tally, Totals};
use crate::explain::report::{Differ, Reporter, Request};
use crate::term::Term;

/// The rows of a report. Each is worked out when it is asked for. An item's error stays in its
/// cell, so the iterator gives an `Err` only when it is cancelled or a rule halts.
pub struct Report<'s> {
    session: &'s mut Session,
    state: Reporter,
    keys: std::vec::IntoIter<Vec<Term>>,
    totals: Totals,
}

impl Session {
    /// Starts a report. `request` is `Rows, Item, ...`, as `:report` takes it.
    ///
    /// ```
    /// use tertium::reports::Cell;
    /// use tertium::{Session, Value};
    ///
    /// let mut session = Session::new();
    /// session.consult_text(
    ///     ":- semantics(rulebook).
    ///      :- input(wage/2, number(0, inf)).
    ///      :- world(closed, person/1).
    ///      person(ann). person(bo). wage(ann, 100).
    ///      low(P) :- wage(P) < 500.
    ///      aid(P) is if(low(P), 200, 0).",
    /// )?;
    /// let mut report = session.report("person(P), low(P), aid(P) * 12 as yearly")?;
    /// let rows = report.by_ref().collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(rows[0].cells[0], Cell::Goal(Value::True));
    /// assert_eq!(rows[1].missing[0].to_string(), "wage(bo)");
    /// let total = report.totals().items[1].total.clone().ok_or("no total")?;
    /// assert_eq!(session.figure_text(&total), "between 2400 and 4800");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn report(&mut self, request: &str) -> Result<Report<'_>, Error> {
        let request = Request::read(&self.solver, request)?;
        let mut state = Reporter::new(&mut self.solver, &request)?;
        let (keys, totals) =
            (std::mem::take(&mut state.keys).into_iter(), Totals::of(state.items.len()));
        Ok(Report { session: self, state, keys, totals })
    }

    /// Starts to compare a report with the one that the file would give in place of the consulted ones.
    pub fn diff(&mut self, reform: &Path, request: &str) -> Result<Diff<'_>, Error> {
        Ok(Diff { state: Differ::new(&mut self.solver, reform, request)?, session: self })
    }
}

impl Report<'_> {
    /// The variables of the goal for the rows, which are the first columns.
    pub fn variables(&self) -> &[Symbol] {
        &self.state.variables
    }

    /// The columns after them.
    pub fn items(&self) -> &[Item] {
        &self.state.items
    }

    /// How many keys have no row, because the goal for the rows is unknown for them.
    pub fn left_out(&self) -> usize {
        self.state.left_out
    }

    /// The blanks that the choice of rows rests on.
    pub fn assumed(&self) -> &[Assumed] {
        &self.state.assumed
    }

    /// What the rows so far come to.
    pub fn totals(&self) -> &Totals {
        &self.totals
    }

    /// The session, to print terms with.
    pub fn session(&self) -> &Session {
        self.session
    }
}

impl Iterator for Report<'_> {
    type Item = Result<Row, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let row = self.state.row(&mut self.session.solver, self.keys.next()?, true);
        Some(row.inspect(|row| self.totals.add(&mut self.session.solver, row)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.keys.size_hint()
    }
}

impl ExactSizeIterator for Report<'_> {}

/// The rows of a report under two programs.
pub struct Diff<'s> {
    session: &'s mut Session,
    state: Differ,
}

impl Diff<'_> {
    /// As [`Report::variables`].
    pub fn variables(&self) -> &[Symbol] {
        &self.state.own.variables
    }

    /// As [`Report::items`].
    pub fn items(&self) -> &[Item] {
        &self.state.own.items
    }

    /// How many rows there are, changed or not.
    pub fn rows(&self) -> usize {
        self.state.len()
    }

    /// As [`Report::left_out`], on the side that leaves out more.
    pub fn left_out(&self) -> usize {
        self.state.own.left_out.max(self.state.theirs.left_out)
    }

    /// As [`Report::assumed`], for both sides.
    pub fn assumed(&self) -> impl Iterator<Item = &Assumed> {
        self.state.own.assumed.iter().chain(&self.state.theirs.assumed)
    }

    /// Works out one more row, if there is one.
    pub fn next_row(&mut self) -> Result<Option<Comparison>, Error> {
        self.state.next_row(&mut self.session.solver)
    }

    /// For each item: how it changes over the rows so far, and by how much its total does.
    pub fn shifts(&mut self) -> Vec<(Shift, Option<Figure>)> {
        let shift = |item: usize| {
            (
                self.state.shifts[item].clone(),
                self.state.change_in_total(&mut self.session.solver, item),
            )
        };
        (0..self.state.shifts.len()).map(shift).collect()
    }

    /// The files that either side has read.
    pub fn files_read(&self) -> Vec<PathBuf> {
        [self.session.files_read(), self.state.files_read()].concat()
    }

    /// The session, to print terms with.
    pub fn session(&self) -> &Session {
        self.session
    }
}
