//! From a body as written to a formula: which names are connectives, and which variables are local.

use rustc_hash::FxHashMap;

use super::amounts::Visibility;
use super::connective::{Derived, Quantifier};
use super::formula::existential_prefix;
use super::{
    Arithmetic, BuiltinCall, Caller, Case, Connective, Formula, Logic, Unary, is_arithmetic,
};
use crate::store::{Clause, Grammar, MetaArg, Preset, library};
use crate::term::{Functor, Symbol, Term, VarId, sym};

/// How deep connectives may nest. A sequence, however long, is one level.
pub const MAX_NESTING: usize = 250;

/// Whose names a goal uses.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Scope {
    Program,
    Library,
}

/// A formula, and the first variable number that it leaves free.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Scoped {
    pub formula: Formula,
    pub next_var: u32,
}

pub(super) struct Scoper<'l, 'a> {
    pub logic: &'l mut Logic<'a>,
    scope: Scope,
    /// All of the goal, and the head of its clause.
    pub whole: &'l Term,
    pub head: Option<&'l Term>,
    /// How often each variable that may be local occurs in all.
    pub totals: FxHashMap<VarId, usize>,
    pub visibility: Visibility,
    /// The first variable number that the author did not write.
    pub first_fresh: u32,
    next_var: u32,
    pub depth: usize,
    /// Whether `←` is a connective, as it is in a formula that a command is given.
    has_arrows: bool,
}

pub(super) fn occurrences(term: &Term) -> FxHashMap<VarId, usize> {
    let mut counts = FxHashMap::default();
    term.var_occurrences().for_each(|var| *counts.entry(var).or_default() += 1);
    counts
}

/// The error for a fixed limit.
pub(super) fn beyond(limit: &str) -> Formula {
    Formula::raising(Term::named("resource_error", [Term::atom(limit)]))
}

fn type_error(kind: &str, culprit: &Term) -> Formula {
    Formula::raising(Term::named("type_error", [Term::atom(kind), culprit.clone()]))
}

/// The body of a lambda that has exactly `count` parameters.
pub fn lambda_body(closure: &Term, count: usize) -> Option<&Term> {
    let (">>", [header, body]) = closure.shape()? else { return None };
    let parameters = match header.parts() {
        Some((sym::SLASH, [_, parameters])) => parameters,
        _ => header,
    };
    (parameters.list_items()?.len() == count).then_some(body)
}

impl Preset {
    /// Whether `¬`, `not` and `\+` mean `~`.
    pub(crate) fn has_one_negation(self) -> bool {
        matches!(self, Self::Fitting | Self::Belnap | Self::BelnapCwa)
    }
}

impl Formula {
    /// The formula with Cleary's strong equivalence, which he writes `⇔`, for each of Kleene's.
    pub fn strengthened(&self) -> Self {
        match self.rebuilt(self.binder().to_vec(), &mut Self::strengthened) {
            Self::Derived(Derived::Equivalent, pair) => Self::Derived(Derived::StrongEquiv, pair),
            other => other,
        }
    }

    /// The goal that reads as this formula under the preset. `+ ~A` always says what `¬A` does.
    pub fn spelled(&self, preset: Preset) -> Self {
        match self.rebuilt(self.binder().to_vec(), &mut |operand| operand.spelled(preset)) {
            Self::Unary(Unary::Unproved | Unary::Fails, inner) if preset.has_one_negation() => {
                Unary::Possible.of(Unary::False.of(*inner))
            }
            spelled => spelled,
        }
    }
}

