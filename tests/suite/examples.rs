//! Examples: their facts, their failures, the rules that they use, and that they leave no trace.

use serde_json::Value as Json;
use tertium::explanations::Extent;
use tertium::{Error, Session, Value};

use crate::support::{Program, check, strings};

const RULES: &str = "\
:- semantics(rulebook).
:- input(wage/2, number(0, inf)).
:- input(home/2, key(household)).
:- input([resident/1, student/1], yes_no).
:- load_columns('households.csv').
:- load_columns('people.csv').
yearly(P) is wage(P) * 12.
tax(P) is yearly(P) * 0.15.
income(H) is sum(wage(P), home(P, H)).
benefit(P) :- resident(P), wage(P) < 500.
";

fn rulebook(examples: &str) -> Program {
    Program::new(format!("{RULES}{examples}"))
        .file("households.csv", "household,rent\nh1,400\nh2,\n")
        .file("people.csv", "person,home,wage,resident\nann,h1,900,no\nbo,h1,,yes\ncy,h2,100,\n")
}

fn tested(program: &Program) -> Json {
    program.replies(&[":test"]).remove(0)
}

#[track_caller]
fn assert_all_pass(program: &Program, count: usize) {
    let run = program.run(&[":test"]);
    assert!(run.stdout.contains(&format!(" {count} passed, 0 failed")), "{run:#?}");
    assert_eq!(run.status, 0, "{run:#?}");
}

#[track_caller]
fn assert_has(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "no {phrase:?} in\n{text}");
    }
}

/// The lines of the rules that are unused, and of those that are untraced.
fn usage(program: &str) -> [Vec<u32>; 2] {
    let reply = tested(&Program::new(program));
    let line = |rule: &Json| rule["source"].as_str()?.rsplit(':').next()?.parse().ok();
    ["unused", "untraced"].map(|it| reply[it].as_array().unwrap().iter().flat_map(line).collect())
}

#[test]
fn facts_replace_stored_values_of_the_same_keys() {
    let program = rulebook(
        "student(ann). ~student(bo). wage(di, 7). ~wage(ed, 5). home(di, h3). home(ed, h3). rent(h3, 1).
         :- example(cell, [wage(ann, 1)], (wage(ann) =:= 1, ~wage(ann, 900), wage(cy) =:= 100)).
         :- example(blank, [wage(bo, 50)], income(h1) =:= 950).
         :- example(fact, [wage(di, 8), wage(ed, 5)], (wage(di) =:= 8, wage(ed, 5))).
         :- example(yes_no_cells, [resident(ann), ~resident(bo)], (resident(ann), ~resident(bo))).
         :- example(yes_no_facts, [~student(ann), student(bo)], (~student(ann), student(bo))).
         :- example(denied, [~wage(ann, 900)], (~wage(ann, 900), ?wage(ann, 1))).
         :- example(same, [wage(ann, 900)], findall(W, wage(ann, W), [900])).
         :- example(moved, [home(ann, h2)], income(h2) =:= 1000).
         :- example(as_before, [], (wage(ann) =:= 900, ~resident(ann), student(ann))).",
    );
    assert_all_pass(&program, 9);
}

#[test]
fn a_fact_pins_an_amount() {
    let program = rulebook(
        ":- output(band/1, one_of([low, high])).
         band(P) is low :- yearly(P) < 5000.
         band(_) is high.
         rate is 0.5.
         :- load_columns('pins.csv').
         :- example(as_goal, [yearly(zoe, 6000)], (tax(zoe) =:= 900, ?wage(zoe, 500))).
         :- example(with_is, [yearly(ann) is 10], (tax(ann) =:= 1.5, tax(cy) =:= 180)).
         :- example(over_a_cell, [tax(bo) is 2], tax(bo) =:= 2).
         :- example(category, [band(ann) is low], band(ann, low)).
         :- example(no_arguments, [rate is 0.25], rate =:= 0.25).
         :- example(as_before, [], (tax(bo) =:= 77, tax(ann) =:= 1620, rate =:= 0.5)).",
    );
    assert_all_pass(&program.file("pins.csv", "person,tax\nbo,77\n"), 6);
}

