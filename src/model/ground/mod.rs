//! Grounds a monotonic program to its consequence operator.
//!
//! Closed predicates that depend only on closed ones are *fixed*: the solver evaluates them, and
//! they have no atoms here. A rule is instantiated only where its fixed goals hold.
//!
//! `choices` grounds any program for its stable models, with the well-founded model held fixed.

mod choices;
mod conditions;
mod monotonic;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use self::choices::Choices;
pub use self::choices::{Ban, ChoiceProgram, Wanted};
use self::conditions::{RuleInHand, ordered};
use super::operator::{AtomId, Literal};
use super::outline::{Outline, Outlined, cite};
use super::universe::{Universe, atoms_over, depth_of, power};
use super::{Error, Watch};
use crate::logic::{ClauseTest, Condition, Formula, Grounds, Rule, without_strangers};
use crate::runtime::solver::Solver;
use crate::sat::{Circuit, GateId, Join};
use crate::store::{Clause, Origin, Side};
use crate::term::{Term, VarId};

pub const SIZE_LIMIT: usize = 5_000_000;

/// Atoms and gates, which two programs may share.
#[derive(Default)]
pub struct Grounding {
    pub atoms: IndexSet<Term, FxBuildHasher>,
    pub circuit: Circuit<Literal>,
    instances: usize,
}

#[derive(Clone, Copy)]
pub struct Coverage {
    /// How deep terms may be, where there are function symbols.
    pub depth: Option<usize>,
    /// Whether an interpretation may hold what nothing derives, as a model may.
    pub has_free_atoms: bool,
}

struct Grounder<'g> {
    grounding: &'g mut Grounding,
    solver: &'g mut Solver,
    outline: &'g Outline,
    universe: &'g Universe,
    coverage: Coverage,
    watch: &'g Watch,
    /// What the variables of a predicate with function symbols range over.
    deep_terms: Vec<Term>,
    /// The gates of the fixed goals and the shared connectives so far.
    known: FxHashMap<Condition, GateId>,
    supports: FxHashMap<AtomId, Supports>,
    is_for_choices: bool,
    choices: Choices,
}

/// What the clauses say of one atom.
#[derive(Default)]
struct Supports {
    /// By side: the bodies of its clauses.
    bodies: [Vec<GateId>; 2],
    /// For each of its world's grounds: whether each clause passes the test.
    tests: FxHashMap<usize, Vec<GateId>>,
}

impl Grounding {
    pub fn term(&self, literal: Literal) -> Term {
        literal.side().literal(without_strangers(&self.atoms[literal.atom().index()]))
    }

    /// Gives the definition of each literal so far. Atoms that are added later have none.
    pub fn add(
        &mut self,
        solver: &mut Solver,
        outline: &Outline,
        universe: &Universe,
        coverage: Coverage,
        watch: &Watch,
    ) -> Result<Vec<GateId>, Error> {
        monotonic::check(solver, outline)?;
        let mut grounder = Grounder::new(self, solver, outline, universe, coverage, watch);
        let varying: Vec<_> = outline.predicates().filter(|it| it.varies).collect();
        grounder.check_size(&varying)?;
        for (done, predicate) in varying.iter().enumerate() {
            watch.report("grounding", done, varying.len())?;
            grounder.add_predicate(predicate)?;
        }
        grounder.definitions()
    }
}

impl<'g> Grounder<'g> {
    fn new(
        grounding: &'g mut Grounding,
        solver: &'g mut Solver,
        outline: &'g Outline,
        universe: &'g Universe,
        coverage: Coverage,
        watch: &'g Watch,
    ) -> Self {
        let (deep_terms, known, supports, is_for_choices, choices) = Default::default();
        Self {
            grounding,
            solver,
            outline,
            universe,
            coverage,
            watch,
            deep_terms,
            known,
            supports,
            is_for_choices,
            choices,
        }
    }

    fn needs_every_atom(&self, predicate: &Outlined) -> bool {
        // Any other atom is refuted only where some clause is about it.
        let needs_no_clause =
            |grounds: &Grounds| !matches!(grounds, Grounds::Clauses(test) if !test.is_universal);
        self.coverage.has_free_atoms || predicate.grounds().iter().any(needs_no_clause)
    }

    fn check_size(&mut self, varying: &[&Outlined]) -> Result<(), Error> {
        let (mut total, depth) = (0_u128, self.coverage.depth.unwrap_or(0));
        for predicate in varying {
            let functor = predicate.functor;
            if predicate.traits.has_compounds && self.coverage.depth.is_none() {
                return Err(Error::Undecided(format!(
                    "{functor} has function symbols, so it has infinitely many atoms"
                )));
            }
            let terms = self.universe.size(if predicate.traits.has_compounds { depth } else { 0 });
            let count =
                if self.needs_every_atom(predicate) { power(terms, functor.arity) } else { 0 }
                    .max(terms);
            total = total.saturating_add(if functor.arity == 0 { 1 } else { count });
            if total > SIZE_LIMIT as u128 {
                let culprit =
                    predicate.rules.first().map_or(format!("the atoms of {functor}"), |rule| {
                        cite(self.solver, &rule.clause)
                    });
                return Err(Error::TooLarge { size: count.to_string(), culprit });
            }
        }
        if varying.iter().any(|predicate| predicate.traits.has_compounds) {
            self.deep_terms = self.universe.terms(depth);
        }
        Ok(())
    }

