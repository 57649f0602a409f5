//! Negation: waiting for its variables, settling what waits inside it, and tabling it in a loop.

use super::prepare::Site;
use super::{Body, Emitter, and, call, either, is_true, not, terms, tuple};
use crate::logic::{Condition, Formula, Scope, VarSet, is_arithmetic};
use crate::lower::helpers::Helper;
use crate::lower::plan::Plan;
use crate::lower::units::Part;
use crate::lower::{Callee, UnitId};
use crate::store::Side;
use crate::term::{Goal, Term, VarId, sym};

/// Whether it can be evaluated on any numbers with no error but an overflow.
fn is_total(expression: &Term) -> bool {
    expression.subterms().all(|part| match part.shape() {
        None => !matches!(part, Term::Str(_)),
        Some(("/", [_, divisor])) => matches!(divisor, Term::Int(1..) | Term::Rational(_)),
        Some((name, args)) => {
            !args.is_empty() && ["+", "-", "*", "min", "max", "abs"].contains(&name)
        }
    })
}

impl Emitter<'_, '_> {
    pub(super) fn negation(&mut self, whole: &Condition, inner: &Condition) -> Body {
        let (locals, goal) = match inner {
            Condition::Exists(locals, goal) => (&locals[..], &**goal),
            goal => (&[][..], goal),
        };
        match goal {
            _ if !whole.waits() && !self.is_recursive(inner) => {
                let visible = tuple(terms(&inner.free_variables()));
                not(self.in_scope(inner, "$settle_goals", Some(visible)))
            }
            _ if !whole.waits() || goal.conjuncts().is_empty() || goal.disjuncts().is_empty() => {
                self.absence(inner)
            }
            // An equation can be ruled out before its variables are ground, and shown in an answer.
            Condition::Test(_, Formula::Equal(a, b)) => self.difference(a, b, locals),
            _ if let Some(opposite) = inner.opposite_constraint() => {
                self.constraint(&opposite, Goal::FAIL)
            }
            // Failure says that no instance holds. That is the negation only if there is one instance.
            _ => self.when_ground(whole, |it| match inner {
                Condition::Test(_, Formula::Builtin(call))
                    if it.is_implied && is_arithmetic(&call.goal) =>
                {
                    it.arithmetic(&call.goal, not, Goal::FAIL)
                }
                _ => it.absence(inner),
            }),
        }
    }

    /// Arithmetic that the proof never reached may be in error, which then settles nothing.
    pub(super) fn arithmetic(
        &mut self,
        goal: &Term,
        wrap: fn(Body) -> Body,
        on_error: Body,
    ) -> Body {
        if self.lowerer.is_portable {
            return self
                .system(if is_true(&on_error) { "may_hold" } else { "is_false" }, [goal.clone()]);
        }
        let (name, args) = goal.shape().unwrap_or_default();
        let evaluated = if name == "is" { &args[1..] } else { args };
        let guarded = self.caught(goal, wrap, on_error);
        // Catching is slow, so it is skipped where the operands are numbers and nothing can go wrong.
        if !evaluated.iter().all(is_total) {
            return guarded;
        }
        let inputs: VarSet = evaluated.iter().flat_map(Term::var_occurrences).collect();
        let numbers: Vec<_> =
            terms(&inputs).into_iter().map(|it| self.system("number", [it])).collect();
        either(and(numbers), wrap(self.system(name, args.to_vec())), guarded)
    }

    /// Runs a built-in once, and then `wrap` of whether it held, or else `on_error`.
    pub(super) fn caught(&mut self, goal: &Term, wrap: fn(Body) -> Body, on_error: Body) -> Body {
        let (outcome, quiet) = (self.fresh(), Term::new(sym::LIBRARY, [goal.clone()]));
        let has_failed = self.system("==", [outcome.clone(), Term::Atom(sym::ERROR)]);
        let holds = self.system("==", [outcome.clone(), Term::Atom(sym::TRUE)]);
        and([
            self.system("outcome_of", [quiet, outcome]),
            either(has_failed, on_error, wrap(holds)),
        ])
    }

