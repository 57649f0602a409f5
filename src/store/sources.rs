//! The consulted files, and how consulting one again replaces what came from it.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::{Change, ClauseId, Origin, Side, Store};
use crate::term::{Functor, Symbol, sym};

/// Counted from 1, so that a clause's optional source takes no more room.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct SourceId(NonZeroU32);

impl SourceId {
    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// A consulted file.
#[derive(Clone, Debug)]
pub struct Source {
    /// Absolute, with links resolved, so that one file has one path.
    pub path: PathBuf,
    /// Whether it is waiting to be consulted, for the first time or again.
    pub is_stale: bool,
    /// It and each file that it included, with the time of its last change when it was read.
    pub read: Vec<(PathBuf, Option<SystemTime>)>,
    /// The module that it was loaded into.
    pub module: Symbol,
    /// While it is consulted again: the other clauses that stood after its own.
    followers: Vec<ClauseId>,
}

#[derive(Debug, Default)]
pub(super) struct Sources {
    files: Vec<Source>,
    /// The file being consulted.
    pub current: Option<SourceId>,
}

impl Store {
    /// In the order that they were first consulted.
    pub fn consulted(&self) -> impl Iterator<Item = &Source> {
        self.sources.files.iter().filter(|source| !source.read.is_empty())
    }

    pub fn source(&self, path: &Path) -> Option<&Source> {
        self.sources.files.iter().find(|source| source.path == path)
    }

    fn source_id(&mut self, path: &Path) -> SourceId {
        let files = &mut self.sources.files;
        let position = files.iter().position(|source| source.path == path).unwrap_or_else(|| {
            files.push(Source {
                path: path.into(),
                is_stale: true,
                read: vec![],
                module: sym::USER,
                followers: vec![],
            });
            files.len() - 1
        });
        SourceId(NonZeroU32::MIN.saturating_add(position as u32))
    }

    pub fn mark_stale(&mut self, path: &Path) {
        let id = self.source_id(path);
        self.sources.files[id.index()].is_stale = true;
    }

    /// Hands the clauses that belong to no file over to the file that they were just saved in,
    /// so that consulting it does not add them a second time.
    pub fn adopt(&mut self, path: &Path) {
        let id = self.source_id(path);
        self.slots.entries_mut().for_each(|entry| entry.owner = entry.owner.or(Some(id)));
        self.adopt_goals(id);
    }

    /// Makes `owner` the file that new clauses, declarations and data belong to, and returns the
    /// one that was.
    pub fn set_owner(&mut self, owner: Option<SourceId>) -> Option<SourceId> {
        std::mem::replace(&mut self.sources.current, owner)
    }

    /// Takes away whatever came from this file before.
    pub fn begin_source(&mut self, path: &Path, module: Symbol) -> SourceId {
        let id = self.source_id(path);
        let mut followers = Vec::new();
        for functor in self.functors().collect::<Vec<_>>() {
            for side in Side::BOTH {
                self.remove_owned(id, functor, side, &mut followers);
            }
        }
        self.drop_loads(|load| load.owner == Some(id));
        self.retain_declarations(|declared| declared.owner != Some(id));
        let source = &mut self.sources.files[id.index()];
        (source.followers, source.module) = (followers, module);
        source.read.clear();
        source.is_stale = false;
        id
    }

    fn remove_owned(
        &mut self,
        source: SourceId,
        functor: Functor,
        side: Side,
        followers: &mut Vec<ClauseId>,
    ) {
        let entries = self.entries(functor, side);
        let owned = entries.map(|(slot, entry)| (slot, entry.owner == Some(source)));
        for (slot, is_owned) in owned.skip_while(|(_, is_owned)| !is_owned).collect::<Vec<_>>() {
            if is_owned {
                self.remove_slot(slot);
                self.log.record(Change::Redefined(functor));
            } else {
                followers.push(self.slots.id(slot));
            }
        }
    }

    /// Notes that the file being consulted has read this one.
    pub fn note_read(&mut self, path: &Path, modified: Option<SystemTime>) {
        let current = self.sources.current.and_then(|id| self.sources.files.get_mut(id.index()));
        if let Some(source) = current {
            source.read.push((path.to_owned(), modified));
        }
    }

    /// Where the predicate's first clause stands, if it is from another file than the one being
    /// consulted, and that one has added none.
    pub fn origin_in_other_file(&self, functor: Functor) -> Option<Origin> {
        let (current, known) = (self.sources.current?, self.known(functor)?);
        let last = known.chains.map(|chain| self.slots.last(chain));
        let is_own = last.iter().flatten().any(|entry| entry.owner == Some(current));
        let is_other = last.iter().flatten().any(|entry| entry.owner.is_some());
        self.first_origin(functor).filter(|_| is_other && !is_own)
    }

    /// Puts the file's new clauses where its old ones stood.
    pub fn end_source(&mut self, id: SourceId) {
        let Some(source) = self.sources.files.get_mut(id.index()) else { return };
        for follower in std::mem::take(&mut source.followers) {
            self.slots.find(follower).and_then(|slot| self.move_to_back(slot));
        }
    }
}
