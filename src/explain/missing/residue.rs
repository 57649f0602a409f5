//! What is left of a condition once all that is known has been put in.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::assumption::{Assumption, AssumptionId, Assumptions};
use super::cases::Cases;
use super::constraints::Evaluations;
use super::network::{Leaf, Network};
use crate::explain::bindings::Bindings;
use crate::explain::inquiry::{Functors, Inquiry, Named};
use crate::explain::opaque::has_opaque;
use crate::logic::{Case, Condition, Formula, Truth, VarSet, has_stranger};
use crate::runtime::solver::Error;
use crate::sat::GateId;
use crate::store::Side;
use crate::term::{Functor, Term, VarId};

const MAX_STEPS: usize = 1_000_000;
const MAX_DEPTH: usize = 20_000;
/// How often the gates are built before no further fact may be assumed.
const MAX_ROUNDS: usize = 5;

/// Each way in which a condition may come to hold.
pub(super) type Ways = Vec<(Bindings, GateId)>;

/// Which facts a literal may rest on, from the fewest to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Assuming {
    /// The program's alone.
    Nothing,
    /// Also those that have been thought of so far.
    NoMore,
    /// Also new ones, once inside a negation.
    UnderNegation,
    /// Any new one but the denial of one value of a blank.
    NoDenials,
    Anything,
}

pub struct Residue<'p, 's> {
    pub(super) inquiry: &'p mut Inquiry<'s>,
    formula: Formula,
    pub(super) circuit: Network,
    pub(super) assumptions: Assumptions,
    /// The facts among them.
    pub(super) facts: IndexMap<(Side, Functor), Vec<AssumptionId>, FxBuildHasher>,
    /// The goal's two sides.
    pub(super) goal: [GateId; 2],
    /// Each holds when some atom has both its sides, and does not now.
    pub(super) conflicts: Vec<GateId>,
    /// The ground literals so far. One that is still being worked out may have been promised.
    pub(super) literals: IndexMap<(Assuming, Side, Term), Option<GateId>, FxBuildHasher>,
    /// The ground connectives so far, since one may be met exponentially often.
    pub(super) written: FxHashMap<(Assuming, Condition), GateId>,
    /// The same for amounts and inputs, and the amounts that are being worked out.
    pub(super) amounts: FxHashMap<(Assuming, Term), Cases>,
    pub(super) open_amounts: Vec<Functor>,
    /// The value or the range of each residual that has no unknown.
    pub(super) foldings: FxHashMap<Term, Term>,
    /// The comparisons in the rules that a test stands for, where it is too long to read.
    pub(super) as_written: FxHashMap<Assumption, IndexSet<Term>>,
    /// The predicates of which a new fact may undo something, once they are needed.
    pub(super) unsteady: Option<Functors>,
    /// Whether some arithmetic on amounts or inputs has been looked into.
    pub(super) has_amounts: bool,
    /// The questions that have no answer, so that nothing may be assumed about them.
    pub(super) declined: &'p [Term],
    pub(super) assuming: Assuming,
    /// Whether this is the last round, in which no fact is new.
    pub(super) is_closed: bool,
    /// Whether some literal that is not plain and ground was looked up, which a later fact may match.
    pub(super) has_patterns: bool,
    /// Whether some match between facts was left for the last round.
    pub(super) has_postponed: bool,
    /// Whether some way to settle the goal, or some conflict, may have been left out.
    pub(super) is_partial: bool,
    /// How often a literal was not let think of a new fact.
    pub(super) refusals: usize,
    pub(super) evaluations: Evaluations,
    pub(super) numeric: VarSet,
    pub(super) askable: FxHashMap<Functor, bool>,
    pub(super) steps_left: usize,
    depth: usize,
}

