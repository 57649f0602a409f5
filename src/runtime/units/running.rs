//! Runs a unit's tests. Each is a search of its own, with limits of its own, and
//! `stdlib/plunit.pl` judges what it does.

use std::sync::Arc;

use super::options::TestOptions;
use super::{UnitFailure, UnitOutcome, UnitTestResult};
use crate::machine::{Checked, Exception};
use crate::runtime::messages::{exception_message, term_message};
use crate::runtime::{Context, Runtime, link};
use crate::store::{Linkage, Origin, TestUnit, UnitTest};
use crate::term::{Symbol, Term, VarId, WriteOptions, sym, variable_letters, write};

/// How much of an expected or a found term is shown.
const DEPTH: usize = 1000;

/// A unit, and those of its tests that are to run.
pub struct Plan {
    pub unit: Arc<TestUnit>,
    pub tests: Vec<(Arc<UnitTest>, Origin)>,
}

impl Plan {
    /// `unit:test`.
    pub fn name_of(&self, test: &UnitTest) -> String {
        format!("{}:{}", Term::Atom(self.unit.name), test.name)
    }
}

/// Every unit with all its tests, in order. A unit that is begun again is still one.
pub fn plans(runtime: &Runtime) -> Vec<Plan> {
    let mut plans = Vec::<Plan>::new();
    for (linkage, _) in runtime.store.linkages() {
        if let Linkage::Unit(unit) = linkage
            && plans.iter().all(|it| it.unit.module != unit.module)
        {
            plans.push(Plan { unit: unit.clone(), tests: Vec::new() });
        }
    }
    for (linkage, origin) in runtime.store.linkages() {
        if let Linkage::Test(test) = linkage
            && let Some(plan) = plans.iter_mut().find(|it| it.unit.module == test.module)
        {
            plan.tests.push((test.clone(), origin));
        }
    }
    plans
}

fn shown(runtime: &Runtime, term: &Term) -> String {
    let term = crate::term::canonical(term);
    let letter = |var| Some(Symbol::new(&format!("_{}", variable_letters(u64::from(var)))));
    let names: Vec<_> = (0..term.var_limit()).map(letter).collect();
    let style =
        WriteOptions { max_depth: Some(DEPTH), variable_names: &names, ..WriteOptions::READABLE };
    write(&runtime.as_typed(&term), &runtime.operators, &runtime.write_options(style))
}

fn reason_text(runtime: &Runtime, reason: &Term) -> String {
    match reason {
        Term::Atom(name) => name.name().to_owned(),
        Term::Str(text) => text.to_string(),
        _ => shown(runtime, reason),
    }
}

/// An error or a limit is the failure of one test. Ctrl-C and `halt` end the run.
fn failure_by(runtime: &Runtime, place: &str, exception: Exception) -> Checked<UnitFailure> {
    let message = exception_message(runtime, exception)?;
    Ok(UnitFailure::because(format!("{place}{}", message.text())))
}

fn outcome_of(runtime: &Runtime, verdict: &Term, may_leave_choice: bool) -> UnitOutcome {
    let show = |term| shown(runtime, term);
    let raised = |ball| term_message(runtime, ball).text().to_owned();
    let differs = |reason: String, expected, found: Option<&Term>| UnitFailure {
        reason,
        expected: Some(show(expected)),
        found: found.map(|it| shown(runtime, it)),
    };
    UnitOutcome::Failed(match verdict.shape() {
        Some(("left_choice", [])) if !may_leave_choice => return UnitOutcome::LeftChoice,
        Some(("passed" | "left_choice", [])) => return UnitOutcome::Passed,
        Some(("skipped", [])) => return UnitOutcome::Skipped,
        Some(("proved", [])) => UnitFailure::because("its body was proved, and should fail"),
        Some(("unproved", [part])) => UnitFailure::because(format!("its {part} was not proved")),
        Some(("raised", [part, ball])) => {
            UnitFailure::because(format!("its {part} raised an error: {}", raised(ball)))
        }
        Some(("untrue", [check])) => UnitFailure::because(format!("{} does not hold", show(check))),
        Some(("wrong", [Term::Atom(test), expected, found])) => {
            differs(format!("wrong answer, compared by {}", test.name()), expected, Some(found))
        }
        Some(("no_ball", [expected])) => differs("it raised no error".into(), expected, None),
        Some(("wrong_ball", [expected, found])) => {
            differs("it raised another error".into(), expected, Some(found))
        }
        _ => UnitFailure::because(show(verdict)),
    })
}

