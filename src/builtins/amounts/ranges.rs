//! Evaluating and comparing terms that may hold ranges and dates.

use smallvec::SmallVec;

use super::{as_result, give_range, give_truth, range_in};
use crate::logic::{
    AmountFault, Applying, Calculator, Comparator, Function, Gathering, Membership, Range,
    clause_value, gathered, has_range,
};
use crate::machine::{Cell, Checked, Error, Exception, Machine, Next, Number, Operation};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::{Functor, Symbol, Term, sym};

pub const TABLE: &[Builtin] = &[
    Builtin::pure("'$evaluate'(+Expression, -Value) is det", "is/2, on ranges and dates.", |it| {
        let value = evaluate(it, it.arg(0))?;
        let value = Function::Iso(Operation::Identity).apply(&[value], it.machine)?;
        give_range(it, 1, value)
    }),
    Builtin::pure("'$compare'(+Name, +Left, +Right, -Truth) is det", "Compares ranges.", |it| {
        let truth = compare(it)?;
        give_truth(it, 3, truth)
    }),
    Builtin::pure(
        "'$compare_quietly'(+Name, +Left, +Right, -Truth) is det",
        "An error is unknown.",
        |it| match compare(it) {
            Err(Exception::Ball(_)) => give_truth(it, 3, None),
            truth => give_truth(it, 3, truth?),
        },
    ),
    Builtin::pure(
        "'$is_same'(?Wanted, +Value, -Truth) is det",
        "Unifies, as far as ranges tell.",
        |it| {
            let truth = is_same(it, it.arg(0), it.arg(1))?;
            give_truth(it, 2, truth)
        },
    ),
    Builtin::pure(
        "'$matches'(+Keys, ?Patterns, -Truth) is semidet",
        "Fails unless they may match.",
        matches,
    ),
    Builtin::pure("'$known'(@Term) is semidet", "Term holds no range.", |it| {
        Ok(is_known(it, it.arg(0)).into())
    }),
    Builtin::pure(
        "'$is_doubtful'(@Value) is semidet",
        "It may be an error, though not surely.",
        |it| {
            Ok((!it.machine.is_var(it.arg(0)) && range_in(it, it.arg(0))? == Range::Doubtful)
                .into())
        },
    ),
    Builtin::pure("'$anything'(-Value) is det", "A value of which nothing is known.", |it| {
        give_range(it, 0, Range::Anything)
    }),
    Builtin::pure("'$doubtful'(-Value) is det", "A value that may be an error.", |it| {
        give_range(it, 0, Range::Doubtful)
    }),
    Builtin::pure("'$usable'(@Source, +Value, -Usable) is det", "Refuses none.", |it| {
        match range_in(it, it.arg(1))? {
            none if none.is_none() => Err(AmountFault::NoValue(Some(it.term(0)?)).into()),
            Range::Optional(_) => give_range(it, 2, Range::Doubtful),
            _ => it.give(2, it.arg(1)),
        }
    }),
    Builtin::pure("'$present'(+Value, -Present) is det", "Leaves none out of a range.", |it| {
        match range_in(it, it.arg(0))? {
            Range::Optional(present) => give_range(it, 1, *present),
            none if none.is_none() => Err(AmountFault::NoValue(None).into()),
            _ => it.give(1, it.arg(0)),
        }
    }),
    Builtin::pure("'$hull'(+Values, -Hull) is semidet", "Fails if all are in error.", hull),
    Builtin::pure(
        "'$gathered'(+Name, +Members, @Written, -Value) is det",
        "Ends an aggregate.",
        gather,
    ),
    Builtin::pure(
        "'$clause_value'(+Members, +AreExclusive, @Of, -Outcome) is semidet",
        "Ends a clause.",
        of_clause,
    ),
];

impl Calculator for Machine {
    type Error = Exception;

    fn calculate(&mut self, operation: Operation, operands: &[Number]) -> Checked<Number> {
        self.apply(operation, operands)
    }
}

impl From<AmountFault> for Exception {
    fn from(fault: AmountFault) -> Self {
        Error::Other(fault.formal()).into()
    }
}

/// It may be cyclic, and a long list in it must not take the stack.
pub(super) fn is_known(context: &Context, term: Cell) -> bool {
    let machine = &*context.machine;
    let (mut pending, mut seen) =
        (SmallVec::<[Cell; 8]>::from_slice(&[term]), rustc_hash::FxHashSet::default());
    for visited in 0_usize.. {
        let Some(next) = pending.pop().map(|it| machine.resolve(it)) else { break };
        match machine.parts(next) {
            Some((sym::UNKNOWN, _)) => return false,
            Some((_, args)) if !args.is_empty() && (visited < 64 || seen.insert(next)) => {
                pending.extend_from_slice(machine.arguments(args));
            }
            _ => {}
        }
    }
    true
}

