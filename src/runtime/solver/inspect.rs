//! What reports may ask about the program, beyond queries.

use super::{Error, Named, Solver};
use crate::logic::{Formula, Logic, Profile, Scope, Scoped, Truth};
use crate::lower::Lowering;
use crate::machine::Exception;
use crate::runtime::link;
use crate::store::{Clause, Constraint, Origin, Side, VarNames};
use crate::term::{Functor, Term, VarId};

/// One way in which a side of a formula holds.
#[derive(Clone, Debug)]
pub struct Solution {
    /// The template as this solution binds it. Its variables are numbered from 0.
    pub term: Term,
    /// `dif(X, T)` and the like, over the variables of `term`.
    pub constraints: Vec<Term>,
    /// Never `No`.
    pub truth: Truth,
}

impl Solver {
    /// The solutions of one side of a formula, in order, with any repeats, up to `limit`.
    /// Its free variables are existential, and `constants` join the universe. Formulas that differ
    /// only in their ground terms share their code. A proof's side effects do run.
    pub(crate) fn solve(
        &mut self,
        template: &Term,
        formula: &Formula,
        side: Side,
        constants: &[Term],
        limit: usize,
    ) -> Result<Vec<Solution>, Error> {
        self.unnoted(|it| it.collect("answer", template, (formula, side), constants, limit))
    }

    /// As [`Solver::solve`], with the template's unbound variables ranging over the universe.
    pub(crate) fn solve_ground(
        &mut self,
        template: &Term,
        formula: &Formula,
        side: Side,
        constants: &[Term],
        limit: usize,
    ) -> Result<Vec<Solution>, Error> {
        self.unnoted(|it| it.collect("ground_answer", template, (formula, side), constants, limit))
    }

    /// What a report's own search assumes is no part of the reply.
    fn unnoted<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        let notes = self.runtime.amounts.notes.count();
        let found = search(self);
        self.runtime.amounts.notes.truncate(notes);
        found
    }

    pub(super) fn collect(
        &mut self,
        runner: &str,
        template: &Term,
        (formula, side): (&Formula, Side),
        constants: &[Term],
        limit: usize,
    ) -> Result<Vec<Solution>, Error> {
        link::prepare(&mut self.context());
        self.prepare(formula, constants.iter().cloned());
        let closure = self.closure(formula, side);
        let unused = Term::Var(VarId(closure.var_limit().max(template.var_limit())));
        let search = self.open(runner, &[closure, template.clone(), unused]);
        let was_quiet = std::mem::replace(&mut self.runtime.linker.is_quiet, true);
        let mut collect = || -> Result<_, Exception> {
            let mut solutions = Vec::new();
            while solutions.len() < limit
                && let truth @ (Truth::Yes | Truth::Undefined) = self.next(&search)?
            {
                let [term, constraints] = self
                    .machine
                    .export_array([1, 2].map(|at| self.machine.query_arg(&search, at)))?;
                let constraints =
                    constraints.list_items().unwrap_or_default().into_iter().cloned().collect();
                solutions.push(Solution { term, constraints, truth });
            }
            Ok(solutions)
        };
        let solutions = collect();
        self.runtime.linker.is_quiet = was_quiet;
        self.close(search);
        solutions.map_err(|exception| self.error(exception))
    }

    fn closure(&mut self, formula: &Formula, side: Side) -> Term {
        if let Formula::Atom(atom) = formula
            && let Some(functor) = atom.functor()
        {
            return self
                .context()
                .lowerer()
                .side(functor, side)
                .closure(atom.args().iter().cloned());
        }
        let (formula, args, next_var) = formula.abstracted();
        let parameters: Vec<_> = (0..args.len() as u32).map(VarId).collect();
        self.unit(Scoped { formula, next_var }, &parameters, side, &VarNames::default())
            .closure(args)
    }

    /// The program as the logic sees it.
    pub(crate) fn logic(&mut self) -> Logic<'_> {
        link::prepare(&mut self.context());
        self.runtime.linker.analysis.of(&self.runtime.store)
    }

    pub(crate) fn profile(&mut self, functor: Functor) -> &Profile {
        let id = self.logic().analysed(functor);
        self.runtime.linker.analysis.profile(id)
    }

    /// A clause's body. Variables that it adds are numbered after the clause's own.
    pub(crate) fn formula(&mut self, clause: &Clause) -> Formula {
        self.logic().scope_clause(clause, Scope::Program).formula
    }

    /// A query. A variable with no name, or one that starts with `_`, can be local to a negation.
    pub(crate) fn query_formula(&mut self, goal: &Term, names: &VarNames) -> Formula {
        self.read_query(goal, names).formula
    }

    /// The goal of each `:- never(Goal).`, with the names that its predicates have in the store.
    pub(crate) fn constraints(&mut self) -> Vec<(Named, Origin)> {
        let written: Vec<_> = self.store().constraints().collect();
        let resolved = |(it, origin): (Constraint, _)| {
            (self.resolved(&Named { term: it.goal, names: it.names }), origin)
        };
        written.into_iter().map(resolved).collect()
    }

    /// A formula that a command reasons about, in which `←` is a connective.
    pub(crate) fn statement(&mut self, goal: &Term, names: &VarNames) -> Scoped {
        self.logic().scope_statement(goal, |var| super::question::shown_name(names, var).is_none())
    }

    /// The clauses that these predicates are lowered to, procedure by procedure.
    pub(crate) fn two_valued_program(
        &self,
        functors: &[Functor],
    ) -> Vec<crate::lower::PortableProcedure> {
        let mut analysis = self.runtime.builtins.analysis();
        analysis.flow.keep_as_written();
        Lowering::default().of(analysis.of(self.store())).portable(functors)
    }

    /// The universe of a query with these constants, in order of first mention.
    pub(crate) fn universe(&mut self, constants: &[Term]) -> Vec<Term> {
        link::prepare(&mut self.context());
        self.prepare(&Formula::TRUE, constants.iter().cloned());
        link::constants(&mut self.context()).iter().flat_map(|it| it.iter()).cloned().collect()
    }
}
