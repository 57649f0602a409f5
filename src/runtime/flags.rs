//! Prolog's flags: their values, and which of them a program may change.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::machine::Cell;
use crate::term::{Symbol, Term, sym};

const BOOLEAN: &[&str] = &["true", "false"];
const OFF_OR_ON: &[&str] = &["off", "on"];

/// The flags that take one of a few atoms. The first is the default.
const CHOICES: &[(&str, &[&str])] = &[
    ("double_quotes", &["string", "codes", "chars", "atom"]),
    ("unknown", &["error", "fail", "warning"]),
    ("prefer_rationals", &["false", "true"]),
    (DECIMALS, &["float", "exact"]),
    ("char_conversion", OFF_OR_ON),
    ("debug", &["off", "on", "false", "true"]),
    ("occurs_check", &["false"]),
    ("iso", &["false"]),
    ("autoload", BOOLEAN),
    ("gc", BOOLEAN),
    ("last_call_optimisation", BOOLEAN),
    ("optimise", &["false", "true"]),
    ("generate_debug_info", BOOLEAN),
    ("verbose", &["silent", "normal"]),
];

/// The store keeps this flag, because it changes what the clauses mean.
pub const DECIMALS: &str = "decimals";

#[derive(Clone, Copy, Debug)]
pub enum Access {
    ReadOnly,
    OneOf(&'static [&'static str]),
    Any,
}

#[derive(Debug)]
pub struct Flags(pub IndexMap<Symbol, (Term, Access), FxBuildHasher>);

impl Default for Flags {
    fn default() -> Self {
        let version = env!("CARGO_PKG_VERSION").split('.').filter_map(|part| part.parse().ok());
        let fixed = [
            ("bounded", Term::Atom(sym::FALSE)),
            ("max_integer", Term::Int(i64::MAX)),
            ("min_integer", Term::Int(i64::MIN)),
            ("integer_rounding_function", Term::atom("toward_zero")),
            ("max_arity", Term::Int(Cell::MAX_ARITY as i64)),
            ("dialect", Term::atom("tertium")),
            ("version", Term::Int(version.fold(0, |sum, part: i64| sum * 100 + part))),
        ];
        let fixed = fixed.map(|(name, value)| (name, value, Access::ReadOnly));
        let chosen =
            CHOICES.iter().map(|&(name, all)| (name, Term::atom(all[0]), Access::OneOf(all)));
        let all = fixed.into_iter().chain(chosen).chain([
            ("argv", Term::NIL, Access::Any),
            ("encoding", Term::atom("utf8"), Access::Any),
        ]);
        Self(all.map(|(name, value, access)| (Symbol::new(name), (value, access))).collect())
    }
}

impl Flags {
    /// The value of a flag that takes an atom.
    pub fn atom(&self, flag: &str) -> &'static str {
        match self.0.get(&Symbol::new(flag)) {
            Some((Term::Atom(value), _)) => value.name(),
            _ => "",
        }
    }

    /// The goals that would give a new session the flags that change what a program means.
    pub fn changes(&self) -> impl Iterator<Item = Term> {
        let changed = CHOICES[..3].iter().filter(|(name, all)| self.atom(name) != all[0]);
        changed.map(|(name, _)| {
            Term::named("set_prolog_flag", [*name, self.atom(name)].map(Term::atom))
        })
    }

    /// Sets a flag, or adds it, with no check of the value.
    pub fn set(&mut self, flag: &str, value: Term) {
        self.0.entry(Symbol::new(flag)).or_insert((Term::NIL, Access::Any)).0 = value;
    }
}
