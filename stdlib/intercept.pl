%% Signals
%  A goal sends a term to a handler further up, and then goes on.

:- meta_predicate intercept(0, ?, 0), intercept(0, ?, 1, ?), intercept_all(?, 0, ?, -), intercepting(0, ?).

%! intercept(:Goal, ?Ball, :Handler) is nondet.
%! intercept(:Goal, ?Ball, :Handler, ?Argument) is nondet.
%! send_signal(+Signal) is nondet.
%! send_silent_signal(+Signal) is nondet.
%  While Goal runs, a signal that unifies with a copy of Ball calls that copy's Handler, with
%  Argument itself. With no such handler, send_signal/1 raises an error.
%
%  ?- intercept(send_signal(step(1)), step(_N), writeln(_N)),
%     send_silent_signal(step(2)).
%  1
%  true.
intercept(Goal, Ball, Handler) :- intercepting(Goal, handler(Ball, Handler, [])).
intercept(Goal, Ball, Handler, Argument) :- intercepting(Goal, handler(Ball, Handler, [Argument])).

intercepting(Goal, Handler) :-
    signal_handlers(Outer),
    b_setval('$signal_handlers', [Handler|Outer]),
    call(Goal),
    b_setval('$signal_handlers', Outer).

signal_handlers(Handlers) :- ( nb_current('$signal_handlers', Found) -> Handlers = Found ; Handlers = [] ).

send_signal(Signal) :-
    ( handler_for(Signal, Call) -> call(Call) ; throw(error(unintercepted_signal(Signal), _)) ).
send_silent_signal(Signal) :- ( handler_for(Signal, Call) -> call(Call) ; true ).

handler_for(Signal, apply(Copy, Arguments)) :-
    signal_handlers(Handlers),
    member(handler(Ball, Handler, Arguments), Handlers),
    copy_term(Ball-Handler, Signal-Copy).

%! intercept_all(?Template, :Goal, ?Ball, -List) is nondet.
%  List has Template for each signal that Goal sent on the way to its proof.
%
%  ?- intercept_all(_X, (send_signal(1), send_signal(2)), _X, List).
%  List = [1, 2].
intercept_all(Template, Goal, Ball, List) :-
    duplicate_term(signals([]), Log),
    intercept(Goal, Ball, log_signal(Template), Log),
    arg(1, Log, LatestFirst),
    reverse(LatestFirst, List).

log_signal(Item, Log) :- arg(1, Log, Items), setarg(1, Log, [Item|Items]).
