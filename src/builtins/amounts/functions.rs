//! Working out each instance of an amount once, at known arguments and at unknown ones.

use std::sync::LazyLock;

use super::ranges::is_known;
use super::{atom_given, give_range, range_in};
use crate::data::calendar::date_term;
use crate::logic::{AmountFault, Constants, Passing, Place, Range, Scrutiny, stranger};
use crate::machine::{Cell, Checked, Error, Exception, Machine, Next, View};
use crate::runtime::amounts::{Instance, Recalled};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::{Functor, Symbol, Term, sym};

pub const TABLE: &[Builtin] = &[
    Builtin::pure(
        "'$recall'(+Instance, -Value, -Ticket) is det",
        "Binds Ticket if it is new.",
        recall,
    ),
    Builtin::pure("'$remember'(+Ticket, +Value) is det", "Ends the work on an instance.", remember),
    Builtin::pure("'$abandon'(+Ball) is det", "Ends the work that an error has cut short.", |it| {
        let (depth, ball) = (depth(it.machine), it.term(0)?);
        it.runtime.amounts.memo.abandon(depth, ball);
        Ok(Next::Succeed)
    }),
    Builtin::pure("'$are_known'(+Instance) is semidet", "Its arguments are values.", |it| match it
        .machine
        .is_ground(it.arg(0))
    {
        true => Ok(is_known(it, it.arg(0)).into()),
        false => Err(Error::Instantiation.into()),
    }),
    Builtin::pure(
        "'$at_unknown'(+Instance, +Own, +Loose, -Plan) is det",
        "How to go on.",
        at_unknown,
    ),
    Builtin::pure("'$category'(+Instance, +Found, -Value) is det", "Checks a category.", category),
    Builtin::pure("'$today'(-Date) is det", "The date of the query.", |it| {
        let today = date_term(it.runtime.amounts.today());
        it.give_term(0, &today)
    }),
    Builtin::pure("'$no_clause'(+Instance) is det", "Raises the error.", |it| {
        Err(AmountFault::NoClause(it.term(0)?).into())
    }),
    Builtin::pure("'$no_value'(@Source) is det", "Raises the error.", |it| {
        Err(AmountFault::NoValue(Some(it.term(0)?)).into())
    }),
    Builtin::pure("'$two_values'(+Instance, +One, +Other) is det", "Raises the error.", |it| {
        Err(AmountFault::TwoValues { of: it.term(0)?, values: [it.term(1)?, it.term(2)?] }.into())
    }),
    Builtin::pure(
        "'$unsettled'(+Instance, @Condition, +Value) is det",
        "Raises the error.",
        |it| {
            Err(AmountFault::Unsettled {
                of: it.term(0)?,
                condition: it.term(1)?,
                value: it.term(2)?,
            }
            .into())
        },
    ),
];

/// The global variable that holds how many instances are being worked out.
static DEPTH: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("$amounts_begun"));

fn depth(machine: &Machine) -> usize {
    match machine.global(*DEPTH).map(|cell| machine.view(cell)) {
        Some(View::Int(depth)) => depth as usize,
        _ => 0,
    }
}

fn set_depth(machine: &mut Machine, depth: usize) {
    let depth = machine.int(depth as i64);
    machine.set_global(*DEPTH, depth);
}

fn exported(machine: &Machine, cell: Cell) -> Checked<Term> {
    Ok(match machine.view(cell) {
        View::Atom(name) => Term::Atom(name),
        View::Int(value) => Term::Int(value),
        _ => machine.export(cell)?,
    })
}

fn recall(context: &mut Context) -> Outcome {
    let (name, args) = context.machine.parts(context.arg(0)).ok_or(Error::Instantiation)?;
    let (mut instance, depth) =
        (Instance { name, keys: Default::default() }, depth(context.machine));
    for at in 0..args.len() {
        instance.keys.push(exported(context.machine, context.machine.argument(args, at))?);
    }
    let has_range =
        instance.keys.iter().any(|key| key.is_compound() && crate::logic::has_range(key));
    let amounts = &mut context.runtime.amounts;
    let before = amounts.memo.bytes();
    match amounts.memo.recall(instance, depth, has_range, &mut amounts.notes) {
        Recalled::Value(value) => context.give_term(1, &value),
        Recalled::Error(ball) => Err(Exception::ball(ball)),
        Recalled::Cycle(path) => Err(AmountFault::Cycle(path).into()),
        Recalled::Reentered => give_range(context, 1, Range::Doubtful),
        Recalled::Begun => {
            if amounts.memo.bytes() > before {
                context.reserve_kept(0)?;
            }
            set_depth(context.machine, depth + 1);
            context.give_int(2, depth as i64)
        }
    }
}

