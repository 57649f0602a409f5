//! The arithmetic instructions: small exact numbers and floats at once, anything else by the evaluator.

use super::go_on;
use crate::data::calendar::{Date, date_from};
use crate::machine::arith::Fraction;
use crate::machine::code::{Address, Evaluation, Outcomes, Reg};
use crate::machine::heap::Tag;
use crate::machine::{Cell, Checked, Machine, Number, Operation, Primitive};
use crate::term::sym;

/// The result for two small integers, if it is one too.
#[inline(always)]
fn on_integers(operation: Operation, a: Cell, b: Cell) -> Option<Cell> {
    let untagged = |cell: Cell| cell.bits() as i64 - Tag::Int as i64;
    let tagged = |bits: i64| Cell::from_bits(bits as u64);
    let (x, y) = (a.small_value(), b.small_value());
    match operation {
        Operation::Add => (a.bits() as i64).checked_add(untagged(b)).map(tagged),
        Operation::Subtract => (a.bits() as i64).checked_sub(untagged(b)).map(tagged),
        Operation::Multiply => untagged(a).checked_mul(y).map(|it| tagged(it | Tag::Int as i64)),
        Operation::IntDivide if y > 0 => Some(Cell::small(x / y)),
        Operation::FloorDivide if y > 0 => Some(Cell::small(x.div_euclid(y))),
        Operation::Mod if y > 0 => Some(Cell::small(x.rem_euclid(y))),
        Operation::Rem if y > 0 => Some(Cell::small(x % y)),
        Operation::Min => Some(Cell::small(x.min(y))),
        Operation::Max => Some(Cell::small(x.max(y))),
        Operation::BitAnd => Some(Cell::small(x & y)),
        Operation::BitOr => Some(Cell::small(x | y)),
        Operation::BitXor => Some(Cell::small(x ^ y)),
        Operation::ShiftRight if (0..64).contains(&y) => Some(Cell::small(x >> y)),
        Operation::ShiftLeft if (0..62).contains(&y) => {
            x.checked_mul(1 << y).and_then(Cell::try_int)
        }
        _ => None,
    }
}

impl Machine {
    #[inline(always)]
    pub(super) fn binary_step(
        &mut self,
        operation: Operation,
        to: Reg,
        a: Cell,
        b: Cell,
        by: Evaluation,
        at: Address,
    ) -> Address {
        let (a, b) = (self.resolve(a), self.resolve(b));
        if a.is(Tag::Int)
            && b.is(Tag::Int)
            && let Some(result) = on_integers(operation, a, b)
        {
            self.x[to] = result;
            return at + 1;
        }
        self.general_binary(operation, to, a, b, by, at)
    }

    #[inline(never)]
    fn general_binary(
        &mut self,
        operation: Operation,
        to: Reg,
        a: Cell,
        b: Cell,
        by: Evaluation,
        at: Address,
    ) -> Address {
        let on_floats = self.as_floats(a, b).and_then(|(x, y)| match operation {
            Operation::Add => Some(x + y),
            Operation::Subtract => Some(x - y),
            Operation::Multiply => Some(x * y),
            Operation::Divide => Some(x / y),
            _ => None,
        });
        if let Some(result) = on_floats.filter(|result| result.is_finite() && !self.exact_decimals)
        {
            self.x[to] = self.heap.float(result);
            return at + 1;
        }
        let fractions = self.as_fraction(a).zip(self.as_fraction(b));
        if let Some(result) =
            fractions.and_then(|(x, y)| x.binary(operation, y, self.exact_decimals))
        {
            return self.give_fraction(result, to, at);
        }
        let result = self.evaluate(a).and_then(|x| {
            let y = self.evaluate(b)?;
            self.apply(operation, &[x, y])
        });
        if result.is_err()
            && matches!(operation, Operation::Min | Operation::Max)
            && let Some((x, y)) = self.as_date(a).zip(self.as_date(b))
        {
            self.x[to] = if (x < y) == (operation == Operation::Min) { a } else { b };
            return at + 1;
        }
        self.give_number(result, to, by, at)
    }

