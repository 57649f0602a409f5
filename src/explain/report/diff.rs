//! The same report from two programs: which rows change, and who gains by it.

use std::path::Path;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::totals::calculated;
use super::{Cell, Reporter, Request, Tally};
use crate::explain::amounts::{Assumed, Figure};
use crate::logic::{Comparator, Range};
use crate::runtime::solver::{Error, Solver};
use crate::term::{Number, Operation, Term};

/// One item that differs in one row. A side is none where that program has no such row.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// Its place among the items.
    pub item: usize,
    /// Under the session's program.
    pub before: Option<Cell>,
    /// Under the other.
    pub after: Option<Cell>,
}

/// One row under both programs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The value of each variable.
    pub keys: Vec<Term>,
    /// Empty if the row stays as it is.
    pub changes: Vec<Change>,
    /// The blanks that either side rests on.
    pub assumed: Vec<Assumed>,
    /// What went wrong on both sides alike, which is no change.
    pub shared_faults: Vec<Cell>,
}

/// How one item changes over the rows so far.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Shift {
    /// Under the session's program.
    pub before: Tally,
    /// Under the other.
    pub after: Tally,
    /// How many rows differ.
    pub changed: usize,
    /// Those whose amount rises, however their blanks are filled.
    pub winners: usize,
    /// Those whose amount falls.
    pub losers: usize,
    /// Those in which blanks hide whether it changes, or which way.
    pub unclear: usize,
    /// The sum of the changes in the rows that know the amount on both sides.
    pub known_change: Tally,
}

impl Shift {
    fn add(&mut self, solver: &mut Solver, cells: [Option<&Cell>; 2]) {
        self.changed += usize::from(cells[0] != cells[1]);
        cells[0].inspect(|it| self.before.add(solver, it));
        cells[1].inspect(|it| self.after.add(solver, it));
        // A row that one side lacks gets nothing there.
        let figures = cells.map(|cell| match cell {
            None => Some(Figure(Range::Number(Number::Int(0)))),
            Some(Cell::Amount(figure)) => Some(figure.clone()),
            Some(_) => None,
        });
        let [Some(before), Some(after)] = &figures else { return };
        let Some(change) = calculated(solver, Operation::Subtract, [after, before]) else { return };
        let is = |name| {
            Comparator::named(name)
                .is_some_and(|it| matches!(it.decide(&after.0, &before.0), Ok(Some(true))))
        };
        self.winners += usize::from(is(">"));
        self.losers += usize::from(is("<"));
        match change.amount() {
            Some(_) => self.known_change.add(solver, &Cell::Amount(change)),
            None => self.unclear += usize::from(!is(">") && !is("<")),
        }
    }
}

pub struct Differ {
    pub own: Reporter,
    pub theirs: Reporter,
    reform: Solver,
    /// The rows of both, each with whether either side has it.
    rows: IndexMap<Vec<Term>, [bool; 2], FxBuildHasher>,
    pub done: usize,
    pub shifts: Vec<Shift>,
}

impl Differ {
    pub fn new(solver: &mut Solver, path: &Path, text: &str) -> Result<Self, Error> {
        let request = Request::read(solver, text)?;
        let mut reform = solver.reformed(path)?;
        let (mut own, mut theirs) =
            (Reporter::new(solver, &request)?, Reporter::new(&mut reform, &request)?);
        if let Some((item, _)) =
            own.items.iter().zip(&theirs.items).find(|(a, b)| a.is_amount != b.is_amount)
        {
            let lacking =
                if item.is_amount { path.display().to_string() } else { "the program".to_owned() };
            return Err(Error::Refused(format!(
                "{} is an amount on one side only: {lacking} does not define it",
                item.name
            )));
        }
        let mut rows = IndexMap::<_, [bool; 2], _>::default();
        for (side, reporter) in [&mut own, &mut theirs].into_iter().enumerate() {
            reporter.keys.drain(..).for_each(|keys| rows.entry(keys).or_default()[side] = true);
        }
        let shifts = vec![Shift::default(); own.items.len()];
        Ok(Self { own, theirs, reform, rows, done: 0, shifts })
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn files_read(&self) -> Vec<std::path::PathBuf> {
        self.reform.files_read()
    }

    pub fn next_row(&mut self, solver: &mut Solver) -> Result<Option<Comparison>, Error> {
        let Some((keys, &[is_ours, is_theirs])) = self.rows.get_index(self.done) else {
            return Ok(None);
        };
        self.done += 1;
        let before = is_ours.then(|| self.own.row(solver, keys.clone(), false)).transpose()?;
        let after = is_theirs
            .then(|| self.theirs.row(&mut self.reform, keys.clone(), false))
            .transpose()?;
        let (mut changes, mut shared_faults) = (Vec::new(), Vec::new());
        for (item, shift) in self.shifts.iter_mut().enumerate() {
            let cells = [&before, &after].map(|row| row.as_ref().map(|it| &it.cells[item]));
            shift.add(solver, cells);
            if cells[0] != cells[1] {
                changes.push(Change { item, before: cells[0].cloned(), after: cells[1].cloned() });
            } else if let Some(fault @ (Cell::Error(_) | Cell::Undecided(_))) = cells[0] {
                shared_faults.push(fault.clone());
            }
        }
        let assumed: IndexSet<_> =
            [before, after].into_iter().flatten().flat_map(|it| it.assumed).collect();
        Ok(Some(Comparison {
            keys: keys.clone(),
            changes,
            assumed: assumed.into_iter().collect(),
            shared_faults,
        }))
    }

    /// The total after, less the total before.
    pub fn change_in_total(&self, solver: &mut Solver, item: usize) -> Option<Figure> {
        let Shift { before, after, .. } = &self.shifts[item];
        calculated(solver, Operation::Subtract, [after.total.as_ref()?, before.total.as_ref()?])
    }
}
