//! Which goals and expressions no new fact can overturn, so that what is known of them now stays so.

use super::residue::Residue;
use crate::explain::inquiry::Functors;
use crate::logic::{Form, Formula, Unary};
use crate::runtime::solver::Error;

impl Residue<'_, '_> {
    /// Whether no new fact can undo what is now known of it.
    pub(super) fn is_steady(&mut self, formula: &Formula) -> bool {
        if self.unsteady.is_none() {
            let all = self.inquiry.store().functors().collect::<Vec<_>>();
            let (all, mut own) = (self.inquiry.below(all), Functors::default());
            for &functor in all
                .iter()
                .filter(|&&it| self.inquiry.store().shape(it).has_rule)
                .collect::<Vec<_>>()
            {
                let mut logic = self.inquiry.solver.logic();
                let id = logic.analysed(functor);
                let (is_closed, rules) = (logic.profile(id).world.is_closed(), logic.rules(id));
                let is_closed = is_closed || logic.profile(id).is_moded;
                let is_own = rules.iter().any(|it| self.has_unsteady_part(&it.body));
                own.extend(
                    (is_own || is_closed && self.inquiry.may_change(functor)).then_some(functor),
                );
            }
            self.unsteady = Some(self.inquiry.above(&own, &all));
        }
        !self.has_unsteady_part(formula)
            && self
                .unsteady
                .iter()
                .all(|it| it.is_disjoint(&Functors::from_iter(formula.predicates())))
    }

    fn has_unsteady_part(&mut self, formula: &Formula) -> bool {
        let mut parts = Vec::new();
        formula.visit(&mut |part| parts.extend(may_be_overturned(part).then_some(part)));
        parts.into_iter().any(|it| self.inquiry.formula_may_change(it))
    }
}

pub(super) fn unsteady() -> Error {
    Error::Undecided(
        "the missing facts are used through an aggregate or a key whose members they may add to"
            .to_owned(),
    )
}

/// Whether filling a blank may undo a side of this connective, or change this expression's value.
fn may_be_overturned(part: &Formula) -> bool {
    match part {
        Formula::Unary(operator, _) => *operator != Unary::False,
        Formula::Arithmetic(it) => it.parts().iter().any(|it| it.form == Form::Default),
        Formula::Builtin(call) => !call.goal_args.is_empty(),
        Formula::If(..) | Formula::Call(_) | Formula::Cut | Formula::Derived(..) => true,
        _ => false,
    }
}
