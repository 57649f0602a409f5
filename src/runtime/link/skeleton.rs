//! Calling a goal with connectives. It is lowered as a skeleton whose data are parameters, so that
//! calling another of the same shape compiles nothing.

use super::calling::{GoalArguments, Namespace, spells_function, unit_for};
use crate::logic::{Connective, MAX_NESTING};
use crate::machine::{Cell, Exception, Exported, MAX_PROCEDURE_ARITY, Next, View};
use crate::runtime::modules::{self, Meaning};
use crate::runtime::{Context, Outcome};
use crate::store::Side;
use crate::term::{Functor, Term, VarId, sym};

pub(super) fn jump_to_formula(
    context: &mut Context,
    goal: Cell,
    names: Namespace,
    side: Side,
    is_implied: bool,
) -> Outcome {
    let mut skeleton = Skeleton {
        context,
        names,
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
    if let Namespace::Module(module) = names {
        shape = modules::resolve_goal(context.runtime, module, &shape, data.len() as u32);
    }
    let unit = unit_for(context, &shape, data.len(), names.scope(), (side, is_implied, is_prolog));
    context.machine.set_args(&data);
    Ok(Next::Jump(context.procedure(unit)))
}

struct Skeleton<'c, 'a> {
    context: &'c mut Context<'a>,
    names: Namespace,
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
        let (mut spine, outer) = (Vec::new(), self.names);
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
            if let (sym::COLON, &[module, inner]) = (name, &args[..]) {
                let View::Atom(module) = self.context.machine.view(module) else {
                    break Term::new(sym::CALL, [self.datum(goal)?]);
                };
                if outer == Namespace::Library {
                    break Term::new(sym::CALL, [self.datum(goal)?]);
                }
                spine.push((name, vec![Term::Atom(module)]));
                (goal, self.names) =
                    (self.context.machine.resolve(inner), Namespace::Module(module));
                continue;
            }
            // What an expression spells out is a part of the goal, and no datum.
            if spells_function(self.context, name, &args, self.names) {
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
        self.names = outer;
        Ok(spine
            .into_iter()
            .rfold(last, |last, (name, parts)| Term::new(name, parts.into_iter().chain([last]))))
    }

    /// How many of the last arguments are goals.
    fn goal_count(&mut self, functor: Functor) -> usize {
        use Connective::*;
        let has_one_negation = self.context.runtime.store.preset().has_one_negation();
        let is_redefined =
            |module| self.context.runtime.meaning(module, functor) != Meaning::System;
        if self.names.to_resolve(self.context).is_some_and(is_redefined) {
            return 0;
        }
        match self.context.logic().connective(functor, self.names.scope()) {
            None | Some(True | False | Cut | Equal | Differ | Call | Once | Ignore | Forall) => 0,
            Some(And | Or | If | SoftIf) => 2,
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
