//! `:missing` over a table: the cells to fill in each row whose value is unknown.

use super::Residue;
use crate::explain::inquiry::{Inquiry, Named};
use crate::runtime::solver::{Error, Solver, Value};
use crate::term::Term;

/// The unknown instances of a goal over the keys of loaded data.
#[derive(Debug)]
#[non_exhaustive]
pub struct BlankCells {
    /// The names of the goal's variables.
    pub variables: Vec<String>,
    /// One for each instance that is unknown.
    pub rows: Vec<RowBlanks>,
}

/// The cells that one row lacks.
#[derive(Debug)]
#[non_exhaustive]
pub struct RowBlanks {
    /// The value of each variable.
    pub key: Vec<Term>,
    /// The facts that can still matter, as `resident(ann)` or `age(ann, _)`, which in a rulebook is
    /// `age(ann)`. A fact's name is its column.
    pub cells: Vec<Term>,
}

/// None unless the rules use a variable of the goal as the key of loaded data.
pub fn blank_cells(solver: &mut Solver, goal: &Named) -> Result<Option<BlankCells>, Error> {
    let formula = solver.query_formula(&goal.term, &goal.names);
    if formula.free_variables().into_iter().all(|var| solver.key_for(&formula, var).is_none()) {
        return Ok(None);
    }
    let table = solver.values(goal)?;
    let (mut inquiry, mut rows) = (Inquiry::new(solver), Vec::new());
    for row in table.rows.iter().filter(|row| row.value == Value::Unknown) {
        let instance = table.instance(row);
        let cells = if inquiry.store().is_rulebook() {
            let formula = inquiry.pose(&instance);
            inquiry.blanks_of_goal(&formula)?.iter().map(|it| inquiry.as_blank(it)).collect()
        } else {
            Residue::of(&mut inquiry, &instance, &[])?.open_questions()
        };
        rows.push(RowBlanks { key: row.arguments.clone(), cells });
    }
    Ok(Some(BlankCells { variables: table.variable_names(), rows }))
}
