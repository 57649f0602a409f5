//! The order of two integers as an atom, and the order of two lists.

use crate::fd::network::require;
use crate::fd::propagator::Propagator;
use crate::fd::sum::{Relation, Sum};
use crate::fd::{Int, Narrowed, Network};
use crate::machine::Cell;
use crate::term::sym;

impl Network<'_> {
    /// The other direction is a goal that waits on the order.
    pub(super) fn order(&mut self, propagator: Propagator) -> Narrowed {
        let [order, x, y] = self.first_operands(propagator);
        if !self.machine.is_var(order) {
            self.retire(propagator);
            return Ok(());
        }
        let ((x_min, x_max), (y_min, y_max)) = (self.bounds(x), self.bounds(y));
        let name = match () {
            () if x_max < y_min => sym::LESS,
            () if x_min > y_max => sym::GREATER,
            () if x == y || x_min == y_max && x_max == y_min => sym::EQUALS,
            () => return Ok(()),
        };
        self.retire(propagator);
        require(self.machine.unify(order, Cell::atom(name)))
    }

    /// Frisch, Hnich, Kiziltan, Miguel and Walsh, "Global Constraints for Lexicographic Orderings".
    /// Only the first pair that is not equal can be narrowed. It must differ if the rest, at their
    /// best, are in the wrong order.
    pub(super) fn lexical(&mut self, propagator: Propagator) -> Narrowed {
        let operands = self.operands_from(propagator, 0);
        let is_equal = |&&[x, y]: &&[Cell; 2]| {
            self.are_same(x, y) || self.value(x).is_some_and(|it| Some(it) == self.value(y))
        };
        let mut pairs = operands.as_chunks::<2>().0.iter().filter(|pair| !is_equal(pair));
        let Some(&[x, y]) = pairs.next() else {
            self.retire(propagator);
            return Ok(());
        };
        let best = |&[x, y]: &[Cell; 2]| self.bounds(x).0.cmp(&self.bounds(y).1);
        if pairs.map(best).find(|it| it.is_ne()).is_some_and(|it| it.is_gt()) {
            self.retire(propagator);
            return self
                .post_sum(Relation::AtMost, Sum::of(x).minus(Sum::of(y)).shifted(&Int::ONE));
        } else if self.bounds(x).1 < self.bounds(y).0 {
            self.retire(propagator);
        }
        self.at_most(x, &self.bounds(y).1)?;
        self.at_least(y, &self.bounds(x).0)
    }
}
