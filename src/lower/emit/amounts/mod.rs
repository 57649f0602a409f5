//! The goals for amounts and inputs. What they call by name is in `stdlib/system/amounts.pl` and
//! in `builtins/amounts/`.
//!
//! A known number is itself, and a range is a term that stands for it. Each operation tests for
//! numbers and then runs as ISO's arithmetic does, so a program with no blanks pays for little else.

mod blanks;
mod expressions;
mod functions;
mod inputs;
mod members;
mod relations;
mod unrefuted;

pub(super) use blanks::Stance;

use super::{Body, Emitter, and, either, terms};
use crate::logic::{Formula, Passing, VarSet};
use crate::lower::helpers::Helper;
use crate::term::{Goal, Term, VarId};

impl Emitter<'_, '_> {
    fn unify(&mut self, a: &Term, b: &Term) -> Body {
        self.system("=", [a.clone(), b.clone()])
    }

    fn is_atom_named(&mut self, term: &Term, name: &str) -> Body {
        self.system("==", [term.clone(), Term::atom(name)])
    }

    /// The goals with `is_implied` set as given.
    fn implied<T>(&mut self, is_implied: bool, emit: impl FnOnce(&mut Self) -> T) -> T {
        let outer =
            (std::mem::replace(&mut self.is_implied, is_implied), std::mem::take(&mut self.defers));
        let result = emit(self);
        (self.is_implied, self.defers) = outer;
        result
    }

    /// A piece that binds one more argument to a result, and the closure that lacks only that.
    fn computation(
        &mut self,
        inputs: &VarSet,
        body: impl FnOnce(&mut Self, &Term) -> Body,
    ) -> (Closure, Term) {
        let result = self.fresh_var();
        let parameters: VarSet = inputs.iter().copied().chain([result]).collect();
        let unit = self.piece(&parameters, Helper::Amount, |it, _| body(it, &Term::Var(result)));
        (Closure { unit, args: terms(inputs) }, unit.closure(terms(inputs)))
    }

    /// Gives each of these variables that is unbound the keys of its table, if it has one.
    pub(super) fn over_keys<'v>(
        &mut self,
        variables: impl IntoIterator<Item = &'v VarId>,
        within: &Formula,
    ) -> Body {
        let mut goals = Vec::new();
        for (var, places) in self.with_places(variables, within) {
            let is_bound = self.system("nonvar", [var.clone()]);
            goals.push(either(is_bound, Goal::TRUE, self.system("$key", [places, var])));
        }
        and(goals)
    }

    /// Those of the variables that may range over keys, each with the places that say which.
    pub(super) fn with_places<'v>(
        &mut self,
        variables: impl IntoIterator<Item = &'v VarId>,
        within: &Formula,
    ) -> Vec<(Term, Term)> {
        if !self.lowerer.logic.store.is_rulebook() {
            return Vec::new();
        }
        let open = &variables.into_iter().copied().collect::<VarSet>() - &self.ground;
        open.into_iter()
            .filter_map(|var| Some((Term::Var(var), self.places(var, within)?)))
            .collect()
    }

    /// The list of the places that the variable is passed in, unless there are none.
    fn places(&mut self, var: VarId, within: &Formula) -> Option<Term> {
        let passings = within.passings(var);
        let (free, unbound) = (within.free_variables(), self.fresh());
        let is_visible = |arg: &Term| arg.var_occurrences().all(|var| free.contains(&var));
        let place = |Passing { place, beside }: Passing<Term>| {
            let args =
                beside.into_iter().map(|it| it.filter(is_visible).unwrap_or(unbound.clone()));
            let own = [Term::indicator(place.predicate), Term::Int(place.position as i64)];
            Term::named("place", own.into_iter().chain(args))
        };
        (!passings.is_empty())
            .then(|| Term::list(passings.into_iter().map(place).collect::<Vec<_>>()))
    }
}

/// A unit with all its arguments but the last.
struct Closure {
    unit: crate::lower::UnitId,
    args: Vec<Term>,
}

impl Closure {
    fn call(&self, last: &Term) -> Body {
        super::call(self.unit, self.args.iter().chain([last]).cloned().collect())
    }
}
