//! The clauses of each kind of unit.

use super::{Body, Emitter, and, call, either, or, terms, tuple};
use crate::logic::{Arithmetic, PredId, Scope, SideId};
use crate::lower::plan::Plan;
use crate::lower::units::{Kind, NO_TAG, Part};
use crate::lower::{Callee, Definition, GoalUnit, Lowerer, UnitId};
use crate::store::{Clause, ClauseId, Side, VarNames, library};
use crate::term::{Functor, Goal, LoweredClause, Term, VarId};

fn single(head: Vec<Term>, body: Body, is_tabled: bool) -> Definition {
    Definition {
        is_tabled,
        rules: vec![(NO_TAG, LoweredClause { head, body })],
        ..Definition::default()
    }
}

impl Lowerer<'_> {
    pub fn define(&mut self, unit: UnitId) -> Definition {
        match self.units[unit.0].kind.clone() {
            Kind::Piece(definition, _) => (*definition).clone(),
            Kind::Library(id) => self.define_library(id),
            Kind::Goal(goal, names) => {
                self.lowered_goals.push(unit);
                self.define_goal(&goal, names)
            }
            Kind::Part(id, part) => {
                self.analyse(id.predicate);
                Definition { unasked: self.tabled_unasked(id), ..self.define_part(id, part) }
            }
        }
    }

    fn define_library(&mut self, id: PredId) -> Definition {
        let rules = self.logic.rules(id);
        let lower = |rule: crate::logic::Rule| {
            let mut emitter =
                Emitter { scope: Scope::Library, ..Emitter::new(self, rule.next_var, false) };
            let body = emitter.search_for(&rule.body, Side::Proof);
            (NO_TAG, LoweredClause { head: rule.clause.head.args().to_vec(), body })
        };
        let rules = rules.into_iter().map(lower).collect();
        let is_level = !library().is_plumbing(self.logic.functor(id));
        Definition { rules, is_level, ..Definition::default() }
    }

    fn define_goal(&mut self, goal: &GoalUnit, names: VarNames) -> Definition {
        let (formula, is_implied) = (&goal.scoped.formula, goal.is_implied);
        let traits = self.traits(formula);
        if goal.side == Side::Proof && goal.scope == Scope::Program {
            self.find_counted(formula);
        }
        let is_function_free = !traits.has_functions && !goal.is_abstract;
        let emitter = Emitter::new(self, goal.scoped.next_var, is_function_free);
        // A goal that was itself deferred must not be again.
        let defers = !traits.is_pure()
            && goal.side == Side::Proof
            && !is_implied
            && formula.is_transparent();
        let mut emitter = Emitter { scope: goal.scope, names, is_implied, defers, ..emitter };
        emitter.note_optional_values(formula);
        let body = emitter.whole_body(formula, false, |it| it.search_for(formula, goal.side));
        single(terms(&goal.parameters), body, false)
    }

    /// Whether a side's entry is just its clauses, with no wrapper.
    pub(in crate::lower) fn entry_is_clauses(&self, id: SideId) -> bool {
        let profile = self.logic.profile(id.predicate);
        (id.side == Side::Proof || profile.world.adds_nothing())
            && !self.has_extras(id)
            && match self.plan(id) {
                Plan::Direct => true,
                Plan::Tabled => !profile.traits.may_wait,
                Plan::Moded | Plan::TabledIfGround | Plan::Walk => false,
            }
    }

    fn define_part(&mut self, id: SideId, part: Part) -> Definition {
        let (functor, plan) = (self.logic.functor(id.predicate), self.plan(id));
        if matches!(part, Part::Clauses | Part::Walk)
            || part == Part::Entry && self.entry_is_clauses(id)
        {
            return Definition {
                is_tabled: part == Part::Entry && plan == Plan::Tabled,
                is_dynamic: self.logic.store.is_dynamic(functor),
                mirrors: Some((functor, id.side)),
                is_level: true,
                last_resort: (id.side == Side::Proof && self.logic.store.is_single_sided(functor))
                    .then(|| self.no_matching_rule(functor)),
                ..Definition::default()
            };
        } else if matches!(part, Part::Value | Part::Cases | Part::LooseCases) {
            return self.define_function(id, part);
        } else if part == Part::Candidates {
            return Definition { rules: self.candidates(id), ..Definition::default() };
        }
        let is_function_free = !self.logic.profile(id.predicate).traits.has_functions;
        let mut emitter = Emitter {
            owner: Some(id),
            ..Emitter::new(self, functor.arity as u32, is_function_free)
        };
        let mut args: Vec<_> = (0..functor.arity as u32).map(|var| Term::Var(VarId(var))).collect();
        let head = Term::new(functor.name, args.clone());
        let modes = emitter.lowerer.logic.store.table_modes(functor).map_or(&[][..], |it| it);
        match (part, plan) {
            (Part::Best, _) => emitter.moded_table(id, &head, modes),
            (Part::Entry, Plan::Moded) => {
                single(args, emitter.moded_entry(id, &head, modes), false)
            }
            (Part::Step, _) => {
                let walk = emitter.fresh();
                args.push(walk.clone());
                single(args, emitter.step(id, &head, walk), false)
            }
            (Part::Entry, Plan::Direct) => single(args, emitter.search(id, &head), false),
            (Part::Entry, Plan::TabledIfGround | Plan::Walk) => {
                let open = if plan == Plan::Walk {
                    emitter.start_walk(id, &head)
                } else {
                    emitter.search(id, &head)
                };
                let table = call(self.part(id, Part::Table), args.clone());
                single(args.clone(), either(self.all_ground(args), table, open), false)
            }
            _ => {
                let literal = id.side.literal(head.clone());
                let body =
                    and([emitter.search(id, &head), emitter.system("$settle_answer", [literal])]);
                single(args, body, true)
            }
        }
    }

    fn no_matching_rule(&mut self, functor: Functor) -> LoweredClause<Callee> {
        let head: Vec<_> = (0..functor.arity as u32).map(|var| Term::Var(VarId(var))).collect();
        let goal = Term::new(functor.name, head.clone());
        let formal = Term::named("existence_error", [Term::atom("matching_rule"), goal]);
        let message = Term::Var(VarId(functor.arity as u32));
        let context = Term::named("context", [Term::indicator(functor), message]);
        LoweredClause {
            head,
            body: self.system("throw", [Term::named("error", [formal, context])]),
        }
    }

    /// The rule for a clause, in a unit that mirrors its side.
    pub fn lower_clause(
        &mut self,
        unit: UnitId,
        tag: ClauseId,
        clause: &Clause,
    ) -> LoweredClause<Callee> {
        let mut head = clause.head.args().to_vec();
        // An amount's clauses are run by its cases, and are here only for `clause/2` to find.
        let (Kind::Part(id, part), false) = (self.units[unit.0].kind.clone(), clause.is_amount)
        else {
            return LoweredClause { head, body: Goal::FAIL };
        };
        let is_closed =
            id.side == Side::Proof && self.logic.profile(id.predicate).world.is_closed();
        let rule = self.logic.rule(Some(tag), clause.clone(), Scope::Program);
        let may_defer = !self.traits(&rule.body).is_pure() && !self.is_portable;
        self.find_counted(&rule.body);
        let mut emitter = self.emitter_for(id, &rule);
        emitter.defers = may_defer && !emitter.is_in_recursion(id);
        emitter.walk = (part == Part::Walk).then(|| emitter.fresh_var());
        head.extend(emitter.walk.map(Term::Var));
        let body =
            emitter.whole_body(&rule.body, is_closed, |it| it.search_for(&rule.body, Side::Proof));
        LoweredClause { head, body }
    }
}

