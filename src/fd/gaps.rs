//! The values that are missing between the bounds of a domain.
//!
//! What they say of values outside the bounds is true but of no use, so moving a bound copies nothing.

use smallvec::SmallVec;

use super::domain::Interval;
use super::{Domain, Int};
use crate::machine::{Args, Cell, Heap};
use crate::term::sym;

/// How many bits a small integer has for a set.
const WIDTH: i64 = 60;

#[derive(Clone, Copy)]
pub(super) enum Gaps {
    /// A bit for each value from `base` on. The bounds are within its width.
    Bits { base: i64, missing: u64 },
    /// The two ends of each run, in order.
    Runs(Args),
}

/// The base for bits that would cover these bounds.
#[inline]
fn base_for(min: &Int, max: &Int) -> Option<i64> {
    match (min, max) {
        (&Int::Small(min), &Int::Small(max)) if max.checked_sub(min)? < WIDTH => {
            Cell::try_int(min).and(Some(min))
        }
        _ => None,
    }
}

/// The place of the first run that does not end before the value.
fn run_from(heap: &Heap, ends: Args, value: &Int) -> usize {
    let (mut low, mut high) = (0, ends.len() / 2);
    while low < high {
        let middle = (low + high) / 2;
        if run_at(heap, ends, 2 * middle).1 < *value { low = middle + 1 } else { high = middle }
    }
    2 * low
}

#[inline]
fn run_at(heap: &Heap, ends: Args, place: usize) -> Interval {
    (Int::of_end(heap, heap.field(ends, place)), Int::of_end(heap, heap.field(ends, place + 1)))
}

impl Gaps {
    /// The two cells are the bits and their base, or else the runs and anything.
    #[inline(always)]
    pub fn of(heap: &Heap, gaps: Cell, base: Cell) -> Self {
        match (gaps.as_small(), base.as_small()) {
            (Some(missing), Some(base)) => {
                Self::Bits { base, missing: missing as u64 & ((1 << WIDTH) - 1) }
            }
            _ => Self::Runs(heap.fields(gaps)),
        }
    }

    #[inline]
    pub fn to_cells(self) -> Option<[Cell; 2]> {
        let Self::Bits { base, missing } = self else { return None };
        Some([Cell::index(missing as usize), Cell::try_int(base)?])
    }

    /// How many cells it takes.
    pub fn weight(self) -> usize {
        if let Self::Runs(ends) = self { ends.len() } else { 0 }
    }

    /// The run that the value is in.
    #[inline(always)]
    pub fn around(self, heap: &Heap, value: &Int) -> Option<Interval> {
        match (self, value) {
            (Self::Bits { base, missing }, &Int::Small(value)) => {
                let place = value.checked_sub(base).filter(|it| (0..WIDTH).contains(it))?;
                let above = i64::from((missing >> place).trailing_ones());
                let below = i64::from((missing << (63 - place)).leading_ones());
                (above > 0).then(|| (Int::Small(value - below + 1), Int::Small(value + above - 1)))
            }
            (Self::Runs(ends), _) if !ends.is_empty() => Self::run_around(heap, ends, value),
            _ => None,
        }
    }

    fn run_around(heap: &Heap, ends: Args, value: &Int) -> Option<Interval> {
        let place = run_from(heap, ends, value);
        (place < ends.len()).then(|| run_at(heap, ends, place)).filter(|run| run.0 <= *value)
    }

    /// Visits the intervals that are left between the bounds.
    #[inline]
    pub fn each_interval(
        self,
        heap: &Heap,
        (mut low, max): Interval,
        mut visit: impl FnMut(Int, Int),
    ) {
        let mut pass = |(start, end): Interval| {
            let is_inside = start <= max;
            if is_inside && start > low {
                visit(std::mem::replace(&mut low, end + 1), start - 1);
            }
            is_inside
        };
        match self {
            Self::Bits { base, mut missing } => {
                while missing != 0 {
                    let start = missing.trailing_zeros();
                    let end = start + (missing >> start).trailing_ones();
                    pass((
                        Int::Small(base + i64::from(start)),
                        Int::Small(base + i64::from(end) - 1),
                    ));
                    missing &= u64::MAX << end;
                }
            }
            Self::Runs(ends) => {
                _ = (0..ends.len()).step_by(2).all(|at| pass(run_at(heap, ends, at)))
            }
        }
        visit(low, max);
    }

    /// How many values are left between the bounds.
    #[inline]
    pub fn size(self, heap: &Heap, bounds: Interval) -> Int {
        if let (Self::Bits { base, missing }, (Int::Small(min), Int::Small(max))) = (self, &bounds)
            && let (Some(first @ 0..WIDTH), Some(span @ 0..WIDTH)) =
                (min.checked_sub(base), max.checked_sub(*min))
        {
            return Int::Small((!missing >> first << (63 - span)).count_ones().into());
        }
        let mut size = Int::ZERO;
        self.each_interval(heap, bounds, |low, high| size = &size + (high - low) + 1);
        size
    }

    /// The cells for these and one more value, which is in the domain and is neither of its bounds.
    #[inline]
    pub fn with(self, heap: &mut Heap, value: &Int, (min, max): (&Int, &Int)) -> [Cell; 2] {
        let bits = match self {
            Self::Bits { base, missing } => Some((base, missing)),
            Self::Runs(ends) if ends.is_empty() => base_for(min, max).map(|base| (base, 0)),
            Self::Runs(_) => None,
        };
        if let (Some((base, missing)), Int::Small(value)) = (bits, value)
            && let Some(place @ 0..WIDTH) = value.checked_sub(base)
            && let Some(cells) = (Self::Bits { base, missing: missing | 1 << place }).to_cells()
        {
            return cells;
        }
        let ends = if let Self::Runs(ends) = self { ends } else { Args::default() };
        let place = run_from(heap, ends, value);
        // Where the value touches a run, the end that it touches is dropped, and so is its own.
        let joins_left = place > 0 && run_at(heap, ends, place - 2).1 + 1 == *value;
        let joins_right = place < ends.len() && run_at(heap, ends, place).0 - 1 == *value;
        let (cell, old) = (value.to_cell(heap), heap.arguments(ends));
        let mut new = SmallVec::<[Cell; 32]>::from_slice(&old[..place - usize::from(joins_left)]);
        new.extend([joins_left, joins_right].into_iter().filter(|joins| !joins).map(|_| cell));
        new.extend_from_slice(&old[place + usize::from(joins_right)..]);
        [heap.compound(sym::FD, &new), Cell::NIL]
    }

    /// The cells for the gaps of a domain with these bounds.
    pub fn cells_for(heap: &mut Heap, domain: &Domain, (min, max): (&Int, &Int)) -> [Cell; 2] {
        let runs = domain.0.windows(2).map(|pair| (&pair[0].1 + 1, &pair[1].0 - 1));
        if let Some(base) = base_for(min, max) {
            let below = |value: Int| (1_u64 << (value - base).to_usize().unwrap_or(0)) - 1;
            let missing = runs.clone().map(|(low, high)| below(high + 1) - below(low)).sum();
            if let Some(cells) = (Self::Bits { base, missing }).to_cells() {
                return cells;
            }
        }
        let ends: Vec<_> = runs.flat_map(<[Int; 2]>::from).map(|end| end.to_cell(heap)).collect();
        [heap.compound(sym::FD, &ends), Cell::NIL]
    }
}
