//! What is known of each predicate, worked out for the part of the program that a goal can reach.

mod growth;
mod recursion;
mod traits;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

pub use recursion::{SideId, Use};
pub use traits::{Traits, is_arithmetic, is_test};

use super::amounts::Flow;
use super::{Caller, Formula, Logic, Scope, VarSet, strongly_connected};
use crate::data::ValueKind;
use crate::store::{Clause, ClauseId, MetaArg, Shape, Side, Store, World, library};
use crate::term::{Functor, Term, sym};

/// What the logic must know of a predicate that is written in Rust.
#[derive(Clone, Copy, Debug)]
pub struct Native {
    pub is_private: bool,
    pub is_pure: bool,
    /// It writes, and does nothing else.
    pub is_output: bool,
    pub meta: &'static [MetaArg],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct PredId(pub usize);

type PredIds = IndexSet<PredId, FxBuildHasher>;

/// All that has been worked out about the program so far.
pub struct Analysis {
    pub native: &'static dyn Fn(Functor) -> Option<Native>,
    predicates: IndexMap<(Functor, Scope), Analysed, FxBuildHasher>,
    /// The names that some formula takes for a connective or a built-in, which a program may not
    /// start to define unnoticed.
    pub system_names: FxHashSet<Functor>,
    /// The groups that have been analysed since these were last taken, callees first.
    pub new_groups: Vec<CallGroup>,
    pub flow: Flow,
    /// Whether some amount may read anything at all.
    has_impure_amount: bool,
    components: u32,
}

#[derive(Default)]
struct Analysed {
    is_analysed: bool,
    profile: Profile,
    /// The analysed predicates that call it.
    callers: FxHashSet<PredId>,
}

/// What is known of one predicate.
#[derive(Default, Clone)]
pub struct Profile {
    pub shape: Shape,
    pub is_defined: bool,
    pub has_ground_facts: bool,
    pub is_amount: bool,
    pub is_input: bool,
    /// Its clauses are written with `=>`.
    pub is_single_sided: bool,
    /// Its table keeps one answer for each key. That discards proofs, so it counts as a cut.
    pub is_moded: bool,
    /// It is a column of one table, and nothing else says anything of it.
    pub is_one_column: bool,
    /// It is the key of a table, and facts give keys for the table's columns.
    pub has_stated_keys: bool,
    /// The side that `default` gives its blanks.
    pub default_side: Option<Side>,
    pub rule_count: usize,
    pub callees: PredIds,
    pub traits: Traits,
    pub has_cut: bool,
    pub world: World,
    /// The same for predicates that call each other.
    pub group: u32,
    pub is_recursive: bool,
    /// It is pure and has finitely many calls and answers, so it may be tabled unasked.
    pub may_be_tabled: bool,
    /// It is refuted exactly when it is not proved.
    pub is_classical: bool,
    /// By side: the recursion that it is in, if tables are what ends it.
    pub recursions: [Option<recursion::Recursion>; 2],
    /// The arguments that arithmetic is done on.
    numeric: Vec<bool>,
    growth: growth::Growth,
}

/// A clause with its body as a formula.
#[derive(Clone)]
pub struct Rule {
    /// None in the library.
    pub id: Option<ClauseId>,
    pub clause: Clause,
    pub body: Formula,
    /// The first variable number that it leaves free.
    pub next_var: u32,
}

/// Predicates that call each other, each with its clauses that have a body or a variable.
pub type CallGroup = Vec<(PredId, Vec<Rule>)>;

impl Rule {
    /// The variables of the body that the head lacks.
    pub fn own_variables(&self) -> VarSet {
        &self.body.free_variables() - &self.clause.head.var_occurrences().collect::<VarSet>()
    }
}

impl Profile {
    /// Whether it has a cut, or it or anything that it calls has a side effect.
    pub fn is_impure(&self) -> bool {
        self.has_cut || self.traits.has_effects
    }

    pub fn has_refuting_clauses(&self) -> bool {
        self.shape.has_clauses[Side::Refutation.index()]
            || self.default_side == Some(Side::Refutation)
    }

    /// Whether the argument is one that arithmetic is done on.
    pub fn is_numeric(&self, position: usize) -> bool {
        self.numeric.get(position) == Some(&true)
    }
}

impl Analysis {
    pub fn new(native: &'static dyn Fn(Functor) -> Option<Native>) -> Self {
        let (predicates, system_names, new_groups) = Default::default();
        Self {
            native,
            predicates,
            system_names,
            new_groups,
            flow: Flow::new(),
            has_impure_amount: false,
            components: 0,
        }
    }

    pub fn of<'a>(&'a mut self, store: &'a Store) -> Logic<'a> {
        Logic { known: self, store }
    }

    pub fn predicate(&mut self, functor: Functor, scope: Scope) -> PredId {
        let entry = self.predicates.entry((functor, scope));
        let id = PredId(entry.index());
        entry.or_default();
        id
    }

