//! From an arithmetic expression to a linear sum, with a new variable for each part that is not.

use smallvec::{SmallVec, smallvec};

use super::network::require;
use super::propagator::Kind;
use super::sum::Sum;
use super::{Int, Narrowed, Network};
use crate::machine::{Cell, Operation};
use crate::term::Operation::*;

/// The functions that are not linear. A propagator has the place of its own as an operand.
pub(super) const FUNCTIONS: &[(&str, Operation)] = &[
    ("*", Multiply),
    ("//", IntDivide),
    ("div", FloorDivide),
    ("rdiv", RationalDivide),
    ("mod", Mod),
    ("rem", Rem),
    ("^", Power),
    ("min", Min),
    ("max", Max),
    ("abs", Abs),
    ("<<", ShiftLeft),
    (">>", ShiftRight),
    ("/\\", BitAnd),
    ("\\/", BitOr),
    ("xor", BitXor),
    ("msb", HighestBit),
    ("lsb", LowestBit),
    ("popcount", CountBits),
];

/// A term with this many parts is checked for cycles.
pub(super) const MANY_PARTS: usize = 1 << 12;

pub(super) fn function_cell(function: Operation) -> Cell {
    Cell::index(FUNCTIONS.iter().position(|it| it.1 == function).unwrap_or(0))
}

pub(super) fn function_of(cell: Cell) -> (&'static str, Operation) {
    cell.as_index().and_then(|index| FUNCTIONS.get(index)).copied().unwrap_or(FUNCTIONS[0])
}

/// Where a function may have no value, as in `X // 0`.
pub(super) enum Undefined<'a> {
    /// The constraint is posted, so its functions must have values.
    Excluded,
    /// It is reified, and is false unless each of these truths is 1.
    Noted(&'a mut Vec<Cell>),
}

enum Task {
    Read(Cell),
    /// To the sums of its arguments, which are on the stack.
    Apply(Operation),
}

