//! Goals and amounts for each row of a table. `items` reads what is wanted, `totals` adds the
//! rows up, and `diff` sets two programs side by side.

mod diff;
mod items;
mod totals;

pub use diff::{Change, Comparison, Differ, Shift};
pub use items::{Item, Request};
pub use totals::{Tally, Totals};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use self::items::Subject;
pub(super) use self::items::{Posed, pose};
use super::amounts::{Assumed, Figure};
use super::inquiry::{Inquiry, Named};
use super::instances::Lookup;
use super::oracle::soft;
use crate::logic::{Formula, Range, Wariness};
use crate::runtime::solver::{Error, Solver, Value};
use crate::store::{Side, VarNames};
use crate::term::{Symbol, Term, VarId};

/// What one item gives in one row.
#[derive(Clone, PartialEq, Debug)]
#[non_exhaustive]
pub enum Cell {
    /// The value of a goal.
    Goal(Value),
    /// An amount, or its range.
    Amount(Figure),
    /// It raised an error, which this words.
    Error(String),
    /// Its search could not finish, for this reason.
    Undecided(String),
}

/// One case of a report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The value of each variable.
    pub keys: Vec<Term>,
    /// One for each item.
    pub cells: Vec<Cell>,
    /// The blanks that its unknown cells wait for, without their values.
    pub missing: Vec<Term>,
    /// The blanks that its cells rest on.
    pub assumed: Vec<Assumed>,
}

/// A request, as one program reads it.
pub struct Reporter {
    pub variables: Vec<Symbol>,
    pub items: Vec<Item>,
    posed: Vec<Posed>,
    /// The answers of the goal for the rows, in its order.
    pub keys: Vec<Vec<Term>>,
    /// How many keys that goal is unknown for.
    pub left_out: usize,
    /// What that goal has assumed.
    pub assumed: Vec<Assumed>,
    lookup: Lookup,
}

impl Reporter {
    pub fn new(solver: &mut Solver, request: &Request) -> Result<Self, Error> {
        let (variables, items) = request.posed_to(solver)?;
        let (items, posed) = items.into_iter().unzip();
        let mut keys = Vec::new();
        for answer in solver.query_term(&request.rows.term, &request.rows.names) {
            let answer = answer?;
            keys.extend(
                answer
                    .value()
                    .has(Side::Proof)
                    .then(|| answer.bindings.into_iter().map(|it| it.1).collect()),
            );
        }
        let assumed = super::assumed(solver)?;
        let left_out = soft(count_unknown(solver, &request.rows, &variables, &keys))?.unwrap_or(0);
        let variables = variables.iter().filter_map(|&var| request.rows.names.get(var)).collect();
        Ok(Self { variables, items, posed, keys, left_out, assumed, lookup: Lookup::default() })
    }

    /// An item's error stays in its cell. Only a stop ends the report.
    pub fn row(
        &mut self,
        solver: &mut Solver,
        keys: Vec<Term>,
        wants_blanks: bool,
    ) -> Result<Row, Error> {
        let mut inquiry = Inquiry::new(solver);
        std::mem::swap(&mut inquiry.lookup, &mut self.lookup);
        let row = inquiry.row(&self.posed, keys, wants_blanks);
        self.lookup = inquiry.lookup;
        row
    }
}

impl Inquiry<'_> {
    pub(super) fn row(
        &mut self,
        items: &[Posed],
        keys: Vec<Term>,
        wants_blanks: bool,
    ) -> Result<Row, Error> {
        self.poll()?;
        self.solver.begin_row();
        self.names.resize(items.iter().map(|it| it.var_limit).max().unwrap_or(0) as usize, None);
        let own = self.renamed(&Term::list(keys.clone()));
        let own = own.list_items().unwrap_or_default();
        let subjects: Vec<_> = items.iter().map(|it| it.at(&own)).collect();
        let mut cells = Vec::new();
        for subject in &subjects {
            cells.push(match self.cell(subject) {
                Err(Error::Undecided(reason)) => Cell::Undecided(reason),
                Err(error @ Error::Raised { .. }) => Cell::Error(error.headline()),
                cell => cell?,
            });
        }
        let assumed = soft(self.assumed())?.unwrap_or_default();
        let mut atoms = IndexSet::<_, FxBuildHasher>::default();
        for (subject, cell) in subjects.iter().zip(&cells).filter(|_| wants_blanks) {
            let found = match (subject, cell) {
                (Subject::Goal(goal), Cell::Goal(Value::Unknown)) => self.blanks_of_goal(goal),
                (Subject::Amount(it), Cell::Amount(figure)) if figure.amount().is_none() => {
                    self.blanks_of(it)
                }
                _ => continue,
            };
            atoms.extend(soft(found)?.into_iter().flatten());
        }
        let missing = atoms.iter().map(|it| self.as_blank(it)).collect();
        Ok(Row { keys, cells, missing, assumed })
    }

    fn cell(&mut self, subject: &Subject) -> Result<Cell, Error> {
        Ok(match subject {
            Subject::Goal(goal) => Cell::Goal(self.solver.value_of(goal)?),
            Subject::Amount(expression) => Cell::Amount(
                self.own_figures(expression, 1)?.pop().map_or(Figure(Range::Doubtful), |it| it.1),
            ),
        })
    }
}

/// How many keys give no row, though nothing refutes the goal for them.
fn count_unknown(
    solver: &mut Solver,
    rows: &Named,
    variables: &[VarId],
    found: &[Vec<Term>],
) -> Result<usize, Error> {
    let formula = solver.query_formula(&rows.term, &rows.names);
    if solver.logic().is_classical(&formula) || !solver.logic().traits(&formula).is_pure() {
        return Ok(0);
    }
    let is_key: Vec<_> =
        variables.iter().map(|&var| solver.key_for(&formula, var).is_some()).collect();
    let places: Vec<_> =
        (0..variables.len()).filter(|&at| is_key[at] || !is_key.contains(&true)).collect();
    let key = |values: &dyn Fn(usize) -> Term| {
        Term::list(places.iter().map(|&at| values(at)).collect::<Vec<_>>())
    };
    let template = key(&|at| Term::Var(variables[at]));
    let open = solver.solve(
        &template,
        &Formula::wary(formula, Wariness::Unrefuted),
        Side::Proof,
        &[],
        usize::MAX,
    )?;
    if let (&[only], true) = (&places[..], is_key.contains(&true))
        && open.iter().any(|it| !it.term.is_ground())
    {
        let names: Vec<_> = (0..rows.term.var_limit())
            .map(|var| rows.names.get(VarId(var)).filter(|_| VarId(var) == variables[only]))
            .collect();
        let table =
            solver.values(&Named { term: rows.term.clone(), names: VarNames::from(&names[..]) })?;
        return Ok(table.rows.iter().filter(|it| it.value == Value::Unknown).count());
    }
    let listed: FxHashSet<_> = found.iter().map(|row| key(&|at| row[at].clone())).collect();
    let unknown =
        open.into_iter().map(|it| it.term).filter(|it| it.is_ground() && !listed.contains(it));
    Ok(unknown.collect::<FxHashSet<_>>().len())
}
