//! Modules: names, imports, meta-predicates, databases, operators, and what the commands make of them.

use std::fs;

use crate::support::{Program, strings};

fn prolog(text: &str) -> Program {
    Program::new(text).flags(&["--semantics", "prolog"])
}

#[test]
fn each_module_keeps_its_own_names() {
    prolog(":- use_module(shop). :- use_module(cafe).\nprice(1). city(oslo).")
        .file("shop.pl", ":- module(shop, [shop_bill/1]).\nshop_bill(B) :- price(B).\nprice(20).")
        .file(
            "cafe.pl",
            ":- module(cafe, [cafe_bill/2]).\ncafe_bill(B, C) :- price(B), city(C).\nprice(3).",
        )
        .check(&[
            ("shop_bill(A), cafe_bill(B, C), price(D)", "A = 20, B = 3, C = oslo, D = 1"),
            ("member(M, [shop, cafe]), M:price(P)", "M = shop, P = 20 ; M = cafe, P = 3"),
            ("shop:cafe:(price(P), \\+ price(20))", "P = 3"),
            ("_G = (price(P) -> Q = yes ; Q = no), shop:_G", "P = 20, Q = yes"),
            ("_G = call(price), call(shop:_G, P)", "P = 20"),
            ("cafe:(member(X, [1, 2]), !)", "X = 1"),
            ("shop:tip(_)", "error: existence_error(procedure,shop:tip/1)"),
            ("_:price(_)", "error: instantiation_error"),
            ("1:price(_)", "error: type_error(module,1)"),
            ("shop:context_module(A), context_module(B)", "A = shop, B = user"),
            (
                "findall(_M, current_predicate(_M:price/1), _L), msort(_L, L)",
                "L = [cafe,shop,user]",
            ),
            ("findall(_N, current_predicate(shop:_N/_), L)", "L = [shop_bill,price]"),
            ("predicate_property(shop_bill(_), imported_from(M))", "M = shop"),
            ("module_property(cafe, exports(L))", "L = [cafe_bill/2]"),
        ]);
}

#[test]
fn a_name_may_be_defined_after_its_use_and_may_be_one_of_ours() {
    prolog(":- use_module(own).\nsum_list(_, mine).\nlater(user).")
        .file(
            "own.pl",
            ":- module(own, [go/4]).
             :- use_module(library(lists)).
             go(A, B, C, D) :- last([1], A), sum_list([1, 2], B), later(C), maplist(last, [[2]], D).
             :- go(_, _, _, _) -> true ; true.
             last(_, own).",
        )
        .check(&[
            ("go(A, B, C, D)", "A = own, B = 3, C = user, D = [own]"),
            ("last([1], A), sum_list([1], B), lists:sum_list([1], C)", "A = 1, B = mine, C = 1"),
            ("maplist(lists:sum_list, [[1, 2]], L)", "L = [3]"),
        ]);
}

#[test]
fn imports_are_chosen_renamed_and_passed_on() {
    let program = prolog(
        ":- use_module(front).
         :- use_module(parts, except([bolt/1 as screw, nut/1])).
         :- use_module(library(lists), [append/3 as join]).
         nut(mine).",
    )
    .file(
        "parts.pl",
        ":- module(parts, [bolt/1, nut/1, name//0]).\nbolt(m8). nut(hex).\nname --> [a].",
    )
    .file("back.pl", ":- module(back, [door/1, op(700, xfx, opens)]).\ndoor(oak).")
    .file(
        "front.pl",
        ":- module(front, []).\n:- reexport(back).\n:- reexport(parts, [nut/1 as cap]).",
    );
    program.check(&[
        ("screw(A), nut(B), cap(C), door(D)", "A = m8, B = mine, C = hex, D = oak"),
        ("phrase(name, L), X = (a opens b)", "L = [a], X = a opens b"),
        ("join([1], [2], L)", "L = [1,2]"),
        ("current_predicate(bolt/1)", "false"),
        ("use_module(parts, foo)", "error: type_error(list,foo)"),
    ]);
    assert_eq!(program.run(&["true"]).stderr, "");
}

