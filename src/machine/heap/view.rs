//! Looking at a term on the heap.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{BoxKind, Cell, Heap, Tag};
use crate::machine::{Checked, Error, Number};
use crate::term::{Functor, Symbol, sym};

/// The root of a dereferenced term. A list cell is the compound `'[|]'/2`.
#[derive(Clone, Debug)]
pub enum View<'a> {
    /// The cell is the same for every occurrence of the variable.
    Var(Cell),
    Atom(Symbol),
    Int(i64),
    /// Never a value that fits `Int`.
    Big(IBig),
    Rational(RBig),
    Float(f64),
    Str(&'a str),
    Compound(Symbol, Args),
}

/// Where a compound's arguments are. Read them with [`Heap::argument`] or [`Heap::arguments`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Args {
    first: usize,
    len: usize,
}

impl Args {
    #[inline(always)]
    pub const fn len(self) -> usize {
        self.len
    }

    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.len == 0
    }

    #[inline(always)]
    pub(in crate::machine) fn address(self, index: usize) -> usize {
        debug_assert!(index < self.len);
        self.first + index
    }
}

impl Heap {
    #[inline]
    pub fn view(&self, cell: Cell) -> View<'_> {
        let cell = self.resolve(cell);
        match cell.tag() {
            Tag::Ref | Tag::Attributed => View::Var(cell),
            Tag::Atom => View::Atom(cell.name()),
            Tag::Int | Tag::Header => View::Int(cell.small_value()),
            Tag::List => View::Compound(sym::CONS, self.args_of(cell)),
            Tag::Struct => View::Compound(self.at(cell.address()).name(), self.args_of(cell)),
            Tag::Boxed => self.view_box(cell),
        }
    }

    /// The arguments of a dereferenced cell; none unless it is a compound.
    #[inline(always)]
    pub(in crate::machine) fn args_of(&self, cell: Cell) -> Args {
        match cell.tag() {
            Tag::List => Args { first: cell.address(), len: 2 },
            Tag::Struct => Args { first: cell.address() + 1, len: self.at(cell.address()).arity() },
            _ => Args::default(),
        }
    }

    /// The functor header of a dereferenced compound.
    #[inline(always)]
    pub(in crate::machine) fn header_of(&self, compound: Cell) -> Cell {
        if compound.is(Tag::List) { Cell::CONS } else { self.at(compound.address()) }
    }

    /// An argument, counted from 0 and dereferenced.
    #[inline]
    pub fn argument(&self, args: Args, index: usize) -> Cell {
        self.resolve(self.arguments(args)[index])
    }

    /// All the arguments, not dereferenced.
    #[inline]
    pub fn arguments(&self, args: Args) -> &[Cell] {
        &self.cells[args.first..args.first + args.len]
    }

    /// The name and arguments of an atom or a compound.
    pub fn parts(&self, cell: Cell) -> Option<(Symbol, Args)> {
        let cell = self.resolve(cell);
        match cell.tag() {
            Tag::Atom => Some((cell.name(), Args::default())),
            Tag::List | Tag::Struct => Some((self.header_of(cell).name(), self.args_of(cell))),
            _ => None,
        }
    }

    pub fn functor(&self, cell: Cell) -> Option<Functor> {
        self.parts(cell).map(|(name, args)| Functor::new(name, args.len))
    }

    #[inline]
    pub fn is_var(&self, cell: Cell) -> bool {
        self.resolve(cell).is_ref()
    }

    /// The head and tail of a list cell, dereferenced.
    #[inline]
    pub fn as_cons(&self, cell: Cell) -> Option<(Cell, Cell)> {
        let cell = self.resolve(cell);
        let part = |offset| self.resolve(self.at(cell.address() + offset));
        cell.is(Tag::List).then(|| (part(0), part(1)))
    }

    pub fn as_number(&self, cell: Cell) -> Option<Number> {
        match self.view(cell) {
            View::Int(value) => Some(Number::Int(value)),
            View::Big(value) => Some(Number::Big(value)),
            View::Rational(value) => Some(Number::Rational(Box::new(value))),
            View::Float(value) => Some(Number::Float(value)),
            _ => None,
        }
    }

    /// What a dereferenced cell's box holds, if it has one.
    #[inline]
    pub(in crate::machine) fn box_kind(&self, cell: Cell) -> Option<BoxKind> {
        cell.is(Tag::Boxed).then(|| self.at(cell.address()).box_kind())
    }

    /// How many list cells `list` starts with, and what follows them: `[]` for a proper list, a
    /// variable for a partial one, and a list cell for a cyclic one.
    pub fn skip_list(&self, list: Cell) -> (usize, Cell) {
        let (mut length, mut rest) = (0_usize, self.resolve(list));
        let mut landmark = rest;
        while rest.is(Tag::List) {
            rest = self.resolve(self.at(rest.address() + 1));
            length += 1;
            if rest == landmark {
                break;
            }
            if length.is_power_of_two() {
                landmark = rest;
            }
        }
        (length, rest)
    }

    /// The dereferenced items that `list` starts with, and what follows, as [`Heap::skip_list`].
    pub fn list_prefix(&self, list: Cell) -> (Vec<Cell>, Cell) {
        let (length, end) = self.skip_list(list);
        (self.first_items(list, length), end)
    }

    fn first_items<T: FromIterator<Cell>>(&self, mut list: Cell, length: usize) -> T {
        let next = |_| {
            let item;
            (item, list) = self.as_cons(list).unwrap_or((Cell::NIL, Cell::NIL));
            item
        };
        (0..length).map(next).collect()
    }

    /// The dereferenced items of a proper list, or ISO's error for anything else.
    pub fn list_items(&self, list: Cell) -> Checked<Vec<Cell>> {
        self.list_items_in(list)
    }

    pub fn list_items_in<T: FromIterator<Cell>>(&self, list: Cell) -> Checked<T> {
        match self.skip_list(list) {
            (length, Cell::NIL) => {
                self.reserve(length * size_of::<Cell>()).map(|()| self.first_items(list, length))
            }
            (_, end) if end.is_ref() => Err(Error::Instantiation.into()),
            _ => Err(self.type_error("list", list)),
        }
    }
}
