//! Why a program has no stable model: a minimal set of constraints, conflicts and odd loops.
//!
//! Each of them gets a *switch*, a variable that puts it in force. A loop that is off makes its
//! rules optional. With every switch off there is a model, and turning one off never loses a model,
//! so a minimal set is found by trying to do without each in turn.
//!
//! The constraints and conflicts are narrowed first, with all the rules in force. So the rules have
//! no model with just the ones that are named, and have one if any of those is dropped.

use rustc_hash::FxHashSet;

use super::encoding::{Encoding, Guessing};
use super::odd_loops::{Tangle, tangles};
use crate::model::ground::{Ban, ChoiceProgram};
use crate::model::{Error, Watch};
use crate::runtime::solver::{self, Named};
use crate::sat::{Gate, GateId, Join, Lean, Lit};
use crate::store::Origin;
use crate::term::Term;

/// For each stage: a few seconds' work, and the same on every run.
const EFFORT: u64 = 10_000_000;

/// Why a program has no stable model.
#[derive(Debug)]
#[non_exhaustive]
pub struct NoModel {
    /// Together they leave no model. There are none if the time ran out before they were found.
    pub causes: Vec<Cause>,
    /// Whether each of them was shown to be needed.
    pub is_minimal: bool,
}

/// One of the things that together leave no stable model.
#[derive(Debug)]
pub enum Cause {
    /// A `:- never(Goal).`
    #[non_exhaustive]
    Constraint {
        /// Its goal.
        goal: Named,
        /// Where it is declared.
        source: Origin,
        /// The instances of the goal that are needed; none if they were too hard to single out.
        instances: Vec<Term>,
    },
    /// No stable model has this atom with its opposite.
    Conflict(Term),
    /// A literal that depends on itself through an odd number of negations.
    #[non_exhaustive]
    OddLoop {
        /// Each depends on the next, and the last on the first.
        steps: Vec<LoopStep>,
        /// The other literals of the same recursion whose rules are needed.
        others: Vec<Term>,
    },
}

/// One literal of a loop.
#[derive(Debug)]
#[non_exhaustive]
pub struct LoopStep {
    /// The literal.
    pub literal: Term,
    /// Whether it depends on the absence of the next one.
    pub is_negated: bool,
    /// The clause by which it does; none if its predicate's world is the reason.
    pub source: Option<Origin>,
}

/// Something that is in force while its switch is on.
type Switched<T> = (Lit, T);

struct Search<'p> {
    program: &'p ChoiceProgram,
    encoding: Encoding,
}

pub fn explain(program: &ChoiceProgram, watch: &Watch) -> Result<NoModel, Error> {
    let all = tangles(program, &program.grounding.circuit.ids().collect::<Vec<_>>());
    let optional: Vec<_> = all.iter().flat_map(|it| leaves(program, &it.gates)).collect();
    let found = Encoding::lax(program, &optional, Guessing::AsBefore, watch)
        .and_then(|encoding| Search { program, encoding }.run(&all));
    match found {
        // That there is no model stands, though there is no time left to say why.
        Err(Error::Solver(solver::Error::Undecided(_))) => {
            Ok(NoModel { causes: Vec::new(), is_minimal: false })
        }
        found => found,
    }
}

fn leaves<'a>(
    program: &'a ChoiceProgram,
    gates: &'a [GateId],
) -> impl Iterator<Item = GateId> + 'a {
    gates.iter().copied().filter(|&it| matches!(program.gate(it), Gate::Leaf(_)))
}

fn switches<T>(items: &[Switched<T>]) -> Vec<Lit> {
    items.iter().map(|it| it.0).collect()
}

/// The bans are one conflict, or instances of one constraint.
fn cause_of(program: &ChoiceProgram, bans: &[&Ban], names_instances: bool) -> Cause {
    let Some(place) = bans[0].constraint else { return Cause::Conflict(program.subject(bans[0])) };
    let (goal, source) = program.constraints[place].clone();
    let instances = bans.iter().filter(|_| names_instances).map(|it| program.subject(it)).collect();
    Cause::Constraint { goal, source, instances }
}

