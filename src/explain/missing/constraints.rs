//! Whether the tests of a set can hold together, and the set as it reads once they are solved.
//!
//! "They cannot" is always right. "They can" rests on unification, on the solver for a test whose
//! inputs are all fixed, on the kinds of value that type tests allow, and on `linear`.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::assumption::{Assumption, AssumptionId};
use super::linear::{Comparison, satisfiable};
use super::{FactSet, Residue};
use crate::explain::bindings::Bindings;
use crate::explain::opaque::{unknown, with_variables};
use crate::explain::oracle::soft;
use crate::logic::{Comparator, Condition, VarSet, is_arithmetic, is_test};
use crate::runtime::solver::Error;
use crate::store::Side;
use crate::term::{Symbol, Term, VarId, canonical};

/// The first solutions of each goal that the solver was given. None if it was in error.
pub type Evaluations = FxHashMap<Term, Option<Vec<Term>>>;

/// What becomes of a test that is given a value of the wrong kind, as `none < 5` is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IllTyped {
    /// It neither holds nor fails, so no set may rest on it.
    Impossible,
    /// It may be taken either way.
    Allowed,
}

/// A test, with a variable for each unknown.
struct Constraint {
    test: Term,
    holds: bool,
    /// The unknowns that it is the source of.
    own: VarSet,
}

#[derive(Default)]
pub struct Solved {
    pub values: Bindings,
    /// What the values leave open.
    rest: Vec<Constraint>,
}

/// The comparison that a test makes. `=` with a number says a little more, and `≠` a little less.
pub fn comparison(test: &Term, holds: bool) -> Option<Comparison> {
    let (name, [left, right]) = test.shape()? else { return None };
    let is_equation = name == "is" || name == "=" && (left.is_number() || right.is_number());
    let comparator = Comparator::named(name).or(is_equation.then_some(Comparator::EQUAL))?;
    Some(Comparison::new(left, if holds { comparator } else { comparator.negated() }, right))
}

impl Constraint {
    /// The ways in which it can hold, each as comparisons.
    fn cases(&self) -> Vec<Vec<Comparison>> {
        let Some(("between", [low, high, value])) = self.test.shape() else {
            return vec![Vec::from_iter(comparison(&self.test, self.holds))];
        };
        let bounds = [[low, value], [value, high]]
            .into_iter()
            .filter_map(|pair| comparison(&Term::named("=<", pair.map(Term::clone)), self.holds));
        if self.holds { vec![bounds.collect()] } else { bounds.map(|it| vec![it]).collect() }
    }

    fn shown(&self) -> Term {
        let with = |name| Term::named(name, self.test.args().iter().cloned());
        match self.test.shape() {
            _ if self.holds => self.test.clone(),
            Some(("=", _)) if !self.own.is_empty() => with("\\="),
            Some(("=", [a, b])) => Term::named("≠", [a.min(b), a.max(b)].map(Term::clone)),
            Some((name, _)) if let Some(it) = Comparator::named(name) => with(it.negated().name()),
            _ => Term::named("\\+", [self.test.clone()]),
        }
    }
}

/// Whether some case of each can hold along with those chosen.
fn has_solution<'a>(chosen: Vec<&'a Comparison>, splits: &'a [Vec<Vec<Comparison>>]) -> bool {
    let with = |case: &'a Vec<_>| chosen.iter().copied().chain(case).collect();
    satisfiable(chosen.iter().copied())
        && splits
            .split_first()
            .is_none_or(|(cases, rest)| cases.iter().any(|case| has_solution(with(case), rest)))
}