fn remember(context: &mut Context) -> Outcome {
    let (depth, value) =
        (context.count(context.arg(0))?, exported(context.machine, context.arg(1))?);
    let amounts = &mut context.runtime.amounts;
    amounts.memo.remember(depth, value, &mut amounts.notes);
    set_depth(context.machine, depth);
    Ok(Next::Succeed)
}

/// The predicate whose value an instance is.
fn predicate_of(function: Functor) -> Functor {
    Functor::new(function.name, function.arity + 1)
}

/// How to find the value at an unknown argument: `value(V)`, `each(Closures)` or `loosely(Closure)`.
fn at_unknown(context: &mut Context) -> Outcome {
    let ((function, _), instance) = (atom_given(context)?, context.term(0)?);
    let (predicate, keys) = (predicate_of(function), instance.args());
    let with_keys = |closure: &Term, keys: Vec<Term>| {
        Term::new(sym::CLOSURE, closure.args().iter().cloned().chain(keys))
    };
    let ranges: Vec<_> = keys.iter().map(Range::of).collect();
    let value = |range: Range| Term::named("value", [range.to_term()]);
    let is_amount = context.runtime.store.is_amount(predicate);
    let cases = (0..keys.len()).find_map(|position| {
        Some((position, legal_values(context, Place { predicate, position }, &ranges[position])?))
    });
    let is_pinned = context.runtime.store.is_pinned(predicate);
    let is_passed_on = |(position, key): (usize, &Term)| {
        !crate::logic::has_range(key)
            || context.runtime.linker.analysis.flow.takes_range(Place { predicate, position })
    };
    let plan = match cases {
        _ if ranges.iter().any(|it| matches!(it, Range::Doubtful | Range::Optional(_))) => {
            value(Range::Doubtful)
        }
        Some((position, cases)) => {
            let own = context.term(1)?;
            let at = |case| {
                with_keys(&own, [&keys[..position], &[case], &keys[position + 1..]].concat())
            };
            context.machine.reserve_cells(cases.len() * (keys.len() + 4))?;
            Term::named("each", [Term::list(cases.into_iter().map(at))])
        }
        None if !is_amount => value(super::blanks::range_of_blank(context, predicate)),
        None if is_pinned => value(Range::Anything),
        None if keys.iter().enumerate().all(is_passed_on) => {
            Term::named("loosely", [with_keys(&context.term(2)?, keys.to_vec())])
        }
        None => value(Range::Doubtful),
    };
    context.give_term(3, &plan)
}

/// The values to try one by one for an argument, unless it is known, or is passed on as a range.
fn legal_values(context: &mut Context, place: Place, range: &Range) -> Option<Vec<Term>> {
    let runtime = &mut *context.runtime;
    let table = match range {
        Range::Among(values) if values.len() > 1 => return Some(values.clone()),
        Range::Keys(name) => runtime.store.table_named(*name),
        Range::Anything => None,
        _ => return None,
    };
    let mut logic = runtime.linker.analysis.of(&runtime.store);
    if let Some(predicate) = table {
        let keys = runtime.amounts.keys.values(logic.store, Place { predicate, position: 0 });
        return (!keys.is_empty()).then(|| keys.iter().cloned().collect());
    }
    let id = logic.analysed(place.predicate);
    let is_number = logic.profile(id).is_numeric(place.position) && logic.flow.takes_range(place);
    let keys = &mut runtime.amounts.keys;
    if !logic.profile(id).is_amount
        || is_number
        || keys.is_examined(&mut logic, vec![place], Scrutiny::Any)
    {
        return None;
    }
    // The rules only look it up, so they treat alike all the names that they will not find.
    let alone = Passing { place, beside: vec![None; place.predicate.arity] };
    let mut values = Constants::from_iter([stranger(0)]);
    values.extend(keys.subjects(&mut logic, &[alone]).iter().cloned());
    values.extend(keys.named(&mut logic, vec![place]).iter().cloned());
    Some(values.into_iter().collect())
}

fn category(context: &mut Context) -> Outcome {
    let predicate = predicate_of(context.callable(context.arg(0))?);
    let Some(names) = context.runtime.store.categories(predicate) else {
        return context.give(2, context.arg(1));
    };
    let is_category = |value: &Term| matches!(value, Term::Atom(name) if names.contains(name));
    let all = || names.iter().copied().map(Term::Atom);
    let range = match range_in(context, context.arg(1))? {
        // They are listed as they were declared.
        Range::Among(values) if values.iter().all(is_category) => {
            Range::Among(all().filter(|it| values.contains(it)).collect())
        }
        other => match other.known() {
            Some(value) => {
                return Err(AmountFault::NoSuchCategory {
                    of: context.term(0)?,
                    value,
                    categories: Term::list(all()),
                }
                .into());
            }
            None => Range::Doubtful,
        },
    };
    give_range(context, 2, range)
}
