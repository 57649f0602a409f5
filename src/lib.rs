//! Tertium: a Prolog in which a goal is true, false or unknown.
//!
//! A [`Session`] holds a program. It gives a goal's [`Value`], its answers one at a time, and the
//! reasons for them.
//!
//! ```
//! use tertium::{Session, Value};
//!
//! let mut session = Session::new();
//! session.consult_text(
//!     ":- semantics(rulebook).
//!      :- world(functional, wage/2).
//!      benefit(P) :- wage(P, W), W < 500.
//!      wage(ann, 420).",
//! )?;
//! assert_eq!(session.value("benefit(bo)")?, Value::Unknown);
//! session.add("wage(bo, 900).")?;
//! assert_eq!(session.value("benefit(bo)")?, Value::False);
//!
//! let first = session.query("benefit(Who)")?.next().transpose()?;
//! assert_eq!(first.and_then(|answer| answer.get("Who")).as_deref(), Some("ann"));
//! # Ok::<(), tertium::Error>(())
//! ```

#![warn(missing_docs)]

mod api;
mod builtins;
mod data;
mod explain;
mod fd;
mod logic;
mod lower;
mod machine;
mod model;
mod read;
mod runtime;
mod sat;
mod store;
mod term;
mod toplevel;

pub use api::*;
#[doc(hidden)]
pub use toplevel::run_command_line;

#[cfg(doctest)]
#[doc = include_str!("../docs/api.md")]
struct ManualExamples;
