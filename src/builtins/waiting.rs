//! Goals that wait for a variable, and the scopes that settle them.

use rustc_hash::FxHashSet;

use super::unification::unifies_sparing;
use crate::machine::{Cell, Heap, Next, Register};
use crate::runtime::{Builtin, Context, Outcome, link};
use crate::store::Preset;
use crate::term::sym;

pub const TABLE: &[Builtin] = &[
    Builtin::pure(
        "'$enlist'(+Entry, +Variables) is det",
        "Makes a goal wait, in the current scope.",
        enlist,
    ),
    Builtin::pure(
        "'$watch'(+Entry, +Variable) is det",
        "Moves a waiting goal to a variable.",
        |it| {
            let [entry, variable] = it.args();
            watch(it.machine, entry, variable);
            Ok(Next::Succeed)
        },
    ),
    Builtin::pure("'$watching'(@Term, -Entries) is det", "The goals that wait on Term.", watching),
    Builtin::pure("'$drop_attributes'(@Term) is det", "Makes nothing wait on Term.", |it| {
        let variables = it.machine.term_variables(it.arg(0));
        variables.into_iter().for_each(|variable| it.machine.set_attributes(variable, Cell::NIL));
        Ok(Next::Succeed)
    }),
    Builtin::pure(
        "'$first_variable'(@Term, -Variable) is semidet",
        "Fails if Term is ground.",
        |it| {
            let first = it.machine.variables_in(it.arg(0)).next();
            first.map_or(Ok(Next::Fail), |variable| it.give(1, variable))
        },
    ),
    Builtin::pure(
        "'$deciding_variables'(@A, @B, @Locals, -Variables) is semidet",
        "One of Variables must be bound before some Locals make A and B equal. Fails if none can.",
        deciding_variables,
    ),
    Builtin::pure(
        "'$new_scope' is det",
        "Sets the waiting goals aside until backtracking.",
        |it| clear(it, Register::Waiting),
    ),
    Builtin::pure("'$swap_waiting'(?Old, +New) is semidet", "Replaces the current scope.", |it| {
        swap(it, Register::Waiting)
    }),
    Builtin::pure("'$swap_delays'(?Old, +New) is semidet", "Replaces what is assumed.", |it| {
        swap(it, Register::Delays)
    }),
    Builtin::pure("'$settle' is nondet", "Ends the scope of a negation.", |it| {
        settle(it, "settle", 0)
    }),
    Builtin::pure("'$settle_goals'(@Visible) is nondet", "Ends the scope of a `\\+`.", |it| {
        settle(it, "settle_goals", 1)
    }),
    Builtin::pure("'$settle_answer'(@Literal) is nondet", "Ends the scope of a table.", |it| {
        settle(it, "settle_answer", 1)
    }),
    Builtin::pure(
        "'$library_call'(+Goal) is nondet",
        "Calls a private predicate, which is not read or analysed before it is needed.",
        library_call,
    ),
    Builtin::pure("'$is_prolog' is semidet", "The preset is prolog.", |it| {
        Ok((it.runtime.store.preset() == Preset::Prolog).into())
    }),
    Builtin::pure("'$clear_delays' is det", "Counts the solution so far as true.", |it| {
        clear(it, Register::Delays)
    }),
    Builtin::pure(
        "'$state'(-State) is det",
        "What waits, and what the solution depends on.",
        |it| {
            let state = state(it);
            let state = it.machine.cons(state[0], state[1]);
            it.give(0, state)
        },
    ),
    Builtin::pure("'$same_state'(+State) is semidet", "Neither has changed.", |it| {
        Ok((it.machine.as_cons(it.arg(0)) == Some(state(it).into())).into())
    }),
];

fn clear(context: &mut Context, register: Register) -> Outcome {
    if context.machine.register(register) != Cell::NIL {
        context.machine.set_register(register, Cell::NIL);
    }
    Ok(Next::Succeed)
}

fn swap(context: &mut Context, register: Register) -> Outcome {
    let (old, new) = (context.machine.register(register), context.arg(1));
    if old != new {
        context.machine.set_register(register, new);
    }
    context.give(0, old)
}

fn state(context: &Context) -> [Cell; 2] {
    [Register::Waiting, Register::Delays].map(|register| context.machine.register(register))
}

fn settle(context: &mut Context, name: &str, arity: usize) -> Outcome {
    if context.machine.register(Register::Waiting) == Cell::NIL {
        return Ok(Next::Succeed);
    }
    Ok(Next::Jump(link::library_procedure(context, name, arity)))
}

fn library_call(context: &mut Context) -> Outcome {
    let (functor, args) =
        (context.callable(context.arg(0))?, context.machine.fields(context.arg(0)));
    let args = context.machine.arguments(args).to_vec();
    context.machine.set_args(&args);
    Ok(Next::Jump(link::library_procedure(context, functor.name.name(), functor.arity)))
}

fn watch(heap: &mut Heap, entry: Cell, variable: Cell) {
    let entries =
        heap.with_entry(entry, heap.attribute(variable, sym::WAITING).unwrap_or(Cell::NIL));
    heap.put_attribute(variable, sym::WAITING, Some(entries));
}

fn enlist(context: &mut Context) -> Outcome {
    let ([entry, variables], heap) = (context.args(), &mut **context.machine);
    for variable in heap.list_items(variables)? {
        watch(heap, entry, variable);
    }
    heap.enlist(entry);
    Ok(Next::Succeed)
}

fn watching(context: &mut Context) -> Outcome {
    let (heap, mut seen, mut found) = (&**context.machine, FxHashSet::default(), Vec::new());
    for attribute in heap
        .term_variables(context.arg(0))
        .into_iter()
        .filter_map(|it| heap.attribute(it, sym::WAITING))
    {
        let entries = heap.list_prefix(attribute).0.into_iter().rev();
        found.extend(entries.filter(|&entry| !heap.is_done(entry) && seen.insert(entry)));
    }
    context.give_list(1, &found)
}

fn deciding_variables(context: &mut Context) -> Outcome {
    let ([a, b, locals], heap) = (context.args(), &mut **context.machine);
    let Some(bindings) = heap.unifier(a, b) else { return Ok(Next::Fail) };
    if locals == Cell::NIL {
        let first = bindings.first().into_iter().flat_map(|&(variable, value)| [variable, value]);
        let variables: Vec<_> = first.filter(|&it| heap.is_var(it)).collect();
        return context.give_list(3, &variables);
    }
    let (locals, both) = (heap.term_variables(locals), heap.compound(sym::COMMA, &[a, b]));
    let mut variables = heap.term_variables(both);
    variables.retain(|variable| !locals.contains(variable));
    let is_equal_already = unifies_sparing(heap, a, b, &variables);
    context.give_list(3, if is_equal_already { &[] } else { &variables })
}
