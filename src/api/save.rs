//! Writing the program to a file.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::replacement::{Replacement, destination};
use super::{Error, Session};
use crate::machine;
use crate::runtime::consult;
use crate::runtime::listing::Listing;
use crate::store::saved;
use crate::term::Term;

/// Whether saving may replace a file that is not as an earlier save left it.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Overwrite {
    /// Any other file gives [`Error::WouldOverwrite`].
    OnlySaved,
    /// Any file may be replaced.
    Anything,
}

impl Session {
    /// Writes the program as source, and says how many clauses it has. A link is followed. A file
    /// that is read-only, and anything that is not a plain file, is left alone and gives an error.
    pub fn save(&mut self, path: impl AsRef<Path>, overwrite: Overwrite) -> Result<usize, Error> {
        let path = path.as_ref();
        let unwritable = |fault: io::Error| {
            let reason =
                fault.get_ref().map_or_else(|| fault.kind().to_string(), ToString::to_string);
            let details = ["write", &path.to_string_lossy(), &reason].map(Term::atom);
            self.solver.error(machine::Error::Other(Term::named("io_error", details)).into())
        };
        let file = destination(path).map_err(unwritable)?;
        let is_ours = || fs::read_to_string(&file).is_ok_and(|text| saved::is_intact(&text));
        if overwrite == Overwrite::OnlySaved && file.is_file() && !is_ours() {
            return Err(Error::WouldOverwrite(path.to_owned()));
        }
        let folder = file.parent().unwrap_or(&file);
        let Listing { text, clauses, format, .. } = Listing::program(&self.solver.runtime, folder);
        let write = |mut new: Replacement| {
            new.write_all(saved::sealed(&text, format).as_bytes()).and_then(|()| new.commit())
        };
        Replacement::of(file.clone()).and_then(write).map_err(unwritable)?;
        self.solver.store_mut().adopt(&consult::identity(&file));
        Ok(clauses)
    }
}
