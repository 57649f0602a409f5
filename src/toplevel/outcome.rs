//! How a line can end, and the exit status that follows from it.

use std::io;

use super::command::Misuse;
use crate::api;

/// The exit status so far. A later variant outranks an earlier one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug, Default)]
pub enum ExitStatus {
    #[default]
    Success,
    /// A `-g` goal was not proved, `:check` found a conflict, or an example failed.
    Negative,
    Undecided,
    Error,
}

impl ExitStatus {
    pub fn code(self) -> u8 {
        match self {
            Self::Success => 0,
            Self::Negative => 1,
            Self::Error => 2,
            Self::Undecided => 3,
        }
    }
}

/// Why a line gave no result.
#[derive(Debug, thiserror::Error)]
pub enum LineError {
    #[error(transparent)]
    Session(#[from] api::Error),
    #[error(transparent)]
    Misuse(#[from] Misuse),
    /// A command cannot do what it was asked. The text says why, and what to do instead.
    #[error("{0}")]
    Refused(String),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("this is a bug in Tertium. :save your program, and start again")]
    Internal,
}

pub fn refuse<T>(text: impl Into<String>) -> Result<T, LineError> {
    Err(LineError::Refused(text.into()))
}

impl LineError {
    pub fn status(&self) -> ExitStatus {
        match self {
            Self::Session(api::Error::Undecided(_) | api::Error::Interrupted) => {
                ExitStatus::Undecided
            }
            _ => ExitStatus::Error,
        }
    }
}