    /// The values of a float and of a float or an integer that a float holds exactly.
    #[inline(always)]
    fn as_floats(&self, a: Cell, b: Cell) -> Option<(f64, f64)> {
        let whole = |cell: Cell| {
            let value = cell.small_value();
            (cell.is(Tag::Int) && value.unsigned_abs() < 1 << 53).then_some(value as f64)
        };
        match (self.as_float(a), self.as_float(b)) {
            (None, None) => None,
            (x, y) => Some((x.or_else(|| whole(a))?, y.or_else(|| whole(b))?)),
        }
    }

    #[inline(never)]
    pub(super) fn unary_step(
        &mut self,
        operation: Operation,
        to: Reg,
        a: Cell,
        by: Evaluation,
        at: Address,
    ) -> Address {
        let a = self.resolve(a);
        let small = match operation {
            Operation::Identity if a.is(Tag::Int) || self.as_date(a).is_some() => Some(a),
            Operation::Negate if a.is(Tag::Int) => Cell::try_int(-a.small_value()),
            Operation::Abs if a.is(Tag::Int) => Cell::try_int(a.small_value().abs()),
            _ => None,
        };
        if let Some(result) = small {
            self.x[to] = result;
            return at + 1;
        }
        if let Some(result) = self.as_fraction(a).and_then(|x| x.unary(operation)) {
            return self.give_fraction(result, to, at);
        }
        let result = self.evaluate(a).and_then(|x| self.apply(operation, &[x]));
        self.give_number(result, to, by, at)
    }

    fn give_fraction(&mut self, result: Fraction, to: Reg, at: Address) -> Address {
        self.x[to] = self.heap.fraction(result);
        self.note_growth();
        at + 1
    }

    fn give_number(
        &mut self,
        result: Checked<Number>,
        to: Reg,
        by: Evaluation,
        at: Address,
    ) -> Address {
        match result {
            Ok(number) => {
                let number = if by.is_result { self.as_result(number) } else { number };
                self.x[to] = self.heap.number(&number);
                self.note_growth();
                at + 1
            }
            Err(error) => self.raise_at(error.raised_by(by.goal.functor()), at),
        }
    }

    #[inline(always)]
    pub(super) fn comparison(
        &mut self,
        accept: Outcomes,
        a: Cell,
        b: Cell,
        by: Primitive,
        at: Address,
        otherwise: Address,
    ) -> Address {
        let (a, b) = (self.resolve(a), self.resolve(b));
        if a.is(Tag::Int) && b.is(Tag::Int) {
            let ordering = (a.bits() as i64).cmp(&(b.bits() as i64));
            return go_on(accept.accepts(ordering), at + 1, otherwise);
        }
        match self.compare_values(a, b) {
            Ok(Some(ordering)) => go_on(accept.accepts(ordering), at + 1, otherwise),
            Ok(None) => go_on(by == Primitive::NotEqual, at + 1, otherwise),
            Err(error) => self.raise_at(error.raised_by(by.functor()), at),
        }
    }

    /// The date that a term spells out with three integers, where dates have a meaning.
    pub fn as_date(&self, cell: Cell) -> Option<Date> {
        let (sym::DATE, args) = self.parts(cell).filter(|_| self.compares_dates)? else {
            return None;
        };
        let &[year, month, day] = self.arguments(args) else { return None };
        let whole =
            |part| Some(self.resolve(part)).filter(|it| it.is(Tag::Int)).map(Cell::small_value);
        date_from(whole(year)?, whole(month)?, whole(day)?)
    }

    #[inline(never)]
    fn compare_values(&mut self, a: Cell, b: Cell) -> Checked<Option<std::cmp::Ordering>> {
        if let Some((x, y)) = self.as_floats(a, b) {
            return Ok(x.partial_cmp(&y));
        }
        if let Some((x, y)) = self.as_fraction(a).zip(self.as_fraction(b)) {
            return Ok(Some(x.compare(y)));
        }
        if let Some((x, y)) = self.as_date(a).and_then(|x| Some((x, self.as_date(b)?))) {
            return Ok(Some(x.cmp(&y)));
        }
        let (x, y) = (self.evaluate(a)?, self.evaluate(b)?);
        let is_mixed = matches!(x, Number::Float(_)) != matches!(y, Number::Float(_));
        if is_mixed && self.exact_decimals {
            return Ok(x.into_decimal().compare(&y.into_decimal()));
        }
        Ok(x.compare(&y))
    }
}
