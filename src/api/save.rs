//! Writing the program to a file, without harm to what is there.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{Error, Session};
use crate::machine;
use crate::runtime::consult;
use crate::runtime::listing::Listing;
use crate::store::saved;
use crate::term::Term;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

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
        write_atomically(&file, folder, &saved::sealed(&text, format)).map_err(unwritable)?;
        self.solver.store_mut().adopt(&consult::identity(&file));
        Ok(clauses)
    }
}

/// The file that a path leads to, if it may be replaced. Renaming over it would not ask.
fn destination(path: &Path) -> io::Result<PathBuf> {
    let refuse = |reason: &str| Err(io::Error::other(reason));
    match fs::metadata(path) {
        Ok(found) if found.is_dir() => return refuse("it is a folder"),
        Ok(found) if !found.is_file() => return refuse("it is a pipe or a device, not a file"),
        Ok(found) if found.permissions().readonly() => return refuse("it is read-only"),
        Ok(_) => return File::options().append(true).open(path).and_then(|_| path.canonicalize()),
        Err(_) => {}
    }
    let mut file = path.to_owned();
    for _ in 0..MAX_LINKS {
        let folder = file.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."));
        match (fs::read_link(&file), file.file_name()) {
            (Ok(target), _) => file = folder.join(target),
            (_, Some(name)) if folder.is_dir() => {
                let is_folder = file.to_string_lossy().ends_with(std::path::is_separator);
                return if is_folder {
                    refuse("it names a folder")
                } else {
                    Ok(folder.canonicalize()?.join(name))
                };
            }
            _ => return refuse(&format!("there is no folder {}", folder.display())),
        }
    }
    refuse("its links go round in a circle")
}

/// A file that is there keeps its permissions, and is never left half written.
fn write_atomically(path: &Path, folder: &Path, text: &str) -> io::Result<()> {
    let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    file.as_file_mut().write_all(text.as_bytes())?;
    if let Ok(old) = fs::metadata(path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|refusal| refusal.error)
}