    fn terms(&self, is_infinite: bool) -> &[Term] {
        if is_infinite { &self.deep_terms } else { self.universe.constants() }
    }

    /// None beyond the depth.
    fn atom(&mut self, atom: &Term) -> Option<AtomId> {
        let is_within = self.coverage.depth.is_none_or(|depth| depth_of(atom) <= depth + 1);
        is_within.then(|| AtomId(self.grounding.atoms.insert_full(atom.clone()).0 as u32))
    }

    fn add_predicate(&mut self, predicate: &Outlined) -> Result<(), Error> {
        if self.needs_every_atom(predicate) {
            let atoms: Vec<_> =
                atoms_over(predicate.functor, self.terms(predicate.traits.has_compounds)).collect();
            self.grounding.atoms.extend(atoms);
        }
        for side in Side::BOTH {
            let facts = self.solver.store().clauses(predicate.functor, side).map(|it| it.1);
            let facts: Vec<_> = facts.filter(|it| it.is_fact() && it.head.is_ground()).collect();
            for clause in facts {
                self.add_rule(
                    predicate,
                    &Rule { id: None, clause, body: Formula::TRUE, next_var: 0 },
                )?;
            }
        }
        predicate.rules.iter().try_for_each(|rule| self.add_rule(predicate, rule))
    }

    fn add_rule(&mut self, predicate: &Outlined, rule: &Rule) -> Result<(), Error> {
        let source = RuleInHand { rule, is_infinite: predicate.traits.has_compounds };
        let (head, side, own) = (&rule.clause.head, rule.clause.side, rule.own_variables());
        let proof = ordered(&Formula::some(own.clone(), rule.body.clone()), Side::Proof);
        // Where a guard fails, the body is refuted and is not proved, so such an instance adds nothing,
        // unless the world counts refuted bodies or matching heads.
        let (mut tests, mut counts_all) = (Vec::new(), false);
        for (place, grounds) in predicate.grounds().into_iter().enumerate() {
            if let (Grounds::Clauses(test), Side::Proof) = (grounds, side) {
                let (formula, side) = test.of_body(own.clone(), &rule.body);
                tests.push((place, ordered(&formula, side)));
                counts_all |= test != ClauseTest::REFUTED;
                // What is about knowledge can lack a proof and still not be refuted.
                rule.body.visit(&mut |part| counts_all |= part.is_about_knowledge());
            }
        }
        let body = match &proof {
            Condition::Exists(_, body) => body,
            body => body,
        };
        let by_facts = tests.is_empty() && !self.coverage.has_free_atoms;
        let (guard, rest) = match counts_all {
            true => (Condition::TRUE, proof.clone()),
            false => self.guards(body, false, by_facts),
        };
        // With no test to pass, each solution of the guard is a clause of its own.
        let is_split = tests.is_empty() && guard != Condition::TRUE;
        let proof = if is_split { Condition::exists(own, rest) } else { proof };
        let mut heads = IndexSet::<_, FxBuildHasher>::default();
        for values in self.instances(source, &head.variables(), &guard, SIZE_LIMIT + 1)? {
            let value = |var| match is_split || head.var_occurrences().any(|it| it == var) {
                true => values.of(var),
                false => Term::Var(var),
            };
            let instance = head.substitute(value);
            let Some(atom) = self.atom(&instance).filter(|&it| is_split || heads.insert(it)) else {
                continue;
            };
            let proved = self.gate(source, &proof.substitute(&value))?;
            self.supports.entry(atom).or_default().bodies[side.index()].push(proved);
            for (place, test) in &tests {
                let passes = self.gate(source, &test.substitute(&value))?;
                self.supports
                    .entry(atom)
                    .or_default()
                    .tests
                    .entry(*place)
                    .or_default()
                    .push(passes);
            }
        }
        Ok(())
    }

    fn definitions(&mut self) -> Result<Vec<GateId>, Error> {
        let mut definitions = Vec::new();
        // A world's condition may mention atoms that nothing else has, which then come in turn.
        while let Some(atom) = self.grounding.atoms.get_index(definitions.len() / 2).cloned() {
            let id = AtomId(definitions.len() as u32 / 2);
            let Supports { bodies: [proofs, mut refutations], mut tests } =
                self.supports.remove(&id).unwrap_or_default();
            let predicate = self.outline.varying(&atom);
            let grounds = predicate.iter().flat_map(|it| it.world.grounds(&atom, || VarId(0)));
            for (place, grounds) in grounds.enumerate() {
                refutations.push(match grounds {
                    Grounds::Clauses(test) => {
                        let clauses = tests.remove(&place).unwrap_or_default();
                        self.grounding.circuit.join(Join::of(test.is_universal), clauses)
                    }
                    Grounds::Holds(condition) => {
                        let clause = Clause::fact(atom.clone(), Side::Refutation, Origin::Typed);
                        let rule = &Rule { id: None, clause, body: Formula::TRUE, next_var: 1 };
                        let is_infinite = predicate.is_some_and(|it| it.traits.has_compounds);
                        self.gate(RuleInHand { rule, is_infinite }, &condition)?
                    }
                });
            }
            definitions.extend([proofs, refutations].map(|gates| self.grounding.circuit.or(gates)));
        }
        Ok(definitions)
    }
}
