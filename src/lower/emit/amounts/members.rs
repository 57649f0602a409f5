//! Asking for a goal's value inside an expression: once, or for each member of an aggregate.

use super::super::{Body, Emitter, and, either, not, or, terms, tuple};
use super::Closure;
use super::expressions::{Reading, present_where};
use crate::logic::{Arithmetic, Expression, Formula, Gathering, Members, Relation, Unary, VarSet};
use crate::store::Side;
use crate::term::{Branch, Goal, Term, VarId};

/// What is to be worked out for each member. `of` is the amount that it belongs to, or `[]`.
pub(super) struct Each<'e> {
    pub members: &'e Members,
    pub expression: &'e Expression,
    pub reading: Reading,
    pub of: &'e Term,
}

impl Each<'_> {
    fn inputs(&self) -> VarSet {
        let mut all = &self.members.goal.free_variables() | &self.expression.free_variables();
        all.extend(self.of.var_occurrences());
        all.retain(|var| !self.members.variables.contains(var));
        all
    }
}

impl Emitter<'_, '_> {
    /// The proofs of a goal, with nothing left waiting.
    fn proofs(&mut self, goal: &Formula) -> Body {
        self.implied(false, |it| {
            let condition = it.prepare(goal, Side::Proof);
            it.in_own_scope(&condition)
        })
    }

    fn in_own_scope(&mut self, condition: &crate::logic::Condition) -> Body {
        if !self.may_wait(condition) {
            return self.goal(condition);
        }
        let (outer, unused) = (self.fresh(), self.fresh());
        let (open, goal) =
            (self.system("$swap_waiting", [outer.clone(), Term::NIL]), self.goal(condition));
        and([open, goal, self.system("$settle", []), self.system("$swap_waiting", [unused, outer])])
    }

    /// It is refuted, as its variables stand.
    fn is_refuted(&mut self, goal: &Formula) -> Body {
        self.implied(true, |it| {
            let condition = it.prepare(goal, Side::Refutation);
            it.presence(&condition)
        })
    }

    fn unsettled(&mut self, of: &Term, goal: &Formula, value: &str) -> Body {
        let shown = if let Formula::Some(_, inner) = goal { inner } else { goal };
        self.system("$unsettled", [of.clone(), shown.to_term(), Term::atom(value)])
    }

    /// The error for a condition that has just been proved, if it is refuted too.
    fn unless_both(&mut self, goal: &Formula, of: &Term) -> Body {
        if !self.lowerer.traits(goal).may_conflict {
            return Goal::TRUE;
        }
        let is_refuted = self.assuming_ground(&goal.free_variables(), |it| it.is_refuted(goal));
        either(is_refuted, self.unsettled(of, goal, "both"), Goal::TRUE)
    }

    fn unless_undefined(&mut self, goal: &Formula, of: &Term) -> Body {
        if !self.lowerer.traits(goal).may_be_undefined {
            return Goal::TRUE;
        }
        either(
            self.system("$is_unconditional", []),
            Goal::TRUE,
            self.unsettled(of, goal, "undefined"),
        )
    }

    /// The goals that bind a variable to `true`, `false` or `unknown`, and that variable. Where it is
    /// `true`, the goal's unbound variables are as its first proof binds them.
    pub(super) fn truth(&mut self, goal: &Formula, of: &Term) -> (Body, Term) {
        let truth = self.fresh();
        let is = |it: &mut Self, name| it.unify(&truth, &Term::atom(name));
        if let Some(comparison) =
            as_comparison(goal).filter(|it| it.inputs().is_subset(&self.ground))
        {
            return (self.implied(false, |it| it.compared(&comparison, &truth)), truth);
        } else if self.lowerer.traits(goal).may_be_undefined {
            let members = Members {
                gathering: Gathering::Clause,
                variables: Vec::new(),
                goal: goal.clone(),
                may_merge: false,
            };
            let each = Each {
                members: &members,
                expression: &Expression::data(Term::Int(1)),
                reading: Reading::Data,
                of,
            };
            let closure = self.applying(&each, true).1;
            return (self.system("truth_by", [closure, truth.clone()]), truth);
        }
        let proved = and([self.unless_both(goal, of), is(self, "true")]);
        let mut cases = vec![Branch { condition: self.proofs(goal), soft: false, then: proved }];
        if self.lowerer.logic.is_classical(goal) {
            return (Goal::If(cases, Box::new(is(self, "false"))), truth);
        }
        let everywhere = Formula::some(&goal.free_variables() - &self.ground, goal.clone());
        cases.push(Branch {
            condition: self.is_refuted(&everywhere),
            soft: false,
            then: is(self, "false"),
        });
        (Goal::If(cases, Box::new(is(self, "unknown"))), truth)
    }

