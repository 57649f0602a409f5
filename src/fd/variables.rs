//! Reading and narrowing the domains of variables.
//!
//! A variable's `clpfd` attribute is `'$fd'(Min, Max, Gaps, Base, OnFixed, OnBounds, OnDomain)`. The
//! last three are its lists of propagators, newest first.
//!
//! One unification can bind several variables before any of their hooks has run. So an operand may
//! be any term, or a variable with no domain yet. Both count as unbounded, which is sound, and the
//! hook that is still to come narrows it or raises the error.

use super::domain::Interval;
use super::gaps::Gaps;
use super::network::require;
use super::propagator::Event;
use super::{Domain, Int, Narrowed, Network};
use crate::machine::{Args, Cell, Error, Exception, MAX_INTEGER_BITS};
use crate::term::sym;

const MIN: usize = 0;
const MAX: usize = 1;
const GAPS: usize = 2;
const BASE: usize = 3;
pub(super) const WATCHERS: usize = 4;
pub(super) const FIELDS: usize = 7;

/// `X #> Y, Y #> X, X #> 0` would raise its bounds for ever. So a variable that stays infinite
/// wakes its propagators only this often in one run, and less often if its bounds are huge.
const MOST_DRIFT: usize = 12;
const BITS_IN_ONE_DRIFT: usize = 1 << 12;

impl Network<'_> {
    #[inline(always)]
    pub(super) fn record(&self, var: Cell) -> Option<Args> {
        let record = self.machine.fields(self.machine.attribute(var, sym::CLPFD)?);
        (record.len() == FIELDS).then_some(record)
    }

    /// The record of an unbound variable, which is made if it has none.
    #[inline(always)]
    pub(super) fn own_record(&mut self, var: Cell) -> Option<Args> {
        match self.record(var) {
            None if self.machine.is_var(var) => Some(self.new_record(var)),
            record => record,
        }
    }

    fn new_record(&mut self, var: Cell) -> Args {
        let mut fields = [Cell::NIL; FIELDS];
        (fields[MIN], fields[MAX]) = (Cell::atom(sym::INF), Cell::atom(sym::SUP));
        let record = self.machine.compound(sym::FD, &fields);
        self.machine.put_attribute(var, sym::CLPFD, Some(record));
        self.machine.fields(record)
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

    /// The bounds of a dereferenced operand, if they fit in cells.
    #[inline(always)]
    pub(super) fn small_bounds(&self, x: Cell) -> Option<(i64, i64)> {
        if let Some(value) = x.as_small() {
            return Some((value, value));
        }
        let fields = self.machine.arguments(self.record(x)?);
        Some((fields[MIN].as_small()?, fields[MAX].as_small()?))
    }

    #[inline(always)]
    pub(super) fn gaps(&self, record: Args) -> Gaps {
        Gaps::of(self.machine, self.machine.field(record, GAPS), self.machine.field(record, BASE))
    }

    #[inline(always)]
    pub(super) fn bounds_in(&self, record: Args) -> Interval {
        (self.end(record, MIN), self.end(record, MAX))
    }

    pub fn contains(&self, x: Cell, value: &Int) -> bool {
        let (min, max) = self.bounds(x);
        let is_missing = |record| self.gaps(record).around(self.machine, value).is_some();
        min <= *value && *value <= max && !self.record(x).is_some_and(is_missing)
    }

    pub(super) fn domain_in(&self, record: Args) -> Domain {
        let mut domain = Domain::default();
        let add = |low, high| domain.0.push((low, high));
        self.gaps(record).each_interval(self.machine, self.bounds_in(record), add);
        domain
    }

    pub fn domain(&self, x: Cell) -> Domain {
        match self.record(x) {
            Some(record) => self.domain_in(record),
            None => Domain(smallvec::smallvec![self.bounds(x)]),
        }
    }

    #[inline]
    pub fn size(&self, x: Cell) -> Int {
        match self.record(x) {
            Some(record) => self.gaps(record).size(self.machine, self.bounds_in(record)),
            None => self.value(x).map_or(Int::Sup, |_| Int::ONE),
        }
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
        let x = self.machine.resolve(x);
        match self.record(x) {
            Some(record) => self.narrow_in(x, record, low, high),
            None if let Some(value) = self.value(x) => require(*low <= value && value <= *high),
            None if !self.machine.is_var(x) => Ok(()),
            None if low == high && low.is_finite() => {
                let value = self.cell(low)?;
                require(self.machine.unify(x, value))
            }
            None => {
                let record = self.new_record(x);
                self.narrow_in(x, record, low, high)
            }
        }
    }

    #[inline]
    fn narrow_in(&mut self, x: Cell, record: Args, low: &Int, high: &Int) -> Narrowed {
        let (mut min, mut max) = self.bounds_in(record);
        let (raises, lowers, gaps) = (*low > min, *high < max, self.gaps(record));
        if raises {
            min = gaps.around(self.machine, low).map_or_else(|| low.clone(), |gap| gap.1 + 1);
        }
        if lowers {
            max = gaps.around(self.machine, high).map_or_else(|| high.clone(), |gap| gap.0 - 1);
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
            let size =
                (min.bits() + max.bits()) / BITS_IN_ONE_DRIFT + self.gaps(record).weight() / 64;
            let drift = self.drift.entry(self.machine.resolve(var)).or_default();
            if *drift >= MOST_DRIFT {
                return;
            }
            *drift += 1 + size;
        }
        self.wake(record, event);
    }

    pub fn remove(&mut self, x: Cell, value: &Int) -> Narrowed {
        let x = self.machine.resolve(x);
        let Some(record) = self.own_record(x) else {
            return require(self.value(x).is_none_or(|own| own != *value));
        };
        let ((min, max), gaps) = (self.bounds_in(record), self.gaps(record));
        if *value < min || *value > max || gaps.around(self.machine, value).is_some() {
            return Ok(());
        } else if *value == min {
            return self.narrow_in(x, record, &(value + 1), &max);
        } else if *value == max {
            return self.narrow_in(x, record, &min, &(value - 1));
        }
        let cells = gaps.with(self.machine, value, (&min, &max));
        self.set_gaps(record, cells)?;
        self.changed(x, record, Event::Domain, (&min, &max));
        Ok(())
    }

    #[inline]
    fn set_gaps(&mut self, record: Args, [gaps, base]: [Cell; 2]) -> Narrowed {
        self.machine.set_field(record, GAPS, gaps);
        if base != self.machine.field(record, BASE) {
            self.machine.set_field(record, BASE, base);
        }
        self.spend(self.machine.fields(gaps).len() / 32)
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
        let cells = Gaps::cells_for(self.machine, &new, (min, max));
        self.set_gaps(record, cells)?;
        if self.bounds(x) != (min.clone(), max.clone()) {
            return self.set_bounds(x, record, min, max);
        }
        self.changed(x, record, Event::Domain, (min, max));
        Ok(())
    }
}
