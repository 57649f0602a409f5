//! Posting a comparison, a membership, or any Boolean combination of them.

use super::expression::{MANY_PARTS, Undefined};
use super::propagator::Kind;
use super::propagators::Gate;
use super::sum::{Relation, Sum};
use super::{Domain, Int, Narrowed, Network};
use crate::machine::Cell;
use crate::term::{Symbol, sym};

const FALSE: Cell = Cell::index(0);
const TRUE: Cell = Cell::index(1);

/// Constraints that are still to be posted, each with its truth.
type Agenda = smallvec::SmallVec<[(Cell, Cell); 4]>;

impl Network<'_> {
    pub fn post(&mut self, constraint: Cell) -> Narrowed {
        let (mut agenda, mut parts) = (Agenda::from_slice(&[(constraint, TRUE)]), 0);
        while let Some((next, truth)) = agenda.pop() {
            parts += 1;
            if parts == MANY_PARTS && !self.machine.is_acyclic(constraint) {
                return self.not_reifiable(constraint);
            }
            self.spend(1)?;
            self.reify(next, truth, &mut agenda)?;
        }
        Ok(())
    }

    fn not_reifiable(&self, term: Cell) -> Narrowed {
        Err(self.machine.domain_error("clpfd_reifiable_expression", term).into())
    }

    pub(super) fn new_truth(&mut self) -> Narrowed<Cell> {
        let truth = self.machine.new_var();
        self.narrow(truth, &Int::ZERO, &Int::ONE).map(|()| truth)
    }

    /// What is 1 just when the constraint holds.
    fn truth_of(&mut self, constraint: Cell, agenda: &mut Agenda) -> Narrowed<Cell> {
        if self.machine.is_var(constraint) {
            return self.narrow(constraint, &Int::ZERO, &Int::ONE).map(|()| constraint);
        } else if constraint == FALSE || constraint == TRUE {
            return Ok(constraint);
        }
        let truth = self.new_truth()?;
        agenda.push((constraint, truth));
        Ok(truth)
    }

    fn reify(&mut self, constraint: Cell, truth: Cell, agenda: &mut Agenda) -> Narrowed {
        let (constraint, truth) = (self.machine.resolve(constraint), self.machine.resolve(truth));
        let Some((name, args)) = self.machine.parts(constraint) else {
            if !self.machine.is_var(constraint) && ![FALSE, TRUE].contains(&constraint) {
                return self.not_reifiable(constraint);
            }
            return self.unify(constraint, truth);
        };
        let [a, b] = [0, 1].map(|index| self.machine.field(args, index));
        match (name.name(), args.len()) {
            ("#=", 2) => self.compare(Relation::Equal, [a, b], 0, truth),
            ("#\\=", 2) => self.compare(Relation::Unequal, [a, b], 0, truth),
            ("#=<", 2) => self.compare(Relation::AtMost, [a, b], 0, truth),
            ("#<", 2) => self.compare(Relation::AtMost, [a, b], 1, truth),
            ("#>=", 2) => self.compare(Relation::AtMost, [b, a], 0, truth),
            ("#>", 2) => self.compare(Relation::AtMost, [b, a], 1, truth),
            ("in" | "in_set", 2) => {
                let (x, domain) = (self.checked(a)?, Domain::read(self.machine, b)?);
                self.reify_in(x, &domain, truth)
            }
            ("#/\\", 2) => self.join(Gate::And, [a, b], truth, agenda),
            ("#\\/", 2) => self.join(Gate::Or, [a, b], truth, agenda),
            ("#\\", 2) => self.join(Gate::Xor, [a, b], truth, agenda),
            ("#\\", 1) => self.join(Gate::Xor, [a, TRUE], truth, agenda),
            ("#==>", 2) => self.join(Gate::Implies, [a, b], truth, agenda),
            ("#<==", 2) => self.join(Gate::Implies, [b, a], truth, agenda),
            ("#<==>", 2) => self.join(Gate::Same, [a, b], truth, agenda),
            ("?" | "#", 1) => {
                agenda.push((self.checked(a)?, truth));
                Ok(())
            }
            ("tuples_in", 2) => {
                agenda.push((self.spelled_out(a, b)?, truth));
                Ok(())
            }
            _ => self.not_reifiable(constraint),
        }
    }

    fn join(
        &mut self,
        gate: Gate,
        [a, b]: [Cell; 2],
        truth: Cell,
        agenda: &mut Agenda,
    ) -> Narrowed {
        match (gate, truth) {
            (Gate::And, TRUE) | (Gate::Or, FALSE) => agenda.extend([(b, truth), (a, truth)]),
            (Gate::Implies, FALSE) => agenda.extend([(b, FALSE), (a, TRUE)]),
            (Gate::Xor, TRUE) if b == TRUE => agenda.push((a, FALSE)),
            (Gate::Same, TRUE) | (Gate::Xor, FALSE) => {
                let (plain, other) = if self.machine.parts(a).is_none() { (a, b) } else { (b, a) };
                let shared = self.truth_of(plain, agenda)?;
                agenda.push((other, shared));
            }
            _ => {
                let (b, a) = (self.truth_of(b, agenda)?, self.truth_of(a, agenda)?);
                self.add(Kind::Gate, &[gate.to_cell(), a, b, truth])?;
            }
        }
        Ok(())
    }

    /// The relation is that of `left - right + margin` to zero.
    fn compare(
        &mut self,
        relation: Relation,
        [left, right]: [Cell; 2],
        margin: i64,
        truth: Cell,
    ) -> Narrowed {
        if relation == Relation::Unequal
            && truth == TRUE
            && let Some(operands) = self.distance(left, right).or(self.distance(right, left))
        {
            return self.add(Kind::NotAtDistance, &operands);
        }
        let mut conditions = Vec::new();
        let undefined = &mut if truth == TRUE {
            Undefined::Excluded
        } else {
            Undefined::Noted(&mut conditions)
        };
        let (left, right) = (self.read_sum(left, undefined)?, self.read_sum(right, undefined)?);
        let sum = left.minus(right).shifted(&Int::Small(margin));
        if conditions.is_empty() {
            return self.reify_sum(relation, sum, truth);
        }
        let holds = self.new_truth()?;
        self.reify_sum(relation, sum, holds)?;
        let wanted = Sum::constant((conditions.len() + 1).into()).minus(Sum::of(holds));
        let lacking = conditions.into_iter().map(Sum::of).fold(wanted, Sum::minus);
        self.reify_sum(Relation::AtMost, lacking, truth)
    }

    /// The operands of `abs(X - Y)` and an integer.
    fn distance(&self, expression: Cell, distance: Cell) -> Option<[Cell; 3]> {
        self.value(distance)?;
        let (name, args) = self.machine.parts(expression).filter(|it| it.1.len() == 1)?;
        let (minus, pair) = self.machine.parts(self.machine.field(args, 0))?;
        let [x, y] = [0, 1].map(|index| self.machine.field(pair, index));
        let is_plain = |it| self.machine.is_var(it) || self.value(it).is_some();
        (name.name() == "abs"
            && minus == sym::MINUS
            && pair.len() == 2
            && is_plain(x)
            && is_plain(y))
        .then_some([x, y, distance])
    }

    pub(super) fn reify_in(&mut self, x: Cell, domain: &Domain, truth: Cell) -> Narrowed {
        match self.value(truth) {
            Some(Int::Small(0)) => self.restrict(x, &domain.complement()),
            Some(_) => self.restrict(x, domain),
            None => {
                let mut operands = vec![truth, x];
                for (low, high) in domain.intervals() {
                    operands.extend([self.cell(low)?, self.cell(high)?]);
                }
                self.add(Kind::WhetherIn, &operands)
            }
        }
    }

    /// `tuples_in/2` as equations: each tuple is one of the rows.
    fn spelled_out(&mut self, tuples: Cell, relation: Cell) -> Narrowed<Cell> {
        let [and, or, equals] = ["#/\\", "#\\/", "#="].map(Symbol::new);
        let (rows, mut all) = (self.rows(relation)?, TRUE);
        for tuple in self.machine.list_items(tuples)? {
            let (tuple, mut any) = (self.operand_list(tuple)?, FALSE);
            for row in rows.iter().filter(|row| row.len() == tuple.len()) {
                self.spend(row.len())?;
                let each = tuple.iter().zip(row).fold(TRUE, |others, (&x, &value)| {
                    let equation = self.machine.compound(equals, &[x, value]);
                    self.machine.compound(and, &[others, equation])
                });
                any = self.machine.compound(or, &[any, each]);
            }
            all = self.machine.compound(and, &[all, any]);
        }
        Ok(all)
    }

    /// The items of a list of integers and variables.
    pub fn operand_list(&self, list: Cell) -> Narrowed<Vec<Cell>> {
        let items = self.machine.list_items(list)?;
        items.iter().try_for_each(|&item| self.checked(item).map(drop))?;
        Ok(items)
    }

    /// The items of each of a list of lists of integers.
    fn rows(&self, relation: Cell) -> Narrowed<Vec<Vec<Cell>>> {
        let row = |row| {
            let items = self.machine.list_items(row)?;
            items.iter().try_for_each(|&item| self.machine.whole_number(item).map(drop))?;
            Ok(items)
        };
        self.machine.list_items(relation)?.into_iter().map(row).collect()
    }

    /// `tuples_in/2`.
    pub fn post_tables(&mut self, tuples: Cell, relation: Cell) -> Narrowed {
        self.rows(relation)?;
        for tuple in self.machine.list_items(tuples)? {
            let operands = [&[relation], &self.operand_list(tuple)?[..]].concat();
            self.add(Kind::Table, &operands)?;
        }
        Ok(())
    }
}
