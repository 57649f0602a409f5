//! Steps, time and Ctrl-C.
//!
//! Each call burns one drop of the heap's fuel. Every limit is checked when that runs out.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use super::{Checked, Error, Exception, Machine};

const CALLS_BETWEEN_CHECKS: u64 = 2048;
/// A built-in may walk the whole heap. The limits are checked once this many cells may have been.
const CELLS_BETWEEN_CHECKS: usize = 1 << 26;
/// How long a wait goes on between two looks at the limits.
pub const NAP: Duration = Duration::from_millis(20);

/// What one query may spend, over all its solutions.
#[derive(Clone, Copy, Default, Debug)]
pub struct Quota {
    pub steps: Option<u64>,
    pub deadline: Option<Instant>,
}

#[derive(Default)]
pub(super) struct Meter {
    /// Of the queries that are running; `steps` is the count of inferences at which to stop.
    pub limits: Quota,
    pub interrupt: Arc<AtomicBool>,
    /// How many cells built-ins may have walked since the last check.
    walked: usize,
}

impl Quota {
    pub(super) fn within(self, outer: Self) -> Self {
        let steps = self.steps.into_iter().chain(outer.steps).min();
        Self { steps, deadline: self.deadline.into_iter().chain(outer.deadline).min() }
    }
}

impl Machine {
    /// Setting this flag stops the run with [`Exception::Interrupted`], which clears it.
    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.meter.interrupt)
    }

    /// Makes whatever stops the other machine stop this one.
    pub fn share_interrupt_flag(&mut self, other: &Self) {
        self.meter.interrupt = other.interrupt_flag();
    }

    /// For a long loop in Rust: checks Ctrl-C, the running query's deadline, and memory.
    pub fn poll(&mut self) -> Checked<()> {
        self.check_time()?;
        self.check_memory()
    }

    /// Counts work that a built-in did as so many calls.
    pub fn count_steps(&mut self, steps: u64) {
        self.heap.fuel -= steps as i64;
    }

    /// As [`Machine::poll`], for a built-in that counts its steps: checks their limit too.
    pub fn poll_with_steps(&mut self) -> Checked<()> {
        if self.meter.limits.steps.is_some_and(|allowed| self.inferences() > allowed) {
            return Err(Exception::StepLimit);
        }
        self.poll()
    }

    /// Runs work that cannot be interrupted on a thread of its own. On Ctrl-C or at the deadline
    /// the thread is left to finish unheard.
    pub fn wait_for<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Checked<T> {
        let (sender, receiver) = mpsc::channel();
        let thread = std::thread::Builder::new().spawn(move || _ = sender.send(work()));
        thread.map_err(|_| Error::Resource("threads"))?;
        loop {
            match receiver.recv_timeout(NAP) {
                Err(mpsc::RecvTimeoutError::Timeout) => self.check_time()?,
                result => return result.map_err(|_| Error::Resource("threads").into()),
            }
        }
    }

    pub(super) fn check_time(&self) -> Checked<()> {
        if self.meter.interrupt.swap(false, Ordering::Relaxed) {
            return Err(Exception::Interrupted);
        }
        match self.meter.limits.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Exception::TimeLimit),
            _ if self.bounds.are_in_use => self.check_time_bounds(),
            _ => Ok(()),
        }
    }

    /// How many calls the machine has made.
    pub fn inferences(&self) -> u64 {
        (self.heap.fuel_issued - self.heap.fuel) as u64
    }

    /// After a built-in, which counts as one call however much it did.
    #[inline(always)]
    pub(super) fn note_work(&mut self) {
        self.meter.walked += self.top();
        if self.meter.walked > CELLS_BETWEEN_CHECKS {
            self.heap.drain_fuel();
        }
        self.note_growth();
    }

    /// Counts a step at which no registers hold terms, such as a retry.
    #[inline(always)]
    pub(super) fn tick(&mut self) -> Checked<()> {
        self.heap.fuel -= 1;
        if self.heap.fuel < 0 { self.refuel(0) } else { Ok(()) }
    }

    /// Checks every limit, and collects garbage if it is due. `live` registers hold terms.
    #[cold]
    #[inline(never)]
    pub(super) fn refuel(&mut self, live: usize) -> Checked<()> {
        self.heap.drain_fuel();
        self.meter.walked = 0;
        self.check_time()?;
        let allowed = self.meter.limits.steps.unwrap_or(u64::MAX);
        let mut left = allowed.checked_sub(self.inferences()).ok_or(Exception::StepLimit)?;
        if self.bounds.are_in_use {
            left = left.min(self.calls_within_bounds()?);
            // Under a bound on depth every call comes here.
            if left == 0 && !self.inferences().is_multiple_of(64) {
                return Ok(());
            }
        }
        self.tend_memory(live)?;
        // One unification may walk the whole heap too, so a large heap is checked more often.
        let calls =
            ((16 * CELLS_BETWEEN_CHECKS / self.top()) as u64).clamp(256, CALLS_BETWEEN_CHECKS);
        self.heap.add_fuel(left.min(calls) as i64);
        Ok(())
    }
}
