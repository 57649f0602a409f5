//! The state of one report: the solver that it asks, and the variables that it has made.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::instances::Lookup;
use super::oracle::Recall;
use crate::logic::{Formula, Profile, has_stranger};
pub use crate::runtime::solver::Named;
use crate::runtime::solver::{Error, Limits, Solver, Watch};
use crate::store::{Store, World};
use crate::term::{Functor, Symbol, Term, VarId, canonical};

pub type Functors = IndexSet<Functor, FxBuildHasher>;

/// The clauses must not change while it lives.
pub struct Inquiry<'s> {
    pub solver: &'s mut Solver,
    pub watch: Watch,
    pub(super) memory: Recall,
    pub(super) lookup: Lookup,
    /// By variable number. Its length is the next free number.
    pub(super) names: Vec<Option<Symbol>>,
    /// Whether each predicate depends on an askable one.
    pub(super) changeable: FxHashMap<Functor, bool>,
    /// Whether each predicate may have a conflict of its own.
    pub(super) troubled: FxHashMap<Functor, bool>,
}

impl<'s> Inquiry<'s> {
    pub fn new(solver: &'s mut Solver) -> Self {
        let (memory, lookup, names, changeable, troubled) = Default::default();
        Self { watch: solver.watch(), solver, memory, lookup, names, changeable, troubled }
    }

    pub fn store(&self) -> &Store {
        self.solver.store()
    }

    /// Fails on Ctrl-C, and at the limits of time and memory.
    pub fn poll(&mut self) -> Result<(), Error> {
        self.solver.poll(&self.watch)
    }

    /// Does the work with this limit on the steps of each search.
    pub fn with_steps<T>(&mut self, steps: u64, work: impl FnOnce(&mut Self) -> T) -> T {
        let limits = self.solver.limits();
        self.solver.set_limits(Limits { steps: Some(steps), ..limits });
        let result = work(self);
        self.solver.set_limits(limits);
        result
    }

    /// Turns to a new query, and forgets the variables and answers of the last.
    pub fn pose(&mut self, goal: &Named) -> Formula {
        let formula = self.solver.query_formula(&goal.term, &goal.names);
        self.names = goal.names.as_slice().to_vec();
        self.names.resize(formula.var_limit().max(goal.term.var_limit()) as usize, None);
        self.memory.turn_to(&formula);
        formula
    }

    pub fn profile(&mut self, atom: &Term) -> &Profile {
        self.solver.profile(functor_of(atom))
    }

    pub fn world(&mut self, atom: &Term) -> World {
        self.profile(atom).world
    }

    pub fn has_rules(&self, atom: &Term) -> bool {
        self.store().shape(functor_of(atom)).has_rule
    }

    pub fn fresh(&mut self, name: Option<Symbol>) -> VarId {
        self.names.push(name);
        VarId(self.names.len() as u32 - 1)
    }

    pub fn name_of(&self, var: VarId) -> Option<Symbol> {
        self.names.get(var.index()).copied().flatten()
    }

    /// A copy with new variables.
    pub fn renamed(&mut self, term: &Term) -> Term {
        if term.is_ground() {
            return term.clone();
        }
        let mut copies = FxHashMap::default();
        term.substitute(|var| {
            copies.entry(var).or_insert_with(|| Term::Var(self.fresh(None))).clone()
        })
    }

    /// The predicate applied to new variables.
    pub fn most_general(&mut self, functor: Functor) -> Term {
        Term::new(functor.name, (0..functor.arity).map(|_| Term::Var(self.fresh(None))))
    }

    /// The atom with a new variable for its last argument.
    pub fn with_any_value(&mut self, atom: &Term) -> Term {
        let key = atom.args().split_last().map_or(&[][..], |(_, key)| key);
        Term::new(functor_of(atom).name, key.iter().cloned().chain([Term::Var(self.fresh(None))]))
    }

    /// The term with its variables named as their authors named them, and no name used twice.
    pub fn named(&self, term: &Term) -> Named {
        if has_stranger(term) {
            return Named::of(&canonical(term));
        }
        let mut uses: FxHashMap<VarId, usize> = FxHashMap::default();
        term.var_occurrences().for_each(|var| *uses.entry(var).or_default() += 1);
        let mut taken = FxHashSet::default();
        let name = |var: VarId| {
            let stem = match self.name_of(var) {
                Some(name) => name.name(),
                None if uses[&var] == 1 => return Some(Symbol::new("_")),
                None => "X",
            };
            let numbered = (2..).map(|number| format!("{stem}{number}"));
            let mut candidates = std::iter::once(stem.to_owned()).chain(numbered);
            candidates.find(|name| taken.insert(name.clone())).map(|name| Symbol::new(&name))
        };
        let names: Vec<_> = term.variables().into_iter().map(name).collect();
        Named { term: canonical(term), names: names.as_slice().into() }
    }

    /// The goal of `call/N` as a formula, once its closure is known.
    pub fn called(&mut self, call: &Term) -> Option<Formula> {
        call.args().first()?.functor()?;
        let Named { term, names } = self.named(call);
        let formula = self.solver.query_formula(&term, &names);
        let mut vars: Vec<Term> = call.variables().into_iter().map(Term::Var).collect();
        let count = (formula.var_limit() as usize).max(vars.len());
        vars.resize_with(count, || Term::Var(self.fresh(None)));
        let restored = formula.substitute(&|var| vars[var.index()].clone());
        Some(restored).filter(|formula| !matches!(formula, Formula::Call(_)))
    }
}

/// The predicate of an atom of a formula, which is always callable.
pub fn functor_of(atom: &Term) -> Functor {
    atom.functor().unwrap_or(Functor::new(crate::term::sym::NIL, 0))
}
