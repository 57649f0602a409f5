//! Attributed variables. `stdlib/system/attributes.pl` calls their hooks.

use crate::machine::{Cell, Exported, Heap, Next};
use crate::runtime::{Builtin, Context, Outcome};

pub const TABLE: &[Builtin] = &[
    Builtin::pure("attvar(@Term) is semidet", "Term is a variable with an attribute.", |it| {
        Ok(it.machine.attributes(it.arg(0)).is_some().into())
    }),
    Builtin::pure(
        "put_attr(-Variable, +Module, +Value) is det",
        "Gives Variable the attribute Value for Module, until backtracking. Once Variable is bound
         to Other, Module:attr_unify_hook(Value, Other) must succeed.",
        |it| {
            let ([variable, _, value], module) = (it.args(), it.atom(it.arg(1))?);
            it.unbound(variable)?;
            it.machine.put_attribute(variable, module, Some(value));
            Ok(Next::Succeed)
        },
    ),
    Builtin::pure(
        "get_attr(@Variable, +Module, -Value) is semidet",
        "Variable has the attribute Value for Module.",
        |it| {
            let value = it.machine.attribute(it.arg(0), it.atom(it.arg(1))?);
            value.map_or(Ok(Next::Fail), |value| it.give(2, value))
        },
    ),
    Builtin::pure(
        "del_attr(@Variable, +Module) is det",
        "Takes away the attribute for Module, if there is one, until backtracking.",
        |it| {
            let (variable, module) = (it.arg(0), it.atom(it.arg(1))?);
            it.machine.put_attribute(variable, module, None);
            Ok(Next::Succeed)
        },
    ),
    Builtin::pure(
        "get_attrs(@Variable, -Attributes) is semidet",
        "Attributes is att(Module, Value, Rest) for each attribute of Variable, and ends in [].",
        |it| it.machine.attributes(it.arg(0)).map_or(Ok(Next::Fail), |chain| it.give(1, chain)),
    ),
    Builtin::pure(
        "put_attrs(-Variable, +Attributes) is det",
        "Replaces all the attributes of Variable with those of a term as get_attrs/2 gives.",
        put_all,
    ),
    Builtin::pure("del_attrs(@Variable) is det", "Takes away every attribute.", |it| {
        let variable = it.arg(0);
        it.machine.set_attributes(variable, Cell::NIL);
        Ok(Next::Succeed)
    }),
    Builtin::pure(
        "term_attvars(@Term, -Variables) is det",
        "Variables are the attributed variables in Term, and in their attributes in turn.",
        |it| {
            let mut found = reachable(it.machine, it.arg(0));
            found.retain(|&variable| it.machine.attributes(variable).is_some());
            it.give_list(1, &found)
        },
    ),
    Builtin::pure(
        "'$reachable'(@Term, -Variables) is det",
        "The variables in Term, and in their attributes in turn.",
        |it| it.give_list(1, &reachable(it.machine, it.arg(0))),
    ),
    Builtin::pure("'$is_constrained'(@Term) is semidet", "More than goals wait on it.", |it| {
        Ok(it.machine.is_constrained(it.arg(0)).into())
    }),
];

/// A compound is entered once, since many variables share one constraint.
fn reachable(heap: &Heap, term: Cell) -> Vec<Cell> {
    let mut found: Exported = heap.variables_in(term).collect();
    let (mut entered, mut next) = (rustc_hash::FxHashSet::default(), 0);
    while let Some(&variable) = found.get_index(next) {
        let mut pending = Vec::from_iter(heap.attributes(variable));
        while let Some(part) = pending.pop().map(|it| heap.resolve(it)) {
            let args = heap.fields(part);
            if heap.is_var(part) {
                found.insert(part);
            } else if !args.is_empty() && entered.insert(part) {
                pending.extend(heap.arguments(args).iter().rev());
            }
        }
        next += 1;
    }
    found.into_iter().collect()
}

fn put_all(context: &mut Context) -> Outcome {
    let [variable, chain] = context.args();
    context.unbound(variable)?;
    let (mut attributes, mut rest) = (Vec::new(), chain);
    while rest != Cell::NIL {
        let link = context.machine.first_attribute(rest);
        let [module, value, next] =
            link.ok_or_else(|| context.machine.type_error("attributes", chain))?;
        let module = context.atom(module)?;
        if attributes.iter().any(|&(known, _)| known == module) {
            return Err(context.machine.domain_error("attributes", chain));
        }
        attributes.push((module, value));
        rest = next;
    }
    context.machine.set_attributes(variable, Cell::NIL);
    for (module, value) in attributes {
        context.machine.put_attribute(variable, module, Some(value));
    }
    Ok(Next::Succeed)
}
