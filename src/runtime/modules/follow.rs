//! Keeps the resolved bodies in step with what their names mean.

use std::cell::Cell;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Meaning;
use super::resolver::Resolver;
use crate::runtime::Runtime;
use crate::runtime::messages::Message;
use crate::store::{Change, Clause, ClauseId};
use crate::term::{Functor, Symbol, Term, sym};

#[derive(Debug, Default)]
pub struct Resolution {
    /// Whether every rule is resolved. Until there is a module, only those with a `:` are.
    is_active: bool,
    /// The predicates whose rules have each name in a goal.
    mentions: FxHashMap<Symbol, IndexSet<Functor, FxBuildHasher>>,
    /// The predicates that were defined when they last changed.
    defined: FxHashSet<Functor>,
    /// A file may go on to define what it seems to borrow, so the warning waits for its end.
    borrowed: IndexSet<(Symbol, Functor), FxBuildHasher>,
    /// Another module's predicate that has just been asserted to or retracted from.
    pub(super) changed_loan: Cell<Option<(Symbol, Functor)>>,
    warned: FxHashSet<(Symbol, Functor)>,
}

impl Resolution {
    pub fn is_active(&self) -> bool {
        self.is_active
    }
}

fn has_qualifier(term: &Term) -> bool {
    term.subterms().any(|it| matches!(it.parts(), Some((sym::COLON, [_, _]))))
}

/// Resolves the new rules, and again those with a name whose meaning may have changed. Says
/// whether any name's may have.
#[inline]
pub fn follow_changes(runtime: &mut Runtime, changes: &[Change]) -> bool {
    !has_nothing_to_resolve(runtime, changes) && resolve_changes(runtime, changes)
}

/// A program with no modules that adds a fact or removes a clause should not pay for them.
#[inline]
fn has_nothing_to_resolve(runtime: &Runtime, changes: &[Change]) -> bool {
    let Runtime { store, resolution, .. } = runtime;
    let is_plain = |change: &Change| match *change {
        Change::Added { functor, .. } => store.rule_count(functor) == 0,
        Change::Removed { .. } => true,
        Change::Redefined(_) | Change::Everything => false,
    };
    !resolution.is_active
        && resolution.mentions.is_empty()
        && !store.modules().are_in_use()
        && !store.modules().has_unsettled()
        && changes.iter().all(is_plain)
}

#[inline(never)]
fn resolve_changes(runtime: &mut Runtime, changes: &[Change]) -> bool {
    let mut unsettled = runtime.store.take_unsettled();
    let mut stale = IndexSet::<Functor, FxBuildHasher>::default();
    for &change in changes {
        let Some(functor) = change.functor() else {
            unsettled.everything = true;
            continue;
        };
        let Runtime { store, resolution, .. } = runtime;
        let is_redefined = matches!(change, Change::Redefined(_));
        let is_followed = resolution.is_active || !resolution.mentions.is_empty();
        let has_come_or_gone = is_followed
            && match store.defines(functor) {
                true => resolution.defined.insert(functor),
                false => resolution.defined.remove(&functor),
            };
        if has_come_or_gone || is_redefined && is_followed {
            unsettled.names.insert(functor.plain().name);
        }
        stale.extend(is_redefined.then_some(functor));
    }
    if !runtime.resolution.is_active && runtime.store.modules().are_in_use() {
        (runtime.resolution.is_active, unsettled.everything) = (true, true);
    }
    if unsettled.everything {
        runtime.resolution.defined = runtime.store.functors().collect();
        stale.extend(runtime.store.functors());
    }
    for &change in changes {
        if let Change::Added { id, functor, .. } = change
            && runtime.store.rule_count(functor) > 0
            && let Some(clause) = runtime.store.clause(id)
        {
            resolve_rule(runtime, id, clause, true);
        }
    }
    let mentions = unsettled.names.iter().filter_map(|it| runtime.resolution.mentions.get(it));
    stale.extend(mentions.flatten());
    for functor in stale {
        for (id, clause) in runtime.store.rules(functor).collect::<Vec<_>>() {
            resolve_rule(runtime, id, clause, false);
        }
    }
    runtime.warn_of_borrowed();
    runtime.resolution.is_active && (unsettled.everything || !unsettled.names.is_empty())
}

