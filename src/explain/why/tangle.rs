//! Why something is undefined: the undefined goals that it rests on, until one comes round again.

use super::node::{Claim, Node, Reason};
use super::report::{Basis, Finding};
use super::{Explainer, by_clauses};
use crate::explain::bindings::Bindings;
use crate::explain::oracle::{ALL, soft};
use crate::explain::universal::{Reduction, at_value};
use crate::logic::{Condition, Truth};
use crate::logic::{Formula, Grounds};
use crate::runtime::solver::Error;
use crate::store::Side;
use crate::term::VarId;

impl Explainer<'_, '_> {
    pub(super) fn undefined(&mut self, claim: &Claim) -> Result<Reason, Error> {
        let (atom, world) = (&claim.atom, self.inquiry.world(&claim.atom));
        let (mut clauses, grounds) = (Vec::new(), self.inquiry.grounds(atom));
        for side in Side::BOTH {
            for instance in self.inquiry.instances(side, atom) {
                let mut children =
                    self.tangles(&Condition::labelled(&instance.body, Side::Proof))?;
                for grounds in grounds.iter().filter(|_| side == Side::Proof) {
                    if let (Grounds::Clauses(test), []) = (grounds, &children[..]) {
                        children = self.tangles(&instance.passes(*test))?;
                    }
                }
                if !children.is_empty() {
                    clauses.push(claim.because(Basis::Clause, Some(instance.origin), children));
                }
            }
        }
        if let ([Grounds::Holds(other @ Condition::Exists(..))], []) = (&grounds[..], &clauses[..])
        {
            return Ok(claim.because(Basis::OtherValue, None, self.tangles(other)?));
        }
        if clauses.is_empty() {
            return Ok(claim.because(Basis::Solver, None, Vec::new()));
        }
        Ok(by_clauses(claim, world, clauses))
    }

    /// The undefined parts of one undefined instance of a condition; nothing if it has none.
    pub(super) fn tangles(&mut self, condition: &Condition) -> Result<Vec<Node>, Error> {
        let solutions = soft(self.inquiry.solutions(condition, ALL))?.unwrap_or_default();
        let undefined = solutions.into_iter().filter(|(_, level)| *level == Truth::Undefined);
        for (solution, _) in undefined {
            let nodes = self.tangle_at(condition, &solution)?;
            if !nodes.is_empty() {
                return Ok(nodes);
            }
        }
        Ok(Vec::new())
    }

    fn tangle_at(
        &mut self,
        condition: &Condition,
        solution: &Bindings,
    ) -> Result<Vec<Node>, Error> {
        let instance = condition.apply(solution);
        if self.inquiry.holds_generally(&instance)? {
            return Ok(Vec::new());
        }
        let parts = match &instance {
            // One side that holds gives the atom its value, whatever the other depends on.
            Condition::Literal(side, atom) => {
                let is_settled =
                    self.inquiry.holds(&Condition::Literal(side.opposite(), atom.clone()))?;
                let finding = if is_settled { Finding::Lacks(*side) } else { Finding::Undefined };
                return Ok(vec![Node::claim(finding, atom)]);
            }
            Condition::Test(side, Formula::Call(call))
                if let Some(goal) = self.inquiry.called(call) =>
            {
                vec![Condition::labelled(&goal, *side)]
            }
            Condition::Test(_, test) => {
                return Ok(vec![Node::leaf(test.to_term(), Finding::Undefined, Basis::BuiltIn)]);
            }
            Condition::Not(_, inner) => {
                return Ok(vec![Node::parts(
                    instance.to_term(),
                    Finding::Undefined,
                    self.tangles(inner)?,
                )]);
            }
            Condition::Written(side, formula)
                if self.inquiry.holds(&Condition::Written(side.opposite(), formula.clone()))? =>
            {
                let parts = if formula.is_shared() {
                    Vec::new()
                } else {
                    self.tangles(&Condition::opened(formula, *side))?
                };
                return Ok(vec![Node::parts(formula.to_term(), Finding::Lacks(*side), parts)]);
            }
            Condition::Written(_, formula) if formula.is_shared() => {
                let claim = Claim { finding: Finding::Undefined, atom: formula.to_term() };
                return Ok(vec![self.connective(claim, formula)]);
            }
            Condition::Written(side, formula) => {
                let parts = self.tangles(&Condition::opened(formula, *side))?;
                return Ok(vec![Node::parts(formula.to_term(), Finding::Undefined, parts)]);
            }
            Condition::And(parts) | Condition::Or(parts) => parts.clone(),
            Condition::Exists(_, body) => vec![(**body).clone()],
            Condition::Forall(vars, body) => return self.tangled_instance(vars, body),
            Condition::If(branches, otherwise) => self.choose_branch(branches, otherwise)?.1,
        };
        let mut nodes = Vec::new();
        for part in &parts {
            nodes.extend(self.tangles(part)?);
        }
        Ok(nodes)
    }

    fn tangled_instance(&mut self, vars: &[VarId], body: &Condition) -> Result<Vec<Node>, Error> {
        let mut instances = Vec::new();
        for reduction in self.inquiry.reductions(vars, body) {
            if !self.inquiry.makes_progress(&reduction) {
                continue;
            }
            match reduction {
                Reduction::Rewritten(simpler) => instances.push(simpler),
                Reduction::Everywhere(..) => {}
                Reduction::Guarded(guarded) => {
                    let solutions =
                        soft(self.inquiry.solutions(&guarded.guard, ALL))?.unwrap_or_default();
                    instances.extend(solutions.iter().map(|(solution, _)| {
                        Condition::Or(vec![
                            guarded.guard.apply(solution).absent(),
                            guarded.rest_at(solution),
                        ])
                    }));
                }
            }
        }
        let universe = self.inquiry.universe_for(body).unwrap_or_default();
        for instance in
            instances.into_iter().chain(universe.iter().map(|value| at_value(vars, body, value)))
        {
            let nodes = self.tangles(&instance)?;
            if !nodes.is_empty() {
                return Ok(nodes);
            }
        }
        Ok(Vec::new())
    }
}
