//! Why a goal has its value, what would settle it, and where the program contradicts itself.

pub use super::interview::Interview;
use super::terms::Named;
use super::values::ValueTable;
use super::{Error, Limits, Session, Value};
use crate::explain;
pub use crate::explain::{
    AskedFact, Basis, BlankCells, Check, ConstraintCheck, Explanation, Extent, FactSet, FactSets,
    Finding, Missing, NameHints, Paint, Remedy, Reply, RowBlanks, Sentences, Step, Tree,
};
use crate::store::spelling::split_literal;

const SHORT_LOOK_STEPS: u64 = 20_000;
/// Part of a check walks every clause, which no limit on steps cuts short.
const SHORT_LOOK_CLAUSES: usize = 5_000;

type TextSets = Vec<Vec<String>>;

impl Session {
    /// The proof or the refutation of a goal, or else where the searches for them stop. A goal with
    /// variables is explained by its first answer, if it has one.
    ///
    /// ```
    /// use tertium::explanations::{Basis, Extent};
    ///
    /// let mut session = tertium::Session::new();
    /// session.consult_text("adult(P) :- age(P, N), N >= 18. age(ann, 20).")?;
    /// let explanation = session.why(&session.read("adult(ann)")?, Extent::WHOLE)?;
    /// let bases: Vec<_> = explanation.proof.into_iter().flatten().map(|it| it.basis).collect();
    /// assert_eq!(bases, [Basis::Rule, Basis::Fact, Basis::BuiltIn]);
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn why(&mut self, goal: &Named, extent: Extent) -> Result<Explanation, Error> {
        let goal = &self.solver.resolved(goal);
        explain::why(&mut self.solver, goal, extent)
    }

    /// Puts goals and explanations into words: the program's own, where it has a `wording`.
    pub fn sentences(&self) -> Sentences<'_> {
        Sentences::new(&self.solver)
    }

    /// The proof or the refutation of a goal, or else where the searches for them stop: the text
    /// that `:why` prints.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text("adult(P) :- age(P, N), N >= 18. age(ann, 20).")?;
    /// assert!(session.explain("adult(ann)")?.contains("20 >= 18"));
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn explain(&mut self, goal: &str) -> Result<String, Error> {
        let goal = self.read(goal)?;
        let explanation = self.why(&goal, Extent::WHOLE)?;
        Ok(self.sentences().explanation(&goal, &explanation, &|_, text| text.to_owned()))
    }

    /// The minimal sets of facts that would prove a goal, and those that would refute it, smallest
    /// first and up to `limit` of each. A missing value is followed by its conditions.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text(":- semantics(rulebook). pass :- resident, student. student.")?;
    /// let (to_prove, to_refute) = session.missing("pass", 10)?;
    /// assert_eq!((to_prove, to_refute), (vec![vec!["resident".to_owned()]], vec![vec!["~resident".to_owned()]]));
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn missing(&mut self, goal: &str, limit: usize) -> Result<(TextSets, TextSets), Error> {
        let Missing { to_prove, to_refute, .. } = self.missing_facts(&self.read(goal)?, limit)?;
        Ok((to_prove.texts(self), to_refute.texts(self)))
    }

    /// As [`Session::missing`], with the facts as terms.
    pub fn missing_facts(&mut self, goal: &Named, limit: usize) -> Result<Missing, Error> {
        let goal = &self.solver.resolved(goal);
        explain::missing(&mut self.solver, goal, limit)
    }

    /// The cells to fill in each row for which the goal is unknown. None unless the rules use one
    /// of its variables as the key of loaded data.
    pub fn blank_cells(&mut self, goal: &Named) -> Result<Option<BlankCells>, Error> {
        let goal = &self.solver.resolved(goal);
        explain::blank_cells(&mut self.solver, goal)
    }

    /// Looks for everything that is both true and false, and for each instance of a constraint that
    /// is proved. It explains the first `explained` of each kind.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// session.consult_text("flies(X) :- bird(X). bird(tweety). ~flies(tweety).")?;
    /// let check = session.check(0)?;
    /// assert_eq!(check.is_consistent(), Some(false));
    /// assert_eq!(session.writeq(&check.conflicts[0].term), "flies(tweety)");
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn check(&mut self, explained: usize) -> Result<Check, Error> {
        explain::check(&mut self.solver, explained)
    }

    /// The conflicts that a short look finds, which is cheap enough to take around each change.
    /// If `clause` is a fact, its atom is tried; in a large program, nothing else is.
    pub fn conflicts_near(&mut self, clause: &str) -> Result<Vec<Named>, Error> {
        let fact = self
            .read(clause)
            .ok()
            .map(|it| Named::of(split_literal(&self.solver.referred(&it.term)).1));
        let store = self.solver.store();
        let has_only_facts = |it| store.defines(it) && !store.shape(it).has_rule;
        let fact =
            fact.filter(|it| it.term.is_ground() && it.term.functor().is_some_and(has_only_facts));
        let limits = self.limits();
        self.set_limits(Limits { steps: Some(SHORT_LOOK_STEPS), ..limits });
        let checked = (self.clause_count() <= SHORT_LOOK_CLAUSES)
            .then(|| explain::conflicts(&mut self.solver, 0));
        let is_both = |it: ValueTable| it.rows.iter().any(|row| row.value == Value::Both);
        let own = fact.filter(|fact| self.solver.values(fact).is_ok_and(is_both));
        self.set_limits(limits);
        let found = match checked {
            Some(Err(stop @ Error::Interrupted)) => return Err(stop),
            Some(Ok(check)) => check.conflicts,
            _ => Vec::new(),
        };
        let own = own.filter(|own| found.iter().all(|it| it.term != own.term));
        Ok(own.into_iter().chain(found).collect())
    }

    /// The predicates whose names look like slips.
    pub fn name_hints(&mut self) -> NameHints {
        NameHints::of(&mut self.solver)
    }
}

impl FactSets {
    /// Each set as the `writeq` text of its facts and conditions.
    pub fn texts(&self, session: &Session) -> TextSets {
        let texts = |set: &FactSet| {
            let terms = set.facts.iter().chain(&set.conditions);
            terms.map(|term| session.writeq_with(term, &set.names)).collect()
        };
        self.sets.iter().map(texts).collect()
    }
}
