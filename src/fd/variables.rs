//! Reading and narrowing the domains of variables.
//!
//! A variable's `clpfd` attribute is `'$fd'(Min, Max, Gaps, OnFixed, OnBounds, OnDomain)`. Gaps has
//! the two ends of each run of missing values, in order. Those outside the bounds mean nothing, so
//! that moving a bound copies nothing. The rest are the lists of propagators, newest first.
//!
//! One unification can bind several variables before any of their hooks has run. So an operand may
//! be any term, or a variable with no domain yet. Both count as unbounded, which is sound, and the
//! hook that is still to come narrows it or raises the error.

use smallvec::SmallVec;

use super::domain::Interval;
use super::network::require;
use super::propagator::{Event, Propagator};
use super::{Domain, Int, Narrowed, Network};
use crate::machine::{Args, Cell, Error, Exception, MAX_INTEGER_BITS};
use crate::term::sym;

const MIN: usize = 0;
const MAX: usize = 1;
const GAPS: usize = 2;
const WATCHERS: usize = 3;
const FIELDS: usize = 6;

/// `X #> Y, Y #> X, X #> 0` would raise its bounds for ever. So a variable that stays infinite
/// wakes its propagators only this often in one run, and less often if its bounds are huge.
const MOST_DRIFT: usize = 12;
const BITS_IN_ONE_DRIFT: usize = 1 << 12;

