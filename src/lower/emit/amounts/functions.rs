//! The units that give the value of an amount, an input or any other functional predicate.

use super::super::{Body, Emitter, and, call, either, tuple};
use super::expressions::{Reading, present_where};
use super::members::Each;
use crate::logic::{Formula, Members, Rule, SideId, VarSet};
use crate::lower::units::{NO_TAG, Part};
use crate::lower::{Callee, Definition, Lowerer};
use crate::store::Side;
use crate::term::{Branch, Functor, Goal, LoweredClause, Term, VarId};

fn with_last(args: &[Term], more: impl IntoIterator<Item = Term>) -> Vec<Term> {
    args.iter().cloned().chain(more).collect()
}

impl Lowerer<'_> {
    pub(in crate::lower) fn define_function(&mut self, id: SideId, part: Part) -> Definition {
        let rules = if part == Part::Value {
            vec![(NO_TAG, self.value_clause(id))]
        } else {
            self.cases(id, part)
        };
        Definition { rules, ..Definition::default() }
    }

    fn value_clause(&mut self, id: SideId) -> LoweredClause<Callee> {
        let functor = self.logic.functor(id.predicate);
        let head: Vec<_> = (0..functor.arity as u32).map(|var| Term::Var(VarId(var))).collect();
        let mut emitter =
            Emitter { owner: Some(id), ..Emitter::new(self, functor.arity as u32, false) };
        let body = emitter.function_value(id, &Term::new(functor.name, head.clone()));
        LoweredClause { head, body }
    }

    /// A rule for each clause. It takes the keys, the number of the last clause that was tried, and
    /// the value. The loose ones match a range with a head.
    fn cases(&mut self, id: SideId, part: Part) -> Vec<(u64, LoweredClause<Callee>)> {
        let (mut rules, mut present, mut is_total) = (Vec::new(), Vec::new(), false);
        let written = self.logic.rules(id.predicate);
        for rule in &written {
            let Some((keys, members, _)) = rule.as_amount().filter(|_| !is_total) else { continue };
            let mut emitter = self.emitter_for(id, rule);
            let number = rules.len() as i64 + 1;
            let here = present
                .iter()
                .map(|input: &Term| input.substitute(|var| keys[var.index()].clone()));
            let lowered =
                emitter.with_present(here.collect(), |it| it.case(id, part, number, rule));
            rules.extend(lowered.map(|it| (emitter.tag, it)));
            let variables: VarSet = keys.iter().filter_map(Term::as_var).collect();
            if variables.len() == keys.len() {
                is_total = members.goal == Formula::TRUE;
                let position =
                    |var| Term::Var(VarId(variables.get_index_of(&var).unwrap_or(0) as u32));
                let inputs = present_where(&members.goal, false).into_iter();
                present.extend(
                    inputs
                        .filter(|it| it.var_occurrences().all(|var| variables.contains(&var)))
                        .map(|it| it.substitute(position)),
                );
            }
        }
        if !is_total {
            rules.push((NO_TAG, self.after_last_case(id, &written)));
        }
        rules
    }

    /// No clause applies. If the conditions leave no gap, then one that was only possible does.
    fn after_last_case(&mut self, id: SideId, rules: &[Rule]) -> LoweredClause<Callee> {
        let functor = self.logic.functor(id.predicate);
        let head: Vec<_> = (0..=functor.arity as u32).map(|var| Term::Var(VarId(var))).collect();
        let (keys, [tried, value]) =
            (&head[..functor.arity - 1], [1, 0].map(|it| head[functor.arity - it].clone()));
        let mut body = self.system("$no_clause", [Term::new(functor.name, keys.iter().cloned())]);
        if self.logic.leaves_no_gap(rules) {
            let was_possible = self.system(">", [tried, Term::Int(0)]);
            body = either(was_possible, self.system("no_other_value", [value]), body);
        }
        LoweredClause { head, body }
    }
}

