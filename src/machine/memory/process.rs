//! The size of the whole process, as the operating system sees it.

use std::time::{Duration, Instant};

use memory_stats::memory_stats;

/// A reading costs a few system calls, and little can be allocated in this time.
const FRESH_FOR: Duration = Duration::from_millis(4);
/// For the pages of the program's own code, which become resident as they are first run.
const GRACE: usize = 16 << 20;
/// What may be added after the limit was passed: the next goal, too, may run code for the first time.
const ROOM_TO_RECOVER: usize = 4 << 20;

pub(super) struct Gauge {
    resident_at_start: usize,
    mapped_at_start: usize,
    /// What `ulimit -v` allows.
    address_space: usize,
    read_at: Option<Instant>,
    /// By how many bytes the process was too large at the last reading.
    excess: usize,
    excused: usize,
}

impl Gauge {
    /// None where the operating system does not tell.
    pub fn new() -> Option<Self> {
        let now = memory_stats()?;
        Some(Self {
            resident_at_start: now.physical_mem,
            mapped_at_start: now.virtual_mem,
            address_space: address_space().unwrap_or(usize::MAX),
            read_at: None,
            excess: 0,
            excused: 0,
        })
    }

    /// The rest of the address space is for the spare room of vectors, and for the collector.
    pub fn largest_limit(&self) -> usize {
        self.address_space.saturating_sub(self.mapped_at_start) / 10 * 7
    }

    /// `counted` is what the machine knows of. The limit is passed by an eighth more than it,
    /// since the machine's own check, which can collect garbage first, should come sooner.
    pub fn is_full(&mut self, counted: usize, limit: usize) -> bool {
        if self.read_at.is_none_or(|at| at.elapsed() > FRESH_FOR)
            && let Some(now) = memory_stats()
        {
            let grown = now.physical_mem.saturating_sub(self.resident_at_start);
            // What nobody counts may be one vector that is about to double.
            let soon_mapped = now.virtual_mem + grown.saturating_sub(counted) + counted / 8;
            self.excess = (grown.saturating_sub(limit + limit / 8 + GRACE))
                .max(soon_mapped.saturating_sub(self.address_space));
            self.excused = if self.excess == 0 { 0 } else { self.excused };
            self.read_at = Some(Instant::now());
        }
        self.excess > self.excused
    }

    pub fn excuse(&mut self, limit: usize) {
        self.excused = self.excess + limit / 64 + ROOM_TO_RECOVER;
    }

    /// Memory has just been handed back.
    pub fn expire(&mut self) {
        self.read_at = None;
    }
}

#[cfg(unix)]
fn address_space() -> Option<usize> {
    rustix::process::getrlimit(rustix::process::Resource::As).current?.try_into().ok()
}

#[cfg(not(unix))]
fn address_space() -> Option<usize> {
    None
}