    pub fn ids(&self) -> impl Iterator<Item = PredId> + use<> {
        (0..self.predicates.len()).map(PredId)
    }

    /// The program's predicate, if it has been analysed.
    pub fn find(&self, functor: Functor) -> Option<PredId> {
        let (index, _, entry) = self.predicates.get_full(&(functor, Scope::Program))?;
        entry.is_analysed.then_some(PredId(index))
    }

    pub fn functor(&self, id: PredId) -> Functor {
        self.predicates.keys()[id.0].0
    }

    pub fn scope_of(&self, id: PredId) -> Scope {
        self.predicates.keys()[id.0].1
    }

    pub fn profile(&self, id: PredId) -> &Profile {
        &self.predicates[id.0].profile
    }

    pub fn profile_mut(&mut self, id: PredId) -> &mut Profile {
        &mut self.predicates[id.0].profile
    }

    /// The predicate of a program's atom.
    pub fn of_atom(&mut self, atom: &Term) -> PredId {
        self.predicate(atom.functor().unwrap_or(Functor::new(sym::NIL, 0)), Scope::Program)
    }

    /// The predicate with clauses that a leaf calls, if it calls one.
    fn callee(&mut self, leaf: &Formula) -> Option<PredId> {
        match leaf {
            Formula::Atom(atom) => Some(self.of_atom(atom)),
            Formula::Builtin(builtin) => {
                let functor = builtin.goal.functor().filter(|&it| (self.native)(it).is_none())?;
                Some(self.predicate(functor, Scope::Library))
            }
            _ => None,
        }
    }

    pub fn callees(&mut self, formula: &Formula) -> PredIds {
        let mut found = PredIds::default();
        formula.visit(&mut |part| {
            found.extend(self.callee(part));
            if let Formula::Arithmetic(arithmetic) = part {
                found.extend(arithmetic.lookups().map(|it| self.predicate(it, Scope::Program)));
            }
        });
        found
    }

    /// Those of these predicates that are analysed, and all the analysed ones that depend on them.
    pub fn with_callers(&self, roots: impl IntoIterator<Item = PredId>) -> FxHashSet<PredId> {
        let (mut found, mut pending) = (FxHashSet::default(), Vec::from_iter(roots));
        while let Some(id) = pending.pop() {
            if self.predicates[id.0].is_analysed && found.insert(id) {
                pending.extend(&self.predicates[id.0].callers);
            }
        }
        found
    }

    /// Whether a change to the predicate may change an amount that has been analysed.
    pub fn may_reach_amount(&self, functor: Functor) -> bool {
        let is_amount = |id: &PredId| self.profile(*id).is_amount;
        self.has_impure_amount || self.with_callers(self.find(functor)).iter().any(is_amount)
    }

    /// These predicates, and all that they depend on, nearest first.
    pub fn with_callees(&self, roots: impl IntoIterator<Item = PredId>) -> PredIds {
        let (mut found, mut next) = (PredIds::from_iter(roots), 0);
        while let Some(&id) = found.get_index(next) {
            found.extend(&self.profile(id).callees);
            next += 1;
        }
        found
    }

    /// It will be analysed again when it is next needed. Its callers must be forgotten with it.
    pub fn forget(&mut self, id: PredId) {
        self.predicates[id.0].is_analysed = false;
    }
}

impl Logic<'_> {
    pub fn rule(&mut self, id: Option<ClauseId>, clause: Clause, scope: Scope) -> Rule {
        let scoped = self.scope_clause(&clause, scope);
        Rule { id, clause, body: scoped.formula, next_var: scoped.next_var }
    }

    /// The clauses of both sides that have a body or a variable.
    pub fn rules(&mut self, id: PredId) -> Vec<Rule> {
        let (functor, scope, store) = (self.functor(id), self.scope_of(id), self.store);
        if scope == Scope::Program {
            return store.rules(functor).map(|(id, it)| self.rule(Some(id), it, scope)).collect();
        }
        let clauses = library().predicate(functor).into_iter().flat_map(|it| &it.clauses);
        clauses.map(|clause| self.rule(None, clause.clone(), scope)).collect()
    }

    pub fn analysed(&mut self, functor: Functor) -> PredId {
        let id = self.predicate(functor, Scope::Program);
        self.analyse([id]);
        id
    }

    pub fn profile_of(&mut self, atom: &Term) -> &Profile {
        let id = self.of_atom(atom);
        self.analyse([id]);
        self.profile(id)
    }

