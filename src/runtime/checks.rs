//! What may be a clause, a head or a predicate indicator, and which predicates may change.

use crate::logic::Connective;
use crate::machine::{Cell, Error};
use crate::runtime::Context;
use crate::runtime::amounts::{amount_clause, conflict};
use crate::store::spelling::{split_clause, split_indicator, split_literal, unqualified};
use crate::store::{Clause, Origin, Preset, Side, SingleSided, VarNames};
use crate::term::{Fixity, Functor, Provenance, Term, sym};

fn callable(head: &Term) -> Result<Functor, Error> {
    match head {
        Term::Var(_) => Err(Error::Instantiation),
        _ => head.functor().ok_or_else(|| Error::Type("callable", head.clone())),
    }
}

/// The predicate that `Name/Arity` names, with ISO's errors for anything else.
pub fn indicated_predicate(indicator: &Term) -> Result<Functor, Error> {
    match split_indicator(indicator) {
        None if indicator.as_var().is_some() => Err(Error::Instantiation),
        None => Err(Error::Type("predicate_indicator", indicator.clone())),
        Some((Term::Var(_), _, _) | (_, Term::Var(_), _)) => Err(Error::Instantiation),
        Some((Term::Atom(name), culprit @ Term::Int(arity), hidden)) => {
            match usize::try_from(*arity) {
                Ok(arity) if arity <= Cell::MAX_ARITY => Ok(Functor::new(*name, arity + hidden)),
                Ok(_) => Err(Error::Representation("max_arity")),
                Err(_) => Err(Error::Domain("not_less_than_zero", culprit.clone())),
            }
        }
        Some((Term::Atom(_), Term::Big(_), _)) => Err(Error::Representation("max_arity")),
        Some((Term::Atom(_), arity, _)) => Err(Error::Type("integer", arity.clone())),
        Some((name, _, _)) => Err(Error::Type("atom", name.clone())),
    }
}

fn unchangeable(functor: Functor) -> Error {
    Error::Permission("modify", "static_procedure", Term::indicator(functor))
}

/// A program may define any name that ISO does not.
pub fn check_definable(context: &Context, functor: Functor) -> Result<(), Error> {
    if context.runtime.builtins.is_protected(functor) { Err(unchangeable(functor)) } else { Ok(()) }
}

/// Whether `assert` and `retract` may change the predicate.
pub fn check_modifiable(context: &Context, functor: Functor) -> Result<(), Error> {
    match &context.runtime.store {
        store if store.is_dynamic(functor) => Ok(()),
        store if store.is_static(functor) => Err(unchangeable(functor)),
        _ => check_definable(context, functor),
    }
}

/// The clause that a term spells, if the program may have it.
pub fn checked_clause(
    context: &Context,
    term: &Term,
    names: VarNames,
    origin: Origin,
) -> Result<Clause, Error> {
    if let Some(rule) = SingleSided::of(term).filter(|it| is_rule(context, it)) {
        let (guard, body) = (&checked_body(rule.guard)?, &checked_body(rule.body)?);
        let parts = SingleSided { guard, body, ..rule }.stored();
        return checked_parts(context, parts.each_ref(), names, origin, true);
    }
    let (literal, body) = split_clause(term);
    if let Some(clause) = amount_clause(context, [literal, body], &names, origin)? {
        return Ok(clause);
    }
    checked_parts(context, [literal, body], names, origin, false)
}

/// `=>`/2, which a program may have as a predicate of its own.
pub const ARROW: Functor = Functor::new(sym::RULE_ARROW, 2);

/// Whether `Left => Right` is a rule in this program, and not a fact of `=>`/2.
pub fn is_rule(context: &Context, rule: &SingleSided) -> bool {
    has_arrow_rules(context) && may_be_rule(context, rule)
}

/// Whether the program has left `=>` alone, as an operator and as a predicate.
pub fn has_arrow_rules(context: &Context) -> bool {
    context.runtime.operators.is_standard_infix(ARROW.name) && !context.runtime.store.defines(ARROW)
}

