//! A body or a query as a formula of the many-valued logic.
//!
//! Synonyms are resolved, local variables quantified and the preset's negation
//! applied. Nesting is bounded, so code may recurse over a formula.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::connective::Derived;
use super::{Arithmetic, Expression, Form, Wariness};
use crate::store::Side;
use crate::term::{Functor, Symbol, Term, VarId, sym};

/// Variables in order of first occurrence.
pub type VarSet = IndexSet<VarId, FxBuildHasher>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Formula {
    /// A predicate of the program, defined or not.
    Atom(Term),
    /// A built-in or library predicate, which is closed.
    Builtin(BuiltinCall),
    /// `call(G, Args...)`, where `G` is known only at run time.
    Call(Term),
    Equal(Term, Term),
    /// `X ≠ Y`.
    Differ(Term, Term),
    Cut,
    /// With no operands, `true`.
    And(Vec<Formula>),
    /// With no operands, `false`.
    Or(Vec<Formula>),
    /// `A <*> B`. With no operands, `⊤`.
    Consensus(Vec<Formula>),
    /// `A <+> B`. With no operands, `⊥`.
    Accept(Vec<Formula>),
    Unary(Unary, Box<Formula>),
    Derived(Derived, Box<[Formula; 2]>),
    /// The variables occur free nowhere else in the clause.
    All(Vec<VarId>, Box<Formula>),
    Some(Vec<VarId>, Box<Formula>),
    /// `∑`, which is `<+>` over all values.
    Sum(Vec<VarId>, Box<Formula>),
    /// `∏`, which is `<*>` over all values.
    Product(Vec<VarId>, Box<Formula>),
    /// `(C1 -> T1 ; C2 -> T2 ; Else)`; also `once/1` and `ignore/1`.
    If(Vec<Case<Formula>>, Box<Formula>),
    /// `is`, a comparison or the goal of an amount, which may meet a range.
    Arithmetic(Box<Arithmetic>),
    /// A goal that may meet a range or a blank. It is no operand: nothing looks into it unawares.
    Wary(Wariness, Box<Formula>),
}

impl From<Arithmetic> for Formula {
    fn from(arithmetic: Arithmetic) -> Self {
        Self::Arithmetic(Box::new(arithmetic))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    /// `~`
    False,
    /// `¬`
    Unproved,
    /// `\+`, which is `¬` without the waiting.
    Fails,
    /// `+`
    Possible,
    /// `?`
    Unknown,
    /// `!`
    Known,
}

/// `Test -> Then`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Case<T> {
    pub test: T,
    /// `*->` rather than `->`.
    pub soft: bool,
    pub then: T,
}