    /// No values of `locals` make the terms equal.
    pub(super) fn difference(&mut self, a: &Term, b: &Term, locals: &[VarId]) -> Body {
        let free: VarSet = a
            .var_occurrences()
            .chain(b.var_occurrences())
            .filter(|it| !locals.contains(it))
            .collect();
        let ranges = self.is_function_free && !a.is_compound() && !b.is_compound();
        let range = Term::atom(if ranges { "universe" } else { "outright" });
        let waiting =
            self.system("apart", [a.clone(), b.clone(), Term::list(terms(locals)), range]);
        if !locals.is_empty() {
            return waiting;
        }
        // Ground terms unify just when they are identical, and that test needs no waiting.
        let unknown = terms(free.difference(&self.ground));
        let known: Vec<_> = unknown.into_iter().map(|it| self.system("atomic", [it])).collect();
        either(and(known), self.system("\\==", [a.clone(), b.clone()]), waiting)
    }

    /// Runs the goal once the condition is ground. `settle` in the library makes it so at last.
    pub(super) fn when_ground(
        &mut self,
        condition: &Condition,
        goal: impl FnOnce(&mut Self) -> Body,
    ) -> Body {
        let vars = &condition.free_variables();
        if vars.is_subset(&self.ground) {
            return goal(self);
        }
        let (site, open) = (self.site(condition), vars - &self.ground);
        let ranging: VarSet = vars
            .iter()
            .copied()
            .filter(|it| site.is_function_free && !site.numeric.contains(it))
            .collect();
        // Another Prolog cannot settle a waiting goal at the end, so there variables range at once.
        if self.lowerer.is_portable {
            let range = self.range(&open & &ranging);
            if open.is_subset(&ranging) {
                return and([range, self.assuming_ground(vars, goal)]);
            }
            let unit = self.piece(vars, Helper::Waiting, |it, _| it.assuming_ground(vars, goal));
            let bound = Term::named("ground", [Term::list(terms(vars))]);
            return and([range, self.system("when", [bound, unit.closure(terms(vars))])]);
        }
        // The piece is its own continuation: waking it tests again, and so one copy of the goal does.
        let unit = self.piece(vars, Helper::Waiting, |it, unit| {
            let (again, about) = (unit.closure(terms(vars)), it.about(vars, &site));
            let pair = |(var, places)| Term::new(sym::MINUS, [var, places]);
            let keyed: Vec<_> =
                it.with_places(vars, &condition.to_formula()).into_iter().map(pair).collect();
            let mut ranging = tuple(terms(&ranging));
            if !keyed.is_empty() {
                ranging = Term::named("keyed", [Term::list(keyed), ranging]);
            }
            let waiting =
                it.system("wait_until_ground", [tuple(terms(vars)), ranging, again, about]);
            either(it.are_ground(vars), it.assuming_ground(vars, goal), waiting)
        });
        call(unit, terms(vars))
    }

    /// Gives each variable that is unbound every constant in turn.
    pub(super) fn range(&mut self, vars: VarSet) -> Body {
        if vars.is_empty() {
            Goal::TRUE
        } else {
            self.system("range_all", [Term::list(terms(&vars))])
        }
    }

    /// What a message needs in order to name the goal and its variables.
    pub(super) fn about(&self, vars: &VarSet, site: &Site) -> Term {
        let named = |var: VarId| {
            let name = self.names.get(*self.originals.get(&var).unwrap_or(&var))?;
            Some(Term::new(sym::EQUALS, [Term::Atom(name), Term::Var(var)]))
        };
        let shown = site.goal.substitute(|var| match self.is_bound_elsewhere(var, vars) {
            true => named(var)
                .map_or(Term::Var(var), |it| Term::new(sym::NUMBERED_VAR, [it.args()[0].clone()])),
            false => Term::Var(var),
        });
        let names: Vec<_> = vars.iter().copied().filter_map(named).collect();
        Term::named("about", [shown, Term::list(names)])
    }

    fn is_bound_elsewhere(&self, var: VarId, own: &VarSet) -> bool {
        !own.contains(&var) && !self.ground.contains(&var)
    }

