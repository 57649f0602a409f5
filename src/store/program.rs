//! The store itself: adding, removing and reading clauses.

use std::cell::Cell;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::changes::{Changes, Log};
use super::datasets::Datasets;
use super::declarations::Declarations;
use super::keys::KeyCache;
use super::modules::Modules;
use super::overlay::Overlay;
use super::predicate::{Predicate, Properties};
use super::rulebook::Rulebook;
use super::slots::{Content, Entry, OpenClause, Slot, Slots};
use super::sources::Sources;
use super::{Change, Clause, ClauseId, Origin, Shape, Side};
use crate::term::{Functor, Term};

/// Where a new clause goes among those of its predicate.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Place {
    First,
    Last,
}

/// The user's program.
#[derive(Debug, Default)]
pub struct Store {
    pub(super) predicates: IndexMap<Functor, Predicate, FxBuildHasher>,
    pub(super) slots: Slots,
    pub(super) declarations: Declarations,
    pub(super) rulebook: Rulebook,
    pub(super) datasets: Datasets,
    pub(super) cases: super::cases::Cases,
    pub(super) key_cache: KeyCache,
    pub(super) sources: Sources,
    /// The exact head and body of each clause with a decimal that a float does not determine.
    pub(super) exact_readings: FxHashMap<Slot, [Term; 2]>,
    pub(super) modules: Modules,
    /// The body of each rule in which some name means a predicate of another name.
    pub(super) resolved_bodies: FxHashMap<Slot, Term>,
    pub(super) overlay: Overlay,
    pub(super) log: Log,
    clause_bytes: usize,
    /// Where the last lookup ended: each assert or retract asks about its predicate many times.
    last_asked: Cell<usize>,
}

impl Store {
    #[inline]
    pub(super) fn known(&self, functor: Functor) -> Option<&Predicate> {
        match self.predicates.get_index(self.last_asked.get()) {
            Some((&last, known)) if last == functor => Some(known),
            _ => self.predicates.get_full(&functor).map(|(index, _, known)| {
                self.last_asked.set(index);
                known
            }),
        }
    }

    /// The predicates that have clauses or declarations, in order of first mention.
    pub fn functors(&self) -> impl Iterator<Item = Functor> {
        let own = self.predicates.iter().filter(|(_, known)| known.is_defined()).map(|it| *it.0);
        let is_new = |it: &Functor| !self.predicates.get(it).is_some_and(Predicate::is_defined);
        own.chain(self.overlay.functors().filter(is_new))
    }

    /// Whether the predicate has clauses or any declaration.
    #[inline]
    pub fn defines(&self, functor: Functor) -> bool {
        self.known(functor).is_some_and(Predicate::is_defined)
            || !self.overlay.about(functor).is_empty()
            || self.steady(functor).is_some()
    }

    /// Roughly how much memory the program takes.
    pub fn bytes(&self) -> usize {
        self.clause_bytes + self.predicates.len() * 2 * size_of::<Predicate>()
    }

    pub fn shape(&self, functor: Functor) -> Shape {
        if let Some(steady) = self.steady(functor) {
            return steady.shape;
        }
        self.overlay.widen(functor, self.known(functor).map(Predicate::shape).unwrap_or_default())
    }

    /// Whether the clauses that prove it are written with `=>`.
    pub fn is_single_sided(&self, functor: Functor) -> bool {
        self.known(functor).is_some_and(|known| known.single_sided > 0)
    }

    pub fn clause_count(&self, functor: Functor, side: Side) -> usize {
        self.known(functor).map_or(0, |known| known.clause_counts[side.index()])
            + self.overlay.facts(functor).filter(|(_, fact)| fact.side == side).count()
            - self.overlay.hidden_count(functor, side)
    }

    pub(super) fn properties(&self, functor: Functor) -> Properties {
        self.known(functor).map(|known| known.properties).unwrap_or_default()
    }

    pub(super) fn entries(
        &self,
        functor: Functor,
        side: Side,
    ) -> impl Iterator<Item = (Slot, &Entry)> {
        let chain = self.known(functor).map(|known| known.chains[side.index()]);
        self.slots.walk(chain.unwrap_or_default())
    }

