//! The instructions that match, build and test terms.

use std::cmp::Ordering;

use super::go_on;
use crate::machine::code::{Address, FAIL, Instr, Outcomes, Reg};
use crate::machine::heap::{BoxKind, Tag};
use crate::machine::{Cell, Checked, Error, Machine, Primitive, View};
use crate::term::{Symbol, sym};

impl Machine {
    #[inline(always)]
    pub(in crate::machine) fn match_constant(&mut self, term: Cell, value: Cell) -> bool {
        let term = self.resolve(term);
        if term.is_ref() {
            self.heap.bind(term, value);
            return true;
        }
        term == value
    }

    #[inline(always)]
    pub(super) fn get_compound(&mut self, reg: Reg, header: Cell, next: Address) -> Address {
        let term = self.resolve(self.x[reg]);
        let first = match term.tag() {
            Tag::Struct if self.heap.at(term.address()) == header => term.address() + 1,
            Tag::List if header == Cell::CONS => term.address(),
            Tag::Ref | Tag::Attributed => {
                let built = self.build(header, next);
                self.heap.bind(term, built);
                return next + header.arity() as Address;
            }
            _ => return FAIL,
        };
        for index in 0..header.arity() {
            let arg = self.heap.at(first + index);
            let matched = match *self.code.at(next + index as Address) {
                Instr::UnifyVariable { reg } => {
                    self.x[reg] = arg;
                    continue;
                }
                Instr::UnifyValue { reg } => self.heap.unify(self.x[reg], arg),
                Instr::UnifyConstant { value } => self.match_constant(arg, value),
                _ => continue,
            };
            if !matched {
                return FAIL;
            }
        }
        next + header.arity() as Address
    }

    #[inline(always)]
    pub(super) fn put_compound(&mut self, reg: Reg, header: Cell, next: Address) -> Address {
        self.x[reg] = self.build(header, next);
        next + header.arity() as Address
    }

    /// Builds a compound from the `Unify` instructions at `operands`.
    #[inline(always)]
    fn build(&mut self, header: Cell, operands: Address) -> Cell {
        let term = self.heap.start_compound(header);
        for index in 0..header.arity() {
            let new = Cell::pointer(Tag::Ref, self.top());
            let arg = match *self.code.at(operands + index as Address) {
                Instr::UnifyValue { reg } => self.x[reg],
                Instr::UnifyConstant { value } => value,
                Instr::UnifyVariable { reg } => {
                    self.x[reg] = new;
                    new
                }
                _ => new,
            };
            self.heap.cells.push(arg);
        }
        term
    }

    #[inline(always)]
    pub(super) fn get_list_variables(
        &mut self,
        reg: Reg,
        head: Reg,
        tail: Reg,
        next: Address,
    ) -> Address {
        let term = self.resolve(self.x[reg]);
        if term.is(Tag::List) {
            self.x[head] = self.heap.at(term.address());
            self.x[tail] = self.heap.at(term.address() + 1);
        } else if term.is_ref() {
            let new = Cell::pointer(Tag::Ref, self.top());
            (self.x[head], self.x[tail]) = (new, new.shifted(1));
            let list = self.heap.cons(new, new.shifted(1));
            self.heap.bind(term, list);
        } else {
            return FAIL;
        }
        next
    }

    #[inline(always)]
    pub(super) fn get_list_value(
        &mut self,
        reg: Reg,
        head: Reg,
        tail: Reg,
        next: Address,
    ) -> Address {
        let (term, item) = (self.resolve(self.x[reg]), self.x[head]);
        if term.is_ref() {
            let new = Cell::pointer(Tag::Ref, self.top() + 1);
            self.x[tail] = new;
            let list = self.heap.cons(item, new);
            self.heap.bind(term, list);
            next
        } else if term.is(Tag::List) {
            self.x[tail] = self.heap.at(term.address() + 1);
            go_on(self.heap.unify(item, self.heap.at(term.address())), next, FAIL)
        } else {
            FAIL
        }
    }

    #[inline(never)]
    pub(super) fn put_block(&mut self, reg: Reg, length: u32, next: Address) -> Address {
        let words = self.code.span(next, length).iter().map(|instr| match instr {
            Instr::Word(cell) => *cell,
            _ => Cell::ZERO,
        });
        let root = self.heap.load_cells(words);
        self.x[reg] = self.heap.at(root);
        self.note_growth();
        next + length
    }

