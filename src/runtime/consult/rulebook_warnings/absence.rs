//! The constructs that take a blank for an absence, and what to write in place of each.

use rustc_hash::FxHashMap;

use super::Rule;
use crate::logic::{Formula, Logic, PredId, Scope, Unary, assumes_absence};
use crate::runtime::Context;
use crate::runtime::messages::Message;
use crate::store::World;
use crate::term::{Functor, Term};

const CHOICE: &str = "Write if(Goal, A, B) for a value, or (Goal, A ; ~Goal, B) for goals";
const AGGREGATES: &str =
    "Write sum(E, Goal), count(Goal), smallest(E, Goal) or largest(E, Goal) in arithmetic";

/// An input that each predicate depends on, for those that have been asked about.
#[derive(Default)]
pub struct Reach(FxHashMap<PredId, Option<Functor>>);

impl Reach {
    fn input(&mut self, logic: &mut Logic, goals: &[&Formula]) -> Option<Functor> {
        let callees: Vec<_> = goals.iter().flat_map(|goal| logic.callees(goal)).collect();
        logic.analyse(callees.iter().copied());
        callees.into_iter().find_map(|id| self.input_below(logic, id))
    }

    fn input_below(&mut self, logic: &Logic, root: PredId) -> Option<Functor> {
        let (mut pending, mut callers) = (vec![root], FxHashMap::from_iter([(root, None)]));
        while let Some(id) = pending.pop() {
            let (profile, known) = (logic.profile(id), self.0.get(&id).copied());
            if let Some(input) = known.flatten().or(profile.is_input.then(|| logic.functor(id))) {
                // All that led here share the answer, so a long chain is walked once.
                let path = std::iter::successors(Some(id), |it| *callers.get(it)?);
                self.0.extend(path.map(|it| (it, Some(input))));
                return Some(input);
            }
            let is_worth_a_look = known.is_none() && profile.traits.meets_blanks;
            for &callee in profile.callees.iter().rev().filter(|_| is_worth_a_look) {
                if logic.scope_of(callee) == Scope::Program && !callers.contains_key(&callee) {
                    callers.insert(callee, Some(id));
                    pending.push(callee);
                }
            }
        }
        self.0.extend(callers.into_keys().map(|it| (it, None)));
        None
    }
}

/// One use of a construct.
struct Use<'f> {
    name: String,
    counterpart: &'static str,
    /// The goals whose failure it acts on.
    goals: Vec<&'f Formula>,
}

/// About the first construct in the rule that can reach an input, or else about its closed world.
pub fn warning(context: &mut Context, rule: &Rule, reach: &mut Reach) -> Option<Message> {
    let mut logic = context.logic();
    let any_input = reach.input(&mut logic, &[&rule.body])?;
    let mut uses = Vec::new();
    rule.body.visit(&mut |part| uses.extend(use_in(part, &rule.clause.body)));
    let reaching = uses.into_iter().find_map(|it| Some((reach.input(&mut logic, &it.goals)?, it)));
    let (text, counterpart) = match reaching {
        Some((input, Use { name, counterpart, .. })) => {
            let subject = rule.subject(context.runtime);
            let text = format!(
                "{name} takes a blank for an absence, and in {subject} it can reach the input {input}"
            );
            (text, counterpart)
        }
        None => {
            let predicate = rule.clause.functor();
            let (cause, counterpart) = closure(&mut logic, predicate)?;
            let text = format!(
                "{predicate} is closed{cause}, so it takes a blank for an absence, and it can reach \
                 the input {any_input}"
            );
            (text, counterpart)
        }
    };
    let advice =
        format!("{counterpart}. If a blank should count as no, write :- style_check(-blanks).");
    Some(Message::warning(text).advise(advice))
}

