//! The two sides of a wary goal, and the instances of any goal that may not be refuted.

use super::super::{Body, Emitter, and, either, not, or, terms};
use crate::logic::{
    Arithmetic, BuiltinCall, Case, Condition, Formula, Relation, Unary, VarSet, Wariness,
    is_monotonic, lambda_body,
};
use crate::lower::helpers::Helper;
use crate::store::{MetaArg, Side};
use crate::term::{Branch, Goal, Term};

impl Emitter<'_, '_> {
    pub(in crate::lower::emit) fn wary(
        &mut self,
        side: Side,
        wariness: &Wariness,
        goal: &Formula,
    ) -> Body {
        let whole = || goal.clone().wary(wariness.clone());
        match (wariness, side) {
            (Wariness::Given(values), _) => {
                and([self.are_known(values), self.search_for(goal, side)])
            }
            (Wariness::OfBlanks, Side::Proof) => self.calling(goal),
            (Wariness::Unrefuted, Side::Proof) => self.unrefuted_instances(goal),
            (_, Side::Refutation) => {
                let site =
                    Condition::Not(Unary::False, Box::new(Condition::Test(Side::Proof, whole())));
                self.when_ground(&site, |it| not(it.unrefuted_instances(&whole())))
            }
        }
    }

    fn are_known(&mut self, values: &[Term]) -> Body {
        and(values.iter().map(|value| self.is_known(value)).collect::<Vec<_>>())
    }

    /// The proofs of a built-in that calls goals, which assume nothing.
    fn calling(&mut self, goal: &Formula) -> Body {
        match goal {
            _ if let Some(test) = goal.as_once() => {
                either(self.search_for(test, Side::Proof), Goal::TRUE, Goal::FAIL)
            }
            Formula::Builtin(call) => self.builtin(call),
            _ => self.search_for(goal, Side::Proof),
        }
    }

    /// A goal that has a solution for every instance that is not refuted. It may have more, and may
    /// leave variables unbound.
    pub(in crate::lower::emit) fn unrefuted_instances(&mut self, goal: &Formula) -> Body {
        if !self.lowerer.traits(goal).is_pure()
            && !matches!(
                goal,
                Formula::Call(_) | Formula::And(_) | Formula::Or(_) | Formula::Some(..)
            )
        {
            return Goal::TRUE;
        }
        match goal {
            Formula::Arithmetic(arithmetic) => self.unrefuted_arithmetic(arithmetic),
            Formula::Wary(Wariness::Given(values), inner) => {
                either(self.are_known(values), self.unrefuted_instances(inner), Goal::TRUE)
            }
            Formula::Wary(Wariness::OfBlanks, inner) => self.but_for_blanks(inner),
            Formula::Wary(Wariness::Unrefuted, inner) => self.unrefuted_instances(inner),
            Formula::Builtin(call) if call.inputs().is_none() => self.search_for(goal, Side::Proof),
            Formula::Unary(Unary::Fails, _) => self.search_for(goal, Side::Proof),
            Formula::If(cases, otherwise) => {
                let branch = |Case { test, soft, then }: &Case<Formula>| {
                    let condition = self.search_for(test, Side::Proof);
                    let condition = self.with_stance(super::Stance::Assuming, test, condition);
                    Branch { condition, soft: *soft, then: self.unrefuted_instances(then) }
                };
                Goal::If(
                    cases.iter().map(branch).collect(),
                    Box::new(self.unrefuted_instances(otherwise)),
                )
            }
            _ => self.implied(true, |it| it.by_guards(goal)),
        }
    }

    fn by_guards(&mut self, goal: &Formula) -> Body {
        // It is not narrowed, so that the guards run in the order of the body.
        let refuted = match self.opened(goal, Side::Refutation) {
            Condition::Forall(variables, body) if !variables.is_empty() => *body,
            body => body,
        };
        let cover = self.cover(refuted.disjuncts());
        let rest = Condition::or(cover.remaining.clone());
        let keys = self.over_keys(&rest.free_variables(), &rest.to_formula());
        and([cover.goal, keys, not(self.holds_in_general(&cover.remaining, true))])
    }