    /// One side's clauses in order, rows of loaded data included.
    pub fn clauses(
        &self,
        functor: Functor,
        side: Side,
    ) -> impl Iterator<Item = (ClauseId, Clause)> {
        self.entries(functor, side)
            .flat_map(|(slot, entry)| {
                let rows = match entry.content {
                    Content::Rows(rows) => Some(self.datasets.facts(rows, self.exact_decimals())),
                    _ => None,
                };
                self.identified(slot).into_iter().chain(rows.into_iter().flatten())
            })
            .filter(|(id, _)| !self.overlay.hides(*id))
            .chain(self.overlay.facts(functor).filter(move |(_, fact)| fact.side == side))
    }

    /// One side's clauses in order, without the rows of loaded data.
    pub fn written_clauses(
        &self,
        functor: Functor,
        side: Side,
    ) -> impl Iterator<Item = (ClauseId, Clause)> {
        self.entries(functor, side).filter_map(|(slot, _)| self.identified(slot))
    }

    /// The clauses of both sides that have a body or a variable. Ground facts cost nothing here.
    pub fn rules(&self, functor: Functor) -> impl Iterator<Item = (ClauseId, Clause)> {
        let slots = self.known(functor).into_iter().flat_map(|known| known.rules.values());
        let supposed = self.overlay.facts(functor).filter(|(_, fact)| !fact.head.is_ground());
        slots.filter_map(|&slot| self.identified(slot)).chain(supposed)
    }

    pub fn rule_count(&self, functor: Functor) -> usize {
        self.known(functor).map_or(0, |known| known.rules.len())
            + self.overlay.facts(functor).filter(|(_, fact)| !fact.head.is_ground()).count()
    }

    /// Where the predicate's first clause or row came from.
    pub fn first_origin(&self, functor: Functor) -> Option<Origin> {
        Side::BOTH.into_iter().find_map(|side| Some(self.entries(functor, side).next()?.1.origin))
    }

    /// None once the clause has been removed.
    pub fn clause(&self, id: ClauseId) -> Option<Clause> {
        if Overlay::holds_id(id) {
            return self.overlay.fact(id);
        } else if self.overlay.hides(id) {
            return None;
        }
        match self.slots.find(id) {
            Some(slot) => self.read(slot),
            None => self.datasets.fact(id, self.exact_decimals()),
        }
    }

    fn identified(&self, slot: Slot) -> Option<(ClauseId, Clause)> {
        Some((self.slots.id(slot), self.read(slot)?))
    }

    fn read(&self, slot: Slot) -> Option<Clause> {
        let mut clause = self.read_written(slot)?;
        if !clause.is_fact()
            && let Some(body) = self.resolved_bodies.get(&slot)
        {
            clause.body = body.clone();
        }
        Some(clause)
    }

    pub(super) fn read_written(&self, slot: Slot) -> Option<Clause> {
        let &Entry { ref content, side, origin, has_decimals, .. } = self.slots.get(slot)?;
        let clause = match content {
            Content::GroundFact(head) => Clause::fact(head.clone(), side, origin),
            Content::Rule(rule) => {
                let (head, body) = (rule.head.clone(), rule.body.clone());
                Clause {
                    head,
                    side,
                    body,
                    names: rule.names.clone(),
                    origin,
                    is_amount: rule.is_amount,
                    is_single_sided: rule.is_single_sided,
                }
            }
            Content::Rows(_) => return None,
        };
        Some(if has_decimals && self.exact_decimals() {
            self.exactly(slot, clause)
        } else {
            clause
        })
    }

    /// A clause from a file belongs to the file being consulted.
    pub fn add(&mut self, clause: Clause, place: Place) -> ClauseId {
        let (functor, is_fact, at_front) =
            (clause.functor(), clause.is_fact(), place == Place::First);
        let Clause { head, side, body, names, origin, is_amount, is_single_sided } = clause;
        let is_ground_fact = is_fact && head.is_ground();
        if is_ground_fact {
            self.note_keys(functor, side, &head);
        }
        self.note_module(functor);
        let (position, known) = Self::mention(&mut self.predicates, functor);
        let mut rank = None;
        let content = if is_ground_fact {
            Content::GroundFact(head)
        } else {
            let rank = *rank.insert(known.outer_rank(at_front));
            Content::Rule(Box::new(OpenClause {
                head,
                body,
                names,
                rank,
                is_amount,
                is_single_sided,
            }))
        };
        known.asserted |= origin == Origin::Asserted;
        known.tally(&content, side, 1);
        self.clause_bytes += content.bytes();
        let owner = self.sources.current.filter(|_| matches!(origin, Origin::File { .. }));
        let entry =
            Entry { content, predicate: position, side, origin, owner, has_decimals: false };
        let slot = self.slots.insert(entry);
        self.slots.link(&mut known.chains[side.index()], slot, at_front);
        known.rules.extend(rank.map(|rank| (rank, slot)));
        let id = self.slots.id(slot);
        self.log.record(Change::Added { functor, side, id, at_front });
        if is_amount {
            self.count_amount(1);
        }
        id
    }

