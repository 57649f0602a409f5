//! The minimal sets of assumptions that give the goal one side alone, smallest first.
//!
//! A SAT solver proposes sets of a growing size, for a relaxed circuit that knows nothing of loops
//! or of what tests mean. Each proposal is checked exactly, and a wrong one teaches the solver a clause.

use std::convert::Infallible;

use rustc_hash::FxHashSet;

use super::assumption::{Assumption, AssumptionId};
use super::constraints::{IllTyped, comparison};
use super::network::{Bound, Leaf};
use super::{FactSets, Residue};
use crate::explain::opaque::has_opaque;
use crate::logic::Truth;
use crate::runtime::solver::Error;
use crate::sat::{Gate, GateId, GaveUp, Join, Lean, Lit, Sat, Trimming};
use crate::store::Side;
use crate::term::Term;

/// Larger sets are minimal, but come in no order of size.
const LARGEST_COUNTED: usize = 16;
/// The effort for one more minimal set, once smallest ones have become too hard to find.
const EFFORT_FOR_ANY: u64 = 200_000;
/// The search ends once it has passed over this many sets for saying nothing new.
const MOST_REPEATS: usize = 100;

type Set = Vec<AssumptionId>;

pub(super) struct SetSearch<'r, 'p, 's> {
    pub residue: &'r mut Residue<'p, 's>,
    pub sat: Sat,
    /// By assumption.
    pub assumed: Vec<Lit>,
    /// By assumption: the outcomes of other tests that follow from it.
    implied: Vec<Set>,
    /// By assumption: the sources of its unknowns.
    sources: Vec<Set>,
    /// The gates that must leave their bound.
    demands: Vec<(GateId, Bound)>,
}

impl Residue<'_, '_> {
    pub fn fact_sets(&mut self, side: Side, limit: usize, effort: u64) -> Result<FactSets, Error> {
        if self.goal[side.index()] == GateId::FALSE {
            return Ok(FactSets { has_more: self.is_partial, ..FactSets::default() });
        }
        let (mut sets, has_more) =
            SetSearch::new(self, side, effort).run(limit.saturating_add(1))?;
        let is_at_limit = sets.len() > limit;
        let size = |set: &Set| set.iter().filter(|&&id| self.assumptions[id].is_fact()).count();
        sets.sort_by_cached_key(|set| (size(set), set.len()));
        // A set may have been found before one with weaker conditions.
        for place in (0..sets.len()).rev() {
            let set = sets.remove(place);
            if !self.is_covered(&set, sets.iter())? {
                sets.insert(place, set);
            }
        }
        sets.sort_unstable();
        let mut sets = sets.iter().map(|set| self.shown(set)).collect::<Result<Vec<_>, _>>()?;
        // Sets too tangled for `is_covered` can still turn out alike once their blanks are equated.
        let mut seen = FxHashSet::default();
        sets.retain(|set| seen.insert((set.facts.clone(), set.conditions.clone())));
        sets.sort_by_key(|set| set.facts.len());
        // So can those whose long conditions are shown as the rules wrote them.
        for place in (0..sets.len()).rev().filter(|_| !self.as_written.is_empty()) {
            let is_within = |a: &[Term], b: &[Term]| a.iter().all(|it| b.contains(it));
            let (own, smaller) = (&sets[place], &sets[..place]);
            if smaller.iter().any(|it| {
                is_within(&it.facts, &own.facts) && is_within(&it.conditions, &own.conditions)
            }) {
                sets.remove(place);
            }
        }
        let has_more = has_more || self.is_partial || is_at_limit;
        sets.truncate(limit);
        self.inquiry.poll()?;
        Ok(FactSets { sets, has_more, is_at_limit })
    }

