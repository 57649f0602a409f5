//! Runs the directives of a file, at once or when it has been loaded.

use super::{answer_sets, declare, files, inputs, settle};
use crate::machine::{Checked, Error, Exception};
use crate::runtime::messages::{Location, Message, exception_message, show};
use crate::runtime::modules::{Meaning, imports};
use crate::runtime::{Context, link, units};
use crate::store::{Preset, VarNames};
use crate::term::{Symbol, Term, sym};

/// Runs one directive, and gives what there is to say about it.
pub(super) fn run(
    context: &mut Context,
    goal: &Term,
    names: &VarNames,
) -> Checked<Option<Message>> {
    let (module, goal) = goal.strip_module(context.runtime.source_module());
    let meaning = goal.functor().map(|functor| context.runtime.meaning(module, functor));
    let is_users =
        matches!(meaning, Some(Meaning::Visible(it)) if context.runtime.store.defines(it));
    let prove = |context: &mut Context, goal: &Term, names| prove(context, module, goal, names);
    let is_claimed =
        |it| inputs::gives_way(context.runtime, it) || is_users && inputs::is_declaration(it);
    if goal.functor().is_some_and(is_claimed) {
        // Looking ahead cannot see a definition that comes from another file or from a table.
        context.runtime.store.withdraw_types(context.runtime.loader.origin());
        return settle::for_goal(context, |context| prove(context, goal, names));
    }
    match declare::declarations_in(context.runtime, module, goal, names) {
        // The program's own `world/2` takes the directives that are not declarations.
        Some(Err(_)) if is_users => {}
        // A program that defined this name before it was a declaration keeps all its directives.
        Some(_)
            if is_users
                && matches!(
                    goal.shape(),
                    Some(("no_table" | "thread_local", _) | ("dynamic", [_, _]))
                ) => {}
        Some(declarations) => return declare::declare_all(context, declarations?),
        None => {}
    }
    match goal.shape().filter(|_| !is_users) {
        // A mere warning would let the tests pass without this one.
        Some(("example", [_, _, ..])) if context.runtime.store.preset() != Preset::Prolog => {
            Err(Error::Domain("example_directive", goal.clone()).into())
        }
        Some(("include", [file])) => files::include(context, file).map(|()| None),
        Some(("module", [name, exports, ..])) => {
            imports::header(context, name, exports).map(|()| None)
        }
        Some(("module", [name])) => {
            let module = imports::module_name(name)?;
            context.runtime.enter_module(module);
            Ok(None)
        }
        Some(("begin_tests", [name, options @ ..])) if options.len() < 2 => {
            units::begin(context.runtime, name, options.first().unwrap_or(&Term::NIL))?;
            Ok(None)
        }
        Some(("end_tests", [name])) => Ok(units::end(context.runtime, name).map(|()| None)?),
        // These say how to compile or decode, which is worked out without them.
        Some(("public" | "det" | "encoding" | "mode" | "module_transparent", [_])) => Ok(None),
        // None of these looks at a table.
        Some(
            (
                "load_columns" | "load_rows" | "consult" | "ensure_loaded" | "use_module" | "[|]"
                | "reexport" | "import" | "export" | "meta_predicate" | "op" | "style_check"
                | "set_prolog_flag",
                _,
            )
            | ("initialization", [_]),
        ) => prove(context, goal, names),
        _ => {
            let unproved = settle::for_goal(context, |context| prove(context, goal, names))?;
            Ok(answer_sets::headless_rule(context, (goal, names), unproved))
        }
    }
}

fn prove(
    context: &mut Context,
    module: Symbol,
    goal: &Term,
    names: &VarNames,
) -> Checked<Option<Message>> {
    link::apply_changes(context);
    let is_proved = link::solve_once(context, &Term::within(module, goal.clone()))?;
    let text = || format!("the directive {} was not proved", show(context.runtime, goal, names));
    Ok((!is_proved).then(|| Message::warning(text())))
}

/// Runs an initialization goal, reports what went wrong, and gives an exit status for it.
pub(super) fn run_deferred(
    context: &mut Context,
    goal: &Term,
    location: Option<Location>,
) -> Checked<i32> {
    let ((module, goal), names) = (goal.strip_module(sym::USER), VarNames::default());
    let outcome = settle::for_goal(context, |context| prove(context, module, goal, &names));
    let (message, status) = match outcome {
        Ok(None) => return Ok(0),
        Ok(Some(warning)) => (warning, 1),
        Err(error @ Exception::Ball(_)) => (exception_message(context.runtime, error)?, 2),
        Err(undecided) => (exception_message(context.runtime, undecided)?, 3),
    };
    let location = message.location.clone().or(location);
    context.runtime.messages.push(message.at(location));
    Ok(status)
}

/// Runs the goal of `:- initialization(Goal, main)`, if there is one, and then halts.
pub fn run_main(context: &mut Context) -> Checked<()> {
    let Some((goal, location)) = context.runtime.loader.main.take() else { return Ok(()) };
    Err(Exception::Halt(run_deferred(context, &goal, location)?))
}
