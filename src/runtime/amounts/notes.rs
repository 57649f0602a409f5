//! What a query has assumed about blanks.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::term::Term;

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub enum Note {
    /// This atom of an input was taken not to hold. With an unbound key, it stands for every blank.
    Absent(Term),
    /// This atom's input was given its default.
    Default(Term),
    /// The blanks that left this list of expressions open were taken for absences.
    Doubt(Term),
}

/// The notes that were made in working out one amount.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct GroupId(usize);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Entry {
    Note(usize),
    Group(GroupId),
}

#[derive(Default)]
pub struct Notes {
    distinct: IndexSet<Note, FxBuildHasher>,
    made: Vec<Entry>,
    groups: Vec<Vec<Entry>>,
    /// How often a goal that was being watched has met a blank.
    pub blanks_met: i64,
    /// Whether a table was being filled when a blank was met.
    pub are_in_tables: bool,
    /// The same, at a time when nothing was taking blanks for absences.
    pub are_hidden_in_tables: bool,
}

impl Notes {
    pub fn bytes(&self) -> usize {
        self.distinct.capacity() * 4 * size_of::<Note>() + self.made.capacity() * size_of::<Entry>()
    }

    pub fn add(&mut self, note: Note) {
        self.made.push(Entry::Note(self.distinct.insert_full(note).0));
    }

    pub fn count(&self) -> usize {
        self.made.len()
    }

    /// Drops all but the first `count`: a search that only checked or explained has made them.
    pub fn truncate(&mut self, count: usize) {
        self.made.truncate(count);
    }

    /// Gathers all but the first `count`, so that they can be made again at one stroke.
    pub(super) fn group_from(&mut self, count: usize) -> Option<GroupId> {
        (count < self.made.len()).then(|| {
            let group = GroupId(self.groups.len());
            self.groups.push(self.made.split_off(count));
            self.made.push(Entry::Group(group));
            group
        })
    }

    pub(super) fn repeat(&mut self, group: GroupId) {
        self.made.push(Entry::Group(group));
    }

    /// All but the first `count`, each once, in the order that they were made.
    pub fn since(&self, count: usize) -> Vec<Note> {
        let (mut found, mut opened) =
            (IndexSet::<_, FxBuildHasher>::default(), FxHashSet::default());
        let mut pending: Vec<_> = self.made.iter().skip(count).rev().copied().collect();
        while let Some(entry) = pending.pop() {
            match entry {
                Entry::Note(index) => _ = found.insert(index),
                Entry::Group(group) if opened.insert(group) => {
                    pending.extend(self.groups[group.0].iter().rev())
                }
                Entry::Group(_) => {}
            }
        }
        found.into_iter().map(|index| self.distinct[index].clone()).collect()
    }
}
