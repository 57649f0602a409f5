//! `:why`: the proof of a goal, its refutation, or where the searches for them stop.
//!
//! The solver records nothing. A step is rebuilt by unifying a clause's head with the goal and
//! asking the solver about its body, and only for the steps that will be shown.

mod amounts;
mod founding;
mod layout;
mod leaves;
mod marks;
mod moded;
mod node;
mod obstacle;
mod proof;
mod remedy;
mod report;
mod tangle;
mod usage;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use self::node::{Claim, Node, Reason};
use self::obstacle::Focus;
use self::proof::Trust;
pub use self::report::{Basis, Explanation, Extent, Finding, Remedy, Step, Tree};
pub(super) use self::usage::RuleUsage;
use super::amounts::{Assumed, assumed, is_amount};
use super::inquiry::{Inquiry, Named};
use crate::logic::Condition;
use crate::logic::Formula;
use crate::runtime::solver::{Error, Solver, Value};
use crate::store::{Side, World};
use crate::term::{Functor, Term};

/// Explains a goal or an amount; one with variables, by its first answer if it has one.
pub fn why(solver: &mut Solver, goal: &Named, extent: Extent) -> Result<Explanation, Error> {
    if is_amount(solver, goal) {
        return Explainer::new(&mut Inquiry::new(solver), extent).explain_amount(goal);
    }
    let mut inquiry = Inquiry::new(solver);
    let explained = Explainer::new(&mut inquiry, extent).explain(goal);
    if explained.is_ok() || !inquiry.met_side_effect() {
        return explained;
    }
    let value = solver.query_term(&goal.term, &goal.names).first_value()?;
    let tree = |finding| {
        let (goal, (source, figure, working)) = (goal.clone(), Default::default());
        vec![Step { depth: 0, goal, finding, basis: Basis::SideEffect, source, figure, working }]
    };
    let [proof, refutation] =
        Side::BOTH.map(|side| value.has(side).then(|| tree(Finding::Has(side))));
    let obstacle = unsettled(value).map(tree);
    Ok(Explanation { proof, refutation, obstacle, ..Explanation::of(value, assumed(solver)?) })
}

fn unsettled(value: Value) -> Option<Finding> {
    match value {
        Value::Unknown => Some(Finding::Unknown),
        Value::Undefined => Some(Finding::Undefined),
        _ => None,
    }
}

pub(super) struct Explainer<'p, 's> {
    inquiry: &'p mut Inquiry<'s>,
    extent: Extent,
    search: Option<founding::Founding>,
    /// The claims of tabled recursions that have a well-founded reason, by their keys.
    founded: FxHashMap<Claim, Reason>,
    suspects: IndexMap<Functor, remedy::Suspect>,
    /// The shared connectives that claims are about.
    connectives: FxHashMap<Term, Formula>,
    /// The atoms of the blanks that the value takes for absences.
    assumed: FxHashSet<Term>,
}

impl<'p, 's> Explainer<'p, 's> {
    pub fn new(inquiry: &'p mut Inquiry<'s>, extent: Extent) -> Self {
        let (founded, suspects, connectives, assumed) = Default::default();
        Self { inquiry, extent, search: None, founded, suspects, connectives, assumed }
    }

    /// What the query that has just run has assumed, which the steps will mark.
    fn take_assumed(&mut self) -> Result<Vec<Assumed>, Error> {
        let assumed = self.inquiry.assumed()?;
        self.assumed =
            assumed.iter().filter(|it| it.default.is_none()).map(|it| it.atom.clone()).collect();
        Ok(assumed)
    }

    fn explain_amount(&mut self, amount: &Named) -> Result<Explanation, Error> {
        let (expression, mut found) = self.inquiry.work_out(amount, 1)?;
        let (bindings, figure) = found
            .pop()
            .ok_or_else(|| Error::Undecided("no key is known for its variables".to_owned()))?;
        let value = if figure.amount().is_some() { Value::True } else { Value::Unknown };
        let mut explanation = Explanation::of(value, self.take_assumed()?);
        let root = self
            .whole_amount(&expression.substitute(&|var| bindings.value(var)), figure.0.clone())?;
        let place =
            if value == Value::True { &mut explanation.proof } else { &mut explanation.obstacle };
        *place = Some(self.tree(&root)?);
        self.mark_the_rest(&mut explanation);
        Ok(Explanation { figure: Some(figure), ..explanation })
    }

    /// The tree for one side of an atom that is known to have it.
    pub fn side_of(&mut self, side: Side, atom: &Term) -> Result<Tree, Error> {
        self.tree(&Node::claim(Finding::Has(side), atom))
    }

