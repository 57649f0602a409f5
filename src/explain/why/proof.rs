//! Why something holds: the clause instance that gives an atom, and the parts of a condition.

use super::Explainer;
use super::node::{Claim, Node, Reason};
use super::report::{Basis, Finding};
use crate::explain::oracle::{ALL, soft};
use crate::explain::universal::{Guarded, Reduction, at_value};
use crate::logic::{Case, ClauseTest, Formula, Grounds};
use crate::logic::{Condition, Truth};
use crate::runtime::solver::Error;
use crate::store::Side;
use crate::term::{Term, VarId};

/// The nodes that show a condition to hold, or none if it does not.
pub type Shown = Result<Option<Vec<Node>>, Error>;

/// Whether the solver has already said that a condition holds, as it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trust {
    Given,
    Check,
}

impl Explainer<'_, '_> {
    /// The first clause or world that gives the atom that side.
    pub(super) fn support(&mut self, side: Side, claim: &Claim) -> Result<Option<Reason>, Error> {
        let atom = &claim.atom;
        let mut instances = self.inquiry.instances(side, atom);
        instances.retain(|instance| instance.bindings.leaves_free(atom.variables()));
        for instance in instances {
            if let Some(children) = self.show(&instance.proved(), Trust::Check)? {
                let basis = if instance.is_fact { Basis::Fact } else { Basis::Rule };
                return Ok(Some(claim.because(basis, Some(instance.origin), children)));
            }
        }
        match self.by_declaration(side, claim) {
            None if side == Side::Refutation => self.refutation_by_world(claim),
            reason => Ok(reason),
        }
    }

    fn refutation_by_world(&mut self, claim: &Claim) -> Result<Option<Reason>, Error> {
        for grounds in self.inquiry.grounds(&claim.atom) {
            let reason = match grounds {
                Grounds::Holds(Condition::Not(_, proof)) if self.inquiry.fails(&proof)? => {
                    Some(self.outside_search(|this| this.obstacles(claim))?)
                }
                Grounds::Holds(Condition::Not(..)) => None,
                // That the two values differ needs no step of its own.
                Grounds::Holds(other) => self.show(&other, Trust::Check)?.map(|mut children| {
                    children.retain(|child| matches!(child, Node::Claim(_)));
                    claim.because(Basis::OtherValue, None, children)
                }),
                Grounds::Clauses(test) => self.by_clause_test(claim, test)?,
            };
            if reason.is_some() {
                return Ok(reason);
            }
        }
        Ok(None)
    }

    fn by_clause_test(&mut self, claim: &Claim, test: ClauseTest) -> Result<Option<Reason>, Error> {
        let (atom, mut clauses) = (&claim.atom, Vec::new());
        let mut instances = self.inquiry.instances(Side::Proof, atom);
        instances.retain(|it| test.is_universal || it.bindings.leaves_free(atom.variables()));
        for instance in instances {
            let source = Some(instance.origin);
            match (self.show(&instance.passes(test), Trust::Check)?, test.is_universal) {
                (Some(children), true) => {
                    clauses.push(claim.because(Basis::Clause, source, children))
                }
                (Some(children), false) => {
                    return Ok(Some(claim.because(Basis::Evidence, source, children)));
                }
                (None, true) => return Ok(None),
                (None, false) => {}
            }
        }
        Ok(test.is_universal.then(|| super::by_clauses(claim, self.inquiry.world(atom), clauses)))
    }

