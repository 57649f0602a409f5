//! Constraints over the integers. `properties/integers` checks them against brute force.

use crate::support::{Program, check, reply};

const IMPORT: &str = ":- use_module(library(clpfd)).\n";

fn with_clpfd(program: &str) -> Program {
    Program::new(format!("{IMPORT}{program}"))
}

#[test]
fn arithmetic_runs_in_every_direction_with_no_labeling() {
    with_clpfd(
        "
        factorial(0, 1).
        factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).
        half(X, Y, Z) :- Z #= X // Y.
    ",
    )
    .check(&[
        ("factorial(21, F)", "F = 51090942171709440000"),
        ("factorial(N, 51090942171709440000)", "N = 21"),
        ("X #= Y, X == Y, Y = 2", "X = 2, Y = 2"),
        ("X * X #= 10 ^ 40, X #< 0", "X = -100000000000000000000"),
        ("7 ^ N #= 2401, 10 // D #= 3", "N = 4, D = 3"),
        ("X in 0..20, X mod 7 #= 3, X #> 10", "X = 17"),
        ("2 * _X #= 2 * _Y + 1", "false"),
        ("X #< Y, X = Y", "false"),
        ("half(7, 2, Z), \\+ half(7, 0, _), half(1 + 6, 2, Z)", "Z = 3"),
        ("[_A, _B] ins 1..2, C in 1..3, all_distinct([_A, _B, C])", "C = 3"),
    ]);
}

#[test]
fn an_answer_shows_the_constraints_that_are_left() {
    check(
        "",
        &[
            ("X #> 3, X #\\= 5", "X in 4\\/6..sup"),
            ("[X, Y] ins 1..3, X #< Y", "X in 1..2, Y in 2..3, X#<Y"),
            ("X in 1..3, Y in 5..6, X #< Y", "X in 1..3, Y in 5..6"),
            ("X * Y #= Z + 1", "X*Y#=_A, _A#=Z+1"),
            ("_X in 2..6, copy_term(_X, Y, Goals)", "Goals = [clpfd:(Y in 2..6)]"),
        ],
    );
}

#[test]
fn bad_arguments_are_errors() {
    with_clpfd("add(X, Y) :- Y #= X + 1.").check(&[
        ("add(1.5, _)", "error: domain_error(clpfd_expression,1.5)"),
        ("add(1, a)", "error: domain_error(clpfd_expression,a)"),
        ("_ #= 4 / 2", "error: domain_error(clpfd_expression,4/2)"),
        ("_ #= ?(1 + 1)", "error: type_error(integer,1+1)"),
        ("X #> 0, X = a", "error: type_error(integer,a)"),
        ("X #< Y, X-Y = 1-a", "error: type_error(integer,a)"),
        ("_ in a..3", "error: domain_error(clpfd_domain,a..3)"),
        ("_ #<==> 2", "error: domain_error(clpfd_reifiable_expression,2)"),
        ("X #> 0, label([X])", "error: instantiation_error"),
        ("labeling([up, down], [])", "error: domain_error(consistent_labeling_options,[up,down])"),
        (
            "_E = 1 + _E, catch(_ #= _E, error(domain_error(Kind, _), _), true)",
            "Kind = clpfd_expression",
        ),
    ]);
}

#[test]
fn propagation_ends_on_unbounded_domains() {
    let ends =
        ["_X #> _Y, _Y #> _X, _X #> 0", "_X #> 1, _X #> _X * _X", "_X #> 2 ^ _X", "_X #> abs(_X)"];
    with_clpfd("").flags(&["--semantics", "prolog"]).check(&ends.map(|query| (query, "true")));
}

#[test]
fn long_propagation_meets_the_step_limit() {
    let slow = "[X, Y] ins 0..1000000000000, X #< Y, Y #< X";
    with_clpfd("")
        .flags(&["--step-limit", "100000"])
        .check(&[(slow, "undecided"), ("X #= 1 + 1", "X = 2")]);
}