#[test]
fn a_table_has_the_keys_that_an_example_gives() {
    let program = rulebook(
        ":- example(new, [home(zoe, h9), rent(h9, 1), wage(zoe, 5)],
                    (person(zoe), household(h9), income(h9) =:= 5, count(person(_)) =:= 4)).
         :- example(blank_home, [wage(yan, 5)], (?(income(h2) =:= 100), ~person(zoe))).
         :- example(as_a_row, [person(xi)], (?(income(h2) =:= 100), count(person(_)) =:= 4)).
         :- example(gone, [], (~person(zoe), ~household(h9), income(h2) =:= 100)).",
    );
    assert_all_pass(&program, 4);
}

#[test]
fn variables_are_read_as_in_a_rule() {
    let program = rulebook(
        ":- example(range, [], (income(h1, T), T >= 900)).
         :- example(wrong, [wage(zoe, 1)], (yearly(zoe, Y), wage(zoe) > 0, Y > 12)).",
    );
    let reply = tested(&program);
    assert_eq!(strings(&reply["passed"]), ["range"]);
    assert_eq!(reply["tests"][1]["conjuncts"][0]["goal"], "yearly(zoe,Y),Y>12");
}

#[test]
fn nothing_leaks() {
    let program = rulebook(
        ":- dynamic seen/1.
         seen(0).
         loop(N) :- M is N + 1, loop(M).
         :- example(replaces, [wage(ann, 1), resident(ann), wage(zoe, 2), yearly(cy) is 3], true).
         :- example(in_order, [], findall(P, wage(P, _), [ann, cy])).
         :- example(raises, [wage(ann, 0), novel(thing)], 1 / wage(ann) > 0).
         :- example(bad_fact, [resident(ann), wage(zoe, -1)], true).
         :- example(endless, [wage(cy, 2)], loop(0)).
         :- example(asserts, [], (G = assertz(seen(1)), call(G))).
         :- example(retracts, [], retract(seen(0))).
         :- example(declares, [], op(200, xfx, foo)).
         :- example(halts, [], halt).
         :- example(sets, [], (nb_setval(k, 1), recordz(k, 1))).
         :- example(last, [], (\\+ nb_current(k, _), \\+ recorded(k, _))).",
    )
    .flags(&["--step-limit", "20000"]);
    let lines =
        [":list", "wage(P, W)", ":values benefit(P)", ":model", ":amount tax(P)", "seen(X)"];
    let replies = program.replies(&[&lines[..], &[":test"], &lines].concat());
    assert_eq!(replies[..lines.len()], replies[lines.len() + 1..]);
    assert_eq!(strings(&replies[lines.len()]["passed"]), ["replaces", "in_order", "sets", "last"]);
    assert_eq!(replies[lines.len()]["tests"][4]["value"], "undecided");
}

#[test]
fn an_examples_constants_are_not_the_programs() {
    let program = Program::new("p(a). :- example(e, [p(b)], (p(b), ?p(c))).");
    let replies = program.replies(&[":values p(X)", ":test", ":values p(X)"]);
    assert_eq!(strings(&replies[1]["passed"]), ["e"]);
    assert_eq!(strings(&replies[0]["true"]), ["p(a)"]);
    assert!(strings(&replies[0]["unknown"]).is_empty());
    assert_eq!(replies[0], replies[2]);
}

#[test]
fn ctrl_c_leaves_the_program_as_it_was() {
    let mut session = Session::new();
    let program = ":- input(wage/2, number). wage(ann, 1).
                   :- example(endless, [wage(ann, 2)], (print_message(warning, x), repeat, fail)).";
    session.consult_text(program).unwrap();
    let cancel = session.cancel_handle();
    session.on_message(move |_| cancel.cancel());
    assert!(matches!(session.test(Extent::USUAL), Err(Error::Interrupted)));
    assert_eq!(session.value("wage(ann, 1)").unwrap(), Value::True);
    assert_eq!(session.value("assertz(seen)").unwrap(), Value::True);
}