/// Whether its head may be defined, and its guard and its body are goals.
pub fn may_be_rule(context: &Context, rule: &SingleSided) -> bool {
    let is_head = |functor: Functor| {
        functor.name != sym::CONS
            && split_literal(&rule.head).0 == Side::Proof
            && !context.runtime.builtins.is_protected(functor)
    };
    rule.head.functor().is_some_and(is_head)
        && [rule.guard, rule.body].into_iter().all(|it| checked_body(it).is_ok())
}

fn checked_parts(
    context: &Context,
    [literal, body]: [&Term; 2],
    names: VarNames,
    origin: Origin,
    is_single_sided: bool,
) -> Result<Clause, Error> {
    let (side, head) = match split_literal(literal) {
        // `~X :- ...` is about no predicate, so it can only define the operator itself.
        (_, Term::Var(_)) => (Side::Proof, unqualified(literal)),
        split => split,
    };
    let functor = callable(head)?;
    let body = checked_body(body)?;
    if !context.runtime.store.defines(functor) {
        if origin == Origin::Asserted {
            check_definable(context, functor)?;
        }
        check_operator(context, &head.renamed(functor.plain().name), functor.plain())?;
        check_definable(context, functor)?;
    } else if let Some(origin) = context.runtime.store.amount_origin(functor) {
        return Err(conflict("clause_and_amount", functor, origin));
    } else if side == Side::Proof
        && context.runtime.store.is_single_sided(functor) != is_single_sided
        && context.runtime.store.clause_count(functor, side) > 0
    {
        return Err(Error::Permission("assert", "procedure", Term::indicator(functor)));
    }
    // `p()` is a head of p/0.
    let head = if functor.arity == 0 { Term::Atom(functor.name) } else { head.clone() };
    Ok(Clause { head, side, body, names, origin, is_amount: false, is_single_sided })
}

/// Refuses a connective as a head, unless the program means it as a predicate of its own.
fn check_operator(context: &Context, head: &Term, functor: Functor) -> Result<(), Error> {
    let (operators, name) = (&context.runtime.operators, functor.name);
    let fixity = if functor.arity == 1 { Fixity::Prefix } else { Fixity::Infix };
    let operator = operators.get(name, fixity);
    let is_word = name.name().starts_with(char::is_alphabetic);
    let is_claimed = operator.is_some_and(|operator| operator.provenance == Provenance::Program)
        || name.name().is_ascii() && context.runtime.store.preset() == Preset::Prolog
        || Connective::gives_way(functor)
        || is_word && (operator.is_none() || head.args().iter().all(|arg| arg.as_var().is_some()));
    match Connective::of(functor) {
        None | Some(Connective::Equal) => Ok(()),
        Some(_) if functor.arity == 0 || is_claimed && !Connective::is_reserved(functor) => Ok(()),
        Some(Connective::Call | Connective::Once) => Ok(()),
        Some(Connective::And) => Err(Error::Domain("conjunction_head", head.clone())),
        Some(_) => Err(Error::Domain("clause_head", head.clone())),
    }
}

pub(super) fn is_control(goal: &Term) -> bool {
    matches!(
        goal.parts(),
        Some((sym::COMMA | sym::SEMICOLON | sym::ARROW | sym::SOFT_ARROW, [_, _]))
    )
}

/// ISO's conversion of a term to a body: a variable goal `G` becomes `call(G)`.
pub(super) fn checked_body(body: &Term) -> Result<Term, Error> {
    if let Term::Atom(_) = body {
        return Ok(body.clone());
    }
    let (mut pending, mut has_variable_goal) = (vec![body], false);
    while let Some(goal) = pending.pop() {
        match goal {
            Term::Var(_) => has_variable_goal = true,
            _ if is_control(goal) => pending.extend(goal.args()),
            Term::Atom(_) | Term::Compound(_) => {}
            _ => return Err(Error::Type("callable", body.clone())),
        }
    }
    let converted = |goal: &Term| match goal {
        Term::Var(_) => Some(Term::new(sym::CALL, [goal.clone()])),
        _ => (!is_control(goal)).then(|| goal.clone()),
    };
    Ok(if has_variable_goal { body.rewrite(converted) } else { body.clone() })
}
