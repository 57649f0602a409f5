//! A query, its answers and its value.

use rustc_hash::FxHashSet;

use super::question::Question;
use super::{Answer, Error, Preset, Solver, Value};
use crate::logic::{Truth, has_range, without_strangers};
use crate::lower::UnitId;
use crate::machine::{Exception, QueryHandle, Quota};
use crate::runtime::{amounts, consult};
use crate::store::{Side, VarNames};
use crate::term::{Symbol, Term, VarId};

/// The steps that the look for a contradicting refutation may take. It gets a tenth as many each
/// time that it runs out, so that it never makes a stream of answers slow.
const CONFLICT_STEPS: u64 = 1_000_000;
const FEWEST_CONFLICT_STEPS: u64 = 1_000;
const RANGES_KEPT: usize = 10;
const IN_INSTANCE: &str = "holds_in_instance";

/// A search in progress. It finds each answer when it is asked for it, and is an iterator.
pub struct Query<'a> {
    session: &'a mut Solver,
    question: Question,
    proof: UnitId,
    contested: Option<UnitId>,
    search: Option<QueryHandle>,
    /// The answers that are left once the search has ended, last first.
    late: Vec<Answer>,
    /// The first few solutions that are no answers, since they give a variable only a range.
    ranges: Vec<Answer>,
    range_count: usize,
    /// None where repeats are kept, as in Prolog.
    given: Option<FxHashSet<Answer>>,
    /// The value of the answers so far, or the verdict.
    value: Option<Value>,
    conflict_steps: u64,
    universe_uses: u64,
    time_left: Option<std::time::Duration>,
}

impl Solver {
    pub(crate) fn query_term(&mut self, goal: &Term, names: &VarNames) -> Query<'_> {
        amounts::begin_query(&mut self.context());
        let undotted = consult::expand::undotted_goal(&mut self.context(), goal, names);
        let (goal, names) = undotted.as_ref().map_or((goal, names), |(goal, names)| (goal, names));
        let question = self.question(goal, names);
        consult::warn_of_query(&mut self.context(), &question.scoped.formula, names);
        let (traits, proof) = (question.traits, question.marked_proof(self));
        let contested =
            question.contested.as_ref().map(|part| question.unit(self, part, Side::Refutation));
        let shown = Term::list(question.shown.iter().map(|(_, var)| Term::Var(*var)));
        let constraints = Term::Var(VarId(question.scoped.next_var));
        let search =
            Some(self.open("answer", &[proof.closure(question.arguments()), shown, constraints]));
        let drops_repeats = (traits.may_wait || traits.may_be_undefined)
            && traits.is_pure()
            && self.preset() != Preset::Prolog;
        Query {
            question,
            proof,
            contested,
            search,
            late: Vec::new(),
            ranges: Vec::new(),
            range_count: 0,
            given: drops_repeats.then(FxHashSet::default),
            value: None,
            conflict_steps: CONFLICT_STEPS,
            universe_uses: self.runtime.linker.universe.uses,
            time_left: self.limits.time,
            session: self,
        }
    }
}