impl<T> Case<T> {
    pub fn map<U>(&self, mut change: impl FnMut(&T) -> U) -> Case<U> {
        Case { test: change(&self.test), soft: self.soft, then: change(&self.then) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BuiltinCall {
    pub goal: Term,
    /// The arguments that are goals, by position, without any `V^` in front.
    pub goal_args: Vec<(usize, Formula)>,
}

impl Unary {
    pub fn symbol(self) -> Symbol {
        match self {
            Self::False => sym::TILDE,
            Self::Unproved => sym::NOT,
            Self::Fails => sym::ISO_NOT,
            Self::Possible => sym::PLUS,
            Self::Unknown => sym::QUESTION,
            Self::Known => sym::CUT,
        }
    }

    pub fn of(self, operand: Formula) -> Formula {
        Formula::Unary(self, Box::new(operand))
    }
}

impl Formula {
    pub const TRUE: Self = Self::And(Vec::new());
    pub const FALSE: Self = Self::Or(Vec::new());

    pub fn some(vars: impl IntoIterator<Item = VarId>, inner: Self) -> Self {
        let vars = Vec::from_iter(vars);
        if vars.is_empty() { inner } else { Self::Some(vars, Box::new(inner)) }
    }

    /// The conjunction, without needless brackets.
    pub fn and(parts: impl IntoIterator<Item = Self>) -> Self {
        let parts: Vec<_> = parts.into_iter().filter(|part| *part != Self::TRUE).collect();
        <[Self; 1]>::try_from(parts).map_or_else(Self::And, |[only]| only)
    }

    /// A goal that throws this error.
    pub(super) fn raising(formal: Term) -> Self {
        Self::builtin(Term::named("throw", [Term::new(sym::ERROR, [formal, Term::NIL])]))
    }

    /// A built-in that takes no goal.
    pub fn builtin(goal: Term) -> Self {
        Self::Builtin(BuiltinCall { goal, goal_args: Vec::new() })
    }

    /// The formula that is proved where this one has that side.
    pub fn signed(self, side: Side) -> Self {
        match (side, self) {
            (Side::Proof, formula) => formula,
            (Side::Refutation, Self::Unary(Unary::False, inner)) => *inner,
            (Side::Refutation, formula) => Unary::False.of(formula),
        }
    }

    /// The variables that it quantifies.
    pub fn binder(&self) -> &[VarId] {
        match self {
            Self::All(vars, _) | Self::Some(vars, _) => vars,
            Self::Sum(vars, _) | Self::Product(vars, _) => vars,
            _ => &[],
        }
    }

    /// The formulas that this one joins. The goals inside a built-in are not among them.
    pub fn operands(&self) -> Vec<&Formula> {
        match self {
            Self::And(parts) | Self::Or(parts) | Self::Consensus(parts) | Self::Accept(parts) => {
                parts.iter().collect()
            }
            Self::Derived(_, pair) => pair.iter().collect(),
            Self::Unary(_, inner) | Self::All(_, inner) | Self::Some(_, inner) => vec![inner],
            Self::Sum(_, inner) | Self::Product(_, inner) => vec![inner],
            Self::If(cases, otherwise) => {
                cases.iter().flat_map(|it| [&it.test, &it.then]).chain([&**otherwise]).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The same connective over other operands and quantified variables.
    pub fn rebuilt(&self, vars: Vec<VarId>, change: &mut dyn FnMut(&Self) -> Self) -> Self {
        match self {
            Self::And(parts) => Self::And(parts.iter().map(change).collect()),
            Self::Or(parts) => Self::Or(parts.iter().map(change).collect()),
            Self::Consensus(parts) => Self::Consensus(parts.iter().map(change).collect()),
            Self::Accept(parts) => Self::Accept(parts.iter().map(change).collect()),
            Self::Unary(operator, inner) => operator.of(change(inner)),
            Self::Derived(kind, pair) => {
                Self::Derived(*kind, Box::new(pair.each_ref().map(change)))
            }
            Self::All(_, inner) => Self::All(vars, Box::new(change(inner))),
            Self::Some(_, inner) => Self::Some(vars, Box::new(change(inner))),
            Self::Sum(_, inner) => Self::Sum(vars, Box::new(change(inner))),
            Self::Product(_, inner) => Self::Product(vars, Box::new(change(inner))),
            Self::If(cases, otherwise) => {
                let cases = cases.iter().map(|case| case.map(&mut *change)).collect();
                Self::If(cases, Box::new(change(otherwise)))
            }
            leaf => leaf.clone(),
        }
    }

    /// Visits this formula and each one in it, the goals inside built-ins included.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Formula)) {
        visitor(self);
        self.inner().into_iter().for_each(|part| part.visit(visitor));
    }

    /// Its operands, or the goals that a leaf holds.
    pub fn inner(&self) -> Vec<&Self> {
        match self {
            Self::Builtin(builtin) => builtin.goal_args.iter().map(|(_, goal)| goal).collect(),
            Self::Arithmetic(it) => it.parts().into_iter().filter_map(Expression::goal).collect(),
            Self::Wary(_, goal) => vec![goal],
            _ => self.operands(),
        }
    }

    /// The goal of `once/1`.
    pub fn as_once(&self) -> Option<&Self> {
        let Self::If(cases, otherwise) = self else { return None };
        let [Case { test, soft: false, then }] = &cases[..] else { return None };
        (*then == Self::TRUE && **otherwise == Self::FALSE).then_some(test)
    }

    /// The program's own goals in it.
    pub fn atoms(&self) -> Vec<&Term> {
        let mut atoms = Vec::new();
        self.visit(&mut |part| {
            if let Self::Atom(atom) = part {
                atoms.push(atom);
            }
        });
        atoms
    }

    /// The predicates of its atoms, and those whose values it looks up.
    pub fn predicates(&self) -> Vec<Functor> {
        let mut predicates = Vec::new();
        self.visit(&mut |part| match part {
            Self::Atom(atom) => predicates.extend(atom.functor()),
            Self::Arithmetic(arithmetic) => predicates.extend(arithmetic.lookups()),
            _ => {}
        });
        predicates
    }

    /// Whether it has a cut that cuts the clause around it.
    pub fn has_cut(&self) -> bool {
        match self {
            Self::Cut => true,
            Self::And(parts) | Self::Or(parts) => parts.iter().any(Self::has_cut),
            Self::Some(_, inner) | Self::Wary(_, inner) => inner.has_cut(),
            Self::Derived(kind, pair) => {
                let like = |operand: &Self| if operand.has_cut() { Self::Cut } else { Self::TRUE };
                kind.expand(like(&pair[0]), like(&pair[1])).has_cut()
            }
            Self::If(cases, otherwise) => {
                cases.iter().any(|case| case.then.has_cut()) || otherwise.has_cut()
            }
            _ => false,
        }
    }

    /// The goals that must all be proved for it to be, with conjunctions opened up.
    pub fn conjuncts(&self) -> Vec<&Formula> {
        match self {
            Self::And(parts) => parts.iter().flat_map(Self::conjuncts).collect(),
            _ => vec![self],
        }
    }

    /// The terms that are data to this formula itself: the arguments of a leaf, less its goals.
    pub fn data(&self) -> Vec<&Term> {
        match self {
            Self::Atom(goal) | Self::Call(goal) => goal.args().iter().collect(),
            Self::Equal(left, right) | Self::Differ(left, right) => vec![left, right],
            Self::Builtin(builtin) => builtin.data(),
            Self::Arithmetic(it) => {
                it.parts().into_iter().filter_map(Expression::as_data).collect()
            }
            Self::Wary(Wariness::Given(terms), _) => terms.iter().collect(),
            _ => Vec::new(),
        }
    }

    pub fn free_variables(&self) -> VarSet {
        let mut free = VarSet::default();
        self.add_free_variables(&mut Vec::new(), &mut free);
        free
    }

    pub(super) fn add_free_variables(&self, bound: &mut Vec<VarId>, free: &mut VarSet) {
        if let Self::Arithmetic(it) = self {
            return [&it.left, &it.right]
                .into_iter()
                .for_each(|it| it.add_free_variables(bound, free));
        }
        let outer = bound.len();
        bound.extend(self.binder());
        let own = self.data().into_iter().flat_map(Term::var_occurrences);
        free.extend(own.filter(|var| !bound.contains(var)));
        self.inner().into_iter().for_each(|part| part.add_free_variables(bound, free));
        bound.truncate(outer);
    }

    /// A copy with a term in place of each variable. A quantified one must be given a variable.
    pub fn substitute(&self, value: &impl Fn(VarId) -> Term) -> Self {
        self.rewrite(&|term| term.as_var().map(value))
    }

    /// A copy with [`Term::rewrite`] applied to its data. A built-in's goals change only in their variables.
    pub fn rewrite(&self, replace: &dyn Fn(&Term) -> Option<Term>) -> Self {
        let term = |term: &Term| term.rewrite(replace);
        let goal = |goal: &Term| {
            goal.parts()
                .map_or_else(|| term(goal), |(name, args)| Term::new(name, args.iter().map(term)))
        };
        match self {
            Self::Atom(atom) => Self::Atom(goal(atom)),
            Self::Call(call) => Self::Call(goal(call)),
            Self::Builtin(call) if call.goal_args.is_empty() => Self::builtin(goal(&call.goal)),
            Self::Builtin(BuiltinCall { goal, goal_args }) => {
                let variable = |part: &Term| part.as_var().and_then(|_| replace(part));
                let variable: &dyn Fn(&Term) -> Option<Term> = &variable;
                let goal_args =
                    goal_args.iter().map(|(at, it)| (*at, it.rewrite(variable))).collect();
                Self::Builtin(BuiltinCall { goal: goal.rewrite(variable), goal_args })
            }
            Self::Arithmetic(it) => it.rewrite(replace).into(),
            Self::Wary(Wariness::Given(terms), inner) => {
                inner.rewrite(replace).wary(Wariness::Given(terms.iter().map(term).collect()))
            }
            Self::Wary(wariness, inner) => inner.rewrite(replace).wary(wariness.clone()),
            Self::Equal(a, b) => Self::Equal(term(a), term(b)),
            Self::Differ(a, b) => Self::Differ(term(a), term(b)),
            _ => {
                let vars = self.binder().iter().filter_map(|&var| term(&Term::Var(var)).as_var());
                self.rebuilt(vars.collect(), &mut |operand| operand.rewrite(replace))
            }
        }
    }

    /// The variables that some quantifier or aggregate in it binds.
    pub fn bound_variables(&self) -> VarSet {
        let mut bound = VarSet::default();
        self.visit(&mut |part| {
            bound.extend(part.binder());
            let Self::Arithmetic(arithmetic) = part else { return };
            for expression in arithmetic.parts() {
                if let Form::Over(members) = &expression.form {
                    bound.extend(&members.variables);
                }
            }
        });
        bound
    }

    /// The first variable number that it leaves free.
    pub fn var_limit(&self) -> u32 {
        let all = self.free_variables().into_iter().chain(self.bound_variables());
        all.map(|var| var.0 + 1).chain([self.to_term().var_limit()]).max().unwrap_or(0)
    }

    /// The formula with a parameter for each free variable and each constant,
    /// numbered from 0; the terms that they stand for; and the first number that is left free.
    pub fn abstracted(&self) -> (Self, Vec<Term>, u32) {
        let mut terms: IndexSet<Term, FxBuildHasher> =
            self.free_variables().into_iter().map(Term::Var).collect();
        let is_constant = |term: &&Term| !term.is_compound() && term.as_var().is_none();
        self.visit(&mut |part| {
            terms.extend(
                part.data().into_iter().flat_map(Term::subterms).filter(is_constant).cloned(),
            )
        });
        let count = terms.len();
        terms.extend(self.bound_variables().into_iter().map(Term::Var));
        let number = |term: &Term| terms.get_index_of(term).map(|at| Term::Var(VarId(at as u32)));
        let formula = self.rewrite(&|term| if term.is_compound() { None } else { number(term) });
        (formula, terms[..count].iter().cloned().collect(), terms.len() as u32)
    }

    /// The formula as a goal that could be typed.
    pub fn to_term(&self) -> Term {
        let quantified = |name, vars: &[VarId], inner: &Formula| {
            let binder = match vars {
                [var] => Term::Var(*var),
                _ => Term::list(vars.iter().copied().map(Term::Var)),
            };
            Term::named(name, [binder, inner.to_term()])
        };
        match self {
            Self::Atom(goal) | Self::Call(goal) => goal.clone(),
            Self::Builtin(builtin) => builtin.goal.clone(),
            Self::Arithmetic(arithmetic) => arithmetic.to_term(),
            Self::Wary(_, inner) => match inner.as_once() {
                Some(goal) => Term::named("once", [goal.to_term()]),
                None => inner.to_term(),
            },
            Self::Equal(left, right) => Term::new(sym::EQUALS, [left.clone(), right.clone()]),
            Self::Differ(left, right) => Term::named("≠", [left.clone(), right.clone()]),
            Self::Cut => Term::Atom(sym::CUT),
            Self::And(parts) => join(",", parts).unwrap_or(Term::Atom(sym::TRUE)),
            Self::Or(parts) => join(";", parts).unwrap_or(Term::Atom(sym::FALSE)),
            Self::Consensus(parts) => join("<*>", parts).unwrap_or_else(|| Term::atom("⊤")),
            Self::Accept(parts) => join("<+>", parts).unwrap_or_else(|| Term::atom("⊥")),
            Self::Unary(operator, inner) => Term::new(operator.symbol(), [inner.to_term()]),
            Self::Derived(kind, pair) => Term::named(kind.name(), pair.iter().map(Self::to_term)),
            Self::All(vars, inner) => quantified("all", vars, inner),
            Self::Some(vars, inner) => quantified("some", vars, inner),
            Self::Sum(vars, inner) => quantified("knowledge_sum", vars, inner),
            Self::Product(vars, inner) => quantified("knowledge_product", vars, inner),
            Self::If(cases, otherwise) => cases.iter().rfold(otherwise.to_term(), |rest, case| {
                let arrow = if case.soft { sym::SOFT_ARROW } else { sym::ARROW };
                let branch = Term::new(arrow, [case.test.to_term(), case.then.to_term()]);
                Term::new(sym::SEMICOLON, [branch, rest])
            }),
        }
    }
}

impl BuiltinCall {
    /// The variables that a test or an `is` needs bound; none for any other built-in.
    pub fn inputs(&self) -> Option<VarSet> {
        match self.goal.shape()? {
            ("is", [_, expression]) => Some(expression.var_occurrences().collect()),
            _ => super::is_test(&self.goal).then(|| self.goal.var_occurrences().collect()),
        }
    }

    pub fn data(&self) -> Vec<&Term> {
        let mut data = Vec::new();
        for (position, arg) in self.goal.args().iter().enumerate() {
            if self.goal_args.iter().any(|(goal_position, _)| *goal_position == position) {
                data.extend(existential_prefix(arg).0);
            } else {
                data.push(arg);
            }
        }
        data
    }
}

/// Splits `V1^V2^Goal` into its `V`s and its goal.
pub fn existential_prefix(mut goal: &Term) -> (Vec<&Term>, &Term) {
    let mut prefix = Vec::new();
    while let Some((sym::CARET, [vars, inner])) = goal.parts() {
        prefix.push(vars);
        goal = inner;
    }
    (prefix, goal)
}

fn join(name: &str, parts: &[Formula]) -> Option<Term> {
    let name = Symbol::new(name);
    parts.iter().rev().map(Formula::to_term).reduce(|rest, part| Term::new(name, [part, rest]))
}
