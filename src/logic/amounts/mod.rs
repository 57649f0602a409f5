//! What an amount means: expressions, the ranges that they give, and where those may travel.
//!
//! `reading` makes an `expression` of arithmetic that goes beyond ISO's. Its value is a `range`,
//! on which `arithmetic`, `dates`, `scales` and `members` say what each function does. `flow` finds
//! the variables that may stand for a range, and `wariness` keeps every other goal from taking one
//! for a value. `domains` says what an unbound key ranges over, and `coverage` whether some clause
//! is sure to apply.
//!
//! The invariant: a side of a goal that holds with a range in it holds for every value in that range.

mod arithmetic;
mod coverage;
mod dates;
mod domains;
mod expression;
mod fault;
mod flow;
mod interval;
mod members;
mod range;
mod reading;
mod scales;
mod wariness;
mod wording;

pub use arithmetic::{Calculator, Comparator, Function, rounding_in_iso};
pub use dates::{date_at, day_number};
pub use domains::{KeyPart, Passing, Place};
pub use expression::{Arithmetic, Expression, Form, Gathering, Members, Relation};
pub use fault::AmountFault;
pub use flow::Flow;
pub use interval::{End, Interval};
pub use members::{Applying, Membership, clause_value, gathered};
pub use range::{Range, has_range};
pub(super) use reading::Visibility;
pub use scales::scale_in_iso;
pub use wariness::{Caller, Wariness, assumes_absence, is_monotonic};
pub use wording::{with_decimals_shown, with_ranges_shown};
