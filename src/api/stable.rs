//! Stable models: what holds whichever way each choice goes.
//!
//! A stable model is a list of literals. It has `~p` only for predicates that have a `~` clause,
//! and it proves the goal of no `:- never(Goal).`

use super::terms::{Named, Term};
use super::{Error, Session};
use crate::model;
pub use crate::model::{Cause, LoopStep, NoModel, StableInstances, StableModels};
use crate::runtime::amounts::matches;
use crate::store::Constraint;

impl Session {
    /// Grounds the program, and finds out whether it has a stable model. With `only`, a
    /// `name/arity` or a list of them, the models list just those predicates, and the ones that
    /// agree on them count as one.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text("tea :- ¬coffee. coffee :- ¬tea. :- never(coffee).")?;
    /// let mut models = session.stable_models(None)?;
    /// let found = session.more_stable_models(&mut models, 10)?;
    /// assert_eq!(found, [[session.read("tea")?.term]]);
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn stable_models(&mut self, only: Option<&Term>) -> Result<StableModels, Error> {
        let only = only.map(|it| self.solver.referred(it));
        Ok(model::stable_models(&mut self.solver, only.as_ref())?)
    }

    /// The next `count` models, or fewer if there are no more. The time limit holds for each call,
    /// and one that ends in an error loses the models that it had found.
    pub fn more_stable_models(
        &mut self,
        models: &mut StableModels,
        count: usize,
    ) -> Result<Vec<Vec<Term>>, Error> {
        Ok(model::more_stable_models(&mut self.solver, models, count)?)
    }

    /// The instances of a goal that every stable model proves, and those that only some do. It
    /// does not go through the models one by one.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text("tea :- ¬coffee. coffee :- ¬tea.")?;
    /// let instances = session.stable_instances(&session.read("tea ; coffee")?)?;
    /// assert_eq!((instances.in_all.len(), instances.in_some.len()), (1, 0));
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn stable_instances(&mut self, goal: &Named) -> Result<StableInstances, Error> {
        let goal = &self.solver.resolved(goal);
        Ok(model::stable_instances(&mut self.solver, goal)?)
    }

    /// Removes the constraints that match `never(Goal)`, and says how many. None if the pattern is
    /// about clauses.
    pub(super) fn remove_constraints(&mut self, pattern: &Term) -> Option<usize> {
        let (store, heap) = (&mut self.solver.runtime.store, &mut self.solver.machine);
        pattern.functor().filter(|&it| Constraint::is_directive(it) && !store.defines(it))?;
        let (body, all) = (Term::atom("true"), store.constraints().map(|it| it.0));
        let doomed: Vec<_> =
            all.filter(|it| matches(heap, pattern, None, [&it.directive(), &body])).collect();
        store.remove_constraints(&doomed);
        Some(doomed.len())
    }
}
