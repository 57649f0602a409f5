% Records and inlined accessors, made by term and goal expansion.
:- op(1150, fx, struct).
:- dynamic field/4.

term_expansion((:- struct Spec), Clauses) :-
    Spec =.. [Name|Fields],
    length(Fields, Arity),
    findall(Clause, accessor(Name, Arity, Fields, Clause), Clauses).

accessor(Name, Arity, Fields, Clause) :-
    nth1(I, Fields, Field),
    atomic_list_concat([Name, Field], '_', Getter),
    assertz(field(Getter, Name, Arity, I)),
    functor(Record, Name, Arity),
    arg(I, Record, Value),
    Clause =.. [Getter, Record, Value].

goal_expansion(Goal, Record = Pattern) :-
    compound(Goal),
    Goal =.. [Getter, Record, Value],
    field(Getter, Name, Arity, I),
    functor(Pattern, Name, Arity),
    arg(I, Pattern, Value).

:- struct point(x, y).
:- struct segment(from, to).

manhattan(S, D) :-
    segment_from(S, A), segment_to(S, B),
    point_x(A, X1), point_y(A, Y1), point_x(B, X2), point_y(B, Y2),
    D is abs(X1 - X2) + abs(Y1 - Y2).

main :-
    manhattan(segment(point(1, 2), point(4, 6)), D),
    format("distance ~w~n", [D]),
    maplist(point_y, [point(0, 1), point(2, 3)], Ys),
    print(Ys), nl,
    findall(X, ( member(P, [point(7, 0), point(8, 1)]), \+ point_y(P, 0), point_x(P, X) ), Xs),
    print(Xs), nl,
    expand_goal((point_x(p, v), true), Expanded),
    numbervars(Expanded, 0, _),
    print(Expanded), nl.
