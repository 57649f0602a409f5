//! The terms that variables range over: the constants, and what function symbols build from them.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::outline::Outline;
use crate::logic::{Formula, stranger};
use crate::runtime::solver::Solver;
use crate::store::Side;
use crate::term::{Functor, Term};

#[derive(Clone, Default)]
pub struct Universe {
    /// In the standard order.
    constants: Vec<Term>,
    members: FxHashSet<Term>,
    functions: BTreeSet<Functor>,
    is_shared: bool,
    /// Those of a report's own goals.
    guests: Vec<Term>,
}

impl Universe {
    /// Takes in the constants and function symbols of a session's program.
    pub fn include(&mut self, solver: &mut Solver, outline: &Outline) {
        let own = solver.universe(&[]);
        if !self.guests.is_empty() {
            let own: FxHashSet<_> = own.iter().collect();
            self.guests.retain(|it| !own.contains(it));
        }
        self.members.extend(own);
        for predicate in outline.predicates().filter(|predicate| predicate.traits.has_compounds) {
            let sides =
                Side::BOTH.map(|side| solver.store().written_clauses(predicate.functor, side));
            let heads: Vec<Term> = sides.into_iter().flatten().map(|(_, c)| c.head).collect();
            let mut arguments: Vec<_> = heads.iter().flat_map(Term::args).collect();
            for rule in &predicate.rules {
                rule.body.visit(&mut |part| {
                    if !matches!(part, Formula::Builtin(_) | Formula::Call(_)) {
                        arguments.extend(part.data());
                    }
                });
            }
            arguments.into_iter().for_each(|term| self.add(term));
        }
        // The one unnamed thing stands in only while no program has named any.
        if self.members.len() > 1 {
            self.members.remove(&stranger(0));
        }
        self.constants = self.members.iter().cloned().collect();
        self.constants.sort_unstable();
    }

    /// Takes in the constants and function symbols of a term. `include` must follow.
    pub fn add(&mut self, term: &Term) {
        for part in term.subterms() {
            match part {
                Term::Var(_) => {}
                Term::Compound(_) => self.functions.extend(part.functor()),
                constant => self.members.extend([constant.clone()]),
            }
        }
    }

    /// Takes in constants that the program may lack, as a query's are. `include` must follow.
    pub fn invite(&mut self, constants: impl IntoIterator<Item = Term>) {
        self.guests.extend(constants);
        self.members.extend(self.guests.iter().cloned());
    }

    pub fn constants(&self) -> &[Term] {
        &self.constants
    }

    pub fn has_constant(&self, term: &Term) -> bool {
        self.members.contains(term)
    }

    /// Makes the constants known to each session's solver, for when they come from several.
    pub fn share(&mut self) {
        self.is_shared = true;
    }

    /// The constants that a session's own universe may lack.
    pub fn extra(&self) -> &[Term] {
        if self.is_shared { &self.constants } else { &self.guests }
    }

    /// How many terms are nested at most so deep. It saturates.
    pub fn size(&self, depth: usize) -> u128 {
        let constants = self.constants.len() as u128;
        let mut size = constants;
        for _ in 0..depth {
            let built = self.functions.iter().map(|function| power(size, function.arity));
            let deeper = built.fold(constants, u128::saturating_add);
            if deeper == size || size > u128::from(u64::MAX) {
                break;
            }
            size = deeper;
        }
        size
    }

    /// The terms nested at most so deep, shallow ones first.
    pub fn terms(&self, depth: usize) -> Vec<Term> {
        let mut terms = self.constants.clone();
        let mut deepest = 0;
        for _ in 0..depth {
            let mut deeper = Vec::new();
            for function in &self.functions {
                let uses_deepest = |places: &Vec<usize>| places.iter().any(|at| *at >= deepest);
                let build = |places: Vec<usize>| {
                    Term::new(function.name, places.into_iter().map(|at| terms[at].clone()))
                };
                let first = if function.arity == 1 { deepest } else { 0 };
                let all = tuples(vec![terms.len() - first; function.arity]);
                let all = all.map(|places| places.into_iter().map(|at| at + first).collect());
                deeper.extend(all.filter(uses_deepest).map(build));
            }
            if deeper.is_empty() {
                break;
            }
            deepest = terms.len();
            terms.extend(deeper);
        }
        terms
    }
}

/// The compound terms of a program, up to a depth. None if there are more than `most`.
pub fn compound_terms(solver: &mut Solver, depth: usize, most: usize) -> Option<Vec<Term>> {
    let (outline, mut universe) = (Outline::of(solver, &[]), Universe::default());
    universe.include(solver, &outline);
    let is_few = universe.size(depth) - universe.size(0) <= most as u128;
    is_few.then(|| universe.terms(depth).split_off(universe.constants.len()))
}

/// A constant has depth 0, and `s(z)` has depth 1.
pub fn depth_of(term: &Term) -> usize {
    let mut deepest = 0;
    let mut pending: smallvec::SmallVec<[_; 8]> = smallvec::smallvec![(term, 0)];
    while let Some((term, depth)) = pending.pop() {
        deepest = depth.max(deepest);
        pending.extend(term.args().iter().map(|arg| (arg, depth + 1)));
    }
    deepest
}

/// It saturates.
pub fn power(base: u128, exponent: usize) -> u128 {
    base.saturating_pow(u32::try_from(exponent).unwrap_or(u32::MAX))
}

/// Each way to choose one index below each of the sizes, with the last changing fastest.
pub fn tuples(sizes: Vec<usize>) -> impl Iterator<Item = Vec<usize>> {
    let first = (!sizes.contains(&0)).then(|| vec![0; sizes.len()]);
    std::iter::successors(first, move |previous| {
        let place = (0..sizes.len()).rfind(|place| previous[*place] + 1 < sizes[*place])?;
        let mut next = previous.clone();
        next[place] += 1;
        next[place + 1..].fill(0);
        Some(next)
    })
}

/// Every atom of a predicate over some terms.
pub fn atoms_over(functor: Functor, terms: &[Term]) -> impl Iterator<Item = Term> {
    tuples(vec![terms.len(); functor.arity])
        .map(move |places| Term::new(functor.name, places.into_iter().map(|at| terms[at].clone())))
}