impl Network<'_> {
    #[inline(always)]
    fn record(&self, var: Cell) -> Option<Args> {
        let record = self.machine.fields(self.machine.attribute(var, sym::CLPFD)?);
        (record.len() == FIELDS).then_some(record)
    }

    /// The record of an unbound variable, which is made if it has none.
    #[inline]
    pub(super) fn own_record(&mut self, var: Cell) -> Option<Args> {
        self.record(var).or_else(|| {
            self.machine.is_var(var).then(|| {
                let mut fields = [Cell::NIL; FIELDS];
                (fields[MIN], fields[MAX]) = (Cell::atom(sym::INF), Cell::atom(sym::SUP));
                let record = self.machine.compound(sym::FD, &fields);
                self.machine.put_attribute(var, sym::CLPFD, Some(record));
                self.machine.fields(record)
            })
        })
    }

    /// Checks that the term is an integer or a variable.
    pub fn checked(&self, term: Cell) -> Result<Cell, Exception> {
        let is_fit = self.machine.is_var(term) || self.value(term).is_some();
        if is_fit { Ok(term) } else { Err(self.machine.type_error("integer", term)) }
    }

    #[inline(always)]
    pub fn value(&self, x: Cell) -> Option<Int> {
        Int::of(self.machine, self.machine.resolve(x))
    }

    #[inline(always)]
    fn end(&self, fields: Args, index: usize) -> Int {
        Int::of_end(self.machine, self.machine.field(fields, index))
    }

    #[inline(always)]
    pub fn bounds(&self, x: Cell) -> Interval {
        let x = self.machine.resolve(x);
        match (Int::of(self.machine, x), self.record(x)) {
            (Some(value), _) => (value.clone(), value),
            (_, Some(record)) => (self.end(record, MIN), self.end(record, MAX)),
            _ => (Int::Inf, Int::Sup),
        }
    }

    #[inline]
    fn gaps(&self, record: Args) -> Args {
        self.machine.fields(self.machine.field(record, GAPS))
    }

    /// The place of the first gap that does not end before the value.
    #[inline]
    fn gap_from(&self, gaps: Args, value: &Int) -> usize {
        let (mut low, mut high) = (0, gaps.len() / 2);
        while low < high {
            let middle = (low + high) / 2;
            if self.end(gaps, 2 * middle + 1) < *value { low = middle + 1 } else { high = middle }
        }
        2 * low
    }

    #[inline]
    fn gap_around(&self, gaps: Args, value: &Int) -> Option<Interval> {
        let place = self.gap_from(gaps, value);
        (place < gaps.len() && self.end(gaps, place) <= *value)
            .then(|| (self.end(gaps, place), self.end(gaps, place + 1)))
    }

    pub fn contains(&self, x: Cell, value: &Int) -> bool {
        let (min, max) = self.bounds(x);
        let is_missing = |record| self.gap_around(self.gaps(record), value).is_some();
        min <= *value && *value <= max && !self.record(x).is_some_and(is_missing)
    }

    fn each_interval(&self, x: Cell, mut visit: impl FnMut(Int, Int)) {
        let (mut low, max) = self.bounds(x);
        let gaps = self.record(x).map(|record| self.gaps(record)).unwrap_or_default();
        for place in (self.gap_from(gaps, &low)..gaps.len()).step_by(2) {
            let start = self.end(gaps, place);
            if start > max {
                break;
            }
            visit(std::mem::replace(&mut low, self.end(gaps, place + 1) + 1), start - 1);
        }
        visit(low, max);
    }

    pub fn domain(&self, x: Cell) -> Domain {
        let mut domain = Domain::default();
        self.each_interval(x, |low, high| domain.0.push((low, high)));
        domain
    }

    pub fn size(&self, x: Cell) -> Int {
        let mut size = Int::ZERO;
        self.each_interval(x, |low, high| size = &size + (high - low) + 1);
        size
    }

    #[inline]
    pub(super) fn cell(&mut self, value: &Int) -> Narrowed<Cell> {
        if let Int::Big(_) = value {
            // It may be multiplied by another of its size before the next check.
            if value.bits() > MAX_INTEGER_BITS / 2 {
                return Err(Exception::from(Error::Resource("integer_size")).into());
            }
            self.machine.reserve(value.bits() / 2)?;
            self.spend(value.bits() / 256)?;
        }
        Ok(value.to_cell(self.machine))
    }

    #[inline]
    pub fn fix(&mut self, x: Cell, value: &Int) -> Narrowed {
        self.narrow(x, value, value)
    }

    #[inline]
    pub fn at_least(&mut self, x: Cell, low: &Int) -> Narrowed {
        self.narrow(x, low, &Int::Sup)
    }

    #[inline]
    pub fn at_most(&mut self, x: Cell, high: &Int) -> Narrowed {
        self.narrow(x, &Int::Inf, high)
    }

    pub fn narrow(&mut self, x: Cell, low: &Int, high: &Int) -> Narrowed {
        if let Some(value) = self.value(x) {
            return require(*low <= value && value <= *high);
        } else if low == high && self.record(x).is_none() && self.machine.is_var(x) {
            require(low.is_finite())?;
            let value = self.cell(low)?;
            return require(self.machine.unify(x, value));
        }
        let Some(record) = self.own_record(x) else { return Ok(()) };
        let (mut min, mut max) = (self.end(record, MIN), self.end(record, MAX));
        let (raises, lowers, gaps) = (*low > min, *high < max, self.gaps(record));
        if raises {
            min = self.gap_around(gaps, low).map_or_else(|| low.clone(), |gap| gap.1 + 1);
        }
        if lowers {
            max = self.gap_around(gaps, high).map_or_else(|| high.clone(), |gap| gap.0 - 1);
        }
        if raises || lowers { self.set_bounds(x, record, &min, &max) } else { Ok(()) }
    }

    /// Both are in the domain, unless they cross.
    fn set_bounds(&mut self, var: Cell, record: Args, min: &Int, max: &Int) -> Narrowed {
        require(min <= max && *min != Int::Sup && *max != Int::Inf)?;
        if min == max {
            let value = self.cell(min)?;
            self.machine.bind_for(sym::CLPFD, var, value);
            self.wake(record, Event::Fixed);
            return Ok(());
        }
        for (field, bound) in [(MIN, min), (MAX, max)] {
            if self.end(record, field) != *bound {
                let bound = self.cell(bound)?;
                self.machine.set_field(record, field, bound);
            }
        }
        self.changed(var, record, Event::Bounds, (min, max));
        Ok(())
    }

    #[inline]
    fn changed(&mut self, var: Cell, record: Args, event: Event, (min, max): (&Int, &Int)) {
        if !min.is_finite() || !max.is_finite() {
            let size = (min.bits() + max.bits()) / BITS_IN_ONE_DRIFT + self.gaps(record).len() / 64;
            let drift = self.drift.entry(self.machine.resolve(var)).or_default();
            if *drift >= MOST_DRIFT {
                return;
            }
            *drift += 1 + size;
        }
        self.wake(record, event);
    }

    pub fn remove(&mut self, x: Cell, value: &Int) -> Narrowed {
        if let Some(own) = self.value(x) {
            return require(own != *value);
        }
        let Some(record) = self.own_record(x) else { return Ok(()) };
        let (min, max) = (self.end(record, MIN), self.end(record, MAX));
        if *value < min || *value > max {
            return Ok(());
        } else if *value == min {
            return self.at_least(x, &(value + 1));
        } else if *value == max {
            return self.at_most(x, &(value - 1));
        }
        let gaps = self.gaps(record);
        let place = self.gap_from(gaps, value);
        if place < gaps.len() && self.end(gaps, place) <= *value {
            return Ok(());
        }
        // Where the value touches a gap, the end that it touches is dropped, and so is its own.
        let joins_left = place > 0 && self.end(gaps, place - 1) + 1 == *value;
        let joins_right = place < gaps.len() && self.end(gaps, place) - 1 == *value;
        let (cell, old) = (self.cell(value)?, self.machine.arguments(gaps));
        let mut ends = SmallVec::<[Cell; 32]>::from_slice(&old[..place - usize::from(joins_left)]);
        ends.extend([joins_left, joins_right].into_iter().filter(|joins| !joins).map(|_| cell));
        ends.extend_from_slice(old.get(place + usize::from(joins_right)..).unwrap_or_default());
        self.set_gaps(record, &ends)?;
        self.changed(x, record, Event::Domain, (&min, &max));
        Ok(())
    }

    fn set_gaps(&mut self, record: Args, ends: &[Cell]) -> Narrowed {
        let gaps = self.machine.compound(sym::FD, ends);
        self.machine.set_field(record, GAPS, gaps);
        self.spend(ends.len() / 32)
    }

    /// Leaves only the values that are in this domain too.
    pub fn restrict(&mut self, x: Cell, allowed: &Domain) -> Narrowed {
        if let [(low, high)] = allowed.intervals() {
            return self.narrow(x, low, high);
        } else if let Some(value) = self.value(x) {
            return require(allowed.contains(&value));
        }
        let Some(record) = self.own_record(x) else { return Ok(()) };
        let old = self.domain(x);
        let new = old.intersection(allowed);
        let (Some((min, _)), Some((_, max))) = (new.0.first(), new.0.last()) else {
            return require(false);
        };
        if new == old {
            return Ok(());
        }
        let mut ends = SmallVec::<[Cell; 32]>::new();
        for (before, after) in new.0.iter().zip(&new.0[1..]) {
            ends.extend([self.cell(&(&before.1 + 1))?, self.cell(&(&after.0 - 1))?]);
        }
        self.set_gaps(record, &ends)?;
        if self.bounds(x) != (min.clone(), max.clone()) {
            return self.set_bounds(x, record, min, max);
        }
        self.changed(x, record, Event::Domain, (min, max));
        Ok(())
    }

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

    fn wake(&mut self, record: Args, event: Event) {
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
        let gaps = self.gaps(record);
        self.narrow(other, &self.end(record, MIN), &self.end(record, MAX))?;
        if let Some(value) = self.value(other) {
            self.wake(record, Event::Fixed);
            return require(self.gap_around(gaps, &value).is_none());
        }
        let gap = |place| (self.end(gaps, place), self.end(gaps, place + 1));
        let missing: Domain = (0..gaps.len()).step_by(2).map(gap).collect();
        self.restrict(other, &missing.complement())?;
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
