//! Looking into amounts.
//!
//! `figures` asks the solver what an expression comes to, and `choices` which members and clauses
//! count towards it. On those, `blanks` finds what an unknown value waits for. `assumed` names the
//! blanks that a query has not waited for.

mod assumed;
mod blanks;
mod choices;
mod figures;

pub use assumed::{Assumed, assumed};
pub use choices::Member;
pub use figures::Figure;

use super::bindings::Bindings;
use super::inquiry::{Inquiry, Named, functor_of};
use crate::logic::{Expression, Formula};
use crate::runtime::solver::{Error, Solver};
use crate::store::VarNames;
use crate::term::{Operation, Symbol, Term, VarId, sym};

/// What is known of an amount.
#[derive(Debug)]
#[non_exhaustive]
pub struct Amount {
    /// The expression, with a value for each of its variables.
    pub expression: Named,
    /// Its value, or its range.
    pub figure: Figure,
    /// The blanks that it waits for, without their values: `wage(bo)`.
    pub missing: Vec<Term>,
}

/// The instances of an expression.
#[derive(Debug)]
#[non_exhaustive]
pub struct Amounts {
    /// Just one, if it has no variable of its own.
    pub instances: Vec<Amount>,
    /// Whether it has any, other than those of its aggregates.
    pub has_variables: bool,
    /// Whether the limit left some out.
    pub has_more: bool,
}

/// `Value is Expression`, where the value is a new variable.
fn as_query(Named { term, names }: &Named) -> Named {
    let value = VarId(term.var_limit());
    let mut names = names.as_slice().to_vec();
    names.resize(value.index(), None);
    names.push(Some(Symbol::new("Amount")));
    Named { term: Term::new(sym::IS, [Term::Var(value), term.clone()]), names: names[..].into() }
}

/// What ISO's arithmetic is applied to in a term. Some of its operators join goals as well.
pub(super) fn operands<'t>(solver: &Solver, term: &'t Term) -> Vec<&'t Term> {
    let (mut pending, mut operands) = (vec![term], Vec::new());
    while let Some(part) = pending.pop() {
        let is_operation = |it| Operation::of(it).is_some() && !solver.store().defines(it);
        match part.is_compound() && part.functor().is_some_and(is_operation) {
            true => pending.extend(part.args()),
            false => operands.push(part),
        }
    }
    operands
}

/// Whether a command that takes a goal or an amount has been given an amount.
pub fn is_amount(solver: &mut Solver, Named { term, names }: &Named) -> bool {
    let operands = operands(solver, term);
    let is_sum = term.shape().is_some_and(|it| !it.0.starts_with(char::is_alphabetic));
    is_sum && operands.iter().all(|it| it.is_number())
        || operands.into_iter().any(|operand| {
            let store = solver.store();
            operand.functor().is_some_and(|it| !store.defines(it) && !store.is_input(it))
                && matches!(solver.query_formula(operand, names), Formula::Atom(_))
                && match solver.store().is_rulebook() {
                    true => solver.logic().goes_beyond_iso(operand),
                    false => solver.logic().looked_up_by(operand).is_some(),
                }
        })
}

/// Works out an expression, for up to `limit` values of its variables.
pub fn amounts(solver: &mut Solver, expression: &Named, limit: usize) -> Result<Amounts, Error> {
    let mut inquiry = Inquiry::new(solver);
    let (read, mut found) = inquiry.work_out(expression, limit.saturating_add(1))?;
    let has_more = found.len() > limit;
    found.truncate(limit);
    let mut instances = Vec::new();
    for (bindings, figure) in found {
        let missing = inquiry.blanks_of(&read.substitute(&|var| bindings.value(var)))?;
        let term = bindings.apply(&expression.term);
        instances.push(Amount {
            expression: Named { term, names: expression.names.clone() },
            figure,
            missing: missing.iter().map(|it| inquiry.as_blank(it)).collect(),
        });
    }
    Ok(Amounts { instances, has_variables: !read.free_variables().is_empty(), has_more })
}

impl Inquiry<'_> {
    /// Turns to an expression, and runs it as the user's own query. Gives it as it was read, and
    /// its first `limit` instances.
    pub fn work_out(
        &mut self,
        expression: &Named,
        limit: usize,
    ) -> Result<(Expression, Vec<(Bindings, Figure)>), Error> {
        let query = as_query(expression);
        let read = match self.pose(&query) {
            Formula::Arithmetic(arithmetic) => arithmetic.right,
            _ => Expression::data(expression.term.clone()),
        };
        self.solver.begin_query(&Formula::from(figures::giving(Term::NIL, &read)));
        let found = self.own_figures(&read, limit)?;
        Ok((read, found))
    }

    /// An expression that was written out while a query ran.
    fn read_again(&mut self, expression: &Term) -> Option<Expression> {
        let query = as_query(&Named { term: expression.clone(), names: VarNames::default() });
        let Formula::Arithmetic(arithmetic) = self.called(&Term::named("call", [query.term]))?
        else {
            return None;
        };
        Some(arithmetic.right)
    }

    /// An atom of an input as a blank is written, without its value.
    pub(super) fn as_blank(&mut self, atom: &Term) -> Term {
        match (self.world(atom), atom.args().split_last()) {
            (world, Some((_, keys))) if world.has_one_value() => {
                Term::new(functor_of(atom).name, keys.iter().cloned())
            }
            _ => atom.clone(),
        }
    }
}