    /// The bound that a gate must leave, if it is not to be true whatever values the blanks have.
    fn bound_to_avoid(&mut self, gate: GateId) -> Bound {
        let cone = self.circuit.cone(gate);
        let has =
            |test: fn(&Gate<Leaf>) -> bool| cone.iter().any(|&it| test(self.circuit.gate(it)));
        if !has(|it| matches!(it, Gate::Leaf(Leaf::Test { .. }))) {
            return Bound::AtLeast(Truth::Yes);
        }
        // While a test is open the gate is undefined, and some value may make it true. So it must be
        // false, which loses any set that leaves it undefined for another reason.
        self.is_partial |= has(|it| matches!(it, Gate::Undefined))
            || has(|it| matches!(it, Gate::Leaf(Leaf::Promise(_))))
                && has(|it| matches!(it, Gate::Not(_)));
        Bound::AtLeast(Truth::Undefined)
    }
}

impl<'r, 'p, 's> SetSearch<'r, 'p, 's> {
    fn new(residue: &'r mut Residue<'p, 's>, side: Side, effort: u64) -> Self {
        // A set will do if the wanted side is true, and neither the other side nor any conflict is.
        let mut demands = vec![(residue.goal[side.index()], Bound::AtMost(Truth::Undefined))];
        let other = residue.may_have_both_sides().then(|| residue.goal[side.opposite().index()]);
        for gate in [&residue.conflicts[..], other.as_slice()].concat() {
            demands.push((gate, residue.bound_to_avoid(gate)));
        }
        Self::meeting(residue, demands, effort)
    }

    pub fn meeting(
        residue: &'r mut Residue<'p, 's>,
        demands: Vec<(GateId, Bound)>,
        effort: u64,
    ) -> Self {
        let (known, mut sat) =
            (&residue.assumptions, Sat::new(Trimming::Deep, residue.inquiry.watch.alarm()));
        sat.allow(effort);
        let assumed = known.all.iter().map(|_| sat.variable(Lean::Less)).collect();
        let sources = known.all.iter().map(|it| known.sources(it)).collect();
        let implied = vec![Vec::new(); known.all.len()];
        let mut search = Self { residue, sat, assumed, implied, sources, demands };
        search.relate_assumptions();
        search.encode_circuit();
        search
    }

    fn relate_assumptions(&mut self) {
        let (known, mut tests) = (&self.residue.assumptions, Vec::new());
        for (own, assumption) in known.all.iter().enumerate() {
            if let Some(opposite) = known.all.get_index_of(&assumption.opposite()) {
                self.sat.require([!self.assumed[own], !self.assumed[opposite]]);
            }
            if let Assumption::Test(test, holds) = assumption {
                let equation = match test.shape() {
                    Some(("=", [unknown, value])) if !has_opaque(value) => Some((unknown, *holds)),
                    _ => None,
                };
                tests.push((own, test, comparison(test, *holds), equation));
            }
        }
        for (a, b) in tests.iter().flat_map(|a| tests.iter().map(move |b| (a, b))) {
            let follows = match ((&a.2, a.3), (&b.2, b.3)) {
                ((_, Some((own, true))), (_, Some((other, false)))) => own == other && a.1 != b.1,
                // 2.0 is not 2, though it is as large.
                ((_, Some((_, false))), _) | (_, (_, Some((_, true)))) => false,
                ((Some(own), _), (Some(other), _)) => {
                    a.0 != b.0 && own.quantity() == other.quantity() && own.implies(other)
                }
                _ => false,
            };
            self.implied[a.0].extend(follows.then_some(AssumptionId(b.0)));
        }
        for own in 0..self.assumed.len() {
            for other in self.implied[own].iter().chain(&self.sources[own]) {
                self.sat.require([!self.assumed[own], self.assumed[other.0]]);
            }
        }
    }

