//! Asserting, finding and retracting clauses. The machine's indexes pick the candidates, which
//! gives the logical update view, and the store has their text.

use std::collections::hash_map::Entry;

use super::properties::is_system;
use super::references::reference;
use crate::machine::{Cell, Checked, Error, Imported, Machine, Next};
use crate::runtime::amounts::{amount_predicate, matching_amounts, split_amount};
use crate::runtime::checks::{
    check_modifiable, checked_clause, has_arrow_rules, indicated_predicate,
};
use crate::runtime::consult::values;
use crate::runtime::modules::{Purpose, place_clause};
use crate::runtime::{Context, Outcome, link};
use crate::store::{AmountParts, Clause, ClauseId, Origin, Place, Preset, Side, VarNames};
use crate::term::{Functor, Symbol, Term, VarId, sym};

const MANY_CLAUSES: usize = 1000;

pub(super) fn assert(context: &mut Context, place: Place) -> Outcome {
    let gives_reference = context.machine.arity() == 2;
    if gives_reference {
        context.unbound(context.arg(1))?;
    }
    let term = context.term(0)?;
    let term = place_clause(context, sym::USER, &term, Purpose::Change).unwrap_or(term);
    let clause = checked_clause(context, &term, VarNames::default(), Origin::Asserted)?;
    check_modifiable(context, clause.functor())?;
    context.reserve_kept(0)?;
    let waits_for_keys = values::check_fact(context.runtime, &clause)?;
    if let Some(warning) = context.runtime.hidden_amount(&clause) {
        context.runtime.messages.push(warning.at(context.runtime.loader.location()));
    }
    let is_amount = clause.is_amount;
    let id = context.runtime.store.add(clause, place);
    if is_amount {
        // The goal that asserts a program's first amount was read with floats.
        context.runtime.store.mark_decimals(id, None);
    } else if waits_for_keys {
        values::wait_for_keys(context.runtime, id);
    }
    link::apply_changes(context);
    if gives_reference { context.give_term(1, &reference(id)) } else { Ok(Next::Succeed) }
}

pub(super) fn abolish(context: &mut Context) -> Outcome {
    let indicator = context.term(0)?;
    let indicator = context.runtime.subjects_for(sym::USER, &indicator, Purpose::Change);
    let functor = indicated_predicate(&indicator)?;
    check_modifiable(context, functor)?;
    context.runtime.store.abolish(functor);
    link::apply_changes(context);
    Ok(Next::Succeed)
}

/// A head on the heap, without its `~`.
#[derive(Clone, Copy)]
pub(super) struct SidedHead {
    pub functor: Functor,
    pub side: Side,
    atom: Cell,
}

pub(super) fn literal(context: &mut Context, head: Cell, purpose: Purpose) -> Checked<SidedHead> {
    let (module, head) = context.strip_module(head, sym::USER)?;
    let (side, (module, mut atom)) = match context.unary(head) {
        Some((sym::TILDE | sym::MINUS, atom)) => {
            (Side::Refutation, context.strip_module(atom, module)?)
        }
        _ => (Side::Proof, (module, head)),
    };
    let written = context.callable(atom)?;
    let functor = context.runtime.predicate_for(module, written, purpose);
    if let Some((_, args)) = context.machine.parts(atom).filter(|_| functor != written) {
        let args = context.machine.arguments(args).to_vec();
        atom = context.machine.compound(functor.name, &args);
    }
    Ok(SidedHead { functor, side, atom })
}

/// Gives the procedure and the atom as the arguments from `first` on; fails with no clauses.
fn give_source(context: &mut Context, literal: SidedHead, first: usize) -> Outcome {
    if context.runtime.store.clause_count(literal.functor, literal.side) == 0 {
        return Ok(Next::Fail);
    }
    let procedure = link::clause_procedure(context, literal.functor, literal.side);
    context.give_int(first, procedure.index() as i64)?;
    context.give(first + 1, literal.atom)
}

/// Reports a private built-in's errors under the name that the program called.
fn on_behalf_of<T>(name: &str, arity: usize, result: Checked<T>) -> Checked<T> {
    result.map_err(|error| error.raised_by(Functor::new(Symbol::new(name), arity)))
}

