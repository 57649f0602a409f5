//! The residue of an expression: what it comes to, as more and more facts are assumed.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::residual::either;
use super::residue::Residue;
use crate::explain::opaque::{has_opaque, is_opaque};
use crate::logic::{Arithmetic, Condition, Expression, Form, Formula, Function, has_range};
use crate::runtime::solver::Error;
use crate::sat::GateId;
use crate::store::Side;
use crate::term::{Functor, Symbol, Term, sym};

/// Beyond these, the list of sets says that it is partial.
const MOST_CASES: usize = 32;
const LARGEST_RESIDUAL: usize = 1_500;

/// Once the gate is true, the expression's value lies in this residual. Cases may overlap.
#[derive(Clone)]
pub(super) struct Case {
    pub value: Term,
    pub gate: GateId,
}

pub(super) type Cases = Rc<[Case]>;

pub(super) fn always(value: Term) -> Cases {
    Rc::new([Case { value, gate: GateId::TRUE }])
}

pub(super) fn is_unknown(term: &Term) -> bool {
    is_opaque(term) || matches!(term.parts(), Some((sym::UNKNOWN, _)))
}

pub(super) fn as_goal(expression: &Expression) -> Formula {
    Arithmetic::giving(Term::NIL, expression.clone()).into()
}

impl Residue<'_, '_> {
    /// Its variables have their values.
    pub(super) fn cases(&mut self, expression: &Expression) -> Result<Cases, Error> {
        if let Some(term) = expression.as_data() {
            return Ok(always(term.rewrite(|part| self.assumptions.expression(part).cloned())));
        }
        let (goal, mut cases) = (as_goal(expression), Vec::new());
        if is_a_value(expression) && !has_opaque(&goal.to_term()) && self.is_steady(&goal) {
            let now = self.inquiry.possible_figure(expression)?;
            if now.known().is_some() || !self.inquiry.formula_may_change(&goal) {
                return Ok(always(now.to_term()));
            }
            cases.push(Case { value: now.to_term(), gate: GateId::TRUE });
        }
        cases.extend(self.deeper(|it| it.cases_by_form(expression))?.iter().cloned());
        Ok(self.pruned(cases))
    }

    fn cases_by_form(&mut self, expression: &Expression) -> Result<Cases, Error> {
        match (&expression.form, &expression.operands[..]) {
            (Form::Terms(signs), [first, rest @ ..]) => {
                let mut sum = self.cases(first)?;
                for (sign, term) in signs.iter().zip(rest) {
                    let term = self.cases(term)?;
                    sum = self.applied(*sign, &sum, &term)?;
                }
                Ok(sum)
            }
            (Form::If(goal), [then, otherwise]) => {
                let [proved, refuted] = self.sides(goal)?;
                let [then, otherwise] =
                    [(then, refuted), (otherwise, proved)].map(|(branch, is_ruled_out)| {
                        if is_ruled_out == GateId::TRUE {
                            Ok(Cases::default())
                        } else {
                            self.cases(branch)
                        }
                    });
                let (then, otherwise) = (then?, otherwise?);
                let taken = self.gated(&then, proved);
                self.chosen(taken, &then, (refuted, &otherwise))
            }
            (Form::Default, [wanted, fallback]) => {
                let known: Vec<_> = self
                    .cases(wanted)?
                    .iter()
                    .filter(|it| !has_range(&it.value))
                    .cloned()
                    .collect();
                let is_known = self.circuit.or(known.iter().map(|it| it.gate).collect());
                let (is_unknown, fallback) = (self.circuit.not(is_known), self.cases(fallback)?);
                Ok([known, self.gated(&fallback, is_unknown)].concat().into())
            }
            (Form::Over(members), [each]) => self.gathered(members, each),
            (Form::Today, _) => Ok(always(self.inquiry.possible_figure(expression)?.to_term())),
            (form, operands) => {
                let mut lists = always(Term::named("operands", []));
                for operand in operands {
                    let operand = self.cases(operand)?;
                    let longer = |list: &Term, last: &Term| {
                        Term::named("operands", list.args().iter().chain([last]).cloned())
                    };
                    lists =
                        self.paired(&lists, &operand, |_, list, last| Ok(longer(list, last)))?;
                }
                let mut cases = Vec::new();
                for Case { value: list, gate } in lists.iter() {
                    let term = expression.written_with(list.args().iter().cloned());
                    let found = match form {
                        Form::Lookup(_) => self.of_instance(&term)?,
                        _ if is_a_value(expression) => always(self.folded(&term)?),
                        _ => always(term),
                    };
                    cases.extend(self.gated(&found, *gate));
                }
                Ok(cases.into())
            }
        }
    }