impl Emitter<'_, '_> {
    /// Binds the new variable `value`. A filled cell is read on the spot, which saves a call.
    pub(super) fn lookup(&mut self, predicate: Functor, keys: &[Term], value: &Term) -> Body {
        let args = with_last(keys, [value.clone()]);
        let by_unit = call(self.lowerer.function(predicate, Part::Value), args.clone());
        let atom = Term::new(predicate.name, args);
        let by_unit = and([self.unless_at_none(&atom), by_unit]);
        let profile = self.lowerer.logic.profile_of(&atom);
        if !profile.is_input || !profile.is_one_column {
            return by_unit;
        }
        let (id, are_bound) =
            (self.side_id(Side::Proof, &atom), self.lowerer.all_ground(keys.to_vec()));
        either(and([are_bound, self.written(id, &atom)]), Goal::TRUE, by_unit)
    }

    /// `atom` has a variable for each argument.
    fn function_value(&mut self, id: SideId, atom: &Term) -> Body {
        let Some((name, [keys @ .., value])) = atom.parts() else { return Goal::FAIL };
        let instance = Term::new(name, keys.iter().cloned());
        let is_amount = self.lowerer.logic.profile(id.predicate).is_amount;
        let at_known = if is_amount {
            self.amount_value(id, &instance, value)
        } else {
            self.stated_value(id, atom)
        };
        let are_atomic: Vec<_> =
            keys.iter().map(|key| self.system("atomic", [key.clone()])).collect();
        if are_atomic.is_empty() {
            return at_known;
        }
        let [own, loose] =
            [Part::Value, Part::LooseCases].map(|part| self.lowerer.part(id, part).closure([]));
        let at_unknown = self.system("at_unknown", [instance.clone(), own, loose, value.clone()]);
        let branch = |condition| Branch { condition, soft: false, then: at_known.clone() };
        let branches = vec![branch(and(are_atomic)), branch(self.system("$are_known", [instance]))];
        Goal::If(branches, Box::new(at_unknown))
    }

    /// The value that a fact or a rule gives, or else that of a blank.
    fn stated_value(&mut self, id: SideId, atom: &Term) -> Body {
        let Some((name, [keys @ .., value])) = atom.parts() else { return Goal::FAIL };
        let ([found, other], profile) =
            ([(); 2].map(|()| self.fresh()), self.lowerer.logic.profile(id.predicate));
        let (is_one_column, is_input) =
            (profile.is_one_column, profile.is_input && !profile.shape.has_rule);
        let [first, second] = [&found, &other].map(|value| {
            let atom = Term::new(name, with_last(keys, [value.clone()]));
            if is_input { self.written(id, &atom) } else { self.system("call_settled", [atom]) }
        });
        let mut give = self.unify(value, &found);
        if !is_one_column {
            let differs = and([second, self.system("\\==", [other.clone(), found.clone()])]);
            let fault =
                self.system("$two_values", [Term::new(name, keys.iter().cloned()), found, other]);
            give = either(differs, fault, give);
        }
        either(first, give, self.system("$blank_value", [atom.clone()]))
    }

    fn amount_value(&mut self, id: SideId, instance: &Term, value: &Term) -> Body {
        let functor = self.lowerer.logic.functor(id.predicate);
        let has_categories = self.lowerer.logic.store.categories(functor).is_some();
        let found = if has_categories { self.fresh() } else { value.clone() };
        let mut goal = call(
            self.lowerer.part(id, Part::Cases),
            with_last(instance.args(), [Term::Int(0), found.clone()]),
        );
        if has_categories {
            goal = and([goal, self.system("$category", [instance.clone(), found, value.clone()])]);
        }
        if self.lowerer.is_remembered_amount(id.predicate) {
            let ticket = self.fresh();
            let recall = self.system("$recall", [instance.clone(), value.clone(), ticket.clone()]);
            let work = and([goal, self.system("$remember", [ticket.clone(), value.clone()])]);
            goal = and([recall, either(self.system("var", [ticket]), Goal::TRUE, work)]);
        }
        if self.lowerer.logic.profile(id.predicate).has_ground_facts {
            let pinned = self.fresh();
            let pin = call(
                self.lowerer.part(id, Part::Clauses),
                with_last(instance.args(), [pinned.clone()]),
            );
            goal = either(pin, self.unify(value, &pinned), goal);
        }
        goal
    }

