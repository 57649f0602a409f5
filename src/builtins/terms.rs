//! Taking terms apart, building them, copying them and changing them in place.

use smallvec::SmallVec;

use crate::machine::{Args, Cell, Checked, Error, Next, View};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::{Symbol, Term};

pub const TABLE: &[Builtin] = &[
    Builtin::pure(
        "=..(?Term, ?List) is semidet",
        "List is the name of Term followed by its arguments.",
        univ,
    ),
    Builtin::pure(
        "compound_name_arguments(?Compound, ?Name, ?Arguments) is semidet",
        "Compound has this name and this list of arguments.",
        name_and_arguments,
    ),
    Builtin::pure(
        "compound_name_arity(?Compound, ?Name, ?Arity) is semidet",
        "As functor/3, for compounds only.",
        name_and_arity,
    ),
    Builtin::pure(
        "copy_term(@Term, -Copy) is semidet",
        "Copy is Term with fresh variables, on which the same goals wait.",
        |it| copy(it, true),
    ),
    Builtin::pure("duplicate_term(@Term, -Copy) is semidet", "The same as copy_term/2.", |it| {
        copy(it, true)
    }),
    Builtin::pure(
        "copy_term_nat(@Term, -Copy) is semidet",
        "As copy_term/2, but no goals wait on the fresh variables.",
        |it| copy(it, false),
    ),
    Builtin::pure(
        "term_variables(@Term, -Variables) is semidet",
        "Variables lists the unbound variables of Term, each once, from left to right.",
        |context| {
            context.partial_list(context.arg(1))?;
            variables(context, Cell::NIL)
        },
    ),
    Builtin::pure(
        "term_variables(@Term, -Variables, ?Tail) is semidet",
        "As term_variables/2, with a list that ends in Tail.",
        |context| variables(context, context.arg(2)),
    ),
    Builtin::pure("acyclic_term(@Term) is semidet", "Term is finite.", |context| {
        Ok(context.machine.is_acyclic(context.arg(0)).into())
    }),
    Builtin::pure("cyclic_term(@Term) is semidet", "Term contains itself somewhere.", |context| {
        Ok((!context.machine.is_acyclic(context.arg(0))).into())
    }),
    Builtin::pure(
        "term_hash(@Term, -Hash) is semidet",
        "Hash is an integer that depends on the ground Term alone. It stays unbound for any other.",
        hash,
    ),
    Builtin::impure(
        "setarg(+Index, +Compound, ?Value) is semidet",
        "Replaces an argument of Compound in place, until backtracking.",
        |context| {
            let (Some((args, index)), value) = (place(context)?, context.arg(2)) else {
                return Ok(Next::Fail);
            };
            context.machine.set_arg(args, index, value);
            Ok(Next::Succeed)
        },
    ),
    Builtin::impure(
        "nb_setarg(+Index, +Compound, @Value) is semidet",
        "Replaces an argument of Compound in place with a copy of Value, which outlasts backtracking.",
        |context| {
            let step = set_permanently(context)?;
            super::globals::note_change(context, context.arg(1))?;
            Ok(step)
        },
    ),
    Builtin::impure(
        "nb_linkarg(+Index, +Compound, ?Value) is semidet",
        "As nb_setarg/3, with Value itself. Backtracking may still undo the bindings inside it.",
        |context| {
            let (Some((args, index)), value) = (place(context)?, context.arg(2)) else {
                return Ok(Next::Fail);
            };
            context.machine.link_arg_permanently(args, index, value);
            super::globals::note_change(context, context.arg(1))?;
            Ok(Next::Succeed)
        },
    ),
    Builtin::pure(
        "'$nb_setarg'(+Index, +Compound, @Value) is semidet",
        "nb_setarg/3 on a term that no caller sees.",
        set_permanently,
    ),
    Builtin::pure("'$counter'(-Counter) is det", "Makes `count(0)` anew.", |context| {
        let counter = Term::named("count", [Term::Int(0)]);
        context.give_term(0, &counter)
    }),
    Builtin::pure(
        "'$count_up'(+Counter, -Count) is semidet",
        "Adds 1 to a counter, which backtracking does not undo.",
        count_up,
    ),
];

/// A name and its arguments, which seldom need the allocator.
type Items = SmallVec<[Cell; 8]>;