    fn connective(&mut self, claim: Claim, formula: &Formula) -> Node {
        self.connectives.insert(claim.atom.clone(), formula.clone());
        Node::Claim(claim)
    }

    /// What a finding about a connective rests on.
    fn parts_of(&mut self, formula: &Formula, finding: Finding) -> Result<Vec<Node>, Error> {
        let side = |side| Condition::opened(formula, side);
        match finding {
            Finding::Has(own) => Ok(self.show(&side(own), Trust::Given)?.unwrap_or_default()),
            Finding::Lacks(own) => self.stops(&side(own), Focus::Absence),
            Finding::Unknown | Finding::Amount => self.stops(&side(Side::Proof), Focus::Value),
            Finding::Undefined => self.tangles(&Condition::or(Side::BOTH.map(side))),
        }
    }

    fn explain(&mut self, goal: &Named) -> Result<Explanation, Error> {
        let formula = self.inquiry.pose(goal);
        let value = self.inquiry.value(goal)?;
        let assumed = self.take_assumed()?;
        let (value, roots) = self.roots(goal, formula, value)?;
        let mut explanation = Explanation::of(value, assumed);
        let Explanation { proof, refutation, obstacle, .. } = &mut explanation;
        for (root, tree) in roots.iter().zip([proof, refutation, obstacle]) {
            *tree = root.as_ref().map(|root| self.tree(root)).transpose()?;
        }
        self.mark_the_rest(&mut explanation);
        if value == Value::Unknown {
            explanation.remedy = self.remedy(goal)?;
        }
        Ok(explanation)
    }

    /// The value of the instance to explain, and the tops of its proof, refutation and obstacle.
    fn roots(
        &mut self,
        goal: &Named,
        mut formula: Formula,
        mut value: Value,
    ) -> Result<(Value, [Option<Node>; 3]), Error> {
        let mut term = goal.term.clone();
        if value.has(Side::Proof)
            && !formula.free_variables().is_empty()
            && let Some(answer) =
                self.inquiry.proofs(&Condition::labelled(&formula, Side::Proof), 1)?.pop()
        {
            formula = formula.substitute(&|var| answer.value(var));
            term = answer.apply(&term);
            let is_refuted =
                self.inquiry.holds_generally(&Condition::labelled(&formula, Side::Refutation))?;
            value = if is_refuted { Value::Both } else { Value::True };
        }
        let proof = Condition::labelled(&formula, Side::Proof);
        let refutation = Condition::labelled(&formula.for_any_values(), Side::Refutation);
        let mut roots = [None, None, None];
        for (side, condition) in [(Side::Proof, &proof), (Side::Refutation, &refutation)] {
            if value.has(side) {
                let nodes = self.show(condition, Trust::Given)?.unwrap_or_default();
                roots[side.index()] = Some(root(&formula, &term, Finding::Has(side), nodes));
            }
        }
        if let Some(finding) = unsettled(value) {
            let nodes = match (&formula, finding) {
                (Formula::Atom(atom), _) => vec![Node::claim(finding, atom)],
                (_, Finding::Unknown) => self.stops(&proof, Focus::Value)?,
                _ => self.tangles(&Condition::Or(vec![proof, refutation]))?,
            };
            roots[2] = Some(root(&formula, &term, finding, nodes));
        }
        Ok((value, roots))
    }
}

/// The goal above its parts, unless its one part says the same.
fn root(formula: &Formula, goal: &Term, finding: Finding, mut nodes: Vec<Node>) -> Node {
    let is_leaf =
        matches!(Condition::of(formula, Side::Proof), Condition::Literal(..) | Condition::Test(..));
    let is_leaf = is_leaf && !matches!(formula, Formula::Arithmetic(_) | Formula::Wary(..));
    let is_simple = is_leaf || matches!(&nodes[..], [only] if *only.goal() == formula.to_term());
    match nodes.pop_if(|_| is_simple) {
        Some(only) if nodes.is_empty() => only,
        last => Node::parts(goal.clone(), finding, nodes.into_iter().chain(last).collect()),
    }
}

/// A claim that rests on all of its clauses. A single clause needs no step of its own.
fn by_clauses(claim: &Claim, world: World, mut clauses: Vec<Reason>) -> Reason {
    match &mut clauses[..] {
        [] => claim.because(Basis::NoClause(world), None, Vec::new()),
        [only]
            if only.finding != Finding::Lacks(Side::Refutation)
                || only.finding == claim.finding =>
        {
            claim.because(Basis::Clauses(world), only.source, std::mem::take(&mut only.children))
        }
        _ => claim.because(
            Basis::Clauses(world),
            None,
            clauses.into_iter().map(Node::Reason).collect(),
        ),
    }
}
