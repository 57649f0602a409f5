% Breadth-first and best-first search as meta-predicates, on the jugs and on a maze.
:- use_module(search_strategies/search).

move(jugs(_, B), jugs(4, B), fill(a)).
move(jugs(A, _), jugs(A, 3), fill(b)).
move(jugs(_, B), jugs(0, B), empty(a)).
move(jugs(A, _), jugs(A, 0), empty(b)).
move(jugs(A, B), jugs(C, D), pour(a, b)) :- T is min(A, 3 - B), C is A - T, D is B + T.
move(jugs(A, B), jugs(C, D), pour(b, a)) :- T is min(B, 4 - A), C is A + T, D is B - T.

maze(["..#...", ".##.#.", "....#.", "#.#..."]).

open_cell(X-Y) :- maze(Rows), nth0(Y, Rows, Row), sub_string(Row, X, 1, _, ".").

walk(X-Y, U-V, Way) :-
    member(Way-DX/DY, [east-1/0, south-0/1, west-(-1)/0, north-0/(-1)]),
    U is X + DX, V is Y + DY, U >= 0, V >= 0,
    open_cell(U-V).

main :-
    breadth_first(move, jugs(0, 0), [jugs(A, _)]>>(A =:= 2), Moves),
    forall(nth1(I, Moves, Move), format("~d. ~p~n", [I, Move])),
    best_first(walk, [X-Y, H]>>(H is abs(5 - X) + abs(Y)), 0-0, ==(5-0), Ways),
    atomic_list_concat(Ways, ' ', Line),
    writeln(Line).
