//! Following the store: adding and removing clauses, and dropping what has gone stale.

use super::{Linker, Procedures, Subject, library_procedure, note_write, universe};
use crate::logic::Formula;
use crate::lower::{UnitId, Update};
use crate::runtime::{Context, amounts, modules};
use crate::store::{Change, Preset};

/// Queries leave units behind. With this many, all are dropped and lowered again on demand.
const MAX_UNITS: usize = 200_000;

/// Brings the machine up to date after the store has changed. It is cheap when nothing has.
pub fn apply_changes(context: &mut Context) {
    loop {
        let changes = context.runtime.store.take_changes();
        if modules::follow_changes(context.runtime, &changes) {
            forget_names(context);
        }
        for change in changes {
            apply(context, change);
            super::repeats::watch_counted(context);
        }
        // A body that was resolved again is a change of its own.
        if !context.runtime.store.has_changes() {
            break;
        }
    }
    context.count_kept();
    if context.runtime.linker.is_due_for_reset && context.machine.is_at_rest() {
        reset(context);
    }
    if context.logic().follow_changes() {
        lower_again(context);
    }
}

/// Drops what was linked by the meaning that a name had in a module.
fn forget_names(context: &mut Context) {
    let linker = &mut context.runtime.linker;
    linker.callable.clear();
    let forwarders = std::mem::take(&mut linker.forwarders);
    undefine(context, forwarders);
    note_write(context, Subject::Program);
}

/// Drops all that was lowered from the program, whose goals are now to be read otherwise.
pub fn lower_again(context: &mut Context) {
    let stale = context.lowerer().invalidate_all();
    context.runtime.linker.callable.clear();
    undefine(context, stale);
}

/// Has the inputs say when a blank is looked for, if a goal with these traits may assume it.
pub fn watch_blanks(context: &mut Context, formula: &Formula) {
    if context.runtime.store.preset() == Preset::Prolog || context.lowerer().is_watching() {
        return;
    }
    let traits = context.logic().traits(formula);
    if amounts::may_assume(context, traits) {
        start_watching(context);
    }
}

fn start_watching(context: &mut Context) {
    let stale = context.lowerer().watch_blanks();
    undefine(context, stale);
}

/// Gets ready for a query that no other is running around.
pub fn prepare(context: &mut Context) {
    let linker = &mut context.runtime.linker;
    linker.is_due_for_reset |=
        context.machine.is_wasteful() || linker.lowering.unit_count() > MAX_UNITS;
    apply_changes(context);
    context.machine.excuse_process();
    let outdated = context.lowerer().take_outdated();
    undefine(context, outdated);
}

pub fn set_tracing(context: &mut Context, is_on: bool) {
    let stale = context.lowerer().set_tracing(is_on);
    undefine(context, stale);
}

/// Gets ready for a bound on depth.
pub fn count_levels(context: &mut Context) {
    let stale = context.lowerer().count_levels();
    undefine(context, stale);
}

fn reset(context: &mut Context) {
    let linker = &mut context.runtime.linker;
    linker.analysis = context.runtime.builtins.analysis();
    linker.lowering.clear();
    linker.callable.clear();
    linker.forwarders.clear();
    (linker.procedures, linker.is_due_for_reset) =
        (Procedures::new(context.runtime.builtins), false);
    context.machine.forget_procedures();
    context.machine.compares_dates = context.runtime.store.preset() != Preset::Prolog;
    context.machine.exact_decimals = context.runtime.store.exact_decimals();
    let wake = library_procedure(context, "wake", 2);
    context.machine.set_wake_procedure(wake);
}

fn undefine(context: &mut Context, units: Vec<UnitId>) {
    let procedures = &context.runtime.linker.procedures;
    units
        .into_iter()
        .filter_map(|unit| procedures.existing(unit))
        .for_each(|it| context.machine.undefine(it));
}

fn apply(context: &mut Context, change: Change) {
    let added = match change {
        Change::Added { id, .. } => context.runtime.store.clause(id),
        _ => None,
    };
    universe::note_change(context, added.as_ref());
    context.runtime.loader.review.note_change(&context.runtime.store, change);
    context.logic().note_change(change, added.as_ref());
    if let Some(consequence) = amounts::note_change(context, change, added.as_ref()) {
        apply(context, consequence);
    }
    // What a running goal loads, it may go on to assume things of.
    if matches!(change, Change::Redefined(it) if !context.machine.is_at_rest() && context.runtime.store.is_input(it))
    {
        start_watching(context);
    }
    note_write(context, change.functor().map_or(Subject::Program, Subject::Predicate));
    let linker = &mut context.runtime.linker;
    match change {
        _ if linker.inspected.is_empty() => {}
        Change::Added { .. } => {}
        Change::Removed { id, .. } => _ = linker.inspected.remove(&id),
        _ => linker.inspected = Default::default(),
    }
    if change.functor().is_none_or(|it| {
        linker.analysis.system_names.contains(&it)
            || matches!(change, Change::Redefined(_))
            || !context.runtime.store.defines(it)
            || context.runtime.store.is_amount(it)
    }) {
        linker.callable.clear();
    }
    match change.functor() {
        None => {
            linker.is_due_for_reset = true;
            context.machine.exact_decimals = context.runtime.store.exact_decimals();
        }
        Some(functor) if context.machine.has_tables() => {
            for &unit in context.lowerer().dependent_tables(functor).iter() {
                let procedure = context.runtime.linker.procedures.existing(unit);
                procedure.inspect(|&it| context.machine.abolish_tables(it));
            }
        }
        Some(_) => {}
    }
    let mirrors = match context.lowerer().update(change, added.as_ref()) {
        Update::Stale(units) => return undefine(context, units),
        Update::Mirrors(units) => units,
    };
    let Linker { analysis, lowering, procedures, .. } = &mut context.runtime.linker;
    for unit in mirrors {
        let Some(procedure) =
            procedures.existing(unit).filter(|&it| context.machine.is_defined(it))
        else {
            continue;
        };
        match (change, &added) {
            (Change::Added { id, at_front, .. }, Some(clause)) => {
                let mut lowerer = lowering.of(analysis.of(&context.runtime.store));
                procedures.mirror(
                    (unit, procedure),
                    (id, clause, at_front),
                    &mut lowerer,
                    context.machine,
                );
            }
            (Change::Removed { id, .. }, _) => context.machine.remove_clause(procedure, id.0),
            _ => {}
        }
    }
}
