//! `call/N`: from a goal on the heap to the procedure that runs it.

use smallvec::SmallVec;

use super::skeleton::jump_to_formula;
use crate::logic::{Caller, Connective, MAX_NESTING, Scope, assumes_absence, is_arithmetic};
use crate::lower::{GoalUnit, UnitId, counts_solutions};
use crate::machine::{Cell, Error, Exception, MAX_PROCEDURE_ARITY, Next, ProcId, View};
use crate::runtime::modules;
use crate::runtime::{Context, Outcome};
use crate::store::{MetaArg, Preset, Side, VarNames, library};
use crate::term::{Functor, Symbol, Term, VarId, sym};

pub(super) type GoalArguments = SmallVec<[Cell; 8]>;

/// Whose names a goal uses.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Namespace {
    Module(Symbol),
    /// The program's, in a goal that is resolved already.
    Resolved,
    Library,
}

#[derive(Clone, Copy)]
pub(super) struct Callable {
    procedure: ProcId,
    /// The program's meta-predicate that it is, whose arguments get the caller's module.
    meta: Option<Functor>,
}

impl Namespace {
    const USER: Self = Self::Module(sym::USER);

    pub fn scope(self) -> Scope {
        if self == Self::Library { Scope::Library } else { Scope::Program }
    }

    /// The module, unless every name in it means what it does in the flat program.
    pub fn to_resolve(self, context: &Context) -> Option<Symbol> {
        let Self::Module(module) = self else { return None };
        (module != sym::USER || context.runtime.resolution.is_active()).then_some(module)
    }
}

/// A goal's name and arguments, without the wrappers around it.
fn open(
    context: &Context,
    mut goal: Cell,
    extra: &[Cell],
    mut names: Namespace,
) -> Result<(Symbol, GoalArguments, Namespace), Exception> {
    let machine = &*context.machine;
    for _ in 0..MAX_NESTING {
        let (name, args) =
            machine.parts(goal).ok_or_else(|| machine.type_error("callable", goal))?;
        match args.len() {
            2 if name == sym::COLON => {
                let module;
                (module, goal) = context.strip_module(goal, sym::USER)?;
                names = Namespace::Module(module);
            }
            1 if name == sym::LIBRARY => {
                (goal, names) = (machine.argument(args, 0), Namespace::Library)
            }
            count if count + extra.len() > MAX_PROCEDURE_ARITY => {
                return Err(Error::Representation("max_procedure_arity").into());
            }
            _ => {
                return Ok((
                    name,
                    machine.arguments(args).iter().chain(extra).copied().collect(),
                    names,
                ));
            }
        }
    }
    Err(Error::Resource("nested_connectives").into())
}

/// Calls the goal with these arguments added.
pub fn jump_to_goal(context: &mut Context, goal: Cell, extra: &[Cell]) -> Outcome {
    let (name, mut args, names) = open(context, goal, extra, Namespace::USER)?;
    let functor = Functor::new(name, args.len());
    if name == sym::CLOSURE
        && let Some(unit) = closure_unit(context, &args)
    {
        context.machine.set_args(&args[1..]);
        return Ok(Next::Jump(context.procedure(unit)));
    }
    if spells_function(context, name, &args, names) {
        let whole = context.machine.compound(name, &args);
        return jump_to_formula(context, whole, names, Side::Proof, false);
    }
    let known = context.runtime.linker.callable.get(&(functor, names)).copied();
    let Some(callable) = known.or_else(|| resolve(context, functor, names)) else {
        let whole = context.machine.compound(name, &args);
        return match Connective::of(functor) {
            Some(Connective::Call) => {
                let inner = context.machine.resolve(args[0]);
                let outer = if names == Namespace::Library { Namespace::USER } else { names };
                // As a step of its own, so that a long chain of them takes no stack.
                let (name, args, names) = open(context, inner, &args[1..], outer)?;
                let goal = context.machine.compound(name, &args);
                let goal = match names {
                    Namespace::Library => context.machine.compound(sym::LIBRARY, &[goal]),
                    Namespace::Module(module) => context.within(module, goal),
                    Namespace::Resolved => goal,
                };
                context.machine.set_args(&[goal]);
                Ok(Next::Jump(ProcId::CALL))
            }
            _ => jump_to_formula(context, whole, names, Side::Proof, false),
        };
    };
    if let (Some(predicate), Namespace::Module(module)) = (callable.meta, names) {
        qualify_arguments(context, module, predicate, &mut args);
    }
    context.machine.set_args(&args);
    Ok(Next::Jump(callable.procedure))
}

/// Puts exactly one `Module:` before each argument that a meta-predicate declares.
fn qualify_arguments(context: &mut Context, caller: Symbol, predicate: Functor, args: &mut [Cell]) {
    let kinds = context.runtime.qualified_arguments(caller, predicate).unwrap_or_default();
    for (arg, _) in args.iter_mut().zip(kinds).filter(|(_, kind)| *kind != MetaArg::Data) {
        if let Ok((module, inner)) = context.strip_module(*arg, caller) {
            *arg = context.machine.compound(sym::COLON, &[Cell::atom(module), inner]);
        }
    }
}

