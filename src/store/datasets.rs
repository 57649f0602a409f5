//! Loaded data. Its facts stay in their columns, and become clauses only while they are read.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::decimals::{with_exact_decimals, with_float_decimals};
use super::slots::{Content, Entry, Slot};
use super::{Change, Clause, ClauseId, Origin, Side, SourceId, Store, World};
use crate::data::{Dataset, EarlierColumn, FactTable, Role};
use crate::term::{Functor, Symbol, Term};

/// Set in the [`ClauseId`] of a row, above its relation's number and its own.
const ROW_MARK: u64 = 1 << 58;

/// Names one loaded relation, and is never used again for another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(super) struct RowsId(u32);

impl RowsId {
    pub fn of_row(self, row: u32) -> ClauseId {
        ClauseId(ROW_MARK | u64::from(self.0) << 32 | u64::from(row))
    }
}

#[derive(Debug)]
pub(super) struct Rows {
    pub relation: FactTable,
    file: Symbol,
    slot: Slot,
    /// The keys of its table, if that has any.
    keys: Option<RowsId>,
    /// Whether its decimals were read as rationals.
    is_exact: bool,
    /// The rows that give no fact any more.
    pub retracted: FxHashSet<u32>,
    /// Those of them that an input's type has refused.
    pub refused: FxHashSet<u32>,
    /// The row of each first argument, once one has been looked up as a key.
    pub key_index: OnceCell<FxHashMap<Term, u32>>,
    pub index: super::keyed::RowIndex,
}

#[derive(Debug)]
pub(super) struct Load {
    pub identity: String,
    goal: Term,
    pub owner: Option<SourceId>,
    relations: Vec<RowsId>,
}

#[derive(Debug, Default)]
pub(super) struct Datasets {
    pub loads: Vec<Load>,
    pub relations: BTreeMap<RowsId, Rows>,
    /// The relations of each predicate, oldest first.
    by_predicate: FxHashMap<Functor, Vec<RowsId>>,
    relations_made: u32,
}

fn side_of(relation: &FactTable) -> Side {
    if relation.role == Role::No { Side::Refutation } else { Side::Proof }
}

impl Rows {
    fn head(&self, row: usize, exact: bool) -> Term {
        let head = self.relation.head(row);
        match (self.is_exact, exact) {
            (false, true) => with_exact_decimals(&head),
            (true, false) => with_float_decimals(&head),
            _ => head,
        }
    }

    fn fact(&self, row: u32, exact: bool) -> Option<Clause> {
        let (relation, index) = (&self.relation, row as usize);
        (index < relation.len() && !self.retracted.contains(&row)).then(|| {
            let origin = Origin::Row { file: self.file, row: relation.source_row(index) };
            Clause::fact(self.head(index, exact), side_of(relation), origin)
        })
    }
}

impl Datasets {
    pub fn locate(id: ClauseId) -> Option<(RowsId, u32)> {
        let place = id.0.checked_sub(ROW_MARK)?;
        Some((RowsId((place >> 32) as u32), place as u32))
    }

    pub fn fact(&self, id: ClauseId, exact: bool) -> Option<Clause> {
        let (rows, row) = Self::locate(id)?;
        self.relations.get(&rows)?.fact(row, exact)
    }

    pub fn facts(&self, id: RowsId, exact: bool) -> impl Iterator<Item = (ClauseId, Clause)> {
        self.relations.get(&id).into_iter().flat_map(move |rows| {
            let fact = move |row| Some((id.of_row(row), rows.fact(row, exact)?));
            (0..rows.relation.len() as u32).filter_map(fact)
        })
    }

    /// Forgets a relation, and says how many facts it still had.
    pub fn discard(&mut self, id: RowsId) -> usize {
        let Some(Rows { relation, retracted, .. }) = self.relations.remove(&id) else { return 0 };
        self.by_predicate.entry(relation.functor).or_default().retain(|&other| other != id);
        relation.len() - retracted.len()
    }

