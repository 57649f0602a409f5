//! Predicates whose facts come and go with each case.
//!
//! What is worked out about a predicate depends on the kinds of fact that it has. These count as
//! having every kind that a table could give them, so a case adds rows and nothing is lowered again.

use rustc_hash::FxHashMap;

use super::{Change, Shape, Side, Store};
use crate::data::{Dataset, FactTable, Role, ValueKind};
use crate::term::{Functor, Term};

const IDENTITY: &str = "\0case";

/// What is taken to hold of such a predicate, whatever facts it has now.
#[derive(Clone, Debug)]
pub struct Steady {
    pub shape: Shape,
    pub is_one_column: bool,
    pub has_stated_keys: bool,
}

#[derive(Debug, Default)]
pub(super) struct Cases {
    pub steady: FxHashMap<Functor, Steady>,
    /// What the cells of a column were, before they were withheld.
    pub kinds: FxHashMap<Functor, ValueKind>,
}

impl Store {
    pub fn steady(&self, functor: Functor) -> Option<&Steady> {
        let steady = &self.cases.steady;
        if steady.is_empty() { None } else { steady.get(&functor) }
    }

    /// Empties each loaded table whose first predicate is not shared. Its predicates keep their
    /// worlds and their keys' table.
    pub fn withhold_rows(&mut self, is_shared: impl Fn(Functor) -> bool) {
        for (identity, tables) in self.loaded_tables() {
            if tables.first().is_none_or(|it| is_shared(it.0)) {
                continue;
            }
            for &(functor, _) in &tables {
                let kind = self.column_kind(functor);
                self.cases.kinds.extend(kind.map(|kind| (functor, kind)));
            }
            self.replace_dataset(&identity, empty(tables));
        }
    }

    /// Makes these empty tables in place of those that were made before, and makes these
    /// predicates steady. Each says whether it can be refuted by a fact.
    pub fn lay_out(&mut self, tables: Vec<Vec<(Functor, Role)>>, steady: &[(Functor, bool)]) {
        self.cases.steady.clear();
        self.drop_loads(|load| load.identity.starts_with(IDENTITY));
        self.retain_declarations(|_| true);
        for (number, table) in tables.into_iter().enumerate() {
            self.add_dataset(format!("{IDENTITY}{number}"), Term::NIL, empty(table));
        }
        let held = |&(functor, is_refutable): &(Functor, bool)| {
            let mut shape = self.shape(functor);
            shape.has_clauses[Side::Proof.index()] = true;
            shape.has_clauses[Side::Refutation.index()] |= is_refutable;
            let is_one_column = self.has_data(functor) && self.is_one_column(functor);
            (
                functor,
                Steady { shape, is_one_column, has_stated_keys: self.has_stated_keys(functor) },
            )
        };
        self.cases.steady = steady.iter().map(held).collect();
        self.log.record(Change::Everything);
    }
}

fn empty(relations: Vec<(Functor, Role)>) -> Dataset {
    let relations = relations.into_iter().map(|(functor, role)| FactTable::empty(functor, role));
    Dataset { source: "case".to_owned(), relations: relations.collect() }
}
