//! Finds the literals of a supported model that hold only by way of each other.
//!
//! Take any set of gates in which each conjunction has an input that is also in the set. The first
//! of them that a stable model derives is then no conjunction, so it is derived from an input
//! outside the set. Those inputs are the set's *supports*: with none true, no member is.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::strongly_connected;
use crate::model::ground::ChoiceProgram;
use crate::sat::{Gate, GateId, Join};

/// The gates that feed themselves with no negation on the way.
#[derive(Default)]
pub struct PositiveLoops {
    members: Vec<Member>,
}

struct Member {
    gate: GateId,
    is_conjunction: bool,
    /// The places of its inputs and its readers within its own loop.
    inputs: Vec<usize>,
    readers: Vec<usize>,
    /// Its other inputs.
    outside: Vec<GateId>,
}

/// Leaves that hold, though none of their supports does.
pub struct Unfounded {
    pub leaves: Vec<GateId>,
    pub supports: Vec<GateId>,
}

impl PositiveLoops {
    pub fn of(program: &ChoiceProgram, is_used: impl Fn(GateId) -> bool) -> Self {
        let gates: Vec<_> = program.grounding.circuit.ids().collect();
        let positive = |&gate: &GateId| match program.gate(gate) {
            Gate::Leaf(_) | Gate::Join(..) if is_used(gate) => {
                program.inputs(gate).iter().map(|it| it.index()).collect()
            }
            _ => Vec::new(),
        };
        let (edges, mut loops): (Vec<Vec<_>>, _) =
            (gates.iter().map(positive).collect(), Self::default());
        let mut places = FxHashMap::default();
        for component in strongly_connected(&edges) {
            if component.len() == 1 && !edges[component[0]].contains(&component[0]) {
                continue;
            }
            let first = loops.members.len();
            places.extend(component.iter().map(|&at| gates[at]).zip(first..));
            for gate in component.into_iter().map(|at| gates[at]) {
                let place = |input: &GateId| places.get(input).copied().filter(|&it| it >= first);
                let all = program.inputs(gate);
                loops.members.push(Member {
                    gate,
                    is_conjunction: matches!(program.gate(gate), Gate::Join(Join::And, _)),
                    inputs: all.iter().filter_map(place).collect(),
                    readers: Vec::new(),
                    outside: all.iter().copied().filter(|it| place(it).is_none()).collect(),
                });
            }
        }
        for reader in 0..loops.members.len() {
            for input in loops.members[reader].inputs.clone() {
                loops.members[input].readers.push(reader);
            }
        }
        loops
    }

    /// None just when the supported model is stable.
    pub fn unfounded(
        &self,
        program: &ChoiceProgram,
        holds: impl Fn(GateId) -> bool,
    ) -> Vec<Unfounded> {
        let is_true: Vec<_> = self.members.iter().map(|it| holds(it.gate)).collect();
        // How many more of its inputs must be derived. What is outside the loop counts as derived,
        // since it is checked with its own loop.
        let lacking = |it: &Member| match it.is_conjunction {
            true => it.inputs.len(),
            false => usize::from(!it.outside.iter().any(|&it| holds(it))),
        };
        let mut lacks: Vec<_> = self.members.iter().map(lacking).collect();
        let mut derived: Vec<_> =
            (0..lacks.len()).filter(|&it| is_true[it] && lacks[it] == 0).collect();
        while let Some(place) = derived.pop() {
            for &reader in &self.members[place].readers {
                if is_true[reader] && lacks[reader] > 0 {
                    lacks[reader] -= 1;
                    derived.extend((lacks[reader] == 0).then_some(reader));
                }
            }
        }
        let is_unfounded = |place: &usize| is_true[*place] && lacks[*place] > 0;
        if !(0..lacks.len()).any(|it| is_unfounded(&it)) {
            return Vec::new();
        }
        // Small sets give short clauses. A component that leads to no other has no true support.
        let within = |(place, member): (usize, &Member)| {
            member
                .inputs
                .iter()
                .copied()
                .filter(|it| is_unfounded(&place) && is_unfounded(it))
                .collect()
        };
        let components =
            strongly_connected(&self.members.iter().enumerate().map(within).collect::<Vec<_>>());
        let unfounded = components.iter().filter(|it| is_unfounded(&it[0]));
        unfounded.filter_map(|it| self.supported(program, it, &is_true)).collect()
    }

    /// A set of true gates with its supports, unless one of those holds.
    fn supported(
        &self,
        program: &ChoiceProgram,
        places: &[usize],
        is_true: &[bool],
    ) -> Option<Unfounded> {
        let mut set: FxHashSet<_> = places.iter().copied().collect();
        let is_leaf = |gate: &GateId| matches!(program.gate(*gate), Gate::Leaf(_));
        let leaves: Vec<_> =
            places.iter().map(|&it| self.members[it].gate).filter(is_leaf).collect();
        if leaves.is_empty() {
            return None;
        }
        let (mut pending, mut supports) = (places.to_vec(), Vec::new());
        while let Some(member) = pending.pop().map(|it| &self.members[it]) {
            if member.is_conjunction {
                continue;
            }
            supports.extend(&member.outside);
            for &place in &member.inputs {
                let input = &self.members[place];
                // A false gate joins the set if it can, since it could hold only by way of the set.
                let joins = match input.is_conjunction {
                    true => input.inputs.iter().any(|it| set.contains(it)),
                    false => !is_leaf(&input.gate),
                };
                match (set.contains(&place), is_true[place]) {
                    (true, _) => {}
                    (false, true) => return None,
                    (false, false) if joins => pending.extend(set.insert(place).then_some(place)),
                    (false, false) => supports.push(input.gate),
                }
            }
        }
        Some(Unfounded { leaves, supports })
    }
}
