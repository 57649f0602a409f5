//! The atoms that may hold: those to list, those in loops, and those that may be in conflict.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::definitions::rule_about;
use super::{Ban, ChoiceProgram};
use crate::logic::{Condition, Formula, Truth, has_range, without_strangers};
use crate::model::Error;
use crate::model::ground::conditions::RuleInHand;
use crate::model::ground::{Grounder, SIZE_LIMIT};
use crate::model::outline::{Outlined, cite};
use crate::model::universe::{atoms_over, depth_of, power};
use crate::runtime::solver::{self, Limits, Solution};
use crate::sat::GateId;
use crate::store::Side;
use crate::term::{Functor, Term};

/// The answers of a search that may not end are looked at after so many.
const FIRST_LOOKS: [usize; 2] = [64, 2048];
/// Answers this deep, from such a search, are taken to go on for ever.
const ENDLESS_DEPTH: usize = 1000;
/// For listing a predicate whose search may not end, unless the user has set a limit.
const STEPS_TO_LIST: u64 = 20_000_000;
/// How many atoms are asked about one by one, where the most general goal would miss some.
const MOST_TRIED: u128 = 200_000;

type Atoms = IndexMap<Term, Truth, FxBuildHasher>;

/// Whether the error says only that the predicate is a procedure, which needs its arguments given.
fn needs_arguments(error: &Error) -> bool {
    match error {
        Error::Solver(solver::Error::Raised { term, .. }) => term == "instantiation_error",
        _ => matches!(error, Error::Unbounded { .. }),
    }
}

