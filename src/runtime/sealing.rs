//! Keeps a goal that runs as a trial from leaving any trace in the session.

use super::globals::Globals;
use super::records::Recorded;
use super::{Effect, Runtime};
use crate::machine::{BuiltinId, Error};
use crate::term::{Functor, Symbol, Term};

/// What a trial may change, as it was before.
pub struct Seal {
    globals: Globals,
    records: Recorded,
}

/// The predicate to blame, if this built-in changes clauses, declarations, operators or flags.
fn changer(functor: Functor, topic: &str) -> Option<Functor> {
    let public = |name| Some(Functor::new(Symbol::new(name), 1));
    match functor.name.name() {
        "$retract_source" | "$erase_clause" => public("retract"),
        "$retractall_source" => public("retractall"),
        "assert" | "asserta" | "assertz" | "abolish" | "op" | "set_prolog_flag"
        | "create_prolog_flag" => Some(functor),
        "$message" | "exists_source" | "source_file" | "prolog_load_context" => None,
        "source_location" | "$expansion_modules" => None,
        "import" | "export" | "meta_predicate" | "arithmetic_function" => Some(functor),
        _ => matches!(topic, "Declarations" | "Loading").then_some(functor),
    }
}

impl Runtime {
    /// Until [`Runtime::unseal`], a goal that would change the program raises an error.
    pub fn seal(&mut self) {
        let (globals, records) = (self.globals.clone(), self.records.clone());
        self.seal = Some(Box::new(Seal { globals, records }));
    }

    pub fn unseal(&mut self) {
        if let Some(seal) = self.seal.take() {
            (self.globals, self.records) = (seal.globals, seal.records);
        }
    }

    #[cold]
    pub(super) fn check_sealed(&self, id: BuiltinId) -> Result<(), Error> {
        let entry = self.builtins.by_id(id);
        let has_effect = entry.builtin.effect == Effect::Any;
        match has_effect.then(|| changer(entry.functor, entry.topic)).flatten() {
            Some(it) => Err(Error::Permission("modify", "program_in_example", Term::indicator(it))),
            None => Ok(()),
        }
    }
}
