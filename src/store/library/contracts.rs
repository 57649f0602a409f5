//! The contracts in the library's comments. They say what it exports, without parsing any Prolog.
//!
//! `build.rs` indexes them, so that starting up reads none of the library's text.

use super::header::declared;
use crate::term::{Functor, Symbol};

/// A name in a file of the library. It holds offsets, as pointers would be relocated at each start.
#[derive(Clone, Copy)]
pub(super) struct Mention {
    /// Where the name is in `NAMES`.
    start: u32,
    end: u32,
    pub file: u32,
    /// For an export: its arity, and where the comment block of its contract starts.
    arity: u32,
    pub block: u32,
}

// `NAMES`; `EXPORTS`, by name and arity; and `HEADS`, the names that start lines, by name.
include!(concat!(env!("OUT_DIR"), "/stdlib_index.rs"));

impl Mention {
    fn name(&self) -> &'static str {
        &NAMES[self.start as usize..self.end as usize]
    }

    pub fn functor(&self) -> Functor {
        Functor::new(Symbol::new(self.name()), self.arity as usize)
    }
}

pub(super) fn export(functor: Functor) -> Option<&'static Mention> {
    let key = (functor.name.name(), functor.arity);
    let found = EXPORTS.binary_search_by_key(&key, |it| (it.name(), it.arity as usize));
    found.ok().map(|position| &EXPORTS[position])
}

/// In the order of the files and of their text.
pub(super) fn exports() -> impl Iterator<Item = &'static Mention> {
    let mut all: Vec<_> = EXPORTS.iter().collect();
    all.sort_by_key(|it| it.start);
    all.into_iter()
}

/// The files in which some line starts with this name, as its clauses would.
pub(super) fn likely_files(name: &str) -> impl Iterator<Item = usize> {
    let first = HEADS.partition_point(|it| it.name() < name);
    HEADS[first..].iter().take_while(move |it| it.name() == name).map(|it| it.file as usize)
}

/// The predicate of `name(+A, -B) is det.` or of the nonterminal `name(+A)// is det.`
pub fn declared_functor(header: &str) -> Option<Functor> {
    declared(header).map(|(name, arity)| Functor::new(Symbol::new(name), arity))
}

/// The comment block that starts the text, without its comment marks: the headers, then the
/// indented description and examples.
pub(super) fn plain_text(text: &str) -> String {
    let plain = |line: &str| match line.strip_prefix("%!") {
        Some(header) => header.trim().to_owned(),
        None => line[1..].trim_end().to_owned(),
    };
    text.lines().take_while(|line| line.starts_with('%')).map(plain).collect::<Vec<_>>().join("\n")
}
