%% Lambdas
%  `[X, Y]>>Goal` is a goal with parameters. It is copied before each call, so its unbound variables
%  are fresh each time, except those listed as in `{Shared}/[X, Y]>>Goal`.

:- meta_predicate
    >>(?, 0), >>(?, 0, ?), >>(?, 0, ?, ?), >>(?, 0, ?, ?, ?), >>(?, 0, ?, ?, ?, ?),
    >>(?, 0, ?, ?, ?, ?, ?), >>(?, 0, ?, ?, ?, ?, ?, ?), >>(?, 0, ?, ?, ?, ?, ?, ?, ?),
    /(?, 0), /(?, 1, ?), /(?, 2, ?, ?), /(?, 3, ?, ?, ?), /(?, 4, ?, ?, ?, ?),
    /(?, 5, ?, ?, ?, ?, ?), /(?, 6, ?, ?, ?, ?, ?, ?), /(?, 7, ?, ?, ?, ?, ?, ?, ?),
    run_lambda(?, 0, +), apply(0, +).

%! >>(+Parameters, :Body) is nondet.
%! >>(+Parameters, :Body, ?A) is nondet.
%! >>(+Parameters, :Body, ?A, ?B) is nondet.
%! >>(+Parameters, :Body, ?A, ?B, ?C) is nondet.
%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D) is nondet.
%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E) is nondet.
%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%  Unifies a copy of Parameters with the arguments and calls the copy of Body with those left over.
%
%  ?- maplist([X, Y]>>(Y is X * X), [1, 2, 3], Squares).
%  Squares = [1, 4, 9].
>>(Parameters, Body) :- run_lambda(Parameters, Body, []).
>>(Parameters, Body, A) :- run_lambda(Parameters, Body, [A]).
>>(Parameters, Body, A, B) :- run_lambda(Parameters, Body, [A, B]).
>>(Parameters, Body, A, B, C) :- run_lambda(Parameters, Body, [A, B, C]).
>>(Parameters, Body, A, B, C, D) :- run_lambda(Parameters, Body, [A, B, C, D]).
>>(Parameters, Body, A, B, C, D, E) :- run_lambda(Parameters, Body, [A, B, C, D, E]).
>>(Parameters, Body, A, B, C, D, E, F) :- run_lambda(Parameters, Body, [A, B, C, D, E, F]).
>>(Parameters, Body, A, B, C, D, E, F, G) :- run_lambda(Parameters, Body, [A, B, C, D, E, F, G]).

%! /(+Shared, :Body) is nondet.
%! /(+Shared, :Body, ?A) is nondet.
%! /(+Shared, :Body, ?A, ?B) is nondet.
%! /(+Shared, :Body, ?A, ?B, ?C) is nondet.
%! /(+Shared, :Body, ?A, ?B, ?C, ?D) is nondet.
%! /(+Shared, :Body, ?A, ?B, ?C, ?D, ?E) is nondet.
%! /(+Shared, :Body, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%! /(+Shared, :Body, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%  Short for `Shared/[]>>Body`.
%
%  ?- call(Key/memberchk(Key-_), [a-1, b-2]).
%  Key = a.
/(Shared, Body) :- run_lambda(Shared/[], Body, []).
/(Shared, Body, A) :- run_lambda(Shared/[], Body, [A]).
/(Shared, Body, A, B) :- run_lambda(Shared/[], Body, [A, B]).
/(Shared, Body, A, B, C) :- run_lambda(Shared/[], Body, [A, B, C]).
/(Shared, Body, A, B, C, D) :- run_lambda(Shared/[], Body, [A, B, C, D]).
/(Shared, Body, A, B, C, D, E) :- run_lambda(Shared/[], Body, [A, B, C, D, E]).
/(Shared, Body, A, B, C, D, E, F) :- run_lambda(Shared/[], Body, [A, B, C, D, E, F]).
/(Shared, Body, A, B, C, D, E, F, G) :- run_lambda(Shared/[], Body, [A, B, C, D, E, F, G]).

run_lambda(Header, Body, Arguments) :-
    (   nonvar(Header), Header = Shared/Parameters
    ->  copy_term_nat(Shared-Parameters-Body, Shared-Fresh-Goal)
    ;   copy_term_nat(Header-Body, Fresh-Goal)
    ),
    (   is_list(Fresh) -> true ; must_be(list, Fresh) ),
    (   split_arguments(Fresh, Arguments, Taken, Extra)
    ->  Fresh = Taken,
        apply(Goal, Extra)
    ;   domain_error(lambda_parameters, Header>>Body)
    ).

split_arguments([], Extra, [], Extra).
split_arguments([_|Parameters], [Argument|Arguments], [Argument|Taken], Extra) :-
    split_arguments(Parameters, Arguments, Taken, Extra).

%! is_lambda(@Term) is semidet.
%  Term has the form of a lambda.
%
%  ?- is_lambda([_X]>>atom(_X)).
%  true.
is_lambda(Term) :-
    nonvar(Term),
    Term = (Header>>Body),
    nonvar(Header),
    ( Header = _/Parameters -> is_list(Parameters) ; is_list(Header) ),
    callable(Body).

%! apply(:Goal, +Arguments) is nondet.
%  Calls Goal with the items of Arguments added.
%
%  ?- apply(plus(1), [2, Sum]).
%  Sum = 3.
apply(Goal, Arguments) :-
    (   Arguments == []
    ->  call(Goal)
    ;   must_be(list, Arguments),
        Call =.. [call, Goal|Arguments],
        call(Call)
    ).
