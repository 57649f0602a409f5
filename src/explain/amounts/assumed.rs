//! The blanks that a search took for absences, or filled with their defaults.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::explain::bindings::Bindings;
use crate::explain::inquiry::{Inquiry, functor_of};
use crate::explain::oracle::{ALL, soft};
use crate::logic::{Formula, has_range, has_stranger};
use crate::runtime::amounts::Note;
use crate::runtime::solver::{Error, Solver};
use crate::term::{Term, canonical};

/// A blank that a result rests on, so that filling it may overturn the result.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct Assumed {
    /// Without its value: `wage(bo)`. A variable in it stands for every key that has no value.
    pub blank: Term,
    /// The default that it was given. With none, it was taken for an absence.
    pub default: Option<Term>,
    /// With a variable for its value.
    pub(crate) atom: Term,
}

/// What the last query has assumed. The record of it is then cleared.
pub fn assumed(solver: &mut Solver) -> Result<Vec<Assumed>, Error> {
    let notes = solver.take_notes(0);
    if notes.is_empty() { Ok(Vec::new()) } else { Inquiry::new(solver).resolved(notes) }
}

impl Inquiry<'_> {
    /// What the user's query has assumed so far.
    pub fn assumed(&mut self) -> Result<Vec<Assumed>, Error> {
        let notes = self.solver.take_notes(0);
        self.resolved(notes)
    }

    /// What the search for a proof of this goal assumes.
    pub fn assumed_by(&mut self, goal: &Formula) -> Result<Vec<Assumed>, Error> {
        if !self.store().has_inputs() || soft(self.refuse_effects(goal))?.is_none() {
            return Ok(Vec::new());
        }
        let notes = soft(self.solver.notes_of(goal, ALL))?;
        self.resolved(notes.unwrap_or_default())
    }

    fn resolved(&mut self, notes: Vec<Note>) -> Result<Vec<Assumed>, Error> {
        let (mut atoms, mut doubts) =
            (IndexMap::<Term, bool, FxBuildHasher>::default(), Vec::new());
        for note in notes {
            match note {
                Note::Default(atom) => _ = atoms.insert(atom, true),
                Note::Absent(atom) => {
                    self.blanks_matching(&atom)
                        .into_iter()
                        .for_each(|it| _ = atoms.entry(it).or_default());
                }
                Note::Doubt(list) => {
                    let list = self.renamed(&list);
                    let written = list.list_items().unwrap_or_default();
                    doubts.extend(written.into_iter().filter_map(|it| self.read_again(it)));
                }
            }
        }
        for atom in self.blanks_of_all(doubts)? {
            atoms.entry(atom).or_default();
        }
        atoms.retain(|atom, _| !has_stranger(atom) && !has_range(atom));
        let assumed = |(atom, is_default): (Term, bool)| {
            let input = self.store().input(functor_of(&atom)).filter(|_| is_default);
            let default = input.and_then(|it| it.default.clone());
            Assumed { blank: self.as_blank(&atom), default, atom }
        };
        Ok(atoms.into_iter().map(assumed).collect())
    }

    /// The blank rows of its table that an atom with an unbound key matches. With no table, itself.
    pub fn blanks_matching(&mut self, atom: &Term) -> Vec<Term> {
        let is_open = !self.as_blank(atom).is_ground();
        let Some(keys) = is_open.then(|| self.solver.blank_keys(functor_of(atom))).flatten() else {
            return vec![atom.clone()];
        };
        let at_key = |key: Vec<Term>| {
            let own = Term::list(atom.args()[..key.len()].to_vec());
            Some(canonical(&Bindings::unifier(&own, &Term::list(key))?.apply(atom)))
        };
        keys.into_iter().filter_map(at_key).collect()
    }
}
