//! The predicates that a report on the whole program goes through.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Error;
use crate::logic::{Formula, Grounds, Rule, Scope, Traits};
use crate::runtime::solver::Solver;
use crate::store::{Clause, World};
use crate::term::{Functor, Term, VarId};

pub struct Outlined {
    pub functor: Functor,
    pub world: World,
    /// As they are written: no goal in them is wary of a range or a blank.
    pub rules: Vec<Rule>,
    pub traits: Traits,
    /// It has a cut or a side effect, or calls something that has a side effect.
    pub is_impure: bool,
    /// It depends on a predicate that is not closed, so the consequence operator does not hold it fixed.
    /// For stable models, it depends on a loop through negation.
    pub varies: bool,
}

/// Those that are defined, in order, and then those that are only called.
pub struct Outline(IndexMap<Functor, Outlined, FxBuildHasher>);

impl Outline {
    /// The solver's program, taken to mention `others` too.
    pub fn of(solver: &mut Solver, others: &[Functor]) -> Self {
        let mut logic = solver.logic();
        let functors = logic.store.functors().chain(others.iter().copied());
        let roots: Vec<_> = functors.map(|it| logic.analysed(it)).collect();
        let mut ids = logic.with_callees(roots);
        ids.retain(|&it| logic.scope_of(it) == Scope::Program);
        let any_varies = ids.iter().any(|&it| logic.profile(it).traits.is_many_valued);
        let predicate = |id| {
            let (functor, store) = (logic.functor(id), logic.store);
            let rule = |(id, clause)| {
                let scoped = logic.scope_clause_as_written(&clause, Scope::Program);
                Rule { id: Some(id), clause, body: scoped.formula, next_var: scoped.next_var }
            };
            let (rules, profile) = (store.rules(functor).map(rule).collect(), logic.profile(id));
            let (world, traits, is_impure) = (profile.world, profile.traits, profile.is_impure());
            let varies = traits.is_many_valued || traits.is_opaque && any_varies;
            (functor, Outlined { functor, world, rules, traits, is_impure, varies })
        };
        Self(ids.into_iter().map(predicate).collect())
    }

    /// The same for a report that grounds or rewrites it, and so cannot take amounts.
    pub fn without_amounts(solver: &mut Solver, others: &[Functor]) -> Result<Self, Error> {
        let outline = Self::of(solver, others);
        super::amounts::refuse_in_program(solver, &outline).map(|()| outline)
    }

    pub fn predicates(&self) -> impl ExactSizeIterator<Item = &Outlined> {
        self.0.values()
    }

    pub fn predicates_mut(&mut self) -> impl Iterator<Item = &mut Outlined> {
        self.0.values_mut()
    }

    pub fn get(&self, functor: Functor) -> Option<&Outlined> {
        self.0.get(&functor)
    }

    /// The atom's predicate, unless the consequence operator holds it fixed.
    pub fn varying(&self, atom: &Term) -> Option<&Outlined> {
        self.get(atom.functor()?).filter(|it| it.varies)
    }

    pub fn is_fixed(&self, formula: &Formula) -> bool {
        formula.predicates().into_iter().all(|it| self.get(it).is_none_or(|it| !it.varies))
    }

    /// The predicates that an optional argument names, which is all of them when there is none.
    pub fn select(&self, only: Option<&Term>) -> Result<Vec<&Outlined>, Error> {
        let Some(only) = only else { return Ok(self.predicates().collect()) };
        let is_named = |predicate: &&Outlined| {
            // The name has been resolved, and so holds its module.
            let (name, arity) = (Term::Atom(predicate.functor.name), predicate.functor.arity);
            *only == name || *only == Term::named("/", [name, Term::Int(arity as i64)])
        };
        let named: Vec<_> = self.predicates().filter(is_named).collect();
        if named.is_empty() {
            let advice = "Name one of its predicates as NAME or NAME/ARITY.";
            return Err(Error::Refused(format!("the program has no predicate {only}. {advice}")));
        }
        Ok(named)
    }
}

impl Outlined {
    /// What its world adds to its `~` clauses, about its [`Outlined::pattern`].
    pub fn grounds(&self) -> Vec<Grounds> {
        self.world.grounds(&self.pattern(), || VarId(self.functor.arity as u32))
    }

    /// `name(_, ..., _)`.
    pub fn pattern(&self) -> Term {
        Term::new(self.functor.name, (0..self.functor.arity as u32).map(|it| Term::Var(VarId(it))))
    }
}

/// A clause's body, with no goal in it wary of a range or a blank.
pub fn body_as_written(solver: &mut Solver, clause: &Clause) -> Formula {
    solver.logic().scope_clause_as_written(clause, Scope::Program).formula
}

/// A clause and where it is, for a message.
pub fn cite(solver: &Solver, clause: &Clause) -> String {
    format!("{}.  % {}", solver.show(&clause.to_term(), &clause.names), clause.origin)
}