enum Job {
    Evaluate(Cell),
    Negate,
    /// With the number of its operands.
    Apply(Function, usize),
}

/// The count of `days(N)` or the like, with its function.
fn as_span(machine: &Machine, term: Cell) -> Option<(Function, Cell)> {
    let (name, args) = machine.parts(term).filter(|(_, args)| args.len() == 1)?;
    let function =
        Function::of(Functor::new(name, 1)).filter(|it| matches!(it, Function::Span(_)))?;
    Some((function, machine.argument(args, 0)))
}

fn evaluate(context: &mut Context, expression: Cell) -> Checked<Range> {
    let mut jobs: SmallVec<[Job; 16]> = smallvec::smallvec![Job::Evaluate(expression)];
    let mut values = SmallVec::<[Range; 4]>::new();
    for steps in 1_usize.. {
        if steps.is_multiple_of(1 << 12) {
            context.machine.poll()?;
            if steps == 1 << 12 && !context.machine.is_acyclic(expression) {
                return Err(context.machine.type_error("acyclic_term", expression));
            }
        }
        let (function, count) = match jobs.pop() {
            None => break,
            Some(Job::Negate) => (Function::Iso(Operation::Negate), 1),
            Some(Job::Apply(function, count)) => (function, count),
            Some(Job::Evaluate(term)) => {
                values.extend(take_apart(context, context.machine.resolve(term), &mut jobs)?);
                continue;
            }
        };
        let first = values.len() - count;
        let value = function.apply(&values[first..], context.machine)?;
        values.truncate(first);
        values.push(value);
    }
    Ok(values.pop().unwrap_or(Range::Doubtful))
}

/// Gives the value of a leaf, or else leaves the jobs for a function.
fn take_apart(
    context: &mut Context,
    term: Cell,
    jobs: &mut SmallVec<[Job; 16]>,
) -> Checked<Option<Range>> {
    let machine = &*context.machine;
    if let Some(date) = machine.as_date(term) {
        return Ok(Some(Range::date(date)));
    }
    let (name, args) = match machine.parts(term) {
        Some((sym::UNKNOWN | sym::NONE, _)) => return range_in(context, term).map(Some),
        Some((name, args)) if name != sym::CONS => (name, machine.arguments(args)),
        _ => return context.machine.evaluate(term).map(|it| Some(Range::Number(it))),
    };
    let functor = Functor::new(name, args.len());
    let function =
        Function::of(functor).ok_or_else(|| Error::Type("evaluable", Term::indicator(functor)))?;
    match (function, args) {
        (Function::Iso(Operation::Add), &[span, date] | &[date, span])
            if let Some((shift, count)) = as_span(machine, span) =>
        {
            jobs.extend([Job::Apply(shift, 2), Job::Evaluate(count), Job::Evaluate(date)]);
        }
        (Function::Iso(Operation::Subtract), &[date, span])
            if let Some((shift, count)) = as_span(machine, span) =>
        {
            jobs.extend([
                Job::Apply(shift, 2),
                Job::Negate,
                Job::Evaluate(count),
                Job::Evaluate(date),
            ]);
        }
        (Function::Span(_), _) => {
            return Err(AmountFault::LoneSpan(machine.export_abridged(term)).into());
        }
        (Function::Brackets, &[base, scale]) => {
            let bands = machine.list_items(scale)?;
            jobs.push(Job::Apply(function, 1 + 2 * bands.len()));
            for band in bands.into_iter().rev() {
                let (threshold, rate) = context
                    .binary(band, sym::MINUS)
                    .ok_or_else(|| machine.type_error("pair", band))?;
                jobs.extend([Job::Evaluate(rate), Job::Evaluate(threshold)]);
            }
            jobs.push(Job::Evaluate(base));
        }
        _ => {
            jobs.push(Job::Apply(function, args.len()));
            jobs.extend(args.iter().rev().copied().map(Job::Evaluate));
        }
    }
    Ok(None)
}

fn compare(context: &mut Context) -> Checked<Option<bool>> {
    let comparator =
        Comparator::named(context.atom(context.arg(0))?.name()).unwrap_or(Comparator::EQUAL);
    if let [Some(left), Some(right)] = [1, 2].map(|at| context.machine.as_date(context.arg(at))) {
        return Ok(Some(comparator.allows(left.cmp(&right))));
    }
    let [left, right] = [evaluate(context, context.arg(1))?, evaluate(context, context.arg(2))?]
        .map(|side| as_result(context, side));
    Ok(comparator.decide(&left, &right)?)
}

