//! Which members count towards an aggregate, and which clauses may give an amount.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::explain::bindings::Bindings;
use crate::explain::inquiry::{Inquiry, functor_of};
use crate::explain::oracle::soft;
use crate::logic::{
    Condition, Expression, Formula, Members, Membership, Range, Wariness, has_range,
};
use crate::runtime::solver::Error;
use crate::store::{Origin, Side};
use crate::term::{Term, canonical, sym};

/// One value of an aggregate's variables, or of a clause's. It has its goal and its expression there.
pub struct Member {
    pub membership: Membership,
    pub goal: Formula,
    pub expression: Expression,
}

/// A clause of an amount whose head may match an instance.
pub struct Candidate {
    pub origin: Origin,
    /// What its head needs of the arguments that are not known, each with its pattern.
    pub equations: Vec<(Term, Term)>,
    pub members: Members,
    pub expression: Expression,
}

fn is_range(term: &Term) -> bool {
    matches!(term.parts(), Some((sym::UNKNOWN, _)))
}

impl Candidate {
    /// Whether it shuts out the later clauses, given its members.
    pub fn surely_applies(&self, members: &[Member]) -> bool {
        self.equations.is_empty() && members.iter().any(|it| it.membership == Membership::Sure)
    }
}

impl Inquiry<'_> {
    /// Each instance of a goal that is not refuted, and perhaps more. No filling of a blank adds one.
    pub fn unrefuted(&mut self, goal: &Formula) -> Result<Vec<Bindings>, Error> {
        let instances = Condition::Test(Side::Proof, goal.clone().wary(Wariness::Unrefuted));
        self.every_solution(&instances)
    }

    /// A table may have more rows than any other report would look at, so only memory limits them.
    fn every_solution(&mut self, condition: &Condition) -> Result<Vec<Bindings>, Error> {
        let limit = if condition.free_variables().is_empty() { 1 } else { usize::MAX };
        Ok(self.solutions(condition, limit)?.into_iter().map(|it| it.0).collect())
    }

    /// The sure members come first.
    pub fn members(&mut self, members: &Members, each: &Expression) -> Result<Vec<Member>, Error> {
        let Members { variables, goal, .. } = members;
        let tuple = Term::list(variables.iter().copied().map(Term::Var).collect::<Vec<_>>());
        let proof = Condition::of(goal, Side::Proof);
        let sure = match variables.is_empty() {
            true => Vec::from_iter(self.holds(&proof)?.then(Bindings::default)),
            false => self.every_solution(&proof)?,
        };
        let others = match variables.is_empty() && !sure.is_empty() {
            true => Vec::new(),
            false => self.unrefuted(goal)?,
        };
        let mut found = IndexMap::<_, _, FxBuildHasher>::default();
        for (bindings, is_sure) in
            sure.into_iter().map(|it| (it, true)).chain(others.into_iter().map(|it| (it, false)))
        {
            let key = bindings.apply(&tuple);
            let membership = match (is_sure, key.is_ground()) {
                (true, _) => Membership::Sure,
                (_, true) => Membership::Possible,
                (_, false) => Membership::Supplied,
            };
            let value = |var| bindings.value(var);
            found.entry(canonical(&key)).or_insert_with(|| Member {
                membership,
                goal: goal.substitute(&value),
                expression: each.substitute(&value),
            });
        }
        Ok(found.into_values().collect())
    }

    /// The cell or the fact that pins an amount, if one does.
    pub fn pin(&mut self, instance: &Term) -> Option<Origin> {
        let atom = self.with_value(instance);
        let has_cells = self.store().is_pinned(functor_of(&atom)) && !has_range(instance);
        let cells = has_cells.then(|| self.instances(Side::Proof, &atom))?;
        cells.into_iter().find(|it| it.is_fact).map(|it| it.origin)
    }

    /// The atom of an amount or an input, with a new variable for its value.
    pub fn with_value(&mut self, instance: &Term) -> Term {
        let value = Term::Var(self.fresh(None));
        Term::new(functor_of(instance).name, instance.args().iter().cloned().chain([value]))
    }

    /// The clauses of an amount, in order. `is_unknown` tells the arguments that stand for a value
    /// besides the ranges.
    pub fn candidates(&mut self, instance: &Term, is_unknown: fn(&Term) -> bool) -> Vec<Candidate> {
        let (atom, mut found) = (self.with_value(instance), Vec::new());
        let is_open = if instance.subterms().any(is_unknown) { is_unknown } else { is_range };
        for clause in self.conditional_instances(Side::Proof, &atom, is_open) {
            let Some((members, expression)) = clause.body.as_amount_body() else { continue };
            let differs = |(key, pattern): &(Term, Term)| {
                is_range(key)
                    && pattern.is_ground()
                    && Range::of(key).is_same(&Range::of(pattern)) == Some(false)
            };
            if !clause.equations.iter().any(differs) {
                let (members, expression) = (members.clone(), expression.clone());
                found.push(Candidate {
                    origin: clause.origin,
                    equations: clause.equations,
                    members,
                    expression,
                });
            }
        }
        found
    }

    /// The clauses that are tried for an instance, each with its members: none if it does not apply.
    pub fn tried_clauses(
        &mut self,
        instance: &Term,
    ) -> Result<Vec<(Candidate, Vec<Member>)>, Error> {
        let mut tried = Vec::new();
        for candidate in self.candidates(instance, is_range) {
            let members = self.members(&candidate.members, &candidate.expression);
            // A condition that may be in error may also hold.
            let members = soft(members)?.unwrap_or_else(|| {
                let (goal, expression) =
                    (candidate.members.goal.clone(), candidate.expression.clone());
                vec![Member { membership: Membership::Possible, goal, expression }]
            });
            let is_last = candidate.surely_applies(&members);
            tried.push((candidate, members));
            if is_last {
                break;
            }
        }
        Ok(tried)
    }
}
