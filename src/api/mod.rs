//! The public API. A [`Session`] holds a program and answers questions about it.
//!
//! What is public here is promised to clients, so a type that may grow is `#[non_exhaustive]`.

pub mod amounts;
mod answers;
mod cells;
pub mod examples;
pub mod explanations;
mod inputs;
mod interview;
mod lookup;
mod messages;
pub mod models;
mod program;
mod queries;
mod replacement;
pub mod reports;
mod save;
mod settings;
pub mod stable;
pub mod syntax;
pub mod values;

pub use answers::{AnswerText, TermLength};
pub use lookup::PredicateInfo;
pub use save::Overwrite;
pub use settings::TraceEvent;

use crate::builtins::REGISTRY;
use crate::runtime::solver::Solver;
pub use crate::runtime::solver::{
    Answer, CancelHandle, Error, Limits, Message, Preset, Query, Severity, Strategy, UnknownName,
    Value,
};
pub use crate::store::{Origin, Side, World};

/// Terms as data. [`Session::read`] makes one from text, and [`Session::show`] prints one.
pub mod terms {
    pub use crate::runtime::solver::Named;
    pub use crate::store::VarNames;
    pub use crate::term::{Functor, Symbol, Term, VarId};
}

/// A program, its settings, and the machine that runs it.
pub struct Session {
    solver: Solver,
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl Session {
    /// An empty program under the `cleary` preset.
    pub fn new() -> Self {
        Self { solver: Solver::with_builtins(&REGISTRY) }
    }
}
