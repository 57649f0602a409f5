//! The goals that work out an expression.

use super::super::{Body, Emitter, and, either};
use crate::logic::{Expression, Form, Formula, Function, Unary, rounding_in_iso, scale_in_iso};
use crate::term::{Branch, Functor, Goal, Operation, Term, sym};

/// A long sum is worked out this many terms at a time, so that few values are in use at once.
const TERMS_AT_ONCE: usize = 16;

/// What a variable's value may be, where it stands for the whole of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    /// A number, a date or an ISO expression.
    Quantity,
    /// Any term: a key or a category.
    Data,
}

fn is_iso(term: &Term) -> bool {
    term.subterms().all(|it| {
        it.as_var().is_some() || it.is_number() || it.functor().and_then(Operation::of).is_some()
    })
}

/// The inputs that the goal says to be `none`, or under `~` not to be, as they are looked up.
fn none_tested(goal: &Formula, is_negated: bool) -> Option<Term> {
    match goal {
        Formula::Unary(Unary::False, inner) if is_negated => none_tested(inner, false),
        Formula::Atom(atom) if !is_negated => {
            let (name, [keys @ .., Term::Atom(sym::NONE)]) = atom.parts()? else { return None };
            Some(Term::new(name, keys.iter().cloned()))
        }
        _ => None,
    }
}

/// The inputs that are not `none` wherever the goal is true, or else wherever it is false.
pub(super) fn present_where(goal: &Formula, is_true: bool) -> Vec<Term> {
    match (goal, is_true) {
        (Formula::And(parts), true) | (Formula::Or(parts), false) => {
            parts.iter().flat_map(|part| present_where(part, is_true)).collect()
        }
        (Formula::Some(_, inner), true) => present_where(inner, is_true),
        _ => Vec::from_iter(none_tested(goal, is_true)),
    }
}

impl Emitter<'_, '_> {
    /// Goals with these inputs known not to be `none`.
    pub(super) fn with_present<T>(
        &mut self,
        inputs: Vec<Term>,
        emit: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let before = self.present.len();
        self.present.extend(inputs);
        let result = emit(self);
        self.present.truncate(before);
        result
    }

    /// A term of built-in functions alone, over what the goals that are added find.
    pub(super) fn residual(&mut self, expression: &Expression, goals: &mut Vec<Body>) -> Term {
        match &expression.form {
            Form::Data(term) => term.clone(),
            Form::Function(name) => {
                let operands: Vec<_> =
                    expression.operands.iter().map(|it| self.residual(it, goals)).collect();
                let term = Term::new(*name, operands);
                self.by_iso_if_exact(&term, goals).unwrap_or(term)
            }
            Form::Terms(signs) => {
                let mut sum = self.residual(&expression.operands[0], goals);
                for (count, (sign, term)) in
                    (1_usize..).zip(signs.iter().zip(&expression.operands[1..]))
                {
                    sum = Term::new(*sign, [sum, self.residual(term, goals)]);
                    if count.is_multiple_of(TERMS_AT_ONCE) {
                        sum = self.evaluated(sum, goals);
                    }
                }
                sum
            }
            _ => self.found(expression, Reading::Quantity, goals),
        }
    }

    /// The value of a scale or a rounding, which on exact numbers is found by ISO's arithmetic.
    fn by_iso_if_exact(&mut self, call: &Term, goals: &mut Vec<Body>) -> Option<Term> {
        let (name, [first, second]) = call.parts()? else { return None };
        let function =
            Function::of(call.functor()?).filter(|_| self.lowerer.logic.store.exact_decimals())?;
        let mut operand = |it: &Term| {
            if it.is_compound() { self.evaluated(it.clone(), goals) } else { it.clone() }
        };
        let (base, second, bands, in_iso) = match function {
            Function::Rounded(_) if rounding_in_iso(name, first, second).is_some() => {
                let base = operand(first);
                (base.clone(), second.clone(), Vec::new(), rounding_in_iso(name, &base, second)?)
            }
            Function::Brackets => {
                let pair = |band: &Term| match band.parts()? {
                    (sym::MINUS, [threshold, rate]) => Some([threshold.clone(), rate.clone()]),
                    _ => None,
                };
                let items = second.list_items().filter(|it| it.len() <= TERMS_AT_ONCE)?;
                let written = items.into_iter().map(pair).collect::<Option<Vec<_>>>()?;
                let base = operand(first);
                let bands: Vec<_> =
                    written.iter().map(|it| it.each_ref().map(&mut operand)).collect();
                let scale = Term::list(bands.iter().map(|it| Term::new(sym::MINUS, it.clone())));
                let in_iso = scale_in_iso(&base, &bands);
                (base, scale, bands, in_iso)
            }
            _ => return None,
        };
        let figures = bands.iter().flatten().chain([&base]);
        let unsure = figures.filter(|it| !matches!(it, Term::Int(_) | Term::Rational(_)));
        let mut tests: Vec<_> = unsure.map(|it| self.system("rational", [it.clone()])).collect();
        tests.extend(
            bands.windows(2).map(|it| self.system("=<", [it[0][0].clone(), it[1][0].clone()])),
        );
        let value = self.fresh();
        let by_ranges = self.system("$evaluate", [Term::new(name, [base, second]), value.clone()]);
        goals.push(either(and(tests), self.system("is", [value.clone(), in_iso]), by_ranges));
        Some(value)
    }

