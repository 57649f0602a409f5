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
    /// Whether a goal has left a trace. None where it may leave none.
    has_left_trace: Option<bool>,
}

/// Whether all that this built-in changes, if anything, is put back when the trial ends.
fn leaves_no_trace(functor: Functor, topic: &str) -> bool {
    let name = functor.name.name();
    topic == "Global variables and records" && name != "erase"
        || name.starts_with("current_")
        || matches!(
            name,
            "$clause_source" | "$tagged_clause" | "$predicate_properties" | "$message" | "get_time"
        )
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
        self.seal = Some(Box::new(Seal { globals, records, has_left_trace: None }));
    }

    /// Until [`Runtime::unseal`], a goal may do anything, and any lasting effect is noted.
    pub fn watch_for_traces(&mut self) {
        self.seal();
        self.seal.iter_mut().for_each(|seal| seal.has_left_trace = Some(false));
    }

    /// Puts back the global variables and the records. Says whether anything else may have changed.
    pub fn unseal(&mut self) -> bool {
        let Some(seal) = self.seal.take() else { return false };
        (self.globals, self.records) = (seal.globals, seal.records);
        seal.has_left_trace == Some(true)
    }

    #[cold]
    pub(super) fn check_sealed(&mut self, id: BuiltinId) -> Result<(), Error> {
        let entry = self.builtins.by_id(id);
        let has_effect = entry.builtin.effect == Effect::Any;
        if let Some(has_left_trace) = self.seal.as_mut().and_then(|it| it.has_left_trace.as_mut()) {
            *has_left_trace |= has_effect && !leaves_no_trace(entry.functor, entry.topic);
            return Ok(());
        }
        match has_effect.then(|| changer(entry.functor, entry.topic)).flatten() {
            Some(it) => Err(Error::Permission("modify", "program_in_example", Term::indicator(it))),
            None => Ok(()),
        }
    }
}
