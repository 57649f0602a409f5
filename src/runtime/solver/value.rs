//! One answer to a query.

use crate::logic::Value;
use crate::term::{self, Operators, Symbol, Term, WriteOptions};

/// One answer to a query. Its terms are given as `writeq` prints them with the standard operators.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Answer {
    pub(crate) value: Value,
    pub(crate) is_unchecked: bool,
    /// Every answer variable, in order. One that is unbound is a `Term::Var`.
    pub(crate) bindings: Vec<(Symbol, Term)>,
    pub(crate) constraints: Vec<Term>,
    pub(crate) exact_decimals: bool,
}

impl Answer {
    /// `True`, `Both` or `Undefined`.
    pub fn value(&self) -> Value {
        self.value
    }

    /// Whether the search for a refutation of this answer did not finish, so that it may be `Both`.
    pub fn is_unchecked(&self) -> bool {
        self.is_unchecked
    }

    /// What a variable of the query stands for; none if the query has no such variable.
    pub fn get(&self, variable: &str) -> Option<String> {
        self.bindings().find(|(name, _)| *name == variable).map(|(_, text)| text)
    }

    /// Each variable of the query that does not start with `_`, in order.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, String)> {
        self.bindings.iter().map(|(name, term)| (name.name(), self.text(term)))
    }

    /// The goals that still wait on its variables, such as `dif(X,a)`.
    pub fn constraints(&self) -> impl Iterator<Item = String> {
        self.constraints.iter().map(|goal| self.text(goal))
    }

    fn text(&self, term: &Term) -> String {
        let name = |var| {
            self.bindings
                .iter()
                .find(|(_, it)| it.as_var() == Some(term::VarId(var)))
                .map(|it| it.0)
        };
        let variable_names: Vec<_> = (0..term.var_limit()).map(name).collect();
        let options = WriteOptions {
            variable_names: &variable_names,
            exact_decimals: self.exact_decimals,
            ..WriteOptions::WRITEQ
        };
        term::write(term, &Operators::standard().for_showing(term), &options)
    }
}
