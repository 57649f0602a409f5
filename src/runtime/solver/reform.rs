//! A second session, in which a file stands in for the consulted ones.

use std::path::Path;

use super::{Error, Severity, Solver};
use crate::runtime::{consult, link};
use crate::store::{Declaration, Origin, Place, Side};

impl Solver {
    /// It has this session's tables, and all that was typed into it. The tables that a consulted
    /// file loads come along only if the new file loads none.
    pub(crate) fn reformed(&mut self, path: &Path) -> Result<Self, Error> {
        let (mut other, store) = (self.sibling(), self.store());
        other.machine.share_interrupt_flag(&self.machine);
        other.runtime.progress = self.runtime.progress.clone();
        other.runtime.loader.may_wait = true;
        let mut outcomes = vec![other.consult_file(path)];
        let has_tables = other.store().data_loads().next().is_some();
        for (declaration, origin) in store.declarations() {
            if origin == Origin::Typed && !matches!(declaration, Declaration::Semantics(_)) {
                other.store_mut().declare(declaration.clone(), origin);
            }
        }
        for (goal, _) in store.data_loads().filter(|(_, owner)| owner.is_none() || !has_tables) {
            outcomes.push(other.load(|context| link::solve_once(context, goal).map(drop)));
        }
        for (functor, side) in store.functors().flat_map(|it| Side::BOTH.map(|side| (it, side))) {
            let clauses = store.written_clauses(functor, side).map(|it| it.1);
            for clause in clauses.filter(|it| matches!(it.origin, Origin::Typed | Origin::Answered))
            {
                other.store_mut().add(clause, Place::Last);
            }
        }
        other.runtime.loader.may_wait = false;
        outcomes.push(other.load(consult::settle));
        outcomes
            .into_iter()
            .filter(|it| !matches!(it, Err(Error::Program { .. })))
            .collect::<Result<(), _>>()?;
        // A bad cell stays blank on both sides, and has been reported once.
        let tables = &other.runtime.loader.tables;
        let mut messages = other.runtime.messages.take();
        messages.retain(|it| {
            it.severity() != Severity::Note && !tables.iter().any(|table| table.is_subject_of(it))
        });
        let errors = messages.iter().filter(|it| it.severity() == Severity::Error).count();
        messages.into_iter().for_each(|it| self.runtime.messages.push(it));
        match errors {
            0 => Ok(other),
            _ => Err(Error::Refused(format!(
                "{} has errors, so nothing was compared",
                path.display()
            ))),
        }
    }
}
