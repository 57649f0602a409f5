//! The modes of a table, as in `:- table distance(_, _, min)`.

use std::sync::Arc;

use super::spelling::indicated;
use super::{Declaration, Store};
use crate::term::{Functor, Term, VarId, sym};

/// What a table does with one argument of the answers that agree in their `Index` arguments.
#[derive(Clone, Debug, PartialEq)]
pub enum Mode {
    Index,
    Min,
    Max,
    First,
    Last,
    Sum,
    /// `call(Closure, Old, New, Kept)` gives the value to keep.
    Lattice(Term),
    /// The old value stays if `call(Closure, Old, New)` holds.
    Order(Term),
}

/// The name in `Name`, `Name/Arity` or `Name(_, ...)`, with any `Module:` that it has.
fn closure(predicate: &Term, arity: usize) -> Option<Term> {
    let mut module = None;
    let mut open = |mut term: &Term| {
        while let Some((sym::COLON, [outer @ Term::Atom(_), inner])) = term.parts() {
            (module, term) = (Some(outer.clone()), inner);
        }
        term.clone()
    };
    let name = match open(predicate) {
        Term::Atom(name) => name,
        ref inner if let Some((sym::SLASH, [name, _])) = inner.parts() => {
            open(name);
            indicated(inner).filter(|it| it.arity == arity)?.plain().name
        }
        head => head.functor().filter(|it| it.arity == arity)?.name,
    };
    Some(module.into_iter().fold(Term::Atom(name), |name, it| Term::new(sym::COLON, [it, name])))
}

impl Mode {
    pub fn of(spelling: &Term) -> Option<Self> {
        if spelling.as_var().is_some() {
            return Some(Self::Index);
        }
        Some(match spelling.shape()? {
            ("index" | "+", []) => Self::Index,
            ("min", []) => Self::Min,
            ("max", []) => Self::Max,
            ("first" | "-", []) => Self::First,
            ("last", []) => Self::Last,
            ("sum", []) => Self::Sum,
            ("lattice", [predicate]) => Self::Lattice(closure(predicate, 3)?),
            ("po", [predicate]) => Self::Order(closure(predicate, 2)?),
            _ => return None,
        })
    }

    /// `place` tells its variable from those of the other arguments.
    fn spelling(&self, place: u32) -> Term {
        let with = |name, closure: &Term, arity| {
            Term::named(name, [Term::new(sym::SLASH, [closure.clone(), Term::Int(arity)])])
        };
        match self {
            Self::Index => Term::Var(VarId(place)),
            Self::Min => Term::atom("min"),
            Self::Max => Term::atom("max"),
            Self::First => Term::atom("first"),
            Self::Last => Term::atom("last"),
            Self::Sum => Term::atom("sum"),
            Self::Lattice(closure) => with("lattice", closure, 3),
            Self::Order(closure) => with("po", closure, 2),
        }
    }

    /// The goal that it calls, with any variables for its arguments.
    pub fn goal(&self, store: &Store) -> Option<Term> {
        let (closure, arity) = match self {
            Self::Lattice(closure) => (closure, 3),
            Self::Order(closure) => (closure, 2),
            _ => return None,
        };
        let args = (0..arity).map(|var| Term::Var(VarId(var)));
        let (module, name) = closure.strip_module(sym::USER);
        let functor = Functor::new(name.functor()?.name, arity as usize);
        let seen = |module| {
            let own = Some(functor.in_module(module)).filter(|&it| store.defines(it));
            own.or_else(|| store.imported(module, functor))
        };
        Some(Term::new(seen(module).or_else(|| seen(sym::USER)).unwrap_or(functor).name, args))
    }
}

impl Store {
    /// None unless some argument has a mode other than `Index`.
    pub fn table_modes(&self, functor: Functor) -> Option<&Arc<[Mode]>> {
        self.properties(functor).is_moded.then(|| self.declarations.modes.get(&functor))?
    }

    /// What `:- table` is given to declare the predicate as it is.
    pub fn table_specification(&self, functor: Functor) -> Term {
        let spelled = |modes: &Arc<[Mode]>| {
            Term::new(functor.name, modes.iter().zip(0..).map(|(mode, at)| mode.spelling(at)))
        };
        self.table_modes(functor).map_or_else(|| Term::indicator(functor), spelled)
    }

    /// `untable/1`.
    pub fn withdraw_table(&mut self, functor: Functor) {
        self.retain_declarations(|it| match it.declaration {
            Declaration::Table(of) | Declaration::ModedTable(of, _) => of != functor,
            _ => true,
        });
    }
}
