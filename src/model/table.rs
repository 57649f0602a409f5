//! `:model`: the value of every atom, from the solver.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Error;
use super::outline::{Outline, Outlined};
use super::reports::USUAL_DEPTH;
use super::universe::{Universe, atoms_over, power};
use crate::logic::{Formula, Truth, has_range, stranger, without_strangers};
use crate::runtime::solver::{self, Limits, Solution, Solver, Value};
use crate::store::Side;
use crate::term::{Functor, Term};

/// With more atoms than this, those that have the predicate's usual value are only counted.
const LISTED_ATOMS: u128 = 20_000;
/// In a program with more atoms than this in all, the same goes for any but a small predicate.
const LISTED_IN_ALL: u128 = 100_000;
const FEW_ATOMS: u128 = 40;
/// How many solutions one side of a predicate may have.
const MAX_SOLUTIONS: usize = 20_000_000;
/// For each atom of a predicate whose search may not end.
const STEPS_FOR_ONE: u64 = 100_000;

/// The value of every atom.
#[derive(Debug)]
#[non_exhaustive]
pub struct ModelTable {
    /// One for each predicate.
    pub groups: Vec<Group>,
    /// The depth at which terms were cut, if any were.
    pub depth: Option<usize>,
}

/// The atoms of one predicate.
#[derive(Debug)]
#[non_exhaustive]
pub struct Group {
    /// The predicate.
    pub functor: Functor,
    /// Those that are listed, each with its value.
    pub atoms: Vec<(Term, Value)>,
    /// The value of all the others, and how many they are, if finitely many.
    pub rest: Option<(Value, Option<u128>)>,
    /// Why some or all of its atoms are left out.
    pub undecided: Option<String>,
}

type SidesByAtom = IndexMap<Term, [Truth; 2], FxBuildHasher>;

pub fn model(
    solver: &mut Solver,
    only: Option<&Term>,
    depth: Option<usize>,
) -> Result<ModelTable, Error> {
    let (outline, mut universe, watch) =
        (Outline::of(solver, &[]), Universe::default(), solver.watch());
    let inputs = solver.store().valued_inputs();
    let defaults = inputs.iter().filter_map(|(_, input)| input.default.as_ref());
    defaults.filter(|it| !it.is_compound()).for_each(|it| universe.add(it));
    universe.include(solver, &outline);
    let (selected, mut table) =
        (outline.select(only)?, ModelTable { groups: Vec::new(), depth: None });
    let sizes = selected.iter().map(|it| power(universe.size(0), it.functor.arity));
    let is_large = sizes.filter(|&it| it <= LISTED_ATOMS).sum::<u128>() > LISTED_IN_ALL;
    let listed = if is_large { FEW_ATOMS } else { LISTED_ATOMS };
    for (done, predicate) in selected.iter().enumerate() {
        watch.report("solving", done, selected.len())?;
        let (is_rulebook, is_amount) =
            (solver.store().is_rulebook(), solver.store().is_amount(predicate.functor));
        let mut tabulator = Tabulator { solver, predicate, universe: &universe, listed };
        let traits = predicate.traits;
        let cut = depth
            .or(traits.may_not_end.then_some(USUAL_DEPTH))
            .filter(|_| predicate.traits.has_compounds);
        table.depth = table.depth.or(cut);
        let group = match cut {
            _ if traits.has_effects => {
                Ok(tabulator.skipped("it has side effects, so it was not run".to_owned()))
            }
            Some(depth) => tabulator.one_by_one(depth),
            // An unbound key ranges over its table alone, and so misses what types and defaults say.
            None if is_rulebook && (traits.meets_blanks || traits.is_opaque) || is_amount => {
                match tabulator.size(0) <= LISTED_ATOMS && !traits.has_compounds {
                    true => tabulator.both_ways(),
                    false => tabulator.proved_only(),
                }
            }
            None if (traits.has_modes || predicate.is_impure)
                && tabulator.size(0) <= LISTED_ATOMS
                && !predicate.traits.has_compounds =>
            {
                tabulator.both_ways()
            }
            None => tabulator.all_at_once().or_else(|error| tabulator.each_alone(error)),
        };
        let mut group = group.or_else(|error| reason(error).map(|it| tabulator.skipped(it)))?;
        if is_large {
            tabulator.count_usual(&mut group);
        }
        if universe.has_constant(&stranger(0)) {
            group.atoms.iter_mut().for_each(|(atom, _)| *atom = without_strangers(atom));
        }
        table.groups.push(group);
    }
    Ok(table)
}

