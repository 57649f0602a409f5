//! What the system has to tell its user, as data: errors, warnings and notes, and their wording.

mod amounts;
mod exceptions;
mod limits;
mod message;
mod wording;

pub use exceptions::{ball_message, error_message, exception_message, show, syntax_message};
pub use message::{Location, Message, Messages, Severity};
pub use wording::{formal, term_message};
