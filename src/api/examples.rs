//! Running the examples and the unit tests that a program declares.

use super::explanations::Extent;
use super::terms::Term;
use super::{Error, Session};
use crate::explain;
pub use crate::explain::{Shortfall, TestReport, TestResult, WrittenRule};
use crate::runtime::amounts::matches;
use crate::runtime::units;
pub use crate::runtime::units::{UnitFailure, UnitOutcome, UnitTestResult, UnitTotals};
use crate::store::Example;

impl Session {
    /// Runs every `:- example(Name, Facts, Goal)`, and explains each failure to this extent. Then
    /// it runs every test between `begin_tests` and `end_tests`.
    ///
    /// An error or a limit fails only its own test. An example leaves the program as it was, also
    /// after [`Error::Interrupted`]. The one other error is [`Error::Halt`], from a unit test.
    ///
    /// ```
    /// use tertium::explanations::Extent;
    /// use tertium::{Session, Value};
    ///
    /// let mut session = Session::new();
    /// session.consult_text(
    ///     ":- input(wage/2, number(0, inf)).
    ///      tax(P) is wage(P) * 0.15.
    ///      rich(P) :- wage(P) > 9000.
    ///      :- example(right, [wage(zoe, 420)], tax(zoe) =:= 63).
    ///      :- example(wrong, [wage(zoe, 100)], tax(zoe) =:= 16).",
    /// )?;
    /// let report = session.test(Extent::USUAL)?;
    /// let failed: Vec<_> = report.failed().collect();
    /// assert_eq!((failed.len(), failed[0].name.as_str()), (1, "wrong"));
    /// assert!(matches!(failed[0].shortfalls[0].value, Ok(Value::False)));
    /// let head = &report.unused[0].head;
    /// assert_eq!(session.show(&head.term, &head.names), "rich(P)");
    /// assert_eq!(session.value("wage(zoe, 420)")?, Value::Unknown);
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn test(&mut self, extent: Extent) -> Result<TestReport, Error> {
        self.test_only(|_| true, extent)
    }

    /// As [`Session::test`], for the tests whose names are wanted.
    pub fn test_only(
        &mut self,
        is_wanted: impl Fn(&str) -> bool,
        extent: Extent,
    ) -> Result<TestReport, Error> {
        explain::test(&mut self.solver, is_wanted, extent)
    }

    /// The names of the tests, in the order that they run. A unit's name stands before those of
    /// its tests, which are `unit:test`.
    pub fn test_names(&self) -> Vec<String> {
        let mut names: Vec<_> =
            self.solver.store().examples().map(|(it, _)| it.name.name().to_owned()).collect();
        for plan in units::plans(&self.solver.runtime) {
            names.push(Term::Atom(plan.unit.name).to_string());
            names.extend(plan.tests.iter().map(|(test, _)| plan.name_of(test)));
        }
        names
    }

    /// Removes the examples that match `example(Name, Facts, Goal)`, and says how many. None if the
    /// pattern is about clauses.
    pub(super) fn remove_examples(&mut self, pattern: &Term) -> Option<usize> {
        let (store, heap) = (&mut self.solver.runtime.store, &mut self.solver.machine);
        pattern.functor().filter(|&it| Example::is_directive(it) && !store.defines(it))?;
        let body = Term::atom("true");
        let examples = store.written_examples().map(|(example, _)| example);
        let doomed = examples.filter(|it| matches(heap, pattern, None, [&it.directive(), &body]));
        let names: Vec<_> = doomed.map(|it| it.name).collect();
        store.remove_examples(&names);
        Some(names.len())
    }
}
