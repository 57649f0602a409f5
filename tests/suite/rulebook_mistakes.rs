//! What a rulebook's author is told: errors in amounts, warnings at load, and what commands refuse.

use crate::support::{Program, reply, strings};

const PEOPLE: &str = "\
person,home,wage,disabled,partner,born,status
ann,h1,500,no,none,1990-01-02,single
bo,h1,,,ann,,
cy,h2,70,yes,,2001-05-05,married
";

/// The rules start on line 2.
fn rulebook(rules: &str) -> Program {
    let header = ":- semantics(rulebook). :- input(wage/2, number(0, inf)). :- input(born/2, date). \
        :- input(partner/2, optional(key(person))). :- input(status/2, one_of([single, married])). \
        :- load_columns('people.csv').";
    Program::new(format!("{header}\n{rules}")).file("people.csv", PEOPLE)
}

#[track_caller]
fn assert_has(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "no {phrase:?} in\n{text}");
    }
    assert!(!text.contains('$'), "a private name in\n{text}");
}

#[track_caller]
fn assert_warns_once(program: &Program, lines: &[&str], phrases: &[&str]) {
    let stderr = program.run(lines).stderr;
    assert_has(&stderr, phrases);
    assert_eq!(stderr.matches("warning: ").count(), 1, "{stderr}");
}

#[track_caller]
fn assert_is_quiet(program: &Program, lines: &[&str]) {
    let stderr = program.run(lines).stderr;
    assert!(!stderr.contains("warning") && !stderr.contains("error"), "{stderr}");
}

#[test]
fn an_error_in_an_amount_has_its_clause_and_a_remedy() {
    let cases: &[(&str, &str, &[&str])] = &[
        (
            "f(P) is 1 :- wage(P) > 900.",
            "f(ann)",
            &["applies to f(ann)", "f(P) is 1 :- wage(P) > 900"],
        ),
        ("f(W) is 1 :- W < 0.", "f(wage(bo))", &["applies to f([0..inf])", "f(_) is 0"]),
        ("f(_) is W :- member(W, [1, 2]).", "f(a)", &["f(a) has two values: 1 and 2", "sum"]),
        (
            "f(P) is 1 :- p(P). p(a). ~p(a).",
            "f(a)",
            &["f(a) has no value", "p(a) is both", ":check"],
        ),
        ("f is if(p, 1, 2). p :- ¬p.", "f", &["p is undefined", "f is if(p, 1, 2)"]),
        ("f(P) is g(P). g(P) is f(P).", "f(a)", &["itself: f(a) → g(a) → f(a)"]),
        ("f(N) is f((N + 1) mod 5000).", "f(0)", &["f(3) → (4993 more) → f(4997)"]),
        ("f(P) is wage(partner(P)).", "f(ann)", &["partner(ann) is none", "partner(ann, none)"]),
        ("f(P) is Q + 1 :- partner(P, Q).", "f(ann)", &["none is used", "working out f(ann)"]),
        ("f(P) is born(P) * 2.", "f(ann)", &["date(1990, 1, 2)", "f(P) is born(P)*2", "days(N)"]),
        ("f(P) is born(P) * 2.", "f(bo)", &["a date that is unknown", "days(N)"]),
        ("f(P) is year(wage(P)).", "f(bo)", &["expected a date", "a number that is 0 or more"]),
        ("f(P) is status(P) + 1.", "f(bo)", &["single or married", "with a goal"]),
        ("f(P) is status(P) + 1.", "f(ann)", &["single is not a number", "category of status/2"]),
        ("f(D) is date(2026, 2, D).", "f(30)", &["date(2026, 2, 30) is not a day"]),
        ("f(N) is days(N) * 2.", "f(3)", &["days(3) is a length of time", "days_between"]),
        ("f(P) is born(P) + years(99999).", "f(ann)", &["outside the years"]),
        ("f(P) is round(wage(P), 0.5).", "f(ann)", &["decimal places", "round(E, 2)"]),
        ("f(X) is brackets(X, [9-1, 5-2]).", "f(1)", &["from 9 to 5", "lowest threshold first"]),
        ("f(H) is largest(wage(P), home(P, H)).", "f(h9)", &["no members", "working out f(h9)"]),
        ("f(_) is lwo. :- output(f/1, one_of([low])).", "f(a)", &["f(a) is lwo", "mean low?"]),
        ("f(P) is wgae(P).", "f(ann)", &["wgae/1 is not an amount", "Did you mean wage/1?"]),
        ("f is 2 * ratee. rate is 1.", "f", &["Did you mean rate/0?"]),
        ("f(P) is disabled(P).", "f(ann)", &["disabled/1 is a goal", "if(Goal, 1, 0)"]),
    ];
    for (rules, amount, phrases) in cases {
        let error = rulebook(rules).replies(&[&format!("X is {amount}")]).remove(0)["error"].take();
        let message = error["message"].as_str().unwrap_or_else(|| panic!("{rules}: no error"));
        assert_has(message, phrases);
        assert!(message.starts_with("program.pl:2: "), "{message}");
        assert_has(error["term"].as_str().unwrap(), &[]);
    }
}

