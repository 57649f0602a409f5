//! The clauses whose heads match a goal, renamed apart.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::bindings::Bindings;
use super::inquiry::{Inquiry, functor_of};
use crate::logic::{ClauseTest, Condition, Formula, Grounds, Rule, Scope, VarSet};
use crate::store::{Clause, ClauseId, Origin, Side, Store};
use crate::term::{Functor, Term, VarId};

/// A predicate with more clauses than this is searched through an index.
const SCAN_LIMIT: usize = 16;

/// A clause whose head has been unified with a goal.
pub struct Instance {
    pub origin: Origin,
    pub is_fact: bool,
    pub head: Term,
    pub body: Formula,
    /// What that did to the goal's variables.
    pub bindings: Bindings,
    /// What it needs of the goal's opaque terms.
    pub equations: Vec<(Term, Term)>,
}

impl Instance {
    fn own_variables(&self) -> VarSet {
        &self.body.free_variables() - &self.head.var_occurrences().collect::<VarSet>()
    }

    /// The body is proved for some value of its own variables.
    pub fn proved(&self) -> Condition {
        Condition::exists(self.own_variables(), Condition::labelled(&self.body, Side::Proof))
    }

    /// The clause passes a world's test. One that is universal is so in the goal's variables too.
    pub fn passes(&self, test: ClauseTest) -> Condition {
        let (formula, side) = test.of_body(self.own_variables(), &self.body);
        let shared = if test.is_universal { self.head.variables() } else { Vec::new() };
        Condition::forall(shared, Condition::labelled(&formula, side))
    }
}

/// A predicate's clauses by one argument of their heads, each with its rank.
#[derive(Default)]
struct HeadIndex {
    keyed: FxHashMap<Term, Vec<(usize, ClauseId)>>,
    open: Vec<(usize, ClauseId)>,
}

#[derive(Default)]
pub struct Lookup {
    rules: FxHashMap<ClauseId, Rc<Rule>>,
    indexes: FxHashMap<(Functor, Side, usize), HeadIndex>,
    /// What to cite for these clauses, in place of their origins.
    pub aliases: FxHashMap<ClauseId, Origin>,
}

impl Inquiry<'_> {
    fn rule(&mut self, id: ClauseId, clause: Clause) -> Rc<Rule> {
        if clause.is_fact() {
            let next_var = clause.head.var_limit();
            return Rc::new(Rule { id: Some(id), clause, body: Formula::TRUE, next_var });
        }
        let clause = clause.once_matched().unwrap_or(clause);
        let scope = || Rc::new(self.solver.logic().rule(Some(id), clause, Scope::Program));
        self.lookup.rules.entry(id).or_insert_with(scope).clone()
    }

    /// What the atom's world adds to its `~` clauses.
    pub fn grounds(&mut self, atom: &Term) -> Vec<Grounds> {
        self.world(atom).grounds(atom, || self.fresh(None))
    }

    /// The clauses of that side whose heads unify with the atom, in order.
    pub fn instances(&mut self, side: Side, atom: &Term) -> Vec<Instance> {
        self.conditional_instances(side, atom, |_| false)
    }

    pub fn conditional_instances(
        &mut self,
        side: Side,
        atom: &Term,
        is_opaque: fn(&Term) -> bool,
    ) -> Vec<Instance> {
        let candidates = candidates(self.solver.store(), &mut self.lookup.indexes, side, atom);
        let instance = |(id, clause): (_, Clause)| {
            if clause.pattern().is_some_and(|it| !is_instance(atom, &it, is_opaque)) {
                return None;
            }
            let rule = self.rule(id, clause);
            let offset = self.names.len() as u32;
            self.names.extend((0..rule.next_var).map(|var| rule.clause.names.get(VarId(var))));
            let head = rule.clause.head.substitute(|var| Term::Var(VarId(var.0 + offset)));
            let (bindings, equations) = Bindings::conditional_unifier(atom, &head, is_opaque)?;
            let body = rule.body.substitute(&|var| bindings.value(VarId(var.0 + offset)));
            let origin = self.lookup.aliases.get(&id).copied().unwrap_or(rule.clause.origin);
            let (is_fact, head) = (rule.clause.is_fact(), bindings.apply(&head));
            Some(Instance { origin, is_fact, head, body, bindings, equations })
        };
        candidates.into_iter().filter_map(instance).collect()
    }
}

/// Whether the pattern unifies with the atom and binds nothing in it.
fn is_instance(atom: &Term, pattern: &Term, is_opaque: fn(&Term) -> bool) -> bool {
    let offset = atom.var_limit();
    let apart = pattern.substitute(|var| Term::Var(VarId(var.0 + offset)));
    Bindings::conditional_unifier(atom, &apart, is_opaque)
        .is_some_and(|(bindings, _)| bindings.leaves_free(atom.variables()))
}

fn is_key(term: &Term) -> bool {
    !term.is_compound() && term.as_var().is_none()
}

fn candidates(
    store: &Store,
    indexes: &mut FxHashMap<(Functor, Side, usize), HeadIndex>,
    side: Side,
    atom: &Term,
) -> Vec<(ClauseId, Clause)> {
    let functor = functor_of(atom);
    let is_large = store.clause_count(functor, side) > SCAN_LIMIT;
    let Some(position) = atom.args().iter().position(is_key).filter(|_| is_large) else {
        return store.clauses(functor, side).collect();
    };
    if position == 0 && store.is_mostly_rows(functor, side) {
        return store.clauses_at(functor, side, &atom.args()[0]);
    }
    let index = indexes.entry((functor, side, position)).or_insert_with(|| {
        let mut index = HeadIndex::default();
        for (rank, (id, clause)) in store.clauses(functor, side).enumerate() {
            match &clause.head.args()[position] {
                key if is_key(key) => index
                    .keyed
                    .entry(key.clone())
                    .or_insert_with(|| Vec::with_capacity(1))
                    .push((rank, id)),
                _ => index.open.push((rank, id)),
            }
        }
        index
    });
    let keyed = index.keyed.get(&atom.args()[position]).into_iter().flatten();
    let mut ranked: Vec<_> = keyed.chain(&index.open).collect();
    ranked.sort_unstable();
    ranked.into_iter().filter_map(|&(_, id)| Some((id, store.clause(id)?))).collect()
}
