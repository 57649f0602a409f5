//! Puts a case's facts in the store, as rows of the tables that it names.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::case::CaseError;
use super::interface::{Input, Interface};
use super::reading::Read;
use crate::data::Role;
use crate::runtime::link;
use crate::runtime::solver::Solver;
use crate::store::{Clause, ClauseId, Origin, Place, Side};
use crate::term::{Functor, Symbol, Term};

/// The store lists only so many changes one by one, and lowers again after more.
const BATCH: usize = 32;

/// The tables of a case, and which of them each input is a column of.
#[derive(Clone, PartialEq, Default)]
pub(super) struct Layout {
    pub tables: Vec<Functor>,
    pub columns: Vec<Option<Functor>>,
}

impl Layout {
    /// An input that the case leaves out is a blank column of the table that its keys are of.
    pub fn of(interface: &Interface, loaded: &[Functor], read: &Read) -> Self {
        let mut tables: Vec<_> = loaded.iter().chain(read.keys.keys()).copied().collect();
        tables.sort_unstable();
        tables.dedup();
        let column = |(index, input): (usize, &Input)| {
            let is_alike = |it: &(&usize, _)| interface.inputs[*it.0].kinds == input.kinds;
            let beside = || read.columns.iter().find(is_alike).map(|it| *it.1);
            let is_own = |it: &Functor| {
                it.arity == input.args.len() && Some(it.name.name()) == input.table.as_deref()
            };
            let given = input.loaded_in.or_else(|| read.columns.get(&index).copied());
            given.or_else(beside).or_else(|| tables.iter().copied().find(is_own))
        };
        Self { columns: interface.inputs.iter().enumerate().map(column).collect(), tables }
    }

    pub fn apply(&self, solver: &mut Solver, interface: &Interface) {
        let is_yes_no = |input: &Input| input.args.len() == input.functor.arity;
        let relations = |&table: &Functor| {
            let inputs = interface.inputs.iter().zip(&self.columns);
            let own = inputs.filter(|it| it.0.loaded_in.is_none() && *it.1 == Some(table));
            let role = |input| if is_yes_no(input) { Role::Yes } else { Role::Value };
            [(table, Role::Key)]
                .into_iter()
                .chain(own.map(|it| (it.0.functor, role(it.0))))
                .collect()
        };
        let inputs = interface.inputs.iter().map(|it| (it.functor, is_yes_no(it)));
        let steady: Vec<_> = self.tables.iter().map(|&it| (it, false)).chain(inputs).collect();
        solver.store_mut().lay_out(self.tables.iter().map(relations).collect(), &steady);
        link::prepare(&mut solver.context());
    }
}

/// Adds the facts, and their ids to `added`, which has them also after an error.
pub(super) fn add(
    solver: &mut Solver,
    (interface, layout): (&Interface, &Layout),
    read: &mut Read,
    added: &mut Vec<ClauseId>,
) -> Result<(), CaseError> {
    for cell in &read.cells {
        if let Some(table) = layout.columns[cell.input] {
            read.keys.entry(table).or_default().insert(cell.keys.clone());
        }
    }
    let origin = |row| Origin::Row { file: Symbol::new("case"), row };
    // The program's own facts are looked at before the case has any, which keeps that quick.
    let stated = |functor: Functor, keys: &[Term]| -> Vec<Clause> {
        let (store, sides) = (solver.store(), Side::BOTH.into_iter());
        let clauses =
            sides.filter(|&side| store.clause_count(functor, side) > 0).flat_map(|side| {
                keys.first().map_or_else(
                    || store.clauses(functor, side).collect(),
                    |it| store.clauses_at(functor, side, it),
                )
            });
        clauses
            .map(|it| it.1)
            .filter(|it| it.is_fact() && it.head.args().starts_with(keys))
            .collect()
    };
    let mut facts = Vec::new();
    for (table, rows) in &read.keys {
        let new = rows.iter().zip(1..).filter(|(keys, _)| stated(*table, keys).is_empty());
        facts.extend(new.map(|(keys, row)| {
            Clause::fact(Term::new(table.name, keys.clone()), Side::Proof, origin(row))
        }));
    }
    let mut seen = FxHashMap::default();
    for cell in &read.cells {
        let functor = interface.inputs[cell.input].functor;
        let head = Term::new(functor.name, cell.keys.iter().chain(&cell.value).cloned());
        let fact = Clause::fact(head, cell.side, origin(cell.row));
        let earlier = seen.insert((cell.input, &cell.keys), (fact.literal(), &cell.field));
        let own = if earlier.is_none() { stated(functor, &cell.keys) } else { Vec::new() };
        let clashes = |it: &Clause| match (it.side, cell.value.is_some()) {
            (Side::Refutation, true) => it.head == fact.head,
            _ => it.literal() != fact.literal(),
        };
        match earlier {
            Some((other, field)) if other != fact.literal() => {
                return Err(CaseError::new(&cell.field, format!("{field} gives it another value")));
            }
            _ if own.iter().any(clashes) => {
                return Err(CaseError::new(&cell.field, "the rulebook gives it another value"));
            }
            None if own.iter().all(|it| it.literal() != fact.literal()) => facts.push(fact),
            _ => {}
        }
    }
    for batch in facts.chunks(BATCH) {
        added.extend(batch.iter().map(|fact| solver.store_mut().add(fact.clone(), Place::Last)));
        link::apply_changes(&mut solver.context());
    }
    check_keys(solver, interface, read)
}

/// Only now, since one row may give the key that is another's value.
fn check_keys(solver: &Solver, interface: &Interface, read: &Read) -> Result<(), CaseError> {
    let mut tests = IndexMap::new();
    for cell in &read.cells {
        let of_type = interface.inputs[cell.input].of_type.as_ref();
        let Some((of_type, value)) = of_type.zip(cell.value.as_ref()) else { continue };
        let Some(table) = of_type.table() else { continue };
        let test = tests.entry(cell.input).or_insert_with(|| solver.store().value_test(of_type));
        if !test(value) {
            let problem = format!("{} is not a key of {}", solver.writeq(value), table.name());
            return Err(CaseError::new(&cell.field, problem));
        }
    }
    Ok(())
}

pub(super) fn remove(solver: &mut Solver, added: &[ClauseId]) {
    for batch in added.rchunks(BATCH) {
        batch.iter().rev().for_each(|&id| _ = solver.store_mut().remove(id));
        link::apply_changes(&mut solver.context());
    }
}
