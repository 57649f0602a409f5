//! Which rules the explanations of some goals rest on.
//!
//! It follows the reasons that `:why` would show, with nothing folded. Where a reason cannot be
//! taken apart, the rules behind it are *untraced*: calling them used or unused might be false.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Explainer;
use super::node::{Claim, Node, Reason};
use super::report::{Basis, Extent, Finding};
use crate::explain::inquiry::{Inquiry, Named, functor_of};
use crate::explain::oracle::soft;
use crate::logic::{ClauseTest, Formula, Scope};
use crate::runtime::solver::{Error, Solver, Value};
use crate::store::{Clause, ClauseId, Origin, Side, Store};
use crate::term::{Functor, Symbol, Term};

/// How many claims of one goal are opened, and how many members of one aggregate.
const CLAIMS_OPENED: usize = 20_000;
const MEMBERS_OPENED: usize = 1_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Unused,
    Untraced,
    Used,
}

pub struct RuleUsage {
    /// By an origin that is made up for each, since typed rules and those of one line share theirs.
    rules: IndexMap<Origin, (ClauseId, Clause, Use), FxBuildHasher>,
    by_predicate: FxHashMap<Functor, Vec<Origin>>,
}

impl RuleUsage {
    pub fn of(store: &Store) -> Self {
        let rules = store.functors().flat_map(|it| store.rules(it)).filter(|it| !it.1.is_fact());
        let mut rules: Vec<_> = rules.collect();
        rules.sort_by_key(|(_, rule)| match rule.origin {
            Origin::File { file, line } => (false, file.name(), line),
            _ => (true, "", 0),
        });
        let mut usage = Self { rules: IndexMap::default(), by_predicate: FxHashMap::default() };
        for ((id, rule), line) in rules.into_iter().zip(0..) {
            let alias = Origin::File { file: Symbol::new(""), line };
            usage.by_predicate.entry(rule.functor()).or_default().push(alias);
            usage.rules.insert(alias, (id, rule, Use::Unused));
        }
        usage
    }

    pub fn rule_count(&self) -> usize {
        self.rules.len()
    }

    pub fn unused(&self) -> impl Iterator<Item = &Clause> {
        self.rules.values().filter(|it| it.2 == Use::Unused).map(|it| &it.1)
    }

    pub fn untraced(&self) -> impl Iterator<Item = &Clause> {
        self.rules.values().filter(|it| it.2 == Use::Untraced).map(|it| &it.1)
    }

    /// Notes the rules that give the goal this value.
    pub fn note(&mut self, solver: &mut Solver, goal: &Named, value: Value) -> Result<(), Error> {
        let mut inquiry = Inquiry::new(solver);
        inquiry.lookup.aliases = self.rules.iter().map(|(alias, it)| (it.0, *alias)).collect();
        let extent = Extent { breadth: MEMBERS_OPENED, ..Extent::WHOLE };
        let (explainer, behind) = (Explainer::new(&mut inquiry, extent), FxHashMap::default());
        if soft(Walk { usage: self, explainer, behind }.run(goal, value))?.is_none() {
            self.note_unexplained(solver, goal);
        }
        Ok(())
    }

    /// Notes a goal that has been run, and has no explanation.
    pub fn note_unexplained(&mut self, solver: &mut Solver, goal: &Named) {
        let formula = solver.query_formula(&goal.term, &goal.names);
        self.mark(&self.reachable(solver, &formula), Use::Untraced);
    }

    fn mark(&mut self, rules: &[Origin], found: Use) {
        for alias in rules {
            self.rules.entry(*alias).and_modify(|(_, _, own)| *own = found.max(*own));
        }
    }

    fn are_used(&self, rules: &[Origin]) -> bool {
        rules.iter().all(|alias| self.rules.get(alias).is_some_and(|it| it.2 == Use::Used))
    }

    /// Every rule that running the formula may come to.
    fn reachable(&self, solver: &mut Solver, formula: &Formula) -> Vec<Origin> {
        let mut logic = solver.logic();
        if logic.traits(formula).is_opaque {
            return self.rules.keys().copied().collect();
        }
        let callees = logic.callees(formula);
        let all = logic.with_callees(callees).into_iter();
        let own = all.filter(|&id| logic.scope_of(id) == Scope::Program);
        own.filter_map(|id| self.by_predicate.get(&logic.functor(id))).flatten().copied().collect()
    }
}

struct Walk<'u, 'p, 's> {
    usage: &'u mut RuleUsage,
    explainer: Explainer<'p, 's>,
    /// The rules that each predicate may come to.
    behind: FxHashMap<Functor, Vec<Origin>>,
}

