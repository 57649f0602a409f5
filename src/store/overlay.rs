//! What a report supposes. It lies over the program, which stays as it was: a search sees both,
//! and a listing or a saved file only the program.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Change, Clause, ClauseId, Shape, Side, Store, World};
use crate::term::{Functor, Term};

/// The last of the numbers that a clause may have, far above those of the store's own.
const FIRST_ID: u64 = (1 << 59) - (1 << 40);

#[derive(Clone, Debug)]
pub enum Supposition {
    Fact(Clause),
    World(Functor, World),
    /// That it is declared with `table`.
    Table(Functor),
    /// That a stored ground fact is not there.
    Hidden(Functor, Side, ClauseId),
}

#[derive(Debug, Default)]
pub(super) struct Overlay {
    by_predicate: IndexMap<Functor, Vec<(ClauseId, Supposition)>, FxBuildHasher>,
    /// The predicate of each, oldest first.
    order: Vec<Functor>,
    hidden: FxHashSet<ClauseId>,
    made: u64,
}

impl Overlay {
    pub fn functors(&self) -> impl Iterator<Item = Functor> {
        self.by_predicate.keys().copied()
    }

    pub fn about(&self, functor: Functor) -> &[(ClauseId, Supposition)] {
        self.by_predicate.get(&functor).map_or(&[], Vec::as_slice)
    }

    pub fn facts(&self, functor: Functor) -> impl Iterator<Item = (ClauseId, Clause)> {
        self.about(functor).iter().filter_map(|(id, supposition)| match supposition {
            Supposition::Fact(fact) => Some((*id, fact.clone())),
            _ => None,
        })
    }

    pub fn fact(&self, id: ClauseId) -> Option<Clause> {
        self.functors().flat_map(|it| self.facts(it)).find(|it| it.0 == id).map(|it| it.1)
    }

    #[inline]
    pub fn hides(&self, id: ClauseId) -> bool {
        !self.hidden.is_empty() && self.hidden.contains(&id)
    }

    pub fn hidden_count(&self, functor: Functor, side: Side) -> usize {
        let about = self.about(functor).iter();
        about.filter(|it| matches!(it.1, Supposition::Hidden(_, own, _) if own == side)).count()
    }

    pub fn holds_id(id: ClauseId) -> bool {
        id.0 >= FIRST_ID
    }

    pub fn world(&self, functor: Functor) -> Option<World> {
        self.about(functor).iter().rev().find_map(|(_, supposition)| match supposition {
            Supposition::World(_, world) => Some(*world),
            _ => None,
        })
    }

    pub fn has_table(&self, functor: Functor) -> bool {
        self.about(functor).iter().any(|it| matches!(it.1, Supposition::Table(_)))
    }

    pub fn widen(&self, functor: Functor, mut shape: Shape) -> Shape {
        for (_, Clause { head, side, .. }) in self.facts(functor) {
            shape.has_clauses[Side::index(side)] = true;
            shape.has_open_fact |= !head.is_ground();
            shape.has_compound_fact |= head.args().iter().any(Term::is_compound);
        }
        shape
    }
}

impl Store {
    /// How many suppositions there are, to [`Store::withdraw_to`] later.
    pub fn supposed(&self) -> usize {
        self.overlay.order.len()
    }

    pub fn suppose(&mut self, supposition: Supposition) {
        let id = ClauseId(FIRST_ID + self.overlay.made);
        let (functor, change) = match &supposition {
            Supposition::World(functor, _) | Supposition::Table(functor) => {
                (*functor, Change::Redefined(*functor))
            }
            &Supposition::Hidden(functor, side, id) => {
                self.overlay.hidden.insert(id);
                (functor, Change::Removed { functor, side, id })
            }
            Supposition::Fact(fact) => {
                let (functor, side) = (fact.functor(), fact.side);
                (functor, Change::Added { functor, side, id, at_front: false })
            }
        };
        self.log.record(change);
        self.overlay.made += 1;
        self.overlay.order.push(functor);
        self.overlay.by_predicate.entry(functor).or_default().push((id, supposition));
    }

    /// Keeps only the oldest `count` suppositions.
    pub fn withdraw_to(&mut self, count: usize) {
        let Overlay { by_predicate, order, hidden, .. } = &mut self.overlay;
        for functor in order.drain(count.min(order.len())..).rev() {
            self.log.record(match by_predicate.get_mut(&functor).and_then(Vec::pop) {
                Some((id, Supposition::Fact(fact))) => {
                    Change::Removed { functor, side: fact.side, id }
                }
                // Were it only added again, it would come last among the answers.
                Some((_, Supposition::Hidden(_, _, id))) => {
                    hidden.remove(&id);
                    Change::Redefined(functor)
                }
                _ => Change::Redefined(functor),
            });
        }
        by_predicate.retain(|_, own| !own.is_empty());
    }
}
