//! `:step`: the consequence operator on an interpretation of one's own, and its iteration from there.

use super::ground::{Coverage, Grounding};
use super::operator::{AtomId, Consequence, Interpretation};
use super::outline::Outline;
use super::reports::{USUAL_DEPTH, terms};
use super::universe::{Universe, depth_of};
use super::{Error, Watch};
use crate::runtime::solver::Solver;
use crate::store::Side;
use crate::store::spelling::{listed, split_literal};
use crate::term::Term;

/// A cycle can be exponentially long.
const MAX_STEPS: usize = 1_000_000;
const KEPT_STEPS: usize = 20;

/// T of an interpretation I, and what comes of applying it again and again.
#[derive(Debug)]
#[non_exhaustive]
pub struct Iteration {
    /// T(I), T(T(I)) and so on, until one comes again or there are twenty. There is at least one.
    pub steps: Vec<Vec<Term>>,
    /// The fixpoint that they end in; none if they go round in a cycle.
    pub limit: Option<Vec<Term>>,
    /// Whether I lacks an atom together with its opposite, or the preset allows that.
    pub is_consistent: bool,
    /// T(I) ⊆ I, so the steps go downward.
    pub is_closed: bool,
    /// I ⊆ T(I), so the steps go upward.
    pub is_supported: bool,
    /// The depth at which terms were cut, if the program has function symbols. All the above is
    /// then about the atoms within it.
    pub depth: Option<usize>,
}

/// The literals of `[p, ~q]` or `{p, ¬q}`.
fn literals_of(written: &Term) -> Vec<(Side, &Term)> {
    let inside = match written.shape() {
        Some(("{}", inside)) => inside.first(),
        _ => Some(written),
    };
    let literal = |it| match split_literal(it) {
        (Side::Proof, it) if let Some(("¬", [atom])) = it.shape() => (Side::Refutation, atom),
        literal => literal,
    };
    inside.into_iter().flat_map(listed).map(literal).collect()
}

pub fn step(solver: &mut Solver, written: &Term, depth: Option<usize>) -> Result<Iteration, Error> {
    let (given, watch) = (literals_of(written), solver.watch());
    let outline = Outline::without_amounts(solver, &[])?;
    for (_, atom) in &given {
        let fault = match atom.functor().and_then(|it| outline.get(it)) {
            _ if !atom.is_ground() => "has a variable, and an interpretation holds ground literals",
            None => "is not an atom of this program",
            Some(predicate) if !predicate.varies => "is closed, so it is held fixed and left out",
            Some(predicate) if depth_of(atom) > 1 && !predicate.traits.has_compounds => {
                "has a function symbol, which its predicate has not"
            }
            Some(_) => continue,
        };
        return Err(Error::Refused(format!("{} {fault}", solver.show(atom, &Default::default()))));
    }
    let deepest = given.iter().map(|(_, atom)| depth_of(atom).saturating_sub(1)).max().unwrap_or(0);
    let is_infinite = outline.predicates().any(|it| it.varies && it.traits.has_compounds);
    let depth = is_infinite.then(|| depth.unwrap_or(USUAL_DEPTH).max(deepest));
    let (mut universe, mut ground) = (Universe::default(), Grounding::default());
    given.iter().flat_map(|(_, atom)| atom.args()).for_each(|it| universe.add(it));
    universe.include(solver, &outline);
    universe.share();
    let mut place = |atom: &Term| AtomId(ground.atoms.insert_full(atom.clone()).0 as u32);
    let mut start: Interpretation =
        given.iter().map(|(side, atom)| place(atom).literal(*side)).collect();
    start.sort_unstable();
    start.dedup();
    let coverage = Coverage { depth, has_free_atoms: true };
    let definitions = ground.add(solver, &outline, &universe, coverage, &watch)?;
    let operator = Consequence::new(std::mem::take(&mut ground.circuit), definitions);

    let mut steps = vec![operator.apply(&start)];
    while let Some(next) = steps.last().map(|last| operator.apply(last))
        && steps.len() < KEPT_STEPS
        && !steps.contains(&next)
    {
        steps.push(next);
    }
    let is_within =
        |a: &Interpretation, b: &Interpretation| a.iter().all(|it| b.binary_search(it).is_ok());
    Ok(Iteration {
        limit: limit(&operator, &start, &watch)?.map(|it| terms(&ground, &it)),
        is_consistent: solver.preset().is_four_valued()
            || start.windows(2).all(|it| it[0].atom() != it[1].atom()),
        is_closed: is_within(&steps[0], &start),
        is_supported: is_within(&start, &steps[0]),
        steps: steps.iter().map(|it| terms(&ground, it)).collect(),
        depth,
    })
}

/// A cycle is found as Brent does, by comparing with the step at the last power of two.
fn limit(
    operator: &Consequence,
    start: &Interpretation,
    watch: &Watch,
) -> Result<Option<Interpretation>, Error> {
    let (mut marked, mut current) = (start.clone(), start.clone());
    for count in 1..=MAX_STEPS {
        watch.check()?;
        let next = operator.apply(&current);
        if next == current || next == marked {
            return Ok((next == current).then_some(next));
        } else if count.is_power_of_two() {
            marked = next.clone();
        }
        current = next;
    }
    Err(Error::Undecided(format!("the iteration neither ends nor repeats in {MAX_STEPS} steps")))
}