pub(super) fn readable(context: &mut Context, [head, body]: [Cell; 2]) -> Checked<SidedHead> {
    let literal = literal(context, head, Purpose::Refer)?;
    context.optional(body, Context::callable)?;
    if is_system(context, literal.functor) {
        let indicator = Term::indicator(literal.functor);
        return Err(Error::Permission("access", "private_procedure", indicator).into());
    }
    Ok(literal)
}

fn modifiable(context: &mut Context, head: Cell) -> Checked<SidedHead> {
    let literal = literal(context, head, Purpose::Change)?;
    check_modifiable(context, literal.functor)?;
    Ok(literal)
}

pub(super) fn clause_source(context: &mut Context) -> Outcome {
    let [head, body] = context.args();
    // `clause(_ is _, _)` for no amount stays ISO's error.
    let function = amount_function(context, head);
    let is_amount = |(module, it): (Symbol, Functor)| {
        let meaning = context.runtime.meaning(module, Functor::new(it.name, it.arity + 1));
        meaning.predicate().is_some_and(|it| context.runtime.store.is_amount(it))
    };
    let [head, body] = if function.is_some_and(is_amount) {
        as_stored(context, head, body)?
    } else {
        [head, body]
    };
    let literal = on_behalf_of("clause", 2, readable(context, [head, body]))?;
    link::note_read(context, link::Subject::Predicate(literal.functor));
    context.give(4, body)?;
    give_source(context, literal, 2)
}

/// The module and the function of `Function is Expression`, where that is an amount's head.
fn amount_function(context: &Context, head: Cell) -> Option<(Symbol, Functor)> {
    if context.runtime.store.preset() == Preset::Prolog {
        return None;
    }
    let (module, head) = context.strip_module(head, sym::USER).ok()?;
    let (function, _) = context.binary(head, sym::IS)?;
    Some((module, context.callable(function).ok()?))
}

/// The head and the body as the store keeps them, which differs for an amount's clause.
fn as_stored(context: &mut Context, head: Cell, body: Cell) -> Checked<[Cell; 2]> {
    let Some((module, Functor { name, arity })) = amount_function(context, head) else {
        return Ok([head, body]);
    };
    let variables: Vec<_> = (0..arity as u32 + 2).map(|it| Term::Var(VarId(it))).collect();
    let (arguments, expression, condition) = (&variables[2..], &variables[0], &variables[1]);
    let written = Term::new(sym::IS, [Term::new(name, arguments.to_vec()), expression.clone()]);
    let [stored_head, stored_body] =
        Clause::amount(name, AmountParts { arguments, expression, condition });
    let stored_head = Term::within(module, stored_head);
    // The general clause in both forms, whose shared variables carry the pattern from one to the other.
    let mut shared = Imported::default();
    let [general_head, general_body, stored @ ..] =
        [&written, condition, &stored_head, &stored_body]
            .map(|term| context.machine.import_with(term, &mut shared));
    let (_, head) = context.strip_module(head, module)?;
    context.machine.unify(general_head, head);
    context.machine.unify(general_body, body);
    Ok(stored)
}

/// `retractall(Head is Expression)`, which leaves the rows that pin the amount.
fn retract_amounts(context: &mut Context) -> Outcome {
    let pattern = context.term(0)?;
    let (pattern, _) = context.runtime.head_for(sym::USER, &pattern, Purpose::Change);
    let sides = split_amount(&context.runtime.store, &pattern);
    if let Some(functor) = sides.and_then(|[head, _]| amount_predicate(head)) {
        on_behalf_of("retractall", 1, check_modifiable(context, functor).map_err(Into::into))?;
    }
    let doomed = matching_amounts(&context.runtime.store, context.machine, &pattern);
    doomed.into_iter().flatten().for_each(|id| _ = context.runtime.store.remove(id));
    link::apply_changes(context);
    Ok(Next::Fail)
}

