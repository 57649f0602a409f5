//! Tables that keep one answer for each key.

use crate::support::{Program, check, reply};

const ROADS: &str = "
    :- table distance(_, _, min).
    :- dynamic road/3.
    distance(X, Y, D) :- road(X, Y, D).
    distance(X, Y, D) :- distance(X, Z, A), road(Z, Y, B), D is A + B.
    road(a, b, 4). road(a, c, 1). road(c, b, 2). road(b, a, 3).
";

#[test]
fn each_mode_keeps_its_answer() {
    let program = "score(a, 3). score(a, 1). score(a, 3). score(a, 2). score(b, 5).
                   pair(A, B, A-B). never(_, _, _) :- fail.";
    for (mode, kept) in [
        ("min", "1"),
        ("max", "3"),
        ("first", "3"),
        ("-", "3"),
        ("last", "2"),
        ("sum", "9"),
        ("lattice(pair/3)", "3-1-3-2"),
        ("lattice(pair)", "3-1-3-2"),
        ("lattice(user:pair/3)", "3-1-3-2"),
        ("lattice(never(_, _, _))", "3"),
        ("lattice(plus/3)", "9"),
        ("po((<)/2)", "1"),
    ] {
        let program = format!(":- table p(index, {mode}).\np(K, V) :- score(K, V).\n{program}");
        check(&program, &[("p(K, V)", &format!("K = a, V = {kept} ; K = b, V = 5"))]);
    }
}

#[test]
fn several_arguments_facts_grammars_and_options() {
    check(
        ":- table span(_, min, max), top(max), (open(_, min), plain/1) as (dynamic, incremental).
         :- table run//0, longest(max, _, _).
         span(k, 2, 2). span(k, 1, 1). span(k, 3, 3).
         top(1). top(2).
         open(_, 2). open(a, 3). open(_, 1).
         run --> run, [a].
         run --> [].
         longest(0) --> [].
         longest(N) --> longest(M), ([a] ; [a, a]), { N is M + 1 }.",
        &[
            ("span(k, Low, High)", "Low = 1, High = 3"),
            ("top(X)", "X = 2"),
            ("findall(_V, open(_, _V), L), open(a, V)", "L = [1,3], V = 1"),
            ("assertz(plain(1)), assertz(open(b, 0)), open(b, V)", "V = 0"),
            ("phrase(run, [a, a]), phrase(longest(N), [a, a, a])", "N = 3"),
            ("catch(table(p(least)), error(E, _), true)", "E = domain_error(tabled_mode,least)"),
            ("untable(top/1), top(X)", "X = 1 ; X = 2"),
        ],
    );
}

#[test]
fn a_bound_value_is_compared_with_the_one_that_is_kept() {
    for (preset, other) in [("prolog", "false"), ("fitting", "false"), ("cleary", "unknown")] {
        Program::new(ROADS).flags(&["--semantics", preset]).check(&[
            ("distance(a, b, 3)", "true"),
            ("distance(a, b, 4)", other),
            ("¬distance(a, b, 4)", "true"),
            ("\\+ distance(a, b, 3)", "false"),
        ]);
    }
}

#[test]
fn tables_follow_the_clauses_and_the_predicate_that_combines() {
    check(
        ROADS,
        &[
            ("distance(a, b, D)", "D = 3"),
            ("assertz(road(a, b, 2)), distance(a, b, D)", "D = 2"),
            ("retract(road(a, b, 2)), retract(road(c, b, _)), distance(a, b, D)", "D = 4"),
            ("table(distance(_, _, first)), assertz(road(a, b, 0)), distance(a, b, D)", "D = 4"),
        ],
    );
    check(
        ":- table p(lattice(join/3)). :- dynamic join/3. p(a). p(b). join(a, b, c).",
        &[("p(X)", "X = c"), ("asserta(join(a, b, d)), p(X)", "X = d")],
    );
}

#[test]
fn a_helper_in_the_recursion_keeps_no_answer_that_was_replaced() {
    check(
        ":- table best(_, min).
         best(X, V) :- step(X, V).
         step(a, z). step(b, y). step(b, c).
         step(a, V) :- best(b, V).
         step(b, V) :- best(a, V).",
        &[("best(a, V)", "V = c"), ("setof(_V, step(b, _V), L)", "L = [c,y]")],
    );
}

