//! The value of every instance of a goal.

use super::domains::Domain;
use super::question::Question;
use super::{Error, Named, Solver, Value};
use crate::logic::{Formula, Scoped, Traits, Truth};
use crate::lower::UnitId;
use crate::machine::Exception;
use crate::store::Side;
use crate::term::{Term, VarId};

const MAX_INSTANCES: usize = 20_000_000;

/// The instances of a goal, each with its value.
#[derive(Debug)]
#[non_exhaustive]
pub struct ValueTable {
    /// The goal.
    pub goal: Named,
    /// The variables that range: those whose names do not start with `_`.
    pub variables: Vec<VarId>,
    /// The instances, with the last variable changing fastest, and then any further answers.
    pub rows: Vec<ValueRow>,
    /// The depth at which terms were cut, if they were.
    pub depth: Option<usize>,
    /// A sentence for each kind of instance that is not listed.
    pub left_out: Vec<String>,
}

/// One instance in a [`ValueTable`].
#[derive(Debug)]
#[non_exhaustive]
pub struct ValueRow {
    /// One for each of the variables.
    pub arguments: Vec<Term>,
    /// The value of the goal with these arguments.
    pub value: Value,
}

impl ValueTable {
    /// The name of each of the variables.
    pub fn variable_names(&self) -> Vec<String> {
        let name = |&var| self.goal.names.get(var).map_or("_", |name| name.name()).to_owned();
        self.variables.iter().map(name).collect()
    }

    /// The goal with a row's arguments in place of the variables.
    pub fn instance(&self, row: &ValueRow) -> Named {
        let place = |var| self.variables.iter().position(|&own| own == var);
        let argument = |var| place(var).map_or(Term::Var(var), |at| row.arguments[at].clone());
        Named { term: self.goal.term.substitute(argument), names: self.goal.names.clone() }
    }
}

/// Both sides of a goal, ready to be asked about one instance after another.
struct Evaluator {
    sides: [UnitId; 2],
    is_classical: bool,
    may_conflict: bool,
}

impl Evaluator {
    fn value(&self, session: &mut Solver, arguments: &[Term]) -> Result<Value, Exception> {
        let mut truth =
            |side: Side| session.truth(self.sides[side.index()].closure(arguments.iter().cloned()));
        let proof = truth(Side::Proof)?;
        let refutation = match proof {
            Truth::Yes if !self.may_conflict || self.is_classical => Truth::No,
            Truth::No if self.is_classical => Truth::Yes,
            _ => truth(Side::Refutation)?,
        };
        Ok(Value::of(proof, refutation))
    }
}

/// The arguments of the instance with this number. The last domain changes fastest.
fn instance_at(mut number: usize, domains: &[Domain], variables: &[VarId]) -> Vec<Term> {
    let mut arguments = vec![Term::NIL; variables.len()];
    for domain in domains.iter().rev() {
        let start = number % domain.size() * domain.variables.len();
        number /= domain.size();
        for (argument, var) in arguments.iter_mut().zip(variables) {
            if let Some(at) = domain.variables.iter().position(|own| own == var) {
                *argument = domain.terms[start + at].clone();
            }
        }
    }
    arguments
}

/// What can be told of a goal's instances beforehand.
pub struct Prospects {
    /// Whether an answer may lie outside the domains of its variables.
    pub may_have_other_answers: bool,
    pub traits: Traits,
}

impl Solver {
    pub(crate) fn prospects(&mut self, goal: &Named) -> Prospects {
        let question = self.question(&goal.term, &goal.names);
        let is_confined =
            |&(_, var): &(_, VarId)| self.is_confined_to_keys(&question.scoped.formula, var);
        Prospects {
            may_have_other_answers: !question.shown.iter().all(is_confined),
            traits: question.traits,
        }
    }

    /// Variables that start with `_` stand for some value; the others range.
    pub(crate) fn values(&mut self, goal: &Named) -> Result<ValueTable, Error> {
        self.values_over(goal, &[])
    }

    /// The same, with these compound terms beside the constants.
    pub(crate) fn values_over(
        &mut self,
        goal: &Named,
        compounds: &[Term],
    ) -> Result<ValueTable, Error> {
        crate::runtime::amounts::begin_query(&mut self.context());
        let question = self.question(&goal.term, &goal.names);
        let domains =
            self.domains(&question, |it, formula, var| it.terms_for(formula, var, compounds));
        self.tabulate(goal, &question, domains)
    }

    /// The values over the things that can be asked about. None if the goal has no such variable,
    /// or has a side effect.
    pub(crate) fn values_of_subjects(&mut self, goal: &Named) -> Result<Option<ValueTable>, Error> {
        let question = self.question(&goal.term, &goal.names);
        let mut domains = self.domains(&question, Self::subjects);
        domains.retain(|it| it.size() > 0);
        let is_wanted = !domains.is_empty() && !question.traits.has_effects;
        is_wanted.then(|| self.tabulate(goal, &question, domains)).transpose()
    }

    fn tabulate(
        &mut self,
        goal: &Named,
        question: &Question,
        domains: Vec<Domain>,
    ) -> Result<ValueTable, Error> {
        let ranges = |var: &VarId| domains.iter().any(|it| it.variables.contains(var));
        let variables: Vec<_> = question.shown.iter().map(|it| it.1).filter(ranges).collect();
        let mut left_out = Vec::new();
        let count = domains.iter().try_fold(1_usize, |count, it| count.checked_mul(it.size()));
        let count = count.filter(|&count| count <= MAX_INSTANCES).ok_or_else(|| {
            Error::Undecided(format!(
                "the goal has more than {MAX_INSTANCES} instances; bind some of its variables"
            ))
        })?;
        let (evaluator, mut rows) =
            (self.evaluator(question, &variables), Vec::with_capacity(count));
        for number in 0..count {
            let arguments = instance_at(number, &domains, &variables);
            if number % 4096 == 4095 {
                self.runtime.progress.report("values", number as f64 / count as f64);
            }
            match evaluator.value(self, &arguments) {
                Ok(value) => rows.push(ValueRow { arguments, value }),
                // The user did not name such a term, and the rules need not be able to take it.
                Err(exception)
                    if arguments.iter().any(Term::is_compound)
                        && !matches!(exception, Exception::Interrupted | Exception::Halt(_)) =>
                {
                    if left_out.is_empty() {
                        let reason = self.error(exception).headline();
                        left_out.push(format!(
                            "Instances whose search gave no value are left out: {reason}."
                        ));
                    }
                }
                Err(exception) => {
                    self.runtime.progress.report("values", 1.0);
                    return Err(self.error(exception));
                }
            }
        }
        self.runtime.progress.report("values", 1.0);
        Ok(ValueTable { goal: goal.clone(), variables, rows, depth: None, left_out })
    }

    fn evaluator(&mut self, question: &Question, ranging: &[VarId]) -> Evaluator {
        let hidden =
            question.variables.iter().copied().filter(|var| !ranging.contains(var)).collect();
        let formula = Formula::Some(hidden, Box::new(question.scoped.formula.clone()));
        let scoped = Scoped { formula, next_var: question.scoped.next_var };
        let sides =
            Side::BOTH.map(|side| self.unit(scoped.clone(), ranging, side, &question.names));
        Evaluator {
            sides,
            is_classical: question.contested.is_none(),
            may_conflict: question.traits.may_conflict,
        }
    }
}
