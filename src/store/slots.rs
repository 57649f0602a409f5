//! Where clauses are kept: reusable slots, linked into one chain for each side of a predicate.

use super::{ClauseId, Origin, Side, SourceId, VarNames};
use crate::term::Term;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) struct Slot(u32);

const NO_SLOT: Slot = Slot(u32::MAX);
/// A slot that has been reused this often is retired, so that no [`ClauseId`] comes back.
const GENERATIONS: u32 = 1 << 26;

#[derive(Debug)]
pub(super) enum Content {
    GroundFact(Term),
    Rule(Box<OpenClause>),
    /// All the facts of one relation of loaded data.
    Rows(super::datasets::RowsId),
}

impl Content {
    /// With its slot. Loaded rows are counted with their data.
    pub fn bytes(&self) -> usize {
        size_of::<Link>() * 3 / 2
            + match self {
                Self::GroundFact(head) => head.bytes(),
                Self::Rule(rule) => {
                    2 * size_of::<OpenClause>() + rule.head.bytes() + rule.body.bytes()
                }
                Self::Rows(_) => return 0,
            }
    }
}

/// A clause with a body or a variable.
#[derive(Debug)]
pub(super) struct OpenClause {
    pub head: Term,
    pub body: Term,
    pub names: VarNames,
    /// Its key in the predicate's ordered map of rules.
    pub rank: i64,
    pub is_amount: bool,
    pub is_single_sided: bool,
}

#[derive(Debug)]
pub(super) struct Entry {
    pub content: Content,
    /// The predicate's position in the store.
    pub predicate: u32,
    pub side: Side,
    pub origin: Origin,
    /// The file that takes it away when it is consulted again.
    pub owner: Option<SourceId>,
    /// Its floats were written as decimals, which are exact when the flag says so.
    pub has_decimals: bool,
}

#[derive(Debug)]
struct Link {
    entry: Option<Entry>,
    generation: u32,
    previous: Slot,
    next: Slot,
}

/// The two ends of a doubly linked list of slots.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chain {
    first: Slot,
    last: Slot,
}

impl Default for Chain {
    fn default() -> Self {
        Self { first: NO_SLOT, last: NO_SLOT }
    }
}

#[derive(Debug, Default)]
pub(super) struct Slots {
    links: Vec<Link>,
    free: Vec<Slot>,
}

impl Slots {
    /// The entry is in no chain until it is linked.
    pub fn insert(&mut self, entry: Entry) -> Slot {
        let slot = self.free.pop().unwrap_or_else(|| {
            self.links.push(Link { entry: None, generation: 0, previous: NO_SLOT, next: NO_SLOT });
            Slot(self.links.len() as u32 - 1)
        });
        self.links[slot.0 as usize].entry = Some(entry);
        slot
    }

    /// The slot must already be unlinked.
    pub fn release(&mut self, slot: Slot) -> Option<Entry> {
        let link = self.link_mut(slot)?;
        let entry = link.entry.take()?;
        link.generation += 1;
        if link.generation < GENERATIONS {
            self.free.push(slot);
        }
        Some(entry)
    }

    pub fn link(&mut self, chain: &mut Chain, slot: Slot, at_front: bool) {
        let (previous, next) =
            if at_front { (NO_SLOT, chain.first) } else { (chain.last, NO_SLOT) };
        self.join(chain, previous, slot);
        self.join(chain, slot, next);
    }

    pub fn unlink(&mut self, chain: &mut Chain, slot: Slot) {
        let Link { previous, next, .. } = self.links[slot.0 as usize];
        self.join(chain, previous, next);
    }

    fn join(&mut self, chain: &mut Chain, left: Slot, right: Slot) {
        *self.link_mut(left).map_or(&mut chain.first, |link| &mut link.next) = right;
        *self.link_mut(right).map_or(&mut chain.last, |link| &mut link.previous) = left;
    }

    fn link_mut(&mut self, slot: Slot) -> Option<&mut Link> {
        self.links.get_mut(slot.0 as usize)
    }

    pub fn last(&self, chain: Chain) -> Option<&Entry> {
        self.get(chain.last)
    }

    pub fn walk(&self, chain: Chain) -> impl Iterator<Item = (Slot, &Entry)> {
        let mut next = chain.first;
        std::iter::from_fn(move || {
            let link = self.links.get(next.0 as usize)?;
            Some((std::mem::replace(&mut next, link.next), link.entry.as_ref()?))
        })
    }

    pub fn get(&self, slot: Slot) -> Option<&Entry> {
        self.links.get(slot.0 as usize)?.entry.as_ref()
    }

    pub fn get_mut(&mut self, slot: Slot) -> Option<&mut Entry> {
        self.link_mut(slot)?.entry.as_mut()
    }

    /// Every clause, but no rows of data: those belong to their load.
    pub fn entries_mut(&mut self) -> impl Iterator<Item = &mut Entry> {
        let entries = self.links.iter_mut().filter_map(|link| link.entry.as_mut());
        entries.filter(|entry| !matches!(entry.content, Content::Rows(_)))
    }

    pub fn id(&self, slot: Slot) -> ClauseId {
        ClauseId(u64::from(self.links[slot.0 as usize].generation) << 32 | u64::from(slot.0))
    }

    /// The slot of a clause that is still there.
    pub fn find(&self, id: ClauseId) -> Option<Slot> {
        let link = self.links.get(id.0 as u32 as usize)?;
        (u64::from(link.generation) == id.0 >> 32).then_some(Slot(id.0 as u32))
    }
}
