//! Sets of integers, and the terms that a program writes for them.

use smallvec::SmallVec;

use super::Int;
use crate::machine::{Cell, Checked, Error, Heap};
use crate::term::{Symbol, sym};

/// The least and the greatest of some integers that follow each other.
pub type Interval = (Int, Int);

/// Its intervals are in order, none is empty, and no two touch.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Domain(pub(super) SmallVec<[Interval; 4]>);

impl FromIterator<Interval> for Domain {
    /// The union of any intervals.
    fn from_iter<I: IntoIterator<Item = Interval>>(intervals: I) -> Self {
        let has_members =
            |(low, high): &Interval| low <= high && *low != Int::Sup && *high != Int::Inf;
        let mut all: SmallVec<[Interval; 4]> = intervals.into_iter().filter(has_members).collect();
        all.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        all.dedup_by(|next, kept| {
            let joins = next.0 <= &kept.1 + 1;
            if joins && next.1 > kept.1 {
                kept.1 = next.1.clone();
            }
            joins
        });
        Self(all)
    }
}

impl Domain {
    pub fn between(low: Int, high: Int) -> Self {
        let has_members = low <= high && low != Int::Sup && high != Int::Inf;
        Self(if has_members { smallvec::smallvec![(low, high)] } else { SmallVec::new() })
    }

    pub fn of_values(values: impl IntoIterator<Item = Int>) -> Self {
        values.into_iter().map(|value| (value.clone(), value)).collect()
    }

    pub fn intervals(&self) -> &[Interval] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, value: &Int) -> bool {
        let place = self.0.partition_point(|(_, high)| high < value);
        self.0.get(place).is_some_and(|(low, _)| low <= value)
    }

    /// Its members in order. It must be finite.
    pub fn values(&self) -> impl Iterator<Item = Int> {
        self.0.iter().flat_map(|(low, high)| {
            std::iter::successors(Some(low.clone()), move |it| (it < high).then(|| it + 1))
        })
    }

    /// The union of what each interval becomes.
    pub fn map(&self, image: impl Fn(&Int, &Int) -> Interval) -> Self {
        self.0.iter().map(|(low, high)| image(low, high)).collect()
    }

    pub fn negated(&self) -> Self {
        self.map(|low, high| (-high, -low))
    }

    pub fn union(&self, other: &Self) -> Self {
        self.0.iter().chain(&other.0).cloned().collect()
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (mut common, mut left, mut right) = (SmallVec::new(), &self.0[..], &other.0[..]);
        while let ([a, more_left @ ..], [b, more_right @ ..]) = (left, right) {
            let (low, high) = ((&a.0).max(&b.0), (&a.1).min(&b.1));
            if low <= high {
                common.push((low.clone(), high.clone()));
            }
            if a.1 < b.1 { left = more_left } else { right = more_right }
        }
        Self(common)
    }

    pub fn complement(&self) -> Self {
        let lows = [Int::Inf].into_iter().chain(self.0.iter().map(|(_, high)| high + 1));
        lows.zip(self.0.iter().map(|(low, _)| low - 1).chain([Int::Sup])).collect()
    }

    /// Reads integers and `Low..High`, joined by `\/`.
    pub fn read(heap: &Heap, term: Cell) -> Checked<Self> {
        let wrong = || heap.domain_error("clpfd_domain", term);
        if !heap.is_ground(term) {
            return Err(Error::Instantiation.into());
        } else if !heap.is_acyclic(term) {
            return Err(wrong());
        }
        let end = |cell, open: Int| {
            let is_open = cell == Cell::atom(if open == Int::Inf { sym::INF } else { sym::SUP });
            Int::of(heap, cell).or(is_open.then_some(open)).ok_or_else(wrong)
        };
        let (mut pending, mut intervals) = (vec![heap.resolve(term)], Vec::new());
        while let Some(next) = pending.pop() {
            heap.reserve(size_of_val(&*intervals))?;
            let args = heap.fields(next);
            let [left, right] = [0, 1].map(|index| heap.field(args, index));
            match heap.parts(next).map(|(name, args)| (name.name(), args.len())) {
                Some(("\\/", 2)) => pending.extend([right, left]),
                Some(("..", 2)) => intervals.push((end(left, Int::Inf)?, end(right, Int::Sup)?)),
                _ => {
                    let value = Int::of(heap, next).ok_or_else(wrong)?;
                    intervals.push((value.clone(), value));
                }
            }
        }
        Ok(intervals.into_iter().collect())
    }

    /// As a program writes it. The empty one is `1..0`.
    pub fn to_term(&self, heap: &mut Heap) -> Cell {
        let (dots, union) = (Symbol::new(".."), Symbol::new("\\/"));
        let range = |heap: &mut Heap, (low, high): &Interval| {
            let ends = [low.to_cell(heap), high.to_cell(heap)];
            if low == high && self.0.len() > 1 { ends[0] } else { heap.compound(dots, &ends) }
        };
        let first = range(heap, self.0.first().unwrap_or(&(Int::ONE, Int::ZERO)));
        self.0.iter().skip(1).fold(first, |before, interval| {
            let next = range(heap, interval);
            heap.compound(union, &[before, next])
        })
    }
}
