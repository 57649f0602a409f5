//! Stages, families of interpretations, and equivalence.

use std::path::Path;

use super::ground::{Coverage, Grounding};
use super::operator::{Consequence, Interpretation};
use super::outline::Outline;
use super::search::{self, Family, Notion};
use super::universe::Universe;
use super::{Error, Watch};
use crate::runtime::solver::Solver;
use crate::sat::GateId;
use crate::store::spelling::split_literal;
use crate::term::Term;

/// The depth of terms in `:stages` and `:model`, unless another is asked for.
pub(super) const USUAL_DEPTH: usize = 2;

/// The steps of the consequence operator, from nothing.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stages {
    /// The literals that each step adds.
    pub stages: Vec<Vec<Term>>,
    /// The depth at which terms were cut, if the program has function symbols.
    pub depth: Option<usize>,
    /// The literals within that depth that deeper terms might add.
    pub undecided: Vec<Term>,
}

/// Which models or fixpoints are wanted.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Selection {
    /// All of them.
    Every,
    /// Those that no other contains.
    Maximal,
    /// Those that every maximal one contains.
    Intrinsic,
    /// The greatest of the intrinsic ones.
    Optimal,
}

/// Models or fixpoints, each as its literals.
#[derive(Debug)]
#[non_exhaustive]
pub struct Interpretations {
    /// Smallest first.
    pub members: Vec<Vec<Term>>,
    /// Whether the limit left some out.
    pub has_more: bool,
    /// The least one, which all the others contain.
    pub least: Vec<Term>,
}

/// A fixpoint of only one of two programs.
#[derive(Debug)]
#[non_exhaustive]
pub struct Difference {
    /// Its literals.
    pub witness: Vec<Term>,
    /// Whether it is a fixpoint of the session's program, rather than the file's.
    pub is_of_session: bool,
}

/// In the standard order of their atoms.
pub(super) fn terms(ground: &Grounding, interpretation: &Interpretation) -> Vec<Term> {
    let mut literals: Vec<_> = interpretation.iter().map(|&literal| ground.term(literal)).collect();
    literals.sort_by(literal_order);
    literals
}

/// By the names of their atoms, and then in the standard order of those.
pub(super) fn literal_order(a: &Term, b: &Term) -> std::cmp::Ordering {
    let [a, b] = [a, b].map(|literal| split_literal(literal).1);
    let name = |atom: &Term| atom.shape().map(|(name, _)| name);
    name(a).cmp(&name(b)).then_with(|| a.cmp(b))
}

fn operator_of(
    solver: &mut Solver,
    options: Coverage,
    watch: &Watch,
) -> Result<(Grounding, Consequence), Error> {
    let (outline, mut universe, mut ground) =
        (Outline::without_amounts(solver, &[])?, Universe::default(), Grounding::default());
    universe.include(solver, &outline);
    let definitions = ground.add(solver, &outline, &universe, options, watch)?;
    let operator = Consequence::new(std::mem::take(&mut ground.circuit), definitions);
    Ok((ground, operator))
}

pub fn stages(solver: &mut Solver, depth: Option<usize>) -> Result<Stages, Error> {
    let is_infinite =
        Outline::of(solver, &[]).predicates().any(|it| it.varies && it.traits.has_compounds);
    let depth = is_infinite.then(|| depth.unwrap_or(USUAL_DEPTH));
    let (ground, operator) =
        operator_of(solver, Coverage { depth, has_free_atoms: false }, &solver.watch())?;
    let stages = operator.stages().iter().map(|stage| terms(&ground, stage)).collect();
    Ok(Stages { stages, depth, undecided: terms(&ground, &operator.cut_off()) })
}

/// The first `limit` of them.
pub fn interpretations(
    solver: &mut Solver,
    notion: Notion,
    selection: Selection,
    limit: usize,
) -> Result<Interpretations, Error> {
    let (watch, options) =
        (solver.watch(), Coverage { depth: None, has_free_atoms: notion == Notion::Model });
    let (ground, operator) = operator_of(solver, options, &watch)?;
    let is_bounded = matches!(selection, Selection::Intrinsic | Selection::Optimal);
    let optimal = if is_bounded { search::optimal(&operator, notion, &watch)? } else { None };
    let mut members = Vec::new();
    if selection == Selection::Optimal {
        members.extend(optimal);
    } else {
        let mut family = match selection {
            Selection::Maximal => Family::maximal(&operator, notion, &watch),
            _ => Family::every(&operator, notion, optimal.as_ref(), &watch),
        };
        while members.len() <= limit
            && let Some(member) = family.next(&operator, &watch)?
        {
            members.push(member);
        }
    }
    let has_more = members.len() > limit;
    members.truncate(limit);
    members.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
    let least = terms(&ground, &operator.literals_in(&operator.closure([])));
    Ok(Interpretations {
        members: members.iter().map(|it| terms(&ground, it)).collect(),
        has_more,
        least,
    })
}

/// Compares the fixpoints over the predicates and constants of both. A file with no `:- semantics`
/// is read under the session's preset.
pub fn difference(solver: &mut Solver, path: &Path) -> Result<Option<Difference>, Error> {
    let (watch, mut other) = (solver.watch(), solver.sibling());
    other.consult_file(path).map_err(|error| match error {
        crate::runtime::solver::Error::Program { first, .. } => Error::Refused(first.to_string()),
        other => other.into(),
    })?;
    let names = |solver: &mut Solver| {
        let outline = Outline::without_amounts(solver, &[]);
        outline.map(|it| it.predicates().map(|it| it.functor).collect::<Vec<_>>())
    };
    let all = [names(solver)?, names(&mut other)?].concat();
    let mut sides = [solver, &mut other].map(|solver| (Outline::of(solver, &all), solver));
    let (mut universe, mut ground) = (Universe::default(), Grounding::default());
    sides.iter_mut().for_each(|(outline, solver)| universe.include(solver, outline));
    universe.share();
    let options = Coverage { depth: None, has_free_atoms: false };
    let [own, theirs] =
        sides.map(|(outline, solver)| ground.add(solver, &outline, &universe, options, &watch));
    let mut definitions = [own?, theirs?];
    definitions.iter_mut().for_each(|it| it.resize(2 * ground.atoms.len(), GateId::FALSE));
    for first in [0, 1] {
        let operator = Consequence::new(ground.circuit.clone(), definitions[first].clone());
        if let Some(witness) = search::fixpoint_of_only(&operator, &definitions[1 - first], &watch)?
        {
            return Ok(Some(Difference {
                witness: terms(&ground, &witness),
                is_of_session: first == 0,
            }));
        }
    }
    Ok(None)
}
