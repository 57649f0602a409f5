//! What is left of an expression: built-in functions over constants, unknowns and ranges.

use crate::explain::opaque::has_opaque;
use crate::logic::{Range, has_range};
use crate::term::{Term, sym};

/// Which end of a residual's range.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    Lower,
    Upper,
}

impl Limit {
    fn flipped_if(self, is_flipped: bool) -> Self {
        if (self == Self::Lower) == is_flipped { Self::Upper } else { Self::Lower }
    }
}

/// One of the two, and nothing says which.
pub fn either(a: &Term, b: &Term) -> Term {
    match has_opaque(a) || has_opaque(b) {
        _ if a == b => a.clone(),
        true => enclosed([a, b]),
        false => Range::of(a).hull(Range::of(b)).to_term(),
    }
}

/// To any goal but arithmetic, it is a range like another.
pub fn enclosed(alternatives: [&Term; 2]) -> Term {
    Term::new(sym::UNKNOWN, [Term::named("either", alternatives.map(Term::clone))])
}

fn alternatives(term: &Term) -> Option<&[Term]> {
    let (sym::UNKNOWN, [inner]) = term.parts()? else { return None };
    inner.shape().filter(|it| it.0 == "either").map(|it| it.1)
}

/// A term with no range in it that the residual never passes, whatever its unknowns are.
pub fn bound(residual: &Term, limit: Limit) -> Option<Term> {
    let may_be_error = |part: &Term| {
        matches!(part.parts(), Some((sym::UNKNOWN, _)))
            && alternatives(part).is_none()
            && matches!(Range::of(part), Range::Doubtful | Range::Optional(_))
    };
    if residual.subterms().any(may_be_error) { None } else { end(residual, limit) }
}

fn extreme(name: &str, operands: &[Term], limit: Limit) -> Option<Term> {
    let needs_both = (name == "max") == (limit == Limit::Upper);
    match (end(operands.first()?, limit), end(operands.get(1)?, limit)) {
        (Some(a), Some(b)) if a == b => Some(a),
        (Some(a), Some(b)) => Some(Term::named(name, [a, b])),
        (a, b) => a.or(b).filter(|_| !needs_both),
    }
}

fn is_negative(term: &Term) -> Option<bool> {
    term.exact_value().map(|it| it < dashu_ratio::RBig::ZERO)
}

fn rises(scale: &Term) -> bool {
    let is_rising = |band: &&Term| band.args().get(1).and_then(is_negative) == Some(false);
    !has_range(scale) && scale.list_items().is_some_and(|bands| bands.iter().all(is_rising))
}

fn end(term: &Term, limit: Limit) -> Option<Term> {
    if !has_range(term) {
        return Some(term.clone());
    } else if let Some(both) = alternatives(term) {
        return extreme(if limit == Limit::Upper { "max" } else { "min" }, both, limit);
    } else if let Some((sym::UNKNOWN, _)) = term.parts() {
        let [low, high] = Range::of(term).ends();
        return if limit == Limit::Lower { low } else { high };
    }
    let (name, operands) = term.shape()?;
    // For each operand, whether the function falls as it grows.
    let falls = match (name, operands) {
        ("min" | "max", _) => return extreme(name, operands, limit),
        ("+" | "days" | "months" | "years" | "year", _) => [false, false],
        ("round" | "floor" | "ceiling" | "truncate" | "integer", [_, rest @ ..])
            if !rest.iter().any(has_range) =>
        {
            [false, false]
        }
        ("brackets", [_, scale]) if rises(scale) => [false, false],
        ("-", [_]) | ("days_between" | "months_between" | "years_between", _) => [true, false],
        ("-", _) => [false, true],
        ("*" | "/", [_, factor]) if let Some(falls) = is_negative(factor) => [falls, false],
        ("*", [factor, _]) => [false, is_negative(factor)?],
        _ => return None,
    };
    let ends = operands.iter().zip(falls).map(|(it, falls)| end(it, limit.flipped_if(falls)));
    Some(match (name, &ends.collect::<Option<Vec<_>>>()?[..]) {
        ("+" | "-", [rest, Term::Int(0)]) | ("+", [Term::Int(0), rest]) => rest.clone(),
        (_, ends) => Term::named(name, ends.iter().cloned()),
    })
}
