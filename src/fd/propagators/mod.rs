//! What each kind of propagator does.
//!
//! Each removes only values that are in no solution of its constraint, and fails if its operands
//! are all fixed and the constraint is false. Two operands may be one variable.

mod counting;
mod division;
mod flow;
mod functions;
mod linear;
mod lookup;
mod order;
mod power;
mod scheduling;
mod small_sums;
mod truths;

pub(super) use truths::Gate;

use super::propagator::{Kind, Propagator};
use super::{Narrowed, Network};

impl Network<'_> {
    #[inline]
    pub(super) fn apply(&mut self, propagator: Propagator) -> Narrowed {
        let quickly = match propagator.kind {
            Kind::Equal | Kind::AtMost | Kind::WhetherAtMost => self.small_sum(propagator),
            Kind::Unequal => self.small_difference(propagator),
            _ => None,
        };
        quickly.unwrap_or_else(|| self.apply_in_general(propagator))
    }

    fn apply_in_general(&mut self, propagator: Propagator) -> Narrowed {
        match propagator.kind {
            Kind::Equal => self.equal(propagator),
            Kind::Pair => self.pair(propagator),
            Kind::Unequal => self.unequal(propagator),
            Kind::AtMost => self.sum_at_most(propagator),
            Kind::WhetherEqual | Kind::WhetherUnequal | Kind::WhetherAtMost => {
                self.whether(propagator)
            }
            Kind::WhetherIn => self.whether_in(propagator),
            Kind::Gate => self.gate(propagator),
            Kind::Function => self.function(propagator),
            Kind::Partial => self.partial(propagator),
            Kind::NotAtDistance => self.not_at_distance(propagator),
            Kind::Order => self.order(propagator),
            Kind::AllDifferent => self.all_different(propagator),
            Kind::Element => self.element(propagator),
            Kind::Lexical => self.lexical(propagator),
            Kind::InTurn => self.in_turn(propagator),
            Kind::AllDistinct => self.all_distinct(propagator),
            Kind::Circuit => self.circuit(propagator),
            Kind::Table => self.table(propagator),
            Kind::Cardinality => self.cardinality(propagator),
            Kind::Cumulative => self.cumulative(propagator),
        }
    }
}
