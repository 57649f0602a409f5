%% Scheduling and packing
%  Constraints on things that take up time or space.

:- use_module(library(clpfd)).

%! cumulative(+Tasks) is semidet.
%! cumulative(+Tasks, +Options) is semidet.
%  Each of Tasks is `task(Start, Duration, End, Use, Name)`, with a duration over 0 and finite
%  domains. At no time do those that are running use more than the option `limit(Limit)`, or 1.
%
%  ?- S in 0..3,
%       cumulative([task(0, 3, _, 2, a), task(S, 2, E, 2, b)], [limit(3)]).
%  S = 3, E = 5.
cumulative(Tasks) :- cumulative(Tasks, []).

cumulative(Tasks, Options) :-
    must_be(list, Tasks),
    must_be(list, Options),
    (   Options == [] -> Limit = 1
    ;   Options = [limit(Limit)] -> must_be(integer, Limit)
    ;   domain_error(cumulative_options_empty_or_limit, Options)
    ),
    foldl(fd_task(Limit), Tasks, Operands, []),
    '$fd_global'(cumulative, [Limit|Operands]).

fd_task(Limit, task(Start, Duration, End, Use, _), [Start, Duration, End, Use|Rest], Rest) :-
    fd_operands([Start, Duration, End, Use]),
    Duration #> 0,
    Use in 0..Limit,
    End #= Start + Duration,
    '$fd_finite'([Start, End]).

%! serialized(+Starts, +Durations) is semidet.
%  Of any two tasks with these starts and these integer durations, one ends before the other starts.
%
%  ?- [A, B] ins 0..3, serialized([A, B], [3, 4]).
%  A = 0, B = 3.
serialized(Starts, Durations) :-
    must_be(list(integer), Durations),
    fd_operands(Starts),
    pairs_keys_values(Tasks, Starts, Durations),
    fd_each_pair(Tasks, in_turn).

fd_each_pair([], _).
fd_each_pair([First|Rest], Kind) :-
    maplist(fd_kept_apart(Kind, First), Rest),
    fd_each_pair(Rest, Kind).

fd_kept_apart(in_turn, A-ALength, B-BLength) :- '$fd_global'(in_turn, [A, ALength, B, BLength]).
fd_kept_apart(in_plane, [X, Width, Y, Height], [U, OtherWidth, V, OtherHeight]) :-
    X + Width #=< U #\/ U + OtherWidth #=< X #\/ Y + Height #=< V #\/ V + OtherHeight #=< Y.

%! disjoint2(+Rectangles) is semidet.
%  No two of Rectangles overlap. Each is a term of any name whose arguments are X, Width, Y and Height.
%
%  ?- X in 0..2, disjoint2([r(0, 2, 0, 2), r(X, 1, 1, 1)]).
%  X = 2.
disjoint2(Rectangles) :-
    must_be(list, Rectangles),
    maplist(fd_rectangle, Rectangles, Measures),
    fd_each_pair(Measures, in_plane).

fd_rectangle(Rectangle, [X, Width, Y, Height]) :- Rectangle =.. [_, X, Width, Y, Height].