impl Logic<'_> {
    pub fn scope_clause(&mut self, clause: &Clause, scope: Scope) -> Scoped {
        let Scoped { formula, next_var } = self.scope_clause_as_written(clause, scope);
        let is_wary = scope == Scope::Program && !clause.is_fact();
        let formula = if is_wary { self.wary(formula, Caller::Clause(clause)) } else { formula };
        Scoped { formula, next_var }
    }

    pub fn scope_clause_as_written(&mut self, clause: &Clause, scope: Scope) -> Scoped {
        let mut scoper = Scoper::new(self, &clause.body, scope, clause.head.var_occurrences());
        scoper.head = Some(&clause.head);
        let formula = match clause.as_amount() {
            Some(parts) => scoper.amount_body(&clause.head, parts),
            None => scoper.formula(&clause.body),
        };
        Scoped { formula, next_var: scoper.next_var }
    }

    /// A goal that is no clause. The variables that its caller gets are never local to a negation.
    pub fn scope(&mut self, goal: &Term, scope: Scope, caller: Caller) -> Scoped {
        let Scoped { formula, next_var } = self.scope_as_written(goal, scope, caller);
        let formula = if scope == Scope::Program { self.wary(formula, caller) } else { formula };
        Scoped { formula, next_var }
    }

    pub fn scope_as_written(&mut self, goal: &Term, scope: Scope, caller: Caller) -> Scoped {
        let pinned = match caller {
            Caller::Clause(clause) => return self.scope_clause_as_written(clause, scope),
            Caller::Query(pinned) | Caller::Program(pinned) => pinned,
        };
        let mut scoper = Scoper::new(self, goal, scope, pinned.iter().copied());
        Scoped { formula: scoper.formula(goal), next_var: scoper.next_var }
    }

    /// One of ISO's `is` or comparisons, as arithmetic that may meet a range.
    pub(super) fn scope_arithmetic(&mut self, goal: &Term) -> Formula {
        Scoper::new(self, goal, Scope::Program, std::iter::empty()).arithmetic(goal)
    }

    /// A formula to reason about rather than to run: `B ← A` is `weak_implies(A, B)`, `← A` is `¬A`,
    /// and only the variables that pass the test can be local to a negation.
    pub fn scope_statement(&mut self, goal: &Term, is_local: impl Fn(VarId) -> bool) -> Scoped {
        let pinned = goal.var_occurrences().filter(|&var| !is_local(var));
        let mut scoper =
            Scoper { has_arrows: true, ..Scoper::new(self, goal, Scope::Program, pinned) };
        Scoped { formula: scoper.formula(goal), next_var: scoper.next_var }
    }

    /// The connective that this name stands for, unless the program has taken it.
    pub fn connective(&mut self, functor: Functor, scope: Scope) -> Option<Connective> {
        // `~(a, b)` is `~((a, b))`.
        let as_unary = || match Connective::of(Functor::new(functor.name, 1)) {
            unary @ Some(Connective::Unary(_) | Connective::Not) if functor.arity > 1 => unary
                .filter(|_| self.store.preset() != Preset::Prolog || functor.name == sym::TILDE),
            _ => None,
        };
        let found = Connective::of(functor).or_else(as_unary);
        found.filter(|_| scope == Scope::Library || self.is_left_to_system(functor))
    }

    fn is_left_to_system(&mut self, functor: Functor) -> bool {
        let is_left = !self.store.defines(functor);
        if is_left {
            self.system_names.insert(functor);
        }
        is_left
    }

    /// Whether a goal with this functor calls a built-in or the library.
    pub fn is_system(&mut self, functor: Functor, scope: Scope) -> bool {
        scope == Scope::Library || self.provides(functor) && self.is_left_to_system(functor)
    }

    fn provides(&self, functor: Functor) -> bool {
        library().exports(functor) || (self.native)(functor).is_some_and(|it| !it.is_private)
    }

    pub fn meta_arguments(&self, functor: Functor) -> &'static [MetaArg] {
        match (self.native)(functor) {
            Some(native) => native.meta,
            None => {
                library().predicate(functor).and_then(|it| it.meta.as_deref()).unwrap_or_default()
            }
        }
    }
}

impl<'l, 'a> Scoper<'l, 'a> {
    /// The `pinned` variables are never local to a negation.
    fn new(
        logic: &'l mut Logic<'a>,
        whole: &'l Term,
        scope: Scope,
        pinned: impl Iterator<Item = VarId>,
    ) -> Self {
        let (mut totals, mut next_var) = (occurrences(whole), whole.var_limit());
        for var in pinned {
            totals.remove(&var);
            next_var = next_var.max(var.0 + 1);
        }
        let (head, visibility, first_fresh) = (None, Visibility::default(), next_var);
        Self {
            logic,
            scope,
            whole,
            head,
            totals,
            visibility,
            first_fresh,
            next_var,
            depth: 0,
            has_arrows: false,
        }
    }

    /// Whether amounts and their functions have a meaning here.
    fn has_amounts(&self) -> bool {
        self.scope == Scope::Program && self.logic.store.preset() != Preset::Prolog
    }

    fn is_beyond_iso(&mut self, goal: &Term) -> bool {
        let result = usize::from(matches!(goal.parts(), Some((sym::IS, _))));
        is_arithmetic(goal)
            && self.has_amounts()
            && goal.args()[result..].iter().any(|it| self.logic.goes_beyond_iso(it))
    }

