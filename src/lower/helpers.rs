//! What each helper procedure is for, so that a translated program can name and explain it.

use crate::logic::SideId;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Helper {
    Waiting,
    Table,
    Connective,
    Argument,
    Counterexample,
    OpenCounterexample,
    Instance,
    Instances,
    RuleFails,
    Evidence,
    Amount,
}

/// Where a piece comes from.
#[derive(Clone, Copy)]
pub(super) struct HelperOrigin {
    pub role: Helper,
    pub owner: Option<SideId>,
    /// The tag of its clause.
    pub tag: u64,
}

impl Helper {
    /// A few words for its name, and a sentence.
    pub fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::Waiting => ("when bound", "A goal that runs once its arguments are bound"),
            Self::Table => ("tabled goal", "A goal that is in a loop or is often repeated"),
            Self::Connective => ("connective", "One side of a connective that has many copies"),
            Self::Argument => ("argument", "A goal that a built-in is given"),
            Self::Counterexample => ("counterexample", "A claim about all values fails at these"),
            Self::OpenCounterexample => {
                ("unguarded counterexample", "It may fail at a value that no guard gives")
            }
            Self::Instance => ("instance", "A claim about all values holds at these"),
            Self::Instances => ("instances", "The values at which a claim must be tried"),
            Self::RuleFails => ("rule fails", "The head does not match, or the body is refuted"),
            Self::Evidence => ("evidence", "The body of some rule is refuted"),
            Self::Amount => ("amount", "A part of an expression"),
        }
    }
}
