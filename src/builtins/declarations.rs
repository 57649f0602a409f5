//! Declarations, called as goals.

use crate::machine::Error;
use crate::runtime::consult::declare;
use crate::runtime::{Builtin, Outcome};
use crate::store::MetaArg::{Data, Qualified};
use crate::term::Term;

pub const TABLE: &[Builtin] = &[
    Builtin::impure(
        "semantics(+Preset) is det",
        "Gives the preset for everything consulted: cleary, rulebook, fitting, belnap, belnap_cwa,
         wfs or prolog.",
        |it| declare::as_goal(it, "semantics"),
    ),
    Builtin::impure(
        "world(+World, +Predicates) is det",
        "Says what refutes these predicates besides their ~ clauses. World is open, closed,
         complete, evidence, evidence_cwa or functional.",
        |it| declare::as_goal(it, "world"),
    )
    .meta(&[Data, Qualified]),
    Builtin::impure(
        "dynamic(+Predicates) is det",
        "Defines these predicates, and lets assert and retract change both their sides.",
        |it| declare::as_goal(it, "dynamic"),
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "dynamic(+Predicates, +Options) is det",
        "As dynamic/1, for a list. The options change nothing: there is one thread, and every table
         follows changes.",
        |it| declare::as_goal(it, "dynamic"),
    ).meta(&[Qualified, Data]),
    Builtin::impure("thread_local(+Predicates) is det", "The same as dynamic/1.", |it| {
        declare::as_goal(it, "thread_local")
    }).meta(&[Qualified]),
    Builtin::impure(
        "table(+Predicates) is det",
        "Remembers the answers of these predicates, under the well-founded semantics. With modes, as
         in :- table distance(_, _, min), it keeps one answer for each value of the _ arguments.
         The modes are min, max, first, last, sum, lattice(Name/3) and po(Name/2).",
        |it| declare::as_goal(it, "table"),
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "no_table(+Predicates) is det",
        "Keeps Prolog's own search for these predicates and those in one recursion with them:
         every repeated answer is given, and a loop may not end.",
        |it| declare::as_goal(it, "no_table"),
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "askable(+Predicates) is det",
        "Names the predicates whose facts :missing and :ask may ask for.",
        |it| declare::as_goal(it, "askable"),
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "input(+Predicates, +Type) is det",
        "Declares askable inputs. Type is yes_no, number, integer, number(Low, High),
         integer(Low, High), date, date(First, Last), one_of(Atoms), key(Table), text
         or optional(Type). Except with yes_no, the last argument is the value:
         :- input(wage/2, number(0, inf)).",
        |it| declare::as_goal(it, "input"),
    )
    .meta(&[Qualified, Data]),
    Builtin::impure(
        "input(+Predicates, +Type, +Options) is det",
        "As input/2. The option default(Value) fills each blank, and a reply that
         used it says so.",
        |it| declare::as_goal(it, "input"),
    )
    .meta(&[Qualified, Data, Data]),
    Builtin::impure(
        "output(+Indicators) is det",
        "Names the goals and the amounts that the program offers. An amount has its
         arity as a function.",
        |it| declare::as_goal(it, "output"),
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "output(+Amounts, +Type) is det",
        "Gives amounts categories for their values:
         :- output(band/1, one_of([low, high])).",
        |it| declare::as_goal(it, "output"),
    )
    .meta(&[Qualified, Data]),
    Builtin::impure(
        "example(+Name, +Facts, +Goal) is det",
        "Declares a test that :test runs. It passes when Goal is true with these facts:
         :- example(low_wage, [wage(zoe, 420)], tax(zoe) =:= 63).",
        |it| declare::as_goal(it, "example"),
    )
    .meta(&[Data, Qualified, Qualified]),
    Builtin::impure(
        "never(+Goal) is det",
        "Declares a constraint: no stable model proves Goal, and :check shows each instance
         that is proved. It changes no query's value.
         :- never((married(P), age(P, A), A < 16)).",
        |it| declare::as_goal(it, "never"),
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "wording(+Goal, +Text) is det",
        "A directive that makes explanations and questions read as sentences:
         :- wording(married(X, Y), \"{X} is married to {Y}\").",
        |_| directive_only("wording", 2),
    )
    .meta(&[Qualified, Data]),
    Builtin::impure(
        "discontiguous(+Predicates) is det",
        "Defines these predicates. Clauses may be scattered over a file without it.",
        |it| declare::as_goal(it, "discontiguous"),
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "multifile(+Predicates) is det",
        "Defines these predicates, and says that their clauses are meant to be in several files.",
        |it| declare::as_goal(it, "multifile"),
    )
    .meta(&[Qualified]),
];

pub(super) fn directive_only(name: &str, arity: usize) -> Outcome {
    let indicator = Term::named("/", [Term::atom(name), Term::Int(arity as i64)]);
    Err(Error::Permission("call", "directive", indicator).into())
}
