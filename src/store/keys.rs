//! The keys of a table, as a `key(Table)` input needs them: from rows, facts and stated keys.

use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::columns::KeyRows;
use super::{Side, Store};
use crate::data::KeySpelling;
use crate::term::{Functor, Symbol, Term};

/// The keys of one table that are in no row.
#[derive(Clone, Debug, Default)]
struct Stated {
    keys: IndexSet<Term, FxBuildHasher>,
    spelling: Option<KeySpelling>,
}

impl Stated {
    fn insert(&mut self, key: &Term) {
        let spelling = KeySpelling::of(key);
        self.spelling = Some(self.spelling.map_or(spelling, |it| it.joined(spelling)));
        self.keys.insert(comparable(key));
    }
}

/// Keeps the check of one asserted fact from reading every other. It follows added facts, and any
/// other change empties it.
#[derive(Debug, Default)]
pub(super) struct KeyCache(RefCell<(u64, FxHashMap<Functor, Rc<Stated>>)>);

/// The keys of one table.
pub struct TableKeys<'s> {
    rows: Vec<KeyRows<'s>>,
    stated: Rc<Stated>,
}

impl TableKeys<'_> {
    pub fn contains(&self, key: &Term) -> bool {
        let key = comparable(key);
        self.rows.iter().any(|rows| rows.contains(&key)) || self.stated.keys.contains(&key)
    }

    /// Those of the rows first. A key that two loads give comes twice.
    pub fn iter(&self) -> impl Iterator<Item = &Term> {
        let is_new = |key: &&Term| !self.rows.iter().any(|rows| rows.contains(key));
        self.rows.iter().flat_map(KeyRows::iter).chain(self.stated.keys.iter().filter(is_new))
    }
}

/// One term for a decimal, whether it was read as a float or exactly.
pub(super) fn comparable(key: &Term) -> Term {
    match key {
        Term::Float(_) => super::decimals::with_exact_decimals(key),
        _ => key.clone(),
    }
}

impl Store {
    /// None while the table has no key, and where a rule may give more.
    pub fn table_keys(&self, table: Symbol) -> Option<TableKeys<'_>> {
        let table = Functor::new(table, 1);
        if self.rules(table).any(|(_, rule)| rule.side == Side::Proof) {
            return None;
        }
        let keys = TableKeys { rows: self.key_rows(table, None), stated: self.stated(table) };
        let has_any = keys.iter().next().is_some();
        has_any.then_some(keys)
    }

    /// How a cell must be read to give one of the table's keys. `incoming` is the identity of a
    /// load under way, with the spelling of the keys that it gives this table.
    pub fn key_spelling(
        &self,
        table: Symbol,
        incoming: Option<(&str, Option<KeySpelling>)>,
    ) -> Option<KeySpelling> {
        let (table, (replaced, own)) = (Functor::new(table, 1), incoming.unzip());
        let loaded = self.key_rows(table, replaced).into_iter().filter_map(|it| it.spelling());
        match loaded.chain(own.flatten()).reduce(KeySpelling::joined) {
            // Keys that are text may look like numbers, and must not be read as ones.
            Some(KeySpelling::Text) => Some(KeySpelling::Text),
            rows => rows.into_iter().chain(self.stated(table).spelling).reduce(KeySpelling::joined),
        }
    }

    fn stated(&self, table: Functor) -> Rc<Stated> {
        let (version, tables) = &mut *self.key_cache.0.borrow_mut();
        if std::mem::replace(version, self.log.version) != self.log.version {
            tables.clear();
        }
        let gather = || {
            let facts = self.written_clauses(table, Side::Proof).chain(self.overlay.facts(table));
            let facts = facts.filter(|(_, it)| it.is_fact() && it.side == Side::Proof);
            let atoms = facts.map(|(_, fact)| fact.head).chain(self.stated_keys(table));
            let mut stated = Stated::default();
            for atom in atoms.filter(Term::is_ground) {
                atom.args().iter().for_each(|key| stated.insert(key));
            }
            Rc::new(stated)
        };
        tables.entry(table).or_insert_with(gather).clone()
    }

    /// Follows a ground fact that is about to be added and logged.
    pub(super) fn note_keys(&self, functor: Functor, side: Side, head: &Term) {
        let (version, tables) = &mut *self.key_cache.0.borrow_mut();
        if tables.is_empty() || *version != self.log.version {
            return;
        }
        *version += 1;
        let table = match self.key_of(functor).filter(|&table| table != functor) {
            None if side == Side::Refutation => return,
            table => table.unwrap_or(functor),
        };
        if let (Some(stated), Some(key)) = (tables.get_mut(&table), head.args().first()) {
            Rc::make_mut(stated).insert(key);
        }
    }
}