    /// Shows that a condition holds, whatever its free variables stand for.
    pub(super) fn show(&mut self, condition: &Condition, trust: Trust) -> Shown {
        let trusted = trust == Trust::Given;
        match condition {
            Condition::Literal(side, atom) => {
                let claim = Claim { finding: Finding::Has(*side), atom: atom.clone() };
                let holds = match self.is_founded(&claim) {
                    Some(founded) => founded,
                    None => trusted || self.inquiry.holds_generally(condition)?,
                };
                Ok(holds.then(|| vec![Node::Claim(claim)]))
            }
            Condition::Test(_, Formula::Cut) => Ok(Some(Vec::new())),
            Condition::Test(side, Formula::Call(call))
                if let Some(goal) = self.inquiry.called(call) =>
            {
                self.show(&Condition::labelled(&goal, *side), trust)
            }
            Condition::Test(side, test) => self.show_test(*side, test, trust),
            Condition::Written(side, formula) => {
                let claim = Claim { finding: Finding::Has(*side), atom: formula.to_term() };
                // Its parts repeat exponentially often, so they are opened as an atom's would be.
                if formula.is_shared() && !self.leads_back(condition) {
                    let holds = trusted || self.inquiry.holds_generally(condition)?;
                    return Ok(holds.then(|| vec![self.connective(claim, formula)]));
                }
                let shown = self.show(&Condition::opened(formula, *side), trust)?;
                Ok(shown.map(|it| vec![Node::parts(claim.atom, claim.finding, it)]))
            }
            Condition::And(parts) => {
                Ok(self.show_each(parts.iter().cloned(), trust)?.map(merge_unknowns))
            }
            Condition::Or(parts) => {
                for part in parts {
                    if let Some(nodes) = self.show(part, Trust::Check)? {
                        return Ok(Some(nodes));
                    }
                }
                Ok(self.unexplained(condition, trusted))
            }
            Condition::Not(_, inner) => {
                let holds = trusted || self.inquiry.fails(inner)?;
                holds.then(|| self.outside_search(|this| this.absence(inner))).transpose()
            }
            Condition::Exists(vars, body) => self.show_some(vars, body),
            Condition::Forall(vars, body) => {
                let holds = trusted || self.inquiry.holds(condition)?;
                let shown = if holds { self.show_every(vars, body)? } else { None };
                Ok(shown.or_else(|| self.unexplained(condition, holds)))
            }
            Condition::If(branches, otherwise) => self.show_branch(branches, otherwise, trust),
        }
    }

    /// The solver's word for a condition, unless that could hide a circle.
    fn unexplained(&mut self, condition: &Condition, holds: bool) -> Option<Vec<Node>> {
        (holds && !self.leads_back(condition)).then(|| vec![Node::whole(condition)])
    }

    fn show_each(&mut self, parts: impl Iterator<Item = Condition>, trust: Trust) -> Shown {
        let mut nodes = Vec::new();
        for part in parts {
            let Some(more) = self.show(&part, trust)? else { return Ok(None) };
            nodes.extend(more);
        }
        Ok(Some(nodes))
    }

    fn show_some(&mut self, vars: &[VarId], body: &Condition) -> Shown {
        if let Condition::Or(parts) = body {
            let each = parts.iter().map(|part| Condition::exists(vars.to_vec(), part.clone()));
            return self.show(&Condition::Or(each.collect()), Trust::Check);
        }
        let mut outer = body.free_variables();
        outer.retain(|var| !vars.contains(var));
        let (solutions, trust) = match self.solutions_from_facts(body)? {
            Some(solutions) => (solutions, Trust::Check),
            None => {
                let wanted = if self.leads_back(body) || !outer.is_empty() { ALL } else { 1 };
                (soft(self.inquiry.proofs(body, wanted))?.unwrap_or_default(), Trust::Given)
            }
        };
        for solution in
            solutions.iter().filter(|solution| solution.leaves_free(outer.iter().copied()))
        {
            if let Some(nodes) = self.show(&body.apply(solution), trust)? {
                return Ok(Some(nodes));
            }
        }
        Ok(None)
    }

    fn show_every(&mut self, vars: &[VarId], body: &Condition) -> Shown {
        for reduction in self.inquiry.reductions(vars, body) {
            if !self.inquiry.makes_progress(&reduction) {
                continue;
            }
            let shown = match reduction {
                Reduction::Rewritten(simpler) => self.show(&simpler, Trust::Check)?,
                Reduction::Guarded(guarded) => self.show_guarded(&guarded)?,
                Reduction::Everywhere(side, atom) => {
                    let literal = Condition::Literal(side, atom);
                    let is_general = self.inquiry.holds_generally(&literal)?;
                    if is_general { self.show(&literal, Trust::Given)? } else { None }
                }
            };
            // Clauses whose bodies are `false` leave nothing to show, where each instance does.
            let is_bare = shown.as_ref().is_some_and(Vec::is_empty) && !vars.is_empty();
            if shown.is_some() && !(is_bare && self.inquiry.universe_for(body).is_some()) {
                return Ok(shown);
            }
        }
        let Some(universe) = self.inquiry.universe_for(body) else { return Ok(None) };
        let mut shown = Vec::new();
        for (done, value) in universe.iter().enumerate() {
            if self.has_enough(&shown, body) {
                shown.push(more(body, universe.len() - done));
                break;
            }
            let Some(nodes) = self.show(&at_value(vars, body, value), Trust::Check)? else {
                return Ok(None);
            };
            shown.extend(nodes);
        }
        Ok(Some(shown))
    }