    pub(super) fn mention(
        predicates: &mut IndexMap<Functor, Predicate, FxBuildHasher>,
        functor: Functor,
    ) -> (u32, &mut Predicate) {
        let entry = predicates.entry(functor);
        (entry.index() as u32, entry.or_default())
    }

    /// Whether the clause was still there.
    pub fn remove(&mut self, id: ClauseId) -> bool {
        let removed = match self.slots.find(id) {
            Some(slot) => self.remove_slot(slot),
            None => self.remove_row(id),
        };
        let Some((functor, side)) = removed else { return false };
        self.log.record(Change::Removed { functor, side, id });
        true
    }

    pub(super) fn remove_slot(&mut self, slot: Slot) -> Option<(Functor, Side)> {
        let &Entry { predicate, side, .. } = self.slots.get(slot)?;
        let (functor, known) = self.predicates.get_index_mut(predicate as usize)?;
        self.slots.unlink(&mut known.chains[side.index()], slot);
        let entry = self.slots.release(slot)?;
        known.tally(&entry.content, side, -1);
        self.clause_bytes -= entry.content.bytes();
        let functor = *functor;
        let is_amount = matches!(&entry.content, Content::Rule(rule) if rule.is_amount);
        match entry.content {
            Content::GroundFact(_) => {}
            Content::Rule(rule) => {
                known.rules.remove(&rule.rank);
                self.resolved_bodies.remove(&slot);
            }
            Content::Rows(rows) => known.clause_counts[side.index()] -= self.datasets.discard(rows),
        }
        if entry.has_decimals {
            self.exact_readings.remove(&slot);
        }
        if is_amount {
            self.count_amount(-1);
        }
        Some((functor, side))
    }

    pub(super) fn move_to_back(&mut self, slot: Slot) -> Option<()> {
        let entry = self.slots.get_mut(slot)?;
        let (functor, known) = self.predicates.get_index_mut(entry.predicate as usize)?;
        if let Content::Rule(rule) = &mut entry.content {
            known.rules.remove(&rule.rank);
            rule.rank = known.outer_rank(false);
            known.rules.insert(rule.rank, slot);
        }
        let chain = &mut known.chains[entry.side.index()];
        self.slots.unlink(chain, slot);
        self.slots.link(chain, slot, false);
        self.log.record(Change::Redefined(*functor));
        Some(())
    }

    /// Defines the predicate as a dynamic one, as `assert` does.
    pub fn make_dynamic(&mut self, functor: Functor) {
        self.note_module(functor);
        let (_, known) = Self::mention(&mut self.predicates, functor);
        if !std::mem::replace(&mut known.asserted, true) {
            self.log.record(Change::Redefined(functor));
        }
    }

    /// Undoes [`Store::make_dynamic`] for a predicate that has lost its last clause.
    pub fn forget_if_empty(&mut self, functor: Functor) {
        if let Some(known) = self.predicates.get_mut(&functor)
            && known.clause_counts == [0, 0]
            && std::mem::take(&mut known.asserted)
        {
            self.log.record(Change::Redefined(functor));
        }
    }

    /// Removes the clauses of both sides and the declarations.
    pub fn abolish(&mut self, functor: Functor) {
        let entries = Side::BOTH.into_iter().flat_map(|side| self.entries(functor, side));
        for slot in entries.map(|(slot, _)| slot).collect::<Vec<_>>() {
            self.remove_slot(slot);
        }
        if let Some(known) = self.predicates.get_mut(&functor) {
            known.asserted = false;
        }
        self.retain_declarations(|declared| declared.declaration.functor() != Some(functor));
        self.log.record(Change::Redefined(functor));
    }

    /// Forgets the whole program. The chosen preset and strategy stay.
    pub fn clear(&mut self) {
        for functor in self.functors().collect::<Vec<_>>() {
            self.abolish(functor);
        }
        self.retain_declarations(|_| false);
        self.predicates.clear();
        self.modules = Modules::default();
        self.datasets.loads.clear();
        self.sources = Sources::default();
        self.log.record(Change::Everything);
    }

    pub fn has_changes(&self) -> bool {
        !self.log.is_empty()
    }

    /// What has changed since the last call.
    pub fn take_changes(&mut self) -> Changes {
        self.log.take()
    }
}
