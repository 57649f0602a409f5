//! `:check`: whether any atom is both proved and refuted, after Cleary's satisfiability check,
//! and whether any constraint is broken.

mod constraints;
mod finite;
mod names;
mod resolution;
mod search;

pub use constraints::ConstraintCheck;
pub use names::NameHints;

use super::inquiry::{Functors, Inquiry, Named};
use super::oracle::soft;
use super::why::{Explainer, Extent, Tree};
use crate::logic::{has_stranger, stranger};
use crate::runtime::solver::{Error, Solver};
use crate::store::Side;
use crate::term::{Functor, Symbol, Term, canonical};

/// Whether anything is both true and false, or breaks a constraint.
#[derive(Debug)]
#[non_exhaustive]
pub struct Check {
    /// The atoms that are. A variable called `Unnamed` is anything that the program does not name.
    pub conflicts: Vec<Named>,
    /// The proof and the refutation of the first few.
    pub reasons: Vec<[Tree; 2]>,
    /// The predicates that may have conflicts which are not listed, each with the reason.
    pub undecided: Vec<(Functor, String)>,
    /// One for each `:- never(Goal).`
    pub constraints: Vec<ConstraintCheck>,
}

impl Check {
    /// None if no conflict or broken constraint was found, and some search did not finish.
    pub fn is_consistent(&self) -> Option<bool> {
        if self.conflicts.is_empty() && self.constraints.iter().all(|it| it.broken.is_empty()) {
            let is_whole = self.constraints.iter().all(|it| it.undecided.is_none());
            (is_whole && self.undecided.is_empty()).then_some(true)
        } else {
            Some(false)
        }
    }
}

/// Explains the first `explained` conflicts, and as many broken instances of constraints.
pub fn check(solver: &mut Solver, explained: usize) -> Result<Check, Error> {
    let found = conflicts(solver, explained)?;
    Ok(Check { constraints: constraints::constraints(solver, explained)?, ..found })
}

/// The same with the constraints left out.
pub fn conflicts(solver: &mut Solver, explained: usize) -> Result<Check, Error> {
    let mut inquiry = Inquiry::new(solver);
    let all: Functors = inquiry.store().functors().collect();
    let (mut conflicts, mut undecided, mut troubled) =
        (Vec::new(), Vec::new(), Functors::default());
    let sources: Functors =
        all.iter().copied().filter(|&it| inquiry.may_contradict_itself(it)).collect();
    let mut search = |inquiry: &mut Inquiry, functor, troubled: &mut Functors| {
        match inquiry.conflicts_of(functor) {
            Ok(None) => return Ok(()),
            Ok(Some(found)) => {
                conflicts.extend(found.atoms);
                let cause =
                    found.error.map_or("the search stopped at the first".to_owned(), reason);
                let reason = format!("it may have more conflicts, since {cause}");
                undecided.extend((!found.is_whole).then_some((functor, reason)));
            }
            Err(error @ (Error::Undecided(_) | Error::Raised { .. })) => {
                undecided.push((functor, reason(error)))
            }
            Err(stop) => return Err(stop),
        }
        troubled.insert(functor);
        Ok(())
    };
    for &functor in &sources {
        search(&mut inquiry, functor, &mut troubled)?;
    }
    // A complete predicate can only inherit a conflict.
    for functor in inquiry.above(&troubled, &all).into_iter().filter(|it| !sources.contains(it)) {
        if inquiry.solver.profile(functor).world.follows_rules() {
            search(&mut inquiry, functor, &mut troubled)?;
        }
    }
    let mut reasons = Vec::new();
    for atom in conflicts.iter().take(explained) {
        let (atom, limit) = (inquiry.renamed(atom), atom.args().len());
        let is_used = |&it: &usize| atom.args().contains(&stranger(it));
        inquiry.set_strangers((0..limit).take_while(is_used).count());
        let mut explainer = Explainer::new(&mut inquiry, Extent::USUAL);
        // A conflict that was found stands, even if there is no time left to explain it.
        match Side::BOTH.map(|side| soft(explainer.side_of(side, &atom))) {
            [Ok(Some(proof)), Ok(Some(refutation))] => reasons.push([proof, refutation]),
            [Err(stop), _] | [_, Err(stop)] => return Err(stop),
            _ => break,
        }
    }
    let conflicts = conflicts.iter().map(shown).collect();
    Ok(Check { conflicts, reasons, undecided, constraints: Vec::new() })
}

fn shown(atom: &Term) -> Named {
    let named = Named::of(atom);
    if !has_stranger(atom) {
        return named;
    }
    let term = canonical(&named.term);
    let number = |it| if it == 1 { String::new() } else { format!("{it}") };
    let name = |it| Some(Symbol::new(&format!("Unnamed{}", number(it))));
    Named { names: Vec::from_iter((1..=term.var_limit()).map(name))[..].into(), term }
}

fn reason(error: Error) -> String {
    match error {
        Error::Undecided(reason) => reason,
        Error::Raised { term, message } if term.starts_with("amount_error") => {
            message.text().to_owned()
        }
        Error::Raised { message, .. } => format!("with its arguments unbound, {}", message.text()),
        other => other.to_string(),
    }
}
