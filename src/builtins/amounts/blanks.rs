//! The value of a blank, and the note that one was taken for an absence or given its default.

use std::sync::LazyLock;

use super::atom_given;
use crate::data::{InputType, ValueKind};
use crate::logic::Range;
use crate::machine::{Cell, Checked, Machine, Next, View};
use crate::runtime::amounts::Note;
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::{Functor, Symbol, Term, VarId, canonical};

pub const TABLE: &[Builtin] = &[
    Builtin::pure(
        "'$blank_value'(?Atom) is det",
        "Binds its value to a default or a range.",
        blank_value,
    ),
    Builtin::pure("'$default'(?Atom) is semidet", "It holds by its input's default.", by_default),
    Builtin::pure("'$assume'(-Outer) is det", "Blanks are now taken for absences.", |it| {
        // A table that met a blank earlier would not meet it again.
        if !it.machine.is_filling_table()
            && std::mem::take(&mut it.runtime.amounts.notes.are_hidden_in_tables)
        {
            it.machine.abolish_all_tables();
        }
        take_stance(it, Stance::Assuming)
    }),
    Builtin::pure("'$watch_blanks'(-Outer) is det", "Blanks are now counted.", |it| {
        if !it.machine.is_filling_table() && it.runtime.amounts.notes.are_in_tables {
            it.machine.abolish_all_tables();
        }
        take_stance(it, stance(it.machine).max(Stance::Counting))
    }),
    Builtin::pure("'$be_aware'(-Outer) is det", "Blanks are now taken as blanks.", |it| {
        take_stance(it, Stance::Aware)
    }),
    Builtin::pure("'$resume'(+Outer) is det", "Blanks are taken as before.", |it| {
        let outer = it.integer(it.arg(0))?;
        if outer != stance(it.machine) as i64 {
            let outer = it.arg(0);
            it.machine.set_global(*STANCE, outer);
        }
        Ok(Next::Succeed)
    }),
    Builtin::pure("'$is_watched' is semidet", "Somebody may need to hear of a blank.", |it| {
        Ok(is_watched(it.machine).into())
    }),
    Builtin::pure("'$blanks_met'(?Count) is semidet", "How many have been counted.", |it| {
        it.give_int(0, it.runtime.amounts.notes.blanks_met)
    }),
    Builtin::pure("'$note_blank'(@Atom) is det", "A blank was looked for.", note_blank),
    Builtin::pure("'$note_doubt'(@Expressions) is det", "Blanks left these open.", |it| {
        if is_watched(it.machine) {
            note(it, |it| Ok(Note::Doubt(canonical(&it.term(0)?))))?;
        }
        Ok(Next::Succeed)
    }),
];

/// How the goals that are running take a blank.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stance {
    Aware,
    /// One of them must know whether any was met.
    Counting,
    Assuming,
}

/// The global variable that holds it, so that backtracking restores it.
static STANCE: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("$stance"));

fn stance(machine: &Machine) -> Stance {
    match machine.global(*STANCE).map(|cell| machine.view(cell)) {
        Some(View::Int(1)) => Stance::Counting,
        Some(View::Int(2)) => Stance::Assuming,
        _ => Stance::Aware,
    }
}

fn take_stance(context: &mut Context, new: Stance) -> Outcome {
    let outer = stance(context.machine);
    if new != outer {
        context.machine.set_global(*STANCE, Cell::try_int(new as i64).unwrap_or(Cell::NIL));
    }
    context.give_int(0, outer as i64)
}

fn is_watched(machine: &Machine) -> bool {
    stance(machine) != Stance::Aware || machine.is_filling_table()
}

fn note(context: &mut Context, make: impl FnOnce(&Context) -> Checked<Note>) -> Checked<()> {
    let (stance, is_in_table) = (stance(context.machine), context.machine.is_filling_table());
    let note = (stance == Stance::Assuming).then(|| make(context)).transpose()?;
    let notes = &mut context.runtime.amounts.notes;
    notes.blanks_met += i64::from(stance != Stance::Aware);
    notes.are_in_tables |= is_in_table;
    notes.are_hidden_in_tables |= is_in_table && note.is_none();
    add(context, note)
}

fn add(context: &mut Context, note: Option<Note>) -> Checked<()> {
    let notes = &mut context.runtime.amounts.notes;
    let before = notes.bytes();
    note.into_iter().for_each(|it| notes.add(it));
    if notes.bytes() > before { context.reserve_kept(0) } else { Ok(()) }
}

/// The atom that is given, with a variable for its value.
fn without_value(context: &Context) -> Checked<Term> {
    let atom = context.term(0)?;
    let has_value = atom
        .functor()
        .and_then(|it| context.runtime.store.declared_world(it))
        .is_some_and(|it| it.has_one_value());
    Ok(canonical(&match atom.parts() {
        Some((name, [keys @ .., _])) if has_value => {
            Term::new(name, keys.iter().cloned().chain([Term::Var(VarId(atom.var_limit()))]))
        }
        _ => atom,
    }))
}

fn note_blank(context: &mut Context) -> Outcome {
    if !is_watched(context.machine) {
        return Ok(Next::Succeed);
    }
    let ((column, args), runtime) = (atom_given(context)?, &mut *context.runtime);
    let is_open =
        |table: Functor| !args[..table.arity].iter().all(|&it| context.machine.is_ground(it));
    let is_full = runtime.store.key_of(column).is_some_and(is_open)
        && runtime
            .amounts
            .keys
            .blanks(&runtime.store, column)
            .is_some_and(|(_, blanks)| blanks.is_empty());
    if !is_full {
        note(context, |it| without_value(it).map(Note::Absent))?;
    }
    Ok(Next::Succeed)
}

pub(super) fn range_of_blank(context: &Context, predicate: Functor) -> Range {
    let store = &context.runtime.store;
    match store.input(predicate) {
        Some(input) => Range::of_type(&input.of_type),
        None => Range::of_type(&InputType {
            kind: store.column_kind(predicate).unwrap_or(ValueKind::Text),
            is_optional: false,
        }),
    }
}

fn default_of(context: &mut Context, predicate: Functor) -> Checked<Option<Term>> {
    let default = context.runtime.store.input(predicate).and_then(|it| it.default.clone());
    let note = default.as_ref().map(|_| without_value(context).map(Note::Default)).transpose()?;
    context.runtime.amounts.notes.are_in_tables |=
        note.is_some() && context.machine.is_filling_table();
    add(context, note).map(|()| default)
}

fn blank_value(context: &mut Context) -> Outcome {
    let (predicate, args) = atom_given(context)?;
    let value = default_of(context, predicate)?
        .unwrap_or_else(|| range_of_blank(context, predicate).to_term());
    Ok(args.last().is_some_and(|&last| context.machine.unify_term(last, &value)).into())
}

fn by_default(context: &mut Context) -> Outcome {
    let (predicate, args) = atom_given(context)?;
    let is_yes_no = context
        .runtime
        .store
        .input(predicate)
        .is_some_and(|it| it.of_type.kind == ValueKind::YesNo);
    Ok(match (default_of(context, predicate)?, args.last()) {
        (Some(value), Some(&last)) if !is_yes_no => context.machine.unify_term(last, &value),
        (default, _) => default.is_some(),
    }
    .into())
}
