//! `:ask`: one question at a time, each from a smallest set of facts that would settle the goal.

use super::amounts::{Figure, is_amount};
use super::bindings::Bindings;
use super::inquiry::{Inquiry, Named, functor_of};
use super::missing::{FactSets, Residue};
use super::why::{Explanation, Extent, why};
use crate::data::ValueKind;
use crate::logic::{Range, VarSet, is_arithmetic};
use crate::runtime::solver::{Error, Solver, Value};
use crate::store::spelling::split_literal;
use crate::store::{Clause, Origin, Place, Side, Supposition};
use crate::term::Term;
use crate::term::canonical;

/// Any minimal set gives a question that matters, so a smallest one is not worth a wait.
const EFFORT: u64 = 1_500;

/// A ground atom is a question of yes or no. Any other asks for its variables.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AskedFact {
    /// What is asked about.
    pub atom: Named,
    /// Whether the rules do arithmetic on the answer.
    pub wants_numbers: bool,
}

/// The answer to an [`AskedFact`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Reply {
    /// The atom is true.
    Yes,
    /// It is false, whatever its variables stand for.
    No,
    /// It stays unknown, and is not asked again.
    DontKnow,
    /// One for each variable.
    Values(Vec<Term>),
}

pub struct Interviewer {
    goal: Named,
    /// The questions that were put, and are never put again.
    asked: Vec<Term>,
    /// They are supposed, in this order, until the interview ends.
    answers: Vec<Clause>,
    certain: Option<Value>,
}

impl Interviewer {
    pub fn new(goal: Named) -> Self {
        Self { goal, asked: Vec::new(), answers: Vec::new(), certain: None }
    }

    /// Goes on with another goal. What has been asked and answered stands.
    pub fn turn_to(&mut self, goal: Named) {
        (self.goal, self.certain) = (goal, None);
    }

    pub fn value(&self, solver: &mut Solver) -> Result<Value, Error> {
        match self.figure(solver)? {
            Some(figure) if figure.amount().is_some() => Ok(Value::True),
            Some(_) => Ok(Value::Unknown),
            None => Inquiry::new(solver).value(&self.goal),
        }
    }

    /// What is known so far, if the interview is about an amount.
    pub fn figure(&self, solver: &mut Solver) -> Result<Option<Figure>, Error> {
        if !is_amount(solver, &self.goal) {
            return Ok(None);
        }
        let found = Inquiry::new(solver).work_out(&self.goal, 1)?.1.pop();
        Ok(Some(found.map_or(Figure(Range::Anything), |it| it.1)))
    }

    /// The value that every answer would lead to, if the last search for a question found one.
    pub fn certain(&self) -> Option<Value> {
        self.certain
    }

    pub fn explain(&self, solver: &mut Solver, extent: Extent) -> Result<Explanation, Error> {
        why(solver, &self.goal, extent)
    }

    /// None once no fact that is left to ask for could settle the goal.
    pub fn next_question(&mut self, solver: &mut Solver) -> Result<Option<AskedFact>, Error> {
        let is_amount = is_amount(solver, &self.goal);
        let mut inquiry = Inquiry::new(solver);
        if is_amount {
            let expression = inquiry.work_out(&self.goal, 1)?.0;
            let blanks = inquiry.blanks_of(&expression)?;
            return Ok(self.first_askable(&mut inquiry, blanks));
        }
        let is_rulebook = inquiry.store().is_rulebook();
        let mut found = match self.smallest_set(&mut inquiry) {
            Err(Error::Undecided(_)) if is_rulebook => {
                FactSets { has_more: true, ..FactSets::default() }
            }
            found => found?,
        };
        // Where the search for sets had to leave some out, any blank that the goal waits for will do.
        if is_rulebook && found.has_more && found.sets.is_empty() {
            let formula = inquiry.pose(&self.goal);
            let blanks = inquiry.blanks_of_goal(&formula)?;
            return Ok(self.first_askable(&mut inquiry, blanks));
        }
        let Some(set) = found.sets.pop() else { return Ok(None) };
        let Some(fact) = set.facts.first() else { return Ok(None) };
        let mut atom = split_literal(fact).1.clone();
        // Asking for the value settles every guess at it.
        if inquiry.world(&atom).has_one_value()
            && atom.args().last().is_some_and(|it| it.as_var().is_none())
        {
            atom = inquiry.with_any_value(&atom);
            return Ok(Some(AskedFact {
                atom: Named::of(&canonical(&atom)),
                wants_numbers: false,
            }));
        }
        let computed =
            set.conditions.iter().filter(|it| is_arithmetic(it)).flat_map(Term::var_occurrences);
        let wants_numbers =
            computed.collect::<VarSet>().is_superset(&atom.var_occurrences().collect::<VarSet>());
        Ok(Some(AskedFact { atom: Named { term: atom, names: set.names }, wants_numbers }))
    }

    /// It gives none where every answer would lead to the same value.
    fn smallest_set(&mut self, inquiry: &mut Inquiry) -> Result<FactSets, Error> {
        let mut residue = Residue::of(inquiry, &self.goal, &self.asked)?;
        residue.complete()?;
        self.certain = residue.certain_value()?;
        if self.certain.is_some() {
            return Ok(FactSets::default());
        }
        let proving = residue.fact_sets(Side::Proof, 1, EFFORT)?;
        if !proving.sets.is_empty() {
            return Ok(proving);
        }
        let refuting = residue.fact_sets(Side::Refutation, 1, EFFORT)?;
        Ok(FactSets { has_more: proving.has_more || refuting.has_more, ..refuting })
    }

    fn first_askable(&self, inquiry: &mut Inquiry, blanks: Vec<Term>) -> Option<AskedFact> {
        let atom = blanks.into_iter().find(|atom| {
            !self.asked.contains(atom)
                && inquiry.is_askable(functor_of(atom))
                && inquiry.as_blank(atom).is_ground()
        })?;
        let kind = inquiry.store().column_kind(functor_of(&atom));
        Some(AskedFact {
            atom: Named::of(&atom),
            wants_numbers: matches!(kind, Some(ValueKind::Number { .. })),
        })
    }

    /// The answer is supposed until [`Interviewer::finish`].
    pub fn answer(&mut self, solver: &mut Solver, question: &AskedFact, reply: Reply) {
        let question = &question.atom;
        self.asked.push(canonical(&question.term));
        let (side, atom) = match reply {
            Reply::DontKnow => return,
            Reply::Yes => (Side::Proof, question.term.clone()),
            Reply::No => (Side::Refutation, question.term.clone()),
            Reply::Values(values) => (
                Side::Proof,
                Bindings::from_iter(question.term.variables().into_iter().zip(values))
                    .apply(&question.term),
            ),
        };
        let fact = Clause::fact(canonical(&atom), side, Origin::Answered);
        solver.store_mut().suppose(Supposition::Fact(fact.clone()));
        self.answers.push(fact);
    }

    pub fn answers(&self) -> Vec<Term> {
        self.answers.iter().map(Clause::literal).collect()
    }

    pub fn finish(&mut self, solver: &mut Solver, keeps_answers: bool) {
        let store = solver.store_mut();
        store.withdraw_to(store.supposed().saturating_sub(self.answers.len()));
        self.answers
            .drain(..)
            .filter(|_| keeps_answers)
            .for_each(|it| _ = store.add(it, Place::Last));
    }
}
