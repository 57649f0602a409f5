//! Consulting: from files and text to the store, with directives, declarations and grammar rules.

mod adding;
mod answer_sets;
mod arrow_facts;
mod conditions;
mod constraints;
pub mod declare;
mod directives;
mod examples;
pub mod expand;
pub mod files;
mod inputs;
mod load;
mod loader;
mod look_ahead;
pub mod paths;
mod rulebook_warnings;
mod settle;
mod sharing;
mod tables;
pub mod values;

pub use directives::run_main;
pub use files::{Reload, consult_file, identity, reload};
pub use inputs::is_declaration;
pub use load::{Fault, add_typed, consult_text};
pub use loader::Loader;
pub use rulebook_warnings::warn_of_query;
pub use settle::settle;