impl Residue<'_, '_> {
    /// None if the tests among these, with their sources, cannot hold together.
    pub(super) fn solve(
        &mut self,
        set: &[Assumption],
        ill_typed: IllTyped,
    ) -> Result<Option<Solved>, Error> {
        let known = &self.assumptions;
        let all = set.iter().filter(|it| !it.is_fact()).flat_map(|member| {
            known.sources(member).into_iter().rev().map(|id| &known[id]).chain([member])
        });
        let mut solved = Solved::default();
        for member in all.collect::<IndexSet<_, FxBuildHasher>>() {
            let Assumption::Test(term, holds) = member else { continue };
            let test = with_variables(term);
            let own =
                test.var_occurrences().filter(|&it| known.source(it).term() == term).collect();
            solved.rest.push(Constraint { test, holds: *holds, own });
        }
        // A turn that removes no constraint binds nothing, so the last one saw the final values.
        let mut count = usize::MAX;
        while std::mem::replace(&mut count, solved.rest.len()) > count {
            for constraint in std::mem::take(&mut solved.rest) {
                if !self.simplify(constraint, &mut solved, ill_typed)? {
                    return Ok(None);
                }
            }
        }
        let rest = &solved.rest;
        let clashes = |a: &Constraint| rest.iter().any(|b| !b.holds && a.test == b.test);
        let (plain, splits): (Vec<_>, Vec<_>) =
            rest.iter().map(Constraint::cases).partition(|cases| cases.len() == 1);
        let unknowns: VarSet = rest.iter().flat_map(|it| it.test.var_occurrences()).collect();
        let bounds: Vec<_> = unknowns.iter().flat_map(|&it| self.type_bounds(it)).collect();
        let plain: Vec<_> = plain.iter().flatten().flatten().chain(&bounds).collect();
        let can_hold = !rest.iter().filter(|it| it.holds).any(clashes)
            && !self.breaks_types(&solved, &unknowns, &plain)
            && has_solution(plain, &splits)
            && self.kinds_agree(rest, ill_typed)?;
        Ok(can_hold.then_some(solved))
    }

    /// Whether some unknown is left with no value of its input's type.
    fn breaks_types(&self, solved: &Solved, open: &VarSet, comparisons: &[&Comparison]) -> bool {
        let excluded = |var: VarId| {
            let unequal =
                solved.rest.iter().filter(|it| !it.holds).filter_map(|it| it.test.shape());
            let values = unequal.filter_map(move |test| match test {
                ("=", [own, value] | [value, own]) if own.as_var() == Some(var) => Some(value),
                _ => None,
            });
            values.collect::<Vec<_>>()
        };
        let count = self.assumptions.unknowns.len();
        solved
            .values
            .iter()
            .any(|(var, value)| var.index() < count && self.is_outside_type(var, value))
            || open.iter().any(|&it| {
                self.has_only(it, &excluded(it)) || self.lacks_whole_value(it, comparisons)
            })
    }

    /// Adds the constraint to the values, or else to the rest. False if it cannot hold.
    fn simplify(
        &mut self,
        mut constraint: Constraint,
        solved: &mut Solved,
        ill_typed: IllTyped,
    ) -> Result<bool, Error> {
        constraint.test = solved.values.apply(&constraint.test);
        let Constraint { test, holds, own } = &constraint;
        let inputs: Vec<_> = test.variables().into_iter().filter(|it| !own.contains(it)).collect();
        let found: Vec<_> = match test.shape() {
            Some(("=", [a, b])) => Bindings::unifier(a, b).into_iter().collect(),
            _ if inputs.is_empty() => match self.evaluate(test)? {
                Some(found) => found,
                None => return Ok(ill_typed == IllTyped::Allowed),
            },
            _ => {
                solved.rest.push(constraint);
                return Ok(true);
            }
        };
        match (&found[..], holds) {
            ([], _) => return Ok(!holds),
            ([only], true) => solved.values.extend(only),
            ([first, ..], false) if first.leaves_free(inputs) => return Ok(false),
            _ => solved.rest.push(constraint),
        }
        Ok(true)
    }

    /// Enough solutions to tell one from many.
    fn evaluate(&mut self, goal: &Term) -> Result<Option<Vec<Bindings>>, Error> {
        let key = canonical(goal);
        if !self.evaluations.contains_key(&key) {
            let copy = self.inquiry.renamed(goal);
            let formula = self.inquiry.called(&Term::named("call", [copy.clone()]));
            let condition = formula.map(|it| Condition::of(&it, Side::Proof));
            let found =
                condition.map(|it| soft(self.inquiry.proofs(&it, 2))).transpose()?.flatten();
            let instances = found.map(|all| all.iter().map(|it| it.apply(&copy)).collect());
            self.evaluations.insert(key.clone(), instances);
        }
        let values = |instance: &Term| {
            let apart = instance.substitute(|var| Term::Var(VarId(var.0 + goal.var_limit())));
            let all = Bindings::unifier(goal, &apart).unwrap_or_default();
            let pairs = goal.variables().into_iter().map(|var| (var, all.value(var)));
            pairs.filter(|(_, value)| value.is_ground()).collect()
        };
        Ok(self.evaluations[&key].as_ref().map(|found| found.iter().map(values).collect()))
    }

