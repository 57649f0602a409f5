//! `begin_tests`, `run_tests`, and the same tests under `:test`.

use crate::support::{Program, strings};

fn unit(tests: &str) -> Program {
    let text = format!(
        ":- dynamic ran/1.\nmark(X) :- assertz(ran(X)).\n:- begin_tests(u).\n{tests}\n:- end_tests(u).\n"
    );
    Program::new(text).flags(&["--semantics", "prolog"])
}

/// Each test's result, its reason, and what was expected and found.
fn results(program: &Program) -> Vec<String> {
    let reply = program.replies(&[":test"]).remove(0);
    let line = |test: &serde_json::Value| {
        let fields = ["name", "case", "result", "reason", "expected", "found"];
        fields.iter().filter_map(|key| test[key].as_str()).collect::<Vec<_>>().join(" | ")
    };
    reply["unit_tests"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn each_option_passes_what_it_should() {
    let program = unit(
        "own(2).
         test(fact).
         test(check, [true(X > 1), true(X < 3)]) :- own(X).
         test(variant, T =@= f(A, A)) :- T = f(B, B).
         test(all, all(X =:= [1.0, 2.0])) :- between(1, 2, X).
         test(set, set(X == [b, a])) :- member(X, [a, b, a]).
         test(fails, fail) :- own(3).
         test(throws, throws(oops(_))) :- throw(oops(1)).
         test(error, error(type_error(evaluable, _))) :- _ is foo + 1.
         test(choice, nondet) :- member(_, [1, 2]).
         test(shared, [setup(X = 1), cleanup(mark(X))]) :- X == 1.
         test(\"in words\", [forall(member(A-B, [1-1, 2-4])), true(C =:= B)]) :- C is A * A.
         test(same) :- true.
         test(same) :- true.",
    );
    let results = results(&program);
    assert_eq!(results.len(), 14);
    assert!(results.iter().all(|it| it.ends_with("| passed")), "{results:#?}");
    program.check(&[
        ("run_tests, ran(X)", "X = 1"),
        ("own(_)", "error: existence_error(procedure,own/1)"),
    ]);
}

#[test]
fn a_failure_says_what_was_expected_and_found() {
    let program = unit(
        "test(a) :- fail.
         test(b, X == [1, 2]) :- X = [1, _].
         test(c, all(X == [a])) :- member(X, [a, b]).
         test(d, fail) :- true.
         test(e, throws(x)) :- true.
         test(f, error(type_error(_, _))) :- atom_length(_, _).
         test(g) :- assertion(1 > 2).
         test(h, forall(member(X, [1, 2]))) :- X < 2.
         test(i, true(X < 1)) :- X = 5.
         test(j, setup(fail)) :- true.
         test(k, X == a) :- X = f(X).
         test(l, blocked(later)) :- mark(l).
         test(m, condition(fail)) :- mark(m).
         test(n, fixme(known)) :- fail.
         test(o) :- member(_, [1, 2]).",
    );
    let results = results(&program);
    let expected = [
        "u:a | failed | its body was not proved",
        "u:b | failed | wrong answer, compared by == | [1, 2] | [1, _A]",
        "u:c | failed | wrong answer, compared by == | [a] | [a, b]",
        "u:d | failed | its body was proved, and should fail",
        "u:e | failed | it raised no error | x",
        "u:f | failed | it raised another error | error(type_error(_A, _B), _C) | error(instantiation_error,",
        "u:g | failed | its body raised an error: ",
        "u:h | X = 1 | passed",
        "u:h | X = 2 | failed",
        "u:i | failed | 5 < 1 does not hold",
        "u:j | failed | its setup was not proved",
        "u:k | failed | wrong answer, compared by == | a | 'a cyclic term'",
        "u:l | blocked | later",
        "u:m | skipped",
        "u:n | fixme | known",
        "u:o | passed | it left a choice point",
    ];
    assert_eq!(results.len(), expected.len(), "{results:#?}");
    for (found, expected) in results.iter().zip(expected) {
        assert!(found.starts_with(expected), "{found}\nexpected {expected}");
    }
    let run = program.run_with(&["-g", "run_tests"], "");
    assert_eq!(run.status, 1);
    assert!(run.stderr.contains("expected: [1, 2]"), "{}", run.stderr);
    assert!(run.stderr.contains("16 unit tests: 2 passed, 11 failed, 2 not run, 1 marked fixme"));
    assert_eq!(program.run_with(&["--test"], "").status, 1);
    program.check(&[("run_tests([u:[l, m, n], u:o]), \\+ ran(_)", "true")]);
}

#[test]
fn a_limit_fails_one_test_and_cleanups_still_run() {
    let program = Program::new(
        ":- begin_tests(u, [setup(S = open), cleanup(writeln(S))]).
         loop(N) :- M is N + 1, loop(M).
         test(endless) :- loop(0).
         test(error, cleanup(writeln(own))) :- throw(x).
         test(after).
         :- end_tests(u).",
    )
    .flags(&["--step-limit", "10000"]);
    let reply = program.replies(&[":test"]).remove(0);
    assert_eq!(strings(&reply["failed"]), ["u:endless", "u:error"]);
    assert_eq!(strings(&reply["passed"]), ["u:after"]);
    assert_eq!(reply["output"], "own\nopen\n");
}

#[test]
fn a_unit_sees_the_module_around_it() {
    let program = Program::new(":- use_module(stack).\n:- load_test_files([]).")
        .file("stack.pl", ":- module(stack, []).\n:- op(200, xfy, on).\npush(X, S, X on S).")
        .file("stack.plt", ":- begin_tests(stack).\ntest(push, S == a on b) :- push(a, b, S).\n:- end_tests(stack).");
    let run = program.run(&[":test stack:push"]);
    assert_eq!((&*run.stdout, &*run.stderr), ("1 unit test: 1 passed, 0 failed.\n", ""));
}

#[test]
fn tests_speak_three_valued_logic_and_run_beside_examples() {
    let program = Program::new(
        "flies(X) :- bird(X), ¬caged(X, _).\nbird(tux). ~flies(rock). caged(polly, 1). bird(polly).
         :- example(own, [bird(ann)], flies(ann)).
         :- begin_tests(birds).
         test(values) :- flies(tux), ~flies(rock), ?flies(bat), ¬caged(tux, _).
         test(waits, fail) :- ¬flies(X), X = tux.
         :- end_tests(birds).",
    );
    let reply = program.replies(&[":test"]).remove(0);
    assert_eq!(strings(&reply["passed"]), ["own", "birds:values", "birds:waits"]);
}

#[test]
fn mistakes_are_errors_and_pass_nothing() {
    let program = unit("test(a, sideways) :- true.\ntest(b, [fail, true(x)]).");
    let run = program.run(&["run_tests"]);
    assert!(run.stdout.contains("false") && run.stderr.contains("sideways"), "{run:?}");
    program.check(&[
        ("run_tests(v)", "error: existence_error(test_unit,v)"),
        ("run_tests(u:c)", "error: existence_error(test,u:c)"),
    ]);
    let run = Program::new(":- begin_tests(a).\n:- end_tests(b).\np.").run(&["p"]);
    assert_eq!((&*run.stdout, run.status), ("true.\n", 2));
}

#[test]
fn a_program_keeps_its_own_names() {
    Program::new(
        "begin_tests(X) :- assertz(begun(X)).\n:- begin_tests(a).\ntest(1).\nrun_tests :- test(1).",
    )
    .check(&[("begun(A), test(B), run_tests", "A = a, B = 1")]);
}
