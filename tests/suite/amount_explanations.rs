//! `:amount`, `:why`, `:missing` and `:ask` through amounts, and what a reply says that it assumed.

use serde_json::Value as Json;

use crate::support::{Program, strings};

const RULES: &str = "
    :- semantics(rulebook).
    :- input(wage/2, number(0, inf)).
    :- input(home/2, key(household)).
    :- input(status/2, one_of([single, married])).
    :- input(savings/2, number(0, inf), [default(0)]).
    :- input(born/2, date).
    :- input(rooms/2, integer(1, 3)).
    :- load_columns('households.csv').
    :- load_columns('people.csv').
    income(H) is sum(wage(P), home(P, H)).
    poor(H) :- income(H) < 1000.
    poor_too(H) :- income(H, T), T < 1000.
    support(H) is 0 :- ~poor(H).
    support(H) is 600 :- home(P, H), disabled(P).
    support(H) is rent(H) / 4.
    relief(single) is 100.
    relief(married) is 250.
    tax(P) is round(max(0, brackets(wage(P), [0-0.1, 50-0.2, 400-0.5]) - relief(status(P))), 2).
    age(P) is years_between(born(P), date(2026, 1, 1)).
    :- wording(tax(P, T), \"{P} owes {T}\").
    :- style_check(-blanks).
    total(H, T) :- aggregate_all(sum(W), (home(P, H), wage(P, W)), T).
    unpaid(P) :- \\+ wage(P) > 5.
";

fn county() -> Program {
    let people = "person,home,wage,disabled,status\nann,h1,500,no,single\nbo,h1,,no,\n\
                  cy,h2,5000,,married\ndi,h2,,,\nflo,h3,0,,\n";
    Program::new(RULES)
        .file("households.csv", "household,rent\nh1,800\nh2,\nh3,400\n")
        .file("people.csv", people)
        .flags(&["-q"])
}

fn reply(line: &str) -> Json {
    county().replies(&[line]).remove(0)
}

fn sets(reply: &Json, field: &str) -> Vec<String> {
    reply[field].as_array().unwrap().iter().map(|set| strings(set).join(", ")).collect()
}

#[test]
fn an_amount_waits_only_for_the_blanks_that_matter() {
    let cases = [
        ("income(h1)", "wage(bo)"),
        ("support(h2)", ""),
        ("support(h3)", "disabled(flo)"),
        ("support(h1)", "wage(bo)"),
        ("min(600 + wage(bo), 500) + rent(h2)", "rent(h2)"),
        ("max(min(wage(bo), 5), 10 + wage(di))", "wage(di)"),
        ("tax(bo)", "wage(bo), status(bo)"),
        ("sum(wage(P), disabled(P))", "disabled(cy), disabled(di), wage(di)"),
    ];
    let lines = cases.map(|(expression, _)| format!(":amount {expression}"));
    let replies = county().replies(&lines.each_ref().map(String::as_str));
    for ((expression, expected), reply) in cases.iter().zip(replies) {
        assert_eq!(strings(&reply["missing"]).join(", "), *expected, "{expression}");
    }
}

#[test]
fn why_shows_each_step_with_its_figure() {
    let expected = "\
tax(ann) is 25.
ann owes 25 (round(max(0, 125-100), 2))
├─ brackets(wage(ann), [0-0.1, 50-0.2, 400-0.5]) is 125
│  ├─ wage(ann) is 500
│  ├─ (50-0)*0.1 is 5
│  ├─ (400-50)*0.2 is 70
│  └─ (500-400)*0.5 is 50
├─ status(ann) is single
└─ relief(single) is 100";
    let text = county().run(&[":why tax(ann)"]).stdout;
    let lines: Vec<_> = text.lines().map(|it| it.split("  [").next().unwrap()).collect();
    assert_eq!(lines.join("\n"), expected);
}

#[test]
fn why_calls_nothing_false_that_is_unknown() {
    for goal in
        ["poor(h1)", "poor_too(h1)", "income(h1, T)", "age(bo) >= 18", "maplist(disabled, [cy])"]
    {
        let text = county().run(&[&format!(":why {goal}")]).stdout;
        assert!(text.contains("(blank)") && !text.contains("false"), "{text}");
    }
}

#[test]
fn every_goal_in_an_explanation_holds() {
    fn goals(step: &Json, found: &mut Vec<String>) {
        let goal = step["goal"].as_str().unwrap();
        // "No other case" is about the steps before it, and a range cannot be typed.
        if step["value"] != "unknown"
            && step["basis"] != "no_other_solution"
            && !goal.contains("..")
        {
            found.push(goal.to_owned());
        }
        step["children"].as_array().unwrap().iter().for_each(|it| goals(it, found));
    }
    let mut found = Vec::new();
    for item in
        ["support(h1)", "support(h2)", "support(h3)", "tax(cy)", "poor_too(h2)", "tax(bo) > 5"]
    {
        let reply = reply(&format!(":why {item}"));
        let trees = ["proof", "refutation", "stops"].map(|it| &reply[it]);
        trees.iter().filter(|it| !it.is_null()).for_each(|it| goals(it, &mut found));
    }
    assert!(found.len() > 30, "{found:?}");
    county().check(&found.iter().map(|it| (it.as_str(), "true")).collect::<Vec<_>>());
}

#[test]
fn missing_solves_for_one_blank() {
    for (goal, to_prove, to_refute) in [
        ("poor(h1)", &["wage(bo,X), X<500"][..], &["wage(bo,X), X>=500"][..]),
        ("poor_too(h1)", &["wage(bo,X), X<500"], &["wage(bo,X), X>=500"]),
        ("support(h3) > 200", &["disabled(flo)"], &["~disabled(flo)"]),
        ("age(bo) >= 18", &["born(bo,X), X<date(2008,1,2)"], &["born(bo,X), X>=date(2008,1,2)"]),
        (
            "tax(bo) >= 100",
            &["wage(bo,X), X>=949.99", "wage(bo,X), status(bo,single), X>=649.99"],
            &["wage(bo,X), X<649.99", "wage(bo,X), status(bo,married), X<949.99"],
        ),
    ] {
        let reply = reply(&format!(":missing {goal}"));
        assert_eq!(sets(&reply, "to_prove"), to_prove, "{goal}");
        assert_eq!(sets(&reply, "to_refute"), to_refute, "{goal}");
    }
}

#[test]
fn missing_says_when_every_filling_agrees() {
    for (goal, certain) in [
        ("(disabled(cy) ; ~disabled(cy))", Some(true)),
        ("(status(bo, single) ; status(bo, married))", Some(true)),
        ("(rooms(h1) =< 1 ; rooms(h1) >= 2)", Some(true)),
        ("(rooms(h1, 1) ; rooms(h1, 2) ; rooms(h1, 3))", Some(true)),
        ("(wage(bo) =< 1 ; wage(bo) >= 2)", None),
        ("(age(bo) < 18, born(bo) < date(2000, 1, 1))", Some(false)),
        ("(rooms(h1, 1) ; rooms(h1, 3))", None),
        ("savings(bo) > 100", None),
        ("unpaid(bo)", None),
        ("wage(bo, W)", None),
    ] {
        assert_eq!(reply(&format!(":missing {goal}"))["certain"].as_bool(), certain, "{goal}");
    }
}

#[test]
fn an_interview_reads_typed_values_and_stops_when_settled() {
    let run = county().run_with(
        &[],
        ":ask tax(bo)\nlots\n-3\n1000\nwidow\nSingle\nn\nn\n:ask tax(bo)\n400\nn\nn\n",
    );
    for phrase in [
        "What is wage(bo)? [number, 0 or more/?]",
        "\"lots\" is not a number",
        "nearest legal value is 0",
        "[single/married/?]",
        "bo owes 275.",
        "bo owes 0.",
    ] {
        assert!(run.stdout.contains(phrase), "no {phrase:?} in\n{}", run.stdout);
    }
    assert_eq!(run.stdout.matches("What is status(bo)?").count(), 2, "{}", run.stdout);
}

#[test]
fn an_interview_ends_with_the_range_that_is_left() {
    let run = county()
        .run_with(&[], ":ask tax(bo)\n1000\n?\nn\nn\n:ask (disabled(cy) ; ~disabled(cy))\n");
    assert!(run.stdout.contains("bo owes between 125 and 275."), "{}", run.stdout);
    assert!(run.stdout.contains("Every way to fill the blanks makes it true."), "{}", run.stdout);
    assert!(!run.stdout.contains("disabled(cy)? "), "{}", run.stdout);
}

#[test]
fn each_kind_of_reply_names_what_it_assumed() {
    for (line, assumed) in [
        ("total(h1, T)", "wage(bo)"),
        ("unpaid(bo)", "wage(bo)"),
        ("\\+ poor(h1)", "wage(bo)"),
        (":values unpaid(P)", "wage(bo), wage(di)"),
        (":amount savings(bo) + 1", "savings(bo)"),
        (":why total(h1, T)", "wage(bo)"),
        (":missing unpaid(bo)", "wage(bo)"),
        ("findall(P, disabled(P), L)", "disabled(cy), disabled(di), disabled(flo)"),
    ] {
        assert_eq!(strings(&reply(line)["assumes"]).join(", "), assumed, "{line}");
    }
    for line in ["unpaid(ann)", "\\+ poor(h2)", ":why poor(h1)", ":missing poor(h1)", "¬poor(h1)"]
    {
        assert!(reply(line).get("assumes").is_none(), "{line}");
    }
    let run = county().run(&[":why total(h1, T)"]);
    assert!(
        run.stderr.contains("assumes: wage(bo)") && run.stdout.contains("(assumed:"),
        "{run:?}"
    );
}

#[test]
fn a_query_adds_the_range_that_it_cannot_show() {
    assert_eq!(county().run(&["income(h1, T)"]).stdout, "unknown.\nT is 500 or more.\n");
    assert_eq!(reply("income(h1, T)")["ranges"][0]["T"]["min"], "500");
}

#[test]
fn why_marks_a_blank_that_a_cut_passed_over() {
    let program = ":- input(keen/1, yes_no). :- style_check(-blanks). grade(P, a) :- keen(P), !. grade(_, b).";
    let text = Program::new(program).run(&[":why grade(cy, G)"]).stdout;
    assert!(text.contains("└─ not proved: keen(cy) (assumed:"), "{text}");
}

#[test]
fn why_sees_no_error_where_a_condition_rules_out_none() {
    let program = ":- input(wage/2, number(0, inf)). :- input(rent/2, optional(number(0, 9))).
        left(P) is wage(P) :- rent(P, none).
        left(P) is wage(P) - rent(P).";
    let text = Program::new(program).run(&[":why left(cy)"]).stdout;
    assert!(text.contains("otherwise, -9 or more") && !text.contains("error"), "{text}");
}

#[test]
fn missing_needs_no_fact_about_a_member_that_cannot_matter() {
    let reply = reply(":missing largest(wage(P), (P = ann ; home(P, h2), disabled(P))) > 600");
    assert_eq!(sets(&reply, "to_prove"), ["disabled(cy)", "wage(di,X), disabled(di), X>600"]);
}
