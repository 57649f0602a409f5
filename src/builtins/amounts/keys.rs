//! Ranging over the keys of a table, the blanks of a column and the values of a type.

use std::rc::Rc;

use super::blanks::range_of_blank;
use super::{atom_given, each_of, range_in};
use crate::logic::{Constants, Passing, Place, Range, Scrutiny, has_range, stranger};
use crate::machine::{Cell, Checked, Error, Machine, Next};
use crate::runtime::amounts::Keys;
use crate::runtime::{Builtin, Context, Outcome};
use crate::store::spelling::indicated;
use crate::term::{Functor, Term, sym};

pub const TABLE: &[Builtin] = &[
    Builtin::pure(
        "'$key'(+Places, ?Key) is nondet",
        "Ranges over a table's keys, if there is one.",
        |it| {
            if !it.machine.is_var(it.arg(1)) || !it.runtime.store.has_inputs() {
                return Ok(Next::Succeed);
            }
            let (passings, runtime) = (passings(it)?, &mut *it.runtime);
            let keys = runtime
                .amounts
                .keys
                .of_passings(&mut runtime.linker.analysis.of(&runtime.store), &passings);
            Ok(keys.map_or(Next::Succeed, each_as_second))
        },
    ),
    Builtin::pure(
        "'$subject'(+Places, -Key) is nondet",
        "The same, or else over what is named there.",
        |it| {
            let (passings, runtime) = (passings(it)?, &mut *it.runtime);
            Ok(each_as_second(
                runtime
                    .amounts
                    .keys
                    .subjects(&mut runtime.linker.analysis.of(&runtime.store), &passings),
            ))
        },
    ),
    Builtin::pure(
        "'$unnamed_value'(+Places, -Value) is semidet",
        "A value that a blank may bring.",
        |it| {
            let places: Vec<_> = passings(it)?.iter().map(|it| it.place).collect();
            if it.logic().may_be_unnamed(&places) {
                it.give_term(1, &stranger(0))
            } else {
                Ok(Next::Fail)
            }
        },
    ),
    Builtin::pure(
        "'$is_examined'(+Places) is semidet",
        "A rule does more than look it up.",
        |it| is_examined(it, Scrutiny::Any),
    ),
    Builtin::pure("'$is_sorted'(+Places) is semidet", "A rule compares it by order.", |it| {
        is_examined(it, Scrutiny::Order)
    }),
    Builtin::pure("'$has_table'(@Atom) is semidet", "It is of a loaded column.", |it| {
        Ok(it.runtime.store.key_of(it.callable(it.arg(0))?).is_some().into())
    }),
    Builtin::pure(
        "'$blank_key'(?Atom) is nondet",
        "Binds its key to each row where it is blank.",
        |it| {
            let (column, runtime) = (it.callable(it.arg(0))?, &mut *it.runtime);
            match runtime.amounts.keys.blanks(&runtime.store, column) {
                Some((table, blanks)) if !blanks.is_empty() => {
                    Ok(each_key(table, 0..blanks.len(), move |at| blanks[at].clone()))
                }
                _ => Ok(Next::Fail),
            }
        },
    ),
    Builtin::pure("'$stated_key'(?Atom) is nondet", "A key that facts add to a table.", |it| {
        let table = it.callable(it.arg(0))?;
        let all = it.runtime.amounts.keys.table(&it.runtime.store, table);
        Ok(each_key(table, all.rows..all.keys.len(), move |at| all.keys[at].clone()))
    }),
    Builtin::pure(
        "'$outside_type'(@Atom) is semidet",
        "Its value is one that its type lacks.",
        outside_type,
    ),
    Builtin::pure(
        "'$legal_value'(?Atom) is nondet",
        "Binds its value to each category or key.",
        |it| {
            let range = range_of_blank(it, it.callable(it.arg(0))?);
            let last = |machine: &Machine| {
                machine
                    .parts(machine.arg(0))
                    .map_or(Cell::NIL, |(_, args)| machine.argument(args, args.len() - 1))
            };
            Ok(each_value(it, range, last))
        },
    ),
    Builtin::pure("'$possible_value'(+Range, -Value) is nondet", "The same for any range.", |it| {
        let range = range_in(it, it.arg(0))?;
        Ok(each_value(it, range, |machine| machine.arg(1)))
    }),
];

