//! A call of a predicate that has no clause and no declaration.

use crate::lower::{Callee, NO_TAG, UnitId};
use crate::machine::{Error, Exception, ProcId, Treatment};
use crate::runtime::messages::Message;
use crate::runtime::{Context, Runtime};
use crate::store::{Preset, library};
use crate::term::{Functor, Goal, LoweredClause, Term, VarId, sym};

/// Each suggestion reads every name in the program, so only the first warnings get one.
const SUGGESTIONS: usize = 100;

fn near_name(runtime: &Runtime, wanted: Functor) -> Option<Functor> {
    if runtime.linker.warned.len() > SUGGESTIONS {
        return None;
    }
    let system =
        library().exported().map(|it| it.0).chain(runtime.builtins.public().map(|it| it.functor));
    let (module, wanted) = (wanted.module(), wanted.plain());
    let near = wanted.nearest(runtime.store.functors().map(Functor::plain));
    let namesake = |near| runtime.store.functors().find(|it| it.plain() == near);
    let own = near.and_then(|it| runtime.meaning(module, it).predicate());
    let own = own.filter(|&it| runtime.store.defines(it)).or(namesake(near.unwrap_or(wanted)));
    own.or_else(|| wanted.nearest(system))
}

fn advice(runtime: &Runtime, functor: Functor) -> String {
    match (functor.name.name(), functor.arity, near_name(runtime, functor)) {
        (":-" | "-->", 2, _) => {
            "That is a rule, not a query. To add it, write :add before it.".to_owned()
        }
        ("help" | "apropos", 0 | 1, _) => "Type :help, or :help and a word.".to_owned(),
        ("exit" | "quit", 0, _) => "To leave, write halt.".to_owned(),
        (_, _, Some(near)) => format!("Did you mean {near}?"),
        (_, _, None) => format!("If that is meant, declare it with :- dynamic({functor})."),
    }
}

/// A clause that was running when an import was made still calls the name as it was resolved
/// before. This sends such a call on, and says whether it did.
pub(super) fn forward(context: &mut Context, unit: UnitId, procedure: ProcId) -> bool {
    let entry = context.lowerer().entry_of(unit);
    let is_undefined = |it: &(Functor, _)| !context.runtime.store.defines(it.0);
    let Some((functor, side)) = entry.filter(is_undefined) else { return false };
    let (module, plain) = (functor.module(), functor.plain());
    let meaning = context.runtime.meaning(module, plain).predicate();
    if !meaning.map_or(module != sym::USER, |it| context.runtime.store.defines(it)) {
        return false;
    }
    let head: Vec<_> = (0..functor.arity as u32).map(|var| Term::Var(VarId(var))).collect();
    let goal = Term::qualified(module, side.literal(Term::new(plain.name, head.clone())));
    let rule = LoweredClause { head, body: Goal::Call(Callee::Call, vec![goal]) };
    let linker = &mut context.runtime.linker;
    let rule = linker.procedures.resolve(rule, &linker.lowering, context.machine);
    context.machine.define(procedure, Treatment::default());
    context.machine.add_clause(procedure, &rule, NO_TAG, false);
    linker.forwarders.push(unit);
    true
}

/// Warns or raises an error. Says whether the matter is closed, so that later calls need not come
/// here. Under `prolog` it is not: the flag `unknown` can change.
pub(super) fn report(context: &mut Context, functor: Functor) -> Result<bool, Exception> {
    let runtime = &mut *context.runtime;
    let is_prolog = runtime.store.preset() == Preset::Prolog;
    match runtime.flags.atom("unknown") {
        "error" if is_prolog && !runtime.linker.is_quiet => {
            let indicator = Term::indicator(functor);
            let formal = Error::Existence("procedure", indicator.clone()).formal();
            return Err(Exception::ball(Term::new(sym::ERROR, [formal, indicator])));
        }
        "fail" => {}
        _ if runtime.linker.is_quiet => return Ok(false),
        _ if runtime.linker.warned.insert(functor) => {
            let advice = advice(runtime, functor);
            runtime
                .messages
                .push(Message::warning(format!("{functor} has no clauses")).advise(advice));
        }
        _ => {}
    }
    Ok(!is_prolog)
}
