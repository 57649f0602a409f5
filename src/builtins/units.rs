//! Running unit tests from a goal.

use super::declarations::directive_only;
use crate::machine::{Checked, Error, Next};
use crate::runtime::consult::files::{Loading, load_each, path_term};
use crate::runtime::messages::{Location, Message};
use crate::runtime::modules::imports::{Request, modules_of};
use crate::runtime::units::{self, Plan, UnitOutcome, UnitTestResult, UnitTotals};
use crate::runtime::{Builtin, Context, Outcome, Runtime};
use crate::term::{Term, sym};

pub const TABLE: &[Builtin] = &[
    Builtin::impure(
        "begin_tests(+Unit) is det",
        "A directive: until end_tests/1, each test(Name) or test(Name, Options) clause is a test,
         and other clauses are the unit's own. The options are true(Check), all(X == List),
         set(X == List), fail, throws(Ball), error(Formal), nondet, forall(Generator),
         condition(Goal), setup(Goal), cleanup(Goal), blocked(Reason) and fixme(Reason).",
        |_| directive_only("begin_tests", 1),
    ),
    Builtin::impure(
        "begin_tests(+Unit, +Options) is det",
        "As begin_tests/1, with a condition, a setup, a cleanup or blocked for the whole unit.",
        |_| directive_only("begin_tests", 2),
    ),
    Builtin::impure("end_tests(+Unit) is det", "A directive: ends the unit.", |_| {
        directive_only("end_tests", 1)
    }),
    Builtin::impure(
        "run_tests is semidet",
        "Runs every unit test, reports those that fail, and fails if any does.",
        |it| run(it, units::plans(it.runtime)),
    ),
    Builtin::impure(
        "run_tests(+Which) is semidet",
        "The same for a Unit, for Unit:Test, for Unit:Tests, or for a list of these.",
        |it| run(it, chosen(it.runtime, &it.term(0)?)?),
    ),
    Builtin::impure(
        "load_test_files(+Options) is det",
        "Beside each consulted file.pl, loads any file.plt, into that file's module.",
        load_test_files,
    ),
    Builtin::impure(
        "set_test_options(+Options) is det",
        "Accepted, and changes nothing: tests are always loaded, and run when asked.",
        |it| it.machine.list_items(it.arg(0)).map(|_| Next::Succeed),
    ),
];

fn chosen(runtime: &Runtime, which: &Term) -> Checked<Vec<Plan>> {
    let mut chosen = Vec::new();
    for choice in which.list_items().unwrap_or_else(|| vec![which]) {
        let (name, tests) = match choice.parts() {
            Some((sym::COLON, [unit, tests])) => (unit, Some(tests)),
            _ => (choice, None),
        };
        let mut plans = units::plans(runtime);
        if name.as_var().is_some() {
            return Err(Error::Instantiation.into());
        } else if plans.iter().any(|plan| Term::Atom(plan.unit.name) == *name) {
            plans.retain(|plan| Term::Atom(plan.unit.name) == *name);
        } else if *name != Term::atom("all") {
            return Err(Error::Existence("test_unit", name.clone()).into());
        }
        if let Some(tests) = tests.filter(|it| it.as_var().is_none()) {
            let names = tests.list_items().unwrap_or_else(|| vec![tests]);
            plans.iter_mut().for_each(|plan| plan.tests.retain(|it| names.contains(&&it.0.name)));
            if plans.iter().all(|plan| plan.tests.is_empty()) {
                return Err(Error::Existence("test", choice.clone()).into());
            }
        }
        chosen.extend(plans);
    }
    Ok(chosen)
}

fn message(result: &UnitTestResult) -> Option<Message> {
    let title = result.title();
    let message = match &result.outcome {
        UnitOutcome::Passed | UnitOutcome::Skipped => return None,
        UnitOutcome::Failed(failure) => Message::warning(format!("test {title} failed: {failure}")),
        UnitOutcome::LeftChoice => Message::note(format!("test {title} left a choice point")),
        UnitOutcome::Blocked(why) => Message::note(format!("test {title} is blocked: {why}")),
        UnitOutcome::KnownFault(why) => {
            Message::note(format!("test {title} is to be fixed: {why}"))
        }
    };
    Some(message.at(Location::of(result.origin)))
}

fn run(context: &mut Context, plans: Vec<Plan>) -> Outcome {
    let mut results = Vec::new();
    for plan in &plans {
        units::run(context, plan, |runtime, result| {
            message(&result).into_iter().for_each(|it| runtime.messages.push(it));
            results.push(result);
        })?;
    }
    let totals = UnitTotals::of(&results);
    let summary = match results.len() {
        0 => "there are no unit tests to run".to_owned(),
        1 => format!("1 unit test: {totals}"),
        count => format!("{count} unit tests: {totals}"),
    };
    context.runtime.messages.push(Message::note(summary));
    Ok((totals.failed == 0).into())
}

fn load_test_files(context: &mut Context) -> Outcome {
    let runtime = &*context.runtime;
    let beside = runtime.store.consulted().filter_map(|source| {
        let path = source.path.with_extension("plt");
        let module = modules_of(runtime, &source.path).first().copied().unwrap_or(source.module);
        path.is_file().then(|| Term::qualified(module, path_term(&path)))
    });
    let files = Term::list(beside.collect::<Vec<_>>());
    load_each(context, &files, &Loading { again: false, imports: Request::all() })
}
