//! Which predicates exist, and what kind each is.

use super::update::{SidedHead, literal};
use crate::machine::{Error, Next};
use crate::runtime::link::{Subject, note_read};
use crate::runtime::{Context, Outcome};
use crate::store::Origin;
use crate::store::spelling::{indicated, unqualified};
use crate::term::{Functor, Term, sym};

/// Whether a goal with this functor runs something of ours rather than of the program's.
pub(super) fn is_system(context: &Context, functor: Functor) -> bool {
    !context.runtime.store.defines(functor) && context.runtime.builtins.provides(functor)
}

pub(super) fn current_predicate(context: &mut Context) -> Outcome {
    let whole = context.term(0)?;
    note_read(context, indicated(&whole).map_or(Subject::Program, Subject::Predicate));
    let (wanted, store) = (unqualified(&whole), &context.runtime.store);
    let found: Vec<Functor> = match (wanted, wanted.parts()) {
        (Term::Var(_), _) => store.functors().collect(),
        (_, Some((sym::SLASH, [name, arity]))) => match (unqualified(name), arity) {
            (Term::Atom(name), &Term::Int(arity @ 0..)) => {
                return Ok(store.defines(Functor::new(*name, arity as usize)).into());
            }
            (Term::Atom(name), Term::Var(_)) => {
                store.functors().filter(|it| it.name == *name).collect()
            }
            (Term::Var(_), Term::Var(_) | Term::Int(0..)) => store.functors().collect(),
            _ => return Err(Error::Type("predicate_indicator", wanted.clone()).into()),
        },
        _ => return Err(Error::Type("predicate_indicator", wanted.clone()).into()),
    };
    // The answer keeps any `Module:` that the question has, around the name or around it all.
    let answer = move |functor: Functor| {
        let (wanted, indicator) = (unqualified(&whole), Term::indicator(functor));
        let name = wanted.args().first().map(unqualified);
        [whole.rewrite(|part| match part {
            Term::Var(_) if std::ptr::eq(part, wanted) => Some(indicator.clone()),
            Term::Var(_) if name.is_some_and(|name| std::ptr::eq(part, name)) => {
                Some(Term::Atom(functor.name))
            }
            Term::Var(_) => Some(Term::Int(functor.arity as i64)),
            _ => None,
        })]
    };
    Ok(Next::rows(found.into_iter().map(answer)))
}

pub(super) fn predicate_properties(context: &mut Context) -> Outcome {
    let properties = match literal(context, context.arg(0)) {
        Ok(literal) => {
            note_read(context, Subject::Predicate(literal.functor));
            properties(context, literal)
        }
        Err(_) => Vec::new(),
    };
    context.give_term(1, &Term::list(properties))
}

fn properties(context: &Context, SidedHead { functor, side, .. }: SidedHead) -> Vec<Term> {
    let store = &context.runtime.store;
    if is_system(context, functor) {
        return ["built_in", "system", "static", "defined", "visible"].map(Term::atom).into();
    }
    if !store.defines(functor) {
        return Vec::new();
    }
    let kind = if store.is_dynamic(functor) { "dynamic" } else { "static" };
    let mut properties = Vec::from([kind, "interpreted", "defined", "visible"].map(Term::atom));
    let count = Term::Int(store.clause_count(functor, side) as i64);
    properties.push(Term::named("number_of_clauses", [count]));
    properties.extend(store.is_tabled(functor).then(|| Term::atom("tabled")));
    properties.extend(store.is_single_sided(functor).then(|| Term::atom("ssu")));
    let world = store.declared_world(functor);
    properties.extend(world.map(|world| Term::named("world", [Term::atom(world.name())])));
    if let Some(Origin::File { file, line }) = store.first_origin(functor) {
        properties.push(Term::named("file", [Term::Atom(file)]));
        properties.push(Term::named("line_count", [Term::Int(line.into())]));
    }
    properties
}
