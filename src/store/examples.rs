//! The examples that a program declares, each with the facts that hold for it alone.

use super::decimals::{with_exact_decimals, with_float_decimals};
use super::{Declaration, Origin, Preset, Store, VarNames};
use crate::term::{Functor, Symbol, Term};

/// `:- example(Name, Facts, Goal).`
#[derive(Clone, Debug)]
pub struct Example {
    pub name: Symbol,
    /// As they were written. Each is a ground literal, or `Amount is Value`.
    pub facts: Vec<Term>,
    pub goal: Term,
    pub names: VarNames,
    /// Whether its decimals were read as rationals.
    pub is_exact: bool,
}

impl Example {
    pub fn is_directive(functor: Functor) -> bool {
        (functor.name.name(), functor.arity) == ("example", 3)
    }

    pub fn directive(&self) -> Term {
        let facts = Term::list(self.facts.iter().cloned());
        Term::named("example", [Term::Atom(self.name), facts, self.goal.clone()])
    }

    /// As with a clause, the way that decimals are read also holds for what was read before.
    fn read_as(&self, is_exact: bool) -> Self {
        let convert = match (self.is_exact, is_exact) {
            (false, true) => with_exact_decimals,
            (true, false) => with_float_decimals,
            _ => Term::clone,
        };
        let (facts, goal) = (self.facts.iter().map(convert).collect(), convert(&self.goal));
        Self { name: self.name, facts, goal, names: self.names.clone(), is_exact }
    }
}

impl PartialEq for Example {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.read_as(true).directive() == other.read_as(true).directive()
    }
}

impl Store {
    fn declared_examples(&self) -> impl Iterator<Item = (&Example, Origin)> {
        self.declarations().filter_map(|(declaration, origin)| match declaration {
            Declaration::Example(example) => Some((&**example, origin)),
            _ => None,
        })
    }

    /// In the order of their declarations. One that two files both state comes once.
    pub fn written_examples(&self) -> impl Iterator<Item = (Example, Origin)> {
        let mut seen = rustc_hash::FxHashSet::default();
        let distinct = self.declared_examples().filter(move |(it, _)| seen.insert(it.name));
        distinct.map(|(example, origin)| (example.read_as(self.exact_decimals()), origin))
    }

    /// Those that are in force, which none is under the `prolog` preset.
    pub fn examples(&self) -> impl Iterator<Item = (Example, Origin)> {
        self.written_examples().filter(|_| self.preset() != Preset::Prolog)
    }

    /// Where a different example has this one's name.
    pub fn namesake(&self, new: &Example) -> Option<Origin> {
        self.declared_examples().find(|(old, _)| old.name == new.name && *old != new).map(|it| it.1)
    }

    pub fn remove_examples(&mut self, names: &[Symbol]) {
        self.retain_declarations(
            |it| !matches!(&it.declaration, Declaration::Example(own) if names.contains(&own.name)),
        );
    }
}
