//! The steps of narrowing: running some goals, and taking a connective apart.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::definitions::matching;
use super::narrowing::{Aim, Partial};
use crate::logic::{Case, Condition, Formula, VarSet};
use crate::model::Error;
use crate::model::ground::conditions::RuleInHand;
use crate::model::ground::{Grounder, SIZE_LIMIT};
use crate::sat::GateId;
use crate::store::Side;
use crate::term::{Term, VarId};

fn tuple(vars: &VarSet) -> Term {
    Term::named("v", vars.iter().copied().map(Term::Var))
}

/// What an answer for [`tuple`] gives a variable. One that it does not make ground stays.
fn value_in(answer: &Term, vars: &VarSet, var: VarId) -> Term {
    let value = vars.get_index_of(&var).map(|at| &answer.args()[at]);
    value.filter(|it| it.is_ground()).cloned().unwrap_or(Term::Var(var))
}

impl Grounder<'_> {
    /// What is left, at each of the first `limit` answers of a goal that are true or undefined.
    pub(super) fn solved(
        &mut self,
        source: RuleInHand,
        goal: &Condition,
        rest: &Partial,
        aim: Aim,
        limit: usize,
    ) -> Result<Vec<Partial>, Error> {
        let (own, formula, all) = (goal.free_variables(), goal.to_formula(), rest.live(aim));
        let live = &own & &all;
        let mut vars: VarSet =
            rest.template.var_occurrences().filter(|it| own.contains(it)).collect();
        vars.extend(&live);
        let limit = if vars.is_empty() { 1 } else { limit };
        let is_whole = |answer: &Term| {
            vars.iter().zip(answer.args()).all(|(var, it)| it.is_ground() || !live.contains(var))
        };
        let mut found = self.answers(&tuple(&vars), &formula, Side::Proof, limit, is_whole)?;
        if found.is_none()
            && self.may_range(&Formula::And(vec![formula.clone(), rest.to_formula()]), &live)
        {
            vars = live.clone();
            let extra = self.universe.extra();
            found = Some(self.solver.solve_ground(
                &tuple(&vars),
                &formula,
                Side::Proof,
                extra,
                limit,
            )?);
        }
        let loose = live.first().or(own.first()).copied().unwrap_or(VarId(u32::MAX));
        let found = found.ok_or_else(|| self.unbounded(source, loose))?;
        self.charge(source, if found.len() > SIZE_LIMIT { found.len() as u128 } else { 0 })?;
        let answers = found.into_iter().map(|it| it.term);
        if aim.has_gates()
            && all.len() == live.len()
            && !rest.parts.iter().any(|it| self.has_branches(it))
        {
            return self.finished(source, rest, &vars, answers);
        }
        let distinct: IndexSet<_, FxBuildHasher> = answers.collect();
        Ok(distinct.iter().map(|it| rest.with(&|var| value_in(it, &vars, var))).collect())
    }

    /// The same where each answer makes all of the rest ground. Most of a large program passes
    /// through here, so a part is built only once for the same values of its own variables.
    fn finished(
        &mut self,
        source: RuleInHand,
        rest: &Partial,
        vars: &VarSet,
        answers: impl Iterator<Item = Term>,
    ) -> Result<Vec<Partial>, Error> {
        let places = |part: &Condition| -> Vec<_> {
            part.free_variables().iter().filter_map(|it| vars.get_index_of(it)).collect()
        };
        let mut parts: Vec<_> =
            rest.parts.iter().map(|it| (it, places(it), FxHashMap::default())).collect();
        let (is_template, mut finished) = (rest.template == tuple(vars), Vec::new());
        for answer in answers {
            self.solver.poll(self.watch)?;
            let (value, mut gates) = (|var| value_in(&answer, vars, var), rest.gates.clone());
            for (part, places, known) in &mut parts {
                let key: SmallVec<[_; 3]> =
                    places.iter().map(|&at| answer.args()[at].clone()).collect();
                let gate = match known.get(&key) {
                    Some(&gate) => gate,
                    None => {
                        *known.entry(key).or_insert(self.gate(source, &part.substitute(&value))?)
                    }
                };
                gates.push(gate);
                if gate == GateId::FALSE {
                    break;
                }
            }
            let is_same = is_template && answer.is_ground();
            let template = if is_same { answer } else { rest.template.substitute(value) };
            finished.push(Partial { template, parts: Vec::new(), gates });
        }
        Ok(finished)
    }

    /// `rest` is the conjunction without the part, which stood at `at`.
    pub(super) fn expanded(
        &mut self,
        source: RuleInHand,
        part: &Condition,
        (rest, at): (&Partial, usize),
        aim: Aim,
    ) -> Result<Vec<Partial>, Error> {
        Ok(match part {
            Condition::Or(branches) => branches.iter().map(|it| rest.inserting(at, it)).collect(),
            Condition::Exists(vars, inner) => {
                // A connective may have copied the quantifier, so its variables get new names.
                let whole = rest.inserting(at, part);
                let first = whole.to_formula().var_limit().max(rest.template.var_limit());
                let first = first.max(source.rule.next_var);
                let renamed =
                    |var| vars.iter().position(|it| *it == var).map(|it| first + it as u32);
                vec![rest.inserting(
                    at,
                    &inner.substitute(&|var| Term::Var(renamed(var).map_or(var, VarId))),
                )]
            }
            Condition::Literal(side, atom) => {
                let whole = rest.inserting(at, part);
                let list = atom.functor().and_then(|it| self.choices.candidates.get(&(it, *side)));
                let matches = list
                    .into_iter()
                    .flat_map(|it| it.like(atom))
                    .filter_map(|it| matching(atom, it));
                matches.map(|values| whole.with(&|var| values.of(var))).collect()
            }
            Condition::If(cases, otherwise) => match cases.split_first() {
                Some((case, later)) => {
                    let later = Condition::If(later.to_vec(), otherwise.clone());
                    self.chosen(source, (case, &later), (rest, at), aim)?
                }
                None => vec![rest.inserting(at, otherwise)],
            },
            _ => self.counted(source, part, (rest, at))?,
        })
    }

    /// The first case of an if-then-else, or else the later ones.
    fn chosen(
        &mut self,
        source: RuleInHand,
        (Case { test, soft, then }, later): (&Case<Condition>, &Condition),
        (rest, at): (&Partial, usize),
        aim: Aim,
    ) -> Result<Vec<Partial>, Error> {
        let (taken, passed_over) = (rest.inserting(at, then), rest.inserting(at, later));
        if self.is_fixed(test) {
            let found =
                self.solved(source, test, &taken, aim, if *soft { SIZE_LIMIT + 1 } else { 1 })?;
            return Ok(if found.is_empty() { vec![passed_over] } else { found });
        }
        // Which solution comes first is no part of a model.
        if !soft && !test.free_variables().is_disjoint(&taken.live(aim)) {
            return Err(
                self.not_logical(source, "the first solution of a goal that depends on a choice")
            );
        }
        let fails = test.clone().somewhere().absent();
        let holds = if *soft { test.clone() } else { test.clone().somewhere() };
        Ok(vec![taken.inserting(at, &holds), passed_over.inserting(at, &fails)])
    }
}
