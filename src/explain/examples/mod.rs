//! `:test`: runs each example with its facts supposed, and explains those that fail.

mod conjuncts;
mod facts;
mod report;
mod units;

use rustc_hash::FxHashSet;

pub use self::report::{Shortfall, TestReport, TestResult, WrittenRule};
use super::inquiry::Functors;
use super::oracle::soft;
use super::why::RuleUsage;
use super::{Extent, Named, assumed, why};
use crate::runtime::solver::{Error, Solver, Value};
use crate::store::{Clause, Example, Origin};
use crate::term::{Functor, Term};

/// Runs the examples and the unit tests that are wanted. Only Ctrl-C stops it, or a unit test that
/// halts. No example changes the program.
pub fn test(
    solver: &mut Solver,
    is_wanted: impl Fn(&str) -> bool,
    extent: Extent,
) -> Result<TestReport, Error> {
    let examples = solver.store().examples().filter(|(it, _)| is_wanted(it.name.name()));
    let examples: Vec<_> = examples.collect();
    let (mut usage, mut results) = (RuleUsage::of(solver.store()), Vec::new());
    for (example, origin) in &examples {
        // The time limit is each search's own.
        solver.watch().report("running the examples", results.len(), examples.len())?;
        results.push(Trial::begin(solver, extent).run(example, *origin, &mut usage)?);
    }
    let unit_tests = units::test(solver, is_wanted)?;
    let written = |rule: &Clause| {
        let [head, _] = rule.written();
        let term = head.args().first().filter(|_| rule.is_amount).unwrap_or(&head).clone();
        WrittenRule { head: Named { term, names: rule.names.clone() }, origin: rule.origin }
    };
    let unused = usage.unused().map(written).collect();
    let untraced = usage.untraced().map(written).collect();
    Ok(TestReport { results, unit_tests, rule_count: usage.rule_count(), unused, untraced })
}

/// The run of one example. However that ends, dropping this takes back all that it supposed.
struct Trial<'s> {
    solver: &'s mut Solver,
    supposed_before: usize,
    extent: Extent,
}

impl Drop for Trial<'_> {
    fn drop(&mut self) {
        self.solver.store_mut().withdraw_to(self.supposed_before);
        self.solver.runtime.unseal();
        self.solver.take_notes(0);
    }
}

/// Ctrl-C ends the whole run. Anything else, `halt` included, is one example's own failure.
fn unless_interrupted<T>(result: Result<T, Error>) -> Result<Result<T, Error>, Error> {
    match result {
        Err(Error::Interrupted) => Err(Error::Interrupted),
        other => Ok(other),
    }
}

impl<'s> Trial<'s> {
    fn begin(solver: &'s mut Solver, extent: Extent) -> Self {
        solver.runtime.seal();
        Self { supposed_before: solver.store().supposed(), solver, extent }
    }

    fn run(
        &mut self,
        example: &Example,
        origin: Origin,
        usage: &mut RuleUsage,
    ) -> Result<TestResult, Error> {
        let (name, (shortfalls, assumed, unread)) =
            (example.name.name().to_owned(), Default::default());
        let mut result =
            TestResult { name, origin, value: Ok(Value::Unknown), shortfalls, assumed, unread };
        let goal = self.goal_of(example);
        let defined: FxHashSet<Functor> = self.solver.store().functors().collect();
        let facts = match facts::suppose(self.solver, &example.facts, origin) {
            Ok(facts) => facts,
            Err(fault) => {
                let error = in_example(self.solver.error(fault.into()), example, origin);
                return Ok(TestResult { value: Err(error), ..result });
            }
        };
        let new = facts.iter().map(Clause::functor).filter(|it| !defined.contains(it));
        result.unread = self.unread(new.collect(), &goal);
        let value = self.value(&goal).and_then(|value| {
            result.assumed = self::assumed(self.solver)?;
            Ok(value)
        });
        result.value = unless_interrupted(value)?.map_err(|it| in_example(it, example, origin));
        let Ok(value) = result.value else {
            usage.note_unexplained(self.solver, &goal);
            return Ok(result);
        };
        if value == Value::True {
            usage.note(self.solver, &goal, value)?;
        } else {
            result.shortfalls = self.shortfalls(example, value, usage)?;
        }
        Ok(result)
    }

    fn goal_of(&mut self, example: &Example) -> Named {
        self.solver.resolved(&conjuncts::unshown(&example.goal, &example.names))
    }

    fn value(&mut self, goal: &Named) -> Result<Value, Error> {
        self.solver.query_term(&goal.term, &goal.names).verdict()
    }

    fn has_effects(&mut self, goal: &Named) -> bool {
        let formula = self.solver.query_formula(&goal.term, &goal.names);
        self.solver.logic().traits(&formula).has_effects
    }

    /// Those of these predicates that neither the goal nor any rule can call.
    fn unread(&mut self, mut new: Functors, goal: &Named) -> Vec<Functor> {
        if new.is_empty() {
            return Vec::new();
        }
        let store = self.solver.store();
        let rules = store.functors().flat_map(|it| store.rules(it)).map(|(_, rule)| rule.body);
        // By name, since a closure or a function has fewer arguments than its predicate.
        for body in rules.chain([goal.term.clone()]) {
            for mentioned in body.subterms().filter_map(Term::functor) {
                new.retain(|it| it.name != mentioned.name || it.arity < mentioned.arity);
            }
        }
        new.into_iter().collect()
    }

    /// The parts that are not true of a goal that has this value.
    fn shortfalls(
        &mut self,
        example: &Example,
        value: Value,
        usage: &mut RuleUsage,
    ) -> Result<Vec<Shortfall>, Error> {
        let whole = self.goal_of(example);
        let mut found = Vec::new();
        for term in conjuncts::independent_parts(self.solver, &whole) {
            let part = Named { term, names: whole.names.clone() };
            if self.has_effects(&part) {
                usage.note_unexplained(self.solver, &part);
                continue;
            }
            let value = unless_interrupted(self.value(&part))?;
            match value {
                Ok(value) => usage.note(self.solver, &part, value)?,
                Err(_) => usage.note_unexplained(self.solver, &part),
            }
            if !matches!(value, Ok(Value::True)) {
                found.push(self.shortfall(&part, example, value)?);
            }
        }
        // A cut may fail the whole though each part holds, and a side effect is not run again.
        if found.is_empty() || self.has_effects(&whole) && !accounts_for(&found, value) {
            found.push(self.shortfall(&whole, example, Ok(value))?);
        }
        Ok(found)
    }

    fn shortfall(
        &mut self,
        part: &Named,
        example: &Example,
        value: Result<Value, Error>,
    ) -> Result<Shortfall, Error> {
        let mut explanation = None;
        if value.is_ok() && !self.has_effects(part) {
            explanation = soft(why(self.solver, part, self.extent))?;
            explanation.iter_mut().for_each(conjuncts::restore_names);
        }
        let goal = Named { term: part.term.clone(), names: example.names.clone() };
        Ok(Shortfall { goal, value, explanation })
    }
}

fn accounts_for(shortfalls: &[Shortfall], value: Value) -> bool {
    shortfalls.iter().any(|it| it.value.as_ref().is_ok_and(|own| *own == value))
}

/// The error with the example's name and place.
fn in_example(mut error: Error, example: &Example, origin: Origin) -> Error {
    if let Error::Raised { message, .. } = &mut error {
        message.trace.push(format!("in the example {} ({origin})", Term::Atom(example.name)));
    }
    error
}
