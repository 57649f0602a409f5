//! The propagators that watch a variable, and what becomes of them when it is unified.

use super::network::require;
use super::propagator::{Event, Propagator};
use super::variables::{FIELDS, WATCHERS};
use super::{Narrowed, Network};
use crate::machine::{Args, Cell};

impl Network<'_> {
    pub(super) fn watch(&mut self, x: Cell, event: Event, propagator: Cell) {
        let Some(record) = self.own_record(x) else { return };
        let field = WATCHERS + event as usize;
        let mut others = self.machine.field(record, field);
        while let Some((first, rest)) = self.machine.as_cons(others)
            && self.propagator(self.machine.fields(first)).is_none()
        {
            others = rest;
        }
        let watchers = self.machine.cons(propagator, others);
        self.machine.set_field(record, field, watchers);
    }

    pub(super) fn wake(&mut self, record: Args, event: Event) {
        for field in WATCHERS + event as usize..FIELDS {
            let mut watchers = self.machine.field(record, field);
            while let Some((first, rest)) = self.machine.as_cons(watchers) {
                self.schedule(self.machine.fields(first));
                watchers = rest;
            }
        }
    }

    /// The propagators in a record that have not retired, oldest first for each event.
    fn watchers_in(&self, record: Args) -> Vec<(Cell, Propagator)> {
        let list = |field| self.machine.list_prefix(self.machine.field(record, field)).0;
        let all = (WATCHERS..FIELDS).flat_map(|field| list(field).into_iter().rev());
        all.filter_map(|it| Some((it, self.propagator(self.machine.fields(it))?))).collect()
    }

    pub(super) fn watchers(&self, x: Cell) -> Vec<(Cell, Propagator)> {
        self.record(x).map(|record| self.watchers_in(record)).unwrap_or_default()
    }

    /// How many constraints it is in.
    pub fn degree(&self, x: Cell) -> usize {
        self.watchers(x).len()
    }

    /// The hook: a variable with this attribute has been bound to `other`.
    pub fn unified(&mut self, attribute: Cell, other: Cell) -> Narrowed {
        let (record, other) = (self.machine.fields(attribute), self.checked(other)?);
        if let Some(value) = self.value(other) {
            let (min, max) = self.bounds_in(record);
            self.wake(record, Event::Fixed);
            let is_missing = self.gaps(record).around(self.machine, &value).is_some();
            return require(min <= value && value <= max && !is_missing);
        }
        self.restrict(other, &self.domain_in(record))?;
        for (cell, propagator) in self.watchers_in(record) {
            self.watch(other, propagator.kind.event(), cell);
            self.schedule(propagator.record);
            self.merge_repeats(propagator)?;
        }
        Ok(())
    }

    /// Makes two operands one. Where both have domains, the hook joins them after this run.
    pub fn unify(&mut self, a: Cell, b: Cell) -> Narrowed {
        match (self.value(a), self.value(b)) {
            (Some(value), _) => self.fix(b, &value),
            (_, Some(value)) => self.fix(a, &value),
            _ => {
                require(self.machine.unify(a, b))?;
                self.own_record(a);
                Ok(())
            }
        }
    }

    pub(super) fn are_same(&self, a: Cell, b: Cell) -> bool {
        self.machine.resolve(a) == self.machine.resolve(b)
    }
}
