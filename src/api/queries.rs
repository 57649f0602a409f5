//! Goals from text, their answers, and terms as text again.

use super::terms::{Named, Term, VarNames};
use super::{Error, Query, Session, Value};
use crate::logic::with_ranges_shown;
use crate::term::{WriteOptions, write};

impl Session {
    /// Starts a search. The full stop is optional.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text("likes(ann, tea). likes(bo, mate).")?;
    /// let first = session.query("likes(Who, What)")?.next().transpose()?;
    /// assert_eq!(first.and_then(|answer| answer.get("What")).as_deref(), Some("tea"));
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn query(&mut self, text: &str) -> Result<Query<'_>, Error> {
        let goal = self.read(text)?;
        Ok(self.solver.query_term(&goal.term, &goal.names))
    }

    /// The value of a query: that of its best answer, or else `false` or `unknown`.
    ///
    /// ```
    /// use tertium::{Session, Value};
    ///
    /// let mut session = Session::new();
    /// session.consult_text("married(john, dorothy). ~married(james, laura).")?;
    /// assert_eq!(session.value("married(james, laura)")?, Value::False);
    /// assert_eq!(session.value("married(james, sheila)")?, Value::Unknown);
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn value(&mut self, text: &str) -> Result<Value, Error> {
        self.query(text)?.verdict()
    }

    /// Reads one term, with the program's operators and flags. The full stop is optional. A text
    /// that does not read so is read with the operators of `library(clpfd)` too.
    ///
    /// ```
    /// let session = tertium::Session::new();
    /// let goal = session.read("age(Who,40).")?;
    /// assert_eq!(session.show(&goal.term, &goal.names), "age(Who, 40)");
    /// assert_eq!(session.writeq_with(&goal.term, &goal.names), "age(Who,40)");
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn read(&self, text: &str) -> Result<Named, Error> {
        self.solver.read(text)
    }

    /// A term for people: quoted, with a space after each comma, and `_` for an unnamed variable.
    pub fn show(&self, term: &Term, names: &VarNames) -> String {
        self.solver.show(term, names)
    }

    /// A term as `writeq/1` prints it.
    pub fn writeq(&self, term: &Term) -> String {
        self.solver.writeq(term)
    }

    /// As [`Session::writeq`], with these names for the variables.
    pub fn writeq_with(&self, term: &Term, names: &VarNames) -> String {
        let options =
            WriteOptions { variable_names: names.as_slice(), ..self.solver.write_options() };
        let text = |term: &Term| write(term, &self.solver.operators().for_showing(term), &options);
        text(&with_ranges_shown(&self.solver.runtime.as_typed(term), text))
    }
}
