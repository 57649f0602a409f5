//! Why something does not hold: for each clause that could have applied, the goal where it stops.

use super::node::{Claim, Node, Reason};
use super::proof::Trust;
use super::report::{Basis, Finding};
use super::{Explainer, by_clauses};
use crate::explain::inquiry::functor_of;
use crate::explain::instances::Instance;
use crate::explain::oracle::{ALL, soft};
use crate::explain::universal::{Reduction, at_value};
use crate::logic::{ClauseTest, Formula, VarSet};
use crate::logic::{Condition, Truth};
use crate::runtime::solver::Error;
use crate::store::Side;
use crate::term::{Term, VarId};

/// How many of the ways to reach a stop are shown.
const ATTEMPTS_SHOWN: usize = 3;

type Nodes = Result<Vec<Node>, Error>;

/// What the reader wants to know of the goal where a search stops.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Focus {
    /// Why it cannot be derived.
    Absence,
    /// Its value. Only what is not settled is opened.
    Value,
}

impl Explainer<'_, '_> {
    /// Why an atom is unknown, lacks a side, or is refuted for want of a proof.
    pub(super) fn obstacles(&mut self, claim: &Claim) -> Result<Reason, Error> {
        if claim.finding != Finding::Lacks(Side::Refutation)
            && let Some(reason) = self.rival(claim)?
        {
            return Ok(reason);
        }
        let (atom, world) = (&claim.atom, self.inquiry.world(&claim.atom));
        let (sides, focus) = match claim.finding {
            Finding::Unknown => (&Side::BOTH[..], Focus::Value),
            Finding::Lacks(Side::Refutation) => (&Side::BOTH[1..], Focus::Absence),
            _ => (&Side::BOTH[..1], Focus::Absence),
        };
        let (mut clauses, mut all_refuted) = (Vec::new(), focus == Focus::Value);
        for &side in sides {
            for instance in self.inquiry.instances(side, atom) {
                let (mut children, is_refuted) = self.clause_stops(&instance, focus)?;
                all_refuted &= is_refuted || side == Side::Refutation;
                let commits = Condition::labelled(&instance.body, Side::Proof).before_cut();
                let is_last = commits.map_or(Ok(false), |prefix| self.inquiry.holds(&prefix))?;
                children.extend(
                    is_last.then(|| Node::leaf(atom.clone(), Finding::Lacks(side), Basis::Cut)),
                );
                let clause = Claim { finding: Finding::Lacks(side), atom: atom.clone() };
                clauses.push(clause.because(Basis::Clause, Some(instance.origin), children));
                if is_last {
                    break;
                }
            }
        }
        let proves = clauses.iter().any(|clause| clause.finding == Finding::Lacks(Side::Proof));
        let blank = clauses.is_empty().then(|| self.as_blank(claim)).flatten();
        if let Some(basis) = blank {
            return Ok(claim.because(basis, None, Vec::new()));
        }
        let mut reason = by_clauses(claim, world, clauses);
        if claim.finding == Finding::Lacks(Side::Refutation) && !world.adds_nothing() {
            reason.children.push(self.value_of(Side::Refutation, atom, Focus::Value)?);
            reason.basis = Basis::Parts;
        }
        if focus == Focus::Value && world.adds_nothing() {
            self.suspect(atom, proves);
            if proves && all_refuted {
                reason.basis = Basis::StillOpen;
            }
        }
        Ok(reason)
    }

    /// Also says whether the body is refuted, which is then the better thing to show.
    fn clause_stops(
        &mut self,
        instance: &Instance,
        focus: Focus,
    ) -> Result<(Vec<Node>, bool), Error> {
        if focus == Focus::Value
            && let Some(nodes) = self.show(&instance.passes(ClauseTest::REFUTED), Trust::Check)?
        {
            return Ok((nodes.into_iter().map(Node::aside).collect(), true));
        }
        Ok((self.stops(&Condition::labelled(&instance.body, Side::Proof), focus)?, false))
    }

    /// Shows that a condition has no solution.
    pub(super) fn absence(&mut self, condition: &Condition) -> Nodes {
        let nodes = self.stops(condition, Focus::Absence)?;
        let body = match condition {
            Condition::Exists(_, body) => body,
            body => body,
        };
        Ok(match body {
            Condition::Literal(..) | Condition::Test(..) => nodes,
            _ => vec![Node::parts(body.to_term(), Finding::Lacks(Side::Proof), nodes)],
        })
    }