    pub(super) fn sides(&mut self, goal: &Formula) -> Result<[GateId; 2], Error> {
        Ok([
            self.gate(&Condition::of(goal, Side::Proof))?,
            self.gate(&Condition::of(goal, Side::Refutation))?,
        ])
    }

    /// Its value or its range, if it has no unknown.
    pub(super) fn folded(&mut self, residual: &Term) -> Result<Term, Error> {
        if has_opaque(residual) || !residual.is_compound() || is_unknown(residual) {
            return Ok(residual.clone());
        } else if let Some(known) = self.foldings.get(residual) {
            return Ok(known.clone());
        }
        let value = match residual.parts() {
            Some((name, operands))
                if Function::of(Functor::new(name, operands.len())).is_some() =>
            {
                let operands = operands.iter().cloned().map(Expression::data).collect();
                self.inquiry
                    .possible_figure(&Expression { form: Form::Function(name), operands })?
                    .to_term()
            }
            _ => residual.clone(),
        };
        Ok(self.foldings.entry(residual.clone()).or_insert(value).clone())
    }

    pub(super) fn gated(&mut self, cases: &[Case], gate: GateId) -> Vec<Case> {
        let gated = |it: &Case| Case {
            value: it.value.clone(),
            gate: self.circuit.and(vec![gate, it.gate]),
        };
        cases.iter().map(gated).collect()
    }

    pub(super) fn paired(
        &mut self,
        first: &[Case],
        second: &[Case],
        join: impl Fn(&mut Self, &Term, &Term) -> Result<Term, Error>,
    ) -> Result<Cases, Error> {
        let mut cases = Vec::new();
        for (a, b) in first.iter().flat_map(|a| second.iter().map(move |b| (a, b))) {
            self.take_step()?;
            cases.push(Case {
                value: join(self, &a.value, &b.value)?,
                gate: self.circuit.and(vec![a.gate, b.gate]),
            });
        }
        Ok(self.pruned(cases))
    }

    pub(super) fn applied(
        &mut self,
        name: Symbol,
        first: &[Case],
        second: &[Case],
    ) -> Result<Cases, Error> {
        self.paired(first, second, |this, a, b| match (name, a, b) {
            (sym::PLUS | sym::MINUS, rest, Term::Int(0)) | (sym::PLUS, Term::Int(0), rest) => {
                Ok(rest.clone())
            }
            _ => this.folded(&Term::new(name, [a.clone(), b.clone()])),
        })
    }

    /// The cases of a choice: it is `taken`, it is refuted, or it is open and covers both.
    pub(super) fn chosen(
        &mut self,
        mut taken: Vec<Case>,
        own: &[Case],
        (refuted, others): (GateId, &[Case]),
    ) -> Result<Cases, Error> {
        taken.extend(self.gated(others, refuted));
        taken.extend(self.paired(own, others, |_, a, b| Ok(either(a, b)))?.iter().cloned());
        Ok(self.pruned(taken))
    }

    /// One case for each value. Of too many, it keeps those that need fewest facts, and the exact ones.
    pub(super) fn pruned(&mut self, cases: Vec<Case>) -> Cases {
        let mut gates = IndexMap::<Term, Vec<GateId>, FxBuildHasher>::default();
        for Case { value, gate } in cases.into_iter().filter(|it| it.gate != GateId::FALSE) {
            let is_too_large = value.subterms().nth(LARGEST_RESIDUAL).is_some();
            match is_too_large {
                true => self.is_partial = true,
                false => gates.entry(value).or_default().push(gate),
            }
        }
        let mut cases: Vec<_> = gates
            .into_iter()
            .map(|(value, gates)| Case { value, gate: self.circuit.or(gates) })
            .collect();
        if cases.len() > MOST_CASES {
            self.is_partial = true;
            cases.sort_by_cached_key(|it| {
                (it.gate != GateId::TRUE, it.value.subterms().filter(|it| is_opaque(it)).count())
            });
            cases[MOST_CASES / 2..].sort_by_cached_key(|it| has_range(&it.value));
            cases.truncate(MOST_CASES);
        }
        cases.into()
    }
}

/// Whether it can be worked out alone, as `days(3)` and the list of a scale cannot.
fn is_a_value(expression: &Expression) -> bool {
    let Form::Function(name) = expression.form else { return true };
    let function = Function::of(Functor::new(name, expression.operands.len()));
    // A subtraction is read as `Terms`, so this is a band of a scale.
    let is_band = name == sym::MINUS && expression.operands.len() == 2;
    !is_band && function.is_some_and(|it| !matches!(it, Function::Span(_)))
}
