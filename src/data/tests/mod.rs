//! Each test reads as a file, its options, and the facts and messages that it gives.

mod encodings;
mod files;
mod headers;
mod json;
mod keys;
mod limits;
#[cfg(feature = "parquet")]
mod parquet;
mod problems;
mod quotes;
mod sqlite;
mod types;
#[cfg(feature = "workbooks")]
mod workbooks;

use std::ops::ControlFlow;
use std::path::PathBuf;

use super::{
    DataSource, EarlierColumn, KeySpelling, Layout, LoadError, Loaded, NameUse, Options, Role,
    Surroundings, load,
};
use crate::term::{Functor, Symbol, Term};

/// A file to load, and how.
struct Table {
    name: &'static str,
    bytes: Vec<u8>,
    sql: Option<&'static str>,
    layout: Layout,
    options: &'static str,
    exact: bool,
    /// It is cancelled after this many polls.
    patience: usize,
    room: usize,
}

fn file(name: &'static str, bytes: impl Into<Vec<u8>>) -> Table {
    let (bytes, layout) = (bytes.into(), Layout::Columns);
    Table {
        name,
        bytes,
        sql: None,
        layout,
        options: "",
        exact: false,
        patience: usize::MAX,
        room: usize::MAX,
    }
}

fn fixture(name: &'static str) -> Table {
    file(
        name,
        std::fs::read(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap(),
    )
}

/// The file cut short at a few places, and with one byte changed at many.
fn damaged_copies(name: &'static str) -> impl Iterator<Item = Table> {
    let whole = fixture(name).bytes;
    (20..whole.len()).step_by(whole.len() / 60).enumerate().map(move |(number, at)| {
        let mut bytes = whole.clone();
        if number % 6 == 0 {
            bytes.truncate(at)
        } else {
            bytes[at] ^= 0x5A
        }
        Table { room: 64 << 20, ..file(name, bytes) }
    })
}

fn csv(bytes: impl Into<Vec<u8>>) -> Table {
    file("t.csv", bytes)
}

/// A column `x` of these cells, under the keys `a`, `b`, ...
fn column(cells: &[&str]) -> Table {
    let rows = ('a'..).zip(cells).map(|(key, cell)| format!("{key},\"{cell}\"\n"));
    csv(format!("k,x\n{}", rows.collect::<String>()))
}

impl Surroundings for Table {
    fn name_use(&self, functor: Functor) -> NameUse {
        match (functor.name.name(), functor.arity) {
            ("atom" | "number", 1) | ("is", 2) => NameUse::Reserved,
            ("length", 2) => NameUse::Replaceable,
            _ => NameUse::Free,
        }
    }

    fn exact_decimals(&self) -> bool {
        self.exact
    }

    fn declared_type(&self, _: Functor) -> Option<super::InputType> {
        None
    }

    fn key_spelling(&self, _: Symbol, own: Option<KeySpelling>) -> Option<KeySpelling> {
        own
    }

    fn earlier_columns(&self, _: Functor) -> Vec<EarlierColumn<'_>> {
        Vec::new()
    }

    fn has_room_for(&mut self, bytes: usize) -> bool {
        bytes <= self.room
    }

    fn progress(&mut self, done: f64) -> ControlFlow<()> {
        assert!((0.0..=1.0).contains(&done));
        self.patience = self.patience.saturating_sub(1);
        if self.patience == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

impl Table {
    fn with(self, options: &'static str) -> Self {
        Self { options, ..self }
    }

    fn rows(self) -> Self {
        Self { layout: Layout::Rows(Symbol::new("r")), ..self }
    }

    fn load(self) -> Result<Loaded, LoadError> {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(self.name);
        std::fs::write(&path, &self.bytes).unwrap();
        self.load_from(path)
    }

    fn load_from(mut self, path: PathBuf) -> Result<Loaded, LoadError> {
        let source = DataSource { name: self.name.into(), path, sql: self.sql.map(Into::into) };
        let options = Options::parse(term(&format!("[{}]", self.options)).list_items().unwrap());
        load(&source, self.layout, &options.unwrap(), &mut self)
    }

    /// Checks the facts, and that each message holds the words expected of it.
    #[track_caller]
    fn gives(self, expected_facts: &str, expected_messages: &[&[&str]]) {
        let loaded = self.load().unwrap();
        let messages = messages(&loaded);
        assert_eq!(facts(&loaded, |_| true), expected_facts, "{messages:#?}");
        assert_messages(&messages, expected_messages);
    }

    /// As [`Table::gives`], leaving out the keys.
    #[track_caller]
    fn gives_values(self, expected_facts: &str, expected_messages: &[&[&str]]) {
        let loaded = self.load().unwrap();
        let messages = messages(&loaded);
        assert_eq!(facts(&loaded, |role| role != Role::Key), expected_facts, "{messages:#?}");
        assert_messages(&messages, expected_messages);
    }

    #[track_caller]
    fn fails(self, words: &str) {
        let message = self.load().unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

fn term(text: &str) -> Term {
    crate::read::parse_term(text, &Default::default(), Default::default()).unwrap().term
}

fn facts(loaded: &Loaded, wanted: impl Fn(Role) -> bool) -> String {
    let relations = loaded.dataset.relations.iter().filter(|relation| wanted(relation.role));
    let facts = relations.flat_map(|relation| {
        let sign = if relation.role == Role::No { "~" } else { "" };
        (0..relation.len()).map(move |fact| format!("{sign}{}", relation.head(fact)))
    });
    facts.collect::<Vec<_>>().join(" ")
}

fn messages(loaded: &Loaded) -> Vec<String> {
    let message = |problem: &super::Problem| {
        let severity = if problem.is_error() { "error" } else { "warning" };
        format!("{severity}: {problem}; {}", problem.advice())
    };
    loaded.problems.iter().map(message).collect()
}

#[track_caller]
fn assert_messages(messages: &[String], expected: &[&[&str]]) {
    assert_eq!(messages.len(), expected.len(), "{messages:#?}");
    for (message, words) in messages.iter().zip(expected) {
        assert!(words.iter().all(|word| message.contains(word)), "{words:?} in {message}");
    }
}

/// The source row of each fact of the first relation.
fn source_rows(table: Table) -> Vec<u32> {
    let relation = table.load().unwrap().dataset.relations.remove(0);
    (0..relation.len()).map(|fact| relation.source_row(fact)).collect()
}
