//! What the program declares of modules: their exports, their imports, and their test units.
//!
//! A module's predicate is kept under a name that holds the module. A rule is kept as it was
//! written, and beside it the body with its names resolved, which is the one that is handed out.

use std::path::Path;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Change, Clause, ClauseId, Declaration, Origin, Store, VarNames};
use crate::term::{Functor, Symbol, Term, sym};

/// Names are plain, unless a field says otherwise.
#[derive(Clone, Debug, PartialEq)]
pub enum Linkage {
    /// `:- module(Name, _)`, with its file and the `op/3` goals that it exports.
    Header {
        module: Symbol,
        file: Option<Arc<Path>>,
        operators: Arc<[Term]>,
    },
    Export {
        module: Symbol,
        names: Arc<[Functor]>,
    },
    Use {
        into: Symbol,
        from: Symbol,
        choice: Choice,
        is_reexport: bool,
    },
    /// `use_module(library(Name))`.
    Library {
        module: Symbol,
        name: Symbol,
    },
    /// A predicate with its module, and the head of its `meta_predicate` declaration.
    Meta(Functor, Term),
    /// A predicate with its module, whose last argument is the value of a function.
    Function(Functor),
    Unit(Arc<TestUnit>),
    Test(Arc<UnitTest>),
}

/// Which of a module's predicates are imported. A symbol is the name to import one under.
#[derive(Clone, Debug, PartialEq)]
pub enum Choice {
    /// All its exports. Of those listed, one with no name is left out.
    AllBut(Arc<[(Functor, Option<Symbol>)]>),
    Only(Arc<[(Functor, Symbol)]>),
}

/// `:- begin_tests(Name, Options)`.
#[derive(Debug, PartialEq)]
pub struct TestUnit {
    pub name: Symbol,
    pub module: Symbol,
    /// The module that it stands in, whose predicates it sees.
    pub parent: Symbol,
    pub options: Term,
}

/// `test(Name, Options) :- Body`.
#[derive(Debug)]
pub struct UnitTest {
    pub module: Symbol,
    pub name: Term,
    pub options: Term,
    pub body: Term,
    pub names: VarNames,
}

/// Two tests that read alike are still two.
impl PartialEq for UnitTest {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

#[derive(Debug, Default)]
pub struct Module {
    pub has_header: bool,
    /// Only a test unit has one. Every other module sees `user`.
    pub parent: Option<Symbol>,
    /// Those that it declares, and then those that it passes on.
    pub exports: IndexMap<Functor, Export, FxBuildHasher>,
    pub operators: Vec<Term>,
    /// The module that each comes from, and its name there.
    pub imports: IndexMap<Functor, (Symbol, Symbol), FxBuildHasher>,
    pub libraries: IndexSet<Symbol, FxBuildHasher>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Export {
    Declared,
    PassedOn,
}

/// The names that may have changed their meaning.
#[derive(Debug, Default)]
pub struct Unsettled {
    pub names: FxHashSet<Symbol>,
    pub everything: bool,
}

/// What follows from the linkages, in a form for looking up.
#[derive(Debug, Default)]
pub struct Modules {
    known: IndexMap<Symbol, Module, FxBuildHasher>,
    meta: FxHashMap<Functor, Term>,
    functions: FxHashSet<Functor>,
    sources: FxHashSet<Symbol>,
    unsettled: Unsettled,
}

impl Choice {
    /// Each chosen predicate, with the name that it is imported under.
    pub fn among(&self, from: Option<&Module>) -> Vec<(Functor, Symbol)> {
        let exceptions = match self {
            Self::Only(chosen) => return chosen.to_vec(),
            Self::AllBut(exceptions) => exceptions,
        };
        let named = |&export: &Functor| match exceptions.iter().find(|it| it.0 == export) {
            Some(&(_, name)) => Some((export, name?)),
            None => Some((export, export.name)),
        };
        from.into_iter().flat_map(|module| module.exports.keys()).filter_map(named).collect()
    }
}

impl Modules {
    pub fn get(&self, module: Symbol) -> Option<&Module> {
        self.known.get(&module)
    }

    pub fn all(&self) -> impl Iterator<Item = (Symbol, &Module)> {
        self.known.iter().map(|(name, module)| (*name, module))
    }

    /// Whether any name may mean something else than it does in a program with no modules.
    pub fn are_in_use(&self) -> bool {
        self.known.keys().any(|&it| it != sym::USER)
            || !(self.meta.is_empty() && self.functions.is_empty())
    }

    pub fn has_unsettled(&self) -> bool {
        self.unsettled.everything || !self.unsettled.names.is_empty()
    }

    pub fn meta(&self, predicate: Functor) -> Option<&Term> {
        self.meta.get(&predicate)
    }

    pub fn is_function(&self, predicate: Functor) -> bool {
        self.functions.contains(&predicate)
    }

    pub fn has_functions(&self) -> bool {
        !self.functions.is_empty()
    }

