//! What the rows of a report come to together.

use indexmap::{IndexMap, IndexSet};

use super::{Cell, Row};
use crate::explain::amounts::Figure;
use crate::logic::{Function, Range};
use crate::runtime::solver::{Solver, Value};
use crate::term::{Number, Operation, Symbol, Term};

/// One item over all the rows so far.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tally {
    /// For a goal: how many rows have each value.
    pub values: IndexMap<Value, usize>,
    /// For an amount: how many rows have each category.
    pub categories: IndexMap<Symbol, usize>,
    /// How many rows know the amount.
    pub known: usize,
    /// How many have only a range.
    pub unknown: usize,
    /// How many have an error, or are undecided. The total leaves them out.
    pub failed: usize,
    /// The sum, if the amount is a number in every other row.
    pub total: Option<Figure>,
    has_no_total: bool,
}

/// All the rows so far.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Totals {
    /// How many there are.
    pub rows: usize,
    /// One for each item.
    pub items: Vec<Tally>,
    /// For each input, how many rows wait for one of its blanks.
    pub held_up: IndexMap<Symbol, usize>,
}

/// None unless both are numbers.
pub(super) fn calculated(
    solver: &mut Solver,
    operation: Operation,
    figures: [&Figure; 2],
) -> Option<Figure> {
    let as_number = |it: &Figure| {
        if it.0 == Range::Doubtful {
            Some(Range::Anything)
        } else {
            it.0.interval().map(|_| it.0.clone())
        }
    };
    let operands = [as_number(figures[0])?, as_number(figures[1])?];
    Function::Iso(operation).apply(&operands, &mut solver.machine).ok().map(Figure)
}

impl Tally {
    pub(super) fn add(&mut self, solver: &mut Solver, cell: &Cell) {
        let figure = match cell {
            Cell::Goal(value) => return *self.values.entry(*value).or_default() += 1,
            Cell::Amount(figure) => figure,
            Cell::Error(_) | Cell::Undecided(_) => return self.failed += 1,
        };
        let amount = figure.amount();
        *if amount.is_some() { &mut self.known } else { &mut self.unknown } += 1;
        if let Some(Term::Atom(category)) = amount {
            *self.categories.entry(category).or_default() += 1;
        }
        let so_far = self.total.take().unwrap_or(Figure(Range::Number(Number::Int(0))));
        self.total =
            calculated(solver, Operation::Add, [&so_far, figure]).filter(|_| !self.has_no_total);
        self.has_no_total = self.total.is_none();
    }
}

impl Totals {
    pub(crate) fn of(items: usize) -> Self {
        Self { items: vec![Tally::default(); items], ..Self::default() }
    }

    pub(crate) fn add(&mut self, solver: &mut Solver, row: &Row) {
        self.rows += 1;
        self.items.iter_mut().zip(&row.cells).for_each(|(tally, cell)| tally.add(solver, cell));
        let inputs: IndexSet<_> =
            row.missing.iter().filter_map(|it| Some(it.functor()?.name)).collect();
        inputs.into_iter().for_each(|input| *self.held_up.entry(input).or_default() += 1);
    }
}