    /// Whether each unknown can be of some kind that passes its type tests.
    fn kinds_agree(&mut self, rest: &[Constraint], ill_typed: IllTyped) -> Result<bool, Error> {
        let typed = |it: &Constraint| match it.test.args() {
            [Term::Var(var)] if is_test(&it.test) => Some(*var),
            _ => None,
        };
        let half = Term::Rational(dashu_ratio::RBig::from_parts(1.into(), 2_u8.into()).into());
        let others = [Term::atom("a"), Term::string("a"), Term::named("f", [Term::Int(1)])];
        let lists = [Term::list([]), Term::list([Term::Int(1)])];
        let samples = [&[Term::Int(1), half, Term::Float(0.5)][..], &others, &lists].concat();
        'unknowns: for var in rest.iter().filter_map(typed).collect::<VarSet>() {
            let computes = |it: &Constraint| {
                is_arithmetic(&it.test) && it.test.var_occurrences().any(|it| it == var)
            };
            let is_number = ill_typed == IllTyped::Impossible && rest.iter().any(computes);
            'samples: for sample in samples.iter().filter(|it| !is_number || it.is_number()) {
                for constraint in rest.iter().filter(|it| typed(it) == Some(var)) {
                    let found = self.evaluate(&constraint.test.substitute(|_| sample.clone()))?;
                    if found.is_some_and(|it| it.is_empty() == constraint.holds) {
                        continue 'samples;
                    }
                }
                continue 'unknowns;
            }
            return Ok(false);
        }
        Ok(true)
    }

    pub(super) fn members(&self, set: &[AssumptionId]) -> Vec<Assumption> {
        set.iter().map(|&id| self.assumptions[id].clone()).collect()
    }

    /// The set as it is shown: an unknown that must equal a term is that term.
    pub(super) fn shown(&mut self, set: &[AssumptionId]) -> Result<FactSet, Error> {
        let members = self.members(set);
        let Solved { values, rest } = self.solve(&members, IllTyped::Allowed)?.unwrap_or_default();
        let fact = |member: &Assumption| match member {
            Assumption::Fact(side, atom) => Some(side.literal(values.apply(&with_variables(atom)))),
            Assumption::Test(..) => None,
        };
        let facts: IndexSet<_, FxBuildHasher> = members.iter().filter_map(fact).collect();
        let mut conditions = IndexSet::<_, FxBuildHasher>::default();
        for constraint in &rest {
            let assumed = Assumption::Test(constraint.test.substitute(unknown), constraint.holds);
            match self.as_written.get(&assumed) {
                Some(written) => conditions.extend(written.iter().cloned()),
                None => conditions.extend([constraint.shown()]),
            }
        }
        let uses: Vec<_> =
            facts.iter().chain(&conditions).flat_map(Term::var_occurrences).collect();
        let (variables, mut names) = (VarSet::from_iter(uses.iter().copied()), Vec::new());
        for &var in &variables {
            let name = self.assumptions.unknowns[var.index()].name.map(Symbol::name);
            let stem = name.filter(|it| !it.starts_with('_')).unwrap_or("X");
            let mut candidates = std::iter::once(stem.to_owned())
                .chain((2..).map(|it| format!("{stem}{it}")))
                .map(|it| Symbol::new(&it));
            let is_idle = !self.assumptions.source(var).is_fact()
                && uses.iter().filter(|&&it| it == var).count() == 1;
            names.push(match is_idle {
                true => Some(Symbol::new("_")),
                false => candidates.find(|it| !names.contains(&Some(*it))),
            });
        }
        let number = |var| Term::Var(VarId(variables.get_index_of(&var).unwrap_or(0) as u32));
        let [facts, conditions] =
            [facts, conditions].map(|all| all.iter().map(|it| it.substitute(number)).collect());
        Ok(FactSet { facts, conditions, names: names[..].into() })
    }
}