/// Why the predicate is closed, if it is, and what to do about it.
fn closure(logic: &mut Logic, predicate: Functor) -> Option<(&'static str, &'static str)> {
    let id = logic.analysed(predicate);
    let (profile, declared) = (logic.profile(id), logic.store.declared_world(predicate));
    profile.world.is_closed().then_some(match declared {
        Some(World::Closed) => ("", "Declare it complete, so that a blank leaves it unknown"),
        None if logic.store.preset().is_closed() => {
            (" by the preset", "Declare it complete, or choose :- semantics(rulebook)")
        }
        _ if profile.has_cut => (
            " by a cut",
            "Write it as an amount, whose first clause that applies gives the value, or use ~Goal",
        ),
        _ => {
            (" by a side effect", "Decide in a rule with no side effect, and test that with ~ or ?")
        }
    })
}

/// Several constructs have one formula, so `written`, the whole body, tells which was meant.
fn use_in<'f>(part: &'f Formula, written: &Term) -> Option<Use<'f>> {
    let spells = |name, arity| {
        written
            .subterms()
            .any(|it| it.shape().is_some_and(|it| (it.0, it.1.len()) == (name, arity)))
    };
    let (name, counterpart, goals) = match part {
        Formula::Builtin(call) if assumes_absence(&call.goal) => {
            let name = call.goal.functor()?.to_string();
            return Some(Use { name, counterpart: in_place_of(&call.goal), goals: part.inner() });
        }
        Formula::Unary(Unary::Fails, goal) if is_counterexample(goal) && spells("forall", 2) => {
            ("forall/2", "Write all(X, Condition ==> Goal), or count(Goal)", vec![&**goal])
        }
        Formula::Unary(Unary::Fails, goal) => {
            ("\\+", "Write ~Goal, which is unknown while Goal is", vec![&**goal])
        }
        // `once` is unknown where it fails for want of a blank.
        Formula::If(..) if part.as_once().is_some() => return None,
        Formula::If(cases, otherwise) => {
            let (first, tests) = (cases.first()?, cases.iter().map(|it| &it.test).collect());
            let does_nothing = first.then == Formula::TRUE && **otherwise == Formula::TRUE;
            match first.soft {
                // This only keeps a cut inside `call/1` or the like.
                true if first.test.has_cut() && !spells("*->", 2) => return None,
                true => ("*->", CHOICE, tests),
                false if does_nothing && spells("ignore", 1) => {
                    ("ignore/1", "Write if(Goal, A, B), or default(E, D) to assume a value", tests)
                }
                false => ("->", CHOICE, tests),
            }
        }
        Formula::And(parts) => (
            "the cut",
            "Write an amount, whose first clause that applies gives the value, or if(Goal, A, B)",
            parts[..parts.iter().rposition(Formula::has_cut)?].iter().collect(),
        ),
        _ => return None,
    };
    Some(Use { name: name.to_owned(), counterpart, goals })
}

/// Whether it has the form `Condition, \+ Goal`.
fn is_counterexample(goal: &Formula) -> bool {
    match goal {
        Formula::Some(_, inner) => is_counterexample(inner),
        Formula::And(parts) => matches!(parts[..], [_, Formula::Unary(Unary::Fails, _)]),
        _ => false,
    }
}

/// The counterpart of a built-in that collects solutions.
fn in_place_of(goal: &Term) -> &'static str {
    let template = goal.args().first().and_then(Term::shape).map(|it| it.0);
    match (goal.shape().map_or("", |it| it.0), template) {
        ("aggregate_all" | "aggregate", Some("sum")) => "Write Total is sum(E, Goal)",
        ("aggregate_all" | "aggregate", Some("count")) => "Write N is count(Goal)",
        ("aggregate_all" | "aggregate", Some("max")) => "Write Most is largest(E, Goal)",
        ("aggregate_all" | "aggregate", Some("min")) => "Write Least is smallest(E, Goal)",
        ("include" | "exclude" | "partition" | "convlist", _) => {
            "Write count((member(X, List), Goal)) or sum(E, (member(X, List), Goal)) in arithmetic"
        }
        _ => AGGREGATES,
    }
}
