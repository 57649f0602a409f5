//! What an expression comes to, by the solver.

use crate::explain::bindings::Bindings;
use crate::explain::inquiry::Inquiry;
use crate::explain::oracle::soft;
use crate::logic::{Arithmetic, Expression, Form, Formula, Range, Relation};
use crate::runtime::solver::Error;
use crate::term::Term;

/// The value of an amount, or all that is known of it.
#[derive(Clone, PartialEq, Debug)]
pub struct Figure(pub(crate) Range);

impl Figure {
    /// Its value, if that is known: a number, a `date/3` or a category.
    pub fn amount(&self) -> Option<Term> {
        self.0.known()
    }

    /// The least value that it may have, if it has a lower bound.
    pub fn min(&self) -> Option<Term> {
        let [low, _] = self.0.ends();
        low
    }

    /// The greatest value that it may have, if it has an upper bound.
    pub fn max(&self) -> Option<Term> {
        let [_, high] = self.0.ends();
        high
    }

    /// The categories that it may still be. Empty for a number or a date.
    pub fn categories(&self) -> &[Term] {
        if let Range::Among(values) = &self.0 { values } else { &[] }
    }
}

/// The goal that gives `result` the value or the range, be it a number or a category.
pub(super) fn giving(result: Term, expression: &Expression) -> Arithmetic {
    let is_goal = matches!(expression.form, Form::Lookup(_) | Form::If(_) | Form::Default);
    let relation = Relation::Gives { is_goal, takes_range: true };
    Arithmetic { relation, left: Expression::data(result), right: expression.clone() }
}

impl Inquiry<'_> {
    /// As the user's own query: it may have side effects, and what it assumes stays noted.
    pub fn own_figures(
        &mut self,
        expression: &Expression,
        limit: usize,
    ) -> Result<Vec<(Bindings, Figure)>, Error> {
        self.figures(expression, limit, true)
    }

    /// Each value of its variables, with what it then comes to.
    fn figures(
        &mut self,
        expression: &Expression,
        limit: usize,
        is_own: bool,
    ) -> Result<Vec<(Bindings, Figure)>, Error> {
        let result = Term::Var(self.fresh(None));
        let formula = Formula::from(giving(result.clone(), expression));
        let variables =
            Term::list(expression.free_variables().into_iter().map(Term::Var).collect::<Vec<_>>());
        let template = Term::named("v", [variables.clone(), result]);
        let solutions = match is_own {
            true => self.solver.solve_as_query(&template, &formula, limit)?,
            false => self.proofs_of(&template, &formula, limit)?,
        };
        let found = solutions.into_iter().map(|solution| {
            let term = self.renamed(&solution.term);
            let bindings = Bindings::unifier(&variables, &term.args()[0]).unwrap_or_default();
            (bindings, Figure(Range::of(&term.args()[1])))
        });
        Ok(found.collect())
    }

    /// The range of an expression whose variables have their values.
    pub fn figure(&mut self, expression: &Expression) -> Result<Range, Error> {
        match expression.as_data() {
            _ if !expression.free_variables().is_empty() => Ok(Range::Anything),
            Some(term) => Ok(Range::of(term)),
            None => {
                Ok(self.figures(expression, 1, false)?.pop().map_or(Range::Doubtful, |it| it.1.0))
            }
        }
    }

    /// The same for a part that may not be reached, where an error is only possible.
    pub fn possible_figure(&mut self, expression: &Expression) -> Result<Range, Error> {
        Ok(soft(self.figure(expression))?.unwrap_or(Range::Doubtful))
    }

    /// The amount or the input that a lookup comes to, with a value or a range for each argument.
    pub fn looked_up(&mut self, lookup: &Expression) -> Result<Term, Error> {
        let mut keys = Vec::new();
        for operand in &lookup.operands {
            keys.push(match operand.as_data() {
                Some(term) => term.clone(),
                None => self.possible_figure(operand)?.to_term(),
            });
        }
        Ok(lookup.written_with(keys))
    }
}

impl Expression {
    /// Arithmetic that needs nothing beyond ISO's, worked out when its variables have values.
    pub(in crate::explain) fn evaluating(term: Term) -> Self {
        Self { form: Form::Function(crate::term::sym::PLUS), operands: vec![Self::data(term)] }
    }

    /// The inverse of [`Inquiry::looked_up`].
    pub(in crate::explain) fn of_instance(instance: &Term) -> Self {
        let function = crate::explain::inquiry::functor_of(instance);
        Self::lookup(crate::term::Functor::new(function.name, function.arity + 1), instance.args())
    }
}
