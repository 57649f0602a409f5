//! The names in arithmetic: a module's amounts and inputs, and its `arithmetic_function`s.

use super::Meaning;
use super::resolver::Resolver;
use crate::logic::{Function, Gathering, MAX_NESTING};
use crate::store::{Preset, World};
use crate::term::{Functor, Operation, Symbol, Term, sym};

/// `is` evaluates only its right side.
fn first_evaluated(goal: &Term) -> usize {
    usize::from(matches!(goal.parts(), Some((sym::IS, _))))
}

impl Resolver<'_> {
    /// `is` or a comparison, after the calls that give its declared functions their values.
    pub fn arithmetic(&mut self, module: Symbol, goal: &Term) -> Term {
        let mut calls = Vec::new();
        let goal = match goal.parts() {
            Some((name, args)) if self.runtime.store.modules().has_functions() => {
                let (kept, sides) = args.split_at(first_evaluated(goal));
                let sides = sides.iter().map(|it| self.without_functions(module, it, &mut calls));
                Term::new(name, kept.iter().cloned().chain(sides).collect::<Vec<_>>())
            }
            _ => goal.clone(),
        };
        let last = self.expressions_of(module, &goal);
        calls.into_iter().rfold(last, |rest, call| Term::new(sym::COMMA, [call, rest]))
    }

    fn without_functions(&mut self, module: Symbol, side: &Term, calls: &mut Vec<Term>) -> Term {
        self.depth += 1;
        let side = side.rewrite(|part| {
            let function = part.functor().filter(|&it| Operation::of(it).is_none())?;
            let meaning = self.meaning(module, Functor::new(function.name, function.arity + 1));
            let is_declared = |it: &Functor| self.runtime.store.modules().is_function(*it);
            let predicate = meaning.predicate().filter(is_declared)?;
            if self.depth >= MAX_NESTING {
                return Some(part.clone());
            }
            let mut args = Vec::new();
            for arg in part.args() {
                let arg = self.without_functions(module, arg, calls);
                if arg.functor().and_then(Operation::of).is_some() {
                    let value = self.fresh();
                    calls.push(Term::new(sym::IS, [value.clone(), arg]));
                    args.push(value);
                } else {
                    args.push(arg);
                }
            }
            let value = self.fresh();
            calls.push(Term::new(predicate.name, args.into_iter().chain([value.clone()])));
            Some(value)
        });
        self.depth -= 1;
        side
    }

    pub fn expressions_of(&mut self, module: Symbol, goal: &Term) -> Term {
        let Some((name, args)) = goal.parts() else { return goal.clone() };
        let (kept, sides) = args.split_at(first_evaluated(goal));
        let sides = sides.iter().map(|side| self.expression(module, side, false));
        Term::new(name, kept.iter().cloned().chain(sides).collect::<Vec<_>>())
    }

    /// As the key of a lookup, an atom is itself unless it is an amount.
    pub fn expression(&mut self, module: Symbol, expression: &Term, is_key: bool) -> Term {
        if self.runtime.store.preset() == Preset::Prolog || self.depth >= MAX_NESTING {
            return expression.clone();
        }
        self.depth += 1;
        let resolved = expression.rewrite(|part| {
            let is_key = is_key && std::ptr::eq(part, expression);
            let Some(function) = part.functor() else { return Some(part.clone()) };
            let has_operands = Operation::of(function).is_some() || function.name == sym::CONS;
            (!has_operands).then(|| self.function(module, part, function, is_key))
        });
        self.depth -= 1;
        resolved
    }

    fn function(&mut self, module: Symbol, term: &Term, function: Functor, is_key: bool) -> Term {
        if let Some((sym::COLON, [Term::Atom(other), inner])) = term.parts() {
            let resolved = self.expression(*other, inner, is_key);
            let is_found = resolved != *inner || *other == sym::USER && self.is_lookup(inner);
            return if is_found { resolved } else { term.clone() };
        }
        let wanted = Functor::new(function.name, function.arity + 1);
        let (meaning, store) = (self.meaning(module, wanted), &self.runtime.store);
        let is_function = |&it: &Functor| {
            store.declared_world(it) == Some(World::Functional)
                && (!is_key || function.arity > 0 || store.is_amount(it))
        };
        if let Some(predicate) = meaning.predicate().filter(is_function) {
            if let Meaning::Borrowed(_) = meaning {
                self.borrowed.push((module, wanted));
            }
            let keys = term.args().iter().map(|key| self.expression(module, key, true));
            return Term::new(predicate.name, keys.collect::<Vec<_>>());
        }
        let shape = (function.name.name(), function.arity);
        let goal_at = match shape {
            ("if", 3) => Some(0),
            _ if Gathering::NAMED.iter().any(|it| (it.0, it.1) == shape) => {
                Some(function.arity - 1)
            }
            _ if shape == ("default", 2) || Function::of(function).is_some() => None,
            _ => return term.clone(),
        };
        let args = term.args().iter().enumerate().map(|(at, arg)| match goal_at == Some(at) {
            true => self.goal(module, arg),
            false => self.expression(module, arg, false),
        });
        Term::new(function.name, args.collect::<Vec<_>>())
    }

    fn is_lookup(&self, term: &Term) -> bool {
        let predicate = term.functor().map(|it| Functor::new(it.name, it.arity + 1));
        predicate.and_then(|it| self.runtime.store.declared_world(it)) == Some(World::Functional)
    }
}