    fn fresh(&mut self) -> VarId {
        self.next_var += 1;
        VarId(self.next_var - 1)
    }

    fn connective(&mut self, goal: &Term) -> Option<Connective> {
        match goal.parts() {
            Some((sym::NECK, [_, _])) if self.has_arrows => {
                Some(Connective::Converse(Derived::WeakImplies))
            }
            Some((sym::NECK, [_])) if self.has_arrows => Some(Connective::Unary(Unary::Unproved)),
            _ => self.logic.connective(goal.functor()?, self.scope),
        }
    }

    pub(super) fn formula(&mut self, goal: &Term) -> Formula {
        if self.depth >= MAX_NESTING {
            return beyond("nested_connectives");
        }
        self.depth += 1;
        let formula = match (self.connective(goal), goal.functor()) {
            (Some(connective), _) => self.compound(connective, goal),
            (None, Some(_)) if self.is_dollar(goal) => Formula::Cut,
            (None, Some(_)) if self.is_beyond_iso(goal) => self.arithmetic(goal),
            (None, Some(functor))
                if self.has_amounts()
                    && self.logic.store.is_amount(functor)
                    && let Some(arithmetic) = Arithmetic::goal(goal, false) =>
            {
                arithmetic.into()
            }
            (None, Some(functor)) if self.logic.is_system(functor, self.scope) => {
                self.builtin(goal, functor)
            }
            // `p()` is the goal `p`.
            (None, Some(Functor { name, arity: 0 })) => Formula::Atom(Term::Atom(name)),
            (None, Some(_)) => Formula::Atom(goal.clone()),
            (None, None) if goal.as_var().is_some() => {
                Formula::Call(Term::new(sym::CALL, [goal.clone()]))
            }
            (None, None) => type_error("callable", goal),
        };
        self.depth -= 1;
        formula
    }

    fn compound(&mut self, connective: Connective, goal: &Term) -> Formula {
        let once = |test, otherwise| {
            Formula::If(vec![Case { test, soft: false, then: Formula::TRUE }], Box::new(otherwise))
        };
        match (connective, goal.args()) {
            (Connective::True, _) => Formula::TRUE,
            (Connective::Top, _) => Formula::Consensus(Vec::new()),
            (Connective::Bottom, _) => Formula::Accept(Vec::new()),
            (Connective::Cut, _) => Formula::Cut,
            (Connective::And, _) => Formula::And(self.sequence(connective, goal)),
            (Connective::Consensus, _) => Formula::Consensus(self.sequence(connective, goal)),
            (Connective::Accept, _) => Formula::Accept(self.sequence(connective, goal)),
            (Connective::Or | Connective::If | Connective::SoftIf, _) => self.alternatives(goal),
            (Connective::Not | Connective::Unary(_), [others @ .., last]) if !others.is_empty() => {
                let operand = others
                    .iter()
                    .rfold(last.clone(), |rest, it| Term::new(sym::COMMA, [it.clone(), rest]));
                self.compound(connective, &Term::new(sym::CALL, [operand]))
            }
            (Connective::Not, [operand]) if self.logic.store.preset() == Preset::Prolog => {
                self.unary(Unary::Fails, operand)
            }
            (Connective::Not, [operand]) => self.unary(Unary::Unproved, operand),
            (Connective::Unary(operator), [operand]) => self.unary(operator, operand),
            (Connective::Quantifier(kind), [binder, inner]) => self.quantified(kind, binder, inner),
            (Connective::Equal, [a, b]) => Formula::Equal(a.clone(), b.clone()),
            (Connective::Differ, [a, b]) => Formula::Differ(a.clone(), b.clone()),
            (Connective::Derived(derived), [a, b]) | (Connective::Converse(derived), [b, a]) => {
                Formula::Derived(derived, Box::new([a, b].map(|operand| self.formula(operand))))
            }
            (Connective::Call, [closure, extra @ ..]) => self.call(goal, closure, extra),
            (Connective::Once, [inner]) => once(self.opaque(inner), Formula::FALSE),
            (Connective::Ignore, [inner]) => once(self.opaque(inner), Formula::TRUE),
            (Connective::Forall, [condition, action]) => {
                let counterexample =
                    vec![self.opaque(condition), Unary::Fails.of(self.opaque(action))];
                self.localised(goal, Formula::And(counterexample), |it| Unary::Fails.of(it))
            }
            (Connective::Qualified, [Term::Atom(sym::SYSTEM), inner])
                if let Some(functor) = inner.functor()
                    && let Some(formula) = self.system_goal(inner, functor) =>
            {
                formula
            }
            (Connective::Qualified, _) => Formula::Call(Term::new(sym::CALL, [goal.clone()])),
            _ => Formula::FALSE,
        }
    }

