% Sudoku by propagation alone, and with search.
:- use_module(library(clpfd)).

sudoku(Rows) :-
    length(Rows, 9), maplist(same_length(Rows), Rows),
    append(Rows, Cells), Cells ins 1..9,
    maplist(all_distinct, Rows),
    transpose(Rows, Columns), maplist(all_distinct, Columns),
    bands(Rows).

bands([]).
bands([A, B, C|Rows]) :- boxes(A, B, C), bands(Rows).

boxes([], [], []).
boxes([A,B,C|Top], [D,E,F|Middle], [G,H,I|Bottom]) :-
    all_distinct([A,B,C,D,E,F,G,H,I]),
    boxes(Top, Middle, Bottom).

grid(sparse, ["000000000", "000003085", "001020000", "000507000", "004000100",
              "090000000", "500000073", "002010000", "000040009"]).
grid(hard,   ["800000000", "003600000", "070090200", "050007000", "000045700",
              "000100030", "001000068", "008500010", "090000400"]).

row(Text, Row) :- string_codes(Text, Codes), maplist(cell, Codes, Row).

cell(0'0, _) :- !.
cell(Code, Digit) :- Digit #= Code - 0'0.

main :-
    forall(grid(Name, Lines),
           ( maplist(row, Lines, Rows),
             sudoku(Rows),
             term_variables(Rows, Open),
             length(Open, Count),
             maplist(fd_size, Open, Sizes),
             sum_list(Sizes, Candidates),
             format("~w: ~d cells and ~d candidates are left~n", [Name, Count, Candidates]),
             once(labeling([ff], Open)),
             maplist(writeln, Rows) )).
