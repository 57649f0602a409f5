//! Floats, large numbers and strings: a header and raw words, so equal values have equal words.

use dashu_int::{IBig, Sign, UBig};
use dashu_ratio::RBig;

use super::{BoxKind, Cell, Heap, Tag, View};
use crate::machine::Number;
use crate::machine::arith::Fraction;

const WORD: usize = size_of::<Cell>();
/// Any rational that is no [`Fraction`] takes more bytes than this.
const FRACTION: Cell = Cell::box_header(BoxKind::Rational, 2 * WORD);

impl Heap {
    #[inline]
    pub fn int(&mut self, value: i64) -> Cell {
        Cell::try_int(value).unwrap_or_else(|| self.big(&IBig::from(value)))
    }

    #[inline]
    pub fn float(&mut self, value: f64) -> Cell {
        let boxed = Cell::pointer(Tag::Boxed, self.top());
        let header = Cell::box_header(BoxKind::Float, WORD);
        self.cells.extend_from_slice(&[header, Cell::from_bits(value.to_bits())]);
        boxed
    }

    pub fn string(&mut self, text: &str) -> Cell {
        self.push_box(BoxKind::Str, text.as_bytes())
    }

    pub fn number(&mut self, number: &Number) -> Cell {
        match number {
            Number::Int(value) => self.int(*value),
            Number::Big(value) => self.big(value),
            Number::Rational(value) => self.rational(value),
            Number::Float(value) => self.float(*value),
        }
    }

    /// An integer that does not fit a cell.
    pub(super) fn big(&mut self, value: &IBig) -> Cell {
        let (sign, magnitude) = value.clone().into_parts();
        let kind = if sign == Sign::Positive { BoxKind::Positive } else { BoxKind::Negative };
        self.push_box(kind, &magnitude.to_le_bytes())
    }

    #[inline]
    pub(in crate::machine) fn fraction(&mut self, Fraction { above, below }: Fraction) -> Cell {
        if below == 1 {
            return self.int(above);
        }
        let boxed = Cell::pointer(Tag::Boxed, self.top());
        let [above, below] = [above, below].map(|it| Cell::from_bits(it as u64));
        self.cells.extend_from_slice(&[FRACTION, above, below]);
        boxed
    }

    /// The value of a dereferenced cell that is a small integer or a small rational.
    #[inline(always)]
    pub(in crate::machine) fn as_fraction(&self, cell: Cell) -> Option<Fraction> {
        if cell.is(Tag::Int) {
            return Some(Fraction::whole(cell.small_value()));
        }
        let word = |offset| self.at(cell.address() + offset).bits() as i64;
        (cell.is(Tag::Boxed) && self.at(cell.address()) == FRACTION)
            .then(|| Fraction { above: word(1), below: word(2) })
    }

    /// The bytes of a large one are the numerator's length, the numerator and the denominator.
    pub(super) fn rational(&mut self, value: &RBig) -> Cell {
        if let (Ok(above), Ok(below)) =
            (value.numerator().try_into(), value.denominator().try_into())
        {
            return self.fraction(Fraction { above, below });
        }
        let numerator = value.numerator().to_le_bytes();
        let length = (numerator.len() as u64).to_le_bytes();
        let bytes = [&length[..], &numerator, &value.denominator().to_le_bytes()].concat();
        self.push_box(BoxKind::Rational, &bytes)
    }

    fn push_box(&mut self, kind: BoxKind, bytes: &[u8]) -> Cell {
        let boxed = Cell::pointer(Tag::Boxed, self.top());
        self.cells.push(Cell::box_header(kind, bytes.len()));
        let (words, rest) = bytes.as_chunks::<WORD>();
        let cell = |word: &[u8; WORD]| Cell::from_bits(u64::from_ne_bytes(*word));
        self.cells.extend(words.iter().map(cell));
        if !rest.is_empty() {
            let mut last = [0; WORD];
            last[..rest.len()].copy_from_slice(rest);
            self.cells.push(cell(&last));
        }
        boxed
    }

    /// A box's header and raw words.
    #[inline]
    pub(in crate::machine) fn box_cells(&self, boxed: Cell) -> &[Cell] {
        let start = boxed.address();
        &self.cells[start..=start + self.at(start).raw_words()]
    }

    /// The value of a dereferenced cell that is a float.
    #[inline(always)]
    pub(in crate::machine) fn as_float(&self, cell: Cell) -> Option<f64> {
        (cell.is(Tag::Boxed) && self.at(cell.address()) == Cell::box_header(BoxKind::Float, WORD))
            .then(|| f64::from_bits(self.at(cell.address() + 1).bits()))
    }

    pub(super) fn view_box(&self, boxed: Cell) -> View<'_> {
        let cells = self.box_cells(boxed);
        let bytes = &as_bytes(&cells[1..])[..cells[0].box_bytes()];
        let integer = |sign| {
            let value = IBig::from_parts(sign, UBig::from_le_bytes(bytes));
            i64::try_from(&value).map_or(View::Big(value), View::Int)
        };
        match cells[0].box_kind() {
            BoxKind::Float => View::Float(f64::from_bits(cells[1].bits())),
            BoxKind::Positive => integer(Sign::Positive),
            BoxKind::Negative => integer(Sign::Negative),
            BoxKind::Str => View::Str(as_text(bytes)),
            BoxKind::Rational if let Some(Fraction { above, below }) = self.as_fraction(boxed) => {
                View::Rational(RBig::from_parts(above.into(), below.unsigned_abs().into()))
            }
            BoxKind::Rational => {
                let (above, below) = bytes[WORD..].split_at(u64::from_le(cells[1].bits()) as usize);
                let (above, below) = (IBig::from_le_bytes(above), UBig::from_le_bytes(below));
                View::Rational(RBig::from_parts(above, below))
            }
        }
    }
}

#[allow(unsafe_code)]
fn as_bytes(cells: &[Cell]) -> &[u8] {
    // SAFETY: a cell is a `u64`, which has no padding, and bytes need no alignment.
    unsafe { std::slice::from_raw_parts(cells.as_ptr().cast(), size_of_val(cells)) }
}

/// Checking the encoding at each look would make a scan along a string quadratic.
#[allow(unsafe_code)]
fn as_text(bytes: &[u8]) -> &str {
    debug_assert!(bytes.len() > 256 || str::from_utf8(bytes).is_ok());
    // SAFETY: only `Heap::string` makes a string box, from a `str`, and boxes are copied whole.
    unsafe { str::from_utf8_unchecked(bytes) }
}
