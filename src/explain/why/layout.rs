//! Opens claims level by level as far as the extent allows, and lays them out as a tree.

use rustc_hash::FxHashMap;

use super::Explainer;
use super::node::{Claim, Node, Reason, without_repeats};
use super::report::{Basis, Finding, Step, Tree};
use crate::explain::Figure;
use crate::logic::Expression;
use crate::runtime::solver::Error;
use crate::store::Side;

/// The reasons of the claims that were opened, by their keys.
type Opened = FxHashMap<Claim, Reason>;

impl Explainer<'_, '_> {
    pub(super) fn tree(&mut self, root: &Node) -> Result<Tree, Error> {
        let opened = self.open(root)?;
        let (mut tree, mut places) = (Tree::new(), FxHashMap::<Claim, usize>::default());
        // The places of the steps that the next step stands under.
        let mut path: Vec<usize> = Vec::new();
        let mut pending = vec![(0, root.clone())];
        while let Some((depth, node)) = pending.pop() {
            path.truncate(depth);
            let mut reason = match node {
                Node::Reason(reason) => reason,
                Node::Claim(ref claim) | Node::Aside(ref claim) => {
                    let key = claim.key();
                    let figure = match opened.get(&key) {
                        Some(reason) => reason.figure.clone(),
                        None => self.folded_figure(claim)?,
                    };
                    let closed = |basis, source| Reason {
                        figure: figure.clone(),
                        ..claim.because(basis, source, Vec::new())
                    };
                    match (opened.get(&key), places.get(&key)) {
                        (None, _) => closed(Basis::Folded, None),
                        (Some(reason), _) if reason.children.is_empty() => {
                            Reason { goal: claim.atom.clone(), ..reason.clone() }
                        }
                        (Some(reason), Some(&place)) if path.contains(&place) => {
                            closed(Basis::Loop(place), reason.source)
                        }
                        (Some(reason), Some(&place)) => closed(Basis::Repeat(place), reason.source),
                        (Some(reason), None)
                            if depth >= self.extent.depth || matches!(node, Node::Aside(_)) =>
                        {
                            closed(Basis::Folded, reason.source)
                        }
                        (Some(reason), None) => {
                            places.insert(key, tree.len());
                            Reason { goal: claim.atom.clone(), ..reason.clone() }
                        }
                    }
                }
            };
            let unseen = reason.children.split_off(reason.children.len().min(self.extent.breadth));
            if unseen.len() > 1 {
                reason.children.push(Node::leaf(
                    reason.goal.clone(),
                    reason.finding,
                    Basis::More(unseen.len()),
                ));
            } else {
                reason.children.extend(unseen);
            }
            pending.extend(reason.children.into_iter().rev().map(|child| (depth + 1, child)));
            path.push(tree.len());
            let Reason { goal, finding, basis, source, figure, working, .. } = reason;
            let goal = self.inquiry.named(&goal);
            tree.push(Step { depth, goal, finding, basis, source, figure, working });
        }
        Ok(tree)
    }

    /// An amount shows its figure, even where it is not opened.
    fn folded_figure(&mut self, claim: &Claim) -> Result<Option<Figure>, Error> {
        let lookup =
            (claim.finding == Finding::Amount).then(|| Expression::of_instance(&claim.atom));
        lookup.map(|it| self.inquiry.possible_figure(&it).map(Figure)).transpose()
    }

    fn open(&mut self, root: &Node) -> Result<Opened, Error> {
        let (mut opened, mut steps) = (Opened::default(), 0);
        let (mut level, mut depth) = (vec![root.clone()], 0);
        while !level.is_empty() {
            steps += level.len();
            let has_room = depth < self.extent.depth && steps <= self.extent.steps;
            let mut below = Vec::new();
            for node in level {
                let is_wanted = has_room && matches!(node, Node::Claim(_));
                let children = match node {
                    Node::Reason(reason) => reason.children,
                    Node::Claim(claim) | Node::Aside(claim) => {
                        // A fact takes no more room open than folded.
                        let atom = match claim.finding {
                            Finding::Amount => self.inquiry.with_value(&claim.atom),
                            _ => claim.atom.clone(),
                        };
                        let is_free = !self.inquiry.has_rules(&atom)
                            && !self.connectives.contains_key(&claim.atom);
                        if !(is_wanted || is_free) || opened.contains_key(&claim.key()) {
                            continue;
                        }
                        let reason = self.reason(&claim)?;
                        opened.entry(claim.key()).or_insert(reason).children.clone()
                    }
                };
                below.extend(children.into_iter().take(self.extent.breadth + 1));
            }
            (level, depth) = (below, depth + 1);
        }
        Ok(opened)
    }

    pub(super) fn reason(&mut self, claim: &Claim) -> Result<Reason, Error> {
        self.inquiry.poll()?;
        let figure = self.folded_figure(claim)?;
        let unopened =
            |basis| Reason { figure: figure.clone(), ..claim.because(basis, None, Vec::new()) };
        let reason = match claim.finding {
            Finding::Amount => self.figure_of(&claim.atom),
            _ if let Some(formula) = self.connectives.get(&claim.atom).cloned() => {
                let parts = self.parts_of(&formula, claim.finding).map(without_repeats);
                parts.map(|parts| claim.because(Basis::Parts, None, parts))
            }
            Finding::Has(Side::Proof) if self.inquiry.profile(&claim.atom).is_moded => {
                self.kept(claim)
            }
            Finding::Has(side) => self
                .found(side, claim)
                .map(|reason| reason.unwrap_or_else(|| unopened(Basis::Solver))),
            Finding::Lacks(_) | Finding::Unknown => self.obstacles(claim),
            Finding::Undefined => self.undefined(claim),
        };
        match reason {
            Err(Error::Undecided(why)) => Ok(unopened(Basis::Undecided(why))),
            Err(error @ Error::Raised { .. }) => Ok(unopened(Basis::Undecided(error.to_string()))),
            reason => reason,
        }
    }
}
