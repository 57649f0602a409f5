//! The pieces that an explanation is put together from, before it is laid out as a tree.

use rustc_hash::FxHashSet;

use super::report::{Basis, Finding};
use crate::explain::Figure;
use crate::logic::Condition;
use crate::logic::Formula;
use crate::store::{Origin, Side};
use crate::term::Term;
use crate::term::canonical;

/// A finding about one atom or shared connective, which is explained at most once.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Claim {
    pub finding: Finding,
    pub atom: Term,
}

impl Claim {
    /// The same for claims that differ only in the names of variables.
    pub fn key(&self) -> Self {
        Self { finding: self.finding, atom: canonical(&self.atom) }
    }

    pub fn because(&self, basis: Basis, source: Option<Origin>, children: Vec<Node>) -> Reason {
        let Self { finding, atom: goal } = self.clone();
        Reason { goal, finding, basis, source, children, figure: None, working: None }
    }
}

/// Nodes nest no deeper than one clause's body.
#[derive(Clone, Debug)]
pub enum Node {
    Claim(Claim),
    /// A claim that is only context here, so it stays folded.
    Aside(Claim),
    Reason(Reason),
}

#[derive(Clone, Debug)]
pub struct Reason {
    pub goal: Term,
    pub finding: Finding,
    pub basis: Basis,
    pub source: Option<Origin>,
    pub children: Vec<Node>,
    pub figure: Option<Figure>,
    pub working: Option<Term>,
}

impl Node {
    pub fn claim(finding: Finding, atom: &Term) -> Self {
        Self::Claim(Claim { finding, atom: atom.clone() })
    }

    pub fn leaf(goal: Term, finding: Finding, basis: Basis) -> Self {
        Self::Reason(Claim { finding, atom: goal }.because(basis, None, Vec::new()))
    }

    pub fn parts(goal: Term, finding: Finding, children: Vec<Self>) -> Self {
        let children = without_repeats(children);
        Self::Reason(Claim { finding, atom: goal }.because(Basis::Parts, None, children))
    }

    /// A condition that holds and is not taken apart.
    pub fn whole(condition: &Condition) -> Self {
        match condition {
            Condition::Literal(side, atom) => Self::claim(Finding::Has(*side), atom),
            Condition::Test(side, test) => Self::test(*side, test),
            _ => Self::leaf(condition.to_term(), Finding::Has(Side::Proof), Basis::Solver),
        }
    }

    pub fn test(side: Side, test: &Formula) -> Self {
        Self::leaf(test.to_term(), Finding::Has(side), Basis::BuiltIn)
    }

    pub fn goal(&self) -> &Term {
        match self {
            Self::Claim(claim) | Self::Aside(claim) => &claim.atom,
            Self::Reason(reason) => &reason.goal,
        }
    }

    pub fn aside(self) -> Self {
        match self {
            // A figure is no context: it is what the goal after it is about.
            Self::Claim(claim) if claim.finding != Finding::Amount => Self::Aside(claim),
            node => node,
        }
    }
}

/// A connective that looks at both sides of an operand may find the same thing twice.
pub fn without_repeats(mut nodes: Vec<Node>) -> Vec<Node> {
    let mut seen = FxHashSet::default();
    nodes.retain(|node| match node {
        Node::Claim(claim) | Node::Aside(claim) => seen.insert((claim.finding, claim.atom.clone())),
        Node::Reason(own) => {
            own.basis != Basis::Parts || seen.insert((own.finding, own.goal.clone()))
        }
    });
    nodes
}