/// Reads a list of `place(Indicator, Position, Argument...)`.
fn passings(context: &Context) -> Checked<Vec<Passing<Term>>> {
    let known = |arg: &Term| (arg.is_ground() && !has_range(arg)).then(|| arg.clone());
    let passing = |term: &Term| match term.args() {
        [indicator, Term::Int(position), args @ ..] => Some(Passing {
            place: Place { predicate: indicated(indicator)?, position: *position as usize },
            beside: args.iter().map(known).collect(),
        }),
        _ => None,
    };
    let list = context.term(0)?;
    let passings = list.list_items().and_then(|items| items.into_iter().map(passing).collect());
    passings.ok_or_else(|| Error::Type("list", list.clone()).into())
}

fn is_examined(context: &mut Context, scrutiny: Scrutiny) -> Outcome {
    let places = passings(context)?.iter().map(|it| it.place).collect();
    let runtime = &mut *context.runtime;
    let mut logic = runtime.linker.analysis.of(&runtime.store);
    Ok(runtime.amounts.keys.is_examined(&mut logic, places, scrutiny).into())
}

fn each_as_second(values: Rc<Constants>) -> Next {
    each_of(values.len(), move |at| values.get_index(at).cloned(), |machine| machine.arg(1))
}

/// Unifies each key with the first arguments of the atom that is given.
fn each_key(
    table: Functor,
    numbers: std::ops::Range<usize>,
    key: impl Fn(usize) -> Term + 'static,
) -> Next {
    Next::each(numbers, move |machine, number| {
        let (key, args) =
            (key(number), machine.parts(machine.arg(0)).map(|it| it.1).unwrap_or_default());
        Ok(Keys::parts(table, &key).iter().enumerate().all(|(at, part)| {
            let arg = machine.argument(args, at);
            machine.unify_term(arg, part)
        }))
    })
}

/// A range of too many values to list leaves the target unbound.
fn each_value(context: &mut Context, range: Range, target: fn(&Machine) -> Cell) -> Next {
    let (range, none) = match range {
        Range::Optional(present) => (*present, Some(Term::Atom(sym::NONE))),
        other => (other, None),
    };
    let runtime = &mut *context.runtime;
    let values: Rc<Constants> = match &range {
        Range::Keys(name) if let Some(predicate) = runtime.store.table_named(*name) => {
            runtime.amounts.keys.values(&runtime.store, Place { predicate, position: 0 })
        }
        Range::Among(values) => Rc::new(values.iter().cloned().collect()),
        _ if let Some(only) = range.known() => Rc::new([only].into_iter().collect()),
        _ => return Next::Succeed,
    };
    each_of(
        values.len() + usize::from(none.is_some()),
        move |at| values.get_index(at).or(none.as_ref()).cloned(),
        target,
    )
}

fn outside_type(context: &mut Context) -> Outcome {
    let (predicate, args) = atom_given(context)?;
    let (Some(input), Some(&value)) = (context.runtime.store.input(predicate), args.last()) else {
        return Ok(Next::Fail);
    };
    if !context.machine.is_ground(value) || !super::ranges::is_known(context, value) {
        return Ok(Next::Fail);
    }
    let value = context.machine.export(value)?;
    // A stranger stands for any value that nobody has named, which a text may be.
    let is_legal = match Range::of_type(&input.of_type) {
        _ if !input.of_type.admits(&value) => {
            crate::logic::has_stranger(&value) && input.of_type.is_ordered()
        }
        Range::Optional(_) if value == Term::Atom(sym::NONE) => true,
        range => {
            let range = if let Range::Optional(present) = range { *present } else { range };
            let table = if let Range::Keys(name) = range {
                context.runtime.store.table_named(name)
            } else {
                None
            };
            table.is_none_or(|it| {
                context.runtime.amounts.keys.table(&context.runtime.store, it).keys.contains(&value)
            })
        }
    };
    Ok((!is_legal).into())
}
