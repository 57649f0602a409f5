//! A query as it is searched for: its two sides, and what can be told of it beforehand.

use super::{Solver, Value};
use crate::logic::{Caller, Formula, Scoped, Traits, Truth, stranger};
use crate::lower::UnitId;
use crate::machine::Exception;
use crate::runtime::link;
use crate::store::{Side, VarNames};
use crate::term::{Symbol, Term, VarId};

pub(super) struct Question {
    pub scoped: Scoped,
    pub names: VarNames,
    /// Its free variables.
    pub variables: Vec<VarId>,
    /// Those that an answer shows.
    pub shown: Vec<(Symbol, VarId)>,
    pub traits: Traits,
    /// It is refuted whenever it is not proved.
    pub is_decided: bool,
    /// The part of it that a proof does not already show to be unrefuted.
    pub contested: Option<Formula>,
}

pub(super) fn shown_name(names: &VarNames, var: VarId) -> Option<Symbol> {
    names.get(var).filter(|name| !name.name().starts_with('_'))
}

impl Solver {
    pub(super) fn read_query(&mut self, goal: &Term, names: &VarNames) -> Scoped {
        link::prepare(&mut self.context());
        let mut shown = goal.variables();
        shown.retain(|&var| shown_name(names, var).is_some());
        link::admitted(&mut self.context(), goal, Caller::Query(&shown))
    }

    /// The variables that the answers of a query show, in their order.
    pub(crate) fn shown_variables(&mut self, goal: &super::Named) -> Vec<VarId> {
        self.question(&goal.term, &goal.names).shown.into_iter().map(|it| it.1).collect()
    }

    pub(super) fn question(&mut self, goal: &Term, names: &VarNames) -> Question {
        let scoped = self.read_query(goal, names);
        let formula = &scoped.formula;
        self.prepare(formula, []);
        link::watch_blanks(&mut self.context(), formula);
        let free = formula.free_variables();
        let in_order = goal.variables().into_iter().filter(|var| free.contains(var));
        let shown = in_order.filter_map(|var| Some((shown_name(names, var)?, var))).collect();
        let mut logic = self.logic();
        let mut traits = logic.traits(formula);
        let mut contested = formula.conjuncts();
        contested.retain(|part| !logic.is_classical(part));
        let mut is_decided = contested.is_empty();
        if !is_decided && !traits.is_pure() && self.store().is_closed() {
            is_decided = true;
            traits.may_conflict &= self
                .store()
                .functors()
                .any(|it| self.store().clause_count(it, Side::Refutation) > 0);
            formula.visit(&mut |part| is_decided &= !part.is_about_knowledge());
        }
        let contested =
            (!contested.is_empty()).then(|| Formula::And(contested.into_iter().cloned().collect()));
        Question {
            variables: free.into_iter().collect(),
            scoped,
            names: names.clone(),
            shown,
            traits,
            is_decided,
            contested,
        }
    }
}

impl Question {
    pub fn arguments(&self) -> impl Iterator<Item = Term> {
        self.variables.iter().copied().map(Term::Var)
    }

    /// One side of a formula over this question's variables.
    pub fn unit(&self, session: &mut Solver, formula: &Formula, side: Side) -> UnitId {
        let scoped = Scoped { formula: formula.clone(), next_var: self.scoped.next_var };
        session.unit(scoped, &self.variables, side, &self.names)
    }

    /// A goal with a side effect cannot be run again to refute it. So the proof notes when it gets
    /// past its first two-valued goals: if it never does, they are what refutes the query.
    pub fn marked_proof(&self, session: &mut Solver) -> UnitId {
        let formula = &self.scoped.formula;
        session.runtime.has_reached_mark = self.traits.is_pure();
        if self.traits.is_pure() || self.is_decided {
            return self.unit(session, formula, Side::Proof);
        }
        let mut goals: Vec<_> = formula.conjuncts().into_iter().cloned().collect();
        let count =
            goals.iter().take_while(|goal| session.context().logic().is_classical(goal)).count();
        goals.insert(count, Formula::builtin(Term::atom("$reached")));
        self.unit(session, &Formula::And(goals), Side::Proof)
    }

    /// Whether it is refuted whatever its variables stand for, things that nobody names included.
    pub fn refutation(&self, session: &mut Solver) -> Result<Truth, Exception> {
        let formula = self.scoped.formula.for_any_values();
        session.prepare(&formula, (0..self.variables.len().min(4)).map(stranger));
        let scoped = Scoped { formula, next_var: self.scoped.next_var };
        let unit = session.unit(scoped, &[], Side::Refutation, &self.names);
        session.truth(unit.closure([]))
    }

    /// Its value, given that it has no answer. `used_universe` is about the search for one.
    pub fn verdict(&self, session: &mut Solver, used_universe: bool) -> Result<Value, Exception> {
        let is_about_strangers =
            used_universe && !self.variables.is_empty() && self.traits.is_pure();
        if self.is_decided && !is_about_strangers || !session.runtime.has_reached_mark {
            return Ok(Value::False);
        }
        Ok(Value::of(Truth::No, self.refutation(session)?))
    }
}
