//! Giving each variable a value so that each value is taken neither too seldom nor too often.
//!
//! Régin, "A Filtering Algorithm for Constraints of Difference in CSPs" and "Generalized Arc
//! Consistency for Global Cardinality Constraint". Two assignments differ by cycles in the residual
//! graph of either. So given one, a variable can take another value just when the two are in one
//! strongly connected component of that graph.

use std::collections::VecDeque;

use crate::fd::network::require;
use crate::fd::{Narrowed, Network};
use crate::logic::strongly_connected;

/// Variables and values are numbered from 0.
pub(super) struct Flow<'a> {
    /// The values that each variable may take.
    choices: &'a [Vec<usize>],
    taken: Vec<Option<usize>>,
    /// The variables that have each value.
    takers: Vec<Vec<usize>>,
    /// For each variable, then each value, then the sink.
    components: Vec<usize>,
}

impl<'a> Flow<'a> {
    /// `quotas` has the least and the most takers of each value. Fails if they cannot be met.
    pub fn new(
        network: &mut Network,
        choices: &'a [Vec<usize>],
        quotas: &[(usize, usize)],
    ) -> Narrowed<Self> {
        let (taken, takers) = (vec![None; choices.len()], vec![Vec::new(); quotas.len()]);
        let mut flow = Self { choices, taken, takers, components: Vec::new() };
        // Placing a variable never leaves a value with fewer takers, so the least are met first.
        if quotas.iter().any(|quota| quota.0 > 0) {
            for variable in 0..choices.len() {
                flow.place(network, variable, |value| quotas[value].0)?;
            }
            require(flow.takers.iter().zip(quotas).all(|(takers, quota)| takers.len() == quota.0))?;
        }
        for variable in 0..choices.len() {
            let is_placed = flow.taken[variable].is_some();
            require(is_placed || flow.place(network, variable, |value| quotas[value].1)?)?;
        }
        flow.find_components(quotas);
        Ok(flow)
    }

    /// Looks, breadth first, for a chain of moves that ends at a value with room.
    fn place(
        &mut self,
        network: &mut Network,
        start: usize,
        room: impl Fn(usize) -> usize,
    ) -> Narrowed<bool> {
        if let Some(&value) =
            self.choices[start].iter().find(|&&it| self.takers[it].len() < room(it))
        {
            self.give(start, value);
            return Ok(true);
        }
        let (mut wanted_by, mut queue) = (vec![None; self.takers.len()], VecDeque::from([start]));
        while let Some(variable) = queue.pop_front() {
            network.spend(self.choices[variable].len() / 16)?;
            for &value in &self.choices[variable] {
                if wanted_by[value].is_some() {
                    continue;
                }
                wanted_by[value] = Some(variable);
                if self.takers[value].len() < room(value) {
                    let mut freed = Some(value);
                    while let Some((value, Some(mover))) = freed.map(|it| (it, wanted_by[it])) {
                        freed = self.give(mover, value);
                    }
                    return Ok(true);
                }
                queue.extend(&self.takers[value]);
            }
        }
        Ok(false)
    }

    /// Says which value the variable had.
    fn give(&mut self, variable: usize, value: usize) -> Option<usize> {
        self.takers[value].push(variable);
        let old = self.taken[variable].replace(value)?;
        self.takers[old].retain(|&it| it != variable);
        Some(old)
    }

    fn find_components(&mut self, quotas: &[(usize, usize)]) {
        let (first_value, sink) = (self.choices.len(), self.choices.len() + quotas.len());
        let others = |(choices, taken): (&Vec<usize>, &Option<usize>)| {
            choices.iter().filter(|&&it| Some(it) != *taken).map(|it| first_value + it).collect()
        };
        let mut edges: Vec<Vec<usize>> = self.choices.iter().zip(&self.taken).map(others).collect();
        let mut spare = Vec::new();
        for (value, (mut takers, quota)) in
            std::mem::take(&mut self.takers).into_iter().zip(quotas).enumerate()
        {
            spare.extend((takers.len() > quota.0).then_some(first_value + value));
            takers.extend((takers.len() < quota.1).then_some(sink));
            edges.push(takers);
        }
        edges.push(spare);
        self.components = vec![0; edges.len()];
        for (number, members) in strongly_connected(&edges).into_iter().enumerate() {
            members.into_iter().for_each(|member| self.components[member] = number);
        }
    }

    /// The values that the variable has in no assignment.
    pub fn useless(&self, variable: usize) -> impl Iterator<Item = usize> {
        self.choices[variable].iter().copied().filter(move |&value| {
            self.taken[variable] != Some(value)
                && self.components[variable] != self.components[self.choices.len() + value]
        })
    }

    /// The values that have a taker in every assignment, where each may have one at most.
    pub fn vital(&self) -> impl Iterator<Item = usize> {
        let is_vital = |value: &usize| {
            self.components.get(self.choices.len() + value) != self.components.last()
        };
        self.taken.iter().flatten().copied().filter(is_vital)
    }
}
