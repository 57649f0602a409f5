//! The stable models of a ground program as the solutions of a SAT problem.
//!
//! The clauses are Clark's completion: each leaf equals its definition. A solution that rests on a
//! loop is ruled out when it turns up, as in Lin and Zhao, "ASSAT: Computing Answer Sets of a Logic
//! Program by SAT Solvers".

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::unfounded::PositiveLoops;
use crate::model::ground::ChoiceProgram;
use crate::model::{Error, Watch};
use crate::runtime::solver;
use crate::sat::{Gate, GateId, Join, Lean, Lit, Sat, Trimming};

/// The solver's decisions between two looks at the clock.
const DECISIONS_PER_LOOK: u32 = 1 << 10;

/// The value that the solver tries first for a gate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Guessing {
    /// The one that it last had, which is best for a hard search.
    AsBefore,
    /// Either, so that one solution is unlike the last.
    AtRandom,
}

pub struct Encoding {
    pub sat: Sat,
    /// By gate, for those that something needs.
    lits: Vec<Option<Lit>>,
    /// The joins that have a variable, and no clauses yet.
    pending: Vec<GateId>,
    loops: PositiveLoops,
    watch: Watch,
    /// The task to report while the solver runs, and how much of it is done.
    task: Rc<Cell<(&'static str, usize, usize)>>,
}

impl Encoding {
    /// Its solutions are the stable models.
    pub fn strict(
        program: &ChoiceProgram,
        guessing: Guessing,
        watch: &Watch,
    ) -> Result<Self, Error> {
        let mut encoding = Self::lax(program, &[], guessing, watch)?;
        for ban in &program.bans {
            let clause = encoding.denial(program, ban.gate);
            encoding.require(clause);
        }
        Ok(encoding)
    }

    /// It bans nothing, and each `optional` leaf may be false though its definition holds.
    pub fn lax(
        program: &ChoiceProgram,
        optional: &[GateId],
        guessing: Guessing,
        watch: &Watch,
    ) -> Result<Self, Error> {
        let sat = match guessing {
            Guessing::AsBefore => Sat::remembering(Trimming::Deep),
            Guessing::AtRandom => Sat::new(Trimming::Deep, || false),
        };
        let (lits, task) = (vec![None; program.size()], Rc::new(Cell::new(("searching", 0, 1))));
        let (pending, loops) = Default::default();
        let mut encoding = Self { sat, lits, pending, loops, watch: watch.clone(), task };
        encoding.watch_with(watch);
        for leaf in optional {
            encoding.lits[leaf.index()] = Some(encoding.sat.variable(Lean::Random));
        }
        for &leaf in optional {
            let [leaf, definition] =
                [leaf, program.inputs(leaf)[0]].map(|it| encoding.add(program, it));
            encoding.require([!leaf, definition]);
        }
        let banned = program.bans.iter().flat_map(|ban| conjuncts(program, &ban.gate));
        for &gate in
            program.leaves.iter().chain(program.wanted.iter().map(|it| &it.1)).chain(banned)
        {
            encoding.add(program, gate);
        }
        while let Some(gate) = encoding.pending.pop() {
            watch.check()?;
            let inputs = program.inputs(gate).iter().map(|&it| encoding.add(program, it)).collect();
            let join = if let Gate::Join(join, _) = program.gate(gate) { *join } else { Join::Or };
            encoding.sat.define(encoding.lit(gate), join, inputs);
        }
        encoding.loops = PositiveLoops::of(program, |gate| encoding.lits[gate.index()].is_some());
        Ok(encoding)
    }

