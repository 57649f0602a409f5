:- module(report, [table_of/2]).
:- meta_predicate table_of(2, +).

table_of(ToRow, Items) :- maplist(ToRow, Items, Rows), maplist(row, Rows).

row(Cells) :- format("~w~t~10|~w~n", Cells).