    pub(super) fn aggregate(
        &mut self,
        whole: &Expression,
        members: &Members,
        each: &Expression,
        result: &Term,
    ) -> Body {
        let each = Each { members, expression: each, reading: Reading::Quantity, of: &Term::NIL };
        let (piece, _) = self.computation(&each.inputs(), |it, result| {
            let (collect, list) = it.collected(&each);
            let name = Term::atom(members.gathering.name());
            // Only the error for having no member shows it.
            let has_error = matches!(members.gathering, Gathering::Smallest | Gathering::Largest);
            let written = if has_error { whole.to_term() } else { Term::NIL };
            and([collect, it.system("$gathered", [name, list, written, result.clone()])])
        });
        piece.call(result)
    }

    /// The piece that gives `sure(Value)` or `possible(Value)` for a clause, and fails if it does not apply.
    pub(super) fn applying(&mut self, each: &Each, are_exclusive: bool) -> (Closure, Term) {
        self.computation(&each.inputs(), |it, result| {
            let (collect, list) = it.collected(each);
            let are_exclusive = Term::atom(if are_exclusive { "true" } else { "false" });
            and([
                collect,
                it.system("$clause_value", [list, are_exclusive, each.of.clone(), result.clone()]),
            ])
        })
    }

    /// The goals that list each member's value, and that list. A member that is not sure is
    /// `possible(Value)` or `supplied(Value)`, with the value unbound if it is in error.
    fn collected(&mut self, each: &Each) -> (Body, Term) {
        let Each { members: Members { variables, goal, may_merge, .. }, expression, reading, of } =
            *each;
        let ([set, list, value], own) =
            ([(); 3].map(|()| self.fresh()), VarSet::from_iter(variables.iter().copied()));
        let (key, within) = (
            tuple(terms(variables)),
            Formula::and([goal.clone(), Arithmetic::giving(Term::NIL, expression.clone()).into()]),
        );
        let (found, closure) = self.assuming_ground(&own, |it| {
            it.implied(false, |it| {
                it.with_present(present_where(goal, true), |it| {
                    it.twice(expression, reading, &value)
                })
            })
        });
        let is_new = match self.has_no_repeats(goal) {
            true => Goal::TRUE,
            false => self.system("$variant_add", [set.clone(), key.clone()]),
        };
        let is_distinct =
            if *may_merge { self.system("$known", [key.clone()]) } else { Goal::TRUE };
        let sure = and([
            self.proofs(goal),
            self.over_keys(variables, &within),
            self.unless_undefined(goal, of),
            either(
                self.are_ground(&own),
                Goal::TRUE,
                self.system("instantiation_error", [key.clone()]),
            ),
            is_distinct.clone(),
            is_new.clone(),
            self.unless_both(goal, of),
            found,
            self.system("$bag_add", [value]),
        ]);
        let others = match self.lowerer.logic.is_classical(goal)
            && !self.lowerer.traits(goal).may_be_undefined
        {
            true => Goal::FAIL,
            false => {
                let add = |it: &mut Self, kind| {
                    it.system("add_member", [Term::atom(kind), closure.clone()])
                };
                let possible = and([is_new.clone(), add(self, "possible")]);
                let supplied = and([self.any_supplied(each, &within), add(self, "supplied")]);
                let candidates = self.unproved_candidates(goal, matches!(is_new, Goal::And(_)));
                let is_one = and([self.are_ground(&own), is_distinct]);
                and([
                    candidates,
                    self.over_keys(variables, &within),
                    self.unless_undefined(goal, of),
                    either(is_one, possible, supplied),
                ])
            }
        };
        let new_set = if let Goal::And(_) = is_new {
            Goal::TRUE
        } else {
            self.system("$variant_set", [set, Term::NIL])
        };
        let close = self.system("$bag_close", [list.clone(), Term::NIL]);
        (
            and([
                self.system("$bag_open", []),
                Goal::Or(vec![and([new_set, or([sure, others]), Goal::FAIL]), close]),
            ]),
            list,
        )
    }