#[test]
fn a_failure_shows_each_conjunct_that_is_not_true() {
    let program = rulebook(
        ":- example(wrong, [wage(zoe, 100)], (tax(zoe) =:= 16, wage(zoe) > 1, benefit(zoe))).
         :- example(assumes, [], \\+ student(ann)).",
    );
    let run = program.run(&[":test"]);
    assert_has(
        &run.stdout,
        &[
            "wrong failed.  [program.pl:11]\n  tax(zoe) =:= 16 is false.",
            "(180 =:= 16)",
            "wage(zoe) is 100  [program.pl:11]",
            "benefit(zoe) is unknown.",
            "resident(zoe) (blank)",
            "assumes passed.  [program.pl:12]\n  assumes: student(ann)",
            "2 examples: 1 passed, 1 failed.\nNo example used 1 of the 4 rules:\n  income(H)  [program.pl:9]",
        ],
    );
    assert!(!run.stdout.contains("wage(zoe) > 1"), "{}", run.stdout);
    assert_eq!(run.status, 1);
}

#[test]
fn a_side_effect_runs_once() {
    let run = Program::new(":- example(e, [], (write(once), nl, 1 > 2)).").run(&[":test"]);
    assert_eq!(run.stdout.matches("once").count(), 1, "{}", run.stdout);
    assert_has(&run.stdout, &["1 > 2 is false."]);
}

#[test]
fn a_wrong_fact_is_an_error_that_names_the_example() {
    for (facts, phrase) in [
        ("wage(zoe, -1)", "wage/2 cannot have the value -1"),
        ("home(zoe, h9)", "not a key of household"),
        ("wage(zoe, 1), wage(zoe, 2)", "wage(zoe) is given two values"),
        ("tax(zoe) is 1 + 2", "not a number or a date"),
        ("~tax(zoe, 1)", "cannot be refuted"),
        ("taxes(zoe) is 1", "taxes(zoe) is no amount"),
    ] {
        let run = rulebook(&format!(":- example(slip, [{facts}], true).")).run(&[":test"]);
        assert_has(&run.stdout, &[phrase, "in the example slip (program.pl:11)", "1 failed"]);
    }
    let run = rulebook(":- example(slip, [wages(zoe, 1)], true).").run(&[":test"]);
    assert_has(&run.stderr, &["wages/2, which no rule mentions"]);
}

#[test]
fn a_malformed_example_is_an_error_at_its_place() {
    for (directive, phrase) in [
        ("example(Name, [], true)", "name must be an atom"),
        ("example(e, p(a), true)", "facts must be a list"),
        ("example(e, [p(Zoe)], true)", "cannot have a variable"),
        ("example(e, [?p], true)", "is not a fact"),
        ("example(e, [(p :- q)], true)", "is not a fact"),
        ("example(e, [], [p, q])", "needs a goal"),
        ("example(e, [], p, q)", "three arguments"),
        ("example(first, [], fail)", "already an example named first (program.pl:1)"),
    ] {
        let program = Program::new(format!(":- example(first, [], true).\n:- {directive}."));
        let run = program.run_with(&["--test"], "");
        assert_has(&run.stderr, &[phrase, "program.pl:2"]);
        assert_eq!(run.status, 2);
    }
}

#[test]
fn a_rule_is_used_when_a_value_rests_on_it() {
    let rules = ":- semantics(rulebook).
                 aid(P) is 0 :- rich(P).
                 aid(P) is 5 :- old(P).
                 aid(_) is 1.
                 ok(P) :- rich(P).
                 ok(P) :- old(P).\n";
    let with =
        |facts: &str, goal: &str| usage(&format!("{rules}:- example(e, [{facts}], ({goal}))."));
    assert_eq!(with("~rich(z), old(z)", "aid(z) =:= 5"), [vec![2, 4, 5, 6], vec![]]);
    assert_eq!(with("~rich(z)", "aid(z) > 0"), [vec![2, 5, 6], vec![]]);
    assert_eq!(with("~rich(z), old(z)", "ok(z)"), [vec![2, 3, 4, 5], vec![]]);
    assert_eq!(with("~rich(z), ~old(z)", "~ok(z)"), [vec![2, 3, 4], vec![]]);
    assert_eq!(with("~rich(z)", "?ok(z)"), [vec![2, 3, 4, 5], vec![]]);
    assert_eq!(with("aid(z) is 9", "aid(z) =:= 9"), [vec![2, 3, 4, 5, 6], vec![]]);
    assert_eq!(with("rich(z)", "1 > 2, aid(z) =:= 0"), [vec![3, 4, 5, 6], vec![]]);
    assert_eq!(with("old(z)", "findall(P, ok(P), [z])"), [vec![2, 3, 4], vec![5, 6]]);
    assert_eq!(with("old(z)", "ok(z), nl"), [vec![2, 3, 4], vec![5, 6]]);
    assert!(!with("old(z)", "maplist(ok, [z])")[0].contains(&6));
}

