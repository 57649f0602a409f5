//! What one name means in one module.

use crate::logic::Connective;
use crate::runtime::Runtime;
use crate::runtime::consult::files::has_library;
use crate::store::{Export, MetaArg, Module, library};
use crate::term::{Functor, Symbol, Term, sym};

/// Test units may form a circle.
const LONGEST_CHAIN: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Meaning {
    /// The module's own predicate, an imported one, or one of a module that it sees.
    Visible(Functor),
    /// A connective, a built-in or the library's.
    System,
    /// Another module's, which is not imported. Names were once global, so this works and warns.
    Borrowed(Functor),
    /// The module's own, once it has a clause.
    Undefined(Functor),
}

impl Meaning {
    pub fn predicate(self) -> Option<Functor> {
        match self {
            Self::Visible(it) | Self::Borrowed(it) | Self::Undefined(it) => Some(it),
            Self::System => None,
        }
    }
}

/// Whether we call it by name if the program has it. Such a one may be spread over files, and is
/// never taken from another module.
pub fn is_hook(functor: Functor) -> bool {
    matches!(
        (functor.name.name(), functor.arity),
        ("term_expansion" | "goal_expansion" | "file_search_path" | "attr_unify_hook", 2)
            | ("attribute_goals" | "message_hook" | "message" | "error_message", 3)
            | ("portray" | "library_directory", 1)
    )
}

/// Whether it is a hook that programs assert to without declaring it.
pub fn is_open_hook(functor: Functor) -> bool {
    matches!(
        (functor.name.name(), functor.arity),
        ("file_search_path", 2) | ("library_directory", 1)
    )
}

/// Whether `library(Name)` would export this predicate of ours.
pub fn library_of(runtime: &Runtime, name: Symbol, functor: Functor) -> bool {
    match library().file_of(functor) {
        Some(path) if path.ends_with(&format!("/{}.pl", name.name())) => true,
        Some(path) => (path.strip_prefix("stdlib/").and_then(|it| it.strip_prefix(name.name())))
            .is_some_and(|rest| rest.starts_with(['.', '/'])),
        None => runtime.builtins.find(functor).is_some_and(|entry| {
            entry.topic.eq_ignore_ascii_case(name.name()) && !entry.is_private()
        }),
    }
}

impl Runtime {
    fn module(&self, name: Symbol) -> Option<&Module> {
        self.store.modules().get(name)
    }

    pub fn is_test_unit(&self, module: Symbol) -> bool {
        self.module(module).is_some_and(|it| it.parent.is_some())
    }

    /// The module, and then each whose predicates it sees, which ends with `user`.
    pub fn seen_from(&self, module: Symbol) -> impl Iterator<Item = Symbol> {
        let parent = |&it: &Symbol| {
            (it != sym::USER).then(|| self.module(it).and_then(|it| it.parent).unwrap_or(sym::USER))
        };
        std::iter::successors(Some(module), parent).take(LONGEST_CHAIN)
    }

    fn provides(&self, functor: Functor) -> bool {
        let is_spread = || {
            let unary = Connective::of(Functor::new(functor.name, 1));
            functor.arity > 1 && matches!(unary, Some(Connective::Unary(_) | Connective::Not))
        };
        self.builtins.provides(functor) || is_spread()
    }

    pub fn meaning(&self, module: Symbol, functor: Functor) -> Meaning {
        if self.builtins.is_protected(functor) {
            return Meaning::System;
        } else if functor.module() != sym::USER {
            return Meaning::Visible(functor);
        }
        let is_ours = self.provides(functor);
        let names_us = module == sym::SYSTEM || has_library(module.name());
        if is_ours && names_us && !self.store.defines(functor.in_module(module)) {
            return Meaning::System;
        }
        for seen in self.seen_from(module) {
            let own = functor.in_module(seen);
            if self.store.defines(own) {
                return Meaning::Visible(own);
            }
            match self.store.imported(seen, functor) {
                // A module may export what it only gets from us, or from `user`.
                Some(it) if !self.store.defines(it) && self.store.defines(it.plain()) => {
                    return Meaning::Visible(it.plain());
                }
                Some(it) if !self.store.defines(it) && is_ours => return Meaning::System,
                Some(it) => return Meaning::Visible(it),
                None => {}
            }
            let mut libraries = self.module(seen).into_iter().flat_map(|it| &it.libraries);
            if is_ours && libraries.any(|&name| library_of(self, name, functor)) {
                return Meaning::System;
            }
        }
        // Our main/0 is of use only beside a main/1.
        let is_idle = || {
            (functor.name.name(), functor.arity) == ("main", 0)
                && !matches!(
                    self.meaning(module, Functor::new(functor.name, 1)),
                    Meaning::Visible(_)
                )
        };
        match (!is_ours || is_idle()).then(|| self.lenders(functor).next()).flatten() {
            Some(theirs) => Meaning::Borrowed(theirs),
            None if is_ours => Meaning::System,
            None => Meaning::Undefined(functor.in_module(module)),
        }
    }