impl<'p, 's> Residue<'p, 's> {
    pub fn of(
        inquiry: &'p mut Inquiry<'s>,
        goal: &Named,
        declined: &'p [Term],
    ) -> Result<Self, Error> {
        let formula = inquiry.pose(goal);
        inquiry.refuse_effects(&formula)?;
        let numeric = inquiry.solver.logic().numeric_variables(&formula);
        let (circuit, assumptions, facts, conflicts, literals, written, askable, evaluations) =
            Default::default();
        let mut residue = Self {
            inquiry,
            formula,
            circuit,
            assumptions,
            facts,
            goal: [GateId::FALSE; 2],
            conflicts,
            literals,
            written,
            amounts: FxHashMap::default(),
            open_amounts: Vec::new(),
            foldings: FxHashMap::default(),
            as_written: FxHashMap::default(),
            unsteady: None,
            has_amounts: false,
            declined,
            assuming: Assuming::Anything,
            is_closed: false,
            has_patterns: false,
            has_postponed: false,
            is_partial: false,
            refusals: 0,
            evaluations,
            numeric,
            askable,
            steps_left: 0,
            depth: 0,
        };
        residue.build_goal()?;
        Ok(residue)
    }

    fn build_goal(&mut self) -> Result<(), Error> {
        self.steps_left = MAX_STEPS;
        let proof = self.gate(&Condition::of(&self.formula, Side::Proof))?;
        // A goal with variables is refuted only for all values, things that nobody names included.
        let strangers = self.formula.free_variables().len().min(4);
        let refutation = Condition::of(&self.formula.for_any_values(), Side::Refutation);
        let turn_to = |this: &mut Self, count| {
            if strangers > 0 {
                (this.literals, this.written, this.amounts) = Default::default();
                this.inquiry.set_strangers(count);
            }
        };
        turn_to(self, strangers);
        self.goal = [proof, self.gate(&refutation)?];
        turn_to(self, 0);
        Ok(())
    }

    /// Adds the conflicts, and builds all again until each gate has seen every fact.
    pub fn complete(&mut self) -> Result<(), Error> {
        // A gate knows only the facts that were thought of before it. A later one can change it if
        // either has a blank or a variable, and can bring conflicts of its own. So the gates are
        // exact for any set of the facts once a whole round has added none.
        let count = |this: &Self| this.facts.values().map(Vec::len).sum::<usize>();
        let mut seen = 0;
        for round in 1.. {
            if !self.has_patterns {
                seen = count(self);
            }
            let had_patterns = self.has_patterns;
            self.add_conflicts()?;
            let is_stable = count(self) == seen && (had_patterns || !self.has_patterns);
            if is_stable && !self.has_postponed {
                break;
            }
            self.is_closed = is_stable || round >= MAX_ROUNDS;
            self.is_partial |= self.is_closed && !is_stable;
            (seen, self.has_postponed) = (count(self), false);
            (self.circuit, self.conflicts) = Default::default();
            (self.literals, self.written, self.amounts) = Default::default();
            self.build_goal()?;
        }
        Ok(())
    }