impl Emitter<'_, '_> {
    /// The side's clauses, and then what its world adds.
    pub(super) fn search(&mut self, id: SideId, head: &Term) -> Body {
        let profile = self.lowerer.logic.profile(id.predicate);
        let has_clauses = profile.has_refuting_clauses();
        if let Some(goal) = Arithmetic::goal(head, false).filter(|_| profile.is_amount) {
            return self.search_for(&goal.into(), id.side);
        }
        let written = call(self.lowerer.part(id, Part::Clauses), head.args().to_vec());
        let search = match id.side {
            Side::Proof => written,
            Side::Refutation if has_clauses => or([written, self.implied_refutation(id, head)]),
            Side::Refutation => self.implied_refutation(id, head),
        };
        self.as_input(id, head, search)
    }

    fn start_walk(&mut self, id: SideId, head: &Term) -> Body {
        let (walk, answer) = (self.fresh(), tuple(head.args().to_vec()));
        let first = head.args().iter().cloned().chain([walk.clone()]).collect();
        let steps = call(self.lowerer.part(id, Part::Step), first);
        let unasked =
            self.lowerer.tabled_unasked(id).map_or(Term::NIL, |it| Term::Int(it.0 as i64));
        and([
            self.system("start_walk", [unasked, answer, walk.clone()]),
            steps,
            self.system("end_walk", [walk]),
        ])
    }

    /// Once a goal waits or a condition has been met on the way, a call that was seen before is no
    /// longer the same call, and the table takes over.
    fn step(&mut self, id: SideId, head: &Term, walk: Term) -> Body {
        let [set, state, answer] = [(); 3].map(|()| self.fresh());
        let parts = self.system(
            "=",
            [walk.clone(), Term::named("walk", [set.clone(), state.clone(), answer.clone()])],
        );
        let is_new = self.system(
            "$variant_add",
            [set, Term::named("call", [id.side.literal(head.clone()), answer])],
        );
        let args = head.args().to_vec();
        let clauses =
            call(self.lowerer.part(id, Part::Walk), args.iter().cloned().chain([walk]).collect());
        let table = call(self.lowerer.part(id, Part::Table), args);
        and([parts, either(self.system("$same_state", [state]), and([is_new, clauses]), table)])
    }
}