    /// Each predicate that has loaded data, with the world that this gives it.
    pub fn worlds(&self) -> impl Iterator<Item = (Functor, Option<World>)> {
        self.relations.values().map(|Rows { relation, .. }| {
            let world = match relation.role {
                Role::Key => Some(World::Closed),
                Role::Yes | Role::No => Some(World::Open),
                Role::Value => Some(World::Functional),
                Role::Rows => None,
            };
            (relation.functor, world)
        })
    }

    pub fn relations_for(&self, functor: Functor) -> impl Iterator<Item = (RowsId, &Rows)> {
        let ids = self.by_predicate.get(&functor).into_iter().flatten();
        ids.filter_map(|&id| Some((id, self.relations.get(&id)?)))
    }

    /// Whether the load of this identity made the relation.
    pub fn is_part_of(&self, id: RowsId, identity: &str) -> bool {
        let mut loads = self.loads.iter().filter(|load| load.identity == identity);
        loads.any(|load| load.relations.binary_search(&id).is_ok())
    }

    fn keys_of(&self, rows: &Rows) -> Option<&FactTable> {
        Some(&self.relations.get(&rows.keys?)?.relation)
    }

    fn relations_of<'a>(&'a self, load: &'a Load) -> impl Iterator<Item = &'a Rows> {
        load.relations.iter().filter_map(|id| self.relations.get(id))
    }
}

impl Store {
    /// Replaces any earlier load of the same `identity`. `goal` loads it again from any folder.
    /// The data belongs to the file being consulted, if any.
    pub fn add_dataset(&mut self, identity: String, goal: Term, dataset: Dataset) {
        self.drop_loads(|load| load.identity == identity);
        let file = Symbol::new(&dataset.source);
        let has_keys = dataset.relations.first().is_some_and(|first| first.role == Role::Key);
        let keys = has_keys.then_some(RowsId(self.datasets.relations_made));
        let relations =
            dataset.relations.into_iter().map(|rows| self.add_rows(rows, file, keys)).collect();
        self.datasets.loads.push(Load { identity, goal, owner: self.sources.current, relations });
        self.retain_declarations(|_| true);
    }

    /// Puts a new reading of a load's file in place of the old one. Retracted rows stay retracted.
    pub fn replace_dataset(&mut self, identity: &str, dataset: Dataset) {
        let loads = &self.datasets.loads;
        let Some(position) = loads.iter().position(|it| it.identity == identity) else { return };
        let (goal, owner) = (loads[position].goal.clone(), loads[position].owner);
        let cell = |rows: &Rows, row: u32| {
            (rows.relation.functor.name, rows.relation.source_row(row as usize))
        };
        let retracted: FxHashSet<_> = (self.datasets.relations_of(&loads[position]))
            .flat_map(|rows| {
                rows.retracted.difference(&rows.refused).map(move |&row| cell(rows, row))
            })
            .collect();
        let outer = self.set_owner(owner);
        self.add_dataset(identity.to_owned(), goal, dataset);
        self.set_owner(outer);
        self.datasets.loads[position..].rotate_right(1);
        if retracted.is_empty() {
            return;
        }
        for id in self.datasets.loads[position].relations.clone() {
            let Some(rows) = self.datasets.relations.get(&id) else { continue };
            let is_gone = |&row: &u32| retracted.contains(&cell(rows, row));
            let gone: Vec<_> = (0..rows.relation.len() as u32).filter(is_gone).collect();
            gone.into_iter().for_each(|row| _ = self.remove(id.of_row(row)));
        }
    }

    /// The identity and the relations of each load. A table's key comes first.
    pub fn loaded_tables(&self) -> Vec<(String, Vec<(Functor, Role)>)> {
        let table = |load: &Load| {
            let relations = self.datasets.relations_of(load).map(|it| &it.relation);
            (load.identity.clone(), relations.map(|it| (it.functor, it.role)).collect())
        };
        self.datasets.loads.iter().map(table).collect()
    }

    /// The identity of each load of data.
    pub fn dataset_identities(&self) -> FxHashSet<&str> {
        self.datasets.loads.iter().map(|load| &*load.identity).collect()
    }

