//! Which sides depend on each other, whether tables can end their recursion, and whether one of
//! them depends on its own failure.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{CallGroup, PredId, Rule};
use crate::logic::{Condition, Formula, Grounds, Logic, Scope, Wariness, strongly_connected};
use crate::store::{Preset, Side, World};
use crate::term::{Term, VarId};

/// One side of a predicate.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct SideId {
    pub predicate: PredId,
    pub side: Side,
}

/// How a condition depends on a side, from the easiest to evaluate to the hardest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub enum Use {
    /// As the last call of a clause.
    Last,
    Positive,
    Negated,
}

/// Sides that depend on each other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Recursion {
    pub number: u32,
    /// The hardest way in which they use each other.
    pub hardest: Use,
    /// Some member has a `table` declaration.
    pub is_declared: bool,
}

type Uses = FxHashSet<(SideId, Use)>;

impl Logic<'_> {
    pub(super) fn find_recursions(&mut self, group: &CallGroup, is_bounded: bool) {
        let first = group[0].0;
        let (mut traits, is_recursive) =
            (self.profile(first).traits, self.profile(first).is_recursive);
        let is_program = self.scope_of(first) == Scope::Program;
        let may_be_tabled = is_program
            && is_bounded
            && traits.is_pure()
            && !traits.has_constraints
            && self.store.preset() != Preset::Prolog
            && !group.iter().any(|(id, rules)| self.needs_prologs_search(*id, rules));
        let is_declared = is_program && group.iter().any(|&(id, _)| self.is_declared(id));
        let has_tables = is_recursive && (may_be_tabled || is_declared);
        traits.may_not_end |= is_recursive && !may_be_tabled;
        for &(id, _) in group {
            let own = self.profile_mut(id);
            (own.traits, own.may_be_tabled) = (traits, may_be_tabled);
        }
        self.find_classical(group, has_tables);
        if has_tables && self.number_recursions(group, may_be_tabled) {
            group.iter().for_each(|&(id, _)| self.profile_mut(id).traits.may_be_undefined = true);
        }
    }

    fn is_declared(&self, id: PredId) -> bool {
        self.store.is_tabled(self.functor(id))
    }

    /// Whether it is declared to, or has a cut, or a test or a built-in that needs all of a
    /// recursive call's answers.
    fn needs_prologs_search(&mut self, id: PredId, rules: &[Rule]) -> bool {
        let mut committed = Vec::new();
        for rule in rules {
            rule.body.visit(&mut |part| match part {
                Formula::If(cases, _) => {
                    committed.extend(cases.iter().flat_map(|it| self.callees(&it.test)))
                }
                Formula::Builtin(_)
                | Formula::Arithmetic(_)
                | Formula::Wary(Wariness::OfBlanks, _) => committed.extend(self.callees(part)),
                _ => {}
            });
        }
        let own = self.profile(id);
        own.has_cut
            || own.is_amount
            || self.store.keeps_search(self.functor(id))
            || committed.into_iter().any(|it| self.profile(it).group == own.group)
    }

    /// A complete predicate over classical bodies is classical too, unless a table cuts its loops
    /// short: a loop is not a refutation.
    fn find_classical(&mut self, group: &CallGroup, has_tables: bool) {
        // Assume it of the whole group, and withdraw it from all if any body says otherwise.
        let is_complete = |logic: &Self, id| logic.profile(id).world == World::Complete;
        for &(id, _) in group {
            let may_be = self.profile(id).world.is_closed() || is_complete(self, id) && !has_tables;
            self.profile_mut(id).is_classical = may_be && !self.profile(id).has_refuting_clauses();
        }
        let holds = group.iter().all(|(id, rules)| {
            !is_complete(self, *id) || rules.iter().all(|rule| self.is_classical(&rule.body))
        });
        for &(id, _) in group {
            if !holds && is_complete(self, id) {
                self.profile_mut(id).is_classical = false;
            }
        }
    }

    /// Says whether some side depends on its own failure.
    fn number_recursions(&mut self, group: &CallGroup, may_be_tabled: bool) -> bool {
        let (mut sides, mut uses) = (Vec::new(), Vec::new());
        for (predicate, rules) in group {
            for side in Side::BOTH {
                sides.push(SideId { predicate: *predicate, side });
                uses.push(self.uses_of_side(*predicate, side, rules));
            }
        }
        let numbers: FxHashMap<_, usize> = sides.iter().copied().zip(0..).collect();
        let targets =
            |own: &Uses| own.iter().filter_map(|it| numbers.get(&it.0)).copied().collect();
        let mut has_negative_loop = false;
        for members in strongly_connected(&uses.iter().map(targets).collect::<Vec<_>>()) {
            let inside: FxHashSet<_> = members.iter().map(|&at| sides[at]).collect();
            let inner =
                members.iter().flat_map(|&at| &uses[at]).filter(|it| inside.contains(&it.0));
            let Some(hardest) = inner.map(|it| it.1).max() else { continue };
            has_negative_loop |= hardest == Use::Negated;
            let is_declared = inside.iter().any(|it| self.is_declared(it.predicate));
            self.components += 1;
            let recursion = Recursion { number: self.components, hardest, is_declared };
            for SideId { predicate, side } in inside {
                self.profile_mut(predicate).recursions[side.index()] =
                    (may_be_tabled || is_declared).then_some(recursion);
            }
        }
        has_negative_loop
    }

    fn uses_of_side(&mut self, id: PredId, side: Side, rules: &[Rule]) -> Uses {
        let mut walk = UseWalk { logic: self, found: Uses::default(), opened: Default::default() };
        for rule in rules.iter().filter(|rule| rule.clause.side == side) {
            walk.add(&Condition::of(&rule.body, Side::Proof), Use::Last);
        }
        let (functor, world) = (walk.logic.functor(id), walk.logic.profile(id).searched_world());
        let head = Term::new(functor.name, vec![Term::NIL; functor.arity]);
        for grounds in world.grounds(&head, || VarId(0)).iter().filter(|_| side != Side::Proof) {
            match grounds {
                Grounds::Holds(condition) => walk.add(condition, Use::Positive),
                Grounds::Clauses(test) => {
                    for rule in rules.iter().filter(|rule| rule.clause.side == Side::Proof) {
                        let (formula, side) = test.of_body([], &rule.body);
                        walk.add(&Condition::of(&formula, side), Use::Positive);
                    }
                }
            }
        }
        walk.found
    }

    /// The sides that a search for the condition calls.
    pub fn uses(&mut self, condition: &Condition) -> impl Iterator<Item = SideId> + use<> {
        let mut walk = UseWalk { logic: self, found: Uses::default(), opened: Default::default() };
        walk.add(condition, Use::Negated);
        walk.found.into_iter().map(|it| it.0)
    }
}