    /// A goal of ours, though the program has a predicate of its name.
    fn system_goal(&mut self, goal: &Term, functor: Functor) -> Option<Formula> {
        match Connective::of(functor) {
            Some(connective) => Some(self.compound(connective, goal)),
            None => self.logic.provides(functor).then(|| self.builtin(goal, functor)),
        }
    }

    /// `$` is a cut, and the goals after it must have exactly one solution.
    fn is_dollar(&mut self, goal: &Term) -> bool {
        matches!(goal, Term::Atom(sym::DOLLAR))
            && self.logic.is_system(Functor::new(sym::DOLLAR, 0), self.scope)
    }

    /// The operands of a connective that is associative, however they are bracketed.
    fn sequence(&mut self, connective: Connective, goal: &Term) -> Vec<Formula> {
        let (mut pending, mut operands) = (vec![goal], Vec::new());
        while let Some(next) = pending.pop() {
            if self.connective(next) == Some(connective) {
                pending.extend(next.args().iter().rev());
            } else if connective == Connective::And && self.is_dollar(next) {
                let rest =
                    pending.drain(..).cloned().reduce(|rest, it| Term::new(sym::COMMA, [it, rest]));
                operands.push(Formula::Cut);
                operands.extend(rest.map(|it| self.formula(&Term::new(sym::DOLLAR, [it]))));
            } else {
                operands.push(self.formula(next));
            }
        }
        operands
    }

    fn case(&mut self, goal: &Term) -> Option<Case<Formula>> {
        let soft = match self.connective(goal)? {
            Connective::If => false,
            Connective::SoftIf => true,
            _ => return None,
        };
        let [test, then] = [0, 1].map(|index| self.formula(&goal.args()[index]));
        Some(Case { test, soft, then })
    }

    fn alternatives(&mut self, mut rest: &Term) -> Formula {
        let (mut cases, mut branches) = (Vec::new(), Vec::new());
        let otherwise = loop {
            if self.connective(rest) != Some(Connective::Or) {
                match branches.is_empty().then(|| self.case(rest)).flatten() {
                    Some(case) => cases.push(case),
                    None => branches.push(self.formula(rest)),
                }
                break branches;
            }
            let [first, second] = [0, 1].map(|index| &rest.args()[index]);
            let is_case =
                matches!(self.connective(first), Some(Connective::If | Connective::SoftIf));
            if is_case && !branches.is_empty() {
                branches.push(self.formula(rest));
                break branches;
            }
            match self.case(first) {
                Some(case) => cases.push(case),
                None => branches.push(self.formula(first)),
            }
            rest = second;
        };
        let otherwise = <[Formula; 1]>::try_from(otherwise).map_or_else(Formula::Or, |[only]| only);
        if cases.is_empty() { otherwise } else { Formula::If(cases, Box::new(otherwise)) }
    }

    fn unary(&mut self, operator: Unary, operand: &Term) -> Formula {
        let inner = self.formula(operand);
        let has_one_negation =
            self.scope == Scope::Program && self.logic.store.preset().has_one_negation();
        match operator {
            Unary::False | Unary::Known => operator.of(inner),
            Unary::Unproved | Unary::Fails if has_one_negation => {
                self.localised(operand, inner, |it| Unary::False.of(it))
            }
            _ => self.localised(operand, inner, |it| operator.of(it)),
        }
    }

    /// Quantifies the variables that occur nowhere but in `written`.
    fn localised(
        &self,
        written: &Term,
        inner: Formula,
        wrap: impl FnOnce(Formula) -> Formula,
    ) -> Formula {
        let here = occurrences(written);
        let is_local =
            |var: &VarId| self.totals.get(var).is_some_and(|total| here.get(var) == Some(total));
        wrap(Formula::some(inner.free_variables().into_iter().filter(is_local), inner))
    }

