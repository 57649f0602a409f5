//! `call/N`: from a goal on the heap to the procedure that runs it.
//!
//! A goal with connectives is lowered as a skeleton whose data are parameters, so that calling
//! another of the same shape compiles nothing.

use smallvec::SmallVec;

use crate::logic::{Caller, Connective, MAX_NESTING, Scope, assumes_absence, is_arithmetic};
use crate::lower::{GoalUnit, UnitId, counts_solutions};
use crate::machine::{Cell, Error, Exception, Exported, MAX_PROCEDURE_ARITY, Next, ProcId, View};
use crate::runtime::{Context, Outcome};
use crate::store::{Preset, Side, VarNames, library};
use crate::term::{Functor, Symbol, Term, VarId, sym};

type GoalArguments = SmallVec<[Cell; 8]>;

/// A goal's name and arguments, without the wrappers around it.
fn open(
    context: &Context,
    mut goal: Cell,
    extra: &[Cell],
) -> Result<(Symbol, GoalArguments, Scope), Exception> {
    let (machine, mut scope) = (&*context.machine, Scope::Program);
    for _ in 0..MAX_NESTING {
        let (name, args) =
            machine.parts(goal).ok_or_else(|| machine.type_error("callable", goal))?;
        match args.len() {
            2 if name == sym::COLON => goal = machine.argument(args, 1),
            1 if name == sym::LIBRARY => {
                (goal, scope) = (machine.argument(args, 0), Scope::Library)
            }
            count if count + extra.len() > MAX_PROCEDURE_ARITY => {
                return Err(Error::Representation("max_procedure_arity").into());
            }
            _ => {
                return Ok((
                    name,
                    machine.arguments(args).iter().chain(extra).copied().collect(),
                    scope,
                ));
            }
        }
    }
    Err(Error::Resource("nested_connectives").into())
}

/// Calls the goal with these arguments added.
pub fn jump_to_goal(context: &mut Context, goal: Cell, extra: &[Cell]) -> Outcome {
    let (name, args, scope) = open(context, goal, extra)?;
    let functor = Functor::new(name, args.len());
    if name == sym::CLOSURE
        && let Some(unit) = closure_unit(context, &args)
    {
        context.machine.set_args(&args[1..]);
        return Ok(Next::Jump(context.procedure(unit)));
    }
    if scope == Scope::Program && spells_function(context, name, &args) {
        let whole = context.machine.compound(name, &args);
        return jump_to_formula(context, whole, scope, Side::Proof, false);
    }
    let known = context.runtime.linker.callable.get(&(functor, scope)).copied();
    let Some(procedure) = known.or_else(|| resolve(context, functor, scope)) else {
        let whole = context.machine.compound(name, &args);
        return match context.logic().connective(functor, scope) {
            Some(Connective::Call) => {
                let inner = context.machine.resolve(args[0]);
                // As a step of its own, so that a long chain of them takes no stack.
                let (name, args, scope) = open(context, inner, &args[1..])?;
                let mut goal = context.machine.compound(name, &args);
                if scope == Scope::Library {
                    goal = context.machine.compound(sym::LIBRARY, &[goal]);
                }
                context.machine.set_args(&[goal]);
                Ok(Next::Jump(ProcId::CALL))
            }
            _ => jump_to_formula(context, whole, scope, Side::Proof, false),
        };
    };
    context.machine.set_args(&args);
    Ok(Next::Jump(procedure))
}

/// Whether the goal is `is` or a comparison with a function in it that ISO's arithmetic lacks.
fn spells_function(context: &mut Context, name: Symbol, args: &[Cell]) -> bool {
    let machine = &*context.machine;
    let &[left, right] = args else { return false };
    let sides = if name == sym::IS { &[right][..] } else { &[left, right] };
    let has_parts = |&side: &Cell| machine.parts(side).is_some();
    if !sides.iter().any(has_parts) || context.runtime.store.preset() == Preset::Prolog {
        return false;
    }
    if !is_arithmetic(&Term::new(name, [Term::NIL, Term::NIL])) {
        return false;
    }
    // A cyclic term is left for the arithmetic to refuse.
    let sides = machine.export_all(sides).unwrap_or_default();
    sides.iter().any(|side| context.logic().goes_beyond_iso(side))
}

/// Searches for the refutation of `call(G, ...)`.
pub fn refute(context: &mut Context, is_implied: bool) -> Outcome {
    let call = context.machine.parts(context.arg(0)).map(|(_, args)| args).unwrap_or_default();
    let args: GoalArguments = context.machine.arguments(call).iter().copied().collect();
    let Some((&closure, extra)) = args.split_first() else { return Ok(Next::Fail) };
    if is_implied && context.machine.parts(closure).is_none() {
        return Ok(Next::Fail);
    }
    let (name, args, scope) = open(context, closure, extra)?;
    let goal = context.machine.compound(name, &args);
    jump_to_formula(context, goal, scope, Side::Refutation, is_implied)
}

fn closure_unit(context: &mut Context, args: &[Cell]) -> Option<UnitId> {
    let View::Int(number) = context.machine.view(*args.first()?) else { return None };
    let (unit, lowerer) = (UnitId(usize::try_from(number).ok()?), context.lowerer());
    (unit.0 < lowerer.unit_count() && lowerer.arity(unit) + 1 == args.len()).then_some(unit)
}

