//! Test units in the manner of SWI-Prolog's plunit: reading them, running them, and the results.

mod options;
mod reading;
mod results;
mod running;

pub use reading::{add_test, begin, end, is_test};
pub use results::{UnitFailure, UnitOutcome, UnitTestResult, UnitTotals};
pub use running::{Plan, plans, run};