    /// Says whether it imported anything that was not yet.
    fn apply(&mut self, linkage: &Linkage) -> bool {
        let Self { known, unsettled, .. } = self;
        match linkage {
            Linkage::Header { module, operators, .. } => {
                let module = known.entry(*module).or_default();
                (module.has_header, module.operators) = (true, operators.to_vec());
            }
            Linkage::Export { module, names } => {
                let exports = names.iter().map(|&name| (name, Export::Declared));
                known.entry(*module).or_default().exports.extend(exports);
            }
            Linkage::Use { into, from, choice, is_reexport } => {
                self.sources.insert(*from);
                let chosen = choice.among(Some(known.entry(*from).or_default()));
                let into = known.entry(*into).or_default();
                let before = into.imports.len() + into.exports.len();
                for (export, name) in chosen {
                    let local = Functor::new(name, export.arity);
                    into.imports.entry(local).or_insert((*from, export.name));
                    unsettled.names.insert(name);
                    if *is_reexport {
                        into.exports.entry(local).or_insert(Export::PassedOn);
                    }
                }
                return into.imports.len() + into.exports.len() > before;
            }
            Linkage::Library { module, name } => {
                known.entry(*module).or_default().libraries.insert(*name);
            }
            Linkage::Meta(predicate, head) => {
                self.meta.insert(*predicate, head.clone());
                unsettled.names.insert(predicate.plain().name);
            }
            Linkage::Function(predicate) => {
                self.functions.insert(*predicate);
                unsettled.everything = true;
            }
            Linkage::Unit(unit) => known.entry(unit.module).or_default().parent = Some(unit.parent),
            Linkage::Test(_) => {}
        }
        false
    }
}

impl Store {
    pub fn modules(&self) -> &Modules {
        &self.modules
    }

    pub fn linkages(&self) -> impl Iterator<Item = (&Linkage, Origin)> + Clone {
        self.declarations().filter_map(|(declaration, origin)| match declaration {
            Declaration::Linkage(linkage) => Some((linkage, origin)),
            _ => None,
        })
    }

    /// The predicate that an import leads to, defined or not.
    pub fn imported(&self, mut module: Symbol, mut functor: Functor) -> Option<Functor> {
        let mut found = None;
        for _ in 0..self.modules.known.len() {
            let Some(&(from, name)) =
                self.modules.get(module).and_then(|it| it.imports.get(&functor))
            else {
                break;
            };
            (module, functor) = (from, Functor::new(name, functor.arity));
            if self.defines(*found.insert(functor.in_module(module))) {
                break;
            }
        }
        found
    }

    /// Follows a linkage that has just been declared.
    pub(super) fn link(&mut self, linkage: &Linkage) {
        match linkage {
            // Those that import all of it get the new exports too.
            Linkage::Export { module, .. }
            | Linkage::Use { into: module, is_reexport: true, .. }
                if self.modules.sources.contains(module) =>
            {
                self.link_again();
            }
            _ => _ = self.modules.apply(linkage),
        }
    }

    /// A module may be imported before it passes on what it imports, so this runs to a fixpoint.
    pub(super) fn link_again(&mut self) {
        let mut modules = Modules::default();
        let (uses, others): (Vec<_>, Vec<_>) =
            self.linkages().map(|it| it.0).partition(|it| matches!(it, Linkage::Use { .. }));
        others.into_iter().for_each(|linkage| _ = modules.apply(linkage));
        while uses.iter().filter(|linkage| modules.apply(linkage)).count() > 0 {}
        for functor in self.functors() {
            modules.known.entry(functor.module()).or_default();
        }
        modules.unsettled.everything = true;
        self.modules = modules;
    }

    /// A module exists once it has a predicate.
    pub(super) fn note_module(&mut self, functor: Functor) {
        if self.known(functor).is_none_or(|known| !known.is_defined()) {
            self.modules.known.entry(functor.module()).or_default();
        }
    }

    pub fn take_unsettled(&mut self) -> Unsettled {
        std::mem::take(&mut self.modules.unsettled)
    }

    /// The clause with the body that its author wrote.
    pub fn as_written(&self, id: ClauseId, clause: Clause) -> Clause {
        let slot = self.slots.find(id).filter(|slot| self.resolved_bodies.contains_key(slot));
        slot.and_then(|slot| self.read_written(slot)).unwrap_or(clause)
    }

    /// Gives a rule the body that its written one means; none if that is the written one.
    /// `is_new` says that nothing has seen the rule yet.
    pub fn resolve_body(
        &mut self,
        id: ClauseId,
        functor: Functor,
        body: Option<Term>,
        is_new: bool,
    ) {
        let Some(slot) = self.slots.find(id) else { return };
        if self.resolved_bodies.get(&slot) == body.as_ref() {
            return;
        }
        match body {
            Some(body) => self.resolved_bodies.insert(slot, body),
            None => self.resolved_bodies.remove(&slot),
        };
        if !is_new {
            self.log.record(Change::Redefined(functor));
        }
    }
}