fn univ(context: &mut Context) -> Outcome {
    let [term, list] = context.args();
    if !context.machine.is_var(term) {
        let mut items = Items::new();
        match context.machine.parts(term) {
            Some((name, args)) if args.is_empty() && term != Cell::atom(name) => {
                return Err(context.machine.domain_error("compound_non_zero_arity", term));
            }
            Some((name, args)) => {
                items.push(Cell::atom(name));
                items.extend_from_slice(context.machine.arguments(args));
            }
            None => items.push(term),
        }
        if !matches!(context.machine.skip_list(list).1, Cell::NIL) {
            context.partial_list(list)?;
        }
        return context.give_list(1, &items);
    }
    let items: Items = context.machine.list_items_in(list)?;
    let Some((&name, args)) = items.split_first() else {
        return Err(context.machine.domain_error("non_empty_list", list));
    };
    let built = match context.machine.view(name) {
        View::Var(_) | View::Compound(..) if args.is_empty() => {
            return Err(context.machine.type_error("atomic", name));
        }
        _ if args.is_empty() => name,
        _ => build(context, context.atom(name)?, args)?,
    };
    context.give(0, built)
}

fn build(context: &mut Context, name: Symbol, args: &[Cell]) -> Checked<Cell> {
    if args.len() > Cell::MAX_ARITY {
        return Err(Error::Representation("max_arity").into());
    }
    context.machine.reserve_cells(args.len())?;
    Ok(context.machine.compound(name, args))
}

fn compound_parts(context: &Context, cell: Cell) -> Checked<(Symbol, Args)> {
    match context.machine.view(cell) {
        View::Compound(name, args) => Ok((name, args)),
        _ => Err(context.machine.type_error("compound", cell)),
    }
}

fn name_and_arguments(context: &mut Context) -> Outcome {
    let [term, name, list] = context.args();
    if context.machine.is_var(term) {
        let args = context.machine.list_items(list)?;
        let name = context.atom(name)?;
        if args.is_empty() {
            return context.give_term(0, &Term::without_arguments(name));
        }
        let built = build(context, name, &args)?;
        return context.give(0, built);
    }
    let (found, args) = compound_parts(context, term)?;
    let args = context.machine.arguments(args).to_vec();
    if !context.machine.unify(name, Cell::atom(found)) {
        return Ok(Next::Fail);
    }
    context.give_list(2, &args)
}

fn name_and_arity(context: &mut Context) -> Outcome {
    let [term, name, arity] = context.args();
    if context.machine.is_var(term) {
        let (name, count) = (context.atom(name)?, context.count(arity)?);
        if count == 0 {
            return context.give_term(0, &Term::without_arguments(name));
        }
        let built = context.machine.skeleton(name, count)?;
        return context.give(0, built);
    }
    let (found, args) = compound_parts(context, term)?;
    if !context.machine.unify(name, Cell::atom(found)) {
        return Ok(Next::Fail);
    }
    context.give_int(2, args.len() as i64)
}

fn copy(context: &mut Context, attributes: bool) -> Outcome {
    let term = context.arg(0);
    let copy = context.machine.copy(term, attributes)?;
    context.give(1, copy)
}

fn variables(context: &mut Context, tail: Cell) -> Outcome {
    let variables = context.machine.term_variables(context.arg(0));
    context.machine.reserve_cells(2 * variables.len())?;
    let list = context.machine.partial_list(&variables, tail);
    context.give(1, list)
}

/// Names are hashed as text, because a symbol's number differs from run to run.
fn hash(context: &mut Context) -> Outcome {
    use std::hash::{Hash, Hasher};
    const BITS: u32 = 24;
    if !context.machine.is_ground(context.arg(0)) {
        return Ok(Next::Succeed);
    }
    let mut hasher = rustc_hash::FxHasher::default();
    for term in context.term(0)?.subterms() {
        match term.shape() {
            Some((name, args)) => (name, args.len()).hash(&mut hasher),
            None => term.hash(&mut hasher),
        }
    }
    context.give_int(1, (hasher.finish() % (1 << BITS)) as i64)
}

/// The argument that the first two arguments of `setarg/3` name; none if it is out of range.
fn place(context: &Context) -> Checked<Option<(Args, usize)>> {
    let index = context.count(context.arg(0))?;
    let (_, args) = compound_parts(context, context.arg(1))?;
    Ok((1..=args.len()).contains(&index).then(|| (args, index - 1)))
}

fn set_permanently(context: &mut Context) -> Outcome {
    let (Some((args, index)), value) = (place(context)?, context.arg(2)) else {
        return Ok(Next::Fail);
    };
    context.machine.set_arg_permanently(args, index, value)?;
    Ok(Next::Succeed)
}

fn count_up(context: &mut Context) -> Outcome {
    let (_, args) = compound_parts(context, context.arg(0))?;
    let count = context.integer(context.machine.argument(args, 0))? + 1;
    let count = context.machine.int(count);
    context.machine.set_arg_permanently(args, 0, count)?;
    context.give(1, count)
}
