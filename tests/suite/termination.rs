//! Tables, declared or not.

use crate::support::{Program, check};

#[test]
fn recursion_of_any_shape_ends() {
    let program = "road(a, b). road(b, c). road(c, a).
        left(X, Y) :- left(X, Z), road(Z, Y). left(X, Y) :- road(X, Y).
        right(X, Y) :- road(X, Y). right(X, Y) :- road(X, Z), right(Z, Y).
        double(X, Y) :- road(X, Y). double(X, Y) :- double(X, Z), double(Z, Y).";
    check(
        program,
        &[
            ("left(a, Y)", "Y = b ; Y = c ; Y = a"),
            ("right(a, Y)", "Y = b ; Y = c ; Y = a"),
            ("aggregate_all(count, double(_, _), N)", "N = 9"),
            ("right(a, d)", "unknown"),
        ],
    );
}

#[test]
fn wrappers_that_do_not_deepen_end_too() {
    let program = "citizen(ann).
        holds(r1, may(P, vote)) :- citizen(P), ¬holds(_, barred(P, from(vote))).
        holds(r2, barred(P, from(Act))) :- holds(_, may(P, Act)), holds(_, jailed(P)).
        holds(r3, jailed(P)) :- holds(r3, jailed(P)).";
    check(program, &[("holds(r1, may(ann, vote))", "true")]);
}

#[test]
fn generators_still_stream() {
    let program = "nat(z). nat(s(N)) :- nat(N). from(N, N). from(N, M) :- K is N + 1, from(K, M).";
    check(
        program,
        &[("findall(_N, limit(2, nat(_N)), L)", "L = [z,s(z)]"), ("from(1, N), N > 2, !", "N = 3")],
    );
}

#[test]
fn layers_of_rules_take_polynomial_time() {
    let layer = |n: u32| {
        format!(
            "p{n}(X) :- p{0}(X), p{0}(X). p{n}(X) :- p{0}(X). q{n} :- q{0}, q{0} ; q{0}.\n",
            n - 1
        )
    };
    let program = Program::new((1..60).map(layer).collect::<String>() + "p0(a). q0.")
        .flags(&["--step-limit", "5000000"]);
    program.check(&[("p59(a), fail", "false"), ("q59, fail", "false")]);
}

#[test]
fn a_chain_is_walked_in_linear_time() {
    let program =
        ":- dynamic(edge/2). reach(X, Y) :- edge(X, Y). reach(X, Y) :- edge(X, Z), reach(Z, Y).";
    Program::new(program).flags(&["--step-limit", "200000"]).check(&[
        ("forall(between(1, 5000, _X), (_Y is _X + 1, assertz(edge(_X, _Y))))", "true"),
        ("aggregate_all(count, reach(1, _), N)", "N = 5000"),
        ("reach(1, 5001)", "true"),
    ]);
}

#[test]
fn undefined_answers_are_marked_and_unfounded_ones_dropped() {
    let program = ":- semantics(prolog). :- table win/1, p/0, q/0, r/0.
        move(a, b). move(b, a). move(c, d). win(X) :- move(X, Y), tnot(win(Y)).
        p :- p. p :- tnot(q). q :- tnot(r). r :- tnot(q), r.";
    check(
        program,
        &[
            ("win(X)", "X = a (undefined) ; X = b (undefined) ; X = c"),
            ("p", "false"),
            ("q", "true"),
            ("undefined", "undefined"),
            ("undefined ; true", "true"),
        ],
    );
}

#[test]
fn tables_follow_errors_and_changes() {
    let program = ":- table half/1. :- dynamic(n/1). n(4). n(x). half(H) :- n(N), H is N // 2.";
    check(
        program,
        &[
            ("half(H)", "error: type_error(evaluable,x/0)"),
            ("retract(n(x))", "true"),
            ("half(H)", "H = 2"),
            ("assertz((n(N) :- N = 8))", "true"),
            ("half(H)", "H = 2 ; H = 4"),
            ("abolish_all_tables, half(4)", "true"),
        ],
    );
}

#[test]
fn a_table_follows_the_constants_of_the_query() {
    check(
        "in(a). out(X) :- ¬in(X). out(X) :- out(X), out(X).",
        &[("out(X)", "unknown"), ("out(X), X = b", "X = b")],
    );
}

#[test]
fn a_soft_cut_keeps_the_solutions_of_a_table_that_is_still_filling() {
    let program = ":- table p/1.
        p(a).
        p(Y) :- ( ( X = z ; p(X) ), member(K, [1, 2]) *-> e(K, X, Y) ; Y = none ).
        e(1, a, b). e(2, a, c). e(2, b, d). e(1, z, y).";
    check(program, &[("setof(_X, p(_X), L)", "L = [a,b,c,d,y]")]);
}

#[test]
fn an_answer_is_true_only_if_each_of_its_instances_is() {
    let program = "u :- ¬u.
        p(X) :- u, X ≠ c.    p(X) :- X ≠ b.
        q(X) :- u, X ≠ c.    q(X) :- X ≠ c.
        r(_) :- u.           r(X) :- X ≠ f(a).
        s(G) :- call(G).";
    check(
        program,
        &[
            ("p(X)", "dif(X,c) (undefined) ; dif(X,b)"),
            ("q(X)", "dif(X,c)"),
            ("r(X)", "true (undefined) ; dif(X,f(a))"),
            ("s((u ; true))", "true"),
        ],
    );
}

#[test]
fn a_contradiction_that_is_not_ruled_out_is_said_to_be() {
    let mut session = tertium::Session::new();
    let program = "p(a). q(a). ~q(b). ~p(a) :- climb(0). climb(N) :- M is N + 1, climb(M).";
    session.consult_text(program).unwrap();
    for (query, is_unchecked) in [("p(a)", true), ("q(a)", false)] {
        let answer = session.query(query).unwrap().next().unwrap().unwrap();
        assert_eq!((answer.value(), answer.is_unchecked()), (tertium::Value::True, is_unchecked));
    }
}

#[test]
fn a_count_of_undefined_proofs_is_undefined() {
    crate::support::check(
        "p(1) :- ¬p(1).\np(2).",
        &[
            ("aggregate_all(count, p(_), N)", "N = 2 (undefined)"),
            ("aggregate_all(count, p(2), N)", "N = 1"),
            ("p(1), aggregate_all(count, p(3), N)", "N = 0 (undefined)"),
        ],
    );
}
