//! `:stable` gives the models, and the instances of goals, that brute force does.

use std::collections::BTreeSet;

use super::binary;
use super::naive::{self, Naive, OrderFree};
use super::programs::connectives::{AND, written};
use super::programs::{Atom, Bias, Clause, Formula, Literal, Rules, Side, arity};
use super::trials::{Setback, Trial, for_programs, require};
use crate::support::strings;

/// The most literals whose values brute force guesses.
const MOST_GUESSED: usize = 10;

type Names = BTreeSet<String>;

/// The program with a choice between two of its predicates, since few random ones have any.
fn with_choice(rules: &Rules) -> Trial<Rules> {
    let mut predicates = Vec::from_iter(rules.predicates());
    predicates.sort_by_key(|&it| (arity(it) == 2, rules.clauses_of(it).count()));
    let [first, second, ..] = predicates[..] else { return Err(Setback::Inapplicable) };
    let [first, second] = [first, second].map(|it| {
        let constant = rules.constants.first().filter(|_| arity(it) == 2).copied();
        Atom { predicate: it, arguments: [constant.unwrap_or('X'), 'X'][..arity(it)].to_vec() }
    });
    // `+ ~A` says that A has no proof under every preset.
    let unless = |head: &Atom, other: &Atom| {
        let prefix = |form, inner| Formula::Compound(written(form), Vec::new(), vec![inner]);
        let body = prefix("+ A", prefix("~ A", Formula::Atom(other.clone())));
        Clause { head: head.on(Side::Proof), body: Some(body) }
    };
    let choice = [unless(&first, &second), unless(&second, &first)];
    Ok(Rules { clauses: [&rules.clauses[..], &choice].concat(), ..rules.clone() })
}

fn is_listed(rules: &Rules, literal: &Literal) -> bool {
    let mut clauses = rules.clauses_of(literal.atom.predicate);
    literal.side == Side::Proof || clauses.any(|it| it.head.side == Side::Refutation)
}

/// With `has_constraint`, the first goal is one, if it has a variable only in atoms that it joins.
fn ask_stable(rules: &Rules, has_constraint: bool) -> Trial {
    let rules = &with_choice(rules)?;
    if naive::order_free(rules) != OrderFree::Always {
        return Err(Setback::Inapplicable);
    }
    let is_plain = |goal: &Formula| {
        goal.free_variables().is_empty()
            || goal
                .parts()
                .iter()
                .all(|it| !matches!(it, Formula::Compound(it, ..) if it.form != AND))
    };
    let constraint = rules.goals.iter().position(is_plain).filter(|_| has_constraint);
    let naive = Naive::new(rules, &[]);
    let mut models =
        naive.model(&[]).and_then(|it| it.stable(MOST_GUESSED)).ok_or(Setback::Inapplicable)?;
    let literals = &naive.grounding.literals;
    models.retain(|model| {
        let is_both = |(it, &index): (&Literal, &usize)| {
            it.side == Side::Proof && model[index] && model[index + 1]
        };
        let mut banned = constraint.iter().flat_map(|&it| naive.goals[it].values());
        !literals.iter().any(is_both) && !banned.any(|sides| model[sides[0]])
    });
    let text = rules.to_string()
        + &constraint.map_or(String::new(), |it| format!(":- never(({})).", rules.goals[it]));
    let atoms: Vec<_> = rules.predicates().into_iter().map(Atom::general).collect();
    let closed = rules.goals.iter().enumerate().filter(|it| it.1.free_variables().is_empty());
    let goals = atoms.iter().map(Atom::to_string).chain(closed.clone().map(|it| it.1.to_string()));
    let lines = [String::new()].into_iter().chain(goals).map(|it| format!(":stable {it}"));
    let replies = binary::replies(&text, lines)?;

    let reply = binary::decided(&replies[0])?;
    if reply["left_out"].as_object().is_some_and(|it| !it.is_empty()) {
        return Err(Setback::Declined(reply.to_string()));
    }
    let listed = |model: &Vec<bool>| -> Names {
        let held = literals.iter().filter(|(it, index)| model[**index] && is_listed(rules, it));
        held.map(|it| it.0.to_string()).collect()
    };
    let read = |model| strings(model).into_iter().filter(|it| !it.starts_with("thing")).collect();
    let mut found: Vec<Names> =
        reply["interpretations"].as_array().unwrap().iter().map(read).collect();
    let expected = Vec::from_iter(models.iter().map(listed).collect::<BTreeSet<_>>());
    found.sort();
    require!(found == expected, "wrong models", "{constraint:?} expected {expected:?}: {reply}");
    require!(!models.is_empty() || reply["minimal"] == true, "no cause", "{reply}");

    let group = |index: usize| match models.iter().filter(|it| it[index]).count() {
        0 => None,
        count => Some(if count == models.len() { "in_all" } else { "in_some" }),
    };
    for (goal, reply) in atoms.iter().zip(&replies[1..]) {
        for name in ["in_all", "in_some"] {
            let instances = goal.instances(&rules.constants).into_iter();
            let expected =
                instances.filter(|it| group(literals[&it.on(Side::Proof)]) == Some(name));
            let expected: Names = expected.map(|it| it.to_string()).collect();
            let found = Names::from_iter(strings(&binary::decided(reply)?[name]));
            require!(found == expected, "wrong instances", "{name} {expected:?}: {reply}");
        }
    }
    for ((place, _), reply) in closed.zip(&replies[1 + atoms.len()..]) {
        let (reply, expected) =
            (binary::decided(reply)?, naive.goals[place].values().find_map(|it| group(it[0])));
        let found = ["in_all", "in_some"].into_iter().find(|it| !strings(&reply[it]).is_empty());
        require!(found == expected, "a wrong goal", "expected {expected:?}: {reply}");
    }
    Ok(())
}

#[test]
fn the_stable_models_are_those_of_brute_force() {
    for_programs(60, Bias::None, |rules| ask_stable(rules, false));
}

#[test]
fn a_constraint_rules_out_the_models_that_prove_it() {
    for_programs(40, Bias::None, |rules| ask_stable(rules, true));
}
