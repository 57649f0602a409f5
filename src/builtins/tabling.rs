//! Tables, and the delays that make a solution `undefined`.

use crate::machine::Next;
use crate::runtime::checks::indicated_predicate;
use crate::runtime::modules::Purpose;
use crate::runtime::{Builtin, link};
use crate::store::MetaArg::Qualified;
use crate::store::spelling::listed;
use crate::term::sym;

pub const TABLE: &[Builtin] = &[
    Builtin::pure(
        "undefined is det",
        "Is neither true nor false, like a goal that depends on its own failure.",
        |it| {
            it.machine.add_undefined_delay();
            Ok(Next::Succeed)
        },
    ),
    Builtin::impure(
        "abolish_all_tables is det",
        "Frees the memory of every table. Tables follow changes to the program without it.",
        |it| {
            it.machine.abolish_all_tables();
            Ok(Next::Succeed)
        },
    ),
    Builtin::impure(
        "untable(+Predicates) is det",
        "Withdraws the table declarations of these predicates.",
        |it| {
            for indicator in
                listed(&it.runtime.subjects_for(sym::USER, &it.term(0)?, Purpose::Define))
            {
                it.runtime.store.withdraw_table(indicated_predicate(indicator)?);
            }
            link::apply_changes(it);
            Ok(Next::Succeed)
        },
    )
    .meta(&[Qualified]),
    Builtin::pure("'$best_so_far'(-Value) is semidet", "What a table with modes has.", |it| {
        it.machine.best_so_far()?.map_or(Ok(Next::Fail), |value| it.give(0, value))
    }),
    Builtin::pure("'$is_unconditional' is semidet", "The solution so far is true.", |it| {
        Ok((!it.machine.is_conditional()).into())
    }),
];