    /// The solver has vouched for every instance, so only those that will be seen are looked into.
    fn has_enough(&mut self, shown: &[Node], about: &Condition) -> bool {
        shown.len() + 2 >= self.extent.breadth && !self.leads_back(about)
    }

    fn show_guarded(&mut self, guarded: &Guarded) -> Shown {
        let guard = &guarded.guard;
        let Some(solutions) = soft(self.inquiry.solutions(guard, ALL))? else { return Ok(None) };
        if guarded.functional {
            for (solution, _) in solutions.iter().filter(|(_, level)| *level == Truth::Yes) {
                let parts = [guard.apply(solution), guarded.rest_at(solution)];
                if let Some(nodes) = self.show_each(parts.into_iter(), Trust::Check)? {
                    return Ok(Some(nodes));
                }
            }
            return Ok(None);
        }
        if solutions.is_empty() {
            return self.outside_search(|this| this.absence(guard)).map(Some);
        }
        let mut shown = Vec::new();
        for (done, (solution, level)) in solutions.iter().enumerate() {
            let rest = guarded.rest_at(solution);
            if self.has_enough(&shown, &rest) {
                shown.push(more(guard, solutions.len() - done));
                break;
            }
            let Some(nodes) = self.show(&rest, Trust::Check)? else { return Ok(None) };
            if *level == Truth::Yes {
                let instance = guard.apply(solution);
                shown.extend(
                    self.outside_search(|this| this.show(&instance, Trust::Given))?
                        .into_iter()
                        .flatten(),
                );
            }
            shown.extend(nodes);
        }
        if solutions.len() > 1 || !matches!(guard, Condition::Test(..)) {
            shown.push(Node::leaf(
                guard.to_term(),
                Finding::Lacks(Side::Proof),
                Basis::NoOtherSolution,
            ));
        }
        Ok(Some(shown))
    }

    fn show_branch(
        &mut self,
        branches: &[Case<Condition>],
        otherwise: &Condition,
        trust: Trust,
    ) -> Shown {
        let (mut nodes, taken) = self.choose_branch(branches, otherwise)?;
        for case in taken {
            if let Some(rest) = self.show(&case, trust)? {
                nodes.extend(rest);
                return Ok(Some(nodes));
            }
        }
        Ok(None)
    }

    /// Why the earlier tests of an if-then-else fail, and what remains: a test with its branch
    /// for each solution that the test keeps, or else the last branch.
    pub(super) fn choose_branch(
        &mut self,
        branches: &[Case<Condition>],
        otherwise: &Condition,
    ) -> Result<(Vec<Node>, Vec<Condition>), Error> {
        let mut passed_over = Vec::new();
        for branch in branches {
            let wanted = if branch.soft { ALL } else { 1 };
            let Some(solutions) = soft(self.inquiry.solutions(&branch.test, wanted))? else {
                return Ok((passed_over, Vec::new()));
            };
            if !solutions.is_empty() {
                let both = Condition::and([branch.test.clone(), branch.then.clone()]);
                return Ok((
                    passed_over,
                    solutions.iter().map(|(solution, _)| both.apply(solution)).collect(),
                ));
            }
            passed_over.extend(self.outside_search(|this| this.absence(&branch.test))?);
        }
        Ok((passed_over, vec![otherwise.clone()]))
    }
}

fn more(about: &Condition, count: usize) -> Node {
    Node::leaf(about.to_term(), Finding::Has(Side::Proof), Basis::More(count))
}

/// "Not proved" followed by "not refuted" is "unknown".
fn merge_unknowns(mut nodes: Vec<Node>) -> Vec<Node> {
    nodes.dedup_by(|second, first| match (first, second) {
        (Node::Claim(first), Node::Claim(second))
            if (first.finding, second.finding)
                == (Finding::Lacks(Side::Proof), Finding::Lacks(Side::Refutation))
                && first.atom == second.atom
                && Term::is_ground(&first.atom) =>
        {
            first.finding = Finding::Unknown;
            true
        }
        _ => false,
    });
    nodes
}
