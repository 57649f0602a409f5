//! A set of tuples of terms, up to the names of their variables, in order of insertion.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::machine::memory::make_room;
use crate::machine::{Cell, Exception, Heap};

/// A set this small is searched without a hash table.
const SMALL: usize = 6;

#[derive(Default)]
pub(in crate::machine) struct VariantSet {
    /// A block for each tuple, one after another.
    cells: Vec<Cell>,
    ends: Vec<u32>,
    /// Each tuple's number, with its hash, so that growing reads no tuple.
    positions: HashTable<(u32, u32)>,
}

/// The table takes its tag from the top bits and its bucket from the bottom ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl VariantSet {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.cells) + 16 * self.len()
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> &[Cell] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.cells[start as usize..self.ends[index] as usize]
    }

    /// Gives the tuple's number and whether it is new. `variable` is shown each of its variables.
    #[inline]
    pub fn insert(
        &mut self,
        heap: &mut Heap,
        roots: &[Cell],
        variable: impl FnMut(Cell),
    ) -> Result<(usize, bool), Exception> {
        let start = self.cells.len();
        make_room(&mut self.cells, 0);
        self.cells.extend(roots.iter().map(|&root| heap.resolve(root)));
        if self.cells[start..].iter().any(|cell| cell.is_pointer()) {
            self.cells.truncate(start);
            heap.write_variant(roots, &mut self.cells, variable)?;
        }
        let block = &self.cells[start..];
        let is_same = |index: usize| self.get(index).iter().eq(block);
        let hash = FxBuildHasher.hash_one(block) as u32;
        let found = if self.len() <= SMALL {
            (0..self.len()).find(|&index| is_same(index))
        } else {
            let is_entry = |it: &(u32, u32)| it.1 == hash && is_same(it.0 as usize);
            self.positions.find(spread(hash), is_entry).map(|it| it.0 as usize)
        };
        if let Some(index) = found {
            self.cells.truncate(start);
            return Ok((index, false));
        }
        self.ends.push(self.cells.len() as u32);
        if self.len() > SMALL {
            for index in self.positions.len()..self.len() {
                let hash = FxBuildHasher.hash_one(self.get(index)) as u32;
                self.positions.insert_unique(spread(hash), (index as u32, hash), |it| spread(it.1));
            }
        }
        Ok((self.len() - 1, true))
    }

    /// Keeps only some tuples. Nothing may be inserted afterwards.
    pub fn retain(&mut self, keep: impl Fn(usize) -> bool) {
        self.select((0..self.len()).filter(|&index| keep(index)));
    }

    /// The same, for these tuples in this order.
    pub fn select(&mut self, kept: impl Iterator<Item = usize>) {
        let old = std::mem::take(self);
        for index in kept {
            self.cells.extend_from_slice(old.get(index));
            self.ends.push(self.cells.len() as u32);
        }
    }

    /// Frees what only insertion needs.
    pub fn seal(&mut self) {
        self.positions = HashTable::new();
    }
}
