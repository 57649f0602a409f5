//! Questions about how two terms would unify.

use rustc_hash::FxHashSet;

use crate::machine::{Cell, Checked, Heap, Next};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::sym;

pub const TABLE: &[Builtin] = &[
    Builtin::pure(
        "unify_with_occurs_check(?A, ?B) is semidet",
        "Unifies A and B, unless that would make a cyclic term.",
        |context| test(context, Heap::unify_with_occurs_check),
    ),
    Builtin::pure(
        "subsumes_term(@General, @Specific) is semidet",
        "Binding variables of General alone can make it identical to Specific. Binds nothing.",
        |context| test(context, subsumes),
    ),
    Builtin::pure(
        "=@=(@A, @B) is semidet",
        "A and B are variants: the same but for the names of their variables.",
        |context| Ok(are_variants(context)?.into()),
    ),
    Builtin::pure("\\=@=(@A, @B) is semidet", "A and B are not variants.", |context| {
        Ok((!are_variants(context)?).into())
    }),
    Builtin::pure(
        "?=(@A, @B) is semidet",
        "A and B are identical or cannot unify, so that no later binding can change the matter.",
        |context| test(context, |heap, a, b| heap.identical(a, b) || !heap.can_unify(a, b)),
    ),
    Builtin::pure(
        "same_term(@A, @B) is semidet",
        "A and B are one term in memory, so that setarg/3 on one changes the other.",
        |context| {
            test(context, |heap, a, b| a == b || heap.parts(a).is_none() && heap.identical(a, b))
        },
    ),
    Builtin::pure(
        "unifiable(@A, @B, -Bindings) is semidet",
        "Bindings lists, as Variable = Value, what unifying A and B would bind.",
        unifiable,
    ),
];

fn test(context: &mut Context, holds: fn(&mut Heap, Cell, Cell) -> bool) -> Outcome {
    let [a, b] = context.args();
    Ok(holds(context.machine, a, b).into())
}

fn subsumes(heap: &mut Heap, general: Cell, specific: Cell) -> bool {
    unifies_sparing(heap, general, specific, &heap.term_variables(specific))
}

/// Whether the terms unify and leave these variables unbound and distinct. Binds nothing.
pub(super) fn unifies_sparing(heap: &mut Heap, a: Cell, b: Cell, variables: &[Cell]) -> bool {
    heap.tentatively(|heap| {
        let mut seen = FxHashSet::default();
        heap.unify(a, b)
            && variables.iter().all(|&var| heap.is_var(var) && seen.insert(heap.resolve(var)))
    })
}

/// The terms are copied first, so that a variable that they share counts as two.
fn are_variants(context: &mut Context) -> Checked<bool> {
    let ([a, b], heap) = (context.args(), &mut **context.machine);
    if heap.is_ground(a) || heap.is_ground(b) {
        return Ok(heap.identical(a, b));
    }
    let (a, b) = (heap.copy(a, false)?, heap.copy(b, false)?);
    let (in_a, in_b) = (heap.term_variables(a), heap.term_variables(b));
    Ok(in_a.len() == in_b.len()
        && in_a.into_iter().zip(in_b).all(|(x, y)| heap.unify(x, y))
        && heap.identical(a, b))
}

fn unifiable(context: &mut Context) -> Outcome {
    let [a, b] = context.args();
    let Some(bindings) = context.machine.unifier(a, b) else {
        return Ok(Next::Fail);
    };
    let equation = |(var, value)| context.machine.compound(sym::EQUALS, &[var, value]);
    let equations: Vec<_> = bindings.into_iter().map(equation).collect();
    context.give_list(2, &equations)
}
