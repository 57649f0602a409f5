//! Warnings about the rules of a program that has inputs.
//!
//! What is wrong with a rule depends on the rest of the program, which may be loaded after it. So
//! earlier rules are looked at again, and each warning is remembered so that it is given once.

mod absence;
mod arguments;
mod singletons;
mod values;

use rustc_hash::FxHashSet;

pub(super) use singletons::ranged_over;

use crate::logic::{Formula, Scope};
use crate::runtime::messages::{Location, Message, show};
use crate::runtime::{Context, Runtime};
use crate::store::{Change, Clause, ClauseId, Origin, Store, VarNames};
use crate::term::Term;

/// How many earlier rules may be looked at again for typed clauses, before those must earn it.
const ALLOWANCE: usize = 50_000;
/// What each typed line earns. A script of many lines then takes linear time.
const EARNED: usize = 20;

/// What is kept from one load to the next.
#[derive(Debug, Default)]
pub struct Review {
    /// The clauses that have had their one warning about blanks.
    told_of_blanks: FxHashSet<ClauseId>,
    /// The text of each other warning that a clause has had.
    told: FxHashSet<(ClauseId, String)>,
    /// The same for queries, which commands may ask many times.
    told_of_queries: FxHashSet<String>,
    /// Whether some change may have made an earlier rule wrong.
    is_outdated: bool,
    /// Whether an input or a type has changed, which is too likely to matter to be put off.
    is_urgent: bool,
    spent: usize,
}

impl Review {
    pub fn note_change(&mut self, store: &Store, change: Change) {
        match change {
            Change::Added { .. } | Change::Removed { .. } => {}
            Change::Redefined(it) if !store.is_input(it) && store.categories(it).is_none() => {
                self.is_outdated = true
            }
            Change::Redefined(_) | Change::Everything => self.is_urgent = true,
        }
    }

    /// Whether to look at every rule, rather than only at those that were added.
    fn is_due(&mut self, added: &[(ClauseId, Clause)]) -> bool {
        self.spent = self.spent.saturating_sub(EARNED);
        self.is_outdated |= !added.is_empty();
        let is_due = std::mem::take(&mut self.is_urgent)
            || added.iter().any(|(_, clause)| clause.origin != Origin::Typed)
            || self.is_outdated && self.spent < ALLOWANCE;
        self.is_outdated &= !is_due;
        is_due
    }
}

/// A clause, with its body as it was written.
struct Rule {
    id: ClauseId,
    clause: Clause,
    body: Formula,
}

impl Rule {
    fn show(&self, runtime: &Runtime, term: &Term) -> String {
        show(runtime, term, &self.clause.names)
    }

    /// Its head, which for an amount lacks the value.
    fn subject(&self, runtime: &Runtime) -> String {
        let [head, _] = self.clause.written();
        self.show(runtime, head.args().first().filter(|_| self.clause.is_amount).unwrap_or(&head))
    }
}

/// Called when the outermost load has ended and its changes are applied. `added` are its rules and
/// its amounts' clauses, some of which may have been removed since.
pub(super) fn warn(context: &mut Context, added: &[ClauseId]) {
    let Runtime { store, loader, .. } = &mut *context.runtime;
    if !store.has_inputs() {
        return;
    }
    let mut clauses: Vec<_> =
        added.iter().filter_map(|&id| Some((id, store.clause(id)?))).collect();
    let is_whole = loader.review.is_due(&clauses);
    if is_whole {
        let is_loaded = |it: &Clause| matches!(it.origin, Origin::File { .. } | Origin::Typed);
        let all = store.functors().flat_map(|it| store.rules(it));
        clauses = all.filter(|(_, it)| !it.is_fact() && is_loaded(it)).collect();
        loader.review.spent = (loader.review.spent + clauses.len()).min(ALLOWANCE + clauses.len());
    }
    let rule = |(id, clause)| {
        let body = context.logic().scope_clause_as_written(&clause, Scope::Program).formula;
        Rule { id, clause, body }
    };
    let rules: Vec<_> = clauses.into_iter().map(rule).collect();
    let mut warnings = mistakes(context, &rules, is_whole);
    let mut reach = absence::Reach::default();
    for rule in &rules {
        let loader = &context.runtime.loader;
        if !loader.silenced_blanks.contains(&rule.id)
            && !loader.review.told_of_blanks.contains(&rule.id)
            && let Some(warning) = absence::warning(context, rule, &mut reach)
        {
            context.runtime.loader.review.told_of_blanks.insert(rule.id);
            warnings.push((rule, warning));
        }
    }
    let place = |rule: &Rule| Location::of(rule.clause.origin);
    warnings.sort_by_cached_key(|(rule, _)| place(rule).map(|it| (it.file, it.line)));
    for (rule, warning) in warnings {
        context.runtime.messages.push(warning.at(place(rule)));
    }
}

/// A query's arguments are no more evaluated than a rule's.
pub fn warn_of_query(context: &mut Context, query: &Formula, names: &VarNames) {
    if !context.runtime.store.is_rulebook() {
        return;
    }
    for warning in arguments::warnings(context, query, names) {
        if context.runtime.loader.review.told_of_queries.insert(warning.text().to_owned()) {
            context.runtime.messages.push(warning);
        }
    }
}

/// The new warnings about values and arguments. `is_whole` says that these are all the rules.
fn mistakes<'r>(
    context: &mut Context,
    rules: &'r [Rule],
    is_whole: bool,
) -> Vec<(&'r Rule, Message)> {
    let mut warnings = Vec::new();
    if !context.runtime.store.is_rulebook() {
        return warnings;
    }
    for rule in rules {
        let slips = arguments::warnings(context, &rule.body, &rule.clause.names);
        warnings.extend(slips.into_iter().map(|it| (rule, it)));
        warnings.extend(values::warnings(context, rule).into_iter().map(|it| (rule, it)));
    }
    if is_whole {
        warnings.extend(values::misspelt_heads(context.runtime, rules));
    }
    let told = &mut context.runtime.loader.review.told;
    warnings.retain(|(rule, warning)| told.insert((rule.id, warning.text().to_owned())));
    warnings
}
