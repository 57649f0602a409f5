%% Exceptions
%  A limit on steps or time, Ctrl-C and halt/0 end a query without being caught.

:- meta_predicate catch(0, ?, 0), catch_with_backtrace(0, ?, 0), setup_call_cleanup(0, 0, 0),
    call_cleanup(0, 0), setup_call_catcher_cleanup(0, 0, ?, 0), call_cleanup(0, ?, 0).

%! catch(:Goal, ?Catcher, :Recovery) is nondet.
%! catch_with_backtrace(:Goal, ?Catcher, :Recovery) is nondet.
%  Calls Goal. If that throws a ball that unifies with Catcher, undoes its bindings and calls Recovery.
%
%  ?- catch(atom_length(_, _), error(Error, _), true).
%  Error = instantiation_error.
%  ?- catch_with_backtrace(throw(found(3)), found(N), true).
%  N = 3.
catch(Goal, Catcher, Recovery) :- '$catch'(Goal, Catcher, Recovery).

catch_with_backtrace(Goal, Catcher, Recovery) :- catch(Goal, Catcher, Recovery).

%! setup_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%! call_cleanup(:Goal, :Cleanup) is nondet.
%  Calls Setup once, then Goal. Cleanup runs once, as soon as Goal has no more solutions, is cut or throws.
%
%  ?- setup_call_cleanup(writeln(open), writeln(work), writeln(close)).
%  open
%  work
%  close
%  true.
%  ?- catch(call_cleanup(throw(stop), writeln(close)), Ball, true).
%  close
%  Ball = stop.
setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    call_cleanup(Goal, Cleanup).

call_cleanup(Goal, Cleanup) :-
    ( callable(Cleanup) -> true ; must_be(callable, Cleanup) ),
    '$call_cleanup'(Goal, Cleanup).

%! setup_call_catcher_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%! call_cleanup(:Goal, ?Catcher, :Cleanup) is nondet.
%  As setup_call_cleanup/3, but Cleanup runs only if Catcher unifies with how Goal ended: `exit`,
%  `fail`, `!`, `exception(Ball)`, or `external_exception(Ball)` for a ball thrown after it exited.
%
%  ?- setup_call_catcher_cleanup(true, member(X, [a, b]), How, true), !.
%  X = a, How = !.
%  ?- call_cleanup(true, How, true).
%  How = exit.
setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    once(Setup),
    call_cleanup(Goal, Catcher, Cleanup).

call_cleanup(Goal, Catcher, Cleanup) :-
    ( callable(Cleanup) -> true ; must_be(callable, Cleanup) ),
    '$counter'(Stage),
    '$nb_setarg'(1, Stage, fail),
    '$call_cleanup'(call_noting_stage(Goal, Stage), clean_up_after(Stage, Catcher, Cleanup)).

% Stage holds how Goal would have ended if the cleanup ran now, with no ball on its way.
call_noting_stage(Goal, Stage) :-
    call_det(Goal, Last),
    (   Last == true
    ->  '$nb_setarg'(1, Stage, exit)
    ;   '$nb_setarg'(1, Stage, !)
    ;   '$nb_setarg'(1, Stage, fail),
        fail
    ).

clean_up_after(count(Stage), Catcher, Cleanup) :-
    (   Stage \== exit, '$ball_in_flight'(Ball)
    ->  ( Stage == fail -> Catcher = exception(Ball) ; Catcher = external_exception(Ball) )
    ;   Catcher = Stage
    ),
    call(Cleanup).
