//! Declarations: how each is written, and what makes one wrong.

use std::str::FromStr;

use super::{constraints, examples, inputs, settle, tables};
use crate::machine::{Error, Exception, Next};
use crate::runtime::checks::{check_definable, indicated_predicate};
use crate::runtime::messages::{Location, Message, error_message};
use crate::runtime::modules::localise_declaration;
use crate::runtime::{Context, Outcome, Runtime, link};
use crate::store::spelling::{listed, split_literal};
use crate::store::{Declaration, Origin, Preset, Store, VarNames, Wording};
use crate::term::{Functor, Symbol, Term, sym};

/// What a directive declares in this module.
pub(super) fn declarations_in(
    runtime: &mut Runtime,
    module: Symbol,
    directive: &Term,
    names: &VarNames,
) -> Option<Result<Vec<Declaration>, Error>> {
    let written = declarations(&runtime.store, directive, names)?;
    let is_flat = module == sym::USER
        && !runtime.store.modules().are_in_use()
        && !directive.subterms().any(|it| matches!(it.parts(), Some((sym::COLON, [_, _]))));
    if is_flat || written.is_err() {
        return Some(written);
    }
    let local = localise_declaration(runtime, module, directive);
    declarations(&runtime.store, &local, names)
}

/// What a directive declares; none if it is not a declaration.
pub(super) fn declarations(
    store: &Store,
    directive: &Term,
    names: &VarNames,
) -> Option<Result<Vec<Declaration>, Error>> {
    Some(match directive.shape()? {
        ("semantics", [preset]) => {
            named("preset", preset).map(|it| vec![Declaration::Semantics(it)])
        }
        ("world", [world, predicates]) => named("world", world)
            .and_then(|world| each(predicates, |functor| Declaration::World(functor, world))),
        ("dynamic", [predicates]) => each(predicates, Declaration::Dynamic),
        ("dynamic", [predicates, options]) => match [predicates, options].map(Term::list_items) {
            [None, _] => Err(Error::Type("list", predicates.clone())),
            [_, None] => Err(Error::Type("list", options.clone())),
            _ => each(predicates, Declaration::Dynamic),
        },
        ("thread_local", [predicates]) => each(predicates, Declaration::Dynamic),
        ("discontiguous" | "multifile", [predicates]) => each(predicates, Declaration::Scattered),
        ("askable", [predicates]) => each(predicates, Declaration::Askable),
        ("table", [predicates]) => tables::declarations(predicates),
        ("no_table", [predicates]) => each(predicates, Declaration::NoTable),
        ("wording", [goal, text]) => wording(goal, text, names).map(|it| vec![it]),
        ("input", [predicates, of_type]) => inputs::inputs(predicates, of_type, None),
        ("input", [predicates, of_type, options]) => {
            inputs::inputs(predicates, of_type, Some(options))
        }
        ("output", [predicates]) => each(predicates, Declaration::Output),
        ("output", [amounts, of_type]) => inputs::categories(amounts, of_type),
        ("example", [name, facts, goal]) => {
            examples::example([name, facts, goal], names, store.exact_decimals())
        }
        ("never", [goal]) => constraints::constraint(goal, names, store.exact_decimals()),
        _ => return None,
    })
}

fn named<T: FromStr>(kind: &'static str, name: &Term) -> Result<T, Error> {
    let choice = match name {
        Term::Var(_) => None,
        _ => name.to_string().parse().ok(),
    };
    choice.ok_or_else(|| Error::Domain(kind, name.clone()))
}

/// The indicators of a declaration, without SWI-Prolog's `as Options`.
fn subjects(predicates: &Term) -> impl Iterator<Item = &Term> {
    listed(predicates).into_iter().flat_map(|subject| match subject.shape() {
        Some(("as", [predicates, _])) => listed(predicates),
        _ => vec![subject],
    })
}

pub(super) fn each(
    predicates: &Term,
    declaration: impl Fn(Functor) -> Declaration,
) -> Result<Vec<Declaration>, Error> {
    subjects(predicates).map(|subject| indicated_predicate(subject).map(&declaration)).collect()
}

fn wording(goal: &Term, text: &Term, names: &VarNames) -> Result<Declaration, Error> {
    let (side, pattern) = split_literal(goal);
    pattern.functor().ok_or_else(|| Error::Type("callable", pattern.clone()))?;
    let code = |item: &&Term| match item {
        Term::Int(code) => char::from_u32(u32::try_from(*code).ok()?),
        _ => item.shape()?.0.parse().ok(),
    };
    let text = match text {
        Term::Str(text) => Some(text.to_string()),
        Term::Atom(name) => Some(name.name().to_owned()),
        _ => text.list_items().and_then(|items| items.iter().map(code).collect()),
    }
    .ok_or_else(|| Error::Type("text", text.clone()))?;
    let known: Vec<_> = pattern.var_occurrences().filter_map(|var| names.get(var)).collect();
    let placeholders = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    for name in placeholders.filter(|name| name.starts_with(char::is_uppercase)) {
        if !known.iter().any(|known| known.name() == name) {
            return Err(Error::Domain("wording_placeholder", Term::atom(name)));
        }
    }
    Ok(Declaration::Wording(Wording { pattern: pattern.clone(), side, names: names.clone(), text }))
}

