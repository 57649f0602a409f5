//! Consulting files, and the directives that act on a load.

use super::declarations::directive_only;
use crate::machine::{Cell, Error, Next};
use crate::runtime::consult::expand::modules_with;
use crate::runtime::consult::files::{
    Loading, Reload, exists, identity, load_each, path_term, reload,
};
use crate::runtime::modules::imports::Request;
use crate::runtime::{Builtin, Context, Outcome, link};
use crate::store::MetaArg::{Data, Qualified};
use crate::store::spelling::listed;
use crate::term::{Functor, Term, sym};

pub const TABLE: &[Builtin] = &[
    Builtin::impure(
        "consult(+Files) is det",
        "Loads a file or a list of files, in place of what came from them before. The .pl is
         optional. `[File]` does the same, and `[user]` reads clauses from the input.",
        consult,
    )
    .meta(&[Qualified]),
    Builtin::impure("'[|]'(+File, +Files) is det", "As consult/1.", consult_list),
    Builtin::impure("reconsult(+Files) is det", "As consult/1.", consult).meta(&[Qualified]),
    Builtin::impure(
        "ensure_loaded(+Files) is det",
        "Consults each file that has not been consulted yet, and imports what it exports.",
        ensure_loaded,
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "use_module(+Files) is det",
        "As ensure_loaded/1. A file may be Alias(Name), for a folder that file_search_path/2
         gives. library(Name) is accepted where Tertium has that library, which needs no import.",
        ensure_loaded,
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "use_module(+File, +Imports) is det",
        "As use_module/1, for a list of Name/Arity, of Name/Arity as Other, and of op/3 terms.
         except(List) takes all but those, or takes them under their other names.",
        |it| use_module(it, false),
    )
    .meta(&[Qualified, Data]),
    Builtin::impure(
        "reexport(+Files) is det",
        "As use_module/1, and exports it all in turn.",
        |it| use_module(it, true),
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "reexport(+File, +Imports) is det",
        "As use_module/2, and exports what it imports.",
        |it| use_module(it, true),
    )
    .meta(&[Qualified, Data]),
    Builtin::impure("load_files(+Files) is det", "As consult/1.", consult).meta(&[Qualified]),
    Builtin::impure(
        "load_files(+Files, +Options) is det",
        "As consult/1. With if(not_loaded) or if(changed), as ensure_loaded/1. imports(List) is as
         in use_module/2, and reexport(true) exports them.",
        load_files,
    )
    .meta(&[Qualified, Data]),
    Builtin::impure(
        "make is det",
        "Consults each file that has changed since it was read.",
        |it| reload(it, Reload::Changed).map(|()| Next::Succeed),
    ),
    Builtin::impure(
        "include(+File) is det",
        "A directive: reads File as if its text stood here.",
        |_| directive_only("include", 1),
    ),
    Builtin::impure(
        "initialization(:Goal) is det",
        "Runs Goal once the file has been loaded.",
        initialization,
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "initialization(:Goal, +When) is det",
        "When is now, after_load or main. With main, Goal runs once everything has been loaded,
         and then the program halts: with 0 if Goal was proved, 1 if not, and 2 after an error.",
        initialization,
    )
    .meta(&[Qualified, Data]),
    Builtin::impure(
        "style_check(+Change) is det",
        "-singleton turns the warning about singleton variables off for the rest of the file,
         and +singleton turns it on. -blanks and +blanks do the same for the warning about control
         that takes a blank for an absence.",
        style_check,
    ),
    Builtin::impure(
        "exists_source(+File) is semidet",
        "Consulting File, or library(Name), would find it.",
        |it| {
            let spec = it.term(0)?;
            Ok(exists(it, &spec)?.into())
        },
    ),
    Builtin::impure("source_file(?File) is nondet", "File has been consulted.", source_file),
    Builtin::impure(
        "prolog_load_context(?Key, ?Value) is nondet",
        "While a file is consulted: its source, file and directory; the module, the term and the
         variable_names being read; and the dialect.",
        load_context,
    ),
    Builtin::impure(
        "source_location(-File, -Line) is semidet",
        "Where the term being consulted starts.",
        source_location,
    ),
    Builtin::impure(
        "'$expansion_modules'(+Hook, -Source, -Modules) is det",
        "The module being read, and those that have this expansion hook for it.",
        expansion_modules,
    ),
];

fn load(context: &mut Context, files: &Term, again: bool) -> Outcome {
    load_each(context, files, &Loading { again, imports: Request::all() })
}

fn consult(context: &mut Context) -> Outcome {
    load(context, &context.term(0)?, true)
}

