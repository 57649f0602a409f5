//! From arithmetic as written to an expression: which names are functions, and which variables
//! belong to an aggregate.

use super::{Arithmetic, Comparator, Expression, Form, Function, Gathering, Members, Relation};
use crate::logic::scoping::{Scoper, beyond, occurrences};
use crate::logic::{Formula, Logic, MAX_NESTING, VarSet, is_arithmetic};
use crate::store::{AmountParts, World};
use crate::term::{Functor, Operation, Symbol, Term, VarId, sym};

/// The variables that an aggregate or the goal of an `if` shares with what is around it.
#[derive(Default)]
pub(in crate::logic) struct Visibility {
    /// None until some expression needs to know.
    outer: Option<VarSet>,
}

/// What a name means in arithmetic.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    BuiltIn(Function),
    Lookup(Functor),
    If,
    Default,
    Today,
    Aggregate(Gathering),
}

/// Where a part of an expression stands.
#[derive(Clone, Copy)]
enum Position<'c> {
    Operand,
    /// It gives the value of an amount that has these categories.
    Category(&'c [Symbol]),
    /// It is an argument of an amount or an input.
    Argument,
}

/// The expression nests too deeply.
struct TooDeep;

impl Logic<'_> {
    /// ISO's functions come first, then the program's own, and then ours.
    fn meaning(&mut self, functor: Functor) -> Option<Meaning> {
        if let Some(operation) = Operation::of(functor).filter(|it| !it.gives_way()) {
            return Some(Meaning::BuiltIn(Function::Iso(operation)));
        }
        let predicate = Functor::new(functor.name, functor.arity + 1);
        if self.store.declared_world(predicate) == Some(World::Functional) {
            return Some(Meaning::Lookup(predicate));
        }
        self.flow.unclaimed_functions.insert(predicate);
        let aggregate =
            Gathering::NAMED.iter().find(|it| (it.0, it.1) == (functor.name.name(), functor.arity));
        match (functor.name.name(), functor.arity) {
            ("if", 3) => Some(Meaning::If),
            ("default", 2) => Some(Meaning::Default),
            ("today", 0) => Some(Meaning::Today),
            _ => aggregate
                .map(|it| Meaning::Aggregate(it.2))
                .or_else(|| Function::of(functor).map(Meaning::BuiltIn)),
        }
    }

    /// Whether the term spells out a function that ISO's arithmetic lacks.
    pub fn goes_beyond_iso(&mut self, expression: &Term) -> bool {
        let mut pending = vec![expression];
        while let Some(part) = pending.pop() {
            match part.functor().and_then(|functor| self.meaning(functor)) {
                Some(Meaning::BuiltIn(Function::Iso(_))) => pending.extend(part.args()),
                Some(_) => return true,
                None if matches!(part.parts(), Some((sym::UNKNOWN, _))) => return true,
                None => {}
            }
        }
        false
    }

    /// The predicate that the term would look up as an argument in an expression.
    pub fn looked_up_by(&mut self, argument: &Term) -> Option<Functor> {
        match self.meaning(argument.functor()?)? {
            Meaning::Lookup(predicate)
                if argument.is_compound() || self.store.is_amount(predicate) =>
            {
                Some(predicate)
            }
            _ => None,
        }
    }

    /// The variables of these terms that stand in no aggregate and in no goal of an `if`. Each term
    /// comes with whether it is an expression.
    fn outer_variables(&mut self, mut pending: Vec<(&Term, bool)>) -> VarSet {
        let mut outer = VarSet::default();
        while let Some((term, is_expression)) = pending.pop() {
            outer.extend(term.as_var());
            let meaning = term.functor().filter(|_| is_expression).and_then(|it| self.meaning(it));
            let skipped = match meaning {
                Some(Meaning::Aggregate(_)) => continue,
                Some(Meaning::If) => 1,
                _ => 0,
            };
            let has_expressions = is_expression || is_arithmetic(term);
            pending.extend(term.args().iter().skip(skipped).map(|arg| (arg, has_expressions)));
        }
        outer
    }
}

