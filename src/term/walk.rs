//! Traversals of owned terms, on explicit stacks.

use std::ops::ControlFlow::{self, Break, Continue};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::{SmallVec, smallvec};

use super::{Functor, Symbol, Term, VarId};

impl Term {
    /// This term and everything in it, depth first, left to right.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut pending: SmallVec<[&Term; 8]> = smallvec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.args().iter().rev());
            Some(term)
        })
    }

    /// Each occurrence of a variable, left to right.
    pub(crate) fn var_occurrences(&self) -> impl Iterator<Item = VarId> {
        self.subterms().filter_map(Term::as_var)
    }

    /// The distinct variables, in order of first occurrence.
    pub fn variables(&self) -> Vec<VarId> {
        let distinct: IndexSet<_, FxBuildHasher> = self.var_occurrences().collect();
        distinct.into_iter().collect()
    }

    /// One more than the highest variable number: the first that is free.
    pub(crate) fn var_limit(&self) -> u32 {
        self.var_occurrences().map(|var| var.0 + 1).max().unwrap_or(0)
    }

    /// Whether it has no variable.
    pub fn is_ground(&self) -> bool {
        let is_ground = |term: &Term| match term {
            Term::Compound(_) => term.var_occurrences().next().is_none(),
            _ => term.as_var().is_none(),
        };
        self.as_var().is_none() && self.args().iter().all(is_ground)
    }

    /// Roughly how much memory it takes, if it shares none.
    pub(crate) fn bytes(&self) -> usize {
        const BOX: usize = 64;
        let own = |term: &Term| match term {
            Term::Compound(it) if it.args.spilled() => BOX + size_of_val(&*it.args),
            Term::Compound(_) => BOX,
            Term::Str(text) => BOX + text.len(),
            Term::Big(_) | Term::Rational(_) => {
                BOX + term.as_number().map_or(0, |it| it.bits() / 8)
            }
            _ => 0,
        };
        let is_flat = !self.args().iter().any(Term::is_compound);
        if is_flat {
            own(self) + self.args().iter().map(own).sum::<usize>()
        } else {
            self.subterms().map(own).sum()
        }
    }

    /// A copy in which each outermost subterm that `replace` answers for is replaced.
    pub(crate) fn rewrite(&self, mut replace: impl FnMut(&Term) -> Option<Term>) -> Term {
        Self::unfold(self, |part| match (replace(part), part) {
            (Some(replacement), _) => Break(replacement),
            (None, Term::Compound(compound)) => Continue((compound.name, &compound.args[..])),
            (None, leaf) => Break(leaf.clone()),
        })
    }

    /// A copy in which each atom and each compound has the name that `name` gives for it.
    pub(crate) fn rename(&self, mut name: impl FnMut(Functor) -> Symbol) -> Term {
        Self::unfold(self, |part| match (part.functor(), part.args()) {
            (Some(functor), args @ [_, ..]) => Continue((name(functor), args)),
            (Some(functor), []) => Break(part.renamed(name(functor))),
            (None, _) => Break(part.clone()),
        })
    }

    /// Builds a term from any tree. `look` gives a node's finished term, or its name and children.
    pub(crate) fn unfold<'t, T>(
        mut next: &'t T,
        mut look: impl FnMut(&'t T) -> ControlFlow<Term, (Symbol, &'t [T])>,
    ) -> Term {
        let mut open: SmallVec<[(Symbol, &[T], usize); 8]> = SmallVec::new();
        let mut built: SmallVec<[Term; 8]> = SmallVec::new();
        loop {
            let mut done = match look(next) {
                Break(term) => term,
                Continue((name, [])) => Term::without_arguments(name),
                Continue((name, children)) => {
                    open.push((name, children, built.len()));
                    next = &children[0];
                    continue;
                }
            };
            next = loop {
                let Some(&(name, children, start)) = open.last() else { return done };
                built.push(done);
                if let Some(sibling) = children.get(built.len() - start) {
                    break sibling;
                }
                open.pop();
                done = Term::new(name, built.drain(start..));
            };
        }
    }

    /// A copy with each variable replaced by what `value` gives for it.
    pub fn substitute(&self, mut value: impl FnMut(VarId) -> Term) -> Term {
        self.rewrite(|term| term.as_var().map(&mut value))
    }
}

/// The term with its variables numbered in order, so that variants are equal.
pub fn canonical(term: &Term) -> Term {
    if term.is_ground() {
        return term.clone();
    }
    let mut seen = IndexSet::<_, FxBuildHasher>::default();
    term.substitute(|var| Term::Var(VarId(seen.insert_full(var).0 as u32)))
}
