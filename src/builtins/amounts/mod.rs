//! The private built-ins that amounts and inputs are lowered to.

pub mod blanks;
pub mod functions;
pub mod keys;
pub mod ranges;

use crate::logic::Range;
use crate::machine::{Cell, Checked, Error, Next};
use crate::runtime::{Context, Outcome};
use crate::term::{Functor, Term, sym};

/// What a cell holds: a value, or the range of one. One that is unbound was in error.
fn range_in(context: &Context, cell: Cell) -> Checked<Range> {
    Ok(match context.machine.as_number(cell) {
        Some(number) => Range::Number(number),
        None if context.machine.is_var(cell) => Range::Doubtful,
        None => Range::of(&context.machine.export(cell)?),
    })
}

fn give_range(context: &mut Context, index: usize, range: Range) -> Outcome {
    let Range::Number(number) = range else { return context.give_term(index, &range.to_term()) };
    let number = context.machine.as_result(number);
    let cell = context.machine.number(&number);
    context.give(index, cell)
}

fn give_truth(context: &mut Context, index: usize, truth: Option<bool>) -> Outcome {
    let name = truth.map_or(sym::UNKNOWN_TRUTH, |holds| if holds { sym::TRUE } else { sym::FALSE });
    context.give(index, Cell::atom(name))
}

/// The predicate of the atom that is the first argument, and its arguments.
fn atom_given(context: &Context) -> Checked<(Functor, Vec<Cell>)> {
    let (name, args) = context.machine.parts(context.arg(0)).ok_or(Error::Instantiation)?;
    Ok((
        Functor::new(name, args.len()),
        (0..args.len()).map(|at| context.machine.argument(args, at)).collect(),
    ))
}

/// Binds a variable to each of these in turn.
fn each_of(
    count: usize,
    value: impl Fn(usize) -> Option<Term> + 'static,
    target: fn(&crate::machine::Machine) -> Cell,
) -> Next {
    Next::each(0..count, move |machine, index| {
        let target = target(machine);
        Ok(value(index).is_some_and(|value| machine.unify_term(target, &value)))
    })
}