#[test]
fn ordinary_prolog_keeps_its_messages() {
    let message = |line| reply("wage(ann, 1).", line)["error"]["message"].take();
    assert_has(message("X is wage(ann)").as_str().unwrap(), &["is not an arithmetic function"]);
    assert_has(
        message("succ(date(2000, 1, 1), _)").as_str().unwrap(),
        &["only worked out by is/2"],
    );
}

#[test]
fn control_that_can_reach_an_input_is_warned_of_once() {
    let cases: &[(&str, &[&str])] = &[
        ("p(T) :- aggregate_all(sum(W), wage(_, W), T).", &["aggregate_all/3", "sum(E, Goal)"]),
        ("p(N) :- aggregate_all(count, disabled(_), N).", &["count(Goal)"]),
        ("p(L) :- findall(P, disabled(P), L), \\+ disabled(bo).", &["findall/3", "disabled/1"]),
        ("p(L) :- setof(W, P^wage(P, W), L).", &["setof/3", "wage/2"]),
        ("p(L) :- exclude([P]>>disabled(P), [bo], L).", &["exclude/3"]),
        ("p(P, B) :- ( disabled(P) -> B = 1 ; B = 0 ).", &["-> takes", "if(Goal, A, B)"]),
        ("p(P, B) :- ( disabled(P) *-> B = 1 ; B = 0 ).", &["*-> takes"]),
        ("p(P) :- \\+ q(P). q(P) :- tax(P) > 1. tax(P) is wage(P).", &["\\+ takes", "~Goal"]),
        ("p(P) :- disabled(P), !.", &["the cut takes"]),
        ("p(P) :- person(P), !, disabled(P).", &["p/1 is closed by a cut"]),
        ("p(P) :- ignore(disabled(P)).", &["ignore/1"]),
        ("p :- forall(person(P), disabled(P)).", &["forall/2", "all(X, "]),
        ("p(P) :- disabled(P). :- world(closed, p/1).", &["p/1 is closed", "complete"]),
        ("f(P) is 1 :- \\+ disabled(P).", &["in f(P) it can reach"]),
    ];
    for (rules, phrases) in cases {
        let phrases = [phrases, &["program.pl:2", "style_check(-blanks)"][..]].concat();
        assert_warns_once(&rulebook(rules), &[":add z :- person(_)", "true"], &phrases);
    }
}

#[test]
fn a_clause_is_warned_of_when_it_first_can_reach_an_input() {
    let program = Program::new("able(P) :- \\+ unfit(P).").file("people.csv", PEOPLE);
    let (rule, table) = (":add unfit(P) :- disabled(P)", ":load people.csv");
    assert_is_quiet(&program, &[rule]);
    assert_is_quiet(&program, &[table]);
    assert_warns_once(&program, &[rule, table, table], &["program.pl:1", "disabled/1"]);
    assert_warns_once(&program, &[table, rule, rule], &["program.pl:1", "disabled/1"]);
}

#[test]
fn sound_rules_hear_nothing() {
    for rules in [
        "p(P) :- once(disabled(P)), maplist(disabled, [P]), ~disabled(P), ?disabled(P).",
        "p(P) :- \\+ person(P), ( person(P) -> disabled(P) ; true ).",
        ":- style_check(-blanks). p(P) :- \\+ disabled(P).",
        "size(H) is count(home(P, H)). big(H) :- sum(1, home(P, H)) > 2.",
        "p(P) :- partner(P, none), status(P, single), wage(P) > -1, wage(P, 0).",
        "p(P) :- ( status(P, S) ; S = other ), S == other.",
        "label(wage(_), pay). p(P, L) :- label(wage(P), L).",
        "run(G) :- call(G, _). p(P) :- run(wage(P)), maplist(wage(P), [_]).",
        "rate is 1. why(P, W) :- W = wage(P), home(P, rate).",
        "f(singel) is 1. g(P, X) is f(status(P)) + f(X).",
    ] {
        assert_is_quiet(&rulebook(rules), &["true"]);
    }
    let program = ":- load_columns('people.csv'). p(P) :- \\+ disabled(P), q(wage(P)). q(_).";
    assert_is_quiet(
        &Program::new(program).file("people.csv", PEOPLE).flags(&["--semantics", "prolog"]),
        &["true"],
    );
}

