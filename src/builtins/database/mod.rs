//! Looking at and changing the program while it runs: assert, retract, clause and listing.
//!
//! Each covers both sides of a predicate. `stdlib/system/database.pl` has the parts that backtrack.

mod listing;
mod properties;
pub(super) mod references;
mod update;

use crate::runtime::Builtin;
use crate::store::MetaArg::{Data, Qualified};
use crate::store::Place;

pub const TABLE: &[Builtin] = &[
    Builtin::impure(
        "assertz(+Clause) is det",
        "Adds a clause after the others of its predicate. Its head may be ~Head. Goals that are
         already running do not see it.",
        |it| update::assert(it, Place::Last),
    )
    .meta(&[Qualified]),
    Builtin::impure("asserta(+Clause) is det", "As assertz/1, before the others.", |it| {
        update::assert(it, Place::First)
    })
    .meta(&[Qualified]),
    Builtin::impure("assert(+Clause) is det", "As assertz/1.", |it| {
        update::assert(it, Place::Last)
    })
    .meta(&[Qualified]),
    Builtin::impure(
        "assertz(+Clause, -Reference) is det",
        "As assertz/1. Reference names the clause, for erase/1, instance/2 and clause/3.",
        |it| update::assert(it, Place::Last),
    )
    .meta(&[Qualified, Data]),
    Builtin::impure(
        "asserta(+Clause, -Reference) is det",
        "As assertz/2, before the others.",
        |it| update::assert(it, Place::First),
    )
    .meta(&[Qualified, Data]),
    Builtin::impure("assert(+Clause, -Reference) is det", "As assertz/2.", |it| {
        update::assert(it, Place::Last)
    })
    .meta(&[Qualified, Data]),
    Builtin::impure(
        "nth_clause(?Head, ?Index, ?Reference) is nondet",
        "Reference names the clause at Index, counting from 1, of the predicate of Head.",
        references::nth_clause,
    )
    .meta(&[Qualified, Data, Data]),
    Builtin::impure(
        "clause_property(+Reference, ?Property) is nondet",
        "The clause is a `fact` or is `erased`, or has a `predicate(Module:Name/Arity)`, a
         `module(M)`, a `file(F)`, a `source(F)` or a `line_count(L)`.",
        references::clause_property,
    ),
    Builtin::impure(
        "'$referred_clause'(+Reference, -Parts) is semidet",
        "Lists its head, its body and the whole of it.",
        references::referred_clause,
    ),
    Builtin::impure(
        "abolish(+Indicator) is det",
        "Removes a dynamic predicate: the clauses of both its sides, and its declarations.",
        update::abolish,
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "current_predicate(?Indicator) is nondet",
        "Indicator is Name/Arity for a predicate that the program defines or declares.",
        properties::current_predicate,
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "'$clause_source'(+Head, ?Body, -Procedure, -Atom, -Stored) is semidet",
        "Checks the arguments of clause/2, and finds the procedure that indexes the clauses.",
        update::clause_source,
    ),
    Builtin::impure(
        "'$retract_source'(+Clause, -Procedure, -Atom, -Body) is semidet",
        "The same for retract/1.",
        update::retract_source,
    ),
    Builtin::impure(
        "'$retractall_source'(+Head, -Procedure, -Atom) is semidet",
        "The same for retractall/1, which also defines the predicate.",
        update::retractall_source,
    ),
    Builtin::impure(
        "'$tagged_clause'(+Tag, ?Atom, ?Body) is semidet",
        "Unifies with a copy of the clause.",
        update::tagged_clause,
    ),
    Builtin::impure("'$erase_clause'(+Tag) is det", "Removes the clause.", update::erase_clause),
    Builtin::impure(
        "'$predicate_properties'(+Head, -Properties) is det",
        "The list of what predicate_property/2 says.",
        properties::predicate_properties,
    ),
    Builtin::output("listing is det", "Writes the whole program as source.", listing::list),
    Builtin::output(
        "listing(+Predicates) is det",
        "Writes the declarations and clauses of Name, of Name/Arity, or of a list of these.
         ~Name gives only the refutations.",
        listing::list,
    )
    .meta(&[Qualified]),
];
