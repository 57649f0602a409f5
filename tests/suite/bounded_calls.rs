//! Bounds on the depth, the inferences and the time of one goal.

use crate::support::{Program, check};

const PROGRAM: &str = "
    three :- two. two :- one. one.
    sum(X) :- X is 1 + 1.
    nat(0). nat(s(N)) :- nat(N).
    grow(X) :- grow(s(X)).
    edge(a, b). edge(b, c). edge(c, d). edge(b, a). edge(a, c).
    reach(X, X).
    reach(X, Y) :- edge(X, Z), reach(Z, Y).
    :- table tabled/2, count/1.
    tabled(X, X).
    tabled(X, Y) :- edge(X, Z), tabled(Z, Y).
    count(0).
    count(N) :- count(M), M < 500, N is M + 1.
";

fn check_presets(cases: &[(&str, &str)]) {
    for preset in ["prolog", "cleary"] {
        Program::new(PROGRAM).flags(&["--semantics", preset]).check(cases);
    }
}

#[test]
fn depth_is_that_of_prologs_own_search() {
    check_presets(&[
        ("call_with_depth_limit(true, 10, D)", "D = 1"),
        ("call_with_depth_limit(three, 3, D)", "D = 3"),
        ("call_with_depth_limit(three, 2, D)", "D = depth_limit_exceeded"),
        ("call_with_depth_limit((three, three), 9, D)", "D = 4"),
        ("sum(_), call_with_depth_limit(sum(_), 9, D)", "D = 2"),
        ("call_with_depth_limit(sum(_), 1, D)", "D = depth_limit_exceeded"),
        ("call_with_depth_limit(fail, 9, _)", "false"),
        ("call_with_depth_limit((grow(0) ; true), 30, D)", "D = 31"),
        (
            "findall(_D, call_with_depth_limit(nat(_), 3, _D), L)",
            "L = [1,2,3,depth_limit_exceeded]",
        ),
        ("between(1, 9, N), call_with_depth_limit(reach(a, d), N, _D), integer(_D), !", "N = 3"),
        (
            "findall(_Y, (call_with_depth_limit(reach(a, _Y), 3, _D), integer(_D)), L)",
            "L = [a,b,c,a,c,d]",
        ),
        ("call_with_depth_limit(call_with_depth_limit(three, 5, D), 2, _)", "D = 3"),
        ("call_with_depth_limit(one, 1, _), three", "true"),
        ("catch(call_with_depth_limit(throw(up), 1, _), up, three)", "true"),
    ]);
}

#[test]
fn a_table_that_a_bound_cut_short_is_not_kept() {
    check_presets(&[
        (
            "findall(_Y, call_with_depth_limit(tabled(a, _Y), 2, _), _L), \\+ (member(_M, _L), _M == d)",
            "true",
        ),
        ("setof(_Y, tabled(a, _Y), L)", "L = [a,b,c,d]"),
        ("call_with_inference_limit(count(_), 200, R)", "R = inference_limit_exceeded"),
        ("aggregate_all(count, count(_), N)", "N = 501"),
    ]);
}

#[test]
fn inferences_are_counted_for_each_solution() {
    check_presets(&[
        ("call_with_inference_limit(three, 3, R)", "R = !"),
        ("call_with_inference_limit(three, 2, R)", "R = inference_limit_exceeded"),
        ("call_with_inference_limit(fail, 9, _)", "false"),
        (
            "aggregate_all(count, limit(50, call_with_inference_limit(nat(_), 4, true)), N)",
            "N = 50",
        ),
        ("call_with_inference_limit(one, 5, _), numlist(1, 99, _)", "true"),
        (
            "call_with_inference_limit(call_with_inference_limit(grow(0), 99, In), 9999, Out)",
            "In = inference_limit_exceeded, Out = !",
        ),
        (
            "call_with_inference_limit(call_with_inference_limit(grow(0), 9999, _), 99, Out)",
            "Out = inference_limit_exceeded",
        ),
        (
            "call_with_inference_limit(call_cleanup(grow(0), nb_setval(v, done)), 99, _), nb_getval(v, V)",
            "V = done",
        ),
    ]);
}

#[test]
fn a_time_limit_throws_once() {
    check_presets(&[
        ("call_with_time_limit(1000, nat(X))", "X = 0"),
        ("catch(call_with_time_limit(0.01, (repeat, fail)), B, true)", "B = time_limit_exceeded"),
        ("catch(call_with_time_limit(0.01, sleep(1000)), B, true)", "B = time_limit_exceeded"),
        ("catch(call_with_time_limit(0, true), B, true)", "B = time_limit_exceeded"),
        ("call_with_time_limit(0.2, (catch(sleep(1000), _, true), sleep(0.03)))", "true"),
        (
            "catch(call_with_time_limit(0.01, call_with_time_limit(1000, sleep(1000))), B, true)",
            "B = time_limit_exceeded",
        ),
    ]);
}

#[test]
fn the_limits_of_the_whole_query_are_not_caught() {
    Program::new(PROGRAM).flags(&["--step-limit", "5000"]).check(&[
        ("call_with_inference_limit(grow(0), 1000000, _)", "undecided"),
        ("call_with_depth_limit(grow(0), 1000000, _)", "undecided"),
        ("catch(call_with_time_limit(1000, grow(0)), _, true)", "undecided"),
    ]);
    let spin = "catch(call_with_time_limit(1000, (repeat, fail)), _, true)";
    Program::new("").flags(&["--time-limit", "0.05"]).check(&[(spin, "undecided")]);
    check(PROGRAM, &[("call_with_depth_limit(grow(0), 200000, D)", "D = depth_limit_exceeded")]);
}
