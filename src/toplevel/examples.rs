//! `:test`.

use serde_json::Value as Json;

use super::amounts::{assumptions_text, blanks_json};
use super::command::{Argument, Command, command, nearest};
use super::driver::{TopLevel, failure_fields};
use super::explain::{explanation_fields, paint};
use super::outcome::{ExitStatus, LineError, refuse};
use super::view::{CsvTable, Fields, OutputFormat, ReportView, Viewed, cell, fields, list};
use super::{style, unit_tests};
use crate::api::examples::{Shortfall, TestReport, TestResult, WrittenRule};
use crate::api::explanations::{Basis, Extent};
use crate::api::terms::{Named, Term, VarNames};
use crate::api::{Error, Preset, Session, Value};

const RULES_LISTED: usize = 20;

const HOW_TO_WRITE: &str = "\
The program has no examples. Write one with a name, its own facts, and a goal
that should be true:

    :- example(low_wage, [wage(zoe, 420)], (benefit(zoe), tax(zoe) =:= 63)).";

pub const COMMANDS: &[Command] = &[command(
    ("test", Argument::OptionalGoal, "[--all] [NAME]"),
    "run the examples and unit tests, and name unused rules",
    "\
An example's facts hold for it alone, and replace stored values of the same
keys. One may pin an amount, as in yearly(zoe) is 6000. The example passes when
its goal is true, so write ~G to expect false and ?G to expect unknown. A
failure shows each conjunct that is not true, and why; --all leaves nothing
folded or unlisted. The exit status is 1 after a failure.

A rule is used when it is a step in the explanation of an example's goal: it
proves something, gives an amount, leaves something unknown, or is why something
fails. A clause that is passed over for another is not used.

    :- example(low_wage, [wage(zoe, 420)], (benefit(zoe), tax(zoe) =:= 63)).
    :test
    :test low_wage

The tests between begin_tests and end_tests run too, as run_tests/0 runs them.
NAME may be a unit, or unit:test.",
    run,
)];

struct TestView {
    report: TestReport,
    /// Whether every test was run. Only then does it matter which rules were not used.
    is_whole: bool,
    rules_listed: usize,
}

fn run(top: &mut TopLevel, argument: &str) -> Viewed {
    let flags = super::flags::CommandFlags::of(argument, &["--all"])?;
    let shows_all = flags.has("--all") || top.format == OutputFormat::Json;
    let (extent, rules_listed) =
        if shows_all { (Extent::WHOLE, usize::MAX) } else { (Extent::USUAL, RULES_LISTED) };
    let only = Some(flags.rest.trim()).filter(|it| !it.is_empty());
    let only = only.map(|text| known_name(&top.session, text)).transpose()?;
    let report = top.session.test_only(|name| only.as_ref().is_none_or(|it| it == name), extent)?;
    for result in &report.results {
        for predicate in &result.unread {
            let (name, origin) = (shown_name(&top.session, &result.name), result.origin);
            top.screen.warn(format!(
                "the example {name} ({origin}) gives a fact of {predicate}, which no rule mentions"
            ));
        }
    }
    Ok(Box::new(TestView { report, is_whole: only.is_none(), rules_listed }))
}

/// The name as it was typed, with its quotes or without.
fn known_name(session: &Session, text: &str) -> Result<String, LineError> {
    let names = session.test_names();
    let name = match session.read(text).map(|it| it.term) {
        Ok(Term::Atom(name)) => name.name(),
        _ => text,
    };
    if let Some(known) = names.iter().find(|it| *it == name || *it == text) {
        return Ok(known.clone());
    }
    let advice = match nearest(name, names.iter().map(String::as_str)) {
        Some(near) => format!("Did you mean {}?", shown_name(session, near)),
        None if names.is_empty() => ":help test says how to write one.".to_owned(),
        None => ":test runs them all, and :list shows them.".to_owned(),
    };
    refuse(format!("there is no example {text}. {advice}"))
}

fn shown_name(session: &Session, name: &str) -> String {
    session.show(&Term::atom(name), &VarNames::default())
}

fn shown(session: &Session, Named { term, names }: &Named) -> String {
    session.show(term, names)
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("  {line}\n")).collect()
}

