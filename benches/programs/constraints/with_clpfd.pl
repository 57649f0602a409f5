% What the programs of this folder need, from library(clpfd).
:- use_module(library(clpfd)).

within(Xs, Low, High) :- Xs ins Low..High.
different(Xs) :- all_different(Xs).
same(P, Q) :- P #<==> Q.
in_order(Xs) :- label(Xs).
first_fail(Xs) :- labeling([ff], Xs).
