in(X, Y) :- edge(X, Y), not out(X, Y).
out(X, Y) :- edge(X, Y), not in(X, Y).
reached(Y) :- in(0, Y).
reached(Y) :- reached(X), in(X, Y).
:- in(X, Y), in(X, Z), Y < Z.
:- in(X, Z), in(Y, Z), X < Y.
:- node(N), not reached(N).
#show in/2.