fn error_text(error: &Error) -> String {
    match error {
        Error::Undecided(_) => format!("{}: {}.", style::undecided(), error.headline()),
        _ => format!("{} {error}", style::in_colour_of(Value::False, "error:")),
    }
}

fn shortfall_text(
    session: &Session,
    Shortfall { goal, value, explanation, .. }: &Shortfall,
) -> String {
    let goal = shown(session, goal);
    let mut text = match value {
        Ok(value) => format!("{goal} is {}.\n", style::value(*value)),
        Err(error) => format!("{goal} has no value.\n{}\n", error_text(error)),
    };
    if let Some(why) = explanation {
        let (sentences, trees) =
            (session.sentences(), [&why.proof, &why.refutation, &why.obstacle]);
        text.extend(trees.into_iter().flatten().map(|tree| sentences.tree(tree, &paint)));
        text.extend(why.remedy.as_ref().map(ToString::to_string));
    }
    text
}

/// Nothing for a pass that assumed nothing.
fn result_text(session: &Session, result: &TestResult) -> Option<String> {
    let mut details = match &result.value {
        Ok(_) => result.shortfalls.iter().map(|it| shortfall_text(session, it)).collect(),
        Err(error) => error_text(error) + "\n",
    };
    details.extend(assumptions_text(session, &result.assumed));
    let outcome = match result.has_passed() {
        true if details.is_empty() => return None,
        true => style::in_colour_of(Value::True, "passed"),
        false => style::in_colour_of(Value::False, "failed"),
    };
    let (name, place) = (shown_name(session, &result.name), format!("[{}]", result.origin));
    let (name, place) = (style::heading(&name), style::aside(&place));
    Some(format!("{name} {outcome}.  {place}\n{}\n", indented(&details)))
}

impl TestView {
    fn has_folds(&self) -> bool {
        let shortfalls = self.report.results.iter().flat_map(|it| &it.shortfalls);
        let trees = shortfalls.flat_map(|it| &it.explanation);
        let trees = trees.flat_map(|it| [&it.proof, &it.refutation, &it.obstacle]).flatten();
        self.rules_listed == RULES_LISTED
            && trees.flatten().any(|step| matches!(step.basis, Basis::Folded | Basis::More(_)))
    }

    fn rules_text(&self, session: &Session, rules: &[WrittenRule]) -> String {
        let line = |rule: &WrittenRule| {
            let place = style::aside(&format!("[{}]", rule.origin));
            format!("  {}  {place}\n", shown(session, &rule.head))
        };
        let mut text: String = rules.iter().take(self.rules_listed).map(line).collect();
        if rules.len() > self.rules_listed {
            let more = rules.len() - self.rules_listed;
            text += &format!("  and {more} more: :test --all lists them.\n");
        }
        text
    }

    fn usage_text(&self, session: &Session) -> String {
        let TestReport { rule_count, unused, untraced, .. } = &self.report;
        let (mut text, all) = (String::new(), style::counted(*rule_count, "rule"));
        if !unused.is_empty() {
            text += &format!("No example used {} of the {all}:\n", unused.len());
            text += &self.rules_text(session, unused);
        }
        if !untraced.is_empty() {
            let some = style::counted(untraced.len(), "rule");
            text += &format!("{some} may have been used where :why cannot look, as in findall:\n");
            text += &self.rules_text(session, untraced);
        }
        if text.is_empty() && *rule_count > 0 { "Every rule was used.\n".to_owned() } else { text }
    }
}

/// `value`, with `error` or `reason` as a query's reply has them.
fn value_fields(value: &Result<Value, Error>) -> Fields {
    match value {
        Ok(value) => fields! { "value" => value.to_string() },
        Err(halt @ Error::Halt(_)) => {
            let error = fields! { "term" => "halt", "message" => halt.to_string() };
            fields! { "value" => "error", "error" => error }
        }
        Err(error) => failure_fields(&error.clone().into()),
    }
}

