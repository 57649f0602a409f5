//! What a variable of a goal ranges over, which follows from where the rules pass it.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::Solver;
use super::question::Question;
use crate::logic::{Formula, Place};
use crate::runtime::amounts::Keys;
use crate::runtime::link;
use crate::store::Side;
use crate::term::{Functor, Term, VarId};

/// The arguments that a variable is passed as, through any number of rules, nearest first.
struct Passage {
    /// Each is a predicate, and a position in it.
    places: IndexSet<(Functor, usize)>,
    /// Whether a clause may give it a value in any other way, as by `is/2` or in its head.
    may_be_computed: bool,
}

impl Passage {
    /// Notes where `var` is an argument in `formula`.
    fn follow(&mut self, formula: &Formula, var: VarId) {
        let (uses, places) = (
            formula.to_term().var_occurrences().filter(|&it| it == var).count(),
            formula.places(var),
        );
        self.may_be_computed |= uses > places.len();
        self.places.extend(places.into_iter().map(|it| (it.predicate, it.position)));
    }
}

/// The key predicate of a loaded table, and a position in it.
type KeyPart = (Functor, usize);

/// What some variables range over. Several range together when they are parts of one key.
pub(super) struct Domain {
    pub variables: Vec<VarId>,
    /// A value for each of the variables, over and over.
    pub terms: Vec<Term>,
}

impl Domain {
    pub fn size(&self) -> usize {
        self.terms.len() / self.variables.len()
    }
}

impl Solver {
    fn passage(&mut self, formula: &Formula, var: VarId) -> Passage {
        let mut passage = Passage { places: IndexSet::new(), may_be_computed: false };
        passage.follow(formula, var);
        let mut next = 0;
        while let Some(&(functor, at)) = passage.places.get_index(next) {
            next += 1;
            for (_, clause) in self.store().rules(functor).collect::<Vec<_>>() {
                let own = clause.head.args()[at].as_var();
                let uses = clause.head.var_occurrences().filter(|&it| Some(it) == own).count();
                passage.may_be_computed |= uses != 1;
                own.inspect(|&own| passage.follow(&self.formula(&clause), own));
            }
        }
        passage
    }

    fn key_at(&self, &(predicate, position): &(Functor, usize)) -> Option<KeyPart> {
        self.store().key_at(Place { predicate, position }).map(|it| (it.predicate, it.position))
    }

    /// The part of a key of loaded data that the rules use this variable as.
    pub(crate) fn key_for(&mut self, formula: &Formula, var: VarId) -> Option<KeyPart> {
        self.store().data_loads().next().map(drop).or(self.store().is_rulebook().then_some(()))?;
        self.passage(formula, var).places.iter().find_map(|place| self.key_at(place))
    }

    /// Whether nothing but the rows of one table can give the variable a value. The parts of a
    /// longer key may come from different rows, so they are not confined.
    pub(super) fn is_confined_to_keys(&mut self, formula: &Formula, var: VarId) -> bool {
        let Some((key @ Functor { arity: 1, .. }, _)) = self.key_for(formula, var) else {
            return false;
        };
        let (passage, store) = (self.passage(formula, var), self.store());
        let is_confined = |place @ &(functor, _): &(Functor, usize)| {
            let count = |side| store.written_clauses(functor, side).count();
            let [written, all] =
                [Side::BOTH.map(count), Side::BOTH.map(|it| store.clause_count(functor, it))];
            written[0] + written[1] == store.rules(functor).count()
                && (written == all || functor == key || self.key_at(place) == Some((key, 0)))
        };
        !passage.may_be_computed && passage.places.iter().all(is_confined)
    }

    /// The domains of a question's shown variables. `other` gives that of one that is no key.
    pub(super) fn domains(
        &mut self,
        question: &Question,
        other: impl Fn(&mut Self, &Formula, VarId) -> Vec<Term>,
    ) -> Vec<Domain> {
        let formula = &question.scoped.formula;
        // For each domain: its variables, and the part of a key that each one is.
        let mut groups: Vec<(Vec<VarId>, Vec<KeyPart>)> = Vec::new();
        for &(_, var) in &question.shown {
            let part = self.key_for(formula, var);
            let joins = |parts: &[KeyPart]| {
                part.zip(parts.first())
                    .is_some_and(|(own, first)| own.0 == first.0 && !parts.contains(&own))
            };
            match groups.iter_mut().find(|(_, parts)| joins(parts)) {
                Some(group) => group.extend(part.map(|part| (var, part))),
                None => groups.push((vec![var], Vec::from_iter(part))),
            }
        }
        let domain = |(variables, parts): (Vec<VarId>, Vec<KeyPart>)| {
            let terms = match parts.first() {
                Some(&(key, _)) => self.keys(key, &parts),
                None => other(self, formula, variables[0]),
            };
            Domain { variables, terms }
        };
        groups.into_iter().map(domain).collect()
    }

    /// These parts of each row's key. Rows can repeat them only if some part is left out.
    fn keys(&mut self, key: Functor, parts: &[KeyPart]) -> Vec<Term> {
        let table = self.runtime.amounts.keys.table(&self.runtime.store, key);
        let rows = table.keys.iter().map(|row| {
            parts.iter().map(|&(_, at)| Keys::parts(key, row)[at].clone()).collect::<Vec<_>>()
        });
        let mut seen = IndexSet::new();
        rows.filter(|it| parts.len() == key.arity || seen.insert(it.clone())).flatten().collect()
    }

    /// The numbers, or else all the constants and then the `compounds`.
    pub(super) fn terms_for(
        &mut self,
        formula: &Formula,
        var: VarId,
        compounds: &[Term],
    ) -> Vec<Term> {
        let is_numeric = self.context().logic().numeric_variables(formula).contains(&var);
        let constants = link::constants(&mut self.context());
        let terms = constants.iter().flat_map(|it| it.iter()).chain(compounds);
        terms.filter(|it| !is_numeric || it.is_number()).cloned().collect()
    }

    /// The constants that are worth asking about. There are none for a variable that stands
    /// for a value to be found out, such as a wage. Numbers count only where a clause has one.
    pub(super) fn subjects(&mut self, formula: &Formula, var: VarId) -> Vec<Term> {
        let mut domain = self.terms_for(formula, var, &[]);
        let Passage { mut places, may_be_computed } = self.passage(formula, var);
        let count = places.len();
        places.retain(|&(it, at)| at + 1 < it.arity || !self.profile(it).world.has_one_value());
        let store = self.store();
        let is_given = |&(functor, at): &(Functor, usize)| {
            let mut rules = store.rules(functor).peekable();
            rules.peek().is_none()
                || store.clauses(functor, Side::Proof).any(|(_, it)| it.head.args()[at].is_ground())
        };
        if (may_be_computed || places.len() < count) && !places.iter().any(is_given) {
            return Vec::new();
        }
        let mut named = FxHashSet::default();
        for &(functor, at) in &places {
            let clauses = Side::BOTH.into_iter().flat_map(|side| store.clauses(functor, side));
            named.extend(clauses.map(|(_, clause)| clause.head.args()[at].clone()));
        }
        if !named.iter().any(Term::is_number) {
            domain.retain(|it| !it.is_number());
        }
        // A list may be cut short, so what a clause already has in such a place comes first.
        domain.sort_by_key(|it| !named.contains(it));
        domain
    }
}
