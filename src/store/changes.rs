//! The log of what has changed, for whoever keeps compiled code in step with the store.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::{ClauseId, Side};
use crate::term::Functor;

/// An assert or a retract makes one.
pub type Changes = SmallVec<[Change; 1]>;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Change {
    /// A later change of the same batch may already have removed the clause.
    Added {
        functor: Functor,
        side: Side,
        id: ClauseId,
        at_front: bool,
    },
    Removed {
        functor: Functor,
        side: Side,
        id: ClauseId,
    },
    /// Its declarations changed, or too many of its clauses to list.
    Redefined(Functor),
    /// The preset, the strategy or the reading of decimals changed, or the store was emptied.
    Everything,
}

/// A batch lists this many changes one by one. After that it only names their predicates.
const DETAILED: usize = 64;

#[derive(Debug, Default)]
pub(super) struct Log {
    details: Changes,
    /// Each with its position in the order of redefinition.
    redefined: FxHashMap<Functor, usize>,
    everything: bool,
    /// How many changes there have ever been.
    pub version: u64,
}

impl Log {
    pub fn record(&mut self, change: Change) {
        self.version += 1;
        match (change, change.functor()) {
            _ if self.everything => {}
            (_, None) => {
                *self = Self { everything: true, version: self.version, ..Self::default() }
            }
            (Change::Added { .. } | Change::Removed { .. }, _) if self.details.len() < DETAILED => {
                self.details.push(change);
            }
            (_, Some(functor)) => {
                let position = self.redefined.len();
                self.redefined.entry(functor).or_insert(position);
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.details.is_empty() && self.redefined.is_empty() && !self.everything
    }

    pub fn take(&mut self) -> Changes {
        let emptied = Self { version: self.version, ..Self::default() };
        let Self { mut details, redefined, everything, .. } = std::mem::replace(self, emptied);
        if everything {
            return smallvec![Change::Everything];
        }
        if !redefined.is_empty() {
            details.retain(|change| change.functor().is_none_or(|f| !redefined.contains_key(&f)));
            let mut functors = Vec::from_iter(redefined);
            functors.sort_unstable_by_key(|&(_, position)| position);
            details.extend(functors.into_iter().map(|(functor, _)| Change::Redefined(functor)));
        }
        details
    }
}

impl Change {
    pub fn functor(self) -> Option<Functor> {
        match self {
            Self::Added { functor, .. } | Self::Removed { functor, .. } => Some(functor),
            Self::Redefined(functor) => Some(functor),
            Self::Everything => None,
        }
    }
}