/// Whether the goal is `is` or a comparison with a function in it that ISO's arithmetic lacks.
pub(super) fn spells_function(
    context: &mut Context,
    name: Symbol,
    args: &[Cell],
    names: Namespace,
) -> bool {
    let machine = &*context.machine;
    let &[left, right] = args else { return false };
    let sides = if name == sym::IS { &[right][..] } else { &[left, right] };
    let has_parts = |&side: &Cell| machine.parts(side).is_some();
    if !sides.iter().any(has_parts) || names == Namespace::Library {
        return false;
    }
    let store = &context.runtime.store;
    let has_amounts = store.preset() != Preset::Prolog;
    if !has_amounts && !store.modules().has_functions() {
        return false;
    }
    if !is_arithmetic(&Term::new(name, [Term::NIL, Term::NIL])) {
        return false;
    }
    // A cyclic term is left for the arithmetic to refuse.
    let sides = machine.export_all(sides).unwrap_or_default();
    let is_own = |module| {
        let is = |side: &Term| Term::new(sym::IS, [Term::NIL, side.clone()]);
        sides.iter().any(|side| context.runtime.has_own_function(module, &is(side)))
    };
    names.to_resolve(context).is_some_and(is_own)
        || has_amounts && sides.iter().any(|side| context.logic().goes_beyond_iso(side))
}

/// Searches for the refutation of `call(G, ...)`.
pub fn refute(context: &mut Context, is_implied: bool) -> Outcome {
    let call = context.machine.parts(context.arg(0)).map(|(_, args)| args).unwrap_or_default();
    let args: GoalArguments = context.machine.arguments(call).iter().copied().collect();
    let Some((&closure, extra)) = args.split_first() else { return Ok(Next::Fail) };
    if is_implied && context.machine.parts(closure).is_none() {
        return Ok(Next::Fail);
    }
    let (mut name, mut args, mut names) = open(context, closure, extra, Namespace::USER)?;
    if let Some(module) = names.to_resolve(context) {
        let meaning = context.runtime.meaning(module, Functor::new(name, args.len()));
        if let Some(predicate) = context.runtime.taken(module, meaning) {
            qualify_arguments(context, module, predicate, &mut args);
            (name, names) = (predicate.name, Namespace::Resolved);
        }
    }
    let goal = context.machine.compound(name, &args);
    jump_to_formula(context, goal, names, Side::Refutation, is_implied)
}

fn closure_unit(context: &mut Context, args: &[Cell]) -> Option<UnitId> {
    let View::Int(number) = context.machine.view(*args.first()?) else { return None };
    let (unit, lowerer) = (UnitId(usize::try_from(number).ok()?), context.lowerer());
    (unit.0 < lowerer.unit_count() && lowerer.arity(unit) + 1 == args.len()).then_some(unit)
}

fn general_goal(functor: Functor) -> Term {
    Term::new(functor.name, (0..functor.arity as u32).map(|var| Term::Var(VarId(var))))
}

/// What to call for a name that is no connective.
fn resolve(context: &mut Context, functor: Functor, names: Namespace) -> Option<Callable> {
    let (unit, meta) = match names.to_resolve(context) {
        None => (flat_unit(context, functor, names.scope())?, None),
        Some(module) => unit_in_module(context, functor, module)?,
    };
    let callable = Callable { procedure: context.procedure(unit), meta };
    context.runtime.linker.callable.insert((functor, names), callable);
    Some(callable)
}

fn unit_in_module(
    context: &mut Context,
    functor: Functor,
    module: Symbol,
) -> Option<(UnitId, Option<Functor>)> {
    let meaning = context.runtime.meaning(module, functor);
    if let Some(predicate) = context.runtime.taken(module, meaning) {
        let is_meta = functor.module() == sym::USER
            && context.runtime.qualified_arguments(module, predicate).is_some();
        return Some((
            flat_unit(context, predicate, Scope::Program)?,
            is_meta.then_some(predicate),
        ));
    }
    let goal = general_goal(functor);
    let resolved = modules::resolve_goal(context.runtime, module, &goal, 0);
    if resolved == goal {
        return Some((flat_unit(context, functor, Scope::Program)?, None));
    }
    // Which goals a connective joins is seen only in the call itself.
    let joins_goals = !context.runtime.builtins.provides(functor)
        || Connective::of(functor).is_some_and(|it| it != Connective::Differ);
    let kind = (Side::Proof, false, true);
    (!joins_goals)
        .then(|| (unit_for(context, &resolved, functor.arity, Scope::Program, kind), None))
}

fn flat_unit(context: &mut Context, functor: Functor, scope: Scope) -> Option<UnitId> {
    let is_built_in = context.runtime.builtins.find(functor).is_some();
    let mut lowerer = context.lowerer();
    let connective = lowerer.logic.connective(functor, scope);
    let is_leaf = matches!(
        connective,
        Some(
            Connective::True
                | Connective::False
                | Connective::Cut
                | Connective::Equal
                | Connective::Differ
        )
    );
    let is_system = connective.is_none() && lowerer.logic.is_system(functor, scope);
    let goal = general_goal(functor);
    let counts = scope == Scope::Program && (counts_solutions(&goal) || assumes_absence(&goal));
    let gives_ranges = scope == Scope::Program && lowerer.logic.flow.gives_ranges(functor);
    Some(if is_leaf || is_system && (is_built_in || counts) || gives_ranges {
        unit_for(context, &goal, functor.arity, scope, (Side::Proof, false, true))
    } else if connective.is_some() {
        return None;
    } else if is_system && library().predicate(functor).is_some() {
        lowerer.library_unit(functor)
    } else {
        lowerer.side(functor, Side::Proof)
    })
}

/// The goal's variables, numbered from 0, are its parameters.
pub(super) fn unit_for(
    context: &mut Context,
    goal: &Term,
    count: usize,
    scope: Scope,
    (side, is_implied, is_abstract): (Side, bool, bool),
) -> UnitId {
    let parameters: Vec<_> = (0..count as u32).map(VarId).collect();
    let mut lowerer = context.lowerer();
    let scoped = lowerer.logic.scope(goal, scope, Caller::Program(&parameters));
    lowerer.goal_unit(
        GoalUnit { scoped, parameters, side, scope, is_implied, is_abstract },
        &VarNames::default(),
    )
}