impl Scoper<'_, '_> {
    /// `is` or a comparison, whatever it spells out.
    pub(in crate::logic) fn arithmetic(&mut self, goal: &Term) -> Formula {
        let Some((name, [left, right])) = goal.shape() else { return Formula::FALSE };
        let mut read = || {
            let (relation, left) = match Comparator::named(name) {
                Some(comparator) => {
                    (Relation::Compare(comparator), self.expression(left, Position::Operand)?)
                }
                None => (
                    Relation::Gives { is_goal: false, takes_range: false },
                    Expression::data(left.clone()),
                ),
            };
            Ok(Arithmetic { relation, left, right: self.expression(right, Position::Operand)? })
        };
        read().map_or_else(|TooDeep| beyond("nested_connectives"), Formula::from)
    }

    /// The body of an amount's clause: its value, over the instances of its condition.
    pub(in crate::logic) fn amount_body(&mut self, head: &Term, parts: AmountParts) -> Formula {
        let categories = head.functor().and_then(|it| self.logic.store.categories(it));
        let position = categories.map_or(Position::Operand, |names| Position::Category(names));
        let condition = self.formula(parts.condition);
        let (condition, expression) = match self.expression(parts.expression, position) {
            Ok(expression) => (condition, expression),
            Err(TooDeep) => (beyond("nested_connectives"), Expression::data(Term::Int(0))),
        };
        let in_head: VarSet = head.var_occurrences().collect();
        let variables = &expression.free_variables() - &in_head;
        let hidden = &(&condition.free_variables() - &in_head) - &variables;
        let members = Members {
            gathering: Gathering::Clause,
            variables: variables.into_iter().collect(),
            goal: Formula::some(hidden, condition),
            may_merge: false,
        };
        let value = head.args().last().cloned().unwrap_or(Term::NIL);
        let right = Expression { form: Form::Over(Box::new(members)), operands: vec![expression] };
        Arithmetic::giving(value, right).into()
    }

    fn outer(&mut self) -> &mut VarSet {
        let Self { logic, visibility, whole, head, .. } = self;
        visibility.outer.get_or_insert_with(|| {
            logic.outer_variables([*whole].into_iter().chain(*head).map(|it| (it, false)).collect())
        })
    }

    /// A variable that a quantifier or a closure has brought in is always shared.
    fn is_local(&mut self, var: VarId) -> bool {
        var.0 < self.first_fresh && !self.outer().contains(&var)
    }

    /// Reads the parts of an aggregate or the goal of an `if`, with a copy of each local variable.
    fn enclosed<T>(&mut self, parts: &[(&Term, bool)], read: impl FnOnce(&mut Self) -> T) -> T {
        let whole = Term::new(sym::CURLY, parts.iter().map(|it| it.0.clone()));
        let mut own = occurrences(&whole);
        own.retain(|var, _| self.is_local(*var));
        let (totals, shared) = (self.totals.clone(), self.outer().len());
        self.totals.extend(own);
        let inner = self.logic.outer_variables(parts.to_vec());
        self.outer().extend(inner);
        let result = read(self);
        self.totals = totals;
        self.outer().truncate(shared);
        result
    }

    fn expression(&mut self, term: &Term, position: Position) -> Result<Expression, TooDeep> {
        if self.depth >= MAX_NESTING {
            return Err(TooDeep);
        }
        self.depth += 1;
        let expression = self.expression_by_meaning(term, position);
        self.depth -= 1;
        expression
    }

