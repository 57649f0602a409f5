//! Looking a value up in a list, and a tuple in a table.

use crate::fd::network::require;
use crate::fd::propagator::Propagator;
use crate::fd::{Domain, Int, Narrowed, Network};

impl Network<'_> {
    pub(super) fn element(&mut self, propagator: Propagator) -> Narrowed {
        let [index, value] = self.first_operands(propagator);
        let places = Domain::between(Int::ONE, propagator.operands.len().saturating_sub(2).into());
        let item =
            |it: &Self, place: &Int| it.operand(propagator, 1 + place.to_usize().unwrap_or(0));
        self.restrict(index, &places)?;
        if let Some(place) = self.value(index) {
            self.retire(propagator);
            return self.unify(value, item(self, &place));
        }
        let (wanted, mut kept, mut offered) = (self.domain(value), Vec::new(), Vec::new());
        for place in self.domain(index).intersection(&places).values() {
            let common = self.domain(item(self, &place)).intersection(&wanted);
            if !common.is_empty() {
                kept.push(place);
                offered.extend(common.0);
            }
        }
        self.restrict(index, &Domain::of_values(kept))?;
        self.restrict(value, &offered.into_iter().collect())
    }

    /// Ullmann's simple tabular reduction, in "Partition Search for Non-binary Constraint
    /// Satisfaction": the rows that no longer fit are dropped, and the rest give the domains.
    pub(super) fn table(&mut self, propagator: Propagator) -> Narrowed {
        let mut operands = self.operands_from(propagator, 0);
        let (rows, tuple) = (self.machine.list_prefix(operands[0]).0, &operands[1..]);
        let domains: Vec<_> = tuple.iter().map(|&x| self.domain(x)).collect();
        let first_of = |x| tuple.iter().position(|other| other == x).unwrap_or(0);
        let firsts: Vec<_> = tuple.iter().map(first_of).collect();
        let (mut kept, mut columns, mut values) =
            (Vec::new(), vec![Vec::new(); tuple.len()], Vec::new());
        self.spend(rows.len() * tuple.len() / 8)?;
        for &row in &rows {
            let mut rest = row;
            values.clear();
            for (domain, &first) in domains.iter().zip(&firsts) {
                let Some((item, tail)) = self.machine.as_cons(rest) else { break };
                let fits =
                    |it: &Int| domain.contains(it) && values.get(first).is_none_or(|own| own == it);
                let Some(value) = self.value(item).filter(fits) else { break };
                values.push(value);
                rest = tail;
            }
            if values.len() == tuple.len() && self.machine.as_cons(rest).is_none() {
                kept.push(row);
                columns.iter_mut().zip(values.drain(..)).for_each(|(column, it)| column.push(it));
            }
        }
        require(!kept.is_empty())?;
        let open = tuple.iter().filter(|&&x| self.value(x).is_none()).count();
        for (&x, column) in tuple.iter().zip(columns) {
            self.restrict(x, &Domain::of_values(column))?;
        }
        if open <= 1 || kept.len() == 1 {
            self.retire(propagator);
        } else if kept.len() < rows.len() {
            operands[0] = self.machine.list(&kept);
            self.shrink(propagator, &operands);
        }
        Ok(())
    }
}