    /// Where the search for a solution of a condition stops.
    pub(super) fn stops(&mut self, condition: &Condition, focus: Focus) -> Nodes {
        match condition {
            Condition::Literal(side, atom) => Ok(vec![match focus {
                Focus::Absence if !self.inquiry.profile(atom).is_refuted_unless_proved() => {
                    Node::claim(Finding::Lacks(*side), atom)
                }
                _ => self.value_of(*side, atom, focus)?,
            }]),
            Condition::Test(side, Formula::Call(call))
                if let Some(goal) = self.inquiry.called(call) =>
            {
                self.stops(&Condition::labelled(&goal, *side), focus)
            }
            Condition::Test(side, test) => self.test_stops(*side, test, focus),
            Condition::Written(side, formula) => {
                let opposite = Condition::Written(side.opposite(), formula.clone());
                let finding = match focus {
                    Focus::Absence => Finding::Lacks(*side),
                    Focus::Value => self.finding([condition.clone(), opposite], *side)?,
                };
                let claim = Claim { finding, atom: formula.to_term() };
                if formula.is_shared() {
                    return Ok(vec![self.connective(claim, formula)]);
                }
                let parts = match formula.operands().is_empty() {
                    true => Vec::new(),
                    false => self.stops(&Condition::opened(formula, *side), focus)?,
                };
                Ok(vec![Node::parts(claim.atom, finding, parts)])
            }
            Condition::And(parts) => self.conjunction_stops(parts, focus),
            Condition::Or(parts) if parts.is_empty() => {
                Ok(vec![Node::test(Side::Refutation, &Formula::Atom(Term::atom("fail")))])
            }
            Condition::Or(parts) => self.each_stops(parts, focus),
            Condition::Exists(_, body) => self.stops(body, focus),
            Condition::Not(_, inner) => {
                let some = (**inner).clone().somewhere();
                let Some(nodes) = self.show(&some, Trust::Check)? else {
                    return self.tangles(inner);
                };
                let denied = Node::parts(
                    condition.to_term(),
                    Finding::Has(Side::Refutation),
                    context(nodes, focus),
                );
                Ok(vec![denied])
            }
            Condition::Forall(vars, body) => {
                let counterexample = self.counterexample(vars, body, focus)?;
                let whole = || {
                    vec![Node::leaf(
                        condition.to_term(),
                        Finding::Lacks(Side::Proof),
                        Basis::Solver,
                    )]
                };
                Ok(counterexample.unwrap_or_else(whole))
            }
            Condition::If(branches, otherwise) => {
                let (passed_over, mut taken) = self.choose_branch(branches, otherwise)?;
                taken.truncate(ATTEMPTS_SHOWN);
                let mut nodes = context(passed_over, focus);
                for case in &taken {
                    nodes.extend(self.stops(case, focus)?);
                }
                Ok(nodes)
            }
        }
    }

    fn each_stops(&mut self, parts: &[Condition], focus: Focus) -> Nodes {
        let mut nodes = Vec::new();
        for part in parts {
            nodes.extend(self.stops(part, focus)?);
        }
        Ok(nodes)
    }

    /// The value of an atom that lacks that side.
    fn value_of(&mut self, side: Side, atom: &Term, focus: Focus) -> Result<Node, Error> {
        let sides = [side, side.opposite()].map(|side| Condition::Literal(side, atom.clone()));
        let is_closed = side == Side::Proof
            && self.inquiry.profile(atom).is_refuted_unless_proved()
            && self.inquiry.fails(&sides[0])?;
        let finding =
            if is_closed { Finding::Has(Side::Refutation) } else { self.finding(sides, side)? };
        let node = Node::claim(finding, atom);
        Ok(if focus == Focus::Value && matches!(finding, Finding::Has(_)) {
            node.aside()
        } else {
            node
        })
    }

    /// The value of a goal that lacks one side, given that side and then the other.
    fn finding(&mut self, sides: [Condition; 2], lacking: Side) -> Result<Finding, Error> {
        let everywhere = Condition::forall(sides[1].free_variables(), sides[1].clone());
        if self.inquiry.holds_generally(&sides[1])? && self.inquiry.holds(&everywhere)? {
            return Ok(Finding::Has(lacking.opposite()));
        }
        // Some instances have the other side, so the goal is neither settled nor unknown.
        if self.inquiry.holds(&sides[1])? {
            return Ok(Finding::Lacks(lacking));
        }
        for side in sides {
            if soft(self.inquiry.level(&side))? == Some(Truth::Undefined) {
                return Ok(Finding::Undefined);
            }
        }
        Ok(Finding::Unknown)
    }