fn have_one_cause(a: &&Ban, b: &&Ban) -> bool {
    a.constraint.is_some() && a.constraint == b.constraint
}

impl<'p> Search<'p> {
    fn run(&mut self, tangles: &[Tangle]) -> Result<NoModel, Error> {
        let program = self.program;
        let loops: Vec<_> = tangles.iter().map(|it| (self.rule_switch(&it.gates), it)).collect();
        // What the well-founded model already breaks is the plainest cause.
        let broken = program.bans.iter().find(|it| it.gate == GateId::TRUE);
        let bans = broken.map_or_else(|| Vec::from_iter(&program.bans), |it| vec![it]);
        let rules = switches(&loops);
        let groups = bans.chunk_by(have_one_cause).map(|it| (self.ban_switch(it), it)).collect();
        let (groups, mut is_minimal) = self.minimal(&rules, groups, EFFORT)?;
        let mut in_force = switches(&groups);
        let mut causes: Vec<_> = groups.iter().map(|it| cause_of(program, it.1, false)).collect();
        if is_minimal {
            let each =
                groups.iter().flat_map(|it| it.1).map(|&it| (self.ban_switch(&[it]), it)).collect();
            if let (needed, true) = self.minimal(&rules, each, EFFORT)? {
                in_force = switches(&needed);
                let needed: Vec<_> = needed.into_iter().map(|it| it.1).collect();
                causes =
                    needed.chunk_by(have_one_cause).map(|it| cause_of(program, it, true)).collect();
            }
        }
        // Beside constraints, the loops only add to an answer that is already complete.
        let effort = if causes.is_empty() { u64::MAX } else { EFFORT };
        if let (needed, true) = self.minimal(&in_force, loops, effort)? {
            self.encoding.sat.allow(effort);
            for (switch, tangle) in &needed {
                let others = needed.iter().map(|it| it.0).filter(|it| it != switch);
                let others: Vec<_> = in_force.iter().copied().chain(others).collect();
                causes.extend(self.failing_loop(tangle, *switch, &others)?);
            }
        }
        is_minimal &= !causes.is_empty();
        Ok(NoModel { causes, is_minimal })
    }

    fn switch(&mut self, clauses: Vec<Vec<Lit>>) -> Lit {
        let switch = self.encoding.sat.variable(Lean::Less);
        clauses.into_iter().for_each(|it| self.encoding.require(it.into_iter().chain([!switch])));
        switch
    }

    fn ban_switch(&mut self, bans: &[&Ban]) -> Lit {
        self.switch(bans.iter().map(|it| self.encoding.denial(self.program, it.gate)).collect())
    }

    /// It makes each of the leaves hold when its definition does.
    fn rule_switch(&mut self, gates: &[GateId]) -> Lit {
        let lit = |gate| self.encoding.lit(gate);
        let follows = |leaf| vec![!lit(self.program.inputs(leaf)[0]), lit(leaf)];
        self.switch(leaves(self.program, gates).map(follows).collect())
    }

    /// The items leave no model, along with `given`. So does the part of them that is returned, in
    /// their order, and the flag says that no smaller part does.
    fn minimal<T>(
        &mut self,
        given: &[Lit],
        mut untried: Vec<Switched<T>>,
        effort: u64,
    ) -> Result<(Vec<Switched<T>>, bool), Error> {
        self.encoding.sat.allow(effort);
        if untried.is_empty() || self.encoding.try_solve(self.program, given)? == Some(false) {
            return Ok((Vec::new(), true));
        }
        let (mut needed, mut is_minimal) = (Vec::new(), true);
        while let Some(item) = untried.pop() {
            let total = needed.len() + untried.len() + 1;
            self.encoding.announce("no model; finding the cause", needed.len(), total);
            let assumptions = [given.to_vec(), switches(&needed), switches(&untried)].concat();
            match self.encoding.try_solve(self.program, &assumptions)? {
                Some(true) => needed.push(item),
                Some(false) => {
                    let used: FxHashSet<_> = self.encoding.sat.failed_assumptions().collect();
                    untried.retain(|it| used.contains(&it.0));
                }
                None => {
                    needed.push(item);
                    needed.extend(untried.drain(..).rev());
                    is_minimal = false;
                }
            }
        }
        needed.reverse();
        Ok((needed, is_minimal))
    }

