//! Exporting, importing and looking at modules.

use super::declarations::directive_only;
use crate::machine::{Cell, Error, Next};
use crate::runtime::checks::indicated_predicate;
use crate::runtime::modules::Purpose;
use crate::runtime::modules::imports::{self, Request, module_name, renaming};
use crate::runtime::{Builtin, Context, Outcome, link};
use crate::store::MetaArg::{Data, Qualified};
use crate::store::spelling::listed;
use crate::store::{Choice, Linkage};
use crate::term::{Functor, Symbol, Term, sym};

pub const TABLE: &[Builtin] = &[
    Builtin::impure(
        "module(+Name, +Exports) is det",
        "A directive: the rest of the file is the module Name. Exports lists Name/Arity, Name//Arity
         and op/3 terms. Both sides of a predicate go with it.",
        |_| directive_only("module", 2),
    ),
    Builtin::impure(
        "module(+Name) is det",
        "A directive: what follows in the file is in the module Name.",
        |_| directive_only("module", 1),
    ),
    Builtin::impure("export(+Predicates) is det", "Adds to the module's exports.", export)
        .meta(&[Qualified]),
    Builtin::impure(
        "import(+Predicate) is det",
        "Imports Module:Name/Arity, or Module:Name/Arity as Other.",
        import,
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "meta_predicate(+Heads) is det",
        "Says which arguments of these predicates get the caller's module, as Module:Argument:
         those marked 0 to 9, ^, // or :.",
        meta_predicate,
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "arithmetic_function(+Indicator) is det",
        "Makes Name/Arity a function in is/2 and comparisons. The predicate of that name with one
         more argument gives its value.",
        arithmetic_function,
    )
    .meta(&[Qualified]),
    Builtin::impure("current_module(?Name) is nondet", "There is such a module.", |it| {
        Ok(Next::rows(names(it).into_iter().map(|name| [Term::Atom(name)])))
    }),
    Builtin::impure(
        "module_property(?Name, ?Property) is nondet",
        "The module has exports(Indicators), exported_operators(Operators), a file(File) or a
         class(Class).",
        module_property,
    ),
    Builtin::pure(
        "strip_module(+Term, -Module, -Plain) is det",
        "Module is the innermost that stands before Term, or else the caller's.",
        strip_module,
    )
    .meta(&[Qualified, Data, Data]),
    Builtin::pure("context_module(-Name) is det", "The module that this goal stands in.", |it| {
        it.give(0, Cell::atom(sym::USER))
    }),
];

fn declare(context: &mut Context, linkages: Vec<Linkage>) -> Outcome {
    linkages.into_iter().for_each(|linkage| imports::declare(context.runtime, linkage));
    link::apply_changes(context);
    Ok(Next::Succeed)
}

fn export(context: &mut Context) -> Outcome {
    let whole = context.term(0)?;
    let (module, indicators) = whole.strip_module(sym::USER);
    let names =
        listed(indicators).into_iter().map(indicated_predicate).collect::<Result<_, _>>()?;
    declare(context, vec![Linkage::Export { module, names }])
}

fn import(context: &mut Context) -> Outcome {
    let whole = context.term(0)?;
    let (mut into, mut predicate) = (sym::USER, &whole);
    // The last qualifier names the exporter, and any before it the importer.
    while let Some((sym::COLON, [Term::Atom(outer), inner])) = predicate.parts()
        && matches!(inner.shape(), Some((":" | "as", [_, _])))
    {
        (into, predicate) = (*outer, inner);
    }
    let indicator =
        predicate.args().first().filter(|_| matches!(predicate.shape(), Some(("as", _))));
    let Some((sym::COLON, [from, _])) = indicator.unwrap_or(predicate).parts() else {
        return Err(Error::Type("qualified_predicate_indicator", predicate.clone()).into());
    };
    let (functor, name) = renaming(predicate)?;
    let mut request = Request::all();
    request.choice = Choice::Only([(functor, name.unwrap_or(functor.name))].into());
    imports::import(context, into, module_name(from)?, &request).map(|()| Next::Succeed)
}

fn meta_predicate(context: &mut Context) -> Outcome {
    let heads = context.term(0)?;
    let heads = context.runtime.subjects_for(sym::USER, &heads, Purpose::Define);
    let linkage = |head: &Term| match head.functor() {
        Some(functor) => Ok(Linkage::Meta(functor, head.renamed(functor.plain().name))),
        None if head.as_var().is_some() => Err(Error::Instantiation),
        None => Err(Error::Type("callable", head.clone())),
    };
    declare(context, listed(&heads).into_iter().map(linkage).collect::<Result<_, _>>()?)
}

fn arithmetic_function(context: &mut Context) -> Outcome {
    let whole = context.term(0)?;
    let (module, indicator) = whole.strip_module(sym::USER);
    let function = indicated_predicate(indicator)?;
    let predicate = Functor::new(function.name, function.arity + 1);
    let predicate = context.runtime.predicate_for(module, predicate, Purpose::Define);
    declare(context, vec![Linkage::Function(predicate)])
}

fn names(context: &Context) -> Vec<Symbol> {
    let others = context.runtime.store.modules().all().map(|it| it.0);
    let others = others.filter(|it| ![sym::USER, sym::SYSTEM].contains(it));
    [sym::USER, sym::SYSTEM].into_iter().chain(others).collect()
}

fn module_property(context: &mut Context) -> Outcome {
    let wanted = context.optional(context.arg(0), Context::atom)?;
    let (store, mut rows) = (&context.runtime.store, Vec::new());
    for name in names(context).into_iter().filter(|&it| wanted.is_none_or(|wanted| wanted == it)) {
        let module = store.modules().get(name);
        let class = match name {
            sym::SYSTEM => "system",
            _ if context.runtime.is_test_unit(name) => "test",
            _ => "user",
        };
        let exports = module.into_iter().flat_map(|it| it.exports.keys());
        let exports: Vec<_> = exports.copied().map(Term::indicator).collect();
        let operators = module.map(|it| it.operators.clone()).filter(|it| !it.is_empty());
        let file = store.linkages().find_map(|(linkage, _)| match linkage {
            Linkage::Header { module, file, .. } if *module == name => file.clone(),
            _ => None,
        });
        let properties = [
            ("class", Some(Term::atom(class))),
            ("file", file.map(|path| Term::atom(&path.to_string_lossy()))),
            ("exports", Some(Term::list(exports))),
            ("exported_operators", operators.map(Term::list)),
        ];
        let row =
            |(key, value): (_, Option<_>)| Some([Term::Atom(name), Term::named(key, [value?])]);
        rows.extend(properties.into_iter().filter_map(row));
    }
    Ok(Next::rows(rows))
}

fn strip_module(context: &mut Context) -> Outcome {
    let (mut module, mut term) = (Cell::atom(sym::USER), context.arg(0));
    while let Some(parts) = context.binary(term, sym::COLON).filter(|it| context.atom(it.0).is_ok())
    {
        (module, term) = parts;
        // The term may be cyclic.
        context.machine.poll()?;
    }
    let [_, name, plain] = context.args();
    Ok((context.machine.unify(name, module) && context.machine.unify(plain, term)).into())
}
