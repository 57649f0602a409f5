//! Guards: the goals that confine a claim about every value to the values that they find.

use super::{Condition, Formula, Logic, Unary};
use crate::store::{Side, World};
use crate::term::Term;

/// How to find every value at which a condition may fail.
pub enum Guard {
    /// It holds wherever this goal has no solution. If it is exact, it holds nowhere else.
    Solutions { goal: Condition, is_exact: bool },
    /// Once this atom is proved with some last argument, the condition holds for every other.
    OneValue(Term),
    /// It holds wherever no clause for this atom has a body that is left unrefuted.
    Clauses(Term),
    /// It holds but for the values that this input has, and for those that its blanks may take.
    Input(Term),
    /// It is the refutation of this goal, which may meet a range or a blank.
    Wary(Formula),
}

impl Logic<'_> {
    /// The guard that one disjunct of a universal claim can serve as.
    pub fn guard(&mut self, disjunct: &Condition) -> Option<Guard> {
        let exact = |goal| Some(Guard::Solutions { goal, is_exact: true });
        match disjunct {
            Condition::Not(operator, goal) if *operator != Unary::Fails => exact((**goal).clone()),
            Condition::Test(Side::Proof, Formula::Differ(a, b)) => {
                exact(Condition::Test(Side::Proof, Formula::Equal(a.clone(), b.clone())))
            }
            Condition::Test(
                Side::Refutation,
                goal @ (Formula::Arithmetic(_) | Formula::Wary(..)),
            ) => Some(Guard::Wary(goal.clone())),
            _ if let Some(opposite) = disjunct.opposite_constraint() => exact(opposite),
            Condition::Test(..) => self.guard(&disjunct.by_proof()?),
            // Something holds for every value of its own variables only if no goal binds them.
            Condition::Forall(vars, inner) if !vars.is_empty() => match self.guard(inner)? {
                Guard::Solutions { goal, is_exact } if !goal.is_test() => {
                    Some(Guard::Solutions { goal: Condition::exists(vars.clone(), goal), is_exact })
                }
                _ => None,
            },
            Condition::Literal(Side::Refutation, atom) => {
                let (is_rulebook, profile) = (self.store.is_rulebook(), self.profile_of(atom));
                match profile.world {
                    world
                        if is_rulebook
                            && profile.is_input
                            && !profile.shape.has_rule
                            && world.awaits_facts() =>
                    {
                        Some(Guard::Input(atom.clone()))
                    }
                    _ if profile.is_refuted_unless_proved() => Some(Guard::Solutions {
                        goal: Condition::Literal(Side::Proof, atom.clone()),
                        is_exact: !profile.has_refuting_clauses(),
                    }),
                    World::Functional => Some(Guard::OneValue(atom.clone())),
                    // What a loop leaves unrefuted cannot be listed by a search that cuts it short.
                    World::Complete if profile.recursions[Side::Refutation.index()].is_none() => {
                        Some(Guard::Clauses(atom.clone()))
                    }
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

impl Condition {
    /// Whether it is a built-in that binds nothing, and so cannot find values.
    pub fn is_test(&self) -> bool {
        matches!(self, Self::Test(_, Formula::Builtin(call)) if super::is_test(&call.goal))
    }
}
