//! Choice points, cleanup, continuations, and corners of terms and arithmetic.

use crate::support::Program;

fn check(program: &str, cases: &[(&str, &str)]) {
    Program::new(program).flags(&["--semantics", "prolog"]).check(cases);
}

#[test]
fn a_goal_can_tell_whether_it_left_a_choice_point() {
    check(
        "last(D) :- member(_, [1, 2]), deterministic(D).
         only(X, L) :- $, member(X, L).
         only(none, _).
         first(X) :- prolog_current_choice(C), member(X, [1, 2]), prolog_cut_to(C).",
        &[
            ("member(_, [a]), last(D)", "D = false ; D = true"),
            ("only(X, [a])", "X = a"),
            ("only(a, [])", "error: determinism_error(member(a,[]),det,fail,goal)"),
            ("$(member(a, [a, b]))", "error: determinism_error(member(a,[a,b]),det,nondet,goal)"),
            ("first(X)", "X = 1"),
            (
                "catch(prolog_cut_to(0), error(E, _), true)",
                "E = permission_error(cut,choice_point,0)",
            ),
        ],
    );
    check("$(mine). ($). p(X) :- $, $(X).", &[("p(X)", "X = mine")]);
}

#[test]
fn a_cleanup_goal_is_told_how_its_goal_ended() {
    check(
        "how(Goal, After, How) :-
             ignore(catch((call_cleanup(Goal, C, nb_setval(how, C)), After, !), _, true)),
             nb_getval(how, How).",
        &[
            ("how(true, fail, H)", "H = exit"),
            ("how(fail, true, H)", "H = fail"),
            ("how((true ; atom(1)), fail, H)", "H = fail"),
            ("how((true ; true), true, H)", "H = !"),
            ("how(throw(a), true, H)", "H = exception(a)"),
            ("how((true ; throw(a)), fail, H)", "H = exception(a)"),
            ("how((true ; true), throw(b), H)", "H = external_exception(b)"),
        ],
    );
}

#[test]
fn a_continuation_is_the_rest_of_the_goal() {
    check(
        "walk([]).
         walk([X|Xs]) :- shift(item(X)), walk(Xs).
         items(Goal, L) :- reset(Goal, item(X), K), ( K == 0 -> L = [] ; L = [X|T], items(K, T) ).
         double(Y) :- shift(ask(X)), Y is 2 * X.
         pick(X) :- shift(go), member(X, [1, 2]), !.
         guarded(R) :- catch((shift(go), throw(oops)), oops, R = caught).",
        &[
            ("items(walk([a, b, c]), L)", "L = [a,b,c]"),
            ("numlist(1, 100000, _In), items(walk(_In), _Out), _In == _Out", "true"),
            ("reset(double(Y), ask(_X), _K), member(_X, [1, 2]), call(_K)", "Y = 2 ; Y = 4"),
            ("items(reset((walk([a]), shift(other), walk([b])), other, _), L)", "L = [a]"),
            ("reset(pick(X), go, _K), member(Y, [a, b]), call(_K)", "X = 1, Y = a ; X = 1, Y = b"),
            ("reset(guarded(R), go, _K), call(_K)", "R = caught"),
            ("catch((reset(guarded(_), go, _), throw(oops)), B, true)", "B = oops"),
            (
                "freeze(_V, shift(woken)), reset((_V = 1, X = 2), B, _K), call(_K)",
                "X = 2, B = woken",
            ),
            ("shift(a)", "error: existence_error(reset/3,a)"),
            ("reset(findall(_, shift(a), _), a, _)", "error: existence_error(reset/3,a)"),
            (
                "call_continuation(['$frame'(99999)])",
                "error: type_error(continuation,'$frame'(99999))",
            ),
        ],
    );
}

#[test]
fn a_compound_may_have_no_arguments() {
    check(
        "holds(f()). holds(f). holds(g(h(), [k()])).\nrun() :- holds(f()).",
        &[
            ("holds(X), compound(X)", "X = f() ; X = g(h(),[k()])"),
            ("run, run(), call(holds(), f)", "true"),
            ("f() = f", "false"),
            ("compound_name_arity(X, f, 0), compound_name_arguments(Y, g, [])", "X = f(), Y = g()"),
            ("compound_name_arguments(f( ), N, L)", "N = f, L = []"),
            ("msort([g(a), f(), z, a()], L)", "L = [z,a(),f(),g(a)]"),
            ("assertz(kept(f())), kept(X), findall(_Y, kept(_Y), L)", "X = f(), L = [f()]"),
            (
                "term_to_atom([-(), 'a b'()|[]()], A), term_to_atom(T, A), T = [_, X|Y]",
                "A = '[-(),\\'a b\\'()|[]()]', T = [-(),'a b'()|[]()], X = 'a b'(), Y = []()",
            ),
            ("pi() =:= pi", "true"),
            ("functor(f(), _, _)", "error: domain_error(compound_non_zero_arity,f())"),
            ("f() =.. _", "error: domain_error(compound_non_zero_arity,f())"),
        ],
    );
}

#[test]
fn numbers_have_swi_prologs_forms_and_functions() {
    check(
        "big(1_000_\n    000).",
        &[
            ("big(X), X == 1 000 000", "X = 1000000"),
            ("atom_number('10 200', _)", "false"),
            ("X is maxr(1, nan), Y is minr(1.0, 1), Z is cmpr(1, 2.5)", "X = 1, Y = 1, Z = -1"),
            ("X is roundtoward(1/3.0, to_positive)", "X = 0.33333333333333337"),
            (
                "X is roundtoward(1/3.0, to_zero), Y is roundtoward(1/4.0, to_negative)",
                "X = 0.3333333333333333, Y = 0.25",
            ),
            (
                "_N is 10^40 + 7, nth_integer_root_and_remainder(4, _N, R, M)",
                "R = 10000000000, M = 7",
            ),
            ("T = f(0), (nb_linkarg(1, T, g(a)), fail ; true)", "T = f(g(a))"),
            ("set_prolog_flag(prefer_rationals, true), X is 1/3, Y is 2 ** -1", "X = 1r3, Y = 1r2"),
        ],
    );
    Program::new("cmpr(A, B) is A + B.").check(&[("X is cmpr(1, 2)", "X = 3")]);
}