pub(super) fn check(context: &Context, declaration: &Declaration) -> Result<(), Error> {
    if let Declaration::Example(example) = declaration {
        return examples::check_name(&context.runtime.store, example);
    }
    let Some(functor) = declaration.functor() else { return Ok(()) };
    check_definable(context, functor)?;
    inputs::check(context.runtime, declaration)?;
    let Declaration::World(_, world) = *declaration else { return Ok(()) };
    if world.has_one_value() && functor.arity == 0 {
        return Err(Error::Domain("functional_predicate", Term::indicator(functor)));
    }
    match context.runtime.store.world_declaration(functor) {
        Some((earlier, origin)) if earlier != world => {
            let [earlier, origin] = [earlier.to_string(), origin.to_string()].map(Term::string);
            let world = Term::named("world", [earlier, origin]);
            let parts = [Term::atom("redeclare"), world, Term::indicator(functor)];
            Err(Error::Other(Term::named("permission_error", parts)))
        }
        _ => Ok(()),
    }
}

/// Makes the declarations that are right, and raises the error of the first that is not.
pub(super) fn declare_all(
    context: &mut Context,
    declarations: Vec<Declaration>,
) -> Result<Option<Message>, Exception> {
    let (mut outcome, origin) = (Ok(None), context.runtime.loader.origin());
    for declaration in declarations {
        if let Err(error) = check(context, &declaration) {
            outcome = outcome.and(Err(error.into()));
            continue;
        }
        if let Declaration::Semantics(_) = declaration {
            if origin == Origin::Typed {
                context.runtime.store.choose_preset(None);
            } else {
                outcome = Ok(second_semantics(context, &declaration));
            }
        }
        context.runtime.store.declare(declaration, origin);
    }
    outcome
}

fn second_semantics(context: &Context, new: &Declaration) -> Option<Message> {
    let store = &context.runtime.store;
    let is_rival = |old: &Declaration| matches!(old, Declaration::Semantics(_)) && old != new;
    let (_, origin) = store.declarations().find(|(old, _)| is_rival(old))?;
    let warning = Message::warning(format!("the program has another :- semantics ({origin})"))
        .advise("The last one holds for everything consulted. Use :- world(...) to mix worlds.");
    store.chosen_preset().is_none().then_some(warning)
}

/// A declaration that is called as a goal.
pub fn as_goal(context: &mut Context, name: &str) -> Outcome {
    let goal = context.own_goal(name)?;
    if let Some(functor) = goal.functor().filter(|&it| inputs::gives_way(context.runtime, it)) {
        // It stands for a predicate that has no clause yet.
        let Runtime { store, flags, .. } = &*context.runtime;
        return match store.preset() == Preset::Prolog && flags.atom("unknown") == "error" {
            true => Err(Error::Existence("procedure", Term::indicator(functor)).into()),
            false => Ok(Next::Fail),
        };
    }
    let declarations = declarations_in(context.runtime, sym::USER, &goal, &VarNames::default())
        .unwrap_or(Ok(Vec::new()))?;
    let outcome = declare_all(context, declarations);
    link::apply_changes(context);
    settle::settle(context)?;
    if let Some(message) = outcome? {
        context.runtime.messages.push(message.at(context.runtime.loader.location()));
    }
    if !context.runtime.loader.is_loading()
        && let Some((error, _)) = impure_worlds(context).into_iter().next()
    {
        return Err(error.into());
    }
    Ok(Next::Succeed)
}

/// Withdraws each `complete` or `evidence` world of a predicate with a cut or a side effect, and
/// gives its error.
fn impure_worlds(context: &mut Context) -> Vec<(Error, Origin)> {
    let from_clauses = |(declaration, origin): (&Declaration, _)| match *declaration {
        Declaration::World(functor, world) if world.follows_rules() => Some((functor, origin)),
        _ => None,
    };
    let mut faults: Vec<_> =
        context.runtime.store.declarations().filter_map(from_clauses).collect();
    faults.retain(|&(functor, _)| link::is_impure(context, functor));
    for &(functor, _) in &faults {
        context.runtime.store.withdraw_world(functor);
    }
    link::apply_changes(context);
    let error =
        |(functor, origin)| (Error::Domain("pure_predicate", Term::indicator(functor)), origin);
    faults.into_iter().map(error).collect()
}

pub(super) fn withdraw_impure_worlds(context: &mut Context) {
    for (error, origin) in impure_worlds(context) {
        let message = error_message(context.runtime, error).at(Location::of(origin));
        context.runtime.messages.push(message);
    }
}
