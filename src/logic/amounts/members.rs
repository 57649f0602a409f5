//! What the members of an aggregate, or the instances of one clause, come to together.

use super::arithmetic::numbers_in;
use super::dates::days_in;
use super::{AmountFault, Calculator, End, Function, Gathering, Interval, Range};
use crate::term::{Number, Operation, Term};

/// How often a member counts.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Membership {
    Sure,
    /// Its condition is unknown.
    Possible,
    /// It stands for any number of members that an open predicate could supply.
    Supplied,
}

/// The value of an aggregate. `written` names it in an error.
pub fn gathered<C: Calculator>(
    gathering: Gathering,
    members: Vec<(Membership, Range)>,
    written: impl FnOnce() -> Term,
    on: &mut C,
) -> Result<Range, C::Error> {
    let operation = match gathering {
        Gathering::Smallest => Operation::Min,
        Gathering::Largest => Operation::Max,
        _ => return total(members, on),
    };
    let (sure, others): (Vec<_>, Vec<_>) =
        members.into_iter().partition(|it| it.0 == Membership::Sure);
    let mut values = sure.into_iter().map(|it| it.1);
    let Some(first) = values.next() else {
        return if others.is_empty() {
            Err(AmountFault::NoMembers(written()).into())
        } else {
            Ok(Range::Doubtful)
        };
    };
    let mut best = Function::Iso(Operation::Identity).apply(&[first], on)?;
    for value in values {
        best = Function::Iso(operation).apply(&[best, value], on)?;
    }
    for (_, value) in others {
        let is_comparable =
            if let Range::Dates(_) = best { days_in(&value) } else { numbers_in(&value) };
        let value = if is_comparable.is_ok() { value } else { Range::Doubtful };
        best = Function::Iso(operation).apply(&[best.clone(), value], on)?.hull(best);
    }
    Ok(best)
}

fn total<C: Calculator>(members: Vec<(Membership, Range)>, on: &mut C) -> Result<Range, C::Error> {
    let mut total = Range::Number(Number::Int(0));
    for (membership, value) in members {
        let share = match (membership, value.interval()) {
            (Membership::Sure, _) => value,
            (_, None) => Range::Doubtful,
            (Membership::Possible, Some(value)) => Range::numbers(value.hull(Interval::point(0))),
            (Membership::Supplied, Some(Interval { low, high })) => Range::numbers(Interval {
                low: if low < End::ZERO { End::Below } else { End::ZERO },
                high: if high > End::ZERO { End::Above } else { End::ZERO },
            }),
        };
        total = Function::Iso(Operation::Add).apply(&[total, share], on)?;
    }
    Ok(total)
}

/// Whether a clause applies, and the value that it then gives.
pub enum Applying {
    Surely(Range),
    Possibly(Range),
    Not,
}

/// What the instances of one clause of the amount `of` give. If `are_exclusive`, no two of them
/// can hold together.
pub fn clause_value(
    instances: Vec<(Membership, Range)>,
    are_exclusive: bool,
    of: impl FnOnce() -> Term,
) -> Result<Applying, AmountFault> {
    let is_sure = instances.iter().any(|it| it.0 == Membership::Sure);
    // What nobody has stated is no second value: only a blank can bring one.
    let mut rivals = instances.into_iter().filter(|it| !is_sure || it.0 != Membership::Supplied);
    let Some((_, mut value)) = rivals.next() else { return Ok(Applying::Not) };
    let first = value.clone();
    for (membership, other) in rivals {
        value = match first.is_same(&other) {
            Some(true) => value,
            Some(false) if membership == Membership::Sure => {
                return Err(AmountFault::TwoValues {
                    of: of(),
                    values: [first, other].map(|it| it.to_term()),
                });
            }
            _ if are_exclusive || membership == Membership::Supplied => value.hull(other),
            _ => Range::Doubtful,
        };
    }
    Ok(if is_sure { Applying::Surely(value) } else { Applying::Possibly(value) })
}