impl Walk<'_, '_, '_> {
    fn run(&mut self, goal: &Named, value: Value) -> Result<(), Error> {
        let formula = self.explainer.inquiry.pose(goal);
        self.explainer.inquiry.refuse_effects(&formula)?;
        let behind_goal = self.usage.reachable(self.explainer.inquiry.solver, &formula);
        if self.usage.are_used(&behind_goal) {
            return Ok(());
        }
        let (_, roots) = self.explainer.roots(goal, formula, value)?;
        let mut claims = Vec::new();
        if !self.follow(roots.into_iter().flatten().collect(), &mut claims) {
            self.usage.mark(&behind_goal, Use::Untraced);
        }
        let mut seen = FxHashSet::default();
        while let Some(claim) = claims.pop() {
            let behind = self.rules_behind(&claim).unwrap_or_else(|| behind_goal.clone());
            if self.usage.are_used(&behind) || !seen.insert(claim.key()) {
                continue;
            }
            if seen.len() > CLAIMS_OPENED || !self.open(&claim, &mut claims)? {
                self.usage.mark(&behind, Use::Untraced);
            }
        }
        Ok(())
    }

    /// None for a claim about a connective.
    fn rules_behind(&mut self, claim: &Claim) -> Option<Vec<Origin>> {
        if self.explainer.connectives.contains_key(&claim.atom) {
            return None;
        }
        let (inquiry, own) = (&mut *self.explainer.inquiry, functor_of(&claim.atom));
        let is_function = claim.finding == Finding::Amount;
        let predicate = Functor::new(own.name, own.arity + usize::from(is_function));
        let find = || {
            let atom = Formula::Atom(inquiry.most_general(predicate));
            self.usage.reachable(inquiry.solver, &atom)
        };
        Some(self.behind.entry(predicate).or_insert_with(find).clone())
    }

    /// Says whether its reason could be wholly taken apart.
    fn open(&mut self, claim: &Claim, claims: &mut Vec<Claim>) -> Result<bool, Error> {
        let reason = self.explainer.reason(claim)?;
        let used = match claim.finding {
            Finding::Unknown if !self.explainer.connectives.contains_key(&claim.atom) => {
                self.unrefuted_clauses(&claim.atom)?
            }
            _ => cited(&reason),
        };
        self.usage.mark(&used, Use::Used);
        Ok(self.follow(vec![Node::Reason(reason)], claims))
    }

    /// The clauses that leave an atom unknown. One that fails beside them has no part in that,
    /// unless every one fails.
    fn unrefuted_clauses(&mut self, atom: &Term) -> Result<Vec<Origin>, Error> {
        let inquiry = &mut *self.explainer.inquiry;
        let (mut open, mut refuted) = (Vec::new(), Vec::new());
        for instance in Side::BOTH.map(|side| inquiry.instances(side, atom)).into_iter().flatten() {
            let is_refuted = inquiry.holds(&instance.passes(ClauseTest::REFUTED))?;
            if is_refuted { &mut refuted } else { &mut open }.push(instance.origin);
        }
        Ok(if open.is_empty() { refuted } else { open })
    }

    /// Gathers the claims under these nodes. Says whether nothing among them was left out.
    fn follow(&mut self, mut nodes: Vec<Node>, claims: &mut Vec<Claim>) -> bool {
        let mut is_whole = true;
        while let Some(node) = nodes.pop() {
            let reason = match node {
                Node::Claim(claim) | Node::Aside(claim) => {
                    claims.push(claim);
                    continue;
                }
                Node::Reason(reason) => reason,
            };
            let has_steps = reason.children.iter().any(|it| !is_assumption(it));
            match reason.basis {
                Basis::Solver
                | Basis::Combined
                | Basis::SideEffect
                | Basis::Undecided(_)
                | Basis::More(_) => {
                    is_whole = false;
                }
                Basis::UnknownArgument if !has_steps => is_whole = false,
                // It may be given goals, as `findall/3` is.
                Basis::BuiltIn if !has_steps => {
                    let inquiry = &mut *self.explainer.inquiry;
                    let goal = inquiry.named(&reason.goal);
                    self.usage.note_unexplained(inquiry.solver, &goal);
                }
                _ => {}
            }
            nodes.extend(reason.children);
        }
        is_whole
    }
}

fn is_assumption(node: &Node) -> bool {
    matches!(node, Node::Reason(it) if it.basis == Basis::Assumed)
}

/// The clauses that a claim's own reason rests on: the one that gives it, those that may give an
/// amount, or all of those whose failure it is.
fn cited(reason: &Reason) -> Vec<Origin> {
    let clauses = reason.children.iter().filter_map(|child| match child {
        Node::Reason(Reason {
            basis: Basis::Clause | Basis::PossibleClause | Basis::LastClause,
            source,
            ..
        }) => *source,
        _ => None,
    });
    reason.source.into_iter().chain(clauses).collect()
}