/// Numbers are compared by value. Where both are known, `wanted` may have variables, and is unified.
fn is_same(context: &mut Context, wanted: Cell, value: Cell) -> Checked<Option<bool>> {
    let are_numbers = [wanted, value].iter().all(|&it| context.machine.as_number(it).is_some());
    if !are_numbers && is_known(context, wanted) && is_known(context, value) {
        return Ok(Some(context.machine.unify(wanted, value)));
    }
    let is_whole = |term: &Term| {
        term.is_ground() && (!has_range(term) || matches!(term.parts(), Some((sym::UNKNOWN, _))))
    };
    let [wanted, value] = context.machine.export_array([wanted, value])?;
    Ok((is_whole(&wanted) && is_whole(&value))
        .then(|| Range::of(&wanted).is_same(&Range::of(&value)))
        .flatten())
}

fn matches(context: &mut Context) -> Outcome {
    let [keys, patterns] =
        [0, 1].map(|at| context.machine.parts(context.arg(at)).map(|it| it.1).unwrap_or_default());
    let mut truth = Some(true);
    for at in 0..keys.len() {
        let [key, pattern] = [keys, patterns].map(|args| context.machine.argument(args, at));
        match if context.machine.is_var(pattern) {
            Some(context.machine.unify(pattern, key))
        } else {
            is_same(context, pattern, key)?
        } {
            Some(true) => {}
            Some(false) => return Ok(Next::Fail),
            None => {
                truth = None;
                for part in context.machine.term_variables(pattern) {
                    context.machine.unify_term(part, &Range::Anything.to_term());
                }
            }
        }
    }
    give_truth(context, 2, truth)
}

fn hull(context: &mut Context) -> Outcome {
    let values = context.machine.list_items(context.arg(0))?;
    if values.iter().all(|&it| context.machine.is_var(it)) {
        return Ok(Next::Fail);
    }
    let ranges = values.into_iter().map(|it| range_in(context, it)).collect::<Checked<Vec<_>>>()?;
    give_range(context, 1, ranges.into_iter().reduce(Range::hull).unwrap_or(Range::Doubtful))
}

/// Also says whether every one is in error.
fn members(context: &Context, list: Cell) -> Checked<(Vec<(Membership, Range)>, bool)> {
    let (mut members, mut are_all_in_error) = (Vec::new(), true);
    for item in context.machine.list_items(list)? {
        let (membership, value) =
            match context.unary(item).map(|(name, value)| (name.name(), value)) {
                Some(("possible", value)) => (Membership::Possible, value),
                Some(("supplied", value)) => (Membership::Supplied, value),
                _ => (Membership::Sure, item),
            };
        are_all_in_error &= context.machine.is_var(value);
        members.push((membership, range_in(context, value)?));
    }
    Ok((members, are_all_in_error))
}

fn gather(context: &mut Context) -> Outcome {
    let name = context.atom(context.arg(0))?.name();
    let gathering =
        Gathering::NAMED.iter().find(|it| it.0 == name).map_or(Gathering::Sum, |it| it.2);
    let items = context.machine.list_items(context.arg(1))?;
    if matches!(gathering, Gathering::Sum | Gathering::Count)
        && let Some(total) = context.machine.small_total(&items)
    {
        return context.give(3, total);
    }
    let (members, _) = members(context, context.arg(1))?;
    let written = if members.is_empty() {
        context.machine.export_abridged(context.arg(2))
    } else {
        Term::NIL
    };
    let value = gathered(gathering, members, || written, context.machine)?;
    give_range(context, 3, value)
}

fn of_clause(context: &mut Context) -> Outcome {
    let (members, are_all_in_error) = members(context, context.arg(0))?;
    let are_exclusive = context.arg(1) == Cell::atom(sym::TRUE);
    let (name, value) = match clause_value(members, are_exclusive, || {
        context.machine.export_abridged(context.arg(2))
    })? {
        Applying::Not => return Ok(Next::Fail),
        Applying::Surely(value) => ("sure", context.machine.import(&value.to_term())),
        Applying::Possibly(_) if are_all_in_error => ("possible", context.machine.new_var()),
        Applying::Possibly(value) => ("possible", context.machine.import(&value.to_term())),
    };
    let outcome = context.machine.compound(Symbol::new(name), &[value]);
    context.give(3, outcome)
}
