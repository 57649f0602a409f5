% Searches that would not end depth first, made to end by bounding the call.

:- use_module(library(time)).

% Water jugs of 4 and 3 litres. The moves have cycles, and nothing checks for one.
move(_-B, fill_big, 4-B).
move(A-_, fill_small, A-3).
move(_-B, empty_big, 0-B).
move(A-_, empty_small, A-0).
move(A-B, pour_into_small, C-D) :- Poured is min(A, 3 - B), Poured > 0, C is A - Poured, D is B + Poured.
move(A-B, pour_into_big, C-D) :- Poured is min(B, 4 - A), Poured > 0, C is A + Poured, D is B - Poured.

plan(Goal, Goal, []).
plan(State, Goal, [Move|Moves]) :- move(State, Move, Next), plan(Next, Goal, Moves).

deepen(Goal, Limit) :-
    between(1, inf, Limit),
    call_with_depth_limit(Goal, Limit, Result),
    Result \== depth_limit_exceeded,
    !.

% A left-recursive definition.
parent(ann, bob). parent(bob, cat). parent(cat, dan). parent(dan, eve).

ancestor(X, Z) :- ancestor(X, Y), parent(Y, Z).
ancestor(X, Y) :- parent(X, Y).

collatz(1, 0) :- !.
collatz(N, Steps) :-
    ( N mod 2 =:= 0 -> M is N // 2 ; M is 3 * N + 1 ),
    collatz(M, Before),
    Steps is Before + 1.

try(Goal) :-
    setup_call_cleanup(
        assertz(running(Goal), Clause),
        call_with_inference_limit(Goal, 20 000, Result),
        erase(Clause)),
    (   Result == inference_limit_exceeded
    ->  functor(Goal, Name, _),
        format("gave up on ~w~n", [Name])
    ;   format("~w~n", [Goal])
    ).

% A generator, and a consumer that takes only what it needs.
from(N) :- shift(yield(N)), M is N + 1, from(M).

take(0, _, []) :- !.
take(Count, Generator, [X|Xs]) :-
    reset(Generator, yield(X), Rest),
    Left is Count - 1,
    take(Left, Rest, Xs).

main :-
    deepen(plan(0-0, 2-0, Moves), Limit),
    format("within ~d levels: ~w~n", [Limit, Moves]),
    forall(member(Who, [bob, dan, eve]),
           ( deepen(ancestor(ann, Who), Depth),
             format("ann is an ancestor of ~w, within ~d levels~n", [Who, Depth])
           )),
    forall(member(Goal, [collatz(27, _), collatz(0, _), plan(0-0, 5-5, _)]), once(try(Goal))),
    aggregate_all(count, running(_), Running),
    format("still running: ~d~n", [Running]),
    catch(call_with_time_limit(0.05, (repeat, fail)), time_limit_exceeded, writeln('out of time')),
    take(5, from(10), Numbers),
    print(Numbers), nl.
