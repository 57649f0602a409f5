//! Interned names. A symbol lives as long as the process.

use std::fmt;
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

/// An interned name. `Ord` is the order of interning, not of the alphabet.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(u32);

static NAMES: LazyLock<boxcar::Vec<&'static str>> =
    LazyLock::new(|| WELL_KNOWN.iter().copied().collect());
static INDEX: LazyLock<Mutex<FxHashMap<&'static str, Symbol>>> = LazyLock::new(|| {
    let all = WELL_KNOWN.iter().copied().zip((0..).map(Symbol));
    Mutex::new(all.filter(|(_, symbol)| !UNSPELLABLE.contains(symbol)).collect())
});

/// No text gives these, so a program cannot write them. `'$closure'(Unit, Args...)` is a goal that
/// calls lowered code, and `'$library'(Closure)` looks its name up among the library's own.
/// `'$unknown'(...)` is a value of which only the range is known.
const UNSPELLABLE: [Symbol; 4] = [sym::CLOSURE, sym::LIBRARY, sym::UNKNOWN, sym::VERBATIM];

impl Symbol {
    /// The one symbol of this name.
    pub fn new(name: &str) -> Self {
        let mut index = INDEX.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&symbol) = index.get(name) {
            return symbol;
        }
        let name: &'static str = Box::leak(name.into());
        let symbol = Self(NAMES.push(name) as u32);
        index.insert(name, symbol);
        symbol
    }

    /// A new symbol, which no text gives.
    pub(super) fn unspellable(name: String) -> Self {
        Self(NAMES.push(Box::leak(name.into())) as u32)
    }

    pub(crate) fn existing(name: &str) -> Option<Self> {
        INDEX.lock().unwrap_or_else(PoisonError::into_inner).get(name).copied()
    }

    /// The atom of one character.
    pub(crate) fn of_char(c: char) -> Self {
        static ASCII: LazyLock<Vec<Symbol>> =
            LazyLock::new(|| ('\0'..='\x7f').map(|c| Symbol::new(&c.to_string())).collect());
        ASCII.get(c as usize).copied().unwrap_or_else(|| Self::new(c.encode_utf8(&mut [0; 4])))
    }

    /// How many there are.
    pub(crate) fn count() -> usize {
        NAMES.count()
    }

    /// Its text.
    pub fn name(self) -> &'static str {
        NAMES[self.0 as usize]
    }

    /// The number that stands for this symbol in a machine cell.
    pub(crate) const fn index(self) -> u32 {
        self.0
    }

    /// The inverse of [`Symbol::index`].
    pub(crate) const fn from_index(index: u32) -> Self {
        Self(index)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A name and an arity, as in `append/3`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct Functor {
    /// The name.
    pub name: Symbol,
    /// The number of arguments.
    pub arity: usize,
}

impl Functor {
    /// `name/arity`.
    pub const fn new(name: Symbol, arity: usize) -> Self {
        Self { name, arity }
    }

    /// The candidate that this is most likely a slip for.
    pub(crate) fn nearest(self, candidates: impl Iterator<Item = Self>) -> Option<Self> {
        let name = self.name.name();
        let allowed = (name.chars().count() + 1) / 4;
        let may_be_near = |it: &Self| {
            *it != self
                && (it.name == self.name
                    || it.arity == self.arity
                        && it.name.name().len().abs_diff(name.len()) <= allowed)
        };
        let scored = candidates
            .filter(may_be_near)
            .map(|it| (strsim::damerau_levenshtein(name, it.name.name()), it));
        let near = scored.filter(|(distance, _)| *distance <= allowed);
        near.min_by_key(|(distance, it)| (*distance, it.arity.abs_diff(self.arity))).map(|it| it.1)
    }
}

macro_rules! well_known {
    ($($constant:ident = $name:literal,)*) => {
        const WELL_KNOWN: &[&str] = &[$($name),*];

        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($constant),* }

        /// Symbols that are known at compile time, so that they can be patterns.
        pub mod sym {
            use super::{Position, Symbol};
            $(pub const $constant: Symbol = Symbol(Position::$constant as u32);)*
        }
    };
}

well_known! {
    NIL = "[]",
    CONS = "[|]",
    CURLY = "{}",
    DICT = "$dict",
    DOT = "$dot",
    NUMBERED_VAR = "$VAR",
    UNDERSCORE = "_",
    STREAM = "$stream",
    CLOSURE = "$closure",
    CLAUSE_REFERENCE = "$clause",
    FRAME = "$frame",
    CALL_CONTINUATION = "call_continuation",
    RULE_ARROW = "=>",
    RULE_PARTS = "$rule",
    DOLLAR = "$",
    ROUND_TOWARD = "roundtoward",
    LIBRARY = "$library",
    UNKNOWN = "$unknown",
    VERBATIM = "$verbatim",
    ATT = "att",
    ENTRY = "entry",
    WAITING = "$waiting",
    CLPFD = "clpfd",
    FD = "$fd",
    INF = "inf",
    SUP = "sup",
    COMMA = ",",
    SEMICOLON = ";",
    BAR = "|",
    NECK = ":-",
    ARROW = "->",
    SOFT_ARROW = "*->",
    CUT = "!",
    TRUE = "true",
    FALSE = "false",
    CALL = "call",
    EQUALS = "=",
    LESS = "<",
    GREATER = ">",
    MINUS = "-",
    PLUS = "+",
    TIMES = "*",
    SLASH = "/",
    CARET = "^",
    COLON = ":",
    USER = "user",
    SYSTEM = "system",
    TILDE = "~",
    NOT = "¬",
    ISO_NOT = "\\+",
    QUESTION = "?",
    ERROR = "error",
    IS = "is",
    DATE = "date",
    NONE = "none",
    UNKNOWN_TRUTH = "unknown",
}
