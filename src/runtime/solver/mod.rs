//! A [`Solver`] holds a program and answers questions about it.

mod blanks;
mod domains;
mod error;
mod inspect;
mod instances;
mod limits;
mod loading;
mod query;
mod question;
mod reform;
mod search;
mod settings;
mod text;
mod value;
mod watch;

pub use crate::logic::Value;
pub use crate::runtime::messages::{Location, Message, Severity};
pub use crate::store::{Preset, Strategy, UnknownName};
pub use error::Error;
pub(crate) use inspect::Solution;
pub use instances::{Prospects, ValueRow, ValueTable};
pub use limits::{CancelHandle, Limits};
pub use query::Query;
pub use text::Named;
pub use value::Answer;
pub(crate) use watch::Watch;

use crate::machine::Machine;
use crate::runtime::{Context, Registry, Runtime};
use crate::store::Store;

/// A program, its settings, and the machine that runs it.
pub struct Solver {
    pub(crate) machine: Machine,
    pub(crate) runtime: Runtime,
    limits: Limits,
}

impl Solver {
    pub(crate) fn with_builtins(builtins: &'static Registry) -> Self {
        Self { machine: Machine::new(), runtime: Runtime::new(builtins), limits: Limits::default() }
    }

    pub(crate) fn store(&self) -> &Store {
        &self.runtime.store
    }

    /// The solver follows any change before it next runs.
    pub(crate) fn store_mut(&mut self) -> &mut Store {
        &mut self.runtime.store
    }

    pub(crate) fn context(&mut self) -> Context<'_> {
        Context { machine: &mut self.machine, runtime: &mut self.runtime }
    }
}