#[test]
fn rules_that_share_a_place_are_told_apart() {
    let lines = [":add p(a) :- q", ":add p(b) :- q", ":add :- example(e, [q], p(a))", ":test"];
    let reply = Program::new("").replies(&lines).remove(3);
    assert_eq!(reply["unused"], serde_json::json!([{"head": "p(b)", "source": "typed"}]));
}

#[test]
fn the_flag_runs_the_examples_and_exits() {
    let status = |text: &str| Program::new(text).run_with(&["--test"], "fail.").status;
    assert_eq!(status(":- example(e, [p], p)."), 0);
    assert_eq!(status(":- example(e, [], p)."), 1);
    assert_eq!(status(":- example(e, [], p). :- initialization(true, main)."), 1);
    assert_eq!(status(":- example(e, [p], p). broken("), 2);
    let run = Program::new(":- example(e, [], p).").run_with(&["--test", "--json"], "");
    assert_eq!(strings(&serde_json::from_str::<Json>(&run.stdout).unwrap()["failed"]), ["e"]);
    assert_has(&Program::new("p.").run(&[":test"]).stdout, &["no examples", ":- example("]);
}

#[test]
fn one_example_is_run_by_its_name() {
    let program = Program::new(":- example('Case 1', [], true). :- example(other, [], fail).");
    let replies = program.replies(&[":test 'Case 1'", ":test Case 1", ":test othr"]);
    for reply in &replies[..2] {
        assert_eq!(strings(&reply["passed"]), ["Case 1"]);
        assert!(strings(&reply["failed"]).is_empty() && reply["unused"].is_null());
    }
    assert_has(replies[2]["error"]["message"].as_str().unwrap(), &["Did you mean other?"]);
}

#[test]
fn examples_are_listed_saved_reloaded_and_removed() {
    let program = Program::new(":- example(early, [], X = X).");
    let lines =
        [":add :- example(typed, [p], p)", ":reload", ":save out.pl", ":load out.pl", ":test"];
    assert_eq!(strings(&program.replies(&lines)[4]["passed"]).len(), 2);
    let saved = std::fs::read_to_string(program.folder().join("out.pl")).unwrap();
    assert_has(
        &saved,
        &["format 2", ":- example(early, [], X = X).", ":- example(typed, [p], p)."],
    );
    let replies = program.replies(&[":remove example(early, _, _)", ":test"]);
    assert!(strings(&replies[1]["passed"]).is_empty());
}

#[test]
fn decimals_are_read_as_the_programs_are() {
    assert_all_pass(&Program::new(":- example(e, [], float(0.1))."), 1);
    assert_all_pass(&Program::new(":- example(e, [], sum =:= 0.3). sum is 0.1 + 0.2."), 1);
}

#[test]
fn a_programs_own_example_wins() {
    let own = ":- dynamic seen/1.\nexample(A, _, _) :- assertz(seen(A)).\n:- example(a, [], fail).";
    check(own, &[("seen(X)", "X = a")]);
    for program in [own, ":- example(a, [], fail).\nexample(1, 2, 3)."] {
        assert!(strings(&tested(&Program::new(program))["failed"]).is_empty());
    }
    let prolog = Program::new(":- example(a, [], fail).").flags(&["--semantics", "prolog"]);
    assert_has(&prolog.run(&[":test"]).stderr, &["example/3"]);
}