    /// The first goal that no solution of the goals before it gets past.
    fn conjunction_stops(&mut self, parts: &[Condition], focus: Focus) -> Nodes {
        let mut passed: Vec<Condition> = Vec::new();
        for part in Condition::in_running_order(parts) {
            let mut attempt = linked_to(part, &passed);
            let before = Condition::and(attempt.clone());
            attempt.push(part.clone());
            if self.inquiry.level(&Condition::and(attempt))? == Truth::Yes {
                passed.extend(
                    (part.is_cut() || !part.free_variables().is_empty()).then(|| part.clone()),
                );
                continue;
            }
            let (mut nodes, mut solutions) =
                (Vec::new(), self.inquiry.proofs(&before, ATTEMPTS_SHOWN + 1)?);
            let has_more = solutions.len() > ATTEMPTS_SHOWN;
            solutions.truncate(ATTEMPTS_SHOWN);
            for solution in &solutions {
                let reached = self.show(&before.apply(solution), Trust::Given)?;
                nodes.extend(reached.into_iter().flatten().map(Node::aside));
                nodes.extend(self.stops(&part.apply(solution), focus)?);
            }
            if has_more {
                let count = self.inquiry.proofs(&before, ALL)?.len() - ATTEMPTS_SHOWN;
                nodes.push(Node::leaf(
                    before.to_term(),
                    Finding::Has(Side::Proof),
                    Basis::More(count),
                ));
            }
            if focus == Focus::Value {
                nodes.extend(self.open_guard(&before, solutions.len()));
            }
            return Ok(nodes);
        }
        Ok(Vec::new())
    }

    /// Points out a goal whose known solutions all lead nowhere, but which may have others.
    fn open_guard(&mut self, before: &Condition, solutions: usize) -> Option<Node> {
        let mut bound = VarSet::default();
        for part in before.conjuncts() {
            if let Condition::Literal(Side::Proof, atom) = part
                && atom.var_occurrences().any(|var| !bound.contains(&var))
                && !self.inquiry.world(atom).may_contradict()
                && self.inquiry.store().input(functor_of(atom)).is_none()
                && !self.inquiry.solver.logic().flow.gives_ranges(functor_of(atom))
                && !self.inquiry.profile(atom).is_refuted_unless_proved()
            {
                let is_value = atom
                    .args()
                    .split_last()
                    .is_some_and(|(_, key)| !key.is_empty() && key.iter().all(Term::is_ground));
                self.suspect_guard(functor_of(atom), is_value && solutions == 1);
                return Some(Node::leaf(atom.clone(), Finding::Unknown, Basis::MayHaveOthers));
            }
            bound.extend(part.free_variables());
        }
        None
    }

    fn counterexample(
        &mut self,
        vars: &[VarId],
        body: &Condition,
        focus: Focus,
    ) -> Result<Option<Vec<Node>>, Error> {
        for reduction in self.inquiry.reductions(vars, body) {
            if !self.inquiry.makes_progress(&reduction) {
                continue;
            }
            match reduction {
                Reduction::Rewritten(simpler) => return self.stops(&simpler, focus).map(Some),
                Reduction::Everywhere(..) => {}
                Reduction::Guarded(guarded) => {
                    let Some(solutions) = soft(self.inquiry.proofs(&guarded.guard, ALL))? else {
                        continue;
                    };
                    if guarded.functional && solutions.is_empty() {
                        return self.stops(&guarded.guard, focus).map(Some);
                    }
                    for solution in &solutions {
                        let rest = guarded.rest_at(solution);
                        if !self.inquiry.holds(&rest)? {
                            let reached =
                                self.show(&guarded.guard.apply(solution), Trust::Given)?;
                            let mut nodes: Vec<Node> =
                                reached.into_iter().flatten().map(Node::aside).collect();
                            nodes.extend(self.stops(&rest, focus)?);
                            return Ok(Some(nodes));
                        }
                    }
                }
            }
        }
        for value in self.inquiry.universe_for(body).iter().flat_map(|universe| universe.iter()) {
            let instance = at_value(vars, body, value);
            if soft(self.inquiry.level(&instance))?.is_some_and(|level| level != Truth::Yes) {
                return self.stops(&instance, focus).map(Some);
            }
        }
        Ok(None)
    }
}

fn context(nodes: Vec<Node>, focus: Focus) -> Vec<Node> {
    if focus == Focus::Value { nodes.into_iter().map(Node::aside).collect() } else { nodes }
}

/// The earlier goals that decide the values of a goal's variables.
fn linked_to(goal: &Condition, earlier: &[Condition]) -> Vec<Condition> {
    let mut shared = goal.free_variables();
    loop {
        let is_linked =
            |part: &&Condition| part.is_cut() || !part.free_variables().is_disjoint(&shared);
        let linked: Vec<Condition> = earlier.iter().filter(is_linked).cloned().collect();
        let known = shared.len();
        shared.extend(linked.iter().flat_map(Condition::free_variables));
        if shared.len() == known {
            return linked;
        }
    }
}
