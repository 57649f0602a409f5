//! What a run of the tests found, as plain data.

use crate::explain::{Assumed, Explanation, Named};
use crate::runtime::solver::{Error, Value};
use crate::runtime::units::UnitTestResult;
use crate::store::Origin;
use crate::term::Functor;

/// The results of a program's tests, and the rules that they leave untested.
#[derive(Debug)]
#[non_exhaustive]
pub struct TestReport {
    /// The examples, in the order that they are declared.
    pub results: Vec<TestResult>,
    /// The tests between `begin_tests` and `end_tests`, one for each case of a `forall` option.
    pub unit_tests: Vec<UnitTestResult>,
    /// How many rules the program has. Each clause of an amount is one, and a fact is none.
    pub rule_count: usize,
    /// The rules that no test used. A rule is used when it is a step in the explanation of a test's
    /// goal: it proves something, gives an amount, leaves something unknown, or is why something
    /// fails. A clause that was passed over for another is not used.
    pub unused: Vec<WrittenRule>,
    /// The rules of which that cannot be told, since a test reaches them only where an explanation
    /// does not look: inside `findall/3`, say, or in a goal with a side effect or an error.
    pub untraced: Vec<WrittenRule>,
}

/// How one test ended.
#[derive(Debug)]
#[non_exhaustive]
pub struct TestResult {
    /// No other test has it.
    pub name: String,
    /// Where it is declared.
    pub origin: Origin,
    /// The value of its goal, or why that has none.
    pub value: Result<Value, Error>,
    /// If the goal has another value than true, the parts of it that are not true.
    pub shortfalls: Vec<Shortfall>,
    /// The blanks that the value rests on.
    pub assumed: Vec<Assumed>,
    /// The predicates of its facts that the program does not mention, which are probably slips.
    pub unread: Vec<Functor>,
}

/// A conjunct that is not true, with any others that share its variables.
#[derive(Debug)]
#[non_exhaustive]
pub struct Shortfall {
    /// As the test has it.
    pub goal: Named,
    /// Its value, or why it has none.
    pub value: Result<Value, Error>,
    /// None where it has a side effect, which is not run again, or cannot be explained.
    pub explanation: Option<Explanation>,
}

/// One clause of the program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WrittenRule {
    /// What stands before its `:-`. For an amount, what stands before its `is`.
    pub head: Named,
    /// Where it stands.
    pub origin: Origin,
}

impl TestResult {
    /// Whether its goal is true.
    pub fn has_passed(&self) -> bool {
        matches!(self.value, Ok(Value::True))
    }
}

impl TestReport {
    /// The tests whose goal is true.
    pub fn passed(&self) -> impl Iterator<Item = &TestResult> {
        self.results.iter().filter(|it| it.has_passed())
    }

    /// All the others.
    pub fn failed(&self) -> impl Iterator<Item = &TestResult> {
        self.results.iter().filter(|it| !it.has_passed())
    }
}