pub(super) fn retract_source(context: &mut Context) -> Outcome {
    let (module, clause) = context.strip_module(context.arg(0), sym::USER)?;
    let parts =
        context.machine.parts(clause).map(|(name, args)| (name, context.machine.arguments(args)));
    let (head, body) = match parts {
        Some((sym::NECK, &[head, body])) => (head, body),
        Some((sym::RULE_ARROW, &[left, body]))
            if has_arrow_rules(context) && context.callable(left).is_ok() =>
        {
            return retract_rule_source(context, module, left, body);
        }
        _ => (clause, Cell::atom(sym::TRUE)),
    };
    let head = context.within(module, head);
    let [head, body] = as_stored(context, head, body)?;
    let literal = on_behalf_of("retract", 1, modifiable(context, head))?;
    context.give(3, body)?;
    give_source(context, literal, 1)
}

/// In place of a body it gives `'$rule'(Guard, Body)`, which only a `=>` rule matches.
fn retract_rule_source(context: &mut Context, module: Symbol, left: Cell, body: Cell) -> Outcome {
    let (head, guard) = context.binary(left, sym::COMMA).unwrap_or((left, Cell::atom(sym::TRUE)));
    let head = context.within(module, head);
    let literal = on_behalf_of("retract", 1, modifiable(context, head))?;
    let parts = context.machine.compound(sym::RULE_PARTS, &[guard, body]);
    context.give(3, parts)?;
    give_source(context, literal, 1)
}

pub(super) fn retractall_source(context: &mut Context) -> Outcome {
    if amount_function(context, context.arg(0)).is_some() {
        return retract_amounts(context);
    }
    let literal = on_behalf_of("retractall", 1, modifiable(context, context.arg(0)))?;
    if !context.runtime.store.is_dynamic(literal.functor) {
        context.runtime.store.make_dynamic(literal.functor);
        link::apply_changes(context);
    }
    // Clauses that were never called need no index to be removed, and there may be no room for one.
    let SidedHead { functor, side, atom } = literal;
    let is_general = |machine: &Machine| {
        machine.parts(atom).is_some_and(|(_, args)| {
            let is_free = |&arg: &Cell| machine.is_var(arg) && machine.attributes(arg).is_none();
            machine.arguments(args).iter().all(is_free)
                && machine.term_variables(atom).len() == args.len()
        })
    };
    if context.runtime.store.clause_count(functor, side) > MANY_CLAUSES
        && is_general(context.machine)
    {
        let procedure = link::clause_procedure(context, functor, side);
        if !context.machine.is_defined(procedure) {
            let store = &mut context.runtime.store;
            let doomed: Vec<_> = store.clauses(functor, side).map(|(id, _)| id).collect();
            doomed.into_iter().for_each(|id| _ = store.remove(id));
            link::apply_changes(context);
        }
    }
    give_source(context, literal, 1)
}

fn tag(context: &Context) -> Checked<ClauseId> {
    Ok(ClauseId(context.integer(context.arg(0))? as u64))
}

pub(super) fn tagged_clause(context: &mut Context) -> Outcome {
    let id = tag(context)?;
    if context.binary(context.arg(2), sym::RULE_PARTS).is_some() {
        let clause = context.runtime.store.clause(id);
        let Some(rule) = clause.as_ref().and_then(Clause::as_single_sided) else {
            return Ok(Next::Fail);
        };
        let parts = Term::new(sym::RULE_PARTS, [rule.guard.clone(), rule.body.clone()]);
        let [_, atom, goal] = context.args();
        let wanted = context.machine.compound(sym::NECK, &[atom, goal]);
        return Ok(context
            .machine
            .unify_term(wanted, &Term::new(sym::NECK, [rule.head, parts]))
            .into());
    }
    let rule = match context.runtime.linker.inspected.entry(id) {
        Entry::Occupied(known) => context.machine.load(known.get()),
        Entry::Vacant(unread) => {
            let Some(clause) = context.runtime.store.clause(id) else { return Ok(Next::Fail) };
            let clause = context.runtime.store.as_written(id, clause);
            let rule = context.machine.import(&Term::new(sym::NECK, clause.plain()));
            unread.insert(context.machine.store(rule)?);
            rule
        }
    };
    let Some((head, body)) = context.binary(rule, sym::NECK) else { return Ok(Next::Fail) };
    let [_, atom, goal] = context.args();
    Ok((context.machine.unify(atom, head) && context.machine.unify(goal, body)).into())
}

pub(super) fn erase_clause(context: &mut Context) -> Outcome {
    context.runtime.store.remove(tag(context)?);
    link::apply_changes(context);
    Ok(Next::Succeed)
}
