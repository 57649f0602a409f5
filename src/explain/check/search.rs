//! The atoms of one predicate that are both proved and refuted.

use indexmap::IndexSet;

use crate::explain::inquiry::{Functors, Inquiry};
use crate::explain::modes::Generality;
use crate::explain::oracle::soft;
use crate::logic::{Caller, Formula, Truth, has_stranger, stranger};
use crate::runtime::solver::{Error, Solution};
use crate::store::Side;
use crate::term::{Functor, Term};

/// The most atoms of one predicate that are tried one by one.
const MOST_ATOMS: usize = 1_000_000;
/// And the most that are tried so when the most general goal has found no conflict.
const FEW_ATOMS: usize = 20_000;
/// For a look at whether a predicate has a conflict, when that is not what was asked.
const GLANCE_STEPS: u64 = 200_000;
/// For listing the conflicts of a predicate whose search may not end, once it is known to have one.
const LISTING_STEPS: u64 = 1_000_000;
/// And the solutions that are taken then, if each may be larger than the last.
const LISTED_SOLUTIONS: usize = 1_000;

/// The atoms of one predicate that are both true and false.
pub(super) struct Conflicts {
    pub atoms: Vec<Term>,
    /// False if the search stopped at these.
    pub is_whole: bool,
    /// What kept some atom from being decided.
    pub error: Option<Error>,
}

impl Conflicts {
    fn all(atoms: Vec<Term>) -> Self {
        Self { atoms, is_whole: true, error: None }
    }
}

fn both(sides: [Side; 2], atom: &Term) -> Formula {
    Formula::And(sides.map(|side| Formula::Atom(atom.clone()).signed(side)).into())
}

