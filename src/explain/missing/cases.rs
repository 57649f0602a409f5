//! The residue of an expression: what it comes to, as more and more facts are assumed.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::comparisons::{may_be_overturned, unsteady};
use super::residual::either;
use super::residue::Residue;
use crate::explain::inquiry::{Functors, functor_of};
use crate::explain::opaque::{has_opaque, is_opaque};
use crate::logic::{
    Arithmetic, Comparator, Condition, Expression, Form, Formula, Function, Gathering, Interval,
    Members, Membership, Range, has_range,
};
use crate::runtime::solver::Error;
use crate::sat::GateId;
use crate::store::Side;
use crate::term::{Functor, Symbol, Term, sym};

/// Beyond these, the list of sets says that it is partial.
const MOST_CASES: usize = 32;
const LARGEST_RESIDUAL: usize = 1_500;
const MOST_OPEN_MEMBERS: usize = 16;
const MOST_KEYS: usize = 24;

/// Once the gate is true, the expression's value lies in this residual. Cases may overlap.
#[derive(Clone)]
pub(super) struct Case {
    pub value: Term,
    pub gate: GateId,
}

pub(super) type Cases = Rc<[Case]>;

fn always(value: Term) -> Cases {
    Rc::new([Case { value, gate: GateId::TRUE }])
}

fn is_unknown(term: &Term) -> bool {
    is_opaque(term) || matches!(term.parts(), Some((sym::UNKNOWN, _)))
}

fn as_goal(expression: &Expression) -> Formula {
    Arithmetic::giving(Term::NIL, expression.clone()).into()
}

impl Residue<'_, '_> {
    /// Whether no new fact can undo what is now known of it.
    pub(super) fn is_steady(&mut self, formula: &Formula) -> bool {
        if self.unsteady.is_none() {
            let all = self.inquiry.store().functors().collect::<Vec<_>>();
            let (all, mut own) = (self.inquiry.below(all), Functors::default());
            for &functor in all
                .iter()
                .filter(|&&it| self.inquiry.store().shape(it).has_rule)
                .collect::<Vec<_>>()
            {
                let mut logic = self.inquiry.solver.logic();
                let id = logic.analysed(functor);
                let (is_closed, rules) = (logic.profile(id).world.is_closed(), logic.rules(id));
                let is_own = rules.iter().any(|it| self.has_unsteady_part(&it.body));
                own.extend(
                    (is_own || is_closed && self.inquiry.may_change(functor)).then_some(functor),
                );
            }
            self.unsteady = Some(self.inquiry.above(&own, &all));
        }
        !self.has_unsteady_part(formula)
            && self
                .unsteady
                .iter()
                .all(|it| it.is_disjoint(&Functors::from_iter(formula.predicates())))
    }

    fn has_unsteady_part(&mut self, formula: &Formula) -> bool {
        let mut parts = Vec::new();
        formula.visit(&mut |part| parts.extend(may_be_overturned(part).then_some(part)));
        parts.into_iter().any(|it| self.inquiry.formula_may_change(it))
    }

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

