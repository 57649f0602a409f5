//! The whole meaning of a program: its model, stages and fixpoints, and its other forms.
//!
//! A literal is `p` or `~p`, and an interpretation is a list of them. T is one step of the rules.
//! A program that a report does not apply to gives [`Error::Refused`].

use std::path::Path;

use super::terms::{Named, Term};
use super::{Error, Session};
use crate::model;
pub use crate::model::{
    ClassicalForm, Difference, Group, Interpretations, Iteration, ModelTable, Notion, Selection,
    SmallDomains, Stages, TruthTable,
};

impl From<model::Error> for Error {
    fn from(error: model::Error) -> Self {
        match error {
            model::Error::Solver(error) => error,
            model::Error::Undecided(reason) => Self::Undecided(reason),
            model::Error::Unbounded { .. } => Self::Undecided(error.to_string()),
            other => Self::Refused(other.to_string()),
        }
    }
}

impl Session {
    /// The value of every atom, or `only` of those of a `name` or a `name/arity`. With function
    /// symbols, `depth` says how deep terms go.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text("p :- ¬p.")?;
    /// assert_eq!(session.model(None, None)?.groups[0].atoms[0].1, tertium::Value::Undefined);
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn model(
        &mut self,
        only: Option<&Term>,
        depth: Option<usize>,
    ) -> Result<ModelTable, Error> {
        let only = only.map(|it| self.solver.referred(it));
        Ok(model::model(&mut self.solver, only.as_ref(), depth)?)
    }

    /// What each step of T adds, from nothing.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text("rain. ~dry :- rain.")?;
    /// assert_eq!(session.stages(None)?.stages[1][0].to_string(), "~dry");
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn stages(&mut self, depth: Option<usize>) -> Result<Stages, Error> {
        Ok(model::stages(&mut self.solver, depth)?)
    }

    /// T of the literals in a list, and where applying T again and again ends.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text("p :- p. q :- p.")?;
    /// let iteration = session.step(&session.read("[p]")?.term, None)?;
    /// assert!(iteration.is_supported && !iteration.is_closed);
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn step(&mut self, literals: &Term, depth: Option<usize>) -> Result<Iteration, Error> {
        let literals = &self.solver.referred(literals);
        Ok(model::step(&mut self.solver, literals, depth)?)
    }

    /// The first `limit` models or fixpoints.
    ///
    /// ```
    /// use tertium::models::{Notion, Selection};
    ///
    /// let mut session = tertium::Session::new();
    /// session.consult_text("p :- p.")?;
    /// let fixpoints = session.interpretations(Notion::Fixpoint, Selection::Every, 10)?;
    /// assert_eq!(fixpoints.members.iter().map(Vec::len).collect::<Vec<_>>(), [0, 1]);
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn interpretations(
        &mut self,
        notion: Notion,
        selection: Selection,
        limit: usize,
    ) -> Result<Interpretations, Error> {
        Ok(model::interpretations(&mut self.solver, notion, selection, limit)?)
    }

    /// None if the program in a file has the same fixpoints. One with no `:- semantics` is read
    /// under this session's preset.
    pub fn difference(&mut self, path: impl AsRef<Path>) -> Result<Option<Difference>, Error> {
        Ok(model::difference(&mut self.solver, path.as_ref())?)
    }

    /// A formula's value for every value of its atoms.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// let table = session.truth_table(&session.read("a ; ~a")?)?;
    /// assert!(table.is_satisfiable() && !table.is_valid());
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn truth_table(&mut self, formula: &Named) -> Result<TruthTable, Error> {
        Ok(model::truth_table(&mut self.solver, &formula.term, &formula.names)?)
    }

    /// Source in which each predicate, or `only` a `name` or a `name/arity`, is one rule.
    pub fn completion(&mut self, only: Option<&Term>) -> Result<String, Error> {
        let only = only.map(|it| self.solver.referred(it));
        Ok(model::completion(&mut self.solver, only.as_ref())?)
    }

    /// The program as source, with only literals in its bodies.
    pub fn normal_form(&mut self) -> Result<String, Error> {
        Ok(model::literal_form(&mut self.solver)?)
    }

    /// The clauses that hold exactly when a formula is true, as source.
    pub fn standard_form(&mut self, formula: &Named) -> Result<String, Error> {
        Ok(model::standard_form(&mut self.solver, &formula.term, &formula.names)?)
    }

    /// Cleary's classical formulas for the proof, the refutation and the consistency of a formula.
    pub fn classical_form(&mut self, formula: &Named) -> Result<ClassicalForm, Error> {
        Ok(model::classical_form(&mut self.solver, &formula.term, &formula.names)?)
    }

    /// The two-valued program over `'p+'` and `'p-'`, as source that SWI-Prolog runs.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text("~cat(rex).")?;
    /// assert!(session.translation()?.contains("'cat-'(rex)."));
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn translation(&mut self) -> Result<String, Error> {
        Ok(model::translation(&mut self.solver)?)
    }
}