/// The outcome of each of the test's cases.
fn run_test(context: &mut Context, test: &UnitTest) -> Checked<Vec<(Option<String>, UnitOutcome)>> {
    let first_free = [&test.name, &test.options, &test.body].map(Term::var_limit).into_iter().max();
    let [unused, result] = [0, 1].map(|more| VarId(first_free.unwrap_or(0) + more));
    let options = TestOptions::read(test.module, &test.options, unused)?;
    if let Some(reason) = &options.blocked {
        return Ok(vec![(None, UnitOutcome::Blocked(reason_text(context.runtime, reason)))]);
    }
    let TestOptions { cases, condition, setup, cleanup, expectation, .. } = options;
    let named = cases.iter().flat_map(Term::variables).filter_map(|var| {
        Some(Term::new(sym::EQUALS, [Term::Atom(test.names.get(var)?), Term::Var(var)]))
    });
    let bindings = Term::list(named.collect::<Vec<_>>());
    let body = Term::qualified(test.module, test.body.clone());
    let body = link::closure_of(context, &test.options, &body);
    let trial = Term::named("trial", [condition, setup, body, expectation, cleanup]);
    let args = [cases.unwrap_or(Term::Atom(sym::TRUE)), bindings, trial, Term::Var(result)];
    let verdicts = link::library_solution(context, "unit_test_verdicts", &args, 3)?;
    let runtime = &*context.runtime;
    let case = |bindings: &Term| {
        let pairs = bindings.list_items().filter(|it| !it.is_empty())?.into_iter().map(Term::args);
        let pair = |pair: &[Term]| {
            format!("{} = {}", reason_text(runtime, &pair[0]), shown(runtime, &pair[1]))
        };
        Some(pairs.map(pair).collect::<Vec<_>>().join(", "))
    };
    let outcome =
        |verdict| match (outcome_of(runtime, verdict, options.may_leave_choice), &options.fixme) {
            (UnitOutcome::Failed(_), Some(reason)) => {
                UnitOutcome::KnownFault(reason_text(runtime, reason))
            }
            (outcome, _) => outcome,
        };
    let pairs = verdicts.iter().filter_map(Term::list_items).flatten().map(Term::args);
    Ok(pairs.map(|pair| (case(&pair[0]), outcome(&pair[1]))).collect())
}

/// Runs the unit's condition and setup. Gives its cleanup, or the outcome of all its tests.
fn open(context: &mut Context, unit: &TestUnit) -> Checked<Result<Term, UnitOutcome>> {
    let options = TestOptions::read(unit.module, &unit.options, VarId(0))?;
    if let Some(reason) = &options.blocked {
        return Ok(Err(UnitOutcome::Blocked(reason_text(context.runtime, reason))));
    }
    let rest = Term::list([options.setup, options.cleanup]);
    let Some(rest) = link::first_solution(context, &rest, &options.condition)? else {
        return Ok(Err(UnitOutcome::Skipped));
    };
    let [setup, cleanup] = rest.list_items().unwrap_or_default()[..] else { return Ok(Ok(rest)) };
    let unproved = || UnitOutcome::Failed(UnitFailure::because("its unit's setup was not proved"));
    Ok(link::first_solution(context, cleanup, setup)?.ok_or_else(unproved))
}

/// Tells `report` of each result as soon as it is known.
pub fn run(
    context: &mut Context,
    plan: &Plan,
    mut report: impl FnMut(&mut Runtime, UnitTestResult),
) -> Checked<()> {
    let opened = match open(context, &plan.unit) {
        Ok(opened) => opened,
        Err(fault) => {
            Err(UnitOutcome::Failed(failure_by(context.runtime, "in its unit: ", fault)?))
        }
    };
    let mut run_all = |context: &mut Context| {
        for (test, origin) in &plan.tests {
            let outcomes = match opened.as_ref().map(|_| run_test(context, test)) {
                Ok(Ok(outcomes)) => outcomes,
                Ok(Err(fault)) => {
                    vec![(None, UnitOutcome::Failed(failure_by(context.runtime, "", fault)?))]
                }
                Err(outcome) => vec![(None, outcome.clone())],
            };
            for (case, outcome) in outcomes {
                let (name, origin) = (plan.name_of(test), *origin);
                report(context.runtime, UnitTestResult { name, case, origin, outcome });
            }
        }
        Ok(())
    };
    let result = run_all(context);
    if let Ok(cleanup) = &opened
        && let Err(fault) = link::solve_once(context, cleanup)
    {
        let message = exception_message(context.runtime, fault)?;
        context.runtime.messages.push(message);
    }
    result
}
