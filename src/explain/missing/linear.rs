//! Whether comparisons on unknown numbers can hold together, by Fourier-Motzkin elimination.
//!
//! A part of an expression that is not linear counts as one more unknown. So "they cannot" is
//! always right, and "they can" is right for linear comparisons over the rationals.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use dashu_ratio::RBig;

use crate::data::calendar::date_of;
use crate::logic::{Comparator, day_number};
use crate::term::Term;

/// Elimination gives up, and answers "they can", beyond this many inequalities.
const MAX_INEQUALITIES: usize = 2000;
/// Deeper parts of an expression are unknowns.
const MAX_DEPTH: usize = 64;

/// A sum of multiples of unknowns, plus a constant.
#[derive(Clone, Debug, Default)]
struct Sum {
    multiples: BTreeMap<Term, RBig>,
    constant: RBig,
}

impl Sum {
    fn of(expression: &Term, depth: usize) -> Self {
        let days = || date_of(expression).map(|date| day_number(date).into());
        if let Some(constant) = expression.exact_value().or_else(days) {
            return Self { multiples: BTreeMap::new(), constant };
        }
        let part = |term| Self::of(term, depth + 1);
        let linear = match expression.shape().filter(|_| depth < MAX_DEPTH) {
            Some(("+", [a, b])) => Some(part(a).plus(&part(b), &RBig::ONE)),
            Some(("-", [a, b])) => Some(part(a).plus(&part(b), &RBig::NEG_ONE)),
            Some(("-", [a])) => Some(part(a).times(&RBig::NEG_ONE)),
            Some(("*", [a, b])) => match (part(a), part(b)) {
                (factor, sum) | (sum, factor) if factor.multiples.is_empty() => {
                    Some(sum.times(&factor.constant))
                }
                _ => None,
            },
            Some(("/", [a, b])) => Some(part(b))
                .filter(|divisor| divisor.multiples.is_empty() && !divisor.constant.is_zero())
                .map(|divisor| part(a).times(&(RBig::ONE / divisor.constant))),
            _ => None,
        };
        linear.unwrap_or_else(|| Self {
            multiples: [(expression.clone(), RBig::ONE)].into(),
            constant: RBig::ZERO,
        })
    }

    fn plus(mut self, other: &Self, factor: &RBig) -> Self {
        for (unknown, multiple) in &other.multiples {
            *self.multiples.entry(unknown.clone()).or_default() += multiple * factor;
        }
        self.multiples.retain(|_, multiple| !multiple.is_zero());
        self.constant += &other.constant * factor;
        self
    }

    fn times(&self, factor: &RBig) -> Self {
        Self::default().plus(self, factor)
    }
}

/// A sum compared with zero. Its first multiple is 1, so that bounds on one quantity look alike.
#[derive(Clone, Debug)]
pub struct Comparison {
    sum: Sum,
    relation: Comparator,
}

impl Comparison {
    pub fn new(left: &Term, mut relation: Comparator, right: &Term) -> Self {
        let sum = Sum::of(left, 0).plus(&Sum::of(right, 0), &RBig::NEG_ONE);
        let first = sum.multiples.values().next().cloned().unwrap_or(RBig::ONE);
        if first < RBig::ZERO {
            relation = relation.mirrored();
        }
        Self { sum: sum.times(&(RBig::ONE / first)), relation }
    }

    /// What is being bounded.
    pub fn quantity(&self) -> &BTreeMap<Term, RBig> {
        &self.sum.multiples
    }

    /// The relation and the constant, if it compares just this unknown with one.
    pub fn bound_on(&self, unknown: &Term) -> Option<(Comparator, RBig)> {
        self.sum.multiples.keys().eq([unknown]).then(|| (self.relation, -self.sum.constant.clone()))
    }

    /// For two bounds on the same quantity.
    pub fn implies(&self, other: &Self) -> bool {
        use Ordering::{Equal, Greater, Less};
        // Where the quantity can lie, as its order against each of the two bounds.
        let places: &[(Ordering, Ordering)] = match other.sum.constant.cmp(&self.sum.constant) {
            Less => &[
                (Less, Less),
                (Equal, Less),
                (Greater, Less),
                (Greater, Equal),
                (Greater, Greater),
            ],
            Equal => &[(Less, Less), (Equal, Equal), (Greater, Greater)],
            Greater => &[
                (Less, Less),
                (Less, Equal),
                (Less, Greater),
                (Equal, Greater),
                (Greater, Greater),
            ],
        };
        places
            .iter()
            .all(|&(own, others)| !self.relation.allows(own) || other.relation.allows(others))
    }
}

/// A sum that is below zero, or at most zero when not `strict`.
#[derive(Clone)]
struct Inequality {
    sum: Sum,
    strict: bool,
}

pub fn satisfiable<'a>(comparisons: impl IntoIterator<Item = &'a Comparison>) -> bool {
    let (mut system, mut excluded) = (Vec::new(), Vec::new());
    for Comparison { sum, relation } in comparisons {
        let [less, equal, greater] =
            [Ordering::Less, Ordering::Equal, Ordering::Greater].map(|it| relation.allows(it));
        if less && greater {
            excluded.push(sum);
        }
        if !greater {
            system.push(Inequality { sum: sum.clone(), strict: !equal });
        }
        if !less {
            system.push(Inequality { sum: sum.times(&RBig::NEG_ONE), strict: !equal });
        }
    }
    // A convex set escapes several hyperplanes as soon as it escapes each of them.
    let escapes = |sum: &Sum| {
        let beside = |sum| [system.clone(), vec![Inequality { sum, strict: true }]].concat();
        feasible(beside(sum.clone())) || feasible(beside(sum.times(&RBig::NEG_ONE)))
    };
    feasible(system.clone()) && excluded.into_iter().all(escapes)
}

fn feasible(mut system: Vec<Inequality>) -> bool {
    while let Some(unknown) = system.iter().find_map(|row| row.sum.multiples.keys().next()).cloned()
    {
        let (mut uppers, mut lowers) = (Vec::new(), Vec::new());
        for row in system.extract_if(.., |row| row.sum.multiples.contains_key(&unknown)) {
            let multiple = row.sum.multiples[&unknown].clone();
            if multiple > RBig::ZERO { &mut uppers } else { &mut lowers }.push((row, multiple));
        }
        if system.len() + uppers.len() * lowers.len() > MAX_INEQUALITIES {
            return true;
        }
        for (upper, above) in &uppers {
            system.extend(lowers.iter().map(|(lower, below)| Inequality {
                sum: upper.sum.clone().plus(&lower.sum, &-(above / below)),
                strict: upper.strict || lower.strict,
            }));
        }
    }
    system
        .iter()
        .all(|row| row.sum.constant < RBig::ZERO || (!row.strict && row.sum.constant.is_zero()))
}