    /// Each gate gets one variable for being true, and one for being at least undefined.
    fn encode_circuit(&mut self) {
        let (circuit, yes) = (&self.residue.circuit, self.sat.variable(Lean::Less));
        self.sat.require([yes]);
        let mut gates: Vec<_> =
            self.demands.iter().flat_map(|(gate, _)| circuit.cone(*gate)).collect();
        gates.sort_unstable();
        gates.dedup();
        // The clauses allow every true state of the circuit, and more: a loop may support itself.
        // So no set is lost here, and `fault` turns down those that only seem to do.
        let has_two_rails = gates.iter().any(|&gate| {
            matches!(circuit.gate(gate), Gate::Not(_) | Gate::Leaf(Leaf::Test { .. }))
        });
        let mut rails = vec![[!yes; 2]; circuit.size()];
        for &gate in &gates {
            rails[gate.index()] = match *circuit.gate(gate) {
                Gate::Leaf(Leaf::Fact(id)) => [self.assumed[id.0]; 2],
                Gate::Leaf(Leaf::Test { passes, fails }) => {
                    [self.assumed[passes.0], !self.assumed[fails.0]]
                }
                Gate::Undefined => [!yes, yes],
                Gate::Not(input) => [!rails[input.index()][1], !rails[input.index()][0]],
                _ if has_two_rails => {
                    [self.sat.variable(Lean::Less), self.sat.variable(Lean::Less)]
                }
                _ => [self.sat.variable(Lean::Less); 2],
            };
        }
        for (&gate, rail) in gates
            .iter()
            .flat_map(|gate| (0..=usize::from(has_two_rails)).map(move |rail| (gate, rail)))
        {
            let join = match circuit.gate(gate) {
                Gate::Join(join, _) => *join,
                Gate::Leaf(Leaf::Promise(_)) => Join::Or,
                _ => continue,
            };
            let inputs = circuit.inputs(gate).iter().map(|input| rails[input.index()][rail]);
            self.sat.define(rails[gate.index()][rail], join, inputs.collect());
        }
        for &(gate, bound) in &self.demands {
            let [is_true, is_possible] = rails[gate.index()];
            self.sat.require([match bound {
                Bound::AtMost(_) => is_true,
                Bound::AtLeast(Truth::Yes) => !is_true,
                Bound::AtLeast(_) => !is_possible,
            }]);
        }
    }

    /// Also says whether it stopped before it had them all.
    fn run(&mut self, limit: usize) -> Result<(Vec<Set>, bool), Error> {
        let facts = self.residue.assumptions.all.iter().zip(&self.assumed);
        let facts: Vec<_> = facts.filter(|it| it.0.is_fact()).map(|it| *it.1).collect();
        let mut more_than = self.sat.count(&facts, LARGEST_COUNTED).into_iter().peekable();
        // The invariant: every minimal set smaller than the bound is in `sets`, or is covered by
        // those that are. The bound is raised only once the solver has found nothing more within it.
        let (mut sets, mut repeats) = (Vec::new(), 0);
        while sets.len() < limit && repeats < MOST_REPEATS {
            let bound = more_than.peek().map(|&lit| !lit);
            if bound.is_none() {
                self.sat.allow(EFFORT_FOR_ANY);
            }
            match (self.next(bound)?, bound) {
                (Ok(Some(set)), _) if self.residue.is_covered(&set, sets.iter())? => repeats += 1,
                (Ok(Some(set)), _) => sets.push(set),
                (Ok(None), Some(_)) => _ = more_than.next(),
                (Err(GaveUp), Some(_)) => more_than.by_ref().for_each(drop),
                (outcome, None) => return Ok((sets, outcome.is_err())),
            }
        }
        Ok((sets, true))
    }

    fn propose(&mut self, bound: Option<Lit>) -> Result<Option<Set>, GaveUp> {
        if !self.sat.solve(bound.as_slice())? {
            return Ok(None);
        }
        self.sat.charge(1 + self.residue.circuit.size() as u64 / 64)?;
        let ids = self.residue.assumptions.ids();
        Ok(Some(ids.filter(|it| self.sat.holds(self.assumed[it.0])).collect()))
    }

