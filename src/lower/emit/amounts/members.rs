//! Asking for a goal's value inside an expression: once, or for each member of an aggregate.

use super::super::{Body, Emitter, and, either, is_true, not, or, terms, tuple};
use super::Closure;
use super::expressions::{Reading, present_where};
use crate::logic::{
    Arithmetic, Expression, Formula, Gathering, Members, Relation, Scrutiny, Unary, VarSet,
};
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

/// The parts of the goals that list the members.
struct Bag<'e> {
    each: &'e Each<'e>,
    own: VarSet,
    /// The goal and the expression.
    within: Formula,
    /// Fails for a member that has been added already.
    is_new: Body,
    add_sure: Body,
    /// It gives the value of the expression.
    closure: Term,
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
        let Each { members: Members { variables, goal, .. }, expression, reading, .. } = *each;
        let ([set, list, value], own) =
            ([(); 3].map(|()| self.fresh()), VarSet::from_iter(variables.iter().copied()));
        let (found, closure) = self.assuming_ground(&own, |it| {
            it.implied(false, |it| {
                it.with_present(present_where(goal, true), |it| {
                    it.twice(expression, reading, &value)
                })
            })
        });
        let rows = self.rows_of(each.members);
        // A column has each of its rows once, with a value or with a blank.
        let has_repeats = !matches!(&rows, Some((Formula::Atom(it), Formula::And(test)))
            if test.is_empty() && self.is_open_column(it));
        let (new_set, is_new) = match has_repeats {
            true => (
                self.system("$variant_set", [set.clone(), Term::NIL]),
                self.system("$variant_add", [set, tuple(terms(variables))]),
            ),
            false => (Goal::TRUE, Goal::TRUE),
        };
        let within =
            Formula::and([goal.clone(), Arithmetic::giving(Term::NIL, expression.clone()).into()]);
        let add_sure = and([found, self.system("$bag_add", [value])]);
        let bag = Bag { each, own, within, is_new, add_sure, closure };
        let members = match rows {
            Some((rows, test)) => self.row_by_row(&bag, &rows, &test),
            None => self.proved_and_then_possible(&bag),
        };
        let close = self.system("$bag_close", [list.clone(), Term::NIL]);
        let fill = Goal::Or(vec![and([new_set, members, Goal::FAIL]), close]);
        (and([self.system("$bag_open", []), fill]), list)
    }

    fn proved_and_then_possible(&mut self, bag: &Bag) -> Body {
        let Each { members: Members { variables, goal, .. }, of, .. } = *bag.each;
        let fault = self.system("instantiation_error", [tuple(terms(variables))]);
        let sure = and([
            self.proofs(goal),
            self.over_keys(variables, &bag.within),
            self.unless_undefined(goal, of),
            either(self.are_ground(&bag.own), Goal::TRUE, fault),
            self.is_distinct(bag),
            bag.is_new.clone(),
            self.unless_both(goal, of),
            bag.add_sure.clone(),
        ]);
        if self.lowerer.logic.is_classical(goal) && !self.lowerer.traits(goal).may_be_undefined {
            return sure;
        }
        or([sure, and([self.unrefuted_instances(goal), self.add_unproved(bag)])])
    }

    /// Each row gives one member at most, so its test is asked once, and not once for each side.
    fn row_by_row(&mut self, bag: &Bag, rows: &Formula, test: &Formula) -> Body {
        let bound = rows.free_variables();
        let at_row = self.assuming_ground(&bound, |it| {
            if *test == Formula::TRUE {
                return and([bag.is_new.clone(), bag.add_sure.clone()]);
            }
            let (asked, truth) = it.truth(test, bag.each.of);
            let is_unknown = it.is_atom_named(&truth, "unknown");
            let possibly = and([is_unknown, it.unrefuted_instances(test), it.add_unproved(bag)]);
            let surely = and([bag.is_new.clone(), bag.add_sure.clone()]);
            and([asked, either(it.is_atom_named(&truth, "true"), surely, possibly)])
        });
        let stated = and([self.proofs(rows), at_row]);
        let Formula::Atom(atom) = rows else { return stated };
        if self.lowerer.logic.is_classical(rows) {
            return stated;
        }
        let blanks = and([self.at_blanks(atom), not(self.outside_type(atom))]);
        let unrefuted =
            if *test == Formula::TRUE { Goal::TRUE } else { self.unrefuted_instances(test) };
        or([stated, and([blanks, unrefuted, self.add_unproved(bag)])])
    }

    /// Adds an instance that may hold, or those that it stands for if it has an unbound variable.
    fn add_unproved(&mut self, bag: &Bag) -> Body {
        let Each { members: Members { variables, goal, .. }, of, .. } = *bag.each;
        let add =
            |it: &mut Self, kind| it.system("add_member", [Term::atom(kind), bag.closure.clone()]);
        let (is_one, possible) = (
            and([self.are_ground(&bag.own), self.is_distinct(bag)]),
            and([bag.is_new.clone(), add(self, "possible")]),
        );
        let supplied = match is_true(&is_one) {
            true => Goal::FAIL,
            false => and([self.any_supplied(bag.each, &bag.within), add(self, "supplied")]),
        };
        and([
            self.over_keys(variables, &bag.within),
            self.unless_undefined(goal, of),
            either(is_one, possible, supplied),
        ])
    }

    fn is_distinct(&mut self, bag: &Bag) -> Body {
        match bag.each.members.may_merge {
            true => self.system("$known", [tuple(terms(&bag.own))]),
            false => Goal::TRUE,
        }
    }

    /// The first conjunct and the rest, if the first lists rows, and each row settles one member.
    fn rows_of(&mut self, members: &Members) -> Option<(Formula, Formula)> {
        let conjuncts = members.goal.conjuncts();
        let (&rows, rest) = conjuncts.split_first()?;
        let test = Formula::and(rest.iter().map(|&it| it.clone()));
        let is_listed = match rows {
            Formula::Atom(atom) => {
                let (is_classical, traits) =
                    (self.lowerer.logic.is_classical(rows), self.lowerer.traits(rows));
                let shape = self.lowerer.logic.profile_of(atom).shape;
                let has_only_facts =
                    !shape.has_rule && !shape.has_open_fact && !traits.may_conflict;
                is_classical && has_only_facts || self.is_open_column(atom)
            }
            _ => false,
        };
        let (bound, traits) = (rows.free_variables(), self.lowerer.traits(&test));
        let is_plain = traits.is_pure() && !traits.may_be_undefined && !members.may_merge;
        let follows = |it: &mut Self| it.fixed_by(&test);
        let fixed = (is_listed && is_plain).then(|| self.assuming_ground(&bound, follows))?;
        let is_settled =
            members.variables.iter().chain(&test.free_variables()).all(|it| fixed.contains(it));
        is_settled.then(|| (rows.clone(), test))
    }

    /// Whether the goal is one column of a table whose key is to be found.
    fn is_open_column(&mut self, atom: &Term) -> bool {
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

    /// Gives the unbound variables of the expression a value of each kind that the rules tell apart.
    /// One that the goal would look up or work out gets the range that it has there.
    fn any_supplied(&mut self, each: &Each, within: &Formula) -> Body {
        let (mut needed, mut steps) = (each.expression.free_variables(), Vec::new());
        for conjunct in each.members.goal.conjuncts().into_iter().rev() {
            if let Formula::Arithmetic(it) = conjunct
                && matches!(it.relation, Relation::Gives { takes_range: true, .. })
                && it.result().and_then(Term::as_var).is_some_and(|var| needed.contains(&var))
                && !it.inputs().iter().any(|&var| conjunct.examines(var, Scrutiny::Any))
            {
                needed.extend(it.inputs());
                steps.push(it);
            }
        }
        needed.retain(|var| each.members.variables.contains(var));
        let mut ranging = self.lowerer.logic.numeric_variables(within);
        let expression = Arithmetic::giving(Term::NIL, each.expression.clone());
        let examined = Formula::from(expression.clone());
        ranging.extend(needed.iter().filter(|&&var| examined.examines(var, Scrutiny::Any)));
        let uses = steps.iter().map(|it| (***it).clone()).chain([expression]);
        let uses = Formula::and(uses.map(Formula::from));
        let supply = |it: &mut Self, inputs: &VarSet| {
            let any = |var: VarId| {
                let any = match it.places(var, &uses).filter(|_| !ranging.contains(&var)) {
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
