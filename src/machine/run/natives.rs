//! The primitives that are called like procedures, since they can leave a choice point.

use crate::machine::code::{Address, FAIL, Stub};
use crate::machine::heap::Tag;
use crate::machine::{Cell, Checked, Error, Host, Machine, Next, Number, Primitive, View};
use crate::term::Term;

impl Machine {
    #[inline(never)]
    pub(super) fn native(&mut self, primitive: Primitive, host: &mut dyn Host) -> Address {
        let outcome = match primitive {
            Primitive::Arg => self.nth_argument(),
            Primitive::Between => self.between(),
            Primitive::Throw => match self.export_abridged(self.x[0]) {
                Term::Var(_) => Err(Error::Instantiation.into()),
                ball => return self.throw(ball),
            },
            Primitive::Catch => return self.catch(host),
            Primitive::CallCleanup => return self.call_cleanup(host),
            Primitive::ClauseTag => return self.clause_tag(host),
            Primitive::BagOpen => {
                self.open_bag();
                Ok(self.continuation)
            }
            Primitive::BagAdd => self.add_to_bag(self.arg(0)).map(|()| self.continuation),
            Primitive::BagClose => {
                self.close_bag(self.x[0], self.x[1]).map(|it| self.proceed_if(it))
            }
            Primitive::VariantSet => {
                Ok(if self.open_set(self.x[0], self.arg(1)) { self.proceed() } else { FAIL })
            }
            Primitive::VariantAdd => {
                self.add_to_set(self.arg(0), self.x[1]).map(|it| self.proceed_if(it))
            }
            // The compiler inlines the others.
            _ => Ok(FAIL),
        };
        outcome.unwrap_or_else(|error| self.raise(error.raised_by(primitive.functor())))
    }

    #[inline(always)]
    fn nth_argument(&mut self) -> Checked<Address> {
        let (index, term) = (self.arg(0), self.arg(1));
        if !term.is_compound() {
            return Err(self.type_error("compound", term));
        }
        let args = self.args_of(term);
        if index.is(Tag::Int) {
            if index.small_value() < 0 {
                return Err(self.domain_error("not_less_than_zero", index));
            }
            let arg = self.arguments(args).get((index.small_value() - 1) as usize).copied();
            let matched = arg.is_some_and(|arg| self.heap.unify(self.x[2], arg));
            return Ok(self.proceed_if(matched));
        }
        match self.view(index) {
            View::Big(_) => Ok(FAIL),
            View::Var(_) => {
                self.arity = 3;
                Ok(self.take_step(Next::each(0..args.len(), |machine, index| {
                    let [position, term, wanted] = [0, 1, 2].map(|at| machine.arg(at));
                    let arg = machine.argument(machine.args_of(term), index);
                    Ok(machine.unify(position, Cell::small(index as i64 + 1))
                        && machine.unify(wanted, arg))
                })))
            }
            _ => Err(self.type_error("integer", index)),
        }
    }

    pub fn whole_number(&self, cell: Cell) -> Checked<Number> {
        let is_whole = |number: &Number| matches!(number, Number::Int(_) | Number::Big(_));
        self.as_number(cell).filter(is_whole).ok_or_else(|| self.type_error("integer", cell))
    }

    fn between(&mut self) -> Checked<Address> {
        let [low, high, value] = [0, 1, 2].map(|index| self.arg(index));
        if low.is(Tag::Int) && high.is(Tag::Int) && value.is_ref() {
            if low.small_value() > high.small_value() {
                return Ok(FAIL);
            }
            self.push_choice(Stub::NextInteger.address(), 0, &[value, high, low]);
            return Ok(Stub::NextInteger.address());
        }
        let low = self.whole_number(low)?;
        let high = match self.view(high) {
            View::Atom(name) if matches!(name.name(), "inf" | "infinite") => None,
            _ => Some(self.whole_number(high)?),
        };
        let is_ordered = |a: &Number, b: &Number| a.compare(b).is_some_and(|it| it.is_le());
        let is_within = move |it: &Number| high.as_ref().is_none_or(|high| is_ordered(it, high));
        if !value.is_ref() {
            let value = self.whole_number(value)?;
            return Ok(self.proceed_if(is_ordered(&low, &value) && is_within(&value)));
        }
        let successor = |number: &Number| match number {
            Number::Int(value) if *value < i64::MAX => Some(Number::Int(value + 1)),
            _ => number.exact().map(|value| (value + dashu_ratio::RBig::ONE).into()),
        };
        self.arity = 3;
        let numbers = std::iter::successors(Some(low), successor).take_while(is_within);
        Ok(self.take_step(Next::each(numbers, |machine, number| {
            let (value, number) = (machine.arg(2), machine.number(&number));
            Ok(machine.unify(value, number))
        })))
    }

    pub(super) fn next_integer(&mut self) -> Address {
        if let Err(exception) = self.tick() {
            return self.raise(exception);
        }
        let [variable, high, next] = self.saved();
        if next == high {
            self.pop_choice();
        } else {
            self.resave([Cell::small(next.small_value() + 1)]);
        }
        let matched = self.match_constant(variable, next);
        self.proceed_if(matched)
    }
}
