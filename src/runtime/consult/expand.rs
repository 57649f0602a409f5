//! What a term becomes before it is stored: the program's expansion hooks, and grammar translation.

use std::sync::LazyLock;

use crate::machine::{Checked, Error};
use crate::runtime::{Context, Runtime, link};
use crate::store::{Grammar, GrammarError, Side, VarNames};
use crate::term::{Functor, Symbol, Term, VarId, sym};

static HOOKS: LazyLock<[Functor; 2]> = LazyLock::new(|| {
    ["term_expansion", "goal_expansion"].map(|name| Functor::new(Symbol::new(name), 2))
});

/// The modules that have this hook for the one being read, from the innermost out.
pub fn modules_with(runtime: &Runtime, hook: Functor) -> impl Iterator<Item = Symbol> {
    let has_clauses = |it| runtime.store.clause_count(it, Side::Proof) > 0;
    runtime.seen_from(runtime.source_module()).filter(move |&module| {
        has_clauses(hook.in_module(module))
            || runtime.store.imported(module, hook).is_some_and(has_clauses)
    })
}

pub(super) fn is_customised(context: &Context) -> bool {
    HOOKS.iter().any(|&hook| modules_with(context.runtime, hook).next().is_some())
}

/// Whether this is the directive of `library(record)`, which brings its operator.
fn declares_records(runtime: &Runtime, term: &Term) -> bool {
    let Some(record) = super::load::directive_in(term).and_then(Term::functor) else {
        return false;
    };
    (record.name.name(), record.arity) == ("record", 1)
        && runtime.operators.prefix(record.name).is_some()
        && !runtime.store.defines(record)
        && !runtime.store.defines(record.in_module(runtime.source_module()))
}

/// The terms that the program's hooks, or the library's, put in place of this one, if any applies.
pub(super) fn custom(
    context: &mut Context,
    term: &Term,
    names: &VarNames,
    has_dots: bool,
) -> Checked<Option<(Vec<Term>, VarNames)>> {
    let expander = if declares_records(context.runtime, term) {
        "expand_records"
    } else if has_dots {
        "expand_with_dicts"
    } else if is_customised(context) {
        "expand_by_hooks"
    } else {
        return Ok(None);
    };
    by_expander(context, expander, term, names)
}

/// A goal with `Dict.key` in it, made into one that expands itself when it is called.
pub fn dotted_goal(goal: Term, names: &mut Vec<Option<Symbol>>) -> Term {
    let expanded = Term::Var(VarId(names.len() as u32));
    names.push(None);
    let expand = Term::named("expand_dict_calls", [goal, expanded.clone()]);
    Term::new(sym::COMMA, [expand, Term::named("call", [expanded])])
}

/// The expansion of a [`dotted_goal`], whose side effects the solver can then see before it runs.
pub fn undotted_goal(
    context: &mut Context,
    goal: &Term,
    names: &VarNames,
) -> Option<(Term, VarNames)> {
    let (",", [expand, call]) = goal.shape()? else { return None };
    let ("expand_dict_calls", [dotted, result]) = expand.shape()? else { return None };
    if call.shape()? != ("call", std::slice::from_ref(result))
        || names.get(result.as_var()?).is_some()
    {
        return None;
    }
    // After an error the goal is run as it stands, and raises it again.
    let (mut goals, names) = by_expander(context, "expand_query_dots", dotted, names).ok()??;
    Some((goals.pop()?, names))
}

fn by_expander(
    context: &mut Context,
    expander: &str,
    term: &Term,
    names: &VarNames,
) -> Checked<Option<(Vec<Term>, VarNames)>> {
    link::apply_changes(context);
    let written = (0..term.var_limit()).map(VarId);
    let result = [Term::list(written.clone().map(Term::Var)), Term::Var(VarId(term.var_limit()))];
    let args = [term.clone(), Term::new(sym::MINUS, result)];
    let Some(found) = link::library_solution(context, expander, &args, 1)? else {
        return Ok(None);
    };
    let [variables, terms] = [0, 1].map(|at| found.args()[at].list_items().unwrap_or_default());
    let mut renamed = vec![None; found.var_limit() as usize];
    for (old, new) in written.zip(variables) {
        new.as_var().inspect(|new| renamed[new.index()] = names.get(old));
    }
    Ok(Some((terms.into_iter().cloned().collect(), renamed[..].into())))
}

pub fn iso_error(error: GrammarError) -> Error {
    match error {
        GrammarError::Unbound => Error::Instantiation,
        GrammarError::NotCallable(culprit) => Error::Type("callable", culprit),
        GrammarError::NotAList(culprit) => Error::Type("list", culprit),
    }
}

/// The clause for a grammar rule; none for any other term.
pub fn grammar_rule(term: &Term) -> Result<Option<Term>, Error> {
    match term.shape() {
        Some(("-->", [head, body])) => {
            Grammar::beside(term).rule(head, body).map(Some).map_err(iso_error)
        }
        _ => Ok(None),
    }
}
