//! The loops through an odd number of negations, without which rules alone always have a model.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::logic::strongly_connected;
use crate::model::ground::ChoiceProgram;
use crate::sat::{Gate, GateId};

/// Gates that all depend on each other, with an odd loop among them.
pub struct Tangle {
    pub gates: Vec<GateId>,
    /// One such loop, from a leaf. Each gate reads the next, and the last reads the first.
    pub cycle: Vec<GateId>,
}

/// The tangles among these gates.
pub fn tangles(program: &ChoiceProgram, gates: &[GateId]) -> Vec<Tangle> {
    let places: FxHashMap<_, usize> = gates.iter().copied().zip(0..).collect();
    let inputs =
        |&gate| program.inputs(gate).iter().filter_map(|it| places.get(it).copied()).collect();
    let edges: Vec<Vec<_>> = gates.iter().map(inputs).collect();
    let tangle = |mut component: Vec<usize>| {
        component.sort_unstable();
        let gates: Vec<_> = component.into_iter().map(|it| gates[it]).collect();
        Some(Tangle { cycle: odd_cycle(program, &gates)?, gates })
    };
    strongly_connected(&edges).into_iter().filter(|it| it.len() > 1).filter_map(tangle).collect()
}

/// The gates are sorted, and strongly connected.
fn odd_cycle(program: &ChoiceProgram, gates: &[GateId]) -> Option<Vec<GateId>> {
    // A shortest walk from the first gate back to itself, past an odd number of negations.
    let (start, end) = ((gates[0], false), (gates[0], true));
    let (mut earlier, mut pending) =
        (FxHashMap::from_iter([(start, start)]), VecDeque::from([start]));
    while !earlier.contains_key(&end) {
        let (gate, is_odd) = pending.pop_front()?;
        let is_odd_next = is_odd ^ matches!(program.gate(gate), Gate::Not(_));
        for &input in program.inputs(gate).iter().filter(|it| gates.binary_search(it).is_ok()) {
            earlier.entry((input, is_odd_next)).or_insert_with(|| {
                pending.push_back((input, is_odd_next));
                (gate, is_odd)
            });
        }
    }
    let walk = std::iter::successors(Some(end), |it| (*it != start).then(|| earlier[it]));
    let mut walk: Vec<_> = walk.map(|it| it.0).collect();
    walk.reverse();
    // It meets no gate twice with the same parity, so the first gate that comes again closes one.
    let mut seen = FxHashMap::default();
    let (from, to) =
        walk.iter().enumerate().find_map(|(at, it)| Some((seen.insert(it, at)?, at)))?;
    let mut cycle = walk[from..to].to_vec();
    let first_leaf = cycle.iter().position(|&it| matches!(program.gate(it), Gate::Leaf(_)))?;
    cycle.rotate_left(first_leaf);
    Some(cycle)
}
