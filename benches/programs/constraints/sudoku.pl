% A sudoku that needs search, and the proof that it has one solution.
bench(Scale) :-
    Rounds is 5 * Scale,
    forall(between(2, Rounds, _), solutions(_)),
    solutions(Solutions),
    write(Solutions), nl.

solutions(Solutions) :- findall(Rows, ( puzzle(Rows), sudoku(Rows) ), Solutions).

puzzle([[8,_,_,_,_,_,_,_,_], [_,_,3,6,_,_,_,_,_], [_,7,_,_,9,_,2,_,_],
        [_,5,_,_,_,7,_,_,_], [_,_,_,_,4,5,7,_,_], [_,_,_,1,_,_,_,3,_],
        [_,_,1,_,_,_,_,6,8], [_,_,8,5,_,_,_,1,_], [_,9,_,_,_,_,4,_,_]]).

sudoku(Rows) :-
    flatten(Rows, Cells),
    within(Cells, 1, 9),
    maplist(different, Rows),
    columns(Rows),
    bands(Rows),
    first_fail(Cells).

columns([[]|_]) :- !.
columns(Rows) :- maplist(first_and_rest, Rows, Column, Rests), different(Column), columns(Rests).

first_and_rest([First|Rest], First, Rest).

bands([]).
bands([A, B, C|Rows]) :- boxes(A, B, C), bands(Rows).

boxes([], [], []).
boxes([A,B,C|Top], [D,E,F|Middle], [G,H,I|Bottom]) :-
    different([A,B,C,D,E,F,G,H,I]),
    boxes(Top, Middle, Bottom).
