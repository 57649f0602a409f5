//! Constraints over the integers: domains, propagators, and the queue that runs them.
//!
//! The design is the usual one of Schulte and Stuckey, "Efficient Constraint Propagation Engines".
//! All that lasts is in ordinary terms on the heap, so backtracking, garbage collection and copying
//! need to know nothing of it. A [`Network`] lives for one call of a built-in: it posts or narrows,
//! and then runs propagators until none has more to do. The search is in `stdlib/clpfd/`.

mod domain;
mod expression;
mod gaps;
mod int;
mod network;
mod post;
mod propagator;
mod propagators;
mod residual;
mod sum;
mod variables;
mod watchers;

pub use domain::Domain;
pub use int::Int;
pub use network::{Narrowed, Network};
pub use propagator::Kind;
