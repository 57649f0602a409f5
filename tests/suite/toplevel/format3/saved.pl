% Saved by Tertium: format 3, checksum e3ff7c1c613d0371
:- import(fares:fare/2 as cost).
:- import(fares:free/1).
:- import(fares:twice/3).

:- table least(_, min).
least(a, 2).
least(a, 1).

age(ann, 34).

rate(20).

inc(A, B) :-
    B is A+1.

sign(0, S) =>
    S = zero.
sign(N, S), N > 0 =>
    S = plus.

:- module(fares).
:- export([fare/2, free/1, twice/3]).
:- meta_predicate twice(2, ?, ?).

fare(P, F) :-
    ~free(P),
    rate(F).

~free(P) :-
    age(P, A),
    A >= 6.

rate(3).

twice(G, A, C) :-
    call(G, A, B),
    call(G, B, C).

:- module(user).
:- begin_tests(fares).

adult(ann).

test(adult, all(F == [3])) :-
    adult(P),
    cost(P, F).

:- end_tests(fares).

