//! Checks the values that facts and rows give to inputs.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::inputs::{default_error, value_error};
use crate::data::{InputType, Problem, ValueError, ValueKind, as_cell};
use crate::machine::Error;
use crate::runtime::Runtime;
use crate::runtime::data::problem_message;
use crate::runtime::messages::{Location, error_message};
use crate::store::{Clause, ClauseId, Input, Origin, Side};
use crate::term::{Functor, Term};

/// What has been checked, so that a typed line does not check the whole program again.
#[derive(Debug, Default)]
pub struct ValueChecks {
    /// The declaration that each input's facts and rows are known to fit.
    typed: FxHashMap<Functor, Arc<Input>>,
    /// The inputs whose values are known to be keys, but for those in `waiting`.
    keyed: FxHashSet<Functor>,
    /// Facts with a key for a value, whose table may still grow in this load.
    waiting: Vec<ClauseId>,
    /// The defaults that have been reported as no key.
    reported: FxHashSet<(Functor, Term)>,
}

impl ValueChecks {
    /// A table may have lost keys, or a column may have gained rows.
    pub fn doubt_keys(&mut self) {
        self.keyed.clear();
    }
}

/// Refuses a fact whose value is outside its input's type. Says whether it is a key that cannot be
/// checked until the load ends, and so must be handed to [`wait_for_keys`].
pub fn check_fact(runtime: &Runtime, clause: &Clause) -> Result<bool, Error> {
    let (store, functor) = (&runtime.store, clause.functor());
    let of_type = store.input(functor).map(|input| &input.of_type);
    let of_type = of_type.filter(|it| it.kind != ValueKind::YesNo);
    let Some((of_type, value)) = of_type.zip(clause.stated_value()) else { return Ok(false) };
    let must_wait = runtime.loader.is_loading() && of_type.table().is_some();
    match if must_wait { of_type.admits(value) } else { store.value_test(of_type)(value) } {
        true => Ok(must_wait),
        false => Err(value_error(functor, of_type, value)),
    }
}

pub fn wait_for_keys(runtime: &mut Runtime, fact: ClauseId) {
    runtime.loader.checks.waiting.push(fact);
}

/// Takes away what was there before an input's declaration, and does not fit it.
pub(super) fn check_types(runtime: &mut Runtime) {
    for (functor, input) in runtime.store.valued_inputs() {
        let checks = &mut runtime.loader.checks;
        if checks.typed.insert(functor, input.clone()).is_some_and(|old| Arc::ptr_eq(&old, &input))
        {
            continue;
        }
        checks.keyed.remove(&functor);
        let wrong = misfits(runtime, functor, |value| input.of_type.admits(value));
        take_away(runtime, functor, &input.of_type, wrong);
    }
}

/// Takes away each value of a `key(Table)` input that is no key, and brings back each row whose
/// value has become one.
pub(super) fn check_keys(runtime: &mut Runtime) {
    let mut waiting: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for id in std::mem::take(&mut runtime.loader.checks.waiting) {
        if let Some(fact) = runtime.store.clause(id) {
            waiting.entry(fact.functor()).or_default().push((id, fact));
        }
    }
    for (functor, input) in runtime.store.valued_inputs() {
        let (store, of_type) = (&runtime.store, &input.of_type);
        let Some(table) = of_type.table() else { continue };
        let is_legal = store.value_test(of_type);
        let rows = store.refused_rows(functor).filter(|(_, value)| is_legal(value));
        let readmitted: Vec<_> = rows.map(|(id, _)| id).collect();
        let has_keys = store.table_keys(table).is_some();
        let wrong = match runtime.loader.checks.keyed.contains(&functor) {
            _ if !has_keys => Misfits::default(),
            false => misfits(runtime, functor, &is_legal),
            true => {
                let mut facts = waiting.remove(&functor).unwrap_or_default();
                facts.retain(|(_, fact)| fact.stated_value().is_some_and(|it| !is_legal(it)));
                Misfits { facts, rows: Vec::new() }
            }
        };
        let default = input.default.as_ref().filter(|value| !is_legal(value));
        drop(is_legal);
        let checks = &mut runtime.loader.checks;
        if has_keys {
            checks.keyed.insert(functor);
        } else {
            checks.keyed.remove(&functor);
        }
        if let Some(value) = default.filter(|&it| checks.reported.insert((functor, it.clone()))) {
            let origin = runtime.store.type_declaration(functor).map(|(_, origin)| origin);
            let message = error_message(runtime, default_error(of_type, value));
            runtime.messages.push(message.at(origin.and_then(Location::of)));
        }
        readmitted.into_iter().for_each(|id| runtime.store.readmit_row(id));
        take_away(runtime, functor, of_type, wrong);
    }
}

#[derive(Default)]
struct Misfits {
    facts: Vec<(ClauseId, Clause)>,
    rows: Vec<ClauseId>,
}

fn misfits(runtime: &Runtime, functor: Functor, is_legal: impl Fn(&Term) -> bool) -> Misfits {
    let store = &runtime.store;
    let written = Side::BOTH.into_iter().flat_map(|side| store.written_clauses(functor, side));
    let facts = written.filter(|(_, it)| it.stated_value().is_some_and(|value| !is_legal(value)));
    Misfits { facts: facts.collect(), rows: store.rows_where(functor, |value| !is_legal(value)) }
}

fn take_away(runtime: &mut Runtime, functor: Functor, of_type: &InputType, wrong: Misfits) {
    for (_, fact) in &wrong.facts {
        let Some(value) = fact.stated_value() else { continue };
        let mut message = error_message(runtime, value_error(functor, of_type, value));
        let shown = crate::runtime::messages::show(runtime, &fact.literal(), &fact.names);
        message.trace.push(format!("the fact {shown} ({}) is left out", fact.origin));
        runtime.messages.push(message.at(Location::of(fact.origin)));
    }
    for (index, &id) in wrong.rows.iter().enumerate().take(Problem::LISTED) {
        let Some(fact) = runtime.store.clause(id) else { continue };
        let (Origin::Row { file, row }, Some(value)) = (fact.origin, fact.stated_value()) else {
            continue;
        };
        let is_last = index + 1 == Problem::LISTED;
        let unlisted = if is_last { wrong.rows.len() - Problem::LISTED } else { 0 };
        let nearest = runtime.store.nearest_value(of_type, value).as_ref().map(as_cell);
        let (text, of_type) = (as_cell(value).as_str().into(), of_type.clone());
        let error = ValueError::Outside { text, value: value.clone(), of_type };
        let problem = Problem::outside_type(row, functor.name, error, nearest, unlisted);
        runtime.messages.push(problem_message(file.name(), &problem));
    }
    wrong.facts.into_iter().for_each(|(id, _)| _ = runtime.store.remove(id));
    wrong.rows.into_iter().for_each(|id| runtime.store.refuse_row(id));
}
