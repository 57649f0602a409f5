//! What amounts and inputs keep while queries run.

mod clauses;
mod keys;
mod loaded;
mod memo;
mod notes;

pub(super) use clauses::{amount_clause, check_world, conflict};
pub use clauses::{amount_predicate, matches, matching_amounts, split_amount};
pub use keys::Keys;
pub use memo::{Instance, Memo, Recalled};
pub use notes::{Note, Notes};

use super::Context;
use crate::data::calendar::Date;
use crate::logic::Traits;
use crate::store::{Change, Clause};

#[derive(Default)]
pub struct Amounts {
    pub memo: Memo,
    pub notes: Notes,
    pub keys: Keys,
    /// What the user has fixed `today` as.
    pub fixed_today: Option<Date>,
    /// What `today` has been taken to be.
    today: Option<Date>,
}

impl Amounts {
    fn current_date(&self) -> Date {
        self.fixed_today.unwrap_or_else(|| jiff::ZonedDateTime::now().date())
    }

    /// It stays the same for the whole of a query.
    pub fn today(&mut self) -> Date {
        let today = self.today.unwrap_or_else(|| self.current_date());
        *self.today.insert(today)
    }

    /// Forgets all that depends on the program.
    pub fn clear(&mut self) {
        *self = Self { fixed_today: self.fixed_today, ..Self::default() };
    }
}

/// Starts afresh for a query of the user's, unless it runs inside another.
pub fn begin_query(context: &mut Context) {
    if !context.machine.is_at_rest() {
        return;
    }
    let amounts = &mut context.runtime.amounts;
    let is_new_day = amounts.today.is_some_and(|it| it != amounts.current_date());
    amounts.today = amounts.today.filter(|_| !is_new_day);
    // A table would give its answers again without saying what they rest on.
    if std::mem::take(&mut amounts.notes).are_in_tables || is_new_day {
        context.machine.abolish_all_tables();
    }
    amounts.memo = Memo::default();
}

/// Whether a goal with these traits may take a blank for an absence.
pub fn may_assume(context: &Context, traits: Traits) -> bool {
    traits.has_control
        && (traits.meets_blanks || traits.is_opaque && context.runtime.store.has_inputs())
}

/// Forgets what a change has spoilt. Gives any further change that follows from it.
pub fn note_change(
    context: &mut Context,
    change: Change,
    added: Option<&Clause>,
) -> Option<Change> {
    let runtime = &mut *context.runtime;
    runtime.amounts.memo.note_change(change, &mut runtime.linker.analysis);
    if !runtime.store.is_rulebook() && runtime.amounts.keys.is_empty() {
        return None;
    }
    let table = runtime.amounts.keys.note_change(&runtime.store, change, added)?;
    // A variable ranges over the keys, whichever column it is the key of.
    context.machine.abolish_all_tables();
    runtime.amounts.memo.forget();
    let is_steady = context.runtime.store.steady(table).is_some();
    (change.functor() != Some(table) && !is_steady).then_some(Change::Redefined(table))
}
