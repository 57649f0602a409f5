//! What `:stable` blames for there being no model is true, and none of it can be spared.

use fastrand::Rng;
use serde_json::Value as Json;

use super::trials::setting;
use crate::support::{reply, strings};

const LITERALS: [&str; 8] = ["a", "~a", "b", "~b", "c", "d", "e", "f"];

/// A set of literals, one bit each.
type Set = usize;

/// It is written on a line of its own. A constraint has no head.
#[derive(Clone, Copy)]
struct Rule {
    head: Option<usize>,
    present: Set,
    absent: Set,
}

/// What is in force besides the rules.
#[derive(Clone)]
struct Demands {
    constraints: Vec<Rule>,
    /// The atoms that must not be in conflict.
    consistent: Vec<usize>,
}

fn members(set: Set) -> impl Iterator<Item = usize> {
    (0..LITERALS.len()).filter(move |it| set >> it & 1 == 1)
}

fn random_rules(seed: u64) -> Vec<Rule> {
    let mut random = Rng::with_seed(seed);
    let any = |random: &mut Rng| random.usize(..LITERALS.len());
    let some = |random: &mut Rng| (0..random.usize(..3)).fold(0, |set, _| set | 1 << any(random));
    let mut rules = Vec::new();
    for _ in 0..2 {
        let [a, b] = [(); 2].map(|()| any(&mut random));
        rules.extend([(a, b), (b, a)].map(|it| Rule {
            head: Some(it.0),
            present: 0,
            absent: 1 << it.1,
        }));
    }
    for _ in 0..random.usize(3..10) {
        let head = (random.usize(..4) > 0).then(|| any(&mut random));
        rules.push(Rule { head, present: some(&mut random), absent: some(&mut random) });
    }
    rules.retain(|it| it.head.is_some() || it.present | it.absent != 0);
    rules
}

fn text(rules: &[Rule]) -> String {
    let line = |rule: &Rule| {
        let present = members(rule.present).map(|it| LITERALS[it].to_owned());
        let absent = members(rule.absent).map(|it| format!("¬({})", LITERALS[it]));
        let body = present.chain(absent).chain(["true".to_owned()]).collect::<Vec<_>>().join(", ");
        rule.head
            .map_or(format!(":- never(({body})).\n"), |it| format!("{} :- {body}.\n", LITERALS[it]))
    };
    rules.iter().map(line).collect()
}

/// The rules for the `optional` literals may be left unused.
fn has_model(rules: &[Rule], demands: &Demands, optional: Set) -> bool {
    let fires =
        |it: &Rule, derived: Set, model: Set| it.present & !derived == 0 && it.absent & model == 0;
    (0..1 << LITERALS.len()).any(|model: Set| {
        let step = |derived| {
            let heads =
                rules.iter().filter(|it| fires(it, derived, model)).filter_map(|it| it.head);
            heads.fold(0, |set, it| set | 1 << it) & (model | !optional)
        };
        (0..LITERALS.len()).fold(0, |derived, _| step(derived)) == model
            && demands.constraints.iter().all(|it| !fires(it, model, model))
            && demands.consistent.iter().all(|it| model >> it & 3 != 3)
    })
}

fn literal(name: &Json) -> usize {
    LITERALS.iter().position(|it| name == it).unwrap()
}

fn rule_at(rules: &[Rule], source: &Json) -> Rule {
    rules[source.as_str().unwrap().rsplit(':').next().unwrap().parse::<usize>().unwrap() - 1]
}

/// Asserts that each step is in the rule that it cites, and gives all the literals that it names.
fn checked_loop(rules: &[Rule], cause: &Json) -> Set {
    let steps = cause["odd_loop"].as_array().unwrap();
    assert_eq!(steps.iter().filter(|it| it["negated"] == true).count() % 2, 1);
    for (step, next) in steps.iter().zip(steps.iter().cycle().skip(1)) {
        let rule = rule_at(rules, &step["source"]);
        let read = if step["negated"] == true { rule.absent } else { rule.present };
        assert!(
            rule.head == Some(literal(&step["literal"]))
                && read >> literal(&next["literal"]) & 1 == 1
        );
    }
    let others = strings(&cause["others"]).into_iter().map(Json::from);
    steps
        .iter()
        .map(|it| it["literal"].clone())
        .chain(others)
        .fold(0, |set, it| set | 1 << literal(&it))
}

#[test]
fn the_causes_of_having_no_model_are_true_and_minimal() {
    let (first, mut kinds) = (setting("TERTIUM_SEED", 0), [0; 3]);
    for seed in first..first + setting("TERTIUM_CASES", 200) {
        let rules = &random_rules(seed);
        let constraints = rules.iter().copied().filter(|it| it.head.is_none()).collect();
        if has_model(rules, &Demands { constraints, consistent: vec![0, 2] }, 0) {
            continue;
        }
        let reply = reply(&text(rules), ":stable");
        println!("seed {seed}:\n{}{reply}", text(rules));
        assert_eq!(reply["minimal"], true);
        let causes = reply["causes"].as_array().unwrap();
        let of_kind = |kind| causes.iter().filter(move |it| it.get(kind).is_some());
        let blamed = Demands {
            constraints: of_kind("constraint").map(|it| rule_at(rules, &it["source"])).collect(),
            consistent: of_kind("conflict").map(|it| literal(&it["conflict"])).collect(),
        };
        assert!(!has_model(rules, &blamed, 0));
        for place in 0..blamed.constraints.len() {
            let mut fewer = blamed.clone();
            fewer.constraints.remove(place);
            assert!(has_model(rules, &fewer, 0));
        }
        for place in 0..blamed.consistent.len() {
            let mut fewer = blamed.clone();
            fewer.consistent.remove(place);
            assert!(has_model(rules, &fewer, 0));
        }
        let loops: Vec<_> = of_kind("odd_loop").map(|it| checked_loop(rules, it)).collect();
        // Each loop that is named is at fault while the rules of no other named one are optional.
        for &own in &loops {
            let unnamed = !loops.iter().fold(0, |set, it| set | it);
            assert!(has_model(rules, &blamed, own | unnamed));
        }
        let found = [blamed.constraints.len(), blamed.consistent.len(), loops.len()];
        kinds.iter_mut().zip(found).for_each(|(total, count)| *total += count);
    }
    assert!(kinds.iter().all(|&it| it > 0), "constraints, conflicts and loops: {kinds:?}");
}
