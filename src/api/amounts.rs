//! What an amount comes to, and which blanks a result rests on.

use super::terms::{Named, Symbol, VarNames};
use super::{Answer, Error, Query, Session};
use crate::explain;
pub use crate::explain::{Amount, Amounts, Assumed, Figure};
use crate::logic::Range;

impl Session {
    /// The value of an expression, or else its range and the blanks that it waits for. One with
    /// variables has an instance for each key, and this gives them all.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text(":- input(wage/2, number(0, inf)). pay(P) is wage(P) + 50.")?;
    /// let pay = &session.amounts("pay(bo)")?[0];
    /// assert_eq!(session.figure_text(&pay.figure), "50 or more");
    /// assert_eq!(session.writeq(&pay.missing[0]), "wage(bo)");
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn amounts(&mut self, expression: &str) -> Result<Vec<Amount>, Error> {
        Ok(self.amounts_of(&self.read(expression)?, usize::MAX)?.instances)
    }

    /// The same for a term, and for at most `limit` instances.
    pub fn amounts_of(&mut self, expression: &Named, limit: usize) -> Result<Amounts, Error> {
        let expression = &self.solver.resolved(expression);
        explain::amounts(&mut self.solver, expression, limit)
    }

    /// Whether it is an expression, and not a goal.
    pub fn is_amount(&mut self, item: &Named) -> bool {
        let item = &self.solver.resolved(item);
        explain::is_amount(&mut self.solver, item)
    }

    /// A figure in words, to follow "is": `500`, `500 or more`, `between 0 and 200`.
    pub fn figure_text(&self, figure: &Figure) -> String {
        figure.0.shown(|value| self.show(value, &VarNames::default()))
    }

    /// The blanks that the last query took for absences, or filled with their defaults. They are
    /// given once.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text(":- input(ill/1, yes_no).")?;
    /// assert_eq!(session.value("\\+ ill(bo)")?, tertium::Value::True);
    /// assert_eq!(session.take_assumed()?[0].blank.to_string(), "ill(bo)");
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn take_assumed(&mut self) -> Result<Vec<Assumed>, Error> {
        explain::assumed(&mut self.solver)
    }
}

/// A solution that gives some variable only a range, and so is no answer.
#[derive(Debug)]
#[non_exhaustive]
pub struct OpenAnswer {
    /// Each variable that it binds, with its value or its range.
    pub bindings: Vec<(Symbol, Figure)>,
}

impl Query<'_> {
    /// The first few such solutions so far, and how many there are.
    pub fn open_answers(&self) -> (Vec<OpenAnswer>, usize) {
        let (first, count) = self.ranges();
        let open = |answer: &Answer| {
            let bound = answer.bindings.iter().filter(|(_, term)| term.as_var().is_none());
            OpenAnswer {
                bindings: bound.map(|(name, term)| (*name, Figure(Range::of(term)))).collect(),
            }
        };
        (first.iter().map(open).collect(), count)
    }
}
