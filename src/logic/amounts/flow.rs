//! Where in the whole program a range may travel: into which arguments, and out of which.
//!
//! Only the goals that one may reach are made wary, so the rest run as they always do. The sets
//! only grow, since a query that is running may rely on them.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Caller, Place};
use crate::logic::{Analysis, Formula, Logic, Profile, Scope};
use crate::store::{Change, Clause, Preset, Side, World};
use crate::term::{Functor, Operation, Term, sym};

#[derive(Default)]
pub struct Flow {
    /// This analysis is the one in `as_written` of another, and makes nothing wary.
    is_as_written: bool,
    /// What is known of the program before any goal is made wary.
    as_written: Option<Box<Analysis>>,
    /// The arguments that a caller may pass a range in.
    pub(super) taken: FxHashSet<Place>,
    /// The arguments that a rule may bind to a range.
    pub(super) given: FxHashSet<Place>,
    /// Whether some rule or query may make a range.
    has_sources: bool,
    /// The predicates whose rules are to be followed again.
    pending: IndexSet<Functor, FxBuildHasher>,
    is_all_pending: bool,
    callers: FxHashMap<Functor, FxHashSet<Functor>>,
    /// The predicates that some expression would look up, if they were functional.
    pub(super) unclaimed_functions: FxHashSet<Functor>,
    /// Whether some formula that was made before is no longer right.
    is_outdated: bool,
}

/// What one formula does with ranges.
#[derive(Default)]
pub(super) struct Passings {
    pub taken: Vec<Place>,
    pub given: Vec<Place>,
}

impl Flow {
    pub fn new() -> Self {
        Self { is_all_pending: true, ..Self::default() }
    }

    /// Whether a rule may bind some argument of the predicate to a range.
    pub fn gives_ranges(&self, predicate: Functor) -> bool {
        (0..predicate.arity).any(|position| self.given.contains(&Place { predicate, position }))
    }

    pub fn takes_range(&self, place: Place) -> bool {
        self.taken.contains(&place)
    }

    fn has_ranges(&self, predicate: Functor) -> bool {
        self.gives_ranges(predicate)
            || (0..predicate.arity).any(|position| self.takes_range(Place { predicate, position }))
    }

    /// Has a new analysis make no goal wary.
    pub fn keep_as_written(&mut self) {
        self.is_as_written = true;
    }

    pub(super) fn is_idle(&self) -> bool {
        self.is_as_written
    }
}

/// Whether the body has an `is` with a name that is not one of ISO's functions.
fn may_make_range(body: &Term) -> bool {
    let is_foreign = |part: &Term| part.functor().is_some_and(|it| Operation::of(it).is_none());
    body.subterms().any(
        |goal| matches!(goal.parts(), Some((sym::IS, [_, it])) if it.subterms().any(is_foreign)),
    )
}

