//! Runs a load, and turns the errors that it reported into its result.

use std::path::Path;

use super::{Error, Solver};
use crate::machine::Exception;
use crate::runtime::{Context, consult, link};

impl Solver {
    /// Every program and table that has been read from a file.
    pub(crate) fn files_read(&self) -> Vec<std::path::PathBuf> {
        let programs = self.store().consulted().flat_map(|it| &it.read).map(|it| it.0.clone());
        programs.chain(self.runtime.loader.tables.iter().map(|it| it.path().to_owned())).collect()
    }

    pub(crate) fn consult_file(&mut self, path: &Path) -> Result<(), Error> {
        self.load(|context| consult::consult_file(context, path))
    }

    pub(crate) fn load(
        &mut self,
        work: impl FnOnce(&mut Context) -> Result<(), Exception>,
    ) -> Result<(), Error> {
        let before = self.runtime.messages.errors();
        self.runtime.messages.first_error = None;
        link::prepare(&mut self.context());
        work(&mut self.context()).map_err(|exception| match exception {
            Exception::Ball(_) if self.is_limit(&exception) => Error::Undecided(format!(
                "loading stopped at the memory limit of {} MB; raise that with --memory-limit MB",
                self.machine.memory_limit() >> 20
            )),
            _ => self.error(exception),
        })?;
        match self.runtime.messages.first_error.take() {
            Some(first) => Err(Error::Program {
                count: self.runtime.messages.errors() - before,
                first: Box::new(first),
            }),
            None => Ok(()),
        }
    }
}
