//! Running one side of a goal on the machine.

use super::{Error, Solver};
use crate::logic::{Constants, Formula, Scope, Scoped, Truth, constants_of};
use crate::lower::{GoalUnit, UnitId};
use crate::machine::{self, Exception, QueryHandle};
use crate::runtime::link;
use crate::store::{Side, VarNames};
use crate::term::{Term, VarId};

impl Solver {
    /// Gets the machine ready for searches for this goal, whose constants join the universe.
    pub(super) fn prepare(&mut self, formula: &Formula, more: impl IntoIterator<Item = Term>) {
        let mut constants = Constants::default();
        constants_of(formula, &mut constants);
        constants.extend(more);
        link::set_query_constants(&mut self.context(), constants);
    }

    /// The unit for one side. The search for a refutation is not the user's own, so it is implied.
    pub(super) fn unit(
        &mut self,
        scoped: Scoped,
        parameters: &[VarId],
        side: Side,
        names: &VarNames,
    ) -> UnitId {
        let (parameters, is_implied) = (parameters.to_vec(), side == Side::Refutation);
        let goal = GoalUnit {
            scoped,
            parameters,
            side,
            scope: Scope::Program,
            is_implied,
            is_abstract: false,
        };
        self.context().lowerer().goal_unit(goal, names)
    }

    /// Opens a query of a predicate in `stdlib/system/settling.pl`.
    pub(super) fn open(&mut self, name: &str, args: &[Term]) -> QueryHandle {
        let procedure = link::library_procedure(&mut self.context(), name, args.len());
        self.machine.open(procedure, args, self.runtime.limits.starting_now())
    }

    pub(super) fn next(&mut self, query: &QueryHandle) -> Result<Truth, Exception> {
        let is_proved = self.machine.next(query, &mut self.runtime);
        link::warn_of_repeats(&mut self.context());
        Ok(match is_proved? {
            false => Truth::No,
            true if self.machine.is_conditional() => Truth::Undefined,
            true => Truth::Yes,
        })
    }

    pub(super) fn close(&mut self, query: QueryHandle) {
        self.machine.close(query, &mut self.runtime);
    }

    /// Whether the closure has a solution.
    pub(super) fn truth(&mut self, closure: Term) -> Result<Truth, Exception> {
        let query = self.open("holds", &[closure]);
        let truth = self.next(&query);
        self.close(query);
        truth
    }

    /// Whether `unit` holds for the arguments of the closure that an open query has just proved.
    /// `runner` says what an unbound one stands for.
    pub(super) fn truth_at(
        &mut self,
        (runner, unit): (&str, UnitId),
        proved: &QueryHandle,
        limits: machine::Quota,
    ) -> Result<Truth, Exception> {
        let Some((name, args)) = self.machine.parts(self.machine.query_arg(proved, 0)) else {
            return Ok(Truth::No);
        };
        let mut args = self.machine.arguments(args).to_vec();
        args[0] = self.machine.int(unit.0 as i64);
        let closure = self.machine.compound(name, &args);
        let procedure = link::library_procedure(&mut self.context(), runner, 1);
        let query = self.machine.open_on(procedure, &[closure], limits);
        let truth = self.next(&query);
        self.close(query);
        truth
    }

    /// What an exception means to the session's user.
    pub(crate) fn error(&self, exception: Exception) -> Error {
        use crate::logic::with_ranges_shown;
        use crate::runtime::messages::{ball_message, formal};
        match exception {
            Exception::Halt(status) => Error::Halt(status),
            Exception::Interrupted => Error::Interrupted,
            Exception::Ball(_) if self.is_limit(&exception) => Error::Undecided(format!(
                "the search reached the memory limit of {} MB, as a recursion with no end would",
                self.machine.memory_limit() >> 20
            )),
            Exception::Ball(ball) => Error::Raised {
                term: self.writeq(&with_ranges_shown(formal(&ball.term), |it| self.writeq(it))),
                message: Box::new(ball_message(&self.runtime, &ball)),
            },
            _ => Error::Undecided(link::undecided_reason(&self.runtime, &exception)),
        }
    }

    /// Whether the search stopped for want of a resource, rather than for a fault in the program.
    pub(super) fn is_limit(&self, exception: &Exception) -> bool {
        match exception {
            Exception::Ball(ball) => {
                self.preset() != super::Preset::Prolog
                    && ball.culprit.is_none()
                    && ball.term.args().first() == Some(&machine::Error::memory().formal())
            }
            Exception::Halt(_) | Exception::Interrupted => false,
            _ => true,
        }
    }
}
