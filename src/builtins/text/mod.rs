//! Text: atoms, strings, numbers and lists of characters, each accepted where another is.

mod characters;
mod conversions;
mod patterns;
mod pieces;
mod unicode;

use std::borrow::Cow;

pub use characters::TABLE as CHARACTERS;
pub use conversions::TABLE as CONVERSIONS;
pub use patterns::TABLE as PATTERNS;
pub use pieces::TABLE as PIECES;
pub use unicode::TABLE as UNICODE;

use crate::machine::{Cell, Checked, Error, Machine, View};
pub use crate::read::Form;
use crate::runtime::{Context, Outcome};
use crate::term::{Symbol, WriteOptions, write};

pub type Text = Cow<'static, str>;

impl Form {
    pub fn build(self, machine: &mut Machine, text: &str) -> Checked<Cell> {
        machine.reserve_cells(match self {
            Self::Atom => 0,
            Self::String => text.len() / size_of::<Cell>(),
            Self::Chars | Self::Codes => 2 * text.len(),
        })?;
        let item = if self == Self::Chars { char_cell } else { code_cell };
        Ok(match self {
            Self::Atom => Cell::atom(machine.intern(text)?),
            Self::String => machine.string(text),
            _ => text.chars().rfold(Cell::NIL, |tail, c| machine.cons(item(c), tail)),
        })
    }
}

pub fn char_cell(c: char) -> Cell {
    Cell::atom(Symbol::of_char(c))
}

pub fn code_cell(c: char) -> Cell {
    Cell::try_int(u32::from(c).into()).unwrap_or(Cell::NIL)
}

impl Context<'_> {
    pub fn give_text(&mut self, index: usize, form: Form, text: &str) -> Outcome {
        let built = form.build(self.machine, text)?;
        self.give(index, built)
    }

    /// The same, where text that is given already may be in any form.
    pub fn give_or_compare(&mut self, index: usize, form: Form, text: &str) -> Outcome {
        let given = self.arg(index);
        match self.machine.is_ground(given).then(|| self.text(given)) {
            Some(Ok(known)) if given != Cell::NIL => Ok((known == text).into()),
            _ => self.give_text(index, form, text),
        }
    }

    /// The text of an atom, a string or a number.
    pub fn atomic_text(&self, cell: Cell, expected: &'static str) -> Checked<Text> {
        Ok(match self.machine.view(cell) {
            View::Atom(name) => name.name().into(),
            View::Str(text) => {
                self.machine.reserve(2 * text.len()).map(|()| text.to_owned())?.into()
            }
            View::Int(value) => value.to_string().into(),
            View::Var(_) | View::Compound(..) => {
                return Err(self.machine.type_error(expected, cell));
            }
            _ => self.written(&self.machine.export(cell)?, WriteOptions::WRITE, write)?.into(),
        })
    }

    /// The same, or the text of a list of characters or codes. `[]` is the empty text.
    pub fn text(&self, cell: Cell) -> Checked<Text> {
        if cell != Cell::NIL && self.machine.as_cons(cell).is_none() {
            return self.atomic_text(cell, "text");
        }
        self.list_text(cell, Form::Chars).map(Text::Owned)
    }

    /// The same, where `[]` is the atom of that name.
    pub fn name_or_text(&self, cell: Cell) -> Checked<Text> {
        if cell == Cell::NIL { Ok("[]".into()) } else { self.text(cell) }
    }

    /// The text of a list, or of a string. `form` is the kind of item that an error expects.
    pub fn list_text(&self, cell: Cell, form: Form) -> Checked<String> {
        if let View::Str(_) = self.machine.view(cell) {
            return self.atomic_text(cell, "text").map(Cow::into_owned);
        }
        let items = self.machine.list_items(cell)?;
        let has_codes = items.first().is_some_and(|&first| {
            self.integer(first).is_ok() || form == Form::Codes && self.character(first).is_err()
        });
        items
            .into_iter()
            .map(|it| if has_codes { self.code(it) } else { self.character(it) })
            .collect()
    }

    pub fn character(&self, cell: Cell) -> Checked<char> {
        let name = match self.machine.view(cell) {
            View::Atom(name) => name.name().parse().ok(),
            _ => None,
        };
        name.ok_or_else(|| self.machine.type_error("character", cell))
    }

    pub fn code(&self, cell: Cell) -> Checked<char> {
        let code = u32::try_from(self.integer(cell)?).ok().and_then(char::from_u32);
        code.ok_or_else(|| Error::Representation("character_code").into())
    }

    /// A character or its code.
    pub fn any_character(&self, cell: Cell) -> Checked<char> {
        match self.machine.view(cell) {
            View::Int(_) => self.code(cell),
            View::Str(text) if let Ok(c) = text.parse() => Ok(c),
            _ => self.character(cell),
        }
    }
}
