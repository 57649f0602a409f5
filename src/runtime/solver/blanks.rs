//! What reports may ask about blanks: where they are, and which a search has assumed.

use super::{Error, Solution, Solver, Value};
use crate::logic::{Formula, Truth};
use crate::runtime::amounts::{self, Keys, Note};
use crate::runtime::link;
use crate::store::Side;
use crate::term::{Functor, Term};

impl Solver {
    /// Starts afresh for a formula that stands for the user's query.
    pub(crate) fn begin_query(&mut self, formula: &Formula) {
        amounts::begin_query(&mut self.context());
        link::watch_blanks(&mut self.context(), formula);
    }

    /// Starts the notes afresh, and keeps the amounts that have been worked out.
    pub(crate) fn begin_row(&mut self) {
        self.runtime.amounts.notes.truncate(0);
        // A table would give its answers again without saying what they rest on.
        if std::mem::take(&mut self.runtime.amounts.notes.are_in_tables) {
            self.machine.abolish_all_tables();
        }
    }

    /// The value of a goal whose variables stand for some value. What it assumes stays noted.
    pub(crate) fn value_of(&mut self, goal: &Formula) -> Result<Value, Error> {
        let goal = Formula::some(goal.free_variables(), goal.clone());
        let (is_classical, traits) = (self.logic().is_classical(&goal), self.logic().traits(&goal));
        let limit = if traits.may_be_undefined && traits.is_pure() { usize::MAX } else { 1 };
        let mut truth = |side| {
            let found = self.collect("answer", &Term::NIL, (&goal, side), &[], limit)?;
            Ok::<_, Error>(found.iter().map(|it| it.truth).max().unwrap_or(Truth::No))
        };
        let proof = truth(Side::Proof)?;
        let refutation = match proof {
            Truth::Yes if !traits.may_conflict || is_classical => Truth::No,
            Truth::No if is_classical => Truth::Yes,
            _ => truth(Side::Refutation)?,
        };
        Ok(Value::of(proof, refutation))
    }

    /// As [`Solver::solve`] for a proof, but what it assumes stays noted.
    pub(crate) fn solve_as_query(
        &mut self,
        template: &Term,
        formula: &Formula,
        limit: usize,
    ) -> Result<Vec<Solution>, Error> {
        self.collect("answer", template, (formula, Side::Proof), &[], limit)
    }

    /// The notes that the search for the first `limit` proofs makes.
    pub(crate) fn notes_of(&mut self, formula: &Formula, limit: usize) -> Result<Vec<Note>, Error> {
        link::prepare(&mut self.context());
        link::watch_blanks(&mut self.context(), formula);
        let before = self.runtime.amounts.notes.count();
        let outcome = self.solve_as_query(&Term::NIL, formula, limit);
        let notes = self.take_notes(before);
        outcome.map(|_| notes)
    }

    /// All but the first `count`.
    pub(crate) fn take_notes(&mut self, count: usize) -> Vec<Note> {
        let notes = self.runtime.amounts.notes.since(count);
        self.runtime.amounts.notes.truncate(count);
        notes
    }

    /// The parts of each key at which a loaded column is blank. None if it has no table.
    pub(crate) fn blank_keys(&mut self, column: Functor) -> Option<Vec<Vec<Term>>> {
        link::prepare(&mut self.context());
        let (table, keys) = self.runtime.amounts.keys.blanks(&self.runtime.store, column)?;
        Some(keys.iter().map(|key| Keys::parts(table, key).to_vec()).collect())
    }
}