    pub(super) fn assuming<T>(&mut self, facts: Assuming, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.assuming, facts);
        let result = work(self);
        self.assuming = outer;
        result
    }

    /// The ways of a condition whose failure matters.
    pub(super) fn ways_under_negation(&mut self, condition: &Condition) -> Result<Ways, Error> {
        let is_let_in = self.assuming == Assuming::UnderNegation;
        let facts = if is_let_in { Assuming::Anything } else { self.assuming };
        self.assuming(facts, |it| it.ways(condition))
    }

    /// The gate for its having any solution.
    pub(super) fn gate(&mut self, condition: &Condition) -> Result<GateId, Error> {
        let ways = self.ways(condition)?;
        Ok(self.any_of(ways))
    }

    pub(super) fn any_of(&mut self, ways: Ways) -> GateId {
        self.circuit.or(ways.into_iter().map(|(_, gate)| gate).collect())
    }

    /// The gate for a fact, or for a test's passing. A test with no opposite cannot fail.
    pub(super) fn assumed_gate(&mut self, id: AssumptionId) -> GateId {
        let assumption = &self.assumptions[id];
        match self.assumptions.all.get_index_of(&assumption.opposite()) {
            _ if assumption.is_fact() => self.circuit.leaf(Leaf::Fact(id)),
            Some(fails) => self.circuit.leaf(Leaf::Test { passes: id, fails: AssumptionId(fails) }),
            None => GateId::TRUE,
        }
    }

    pub(super) fn take_step(&mut self) -> Result<(), Error> {
        self.steps_left = self.steps_left.saturating_sub(1);
        let limit = if self.steps_left == 0 {
            format!("{MAX_STEPS} cases")
        } else if self.depth > MAX_DEPTH {
            format!("{MAX_DEPTH} levels of rules")
        } else {
            return self.inquiry.poll();
        };
        Err(Error::Undecided(format!("more than {limit} depend on the missing facts")))
    }

    pub(super) fn shows_variables(&self) -> bool {
        let is_shown =
            |&var: &VarId| self.inquiry.name_of(var).is_some_and(|it| !it.name().starts_with('_'));
        self.formula.free_variables().iter().any(is_shown)
    }

    /// The cases of arithmetic overlap, so to rule out the other side would take needless conditions.
    pub(super) fn may_have_both_sides(&mut self) -> bool {
        !self.has_amounts || self.inquiry.solver.logic().traits(&self.formula).may_conflict
    }

    pub(super) fn deeper<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.take_step()?;
        self.depth += 1;
        let result = stacker::maybe_grow(1 << 18, 1 << 22, || work(self));
        self.depth -= 1;
        result
    }

    pub(super) fn ways(&mut self, condition: &Condition) -> Result<Ways, Error> {
        let mut ways = self.deeper(|it| it.ways_by_kind(condition))?;
        ways.retain(|(_, gate)| *gate != GateId::FALSE);
        Ok(ways)
    }

    fn ways_by_kind(&mut self, condition: &Condition) -> Result<Ways, Error> {
        // The invariant: give the blanks any values that pass the assumed tests. Then an instance of
        // the condition holds if the gate of a way that covers it is true, and fails if all such
        // gates are false. A negation can be turned into a gate only once it is ground, so it tries
        // each constant, as the solver would.
        if condition.waits()
            && let Some(&var) = condition.free_variables().first()
        {
            return self.for_each_constant(var, condition);
        }
        let gate = match condition {
            Condition::Literal(side, atom) => return self.literal(*side, atom),
            Condition::Test(side, test) => return self.test(*side, test),
            Condition::Written(side, formula) => {
                let opened = || formula.meaning(*side, &mut Condition::of);
                if !condition.free_variables().is_empty() {
                    return self.ways(&opened());
                }
                let key = (self.assuming, condition.clone());
                let known = self.written.get(&key).copied();
                let gate = known.map_or_else(|| self.gate(&opened()), Ok)?;
                *self.written.entry(key).or_insert(gate)
            }
            Condition::And(parts) => return self.conjunction(parts),
            Condition::Or(parts) => {
                let ways =
                    parts.iter().map(|part| self.ways(part)).collect::<Result<Vec<_>, _>>()?;
                return Ok(self.merged(ways.concat(), &condition.free_variables()));
            }
            Condition::Exists(_, body) => {
                let ways = self.ways(body)?;
                return Ok(self.merged(ways, &condition.free_variables()));
            }
            Condition::If(branches, otherwise) => return self.choice(branches, otherwise),
            Condition::Not(_, inner) => {
                let ways = self.ways_under_negation(inner)?;
                let inner = self.any_of(ways);
                self.circuit.not(inner)
            }
            Condition::Forall(vars, body) => self.every(vars, body)?,
        };
        Ok(vec![(Bindings::default(), gate)])
    }

    pub(super) fn for_each_constant(
        &mut self,
        var: VarId,
        condition: &Condition,
    ) -> Result<Ways, Error> {
        let name = self.inquiry.name_of(var).map_or("a variable", |name| name.name());
        if self.inquiry.universe_for(condition).is_none() {
            return Err(Error::Undecided(format!("{name} would range over infinitely many terms")));
        }
        let mut ways = Vec::new();
        for (value, exists) in self.range() {
            let bindings = [(var, value.clone())].into_iter().collect();
            ways.extend(self.at(&value, |it| it.continued((&bindings, exists), condition))?);
        }
        Ok(ways)
    }

    /// The universe, which the value of a blank joins once its fact is assumed.
    pub(super) fn range(&mut self) -> Vec<(Term, GateId)> {
        let blanks = self.assumptions.blanks();
        let blanks: Vec<_> =
            blanks.map(|(it, id)| (it, self.circuit.leaf(Leaf::Fact(id)))).collect();
        let (universe, mut stays) = (self.inquiry.universe(), GateId::TRUE);
        // The one unnamed thing of an empty universe is there only until something is named.
        if self.inquiry.strangers() == 0 && universe.first().is_some_and(has_stranger) {
            let is_named = self.circuit.or(blanks.iter().map(|it| it.1).collect());
            stays = self.circuit.not(is_named);
        }
        universe.iter().map(|it| (it.clone(), stays)).chain(blanks).collect()
    }

    /// Work on one member of the range. New facts about a blank's value would have blanks of their
    /// own, and so on for ever.
    pub(super) fn at<T>(&mut self, value: &Term, work: impl FnOnce(&mut Self) -> T) -> T {
        let is_cut_short = has_opaque(value) && self.assuming > Assuming::NoMore;
        let (facts, before) =
            (if is_cut_short { Assuming::NoMore } else { self.assuming }, self.refusals);
        let result = self.assuming(facts, work);
        self.is_partial |= is_cut_short && self.refusals > before;
        result
    }

    /// The ways in which a condition holds after one way of what came before it.
    pub(super) fn continued(
        &mut self,
        (bindings, gate): (&Bindings, GateId),
        next: &Condition,
    ) -> Result<Ways, Error> {
        let mut ways = self.ways(&next.apply(bindings))?;
        for (later, own) in &mut ways {
            let mut all = bindings.clone();
            all.extend(later);
            (*later, *own) = (all, self.circuit.and(vec![gate, *own]));
        }
        Ok(ways)
    }

    /// One way for each binding of these variables.
    pub(super) fn merged(&mut self, ways: Ways, variables: &VarSet) -> Ways {
        let mut gates = IndexMap::<Vec<Term>, Vec<GateId>, FxBuildHasher>::default();
        for (bindings, gate) in ways {
            gates
                .entry(variables.iter().map(|&var| bindings.value(var)).collect())
                .or_default()
                .push(gate);
        }
        gates
            .into_iter()
            .map(|(values, gates)| {
                (variables.iter().copied().zip(values).collect(), self.circuit.or(gates))
            })
            .collect()
    }

    fn conjunction(&mut self, parts: &[Condition]) -> Result<Ways, Error> {
        let mut ways = vec![(Bindings::default(), GateId::TRUE)];
        for part in Condition::in_running_order(parts) {
            let mut longer = Vec::new();
            for (bindings, gate) in &ways {
                longer.extend(self.continued((bindings, *gate), part)?);
            }
            ways = longer;
        }
        Ok(ways)
    }

    pub(super) fn choice(
        &mut self,
        branches: &[Case<Condition>],
        otherwise: &Condition,
    ) -> Result<Ways, Error> {
        // `none_yet` holds when no earlier solution of any test does. A hard test is taken only at
        // its first solution, and a soft one at each, unless an earlier test has passed.
        let (mut ways, mut none_yet) = (Vec::new(), GateId::TRUE);
        for Case { test, soft, then } in branches {
            let before = none_yet;
            for (bindings, gate) in self.ways_under_negation(test)? {
                let taken = self.circuit.and(vec![if *soft { before } else { none_yet }, gate]);
                if taken != GateId::FALSE {
                    ways.extend(self.continued((&bindings, taken), then)?);
                }
                let passed = self.circuit.not(gate);
                none_yet = self.circuit.and(vec![none_yet, passed]);
            }
            if none_yet == GateId::FALSE {
                return Ok(ways);
            }
        }
        ways.extend(self.continued((&Bindings::default(), none_yet), otherwise)?);
        Ok(ways)
    }

    /// For what no assumption can change.
    pub(super) fn ask_solver(&mut self, condition: &Condition) -> Result<Ways, Error> {
        let gate = |level| if level == Truth::Yes { GateId::TRUE } else { GateId::UNDEFINED };
        let solutions = self.inquiry.all_solutions(condition)?;
        self.steps_left = self.steps_left.saturating_sub(solutions.len());
        Ok(solutions.into_iter().map(|(bindings, level)| (bindings, gate(level))).collect())
    }
}
