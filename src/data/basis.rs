//! What the reading of a column took from the program, so that a later change can be noticed.

use super::calendar::date_of;
use super::{InputType, ValueKind};
use crate::term::{Functor, Symbol, Term};

/// What kind of term the keys of a table are.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum KeySpelling {
    Number,
    Date,
    Text,
    /// Some of one kind and some of another, as facts may give them.
    Mixed,
}

impl KeySpelling {
    pub fn of(key: &Term) -> Self {
        match key {
            _ if key.is_number() => Self::Number,
            _ if date_of(key).is_some() => Self::Date,
            _ => Self::Text,
        }
    }

    pub fn joined(self, other: Self) -> Self {
        if self == other { self } else { Self::Mixed }
    }
}

/// The predicates that a column may give values to.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    /// The one with the cell as its last argument.
    pub function: Functor,
    /// Whether it may be the yes/no predicate with one argument fewer instead.
    pub may_be_yes_no: bool,
}

impl Target {
    pub fn declared(self, type_of: impl Fn(Functor) -> Option<InputType>) -> Option<InputType> {
        let is_yes_no = |it: &InputType| it.kind == ValueKind::YesNo;
        type_of(self.function).filter(|it| !is_yes_no(it)).or_else(|| {
            let arity = self.function.arity.checked_sub(1).filter(|_| self.may_be_yes_no)?;
            type_of(Functor::new(self.function.name, arity)).filter(is_yes_no)
        })
    }
}

/// How one column was read.
#[derive(Clone, Debug)]
pub struct Basis {
    /// None for a column that no declaration can be about, such as the key.
    pub(super) target: Option<Target>,
    pub(super) of_type: Option<InputType>,
    /// For a column of another table's keys.
    pub(super) keys: Option<KeySpelling>,
    /// Whether a decimal had more digits than its float keeps.
    pub is_rounded: bool,
}

impl Basis {
    /// Whether the column would be read in another way now.
    pub fn is_outdated(
        &self,
        type_of: impl Fn(Functor) -> Option<InputType>,
        spelling_of: impl Fn(Symbol) -> Option<KeySpelling>,
    ) -> bool {
        let of_type = self.target.and_then(|target| target.declared(type_of));
        let spelling = of_type.as_ref().and_then(InputType::table).and_then(spelling_of);
        of_type != self.of_type || spelling.is_some_and(|it| Some(it) != self.keys)
    }
}
