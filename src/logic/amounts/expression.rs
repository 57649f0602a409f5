//! Arithmetic that may meet a range, as a part of a formula.

use super::Comparator;
use crate::logic::{Formula, Rule, VarSet};
use crate::term::{Functor, Symbol, Term, VarId, sym};

/// `is`, a comparison, or the goal of an amount or an input.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arithmetic {
    pub relation: Relation,
    /// Data, unless it is compared.
    pub left: Expression,
    pub right: Expression,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Compare(Comparator),
    /// The left side is the value of the right.
    Gives {
        /// It was written `income(H, T)`, and not `T is income(H)`.
        is_goal: bool,
        /// An unbound variable may be given a range. Otherwise an unknown value proves nothing.
        takes_range: bool,
    },
}

/// It nests no deeper than a formula may, so code may recurse over it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Expression {
    pub form: Form,
    pub operands: Vec<Expression>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// A variable, a number, a category, or an argument that is not evaluated.
    Data(Term),
    /// A built-in function, a name that is no function, or a cell or a pair in the list of a scale.
    Function(Symbol),
    /// `A + B - C`, with the sign before each operand but the first. However long, it is one level.
    Terms(Vec<Symbol>),
    /// The value of this predicate, which is an amount's or is functional, for the operands.
    Lookup(Functor),
    If(Box<Formula>),
    Default,
    Today,
    /// The one operand, taken over the members.
    Over(Box<Members>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gathering {
    Sum,
    Count,
    Smallest,
    Largest,
    /// One clause of an amount, whose goal is its condition.
    Clause,
}

/// The distinct values of some variables for which a goal holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Members {
    pub gathering: Gathering,
    pub variables: Vec<VarId>,
    pub goal: Formula,
    /// A rule may give one of the variables a range, so that two members may look alike.
    pub may_merge: bool,
}

impl Gathering {
    pub const NAMED: [(&str, usize, Self); 4] = [
        ("sum", 2, Self::Sum),
        ("count", 1, Self::Count),
        ("smallest", 2, Self::Smallest),
        ("largest", 2, Self::Largest),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMED.iter().find(|it| it.2 == self).map_or("clause", |it| it.0)
    }
}

impl Expression {
    pub fn data(term: Term) -> Self {
        Self { form: Form::Data(term), operands: Vec::new() }
    }

    /// The value of a functional predicate for these keys.
    pub fn lookup(predicate: Functor, keys: &[Term]) -> Self {
        Self {
            form: Form::Lookup(predicate),
            operands: keys.iter().cloned().map(Self::data).collect(),
        }
    }

    pub fn as_data(&self) -> Option<&Term> {
        if let Form::Data(term) = &self.form { Some(term) } else { None }
    }

    /// Visits it and each expression in it, but not those inside its goals.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Self)) {
        visitor(self);
        self.operands.iter().for_each(|operand| operand.visit(visitor));
    }

    pub fn any(&self, test: &mut impl FnMut(&Self) -> bool) -> bool {
        test(self) || self.operands.iter().any(|operand| operand.any(test))
    }

    /// The goal that it asks about itself, if it does.
    pub fn goal(&self) -> Option<&Formula> {
        match &self.form {
            Form::If(goal) => Some(goal),
            Form::Over(members) => Some(&members.goal),
            _ => None,
        }
    }

    pub fn free_variables(&self) -> VarSet {
        let mut free = VarSet::default();
        self.add_free_variables(&mut Vec::new(), &mut free);
        free
    }

    pub(in crate::logic) fn add_free_variables(&self, bound: &mut Vec<VarId>, free: &mut VarSet) {
        let outer = bound.len();
        match &self.form {
            Form::Data(term) => {
                free.extend(term.var_occurrences().filter(|it| !bound.contains(it)))
            }
            Form::Over(members) => bound.extend(&members.variables),
            _ => {}
        }
        self.goal().inspect(|goal| goal.add_free_variables(bound, free));
        self.operands.iter().for_each(|operand| operand.add_free_variables(bound, free));
        bound.truncate(outer);
    }

    pub fn substitute(&self, value: &impl Fn(VarId) -> Term) -> Self {
        self.rewrite(&|term| term.as_var().map(value))
    }

    pub fn rewrite(&self, replace: &dyn Fn(&Term) -> Option<Term>) -> Self {
        let form = match &self.form {
            Form::Data(term) => Form::Data(term.rewrite(replace)),
            Form::If(goal) => Form::If(Box::new(goal.rewrite(replace))),
            Form::Over(members) => {
                let variable = |&var: &VarId| Term::Var(var).rewrite(replace).as_var();
                let variables = members.variables.iter().filter_map(variable).collect();
                Form::Over(Box::new(Members {
                    variables,
                    goal: members.goal.rewrite(replace),
                    ..**members
                }))
            }
            other => other.clone(),
        };
        Self { form, operands: self.operands.iter().map(|it| it.rewrite(replace)).collect() }
    }

    /// As it could be typed.
    pub fn to_term(&self) -> Term {
        self.written_with(self.operands.iter().map(Self::to_term))
    }

    /// The same with these terms for its operands.
    pub fn written_with(&self, operands: impl IntoIterator<Item = Term>) -> Term {
        let mut operands = operands.into_iter();
        // A local variable needs no quantifier here.
        let written = |goal: &Formula| match goal {
            Formula::Some(_, inner) => inner.to_term(),
            goal => goal.to_term(),
        };
        match &self.form {
            Form::Data(term) => term.clone(),
            Form::Function(name) => Term::new(*name, operands),
            Form::Terms(signs) => {
                let first = operands.next().unwrap_or(Term::Int(0));
                signs
                    .iter()
                    .zip(operands)
                    .fold(first, |sum, (sign, it)| Term::new(*sign, [sum, it]))
            }
            Form::Lookup(predicate) => Term::new(predicate.name, operands),
            Form::If(goal) => Term::named("if", [written(goal)].into_iter().chain(operands)),
            Form::Default => Term::named("default", operands),
            Form::Today => Term::atom("today"),
            Form::Over(members) => match members.gathering {
                Gathering::Count => Term::named("count", [members.goal.to_term()]),
                Gathering::Clause => operands.next().unwrap_or(Term::NIL),
                other => Term::named(other.name(), operands.chain([members.goal.to_term()])),
            },
        }
    }
}