    fn quantified(&mut self, quantifier: Quantifier, binder: &Term, inner: &Term) -> Formula {
        let listed = binder.list_items().unwrap_or_else(|| vec![binder]);
        let Some(written) = listed.into_iter().map(Term::as_var).collect::<Option<Vec<_>>>() else {
            return type_error("variable", binder);
        };
        let own: Vec<_> = written.iter().map(|_| self.fresh()).collect();
        let rename =
            |var| Term::Var(written.iter().position(|it| *it == var).map_or(var, |at| own[at]));
        let inner = self.formula(&inner.substitute(rename));
        quantifier.of(own, inner)
    }

    fn call(&mut self, goal: &Term, closure: &Term, extra: &[Term]) -> Formula {
        match closure.parts() {
            Some((sym::COLON, [Term::Atom(sym::SYSTEM), inner]))
                if let Some((name, args)) = inner.parts().filter(|it| it.0 != sym::COLON) =>
            {
                let whole = Term::new(name, args.iter().chain(extra).cloned());
                self.formula(&Term::qualified(sym::SYSTEM, whole))
            }
            Some((sym::COLON, [_, _])) => Formula::Call(goal.clone()),
            Some((name, args)) => {
                let whole = Term::new(name, args.iter().chain(extra).cloned());
                if is_incomplete(&whole) {
                    Formula::Call(goal.clone())
                } else {
                    self.opaque(&whole)
                }
            }
            None => Formula::Call(goal.clone()),
        }
    }

    /// A goal whose cuts are its own.
    pub(super) fn opaque(&mut self, goal: &Term) -> Formula {
        if goal.as_var().is_none() && is_incomplete(goal) {
            return Formula::Call(Term::new(sym::CALL, [goal.clone()]));
        }
        let inner = self.formula(goal);
        if !inner.has_cut() {
            return inner;
        }
        Formula::If(
            vec![Case { test: inner, soft: true, then: Formula::TRUE }],
            Box::new(Formula::FALSE),
        )
    }

    fn builtin(&mut self, goal: &Term, functor: Functor) -> Formula {
        let mut goal_args = Vec::new();
        for (position, (kind, arg)) in
            self.logic.meta_arguments(functor).iter().zip(goal.args()).enumerate()
        {
            let formula = match *kind {
                MetaArg::Data | MetaArg::Qualified => continue,
                MetaArg::Existential => self.argument(existential_prefix(arg).1, 0),
                MetaArg::Closure(count) => match lambda_body(arg, count) {
                    Some(body) => self.argument(body, 0),
                    None => self.argument(arg, count),
                },
                MetaArg::Grammar => self.grammar_body(arg),
            };
            goal_args.push((position, formula));
        }
        Formula::Builtin(BuiltinCall { goal: goal.clone(), goal_args })
    }

    /// What a closure does when it is given `count` more arguments.
    fn argument(&mut self, closure: &Term, count: usize) -> Formula {
        let extra: Vec<_> = (0..count).map(|_| self.fresh()).collect();
        let args = [closure.clone()].into_iter().chain(extra.iter().copied().map(Term::Var));
        let inner = self.formula(&Term::new(sym::CALL, args));
        Formula::some(extra, inner)
    }

    fn grammar_body(&mut self, body: &Term) -> Formula {
        let (first, ends) = (self.next_var, [self.fresh(), self.fresh()].map(Term::Var));
        let [before, after] = ends;
        let translated =
            body.functor().and_then(|_| Grammar::beside(&after).body(body, before, after).ok());
        let Some(goal) = translated
            .filter(|goal| goal.functor() != Some(Functor::new(Symbol::new("phrase"), 3)))
        else {
            return Formula::Call(Term::new(sym::CALL, [body.clone()]));
        };
        self.next_var = self.next_var.max(goal.var_limit());
        let own = (first..self.next_var).map(VarId).collect();
        Formula::Some(own, Box::new(self.formula(&goal)))
    }
}

/// Whether `call/1` must wait until it runs to see what these control constructs join: a variable
/// may by then be a cut or an if-then, and a number is an error before anything runs.
fn is_incomplete(goal: &Term) -> bool {
    let mut pending = vec![goal];
    while let Some(next) = pending.pop() {
        match next.parts() {
            Some((sym::COMMA | sym::SEMICOLON | sym::ARROW | sym::SOFT_ARROW, args @ [_, _])) => {
                pending.extend(args);
            }
            Some(_) => {}
            None => return true,
        }
    }
    false
}
