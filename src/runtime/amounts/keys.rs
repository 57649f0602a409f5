//! The keys of each table, and the keys at which each column is blank.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::loaded::Loaded;
use crate::logic::{Constants, KeyPart, Logic, Passing, Place, Scrutiny};
use crate::store::{Change, Clause, Side, Store};
use crate::term::{Functor, Term, sym};

/// A key of one part is that term, and a longer one is its parts in braces.
pub type KeySet = IndexSet<Term, FxBuildHasher>;

/// The keys of one table. Its own rows come first.
#[derive(Clone)]
pub struct Table {
    pub keys: KeySet,
    pub rows: usize,
}

/// The values that one part of a key has, for each value of some other parts.
type Index = FxHashMap<Vec<Term>, Rc<Constants>>;

/// Each is worked out when it is first wanted.
#[derive(Default)]
pub struct Keys {
    tables: FxHashMap<Functor, Rc<Table>>,
    blanks: FxHashMap<Functor, Rc<[Term]>>,
    parts: FxHashMap<KeyPart, Rc<Constants>>,
    key_parts: FxHashMap<Vec<Place>, Option<KeyPart>>,
    shared_keys: FxHashMap<Vec<Passing<usize>>, Option<Passing<usize>>>,
    /// By a part of a key, and which of the other parts are known.
    indexes: FxHashMap<Passing<()>, Index>,
    examined: FxHashMap<(Vec<Place>, Scrutiny), bool>,
    named: FxHashMap<Vec<Place>, Rc<Constants>>,
    loaded: Loaded,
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
        self.tables.is_empty()
            && self.key_parts.is_empty()
            && self.named.is_empty()
            && self.examined.is_empty()
    }

    pub fn table(&mut self, store: &Store, table: Functor) -> Rc<Table> {
        let read = || {
            if let Some(keys) = self.loaded.table(store, table) {
                return keys;
            }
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
            if let Some(blanks) = self.loaded.blanks(store, [table, column], &all) {
                self.blanks.insert(column, blanks.clone());
                return Some((table, blanks));
            }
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

    /// The keys that a variable ranges over, if it is used as a key. What stands beside it is ground.
    pub fn of_passings(
        &mut self,
        logic: &mut Logic,
        passings: &[Passing<Term>],
    ) -> Option<Rc<Constants>> {
        let places: Vec<_> = passings.iter().map(|it| it.place).collect();
        let part = *self.key_parts.entry(places).or_insert_with_key(|it| logic.key_for(it));
        let in_rows = (part?.predicate.arity > 1).then(|| self.in_rows(logic, passings)).flatten();
        in_rows.or_else(|| Some(self.values(logic.store, part?)))
    }

    /// Only those that make a key together with the parts that are known, if there are any.
    fn in_rows(&mut self, logic: &mut Logic, passings: &[Passing<Term>]) -> Option<Rc<Constants>> {
        let mut known = KeySet::default();
        let numbered =
            passings.iter().map(|it| it.map(|arg| Some(known.insert_full(arg.clone()).0)));
        let shared = self.shared_keys.entry(numbered.collect());
        let shared = shared.or_insert_with_key(|it| logic.shared_key(it)).clone()?;
        let Place { predicate, position } = shared.place;
        let table = self.table(logic.store, predicate);
        let index = self.indexes.entry(shared.map(|_| Some(()))).or_insert_with(|| {
            let mut index = Index::default();
            for parts in table.keys.iter().map(|key| Self::parts(predicate, key)) {
                let others = parts.iter().zip(&shared.beside).filter(|it| it.1.is_some());
                let values = index.entry(others.map(|it| it.0.clone()).collect()).or_default();
                Rc::make_mut(values).insert(parts[position].clone());
            }
            index
        });
        let others: Vec<_> = shared.beside.iter().flatten().map(|&at| known[at].clone()).collect();
        Some(index.get(&others).cloned().unwrap_or_default())
    }

    /// Those keys, or else the constants that the program names in such places.
    pub fn subjects(&mut self, logic: &mut Logic, passings: &[Passing<Term>]) -> Rc<Constants> {
        self.of_passings(logic, passings)
            .unwrap_or_else(|| self.named(logic, passings.iter().map(|it| it.place).collect()))
    }

    pub fn named(&mut self, logic: &mut Logic, places: Vec<Place>) -> Rc<Constants> {
        self.named.entry(places).or_insert_with_key(|it| Rc::new(logic.named_for(it))).clone()
    }

    /// As [`Logic::examines`].
    pub fn is_examined(
        &mut self,
        logic: &mut Logic,
        places: Vec<Place>,
        scrutiny: Scrutiny,
    ) -> bool {
        let known = self.examined.entry((places, scrutiny));
        *known.or_insert_with_key(|(places, _)| logic.examines(places, scrutiny))
    }

    /// Gives the table whose keys may have changed, if there is one.
    pub(super) fn note_change(
        &mut self,
        store: &Store,
        change: Change,
        added: Option<&Clause>,
    ) -> Option<Functor> {
        self.named.clear();
        self.examined.clear();
        let (Change::Added { functor, .. } | Change::Removed { functor, .. }) = change else {
            *self = Self { loaded: std::mem::take(&mut self.loaded), ..Self::default() };
            return change
                .functor()
                .and_then(|it| store.key_of(it))
                .filter(|_| store.is_rulebook());
        };
        if added.is_none_or(|it| !it.is_fact()) && store.key_of(functor).is_none() {
            (self.key_parts, self.shared_keys) = Default::default();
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
            (self.shared_keys, self.indexes) = Default::default();
        }
        (!is_same).then_some(table)
    }
}
