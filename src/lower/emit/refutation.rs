//! The search for the grounds that a predicate's world adds to its `~` clauses.

use std::rc::Rc;

use super::{Body, Emitter, and, call, either, not, or, terms, tuple};
use crate::logic::{ClauseTest, Condition, Formula, Grounds, Rule, SideId, VarSet};
use crate::lower::helpers::{Helper, HelperOrigin};
use crate::lower::units::{Kind, NO_TAG};
use crate::lower::{Callee, Definition, Lowerer};
use crate::store::Side;
use crate::term::{Goal, LoweredClause, Term, VarId};

type Clauses = Vec<(u64, LoweredClause<Callee>)>;

impl<'a> Lowerer<'a> {
    pub(super) fn emitter_for(&mut self, owner: SideId, rule: &Rule) -> Emitter<'_, 'a> {
        let is_function_free = !self.logic.profile(owner.predicate).traits.has_functions;
        let mut emitter = Emitter {
            owner: Some(owner),
            tag: rule.id.map_or(NO_TAG, u64::from),
            names: rule.clause.names.clone(),
            ..Emitter::new(self, rule.next_var, is_function_free)
        };
        emitter.note_optional_values(&rule.body);
        emitter
    }

    /// A clause of an implied search for each rule on the side of proof.
    fn for_each_rule(
        &mut self,
        owner: SideId,
        mut lower: impl FnMut(&mut Emitter, &Rule) -> LoweredClause<Callee>,
    ) -> Clauses {
        let mut rules = self.logic.rules(owner.predicate);
        rules.retain(|rule| rule.clause.side == Side::Proof);
        let each = |rule: &Rule| {
            let mut emitter = Emitter { is_implied: true, ..self.emitter_for(owner, rule) };
            (emitter.tag, lower(&mut emitter, rule))
        };
        rules.iter().map(each).collect()
    }

    fn piece_of(&mut self, (role, owner): (Helper, SideId), rules: Clauses, args: &[Term]) -> Body {
        let tag = if let [(tag, _)] = rules[..] { tag } else { NO_TAG };
        let purpose = HelperOrigin { role, owner: Some(owner), tag };
        let definition = Rc::new(Definition { rules, ..Definition::default() });
        call(self.add_unit(Kind::Piece(definition, purpose), args.len()), args.to_vec())
    }

    /// A clause for each instance that may not be refuted: each fact, and what the guards of each
    /// rule let through.
    pub(super) fn candidates(&mut self, owner: SideId) -> Clauses {
        let functor = self.logic.functor(owner.predicate);
        let head: Vec<_> = (0..functor.arity as u32).map(|var| Term::Var(VarId(var))).collect();
        let mut clauses = Vec::new();
        if self.logic.profile(owner.predicate).has_ground_facts {
            let body = self.system("is_fact", [Term::new(functor.name, head.clone())]);
            clauses.push((NO_TAG, LoweredClause { head, body }));
        }
        clauses.extend(self.for_each_rule(owner, |it, rule| {
            // It is not narrowed, so that the guards run in the order of the body.
            let whole = Formula::some(rule.own_variables(), rule.body.clone());
            let refuted = match it.opened(&whole, Side::Refutation) {
                Condition::Forall(_, body) => *body,
                body => body,
            };
            let cover = it.cover(refuted.disjuncts());
            let is_refuted = it.holds_in_general(&cover.remaining, true);
            let is_ground = it.are_ground(&rule.clause.head.variables());
            let body = and([cover.goal, either(is_ground, Goal::TRUE, not(is_refuted))]);
            LoweredClause { head: rule.clause.head.args().to_vec(), body }
        }));
        clauses
    }
}

impl Emitter<'_, '_> {
    /// `head` has a variable for each argument.
    pub(super) fn implied_refutation(&mut self, owner: SideId, head: &Term) -> Body {
        let world = self.lowerer.logic.profile(owner.predicate).searched_world();
        let grounds = world.grounds(head, || self.fresh_var());
        let search = |grounds| match grounds {
            Grounds::Holds(condition) => self.goal(&condition),
            Grounds::Clauses(ClauseTest { side: None, .. }) => {
                let range = Term::atom(if self.is_function_free { "universe" } else { "outright" });
                self.system("matches_no_head", [head.clone(), range])
            }
            Grounds::Clauses(test) if test.is_universal => self.every_clause(owner, head, test),
            Grounds::Clauses(test) => self.some_clause(owner, head, test),
        };
        or(grounds.into_iter().map(search).collect::<Vec<_>>())
    }

    /// The search for a ground fact that matches the head and passes the test, or else fails it.
    fn fact(&mut self, owner: SideId, head: &Term, test: ClauseTest, passes: bool) -> Body {
        let has_facts = self.lowerer.logic.profile(owner.predicate).has_ground_facts;
        match has_facts && (test.side == Some(Side::Proof)) == passes {
            true => self.system("is_fact", [head.clone()]),
            false => Goal::FAIL,
        }
    }

    fn some_clause(&mut self, owner: SideId, head: &Term, test: ClauseTest) -> Body {
        let clauses = self.lowerer.for_each_rule(owner, |it, rule| {
            let (formula, side) = test.of_body(rule.own_variables(), &rule.body);
            let body = it.search_for(&formula, side);
            LoweredClause { head: rule.clause.head.args().to_vec(), body }
        });
        or([
            self.fact(owner, head, test, true),
            self.lowerer.piece_of((Helper::Evidence, owner), clauses, head.args()),
        ])
    }

    fn every_clause(&mut self, owner: SideId, head: &Term, test: ClauseTest) -> Body {
        self.when_ground(&Condition::Literal(Side::Refutation, head.clone()), |it| {
            let clauses = it.lowerer.for_each_rule(owner, |it, rule| {
                let (formula, side) = test.of_body(rule.own_variables(), &rule.body);
                let (condition, pattern) = (it.prepare(&formula, side), rule.clause.head.args());
                let in_head: VarSet = rule.clause.head.var_occurrences().collect();
                let passes = it.assuming_ground(&in_head, |it| it.presence(&condition));
                if terms(&in_head) == pattern {
                    return LoweredClause { head: pattern.to_vec(), body: passes };
                }
                let args: Vec<_> = pattern.iter().map(|_| it.fresh()).collect();
                let matches = it.system("=", [tuple(args.clone()), tuple(pattern.to_vec())]);
                LoweredClause { head: args, body: either(matches, passes, Goal::TRUE) }
            });
            let no_fact_fails = not(it.fact(owner, head, test, false));
            let pieces = clauses
                .into_iter()
                .map(|own| it.lowerer.piece_of((Helper::RuleFails, owner), vec![own], head.args()));
            and([no_fact_fails].into_iter().chain(pieces).collect::<Vec<_>>())
        })
    }
}
