//! A goal's value for each of its instances, and under each preset.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::terms::{Named, Term, VarId};
use super::{Answer, Error, Limits, Preset, Session, Value};
use crate::model::{compound_terms, depth_of};
use crate::runtime::solver::Prospects;
pub use crate::runtime::solver::{ValueRow, ValueTable};

/// With no tables, `prolog` may loop where every other preset ends.
const COMPARISON_STEPS: u64 = 20_000_000;
/// For a search that may not end: its steps, the parts of all its answers, and the answers that are
/// kept if it does not.
const ANSWER_STEPS: u64 = 2_000_000;
const ANSWER_PARTS: usize = 500_000;
const ENDLESS_ANSWERS_KEPT: usize = 100;
const USUAL_DEPTH: usize = 2;
const INSTANCE_STEPS: u64 = 100_000;
const COMPOUND_INSTANCES: f64 = 200_000.0;

/// A goal's value under one preset.
#[derive(Debug)]
#[non_exhaustive]
pub struct PresetValue {
    /// The preset.
    pub preset: Preset,
    /// The value, or the reason that there is none.
    pub value: Result<Value, Error>,
    /// Whether the value rests on an answer that [is unchecked](Answer::is_unchecked).
    pub is_unchecked: bool,
}

impl Session {
    /// Every instance of a goal over the constants, and every answer of it, each with its value.
    ///
    /// A variable that starts with `_` stands for some value, and the others range: over the keys
    /// of loaded data, if the rules use them as such. With `depth`, they range over compound terms
    /// up to that depth too, and deeper answers are left out.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text("p(a). p(f(a)). ~p(b).")?;
    /// let table = session.values(&session.read("p(X)")?, None)?;
    /// let rows = table.rows.iter().map(|row| format!("{}: {}", row.arguments[0], row.value));
    /// assert_eq!(rows.collect::<Vec<_>>(), ["a: true", "b: false", "f(a): true"]);
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn values(&mut self, goal: &Named, depth: Option<usize>) -> Result<ValueTable, Error> {
        let goal = &self.solver.resolved(goal);
        let Prospects { may_have_other_answers, traits } = self.solver.prospects(goal);
        if !may_have_other_answers {
            return self.solver.values(goal);
        }
        let steps = traits.may_not_end.then_some(ANSWER_STEPS);
        let parts = if traits.may_not_end { ANSWER_PARTS } else { usize::MAX };
        let (mut answers, stop) = match traits.has_effects {
            true => (Vec::new(), Some("finding them would repeat a side effect".to_owned())),
            false => self.with_steps(steps, |it| it.answers_of(goal, parts))?,
        };
        let depth_in = |answer: &Answer| answer.bindings.iter().map(|it| depth_of(&it.1)).max();
        let grows = stop.is_some() && answers.iter().any(|it| depth_in(it) > Some(USUAL_DEPTH));
        let has_functions =
            traits.has_functions && compound_terms(&mut self.solver, 1, 0).is_none();
        let cut = depth.or(grows.then_some(USUAL_DEPTH)).filter(|_| traits.has_functions);
        let mut left_out = Vec::new();
        let mut compounds = Vec::new();
        if let Some(cut) = cut {
            answers.retain(|answer| depth_in(answer) <= Some(cut));
            let most = COMPOUND_INSTANCES.powf(1.0 / goal.term.variables().len() as f64) as usize;
            left_out.push(format!(
                "Instances with terms deeper than {cut} are left out; --depth N changes that."
            ));
            compounds = compound_terms(&mut self.solver, cut, most).unwrap_or_else(|| {
                left_out.push("The compound terms are too many to try, so only the answers among them are listed.".into());
                Vec::new()
            });
        } else if has_functions {
            left_out.push(
                "Compound terms that are not answers are left out; --depth N tries them.".into(),
            );
        }
        if let Some(reason) = stop {
            answers.truncate(ENDLESS_ANSWERS_KEPT);
            left_out.push(format!("Other answers may be left out: {reason}."));
        }
        let steps = (traits.may_not_end && !compounds.is_empty()).then_some(INSTANCE_STEPS);
        let mut table = self.with_steps(steps, |it| it.solver.values_over(goal, &compounds))?;
        table.depth = cut;
        table.left_out.extend(left_out);
        Self::add_answers(&mut table, answers);
        Ok(table)
    }

