//! Dicts, their functional notation, and records.

use crate::support::{Program, check};

#[test]
fn a_dict_reads_with_its_keys_in_order_and_is_written_to_read_back() {
    check(
        "",
        &[
            (
                "D = t{b: 1 + 2, a: (x :- y), 3: -1, 'A b': u{}}",
                "D = t{3: -1,'A b':u{},a:(x:-y),b:1+2}",
            ),
            ("t{a: X, b: 2} = T{b: Y, a: 1}", "X = 1, T = t, Y = 2"),
            ("_{a: 1} = _{a: 1, b: 2}", "false"),
            (
                "_D = t{-1: (-), + : [a]}, term_to_atom(_D, _A), term_to_atom(_E, _A), _D == _E",
                "true",
            ),
            (
                "catch(term_to_atom(_, 't{a: 1, a: 2}'), error(E, _), true)",
                "E = syntax_error(duplicate_key)",
            ),
            (
                "catch(term_to_atom(_, 't{a}'), error(E, _), true)",
                "E = syntax_error(dict_key_expected)",
            ),
            ("(dynamic{a}) =.. L", "L = [dynamic,{a}]"),
        ],
    );
}

#[test]
fn a_dot_is_worked_out_just_before_its_goal() {
    check(
        "moved(R, R.put(x, X).put(seen/last, R.x)) :- X is R.x + 1.
         name(R, Name) :- ( Name = R.get(name) -> true ; Name = none ).
         xs(Rs, Xs) :- bagof(X, R^(member(R, Rs), X = R.x), Xs).
         ys(Rs, Ys) :- maplist([R, Y]>>(Y = R.y), Rs, Ys).
         word(R) --> [W], { W = R.table }.",
        &[
            ("moved(r{x: 1}, _R), X = _R.x, Last = _R.seen.last", "X = 2, Last = 1"),
            ("name(r{}, A), name(r{name: al}, B)", "A = none, B = al"),
            ("xs([r{x: 1}, r{x: 2}], Xs), ys([r{y: 3}, r{y: 4}], Ys)", "Xs = [1,2], Ys = [3,4]"),
            ("~(r{x: 1}.x = 2), not r{x: 1}.x = 2", "true"),
            ("phrase(word(r{table: oak}), L)", "L = [oak]"),
            ("catch(_ = r{}.x, error(E, _), true)", "E = existence_error(key,x,r{})"),
            ("findall(_K, 1 = r{a: 1, b: 2, c: 1}._K, Keys)", "Keys = [a,c]"),
            ("re_matchsub(\"(?<n_I>\\\\d+)\", \"a12\", _M), N = _M.n", "N = 12"),
        ],
    );
}

#[test]
fn a_module_defines_functions_on_the_dicts_that_it_tags() {
    let point = ":- module(point, []).
        P.scaled(K) := point{x: X} :- X is P.x * K.
        P.size() := P.x.";
    Program::new(":- use_module(point).")
        .file("point.pl", point)
        .check(&[("S = point{x: 2}.scaled(3).size()", "S = 6")]);
}

#[test]
fn a_program_may_still_make_the_dot_an_operator() {
    check(":- op(200, xfy, '.').\nhead(H.T, H, T).", &[("head(a.b, H, T)", "H = a, T = b")]);
}

#[test]
fn changing_a_dict_in_place_leaves_those_made_from_it() {
    let query = "dict_pairs(A, t, [k-1]), B = A.put(j, 0), b_set_dict(k, A, 2)";
    check("", &[(query, "A = t{k:2}, B = t{j:0,k:1}")]);
}

#[test]
fn a_dict_is_a_type_and_may_hold_options() {
    check(
        "",
        &[("must_be(dict, t{}), option(a(A), t{a: 1}), option(b(B), t{}, 2)", "A = 1, B = 2")],
    );
}

#[test]
fn a_record_has_a_predicate_for_each_field() {
    check(
        ":- use_module(library(record)).
         :- record point(x:integer=0, y=1), tag(name).",
        &[
            (
                "make_point([y(5)], P), point_x(P, X), set_x_of_point(2, P, Q)",
                "P = point(0,5), X = 0, Q = point(2,5)",
            ),
            ("make_point([z(1), x(3)], P, Rest)", "P = point(3,1), Rest = [z(1)]"),
            ("catch(make_point([x(a)], _), error(E, _), true)", "E = type_error(integer,a)"),
            (
                "is_point(point(1, a)), \\+ is_point(point(a, a)), tag_data(F, tag(b), V)",
                "F = name, V = b",
            ),
        ],
    );
}

#[test]
fn record_is_an_ordinary_name_without_the_library() {
    check("record(X) :- assertz(seen(X)).\n:- record(a(b)).", &[("seen(X)", "X = a(b)")]);
}

#[test]
fn libraries_load_under_their_other_names() {
    let program =
        ":- use_module(library(clp/clpfd)).\n:- autoload(library(oset)).\np(X) :- X #= 1 + 2.";
    check(program, &[("p(X)", "X = 3")]);
}

#[test]
fn a_tree_that_grows_in_place_stays_balanced() {
    let query = "rb_new(_T), forall((between(1, 500, _I), _K is _I * _I mod 211), nb_rb_insert(_T, _K, _I)),
        is_rbtree(_T), rb_size(_T, N)";
    check("", &[(&query.replace('\n', " "), "N = 106")]);
}
