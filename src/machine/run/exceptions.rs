//! Raising and catching, and cleanup goals.
//!
//! A catch is a choice point with a variable that is bound while its goal has exited.

use crate::machine::bounds::is_expiry;
use crate::machine::code::{Address, Stub};
use crate::machine::stacks::Resource;
use crate::machine::{Cell, Error, Exception, Host, Machine};
use crate::term::{Term, sym};

/// How many frames are searched for the clauses that an error names.
const TRACED_FRAMES: usize = 24;

impl Machine {
    /// Raises an exception for the goal that the continuation follows.
    #[cold]
    pub(in crate::machine) fn raise(&mut self, exception: Exception) -> Address {
        self.raise_at(exception, self.continuation - 1)
    }

    #[cold]
    #[inline(never)]
    pub(super) fn raise_at(&mut self, mut exception: Exception, at: Address) -> Address {
        if let Exception::Ball(ball) = &mut exception
            && ball.clauses.is_empty()
        {
            let outer =
                |&(frame, _): &(u32, Address)| (frame != 0).then(|| self.stacks.link(frame));
            let frames = std::iter::successors(Some((self.frame, self.continuation)), outer);
            let callers = frames.take(TRACED_FRAMES).map(|(_, continuation)| continuation - 1);
            let (last_call, its_continuation) = self.last_call;
            let last_call = (its_continuation == self.continuation).then_some(last_call);
            let own = (at + 1 != self.continuation).then_some(at);
            let addresses = own.into_iter().chain(last_call).chain(callers);
            ball.clauses = addresses.filter_map(|address| self.code.tag_at(address)).collect();
        }
        self.raised = Some(exception);
        Stub::Raise.address()
    }

    /// `throw/1`, whose argument is this term.
    pub(super) fn throw(&mut self, term: Term) -> Address {
        let (mut exception, thrown) = (Exception::ball(term), self.x[0]);
        if let Exception::Ball(ball) = &mut exception
            && self.variables_in(thrown).any(|it| self.attributes(it).is_some())
        {
            match self.store(thrown) {
                Ok(stored) => ball.attributed = Some(stored),
                Err(error) => exception = error,
            }
        }
        self.raise(exception)
    }

    pub(super) fn catch(&mut self, host: &mut dyn Host) -> Address {
        self.begin_catch(self.x[1], self.x[2]);
        self.call_goal(self.x[0], host)
    }

    #[inline(always)]
    pub(super) fn begin_catch(&mut self, catcher: Cell, recovery: Cell) {
        let exited = self.new_var();
        self.push_choice(Stub::Catch.address(), 0, &[catcher, recovery, exited]);
        self.continue_with(Stub::ExitCatch, &[exited]);
    }

    /// In a cleanup goal: the ball that is ending the goal which it belongs to.
    pub fn ball_in_flight(&self) -> Option<Term> {
        self.in_flight.clone()
    }

    pub(super) fn exit_catch(&mut self) -> Address {
        let exited = self.slot(0);
        self.deallocate();
        if self.stacks.newest().is(Stub::Catch) && self.saved() == [exited] {
            self.pop_choice();
        } else {
            self.match_constant(exited, Cell::NIL);
        }
        self.continuation
    }

    /// Goes to the recovery of the nearest catch that takes the exception, or else ends the query.
    #[inline(never)]
    pub(super) fn unwind(&mut self, host: &mut dyn Host) -> Result<Address, Exception> {
        let exception = self.raised.take().unwrap_or(Exception::Interrupted);
        let base = self.queries.last().map_or(0, |query| query.base);
        self.heap.woken.clear();
        let ball = if let Exception::Ball(ball) = &exception { Some(&ball.term) } else { None };
        let formal = ball.and_then(|ball| ball.args().first());
        let may_wait = ball.is_some_and(|it| !is_expiry(it))
            && !matches!(formal.and_then(Term::shape), Some(("resource_error", _)));
        let is_out_of_memory = !may_wait && formal == Some(&Error::memory().formal());
        loop {
            let is_active = |position: &usize| {
                let choice = &self.stacks.choices[*position];
                choice.is(Stub::Catch)
                    && self.is_var(self.stacks.cells[choice.stack_top as usize - 1])
            };
            let found = (base + 1..self.stacks.choices.len()).rev().find(is_active);
            let catch = found.filter(|_| matches!(exception, Exception::Ball(_)));
            if may_wait && let Some(choice) = self.newest_with_early_answers(catch.unwrap_or(base))
            {
                return Ok(self.postpone(exception, choice, host));
            }
            // The exception that is on its way wins over any from a cleanup goal.
            let outer = std::mem::replace(&mut self.in_flight, ball.cloned());
            let _ = self.release_from(catch.unwrap_or(base) + 1, host);
            self.in_flight = outer;
            self.backtrack();
            // The calls of abandoned tables stay, and may be all that filled the memory.
            if is_out_of_memory && !self.is_filling_table() {
                self.abolish_all_tables();
                self.sweep_retired();
            }
            let (Some(_), Exception::Ball(ball)) = (catch, &exception) else {
                return Err(exception);
            };
            let [catcher, recovery, _] = self.saved();
            let thrown = match &ball.attributed {
                Some(stored) => self.load(stored),
                None => self.import(&ball.term),
            };
            let caught = self.unify(catcher, thrown);
            if !caught {
                self.backtrack();
            }
            self.pop_choice();
            if caught {
                self.shrink(4);
                self.x[0] = recovery;
                return Ok(self.execute(crate::machine::ProcId::CALL));
            }
        }
    }

    pub(super) fn call_cleanup(&mut self, host: &mut dyn Host) -> Address {
        let (goal, identity) = (self.x[0], self.new_var());
        self.push_choice(Stub::Cleanup.address(), 0, &[self.x[1], identity]);
        self.own(Resource::Cleanup);
        self.continue_with(Stub::ExitCleanup, &[identity]);
        self.call_goal(goal, host)
    }

    pub(super) fn exit_cleanup(&mut self, host: &mut dyn Host) -> Address {
        let identity = self.slot(0);
        self.deallocate();
        if self.stacks.newest().is(Stub::Cleanup) && self.saved() == [identity] {
            // It runs in line, as `(Cleanup -> true ; true)`, so that its bindings stay.
            let ([cleanup, _], done) = (self.saved(), Cell::atom(sym::TRUE));
            self.stacks.resources.pop();
            self.pop_choice();
            let cleanup = self.compound(sym::CALL, &[cleanup]);
            let once = self.compound(sym::ARROW, &[cleanup, done]);
            let ignored = self.compound(sym::SEMICOLON, &[once, done]);
            return self.call_goal(ignored, host);
        }
        self.continuation
    }
}
