//! Makes sure that a tree marks each blank that its value rests on.

use rustc_hash::FxHashSet;

use super::Explainer;
use super::report::{Basis, Explanation, Finding, Step, Tree};
use crate::explain::amounts::{Assumed, Figure};
use crate::explain::inquiry::{Named, functor_of};
use crate::logic::Range;
use crate::store::{Side, VarNames};
use crate::term::{Term, sym};

impl Explainer<'_, '_> {
    /// The blanks that the steps show as assumed: by their own mark, or under one that has it.
    fn marked_in(&mut self, tree: &Tree) -> FxHashSet<Term> {
        let (mut marked, mut under) = (FxHashSet::default(), None);
        for Step { depth, goal, finding, basis, .. } in tree {
            under = under.filter(|it| it < depth).or((*basis == Basis::Assumed).then_some(*depth));
            if under.is_some() || *basis == Basis::Default {
                let is_blank = *finding == Finding::Amount || goal.term.functor().is_none();
                marked.insert(if is_blank {
                    goal.term.clone()
                } else {
                    self.inquiry.as_blank(&goal.term)
                });
            }
        }
        marked
    }

    /// A blank that a cut passed over, or that lies under a folded step, is put under the root.
    pub(super) fn mark_the_rest(&mut self, explanation: &mut Explanation) {
        let Explanation { proof, refutation, obstacle, assumed, .. } = explanation;
        let Some(tree) = [proof, refutation, obstacle]
            .into_iter()
            .flatten()
            .next()
            .filter(|_| !assumed.is_empty())
        else {
            return;
        };
        let marked = self.marked_in(tree);
        let rest = assumed.iter().filter(|it| !marked.contains(&it.blank));
        for Assumed { atom, blank, default } in rest.take(self.extent.breadth) {
            let source = self.inquiry.store().type_declaration(functor_of(atom)).map(|it| it.1);
            let (term, finding) = match default {
                None => (atom, Finding::Lacks(Side::Proof)),
                Some(_) if atom != blank => (blank, Finding::Amount),
                Some(Term::Atom(sym::TRUE)) => (atom, Finding::Has(Side::Proof)),
                Some(_) => (atom, Finding::Has(Side::Refutation)),
            };
            tree.push(Step {
                depth: 1,
                goal: Named { term: term.clone(), names: VarNames::default() },
                finding,
                basis: if default.is_some() { Basis::Default } else { Basis::Assumed },
                source: source.filter(|_| default.is_some()),
                figure: default.as_ref().filter(|_| atom != blank).map(|it| Figure(Range::of(it))),
                working: None,
            });
        }
    }
}