    /// The predicates of this name in modules that are no test units.
    fn lenders(&self, functor: Functor) -> impl Iterator<Item = Functor> {
        let modules = self.store.modules().all().filter(move |_| !is_hook(functor));
        let others = modules.filter(|(_, module)| module.parent.is_none());
        others.map(move |(name, _)| functor.in_module(name)).filter(|&it| self.store.defines(it))
    }

    /// The predicate that a clause or a declaration in this module is about.
    ///
    /// That is the module's own, unless it is an import that is open to additions. `user` adds to
    /// any import, as it did when names were global.
    pub fn defined_as(&self, module: Symbol, functor: Functor) -> Functor {
        if module == sym::SYSTEM
            || functor.module() != sym::USER
            || self.builtins.is_protected(functor)
        {
            return functor;
        }
        let own = functor.in_module(module);
        let Some(imported) = self.store.imported(module, functor) else { return own };
        let exports = self.module(module).and_then(|it| it.exports.get(&functor));
        let is_open = module == sym::USER
            || self.store.is_declared(imported) && exports != Some(&Export::Declared);
        let adds = imported.module() == sym::USER || is_open && !self.is_test_unit(module);
        if adds && !self.store.defines(own) { imported } else { own }
    }

    /// The predicate that `assert` and `retract` change.
    pub fn changed_as(&self, module: Symbol, functor: Functor) -> Meaning {
        let own = functor.in_module(module);
        if module == sym::SYSTEM
            || functor.module() != sym::USER
            || self.builtins.is_protected(functor)
        {
            return Meaning::Visible(functor);
        } else if self.store.defines(own) {
            return Meaning::Visible(own);
        } else if let Some(imported) = self.store.imported(module, functor) {
            return Meaning::Visible(imported);
        }
        // A module that only `assert` has made is a database of its own, and shares nothing.
        let is_written = |it| it == sym::USER || self.module(it).is_some_and(|it| it.has_header);
        let is_shared =
            |it: &Functor| self.store.is_declared_dynamic(*it) && is_written(it.module());
        match self.meaning(module, functor) {
            Meaning::Visible(it) if self.is_test_unit(module) && self.store.is_dynamic(it) => {
                Meaning::Visible(it)
            }
            Meaning::Visible(it) | Meaning::Borrowed(it)
                if is_written(module) && is_shared(&it) =>
            {
                Meaning::Borrowed(it)
            }
            _ => Meaning::Undefined(own),
        }
    }

    /// The arguments of a predicate of the program's that get the caller's module, if any do.
    pub fn qualified_arguments(&self, caller: Symbol, predicate: Functor) -> Option<Vec<MetaArg>> {
        let head = self.store.modules().meta(predicate)?;
        // Within `user` a goal means the same without it, and older programs do not expect it.
        let is_flat = caller == sym::USER && predicate.module() == sym::USER;
        let kind = |specifier| match MetaArg::of(specifier) {
            kind if is_flat && kind != MetaArg::Qualified => MetaArg::Data,
            kind => kind,
        };
        let kinds: Vec<_> = head.args().iter().map(kind).collect();
        kinds.iter().any(|it| *it != MetaArg::Data).then_some(kinds)
    }

    pub fn system_meta(&self, functor: Functor) -> &'static [MetaArg] {
        match self.builtins.find(functor) {
            Some(entry) => entry.builtin.meta,
            None if library().exports(functor) => {
                library().predicate(functor).and_then(|it| it.meta.as_deref()).unwrap_or_default()
            }
            None => &[],
        }
    }

    /// The term as a user would type it: a predicate that `user` sees goes by its plain name.
    pub fn as_typed(&self, term: &Term) -> Term {
        if !self.store.modules().are_in_use() {
            return term.clone();
        }
        let is_seen = |functor: Functor| {
            let as_amount = Functor::new(functor.name, functor.arity + 1);
            let predicate = if self.store.defines(functor) { functor } else { as_amount };
            self.meaning(sym::USER, predicate.plain()) == Meaning::Visible(predicate)
        };
        term.rename(
            |it| if it.module() != sym::USER && is_seen(it) { it.plain().name } else { it.name },
        )
    }
}