impl Logic<'_> {
    /// The program with no goal made wary, which says what each predicate is like.
    pub(super) fn as_written(&mut self) -> Logic<'_> {
        let native = self.native;
        let analysis = self.known.flow.as_written.get_or_insert_with(|| {
            let mut analysis = Analysis::new(native);
            analysis.flow.is_as_written = true;
            Box::new(analysis)
        });
        analysis.new_groups.clear();
        analysis.of(self.store)
    }

    pub(super) fn written_profile<T>(
        &mut self,
        functor: Functor,
        read: impl FnOnce(&Profile) -> T,
    ) -> T {
        let mut written = self.as_written();
        let id = written.analysed(functor);
        read(written.profile(id))
    }

    /// Whether its clauses can be trusted with a range: one that is not proved is not thereby
    /// refuted, and no clause shuts out another.
    pub(super) fn is_open_to_ranges(&mut self, functor: Functor) -> bool {
        self.written_profile(functor, |it| {
            !it.has_cut && matches!(it.world, World::Open | World::Complete)
        })
    }

    /// Whether every clause takes whatever is in this place, and leaves the rest to its body.
    pub(super) fn passes_on(&mut self, Place { predicate, position }: Place) -> bool {
        let store = self.store;
        let takes_anything = |(_, Clause { head, .. }): (_, Clause)| {
            let own = head.args()[position].as_var();
            head.var_occurrences().filter(|&var| Some(var) == own).count() == 1
        };
        let clauses: usize =
            Side::BOTH.map(|side| store.clause_count(predicate, side)).iter().sum();
        clauses == store.rule_count(predicate)
            && !store.is_input(predicate)
            && store.rules(predicate).all(takes_anything)
            && self.is_open_to_ranges(predicate)
    }

    /// `added` is the clause of a [`Change::Added`].
    pub fn note_change(&mut self, change: Change, added: Option<&Clause>) {
        let (store, flow) = (self.store, &mut self.known.flow);
        let Some(functor) = change.functor() else {
            *flow = Flow { taken: std::mem::take(&mut flow.taken), ..Flow::new() };
            return;
        };
        let is_redefined = matches!(change, Change::Redefined(_));
        let may_be_source =
            is_redefined || added.is_some_and(|it| !it.is_fact() && may_make_range(&it.body));
        if !flow.has_sources && flow.as_written.is_none() && !may_be_source {
            return;
        }
        let is_known_as_it_is = |analysis: &Analysis| {
            analysis.find(functor).map(|id| analysis.profile(id)).is_none_or(|it| {
                it.is_defined == store.defines(functor)
                    && it.rule_count == store.rule_count(functor)
                    && it.shape.has_clauses[1] == store.shape(functor).has_clauses[1]
            })
        };
        let is_rule = added.is_some_and(|it| !it.is_fact() || !it.head.is_ground());
        flow.is_outdated |= flow.has_ranges(functor) && !store.is_amount(functor);
        if is_redefined || is_rule || !flow.as_written.as_deref().is_none_or(is_known_as_it_is) {
            flow.as_written = None;
            flow.pending.extend((flow.has_sources || may_be_source).then_some(functor));
            flow.pending.extend(flow.callers.get(&functor).into_iter().flatten());
        }
        // What was no function, or no goal of an amount, may have become one.
        let is_function = store.declared_world(functor) == Some(World::Functional);
        if is_function && (is_redefined || is_rule) && flow.unclaimed_functions.remove(&functor) {
            (flow.is_outdated, flow.is_all_pending) = (true, true);
        }
    }

    /// Follows the changes that were noted. Says whether every formula must be made again.
    pub fn follow_changes(&mut self) -> bool {
        let store = self.store;
        if self.flow.pending.is_empty() && !self.flow.is_all_pending
            || store.preset() == Preset::Prolog
        {
            self.flow.pending.clear();
            return std::mem::take(&mut self.flow.is_outdated);
        }
        if self.flow.is_all_pending {
            self.flow.pending.extend(store.functors());
        }
        if !self.flow.has_sources {
            let has_source =
                |&it: &Functor| store.rules(it).any(|(_, it)| may_make_range(&it.body));
            self.flow.has_sources = store.is_rulebook() || self.flow.pending.iter().any(has_source);
            self.flow.pending =
                if self.flow.has_sources { store.functors().collect() } else { Default::default() };
        }
        self.flow.is_all_pending = false;
        self.spread();
        std::mem::take(&mut self.flow.is_outdated)
    }

    /// Lets in the ranges that a query passes to rules. `formula` is as it was written. Says whether
    /// every formula must be made again.
    pub fn admit(&mut self, formula: &Formula, caller: Caller) -> bool {
        loop {
            let passings = self.made_wary(formula.clone(), caller, true).1;
            if !self.add(passings) {
                return std::mem::take(&mut self.flow.is_outdated);
            }
            if !std::mem::replace(&mut self.flow.has_sources, true) {
                self.known.flow.pending.extend(self.store.functors());
            }
            self.spread();
        }
    }

    fn spread(&mut self) {
        while let Some(functor) = self.flow.pending.pop() {
            for (_, clause) in self.store.rules(functor).filter(|(_, it)| !it.is_fact()) {
                let body = self.scope_clause_as_written(&clause, Scope::Program).formula;
                for callee in self.callees(&body) {
                    let callee = self.functor(callee);
                    self.flow.callers.entry(callee).or_default().insert(functor);
                }
                let passings = self.made_wary(body, Caller::Clause(&clause), true).1;
                self.add(passings);
            }
        }
    }

    /// Says whether any was new.
    fn add(&mut self, Passings { taken, given }: Passings) -> bool {
        let flow = &mut self.known.flow;
        let before = flow.taken.len() + flow.given.len();
        for place in taken.into_iter().filter(|&it| flow.taken.insert(it)) {
            flow.pending.insert(place.predicate);
        }
        for place in given.into_iter().filter(|&it| flow.given.insert(it)) {
            flow.pending.extend(flow.callers.get(&place.predicate).into_iter().flatten());
        }
        let is_news = flow.taken.len() + flow.given.len() > before;
        flow.is_outdated |= is_news;
        is_news
    }
}
