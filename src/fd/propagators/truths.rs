//! Boolean connectives, and whether a variable is in a set.

use crate::fd::propagator::Propagator;
use crate::fd::{Domain, Int, Narrowed, Network};
use crate::machine::Cell;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Gate {
    And,
    Or,
    Xor,
    Implies,
    Same,
}

impl Gate {
    const ALL: [Self; 5] = [Self::And, Self::Or, Self::Xor, Self::Implies, Self::Same];

    pub fn of(cell: Cell) -> Self {
        cell.as_index().and_then(|index| Self::ALL.get(index)).copied().unwrap_or(Self::And)
    }

    pub fn to_cell(self) -> Cell {
        Cell::index(self as usize)
    }

    pub fn name(self) -> &'static str {
        ["#/\\", "#\\/", "#\\", "#==>", "#<==>"][self as usize]
    }

    fn output(self, a: bool, b: bool) -> bool {
        match self {
            Self::And => a && b,
            Self::Or => a || b,
            Self::Xor => a != b,
            Self::Implies => !a || b,
            Self::Same => a == b,
        }
    }
}

impl Network<'_> {
    /// Keeps the values that some row of the truth table still supports.
    pub(super) fn gate(&mut self, propagator: Propagator) -> Narrowed {
        let [gate, a, b, truth] = self.first_operands(propagator);
        let (gate, operands) = (Gate::of(gate), [a, b, truth]);
        let known = operands.map(|it| it.as_small().map(|value| value != 0));
        let (mut supported, mut rows) = ([[false; 2]; 3], 0);
        for [x, y] in [[false, false], [false, true], [true, false], [true, true]] {
            let row = [x, y, gate.output(x, y)];
            let fits = |at: usize| {
                known[at].is_none_or(|it| it == row[at])
                    && (0..at).all(|other| operands[other] != operands[at] || row[other] == row[at])
            };
            if (0..3).all(fits) {
                rows += 1;
                (0..3).for_each(|at| supported[at][usize::from(row[at])] = true);
            }
        }
        // It holds for good once every choice of the values that are left is a row.
        if rows == 1 << supported.iter().filter(|it| it[0] && it[1]).count() {
            self.retire(propagator);
        }
        for (operand, [may_be_false, may_be_true]) in operands.into_iter().zip(supported) {
            if !(may_be_false && may_be_true) {
                let [low, high] = [!may_be_false, may_be_true].map(|it| Int::Small(it.into()));
                self.narrow(operand, &low, &high)?;
            }
        }
        Ok(())
    }

    pub(in crate::fd) fn set_of(&self, propagator: Propagator) -> Domain {
        let end = |index| Int::of_end(self.machine, self.operand(propagator, index));
        (2..propagator.operands.len()).step_by(2).map(|at| (end(at), end(at + 1))).collect()
    }

    pub(super) fn whether_in(&mut self, propagator: Propagator) -> Narrowed {
        let ([truth, x], set) = (self.first_operands(propagator), self.set_of(propagator));
        if self.value(truth).is_some() {
            self.retire(propagator);
            return self.reify_in(x, &set, truth);
        }
        let domain = self.domain(x);
        let common = domain.intersection(&set);
        if common.is_empty() || common == domain {
            self.retire(propagator);
            return self.decide(truth, !common.is_empty());
        }
        Ok(())
    }
}