impl Grounder<'_> {
    /// The answers, up to `limit`; none if one of them is not whole, or has constraints.
    pub(super) fn answers(
        &mut self,
        template: &Term,
        formula: &Formula,
        side: Side,
        limit: usize,
        is_whole: impl Fn(&Term) -> bool,
    ) -> Result<Option<Vec<Solution>>, Error> {
        let may_not_end = limit > 1 && self.solver.logic().traits(formula).may_not_end;
        for look in FIRST_LOOKS.into_iter().filter(|_| may_not_end).chain([limit]) {
            let found = self.solver.solve(template, formula, side, self.universe.extra(), look)?;
            if !found.iter().all(|it| it.constraints.is_empty() && is_whole(&it.term)) {
                break;
            } else if found.len() < look || look == limit {
                return Ok(Some(found));
            } else if found.last().is_some_and(|it| depth_of(&it.term) > ENDLESS_DEPTH) {
                let goal = self.solver.show(&formula.to_term(), &Default::default());
                return Err(Error::Undecided(format!("the answers of {goal} grow without end")));
            }
        }
        Ok(None)
    }

    /// Makes the leaves of every loop, bans the conflicts, and lists the predicates that are fixed.
    pub(super) fn add_atoms(
        &mut self,
        listed: &[Functor],
        program: &mut ChoiceProgram,
    ) -> Result<(), Error> {
        let listed: FxHashSet<_> = listed.iter().collect();
        let groups = self.choices.roles.in_groups(self.outline);
        for (done, group) in groups.iter().enumerate() {
            self.watch.report("solving", done, groups.len())?;
            let mut fault = self.add_candidates(group).err();
            if let Some(stop) = fault.take_if(|it| it.is_stop()) {
                return Err(stop);
            }
            for predicate in group {
                let is_listed = listed.contains(&predicate.functor);
                let is_looped = Side::BOTH
                    .iter()
                    .any(|&it| self.choices.roles.looped.contains(&(predicate.functor, it)));
                let is_essential = is_looped || self.may_conflict(predicate);
                let outcome = match &fault {
                    _ if !is_listed && !is_essential => continue,
                    _ if predicate.traits.has_effects && !is_looped => {
                        let reason = "it has side effects".to_owned();
                        program.left_out.extend(is_listed.then_some((predicate.functor, reason)));
                        continue;
                    }
                    Some(fault) => Err(fault.clone()),
                    None => self.add_sides(predicate, is_listed, program),
                };
                let is_amount = self.solver.store().is_amount(predicate.functor);
                match outcome {
                    Err(error) if !is_essential && needs_arguments(&error) => {
                        program.left_out.push((
                            predicate.functor,
                            "it needs its arguments to be given".to_owned(),
                        ));
                    }
                    Err(Error::Solver(error @ solver::Error::Raised { .. })) if is_amount => {
                        program.left_out.push((predicate.functor, error.headline()));
                    }
                    Err(Error::Undecided(reason)) if !is_essential => {
                        let advice = "Give :stable a goal, or --show and the other predicates";
                        return Err(Error::Undecided(format!("{reason}\n{advice}")));
                    }
                    outcome => outcome?,
                }
            }
        }
        Ok(())
    }

    /// Whether it can have both sides of an atom while nothing that it calls has.
    fn may_conflict(&mut self, predicate: &Outlined) -> bool {
        let mut has_both = false;
        for rule in predicate.rules.iter().filter(|_| predicate.world.follows_rules()) {
            rule.body.visit(&mut |part| has_both |= part.may_contradict());
        }
        let profile = self.solver.profile(predicate.functor);
        !profile.is_amount
            && profile.traits.may_conflict
            && (has_both || profile.has_refuting_clauses() || profile.world.may_contradict())
    }

    fn add_sides(
        &mut self,
        predicate: &Outlined,
        is_listed: bool,
        program: &mut ChoiceProgram,
    ) -> Result<(), Error> {
        let (functor, pattern) = (predicate.functor, predicate.pattern());
        let (may_conflict, rule) =
            (self.may_conflict(predicate), &rule_about(&pattern, Side::Proof));
        let source =
            RuleInHand { rule: predicate.rules.first().unwrap_or(rule), is_infinite: false };
        let has_denials = self.solver.store().clause_count(functor, Side::Refutation) > 0;
        let mut wanted = Vec::new();
        for side in Side::BOTH {
            let is_listed = is_listed && (side == Side::Proof || has_denials);
            let is_looped = self.choices.roles.looped.contains(&(functor, side));
            let is_checked = may_conflict && side == Side::Proof;
            if !is_listed && !is_looped && !is_checked {
                continue;
            }
            // Any other world refutes by way of some proof, whose own loop is among the leaves.
            let atoms = match side == Side::Proof || is_listed || predicate.world.follows_rules() {
                true => self.atoms(source, predicate, side)?,
                false => self
                    .heads(predicate, side)?
                    .into_iter()
                    .map(|it| (it, Truth::Undefined))
                    .collect(),
            };
            self.charge(source, atoms.len() as u128)?;
            for (atom, truth) in atoms {
                self.solver.poll(self.watch)?;
                let gate = match predicate.varies {
                    true => self.add_literal(side, atom.clone(), truth),
                    false if truth == Truth::Yes => GateId::TRUE,
                    false => return Err(self.not_logical(source, "a goal that is undefined")),
                };
                if is_listed && !predicate.varies {
                    wanted.push((side.literal(without_strangers(&atom)), gate));
                }
                if is_checked {
                    let refuted =
                        self.gate(source, &Condition::Literal(Side::Refutation, atom.clone()))?;
                    let gate = self.grounding.circuit.and(vec![gate, refuted]);
                    let ban = || Ban { gate, about: without_strangers(&atom), constraint: None };
                    program.bans.extend((gate != GateId::FALSE).then(ban));
                }
            }
        }
        program.wanted.extend(wanted);
        Ok(())
    }

    /// Comes last, since a definition may have called for atoms beyond the universe.
    pub(super) fn list_varying(&self, listed: &[Functor], program: &mut ChoiceProgram) {
        let mut listed: FxHashSet<_> = listed.iter().copied().collect();
        program.left_out.iter().for_each(|it| _ = listed.remove(&it.0));
        for ((side, atom), &gate) in &self.choices.gates {
            let Some(functor) = atom.functor().filter(|it| listed.contains(it)) else { continue };
            if gate != GateId::FALSE
                && (*side == Side::Proof || self.solver.store().clause_count(functor, *side) > 0)
            {
                program.wanted.push((side.literal(without_strangers(atom)), gate));
            }
        }
    }

    /// The atoms that have this side, or may have.
    fn atoms(
        &mut self,
        source: RuleInHand,
        predicate: &Outlined,
        side: Side,
    ) -> Result<Atoms, Error> {
        let functor = predicate.functor;
        if self.choices.roles.unaided.contains(&functor) {
            let mut atoms = Vec::new();
            if side == Side::Refutation && !predicate.world.adds_nothing() {
                atoms = self.every_atom(source, predicate)?;
            }
            atoms.extend(
                self.choices
                    .candidates
                    .get(&(functor, side))
                    .iter()
                    .flat_map(|it| it.atoms.iter().cloned()),
            );
            return Ok(atoms.into_iter().map(|it| (it, Truth::Undefined)).collect());
        }
        let limits = self.solver.limits();
        let steps = limits.steps.or(predicate.traits.may_not_end.then_some(STEPS_TO_LIST));
        self.solver.set_limits(Limits { steps, ..limits });
        let found = self.solved_atoms(source, predicate, side);
        self.solver.set_limits(limits);
        match found {
            Err(Error::Undecided(reason) | Error::Solver(solver::Error::Undecided(reason))) => {
                self.watch.check()?;
                let recursive =
                    predicate.rules.iter().find(|it| it.body.predicates().contains(&functor));
                let clause = cite(self.solver, &recursive.unwrap_or(source.rule).clause);
                let reason = reason.trim_end_matches('.');
                Err(Error::Undecided(format!(
                    "the atoms of {functor} cannot be listed: {reason}. See\n    {clause}"
                )))
            }
            found => found,
        }
    }

    fn solved_atoms(
        &mut self,
        source: RuleInHand,
        predicate: &Outlined,
        side: Side,
    ) -> Result<Atoms, Error> {
        let (pattern, extra) = (predicate.pattern(), self.universe.extra());
        let (formula, mut atoms) = (Formula::Atom(pattern.clone()), Atoms::default());
        let found = match self.answers(&pattern, &formula, side, SIZE_LIMIT + 1, Term::is_ground)? {
            Some(found) => found,
            None if predicate.traits.has_compounds => return Err(self.too_general(source)),
            None => self.solver.solve_ground(&pattern, &formula, side, extra, SIZE_LIMIT + 1)?,
        };
        self.charge(source, if found.len() > SIZE_LIMIT { found.len() as u128 } else { 0 })?;
        for Solution { term, truth, .. } in found.into_iter().filter(|it| !has_range(&it.term)) {
            let best = atoms.entry(term).or_insert(truth);
            *best = truth.max(*best);
        }
        // As for `:model`: what such a predicate finds depends on what is bound.
        let needs = &self.choices.roles.needs;
        if (0..predicate.functor.arity).any(|at| needs.contains(&(predicate.functor, at))) {
            let mut tried: IndexSet<_, FxBuildHasher> = atoms.drain(..).map(|it| it.0).collect();
            tried.extend(self.every_atom(source, predicate)?);
            for atom in tried {
                self.solver.poll(self.watch)?;
                match self.solver.solve(&Term::NIL, &Formula::Atom(atom.clone()), side, extra, 1) {
                    // An atom that arithmetic rejects is not one of the predicate's.
                    Err(solver::Error::Raised { term, .. }) if term.starts_with("type_error") => {}
                    found => atoms.extend(found?.first().map(|it| (atom, it.truth))),
                }
            }
        }
        Ok(atoms)
    }

    fn too_general(&self, source: RuleInHand) -> Error {
        Error::Unbounded {
            variable: "an argument".to_owned(),
            clause: cite(self.solver, &source.rule.clause),
        }
    }

    fn every_atom(&mut self, source: RuleInHand, predicate: &Outlined) -> Result<Vec<Term>, Error> {
        let (functor, constants) = (predicate.functor, self.universe.constants());
        let is_endless = predicate.traits.has_functions && functor.arity > 0;
        if is_endless || power(constants.len() as u128, functor.arity) > MOST_TRIED {
            return Err(self.too_general(source));
        }
        Ok(atoms_over(functor, constants).collect())
    }
}