impl Network<'_> {
    pub(super) fn read_sum(
        &mut self,
        expression: Cell,
        undefined: &mut Undefined,
    ) -> Narrowed<Sum> {
        let mut tasks: SmallVec<[Task; 8]> = smallvec![Task::Read(expression)];
        let (mut sums, mut parts) = (SmallVec::<[Sum; 4]>::new(), 0);
        let pop = |sums: &mut SmallVec<_>| sums.pop().unwrap_or(Sum::constant(Int::ZERO));
        while let Some(task) = tasks.pop() {
            parts += 1;
            if parts == MANY_PARTS && !self.machine.is_acyclic(expression) {
                return Err(self.machine.domain_error("clpfd_expression", expression).into());
            }
            self.spend(1)?;
            match task {
                Task::Read(term) if let Some(value) = self.value(term) => {
                    sums.push(Sum::constant(value))
                }
                Task::Read(term) if self.machine.is_var(term) => sums.push(Sum::of(term)),
                Task::Read(term) => {
                    let args = self.machine.fields(term);
                    let argument = |index| Task::Read(self.machine.field(args, index));
                    match self.operation_of(term)? {
                        Identity => _ = self.checked(self.machine.field(args, 0))?,
                        operation => tasks.push(Task::Apply(operation)),
                    }
                    tasks.extend((0..args.len()).rev().map(argument));
                }
                Task::Apply(operation) => {
                    let right = match operation.arity() {
                        2 => pop(&mut sums),
                        _ => Sum::constant(Int::ZERO),
                    };
                    let left = pop(&mut sums);
                    self.spend(right.terms.len() / 8)?;
                    self.machine.reserve(size_of_val(&*left.terms))?;
                    sums.push(self.combined(operation, left, right, undefined)?);
                }
            }
        }
        Ok(pop(&mut sums))
    }

    /// `?(X)` and `#(X)` are the identity.
    fn operation_of(&self, term: Cell) -> Narrowed<Operation> {
        let shape = self.machine.parts(term).map(|(name, args)| (name.name(), args.len()));
        let function =
            |(name, arity)| FUNCTIONS.iter().find(|it| it.0 == name && it.1.arity() == arity);
        Ok(match shape {
            Some(("+", 2)) => Add,
            Some(("-", 2)) => Subtract,
            Some(("-", 1)) => Negate,
            Some(("\\", 1)) => BitNot,
            Some(("?" | "#", 1)) => Identity,
            _ => match shape.and_then(function) {
                Some((_, function)) => *function,
                None => return Err(self.machine.domain_error("clpfd_expression", term).into()),
            },
        })
    }

    fn combined(
        &mut self,
        operation: Operation,
        x: Sum,
        y: Sum,
        undefined: &mut Undefined,
    ) -> Narrowed<Sum> {
        match (operation, x.as_constant(), y.as_constant()) {
            (Add, ..) => return Ok(x.plus(y)),
            (Subtract, ..) => return Ok(x.minus(y)),
            (Negate, ..) => return Ok(x.negated()),
            (BitNot, ..) => return Ok(x.shifted(&Int::ONE).negated()),
            (Multiply, Some(Int::Big(_)), Some(Int::Big(_))) => {}
            (Multiply, Some(factor), _) => return Ok(y.times(factor)),
            (Multiply, _, Some(factor)) => return Ok(x.times(factor)),
            _ => {}
        }
        let (x, y) = (self.operand_for(x)?, self.operand_for(y)?);
        let is_defined = self.is_defined(operation, x, y);
        if let (Some(true), Some(x), Some(y)) = (is_defined, self.value(x), self.value(y)) {
            return Ok(Sum::constant(self.evaluate(operation, &x, &y)?));
        }
        let (function, result) = (function_cell(operation), self.machine.new_var());
        match undefined {
            Undefined::Noted(truths) if is_defined != Some(true) => {
                truths.push(self.new_truth()?);
                self.add(Kind::Partial, &[function, x, y, result, truths[truths.len() - 1]])?;
            }
            _ => {
                require(is_defined != Some(false))?;
                self.add(Kind::Function, &[function, x, y, result])?;
            }
        }
        Ok(Sum::of(result))
    }

    /// Whether the function has a value at all of these operands' values, or at none.
    pub(super) fn is_defined(&self, function: Operation, x: Cell, y: Cell) -> Option<bool> {
        let is_from = |operand, least: i64| match self.bounds(operand) {
            (min, _) if min >= least => Some(true),
            (_, max) => (max < least).then_some(false),
        };
        match (function, self.value(x), self.value(y)) {
            (IntDivide | FloorDivide | RationalDivide | Mod | Rem, _, Some(Int::Small(0))) => {
                Some(false)
            }
            (IntDivide | FloorDivide | Mod | Rem, ..) => {
                (!self.contains(y, &Int::ZERO)).then_some(true)
            }
            (RationalDivide, x, y) => Some(x?.div_exactly(&y?).is_some()),
            (Power, Some(Int::Small(1 | -1)), _) => Some(true),
            (Power, ..) => {
                let may_be_unit = [1, -1].iter().any(|&it| self.contains(x, &Int::Small(it)));
                is_from(y, 0).filter(|&is_natural| is_natural || !may_be_unit)
            }
            (HighestBit | LowestBit, ..) => is_from(x, 1),
            (CountBits, ..) => is_from(x, 0),
            _ => Some(true),
        }
    }

    /// The value of a function where it has one.
    pub(super) fn evaluate(&mut self, function: Operation, x: &Int, y: &Int) -> Narrowed<Int> {
        let (function, y) = match function {
            Power => (Power, y.abs()),
            RationalDivide => (IntDivide, y.clone()),
            _ => (function, y.clone()),
        };
        let operands = [x.to_number(), y.to_number()];
        Ok(match self.machine.apply(function, &operands[..function.arity()])? {
            crate::machine::Number::Int(value) => Int::Small(value),
            other => other.exact().unwrap_or_default().into_parts().0.into(),
        })
    }
}
