//! Modules: which predicate a name means where it is written.
//!
//! A module's predicate has a name of its own ([`Symbol::in_module`]), so the logic and the machine
//! see one flat program. A head gets its name when its clause is added (`heads`). A body is resolved
//! before anything is compiled from it (`resolver`), and again whenever one of its names changes
//! meaning (`follow`). Only a goal that is not known until it runs keeps its `Module:`.
//!
//! [`Symbol::in_module`]: crate::term::Symbol

mod expressions;
mod follow;
mod heads;
pub mod imports;
mod names;
mod resolver;
mod syntax;

pub use follow::{Resolution, follow_changes, resolve_goal};
pub use heads::{Purpose, localise_declaration, place_clause};
pub use names::{Meaning, is_hook, is_open_hook, library_of};
pub use syntax::Syntax;
