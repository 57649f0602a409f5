//! How unit tests ended, as plain data.

use std::fmt;

use crate::store::Origin;

/// One run of a test between `begin_tests` and `end_tests`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct UnitTestResult {
    /// `unit:test`.
    pub name: String,
    /// The solution of its `forall` option that this run was for.
    pub case: Option<String>,
    /// Where it stands.
    pub origin: Origin,
    /// How it ended.
    pub outcome: UnitOutcome,
}

/// How a unit test ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum UnitOutcome {
    /// It did what its options expect.
    Passed,
    /// The same, but its body left a choice point and it is not marked `nondet`.
    LeftChoice,
    /// Its `condition` was not proved, so it did not run.
    Skipped,
    /// It is marked `blocked`, for this reason, and did not run.
    Blocked(String),
    /// It is marked `fixme`, for this reason, and fails as is known.
    KnownFault(String),
    /// It did something else.
    Failed(UnitFailure),
}

/// Why a unit test failed. `Display` gives all of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct UnitFailure {
    /// In words.
    pub reason: String,
    /// What its options expect, where that is a term.
    pub expected: Option<String>,
    /// What there was in its place.
    pub found: Option<String>,
}

/// How many unit tests ended in each way. `Display` says it in words.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct UnitTotals {
    /// With or without a choice point.
    pub passed: usize,
    /// Not counting known faults.
    pub failed: usize,
    /// Skipped or blocked.
    pub not_run: usize,
    /// Marked `fixme`, and failing.
    pub known_faults: usize,
}

impl UnitTestResult {
    /// Whether it ran and passed.
    pub fn has_passed(&self) -> bool {
        matches!(self.outcome, UnitOutcome::Passed | UnitOutcome::LeftChoice)
    }

    /// Whether it failed, and is not marked `fixme`.
    pub fn has_failed(&self) -> bool {
        matches!(self.outcome, UnitOutcome::Failed(_))
    }

    /// Its name, with its case.
    pub fn title(&self) -> String {
        self.case.as_ref().map_or(self.name.clone(), |case| format!("{} for {case}", self.name))
    }
}

impl UnitFailure {
    pub(super) fn because(reason: impl Into<String>) -> Self {
        Self { reason: reason.into(), expected: None, found: None }
    }
}

impl fmt::Display for UnitFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)?;
        self.expected.iter().try_for_each(|term| write!(f, "\n  expected: {term}"))?;
        self.found.iter().try_for_each(|term| write!(f, "\n  found:    {term}"))
    }
}

impl UnitTotals {
    /// The totals of these results.
    pub fn of(results: &[UnitTestResult]) -> Self {
        let mut totals = Self::default();
        for result in results {
            *match result.outcome {
                UnitOutcome::Passed | UnitOutcome::LeftChoice => &mut totals.passed,
                UnitOutcome::Skipped | UnitOutcome::Blocked(_) => &mut totals.not_run,
                UnitOutcome::KnownFault(_) => &mut totals.known_faults,
                UnitOutcome::Failed(_) => &mut totals.failed,
            } += 1;
        }
        totals
    }
}

impl fmt::Display for UnitTotals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} passed, {} failed", self.passed, self.failed)?;
        let others = [(self.not_run, "not run"), (self.known_faults, "marked fixme")];
        others
            .iter()
            .filter(|it| it.0 > 0)
            .try_for_each(|(count, what)| write!(f, ", {count} {what}"))
    }
}
