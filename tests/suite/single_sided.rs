//! Rules written with `=>`.

use crate::support::{Program, check, reply};

const SHAPES: &str = "
    sign(N, S), N < 0 => S = minus.
    sign(0, S) => S = zero.
    sign(N, S), integer(N) => S = plus.
    shape([], S) => S = empty.
    shape([X, X], S) => S = twins(X).
    shape([f(g(X), 1.5, \"s\")|_], S) => S = deep(X).
    shape([_|T], S) => member(S, [first|T]).
    shape(_, S) => S = other.
    unwrap(T, X), T = box(Y) => X = Y.
    unwrap(_, X) => X = none.
";

const MATCHES: &[(&str, &str)] = &[
    ("maplist(sign, [-4, 0, 4], L)", "L = [minus,zero,plus]"),
    ("catch(sign(0.5, x), error(E, _), true)", "E = existence_error(matching_rule,sign(0.5,x))"),
    ("shape(_L, S), var(_L)", "S = other"),
    ("shape([k, k], S)", "S = twins(k)"),
    ("shape([_X, k], S), var(_X)", "S = first ; S = k"),
    ("shape([f(g(a), 1.5, \"s\")], S)", "S = deep(a)"),
    ("shape([f(_, 1.5, \"s\")], S)", "S = first"),
    ("unwrap(box(1), X), unwrap(_, Y)", "X = 1, Y = none"),
    ("findall(_S, (freeze(_L, throw(bound)), shape(_L, _S)), [S])", "S = other"),
];

#[test]
fn a_head_binds_nothing_and_the_first_match_commits() {
    for preset in ["prolog", "cleary", "fitting"] {
        Program::new(SHAPES).flags(&["--semantics", preset]).check(MATCHES);
    }
    check(SHAPES, &[("sign(-4, plus)", "unknown"), ("call_det(sign(0, _), D)", "D = true")]);
}

#[test]
fn rules_are_asserted_read_and_retracted() {
    Program::new("").flags(&["--semantics", "prolog"]).check(&[
        ("assertz((p(a) => true)), p(a)", "true"),
        ("catch(p(b), error(E, _), true)", "E = existence_error(matching_rule,p(b))"),
        ("assertz((p(_X), atom(_X) => fail)), p(b)", "false"),
        ("asserta((p(b) => true)), p(b)", "true"),
        ("clause(p(c), B)", "B = atom(c),!,fail"),
        ("rule(p(b), (p(X) => true))", "X = b"),
        ("catch(assertz(p(z)), error(E, _), true)", "E = permission_error(assert,procedure,p/1)"),
        ("retract((p(X) => true))", "X = b ; X = a"),
        ("retract((p(c), G => B))", "G = atom(c), B = fail"),
        ("assertz(p(z)), p(X)", "X = z"),
        ("retract((p(_) => _))", "false"),
    ]);
}

#[test]
fn mixing_rules_and_clauses_is_an_error_that_keeps_the_first_kind() {
    let run = Program::new("p(1) => true.\np(2).\n~p(3).\n").run(&["p(1)"]);
    assert!(run.stderr.contains("p/1 cannot have both => rules and ordinary clauses"), "{run:?}");
    assert_eq!((run.stderr.matches("error").count(), run.stdout.trim()), (1, "true."));
}

#[test]
fn saved_rules_load_to_the_same_answers() {
    let program = Program::new(SHAPES);
    program.run(&[":save saved.pl"]);
    let saved = std::fs::read_to_string(program.folder().join("saved.pl")).unwrap();
    assert!(saved.contains("sign(N, S), N < 0 =>\n    S = minus.\n"), "{saved}");
    check(&saved, MATCHES);
}

#[test]
fn a_rule_can_be_removed_at_the_prompt() {
    let lines = [":add p(a) => true", ":add p(_) => fail", ":remove p(a) => true", ":list"];
    let listed = Program::new("").run(&lines).stdout;
    assert!(listed.ends_with("p(_) =>\n    fail.\n") && !listed.contains("p(a)"), "{listed}");
}

#[test]
fn why_cites_the_rule_that_matched() {
    let proof = &reply(SHAPES, ":why shape(L, S)")["proof"];
    assert_eq!([&proof["goal"], &proof["source"]], ["shape(L,other)", "program.pl:9"]);
    let proof = &reply(SHAPES, ":why sign(-4, S)")["proof"];
    let steps = proof["children"].as_array().unwrap().iter().map(|it| it["goal"].as_str().unwrap());
    assert_eq!(Vec::from_iter(steps), ["-4<0", "minus=minus"]);
}

#[test]
fn a_program_keeps_its_own_facts_of_the_arrow() {
    let facts = "rain => wet.\nrain => cold.\n";
    let effects = [("(rain => X)", "X = wet ; X = cold")];
    for own in [
        ":- op(700, xfx, =>).",
        ":- dynamic((=>)/2).",
        "leads(A, L) :- findall(B, (A => B), L).",
        "(snow => X) :- X = ice.",
        "1 => 2.",
    ] {
        // `rain.` would be an error beside rules for rain/0.
        let program = Program::new(format!("{own}\n{facts}rain.\n"));
        program.check(&effects);
        assert_eq!(program.run(&["rain", ":save saved.pl"]).stderr, "", "{own}");
        let saved = std::fs::read_to_string(program.folder().join("saved.pl")).unwrap();
        check(&saved, &[effects[0], ("rain", "true")]);
    }
    check(facts, &effects);
}
