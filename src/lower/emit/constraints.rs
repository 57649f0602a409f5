//! Constraints over the integers. One whose inputs turn out to be integers runs as arithmetic.

use super::{Body, Emitter, and, either, terms};
use crate::logic::{Condition, VarSet, comparison_of};
use crate::term::{Branch, Term};

/// A larger expression is left to the network, so that this may recurse over one.
const MOST_PARTS: usize = 64;

/// Adds the divisors of an expression, innermost first. Says whether `is/2` gives it the same value
/// as a constraint does, where its variables are integers and those are not zero.
fn is_plain(expression: &Term, divisors: &mut Vec<Term>) -> bool {
    let mut are_plain = |args: &[Term]| args.iter().all(|arg| is_plain(arg, divisors));
    match expression.shape() {
        None => matches!(expression, Term::Var(_) | Term::Int(_) | Term::Big(_)),
        Some(("+" | "-" | "*" | "min" | "max", args @ [_, _]) | ("-" | "abs", args @ [_])) => {
            are_plain(args)
        }
        Some(("^", args @ [_, Term::Int(0..)])) => are_plain(args),
        Some(("//" | "div" | "mod" | "rem", args @ [_, divisor])) if are_plain(args) => {
            divisors.extend((!matches!(divisor, Term::Int(1..))).then(|| divisor.clone()));
            true
        }
        _ => false,
    }
}

impl Emitter<'_, '_> {
    /// None unless the goal compares two expressions.
    pub(super) fn comparison(&mut self, goal: &Term) -> Option<Body> {
        let (test, sides) = (comparison_of(goal)?, goal.args());
        if self.lowerer.is_portable || goal.subterms().nth(MOST_PARTS).is_some() {
            return None;
        }
        let mut branches = Vec::new();
        let mut branch = |condition, then| branches.push(Branch { condition, soft: false, then });
        for (result, expression) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
            if test == "=:="
                && result.as_var().is_some()
                && let Some(is_known) = self.are_evaluable(std::slice::from_ref(expression))
            {
                let evaluation = self.system("is", [result.clone(), expression.clone()]);
                branch(and([self.system("var", [result.clone()]), is_known]), evaluation);
            }
        }
        if let Some(are_evaluable) = self.are_evaluable(sides) {
            branch(are_evaluable, self.system(test, sides.to_vec()));
        }
        let posted = self.system("$fd_post", [goal.clone()]);
        Some(branches.into_iter().rfold(posted, |rest, it| either(it.condition, it.then, rest)))
    }

    /// The test that `is/2` can take the place of the network for these expressions.
    fn are_evaluable(&mut self, expressions: &[Term]) -> Option<Body> {
        let mut divisors = Vec::new();
        expressions.iter().all(|it| is_plain(it, &mut divisors)).then_some(())?;
        let variables: VarSet = expressions.iter().flat_map(Term::var_occurrences).collect();
        let mut tests: Vec<_> =
            terms(&variables).into_iter().map(|it| self.system("integer", [it])).collect();
        tests.extend(divisors.into_iter().map(|it| self.system("=\\=", [it, Term::Int(0)])));
        Some(and(tests))
    }

    /// Posts a constraint. Where the proof may never have reached it, an error settles nothing.
    pub(super) fn constraint(&mut self, constraint: &Condition, on_error: Body) -> Body {
        match constraint.as_constraint() {
            Some(goal) if self.is_implied && !self.lowerer.is_portable => {
                self.caught(goal, |it| it, on_error)
            }
            _ => self.goal(constraint),
        }
    }

    /// A goal that finds a variable with a domain among these, and one that gives it each value.
    /// None if the condition can leave no such variable.
    pub(super) fn over_domain(&mut self, condition: &Condition, open: Term) -> Option<[Body; 2]> {
        let (traits, variable) = (self.traits(condition), self.fresh());
        (traits.has_constraints || traits.is_opaque && !self.lowerer.is_portable).then(|| {
            [
                self.system("narrowest_integer", [open, variable.clone()]),
                self.system("sample_integer", [variable]),
            ]
        })
    }
}
