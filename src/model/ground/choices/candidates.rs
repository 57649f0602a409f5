//! The atoms that an unaided predicate may have, found from its rules, bottom-up.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::definitions::Prepared;
use super::narrowing::Aim;
use crate::logic::Condition;
use crate::model::Error;
use crate::model::ground::Grounder;
use crate::model::ground::conditions::RuleInHand;
use crate::model::outline::Outlined;
use crate::store::Side;
use crate::term::Term;

/// The atoms that one side of an unaided predicate may have.
#[derive(Default)]
pub struct Candidates {
    pub atoms: IndexSet<Term, FxBuildHasher>,
    by_argument: FxHashMap<(usize, Term), Vec<usize>>,
}

impl Candidates {
    fn insert(&mut self, atom: Term) -> bool {
        let (place, is_new) = self.atoms.insert_full(atom.clone());
        for key in atom.args().iter().cloned().enumerate().filter(|_| is_new) {
            self.by_argument.entry(key).or_default().push(place);
        }
        is_new
    }

    /// Among these are all that match the pattern.
    pub fn like(&self, pattern: &Term) -> Vec<&Term> {
        let bound = pattern.args().iter().cloned().enumerate().filter(|it| it.1.is_ground());
        let lists = bound.map(|key| self.by_argument.get(&key).map_or(&[][..], Vec::as_slice));
        match lists.min_by_key(|it| it.len()) {
            Some(places) => places.iter().map(|&at| &self.atoms[at]).collect(),
            None => self.atoms.iter().collect(),
        }
    }
}

impl Grounder<'_> {
    /// The heads of the instances of its clauses that may hold.
    pub(super) fn heads(&mut self, predicate: &Outlined, side: Side) -> Result<Vec<Term>, Error> {
        let (clauses, mut heads) = (self.clauses(predicate)?, Vec::new());
        for Prepared { rule, proof } in clauses.all.iter().filter(|it| it.rule.clause.side == side)
        {
            let (source, head) =
                (RuleInHand { rule, is_infinite: false }, rule.clause.head.clone());
            let body = if let Condition::Exists(_, body) = proof { body } else { proof };
            heads.extend(self.narrow(source, head, body, Aim::Heads)?.into_iter().map(|it| it.0));
        }
        Ok(heads)
    }

    /// The least lists, for a group that is unaided, to which its rules add nothing.
    pub(super) fn add_candidates(&mut self, group: &[&Outlined]) -> Result<(), Error> {
        let unaided = group.iter().filter(|it| self.choices.roles.unaided.contains(&it.functor));
        let sides: Vec<_> = unaided.flat_map(|&it| Side::BOTH.map(|side| (it, side))).collect();
        let keys = || sides.iter().map(|(predicate, side)| (predicate.functor, *side));
        self.choices.candidates.extend(keys().map(|key| (key, Candidates::default())));
        let is_recursive = self.solver.profile(group[0].functor).is_recursive;
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &(predicate, side) in &sides {
                let heads = self.heads(predicate, side);
                let heads = heads.inspect_err(|_| {
                    keys().for_each(|it| _ = self.choices.candidates.remove(&it))
                })?;
                let list = self.choices.candidates.entry((predicate.functor, side)).or_default();
                heads.into_iter().for_each(|head| has_grown |= list.insert(head) && is_recursive);
            }
        }
        Ok(())
    }
}
