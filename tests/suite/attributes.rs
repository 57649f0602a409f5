//! Attributed variables and their hooks.

use crate::support::{Program, check};

const PARITY: &str = "
    :- module(parity, [parity/2]).
    parity(X, P) :- put_attr(Y, parity, P), X = Y.
    attr_unify_hook(P, Other) :-
        (   get_attr(Other, parity, Q) -> P == Q
        ;   var(Other) -> put_attr(Other, parity, P)
        ;   P =:= Other mod 2
        ).
    attribute_goals(X) --> { get_attr(X, parity, P), del_attr(X, parity) }, [parity(X, P)].
";

fn with_parity(cases: &[(&str, &str)]) {
    Program::new(":- use_module(parity).").file("parity.pl", PARITY).check(cases);
}

#[test]
fn attributes_are_kept_by_module_until_backtracking() {
    check(
        "",
        &[
            (
                "put_attr(_X, a, 1), put_attr(_X, b, 2), put_attr(_X, a, 3), get_attrs(_X, As)",
                "As = att(a,3,att(b,2,[]))",
            ),
            ("put_attr(_X, a, 1), (put_attr(_X, a, 2), fail ; get_attr(_X, a, V))", "V = 1"),
            ("put_attr(_X, a, 1), del_attr(_X, a), \\+ attvar(_X), _X = 1", "true"),
            ("put_attrs(_X, att(a, 1, att(b, 2, []))), get_attr(_X, b, V), del_attrs(_X)", "V = 2"),
            (
                "put_attr(_X, a, f(_Y)), put_attr(_Y, a, _X), term_attvars(_X, _Vs), _Vs == [_X, _Y]",
                "true",
            ),
            ("put_attr(X, colour, red)", "put_attr(X,colour,red)"),
            ("put_attr(f(_), a, 1)", "error: uninstantiation_error(f(_G0))"),
            ("put_attrs(_, nothing)", "error: type_error(attributes,nothing)"),
        ],
    );
}

#[test]
fn binding_calls_the_hook_beside_other_constraints() {
    with_parity(&[
        ("parity(X, 1), between(1, 4, X)", "X = 1 ; X = 3"),
        ("parity(_X, 0), parity(_Y, 1), \\+ _X = _Y", "true"),
        ("parity(X, 1), freeze(Y, Y > 1), X = Y, between(1, 4, Y)", "X = 3, Y = 3"),
        ("parity(X, 0), X in 1..6, dif(X, 4), label([X])", "X = 2 ; X = 6"),
    ]);
}

#[test]
fn showing_an_attribute_leaves_it_as_it_was() {
    with_parity(&[
        ("parity(X, 1), dif(X, 3)", "dif(X,3), parity(X,1)"),
        ("parity(_X, 0), copy_term(_X, Y, Goals), \\+ _X = 1", "Goals = [parity(Y,0)]"),
        ("parity(_X, 0), frozen(_X, parity(_Y, P)), _X == _Y", "P = 0"),
    ]);
}

#[test]
fn copies_solutions_and_balls_have_attributes_of_their_own() {
    with_parity(&[
        ("parity(X, 1), copy_term(X, Y)", "parity(X,1), parity(Y,1)"),
        ("parity(_X, 1), copy_term_nat(_X, Y), Y = 2", "Y = 2"),
        ("findall(_X, parity(_X, 1), [Y]), between(1, 2, Y)", "Y = 1"),
        ("catch((dif(_X, a), throw(ball(_X))), ball(Y), true), member(Y, [a, b])", "Y = b"),
        (
            "put_attr(_X, a, _), copy_term(_X, _Y), get_attr(_Y, a, _V), put_attr(_Y, a, 1), var(_V)",
            "true",
        ),
    ]);
}

#[test]
fn the_variables_that_a_goal_leaves_constrained_can_be_listed() {
    check(
        ":- use_module(library(clpfd)).\nleak :- freeze(_, true), _ #> 0, X in 1..2, X = 1.",
        &[
            ("call_residue_vars(leak, _Vs), length(_Vs, N)", "N = 2"),
            ("dif(_, a), call_residue_vars(true, Vs)", "Vs = []"),
        ],
    );
}

#[test]
fn a_negation_does_not_guess_whether_an_attribute_can_be_met() {
    with_parity(&[
        ("¬parity(_, 1)", "undecided"),
        ("¬parity(2, 1)", "true"),
        ("\\+ parity(_, 1)", "false"),
    ]);
}
