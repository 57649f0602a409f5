//! Consulting files, and the directives that act on a load.

use super::declarations::directive_only;
use crate::machine::{Error, Next};
use crate::runtime::consult::files::{Reload, exists, identity, load_each, path_term, reload};
use crate::runtime::{Builtin, Context, Outcome, link};
use crate::store::MetaArg::{Closure, Data};
use crate::store::spelling::listed;
use crate::term::{Term, sym};

pub const TABLE: &[Builtin] = &[
    Builtin::impure(
        "consult(+Files) is det",
        "Loads a file or a list of files, in place of what came from them before. The .pl is
         optional. `[File]` does the same, and `[user]` reads clauses from the input.",
        consult,
    ),
    Builtin::impure("'[|]'(+File, +Files) is det", "As consult/1.", consult_list),
    Builtin::impure("reconsult(+Files) is det", "As consult/1.", consult),
    Builtin::impure(
        "ensure_loaded(+Files) is det",
        "Consults each file that has not been consulted yet.",
        ensure_loaded,
    ),
    Builtin::impure(
        "use_module(+Files) is det",
        "As ensure_loaded/1. library(Name) is accepted where Tertium has that library, which
         needs no import.",
        ensure_loaded,
    ),
    Builtin::impure(
        "use_module(+File, +Imports) is det",
        "As use_module/1. Names are global, so Imports is ignored.",
        ensure_loaded,
    ),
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
    .meta(&[Closure(0)]),
    Builtin::impure(
        "initialization(:Goal, +When) is det",
        "When is now, after_load or main. With main, Goal runs once everything has been loaded,
         and then the program halts: with 0 if Goal was proved, 1 if not, and 2 after an error.",
        initialization,
    )
    .meta(&[Closure(0), Data]),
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
        |it| Ok(exists(it, &it.term(0)?)?.into()),
    ),
    Builtin::impure("source_file(?File) is nondet", "File has been consulted.", source_file),
    Builtin::impure(
        "prolog_load_context(?Key, ?Value) is nondet",
        "While a file is consulted, the keys source, file and directory say which.",
        load_context,
    ),
];

fn consult(context: &mut Context) -> Outcome {
    load_each(context, &context.term(0)?, true)
}

fn consult_list(context: &mut Context) -> Outcome {
    load_each(context, &context.own_goal(sym::CONS.name())?, true)
}

fn ensure_loaded(context: &mut Context) -> Outcome {
    load_each(context, &context.term(0)?, false)
}

fn source_file(context: &mut Context) -> Outcome {
    let files = context.runtime.store.consulted().map(|source| [path_term(&source.path)]);
    Ok(Next::rows(files.collect::<Vec<_>>()))
}

fn load_context(context: &mut Context) -> Outcome {
    let frame = context.runtime.loader.frames.last();
    let Some(file) = frame.and_then(|frame| frame.path.as_deref()).map(identity) else {
        return Ok(Next::Fail);
    };
    let folder = file.parent().unwrap_or(&file);
    let rows = [("source", &*file), ("file", &*file), ("directory", folder)];
    Ok(Next::rows(rows.map(|(key, path)| [Term::atom(key), path_term(path)])))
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
