//! Tables as facts: CSV, TSV, JSON, JSON Lines, SQLite, workbooks and Parquet to flat relations.
//!
//! `source` reads a file into a grid of text, `naming` names its columns, `key` chooses among them,
//! `cells` gives each whole column one type, and `facts` makes the relations. A cell that cannot be
//! read is reported and stays unknown; the rest of the table still loads.

// Some concerns and helpers serve only the readers that a feature adds.
#![cfg_attr(not(all(feature = "parquet", feature = "workbooks")), allow(dead_code, unused_imports))]

mod basis;
pub mod calendar;
mod cells;
mod error;
mod facts;
mod grid;
mod input;
mod key;
mod naming;
mod options;
mod problem;
mod relation;
mod source;
mod summary;
#[cfg(test)]
mod tests;
mod type_terms;
mod type_wording;
mod watch;

use std::ops::ControlFlow;

pub use basis::{Basis, KeySpelling};
pub use cells::ValueError;
pub use error::LoadError;
pub use facts::EarlierColumn;
pub use input::{InputType, ValueKind};
pub use naming::predicate_name;
pub use options::Options;
pub use problem::Problem;
pub use relation::{Dataset, FactTable, Role};
pub use source::DataSource;
pub use summary::Summary;
pub use type_terms::TypeFault;
pub use type_wording::{as_cell, nearest_name};

use crate::term::{Functor, Symbol};
use problem::Problems;
use watch::LoadWatch;

/// How a table becomes facts.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Layout {
    /// A predicate for each column, over a key.
    Columns,
    /// One predicate of this name, with a fact for each row.
    Rows(Symbol),
}

/// What a predicate's name already means.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum NameUse {
    Free,
    /// A built-in or library predicate that a program may replace.
    Replaceable,
    /// One that it may not.
    Reserved,
}

/// What a load needs from the system around it.
pub trait Surroundings {
    fn name_use(&self, functor: Functor) -> NameUse;

    /// Whether decimals are rationals and not floats.
    fn exact_decimals(&self) -> bool;

    /// The type that the program declares for this predicate.
    fn declared_type(&self, functor: Functor) -> Option<InputType>;

    /// How a table's keys are spelled, counting the `own` keys that this load gives it.
    fn key_spelling(&self, table: Symbol, own: Option<KeySpelling>) -> Option<KeySpelling>;

    /// What other tables have given for this predicate.
    fn earlier_columns(&self, functor: Functor) -> Vec<EarlierColumn<'_>>;

    /// Whether this many more bytes fit under the memory limit.
    fn has_room_for(&mut self, bytes: usize) -> bool;

    /// Told often how much is done, from 0 to 1. `Break` cancels the load, as when a limit is reached.
    fn progress(&mut self, done: f64) -> ControlFlow<()>;
}

/// The outcome of a load.
#[derive(Debug)]
pub struct Loaded {
    pub dataset: Dataset,
    pub summary: Summary,
    pub problems: Vec<Problem>,
    /// One for each column.
    pub bases: Vec<Basis>,
}

/// About this share of a load is done once the source is read, and once its columns are typed.
const READ: f64 = 0.4;
const TYPED: f64 = 0.9;

pub fn load(
    source: &DataSource,
    layout: Layout,
    options: &Options,
    surroundings: &mut dyn Surroundings,
) -> Result<Loaded, LoadError> {
    let (mut problems, watch) = (Problems::default(), &mut LoadWatch::new(surroundings));
    watch.begin_stage(READ)?;
    let mut grid = source.read(options, &mut problems, watch)?;

    watch.begin_stage(TYPED)?;
    let mut columns = naming::name_columns(&mut grid, layout, options, &mut problems, watch)?;
    let key_width = match layout {
        Layout::Columns => key::put_first(&mut columns, &grid, options, &mut problems, watch)?,
        Layout::Rows(_) => 0,
    };
    naming::declare(&mut columns, layout, key_width, watch);
    let columns = cells::type_columns(columns, &grid, key_width, &mut problems, watch)?;
    let bases = columns.iter().map(|column| column.basis.clone()).collect();

    watch.begin_stage(1.0)?;
    let mut maker = facts::Maker::new(&mut grid, &mut problems, watch);
    match layout {
        Layout::Columns => maker.columns(columns, key_width)?,
        Layout::Rows(name) => maker.rows(name, columns, options.blank.as_ref())?,
    }
    let (relations, rows, predicates) = maker.finish();
    Ok(Loaded {
        dataset: Dataset { source: source.name.clone(), relations },
        summary: Summary { source: source.name.clone(), rows, remarks: grid.remarks, predicates },
        problems: problems.finish(),
        bases,
    })
}
