//! Deciding one case after another against a program that stays as it is.
//!
//! `interface` finds what a case may name, with the `kinds` of its keys. `reading` makes terms of a
//! `case`, and `facts` holds them in the store while its outputs are worked out as a report's are.

mod case;
mod facts;
mod interface;
mod kinds;
mod questions;
mod reading;

use std::cell::RefCell;

use rustc_hash::FxHashMap;

pub use self::case::{Case, CaseError, Decision, Given, GivenRow, Question};
use self::facts::Layout;
pub use self::interface::{Input, Interface, KeyTable, Output, Values};
use self::reading::{Read, Reader};
use super::inquiry::{Inquiry, Named};
use super::instances::Lookup;
use super::oracle::soft;
use super::report::{Cell, pose};
use super::{Extent, why};
use crate::data::{KeySpelling, Role};
use crate::runtime::solver::{Error, Solver};
use crate::store::VarNames;
use crate::term::{Functor, Term, VarId};

pub struct Desk {
    pub interface: Interface,
    /// The loaded tables whose rows were taken away.
    pub withheld: Vec<Functor>,
    /// Whether a case has changed something that the next would see.
    pub is_spoiled: bool,
    loaded: Vec<Functor>,
    text_tables: Vec<String>,
    /// The outputs that need the rows of a withheld table which no case can give, with that table.
    barred: FxHashMap<Functor, Functor>,
    layout: Option<Layout>,
    lookup: RefCell<Lookup>,
}

impl Desk {
    /// Takes away the rows of every loaded table but the `shared` ones.
    pub fn open(solver: &mut Solver, shared: &[String]) -> Result<Self, Error> {
        let tables = solver.store().loaded_tables().into_iter();
        let tables: Vec<_> = tables.filter_map(|it| it.1.first().copied()).collect();
        let is_shared = |table: Functor| shared.iter().any(|it| it == table.name.name());
        if let Some(name) =
            shared.iter().find(|it| tables.iter().all(|table| table.0.name.name() != *it))
        {
            let names: Vec<_> = tables.iter().map(|it| it.0.name.name()).collect();
            let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
            return Err(Error::Refused(format!(
                "there is no table {name} to share. The program loads: {known}"
            )));
        }
        let interface = Interface::of(solver);
        let mut barred = FxHashMap::default();
        for output in &interface.outputs {
            let needed = Inquiry::new(solver).below([output.functor]);
            let is_needed = |it: &&(Functor, Role)| {
                it.1 == Role::Rows && !is_shared(it.0) && needed.contains(&it.0)
            };
            barred.extend(tables.iter().find(is_needed).map(|it| (output.functor, it.0)));
        }
        solver.store_mut().withhold_rows(is_shared);
        // A table that was read again would have its rows back.
        solver.runtime.loader.tables.clear();
        let is_text = |it: &&KeyTable| {
            solver.store().key_spelling(it.functor.name, None) == Some(KeySpelling::Text)
        };
        let text_tables =
            interface.tables.iter().filter(is_text).map(|it| it.name.clone()).collect();
        let loaded = tables.iter().filter(|it| it.1 == Role::Key).map(|it| it.0).collect();
        let withheld = tables.iter().map(|it| it.0).filter(|&it| !is_shared(it)).collect();
        Ok(Self {
            interface,
            withheld,
            is_spoiled: false,
            loaded,
            text_tables,
            barred,
            layout: None,
            lookup: RefCell::default(),
        })
    }

    pub fn decide(&mut self, solver: &mut Solver, case: &Case) -> Result<Vec<Decision>, CaseError> {
        let (interface, text_tables) = (&self.interface, &self.text_tables);
        let made = self.layout.as_ref().map_or(&[][..], |it| &it.tables);
        let mut read = Reader { solver, interface, text_tables, made }.read(case)?;
        let layout = Layout::of(interface, &self.loaded, &read);
        if self.layout.as_ref() != Some(&layout) {
            layout.apply(solver, interface);
            self.lookup.take();
        }
        let mut added = Vec::new();
        let decisions = facts::add(solver, (interface, &layout), &mut read, &mut added).map(|()| {
            solver.runtime.watch_for_traces();
            let decisions = self.decisions(solver, case, &read);
            (decisions, solver.runtime.unseal())
        });
        facts::remove(solver, &added);
        self.layout = Some(layout);
        let (decisions, has_left_trace) = decisions?;
        self.is_spoiled |= has_left_trace;
        Ok(decisions)
    }

    /// After a stop, the outputs that are left are undecided too.
    fn decisions(&self, solver: &mut Solver, case: &Case, read: &Read) -> Vec<Decision> {
        let mut stop = None;
        let decide = |(output, args): &(usize, Vec<Term>)| {
            let output = &self.interface.outputs[*output];
            let result =
                stop.clone().map_or_else(|| self.decision(solver, case, read, output, args), Err);
            result.unwrap_or_else(|error| {
                stop = matches!(error, Error::Interrupted).then(|| error.clone());
                Decision::of(match error {
                    Error::Interrupted => Cell::Undecided(STOPPED.to_owned()),
                    Error::Undecided(reason) => Cell::Undecided(reason),
                    error => Cell::Error(error.headline()),
                })
            })
        };
        read.asks.iter().map(decide).collect()
    }

    fn decision(
        &self,
        solver: &mut Solver,
        case: &Case,
        read: &Read,
        output: &Output,
        args: &[Term],
    ) -> Result<Decision, Error> {
        if let Some(table) = self.barred.get(&output.functor) {
            return Err(Error::Undecided(format!(
                "it needs the rows of {table}, which are not shared"
            )));
        }
        // The arguments are bound as a report's keys are, so that none is taken for an expression.
        let variables: Vec<_> = (0..args.len() as u32).map(VarId).collect();
        let general = Term::new(output.functor.name, variables.iter().copied().map(Term::Var));
        let posed = pose(
            solver,
            &Named { term: general, names: VarNames::default() },
            output.is_amount,
            &variables,
        )?;
        let mut inquiry = Inquiry::new(solver);
        inquiry.lookup = self.lookup.take();
        inquiry.lookup.forget_facts();
        let row = inquiry.row(&[posed], args.to_vec(), true)?;
        self.lookup.replace(inquiry.lookup);
        let cell = row.cells.into_iter().next().unwrap_or(Cell::Error(String::new()));
        let has_value = matches!(cell, Cell::Goal(_) | Cell::Amount(_));
        let mut decision =
            Decision { missing: row.missing, assumed: row.assumed, ..Decision::of(cell) };
        let subject = Named::of(&Term::new(output.functor.name, args.iter().cloned()));
        if case.questions && has_value {
            questions::add(solver, (&self.interface, read), &subject, &mut decision)?;
        }
        // Written into an expression, such a key would be worked out, and another thing explained.
        let is_misread = output.is_amount
            && args
                .iter()
                .any(|it| *it == Term::atom("today") || solver.logic().looked_up_by(it).is_some());
        if case.why && has_value && !is_misread {
            decision.explanation = soft(why(solver, &subject, Extent::WHOLE))?;
        }
        Ok(decision)
    }
}

/// The reason of a result that was cancelled.
pub const STOPPED: &str = "it was stopped";
