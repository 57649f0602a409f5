//! The steps for a goal that is no atom of the program: a built-in, arithmetic, or a wary goal.

use super::Explainer;
use super::node::{Claim, Node, Reason};
use super::obstacle::Focus;
use super::proof::{Shown, Trust};
use super::report::{Basis, Finding};
use crate::logic::{Arithmetic, Condition, Form, Formula, Unary, Wariness, has_range};
use crate::runtime::solver::Error;
use crate::store::Side;
use crate::term::{Term, canonical};

type Nodes = Result<Vec<Node>, Error>;

impl Explainer<'_, '_> {
    pub(super) fn show_test(&mut self, side: Side, test: &Formula, trust: Trust) -> Shown {
        let inner = match test {
            Formula::Wary(Wariness::Unrefuted, inner) => {
                let shown = self.show(&Condition::labelled(inner, Side::Proof), Trust::Check)?;
                return Ok(Some(shown.unwrap_or_default()));
            }
            Formula::Wary(Wariness::Given(terms), _) if terms.iter().any(has_range) => {
                return Ok(None);
            }
            Formula::Wary(Wariness::Given(_), inner) => {
                return self.show(&Condition::labelled(inner, side), trust);
            }
            Formula::Wary(_, inner) => Some(inner),
            // The variable was given this range, which the solver would not call equal to itself.
            Formula::Arithmetic(it)
                if side == Side::Proof
                    && let Some(range) = it.result().filter(|it| has_range(it)) =>
            {
                let is_own = self.inquiry.possible_figure(&it.right)?.to_term() == *range;
                return is_own.then(|| self.steps_of(&it.right)).transpose();
            }
            _ => None,
        };
        if trust == Trust::Check
            && !self.inquiry.holds_generally(&Condition::Test(side, test.clone()))?
        {
            return Ok(None);
        }
        match inner {
            Some(inner) => self.show(&Condition::labelled(inner, side), Trust::Given),
            None => self.test_steps(Finding::Has(side), test).map(Some),
        }
    }

    /// The test lacks this side.
    pub(super) fn test_stops(&mut self, side: Side, test: &Formula, focus: Focus) -> Nodes {
        let opposite = Condition::Test(side.opposite(), test.clone());
        let open = if focus == Focus::Value { Finding::Unknown } else { Finding::Lacks(side) };
        match test {
            Formula::Wary(Wariness::Given(terms), inner) if terms.iter().any(has_range) => {
                let goal = if **inner == Formula::TRUE {
                    Term::named("ground", [Term::list(terms.clone())])
                } else {
                    inner.to_term()
                };
                Ok(vec![Node::leaf(goal, open, Basis::UnknownArgument)])
            }
            Formula::Wary(Wariness::OfBlanks, inner)
                if !self.inquiry.holds_generally(&opposite)? =>
            {
                let steps = match inner.as_once() {
                    Some(goal) => self.stops(&Condition::labelled(goal, side), focus)?,
                    None => {
                        let blanks =
                            self.inquiry.assumed_by(&Unary::Fails.of((**inner).clone()))?;
                        blanks.iter().map(|it| Node::claim(Finding::Unknown, &it.atom)).collect()
                    }
                };
                Ok(vec![Node::parts(test.to_term(), open, steps)])
            }
            Formula::Wary(_, inner) => self.stops(&Condition::labelled(inner, side), focus),
            Formula::Arithmetic(_) if !self.inquiry.holds_generally(&opposite)? => {
                self.test_steps(open, test)
            }
            _ => self.test_steps(Finding::Has(side.opposite()), test),
        }
    }

    fn test_steps(&mut self, finding: Finding, test: &Formula) -> Nodes {
        let claim = Claim { finding, atom: test.to_term() };
        let mut reason = claim.because(Basis::BuiltIn, None, Vec::new());
        match test {
            Formula::Arithmetic(arithmetic) if arithmetic.inputs().is_empty() => {
                return self.arithmetic_steps(arithmetic, reason);
            }
            Formula::Builtin(call) if !call.goal_args.is_empty() && !self.assumed.is_empty() => {
                let assumed = self.inquiry.assumed_by(test)?.into_iter();
                let assumed =
                    assumed.filter(|it| it.default.is_none() && self.assumed.contains(&it.atom));
                let atoms: Vec<_> = assumed.map(|it| it.atom).collect();
                let mark = |atom| {
                    Node::leaf(
                        self.inquiry.renamed(atom),
                        Finding::Lacks(Side::Proof),
                        Basis::Assumed,
                    )
                };
                reason.children = atoms.iter().map(mark).collect();
            }
            _ => {}
        }
        Ok(vec![Node::Reason(reason)])
    }

    fn arithmetic_steps(&mut self, arithmetic: &Arithmetic, mut reason: Reason) -> Nodes {
        let Arithmetic { left, right, .. } = arithmetic;
        let says_all = match (arithmetic.result(), reason.finding) {
            (Some(_), Finding::Has(Side::Proof)) => !matches!(right.form, Form::Data(_)),
            (Some(result), Finding::Unknown) => result.as_var().is_some(),
            _ => false,
        };
        if says_all {
            return self.steps_of(right);
        } else if arithmetic.result().is_some() {
            reason.children = self.steps_of(right)?;
        } else {
            let sides = [
                self.worked(left, &mut reason.children)?,
                self.worked(right, &mut reason.children)?,
            ];
            let working = reason.goal.parts().map(|(name, _)| Term::new(name, sides));
            reason.working = working.filter(|it| *it != reason.goal);
        }
        if reason.finding == Finding::Lacks(Side::Proof) && !self.assumed.is_empty() {
            let blanks = self.inquiry.blanks_of_goal(&arithmetic.clone().into())?;
            if blanks.iter().any(|it| self.assumed.contains(it)) {
                reason.basis = Basis::Assumed;
            }
        }
        Ok(vec![Node::Reason(reason)])
    }

    /// What it is for no clause to match an atom of an input, if that is more than it says.
    pub(super) fn as_blank(&mut self, Claim { finding, atom }: &Claim) -> Option<Basis> {
        let functor = crate::explain::inquiry::functor_of(atom);
        let has_value = self.inquiry.world(atom).has_one_value();
        let question =
            canonical(&if has_value { self.inquiry.with_any_value(atom) } else { atom.clone() });
        let is_assumed = self.assumed.contains(&question);
        let is_declared =
            self.inquiry.store().is_rulebook() && self.inquiry.store().is_input(functor);
        match finding {
            Finding::Lacks(Side::Proof) if is_assumed => Some(Basis::Assumed),
            Finding::Unknown if is_declared && self.inquiry.as_blank(atom).is_ground() => {
                Some(Basis::Blank)
            }
            _ => None,
        }
    }

    /// Why an atom of a declared input has a side that no fact gives it.
    pub(super) fn by_declaration(&mut self, side: Side, claim: &Claim) -> Option<Reason> {
        let (functor, store) =
            (crate::explain::inquiry::functor_of(&claim.atom), self.inquiry.store());
        let (input, (_, origin)) = (store.input(functor)?, store.type_declaration(functor)?);
        let has_value = store.declared_world(functor)?.has_one_value();
        let value =
            claim.atom.args().last().filter(|it| has_value && it.is_ground() && !has_range(it));
        let basis = match (side, value) {
            (Side::Refutation, Some(value)) if !store.value_test(&input.of_type)(value) => {
                Basis::OutsideType
            }
            (Side::Refutation, _) if has_value => return None,
            _ => input.default.as_ref().map(|_| Basis::Default)?,
        };
        Some(claim.because(basis, Some(origin), Vec::new()))
    }
}
