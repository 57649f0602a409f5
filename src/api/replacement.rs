//! Writing a file without harm to what is there.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::Session;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// A file that takes the place of another only once it is whole. Dropping it leaves the old one.
pub struct Replacement {
    draft: NamedTempFile,
    path: PathBuf,
}

impl Replacement {
    /// Begins a file, unless it would take the place of one of the inputs, or cannot be replaced.
    pub fn begin(path: &Path, inputs: &[PathBuf]) -> io::Result<Self> {
        let file = destination(path)?;
        if inputs.iter().any(|input| input.canonicalize().is_ok_and(|it| it == file)) {
            return Err(io::Error::other("it is one of this run's inputs"));
        }
        Self::of(file)
    }

    /// `path` is what [`destination`] gave.
    pub(super) fn of(path: PathBuf) -> io::Result<Self> {
        let folder = path.parent().unwrap_or(&path);
        Ok(Self {
            draft: tempfile::Builder::new().make_in(folder, |it| File::create_new(it))?,
            path,
        })
    }

    /// Puts it in place. A file that was there keeps its permissions.
    pub fn commit(self) -> io::Result<()> {
        if let Ok(old) = fs::metadata(&self.path) {
            self.draft.as_file().set_permissions(old.permissions())?;
        }
        self.draft.as_file().sync_all()?;
        self.draft.persist(&self.path).map(drop).map_err(|refusal| refusal.error)
    }
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.draft.as_file_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.draft.as_file_mut().flush()
    }
}

impl Session {
    /// The programs and the tables that have been read.
    pub fn files_read(&self) -> Vec<PathBuf> {
        self.solver.files_read()
    }
}

/// The file that a path leads to, if it may be replaced. Renaming over it would not ask.
pub(super) fn destination(path: &Path) -> io::Result<PathBuf> {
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
