//! The semantics, the limits, and where output and messages go.

use std::io::{BufRead, Write};

use super::{CancelHandle, Error, Limits, Message, Preset, Session, Strategy};
use crate::runtime::messages::error_message;
use crate::runtime::streams::{Device, StreamId};
use crate::runtime::{Progress, link};
use crate::term::Term;

/// One line of a trace.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TraceEvent {
    /// `call`, `exit`, `redo` or `fail`.
    pub port: &'static str,
    /// How many traced calls are open, this one included.
    pub depth: usize,
    /// The goal as it stands. `~p` is the search for a refutation of `p`.
    pub goal: String,
}

impl Session {
    /// The preset in force.
    pub fn preset(&self) -> Preset {
        self.solver.store().preset()
    }

    /// Chooses the preset, whatever any `:- semantics` directive says.
    pub fn set_preset(&mut self, preset: Preset) {
        self.solver.store_mut().choose_preset(Some(preset));
    }

    /// The strategy in force.
    pub fn strategy(&self) -> Strategy {
        self.solver.store().strategy()
    }

    /// Chooses the strategy.
    pub fn set_strategy(&mut self, strategy: Strategy) {
        self.solver.store_mut().set_strategy(strategy);
    }

    /// Fixes the date that `today` stands for, written as `2026-04-06`. Until then it is the system's.
    pub fn set_today(&mut self, date: &str) -> Result<(), Error> {
        let refused = |_| Error::Refused(format!("{date} is not a date such as 2026-04-06"));
        self.solver.runtime.amounts.fixed_today = Some(date.parse().map_err(refused)?);
        Ok(())
    }

    /// The budget of each search.
    pub fn limits(&self) -> Limits {
        self.solver.limits()
    }

    /// Sets the budget of each later search.
    pub fn set_limits(&mut self, limits: Limits) {
        self.solver.set_limits(limits);
    }

    /// A way to stop this session's searches from another thread.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// let handle = session.cancel_handle();
    /// std::thread::spawn(move || handle.cancel());
    /// assert!(matches!(session.value("repeat, fail"), Err(tertium::Error::Interrupted)));
    /// ```
    pub fn cancel_handle(&self) -> CancelHandle {
        self.solver.cancel_handle()
    }

    /// Makes goals read `user_input` from `input`, in place of standard input. A read that would
    /// wait long should give `ErrorKind::Interrupted`, so that the search can be stopped.
    pub fn set_input(&mut self, input: impl BufRead + 'static) {
        if let Ok(stream) = self.solver.runtime.streams.get(StreamId::USER_INPUT) {
            stream.device = Device::Reader(Box::new(input));
        }
    }

    /// Sends what goals write to `output`, in place of standard output.
    pub fn set_output(&mut self, output: impl Write + 'static) {
        self.solver.runtime.streams.set_user_output(Box::new(output));
    }

    /// Sends what goals write on `user_error` to `output`, in place of standard error.
    pub fn set_error_output(&mut self, output: impl Write + 'static) {
        self.solver.runtime.streams.set_user_error(Box::new(output));
    }

    /// Writes out what is buffered for the files that goals have left open, and gives an error for
    /// each that cannot take it. Dropping the session writes it too, but cannot report a fault.
    pub fn flush_streams(&mut self) -> Vec<Message> {
        let runtime = &mut self.solver.runtime;
        let faults = runtime.streams.flush_opened().into_iter();
        faults.map(|fault| error_message(runtime, fault)).collect()
    }

    /// Tells the goals that the next write starts a line.
    pub fn reset_output_column(&mut self) {
        self.solver.runtime.streams.reset_output_column();
    }

    /// Hands each later error, warning and note to `handler`, in place of keeping it.
    pub fn on_message(&mut self, handler: impl FnMut(Message) + 'static) {
        self.solver.runtime.messages.set_handler(Box::new(handler));
    }

    /// `handler` is told what long task is running, and how much of it is done, from 0 to 1.
    pub fn on_progress(&mut self, handler: impl Fn(&str, f64) + 'static) {
        self.solver.runtime.progress = Progress(Some(std::rc::Rc::new(handler)));
    }

    /// The errors, warnings and notes since the last call.
    pub fn take_messages(&mut self) -> Vec<Message> {
        self.solver.runtime.messages.take()
    }

    /// Sets the flag `argv`.
    pub fn set_arguments(&mut self, arguments: &[String]) {
        let words = Term::list(arguments.iter().map(|it| Term::atom(it)));
        self.solver.runtime.flags.set("argv", words);
    }

    /// The calls that all searches have made so far.
    pub fn steps(&self) -> u64 {
        self.solver.machine.inferences()
    }

    /// Tells `tracer` of each call of a predicate of the program. `None` turns that off.
    pub fn set_tracer(&mut self, tracer: Option<Box<dyn FnMut(TraceEvent)>>) {
        link::set_tracing(&mut self.solver.context(), tracer.is_some());
        self.solver.runtime.tracer = tracer.map(|mut tracer| {
            Box::new(move |port, depth, goal| tracer(TraceEvent { port, depth, goal })) as _
        });
    }
}