    /// The condition has no solution, as its variables stand.
    pub(super) fn absence(&mut self, condition: &Condition) -> Body {
        if !self.is_recursive(condition) {
            return not(self.settled(condition));
        }
        // Its table may still be filling, so failing now would say nothing. The machine can put off
        // only the negation of a tabled call, so anything else is given a table of its own.
        if let Condition::Literal(side, atom) = condition
            && let id = self.side_id(*side, atom)
            && self.lowerer.plan(id) == Plan::Tabled
            && !self.lowerer.is_tracing
        {
            let unit = self.lowerer.part(id, Part::Entry);
            return Goal::TabledNot(Callee::Unit(unit), atom.args().to_vec());
        }
        let (unit, args) = self.tabled(condition);
        Goal::TabledNot(Callee::Unit(unit), args)
    }

    fn tabled(&mut self, condition: &Condition) -> (UnitId, Vec<Term>) {
        let parameters = condition.free_variables();
        (self.piece(&parameters, Helper::Table, |it, _| it.settled(condition)), terms(&parameters))
    }

    /// A ground condition holds. However many proofs it has, this has one.
    pub(super) fn presence(&mut self, condition: &Condition) -> Body {
        match condition {
            Condition::Not(..) | Condition::Forall(..) => self.goal(condition),
            Condition::And(parts) => {
                and(parts.iter().map(|part| self.presence(part)).collect::<Vec<_>>())
            }
            // A cut would lose the answers still to come, and a double negation would make a
            // positive loop undefined. A table drops the repeats and does neither.
            _ if self.is_recursive(condition) => {
                let (unit, args) = self.tabled(condition);
                call(unit, args)
            }
            // The first solution may be undefined, or fail once it is settled, and a later one not.
            _ if self.may_wait(condition) || self.may_be_undefined(condition) => {
                not(not(self.settled(condition)))
            }
            _ => either(self.goal(condition), Goal::TRUE, Goal::FAIL),
        }
    }

    /// The condition's goal, and then whatever began to wait in it. The caller undoes the scope.
    pub(super) fn settled(&mut self, condition: &Condition) -> Body {
        self.in_scope(condition, "$settle", None)
    }

    fn in_scope(&mut self, condition: &Condition, ending: &str, visible: Option<Term>) -> Body {
        if !self.may_wait(condition) {
            return self.goal(condition);
        }
        // A solution on which a goal still waits is not yet one, so it must not defeat a negation.
        and([self.system("$new_scope", []), self.goal(condition), self.system(ending, visible)])
    }

    pub(super) fn may_wait(&mut self, condition: &Condition) -> bool {
        let is_ground = |it: &Self| condition.free_variables().is_subset(&it.ground);
        match condition {
            Condition::Literal(side, atom) => {
                let is_ground = is_ground(self);
                let profile = self.lowerer.logic.profile_of(atom);
                let by_clauses = profile.traits.may_wait
                    && (*side == Side::Proof || profile.has_refuting_clauses());
                // A world that asks for some instance may find one that leaves a variable waiting.
                let has_variables = profile.shape.has_rule || profile.shape.has_open_fact;
                let by_world = !profile.world.adds_nothing()
                    && (!is_ground || has_variables && profile.world.may_contradict());
                by_clauses || *side == Side::Refutation && by_world
            }
            Condition::Test(_, Formula::Builtin(_)) => {
                self.scope == Scope::Program && self.traits(condition).may_wait
            }
            Condition::Test(side, Formula::Arithmetic(_)) => {
                *side == Side::Refutation && !is_ground(self)
            }
            Condition::Test(side, Formula::Wary(..)) => {
                self.traits(condition).may_wait || *side == Side::Refutation && !is_ground(self)
            }
            Condition::Test(_, Formula::Call(_)) | Condition::Written(..) => true,
            _ if condition.waits() => !is_ground(self) && !self.is_never(condition),
            Condition::Not(..) => false,
            _ => condition.operands().into_iter().any(|part| self.may_wait(part)),
        }
    }

    pub(super) fn may_be_undefined(&mut self, condition: &Condition) -> bool {
        self.traits(condition).may_be_undefined
    }
}
