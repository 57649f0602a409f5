//! The blanks that an unknown value waits for. A part that is already settled adds none.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Member;
use crate::explain::inquiry::{Inquiry, functor_of};
use crate::explain::oracle::soft;
use crate::logic::{
    Condition, Expression, Form, Formula, Gathering, Interval, Membership, Range, Unary, VarSet,
    Wariness, has_range, has_stranger,
};
use crate::runtime::solver::Error;
use crate::store::Side;
use crate::term::{Functor, Term, canonical};

/// A recursion on a range or on an unbound variable need not end, so each predicate is looked into
/// only this often with such an argument.
const MOST_OPEN_CALLS: usize = 64;

/// What is still to be looked into.
enum Part {
    Expression(Expression),
    /// An amount or an input, with its arguments.
    Instance(Term),
    Goal(Formula),
}

struct Search<'p, 's> {
    inquiry: &'p mut Inquiry<'s>,
    /// The parts of the one that is being looked into, in order.
    next: Vec<Part>,
    seen: FxHashSet<Term>,
    open_calls: FxHashMap<Functor, usize>,
    figures: FxHashMap<Expression, Range>,
    found: IndexSet<Term, FxBuildHasher>,
}

impl Inquiry<'_> {
    /// Each is an atom, with a variable for its value. They come in the order of the rules.
    pub fn blanks_of(&mut self, expression: &Expression) -> Result<Vec<Term>, Error> {
        self.blanks_in(vec![Part::Expression(expression.clone())])
    }

    pub(super) fn blanks_of_all(&mut self, all: Vec<Expression>) -> Result<Vec<Term>, Error> {
        self.blanks_in(all.into_iter().rev().map(Part::Expression).collect())
    }

    /// The same for a goal, whose free variables stand for some value.
    pub fn blanks_of_goal(&mut self, goal: &Formula) -> Result<Vec<Term>, Error> {
        self.blanks_in(vec![Part::Goal(Formula::some(goal.free_variables(), goal.clone()))])
    }

    fn blanks_in(&mut self, mut pending: Vec<Part>) -> Result<Vec<Term>, Error> {
        let (next, seen, open_calls, figures, found) = Default::default();
        let mut search = Search { inquiry: self, next, seen, open_calls, figures, found };
        while let Some(part) = pending.pop() {
            search.inquiry.poll()?;
            // A part that is in error, or that has side effects, is not looked into.
            soft(match part {
                Part::Expression(expression) => search.expression(expression),
                Part::Instance(instance) => search.instance(&instance),
                Part::Goal(goal) => search.goal(&goal),
            })?;
            pending.extend(search.next.drain(..).rev());
        }
        Ok(search.found.into_iter().collect())
    }

    /// The goal's value, if it is true or false. Its variables are all bound.
    pub fn settled(&mut self, goal: &Formula) -> Result<Option<Side>, Error> {
        for side in Side::BOTH {
            if self.holds(&Condition::of(goal, side))? {
                return Ok(Some(side));
            }
        }
        Ok(None)
    }
}

impl Search<'_, '_> {
    fn is_new(&mut self, atom: &Term, is_open: bool) -> bool {
        let calls = self.open_calls.entry(functor_of(atom)).or_default();
        let is_new = (!is_open || *calls < MOST_OPEN_CALLS) && self.seen.insert(canonical(atom));
        *calls += usize::from(is_new && is_open);
        is_new
    }

    fn figure(&mut self, expression: &Expression) -> Result<Range, Error> {
        if let Some(known) = self.figures.get(expression) {
            return Ok(known.clone());
        }
        let figure = self.inquiry.possible_figure(expression)?;
        self.figures.insert(expression.clone(), figure.clone());
        Ok(figure)
    }

    fn numbers(&mut self, expression: &Expression) -> Result<Option<Interval>, Error> {
        let figure = self.figure(expression)?;
        Ok(figure.interval().filter(|_| figure != Range::Anything))
    }

    /// Each figure is a search, so it is not asked for where those of the operands tell as much.
    fn expression(&mut self, expression: Expression) -> Result<(), Error> {
        let mut operands = expression.operands.clone();
        match &expression.form {
            Form::Data(_) => return Ok(()),
            // A sum is known only if all its terms are.
            Form::Terms(_) => {}
            // An operand that can never be the one that is taken does not matter.
            Form::Function(name)
                if let ("min" | "max", [a, b]) = (name.name(), &operands[..])
                    && let (Some(a), Some(b)) = (self.numbers(a)?, self.numbers(b)?) =>
            {
                let first_is_less = a.high <= b.low;
                if first_is_less || b.high <= a.low {
                    operands.remove(usize::from(first_is_less == (name.name() == "min")));
                }
            }
            _ if self.figure(&expression)?.known().is_some() => return Ok(()),
            _ => {}
        }
        let mut later = Vec::new();
        match &expression.form {
            Form::Lookup(_) => later.push(Part::Instance(self.inquiry.looked_up(&expression)?)),
            Form::If(goal) => match self.inquiry.settled(goal)? {
                Some(side) => operands = vec![operands.swap_remove(side.index())],
                None => self.next.push(Part::Goal((**goal).clone())),
            },
            Form::Over(members) => {
                for member in self.inquiry.members(members, &operands.remove(0))? {
                    let adds_nothing = members.gathering == Gathering::Sum
                        && self.figure(&member.expression)?.known() == Some(Term::Int(0));
                    if !adds_nothing {
                        self.member(member);
                    }
                }
            }
            _ => {}
        }
        self.next.extend(operands.into_iter().map(Part::Expression).chain(later));
        Ok(())
    }

