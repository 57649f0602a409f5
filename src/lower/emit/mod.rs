//! From conditions to goals. What they call by name is in `stdlib/system/`, or is a built-in.

mod amounts;
mod constraints;
mod cover;
mod definitions;
mod moded;
mod negation;
mod prepare;
mod refutation;
mod universal;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::amounts::Stance;
use super::helpers::{Helper, HelperOrigin};
use super::units::{Kind, NO_TAG, Part};
use super::{Callee, Definition, GoalUnit, Lowerer, UnitId};
use crate::logic::{
    BuiltinCall, Case, Condition, Formula, Scope, Scoped, SideId, Unary, VarSet,
    existential_prefix, is_arithmetic, lambda_body,
};
use crate::store::{MetaArg, Preset, Side, Strategy, VarNames};
use crate::term::{Branch, Functor, Goal, LoweredClause, Symbol, Term, VarId, canonical, sym};

type Body = Goal<Callee>;

/// These keep their goal to show or to store, so they get it as it was written.
const SHOWING_THEIR_GOAL: &[&str] = &[
    "freeze",
    "when",
    "assertion",
    "initialization",
    ">>",
    "/",
    "apply",
    "$",
    "call_with_depth_limit",
];

/// Beside arithmetic, what the machine runs by itself though it is a call in SWI-Prolog.
const LEVELS_IN_PLACE: &[&str] =
    &["\\=", "@<", "@>", "@=<", "@>=", "compare", "functor", "arg", "between", "is_list", "ground"];

/// Makes the goals of one clause, and the units for its pieces.
struct Emitter<'l, 'a> {
    lowerer: &'l mut Lowerer<'a>,
    scope: Scope,
    owner: Option<SideId>,
    tag: u64,
    names: VarNames,
    next_var: u32,
    /// The variable that each renamed one was written as.
    originals: FxHashMap<VarId, VarId>,
    /// The quantifier of each.
    quantifiers: FxHashMap<VarId, Rc<Formula>>,
    /// The plain and the tabled unit for each shared connective.
    shared: FxHashMap<(Side, Term), [UnitId; 2]>,
    /// Whether the user did not write this search, so that it may repeat no side effect.
    is_implied: bool,
    /// Whether the clause may change the program before its later goals run.
    defers: bool,
    /// Whether a `≠` that still waits at the end ranges over the universe.
    is_function_free: bool,
    /// The variables that are sure to be ground here.
    ground: VarSet,
    /// The state of the walk that the clause is a step of.
    walk: Option<VarId>,
    /// The optional inputs that cannot be `none` here, as they are looked up.
    present: Vec<Term>,
    /// The variables that optional inputs bind, each with its input as it is looked up.
    optional_values: Vec<(VarId, Term)>,
    /// What ends the taking of blanks for absences, once a cut is passed.
    after_cut: Option<Body>,
}

fn terms<'v>(vars: impl IntoIterator<Item = &'v VarId>) -> Vec<Term> {
    vars.into_iter().copied().map(Term::Var).collect()
}

fn tuple(items: Vec<Term>) -> Term {
    Term::named("v", items)
}

fn and(goals: impl IntoIterator<Item = Body>) -> Body {
    let open = |goal| if let Goal::And(parts) = goal { parts } else { vec![goal] };
    let flat: Vec<_> = goals.into_iter().flat_map(open).collect();
    <[Body; 1]>::try_from(flat).map_or_else(Goal::And, |[only]| only)
}

fn is_true(goal: &Body) -> bool {
    matches!(goal, Goal::And(parts) if parts.is_empty())
}

fn is_fail(goal: &Body) -> bool {
    matches!(goal, Goal::Or(parts) if parts.is_empty())
}

fn or(goals: impl IntoIterator<Item = Body>) -> Body {
    let goals: Vec<_> = goals.into_iter().filter(|goal| !is_fail(goal)).collect();
    <[Body; 1]>::try_from(goals).map_or_else(Goal::Or, |[only]| only)
}

fn not(goal: Body) -> Body {
    match goal {
        _ if is_true(&goal) => Goal::FAIL,
        _ if is_fail(&goal) => Goal::TRUE,
        _ => Goal::Not(Box::new(goal)),
    }
}

fn either(condition: Body, then: Body, otherwise: Body) -> Body {
    if is_true(&condition) {
        return then;
    } else if is_fail(&condition) {
        return otherwise;
    }
    Goal::If(vec![Branch { condition, soft: false, then }], Box::new(otherwise))
}

fn call(unit: UnitId, args: Vec<Term>) -> Body {
    Goal::Call(Callee::Unit(unit), args)
}

