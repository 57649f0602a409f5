//! ISO's errors, and the other ways in which a run ends early.

use super::Stored;
use crate::term::{Functor, Term, VarId, sym};

pub type Checked<T> = Result<T, Exception>;

/// The formal part of an ISO error. `.into()` or `?` makes it an [`Exception`].
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    Instantiation,
    Uninstantiation(Term),
    Type(&'static str, Term),
    Domain(&'static str, Term),
    Existence(&'static str, Term),
    /// The action, the kind of thing, and the thing.
    Permission(&'static str, &'static str, Term),
    Representation(&'static str),
    Evaluation(&'static str),
    Resource(&'static str),
    Syntax(Term),
    /// Any other formal term.
    Other(Term),
}

impl Error {
    pub const fn memory() -> Self {
        Self::Resource("memory")
    }

    pub fn formal(self) -> Term {
        let atom = Term::atom;
        match self {
            Self::Instantiation => atom("instantiation_error"),
            Self::Uninstantiation(culprit) => Term::named("uninstantiation_error", [culprit]),
            Self::Type(kind, culprit) => Term::named("type_error", [atom(kind), culprit]),
            Self::Domain(kind, culprit) => Term::named("domain_error", [atom(kind), culprit]),
            Self::Existence(kind, culprit) => Term::named("existence_error", [atom(kind), culprit]),
            Self::Permission(action, kind, culprit) => {
                Term::named("permission_error", [atom(action), atom(kind), culprit])
            }
            Self::Representation(limit) => Term::named("representation_error", [atom(limit)]),
            Self::Evaluation(fault) => Term::named("evaluation_error", [atom(fault)]),
            Self::Resource(resource) => Term::named("resource_error", [atom(resource)]),
            Self::Syntax(detail) => Term::named("syntax_error", [detail]),
            Self::Other(formal) => formal,
        }
    }
}

/// Why a goal neither succeeded nor failed. `catch/3` sees only a `Ball`.
#[derive(Clone, Debug)]
pub enum Exception {
    Ball(Box<Ball>),
    Halt(i32),
    Interrupted,
    StepLimit,
    TimeLimit,
    /// The solver cannot tell, for this reason.
    Undecided(Box<Term>),
}

/// A thrown term, and where it came from.
#[derive(Clone, Debug)]
pub struct Ball {
    /// When a built-in raises `error(Formal, _)`, the machine fills in `context(Name/Arity, _)`.
    pub term: Term,
    /// The built-in or primitive that raised it; none for `throw/1`.
    pub culprit: Option<Functor>,
    /// The tags of the clause that was running and of a few of its callers, innermost first.
    pub clauses: Vec<u64>,
    /// The term with the attributes of its variables, if they have any.
    pub attributed: Option<Stored>,
}

impl Exception {
    pub fn ball(term: Term) -> Self {
        Self::Ball(Box::new(Ball { term, culprit: None, clauses: Vec::new(), attributed: None }))
    }

    pub fn undecided(reason: Term) -> Self {
        Self::Undecided(Box::new(reason))
    }

    /// Names the predicate that raised this, unless one is named already.
    pub fn raised_by(mut self, culprit: Functor) -> Self {
        if let Self::Ball(ball) = &mut self
            && ball.culprit.is_none()
            && ball.clauses.is_empty()
        {
            ball.culprit = Some(culprit);
            if let Some((sym::ERROR, [formal, unset @ Term::Var(_)])) = ball.term.parts() {
                let context = Term::named("context", [Term::indicator(culprit), unset.clone()]);
                ball.term = Term::new(sym::ERROR, [formal.clone(), context]);
            }
        }
        self
    }
}

impl From<Error> for Exception {
    #[cold]
    fn from(error: Error) -> Self {
        let formal = error.formal();
        let context = Term::Var(VarId(formal.var_limit()));
        Self::ball(Term::new(sym::ERROR, [formal, context]))
    }
}