    /// A leaf shares the variable of its definition, and a negation that of its input.
    fn add(&mut self, program: &ChoiceProgram, gate: GateId) -> Lit {
        if let Some(lit) = self.lits[gate.index()] {
            return lit;
        }
        let (mut chain, mut seen, mut next) = (Vec::new(), FxHashSet::default(), gate);
        let mut lit = loop {
            if let Some(lit) = self.lits[next.index()] {
                break lit;
            }
            let is_join = matches!(program.gate(next), Gate::Join(..) | Gate::Undefined);
            if is_join || !seen.insert(next) {
                self.pending.extend(is_join.then_some(next));
                break *self.lits[next.index()].insert(self.sat.variable(Lean::Random));
            }
            chain.push(next);
            next = program.inputs(next)[0];
        };
        for link in chain.into_iter().rev() {
            lit = if matches!(program.gate(link), Gate::Not(_)) { !lit } else { lit };
            // Only the gate at which the chain closes on itself has a variable already.
            let own = *self.lits[link.index()].get_or_insert(lit);
            if own != lit {
                self.require([own, !lit]);
                self.require([!own, lit]);
            }
            lit = own;
        }
        lit
    }

    /// The gate is a leaf, is wanted or banned, or feeds one that is.
    pub fn lit(&self, gate: GateId) -> Lit {
        self.lits[gate.index()].expect("every gate that is asked about was encoded")
    }

    /// The clause that holds when the gate of a ban does not.
    pub fn denial(&self, program: &ChoiceProgram, gate: GateId) -> Vec<Lit> {
        conjuncts(program, &gate).iter().map(|&it| !self.lit(it)).collect()
    }

    /// In the solution that was found last.
    pub fn holds(&self, gate: GateId) -> bool {
        self.sat.holds(self.lit(gate))
    }

    /// What holds when the gate has the value that it has in that solution.
    pub fn as_found(&self, gate: GateId) -> Lit {
        self.lit(gate).apply_sign(self.holds(gate))
    }

    pub fn require(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.sat.require(clause);
    }

    pub fn watch_with(&mut self, watch: &Watch) {
        self.watch = watch.clone();
        let (watch, alarm, task) = (watch.clone(), watch.alarm(), self.task.clone());
        let (decisions, has_rung) = (Cell::new(0_u32), Cell::new(false));
        self.sat.set_alarm(move || {
            decisions.set(decisions.get().wrapping_add(1));
            if decisions.get().is_multiple_of(DECISIONS_PER_LOOK) {
                let (task, done, total) = task.get();
                watch.show(task, done, total);
                has_rung.set(alarm());
            }
            has_rung.get()
        });
    }

    pub fn announce(&self, task: &'static str, done: usize, total: usize) {
        self.task.set((task, done, total));
    }

    /// Whether there is a solution.
    pub fn solve(&mut self, program: &ChoiceProgram, assumptions: &[Lit]) -> Result<bool, Error> {
        self.try_solve(program, assumptions)?.ok_or(solver::Error::Interrupted.into())
    }

    /// The same, or none if the solver's effort runs out.
    pub fn try_solve(
        &mut self,
        program: &ChoiceProgram,
        assumptions: &[Lit],
    ) -> Result<Option<bool>, Error> {
        loop {
            let outcome = self.sat.solve(assumptions).ok();
            self.watch.check()?;
            if outcome != Some(true) {
                return Ok(outcome);
            }
            let unfounded = self.loops.unfounded(program, |gate| self.holds(gate));
            if unfounded.is_empty() {
                return Ok(outcome);
            }
            for set in unfounded {
                let is_supported = self.sat.variable(Lean::Less);
                let supports: Vec<_> = set.supports.iter().map(|&it| self.lit(it)).collect();
                self.require(supports.into_iter().chain([!is_supported]));
                set.leaves.iter().for_each(|&it| self.require([!self.lit(it), is_supported]));
            }
        }
    }
}

fn conjuncts<'p>(program: &'p ChoiceProgram, gate: &'p GateId) -> &'p [GateId] {
    match program.gate(*gate) {
        Gate::Join(Join::And, inputs) => inputs,
        _ => std::slice::from_ref(gate),
    }
}
