//! Reports that explain a value, as plain data.
//!
//! They work on the logic's two-valued conditions over owned terms, and ask the solver through `oracle`, so a
//! query that wants no explanation pays nothing.

mod amounts;
mod bindings;
mod check;
mod dependencies;
mod examples;
mod inquiry;
mod instances;
mod interview;
mod missing;
mod modes;
mod opaque;
mod oracle;
pub mod report;
mod sentence;
mod universal;
mod why;

pub use amounts::{Amount, Amounts, Assumed, Figure, amounts, assumed, is_amount};
pub use check::{Check, ConstraintCheck, NameHints, check, conflicts};
pub use examples::{Shortfall, TestReport, TestResult, WrittenRule, test};
pub use inquiry::Named;
pub use interview::{AskedFact, Interviewer, Reply};
pub use missing::{BlankCells, FactSet, FactSets, Missing, RowBlanks, blank_cells, missing};
pub use sentence::{Paint, Sentences};
pub use why::{Basis, Explanation, Extent, Finding, Remedy, Step, Tree, why};
