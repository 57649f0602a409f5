//! Loaded columns as inputs: their types, their keys, and the rows whose value a type refuses.

use rustc_hash::FxHashMap;

use super::datasets::{Datasets, Rows};
use super::keys::comparable;
use super::{Change, ClauseId, Preset, Side, Store};
use crate::data::{InputType, KeySpelling, Role, ValueKind};
use crate::term::{Functor, Term};

/// The keys that one load gives a table.
pub(super) struct KeyRows<'s>(&'s Rows);

impl<'s> KeyRows<'s> {
    fn all(&self) -> impl Iterator<Item = (u32, &'s Term)> + use<'s> {
        let relation = &self.0.relation;
        (0..relation.len()).filter_map(|row| Some((row as u32, relation.args(row).next()?)))
    }

    pub fn iter(&self) -> impl Iterator<Item = &'s Term> + use<'s> {
        let retracted = &self.0.retracted;
        self.all().filter(|(row, _)| !retracted.contains(row)).map(|(_, key)| key)
    }

    pub fn contains(&self, key: &Term) -> bool {
        let index = || FxHashMap::from_iter(self.all().map(|(row, key)| (comparable(key), row)));
        let row = self.0.key_index.get_or_init(index).get(key);
        row.is_some_and(|row| !self.0.retracted.contains(row))
    }

    /// A column has one type, so its first cell speaks for all.
    pub fn spelling(&self) -> Option<KeySpelling> {
        self.all().next().map(|(_, key)| KeySpelling::of(key))
    }
}

impl Store {
    /// The type that a column for this predicate is read by: an input's, or an amount's categories.
    pub fn column_type(&self, functor: Functor) -> Option<InputType> {
        self.input(functor).map(|input| input.of_type.clone()).or_else(|| {
            let names = self.categories(functor).filter(|_| self.preset() != Preset::Prolog)?;
            Some(InputType { kind: ValueKind::OneOf(names.clone()), is_optional: false })
        })
    }

    /// What the cells of a loaded value column with no declaration are. None if all are blank, and
    /// where two tables give it cells of different kinds.
    pub fn column_kind(&self, functor: Functor) -> Option<ValueKind> {
        if let Some(kind) = self.cases.kinds.get(&functor) {
            return Some(kind.clone());
        }
        let relations = self.datasets.relations_for(functor).map(|(_, rows)| &rows.relation);
        let filled = relations.filter(|it| it.role == Role::Value && it.len() > 0);
        let kinds = filled.filter_map(|it| it.args(0).last()).map(KeySpelling::of);
        match kinds.reduce(KeySpelling::joined).filter(|_| self.column_type(functor).is_none())? {
            KeySpelling::Number => {
                Some(ValueKind::Number { is_whole: false, low: None, high: None })
            }
            KeySpelling::Date => Some(ValueKind::Date { first: None, last: None }),
            KeySpelling::Text => Some(ValueKind::Text),
            KeySpelling::Mixed => None,
        }
    }

    /// Without those of the load that has the identity `replaced`.
    pub(super) fn key_rows(&self, table: Functor, replaced: Option<&str>) -> Vec<KeyRows<'_>> {
        let relations = self.datasets.relations_for(table).filter(|(id, rows)| {
            matches!(rows.relation.role, Role::Key | Role::Rows | Role::Yes)
                && replaced.is_none_or(|identity| !self.datasets.is_part_of(*id, identity))
        });
        relations.map(|(_, rows)| KeyRows(rows)).collect()
    }

    /// The predicate's loaded rows whose last argument passes the test.
    pub fn rows_where(&self, functor: Functor, test: impl Fn(&Term) -> bool) -> Vec<ClauseId> {
        let mut found = Vec::new();
        for (id, Rows { relation, retracted, .. }) in self.datasets.relations_for(functor) {
            let passes = |&row: &u32| {
                relation.last_arg(row as usize).is_some_and(&test) && !retracted.contains(&row)
            };
            found.extend((0..relation.len() as u32).filter(passes).map(|row| id.of_row(row)));
        }
        found
    }

    /// Takes a row away for its value. The program has not retracted it, and it may come back.
    pub fn refuse_row(&mut self, id: ClauseId) {
        if let Some((rows, row)) = Datasets::locate(id)
            && self.remove(id)
            && let Some(rows) = self.datasets.relations.get_mut(&rows)
        {
            rows.refused.insert(row);
        }
    }

    /// The predicate's refused rows, each with its last argument.
    pub fn refused_rows(&self, functor: Functor) -> impl Iterator<Item = (ClauseId, &Term)> {
        self.datasets.relations_for(functor).flat_map(|(id, rows)| {
            let valued = move |&row| Some((id.of_row(row), rows.relation.last_arg(row as usize)?));
            rows.refused.iter().filter_map(valued)
        })
    }

    /// Undoes [`Store::refuse_row`].
    pub fn readmit_row(&mut self, id: ClauseId) {
        if let Some((rows, row)) = Datasets::locate(id)
            && let Some(rows) = self.datasets.relations.get_mut(&rows)
            && rows.refused.remove(&row)
            && let Some(known) = self.predicates.get_mut(&rows.relation.functor)
        {
            rows.retracted.remove(&row);
            known.clause_counts[Side::Proof.index()] += 1;
            self.log.record(Change::Redefined(rows.relation.functor));
        }
    }
}
