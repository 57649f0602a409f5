//! `brackets`: a marginal scale.

use super::arithmetic::{corners, extreme, numbers_in, sum};
use super::{AmountFault, Calculator, End, Interval, Range};
use crate::term::{Operation, Term, sym};

/// `bands` holds each threshold, and then its rate.
pub(super) fn scaled<C: Calculator>(
    base: &Range,
    bands: &[Range],
    on: &mut C,
) -> Result<Range, C::Error> {
    let base = numbers_in(base)?;
    let figures = bands.iter().map(numbers_in).collect::<Result<Vec<_>, _>>()?;
    let thresholds: Vec<_> = figures.iter().step_by(2).collect();
    for (at, pair) in thresholds.windows(2).enumerate() {
        if pair[1].high < pair[0].low {
            let [first, second] = [at, at + 1].map(|at| bands[2 * at].to_term());
            return Err(AmountFault::FallingThresholds(first, second).into());
        } else if pair[1].low < pair[0].high {
            return Ok(Range::Doubtful);
        }
    }
    if base.only().is_some() || figures.iter().any(|it| it.low != it.high) {
        return total(&base, &figures, on).map(Range::numbers);
    }
    // The scale is straight between its thresholds, so it is extreme at one of them or at an end.
    let inner = thresholds.iter().map(|it| &it.low).filter(|it| base.holds(it));
    let mut ends = Vec::new();
    for at in [&base.low, &base.high].into_iter().chain(inner) {
        let Interval { low, high } = total(&Interval::point(at.clone()), &figures, on)?;
        ends.extend([low, high]);
    }
    Ok(Range::numbers(Interval::around(&ends)))
}

/// The same as ISO's arithmetic, for a base and bands that are numbers, and thresholds that never fall.
pub fn scale_in_iso(base: &Term, bands: &[[Term; 2]]) -> Term {
    let share = |(at, [threshold, rate]): (usize, &[Term; 2])| {
        let capped = |[top, _]: &[Term; 2]| Term::named("min", [base.clone(), top.clone()]);
        let reached = bands.get(at + 1).map_or_else(|| base.clone(), capped);
        let above = Term::new(sym::MINUS, [reached, threshold.clone()]);
        Term::new(sym::TIMES, [Term::named("max", [above, Term::Int(0)]), rate.clone()])
    };
    let shares = bands.iter().enumerate().map(share);
    shares.reduce(|sum, it| Term::new(sym::PLUS, [sum, it])).unwrap_or(Term::Int(0))
}

fn total<C: Calculator>(
    base: &Interval,
    figures: &[Interval],
    on: &mut C,
) -> Result<Interval, C::Error> {
    let mut total = Interval::point(0);
    for at in (0..figures.len() / 2).map(|band| 2 * band) {
        if base.high <= figures[at].low {
            break;
        }
        let top = figures.get(at + 2).cloned().unwrap_or(Interval::point(End::Above));
        let above = sum(&extreme(Operation::Min, base.clone(), top), &figures[at].negated(), on)?;
        let part = extreme(Operation::Max, above, Interval::point(0));
        total = sum(&total, &corners(Operation::Multiply, &part, &figures[at + 1], on)?, on)?;
    }
    Ok(total)
}