    /// The instances that are unknown, which `:missing` and `:ask` take in turn. A variable that
    /// stands for a value to be found out, such as a wage, does not range. None if none does.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text("cat(tom). pet(rex).")?;
    /// let table = session.unknown_instances(&session.read("cat(X)")?)?.ok_or("X ranges")?;
    /// assert_eq!(table.instance(&table.rows[0]).term.to_string(), "cat(rex)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn unknown_instances(&mut self, goal: &Named) -> Result<Option<ValueTable>, Error> {
        let goal = &self.solver.resolved(goal);
        let mut table = self.solver.values_of_subjects(goal)?;
        table.iter_mut().for_each(|it| it.rows.retain(|row| row.value == Value::Unknown));
        Ok(table)
    }

    /// Does some work with a limit on steps, unless the user has set one.
    fn with_steps<T>(&mut self, steps: Option<u64>, work: impl FnOnce(&mut Self) -> T) -> T {
        let limits = self.limits();
        self.set_limits(Limits { steps: limits.steps.or(steps), ..limits });
        let result = work(self);
        self.set_limits(limits);
        result
    }

    /// The answers up to so many parts in all, and the reason if the search did not end.
    fn answers_of(
        &mut self,
        goal: &Named,
        most_parts: usize,
    ) -> Result<(Vec<Answer>, Option<String>), Error> {
        let (mut answers, mut parts) = (Vec::new(), 0);
        for found in self.solver.query_term(&goal.term, &goal.names) {
            match found {
                Err(stop @ (Error::Interrupted | Error::Halt(_))) => return Err(stop),
                Err(error) => return Ok((answers, Some(error.headline()))),
                Ok(_) if parts > most_parts => {
                    return Ok((answers, Some("they are too many".into())));
                }
                Ok(answer) => {
                    parts += answer.bindings.iter().flat_map(|it| it.1.subterms()).count();
                    answers.push(answer);
                }
            }
        }
        Ok((answers, None))
    }

    /// Adds a row for each answer that is not among the instances.
    fn add_answers(table: &mut ValueTable, answers: Vec<Answer>) {
        let column = |at: usize| table.rows.iter().map(|row| &row.arguments[at]).collect();
        let domains: Vec<FxHashSet<_>> = (0..table.variables.len()).map(column).collect();
        let listed: FxHashSet<_> = table.rows.iter().map(|row| &row.arguments).collect();
        let (first_free, mut others) = (table.goal.term.var_limit(), IndexMap::new());
        let mut has_constrained = false;
        for Answer { value, bindings, constraints, .. } in answers {
            let apart = |var: VarId| Term::Var(VarId(var.0 + first_free));
            let arguments: Vec<_> = bindings.iter().map(|it| it.1.substitute(apart)).collect();
            let ranged = |(term, domain): (&Term, &FxHashSet<_>)| {
                term.as_var().is_some() || domain.contains(term)
            };
            let is_listed = match arguments.iter().all(Term::is_ground) {
                true => listed.contains(&arguments),
                false => arguments.iter().zip(&domains).all(ranged),
            };
            if is_listed {
                continue;
            } else if !constraints.is_empty() {
                has_constrained = true;
                continue;
            }
            let so_far = others.entry(arguments).or_insert(value);
            *so_far = so_far.best(value);
        }
        if has_constrained {
            table
                .left_out
                .push("Answers with constraints are left out; the query shows them.".into());
        }
        let others = others.into_iter().map(|(arguments, value)| ValueRow { arguments, value });
        table.rows.extend(others);
    }

    /// A goal's value under each preset. Declared worlds hold under all of them.
    ///
    /// ```
    /// use tertium::{Preset, Session, Value};
    ///
    /// let mut session = Session::new();
    /// session.consult_text("cat(tom).")?;
    /// let values = session.compare("cat(rex)")?;
    /// let under = |preset| values.iter().find(|it| it.preset == preset)?.value.clone().ok();
    /// assert_eq!(under(Preset::Cleary), Some(Value::Unknown));
    /// assert_eq!(under(Preset::Prolog), Some(Value::False));
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn compare(&mut self, goal: &str) -> Result<Vec<PresetValue>, Error> {
        self.read(goal)?;
        let chosen = self.solver.store().chosen_preset();
        let under = |&preset: &Preset| {
            self.set_preset(preset);
            let mut is_unchecked = false;
            let value = self.with_steps(Some(COMPARISON_STEPS), |session| {
                // The preset decides how a decimal is read, so the goal is read again.
                let mut query = session.query(goal)?;
                while let Some(answer) = query.next().transpose()? {
                    if answer.value == Value::True {
                        is_unchecked = answer.is_unchecked;
                        break;
                    }
                }
                query.verdict()
            });
            match value {
                Err(stop @ (Error::Interrupted | Error::Halt(_))) => Err(stop),
                value => Ok(PresetValue { preset, value, is_unchecked }),
            }
        };
        let values = Preset::ALL.iter().map(under).collect();
        self.solver.store_mut().choose_preset(chosen);
        values
    }
}
