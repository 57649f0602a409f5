//! What holds a store and a machine together: loading, linking, messages, limits, and the state
//! that built-ins share. It is handed the table of built-ins, and [`solver`] asks it questions.

pub mod amounts;
mod arguments;
pub mod checks;

pub mod consult;
mod context;
pub mod data;
pub mod flags;
pub mod globals;
mod limits;
pub mod link;
pub mod listing;
pub mod messages;
pub mod modules;
pub mod records;
mod registry;
mod sealing;
pub mod solver;
pub mod streams;
mod syntax;
pub mod units;

use std::time::Instant;

use rustc_hash::FxHashMap;

pub use context::Context;
pub use limits::{Budget, Progress};
pub use registry::{Builtin, Effect, Outcome, Registry};

use crate::machine::{BuiltinId, Cell, Exception, Host, Machine, Next, ProcId};
use crate::store::Store;
use crate::term::{Functor, Operators, Symbol};

/// Is told the port, the depth and the goal.
pub type Tracer = Box<dyn FnMut(&'static str, usize, String)>;

/// Everything in a session but the machine, whose host it is.
pub struct Runtime {
    pub builtins: &'static Registry,
    pub store: Store,
    pub amounts: amounts::Amounts,
    pub flags: flags::Flags,
    pub globals: globals::Globals,
    pub records: records::Recorded,
    pub started: Instant,
    /// What each timer of `statistics/2` read when it was last asked.
    pub timers: FxHashMap<Symbol, i64>,
    pub messages: messages::Messages,
    pub streams: streams::Streams,
    pub operators: Operators,
    pub syntax: modules::Syntax,
    pub resolution: modules::Resolution,
    pub loader: consult::Loader,
    pub linker: link::Linker,
    pub limits: Budget,
    pub tracer: Option<Tracer>,
    pub progress: Progress,
    /// Whether a query with side effects got past the goals that are two-valued.
    pub has_reached_mark: bool,
    seal: Option<Box<sealing::Seal>>,
}

impl Runtime {
    pub fn new(builtins: &'static Registry) -> Self {
        Self {
            builtins,
            linker: link::Linker::new(builtins),
            store: Default::default(),
            amounts: Default::default(),
            flags: Default::default(),
            globals: Default::default(),
            records: Default::default(),
            started: Instant::now(),
            timers: Default::default(),
            messages: Default::default(),
            streams: Default::default(),
            operators: Default::default(),
            syntax: Default::default(),
            resolution: Default::default(),
            loader: Default::default(),
            limits: Default::default(),
            progress: Default::default(),
            tracer: None,
            has_reached_mark: false,
            seal: None,
        }
    }
}

impl Host for Runtime {
    fn define(&mut self, machine: &mut Machine, procedure: ProcId) -> Result<(), Exception> {
        link::define(&mut Context { machine, runtime: self }, procedure)
    }

    fn call_builtin(&mut self, machine: &mut Machine, id: BuiltinId) -> Outcome {
        if self.seal.is_some() {
            self.check_sealed(id)?;
        }
        // A primitive is never given a number.
        let run = self.builtins.by_id(id).builtin.run;
        run.map_or(Ok(Next::Fail), |run| run(&mut Context { machine, runtime: self }))
    }

    fn call_goal(&mut self, machine: &mut Machine, goal: Cell) -> Outcome {
        link::jump_to_goal(&mut Context { machine, runtime: self }, goal, &[])
    }

    fn builtin_functor(&self, id: BuiltinId) -> Option<Functor> {
        Some(self.builtins.by_id(id)).filter(|entry| !entry.is_private()).map(|entry| entry.functor)
    }
}
