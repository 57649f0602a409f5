//! `:- input` and `:- output`: how each is written, and what makes one wrong.

use std::sync::Arc;

use super::declare::each;
use crate::data::{InputType, TypeFault, ValueKind};
use crate::machine::Error;
use crate::runtime::Runtime;
use crate::runtime::amounts::{check_world, conflict};
use crate::runtime::messages::show;
use crate::store::{Constraint, Declaration, Example, Input, Preset, VarNames};
use crate::term::{Functor, Term, sym};

/// Whether it is one of these declarations, which yield to a program's own use of their names.
pub fn is_declaration(functor: Functor) -> bool {
    matches!((functor.name.name(), functor.arity), ("input", 2 | 3) | ("output", 1 | 2))
        || Example::is_directive(functor)
        || Constraint::is_directive(functor)
}

/// Whether such a declaration means nothing special here.
pub(super) fn gives_way(runtime: &Runtime, functor: Functor) -> bool {
    is_declaration(functor)
        && (runtime.store.preset() == Preset::Prolog && !Constraint::is_directive(functor)
            || runtime.store.defines(functor)
            || runtime.loader.frames.iter().any(|frame| frame.own_names.contains(&functor)))
}

pub(super) fn inputs(
    predicates: &Term,
    of_type: &Term,
    options: Option<&Term>,
) -> Result<Vec<Declaration>, Error> {
    let of_type = InputType::from_term(of_type).map_err(type_error)?;
    let default = default_in(options.unwrap_or(&Term::NIL), &of_type)?;
    let input = Arc::new(Input { of_type, default });
    each(predicates, |functor| Declaration::Input(functor, input.clone()))
}

pub(super) fn categories(amounts: &Term, of_type: &Term) -> Result<Vec<Declaration>, Error> {
    let names = match InputType::from_term(of_type) {
        Ok(InputType { kind: ValueKind::OneOf(names), is_optional: false }) => names,
        Ok(_) | Err(TypeFault::Unknown(_)) => {
            return Err(Error::Domain("output_type", of_type.clone()));
        }
        Err(fault) => return Err(type_error(fault)),
    };
    each(amounts, |it| Declaration::Categories(Functor::new(it.name, it.arity + 1), names.clone()))
}

fn type_error(fault: TypeFault) -> Error {
    match fault {
        TypeFault::Unknown(culprit) => Error::Domain("input_type", culprit),
        TypeFault::NumberBound(culprit) => Error::Domain("number_bound", culprit),
        TypeFault::DateBound(culprit) => Error::Domain("date_bound", culprit),
        TypeFault::EmptyRange(culprit) => Error::Domain("input_range", culprit),
        TypeFault::NoCategories(culprit) => Error::Domain("categories", culprit),
        TypeFault::Category(culprit) => Error::Domain("category", culprit),
        TypeFault::Table(culprit) => Error::Domain("key_table", culprit),
        TypeFault::Optional(culprit) => Error::Domain("optional_type", culprit),
        TypeFault::AlikeCategories(first, second) => {
            outside(Term::named("category_unlike", [Term::Atom(first)]), Term::Atom(second))
        }
    }
}

fn outside(domain: Term, culprit: Term) -> Error {
    Error::Other(Term::named("domain_error", [domain, culprit]))
}

/// The error of a fact whose value the input's type refuses.
pub(super) fn value_error(input: Functor, of_type: &InputType, value: &Term) -> Error {
    outside(Term::named("input_value", [Term::indicator(input), of_type.to_term()]), value.clone())
}

/// The error of a default that its type refuses.
pub(super) fn default_error(of_type: &InputType, value: &Term) -> Error {
    outside(Term::named("input_default", [of_type.to_term()]), value.clone())
}

fn default_in(options: &Term, of_type: &InputType) -> Result<Option<Term>, Error> {
    let mut default = None;
    for option in options.list_items().ok_or(Error::Domain("input_option", options.clone()))? {
        match option.shape() {
            Some(("default", [value])) if default.is_none() => default = Some(value),
            _ => return Err(Error::Domain("input_option", option.clone())),
        }
    }
    let Some(written) = default else { return Ok(None) };
    let value = match (&of_type.kind, written.shape()) {
        (ValueKind::YesNo, Some(("yes" | "true", []))) => return Ok(Some(Term::Atom(sym::TRUE))),
        (ValueKind::YesNo, Some(("no" | "false", []))) => return Ok(Some(Term::Atom(sym::FALSE))),
        _ => written.as_number().map_or_else(|| written.clone(), |it| it.into_decimal().into()),
    };
    if of_type.admits(&value) { Ok(Some(value)) } else { Err(default_error(of_type, written)) }
}

/// Refuses a declaration that contradicts what the program says of an input or an amount.
pub(super) fn check(runtime: &Runtime, new: &Declaration) -> Result<(), Error> {
    let (store, Some(functor)) = (&runtime.store, new.functor()) else { return Ok(()) };
    let earlier = store.type_declaration(functor);
    let redeclared = |kind| {
        let parts = [Term::atom("redeclare"), kind, Term::indicator(functor)];
        Err(Error::Other(Term::named("permission_error", parts)))
    };
    match (new, earlier) {
        (Declaration::World(_, world), Some((old, origin))) => {
            check_world(functor, *world, old.input(), origin)
        }
        (Declaration::World(_, world), None) => match store.amount_origin(functor) {
            Some(origin) => check_world(functor, *world, None, origin),
            None => Ok(()),
        },
        (Declaration::Input(..) | Declaration::Categories(..), Some((old, origin))) => {
            let place = Term::string(origin.to_string());
            let written = old.typing_directive().unwrap_or(Term::NIL);
            let details = written.args().iter().skip(1);
            match (old.input(), new.input()) {
                _ if old == new => Ok(()),
                (Some(_), Some(_)) => {
                    let shown = details.map(|it| show(runtime, it, &VarNames::default()));
                    let earlier = Term::string(shown.collect::<Vec<_>>().join(", "));
                    redeclared(Term::named("input", [earlier, place]))
                }
                (None, None) => redeclared(Term::named("output", details.cloned().chain([place]))),
                _ => Err(conflict("input_and_amount", functor, origin)),
            }
        }
        (Declaration::Input(..) | Declaration::Categories(..), None) => {
            if let Some(input) = new.input() {
                if functor.arity == 0 && input.of_type.kind != ValueKind::YesNo {
                    return Err(Error::Domain("valued_predicate", Term::indicator(functor)));
                } else if let Some(origin) = store.amount_origin(functor) {
                    return Err(conflict("input_and_amount", functor, origin));
                }
            }
            let world = store.world_declaration(functor);
            world.map_or(Ok(()), |(world, origin)| check_world(functor, world, new.input(), origin))
        }
        _ => Ok(()),
    }
}
