//! Which arguments hold the same kind of thing: those that some rule passes one variable to.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::interface::is_free;
use crate::logic::Place;
use crate::runtime::solver::Solver;
use crate::term::{Functor, Symbol, Term};

/// What the things are called where nothing in the program names them.
const USUAL_NAMES: [&str; 3] = ["person", "subject", "case_subject"];

/// A union-find over places.
#[derive(Default)]
pub(super) struct Kinds {
    places: IndexSet<Place>,
    parents: Vec<usize>,
    tables: FxHashMap<usize, Functor>,
}

fn first_of(predicate: Functor) -> Place {
    Place { predicate, position: 0 }
}

impl Kinds {
    pub fn of(solver: &mut Solver, all: &IndexSet<Functor>, tables: &IndexSet<Functor>) -> Self {
        let mut kinds = Self::default();
        for &predicate in all {
            let mut logic = solver.logic();
            let id = logic.analysed(predicate);
            for rule in logic.rules(id) {
                for var in (0..rule.next_var).map(crate::term::VarId) {
                    let in_head = rule.clause.head.args().iter().enumerate();
                    let in_head = in_head.filter(|it| *it.1 == Term::Var(var));
                    let in_head = in_head.map(|(position, _)| Place { predicate, position });
                    kinds.join(in_head.chain(rule.body.places(var)));
                }
            }
            let store = solver.store();
            for place in (0..predicate.arity).map(|position| Place { predicate, position }) {
                let is_value = place.position + 1 == predicate.arity;
                let in_type =
                    store.input(predicate).and_then(|it| it.of_type.table()).filter(|_| is_value);
                let key = store.key_at(place).or(in_type.map(|it| first_of(Functor::new(it, 1))));
                kinds.join([place].into_iter().chain(key));
            }
        }
        for &table in tables.iter().filter(|it| it.arity == 1) {
            let kind = kinds.kind(first_of(table));
            kinds.tables.entry(kind).or_insert(table);
        }
        kinds
    }

    pub fn kind(&mut self, place: Place) -> usize {
        let (mut at, is_new) = self.places.insert_full(place);
        self.parents.extend(is_new.then_some(at));
        while self.parents[at] != at {
            self.parents[at] = self.parents[self.parents[at]];
            at = self.parents[at];
        }
        at
    }

    fn join(&mut self, places: impl Iterator<Item = Place>) {
        let kinds: Vec<_> = places.map(|place| self.kind(place)).collect();
        for &kind in &kinds {
            self.parents[kind] = kinds[0];
        }
    }

    /// Gives a table to each kind that is the first key of an input and has none. A predicate that
    /// the rules call and nothing defines names it, as `person(P)` does. Gives those tables.
    pub fn name_the_rest(
        &mut self,
        solver: &Solver,
        all: &IndexSet<Functor>,
        key_counts: &IndexMap<Functor, usize>,
        named: &IndexSet<Functor>,
    ) -> Vec<Functor> {
        let is_spare = |it: &Functor| is_free(solver, *it) && !key_counts.contains_key(it);
        let usual = USUAL_NAMES.into_iter().map(|name| Functor::new(Symbol::new(name), 1));
        let usual = usual.into_iter().find(|it| named.contains(it) || is_spare(it));
        let mut guessed = Vec::new();
        for (&input, _) in key_counts.iter().filter(|it| *it.1 > 0) {
            let kind = self.kind(first_of(input));
            let mut called = all.iter().copied().filter(|it| it.arity == 1 && is_spare(it));
            let table = called.find(|&it| self.kind(first_of(it)) == kind).or(usual);
            if let Some(table) = table.filter(|_| !self.tables.contains_key(&kind)) {
                self.tables.insert(kind, table);
                guessed.extend(Some(table).filter(|it| !named.contains(it)));
            }
        }
        guessed
    }

    /// The table that a value in this place is looked up in comes before one that it only meets.
    pub fn table_at(&mut self, solver: &mut Solver, place: Place) -> Option<Functor> {
        let looked_up = solver.logic().key_for(&[place]).map(|it| it.predicate);
        let kind = self.kind(place);
        looked_up.filter(|it| it.arity == 1).or_else(|| self.tables.get(&kind).copied())
    }
}