fn consult_list(context: &mut Context) -> Outcome {
    load(context, &context.own_goal(sym::CONS.name())?, true)
}

fn ensure_loaded(context: &mut Context) -> Outcome {
    load(context, &context.term(0)?, false)
}

fn use_module(context: &mut Context, is_reexport: bool) -> Outcome {
    let mut imports = match context.machine.arity() {
        1 => Request::all(),
        _ => Request::read(&context.term(1)?)?,
    };
    imports.is_reexport = is_reexport;
    load_each(context, &context.term(0)?, &Loading { again: false, imports })
}

fn load_files(context: &mut Context) -> Outcome {
    let options = context.machine.export_all(&context.machine.list_items(context.arg(1))?)?;
    let value =
        |key| options.iter().find(|it| it.shape().is_some_and(|it| it.0 == key))?.args().first();
    let mut imports = value("imports").map_or(Ok(Request::all()), Request::read)?;
    imports.is_reexport = value("reexport") == Some(&Term::Atom(sym::TRUE));
    let again = value("if").is_none_or(|it| *it == Term::Atom(sym::TRUE));
    load_each(context, &context.term(0)?, &Loading { again, imports })
}

fn expansion_modules(context: &mut Context) -> Outcome {
    let hook = Functor::new(context.atom(context.arg(0))?, 2);
    let modules: Vec<_> = modules_with(context.runtime, hook).map(Cell::atom).collect();
    context.give(1, Cell::atom(context.runtime.source_module()))?;
    context.give_list(2, &modules)
}

fn source_location(context: &mut Context) -> Outcome {
    let frame = context.runtime.loader.frames.last();
    let place = frame.and_then(|it| Some((identity(it.path.as_deref()?), it.line)));
    Ok(Next::rows(place.map(|(file, line)| [path_term(&file), Term::Int(line.into())])))
}

fn source_file(context: &mut Context) -> Outcome {
    let files = context.runtime.store.consulted().map(|source| [path_term(&source.path)]);
    Ok(Next::rows(files.collect::<Vec<_>>()))
}

fn load_context(context: &mut Context) -> Outcome {
    let (loader, module) = (&context.runtime.loader, context.runtime.source_module());
    let mut rows = vec![("module", Term::Atom(module))];
    let Some(frame) = loader.frames.last() else {
        return Ok(Next::rows(rows.into_iter().map(|(key, value)| [Term::atom(key), value])));
    };
    if let Some(file) = frame.path.as_deref().map(identity) {
        rows.push(("source", path_term(loader.file().unwrap_or(&file))));
        rows.push(("file", path_term(&file)));
        rows.push(("directory", path_term(file.parent().unwrap_or(&file))));
    }
    if let Some((term, names)) = &frame.term {
        let named =
            |var| Some(Term::new(sym::EQUALS, [Term::Atom(names.get(var)?), Term::Var(var)]));
        let bindings: Vec<_> = term.variables().into_iter().filter_map(named).collect();
        rows.extend([("term", term.clone()), ("variable_names", Term::list(bindings))]);
    }
    rows.push(("dialect", Term::atom("swi")));
    Ok(Next::rows(rows.into_iter().map(|(key, value)| [Term::atom(key), value])))
}

fn initialization(context: &mut Context) -> Outcome {
    let when = if context.machine.arity() > 1 {
        context.atom(context.arg(1))?.name()
    } else {
        "after_load"
    };
    if !matches!(when, "now" | "after_load" | "main") {
        return Err(context.machine.domain_error("initialization_type", context.arg(1)));
    }
    context.callable(context.arg(0))?;
    let (goal, loader) = (context.term(0)?, &mut context.runtime.loader);
    match when {
        "main" => loader.main = Some((goal, loader.location())),
        "after_load" if loader.is_loading() => loader.after_load.push((goal, loader.location())),
        _ => return Ok(link::solve_once(context, &goal)?.into()),
    }
    Ok(Next::Succeed)
}

fn style_check(context: &mut Context) -> Outcome {
    for change in listed(&context.term(0)?) {
        let Some((sign @ ("+" | "-"), [style])) = change.shape() else {
            return Err(Error::Domain("style_name", change.clone()).into());
        };
        if *style == Term::atom("blanks") {
            context.runtime.loader.warn_of_blanks(sign == "+");
        }
        let frame = context.runtime.loader.frames.last_mut();
        if let Some(frame) = frame.filter(|_| *style == Term::atom("singleton")) {
            frame.warns_of_singletons = sign == "+";
        }
    }
    Ok(Next::Succeed)
}
