//! Deciding cases that come as data, each with facts that hold for it alone.

use super::{Error, Limits, Session};
use crate::explain::cases::Desk;
pub use crate::explain::cases::{
    Case, CaseError, Decision, Given, GivenRow, Input, Interface, KeyTable, Output, Question,
    STOPPED, Values,
};
use crate::term::Symbol;

/// A program that decides one case after another.
///
/// ```
/// use tertium::cases::{Case, Given};
/// use tertium::reports::Cell;
/// use tertium::{Session, Value};
///
/// let mut session = Session::new();
/// session.consult_text(
///     ":- semantics(rulebook).
///      :- input(wage/2, number(0, inf)).
///      low(P) :- wage(P) < 500.",
/// )?;
/// let mut decider = session.into_decider(&[])?;
/// let (mut case, bo) = (Case::default(), Given::Text("bo".into()));
/// case.ask.push(("low".into(), vec![bo.clone()]));
/// assert_eq!(decider.decide(&case)?[0].missing[0].to_string(), "wage(bo)");
/// case.inputs.push(("wage".into(), vec![bo], Given::Number("420".into())));
/// assert_eq!(decider.decide(&case)?[0].cell, Cell::Goal(Value::True));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Decider {
    session: Session,
    desk: Desk,
    symbols_at_first: usize,
}

impl Session {
    /// Takes away the rows of each loaded table that is not `shared`, so that no case can reach
    /// them. A table goes by the name of its key predicate, or the one that `load_rows` gave it.
    pub fn into_decider(mut self, shared: &[String]) -> Result<Decider, Error> {
        let desk = Desk::open(&mut self.solver, shared)?;
        Ok(Decider { session: self, desk, symbols_at_first: Symbol::count() })
    }
}

impl Decider {
    /// What a case may name.
    pub fn interface(&self) -> &Interface {
        &self.desk.interface
    }

    /// The names of the loaded tables that are not shared.
    pub fn withheld(&self) -> Vec<&str> {
        self.desk.withheld.iter().map(|it| it.name.name()).collect()
    }

    /// One decision for each output that is asked for. An error or a limit stays in its decision.
    /// Cancelling the session leaves those that are not done undecided, with [`STOPPED`].
    pub fn decide(&mut self, case: &Case) -> Result<Vec<Decision>, CaseError> {
        self.desk.decide(&mut self.session.solver, case)
    }

    /// Whether a rule has had an effect that a later case would see, as `assert` has. Global
    /// variables and records are put back, and do not count.
    pub fn is_spoiled(&self) -> bool {
        self.desk.is_spoiled
    }

    /// How many atoms the process has made since this began. None is freed until the process ends.
    pub fn atoms_made(&self) -> usize {
        Symbol::count() - self.symbols_at_first
    }

    /// Sets the budget of each later search.
    pub fn set_limits(&mut self, limits: Limits) {
        self.session.set_limits(limits);
    }

    /// The session, to print terms with.
    pub fn session(&self) -> &Session {
        &self.session
    }
}
