//! Loading, changing and saving the program.

use std::path::{Path, PathBuf};

use super::{Error, Session};
use crate::machine;
use crate::runtime::Context;
use crate::runtime::amounts::{matches, matching_amounts};
use crate::runtime::checks::is_rule;
use crate::runtime::consult::{self, Fault, Reload};
use crate::runtime::listing::{Listing, Picker};
use crate::runtime::modules::{Purpose, place_clause};
use crate::runtime::{data, link};
use crate::store::Clause;
use crate::store::SingleSided;
use crate::store::spelling::{split_clause, split_indicator, split_literal};
use crate::term::Term;
use crate::term::{Operators, sym};

impl Session {
    /// Loads a file, in place of what came from it before. A file with errors keeps its good
    /// clauses, and gives [`Error::Program`].
    pub fn consult_file(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.solver.consult_file(path.as_ref())
    }

    /// Loads clauses and directives, in addition to those that are there.
    pub fn consult_text(&mut self, text: &str) -> Result<(), Error> {
        self.solver.load(|context| consult::consult_text(context, "text", text.to_owned()))
    }

    /// Loads a table as `:- load_columns(Path).` does.
    pub fn load_columns(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.solver.load(|context| data::load_columns(context, path.as_ref()))
    }

    /// Adds one clause or more, and says how many. The last full stop is optional.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.add("resident(ann). ~resident(bo)")?;
    /// assert_eq!(session.remove("~resident(_)")?, 1);
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn add(&mut self, clauses: &str) -> Result<usize, Error> {
        let mut added = Ok(0);
        self.solver
            .load(|context| consult::add_typed(context, clauses).map(|outcome| added = outcome))?;
        added.map_err(|fault| match fault {
            Fault::Syntax(error) => self.solver.syntax_error(&error, clauses),
            Fault::Raised(exception) => self.solver.error(exception),
        })
    }

    /// Removes every clause that matches `Head`, `Head :- Body` or `Name/Arity`, and says how many.
    pub fn remove(&mut self, pattern: &str) -> Result<usize, Error> {
        let pattern = self.read(pattern)?.term;
        if let Some(count) =
            self.remove_examples(&pattern).or_else(|| self.remove_constraints(&pattern))
        {
            return Ok(count);
        }
        let context =
            Context { machine: &mut self.solver.machine, runtime: &mut self.solver.runtime };
        let rule = SingleSided::of(&pattern).filter(|it| is_rule(&context, it));
        let pattern = rule
            .map_or(pattern.clone(), |it| Term::new(sym::NECK, [it.head.clone(), it.plain_body()]));
        let pattern = match split_indicator(&pattern) {
            Some(_) => context.runtime.subjects_for(sym::USER, &pattern, Purpose::Refer),
            None => place_clause(&context, sym::USER, &pattern, Purpose::Refer).unwrap_or(pattern),
        };
        let (literal, body) = split_clause(&pattern);
        let (side, head) = split_literal(literal);
        let selection = Picker::of(self.solver.store(), literal);
        let picker = selection.as_ref().ok().copied();
        let amounts =
            matching_amounts(&self.solver.runtime.store, &mut self.solver.machine, &pattern);
        let doomed: Vec<_> = if let Some(amounts) = amounts {
            amounts
        } else if split_indicator(&pattern).is_some() {
            let selection = selection.map_err(|it| self.solver.error(it.into()))?;
            let (store, sides) = (self.solver.store(), selection.sides());
            let picked = store.functors().filter(|&it| selection.picks(it));
            let clauses = |it| sides.iter().flat_map(move |&side| store.clauses(it, side));
            let is_meant = |it: &(_, Clause)| it.1.is_amount || !selection.is_function;
            picked.flat_map(clauses).filter(is_meant).map(|it| it.0).collect()
        } else {
            let not_callable = || machine::Error::Type("callable", head.clone()).into();
            let functor = head.functor().ok_or_else(|| self.solver.error(not_callable()))?;
            let body = matches!(pattern.parts(), Some((sym::NECK, [_, _]))).then_some(body);
            let store = &self.solver.runtime.store;
            let clauses =
                store.clauses(functor, side).map(|(id, it)| (id, store.as_written(id, it)));
            let heap = &mut self.solver.machine;
            clauses
                .filter(|it| matches(heap, head, body, it.1.plain().each_ref()))
                .map(|it| it.0)
                .collect()
        };
        let count = doomed.into_iter().filter(|&id| self.solver.store_mut().remove(id)).count();
        if let Some(picker) = picker {
            self.solver.runtime.give_back_names(picker);
        }
        Ok(count)
    }

    /// The program as source, or only the predicates that `name` or `name/arity` picks.
    pub fn listing(&self, only: Option<&str>) -> Result<String, Error> {
        let runtime = &self.solver.runtime;
        let listing = match only {
            Some(only) => Listing::selected(runtime, &self.read(only)?.term),
            None => Ok(Listing::program(runtime, &std::env::current_dir().unwrap_or_default())),
        };
        Ok(listing.map_err(|error| self.solver.error(error.into()))?.text)
    }

    /// Reads every file and all data again.
    pub fn reload(&mut self) -> Result<(), Error> {
        self.solver.load(|context| consult::reload(context, Reload::Everything))
    }

    /// Forgets the program, its data, its operators and its flags.
    pub fn reset(&mut self) {
        self.solver.store_mut().clear();
        let runtime = &mut self.solver.runtime;
        (runtime.operators, runtime.flags) = (Operators::default(), Default::default());
        (runtime.globals, runtime.records) = Default::default();
        (runtime.syntax, runtime.resolution) = Default::default();
        runtime.amounts.clear();
        runtime.loader.silences_typed = false;
        (runtime.loader.checks, runtime.loader.review) = Default::default();
        runtime.linker = link::Linker::new(runtime.builtins);
    }

    /// The files that the user consulted, in order.
    pub fn files(&self) -> Vec<PathBuf> {
        self.solver.store().consulted().map(|source| source.path.clone()).collect()
    }

    /// Runs the goal of `:- initialization(Goal, main)`, and then gives `Error::Halt`. With no
    /// such directive it does nothing.
    pub fn run_main(&mut self) -> Result<(), Error> {
        consult::run_main(&mut self.solver.context())
            .map_err(|exception| self.solver.error(exception))
    }
}