    /// Whether the variables of these residuals are numbers that ISO's arithmetic can take.
    pub(super) fn are_plain(&mut self, residuals: &[&Term]) -> Body {
        if !residuals.iter().all(|it| is_iso(it)) {
            return Goal::FAIL;
        }
        let variables: crate::logic::VarSet =
            residuals.iter().flat_map(|it| it.var_occurrences()).collect();
        and(variables
            .into_iter()
            .map(|var| self.system("number", [Term::Var(var)]))
            .collect::<Vec<_>>())
    }

    fn evaluated(&mut self, residual: Term, goals: &mut Vec<Body>) -> Term {
        if residual.is_number() {
            return residual;
        }
        let (value, is_plain) = (self.fresh(), self.are_plain(&[&residual]));
        let by_iso = self.system("is", [value.clone(), residual.clone()]);
        goals.push(either(is_plain, by_iso, self.system("$evaluate", [residual, value.clone()])));
        value
    }

    /// The value of an expression that stands by itself, which may not be `none`.
    pub(super) fn value(
        &mut self,
        expression: &Expression,
        reading: Reading,
        goals: &mut Vec<Body>,
    ) -> Term {
        match &expression.form {
            Form::Data(term) if reading == Reading::Data => term.clone(),
            Form::Data(_) | Form::Function(_) | Form::Terms(_) => {
                let residual = self.residual(expression, goals);
                self.evaluated(residual, goals)
            }
            Form::Lookup(predicate) if self.is_optional(*predicate) => {
                let (found, usable) = (self.found(expression, reading, goals), self.fresh());
                goals.push(self.system("$usable", [expression.to_term(), found, usable.clone()]));
                usable
            }
            _ => self.found(expression, reading, goals),
        }
    }

    fn is_optional(&self, predicate: Functor) -> bool {
        self.lowerer.logic.store.input(predicate).is_some_and(|it| it.of_type.is_optional)
    }

    /// Binds `result` to the value.
    pub(super) fn giving(
        &mut self,
        expression: &Expression,
        reading: Reading,
        result: &Term,
    ) -> Body {
        let mut goals = Vec::new();
        let value = self.value(expression, reading, &mut goals);
        goals.push(self.unify(result, &value));
        and(goals)
    }

    /// What a part that is no built-in function gives.
    pub(super) fn found(
        &mut self,
        expression: &Expression,
        reading: Reading,
        goals: &mut Vec<Body>,
    ) -> Term {
        let result = self.fresh();
        let goal = match (&expression.form, &expression.operands[..]) {
            (Form::Lookup(predicate), keys) => {
                let keys: Vec<_> =
                    keys.iter().map(|it| self.value(it, Reading::Data, goals)).collect();
                if self.is_optional(*predicate) && self.present.contains(&expression.to_term()) {
                    let found = self.fresh();
                    goals.push(self.lookup(*predicate, &keys, &found));
                    self.system("$present", [found, result.clone()])
                } else {
                    self.lookup(*predicate, &keys, &result)
                }
            }
            (Form::If(goal), [then, otherwise]) => {
                self.choice(goal, [then, otherwise], reading, &result)
            }
            (Form::Default, [wanted, fallback]) => {
                let found = self.value(wanted, reading, goals);
                let (is_known, keep) =
                    (self.system("$known", [found.clone()]), self.unify(&result, &found));
                either(is_known, keep, self.giving(fallback, reading, &result))
            }
            (Form::Over(members), [each]) => self.aggregate(expression, members, each, &result),
            _ => self.system("$today", [result.clone()]),
        };
        goals.push(goal);
        result
    }

    /// The goal that binds `result` to the value, and a closure that does the same. An expression
    /// with goals in it is made once for both, or else nested ones would double at each level.
    pub(super) fn twice(
        &mut self,
        expression: &Expression,
        reading: Reading,
        result: &Term,
    ) -> (Body, Term) {
        let inputs = expression.free_variables();
        let (piece, closure) =
            self.computation(&inputs, |it, own| it.giving(expression, reading, own));
        match expression.any(&mut |it| it.goal().is_some()) {
            true => (piece.call(result), closure),
            false => (self.giving(expression, reading, result), closure),
        }
    }

    fn choice(
        &mut self,
        goal: &Formula,
        branches: [&Expression; 2],
        reading: Reading,
        result: &Term,
    ) -> Body {
        let (asked, truth) = self.truth(goal, &Term::NIL);
        let (mut cases, mut closures) = (Vec::new(), Vec::new());
        for (branch, is_true) in branches.into_iter().zip([true, false]) {
            let (then, closure) = self
                .with_present(present_where(goal, is_true), |it| it.twice(branch, reading, result));
            let condition = self.is_atom_named(&truth, if is_true { "true" } else { "false" });
            cases.push(Branch { condition, soft: false, then });
            closures.push(closure);
        }
        let either_way = self.system("one_of_them", [Term::list(closures), result.clone()]);
        and([asked, Goal::If(cases, Box::new(either_way))])
    }
}