fn result_json(session: &Session, result: &TestResult) -> Fields {
    let conjunct = |it: &Shortfall| {
        let mut own = fields! { "goal" => session.writeq_with(&it.goal.term, &it.goal.names) };
        own.extend(it.explanation.iter().flat_map(|why| explanation_fields(session, why)));
        own.extend(value_fields(&it.value));
        own
    };
    let mut own = fields! {
        "name" => result.name.as_str(),
        "source" => result.origin.to_string(),
        "passed" => result.has_passed(),
    };
    own.extend(value_fields(&result.value));
    own.extend(fields! {
        "conjuncts" => list(result.shortfalls.iter().map(conjunct)),
        "assumes" => blanks_json(session, result.assumed.iter().map(|it| &it.blank)),
    });
    own
}

impl ReportView for TestView {
    fn text(&self, session: &Session) -> String {
        let TestReport { results, unit_tests, .. } = &self.report;
        if results.is_empty() && !unit_tests.is_empty() {
            return unit_tests::text(unit_tests);
        } else if results.is_empty() && session.preset() == Preset::Prolog {
            return "There are no unit tests, and no examples under the prolog preset.".to_owned();
        } else if results.is_empty() {
            return HOW_TO_WRITE.to_owned();
        }
        let mut text: String = results.iter().filter_map(|it| result_text(session, it)).collect();
        if self.has_folds() {
            text += &format!("{}\n", style::aside("To open what is folded, use :test --all."));
        }
        let (passed, failed) = (self.report.passed().count(), self.report.failed().count());
        let colour = if failed == 0 { Value::True } else { Value::False };
        let counts = style::in_colour_of(colour, &format!("{passed} passed, {failed} failed"));
        text += &format!("{}: {counts}.\n", style::counted(results.len(), "example"));
        text.extend(self.is_whole.then(|| self.usage_text(session)));
        if unit_tests.is_empty() { text } else { text + "\n" + &unit_tests::text(unit_tests) }
    }

    fn json(&self, session: &Session) -> Fields {
        let rules = |rules: &[WrittenRule]| {
            let rule = |WrittenRule { head, origin, .. }: &WrittenRule| {
                let head = session.writeq_with(&head.term, &head.names);
                fields! { "head" => head, "source" => origin.to_string() }
            };
            if self.is_whole { list(rules.iter().map(rule)) } else { Json::Null }
        };
        let units = || self.report.unit_tests.iter();
        let passed = self.report.passed().map(|it| it.name.clone());
        let failed = self.report.failed().map(|it| it.name.clone());
        fields! {
            "passed" => list(passed.chain(units().filter(|it| it.has_passed()).map(|it| it.title()))),
            "failed" => list(failed.chain(units().filter(|it| it.has_failed()).map(|it| it.title()))),
            "unit_tests" => list(units().map(unit_tests::json)),
            "tests" => list(self.report.results.iter().map(|it| result_json(session, it))),
            "unused" => rules(&self.report.unused),
            "untraced" => rules(&self.report.untraced),
        }
    }

    fn table<'a>(&'a self, session: &'a Session) -> Option<CsvTable<'a>> {
        let rows = self.report.results.iter().map(|result| {
            let (value, faults) = match &result.value {
                Ok(value) => {
                    let goals = result.shortfalls.iter().map(|it| shown(session, &it.goal));
                    (value.to_string(), goals.collect())
                }
                Err(error @ Error::Undecided(_)) => ("undecided".into(), vec![error.headline()]),
                Err(error) => ("error".into(), vec![error.headline()]),
            };
            let blanks =
                result.assumed.iter().map(|it| session.show(&it.blank, &VarNames::default()));
            let outcome = if result.has_passed() { "passed" } else { "failed" };
            vec![
                cell(&result.name),
                cell(result.origin),
                cell(outcome),
                cell(value),
                cell(faults.join("; ")),
                cell(blanks.collect::<Vec<_>>().join("; ")),
            ]
        });
        let rows = rows.chain(self.report.unit_tests.iter().map(unit_tests::row));
        Some(CsvTable::new(["name", "source", "result", "value", "fault", "assumes"], rows))
    }

    fn status(&self) -> ExitStatus {
        let has_failed = self.report.failed().next().is_some()
            || self.report.unit_tests.iter().any(|it| it.has_failed());
        if has_failed { ExitStatus::Negative } else { ExitStatus::Success }
    }
}