/// The procedure for a name that is no connective.
fn resolve(context: &mut Context, functor: Functor, scope: Scope) -> Option<ProcId> {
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
    let goal = Term::new(functor.name, (0..functor.arity as u32).map(|var| Term::Var(VarId(var))));
    let counts = scope == Scope::Program && (counts_solutions(&goal) || assumes_absence(&goal));
    let gives_ranges = scope == Scope::Program && lowerer.logic.flow.gives_ranges(functor);
    let unit = if is_leaf || is_system && (is_built_in || counts) || gives_ranges {
        unit_for(context, &goal, functor.arity, scope, (Side::Proof, false, true))
    } else if connective.is_some() {
        return None;
    } else if is_system && library().predicate(functor).is_some() {
        lowerer.library_unit(functor)
    } else {
        lowerer.side(functor, Side::Proof)
    };
    let procedure = context.procedure(unit);
    context.runtime.linker.callable.insert((functor, scope), procedure);
    Some(procedure)
}

/// The goal's variables, numbered from 0, are its parameters.
fn unit_for(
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

fn jump_to_formula(
    context: &mut Context,
    goal: Cell,
    scope: Scope,
    side: Side,
    is_implied: bool,
) -> Outcome {
    let mut skeleton = Skeleton {
        context,
        scope,
        whole: goal,
        is_prolog: side == Side::Proof,
        data: Vec::new(),
        variables: Exported::default(),
        visited: 0,
    };
    let mut shape = skeleton.of(goal, 0)?;
    if !skeleton.is_prolog {
        (skeleton.data, skeleton.visited) = (Vec::new(), 0);
        skeleton.variables = skeleton.context.machine.term_variables(goal).into_iter().collect();
        shape = skeleton.of(goal, 0)?;
    }
    let Skeleton { mut data, variables, is_prolog, .. } = skeleton;
    data.splice(..0, variables);
    let count = data.len();
    if count > MAX_PROCEDURE_ARITY {
        // Too many for registers: they are passed as one term, and taken apart by the goal.
        let parameters =
            Term::new(sym::CURLY, (0..count as u32).map(|var| Term::Var(VarId(var + 1))));
        let unpack = Term::new(sym::EQUALS, [Term::Var(VarId(0)), parameters]);
        shape =
            Term::new(sym::COMMA, [unpack, shape.substitute(|var| Term::Var(VarId(var.0 + 1)))]);
        data = vec![context.machine.compound(sym::CURLY, &data)];
    }
    let unit = unit_for(context, &shape, data.len(), scope, (side, is_implied, is_prolog));
    context.machine.set_args(&data);
    Ok(Next::Jump(context.procedure(unit)))
}

struct Skeleton<'c, 'a> {
    context: &'c mut Context<'a>,
    scope: Scope,
    whole: Cell,
    /// Whether it has only Prolog's control constructs, to which the data make no difference.
    /// Otherwise only ground data become parameters, numbered after `variables`.
    is_prolog: bool,
    data: Vec<Cell>,
    variables: Exported,
    visited: usize,
}

/// Beyond this many goals, the data stay in the skeleton.
const MAX_ABSTRACTED: usize = 2000;

impl Skeleton<'_, '_> {
    fn of(&mut self, mut goal: Cell, depth: usize) -> Result<Term, Exception> {
        let mut spine = Vec::new();
        let last = loop {
            self.visited += 1;
            if self.visited == MAX_ABSTRACTED || depth > MAX_NESTING {
                self.is_prolog = false;
            }
            if self.visited >= MAX_ABSTRACTED || depth > MAX_NESTING {
                break self.context.machine.export_with(goal, &mut self.variables)?;
            }
            let Some((name, args)) = self.context.machine.parts(goal) else {
                if !self.context.machine.is_var(goal) {
                    return Err(self.context.machine.type_error("callable", self.whole));
                }
                break Term::new(sym::CALL, [self.datum(goal)?]);
            };
            let args: GoalArguments =
                self.context.machine.arguments(args).iter().copied().collect();
            // What an expression spells out is a part of the goal, and no datum.
            if self.scope == Scope::Program && spells_function(self.context, name, &args) {
                self.is_prolog = false;
                break self.context.machine.export_with(goal, &mut self.variables)?;
            }
            let goals = self.goal_count(Functor::new(name, args.len()));
            let (data, goals) = args.split_at(args.len() - goals);
            let mut parts = data.iter().map(|&it| self.datum(it)).collect::<Result<Vec<_>, _>>()?;
            let Some((&last, others)) = goals.split_last() else { break Term::new(name, parts) };
            for &other in others {
                parts.push(self.of(other, depth + 1)?);
            }
            spine.push((name, parts));
            goal = last;
        };
        Ok(spine
            .into_iter()
            .rfold(last, |last, (name, parts)| Term::new(name, parts.into_iter().chain([last]))))
    }

    /// How many of the last arguments are goals.
    fn goal_count(&mut self, functor: Functor) -> usize {
        use Connective::*;
        let has_one_negation = self.context.runtime.store.preset().has_one_negation();
        match self.context.logic().connective(functor, self.scope) {
            None | Some(True | False | Cut | Equal | Differ | Call | Once | Ignore | Forall) => 0,
            Some(And | Or | If | SoftIf) => 2,
            Some(Qualified) => 1,
            Some(Unary(crate::logic::Unary::Fails)) if !has_one_negation => functor.arity,
            Some(other) => {
                self.is_prolog = false;
                if matches!(other, Quantifier(_)) { 1 } else { functor.arity }
            }
        }
    }

    fn datum(&mut self, cell: Cell) -> Result<Term, Exception> {
        if !self.is_prolog && !self.context.machine.is_ground(cell) {
            return self.context.machine.export_with(cell, &mut self.variables);
        }
        self.data.push(cell);
        Ok(Term::Var(VarId((self.variables.len() + self.data.len() - 1) as u32)))
    }
}
