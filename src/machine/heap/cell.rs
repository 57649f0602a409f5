//! The 64-bit tagged word that every term on the heap is made of.

use crate::term::{Symbol, sym};

/// A term on the heap. It is valid until the next call or backtrack, so never keep one longer.
///
/// `==` compares words. On dereferenced cells that is identity for variables, atoms and small
/// integers only.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[repr(transparent)]
pub struct Cell(u64);

/// The low three bits of a cell.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(in crate::machine) enum Tag {
    /// The address of a variable, which is unbound when it holds this same cell.
    Ref,
    /// As `Ref`, with an attribute in the next word.
    Attributed,
    /// The address of a head and a tail.
    List,
    /// The address of a functor header and its arguments.
    Struct,
    /// The address of a box header and its raw words.
    Boxed,
    Atom,
    Int,
    /// Not a term: a functor or a box header, or a word of the machine's own.
    Header,
}

/// What the raw words of a box hold.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(in crate::machine) enum BoxKind {
    Float,
    Positive,
    Negative,
    Rational,
    Str,
}

const TAG_BITS: u32 = 3;
const HEADER_MASK: u64 = 0b11_111;
const FUNCTOR: u64 = 0b00_111;
const BOX: u64 = 0b01_111;
const MARK: u64 = 0b10_111;

impl Cell {
    pub const NIL: Self = Self::atom(sym::NIL);
    /// The most arguments that a compound can have.
    pub const MAX_ARITY: usize = (1 << 27) - 1;
    pub(in crate::machine) const ZERO: Self = Self::small(0);
    pub(in crate::machine) const CONS: Self = Self::functor(sym::CONS, 2);

    /// A number for an unbound variable, which stays the same until the heap is collected.
    pub const fn number(self) -> u32 {
        self.address() as u32
    }

    #[inline(always)]
    pub const fn atom(name: Symbol) -> Self {
        Self((name.index() as u64) << 32 | Tag::Atom as u64)
    }

    /// The cell of an integer that fits in 61 bits. [`super::Heap::int`] takes any.
    #[inline(always)]
    pub const fn try_int(value: i64) -> Option<Self> {
        let cell = Self::small(value);
        if cell.small_value() == value { Some(cell) } else { None }
    }

    /// The cell of a count or a position.
    #[inline(always)]
    pub const fn index(value: usize) -> Self {
        Self::small(value as i64)
    }

    /// The value of a dereferenced integer that fits in a cell.
    #[inline(always)]
    pub const fn as_small(self) -> Option<i64> {
        if self.is(Tag::Int) { Some(self.small_value()) } else { None }
    }

    #[inline(always)]
    pub fn as_index(self) -> Option<usize> {
        usize::try_from(self.as_small()?).ok()
    }

    /// Whether a dereferenced cell is a string, or a number that does not fit in one.
    #[inline(always)]
    pub const fn is_boxed(self) -> bool {
        self.is(Tag::Boxed)
    }

    #[inline(always)]
    pub(in crate::machine) const fn small(value: i64) -> Self {
        Self((value << TAG_BITS) as u64 | Tag::Int as u64)
    }

    #[inline(always)]
    pub(in crate::machine) const fn pointer(tag: Tag, address: usize) -> Self {
        Self((address as u64) << TAG_BITS | tag as u64)
    }

    pub(in crate::machine) const fn functor(name: Symbol, arity: usize) -> Self {
        Self((name.index() as u64) << 32 | (arity as u64) << 5 | FUNCTOR)
    }

    pub(in crate::machine) const fn box_header(kind: BoxKind, bytes: usize) -> Self {
        Self((bytes as u64) << 8 | (kind as u64) << 5 | BOX)
    }

    /// A height of the choice stack, as a cut keeps it in a register or a frame.
    #[inline(always)]
    pub(in crate::machine) const fn mark(height: usize) -> Self {
        Self((height as u64) << 5 | MARK)
    }

    #[inline(always)]
    pub(in crate::machine) const fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    #[inline(always)]
    pub(in crate::machine) const fn bits(self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub(in crate::machine) const fn tag(self) -> Tag {
        match self.0 & 7 {
            0 => Tag::Ref,
            1 => Tag::Attributed,
            2 => Tag::List,
            3 => Tag::Struct,
            4 => Tag::Boxed,
            5 => Tag::Atom,
            6 => Tag::Int,
            _ => Tag::Header,
        }
    }

    #[inline(always)]
    pub(in crate::machine) const fn is(self, tag: Tag) -> bool {
        self.0 & 7 == tag as u64
    }

    /// Whether this is a `Ref` or an `Attributed`: once dereferenced, an unbound variable.
    #[inline(always)]
    pub(in crate::machine) const fn is_ref(self) -> bool {
        self.0 & 6 == 0
    }

    #[inline(always)]
    pub(in crate::machine) const fn is_compound(self) -> bool {
        self.0 & 6 == 2
    }

    #[inline(always)]
    pub(in crate::machine) const fn is_pointer(self) -> bool {
        self.0 & 7 <= Tag::Boxed as u64
    }

    pub(in crate::machine) const fn is_mark(self) -> bool {
        self.0 & HEADER_MASK == MARK
    }

    #[inline(always)]
    pub(in crate::machine) const fn address(self) -> usize {
        (self.0 >> TAG_BITS) as usize
    }

    /// The same pointer, `distance` words further on.
    #[inline(always)]
    pub(in crate::machine) const fn shifted(self, distance: usize) -> Self {
        Self(self.0.wrapping_add((distance as u64) << TAG_BITS))
    }

    #[inline(always)]
    pub(in crate::machine) const fn small_value(self) -> i64 {
        self.0 as i64 >> TAG_BITS
    }

    #[inline(always)]
    pub(in crate::machine) const fn height(self) -> usize {
        (self.0 >> 5) as usize
    }

    /// The name of an atom or of a functor header.
    pub(in crate::machine) const fn name(self) -> Symbol {
        Symbol::from_index((self.0 >> 32) as u32)
    }

    #[inline(always)]
    pub(in crate::machine) const fn arity(self) -> usize {
        (self.0 as u32 >> 5) as usize
    }

    pub(in crate::machine) const fn box_kind(self) -> BoxKind {
        match self.0 >> 5 & 7 {
            0 => BoxKind::Float,
            1 => BoxKind::Positive,
            2 => BoxKind::Negative,
            3 => BoxKind::Rational,
            _ => BoxKind::Str,
        }
    }

    pub(in crate::machine) const fn box_bytes(self) -> usize {
        (self.0 >> 8) as usize
    }

    /// How many raw words follow this cell: none unless it is a box header.
    #[inline(always)]
    pub(in crate::machine) const fn raw_words(self) -> usize {
        if self.0 & HEADER_MASK == BOX { self.box_bytes().div_ceil(8) } else { 0 }
    }
}