impl Query<'_> {
    /// Finds no more answers than it must, and gives the value of the query: that of its best
    /// answer, or else `False`, `Unknown` or `Undefined`.
    pub fn verdict(&mut self) -> Result<Value, Error> {
        while self.value != Some(Value::True) && self.next_answer()?.is_some() {}
        if self.value.is_none() {
            let used_universe = self.session.runtime.linker.universe.uses > self.universe_uses;
            let verdict = self.question.verdict(self.session, used_universe);
            self.value = Some(verdict.map_err(|exception| self.session.error(exception))?);
        }
        Ok(self.value.unwrap_or(Value::Unknown))
    }

    /// The value of the first answer, or else the verdict.
    pub(crate) fn first_value(&mut self) -> Result<Value, Error> {
        self.next_answer()?.map_or_else(|| self.verdict(), |answer| Ok(answer.value))
    }

    pub(crate) fn next_answer(&mut self) -> Result<Option<Answer>, Error> {
        let started = self.time_left.map(|left| (std::time::Instant::now(), left));
        // The time that the caller takes between answers is not the search's.
        if let (Some(search), Some((now, left))) = (&self.search, started) {
            self.session.machine.set_deadline(search, now.checked_add(left));
        }
        let found = if self.has_variables() { self.next_distinct() } else { self.only_answer() };
        self.time_left = started.map(|(then, left)| left.saturating_sub(then.elapsed()));
        match found {
            Ok(answer) => {
                if let Some(Answer { value, .. }) = answer {
                    self.value = Some(self.value.map_or(value, |so_far| so_far.best(value)));
                }
                Ok(answer)
            }
            Err(exception) => self.recover(exception),
        }
    }

    /// A proof that hits a limit does not stop the refutation from settling the query.
    fn recover(&mut self, exception: Exception) -> Result<Option<Answer>, Error> {
        self.end_search();
        if self.value.is_none()
            && self.session.is_limit(&exception)
            && self.may_be_refuted_otherwise()
        {
            match self.question.refutation(self.session) {
                Ok(Truth::Yes) => {
                    self.value = Some(Value::False);
                    return Ok(None);
                }
                Err(stop @ (Exception::Interrupted | Exception::Halt(_))) => {
                    return Err(self.session.error(stop));
                }
                _ => {}
            }
        }
        Err(self.session.error(exception))
    }

    /// Under `prolog`, the refutation would only run the same search again.
    fn may_be_refuted_otherwise(&self) -> bool {
        self.contested.is_some() || !self.session.preset().is_closed()
    }

    /// A query that shows no variable has one answer: its best.
    fn only_answer(&mut self) -> Result<Option<Answer>, Exception> {
        let traits = self.question.traits;
        let may_improve =
            !self.question.variables.is_empty() && traits.is_pure() && !traits.may_not_end;
        let mut best: Option<Answer> = None;
        while let Some(mut answer) = self.next_proof()? {
            answer.value =
                best.take().map_or(answer.value, |earlier| earlier.value.best(answer.value));
            // A search beside the proof would repeat its side effects, so only going on can better
            // an undefined answer.
            let value = best.insert(answer).value;
            let is_open = value == Value::Undefined && !traits.is_pure();
            if value == Value::True || !(may_improve || is_open) {
                break;
            }
        }
        self.end_search();
        Ok(best)
    }

    fn next_distinct(&mut self) -> Result<Option<Answer>, Exception> {
        loop {
            let was_searching = self.search.is_some();
            let found = self.next_proof()?;
            if found.is_none() && was_searching && self.has_late_answers() {
                self.late = self.undefined_refutations()?;
            }
            let Some(answer) = found.or_else(|| self.late.pop()) else { return Ok(None) };
            if self
                .given
                .as_mut()
                .is_none_or(|given| given.insert(Answer { is_unchecked: false, ..answer.clone() }))
            {
                return Ok(Some(answer));
            }
        }
    }

    fn next_proof(&mut self) -> Result<Option<Answer>, Exception> {
        while let Some(search) = self.search.take() {
            let found = self.judge(&search);
            self.search = Some(search);
            match found? {
                None => self.end_search(),
                Some(Answer { value: Value::False, .. }) => {}
                Some(answer)
                    if answer
                        .bindings
                        .iter()
                        .any(|(_, term)| term.is_compound() && has_range(term)) =>
                {
                    self.range_count += 1;
                    self.ranges.extend((self.ranges.len() < RANGES_KEPT).then_some(answer));
                }
                answer => return Ok(answer),
            }
        }
        Ok(None)
    }

    /// The next solution, with the value that its instance of the query has.
    fn judge(&mut self, search: &QueryHandle) -> Result<Option<Answer>, Exception> {
        let mut proof = self.session.next(search)?;
        if proof == Truth::No {
            return Ok(None);
        }
        let mut terms = self
            .session
            .machine
            .export_answer(&[1, 2].map(|at| self.session.machine.query_arg(search, at)))?
            .into_iter();
        let [values, constraints] = [(); 2].map(|()| terms.next().unwrap_or(Term::NIL));
        let traits = self.question.traits;
        // Another proof makes the answer true only if it covers every instance that this one does.
        let everywhere =
            if traits.has_functions { "holds_for_any_terms" } else { "holds_for_any_constants" };
        if proof == Truth::Undefined
            && traits.is_pure()
            && self.check((everywhere, self.proof), search)? == Some(Truth::Yes)
        {
            proof = Truth::Yes;
        }
        let refutation = match self.contested {
            Some(unit) if traits.may_conflict || proof == Truth::Undefined => {
                self.check((IN_INSTANCE, unit), search)?
            }
            _ => Some(Truth::No),
        };
        let answer =
            self.answer(Value::of(proof, refutation.unwrap_or(Truth::No)), &values, &constraints);
        Ok(Some(Answer { is_unchecked: refutation.is_none(), ..answer }))
    }

    /// A search beside the proof, on a small budget. None if it does not finish.
    fn check(
        &mut self,
        goal: (&str, UnitId),
        search: &QueryHandle,
    ) -> Result<Option<Truth>, Exception> {
        let (tracer, steps) = (self.session.runtime.tracer.take(), Some(self.conflict_steps));
        let notes = self.session.runtime.amounts.notes.count();
        let truth = self.session.truth_at(goal, search, Quota { steps, deadline: None });
        self.session.runtime.amounts.notes.truncate(notes);
        self.session.runtime.tracer = tracer;
        match truth {
            Err(Exception::Interrupted | Exception::Halt(_)) | Ok(_) => truth.map(Some),
            Err(exception) => {
                if matches!(exception, Exception::StepLimit) {
                    self.conflict_steps = FEWEST_CONFLICT_STEPS.max(self.conflict_steps / 10);
                }
                Ok(None)
            }
        }
    }

    fn answer(&self, value: Value, values: &Term, constraints: &Term) -> Answer {
        let items = |list: &Term| {
            list.list_items().unwrap_or_default().into_iter().cloned().collect::<Vec<_>>()
        };
        let is_unnamed = self.session.runtime.linker.universe.is_unnamed();
        let values = &if is_unnamed { without_strangers(values) } else { values.clone() };
        let bindings =
            self.question.shown.iter().map(|(name, _)| *name).zip(items(values)).collect();
        Answer {
            value,
            is_unchecked: false,
            bindings,
            constraints: items(constraints),
            exact_decimals: self.session.store().exact_decimals(),
        }
    }

    fn has_late_answers(&self) -> bool {
        let traits = self.question.traits;
        traits.may_be_undefined
            && traits.is_pure()
            && !traits.has_functions
            && self.contested.is_some()
    }

    /// The instances that have no proof at all, and are undefined through their refutation.
    fn undefined_refutations(&mut self) -> Result<Vec<Answer>, Exception> {
        let (session, question) = (&mut *self.session, &self.question);
        let refutation = question.unit(session, &question.scoped.formula, Side::Refutation);
        let shown = Term::list(question.shown.iter().map(|(_, var)| Term::Var(*var)));
        let template = Term::list([shown, Term::list(question.arguments().collect::<Vec<_>>())]);
        let search = session.open(
            "ground_answer",
            &[refutation.closure(question.arguments()), template, Term::NIL],
        );
        let mut collect = || {
            let mut found = Vec::new();
            loop {
                match self.session.next(&search)? {
                    Truth::No => return Ok(found),
                    Truth::Yes => continue,
                    Truth::Undefined => {}
                }
                let template =
                    self.session.machine.export(self.session.machine.query_arg(&search, 1))?;
                if self.check((IN_INSTANCE, self.proof), &search)? == Some(Truth::No)
                    && self.check((IN_INSTANCE, refutation), &search)? == Some(Truth::Undefined)
                {
                    found.push(self.answer(Value::Undefined, &template.args()[0], &Term::NIL));
                }
            }
        };
        let found: Result<Vec<_>, Exception> = collect();
        self.session.close(search);
        Ok(found?.into_iter().rev().collect())
    }

    fn end_search(&mut self) {
        if let Some(search) = self.search.take() {
            self.session.close(search);
        }
    }

    /// False only when no answer can follow.
    pub fn may_have_more(&self) -> bool {
        let is_open =
            |search| self.session.machine.has_alternatives(search) || self.has_late_answers();
        !self.late.is_empty() || self.search.as_ref().is_some_and(is_open)
    }

    /// Whether its answers show any variable.
    pub fn has_variables(&self) -> bool {
        !self.question.shown.is_empty()
    }

    /// The variables that its answers show: those that do not start with `_`.
    pub fn variable_names(&self) -> Vec<Symbol> {
        self.question.shown.iter().map(|(name, _)| *name).collect()
    }

    /// The first few solutions so far that give a variable only a range, and how many there are.
    pub(crate) fn ranges(&self) -> (&[Answer], usize) {
        (&self.ranges, self.range_count)
    }

    /// Whether it can give a variable a domain.
    pub(crate) fn posts_constraints(&self) -> bool {
        self.question.traits.has_constraints
    }

    pub(crate) fn session(&self) -> &Solver {
        self.session
    }
}

impl Iterator for Query<'_> {
    type Item = Result<Answer, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_answer().transpose()
    }
}

impl Drop for Query<'_> {
    fn drop(&mut self) {
        self.end_search();
    }
}
