//! The value of an expression on the heap, found with an explicit stack.

use smallvec::{SmallVec, smallvec};

use super::rounding::Rounding;
use super::{Checked, Number, Operation};
use crate::machine::{Cell, Error, Machine, View};
use crate::term::{Functor, Term, decimal, sym};

enum Job {
    Evaluate(Cell),
    Apply(Operation),
    Round(Rounding),
}

/// An expression that takes more steps than this is checked, once, for a cycle. Shared subterms
/// can make a finite one take very long, so limits are also checked this often.
const STEPS_BETWEEN_CHECKS: usize = 1 << 12;

const SHALLOW: usize = 6;

impl Machine {
    pub fn evaluate(&mut self, expression: Cell) -> Checked<Number> {
        if let Some(number) = self.as_number(expression) {
            return Ok(number);
        } else if let Some(value) = self.small_value(expression, SHALLOW) {
            return Ok(Number::Int(value));
        }
        let mut tasks: SmallVec<[Job; 16]> = smallvec![Job::Evaluate(expression)];
        let mut values: SmallVec<[Number; 8]> = SmallVec::new();
        let (mut steps, mut rounding) = (0_usize, Rounding::Nearest);
        while let Some(task) = tasks.pop() {
            steps += 1;
            if steps.is_multiple_of(STEPS_BETWEEN_CHECKS) {
                self.check_time()?;
                if steps == STEPS_BETWEEN_CHECKS && !self.is_acyclic(expression) {
                    return Err(self.type_error("acyclic_term", expression));
                }
            }
            match task {
                Job::Apply(operation) => {
                    let first = values.len() - operation.arity();
                    let mut result = self.apply(operation, &values[first..])?;
                    if rounding != Rounding::Nearest {
                        result = rounding.adjust(result, operation, &values[first..]);
                    }
                    values.truncate(first);
                    values.push(result);
                }
                Job::Round(next) => rounding = next,
                Job::Evaluate(term) => match self.parts(term) {
                    Some((sym::ROUND_TOWARD, args)) if args.len() == 2 => {
                        let [inner, mode] = [0, 1].map(|index| self.argument(args, index));
                        let View::Atom(name) = self.view(mode) else {
                            return Err(self.type_error("atom", mode));
                        };
                        let own = Rounding::named(name.name());
                        let own = own.ok_or_else(|| self.domain_error("round", mode))?;
                        tasks.extend([Job::Round(rounding), Job::Evaluate(inner), Job::Round(own)]);
                    }
                    Some((name, args)) if name != sym::CONS => {
                        let functor = Functor::new(name, args.len());
                        let unknown = || Error::Type("evaluable", Term::indicator(functor));
                        tasks.push(Job::Apply(Operation::of(functor).ok_or_else(unknown)?));
                        let operands = self.arguments(args).iter().rev();
                        tasks.extend(operands.map(|&operand| Job::Evaluate(operand)));
                    }
                    _ => values.push(self.operand(term)?),
                },
            }
        }
        values.pop().ok_or_else(|| Error::Instantiation.into())
    }

    /// What a program is given for a computed number. Where decimals are exact, a float that looks
    /// like one becomes that decimal, so that an answer unifies with its own text.
    pub fn as_result(&self, number: Number) -> Number {
        match number {
            Number::Float(it) if self.exact_decimals && decimal::is_plain(it) => {
                number.into_decimal()
            }
            _ => number,
        }
    }

    /// The common case: a shallow sum or product of integers that does not overflow.
    fn small_value(&self, expression: Cell, depth: usize) -> Option<i64> {
        let (name, args) = match self.view(expression) {
            View::Int(value) => return Some(value),
            View::Compound(name, args) if args.len() == 2 && depth > 0 => (name, args),
            _ => return None,
        };
        let operand = |index| self.small_value(self.argument(args, index), depth - 1);
        match name {
            sym::PLUS => operand(0)?.checked_add(operand(1)?),
            sym::MINUS => operand(0)?.checked_sub(operand(1)?),
            sym::TIMES => operand(0)?.checked_mul(operand(1)?),
            _ => None,
        }
    }

    /// A number, or the code of one character written as `"a"`, `[a]` or `[0'a]`.
    fn operand(&self, term: Cell) -> Checked<Number> {
        if let Some(number) = self.as_number(term) {
            return Ok(number);
        }
        let code = match (self.view(term), self.as_cons(term)) {
            (View::Str(text), _) => only_code(text),
            (_, Some((item, Cell::NIL))) => match self.view(item) {
                View::Atom(name) => only_code(name.name()),
                View::Var(_) => return Err(Error::Instantiation.into()),
                _ => self.as_number(item),
            },
            _ => None,
        };
        code.ok_or_else(|| self.type_error("evaluable", term))
    }
}

fn only_code(text: &str) -> Option<Number> {
    text.parse::<char>().ok().map(|only| Number::Int(u32::from(only).into()))
}
