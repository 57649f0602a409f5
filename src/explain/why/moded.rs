//! The steps for a predicate whose table keeps one answer for each key.

use super::Explainer;
use super::node::{Claim, Node, Reason};
use super::report::{Basis, Finding};
use crate::logic::Condition;
use crate::runtime::solver::Error;
use crate::store::{Mode, Side};
use crate::term::Term;

impl Explainer<'_, '_> {
    fn modes(&self, atom: &Term) -> Option<std::sync::Arc<[Mode]>> {
        self.inquiry.store().table_modes(atom.functor()?).cloned()
    }

    /// A kept answer need not be one that a clause gives from the other kept answers. A sum is one
    /// only by chance.
    pub(super) fn kept(&mut self, claim: &Claim) -> Result<Reason, Error> {
        let is_sum = self.modes(&claim.atom).is_some_and(|it| it.contains(&Mode::Sum));
        let derived = if is_sum { None } else { self.found(Side::Proof, claim)? };
        Ok(derived.unwrap_or_else(|| claim.because(Basis::Combined, None, Vec::new())))
    }

    /// The answer that the table keeps in place of an atom that is not proved, if it has one.
    /// Where it has none, no clause gives the atom either.
    pub(super) fn rival(&mut self, claim: &Claim) -> Result<Option<Reason>, Error> {
        let (Some(modes), Some((name, args))) = (self.modes(&claim.atom), claim.atom.parts())
        else {
            return Ok(None);
        };
        let open = |(arg, mode): (&Term, &Mode)| match mode {
            Mode::Index => arg.clone(),
            _ => Term::Var(self.inquiry.fresh(None)),
        };
        let general = Term::new(name, args.iter().zip(modes.iter()).map(open));
        let answers = self.inquiry.proofs(&Condition::Literal(Side::Proof, general.clone()), 3)?;
        let kept =
            answers.iter().map(|it| Node::claim(Finding::Has(Side::Proof), &it.apply(&general)));
        Ok((!answers.is_empty()).then(|| claim.because(Basis::Superseded, None, kept.collect())))
    }
}