impl Arithmetic {
    /// `Value is Expression`, where the value may be a range.
    pub fn giving(value: Term, right: Expression) -> Self {
        let relation = Relation::Gives { is_goal: false, takes_range: true };
        Self { relation, left: Expression::data(value), right }
    }

    /// The goal of an amount or an input.
    pub fn goal(atom: &Term, takes_range: bool) -> Option<Self> {
        let (value, keys) = atom.args().split_last()?;
        let (left, right) =
            (Expression::data(value.clone()), Expression::lookup(atom.functor()?, keys));
        Some(Self { relation: Relation::Gives { is_goal: true, takes_range }, left, right })
    }

    /// What is given the value, unless it is a comparison.
    pub fn result(&self) -> Option<&Term> {
        self.left.as_data().filter(|_| matches!(self.relation, Relation::Gives { .. }))
    }

    /// The expressions that are worked out.
    pub fn evaluated(&self) -> impl Iterator<Item = &Expression> {
        [&self.left, &self.right].into_iter().skip(usize::from(self.result().is_some()))
    }

    /// The variables that must be bound before it is worked out.
    pub fn inputs(&self) -> VarSet {
        self.evaluated().flat_map(Expression::free_variables).collect()
    }

    /// Every expression in it, but for those inside its goals.
    pub fn parts(&self) -> Vec<&Expression> {
        let mut parts = Vec::new();
        [&self.left, &self.right].into_iter().for_each(|side| side.visit(&mut |it| parts.push(it)));
        parts
    }

    /// The predicates whose values it looks up.
    pub fn lookups(&self) -> impl Iterator<Item = Functor> {
        let lookup = |it: &Expression| {
            if let Form::Lookup(functor) = it.form { Some(functor) } else { None }
        };
        self.parts().into_iter().filter_map(lookup)
    }

    pub fn rewrite(&self, replace: &dyn Fn(&Term) -> Option<Term>) -> Self {
        Self {
            relation: self.relation,
            left: self.left.rewrite(replace),
            right: self.right.rewrite(replace),
        }
    }

    pub fn to_term(&self) -> Term {
        let (left, right) = (self.left.to_term(), self.right.to_term());
        match (self.relation, right.parts()) {
            (Relation::Compare(comparator), _) => Term::named(comparator.name(), [left, right]),
            (Relation::Gives { is_goal: true, .. }, Some((name, keys))) => {
                Term::new(name, keys.iter().cloned().chain([left]))
            }
            _ => Term::new(sym::IS, [left, right]),
        }
    }
}

impl Formula {
    /// The condition and the expression, if this is the body of an amount's clause.
    pub fn as_amount_body(&self) -> Option<(&Members, &Expression)> {
        let Self::Arithmetic(arithmetic) = self else { return None };
        let Expression { form: Form::Over(members), operands } = &arithmetic.right else {
            return None;
        };
        (members.gathering == Gathering::Clause).then_some((members, operands.first()?))
    }
}

impl Rule {
    /// The arguments of its head without the value, its condition and its expression.
    pub fn as_amount(&self) -> Option<(&[Term], &Members, &Expression)> {
        let (members, expression) = self.body.as_amount_body()?;
        Some((self.clause.head.args().split_last()?.1, members, expression))
    }
}