    fn expression_by_meaning(
        &mut self,
        term: &Term,
        position: Position,
    ) -> Result<Expression, TooDeep> {
        let data = || Ok(Expression::data(term.clone()));
        let Some((name, args)) =
            term.parts().filter(|it| ![sym::UNKNOWN, sym::CONS].contains(&it.0))
        else {
            return data();
        };
        let meaning = self.logic.meaning(Functor::new(name, args.len()));
        let (form, operands, position) = match (meaning, position) {
            (_, Position::Category(names))
                if args.is_empty() && (meaning.is_none() || names.contains(&name)) =>
            {
                return data();
            }
            (None, Position::Argument) => return data(),
            (_, Position::Argument)
                if args.is_empty()
                    && meaning != Some(Meaning::Today)
                    && self.logic.looked_up_by(term).is_none() =>
            {
                return data();
            }
            (Some(Meaning::BuiltIn(Function::Iso(Operation::Add | Operation::Subtract))), _) => {
                return self.terms(term);
            }
            (Some(Meaning::BuiltIn(Function::Brackets)), _) => {
                let operands =
                    vec![self.expression(&args[0], Position::Operand)?, self.scale(&args[1])?];
                return Ok(Expression { form: Form::Function(name), operands });
            }
            (Some(Meaning::Aggregate(gathering)), _) => return self.aggregate(gathering, args),
            (Some(Meaning::Lookup(predicate)), _) => {
                (Form::Lookup(predicate), args, Position::Argument)
            }
            (Some(Meaning::If), _) => {
                let goal = self.enclosed(&[(&args[0], false)], |it| it.opaque(&args[0]));
                let own: Vec<_> =
                    goal.free_variables().into_iter().filter(|&it| self.is_local(it)).collect();
                (Form::If(Box::new(Formula::some(own, goal))), &args[1..], position)
            }
            (Some(Meaning::Default), _) => (Form::Default, args, position),
            (Some(Meaning::Today), _) => (Form::Today, args, position),
            (Some(Meaning::BuiltIn(_)), _) => (Form::Function(name), args, Position::Operand),
            // It is an error when it is reached, as in ISO, and its arguments do not matter.
            (None, _) => {
                let operands = args.iter().map(|_| Expression::data(Term::Int(0))).collect();
                return Ok(Expression { form: Form::Function(name), operands });
            }
        };
        let operands =
            operands.iter().map(|it| self.expression(it, position)).collect::<Result<_, _>>()?;
        Ok(Expression { form, operands })
    }

    fn terms(&mut self, mut sum: &Term) -> Result<Expression, TooDeep> {
        let (mut signs, mut terms) = (Vec::new(), Vec::new());
        while let Some((sign @ (sym::PLUS | sym::MINUS), [rest, last])) = sum.parts() {
            signs.push(sign);
            terms.push(last);
            sum = rest;
        }
        signs.reverse();
        let operands = [sum].into_iter().chain(terms.into_iter().rev());
        let operands =
            operands.map(|it| self.expression(it, Position::Operand)).collect::<Result<_, _>>()?;
        Ok(Expression { form: Form::Terms(signs), operands })
    }

    /// The list of a scale, in which a pair is no subtraction.
    fn scale(&mut self, list: &Term) -> Result<Expression, TooDeep> {
        let Some(bands) = list.list_items().filter(|it| it.len() + self.depth < MAX_NESTING) else {
            return self.expression(list, Position::Argument);
        };
        let mut rest = Expression::data(Term::NIL);
        for band in bands.into_iter().rev() {
            let band = match band.parts() {
                Some((sym::MINUS, [threshold, rate])) => {
                    let operands = vec![
                        self.expression(threshold, Position::Operand)?,
                        self.expression(rate, Position::Operand)?,
                    ];
                    Expression { form: Form::Function(sym::MINUS), operands }
                }
                _ => Expression::data(band.clone()),
            };
            rest = Expression { form: Form::Function(sym::CONS), operands: vec![band, rest] };
        }
        Ok(rest)
    }

    fn aggregate(&mut self, gathering: Gathering, args: &[Term]) -> Result<Expression, TooDeep> {
        let (each, goal) = match args {
            [each, goal] => (each, goal),
            _ => (&Term::Int(1), &args[0]),
        };
        let read = |it: &mut Self| (it.opaque(goal), it.expression(each, Position::Operand));
        let (goal, each) = self.enclosed(&[(each, true), (goal, false)], read);
        let each = each?;
        let all = &goal.free_variables() | &each.free_variables();
        let variables = all.into_iter().filter(|&var| self.is_local(var)).collect();
        let members = Members { gathering, variables, goal, may_merge: false };
        Ok(Expression { form: Form::Over(Box::new(members)), operands: vec![each] })
    }
}
