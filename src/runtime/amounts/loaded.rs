//! What loaded rows say of keys and blanks, kept for as long as the rows stay the same.
//!
//! A fact that adds a key then costs as much as the program's facts do, however long the table is.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::keys::{KeySet, Keys, Table};
use crate::store::{Clause, RowsStamp, Side, Store};
use crate::term::{Functor, Term};

/// A table as it was last read.
struct LoadedTable {
    stamp: RowsStamp,
    /// How many of its first keys are those of loaded rows.
    count: usize,
    table: Rc<Table>,
}

struct LoadedColumn {
    /// The table's, and its own.
    stamps: [RowsStamp; 2],
    /// The table's loaded keys for which it has no cell.
    blanks: Vec<Term>,
    /// The keys of its cells that are in none of the table's rows.
    others: FxHashSet<Term>,
}

#[derive(Default)]
pub(super) struct Loaded {
    tables: FxHashMap<Functor, LoadedTable>,
    columns: FxHashMap<Functor, LoadedColumn>,
}

impl Loaded {
    /// None unless the table's own clauses are loaded rows, and perhaps suppositions after them.
    pub fn table(&mut self, store: &Store, table: Functor) -> Option<Rc<Table>> {
        let is_plain = store.written_clauses(table, Side::Proof).next().is_none();
        let stamp = store.rows_stamp(table).filter(|_| is_plain)?;
        let key = |fact: Clause| Keys::key(table, fact.head.args());
        let mut keys = match self.tables.remove(&table).filter(|it| it.stamp == stamp) {
            Some(last) => {
                let mut keys = Rc::unwrap_or_clone(last.table).keys;
                keys.truncate(last.count);
                keys
            }
            None => store.loaded_facts(table, Side::Proof).map(key).collect::<KeySet>(),
        };
        let count = keys.len();
        let supposed = store.unloaded_clauses(table, Side::Proof);
        keys.extend(supposed.filter(|it| it.head.is_ground()).map(key));
        let rows = keys.len();
        keys.extend(store.stated_keys(table).map(|atom| Keys::key(table, atom.args())));
        let read = Rc::new(Table { keys, rows });
        self.tables.insert(table, LoadedTable { stamp, count, table: read.clone() });
        Some(read)
    }

    /// The keys of `all` for which the column has no fact. None unless [`Loaded::table`] gave `all`.
    pub fn blanks(
        &mut self,
        store: &Store,
        [table, column]: [Functor; 2],
        all: &Rc<Table>,
    ) -> Option<Rc<[Term]>> {
        let loaded = self.tables.get(&table).filter(|it| Rc::ptr_eq(&it.table, all))?;
        let stamps = [loaded.stamp.clone(), store.rows_stamp(column)?];
        let key = |fact: Clause| Keys::key(table, fact.head.args());
        if self.columns.get(&column).is_none_or(|it| it.stamps != stamps) {
            let (mut is_filled, mut others) = (vec![false; loaded.count], FxHashSet::default());
            let cells = Side::BOTH.into_iter().flat_map(|side| store.loaded_facts(column, side));
            for key in cells.map(key) {
                match all.keys.get_index_of(&key).and_then(|at| is_filled.get_mut(at)) {
                    Some(is_filled) => *is_filled = true,
                    None => _ = others.insert(key),
                }
            }
            let blanks = all.keys.iter().zip(is_filled).filter(|it| !it.1).map(|it| it.0.clone());
            self.columns.insert(column, LoadedColumn { stamps, blanks: blanks.collect(), others });
        }
        let cells = self.columns.get(&column)?;
        let stated = Side::BOTH.into_iter().flat_map(|side| store.unloaded_clauses(column, side));
        let stated: FxHashSet<Term> = stated.map(key).collect();
        let added = all.keys.get_range(loaded.count..)?.iter();
        let unfilled = cells.blanks.iter().chain(added.filter(|it| !cells.others.contains(*it)));
        Some(unfilled.filter(|it| !stated.contains(*it)).cloned().collect())
    }
}
