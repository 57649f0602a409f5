//! A predicate's clauses by their first argument, without a walk through its loaded rows.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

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

impl Store {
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