#[test]
fn modules_may_import_each_other() {
    prolog(":- use_module(even).")
        .file(
            "even.pl",
            ":- module(even, [even/1]).\n:- use_module(odd).\neven(z).\neven(s(N)) :- odd(N).",
        )
        .file("odd.pl", ":- module(odd, [odd/1]).\n:- use_module(even).\nodd(s(N)) :- even(N).")
        .check(&[("even(s(s(z)))", "true"), ("even(s(z))", "false")]);
}

#[test]
fn a_running_goal_sees_what_it_imports() {
    let birds = ":- module(birds, [flies/1]).\nflies(robin).\n~flies(tux).";
    let program = Program::new("start :- use_module(birds).\ngo(X) :- start, flies(X).");
    let program = program.file("birds.pl", birds);
    program.check(&[("go(X)", "X = robin")]);
    program.check(&[("use_module(birds), ~flies(tux)", "true")]);
}

#[test]
fn a_meta_predicate_gets_its_callers_module_once() {
    prolog(":- use_module(tools). :- use_module(client).\nstep(X, Y) :- Y is X + 1.")
        .file(
            "tools.pl",
            ":- module(tools, [times/4, owner/2, both//1]).
             :- meta_predicate times(+, 2, ?, ?), owner(:, -), both(//, ?, ?).
             times(0, _, X, X) :- !.
             times(N, G, X, Z) :- call(G, X, Y), M is N - 1, again(M, G, Y, Z).
             again(N, G, X, Y) :- times(N, G, X, Y).
             owner(M:T, M-T).
             both(G) --> G, G.
             step(_, tools).",
        )
        .file(
            "client.pl",
            ":- module(client, [run/5]).
             :- use_module(tools).
             run(A, B, C, D, E) :-
                 times(3, step, 1, A), maplist(owner, [x, far:y], B),
                 maplist([X, Y]>>step(X, Y), [5], C), setof(K, V^pair(K, V), D),
                 phrase(both(word), E).
             step(X, Y) :- Y is X * 2.
             pair(b, 1). pair(a, 2).
             word --> [w].",
        )
        .check(&[
            ("times(1000, step, 0, N)", "N = 1000"),
            ("run(A, B, C, D, E)", "A = 8, B = [client-x,far-y], C = [10], D = [a,b], E = [w,w]"),
            ("_T = a:b:c, owner(_T, X), owner(t, Y)", "X = b-c, Y = user-t"),
            ("_G = _V^pair(_K, _V), client:setof(_K, _G, L)", "L = [a,b]"),
            ("client:phrase(_, [])", "error: instantiation_error"),
        ]);
}

#[test]
fn each_module_has_a_database() {
    prolog(":- use_module(log).\n:- dynamic entry/1.")
        .file(
            "log.pl",
            ":- module(log, [note/1, shared/1]).
             :- dynamic entry/1, shared/1.
             note(X) :- assertz(entry(X)), assertz((twice(Y) :- entry(Y), entry(Y))).",
        )
        .check(&[
            ("note(1), assertz(entry(2)), assertz(other:entry(3))", "true"),
            ("log:entry(A), entry(B), other:entry(C), log:twice(D)", "A = 1, B = 2, C = 3, D = 1"),
            ("clause(log:twice(1), B)", "B = entry(1),entry(1)"),
            ("assertz(shared(x)), log:shared(X)", "X = x"),
            ("assertz((log:seen(_X) :- entry(_X))), log:seen(X)", "X = 2"),
            ("log:retract(entry(X)), \\+ log:entry(_), entry(Y)", "X = 1, Y = 2"),
            ("abolish(other:entry/1), other:entry(X)", "X = 2"),
            ("log:assertz(note(2))", "error: permission_error(modify,static_procedure,log:note/1)"),
        ]);
}

#[test]
fn operators_and_quotes_are_local() {
    let program = prolog(
        ":- set_prolog_flag(double_quotes, codes).\n:- op(200, xfy, of).\n:- use_module(text).\nmine(\"a\").",
    )
    .file(
        "text.pl",
        ":- module(text, [theirs/1]).\n:- op(700, xfx, has).\ntheirs(\"a\" has top of hill).",
    );
    program.check(&[
        ("theirs(A), mine(B)", "A = has(\"a\",top of hill), B = [97]"),
        ("current_op(_, _, has)", "false"),
    ]);
}

#[test]
fn what_relied_on_global_names_works_and_warns() {
    let program = Program::new(
        ":- use_module(old).
         :- consult(more).
         colour(red).
         shade(pale).
         rule(a likes b).
         go(X, Y) :- assertz(seen(1)), hidden(X), count(Y).",
    )
    .file(
        "old.pl",
        ":- module(old, [count/1, shade/1]).
         :- op(700, xfx, likes).
         :- dynamic seen/1.
         hidden(yes). shade(dark).
         count(N) :- aggregate_all(count, seen(_), N).
         main :- writeln(ran).",
    )
    .file("more.pl", "colour(blue).");
    program.check(&[
        ("go(X, Y)", "X = yes, Y = 1"),
        ("colour(C)", "C = blue ; C = red"),
        ("shade(S)", "S = dark ; S = pale"),
        ("rule(a likes X)", "X = b"),
    ]);
    let run = program.run(&["go(_, _)", "main"]);
    for words in [
        "old:hidden/1",
        "old:seen/1",
        "multifile(colour/1)",
        "except([shade/1])",
        "local to another module",
    ] {
        assert_eq!(run.stderr.matches(words).count(), 1, "{words}: {}", run.stderr);
    }
    assert!(run.stdout.contains("ran") && run.status == 0, "{run:?}");
}

#[test]
fn a_name_that_the_file_defines_later_is_not_borrowed() {
    let program = Program::new(":- use_module(a).\ngo(X) :- helper(X).\n:- true.\nhelper(mine).")
        .file("a.pl", ":- module(a, []).\nhelper(theirs).");
    let run = program.run(&["go(X)"]);
    assert_eq!((&*run.stdout, &*run.stderr), ("X = mine.\n", ""));
}

#[test]
fn clashes_and_missing_exports_are_reported() {
    let run = Program::new(":- use_module(a).\n:- use_module(b).")
        .file("a.pl", ":- module(a, [p/1, lost/2]).\np(a).")
        .file("b.pl", ":- module(b, [p/1]).\np(b).")
        .run(&["p(X)"]);
    assert_eq!(run.stdout, "X = a.\n");
    assert!(run.stderr.contains("a exports lost/2, which it does not define"), "{}", run.stderr);
    assert!(run.stderr.contains("b:p/1 is not imported"), "{}", run.stderr);
}

const ROADS: &str = "
    :- module(roads, [reach/2, paved/1, toll/2]).
    :- world(closed, link/2).
    reach(X, Y) :- reach(X, Z), link(Z, Y).
    reach(X, Y) :- link(X, Y).
    ~reach(X, X) :- ¬reach(X, X).
    link(a, b). link(b, a).
    paved(X) :- surveyed(X), ¬link(X, c).
    :- askable(surveyed/1).
    toll(X) is rate * count(link(X, _)).
    rate is 2.5.";

fn with_roads() -> Program {
    Program::new(":- use_module(roads).\nlink(a, c).\nrate is 100.").file("roads.pl", ROADS)
}

#[test]
fn sides_worlds_tables_and_amounts_go_with_a_predicate() {
    with_roads().check(&[
        ("reach(a, Y)", "Y = b ; Y = a"),
        ("reach(c, c)", "false"),
        ("roads:link(a, c)", "false"),
        ("link(a, b)", "unknown"),
        ("_G = link(a, c), ~roads:_G", "true"),
        ("paved(a)", "unknown"),
        ("A is toll(a), B is rate, C is roads:rate", "A = 2.5, B = 100, C = 2.5"),
        ("_G = (A is toll(a)), call(_G)", "A = 2.5"),
    ]);
}

#[test]
fn commands_know_modules() {
    let program = with_roads();
    let [why, missing, values, amount] = &program.replies(&[
        ":why reach(a, b)",
        ":missing paved(a)",
        ":values roads:link(a, Y)",
        ":report member(X, [a]), toll(X)",
    ])[..] else {
        panic!()
    };
    assert_eq!(why["proof"]["goal"], "reach(a,b)");
    assert_eq!(why["proof"]["children"][0]["goal"], "roads:link(a,b)");
    assert_eq!(strings(&missing["to_prove"][0]), ["roads:surveyed(a)"]);
    assert_eq!(strings(&values["true"]), ["roads:link(a,b)"]);
    assert_eq!(amount["cases"][0]["toll"], "2.5", "{amount}");
    let run = program.run(&[":list paved", ":remove roads:link(b, _)", ":list roads:link/2"]);
    assert!(run.stdout.starts_with("paved(X) :-\n    surveyed(X),"), "{}", run.stdout);
    assert!(
        run.stdout.ends_with("world(closed, roads:link/2).\nroads:link(a, b).\n"),
        "{}",
        run.stdout
    );
}

#[test]
fn inputs_and_columns_belong_to_every_module() {
    Program::new(":- use_module(tax).")
        .file("people.csv", "person,wage,resident\nann,100,yes\nbo,,\n")
        .file(
            "tax.pl",
            ":- module(tax, [due/2, liable/1]).
             liable(P) :- resident(P).
             resident(zed).
             due(P) is wage(P) * 0.1.
             :- input(wage/2, number(0, 50000)).
             :- load_columns('people.csv').
             :- example(tenth, [wage(cy, 50)], (due(cy) =:= 5, rounds(cy))).
             rounds(P) :- due(P) =:= round(due(P)).",
        )
        .check(&[
            ("X is due(ann)", "X = 10"),
            ("due(bo) =< 5000", "true"),
            ("wage(ann, W), liable(zed), liable(ann)", "W = 100"),
            ("liable(bo)", "unknown"),
        ]);
}

#[test]
fn a_saved_program_keeps_its_modules() {
    let program = Program::new(
        ":- use_module(roads, [reach/2 as route, toll/2]).
         :- use_module(tools).
         link(a, c). inc(X, Y) :- Y is X + 1.
         :- begin_tests(t, [setup(true)]).
         own(1).
         test(one, X == 1) :- own(X).
         :- end_tests(t).",
    )
    .file("roads.pl", ROADS)
    .file(
        "tools.pl",
        ":- module(tools, [twice/3, op(700, xfx, to)]).
         :- meta_predicate twice(2, ?, ?).
         :- dynamic seen/1.
         twice(G, A, C) :- call(G, A, B), call(G, B, C).
         user:extra(X) :- inc(a, X).
         inc(X, X to X).",
    );
    let cases = [
        ("route(a, Y)", "Y = b ; Y = a"),
        ("X is toll(b), twice(inc, 1, Y), extra(Z)", "X = 2.5, Y = 3, Z = a to a"),
        ("roads:link(a, c)", "false"),
        ("run_tests(t:one), \\+ tools:seen(_)", "true"),
    ];
    program.check(&cases);
    program.run(&[":save saved.pl"]);
    let saved = fs::read_to_string(program.folder().join("saved.pl")).unwrap();
    assert!(saved.starts_with("% Saved by Tertium: format 3"), "{saved}");
    let copy = Program::new(&saved);
    copy.check(&cases);
    let again = copy.run(&[":save again.pl"]);
    assert_eq!(again.stderr, "");
    assert_eq!(fs::read_to_string(copy.folder().join("again.pl")).unwrap(), saved);
}

#[test]
fn reloading_follows_new_exports_and_new_definitions() {
    let program = prolog(":- use_module(m).\nhelper(user).\ngo(X, Y) :- old(X), new(Y).")
        .file("m.pl", ":- module(m, [old/1]).\nold(X) :- helper(X).");
    let rewrite = "open('m.pl', write, _S), \
        format(_S, ':- module(m, [old/1, new/1]). old(X) :- helper(X). helper(m). new(n).~n', []), close(_S)";
    let run = program.run(&["old(X)", rewrite, ":reload", "go(X, Y)"]);
    assert!(
        run.stdout.starts_with("X = user.") && run.stdout.ends_with("X = m, Y = n.\n"),
        "{run:?}"
    );
    assert_eq!(run.stderr, "");
}

#[test]
fn files_are_found_along_search_paths() {
    prolog(
        ":- prolog_load_context(directory, Here), assertz(file_search_path(app, Here)).
         file_search_path(rules, app(src)).
         library_directory(vendor).
         :- use_module(rules(tax/rates)).
         :- use_module(library(extra)).",
    )
    .file("src/tax/rates.pl", ":- module(rates, [rate/1]).\n:- include(figures).")
    .file("src/tax/figures.pl", "rate(20).")
    .file("vendor/extra.prolog", ":- module(extra, [extra/1]).\nextra(yes).")
    .check(&[
        ("rate(A), extra(B), rates:rate(C)", "A = 20, B = yes, C = 20"),
        ("consult(rules(none))", "error: existence_error(source_sink,rules(none))"),
        ("assertz(file_search_path(loop, loop(a))), exists_source(loop(b))", "false"),
    ]);
}

#[test]
fn hooks_expand_terms_and_goals() {
    prolog(
        ":- use_module(local).
         goal_expansion(double(X, Y), Y is 2 * X).
         goal_expansion(logged(G), (logged(G), true)).
         term_expansion(end_of_file, [ended(yes), end_of_file]).
         term_expansion(where(_), where(M, N)) :-
             prolog_load_context(module, M), prolog_load_context(variable_names, [N = _]).
         logged(_).
         go(L) :- findall(Y, (member(X, [1, 2]), double(X, Y)), L), logged(a).
         twice(X) --> { double(X, Y) }, [Y].
         where(_Name).
         fact(plain).",
    )
    .file(
        "local.pl",
        ":- module(local, [fact/2]).\nterm_expansion(fact(X), fact(X, local)).\nfact(a).",
    )
    .check(&[
        ("go(L), phrase(twice(4), M), ended(E)", "L = [2,4], M = [8], E = yes"),
        ("fact(A), fact(B, C)", "A = plain, B = a, C = local"),
        ("where(M, N)", "M = user, N = '_Name'"),
    ]);
}

#[test]
fn a_declared_function_works_in_arithmetic() {
    prolog(
        ":- arithmetic_function(mean/2).
         mean(A, B, M) :- M is (A + B) / 2.
         go(L) :- setof(X, A^(member(A, [1, 3]), X is mean(A * 2, mean(0, 4))), L).",
    )
    .check(&[
        ("go(L)", "L = [2,4]"),
        ("mean(1, 3) > 1", "true"),
        ("_G = (X is mean(2, 4)), _G", "X = 3"),
    ]);
}

#[test]
fn arrow_rules_modes_and_references_go_with_their_module() {
    prolog(":- use_module(ways).\nlonger(_, _, wrong).\nsmall(_).")
        .file(
            "ways.pl",
            ":- module(ways, [best/2, size/2, keep/2]).
             :- table best(_, lattice(longer/3)).
             best(a, [1]). best(a, [1, 2]).
             longer(A, B, C) :- length(A, M), length(B, N), ( M >= N -> C = A ; C = B ).
             size([N|_], S), small(N) => S = small.
             size(_, S) => S = large.
             small(N) :- N < 3.
             keep(X, R) :- assertz((kept(X) :- small(X)), R).",
        )
        .check(&[
            ("best(a, L), size([5], S)", "L = [1,2], S = large"),
            (
                "keep(1, _R), clause(H, B, _R), erase(_R), \\+ ways:kept(_)",
                "H = ways:kept(1), B = small(1)",
            ),
        ]);
}
