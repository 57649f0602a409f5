in(X, Y) :- edge(X, Y), not out(X, Y).
out(X, Y) :- edge(X, Y), not in(X, Y).
reached(Y) :- in(0, Y).
reached(Y) :- reached(X), in(X, Y).
:- never((in(X, Y), in(X, Z), Y < Z)).
:- never((in(X, Z), in(Y, Z), X < Y)).
:- never((node(N), not reached(N))).