    /// Whether the goal is one column of a table whose key is to be found, so that each row comes
    /// once, with its value or with a blank.
    fn has_no_repeats(&mut self, goal: &Formula) -> bool {
        let Formula::Atom(atom) = goal else { return false };
        let (store, is_open) = (
            self.lowerer.logic.store,
            self.keys_of(atom).iter().any(|it| !self.ground.contains(it)),
        );
        let profile = self.lowerer.logic.profile_of(atom);
        store.is_rulebook()
            && is_open
            && profile.is_input
            && profile.is_one_column
            && profile.default_side.is_none()
            && profile.world.awaits_facts()
    }

    /// The instances that may hold. With `blanks_only`, the goal is as [`Self::has_no_repeats`] says.
    fn unproved_candidates(&mut self, goal: &Formula, blanks_only: bool) -> Body {
        match goal {
            Formula::Atom(atom) if blanks_only => {
                and([self.at_blanks(atom), not(self.outside_type(atom))])
            }
            _ => self.unrefuted_instances(goal),
        }
    }

    /// Gives the unbound variables of the expression a value of each kind that the rules tell apart.
    /// One that the goal would look up or work out gets the range that it has there.
    fn any_supplied(&mut self, each: &Each, within: &Formula) -> Body {
        let (mut needed, mut steps) = (each.expression.free_variables(), Vec::new());
        for conjunct in each.members.goal.conjuncts().into_iter().rev() {
            if let Formula::Arithmetic(it) = conjunct
                && matches!(it.relation, Relation::Gives { takes_range: true, .. })
                && it.result().and_then(Term::as_var).is_some_and(|var| needed.contains(&var))
            {
                needed.extend(it.inputs());
                steps.push(it);
            }
        }
        needed.retain(|var| each.members.variables.contains(var));
        let numeric = self.lowerer.logic.numeric_variables(within);
        let expression = Arithmetic::giving(Term::NIL, each.expression.clone());
        let uses = steps.iter().map(|it| (***it).clone()).chain([expression]);
        let uses = Formula::and(uses.map(Formula::from));
        let supply = |it: &mut Self, inputs: &VarSet| {
            let any = |var: VarId| {
                let any = match it.places(var, &uses).filter(|_| !numeric.contains(&var)) {
                    Some(places) => it.system("any_subject", [places, Term::Var(var)]),
                    None => it.system("any_value", [Term::Var(var)]),
                };
                either(it.are_ground(&[var]), Goal::TRUE, any)
            };
            and((inputs & &needed).into_iter().map(any).collect::<Vec<_>>())
        };
        let mut goals = vec![self.system("$drop_attributes", [tuple(terms(&needed))])];
        for step in steps.into_iter().rev() {
            let (inputs, result) = (step.inputs(), step.result().cloned().unwrap_or(Term::NIL));
            let closure = self.assuming_ground(&inputs, |it| it.value_closure(step));
            let is_bound = self.system("nonvar", [result.clone()]);
            let give = self.system("value_or_range", [closure, result]);
            goals.push(either(is_bound, Goal::TRUE, and([supply(self, &inputs), give])));
        }
        goals.push(supply(self, &each.expression.free_variables()));
        and(goals)
    }
}

/// A comparison, or the opposite of one under `~`.
fn as_comparison(goal: &Formula) -> Option<Arithmetic> {
    match goal {
        Formula::Arithmetic(it) if it.result().is_none() => Some((**it).clone()),
        Formula::Unary(Unary::False, inner) => {
            let Arithmetic { relation: Relation::Compare(comparator), left, right } =
                as_comparison(inner)?
            else {
                return None;
            };
            Some(Arithmetic { relation: Relation::Compare(comparator.negated()), left, right })
        }
        _ => None,
    }
}
