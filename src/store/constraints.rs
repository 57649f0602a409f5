//! The constraints that a program declares: the goals that must never be proved.

use super::decimals::{with_exact_decimals, with_float_decimals};
use super::{Declaration, Origin, Store, VarNames};
use crate::term::{Functor, Term, canonical};

/// `:- never(Goal).`
#[derive(Clone, Debug)]
pub struct Constraint {
    pub goal: Term,
    pub names: VarNames,
    /// Whether its decimals were read as rationals.
    pub is_exact: bool,
}

impl Constraint {
    pub fn is_directive(functor: Functor) -> bool {
        (functor.name.name(), functor.arity) == ("never", 1)
    }

    pub fn directive(&self) -> Term {
        Term::named("never", [self.goal.clone()])
    }

    /// As with a clause, the way that decimals are read also holds for what was read before.
    fn read_as(&self, is_exact: bool) -> Self {
        let goal = match (self.is_exact, is_exact) {
            (false, true) => with_exact_decimals(&self.goal),
            (true, false) => with_float_decimals(&self.goal),
            _ => self.goal.clone(),
        };
        Self { goal, names: self.names.clone(), is_exact }
    }

    /// The same for two constraints that say the same.
    fn key(&self) -> Term {
        canonical(&self.read_as(true).goal)
    }
}

impl PartialEq for Constraint {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Store {
    /// In the order of their declarations. One that is stated twice comes once.
    pub fn constraints(&self) -> impl Iterator<Item = (Constraint, Origin)> {
        let mut seen = rustc_hash::FxHashSet::default();
        self.declarations().filter_map(move |(declaration, origin)| match declaration {
            Declaration::Constraint(it) if seen.insert(it.key()) => {
                Some((it.read_as(self.exact_decimals()), origin))
            }
            _ => None,
        })
    }

    pub fn remove_constraints(&mut self, doomed: &[Constraint]) {
        let keys: rustc_hash::FxHashSet<_> = doomed.iter().map(Constraint::key).collect();
        self.retain_declarations(
            |it| !matches!(&it.declaration, Declaration::Constraint(own) if keys.contains(&own.key())),
        );
    }
}
