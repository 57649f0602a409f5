% A normaliser and a type checker for the lambda calculus, as a module.
:- module(lambda_calculus, [main/0]).
:- use_module(library(lists)).
:- op(400, yfx, @).

shift(D, C, v(K), v(J)) :- !, ( K >= C -> J is K + D ; J = K ).
shift(D, C, l(B), l(S)) :- !, E is C + 1, shift(D, E, B, S).
shift(D, C, F @ A, G @ B) :- maplist(shift(D, C), [F, A], [G, B]).

subst(J, S, v(K), R) :- !, ( K =:= J -> R = S ; R = v(K) ).
subst(J, S, l(B), l(R)) :- !, K is J + 1, shift(1, 0, S, T), subst(K, T, B, R).
subst(J, S, F @ A, G @ B) :- maplist(subst(J, S), [F, A], [G, B]).

step(l(B) @ A, R) :- !, shift(1, 0, A, S), subst(0, S, B, T), shift(-1, 0, T, R).
step(l(B), l(C)) :- step(B, C).
step(F @ A, G @ A) :- step(F, G), !.
step(F @ A, F @ B) :- step(A, B).

normal(T, N) :- ( step(T, U) -> normal(U, N) ; N = T ).

church(N, l(l(B))) :- length(Fs, N), foldl([_, X, v(1) @ X]>>true, Fs, v(0), B).

number_of(l(l(B)), N) :- count(B, N).
count(v(0), 0).
count(v(1) @ B, N) :- count(B, M), succ(M, N).

type(Env, v(K), T) :- nth0(K, Env, U), unify_with_occurs_check(T, U).
type(Env, l(B), (A -> T)) :- type([A|Env], B, T).
type(Env, F @ X, T) :- type(Env, F, (A -> T)), type(Env, X, A).

main :-
    maplist(church, [2, 3], [Two, Three]),
    Times = l(l(l(v(2) @ (v(1) @ v(0))))),
    forall(member(Name-T, [product-(Times @ Two @ Three), power-(Three @ Two)]),
           ( normal(T, N), number_of(N, K), format("~w = ~d~n", [Name, K]) )),
    forall(member(T, [Times, Two, l(v(0) @ v(0))]),
           (   type([], T, Type)
           ->  numbervars(Type, 0, _), print(Type), nl
           ;   writeln(untypable)
           )).
