//! Which predicates exist, and what kind each is.

use super::update::{SidedHead, literal};
use crate::logic::Connective;
use crate::machine::{Error, Next};
use crate::runtime::link::{Subject, note_read};
use crate::runtime::modules::{Meaning, Purpose};
use crate::runtime::{Context, Outcome, Runtime};
use crate::store::spelling::indicated;
use crate::store::{MetaArg, Origin};
use crate::term::{Functor, Symbol, Term, sym};

/// Whether a goal with this functor runs something of ours rather than of the program's.
pub(super) fn is_system(context: &Context, functor: Functor) -> bool {
    !context.runtime.store.defines(functor) && context.runtime.builtins.provides(functor)
}

/// The module's own predicates and its imports, by the names that it has for them.
fn predicates_of(runtime: &Runtime, module: Symbol) -> Vec<Functor> {
    let own = runtime.store.functors().filter(|it| it.module() == module).map(Functor::plain);
    let imports = runtime.store.modules().get(module).into_iter().flat_map(|it| it.imports.keys());
    let is_imported = |it: &Functor| {
        !runtime.store.defines(it.in_module(module))
            && runtime.store.imported(module, *it).is_some_and(|it| runtime.store.defines(it))
    };
    own.chain(imports.copied().filter(is_imported)).collect()
}

pub(super) fn current_predicate(context: &mut Context) -> Outcome {
    static USER: Term = Term::Atom(sym::USER);
    let whole = context.term(0)?;
    note_read(context, indicated(&whole).map_or(Subject::Program, Subject::Predicate));
    fn parts<'t>(mut module: &'t Term, mut term: &'t Term) -> (&'t Term, &'t Term) {
        while let Some((sym::COLON, [own @ (Term::Atom(_) | Term::Var(_)), inner])) = term.parts() {
            (module, term) = (own, inner);
        }
        (module, term)
    }
    let (module, wanted) = parts(&USER, &whole);
    let (module, name, arity) = match wanted.parts() {
        Some((sym::SLASH, [name, arity])) => {
            let (module, name) = parts(module, name);
            (module, name, arity)
        }
        _ => (module, wanted, wanted),
    };
    let is_indicator = !std::ptr::eq(name, wanted) || wanted.as_var().is_some();
    let runtime = &*context.runtime;
    let found: Vec<(Symbol, Functor)> = match (module, name, arity) {
        _ if !is_indicator => return Err(Error::Type("predicate_indicator", wanted.clone()).into()),
        (Term::Atom(module), Term::Atom(name), &Term::Int(arity @ 0..)) => {
            let meaning = runtime.meaning(*module, Functor::new(*name, arity as usize));
            return Ok(matches!(meaning, Meaning::Visible(it) if runtime.store.defines(it)).into());
        }
        (Term::Atom(module), Term::Atom(_) | Term::Var(_), Term::Var(_) | Term::Int(0..)) => {
            predicates_of(runtime, *module).into_iter().map(|it| (*module, it)).collect()
        }
        (_, Term::Atom(_) | Term::Var(_), Term::Var(_) | Term::Int(0..)) => {
            runtime.store.functors().map(|it| (it.module(), it.plain())).collect()
        }
        _ => return Err(Error::Type("predicate_indicator", wanted.clone()).into()),
    };
    // The answer keeps any `Module:` that the question has, around the name or around it all.
    let answer = |(home, functor): (Symbol, Functor)| {
        [whole.rewrite(|part| match part {
            Term::Var(_) if std::ptr::eq(part, wanted) => Some(Term::indicator(functor)),
            Term::Var(_) if std::ptr::eq(part, name) => Some(Term::Atom(functor.name)),
            Term::Var(_) if std::ptr::eq(part, arity) => Some(Term::Int(functor.arity as i64)),
            Term::Var(_) => Some(Term::Atom(home)),
            _ => None,
        })]
    };
    let fits = |(_, it): &(_, Functor)| name.as_var().is_some() || *name == Term::Atom(it.name);
    Ok(Next::rows(found.into_iter().filter(fits).map(answer).collect::<Vec<_>>()))
}

pub(super) fn predicate_properties(context: &mut Context) -> Outcome {
    let (module, head) = context.strip_module(context.arg(0), sym::USER)?;
    let meaning = context.callable(head).map(|it| context.runtime.meaning(module, it));
    let properties = match (literal(context, context.arg(0), Purpose::Refer), meaning) {
        (_, Ok(Meaning::Borrowed(_))) | (Err(_), _) => Vec::new(),
        (Ok(literal), _) => {
            note_read(context, Subject::Predicate(literal.functor));
            let mut properties = properties(context, literal);
            if !properties.is_empty() {
                properties.extend(module_properties(context, module, literal.functor));
            }
            properties
        }
    };
    context.give_term(1, &Term::list(properties))
}

fn module_properties(context: &Context, asker: Symbol, functor: Functor) -> Vec<Term> {
    let (runtime, plain) = (&*context.runtime, functor.plain());
    let (modules, is_ours) = (runtime.store.modules(), is_system(context, functor));
    let home = if is_ours { sym::SYSTEM } else { functor.module() };
    let mut properties = vec![Term::named("implementation_module", [Term::Atom(home)])];
    properties.extend((home != asker).then(|| Term::named("imported_from", [Term::Atom(home)])));
    let is_exported = modules.get(home).is_some_and(|it| it.exports.contains_key(&plain));
    properties.extend(is_exported.then(|| Term::atom("exported")));
    let kinds = match Connective::of(functor) {
        None => runtime.system_meta(functor).to_vec(),
        Some(Connective::Equal | Connective::Differ | Connective::Qualified) => Vec::new(),
        Some(Connective::Quantifier(_)) => vec![MetaArg::Data, MetaArg::Closure(0)],
        Some(Connective::Call) => {
            let given = std::iter::repeat_n(MetaArg::Data, functor.arity - 1);
            [MetaArg::Closure(functor.arity - 1)].into_iter().chain(given).collect()
        }
        Some(_) => vec![MetaArg::Closure(0); functor.arity],
    };
    let ours = (is_ours && !kinds.is_empty())
        .then(|| Term::new(plain.name, kinds.into_iter().map(MetaArg::specifier)));
    let meta = ours.or_else(|| modules.meta(functor).cloned());
    properties.extend(meta.map(|head| Term::named("meta_predicate", [head])));
    properties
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
