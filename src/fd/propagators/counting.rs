//! How often each value is taken: once at most, once round a circuit, or a given number of times.

use smallvec::SmallVec;

use super::flow::Flow;
use crate::fd::network::require;
use crate::fd::propagator::Propagator;
use crate::fd::{Domain, Int, Narrowed, Network};
use crate::logic::strongly_connected;
use crate::machine::Cell;

type Variables = SmallVec<[Cell; 16]>;

impl Network<'_> {
    /// Takes the values of those that are fixed from the others, and gives the others.
    fn strike_out(&mut self, propagator: Propagator) -> Narrowed<Variables> {
        let (mut fixed, mut open) = (SmallVec::<[Int; 8]>::new(), Variables::new());
        for index in 0..propagator.operands.len() {
            let x = self.operand(propagator, index);
            match self.value(x) {
                Some(value) => fixed.push(value),
                None => open.push(x),
            }
        }
        fixed.sort_unstable();
        require(fixed.windows(2).all(|pair| pair[0] != pair[1]))?;
        for value in &fixed {
            self.spend(open.len() / 4)?;
            open.iter().try_for_each(|&x| self.remove(x, value))?;
        }
        Ok(open)
    }

    /// Those that were fixed can be forgotten.
    fn keep_only(&mut self, propagator: Propagator, open: &[Cell]) {
        if open.len() <= 1 {
            self.retire(propagator);
        } else if open.len() < propagator.operands.len() {
            self.shrink(propagator, open);
        }
    }

    pub(super) fn all_different(&mut self, propagator: Propagator) -> Narrowed {
        let open = self.strike_out(propagator)?;
        self.keep_only(propagator, &open);
        Ok(())
    }

    pub(super) fn all_distinct(&mut self, propagator: Propagator) -> Narrowed {
        let open = self.strike_out(propagator)?;
        self.keep_only(propagator, &open);
        self.match_values(open)
    }

    /// A variable with as many values as there are variables always has one left, whatever the
    /// others take. So it stays out of the matching, and only loses what the others must have.
    fn match_values(&mut self, mut variables: Variables) -> Narrowed {
        variables.iter_mut().for_each(|x| *x = self.machine.resolve(*x));
        variables.sort_unstable_by_key(|x| x.number());
        require(variables.windows(2).all(|pair| pair[0] != pair[1]))?;
        let count = Int::from(variables.len());
        let (tight, loose): (Vec<Cell>, Vec<Cell>) =
            variables.iter().partition(|&&x| self.size(x) < count);
        if tight.is_empty() {
            return Ok(());
        }
        let domains: Vec<_> = tight.iter().map(|&x| self.domain(x)).collect();
        let all: Domain = domains.iter().flat_map(Domain::intervals).cloned().collect();
        let values: Vec<Int> = all.values().collect();
        let choices = self.places(&domains, &values)?;
        let flow = Flow::new(self, &choices, &vec![(0, 1); values.len()])?;
        for (variable, &x) in tight.iter().enumerate() {
            flow.useless(variable).try_for_each(|value| self.remove(x, &values[value]))?;
        }
        for value in flow.vital() {
            loose.iter().try_for_each(|&x| self.remove(x, &values[value]))?;
        }
        Ok(())
    }

    /// For each domain, the places of its members among these sorted values.
    fn places(&mut self, domains: &[Domain], values: &[Int]) -> Narrowed<Vec<Vec<usize>>> {
        let (mut all, mut count) = (Vec::with_capacity(domains.len()), 0);
        for domain in domains {
            let run = |(low, high): &(Int, Int)| {
                values.partition_point(|it| it < low)..values.partition_point(|it| it <= high)
            };
            let places: Vec<_> = domain.intervals().iter().flat_map(run).collect();
            count += places.len();
            self.machine.reserve(2 * count * size_of::<usize>())?;
            self.spend(places.len() / 16)?;
            all.push(places);
        }
        Ok(all)
    }

    /// Each has its own successor, and every node can reach every other.
    pub(super) fn circuit(&mut self, propagator: Propagator) -> Narrowed {
        let (nodes, open) = (self.operands_from(propagator, 0), self.strike_out(propagator)?);
        if open.is_empty() {
            self.retire(propagator);
        }
        self.match_values(open)?;
        let domains: Vec<_> = nodes.iter().map(|&x| self.domain(x)).collect();
        let edges = self.places(&domains, &(1..=nodes.len()).map(Int::from).collect::<Vec<_>>())?;
        require(strongly_connected(&edges).len() == 1)
    }

    pub(super) fn cardinality(&mut self, propagator: Propagator) -> Narrowed {
        let operands = self.operands_from(propagator, 1);
        let key_count = self.operand(propagator, 0).as_index().unwrap_or(0);
        let (pairs, variables) = operands.split_at(operands.len().min(2 * key_count));
        let pairs = pairs.as_chunks::<2>().0;
        let keys: Vec<_> = pairs.iter().map(|it| self.value(it[0]).unwrap_or(Int::ZERO)).collect();
        let domains: Vec<_> = variables.iter().map(|&x| self.domain(x)).collect();
        let choices = self.places(&domains, &keys)?;
        // How many variables must take each key, and how many may.
        let mut tallies = vec![(0, 0); keys.len()];
        for own in &choices {
            for &key in own {
                tallies[key] = (tallies[key].0 + usize::from(own.len() == 1), tallies[key].1 + 1);
            }
        }
        if variables.iter().all(|&x| self.value(x).is_some()) {
            self.retire(propagator);
        }
        let mut quotas = Vec::new();
        for (&[_, count], (sure, possible)) in pairs.iter().zip(tallies) {
            self.narrow(count, &sure.into(), &possible.into())?;
            let (low, high) = self.bounds(count);
            quotas.push((low.to_usize().unwrap_or(sure), high.to_usize().unwrap_or(possible)));
        }
        let flow = Flow::new(self, &choices, &quotas)?;
        for (variable, &x) in variables.iter().enumerate() {
            flow.useless(variable).try_for_each(|key| self.remove(x, &keys[key]))?;
        }
        Ok(())
    }
}
