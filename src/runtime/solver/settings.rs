//! The settings that reports read, and change while they run.

use super::{CancelHandle, Limits, Preset, Solver};
use crate::runtime::Budget;
use crate::store::{Declaration, Origin};

impl Solver {
    pub(crate) fn preset(&self) -> Preset {
        self.store().preset()
    }

    pub(crate) fn limits(&self) -> Limits {
        self.limits
    }

    pub(crate) fn set_limits(&mut self, limits: Limits) {
        self.limits = limits;
        self.runtime.limits = Budget { steps: limits.steps, time: limits.time };
        self.machine
            .set_memory_limit(limits.memory_mb.saturating_mul(1 << 20), limits.whole_process);
    }

    pub(crate) fn cancel_handle(&self) -> CancelHandle {
        CancelHandle(self.machine.interrupt_flag())
    }

    /// An empty session with these limits, whose preset is this one's until a file names another.
    pub(crate) fn sibling(&self) -> Self {
        let mut sibling = Self::with_builtins(self.runtime.builtins);
        sibling.set_limits(self.limits);
        sibling.runtime.amounts.fixed_today = self.runtime.amounts.fixed_today;
        sibling.runtime.streams.set_user_output(Box::new(std::io::sink()));
        sibling.store_mut().choose_preset(self.store().chosen_preset());
        sibling.store_mut().declare(Declaration::Semantics(self.preset()), Origin::Typed);
        sibling
    }
}
