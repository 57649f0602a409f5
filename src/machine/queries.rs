//! Queries: each runs above a choice point of its own, and they nest.

use super::code::{FAIL, Stub};
use super::stacks::Choice;
use super::{Cell, Checked, Error, Host, Machine, ProcId, Quota, Register};
use crate::term::Term;

/// Each query inside a built-in takes some of Rust's stack.
pub const MAX_NESTED_QUERIES: usize = 200;

/// An open query. Close it with [`Machine::close`].
#[derive(Debug)]
pub struct QueryHandle(usize);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Fresh(ProcId),
    Solved,
    Over,
}

pub(super) struct OpenQuery {
    /// The position of its choice point.
    pub base: usize,
    /// They lie below that choice point, so they never move.
    args: Vec<Cell>,
    stage: Stage,
    /// `steps` is how many are left.
    limits: Quota,
    /// The top of the heap, the arity and the cut level before it was opened.
    outer: (usize, usize, usize),
}

impl Machine {
    /// Opens a query. Inside a built-in, it also counts against the limits of the running query.
    pub fn open(&mut self, procedure: ProcId, args: &[Term], limits: Quota) -> QueryHandle {
        let (top, mut variables) = (self.top(), super::Imported::default());
        let args: Vec<_> =
            args.iter().map(|arg| self.heap.import_with(arg, &mut variables)).collect();
        let query = self.open_on(procedure, &args, limits);
        // Closing it frees the arguments too.
        self.queries[query.0].outer.0 = top;
        query
    }

    /// Opens a query on terms of the heap. Closing it undoes what it binds in them.
    pub fn open_on(&mut self, procedure: ProcId, args: &[Cell], limits: Quota) -> QueryHandle {
        let (base, outer) = (self.stacks.choices.len(), (self.top(), self.arity, self.cut_level));
        self.push_choice(Stub::Exhausted.address(), self.arity, &[]);
        self.set_register(Register::Waiting, Cell::NIL);
        self.set_register(Register::Delays, Cell::NIL);
        self.last_call = (FAIL, FAIL);
        let stage = Stage::Fresh(procedure);
        self.queries.push(OpenQuery { base, args: args.to_vec(), stage, limits, outer });
        QueryHandle(self.queries.len() - 1)
    }

    /// Finds the next solution. Any query opened later is closed first.
    pub fn next(&mut self, query: &QueryHandle, host: &mut dyn Host) -> Checked<bool> {
        self.close_from(query.0 + 1, host);
        let Some(open) = self.queries.get(query.0) else { return Ok(false) };
        let (limits, before) = (open.limits, self.inferences());
        let start = match open.stage {
            _ if query.0 > MAX_NESTED_QUERIES => {
                return Err(Error::Resource("nested_queries").into());
            }
            Stage::Over => return Ok(false),
            Stage::Solved => FAIL,
            Stage::Fresh(procedure) => {
                self.x.0[..open.args.len()].copy_from_slice(&open.args);
                (self.frame, self.continuation) = (0, Stub::Stop.address());
                self.procedures[procedure].stub
            }
        };
        let outer = self.meter.limits;
        let steps = limits.steps.map(|steps| steps.saturating_add(before));
        self.meter.limits = Quota { steps, ..limits }.within(outer);
        self.heap.drain_fuel();
        let outcome = self.run(start, host);
        self.heap.drain_fuel();
        self.meter.limits = outer;
        self.arity = 0;
        let spent = self.inferences() - before;
        let open = &mut self.queries[query.0];
        open.limits.steps = limits.steps.map(|steps| steps.saturating_sub(spent));
        open.stage = if matches!(outcome, Ok(true)) { Stage::Solved } else { Stage::Over };
        outcome
    }

    /// Runs a goal between two instructions. If it succeeds, what it bound or made wait stays so.
    pub(super) fn run_once(
        &mut self,
        procedure: ProcId,
        args: &[Cell],
        host: &mut dyn Host,
    ) -> Checked<()> {
        let inherited = [Register::Waiting, Register::Delays].map(|it| (it, self.register(it)));
        let query = self.open_on(procedure, args, Quota::default());
        inherited.into_iter().for_each(|(register, value)| self.set_register(register, value));
        let outcome = self.next(&query, host);
        let OpenQuery { base, outer: (_, arity, cut_level), .. } = self.queries[query.0];
        if !matches!(outcome, Ok(true)) {
            self.close(query, host);
            return outcome.map(drop);
        }
        // The query's own choice point is cut away too, rather than gone back to.
        let released = self.release_from(base + 1, host);
        let Choice { frame, continuation, .. } = *self.stacks.newest();
        (self.frame, self.continuation) = (frame, continuation);
        (self.arity, self.cut_level) = (arity, cut_level);
        self.queries.pop();
        self.pop_choice();
        released
    }

    /// An argument of the query, as the current solution binds it.
    pub fn query_arg(&self, query: &QueryHandle, index: usize) -> Cell {
        self.queries.get(query.0).map_or(Cell::NIL, |open| self.resolve(open.args[index]))
    }

    pub fn has_alternatives(&self, query: &QueryHandle) -> bool {
        self.queries.get(query.0).is_some_and(|open| match open.stage {
            Stage::Fresh(_) => true,
            Stage::Solved => self.has_choice_from(open.base + 1),
            Stage::Over => false,
        })
    }

    pub fn set_deadline(&mut self, query: &QueryHandle, deadline: Option<std::time::Instant>) {
        if let Some(open) = self.queries.get_mut(query.0) {
            open.limits.deadline = deadline;
        }
    }

    /// Whether no query is open.
    pub fn is_at_rest(&self) -> bool {
        self.queries.is_empty()
    }

    /// Undoes the query's bindings and runs its pending cleanup goals.
    pub fn close(&mut self, query: QueryHandle, host: &mut dyn Host) {
        self.close_from(query.0, host);
    }

    fn close_from(&mut self, first: usize, host: &mut dyn Host) {
        while let Some(&OpenQuery { base, outer: (top, arity, cut_level), .. }) =
            self.queries.get(first..).and_then(<[_]>::last)
        {
            // The query is over, so a cleanup goal's error has nobody to go to.
            let _ = self.release_from(base + 1, host);
            let built = self.queries.pop().map_or(0, |_| self.stacks.newest().heap);
            self.backtrack();
            self.restore_arguments(arity);
            self.pop_choice();
            (self.arity, self.cut_level) = (arity, cut_level);
            // Inside another query, `nb_setarg/3` may have made older terms point above `top`.
            if self.is_at_rest() {
                self.bounds.are_in_use = false;
                self.heap.cells.truncate(top.min(built));
                self.stacks.newest_mut().heap = self.top();
                self.update_boundary();
                self.sweep_retired();
                self.shrink(4);
            }
        }
    }
}
