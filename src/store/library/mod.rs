//! The embedded `stdlib/`, shared by the whole process and parsed a file at a time on first use.
//!
//! A predicate is exported when a `%!` contract stands above it. The rest are private.

mod contracts;
mod header;
mod parse;

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;

pub use contracts::declared_functor;

use super::Clause;
use crate::term::{Functor, Term};

const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/stdlib.rs"));

/// One argument of a `meta_predicate` declaration.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum MetaArg {
    /// `0` to `9`: a goal, once this many arguments are added.
    Closure(usize),
    /// `^`: a goal that may stand under `Var^`.
    Existential,
    /// `//`: the body of a grammar rule.
    Grammar,
    /// `:`: no goal, but what it names depends on the module that passes it.
    Qualified,
    Data,
}

impl MetaArg {
    pub fn of(specifier: &Term) -> Self {
        match (specifier, specifier.shape()) {
            (Term::Int(added @ 0..=9), _) => Self::Closure(*added as usize),
            (_, Some(("^", []))) => Self::Existential,
            (_, Some(("//", []))) => Self::Grammar,
            (_, Some((":", []))) => Self::Qualified,
            _ => Self::Data,
        }
    }

    pub fn specifier(self) -> Term {
        match self {
            Self::Closure(added) => Term::Int(added as i64),
            Self::Existential => Term::atom("^"),
            Self::Grammar => Term::atom("//"),
            Self::Qualified => Term::atom(":"),
            Self::Data => Term::atom("?"),
        }
    }
}

#[derive(Debug, Default)]
pub struct LibraryPredicate {
    pub clauses: Vec<Clause>,
    pub meta: Option<Vec<MetaArg>>,
    /// Declared with `:- impure`, where the built-ins that it calls do not show it.
    pub impure: bool,
}

type Predicates = FxHashMap<Functor, LibraryPredicate>;

#[derive(Debug)]
pub struct LibraryFile {
    /// As in `stdlib/lists.pl`.
    pub path: &'static str,
    pub text: &'static str,
    predicates: OnceLock<Predicates>,
}

impl LibraryFile {
    fn predicate(&self, functor: Functor) -> Option<&LibraryPredicate> {
        self.predicates.get_or_init(|| parse::parse(self.text).0).get(&functor)
    }
}

#[derive(Debug)]
pub struct Library {
    files: Vec<LibraryFile>,
}

pub fn library() -> &'static Library {
    static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
        let file = |&(path, text)| LibraryFile { path, text, predicates: OnceLock::new() };
        Library { files: FILES.iter().map(file).collect() }
    });
    &LIBRARY
}

impl Library {
    pub fn exports(&self, functor: Functor) -> bool {
        contracts::export(functor).is_some()
    }

    /// Whether it is one of the private predicates that lowered clauses and the solver call.
    pub fn is_plumbing(&self, functor: Functor) -> bool {
        let has_it =
            |file: &LibraryFile| file.predicates.get().is_some_and(|it| it.contains_key(&functor));
        !self.exports(functor)
            && self.files.iter().any(|file| file.path.starts_with("stdlib/system/") && has_it(file))
    }

    /// Every export with its file, in the order of the files.
    pub fn exported(&self) -> impl Iterator<Item = (Functor, &LibraryFile)> {
        contracts::exports().map(|it| (it.functor(), &self.files[it.file as usize]))
    }

    /// The file of an export, as in `stdlib/lists/sets.pl`.
    pub fn file_of(&self, functor: Functor) -> Option<&'static str> {
        contracts::export(functor).map(|export| self.files[export.file as usize].path)
    }

    /// An export's contract as plain text: its headers, then the indented description.
    pub fn contract(&self, functor: Functor) -> Option<String> {
        let export = contracts::export(functor)?;
        let text = self.files[export.file as usize].text;
        Some(contracts::plain_text(&text[export.block as usize..]))
    }

    /// An exported or private predicate. Asking for one that does not exist parses every file.
    pub fn predicate(&self, functor: Functor) -> Option<&LibraryPredicate> {
        if let Some(export) = contracts::export(functor) {
            return self.files[export.file as usize].predicate(functor);
        }
        let parsed = self.files.iter().filter(|file| file.predicates.get().is_some());
        let likely = contracts::likely_files(functor.name.name()).map(|file| &self.files[file]);
        parsed.chain(likely).chain(&self.files).find_map(|file| file.predicate(functor))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_file_parses_and_each_predicate_has_one_file() {
        let mut homes = FxHashMap::default();
        let mut faults = Vec::new();
        for (path, text) in FILES {
            let (predicates, problems) = parse::parse(text);
            faults.extend(problems.into_iter().map(|problem| format!("{path}: {problem}")));
            for (functor, predicate) in predicates {
                if predicate.clauses.is_empty() {
                    faults.push(format!("{path}: {functor:?} is declared but has no clauses"));
                }
                if let Some(other) = homes.insert(functor, path) {
                    faults.push(format!("{functor:?} is in both {path} and {other}"));
                }
            }
        }
        for (functor, file) in library().exported() {
            if file.predicate(functor).is_none() {
                faults.push(format!("{}: {functor:?} has only a contract", file.path));
            }
        }
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }
}