#[test]
fn a_deep_expression_and_a_long_list_are_no_trouble() {
    with_clpfd(
        "
        ones(Count, Xs) :- length(Xs, Count), Xs ins 0..1, sum(Xs, #=, Count).
        any(Count, X) :- numlist(1, Count, Ns), foldl(or(X), Ns, 0, Either), Either.
        or(X, N, Others, Others #\\/ X #= N).
    ",
    )
    .check(&[("ones(50000, [First|_])", "First = 1"), ("any(5000, X), X = 4999", "X = 4999")]);
}

const CLAIMS: &str = "
    :- world(closed, [low/1, crowded/0, circular/0, odd/0]).
    low(1). low(2). seen(1). seen(2). seen(3).
    crowded :- Xs = [_, _, _], Xs ins 1..2, all_different(Xs).
    circular :- X #> Y, Y #> X.
    odd :- X #> 10, X mod 2 #= 1.
    big(X) :- X #> 2.
    :- table small/1, large/1.
    small(X) :- X in 1..2.
    large(X) :- X #> 2.
";

#[test]
fn a_negated_constraint_is_posted_at_once() {
    with_clpfd(CLAIMS).check(&[
        ("~(X #> 3)", "X in inf..3"),
        ("¬(X in 1..5), X in 0..5", "X = 0"),
        ("+(X #> 3)", "X in 4..sup"),
        ("~(1 // 0 #= 1)", "true"),
        ("X in 1..4, ¬low(X)", "X = 3 ; X = 4"),
    ]);
}

#[test]
fn constraints_that_no_answer_shows_must_have_a_solution() {
    with_clpfd(CLAIMS).check(&[
        ("crowded", "false"),
        ("¬crowded", "true"),
        ("\\+ crowded", "true"),
        ("findall(x, crowded, Found)", "Found = []"),
        ("odd", "true"),
        ("circular", "undecided"),
        ("~circular", "undecided"),
        ("findall(_X, _X in 1..2, [_A]), copy_term(_A, _B), copy_term(_A, _C), dif(_A, _B), dif(_B, _C), dif(_A, _C)", "false"),
    ]);
    with_clpfd(CLAIMS).flags(&["--semantics", "prolog"]).check(&[("crowded", "true")]);
}

#[test]
fn a_quantifier_ranges_over_a_domain() {
    with_clpfd(CLAIMS).check(&[
        ("all(X, X in 1..3 ==> seen(X))", "true"),
        ("all(X, X in 1..4 ==> seen(X))", "unknown"),
        ("all(X, X in 1..3 ==> low(X))", "false"),
        ("all([X, Y], (X in 1..2, Y #= X + 1) ==> seen(Y))", "true"),
        ("all(X, X #> 3 ==> X #> 2)", "true"),
        ("all(X, X #> 3 ==> X #> 4)", "false"),
        ("all(X, X #> 3 ==> big(X))", "undecided"),
    ]);
}

#[test]
fn a_table_holds_values_and_no_constraints() {
    with_clpfd(CLAIMS).check(&[
        ("X #> 1, small(X)", "X = 2"),
        ("small(X)", "X = 1 ; X = 2"),
        ("large(X)", "undecided"),
        ("large(3)", "true"),
    ]);
}

#[test]
fn a_proof_shows_values_that_meet_its_constraints() {
    let text = with_clpfd(CLAIMS).run(&[":why odd"]).stdout;
    assert!(text.contains("11 #> 10") && text.contains("11 mod 2 #= 1"), "{text}");
}

#[test]
fn a_file_has_the_operators_only_if_it_imports_them() {
    let run = Program::new("p(X) :- X #> 1.").run(&["true"]);
    assert!(run.stderr.contains("use_module(library(clpfd))"), "{run:?}");
    check(
        "p(in(a, b)). q(- in).",
        &[
            ("X #= 1 + 1", "X = 2"),
            ("p(X), q(Y)", "X = in(a,b), Y = -in"),
            ("current_op(_, _, in)", "false"),
        ],
    );
    assert_eq!(reply("", "X #= 1, writeq(in(a, b))")["output"], "in(a,b)");
}

#[test]
fn a_programs_own_operators_and_definitions_win() {
    let own = ":- op(200, xfy, in).\nann in york.\nlabel(mine).\nsum(a, b, c).\n";
    for program in [own.to_owned(), format!("{own}{IMPORT}")] {
        check(
            &program,
            &[
                ("ann in X, label(Y), sum(_, _, Z)", "X = york, Y = mine, Z = c"),
                ("current_op(P, _, in)", "P = 200"),
                ("[X] ins 1..2, indomain(X)", "X = 1 ; X = 2"),
            ],
        );
    }
}

#[test]
fn a_module_keeps_the_operators_to_itself_unless_it_passes_them_on() {
    let inner = |directive| {
        format!(":- module(inner, [low/1]).\n:- {directive}(library(clpfd)).\nlow(X) :- X in 1..2.")
    };
    Program::new(":- use_module(inner).\n:- use_module(library(clpfd), [transpose/2]).")
        .file("inner.pl", inner("use_module"))
        .check(&[("low(X)", "X in 1..2"), ("current_op(_, _, in)", "false")]);
    Program::new(":- use_module(inner).\ntwo(X) :- low(X), X #> 1, label([X]).")
        .file("inner.pl", inner("reexport"))
        .check(&[("two(X)", "X = 2")]);
}