    fn unrefuted_arithmetic(&mut self, arithmetic: &Arithmetic) -> Body {
        let (inputs, formula) = (arithmetic.inputs(), Formula::from(arithmetic.clone()));
        let (keys, are_bound) = (self.over_keys(&inputs, &formula), self.are_ground(&inputs));
        let at_instance = self.assuming_ground(&inputs, |it| {
            let unless_refuted =
                not(it.implied(true, |it| it.relation(Side::Refutation, arithmetic)));
            let (Relation::Gives { takes_range, .. }, Some(result)) =
                (arithmetic.relation, arithmetic.result())
            else {
                return unless_refuted;
            };
            if result.var_occurrences().all(|var| it.ground.contains(&var)) {
                return unless_refuted;
            }
            let closure = it.value_closure(arithmetic);
            let name = if takes_range { "value_or_range" } else { "each_possible_value" };
            either(
                it.are_ground(&result.variables()),
                unless_refuted,
                it.system(name, [closure, result.clone()]),
            )
        });
        and([keys, either(are_bound, at_instance, Goal::TRUE)])
    }

    /// The closure that gives the value of its right side.
    pub(super) fn value_closure(&mut self, arithmetic: &Arithmetic) -> Term {
        let give = |it: &mut Self, own: &Term| {
            let (found, value) = it.right_side(arithmetic);
            and([found, it.unify(own, &value)])
        };
        self.computation(&arithmetic.inputs(), give).1
    }

    /// The proofs, and if they met a blank, what might hold once that is filled.
    fn but_for_blanks(&mut self, goal: &Formula) -> Body {
        let ([outer, count], proofs) =
            ([(); 2].map(|()| self.fresh()), self.implied(false, |it| it.calling(goal)));
        let watched = and([
            self.system("$watch_blanks", [outer.clone()]),
            proofs,
            self.system("$resume", [outer]),
        ]);
        let hopefully = match goal {
            _ if let Some(test) = goal.as_once() => self.unrefuted_instances(test),
            Formula::Builtin(call) if is_monotonic(&call.goal) => self.hopeful_call(call),
            Formula::Builtin(call)
                if let (Some(("catch", _)), [(_, tried), _]) =
                    (call.goal.shape(), &call.goal_args[..]) =>
            {
                self.unrefuted_instances(tried)
            }
            _ => Goal::TRUE,
        };
        let met_blank = not(self.system("$blanks_met", [count.clone()]));
        and([self.system("$blanks_met", [count]), or([watched, and([met_blank, hopefully])])])
    }

    /// The built-in with each of its goals holding wherever it is not refuted.
    fn hopeful_call(&mut self, call: &BuiltinCall) -> Body {
        let Some((name, written)) = call.goal.parts() else { return Goal::TRUE };
        let (mut args, ground) = (written.to_vec(), std::mem::take(&mut self.ground));
        let kinds =
            call.goal.functor().map(|it| self.lowerer.logic.meta_arguments(it)).unwrap_or_default();
        for (position, goal) in &call.goal_args {
            let is_lambda = matches!(kinds[*position], MetaArg::Closure(count) if lambda_body(&written[*position], count).is_some());
            let (added, goal) = match goal {
                Formula::Some(added, goal) if !is_lambda => (&added[..], &**goal),
                goal => (&[][..], goal),
            };
            let own: VarSet =
                goal.free_variables().into_iter().filter(|it| !added.contains(it)).collect();
            let parameters = own.iter().chain(added).copied().collect();
            let closure = self
                .piece(&parameters, Helper::Argument, |it, _| it.unrefuted_instances(goal))
                .closure(terms(&own));
            args[*position] = if is_lambda {
                Term::named(">>", [written[*position].args()[0].clone(), closure])
            } else {
                closure
            };
        }
        self.ground = ground;
        let variables = args.iter().flat_map(Term::var_occurrences).collect();
        let unit = self.piece(&variables, Helper::Argument, |it, _| it.system(name.name(), args));
        // What it binds may hold a range where nothing expects one, so it only says whether to go on.
        self.system("may_succeed", [unit.closure(terms(&variables))])
    }
}
