//! Why a report on a program's models could not be made.

use super::ground::SIZE_LIMIT;
use crate::runtime::solver;

const OTHER_NEGATION: &str = "\nThree of the papers write ¬ for Tertium's ~. Write ~ for Delahaye and \
     Thibau's negation, and :- semantics(fitting). for Fitting's programs.";

#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Solver(#[from] solver::Error),
    #[error(
        "the consequence operator is not monotonic: {cause}, in\n    {clause}\n\
         Only closed predicates that depend on closed ones alone are held fixed. \
         :model shows the values of any program.{}",
        if cause.starts_with('¬') { OTHER_NEGATION } else { "" }
    )]
    NotMonotonic { cause: String, clause: String },
    #[error("cannot ground {cause}, in\n    {clause}")]
    NotLogical { cause: &'static str, clause: String },
    #[error(
        "the ground program would pass the limit of {SIZE_LIMIT} atoms and instances: \
         {size} come from\n    {culprit}\n\
         Guard its variables with closed predicates, or use fewer constants."
    )]
    TooLarge { size: String, culprit: String },
    #[error(
        "{variable} would have to range over infinitely many values, in\n    {clause}\n\
         Bind it first with a goal that lists them"
    )]
    Unbounded { variable: String, clause: String },
    #[error("{0}")]
    Refused(String),
    /// The ground program has no end, or a part of it is not known. The text says which part.
    #[error("{0}")]
    Undecided(String),
}

impl Error {
    /// Whether it ends the report, whatever was being looked for.
    pub fn is_stop(&self) -> bool {
        matches!(self, Self::Solver(solver::Error::Interrupted | solver::Error::Halt(_)))
    }
}
