//! Arithmetic: the evaluable functors, and the evaluation of terms.

mod apply;
mod evaluate;
mod float;
mod fraction;
mod integer;
mod power;
mod rounding;

pub use apply::QUICK_BITS;
pub(super) use fraction::Fraction;
pub use power::MAX_INTEGER_BITS;

use super::{Checked, Error};
pub use crate::term::{Number, Operation};

#[cold]
fn fault<T>(kind: &'static str) -> Checked<T> {
    Err(Error::Evaluation(kind).into())
}
