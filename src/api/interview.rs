//! Settling a goal by asking for one fact at a time.

use super::amounts::{Assumed, Figure};
use super::explanations::{AskedFact, Explanation, Extent, Reply};
use super::terms::{Named, Term};
use super::{Error, Session, Value};
use crate::explain;

/// Asks only for facts that can still matter. Its answers hold until it is dropped.
///
/// ```
/// use tertium::{Session, Value, explanations::Reply};
///
/// let mut session = Session::new();
/// session.consult_text(":- semantics(rulebook). pass :- resident, student. student.")?;
/// let mut interview = session.interview(session.read("pass")?);
/// while let Some(asked) = interview.next_question()? {
///     assert_eq!(asked.atom.term.to_string(), "resident");
///     interview.answer(&asked, Reply::Yes);
/// }
/// assert_eq!(interview.value()?, Value::True);
/// drop(interview);
/// assert_eq!(session.value("pass")?, Value::Unknown);
/// # Ok::<(), tertium::Error>(())
/// ```
pub struct Interview<'s> {
    session: &'s mut Session,
    state: explain::Interviewer,
    keeps_answers: bool,
}

impl Session {
    /// Starts an interview about a goal or an amount.
    pub fn interview(&mut self, goal: Named) -> Interview<'_> {
        let goal = self.solver.resolved(&goal);
        Interview { session: self, state: explain::Interviewer::new(goal), keeps_answers: false }
    }
}

impl Interview<'_> {
    /// What is known so far, if the interview is about an amount.
    pub fn figure(&mut self) -> Result<Option<Figure>, Error> {
        self.state.figure(&mut self.session.solver)
    }

    /// The value that every answer would lead to, if that is why there is no next question.
    pub fn certain(&self) -> Option<Value> {
        self.state.certain()
    }

    /// The blanks that the value rests on, given the answers so far.
    pub fn assumed(&mut self) -> Result<Vec<Assumed>, Error> {
        self.value()?;
        self.session.take_assumed()
    }

    /// The goal's value, given the answers so far. An amount is true once it is known.
    pub fn value(&mut self) -> Result<Value, Error> {
        self.state.value(&mut self.session.solver)
    }

    /// None once the goal is settled, or no fact that is left to ask for could settle it.
    pub fn next_question(&mut self) -> Result<Option<AskedFact>, Error> {
        match self.value()? {
            Value::Unknown | Value::Undefined => self.state.next_question(&mut self.session.solver),
            _ => Ok(None),
        }
    }

    /// Takes the reply to a question.
    pub fn answer(&mut self, asked: &AskedFact, reply: Reply) {
        self.state.answer(&mut self.session.solver, asked, reply);
    }

    /// Goes on with another goal. What has been asked and answered stands.
    pub fn turn_to(&mut self, goal: Named) {
        self.state.turn_to(self.session.solver.resolved(&goal));
    }

    /// The facts that the replies gave.
    pub fn facts(&self) -> Vec<Term> {
        self.state.answers()
    }

    /// Why the goal has its value, given those facts.
    pub fn why(&mut self, extent: Extent) -> Result<Explanation, Error> {
        self.state.explain(&mut self.session.solver, extent)
    }

    /// The session, to read and print terms with.
    pub fn session(&self) -> &Session {
        self.session
    }

    /// Ends the interview, and leaves its facts in the program.
    pub fn keep(mut self) {
        self.keeps_answers = true;
    }
}

impl Drop for Interview<'_> {
    fn drop(&mut self) {
        self.state.finish(&mut self.session.solver, self.keeps_answers);
    }
}