    fn member(&mut self, Member { membership, goal, expression }: Member) {
        self.next.extend((membership != Membership::Sure).then_some(Part::Goal(goal)));
        self.next
            .extend(expression.free_variables().is_empty().then_some(Part::Expression(expression)));
    }

    fn instance(&mut self, instance: &Term) -> Result<(), Error> {
        let atom = self.inquiry.with_value(instance);
        let ranges: Vec<_> = instance.args().iter().map(Range::of).collect();
        let cases = ranges.iter().enumerate().find_map(|(at, range)| match range {
            Range::Among(values) if values.len() > 1 => Some((at, values)),
            _ => None,
        });
        if let Some((at, values)) = cases {
            let at_value = |value: &Term| {
                let mut lookup = Expression::of_instance(instance);
                lookup.operands[at] = Expression::data(value.clone());
                Part::Expression(lookup)
            };
            self.next.extend(values.iter().map(at_value));
        } else if !self.inquiry.store().is_amount(functor_of(&atom)) {
            self.atom(&atom);
        } else if instance.is_ground()
            // Which facts an unknown key leads to is for later, once it is known.
            && !ranges.iter().any(|it| matches!(it, Range::Keys(_) | Range::Optional(_)))
            && self.is_new(&atom, has_range(instance))
        {
            let tried = self.inquiry.tried_clauses(instance)?;
            tried.into_iter().flat_map(|it| it.1).for_each(|member| self.member(member));
        }
        Ok(())
    }

    fn goal(&mut self, goal: &Formula) -> Result<(), Error> {
        if goal.free_variables().is_empty() && self.inquiry.settled(goal)?.is_some() {
            return Ok(());
        }
        match goal {
            Formula::Atom(atom) => self.atom(atom),
            Formula::Arithmetic(arithmetic) => {
                self.next.extend(arithmetic.evaluated().cloned().map(Part::Expression));
            }
            Formula::Wary(Wariness::OfBlanks, inner) if inner.as_once().is_none() => {
                let absent = self.inquiry.assumed_by(&Unary::Fails.of((**inner).clone()))?;
                self.found.extend(absent.into_iter().map(|it| it.atom));
            }
            Formula::Wary(_, inner) => {
                self.next.push(Part::Goal(inner.as_once().unwrap_or(inner).clone()));
            }
            Formula::Call(call) => self.next.extend(self.inquiry.called(call).map(Part::Goal)),
            Formula::Some(_, inner) => self.each_instance(inner, (**inner).clone())?,
            Formula::All(_, inner) => {
                self.each_instance(inner, Unary::False.of((**inner).clone()))?
            }
            Formula::Unary(
                Unary::Fails | Unary::Unproved | Unary::Possible | Unary::Unknown,
                _,
            ) => {}
            _ if goal.free_variables().is_empty() || goal.conjuncts().len() == 1 => {
                self.parts(goal)
            }
            _ => self.each_instance(goal, goal.clone())?,
        }
        Ok(())
    }

    fn parts(&mut self, goal: &Formula) {
        let parts = match goal {
            Formula::And(_) => goal.conjuncts(),
            _ if goal.operands().is_empty() || !goal.binder().is_empty() => vec![goal],
            _ => goal.operands(),
        };
        let is_leaf = |it: &&Formula| {
            matches!(
                it,
                Formula::Builtin(_) | Formula::Equal(..) | Formula::Differ(..) | Formula::Cut
            )
        };
        self.next.extend(parts.into_iter().filter(|it| !is_leaf(it)).cloned().map(Part::Goal));
    }

    /// Looks into `body` wherever `open` is not refuted.
    fn each_instance(&mut self, body: &Formula, open: Formula) -> Result<(), Error> {
        let found =
            soft(self.inquiry.unrefuted(&open))?.unwrap_or_else(|| vec![Default::default()]);
        for bindings in found {
            match body.substitute(&|var| bindings.value(var)) {
                instance if instance.free_variables().is_empty() => {
                    self.next.push(Part::Goal(instance))
                }
                instance => self.parts(&instance),
            }
        }
        Ok(())
    }

    /// The atom is not settled.
    fn atom(&mut self, atom: &Term) {
        let (functor, has_rules) = (functor_of(atom), self.inquiry.has_rules(atom));
        let question = match self.inquiry.world(atom).has_one_value() {
            true => self.inquiry.with_any_value(atom),
            false => atom.clone(),
        };
        let is_given = self.inquiry.store().is_input(functor)
            || self.inquiry.store().is_askable(functor)
            || !has_rules && self.inquiry.world(atom).awaits_facts();
        if is_given
            && !has_range(&question)
            && !has_stranger(&question)
            && !self.has_value(&question)
        {
            self.found.insert(canonical(&question));
        }
        if has_rules && self.is_new(atom, !atom.is_ground() || has_range(atom)) {
            for side in Side::BOTH {
                for clause in self.inquiry.instances(side, atom) {
                    let own: VarSet = clause.body.free_variables();
                    let body = if atom.is_ground() {
                        Formula::some(own, clause.body)
                    } else {
                        clause.body
                    };
                    self.next.push(Part::Goal(body));
                }
            }
        }
    }

    /// A goal may be open through a range that it is given, though its own key has a value.
    fn has_value(&mut self, question: &Term) -> bool {
        self.inquiry.world(question).has_one_value()
            && self.inquiry.as_blank(question).is_ground()
            && self
                .inquiry
                .holds(&Condition::Literal(Side::Proof, question.clone()))
                .unwrap_or(false)
    }
}
