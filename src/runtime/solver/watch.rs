//! Lets the long work of a report say how far it is, and be stopped.

use std::time::Instant;

use super::{CancelHandle, Error, Solver};
use crate::machine::Exception;
use crate::runtime::Progress;

#[derive(Clone)]
pub struct Watch {
    cancel: CancelHandle,
    deadline: Option<Instant>,
    progress: Progress,
    /// What passing the deadline gives.
    late: Error,
}

impl Solver {
    /// The time limit counts from now.
    pub(crate) fn watch(&self) -> Watch {
        Watch {
            cancel: self.cancel_handle(),
            deadline: self.runtime.limits.starting_now().deadline,
            progress: self.runtime.progress.clone(),
            late: self.error(Exception::TimeLimit),
        }
    }

    /// As [`Watch::check`], and also for the memory limit.
    pub(crate) fn poll(&mut self, watch: &Watch) -> Result<(), Error> {
        self.machine.poll().map_err(|exception| self.error(exception))?;
        watch.check()
    }
}

impl Watch {
    /// As in the machine, a cancellation is used up by the error that reports it.
    pub fn check(&self) -> Result<(), Error> {
        if self.cancel.take() {
            return Err(Error::Interrupted);
        }
        if self.is_late() { Err(self.late.clone()) } else { Ok(()) }
    }

    fn is_late(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Says whether [`Watch::check`] would fail.
    pub fn alarm(&self) -> impl Fn() -> bool + 'static {
        let watch = self.clone();
        move || watch.cancel.is_cancelled() || watch.is_late()
    }

    pub fn report(&self, task: &str, done: usize, total: usize) -> Result<(), Error> {
        self.show(task, done, total);
        self.check()
    }

    pub fn show(&self, task: &str, done: usize, total: usize) {
        self.progress.report(task, done as f64 / total.max(1) as f64);
    }
}