impl Lowerer<'_> {
    /// A call of a built-in or of a library predicate, private or not.
    fn system(&mut self, name: &str, args: impl IntoIterator<Item = Term>) -> Body {
        let args: Vec<_> = args.into_iter().collect();
        let functor = Functor::new(Symbol::new(name), args.len());
        match (self.logic.native)(functor) {
            Some(_) => Goal::Call(Callee::Native(functor), args),
            None => call(self.library_unit(functor), args),
        }
    }

    fn all_ground(&mut self, terms: impl IntoIterator<Item = Term>) -> Body {
        and(terms.into_iter().map(|term| self.system("ground", [term])).collect::<Vec<_>>())
    }
}

impl<'l, 'a> Emitter<'l, 'a> {
    fn new(lowerer: &'l mut Lowerer<'a>, next_var: u32, is_function_free: bool) -> Self {
        Self {
            is_function_free: is_function_free && lowerer.logic.store.preset() != Preset::Prolog,
            lowerer,
            scope: Scope::Program,
            owner: None,
            tag: NO_TAG,
            names: VarNames::default(),
            next_var,
            originals: FxHashMap::default(),
            quantifiers: FxHashMap::default(),
            shared: FxHashMap::default(),
            is_implied: false,
            defers: false,
            ground: VarSet::default(),
            walk: None,
            present: Vec::new(),
            optional_values: Vec::new(),
            after_cut: None,
        }
    }

    fn system(&mut self, name: &str, args: impl IntoIterator<Item = Term>) -> Body {
        self.lowerer.system(name, args)
    }

    fn fresh(&mut self) -> Term {
        Term::Var(self.fresh_var())
    }