    fn case(
        &mut self,
        id: SideId,
        part: Part,
        number: i64,
        rule: &Rule,
    ) -> Option<LoweredClause<Callee>> {
        let ((patterns, members, expression), functor) = (rule.as_amount()?, rule.clause.functor());
        let [tried, value, outcome] = [(); 3].map(|()| self.fresh());
        let keys = if part == Part::Cases {
            patterns.to_vec()
        } else {
            patterns.iter().map(|_| self.fresh()).collect()
        };
        let has_categories = self.lowerer.logic.store.categories(functor).is_some();
        let (of, reading) = (
            Term::new(functor.name, keys.clone()),
            if has_categories { Reading::Data } else { Reading::Quantity },
        );
        let (each, in_head) = (
            Each { members, expression, reading, of: &of },
            patterns.iter().chain(&keys).flat_map(Term::var_occurrences).collect(),
        );
        let is_next = self.system("<", [tried.clone(), Term::Int(number)]);
        let body = self.assuming_ground(&in_head, |it| {
            let are_exclusive = it.has_one_instance(members);
            let later = it.lowerer.part(id, part).closure(with_last(&keys, [Term::Int(number)]));
            let go_on =
                and([Goal::Cut, it.system("by_clause", [outcome.clone(), later, value.clone()])]);
            if part == Part::LooseCases {
                let [tuples, patterns] = [&keys, patterns].map(|it| tuple(it.to_vec()));
                let applying = it.applying(&each, are_exclusive).1;
                return and([
                    it.system("if_head_matches", [tuples, patterns, applying, outcome.clone()]),
                    go_on,
                ]);
            }
            let surely = |it: &mut Self| {
                let own = members.variables.iter().copied().collect();
                let give = |it: &mut Self| it.giving(expression, reading, &value);
                and([
                    Goal::Cut,
                    it.assuming_ground(&own, |it| {
                        it.with_present(present_where(&members.goal, true), give)
                    }),
                ])
            };
            if members.goal == Formula::TRUE && are_exclusive {
                return surely(it);
            }
            let slowly = and([it.applying(&each, are_exclusive).0.call(&outcome), go_on]);
            if !are_exclusive || it.lowerer.traits(&members.goal).may_be_undefined {
                return slowly;
            }
            let (asked, truth) = it.truth(&members.goal, &of);
            let possibly = and([it.is_atom_named(&truth, "unknown"), slowly]);
            and([asked, either(it.is_atom_named(&truth, "true"), surely(it), possibly)])
        });
        Some(LoweredClause { head: with_last(&keys, [tried, value]), body: and([is_next, body]) })
    }

    /// Whether each variable of the expression follows from the head, so that the clause has one
    /// value at most.
    fn has_one_instance(&mut self, members: &Members) -> bool {
        let goal = if let Formula::Some(_, inner) = &members.goal { inner } else { &members.goal };
        let fixed = self.fixed_by(goal);
        members.variables.iter().all(|var| fixed.contains(var))
    }

    /// The variables that are ground here, and those that the goal gives one value from them.
    pub(super) fn fixed_by(&mut self, goal: &Formula) -> VarSet {
        let mut fixed = self.ground.clone();
        for conjunct in goal.conjuncts() {
            let (inputs, result) = match conjunct {
                Formula::Arithmetic(it) => (it.inputs(), it.result()),
                Formula::Atom(atom)
                    if self.lowerer.logic.profile_of(atom).world.has_one_value() =>
                {
                    (self.keys_of(atom), atom.args().last())
                }
                Formula::Builtin(call) if let Some(("is", [result, _])) = call.goal.shape() => {
                    (call.inputs().unwrap_or_default(), Some(result))
                }
                _ => continue,
            };
            if inputs.is_subset(&fixed) {
                fixed.extend(result.into_iter().flat_map(Term::var_occurrences));
            }
        }
        fixed
    }
}
