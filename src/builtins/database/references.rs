//! References to clauses. A reference is `'$clause'(Id)`, and no two clauses ever share an id.

use super::update::{literal, readable};
use crate::machine::{Cell, Checked, Next, View};
use crate::runtime::checks::check_modifiable;
use crate::runtime::link::{self, Subject};
use crate::runtime::modules::Purpose;
use crate::runtime::{Context, Outcome};
use crate::store::{Clause, ClauseId, Origin};
use crate::term::{Symbol, Term, VarId, sym};

pub(super) fn reference(id: ClauseId) -> Term {
    Term::new(sym::CLAUSE_REFERENCE, [Term::Int(id.0 as i64)])
}

/// The clause that a term refers to, if it is a reference to one.
pub(in crate::builtins) fn referred(context: &Context, cell: Cell) -> Option<ClauseId> {
    let (sym::CLAUSE_REFERENCE, id) = context.unary(cell)? else { return None };
    let View::Int(id @ 0..) = context.machine.view(id) else { return None };
    Some(ClauseId(id as u64))
}

/// The clause of an argument that must be a reference; none if it has been erased.
fn clause_at(context: &mut Context, index: usize) -> Checked<Option<(ClauseId, Clause)>> {
    let cell = context.arg(index);
    let id = referred(context, cell);
    let id = id.ok_or_else(|| context.machine.type_error("db_reference", cell))?;
    let Some(clause) = context.runtime.store.clause(id) else { return Ok(None) };
    let clause = context.runtime.store.as_written(id, clause);
    link::note_read(context, Subject::Predicate(clause.functor()));
    Ok(Some((id, clause)))
}

pub(in crate::builtins) fn erase(context: &mut Context) -> Outcome {
    let Some((id, clause)) = clause_at(context, 0)? else { return Ok(Next::Fail) };
    check_modifiable(context, clause.functor())?;
    context.runtime.store.remove(id);
    link::apply_changes(context);
    Ok(Next::Succeed)
}

/// The clause's module, and the clause as that module has it.
fn at_home(clause: Clause) -> (Symbol, Clause) {
    let (module, name) = clause.functor().name.split();
    (module, Clause { head: clause.head.renamed(name), ..clause })
}

/// `Head :- Body`, with `true` for the body of a fact, or the `=>` rule.
pub(in crate::builtins) fn instance(context: &mut Context) -> Outcome {
    let Some((_, clause)) = clause_at(context, 0)? else { return Ok(Next::Fail) };
    context.give_term(1, &at_home(clause).1.to_rule())
}

pub(super) fn referred_clause(context: &mut Context) -> Outcome {
    let Some((_, clause)) = clause_at(context, 0)? else { return Ok(Next::Fail) };
    let (module, clause) = at_home(clause);
    let [head, body] = if clause.is_single_sided { clause.plain() } else { clause.written() };
    let parts = [Term::qualified(module, head), body, clause.to_term()];
    context.give_term(1, &Term::list(parts))
}

pub(super) fn nth_clause(context: &mut Context) -> Outcome {
    let [head, number, wanted] = context.args();
    let number = context.optional(number, Context::integer)?;
    if !context.machine.is_var(wanted) {
        let Some((id, clause)) = clause_at(context, 2)? else { return Ok(Next::Fail) };
        let (functor, side) = (clause.functor(), clause.side);
        let place = context.runtime.store.clauses(functor, side).position(|it| it.0 == id);
        let (home, name) = functor.name.split();
        let general =
            side.literal(Term::new(name, (0..functor.arity as u32).map(VarId).map(Term::Var)));
        let (module, plain) = context.strip_module(head, sym::USER)?;
        let general = if module == home { general } else { Term::qualified(home, general) };
        let fits = match literal(context, head, Purpose::Refer) {
            Ok(given) => (given.functor, given.side) == (functor, side),
            Err(_) => context.machine.unify_term(plain, &general),
        };
        return match place.filter(|_| fits) {
            Some(place) => context.give_int(1, place as i64 + 1),
            None => Ok(Next::Fail),
        };
    }
    let given = readable(context, [head, Cell::NIL])?;
    link::note_read(context, Subject::Predicate(given.functor));
    let mut all = context.runtime.store.clauses(given.functor, given.side).map(|it| it.0).zip(1..);
    let found: Vec<(ClauseId, i64)> = match number {
        Some(number) => all.find(|it| it.1 == number).into_iter().collect(),
        None => all.collect(),
    };
    Ok(Next::each(found, |machine, (id, place)| {
        let [number, wanted] = [1, 2].map(|index| machine.arg(index));
        Ok(machine.unify_term(number, &Term::Int(place))
            && machine.unify_term(wanted, &reference(id)))
    }))
}

pub(super) fn clause_property(context: &mut Context) -> Outcome {
    let mut properties = match clause_at(context, 0)? {
        Some((_, clause)) => properties(&clause),
        None => vec![Term::atom("erased")],
    };
    if let Some(wanted) = context.optional(context.arg(1), Context::callable)? {
        properties.retain(|it| it.functor() == Some(wanted));
    }
    Ok(Next::each(properties, |machine, property| {
        let wanted = machine.arg(1);
        Ok(machine.unify_term(wanted, &property))
    }))
}

fn properties(clause: &Clause) -> Vec<Term> {
    let mut found = Vec::new();
    if let Origin::File { file, line } = clause.origin {
        found.push(Term::named("line_count", [Term::Int(line.into())]));
        found.extend(["file", "source"].map(|it| Term::named(it, [Term::Atom(file)])));
    }
    found.extend(clause.is_fact().then(|| Term::atom("fact")));
    let (module, indicator) =
        (Term::Atom(clause.functor().module()), Term::indicator(clause.functor().plain()));
    found.push(Term::named("predicate", [Term::new(sym::COLON, [module.clone(), indicator])]));
    found.push(Term::named("module", [module]));
    found
}
