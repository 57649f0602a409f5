//! An amount's clauses as they are written: what may be one, and which ones a pattern picks.

use crate::data::ValueKind;
use crate::machine::{Error, Heap, Imported};
use crate::runtime::checks::{check_definable, checked_body, is_control};
use crate::runtime::messages::Message;
use crate::runtime::{Context, Runtime};
use crate::store::spelling::{split_clause, split_literal, unqualified};
use crate::store::{
    AmountParts, Clause, ClauseId, Input, Origin, Preset, Side, Store, VarNames, World,
};
use crate::term::{Functor, Operation, Term, sym};

/// The two sides of `Head is Expression`, where that is an amount.
pub fn split_amount<'t>(store: &Store, literal: &'t Term) -> Option<[&'t Term; 2]> {
    match unqualified(literal).parts()? {
        (sym::IS, [head, expression]) if store.preset() != Preset::Prolog => {
            Some([unqualified(head), expression])
        }
        _ => None,
    }
}

/// The predicate of the amount with this head.
pub fn amount_predicate(head: &Term) -> Option<Functor> {
    head.functor().map(|function| Functor::new(function.name, function.arity + 1))
}

/// The clause that `Literal :- Condition` spells, if it is meant for an amount's.
pub fn amount_clause(
    context: &Context,
    [literal, condition]: [&Term; 2],
    names: &VarNames,
    origin: Origin,
) -> Result<Option<Clause>, Error> {
    let (store, (side, atom)) = (&context.runtime.store, split_literal(literal));
    let Some([head, expression]) = split_amount(store, atom) else { return Ok(None) };
    if side == Side::Refutation || split_literal(head).0 == Side::Refutation {
        return Err(Error::Domain("amount_side", literal.clone()));
    }
    let functor = amount_predicate(head).ok_or(Error::Domain("amount_head", head.clone()))?;
    let condition = &checked_body(condition)?;
    let mut goals = vec![condition];
    while let Some(goal) = goals.pop() {
        if matches!(goal.shape(), Some(("!", []))) {
            return Err(Error::Domain("amount_condition", goal.clone()));
        }
        goals.extend(goal.args().iter().filter(|_| is_control(goal)));
    }
    check_definable(context, functor)?;
    if !store.is_amount(functor) {
        check_first_clause(store, functor)?;
    }
    let parts = AmountParts { arguments: head.args(), expression, condition };
    let [head, body] = Clause::amount(functor.name, parts);
    Ok(Some(Clause {
        head,
        side,
        body,
        names: names.clone(),
        origin,
        is_amount: true,
        is_single_sided: false,
    }))
}

fn check_first_clause(store: &Store, functor: Functor) -> Result<(), Error> {
    let mut ordinary = Side::BOTH.into_iter().flat_map(|side| store.written_clauses(functor, side));
    if let Some((_, origin)) = store.type_declaration(functor).filter(|it| it.0.input().is_some()) {
        Err(conflict("input_and_amount", functor, origin))
    } else if let Some((_, clause)) = ordinary.next() {
        Err(conflict("clause_and_amount", functor, clause.origin))
    } else if let Some((world, origin)) = store.world_declaration(functor) {
        check_world(functor, world, None, origin)
    } else {
        Ok(())
    }
}

fn cannot_combine(kind: Term, functor: Functor) -> Error {
    let parts = [Term::atom("combine"), kind, Term::indicator(functor)];
    Error::Other(Term::named("permission_error", parts))
}

/// The error of giving a predicate two meanings. The other one stands at `origin`.
pub fn conflict(kind: &str, functor: Functor, origin: Origin) -> Error {
    cannot_combine(Term::named(kind, [Term::string(origin.to_string())]), functor)
}

/// Refuses another world than that of the input, or with none, than that of an amount.
pub fn check_world(
    functor: Functor,
    world: World,
    input: Option<&Input>,
    origin: Origin,
) -> Result<(), Error> {
    let (role, needed) = match input.map(|input| &input.of_type.kind) {
        Some(ValueKind::YesNo) => ("a yes/no input", World::Open),
        Some(_) => ("an input with a value", World::Functional),
        None => ("an amount", World::Functional),
    };
    let details = [world.name(), role, needed.name(), &origin.to_string()].map(Term::string);
    if world == needed {
        Ok(())
    } else {
        Err(cannot_combine(Term::named("world", details), functor))
    }
}

impl Runtime {
    /// The warning for a clause that is about to start an amount with a built-in function's name.
    pub fn hidden_amount(&self, clause: &Clause) -> Option<Message> {
        let predicate = clause.functor();
        let function = Functor::new(predicate.name, clause.as_amount()?.arguments.len());
        Operation::of(function).filter(|it| !it.gives_way() && !self.store.is_amount(predicate))?;
        let text = format!(
            "{function} is a built-in function, so this amount can only be reached as the goal \
             {predicate}"
        );
        Some(Message::warning(text).advise("Give it another name to use it in arithmetic."))
    }
}

/// The clauses that match `Head is Expression`, with any condition unless the pattern has one. None
/// if it is not an amount's.
pub fn matching_amounts(store: &Store, heap: &mut Heap, pattern: &Term) -> Option<Vec<ClauseId>> {
    let (literal, condition) = split_clause(pattern);
    let [head, expression] = split_amount(store, literal)?;
    let has_condition = matches!(unqualified(pattern).parts(), Some((sym::NECK, [_, _])));
    let written = Term::new(sym::IS, [head.clone(), expression.clone()]);
    let clauses = store.rules(amount_predicate(head)?).filter(|(id, clause)| {
        let [head, body] = store.as_written(*id, clause.clone()).written();
        clause.is_amount
            && matches(heap, &written, has_condition.then_some(condition), [&head, &body])
    });
    Some(clauses.map(|(id, _)| id).collect())
}

/// Whether a pattern's head, and its body if it has one, unify with those of a clause.
pub fn matches(heap: &mut Heap, head: &Term, body: Option<&Term>, clause: [&Term; 2]) -> bool {
    heap.on_scratch(|heap| {
        let (mut ours, mut theirs) = (Imported::default(), Imported::default());
        [Some(head), body].into_iter().zip(clause).all(|(wanted, found)| {
            wanted.is_none_or(|wanted| {
                let (a, b) =
                    (heap.import_with(wanted, &mut ours), heap.import_with(found, &mut theirs));
                heap.unify(a, b)
            })
        })
    })
}
