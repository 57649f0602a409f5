//! The private built-ins that amounts and inputs are lowered to.

pub mod blanks;
pub mod functions;
pub mod keys;
pub mod ranges;

use crate::logic::{End, Interval, Range};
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

/// Each end is what that number would be as a result, so that it compares as the number would.
fn as_result(context: &Context, range: Range) -> Range {
    let end = |end: End| match end {
        End::At(number) => End::At(context.machine.as_result(number)),
        open => open,
    };
    match range {
        Range::Number(number) => Range::Number(context.machine.as_result(number)),
        Range::Numbers(Interval { low, high }) => {
            Range::numbers(Interval::between(end(low), end(high)))
        }
        other => other,
    }
}

fn give_range(context: &mut Context, index: usize, range: Range) -> Outcome {
    match as_result(context, range) {
        Range::Number(number) => {
            let cell = context.machine.number(&number);
            context.give(index, cell)
        }
        range => context.give_term(index, &range.to_term()),
    }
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
