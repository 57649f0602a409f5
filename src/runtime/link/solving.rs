//! Running a goal from Rust, for a directive or a built-in.

use super::apply_changes;
use crate::logic::{Caller, Constants, Scope, Scoped, constants_of};
use crate::lower::GoalUnit;
use crate::machine::{Exception, ProcId};
use crate::runtime::{Context, Runtime, amounts, modules};
use crate::store::{Side, VarNames};
use crate::term::{Functor, Symbol, Term, VarId, WriteOptions, sym, variable_letters, write};

pub fn library_procedure(context: &mut Context, name: &str, arity: usize) -> ProcId {
    let unit = context.lowerer().library_unit(Functor::new(Symbol::new(name), arity));
    context.procedure(unit)
}

/// A goal as a formula, with the rules made ready for any range that it passes them.
pub fn admitted(context: &mut Context, goal: &Term, caller: Caller) -> Scoped {
    let (Caller::Query(pinned) | Caller::Program(pinned)) = caller else {
        return context.logic().scope(goal, Scope::Program, caller);
    };
    let next_var = pinned.iter().map(|var| var.0 + 1).max().unwrap_or(0);
    let goal = &modules::resolve_goal(context.runtime, sym::USER, goal, next_var);
    let Scoped { formula, next_var } =
        context.logic().scope_as_written(goal, Scope::Program, caller);
    if context.logic().admit(&formula, caller) {
        super::lower_again(context);
    }
    Scoped { formula: context.logic().wary(formula, caller), next_var }
}

pub fn solve_once(context: &mut Context, goal: &Term) -> Result<bool, Exception> {
    Ok(first_solution(context, &Term::NIL, goal)?.is_some())
}

/// `template` as the goal's first proof binds it.
pub fn first_solution(
    context: &mut Context,
    template: &Term,
    goal: &Term,
) -> Result<Option<Term>, Exception> {
    let closure = closure_of(context, template, goal);
    let unused = Term::Var(VarId(template.var_limit()));
    library_solution(context, "answer", &[closure, template.clone(), unused], 1)
}

/// A goal that runs `goal` in the search that follows. Of its variables it has those of `shared`.
pub fn closure_of(context: &mut Context, shared: &Term, goal: &Term) -> Term {
    apply_changes(context);
    amounts::begin_query(context);
    let parameters = shared.variables();
    let scoped = admitted(context, goal, Caller::Program(&parameters));
    super::watch_blanks(context, &scoped.formula);
    if context.machine.is_at_rest() {
        let mut constants = Constants::default();
        constants_of(&scoped.formula, &mut constants);
        super::set_query_constants(context, constants);
    }
    let args: Vec<_> = parameters.iter().copied().map(Term::Var).collect();
    let unit = GoalUnit {
        scoped,
        parameters,
        side: Side::Proof,
        scope: Scope::Program,
        is_implied: false,
        is_abstract: false,
    };
    context.lowerer().goal_unit(unit, &VarNames::default()).closure(args)
}

/// One argument of a predicate of the library, as its first proof binds it.
pub fn library_solution(
    context: &mut Context,
    name: &str,
    args: &[Term],
    wanted: usize,
) -> Result<Option<Term>, Exception> {
    let procedure = library_procedure(context, name, args.len());
    let query = context.machine.open(procedure, args, context.runtime.limits.starting_now());
    let found = context.machine.next(&query, context.runtime).and_then(|is_proved| {
        let result = || context.machine.export(context.machine.query_arg(&query, wanted));
        is_proved.then(result).transpose()
    });
    context.machine.close(query, context.runtime);
    super::warn_of_repeats(context);
    found
}

/// Why a search that ended with a limit, or with `Exception::Undecided`, could not tell.
pub fn undecided_reason(runtime: &Runtime, exception: &Exception) -> String {
    let show = |term: &Term, names: &[Option<Symbol>]| {
        let name = |var| names.get(var as usize).copied().flatten().or(Some(sym::UNDERSCORE));
        let variable_names: Vec<_> = (0..term.var_limit()).map(name).collect();
        let options = WriteOptions {
            variable_names: &variable_names,
            max_depth: Some(10),
            numbervars: true,
            ..WriteOptions::READABLE
        };
        write(term, &runtime.operators.for_showing(term), &runtime.write_options(options))
    };
    let Exception::Undecided(reason) = exception else {
        return match (exception, runtime.limits.steps, runtime.limits.time) {
            (Exception::StepLimit, Some(steps), _) => {
                format!("the search reached the limit of {steps} steps")
            }
            (Exception::TimeLimit, _, Some(time)) => {
                format!("the search reached the time limit of {} s", time.as_secs_f64())
            }
            _ => "the search reached a limit".to_owned(),
        };
    };
    match reason.shape() {
        Some(("infinite", [goal, variable, named])) => {
            let mut names = vec![None; reason.var_limit() as usize];
            for pair in named.list_items().unwrap_or_default() {
                if let [Term::Atom(name), Term::Var(var)] = pair.args() {
                    names[var.index()] = Some(*name);
                }
            }
            if let Some(var) = variable.as_var() {
                names[var.index()].get_or_insert(Symbol::new("X"));
            }
            let is_universal =
                matches!(goal.shape(), Some(("all", [bound, _])) if bound != variable);
            let (goal, variable) = (show(goal, &names), show(variable, &names));
            let hint = match is_universal {
                true => {
                    format!("; if it may differ in each case, write some({variable}, ...) inside")
                }
                false => String::new(),
            };
            format!(
                "nothing binds {variable} in {goal}, and it would range over infinitely many terms or numbers{hint}"
            )
        }
        Some(("open_constraints", [goals])) => {
            let letter = |var| Some(Symbol::new(&variable_letters(u64::from(var))));
            let names: Vec<_> = (0..goals.var_limit()).map(letter).collect();
            format!("infinitely many integers are left to try for {}", show(goals, &names))
        }
        Some(("open_attribute", [module])) => {
            format!(
                "a variable still has an attribute of {}, which may have no solution",
                show(module, &[])
            )
        }
        Some(("constrained_answer", [goal])) => {
            format!(
                "a goal still waits on the answer {}, which a table cannot hold",
                show(goal, &[])
            )
        }
        Some(("undefined_best_answer", [])) => {
            "a table with modes has an undefined answer, so it cannot tell which to keep".to_owned()
        }
        Some(("negated_best_answer", [])) => {
            "a table with modes depends on a negation that depends on it in turn".to_owned()
        }
        _ => "a condition or a findall needs all the answers of a table that depends on it in turn"
            .to_owned(),
    }
}
