//! The keys of each table, and the keys at which each column is blank.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::logic::{Constants, KeyPart, Logic, Place};
use crate::store::{Change, Clause, Side, Store};
use crate::term::{Functor, Term, sym};

/// A key of one part is that term, and a longer one is its parts in braces.
pub type KeySet = IndexSet<Term, FxBuildHasher>;

/// The keys of one table. Its own rows come first.
pub struct Table {
    pub keys: KeySet,
    pub rows: usize,
}

/// Each is worked out when it is first wanted.
#[derive(Default)]
pub struct Keys {
    tables: FxHashMap<Functor, Rc<Table>>,
    blanks: FxHashMap<Functor, Rc<[Term]>>,
    parts: FxHashMap<KeyPart, Rc<Constants>>,
    key_parts: FxHashMap<Vec<Place>, Option<KeyPart>>,
    named: FxHashMap<Vec<Place>, Rc<Constants>>,
}

impl Keys {
    /// The key that the first arguments of an atom make.
    pub fn key(table: Functor, args: &[Term]) -> Term {
        match &args[..table.arity] {
            [only] => only.clone(),
            parts => Term::new(sym::CURLY, parts.iter().cloned()),
        }
    }

    /// The inverse of [`Keys::key`].
    pub fn parts(table: Functor, key: &Term) -> &[Term] {
        if table.arity == 1 { std::slice::from_ref(key) } else { key.args() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.tables.is_empty() && self.key_parts.is_empty() && self.named.is_empty()
    }

    pub fn table(&mut self, store: &Store, table: Functor) -> Rc<Table> {
        let read = || {
            let rows = store
                .clauses(table, Side::Proof)
                .filter(|(_, row)| row.is_fact() && row.head.is_ground());
            let mut keys: KeySet = rows.map(|(_, row)| Self::key(table, row.head.args())).collect();
            let rows = keys.len();
            keys.extend(store.stated_keys(table).map(|atom| Self::key(table, atom.args())));
            Rc::new(Table { keys, rows })
        };
        self.tables.entry(table).or_insert_with(read).clone()
    }

    /// The keys of its table for which a column has no fact. None if it has no table.
    pub fn blanks(&mut self, store: &Store, column: Functor) -> Option<(Functor, Rc<[Term]>)> {
        let table = store.key_of(column)?;
        if !self.blanks.contains_key(&column) {
            let all = self.table(store, table);
            let mut is_filled = vec![false; all.keys.len()];
            for (_, fact) in Side::BOTH.into_iter().flat_map(|side| store.clauses(column, side)) {
                all.keys
                    .get_index_of(&Self::key(table, fact.head.args()))
                    .inspect(|&at| is_filled[at] = true);
            }
            let blanks = all.keys.iter().zip(is_filled).filter(|it| !it.1).map(|it| it.0.clone());
            self.blanks.insert(column, blanks.collect());
        }
        Some((table, self.blanks.get(&column)?.clone()))
    }

    /// The values that one part of a table's keys has.
    pub fn values(&mut self, store: &Store, part: KeyPart) -> Rc<Constants> {
        let (Place { predicate, position }, table) = (part, self.table(store, part.predicate));
        let read = || {
            Rc::new(
                table
                    .keys
                    .iter()
                    .map(|key| Self::parts(predicate, key)[position].clone())
                    .collect(),
            )
        };
        self.parts.entry(part).or_insert_with(read).clone()
    }

    /// The keys that a variable in these places ranges over, if it is used as a key.
    pub fn of_places(&mut self, logic: &mut Logic, places: &[Place]) -> Option<Rc<Constants>> {
        if !self.key_parts.contains_key(places) {
            self.key_parts.insert(places.to_vec(), logic.key_for(places));
        }
        Some(self.values(logic.store, self.key_parts[places]?))
    }

    /// Those keys, or else the constants that the program names in such places.
    pub fn subjects(&mut self, logic: &mut Logic, places: &[Place]) -> Rc<Constants> {
        self.of_places(logic, places).unwrap_or_else(|| {
            self.named
                .entry(places.to_vec())
                .or_insert_with(|| Rc::new(logic.named_for(places)))
                .clone()
        })
    }

    /// Gives the table whose keys may have changed, if there is one.
    pub(super) fn note_change(
        &mut self,
        store: &Store,
        change: Change,
        added: Option<&Clause>,
    ) -> Option<Functor> {
        self.named.clear();
        let (Change::Added { functor, .. } | Change::Removed { functor, .. }) = change else {
            *self = Self::default();
            return change
                .functor()
                .and_then(|it| store.key_of(it))
                .filter(|_| store.is_rulebook());
        };
        if added.is_none_or(|it| !it.is_fact()) && store.key_of(functor).is_none() {
            self.key_parts.clear();
        }
        self.blanks.remove(&functor);
        let table =
            store.key_of(functor).or(self.tables.contains_key(&functor).then_some(functor))?;
        let is_same = match added {
            _ if table == functor => false,
            _ if !store.is_rulebook() => true,
            Some(fact) => {
                // A table that is read only now has the new key already, but not among its rows.
                let was_read = self.tables.contains_key(&table);
                let keys = self.table(store, table);
                keys.keys
                    .get_index_of(&Self::key(table, fact.head.args()))
                    .is_some_and(|at| was_read || at < keys.rows)
            }
            None => self.tables.get(&table).is_some_and(|it| it.rows == it.keys.len()),
        };
        if !is_same {
            (self.tables, self.blanks, self.parts, self.key_parts) = Default::default();
        }
        (!is_same).then_some(table)
    }
}
