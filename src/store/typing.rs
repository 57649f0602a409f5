//! The declarations of inputs and outputs: finding them, writing them, and what they refuse.

use std::sync::Arc;

use super::{Clause, Declaration, Input, Origin, Side, Store};
use crate::data::{InputType, ValueKind, as_cell, nearest_name};
use crate::term::{Functor, Term, sym};

impl Declaration {
    pub fn input(&self) -> Option<&Input> {
        if let Self::Input(_, input) = self { Some(input) } else { None }
    }

    /// The `input` or `output` directive that makes it, if one does.
    pub fn typing_directive(&self) -> Option<Term> {
        Some(match self {
            Self::Input(functor, input) => {
                let value = input.default.clone().map(|value| match input.of_type.kind {
                    ValueKind::YesNo if value == Term::Atom(sym::TRUE) => Term::atom("yes"),
                    ValueKind::YesNo => Term::atom("no"),
                    _ => value,
                });
                let options = value.map(|value| Term::list([Term::named("default", [value])]));
                let parts = [Term::indicator(*functor), input.of_type.to_term()];
                Term::named("input", parts.into_iter().chain(options))
            }
            Self::Categories(functor, names) => {
                let amount = Functor::new(functor.name, functor.arity.saturating_sub(1));
                let of_type =
                    InputType { kind: ValueKind::OneOf(names.clone()), is_optional: false };
                Term::named("output", [Term::indicator(amount), of_type.to_term()])
            }
            Self::Output(functor) => Term::named("output", [Term::indicator(*functor)]),
            _ => return None,
        })
    }
}

impl Clause {
    /// The value that it states, if it is a fact. `~wage(bo, _)` states none.
    pub fn stated_value(&self) -> Option<&Term> {
        let value = self.head.args().last().filter(|_| self.is_fact());
        value.filter(|value| self.side == Side::Proof || value.is_ground())
    }
}

impl Store {
    /// The `:- input`, or the `:- output` with categories, that is about this predicate.
    pub fn type_declaration(&self, functor: Functor) -> Option<(&Declaration, Origin)> {
        if !self.rulebook.inputs.contains_key(&functor) && self.categories(functor).is_none() {
            return None;
        }
        self.declarations().find(|(it, _)| {
            matches!(it, Declaration::Input(of, _) | Declaration::Categories(of, _) if *of == functor)
        })
    }

    /// The declared inputs that have a value argument, in the order of their declarations.
    pub fn valued_inputs(&self) -> Vec<(Functor, Arc<Input>)> {
        if !self.is_rulebook() {
            return Vec::new();
        }
        let declared = self.declarations().filter(|(it, _)| it.input().is_some());
        let inputs = declared.filter_map(|(it, _)| it.functor()).filter_map(|functor| {
            let input = self.input(functor).filter(|it| it.of_type.kind != ValueKind::YesNo)?;
            Some((functor, input.clone()))
        });
        inputs.collect()
    }

    /// Where the first clause of an amount stands.
    pub fn amount_origin(&self, functor: Functor) -> Option<Origin> {
        self.is_amount(functor).then(|| Some(self.rules(functor).next()?.1.origin))?
    }

    /// Takes back what the `input` and `output` directives at this place have declared.
    pub fn withdraw_types(&mut self, origin: Origin) {
        let is_doomed = |it: &Declaration, at| at == origin && it.typing_directive().is_some();
        if self.declarations().any(|(it, at)| is_doomed(it, at)) {
            self.retain_declarations(|it| !is_doomed(&it.declaration, it.origin));
        }
    }

    /// Tests whether a value is of the type, and is a key if its table has any.
    pub fn value_test<'s>(&'s self, of_type: &'s InputType) -> impl Fn(&Term) -> bool + 's {
        let keys = of_type.table().and_then(|table| self.table_keys(table));
        move |value| {
            of_type.admits(value)
                && (of_type.is_none(value) || keys.as_ref().is_none_or(|it| it.contains(value)))
        }
    }

    /// The legal value that is nearest to one that is not, if any is near.
    pub fn nearest_value(&self, of_type: &InputType, value: &Term) -> Option<Term> {
        /// Among more keys than this, one is always near, and says nothing.
        const KEYS_COMPARED: usize = 10_000;
        let Some(keys) = of_type.table().and_then(|table| self.table_keys(table)) else {
            return of_type.nearest(value);
        };
        let names = keys.iter().take(KEYS_COMPARED).filter_map(|key| match key {
            Term::Atom(name) => Some(*name),
            _ => None,
        });
        let text = value.as_str().map_or_else(|| as_cell(value), str::to_owned);
        nearest_name(&text, names).map(Term::Atom).or_else(|| of_type.nearest(value))
    }
}
