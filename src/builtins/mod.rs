//! The predicates written in Rust, one file or folder a topic.
//!
//! Each topic has a `TABLE` of [`Builtin`]s. The rest of what a program can call is in `stdlib/`.

mod amounts;
mod attributes;
mod calls;
mod clpfd;
mod control;
mod data;
mod database;
mod dates;
mod declarations;
mod flags;
mod globals;
mod grammar;
mod io;
mod lists;
mod loading;
mod messages;
mod modules;
mod primitives;
mod records;
mod system;
mod tabling;
mod terms;
mod text;
mod tracing;
mod unification;
mod units;
mod universe;
mod waiting;

use std::sync::LazyLock;

use crate::runtime::{Builtin, Registry};

pub static REGISTRY: LazyLock<Registry> = LazyLock::new(|| Registry::new(TOPICS));

/// Each topic's title in the manual, and its table. Tables may share a title.
static TOPICS: &[(&str, &[Builtin])] = &[
    ("Unification and comparison", primitives::COMPARISON),
    ("Unification and comparison", unification::TABLE),
    ("Types", primitives::TYPES),
    ("Arithmetic", primitives::ARITHMETIC),
    ("Terms", primitives::TERMS),
    ("Terms", terms::TABLE),
    ("Attributed variables", attributes::TABLE),
    ("Attributed variables", clpfd::TABLE),
    ("Lists", lists::TABLE),
    ("Global variables and records", globals::TABLE),
    ("Global variables and records", records::TABLE),
    ("The process", system::TABLE),
    ("Dates and times", dates::TABLE),
    ("Exceptions", primitives::EXCEPTIONS),
    ("Control", control::TABLE),
    ("Flags", flags::TABLE),
    ("Logic", tabling::TABLE),
    ("Logic", calls::TABLE),
    ("Logic", waiting::TABLE),
    ("Logic", universe::TABLE),
    ("Logic", tracing::TABLE),
    ("Logic", amounts::ranges::TABLE),
    ("Logic", amounts::functions::TABLE),
    ("Logic", amounts::keys::TABLE),
    ("Logic", amounts::blanks::TABLE),
    ("Database", database::TABLE),
    ("Loading", loading::TABLE),
    ("Loading", grammar::TABLE),
    ("Loading", data::TABLE),
    ("Loading", messages::TABLE),
    ("Modules", modules::TABLE),
    ("Unit tests", units::TABLE),
    ("Declarations", declarations::TABLE),
    ("Atoms and strings", text::CONVERSIONS),
    ("Atoms and strings", text::PIECES),
    ("Atoms and strings", text::UNICODE),
    ("Atoms and strings", text::PATTERNS),
    ("Characters", text::CHARACTERS),
    ("Streams", io::OPENING),
    ("Streams", io::POSITIONS),
    ("Files", io::FILES),
    ("Characters and bytes", io::CHARACTERS),
    ("Reading and writing terms", io::TERMS),
    ("Reading and writing terms", io::FORMAT),
    ("Operators", io::OPERATORS),
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::{Primitive, Target};

    use crate::store::{declared_functor, library};

    #[test]
    fn every_row_is_registered_once_and_has_help() {
        for builtin in TOPICS.iter().flat_map(|(_, table)| *table) {
            let functor = declared_functor(builtin.usage).expect("a usage line names a predicate");
            let entry = REGISTRY.find(functor).expect("a row is registered");
            assert!(std::ptr::eq(entry.builtin, builtin), "{functor:?} has two rows");
            assert!(!library().exports(functor), "{functor:?} is in the library too");
            assert!(!builtin.help.is_empty(), "{functor:?} has no help");
            assert!([0, functor.arity].contains(&builtin.meta.len()), "{functor:?}");
            let is_primitive = matches!(entry.target, Target::Inline(_));
            assert_eq!(builtin.run.is_none(), is_primitive, "{functor:?}");
        }
    }

    #[test]
    fn every_primitive_has_a_row() {
        for primitive in Primitive::ALL {
            assert!(REGISTRY.find(primitive.functor()).is_some(), "{primitive:?}");
        }
    }
}
