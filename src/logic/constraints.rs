//! Constraints over the integers. Each has an opposite that is a constraint too, so a negation of
//! one need not wait.

use super::{Condition, Formula, Unary};
use crate::store::Side;
use crate::term::Term;

/// The arithmetic comparison that a constraint comes to once its expressions are known.
pub fn comparison_of(goal: &Term) -> Option<&'static str> {
    Some(match goal.shape()? {
        ("#=", [_, _]) => "=:=",
        ("#\\=", [_, _]) => "=\\=",
        ("#<", [_, _]) => "<",
        ("#>", [_, _]) => ">",
        ("#=<", [_, _]) => "=<",
        ("#>=", [_, _]) => ">=",
        _ => return None,
    })
}

/// Whether the goal can be posted as it stands, and each of its variables stands for an integer.
pub fn is_constraint(goal: &Term) -> bool {
    match goal.shape() {
        Some(("in" | "in_set", [_, domain])) => domain.is_ground(),
        Some(("#\\", [_]) | ("#\\" | "#/\\" | "#\\/" | "#==>" | "#<==" | "#<==>", [_, _])) => true,
        _ => comparison_of(goal).is_some(),
    }
}

impl Condition {
    /// The constraint that it posts, if it is one.
    pub fn as_constraint(&self) -> Option<&Term> {
        match self {
            Self::Test(Side::Proof, Formula::Builtin(call)) if is_constraint(&call.goal) => {
                Some(&call.goal)
            }
            _ => None,
        }
    }

    /// The constraint that holds of just the integers of which this one, or its negation, does not.
    pub fn opposite_constraint(&self) -> Option<Self> {
        if let Self::Not(operator, inner) = self {
            return (*operator != Unary::Fails && inner.as_constraint().is_some())
                .then(|| (**inner).clone());
        }
        let opposite = Term::named("#\\", [self.as_constraint()?.clone()]);
        Some(Self::Test(Side::Proof, Formula::builtin(opposite)))
    }
}