#[test]
fn a_value_outside_its_type_is_warned_of() {
    let band = ":- output(band/1, one_of([low, high])).";
    let cases = [
        ("p(P) :- status(P, singel).", "is single."),
        ("p(P) :- ~wage(P, -4).", "is 0."),
        ("p(P) :- wage(P) =:= -4.", "is 0."),
        ("p(P) :- partner(P, anne).", "is ann."),
        ("p(P) :- status(P, S), member(S, [single, maried]).", "is married."),
        ("f(P) is 1 :- status(P, S), S \\== maried.", "is married."),
        ("status(P, singel) :- partner(P, none).", "is single."),
        ("band(P) is if(disabled(P), lwo, high).", "is low."),
        ("band(_) is low. p(P) :- band(P, hihg).", "is high."),
        ("f(singel) is 1. f(married) is 2. g(P) is f(status(P)).", "is single."),
    ];
    for (rules, nearest) in cases {
        let program = rulebook(&format!("{rules} {band}"));
        assert_warns_once(&program, &[":add z :- true, true"], &["program.pl:2", nearest]);
    }
}

#[test]
fn an_argument_that_spells_out_an_amount_is_warned_of() {
    let cases = [
        ("p(P) :- disabled(partner(P)).", "partner(P, Value), disabled(Value)"),
        ("p(P) :- status(P) = single.", "status(P, single)"),
        ("p(P) :- X = wage(P), X > 1.", "wage(P, X)"),
        ("p(P, T) :- tax(partner(P), T). tax(_) is 1.", "partner(P, Value), tax(Value, T)"),
        ("p(Value) :- q(wage(Value) + 1). q(X) :- X > 0.", "Value2 is wage(Value)+1, q(Value2)"),
        ("p :- q(rate). q(X) :- X > 0. rate is 1.", "rate(Value), q(Value)"),
    ];
    for (rules, remedy) in cases {
        assert_warns_once(
            &rulebook(rules),
            &["true"],
            &["program.pl:2", "never evaluated", remedy],
        );
    }
}

#[test]
fn a_query_that_spells_out_an_input_is_warned_of_too() {
    let query = "disabled(partner(bo))";
    assert_warns_once(&rulebook(""), &[query, query], &["partner(bo, Value), disabled(Value)"]);
}

#[test]
fn a_stray_variable_outside_the_goal_of_an_aggregate_is_still_a_singleton() {
    let program = rulebook("f(H) is sum(wage(Q), home(P, H)).");
    assert_warns_once(&program, &["true"], &["singleton variable Q"]);
}

#[test]
fn an_amount_is_no_conflict_of_its_own() {
    let program =
        rulebook("f(1) is 2. f(_) is 3. g(P) is 1 :- disabled(P). :- input(wages/2, number).");
    assert_is_quiet(&program, &[":add f(1) is 4", ":add h(3) is 1. h(3) is 4"]);
    let check = program.replies(&[":check"]).remove(0);
    assert_eq!(check["consistent"], true, "{check}");
    assert!(strings(&check["unused"]).is_empty() && strings(&check["undefined"]).is_empty());
}

#[test]
fn an_error_in_an_amount_hides_no_conflict() {
    let rules = "rate(P) is 1 :- wage(P) < 100. q(P) :- rate(P) > 0. ~q(P) :- wage(P) > 0. r. ~r.";
    let check = rulebook(rules).replies(&[":check"]).remove(0);
    assert_eq!(strings(&check["conflicts"]), ["q(cy)", "r"]);
    assert_has(check["undecided"]["q/1"].as_str().unwrap(), &["applies to rate(ann)"]);
}

#[test]
fn a_range_is_no_conflict() {
    let rules = "p(bo, T) :- T is wage(bo) + 1. ~p(bo, T) :- \\+ number(T).";
    let check = rulebook(rules).replies(&[":check"]).remove(0);
    assert!(strings(&check["conflicts"]).is_empty(), "{check}");
}

#[test]
fn a_conflict_may_rest_on_a_default() {
    for rules in ["~u(zed).", "~u(P) :- ~vet(P).", "~u(P) :- known(P). known(zed)."] {
        let program = format!(":- input(vet/1, yes_no, [default(no)]). u(P) :- ~vet(P). {rules}");
        assert_eq!(reply(&program, ":check")["consistent"], false, "{rules}");
    }
}