#[test]
fn what_no_table_can_say_is_undecided() {
    check(
        ":- table vague(min), loop(max), value(_, max).
         vague(1) :- undefined.
         loop(1).
         loop(2) :- ¬loop(1).
         loop(3) :- loop(1).
         value(N, 0) :- N >= 0.
         value(N, 1) :- between(1, 2, Take), Left is N - Take, Left >= 0, ¬value(Left, 1).",
        &[
            ("vague(X)", "undecided"),
            ("loop(X)", "undecided"),
            ("value(9, Lost), value(10, Won)", "Lost = 0, Won = 1"),
        ],
    );
}

#[test]
fn reports_are_right_or_refuse() {
    let stops = &reply(ROADS, ":why distance(a, b, 4)")["stops"];
    assert_eq!([&stops["basis"], &stops["children"][0]["goal"]], ["superseded", "distance(a,b,3)"]);
    let proof = &reply(":- table p(sum). p(3). p(1). p(-1).", ":why p(X)")["proof"];
    assert_eq!([&proof["goal"], &proof["basis"]], ["p(3)", "combined"]);
    let top = ":- table top(max). top(1). top(2).";
    assert_eq!(reply(top, ":model")["true"], serde_json::json!(["top(2)"]));
    for command in [":stages", ":models", ":fixpoints", ":translate"] {
        assert_eq!(reply(top, command)["value"], "error", "{command}");
    }
    assert_eq!(reply(ROADS, ":missing distance(a, b, 2)")["value"], "undecided");
}

#[test]
fn a_saved_program_keeps_its_modes() {
    let program = Program::new(":- table p(_, lattice(plus/3), last). p(k, 1, a). p(k, 2, b).");
    program.run(&[":save saved.pl"]);
    let saved = std::fs::read_to_string(program.folder().join("saved.pl")).unwrap();
    assert!(saved.contains(":- table p(_, lattice(plus/3), last)."), "{saved}");
    check(&saved, &[("p(k, Sum, Last)", "Sum = 3, Last = b")]);
}

/// Three shapes of recursion on random graphs, against Floyd and Warshall's algorithm.
#[test]
fn least_distances_agree_with_a_direct_calculation() {
    const NODES: usize = 7;
    let mut random = fastrand::Rng::with_seed(18);
    for steps in ["d(X, Z, A), e(Z, Y, B)", "e(X, Z, A), d(Z, Y, B)", "d(X, Z, A), d(Z, Y, B)"] {
        for _ in 0..5 {
            let mut program = format!(
                ":- table d(_, _, min).
                 d(X, Y, D) :- {steps}, D is A + B.
                 d(X, Y, D) :- e(X, Y, D).\n"
            );
            let mut least = [[None::<u32>; NODES]; NODES];
            for _ in 0..14 {
                let (from, to) = (random.usize(..NODES), random.usize(..NODES));
                let length = random.u32(..20);
                program += &format!("e({from}, {to}, {length}).\n");
                least[from][to] = least[from][to].into_iter().chain([length]).min();
            }
            let pairs = || (0..NODES).flat_map(|from| (0..NODES).map(move |to| (from, to)));
            for (via, (from, to)) in (0..NODES).flat_map(|via| pairs().map(move |it| (via, it))) {
                let through = least[from][via].zip(least[via][to]).map(|(a, b)| a + b);
                least[from][to] = least[from][to].into_iter().chain(through).min();
            }
            let row =
                |(from, to): (usize, usize)| Some(format!("{from}-{to}-{}", least[from][to]?));
            let expected = format!("L = [{}]", Vec::from_iter(pairs().filter_map(row)).join(","));
            let each = "between(0, 6, _X), between(0, 6, _Y), d(_X, _Y, _D)";
            check(
                &program,
                &[
                    (&format!("findall(_X-_Y-_D, ({each}), L)"), &expected),
                    ("findall(_X-_Y-_D, d(_X, _Y, _D), _L), msort(_L, L)", &expected),
                ],
            );
        }
    }
}