fn resolve_rule(runtime: &mut Runtime, id: ClauseId, clause: Clause, is_new: bool) {
    let clause = runtime.store.as_written(id, clause);
    if clause.is_fact() || !runtime.resolution.is_active && !has_qualifier(&clause.body) {
        return;
    }
    let mut resolver = Resolver::new(runtime, 0);
    let (body, functor) = (resolver.body(&clause), clause.functor());
    let Resolver { mentioned, borrowed, .. } = resolver;
    for name in mentioned {
        runtime.resolution.mentions.entry(name).or_default().insert(functor);
    }
    runtime.resolution.borrowed.extend(borrowed);
    // The store would take it for a fact.
    let body = if body == Term::Atom(sym::TRUE) { Term::new(sym::CALL, [body]) } else { body };
    runtime.store.resolve_body(id, functor, Some(body).filter(|it| *it != clause.body), is_new);
}

/// A goal that is no clause, resolved. Variables that this adds are numbered from `next_var`.
pub fn resolve_goal(runtime: &mut Runtime, module: Symbol, goal: &Term, next_var: u32) -> Term {
    let imports = |it: &Term| matches!(it.shape(), Some(("use_module", [_, ..])));
    let is_flat = module == sym::USER && !runtime.resolution.is_active;
    if is_flat && !has_qualifier(goal) && !goal.subterms().any(imports) {
        return goal.clone();
    }
    let mut resolver = Resolver::new(runtime, next_var.max(goal.var_limit()));
    let goal = resolver.goal(module, goal);
    let borrowed = resolver.borrowed;
    runtime.resolution.borrowed.extend(borrowed);
    runtime.warn_of_borrowed();
    goal
}

impl Runtime {
    /// What a command is given, which may be a goal or an expression.
    pub fn resolve_subject(&mut self, subject: &Term) -> Term {
        let subject = match self.resolution.is_active {
            true => &Resolver::new(self, subject.var_limit()).expression(sym::USER, subject, false),
            false => subject,
        };
        resolve_goal(self, sym::USER, subject, 0)
    }

    /// Whether `is` or a comparison spells a function that only this module's names explain.
    pub fn has_own_function(&self, module: Symbol, goal: &Term) -> bool {
        Resolver::new(self, goal.var_limit()).arithmetic(module, goal) != *goal
    }

    /// The predicate that a meaning names, with the warning for one that is borrowed.
    pub fn taken(&mut self, module: Symbol, meaning: Meaning) -> Option<Functor> {
        if let Meaning::Borrowed(theirs) = meaning {
            self.warn_of_loan(module, theirs);
        }
        meaning.predicate()
    }

    pub fn warn_of_borrowed(&mut self) {
        if let Some((module, theirs)) = self.resolution.changed_loan.take() {
            self.warn_of_loan(module, theirs);
        }
        if self.resolution.borrowed.is_empty() || self.loader.is_loading() || self.loader.may_wait {
            return;
        }
        for (module, functor) in std::mem::take(&mut self.resolution.borrowed) {
            self.taken(module, self.meaning(module, functor));
        }
    }

    fn warn_of_loan(&mut self, module: Symbol, theirs: Functor) {
        if !self.resolution.warned.insert((module, theirs)) {
            return;
        }
        let [user, owner] = [module, theirs.module()].map(Term::Atom);
        let name = theirs.plain();
        let text = format!("{user} does not import {name}, so {owner}:{name} is used");
        let advice = format!("Export it from {owner} and import it, or write {owner}: before it.");
        self.messages.push(Message::warning(text).advise(advice));
    }
}
