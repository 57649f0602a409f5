//! The name of a module's predicate: one symbol that stands for `Module:Name`.
//!
//! Everything past loading sees one flat program, in which these are names like any other. No text
//! gives such a symbol, so none clashes with an atom. The module `user` keeps the plain names.

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::{Functor, Symbol, Term, sym};

#[derive(Default)]
struct Table {
    joined: FxHashMap<(Symbol, Symbol), Symbol>,
    split: FxHashMap<Symbol, (Symbol, Symbol)>,
}

fn table() -> MutexGuard<'static, Table> {
    static TABLE: LazyLock<Mutex<Table>> = LazyLock::new(Mutex::default);
    TABLE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Symbol {
    /// This plain name as `module` has it.
    pub(crate) fn in_module(self, module: Symbol) -> Self {
        if module == sym::USER {
            return self;
        }
        let Table { joined, split } = &mut *table();
        *joined.entry((module, self)).or_insert_with(|| {
            let symbol = Symbol::unspellable(format!("{}:{}", module.name(), self.name()));
            split.insert(symbol, (module, self));
            symbol
        })
    }

    /// The module and the plain name.
    pub(crate) fn split(self) -> (Symbol, Symbol) {
        let parts = self.name().contains(':').then(|| table().split.get(&self).copied());
        parts.flatten().unwrap_or((sym::USER, self))
    }
}

impl Functor {
    pub(crate) fn in_module(self, module: Symbol) -> Self {
        Self::new(self.name.in_module(module), self.arity)
    }

    pub(crate) fn module(self) -> Symbol {
        self.name.split().0
    }

    /// Without its module.
    pub(crate) fn plain(self) -> Self {
        Self::new(self.name.split().1, self.arity)
    }
}

impl Term {
    /// `module:term`.
    pub(crate) fn qualified(module: Symbol, term: Term) -> Self {
        Self::new(sym::COLON, [Self::Atom(module), term])
    }

    /// The same, except in `user`, where a term needs no qualifier.
    pub(crate) fn within(module: Symbol, term: Term) -> Self {
        if module == sym::USER { term } else { Self::qualified(module, term) }
    }

    /// The innermost `Module:` before the term, or else `module`, and the term without any.
    pub(crate) fn strip_module(&self, mut module: Symbol) -> (Symbol, &Term) {
        let mut term = self;
        while let Some((sym::COLON, [Term::Atom(name), inner])) = term.parts() {
            (module, term) = (*name, inner);
        }
        (module, term)
    }

    /// The same arguments under another name.
    pub(crate) fn renamed(&self, name: Symbol) -> Self {
        match self.parts() {
            Some((own, args)) if own != name => Self::new(name, args.iter().cloned()),
            _ => self.clone(),
        }
    }
}
