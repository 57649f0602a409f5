//! The recorded database: terms kept in order under a key, apart from the program.

use std::rc::Rc;

use super::database::references;
use super::globals::key;
use crate::machine::{Checked, Error, Next, Stored};
use crate::runtime::link::{Subject, note_read, note_write};
use crate::runtime::records::Rank;
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::Term;

pub const TABLE: &[Builtin] = &[
    Builtin::impure(
        "recorda(+Key, @Term, -Reference) is det",
        "Keeps a copy of Term as the first record under Key.",
        |context| record(context, -1),
    ),
    Builtin::impure(
        "recordz(+Key, @Term, -Reference) is det",
        "Keeps a copy of Term as the last record under Key.",
        |context| record(context, 1),
    ),
    Builtin::impure(
        "recorded(?Key, ?Term, ?Reference) is nondet",
        "Term is a record under Key. It sees the records as they were when it was called.",
        recorded,
    ),
    Builtin::impure(
        "instance(+Reference, -Term) is semidet",
        "Term is a copy of the record or the clause. A fact is given as Head :- true.",
        |context| {
            if references::referred(context, context.arg(0)).is_some() {
                return references::instance(context);
            }
            let place = place_of(context, 0)?;
            note_read(context, Subject::Records);
            let records = &context.runtime.records;
            let stored =
                records.keys.get(&place).and_then(|key| records.by_key.get(key)?.get(&place));
            let Some(term) = stored.map(|it| context.machine.load(it)) else {
                return Ok(Next::Fail);
            };
            context.give(1, term)
        },
    ),
    Builtin::impure("erase(+Reference) is semidet", "Removes a record or a clause.", |context| {
        if references::referred(context, context.arg(0)).is_some() {
            return references::erase(context);
        }
        let place = place_of(context, 0)?;
        note_write(context, Subject::Records);
        let records = &mut context.runtime.records;
        let under_key = records.keys.remove(&place).and_then(|key| records.by_key.get_mut(&key));
        match under_key.and_then(|under_key| under_key.remove(&place)) {
            Some(stored) => {
                records.bytes -= bytes(&stored);
                context.count_kept();
                Ok(Next::Succeed)
            }
            None => Err(Error::Existence("db_reference", reference(place)).into()),
        }
    }),
];

/// With its entries in the two maps.
fn bytes(record: &Stored) -> usize {
    record.bytes() + 160
}

fn reference(place: Rank) -> Term {
    Term::named("record", [Term::Int(place)])
}

fn place_of(context: &Context, index: usize) -> Checked<Rank> {
    match context.term(index)?.shape() {
        Some(("record", [Term::Int(place)])) => Ok(*place),
        _ => Err(context.machine.type_error("db_reference", context.arg(index))),
    }
}

fn record(context: &mut Context, sign: i64) -> Outcome {
    let (key, term) = (key(context, 0)?, context.arg(1));
    context.unbound(context.arg(2))?;
    note_write(context, Subject::Records);
    let stored = context.machine.store(term)?;
    context.reserve_kept(bytes(&stored))?;
    let records = &mut context.runtime.records;
    records.bytes += bytes(&stored);
    records.made += 1;
    let place = sign * records.made;
    records.keys.insert(place, key.clone());
    records.by_key.entry(key).or_default().insert(place, Rc::new(stored));
    context.give_term(2, &reference(place))
}

fn recorded(context: &mut Context) -> Outcome {
    note_read(context, Subject::Records);
    let records = &context.runtime.records;
    let only = context.optional(context.arg(2), |context, _| place_of(context, 2))?;
    let keys: Vec<Term> = match (context.optional(context.arg(0), |it, _| key(it, 0))?, only) {
        (Some(key), _) => vec![key],
        (None, Some(place)) => records.keys.get(&place).into_iter().cloned().collect(),
        (None, None) => records.by_key.keys().cloned().collect(),
    };
    let places = only.map_or(Rank::MIN..=Rank::MAX, |place| place..=place);
    let mut found = Vec::new();
    for (key, under_key) in keys.iter().filter_map(|key| records.by_key.get_key_value(key)) {
        let copy = |(place, stored): (&Rank, &Rc<Stored>)| (key.clone(), *place, stored.clone());
        found.extend(under_key.range(places.clone()).map(copy));
    }
    Ok(Next::each(found, |machine, (key, place, stored)| {
        let ([a, b, c], term) = ([0, 1, 2].map(|index| machine.arg(index)), machine.load(&stored));
        Ok(machine.unify_term(a, &key)
            && machine.unify(b, term)
            && machine.unify_term(c, &reference(place)))
    }))
}