    fn sides(&mut self, goal: &Formula) -> Result<[GateId; 2], Error> {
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

    fn gated(&mut self, cases: &[Case], gate: GateId) -> Vec<Case> {
        let gated = |it: &Case| Case {
            value: it.value.clone(),
            gate: self.circuit.and(vec![gate, it.gate]),
        };
        cases.iter().map(gated).collect()
    }

    fn paired(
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

    fn applied(&mut self, name: Symbol, first: &[Case], second: &[Case]) -> Result<Cases, Error> {
        self.paired(first, second, |this, a, b| match (name, a, b) {
            (sym::PLUS | sym::MINUS, rest, Term::Int(0)) | (sym::PLUS, Term::Int(0), rest) => {
                Ok(rest.clone())
            }
            _ => this.folded(&Term::new(name, [a.clone(), b.clone()])),
        })
    }

    /// The cases of a choice: it is `taken`, it is refuted, or it is open and covers both.
    fn chosen(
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
    fn pruned(&mut self, cases: Vec<Case>) -> Cases {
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

    /// An amount or an input, with a residual for each argument.
    fn of_instance(&mut self, instance: &Term) -> Result<Cases, Error> {
        let keys: Vec<_> = instance.args().iter().map(|it| self.as_one_term(it)).collect();
        let instance = Term::new(functor_of(instance).name, keys);
        let (key, function) = ((self.assuming, instance.clone()), functor_of(&instance));
        let is_open = instance.args().iter().any(is_unknown);
        if let Some(known) = self.amounts.get(&key) {
            return Ok(known.clone());
        } else if is_open && self.open_amounts.contains(&function) {
            self.is_partial = true;
            return Ok(Cases::default());
        }
        // One that needs itself is in error, and has no case.
        self.amounts.insert(key.clone(), Cases::default());
        self.open_amounts.push(function);
        let cases = self.new_instance(&instance);
        self.open_amounts.pop();
        self.amounts.remove(&key);
        let cases = self.pruned(cases?);
        self.amounts.insert(key, cases.clone());
        Ok(cases)
    }

    fn new_instance(&mut self, instance: &Term) -> Result<Vec<Case>, Error> {
        let (lookup, atom) = (Expression::of_instance(instance), self.inquiry.with_value(instance));
        let (goal, mut cases) = (as_goal(&lookup), Vec::new());
        let mut now = Range::Doubtful;
        if !has_opaque(instance) && self.is_steady(&goal) {
            now = self.inquiry.possible_figure(&lookup)?;
            cases.push(Case { value: now.to_term(), gate: GateId::TRUE });
        }
        let is_range_of_keys =
            |it: &Term| is_unknown(it) && !has_opaque(it) && Range::of(it).ends() == [None, None];
        let is_amount = self.inquiry.store().is_amount(functor_of(&atom));
        if now.known().is_some()
            || instance.args().iter().any(is_range_of_keys)
            || !is_amount && has_range(instance)
        {
            return Ok(cases);
        } else if is_amount && self.inquiry.pin(instance).is_some() {
            return Ok(always(self.inquiry.possible_figure(&lookup)?.to_term()).to_vec());
        } else if is_amount {
            return Ok([cases, self.of_clauses(instance)?.to_vec()].concat());
        }
        let value = atom.args().last().cloned().unwrap_or(Term::NIL);
        for value in self.few_values(&now).unwrap_or_else(|| vec![value]) {
            let atom = Term::new(
                functor_of(&atom).name,
                instance.args().iter().cloned().chain([value.clone()]),
            );
            let ways = self.ways(&Condition::Literal(Side::Proof, atom))?;
            cases.extend(
                ways.into_iter()
                    .map(|(bindings, gate)| Case { value: bindings.apply(&value), gate }),
            );
        }
        Ok(cases)
    }

    /// The categories or the keys in a range, if they are few enough to try one by one.
    fn few_values(&self, range: &Range) -> Option<Vec<Term>> {
        match range {
            Range::Among(values) => Some(values.clone()),
            Range::Optional(present) => self.few_values(present),
            Range::Keys(table) => {
                let keys = self.inquiry.store().table_keys(*table)?;
                Some(keys.iter().take(MOST_KEYS + 1).cloned().collect())
                    .filter(|it: &Vec<_>| it.len() <= MOST_KEYS)
            }
            _ => None,
        }
    }

    fn of_clauses(&mut self, instance: &Term) -> Result<Cases, Error> {
        let mut reached = Vec::new();
        for clause in self.inquiry.candidates(instance, is_unknown) {
            let Members { variables, goal, .. } = &clause.members;
            let [matches, differs] = self.head_gates(&clause.equations)?;
            let nowhere = Condition::of(
                &Formula::some(variables.iter().copied(), goal.clone()),
                Side::Refutation,
            );
            let refuted = self.gate(&nowhere)?;
            let refuted = self.circuit.or(vec![differs, refuted]);
            if refuted == GateId::TRUE {
                continue;
            }
            let (mut taken, mut is_sure) = (Vec::new(), false);
            for (bindings, gate) in self.ways(&Condition::of(goal, Side::Proof))? {
                let expression = clause.expression.substitute(&|var| bindings.value(var));
                if expression.free_variables().is_empty() {
                    let (cases, gate) =
                        (self.cases(&expression)?, self.circuit.and(vec![matches, gate]));
                    taken.extend(self.gated(&cases, gate));
                    is_sure |= gate == GateId::TRUE;
                }
            }
            let is_closed = clause.expression.free_variables().is_empty();
            self.is_partial |= !is_closed && !is_sure;
            let own = if is_closed { self.cases(&clause.expression)? } else { Cases::default() };
            reached.push((taken, own, refuted));
            if is_sure {
                break;
            }
        }
        let mut later = Cases::default();
        for (taken, own, refuted) in reached.into_iter().rev() {
            later = self.chosen(taken, &own, (refuted, &later))?;
        }
        Ok(later)
    }

    /// The gates for a head's matching, and for its not matching.
    fn head_gates(&mut self, equations: &[(Term, Term)]) -> Result<[GateId; 2], Error> {
        let (mut matches, mut differs) = (Vec::new(), Vec::new());
        for pair in equations {
            let [a, b] = [&pair.0, &pair.1]
                .map(|it| it.rewrite(|part| self.assumptions.expression(part).cloned()));
            if !a.is_ground() || !b.is_ground() {
                self.is_partial = true;
                return Ok([GateId::FALSE; 2]);
            }
            let unnamed = Term::Var(self.inquiry.fresh(None));
            matches.push(self.compared([&a, &b], Comparator::EQUAL, &unnamed)?);
            differs.push(self.compared([&a, &b], Comparator::EQUAL.negated(), &unnamed)?);
        }
        Ok([self.circuit.and(matches), self.circuit.or(differs)])
    }

    fn gathered(&mut self, members: &Members, each: &Expression) -> Result<Cases, Error> {
        if has_opaque(&members.goal.to_term()) {
            self.is_partial = true;
            return Ok(Cases::default());
        } else if !self.is_steady(&members.goal) {
            return Err(unsteady());
        }
        let name = Symbol::new(match members.gathering {
            Gathering::Smallest => "min",
            Gathering::Largest => "max",
            _ => "+",
        });
        let (mut total, mut open) = ((name == sym::PLUS).then(|| always(Term::Int(0))), 0);
        for member in self.inquiry.members(members, each)? {
            let is_plain = member.expression.free_variables().is_empty();
            let value = if is_plain { self.cases(&member.expression)? } else { Cases::default() };
            open += usize::from(member.membership != Membership::Sure || value.len() > 1);
            let so_far = match total.take() {
                None if member.membership == Membership::Sure => {
                    total = Some(value);
                    continue;
                }
                Some(so_far) if is_plain && open <= MOST_OPEN_MEMBERS => so_far,
                _ => Cases::default(),
            };
            let with_it = self.applied(name, &so_far, &value)?;
            total = Some(match member.membership {
                Membership::Sure => with_it,
                Membership::Possible => {
                    let [proved, refuted] = self.sides(&member.goal)?;
                    let taken = self.gated(&with_it, proved);
                    let open = if name == sym::PLUS {
                        self.paired(&value, &always(Term::Int(0)), |_, a, b| Ok(either(a, b)))?
                    } else {
                        Cases::default()
                    };
                    let open = self.applied(name, &so_far, &open)?;
                    let left_out = self.gated(&so_far, refuted);
                    self.pruned([taken, left_out, open.to_vec()].concat())
                }
                // Facts about members that nobody has named are not thought of.
                Membership::Supplied => {
                    self.is_partial = true;
                    let more = Range::numbers(Interval::within(Some(0), None::<i64>)).to_term();
                    let is_count = members.gathering == Gathering::Count;
                    if is_count {
                        self.applied(name, &so_far, &always(more))?
                    } else {
                        Cases::default()
                    }
                }
            });
            if total.as_ref().is_some_and(|it| it.is_empty()) {
                self.is_partial = true;
                break;
            }
        }
        Ok(total.unwrap_or_default())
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
