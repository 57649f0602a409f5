//! Ways to read a predicate that spare a walk through all its loaded rows.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::datasets::RowsId;
use super::keys::comparable;
use super::slots::Content;
use super::{Clause, ClauseId, Side, Store};
use crate::data::FactTable;
use crate::term::{Functor, Term};

/// The rows of one relation that have each first argument. It is built when it is first wanted.
#[derive(Debug, Default)]
pub(super) struct RowIndex(OnceCell<FxHashMap<Term, SmallVec<[u32; 2]>>>);

impl RowIndex {
    fn rows_at(&self, relation: &FactTable, first: &Term) -> &[u32] {
        let build = || {
            let mut index = FxHashMap::<_, SmallVec<_>>::default();
            for row in 0..relation.len() {
                if let Some(key) = relation.args(row).next() {
                    index.entry(comparable(key)).or_default().push(row as u32);
                }
            }
            index
        };
        self.0.get_or_init(build).get(&comparable(first)).map_or(&[], SmallVec::as_slice)
    }
}

/// Equal for as long as a predicate's loaded rows give the same facts.
#[derive(Clone, PartialEq)]
pub struct RowsStamp {
    /// Each with its retracted rows.
    relations: Vec<(RowsId, FxHashSet<u32>)>,
    is_exact: bool,
}

impl Store {
    /// None if the predicate has no loaded rows, or a supposition hides any of its facts.
    pub fn rows_stamp(&self, functor: Functor) -> Option<RowsStamp> {
        let is_whole = Side::BOTH.iter().all(|&side| self.overlay.hidden_count(functor, side) == 0);
        let relations = self.datasets.relations_for(functor);
        let relations = relations.map(|(id, rows)| (id, rows.retracted.clone())).collect();
        let stamp = RowsStamp { relations, is_exact: self.exact_decimals() };
        (is_whole && self.has_data(functor)).then_some(stamp)
    }

    /// The facts of one side's loaded rows, hidden or not.
    pub fn loaded_facts(&self, functor: Functor, side: Side) -> impl Iterator<Item = Clause> {
        let relations = self.entries(functor, side).filter_map(|(_, entry)| match entry.content {
            Content::Rows(id) => Some(id),
            _ => None,
        });
        relations.flat_map(|id| self.datasets.facts(id, self.exact_decimals())).map(|it| it.1)
    }

    /// The side's other clauses: the written ones, and then the supposed.
    pub fn unloaded_clauses(&self, functor: Functor, side: Side) -> impl Iterator<Item = Clause> {
        let supposed = self.overlay.facts(functor).filter(move |(_, fact)| fact.side == side);
        self.written_clauses(functor, side).chain(supposed).map(|it| it.1)
    }

    /// As [`Store::clauses`], without the loaded rows that cannot match this ground first argument.
    pub fn clauses_at(
        &self,
        functor: Functor,
        side: Side,
        first: &Term,
    ) -> Vec<(ClauseId, Clause)> {
        let mut ids = Vec::new();
        for (slot, entry) in self.entries(functor, side) {
            match entry.content {
                Content::Rows(id) => {
                    let Some(rows) = self.datasets.relations.get(&id) else { continue };
                    let found = rows.index.rows_at(&rows.relation, first);
                    ids.extend(found.iter().map(|&row| id.of_row(row)));
                }
                _ => ids.push(self.slots.id(slot)),
            }
        }
        let stored = ids.into_iter().filter_map(|id| Some((id, self.clause(id)?)));
        stored.chain(self.overlay.facts(functor).filter(|(_, fact)| fact.side == side)).collect()
    }

    /// Whether nearly all of this side's clauses are loaded rows, so that `clauses_at` is quick.
    pub fn is_mostly_rows(&self, functor: Functor, side: Side) -> bool {
        const FEW: usize = 16;
        self.entries(functor, side).nth(FEW).is_none() && self.overlay.about(functor).len() <= FEW
    }
}