impl Inquiry<'_> {
    /// The conflicts among named things, or failing those among strangers. None if there are none
    /// to pass on. The list is empty if one shows only while another atom brings in a stranger.
    pub(super) fn conflicts_of(&mut self, functor: Functor) -> Result<Option<Conflicts>, Error> {
        let atom = self.most_general(functor);
        let traits = self.profile(&atom).traits;
        if !traits.is_pure() {
            return Err(Error::Undecided("it may have side effects, so it was not run".to_owned()));
        } else if !traits.may_not_end {
            return self.by_solver(&atom);
        }
        let first = self.first_conflict(&atom)?;
        if first.is_whole {
            return Ok(Some(first).filter(|it| !it.atoms.is_empty()));
        }
        // The solver lists the others, if it happens to end.
        let steps = self.solver.limits().steps.unwrap_or(LISTING_STEPS);
        let all = soft(self.with_steps(steps, |it| it.by_solver(&atom)))?.flatten();
        Ok(all.filter(|it| it.is_whole && !it.atoms.is_empty()).or(Some(first)))
    }

    fn first_conflict(&mut self, atom: &Term) -> Result<Conflicts, Error> {
        let atoms = self.fair_search(atom)?;
        Ok(Conflicts { is_whole: atoms.is_empty() || atom.is_ground(), ..Conflicts::all(atoms) })
    }

    fn by_solver(&mut self, atom: &Term) -> Result<Option<Conflicts>, Error> {
        let (traits, has_rule) = (self.profile(atom).traits, self.has_rules(atom));
        let order = self.order_of_sides(atom);
        let is_named = matches!(order, Some((_, Generality::Ground)));
        let most = if is_named { 0 } else { atom.args().len() }.max(has_rule.into());
        let mut is_troubled = false;
        for count in 0..=if traits.has_functions { 0 } else { most } {
            let strangers: Vec<_> = (0..count).map(stranger).collect();
            let mut found = match order {
                Some((sides, _)) => self.in_one_call(atom, sides, &strangers),
                None if traits.has_functions => self.first_conflict(atom),
                None => self.one_by_one(atom, &strangers),
            }?;
            let ranges_over_keys = has_rule && traits.meets_blanks && self.store().is_rulebook();
            if let Some((sides, _)) = order.filter(|_| ranges_over_keys && found.atoms.is_empty()) {
                found = self.beyond_keys(atom, sides, &strangers)?.unwrap_or(found);
            }
            is_troubled |= !found.atoms.is_empty();
            // A stranger is in the universe only of a query that mentions it. They are all alike,
            // so one order of them is enough.
            found.atoms.retain(|atom| {
                let own: IndexSet<_> = atom.args().iter().filter(|it| has_stranger(it)).collect();
                count == 0 || own.into_iter().eq(&strangers)
            });
            if !found.atoms.is_empty() {
                return Ok(Some(found));
            }
        }
        Ok(is_troubled.then(|| Conflicts::all(Vec::new())))
    }

    /// An unbound key ranges over its table alone, yet a type or a default speaks of any other too.
    /// An error here is about something that is no key, and is passed over.
    fn beyond_keys(
        &mut self,
        atom: &Term,
        [first, second]: [Side; 2],
        strangers: &[Term],
    ) -> Result<Option<Conflicts>, Error> {
        let has_any = |it: &Conflicts| !it.atoms.is_empty();
        if self.coverage(second, atom) > Generality::Doubtful
            && let Some(found) =
                soft(self.in_one_call(atom, [second, first], strangers))?.filter(has_any)
        {
            return Ok(Some(found));
        }
        let size = self.solver.universe(strangers).len().saturating_pow(atom.args().len() as u32);
        if size > FEW_ATOMS || self.has_numeric_argument(atom) {
            return Ok(None);
        }
        Ok(soft(self.one_by_one(atom, strangers))?.filter(has_any))
    }

    fn has_numeric_argument(&mut self, atom: &Term) -> bool {
        !self.solver.logic().numeric_variables(&both(Side::BOTH, atom)).is_empty()
    }

    fn in_one_call(
        &mut self,
        atom: &Term,
        [first, second]: [Side; 2],
        strangers: &[Term],
    ) -> Result<Conflicts, Error> {
        let (traits, both) = (self.profile(atom).traits, both([first, second], atom));
        // A range that one side gives is no value for the other to test.
        let mut logic = self.solver.logic();
        let gives_ranges = atom.functor().is_some_and(|it| logic.flow.gives_ranges(it));
        let both =
            if gives_ranges { logic.wary(both, Caller::Program(&atom.variables())) } else { both };
        let may_grow = traits.has_functions && traits.may_not_end;
        let limit = if may_grow { LISTED_SOLUTIONS } else { usize::MAX };
        let found = match traits.has_functions {
            true => self.solver.solve(atom, &both, Side::Proof, strangers, limit),
            false => self.solver.solve_ground(atom, &both, Side::Proof, strangers, limit),
        };
        match found {
            Ok(found) => {
                let is_whole = found.len() < limit;
                let found = found.into_iter().filter(|it| it.truth == Truth::Yes).map(|it| it.term);
                let atoms = Vec::from_iter(found.collect::<IndexSet<_>>());
                Ok(Conflicts { is_whole, ..Conflicts::all(atoms) })
            }
            // Arithmetic on one side may need the other to bind its arguments.
            Err(Error::Raised { .. })
                if first == Side::Proof && self.coverage(second, atom) > Generality::Doubtful =>
            {
                self.in_one_call(atom, [second, first], strangers)
            }
            // An amount that is in error for one key says nothing of the others.
            Err(error @ Error::Raised { .. }) if self.store().is_rulebook() => {
                match soft(self.one_by_one(atom, strangers))?.filter(|it| !it.atoms.is_empty()) {
                    Some(found) => Ok(Conflicts { is_whole: false, error: Some(error), ..found }),
                    None => soft(self.first_conflict(atom))?.ok_or(error),
                }
            }
            Err(error @ (Error::Undecided(_) | Error::Raised { .. })) => {
                soft(self.first_conflict(atom))?.ok_or(error)
            }
            Err(stop) => Err(stop),
        }
    }

    fn one_by_one(&mut self, atom: &Term, strangers: &[Term]) -> Result<Conflicts, Error> {
        let (universe, variables) = (self.solver.universe(strangers), atom.variables());
        let size =
            u32::try_from(variables.len()).ok().and_then(|it| universe.len().checked_pow(it));
        let is_numeric = self.has_numeric_argument(atom);
        let Some(size) = size.filter(|&it| it <= MOST_ATOMS && !is_numeric) else {
            return self.first_conflict(atom);
        };
        let (mut found, mut error) = (Vec::new(), None);
        for number in 0..size {
            self.poll()?;
            let mut stride = size;
            let instance = atom.substitute(|_| {
                stride /= universe.len();
                universe[number / stride % universe.len()].clone()
            });
            match self.is_conflict(&instance, strangers) {
                Ok(is_conflict) => found.extend(is_conflict.then_some(instance)),
                Err(raised @ Error::Raised { .. }) if self.store().is_rulebook() => {
                    error.get_or_insert(raised);
                }
                Err(stop) => return Err(stop),
            }
        }
        match error {
            Some(error) if found.is_empty() => Err(error),
            _ => Ok(Conflicts { atoms: found, is_whole: error.is_none(), error }),
        }
    }

    fn is_conflict(&mut self, instance: &Term, strangers: &[Term]) -> Result<bool, Error> {
        let both = both(Side::BOTH, instance);
        let mut proofs = |limit| self.solver.solve(instance, &both, Side::Proof, strangers, limit);
        let is_sure = |all: Vec<Solution>| all.iter().any(|it| it.truth == Truth::Yes);
        let first = proofs(1)?;
        Ok(!first.is_empty() && (is_sure(first) || is_sure(proofs(usize::MAX)?)))
    }

    /// The predicates with rules in which new facts of these could make a conflict.
    pub fn open_to_conflict(&mut self, assumed: &Functors) -> Result<Functors, Error> {
        let all: Functors = self.store().functors().collect();
        let mut affected = self.above(assumed, &all);
        affected.retain(|&it| self.store().shape(it).has_rule);
        let (mut open, mut heirs) = (Functors::default(), Functors::default());
        for functor in affected {
            if assumed.contains(&functor) || self.may_contradict_itself(functor) {
                open.insert(functor);
            } else if self.solver.profile(functor).world.follows_rules() {
                heirs.insert(functor);
            }
        }
        // A predicate that can only inherit a conflict gains one only if there is an old one below
        // it, since no new one is allowed there.
        let (below, mut troubled) = (self.below(heirs.iter().copied()), Functors::default());
        for functor in below {
            if !self.troubled.contains_key(&functor) && self.may_contradict_itself(functor) {
                let found = soft(self.with_steps(GLANCE_STEPS, |it| it.conflicts_of(functor)))?;
                // A table that is too large for a glance is taken to agree with itself.
                let has_rule = self.store().shape(functor).has_rule;
                self.troubled.insert(functor, found.map_or(has_rule, |it| it.is_some()));
            }
            troubled.extend((self.troubled.get(&functor) == Some(&true)).then_some(functor));
        }
        open.extend(self.above(&troubled, &heirs));
        Ok(open)
    }
}
