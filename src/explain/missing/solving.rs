//! A comparison with one unknown, as bounds on that unknown.

use super::piecewise::{Edge, joined, stretches, unrounded};
use super::residue::Residue;
use crate::data::calendar::date_term;
use crate::explain::opaque::{as_unknown, is_opaque};
use crate::logic::{Comparator, End, Interval, Range, date_at};
use crate::runtime::solver::Error;
use crate::sat::GateId;
use crate::term::{Number, Term};
use dashu_ratio::RBig;

/// How many ranges are tried in finding the whole numbers or the dates for which a comparison holds.
const MOST_TRIALS: usize = 400;
/// Where an end is open, the whole numbers are first split this far out.
const FAR: i64 = 1 << 40;

fn rational_term(value: RBig) -> Term {
    Number::from(value).into()
}

impl Residue<'_, '_> {
    /// The comparison as bounds on its one unknown, if it can be solved for that.
    pub(super) fn solved_for(
        &mut self,
        unknown: &Term,
        [left, right]: [&Term; 2],
        comparator: Comparator,
    ) -> Result<Option<GateId>, Error> {
        let inside = unrounded(left, comparator, right)
            .or_else(|| unrounded(right, comparator.mirrored(), left));
        if let Some((inner, comparator, constant)) = inside {
            return self.solved_for(unknown, [&inner, &rational_term(constant)], comparator);
        }
        let of_type = as_unknown(unknown).and_then(|it| self.type_of(it));
        let range = of_type.as_ref().map_or(Range::Anything, |it| Range::of_type(&it.present()));
        let is_date = matches!(range, Range::Dates(_));
        let Some(domain) =
            (if let Range::Dates(days) = range { Some(days) } else { range.interval() })
        else {
            return Ok(None);
        };
        let ends =
            [&domain.low, &domain.high].map(|it| Term::from(it.number()?.clone()).exact_value());
        let found = match (!is_date).then(|| stretches(left, comparator, right, ends)).flatten() {
            None if of_type.is_some_and(|it| it.is_discrete()) => {
                self.by_halving([left, right], comparator, domain, is_date)?
            }
            found => found,
        };
        let Some(found) = found else { return Ok(None) };
        let value = |at: RBig| match is_date {
            true => date_at(&Number::from(at)).map_or(Term::NIL, date_term),
            false => rational_term(at),
        };
        let mut gates = Vec::new();
        for edges in found {
            let named = match edges {
                [Some(low), Some(high)] if low == high => vec![("=:=", low.0)],
                [low, high] => {
                    let low = low.map(|(at, is_in)| (if is_in { ">=" } else { ">" }, at));
                    low.into_iter()
                        .chain(high.map(|(at, is_in)| (if is_in { "=<" } else { "<" }, at)))
                        .collect()
                }
            };
            let test = |(name, at)| {
                Some(self.test_gate([unknown, &value(at)], Comparator::named(name)?).0)
            };
            let tests = named.into_iter().filter_map(test).collect();
            gates.push(self.circuit.and(tests));
        }
        Ok(Some(self.circuit.or(gates)))
    }

    /// The stretches of whole numbers or of days on which it holds, by trying ever smaller ranges.
    fn by_halving(
        &mut self,
        sides: [&Term; 2],
        comparator: Comparator,
        domain: Interval,
        is_date: bool,
    ) -> Result<Option<Vec<[Edge; 2]>>, Error> {
        let whole = |end: &End| if let End::At(Number::Int(at)) = end { Some(*at) } else { None };
        let calendar = [jiff::civil::date(1, 1, 1), jiff::civil::date(9000, 1, 1)]
            .map(crate::logic::day_number);
        let [first, last] = if is_date { calendar } else { [-FAR, FAR] };
        let (mut pending, mut parts) =
            (vec![[whole(&domain.low), whole(&domain.high)]], Vec::new());
        for _ in 0..MOST_TRIALS {
            let Some([low, high]) = pending.pop() else { return Ok(Some(joined(parts))) };
            let interval = Interval::within(low, high);
            let value =
                if is_date { Range::Dates(interval) } else { Range::numbers(interval) }.to_term();
            let at = sides.map(|side| side.rewrite(|part| is_opaque(part).then(|| value.clone())));
            let [left, right] =
                [self.folded(&at[0])?, self.folded(&at[1])?].map(|it| Range::of(&it));
            let middle = match (comparator.decide(&left, &right), low, high) {
                (Ok(Some(holds)), ..) => {
                    parts.push((
                        holds,
                        [
                            low.map(|it| (it.into(), true)),
                            high.map(|it| (RBig::from(it) + RBig::ONE, false)),
                        ],
                    ));
                    continue;
                }
                (Ok(None), Some(low), Some(high)) if low < high => low.midpoint(high - 1),
                (Ok(None), None, high) if high.is_none_or(|it| it > first) => first,
                (Ok(None), Some(low), None) if low <= last => last,
                _ => break,
            };
            pending.extend([[Some(middle + 1), high], [low, Some(middle)]]);
        }
        Ok(None)
    }
}