    fn add_rows(&mut self, relation: FactTable, file: Symbol, keys: Option<RowsId>) -> RowsId {
        let id = RowsId(self.datasets.relations_made);
        self.datasets.relations_made += 1;
        let side = side_of(&relation);
        let (predicate, known) = Self::mention(&mut self.predicates, relation.functor);
        let (content, origin) = (Content::Rows(id), Origin::Row { file, row: 0 });
        let entry = Entry { content, predicate, side, origin, owner: None, has_decimals: false };
        let slot = self.slots.insert(entry);
        self.slots.link(&mut known.chains[side.index()], slot, false);
        known.clause_counts[side.index()] += relation.len();
        self.log.record(Change::Redefined(relation.functor));
        self.datasets.by_predicate.entry(relation.functor).or_default().push(id);
        let rows = Rows {
            relation,
            file,
            slot,
            keys,
            is_exact: self.exact_decimals(),
            retracted: FxHashSet::default(),
            refused: FxHashSet::default(),
            key_index: OnceCell::new(),
            index: Default::default(),
        };
        self.datasets.relations.insert(id, rows);
        id
    }

    pub(super) fn drop_loads(&mut self, doomed: impl Fn(&Load) -> bool) {
        let loads: Vec<_> = self.datasets.loads.extract_if(.., |load| doomed(load)).collect();
        let rows = loads.iter().flat_map(|load| self.datasets.relations_of(load));
        for slot in rows.map(|rows| rows.slot).collect::<Vec<_>>() {
            if let Some((functor, _)) = self.remove_slot(slot) {
                self.log.record(Change::Redefined(functor));
            }
        }
    }

    pub(super) fn remove_row(&mut self, id: ClauseId) -> Option<(Functor, Side)> {
        let (rows, row) = Datasets::locate(id)?;
        let Rows { relation, retracted, .. } = self.datasets.relations.get_mut(&rows)?;
        if row as usize >= relation.len() || !retracted.insert(row) {
            return None;
        }
        let side = side_of(relation);
        self.predicates.get_mut(&relation.functor)?.clause_counts[side.index()] -= 1;
        Some((relation.functor, side))
    }

    pub fn has_data(&self, functor: Functor) -> bool {
        self.datasets.relations_for(functor).next().is_some()
    }

    /// The goal of each load of data, with the file that it belongs to.
    pub fn data_loads(&self) -> impl Iterator<Item = (&Term, Option<SourceId>)> {
        self.datasets.loads.iter().map(|load| (&load.goal, load.owner))
    }

    /// The rows of loaded data that have been removed since.
    pub fn retracted_rows(&self) -> impl Iterator<Item = Term> {
        let exact = self.exact_decimals();
        self.datasets.relations.values().flat_map(move |rows| {
            let mut retracted =
                Vec::from_iter(rows.retracted.difference(&rows.refused).map(|&row| row as usize));
            retracted.sort_unstable();
            retracted
                .into_iter()
                .map(move |row| side_of(&rows.relation).literal(rows.head(row, exact)))
        })
    }

    /// The key predicate, such as `person/1` or `person_year/2`, of the loaded table that this
    /// predicate is a column of. The column's first arguments are that key. A key predicate is its
    /// own key.
    pub fn key_of(&self, functor: Functor) -> Option<Functor> {
        let mut relations = self.datasets.relations_for(functor);
        relations.find_map(|(_, rows)| Some(self.datasets.keys_of(rows)?.functor))
    }

    /// What the tables give for a column, but for the one that a load of `identity` replaces.
    pub fn earlier_columns(&self, functor: Functor, identity: &str) -> Vec<EarlierColumn<'_>> {
        let datasets = &self.datasets;
        let others =
            datasets.relations_for(functor).filter(|(id, _)| !datasets.is_part_of(*id, identity));
        let columns = others.filter_map(|(_, rows)| {
            let (source, keys) = (rows.file.name(), datasets.keys_of(rows)?);
            Some(EarlierColumn { source, keys, facts: &rows.relation })
        });
        columns.collect()
    }
}