    /// Tests those of the variables that are not known to be ground.
    fn are_ground<'v>(&mut self, vars: impl IntoIterator<Item = &'v VarId>) -> Body {
        let unknown = terms(vars.into_iter().filter(|var| !self.ground.contains(*var)));
        self.lowerer.all_ground(unknown)
    }

    fn assuming_ground<T>(&mut self, vars: &VarSet, emit: impl FnOnce(&mut Self) -> T) -> T {
        let known = self.ground.len();
        self.ground.extend(vars);
        let result = emit(self);
        self.ground.truncate(known);
        result
    }

    /// A new unit with one clause, whose body may call the unit itself.
    fn piece(
        &mut self,
        parameters: &VarSet,
        role: Helper,
        body: impl FnOnce(&mut Self, UnitId) -> Body,
    ) -> UnitId {
        let (purpose, is_tabled) =
            (HelperOrigin { role, owner: self.owner, tag: self.tag }, role == Helper::Table);
        let unit = self.lowerer.add_unit(Kind::Piece(Rc::default(), purpose), parameters.len());
        let outer = (self.walk.take(), self.after_cut.take());
        let rule = LoweredClause { head: terms(parameters), body: body(self, unit) };
        (self.walk, self.after_cut) = outer;
        let definition =
            Definition { is_tabled, rules: vec![(self.tag, rule)], ..Definition::default() };
        let lowerer = &mut *self.lowerer;
        lowerer.units[unit.0].kind = Kind::Piece(Rc::new(definition), purpose);
        if is_tabled {
            match self.owner {
                Some(owner) => lowerer.lowered(owner.predicate).tabled_pieces.push(unit),
                None => lowerer.goal_tables.push(unit),
            }
            lowerer.spoiled.clear();
        }
        unit
    }

    /// Whether the side's table may be incomplete while this clause runs.
    fn is_in_recursion(&self, id: SideId) -> bool {
        let recursion =
            |id: SideId| self.lowerer.logic.profile(id.predicate).recursions[id.side.index()];
        recursion(id).is_some() && self.owner.and_then(recursion) == recursion(id)
    }

    fn is_recursive(&mut self, condition: &Condition) -> bool {
        self.owner.is_some_and(|owner| self.is_in_recursion(owner))
            && self.lowerer.logic.uses(condition).any(|id| self.is_in_recursion(id))
    }

    /// The search for one side of a formula.
    fn search_for(&mut self, formula: &Formula, side: Side) -> Body {
        let condition = self.prepare(formula, side);
        self.goal(&condition)
    }

    fn goal(&mut self, condition: &Condition) -> Body {
        match condition {
            Condition::And(parts) => and(self.goals(parts)),
            Condition::Or(parts) => or(self.goals(parts)),
            Condition::Exists(_, inner) => self.goal(inner),
            Condition::Literal(side, atom) => {
                and([self.unless_at_none(atom), self.literal(*side, atom)])
            }
            _ if self.is_never(condition) => Goal::FAIL,
            Condition::Test(side, test) => self.test(*side, test),
            Condition::Written(side, formula) if self.defers => self.deferred(*side, formula),
            Condition::Written(side, formula) => self.shared(*side, formula),
            Condition::Not(operator, inner) => match (self.negation(condition, inner), operator) {
                (negation, Unary::False) => negation,
                (negation, Unary::Fails) => self.taking_blanks(Stance::Assuming, inner, negation),
                (negation, _) => self.taking_blanks(Stance::Aware, inner, negation),
            },
            Condition::Forall(vars, inner) => {
                let site = self.site(condition);
                self.when_ground(condition, |it| it.universal(vars, inner, &site))
            }
            Condition::If(cases, otherwise) => {
                let branch = |case: &Case<Condition>| Branch {
                    condition: {
                        let test = self.goal(&case.test);
                        self.taking_blanks(Stance::Assuming, &case.test, test)
                    },
                    soft: case.soft,
                    then: self.goal(&case.then),
                };
                Goal::If(cases.iter().map(branch).collect(), Box::new(self.goal(otherwise)))
            }
        }
    }

    fn goals(&mut self, conditions: &[Condition]) -> Vec<Body> {
        conditions.iter().map(|condition| self.goal(condition)).collect()
    }

    /// Of the refutations of tests, `prepare` leaves none that is the failure of a proof.
    fn test(&mut self, side: Side, test: &Formula) -> Body {
        match test {
            Formula::Call(goal) if side == Side::Refutation => {
                let name = if self.is_implied { "$refute_purely" } else { "$refute" };
                self.system(name, [goal.clone()])
            }
            Formula::Call(goal) => Goal::Call(Callee::Call, goal.args().to_vec()),
            Formula::Builtin(builtin) => match self.builtin(builtin) {
                goal if builtin.goal_args.is_empty() => goal,
                goal => self.with_stance(Stance::Assuming, test, goal),
            },
            Formula::Arithmetic(arithmetic) => self.relation(side, arithmetic),
            Formula::Wary(wariness, goal) => self.wary(side, wariness, goal),
            Formula::Equal(a, b) => self.system("=", [a.clone(), b.clone()]),
            Formula::Differ(a, b) => self.difference(a, b, &[]),
            _ => and([Goal::Cut].into_iter().chain(self.after_cut.clone())),
        }
    }

    /// A unit of its own is lowered when it is reached, and so follows what earlier goals asserted.
    fn deferred(&mut self, side: Side, formula: &Formula) -> Body {
        let parameters: Vec<_> = formula.free_variables().into_iter().collect();
        let scoped = Scoped { formula: formula.clone(), next_var: self.next_var };
        let (args, scope) = (terms(&parameters), self.scope);
        let goal =
            GoalUnit { scoped, parameters, side, scope, is_implied: false, is_abstract: false };
        call(self.lowerer.goal_unit(goal, &self.names), args)
    }

    /// One unit serves every copy of the connective, and a table every search for one instance.
    fn shared(&mut self, side: Side, formula: &Formula) -> Body {
        let (parameters, key) = (formula.free_variables(), (side, canonical(&formula.to_term())));
        let args = terms(&parameters);
        let units = self.shared.get(&key).copied().unwrap_or_else(|| {
            let ground = std::mem::take(&mut self.ground);
            let plain = self.piece(&parameters, Helper::Connective, |it, _| {
                let condition = it.opened(formula, side);
                it.goal(&condition)
            });
            self.ground = ground;
            let is_pure = self.lowerer.logic.known_traits(formula, self.scope).is_pure();
            let settled =
                |it: &mut Self, _| and([call(plain, args.clone()), it.system("$settle", [])]);
            [plain, if is_pure { self.piece(&parameters, Helper::Table, settled) } else { plain }]
        });
        self.shared.insert(key, units);
        let [plain, tabled] = units.map(|unit| call(unit, args.clone()));
        either(self.are_ground(&parameters), tabled, plain)
    }

    fn literal(&mut self, side: Side, atom: &Term) -> Body {
        let (id, mut args) = (self.side_id(side, atom), atom.args().to_vec());
        match self.searched_part(side, atom) {
            Some(Part::Entry) => {}
            part => return part.map_or(Goal::FAIL, |it| call(self.lowerer.part(id, it), args)),
        }
        let walk = self.walk.filter(|_| self.is_in_recursion(id));
        args.extend(walk.map(Term::Var));
        let unit = self.lowerer.part(id, if walk.is_some() { Part::Step } else { Part::Entry });
        let search = match self.lowerer.is_tracing {
            true => self.system("traced", [side.literal(atom.clone()), unit.closure(args)]),
            false => call(unit, args),
        };
        and([self.probe(id, atom), search])
    }

    /// The alternate strategy: a ground goal fails at once if its opposite holds. Where the search
    /// is sure to end, that could only cost time.
    fn probe(&mut self, id: SideId, atom: &Term) -> Body {
        let lowerer = &*self.lowerer;
        let profile = lowerer.logic.profile(id.predicate);
        let group_of = |id| lowerer.logic.profile(id).group;
        if lowerer.logic.store.strategy() != Strategy::Alternate
            || self.is_implied
            || lowerer.is_portable
            || !(profile.traits.may_not_end || lowerer.is_tracing)
            || !profile.traits.is_pure()
            || !(profile.has_refuting_clauses()
                || profile.world.has_one_value() && id.side == Side::Refutation)
            || self.owner.is_some_and(|owner| group_of(owner.predicate) == profile.group)
        {
            return Goal::TRUE;
        }
        let opposite = SideId { side: id.side.opposite(), ..id };
        let part = if opposite.side == Side::Refutation { Part::Clauses } else { Part::Entry };
        let mut search = self.lowerer.part(opposite, part).closure(atom.args().to_vec());
        if self.lowerer.is_tracing {
            let traced = Term::named("traced", [opposite.side.literal(atom.clone()), search]);
            search = Term::new(sym::LIBRARY, [traced]);
        }
        self.system("unless_opposed", [atom.clone(), search])
    }

    fn builtin(&mut self, builtin: &BuiltinCall) -> Body {
        let Some((name, written)) = builtin.goal.parts() else { return Goal::FAIL };
        let mut args = written.to_vec();
        if !builtin.goal_args.is_empty() && !SHOWING_THEIR_GOAL.contains(&name.name()) {
            let kinds = self.lowerer.logic.meta_arguments(Functor::new(name, args.len()));
            for (position, goal) in &builtin.goal_args {
                args[*position] = self.goal_argument(&written[*position], kinds[*position], goal);
            }
        }
        if self.lowerer.is_tracing && self.scope == Scope::Program {
            let goal = Term::new(sym::LIBRARY, [Term::new(name, args)]);
            return self.system("traced", [builtin.goal.clone(), goal]);
        }
        let is_level = self.lowerer.counts_levels
            && self.scope == Scope::Program
            && (is_arithmetic(&builtin.goal) || LEVELS_IN_PLACE.contains(&name.name()));
        let level = is_level.then(|| self.system("$may_descend", []));
        let goal = match (name.name(), &args[..]) {
            ("\\=", [_, _]) => not(self.system("=", args)),
            _ if let Some(comparison) = self.comparison(&builtin.goal) => comparison,
            // It looks at the frame of its clause, which a last call would have given up.
            ("deterministic", [_]) => {
                and([self.system("deterministic", args), self.system("atom", [Term::NIL])])
            }
            (name, _) => self.system(name, args),
        };
        if let Some(level) = level { and([level, goal]) } else { goal }
    }

    /// A goal is lowered with its clause, which knows its local variables, and passed as a closure.
    fn goal_argument(&mut self, written: &Term, kind: MetaArg, goal: &Formula) -> Term {
        let is_plain = |it: &Self| match goal {
            Formula::Call(goal) => goal.args().len() == 1,
            Formula::Atom(_) => !it.lowerer.is_tracing,
            _ => false,
        };
        let closure = |it: &mut Self| {
            let parameters = goal.free_variables();
            let ground = std::mem::take(&mut it.ground);
            let unit =
                it.piece(&parameters, Helper::Argument, |it, _| it.search_for(goal, Side::Proof));
            it.ground = ground;
            unit.closure(terms(&parameters))
        };
        match kind {
            MetaArg::Closure(count) if !is_plain(self) && lambda_body(written, count).is_some() => {
                Term::named(">>", [written.args()[0].clone(), closure(self)])
            }
            MetaArg::Closure(0) if !is_plain(self) => closure(self),
            MetaArg::Existential if !is_plain(self) => {
                let prefix = existential_prefix(written).0.into_iter().cloned();
                prefix.rfold(closure(self), |goal, vars| Term::new(sym::CARET, [vars, goal]))
            }
            _ if self.scope == Scope::Library
                && written.as_var().is_none()
                && kind != MetaArg::Grammar =>
            {
                Term::new(sym::LIBRARY, [written.clone()])
            }
            _ => written.clone(),
        }
    }
}