struct UseWalk<'w, 'a> {
    logic: &'w mut Logic<'a>,
    found: Uses,
    /// Opening a shared connective each time that it is met would take exponential time.
    opened: FxHashSet<(Condition, Use)>,
}

impl UseWalk<'_, '_> {
    /// `how` is the way in which the condition itself is used.
    fn add(&mut self, condition: &Condition, how: Use) {
        let inner = how.max(Use::Positive);
        match condition {
            Condition::Literal(side, atom) => {
                let predicate = self.logic.of_atom(atom);
                let by_failure = *side == Side::Refutation
                    && self.logic.profile(predicate).is_refuted_by_failure();
                let (side, how) =
                    if by_failure { (Side::Proof, Use::Negated) } else { (*side, how) };
                self.found.insert((SideId { predicate, side }, how));
            }
            Condition::Test(side, Formula::Builtin(call)) => {
                let how = if *side == Side::Proof { inner } else { Use::Negated };
                call.goal_args
                    .iter()
                    .for_each(|it| self.add(&Condition::of(&it.1, Side::Proof), how));
            }
            Condition::Test(side, Formula::Wary(Wariness::Given(_), goal)) => {
                self.add(&Condition::of(goal, *side), inner)
            }
            Condition::Test(_, Formula::Wary(_, goal)) => Side::BOTH
                .into_iter()
                .for_each(|it| self.add(&Condition::of(goal, it), Use::Negated)),
            Condition::Written(side, formula) => {
                if self.opened.insert((condition.clone(), inner)) {
                    self.add(&formula.meaning(*side, &mut Condition::of), inner);
                }
            }
            Condition::And(parts) if let [first @ .., last] = &parts[..] => {
                first.iter().for_each(|part| self.add(part, inner));
                self.add(last, how);
            }
            Condition::If(cases, otherwise) => {
                for case in cases {
                    self.add(&case.test, inner);
                    self.add(&case.then, how);
                }
                self.add(otherwise, how);
            }
            Condition::Not(_, negated) => self.add(negated, Use::Negated),
            Condition::Forall(_, body) => self.add(body, inner),
            _ => condition.operands().into_iter().for_each(|it| self.add(it, how)),
        }
    }
}
