%% Control
%  Bounds on one goal, and checks that it has one solution.

:- meta_predicate call_with_depth_limit(0, +, -), call_with_inference_limit(0, +, -),
    call_with_time_limit(+, 0), $(0), call_det(0, -).

%! call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%  Calls Goal, in which a call that is more than Limit levels deep fails. Result is the deepest level
%  that the search for this solution tried. When there is no further solution, Result is
%  `depth_limit_exceeded` if the limit was met, and otherwise the call fails.
%
%  ?- assertz(nat(0)), assertz((nat(s(N)) :- nat(N))),
%     call_with_depth_limit(nat(s(0)), 5, Depth).
%  Depth = 2.
%  ?- assertz((spin :- spin)), call_with_depth_limit(spin, 100, Result).
%  Result = depth_limit_exceeded.
call_with_depth_limit(Goal, Limit, Result) :-
    '$new_bound'(depth, Limit, Bound),
    (   Limit > 0,
        bounded_solution(Bound, Goal, Last),
        ( Last == true -> ! ; true ),
        arg(3, Bound, Deepest),
        Result is max(1, Deepest)
    ;   arg(3, Bound, Deepest),
        max(1, Deepest) > Limit,
        Result = depth_limit_exceeded
    ).

%! call_with_inference_limit(:Goal, +Limit, -Result) is nondet.
%  Calls Goal, which may make Limit calls for each solution. Result is `!` for its last solution,
%  `true` for one that leaves a choice point, and `inference_limit_exceeded` if it was stopped.
%
%  ?- call_with_inference_limit((repeat, fail), 1000, Result).
%  Result = inference_limit_exceeded.
%  ?- call_with_inference_limit(member(X, [a, b]), 1000, Result).
%  X = a, Result = true ;
%  X = b, Result = !.
call_with_inference_limit(Goal, Limit, Result) :-
    '$new_bound'(inferences, Limit, Bound),
    '$catch'(bounded_solution(Bound, Goal, Last), inference_limit_exceeded, own_bound_expired(Last)),
    (   Last == true -> Result = !
    ;   Last == false -> Result = true
    ;   Result = inference_limit_exceeded
    ).

own_bound_expired(expired) :-
    ( '$outer_bound_expired' -> throw(inference_limit_exceeded) ; true ).

bounded_solution(Bound, Goal, Last) :-
    '$choice_count'(Count),
    '$call_bounded'(Bound, Goal),
    '$has_no_choice'(Count, Last),
    (   Last == true -> true
    ;   ( true ; '$renew_bound'(Bound), fail )
    ).

%! call_with_time_limit(+Seconds, :Goal) is semidet.
%  Calls Goal once. If that takes more than Seconds, it throws `time_limit_exceeded`.
%
%  ?- catch(call_with_time_limit(0.01, (repeat, fail)), Ball, true).
%  Ball = time_limit_exceeded.
call_with_time_limit(Seconds, Goal) :-
    (   Seconds > 0
    ->  Limit is ceiling(min(Seconds, 10**12) * 1000000),
        '$new_bound'(microseconds, Limit, Bound),
        once('$call_bounded'(Bound, Goal))
    ;   throw(time_limit_exceeded)
    ).

%! call_det(:Goal, -Boolean) is nondet.
%  Calls Goal. Boolean is `true` for a solution that leaves no choice point.
%
%  ?- call_det(member(X, [a, b]), Last).
%  X = a, Last = false ;
%  X = b, Last = true.
call_det(Goal, Boolean) :-
    '$choice_count'(Count),
    call(Goal),
    '$has_no_choice'(Count, Boolean).

%! $(:Goal) is det.
%! $ is det.
%  Calls Goal, and raises a `determinism_error` if it fails or leaves a choice point. Alone, `$` is
%  a cut that asks the same of the goals after it.
%
%  ?- catch($(member(_, [a, b])),
%           error(determinism_error(_, det, Found, _), _), true).
%  Found = nondet.
%  ?- member(X, [a, b]), $, atom(X).
%  X = a.
$(Goal) :-
    (   call_det(Goal, Last)
    ->  ( Last == true -> true ; throw(error(determinism_error(Goal, det, nondet, goal), _)) )
    ;   throw(error(determinism_error(Goal, det, fail, goal), _))
    ).

($).
