//! The goals whose arguments spell out an amount or an input, though they are never evaluated.

use crate::data::ValueKind;
use crate::logic::{Formula, Function, Logic, Relation, VarSet};
use crate::runtime::Context;
use crate::runtime::messages::{Message, show};
use crate::store::{Side, VarNames};
use crate::term::{Functor, Symbol, Term, VarId, sym};

/// A goal, and which of its arguments was meant to be evaluated.
type Slip = (Term, usize);

pub fn warnings(context: &mut Context, body: &Formula, names: &VarNames) -> Vec<Message> {
    let (mut logic, mut goals) = (context.logic(), Vec::new());
    body.visit(&mut |part| goals.push(part));
    let slips: Vec<_> = goals.into_iter().filter_map(|it| slip(&mut logic, it, body)).collect();
    slips.iter().map(|slip| warning(context, slip, names)).collect()
}

fn slip(logic: &mut Logic, part: &Formula, body: &Formula) -> Option<Slip> {
    let (goal, is_builtin) = match part {
        Formula::Atom(goal) => (goal.clone(), false),
        Formula::Arithmetic(it) if matches!(it.relation, Relation::Gives { is_goal: true, .. }) => {
            (it.to_term(), false)
        }
        Formula::Equal(..) | Formula::Differ(..) | Formula::Builtin(_) => (part.to_term(), true),
        _ => return None,
    };
    let position = (0..goal.args().len()).find(|&at| {
        spells_lookup(logic, &goal.args()[at])
            && match is_builtin {
                true => builtin_needs_value(logic, &goal, at, body),
                false => predicate_needs_value(logic, &goal, at),
            }
    })?;
    Some((goal, position))
}

/// Whether it is an amount or an input, or arithmetic on one.
fn spells_lookup(logic: &mut Logic, argument: &Term) -> bool {
    // `Key-Value` and `Name/Arity` are more often data than arithmetic.
    let is_pair = matches!(
        argument.parts(),
        Some((sym::MINUS | sym::SLASH, [Term::Atom(_) | Term::Var(_), _]))
    );
    let mut pending = Vec::from_iter((!is_pair).then_some(argument));
    while let Some(part) = pending.pop() {
        match logic.looked_up_by(part) {
            Some(it) if logic.store.is_amount(it) || logic.store.is_input(it) => return true,
            _ if part.functor().and_then(Function::of).is_some() => pending.extend(part.args()),
            _ => {}
        }
    }
    false
}

/// A rule may take such a term as a label, or call it.
fn predicate_needs_value(logic: &mut Logic, goal: &Term, position: usize) -> bool {
    let (store, argument) = (logic.store, &goal.args()[position]);
    let Some(predicate) = goal.functor() else { return false };
    let mut clauses = Side::BOTH.into_iter().flat_map(|it| store.written_clauses(predicate, it));
    if clauses.any(|(_, it)| it.head.args()[position].functor() == argument.functor()) {
        return false;
    }
    let profile = logic.profile_of(goal);
    if argument.is_compound() {
        return !profile.traits.is_opaque && !profile.traits.has_effects;
    }
    // The bare name of an amount may as well be a category or a key.
    let kind = store.input(predicate).map(|it| it.of_type.kind.clone());
    let is_quantity = matches!(kind, Some(ValueKind::Number { .. } | ValueKind::Date { .. }));
    profile.is_numeric(position) || is_quantity && position + 1 == predicate.arity
}

/// Most built-ins take any term, so only a use that cannot work is a slip.
fn builtin_needs_value(logic: &mut Logic, goal: &Term, position: usize, body: &Formula) -> bool {
    let argument = &goal.args()[position];
    let is_unlike =
        |other: &Term| other.as_var().is_none() && other.functor() != argument.functor();
    match goal.shape() {
        Some(("=" | "==" | "\\=" | "\\==" | "≠", sides @ [_, _])) => match &sides[1 - position] {
            Term::Var(var) => numeric_variables(logic, body).contains(var),
            other => is_unlike(other),
        },
        Some(("member" | "memberchk", [_, list])) if position == 0 => {
            list.list_items().is_some_and(|items| items.into_iter().all(is_unlike))
        }
        Some(("between" | "plus" | "numlist", [_, _, _]) | ("succ", [_, _])) => true,
        _ => false,
    }
}

fn numeric_variables(logic: &mut Logic, body: &Formula) -> VarSet {
    logic.traits(body);
    logic.numeric_variables(body)
}

fn warning(context: &mut Context, (goal, position): &Slip, names: &VarNames) -> Message {
    let argument = &goal.args()[*position];
    let (value, names) = fresh_variable(goal, names);
    let mut logic = context.logic();
    let is_plain = logic.looked_up_by(argument).is_some()
        && !argument.args().iter().any(|it| spells_lookup(&mut logic, it));
    let giving = |value: &Term| match argument.parts().filter(|_| is_plain) {
        Some((name, keys)) => Term::new(name, keys.iter().chain([value]).cloned()),
        None => Term::new(sym::IS, [value.clone(), argument.clone()]),
    };
    let remedy = match goal.shape() {
        Some(("=" | "==", sides)) if !spells_lookup(&mut logic, &sides[1 - position]) => {
            giving(&sides[1 - position])
        }
        _ => {
            let mut arguments = goal.args().to_vec();
            arguments[*position] = value.clone();
            let name = goal.functor().unwrap_or(Functor::new(sym::NIL, 0)).name;
            Term::new(sym::COMMA, [giving(&value), Term::new(name, arguments)])
        }
    };
    let [argument, goal, remedy] =
        [argument, goal, &remedy].map(|it| show(context.runtime, it, &names));
    let text =
        format!("{argument} is not worked out in {goal}: a goal's arguments are never evaluated");
    Message::warning(text).advise(format!("Write {remedy}."))
}

/// A new variable, and the names with one for it.
fn fresh_variable(goal: &Term, names: &VarNames) -> (Term, VarNames) {
    let mut names = names.as_slice().to_vec();
    let numbered = (2..).map(|number| format!("Value{number}"));
    let mut candidates =
        ["Value".to_owned()].into_iter().chain(numbered).map(|it| Symbol::new(&it));
    let name = candidates.find(|it| !names.contains(&Some(*it)));
    names.resize(names.len().max(goal.var_limit() as usize), None);
    let variable = Term::Var(VarId(names.len() as u32));
    names.push(name);
    (variable, names[..].into())
}