    /// The loop, unless it only makes a choice, as `red :- ¬green, ¬blue` does with its two
    /// fellows. With `others` on there is a model. The tangle is to blame if, at the values that
    /// this model gives to what it reads, it has no model of its own. Of the tangles that are needed
    /// with no constraint, one that no other depends on always is.
    fn failing_loop(
        &mut self,
        tangle: &Tangle,
        switch: Lit,
        others: &[Lit],
    ) -> Result<Option<Cause>, Error> {
        let program = self.program;
        if self.encoding.try_solve(program, others)? != Some(true) {
            return Ok(None);
        }
        let outside = |gate| {
            program
                .inputs(gate)
                .iter()
                .copied()
                .filter(|it| tangle.gates.binary_search(it).is_err())
        };
        let read: Vec<_> = tangle
            .gates
            .iter()
            .flat_map(|&it| outside(it))
            .map(|it| self.encoding.as_found(it))
            .collect();
        let is_settled = |gate| match program.gate(gate) {
            Gate::Join(join, _) => {
                outside(gate).any(|it| self.encoding.holds(it) == (*join == Join::Or))
            }
            _ => false,
        };
        let mut live: Vec<_> = tangle.gates.iter().copied().filter(|&it| !is_settled(it)).collect();
        if self.encoding.try_solve(program, &[&read[..], &[switch]].concat())? != Some(false) {
            return Ok(None);
        }
        let each = leaves(program, &tangle.gates).map(|it| (self.rule_switch(&[it]), it)).collect();
        let needed: Vec<_> =
            self.minimal(&read, each, EFFORT)?.0.into_iter().map(|it| it.1).collect();
        self.encoding.sat.allow(u64::MAX);
        // The optional leaves may all be false, so what is left without them has an odd loop still.
        live.retain(|it| {
            !matches!(program.gate(*it), Gate::Leaf(_)) || needed.binary_search(it).is_ok()
        });
        let Some(Tangle { cycle, .. }) = tangles(program, &live).into_iter().next() else {
            return Ok(None);
        };
        let on_cycle: FxHashSet<_> = cycle.iter().collect();
        let others =
            needed.iter().filter(|it| !on_cycle.contains(it)).filter_map(|it| self.step(&[*it]));
        let links = cycle.chunk_by(|_, next| !matches!(program.gate(*next), Gate::Leaf(_)));
        let mut steps = Vec::new();
        let mut at = 0;
        for link in links {
            // A body may be no more than the next leaf.
            at += link.len();
            steps.extend(self.step(&[link, &[cycle[at % cycle.len()]]].concat()));
        }
        Ok(Some(Cause::OddLoop { steps, others: others.map(|it| it.literal).collect() }))
    }

    /// The step along a path from one leaf to the next.
    fn step(&self, path: &[GateId]) -> Option<LoopStep> {
        let Gate::Leaf(literal) = *self.program.gate(*path.first()?) else { return None };
        let negations = path.iter().filter(|&&it| matches!(self.program.gate(it), Gate::Not(_)));
        let bodies = self.program.bodies.get(&literal)?;
        let source =
            path[1..].iter().take(2).find_map(|gate| bodies.iter().find(|it| it.0 == *gate));
        Some(LoopStep {
            literal: self.program.grounding.term(literal),
            is_negated: negations.count() % 2 == 1,
            source: source.map(|it| it.1),
        })
    }
}