    #[inline(always)]
    pub(super) fn passes(&self, test: Primitive, a: Cell, b: Cell) -> bool {
        let a = self.resolve(a);
        match test {
            Primitive::Var => a.is_ref(),
            Primitive::Nonvar => !a.is_ref(),
            Primitive::Atom => a.is(Tag::Atom),
            Primitive::Atomic => !a.is_ref() && !a.is_compound(),
            Primitive::Compound => a.is_compound(),
            Primitive::Integer | Primitive::Number if a.is(Tag::Int) => true,
            Primitive::Identical => self.identical(a, b),
            Primitive::NotIdentical => !self.identical(a, b),
            _ => self.passes_rare(test, a, b),
        }
    }

    #[inline(never)]
    fn passes_rare(&self, test: Primitive, a: Cell, b: Cell) -> bool {
        let kind = self.box_kind(a);
        let is_integer =
            a.is(Tag::Int) || matches!(kind, Some(BoxKind::Positive | BoxKind::Negative));
        match test {
            Primitive::Callable => a.is(Tag::Atom) || a.is_compound(),
            Primitive::Integer => is_integer,
            Primitive::Rational => is_integer || kind == Some(BoxKind::Rational),
            Primitive::Number => kind.is_some_and(|kind| kind != BoxKind::Str),
            Primitive::Float => kind == Some(BoxKind::Float),
            Primitive::String => kind == Some(BoxKind::Str),
            Primitive::IsList => self.skip_list(a).1 == Cell::NIL,
            Primitive::Ground => !a.is_pointer() || self.is_ground(a),
            _ => Outcomes::of(test).is_some_and(|it| it.accepts(self.heap.compare(a, b))),
        }
    }

    #[inline(never)]
    pub(super) fn inspect(&mut self, primitive: Primitive, args: [Reg; 3], at: Address) -> Address {
        let [first, second, third] = args.map(|reg| self.resolve(self.x[reg]));
        let outcome = match primitive {
            Primitive::Compare => self.order(first, second, third),
            _ => self.name_and_arity(first, second, third),
        };
        match outcome {
            Ok(succeeded) => go_on(succeeded, at + 1, FAIL),
            Err(error) => self.raise_at(error.raised_by(primitive.functor()), at),
        }
    }

    /// `compare/3`.
    fn order(&mut self, order: Cell, a: Cell, b: Cell) -> Checked<bool> {
        const NAMES: [Symbol; 3] = [sym::LESS, sym::EQUALS, sym::GREATER];
        if !order.is_ref() && !order.is(Tag::Atom) {
            return Err(self.type_error("atom", order));
        } else if !order.is_ref() && !NAMES.contains(&order.name()) {
            return Err(self.domain_error("order", order));
        }
        let ordering: Ordering = self.heap.compare(a, b);
        Ok(self.match_constant(order, Cell::atom(NAMES[(ordering as i8 + 1) as usize])))
    }

    /// `functor/3`.
    fn name_and_arity(&mut self, term: Cell, name: Cell, arity: Cell) -> Checked<bool> {
        if term.is_compound() {
            let header = self.header_of(term);
            if header.arity() == 0 {
                return Err(self.domain_error("compound_non_zero_arity", term));
            }
            return Ok(self.match_constant(name, Cell::atom(header.name()))
                && self.match_constant(arity, Cell::small(header.arity() as i64)));
        } else if !term.is_ref() {
            return Ok(self.unify(name, term) && self.match_constant(arity, Cell::ZERO));
        } else if name.is_ref() {
            return Err(Error::Instantiation.into());
        }
        let count = match self.view(arity) {
            View::Int(count) => usize::try_from(count),
            View::Big(_) => return Err(Error::Representation("max_arity").into()),
            _ => return Err(self.type_error("integer", arity)),
        };
        let built = match count {
            _ if name.is_compound() => return Err(self.type_error("atomic", name)),
            Err(_) => return Err(self.domain_error("not_less_than_zero", arity)),
            Ok(0) => name,
            Ok(count) if name.is(Tag::Atom) => self.skeleton(name.name(), count)?,
            Ok(_) => return Err(self.type_error("atom", name)),
        };
        self.note_growth();
        Ok(self.unify(term, built))
    }
}