    pub fn analyse(&mut self, roots: impl IntoIterator<Item = PredId>) {
        let mut pending: Vec<_> =
            roots.into_iter().filter(|id| !self.predicates[id.0].is_analysed).collect();
        let (mut found, mut positions) = (Vec::new(), FxHashMap::default());
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut self.predicates[id.0].is_analysed, true) {
                continue;
            }
            let rules = self.rules(id);
            let mut callees: PredIds =
                rules.iter().flat_map(|rule| self.callees(&rule.body)).collect();
            callees.extend(self.callees_of_modes(id));
            for &callee in &callees {
                self.predicates[callee.0].callers.insert(id);
                pending.push(callee);
            }
            *self.profile_mut(id) = Profile { callees, ..self.own_profile(id, &rules) };
            positions.insert(id, found.len());
            found.push((id, rules));
        }
        let edges = |(id, _): &(PredId, _)| {
            self.profile(*id).callees.iter().filter_map(|it| positions.get(it).copied()).collect()
        };
        for members in strongly_connected(&found.iter().map(edges).collect::<Vec<_>>()) {
            let take = |at: usize| (found[at].0, std::mem::take(&mut found[at].1));
            let group = members.into_iter().map(take).collect();
            self.analyse_group(&group);
            self.new_groups.push(group);
        }
    }

    /// The predicates that its table calls to combine answers.
    fn callees_of_modes(&mut self, id: PredId) -> PredIds {
        let is_program = self.scope_of(id) == Scope::Program;
        let modes = self.store.table_modes(self.functor(id)).filter(|_| is_program);
        let store = self.store;
        let callees = |goal: Term| {
            let scoped = self.scope(&goal, Scope::Program, Caller::Program(&goal.variables()));
            self.callees(&scoped.formula)
        };
        modes
            .iter()
            .flat_map(|it| it.iter())
            .filter_map(|it| it.goal(store))
            .flat_map(callees)
            .collect()
    }

    fn own_profile(&self, id: PredId, rules: &[Rule]) -> Profile {
        let (functor, has_cut) = (self.functor(id), rules.iter().any(|rule| rule.body.has_cut()));
        let profile =
            Profile { has_cut, numeric: vec![false; functor.arity], ..Profile::default() };
        if self.scope_of(id) == Scope::Library {
            return profile;
        }
        let proofs = rules.iter().filter(|rule| rule.clause.side == Side::Proof).count();
        let default =
            self.store.input(functor).and_then(|it| Some((it.default.as_ref()?, &it.of_type.kind)));
        let default_side = default.map(|default| match default {
            (Term::Atom(sym::FALSE), ValueKind::YesNo) => Side::Refutation,
            _ => Side::Proof,
        });
        let is_moded = self.store.table_modes(functor).is_some();
        Profile {
            is_moded,
            has_cut: has_cut || is_moded,
            is_single_sided: self.store.is_single_sided(functor),
            is_amount: self.store.is_amount(functor),
            is_input: self.store.is_input(functor),
            is_one_column: self.store.has_data(functor) && self.store.is_one_column(functor),
            has_stated_keys: self.store.key_of(functor) == Some(functor)
                && self.store.stated_keys(functor).next().is_some(),
            default_side,
            shape: self.store.shape(functor),
            is_defined: self.store.defines(functor),
            rule_count: rules.len(),
            has_ground_facts: self.store.clause_count(functor, Side::Proof) > proofs,
            ..profile
        }
    }

    fn analyse_group(&mut self, group: &CallGroup) {
        self.components += 1;
        let (number, first) = (self.components, group[0].0);
        let is_recursive = group.len() > 1 || self.profile(first).callees.contains(&first);
        let mut traits = Traits::default();
        for (id, rules) in group {
            traits |= self.own_traits(*id, rules);
        }
        // A side effect decides the world, and the world adds traits of its own.
        for &(id, _) in group {
            let declared = match self.scope_of(id) {
                Scope::Library => Some(World::Closed),
                Scope::Program => self.store.declared_world(self.functor(id)),
            };
            let (preset, own) = (self.store.preset(), self.profile_mut(id));
            own.world = World::of(declared, preset, own.shape, own.has_cut || traits.has_effects);
            (own.group, own.is_recursive) = (number, is_recursive);
            traits.is_many_valued |= !own.world.is_closed();
            traits.meets_blanks |= own.is_input;
            traits.has_control |= own.world.is_closed() && own.shape.has_rule;
            // An amount has one value or is in error, and is only as open as what it is made from.
            if own.is_amount {
                continue;
            }
            let is_one_table = own.is_input && own.is_one_column && own.world.awaits_facts();
            traits.may_conflict |=
                !is_one_table && (own.has_refuting_clauses() || own.world.may_contradict());
            traits.awaits_facts |= own.world.awaits_facts() || own.world.may_contradict();
        }
        group.iter().for_each(|&(id, _)| self.profile_mut(id).traits = traits);
        self.has_impure_amount |=
            !traits.is_pure() && group.iter().any(|it| self.profile(it.0).is_amount);
        self.find_numeric(group);
        let is_bounded = self.find_growth(group);
        self.find_recursions(group, is_bounded);
    }
}
