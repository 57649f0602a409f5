//! Where consulting has got to.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::rulebook_warnings::Review;
use super::values::ValueChecks;
use crate::runtime::data::Table;
use crate::runtime::messages::Location;
use crate::store::{ClauseId, Origin, VarNames};
use crate::term::{Functor, Symbol, Term};

/// A text that is being read.
#[derive(Debug)]
pub struct Frame {
    /// The file, as it was named; none for text that is in no file.
    pub path: Option<PathBuf>,
    /// What origins call it; none for typed text.
    pub name: Option<Symbol>,
    /// Where the current clause starts.
    pub line: u32,
    pub warns_of_singletons: bool,
    pub warns_of_blanks: bool,
    /// The declarations, such as `input/2`, whose names the text defines for itself.
    pub own_names: Vec<Functor>,
    /// The term that a hook or a directive is running for.
    pub term: Option<(Term, VarNames)>,
}

/// A goal that waits for the end of a load, with the place of its directive.
pub type Deferred = (Term, Option<Location>);

#[derive(Debug, Default)]
pub struct Loader {
    /// Innermost last.
    pub frames: Vec<Frame>,
    /// The identity of each file being consulted, innermost last; none for text.
    pub files: Vec<Option<PathBuf>>,
    pub after_load: Vec<Deferred>,
    pub main: Option<Deferred>,
    /// Whether more is about to be loaded, with no goal to run first.
    pub may_wait: bool,
    pub tables: Vec<Table>,
    pub checks: ValueChecks,
    /// The rules and amounts' clauses of the load under way.
    pub added_rules: Vec<ClauseId>,
    /// Those that were added under `style_check(-blanks)`.
    pub silenced_blanks: FxHashSet<ClauseId>,
    /// Whether `style_check(-blanks)` was typed, and so holds for what is typed after it.
    pub silences_typed: bool,
    pub review: Review,
}

impl Loader {
    /// A path is relative to the file that names it, and otherwise to the working folder.
    pub fn resolve(&self, path: impl AsRef<Path>) -> PathBuf {
        let folder = self.frames.last().and_then(|frame| frame.path.as_deref()?.parent());
        folder.unwrap_or(Path::new("")).join(path)
    }

    /// `style_check(+blanks)` or `style_check(-blanks)`.
    pub fn warn_of_blanks(&mut self, warns: bool) {
        match self.frames.last_mut().filter(|frame| frame.name.is_some()) {
            Some(frame) => frame.warns_of_blanks = warns,
            None => self.silences_typed = !warns,
        }
    }

    /// Notes a rule or an amount's clause that the text being read has added.
    pub fn note_rule(&mut self, id: ClauseId) {
        let file = self.frames.last().filter(|frame| frame.name.is_some());
        if file.map_or(self.silences_typed, |frame| !frame.warns_of_blanks) {
            self.silenced_blanks.insert(id);
        }
        self.added_rules.push(id);
    }

    /// The file being consulted, which may have included the one being read.
    pub fn file(&self) -> Option<&Path> {
        self.files.last()?.as_deref()
    }

    pub fn is_loading(&self) -> bool {
        !self.frames.is_empty()
    }

    /// The origin of the clause or directive being read.
    pub fn origin(&self) -> Origin {
        match self.frames.last() {
            Some(&Frame { name: Some(file), line, .. }) => Origin::File { file, line },
            _ => Origin::Typed,
        }
    }

    pub fn location(&self) -> Option<Location> {
        Location::of(self.origin())
    }
}
