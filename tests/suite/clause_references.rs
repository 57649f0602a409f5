//! References to clauses.

use crate::support::Program;

#[test]
fn a_reference_names_one_clause() {
    let program = "fixed(1).\nfixed(X) :- X > 1.\n:- dynamic p/1.\n:- table q/1.\nq(X) :- p(X).";
    Program::new(program).flags(&["--semantics", "wfs"]).check(&[
        (
            "assertz(p(1)), assertz(p(2), _R), assertz(p(2)), erase(_R), findall(_X, p(_X), L)",
            "L = [1,2]",
        ),
        (
            "asserta((p(0) :- fixed(1)), _R), clause(H, B, _R), nth_clause(_, N, _R)",
            "H = p(0), B = fixed(1), N = 1",
        ),
        ("nth_clause(p(_), N, _R), instance(_R, (p(X) :- true))", "N = 2, X = 1 ; N = 3, X = 2"),
        ("once(q(0)), clause(p(0), _, _R), erase(_R), \\+ q(0)", "true"),
        ("assertz(~p(9), _R), clause(H, true, _R)", "H = ~p(9)"),
        ("clause(~p(_), _, _R), erase(_R), clause_property(_R, P)", "P = erased"),
        ("assertz(p(5), _R), erase(_R), assertz(p(6)), (erase(_R) ; instance(_R, _))", "false"),
        ("nth_clause(fixed(_), 2, _R), clause_property(_R, line_count(L))", "L = 2"),
        (
            "clause(fixed(_), _, _R), clause_property(_R, fact), clause_property(_R, predicate(P))",
            "P = user:fixed/1",
        ),
        (
            "clause(fixed(1), true, _R), erase(_R)",
            "error: permission_error(modify,static_procedure,fixed/1)",
        ),
        ("recordz(k, v, _R), instance(_R, T), erase(_R), \\+ recorded(k, _)", "T = v"),
        ("assertz(p(1), bound)", "error: uninstantiation_error(bound)"),
        ("clause(_, _, _)", "error: instantiation_error"),
        ("clause(_, _, nothing)", "error: type_error(db_reference,nothing)"),
        ("instance('$clause'(987654321987), _)", "false"),
    ]);
}

#[test]
fn dynamic_takes_options() {
    Program::new(":- dynamic([a/1, b/2], [incremental(true)]).\n:- thread_local c/0.")
        .flags(&["--semantics", "prolog"])
        .check(&[
            ("a(_) ; b(_, _) ; c", "false"),
            ("dynamic([d/0], []), d", "false"),
            ("dynamic(e/0, [])", "error: type_error(list,e/0)"),
        ]);
}