#[test]
fn the_model_of_a_rulebook_agrees_with_its_queries() {
    let program = Program::new(
        ":- semantics(rulebook). :- input(pay/2, number(0, 9)). :- input(vet/1, yes_no, [default(no)]).
         :- input(kids/2, integer, [default(0)]). pay(ann, 5). vet(ann). kids(bo, 2).
         tax(P) is pay(P) * 2. civil(P) :- ~vet(P). more(P, T) :- T is pay(P) + 1.",
    );
    let model = program.replies(&[":model"]).remove(0);
    assert_has(&model.to_string(), &["tax(ann,10)", "kids(ann,0)", "civil(bo)"]);
    let listed = ["true", "false", "unknown"]
        .into_iter()
        .flat_map(|value| strings(&model[value]).into_iter().map(move |atom| (atom, value)));
    let listed: Vec<_> = listed.collect();
    program.check(&Vec::from_iter(listed.iter().map(|(atom, value)| (atom.as_str(), *value))));
}

const WHOLE_PROGRAM_COMMANDS: [&str; 8] = [
    ":translate",
    ":normal",
    ":completion",
    ":stages",
    ":step []",
    ":models",
    ":fixpoints",
    ":equivalent program.pl",
];

#[test]
fn grounding_and_rewriting_refuse_what_they_do_not_cover() {
    let table = ":- load_columns('people.csv').";
    let cases = [
        ("tax(X) is X * 2.".to_owned(), "tax(X) is X*2.  % program.pl:1"),
        (":- input(a/2, number).".to_owned(), "the input a/2"),
        (":- input(a/1, yes_no, [default(no)]).".to_owned(), "the input a/1"),
        (format!("{table} p(P) :- wage(P) > 1."), "p(P) :- wage(P) > 1."),
        (format!("{table} :- input(disabled/1, yes_no)."), "the keys of person/1"),
    ];
    for (text, culprit) in cases {
        for reply in Program::new(text).file("people.csv", PEOPLE).replies(&WHOLE_PROGRAM_COMMANDS)
        {
            assert_has(reply["error"]["message"].as_str().unwrap(), &["does not cover", culprit]);
        }
    }
    for reply in rulebook("f is 1.").replies(&[":truth f > 1", ":normal f(1)", ":translate f > 1"])
    {
        assert_has(reply["error"]["message"].as_str().unwrap(), &["does not cover amounts"]);
    }
}

#[test]
fn plain_yes_no_inputs_are_open_predicates_to_those_commands() {
    let replies = |declaration| {
        let program = Program::new(format!("{declaration} wet :- rain. ~wet :- ~rain."));
        program.replies(&[":stages", ":models", ":fixpoints"])
    };
    assert_eq!(replies(":- input(rain/0, yes_no)."), replies(":- world(open, rain/0)."));
    let normal = reply(":- input(rain/0, yes_no). wet :- rain, 0.1 + 0.2 =:= 0.3.", ":normal");
    Program::new(format!("{} rain.", normal["program"].as_str().unwrap()))
        .check(&[("wet", "true")]);
}

#[test]
fn a_program_with_columns_is_rewritten_as_it_was_written() {
    let text =
        ":- load_columns('people.csv'). p(P) :- once(disabled(P)). q(L) :- maplist(disabled, L).";
    let program = Program::new(text).file("people.csv", PEOPLE);
    for reply in program.replies(&[":translate", ":normal", ":completion"]) {
        assert!(!reply["program"].as_str().unwrap().contains("blank"), "{reply}");
    }
}

#[test]
fn clause_finds_the_clauses_of_an_amount_as_they_were_written() {
    rulebook("f(1) is 2. f(X) is X + 1 :- X > 0.").check(&[
        ("clause(f(1) is E, C)", "E = 2, C = true ; E = 1+1, C = 1>0"),
        ("clause(f(3) is _, true)", "false"),
        ("clause(g is _, _)", "error: permission_error(access,private_procedure,(is)/2)"),
    ]);
}

#[test]
fn a_saved_clause_stays_silenced() {
    let program =
        rulebook("p(P) :- \\+ wage(P, 1).\n:- style_check(-blanks). p(P) :- \\+ disabled(P).");
    program.run(&[":save saved.pl"]);
    let saved = std::fs::read_to_string(program.folder().join("saved.pl")).unwrap();
    assert_warns_once(&Program::new(saved).file("people.csv", PEOPLE), &["true"], &["wage/2"]);
}
