//! Where a comparison holds, if it has one unknown and is made of straight pieces, as a taper is.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use crate::explain::opaque::is_opaque;
use crate::logic::Comparator;
use crate::term::Term;

/// One end of a stretch, and whether that belongs to it. None if there is no end.
pub type Edge = Option<(RBig, bool)>;

/// A continuous function of the unknown. It has one more line than it has corners.
#[derive(Clone)]
struct Pieces {
    corners: Vec<RBig>,
    /// A slope, and the value at zero.
    lines: Vec<[RBig; 2]>,
}

/// A point in each stretch that the corners leave.
fn samples(corners: &[RBig]) -> Vec<RBig> {
    let (Some(first), Some(last)) = (corners.first(), corners.last()) else {
        return vec![RBig::ZERO];
    };
    let middles = corners.windows(2).map(|pair| (&pair[0] + &pair[1]) / RBig::from(2));
    [first - RBig::ONE].into_iter().chain(middles).chain([last + RBig::ONE]).collect()
}

fn sorted(points: impl Iterator<Item = RBig>) -> Vec<RBig> {
    points.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

impl Pieces {
    fn line(slope: RBig, at_zero: RBig) -> Self {
        Self { corners: Vec::new(), lines: vec![[slope, at_zero]] }
    }

    fn constant(value: RBig) -> Self {
        Self::line(RBig::ZERO, value)
    }

    fn of(term: &Term) -> Option<Self> {
        if is_opaque(term) {
            return Some(Self::line(RBig::ONE, RBig::ZERO));
        } else if let Some(value) = term.exact_value() {
            return Some(Self::constant(value));
        }
        let zero = Self::constant(RBig::ZERO);
        Some(match term.shape()? {
            ("+", [a, b]) => Self::of(a)?.plus(&Self::of(b)?, &RBig::ONE),
            ("-", [a, b]) => Self::of(a)?.plus(&Self::of(b)?, &RBig::NEG_ONE),
            ("-", [a]) => zero.plus(&Self::of(a)?, &RBig::NEG_ONE),
            ("*", [a, factor] | [factor, a]) if let Some(factor) = factor.exact_value() => {
                zero.plus(&Self::of(a)?, &factor)
            }
            ("/", [a, b]) => {
                zero.plus(&Self::of(a)?, &(RBig::ONE / b.exact_value().filter(|it| !it.is_zero())?))
            }
            ("max", [a, b]) => Self::of(a)?.extreme(&Self::of(b)?, Ordering::Greater),
            ("min", [a, b]) => Self::of(a)?.extreme(&Self::of(b)?, Ordering::Less),
            ("abs", [a]) => {
                Self::of(a).map(|a| a.extreme(&zero.plus(&a, &RBig::NEG_ONE), Ordering::Greater))?
            }
            ("brackets", [base, scale]) => {
                let (base, mut total, mut below) = (Self::of(base)?, zero.clone(), RBig::ZERO);
                for band in scale.list_items()? {
                    let [threshold, rate] =
                        [0, 1].map(|at| band.args().get(at).and_then(Term::exact_value));
                    let (above, rate) =
                        (base.plus(&Self::constant(threshold?), &RBig::NEG_ONE), rate?);
                    total = total.plus(&above.extreme(&zero, Ordering::Greater), &(&rate - below));
                    below = rate;
                }
                total
            }
            _ => return None,
        })
    }

    fn line_at(&self, point: &RBig) -> &[RBig; 2] {
        &self.lines[self.corners.partition_point(|corner| corner < point)]
    }

    fn sign_at(&self, point: &RBig) -> Ordering {
        let [slope, at_zero] = self.line_at(point);
        (slope * point + at_zero).cmp(&RBig::ZERO)
    }

    fn by_stretch(corners: Vec<RBig>, line: impl Fn(&RBig) -> [RBig; 2]) -> Self {
        let lines: Vec<_> = samples(&corners).iter().map(line).collect();
        let mut kept = Self::line(lines[0][0].clone(), lines[0][1].clone());
        for (corner, pair) in
            corners.into_iter().zip(lines.windows(2)).filter(|(_, it)| it[0] != it[1])
        {
            kept.corners.push(corner);
            kept.lines.push(pair[1].clone());
        }
        kept
    }

    fn plus(&self, other: &Self, factor: &RBig) -> Self {
        let line = |at: &RBig| {
            [0, 1].map(|part| &self.line_at(at)[part] + &other.line_at(at)[part] * factor)
        };
        Self::by_stretch(sorted(self.corners.iter().chain(&other.corners).cloned()), line)
    }

    /// Every point at which its sign may change, and perhaps more.
    fn turns(&self) -> impl Iterator<Item = RBig> {
        let sloping = self.lines.iter().filter(|[slope, _]| !slope.is_zero());
        sloping.map(|[slope, at_zero]| -(at_zero / slope)).chain(self.corners.iter().cloned())
    }

    fn extreme(&self, other: &Self, wanted: Ordering) -> Self {
        let gap = self.plus(other, &RBig::NEG_ONE);
        let corners = sorted(gap.turns().chain(self.corners.iter().chain(&other.corners).cloned()));
        Self::by_stretch(corners, |at| {
            if gap.sign_at(at) == wanted { self } else { other }.line_at(at).clone()
        })
    }
}

/// The same comparison on what is rounded, if it compares a rounded amount with a constant.
pub fn unrounded(
    left: &Term,
    comparator: Comparator,
    right: &Term,
) -> Option<(Term, Comparator, RBig)> {
    let (name @ ("round" | "floor" | "ceiling"), [inner, places @ ..]) = left.shape()? else {
        return None;
    };
    let places = match places {
        [] => 0,
        [Term::Int(places @ -30..=30)] => *places as isize,
        _ => return None,
    };
    let unit = RBig::from(10).pow(-places);
    // It is put as reaching, or not reaching, a whole number of units.
    let (reaches, count) = (comparator.allows(Ordering::Greater), right.exact_value()? / &unit);
    let count = RBig::from(match comparator.name() {
        ">=" | "<" => count.ceil(),
        ">" | "=<" => count.floor() + 1,
        _ => return None,
    });
    let (is_included, short_by) = match name {
        "floor" => (true, RBig::ZERO),
        "ceiling" => (false, RBig::ONE),
        _ => (count > RBig::ZERO, RBig::ONE / RBig::from(2)),
    };
    let own = Comparator::named(if is_included { ">=" } else { ">" })?;
    Some((inner.clone(), if reaches { own } else { own.negated() }, (count - short_by) * unit))
}

/// The stretches on which the comparison holds, within the unknown's own bounds. One that reaches
/// such a bound has no edge there.
pub fn stretches(
    left: &Term,
    comparator: Comparator,
    right: &Term,
    [low, high]: [Option<RBig>; 2],
) -> Option<Vec<[Edge; 2]>> {
    let gap = Pieces::of(left)?.plus(&Pieces::of(right)?, &RBig::NEG_ONE);
    let points = sorted(gap.turns().chain(low.clone()).chain(high.clone()));
    let is_inside = |at: &RBig| {
        low.as_ref().is_none_or(|it| it <= at) && high.as_ref().is_none_or(|it| at <= it)
    };
    // The open stretches and the points between them, in order, each with a sample and its edges.
    let mut parts = Vec::new();
    for (place, sample) in samples(&points).into_iter().enumerate() {
        let edge = |at: Option<usize>| Some((points.get(at?)?.clone(), false));
        parts.push((sample, [edge(place.checked_sub(1)), edge(Some(place))]));
        parts.extend(
            points.get(place).map(|it| (it.clone(), [(); 2].map(|()| Some((it.clone(), true))))),
        );
    }
    parts.retain(|(sample, _)| is_inside(sample));
    let judged =
        parts.into_iter().map(|(sample, edges)| (comparator.allows(gap.sign_at(&sample)), edges));
    Some(joined(judged.collect()))
}

/// Joins the neighbouring parts on which something holds. The outermost edges are left off.
pub fn joined(mut parts: Vec<(bool, [Edge; 2])>) -> Vec<[Edge; 2]> {
    parts.first_mut().into_iter().for_each(|it| it.1[0] = None);
    parts.last_mut().into_iter().for_each(|it| it.1[1] = None);
    let runs = parts.chunk_by(|a, b| a.0 == b.0).filter(|run| run[0].0);
    runs.map(|run| [run[0].1[0].clone(), run[run.len() - 1].1[1].clone()]).collect()
}