    fn next(&mut self, bound: Option<Lit>) -> Result<Result<Option<Set>, GaveUp>, Error> {
        let mut found = self.next_fitting(bound)?;
        if let Ok(Some(set)) = &mut found {
            // Ruling out all that contains a minimal set loses no other minimal one.
            self.shrink(set);
            self.sat.require(set.iter().map(|id| !self.assumed[id.0]));
        }
        Ok(found)
    }

    /// A set that meets the demands, and whose tests can hold together.
    pub fn next_fitting(
        &mut self,
        bound: Option<Lit>,
    ) -> Result<Result<Option<Set>, GaveUp>, Error> {
        loop {
            let set = match self.propose(bound) {
                Ok(Some(set)) => set,
                other => return Ok(other),
            };
            // Each turn adds a clause that this proposal breaks, so none comes twice.
            if let Some(lesson) = self.clash(&set)?.or_else(|| self.fault(&set)) {
                let change =
                    |(id, wanted): (AssumptionId, _)| self.assumed[id.0].apply_sign(wanted);
                self.sat.require(lesson.into_iter().map(change));
                continue;
            }
            return Ok(Ok(Some(set)));
        }
    }

    fn closure(&self, set: &[AssumptionId]) -> Vec<bool> {
        let mut assumed = vec![false; self.assumed.len()];
        let given = set.iter().flat_map(|id| self.sources[id.0].iter().chain([id]));
        given
            .flat_map(|id| self.implied[id.0].iter().chain([id]))
            .for_each(|id| assumed[id.0] = true);
        assumed
    }

    /// If the set's tests cannot hold together: a few of them, of which one must be dropped.
    fn clash(&mut self, set: &[AssumptionId]) -> Result<Option<Vec<(AssumptionId, bool)>>, Error> {
        let (mut core, mut follows) = (set.to_vec(), vec![false; self.assumed.len()]);
        core.sort_by_key(|id| std::cmp::Reverse(self.implied[id.0].len()));
        core.retain(|&id| {
            let is_needed = !follows[id.0] && !self.residue.assumptions[id].is_fact();
            self.implied[id.0].iter().for_each(|other| follows[other.0] |= is_needed);
            is_needed
        });
        let mut clashes = |set: &[AssumptionId]| {
            Ok(self.residue.solve(&self.residue.members(set), IllTyped::Impossible)?.is_none())
        };
        if !clashes(&core)? {
            return Ok(None);
        }
        without_needless(&mut core, clashes)
            .map(|()| Some(core.into_iter().map(|id| (id, false)).collect()))
    }

    /// If the set does not meet the demands: changes to it, of which one is needed.
    fn fault(&self, set: &[AssumptionId]) -> Option<Vec<(AssumptionId, bool)>> {
        let (circuit, levels) =
            (&self.residue.circuit, self.residue.circuit.evaluate(&self.closure(set)));
        let unmet = self.demands.iter().find(|(gate, bound)| bound.admits(levels.of(*gate)))?;
        Some(circuit.escapes(unmet.0, unmet.1, &levels))
    }

    /// A strong bound gives way to the weaker ones that it implies, where those are enough.
    fn shrink(&self, set: &mut Set) {
        set.sort_by_key(|id| self.implied[id.0].len());
        // One member may have been needed only to make up for another that was dropped after it.
        let mut count = usize::MAX;
        while std::mem::replace(&mut count, set.len()) > count {
            let Ok(()) =
                without_needless(set, |fewer| Ok::<_, Infallible>(self.fault(fewer).is_none()));
        }
        let sources: Set = set.iter().flat_map(|id| &self.sources[id.0]).copied().collect();
        set.extend(sources);
        set.sort_unstable();
        set.dedup();
    }
}

/// Drops each member, from the last, that the rest can do without.
fn without_needless<E>(
    set: &mut Set,
    mut is_enough: impl FnMut(&[AssumptionId]) -> Result<bool, E>,
) -> Result<(), E> {
    for place in (0..set.len()).rev() {
        let member = set.remove(place);
        if !is_enough(set)? {
            set.insert(place, member);
        }
    }
    Ok(())
}