fn reason(error: solver::Error) -> Result<String, solver::Error> {
    match error {
        solver::Error::Undecided(reason) => Ok(reason),
        solver::Error::Raised { message, .. } => Ok(message.text().to_owned()),
        stop => Err(stop),
    }
}

struct Tabulator<'t> {
    solver: &'t mut Solver,
    predicate: &'t Outlined,
    universe: &'t Universe,
    /// The most atoms that are listed whatever their values.
    listed: u128,
}

impl Tabulator<'_> {
    fn size(&self, depth: usize) -> u128 {
        power(self.universe.size(depth), self.predicate.functor.arity)
    }

    fn skipped(&self, reason: String) -> Group {
        Group {
            functor: self.predicate.functor,
            atoms: Vec::new(),
            rest: None,
            undecided: Some(reason),
        }
    }

    fn add_side(
        &mut self,
        pattern: &Term,
        side: Side,
        sides: &mut SidesByAtom,
    ) -> Result<(), solver::Error> {
        let formula = Formula::Atom(pattern.clone());
        let solve =
            if self.predicate.traits.has_compounds { Solver::solve } else { Solver::solve_ground };
        let solutions = solve(self.solver, pattern, &formula, side, &[], MAX_SOLUTIONS)?;
        if solutions.len() == MAX_SOLUTIONS {
            return Err(solver::Error::Undecided(format!(
                "it has more than {MAX_SOLUTIONS} answers"
            )));
        }
        sides.reserve(solutions.len());
        let is_atom = |it: &Solution| it.constraints.is_empty() && !has_range(&it.term);
        for solution in solutions.into_iter().filter(is_atom) {
            let truth = &mut sides.entry(solution.term).or_insert([Truth::No; 2])[side.index()];
            *truth = solution.truth.max(*truth);
        }
        Ok(())
    }

    /// Where nothing can be `both`, one side settles the atom though the other's search does not end.
    fn value(&mut self, atom: &Term) -> Result<Value, solver::Error> {
        let formula = Formula::Atom(atom.clone());
        let mut truth = |side| {
            let mut best = |limit| -> Result<_, solver::Error> {
                let found = self.solver.solve(atom, &formula, side, &[], limit)?;
                Ok(found.iter().map(|it| it.truth).max().unwrap_or(Truth::No))
            };
            best(1).and_then(|it| if it == Truth::Undefined { best(MAX_SOLUTIONS) } else { Ok(it) })
        };
        match (truth(Side::Proof), self.predicate.traits.may_conflict) {
            (Ok(Truth::Yes), false) => Ok(Value::True),
            (Err(error @ solver::Error::Undecided(_)), false) => {
                (truth(Side::Refutation)? == Truth::Yes).then_some(Value::False).ok_or(error)
            }
            (proof, _) => Ok(Value::of(proof?, truth(Side::Refutation)?)),
        }
    }

    /// The most general goal has ended in this error, where an atom's own search may not.
    fn each_alone(&mut self, error: solver::Error) -> Result<Group, solver::Error> {
        match error {
            solver::Error::Undecided(why) if self.size(0) <= LISTED_ATOMS => {
                let (group, others) = (self.one_by_one(0)?, self.predicate.traits.has_functions);
                Ok(Group { undecided: group.undecided.or(others.then_some(why)), ..group })
            }
            error => Err(error),
        }
    }

    /// Only counts the atoms over constants that have the commonest value.
    fn count_usual(&self, group: &mut Group) {
        let has = |(atom, own): &(Term, Value), value| {
            *own == value && atom.args().iter().all(|it| self.universe.has_constant(it))
        };
        let count = |value| group.atoms.iter().filter(|it| has(it, value)).count() as u128;
        let (count, value) = match (count(Value::Unknown), count(Value::False)) {
            (unknown, refuted) if unknown < refuted => (refuted, Value::False),
            (unknown, _) => (unknown, Value::Unknown),
        };
        if count > FEW_ATOMS && group.rest.is_none() && group.undecided.is_none() {
            group.atoms.retain(|it| !has(it, value));
            group.atoms.shrink_to_fit();
            group.rest = Some((value, Some(count)));
        }
    }

    /// Asks the most general goal of each side.
    fn all_at_once(&mut self) -> Result<Group, solver::Error> {
        let (predicate, pattern, mut sides) =
            (self.predicate, self.predicate.pattern(), SidesByAtom::default());
        let is_classical = self.solver.profile(predicate.functor).is_classical;
        self.add_side(&pattern, Side::Proof, &mut sides)?;
        let is_small =
            !predicate.traits.has_compounds && self.size(0) <= MAX_SOLUTIONS as u128 / 10;
        let refutes_all = !predicate.world.adds_nothing() && !is_classical;
        if !is_classical && (is_small || !refutes_all) {
            self.add_side(&pattern, Side::Refutation, &mut sides)?;
        } else if !is_classical {
            return self.only(sides, "the atoms with no proof are too many to try");
        }
        let (usual, size) =
            (if is_classical { Value::False } else { Value::Unknown }, self.size(0));
        let rest = if predicate.traits.has_compounds && predicate.functor.arity > 0 {
            Some((usual, None))
        } else if size <= self.listed {
            let unlisted = if is_classical { [Truth::No, Truth::Yes] } else { [Truth::No; 2] };
            atoms_over(predicate.functor, self.universe.constants())
                .for_each(|atom| _ = sides.entry(atom).or_insert(unlisted));
            None
        } else {
            let within = sides
                .keys()
                .filter(|atom| atom.args().iter().all(|it| self.universe.has_constant(it)));
            Some((usual, Some(size - within.count() as u128))).filter(|it| it.1 != Some(0))
        };
        let atoms = sides
            .into_iter()
            .map(|(atom, [proof, refutation])| (atom, Value::of(proof, refutation)))
            .collect();
        Ok(Group { functor: predicate.functor, atoms, rest, undecided: None })
    }

    fn proved_only(&mut self) -> Result<Group, solver::Error> {
        let mut sides = SidesByAtom::default();
        self.add_side(&self.predicate.pattern(), Side::Proof, &mut sides)?;
        self.only(sides, "its other atoms are too many to try")
    }

    /// Lists these atoms, and says nothing of the others.
    fn only(&mut self, found: SidesByAtom, reason: &str) -> Result<Group, solver::Error> {
        let valued = found.into_keys().map(|atom| Ok((atom.clone(), self.value(&atom)?)));
        let atoms = valued.collect::<Result<_, solver::Error>>()?;
        Ok(Group { atoms, ..self.skipped(reason.to_owned()) })
    }

    /// Asks about each atom over terms up to a depth.
    fn one_by_one(&mut self, depth: usize) -> Result<Group, solver::Error> {
        if self.size(depth) > 10 * LISTED_ATOMS {
            return Ok(self.skipped(format!("it has too many atoms at depth {depth}")));
        }
        let (limits, terms) = (self.solver.limits(), self.universe.terms(depth));
        self.solver.set_limits(Limits { steps: limits.steps.or(Some(STEPS_FOR_ONE)), ..limits });
        let mut group = Group { undecided: None, ..self.skipped(String::new()) };
        let outcome = atoms_over(self.predicate.functor, &terms).try_for_each(|atom| {
            match self.value(&atom) {
                Ok(value) => group.atoms.push((atom, value)),
                // An atom that arithmetic rejects is not one of the predicate's.
                Err(solver::Error::Raised { term, .. }) if term.starts_with("type_error") => {}
                Err(error) => {
                    _ = group.undecided.get_or_insert(format!("for {atom}, {}", reason(error)?))
                }
            }
            Ok(())
        });
        self.solver.set_limits(limits);
        outcome.map(|()| group)
    }

    /// What such a predicate finds depends on what is bound, and it may compute new constants.
    fn both_ways(&mut self) -> Result<Group, solver::Error> {
        let (mut group, mut found) = (self.one_by_one(0)?, SidesByAtom::default());
        if let Err(error) = self.add_side(&self.predicate.pattern(), Side::Proof, &mut found) {
            reason(error)?;
        }
        for atom in found
            .into_keys()
            .filter(|atom| !atom.args().iter().all(|it| self.universe.has_constant(it)))
            .collect::<Vec<_>>()
        {
            group.atoms.push((atom.clone(), self.value(&atom)?));
        }
        Ok(group)
    }
}
