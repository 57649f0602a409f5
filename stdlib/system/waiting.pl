%% Waiting goals
%  A goal that waits is woken as soon as a variable that it watches is bound. One that still waits
%  on a variable of an answer is shown with that answer.

:- meta_predicate freeze(?, 0), when(+, 0).

% A waiting goal is `entry(Done, What)`. Done is bound once it has run or been replaced. A variable's
% `$waiting` attribute is the list of the entries that watch it, newest first. Each entry is also
% enlisted in the scope that must settle it: a query, a negation, a findall or a tabled call. So is
% `entry(Variable, att)` for each variable that has any other attribute.

%! \=(@A, @B) is semidet.
%  A and B do not unify now. dif/2 waits until it can tell.
%
%  ?- f(a) \= f(b).
%  true.
%  ?- X \= a, X = b.
%  false.
A \= B :- \+ A = B.

%! freeze(?Variable, :Goal) is nondet.
%  Calls Goal as soon as Variable is bound.
%
%  ?- freeze(X, Y is X * 2), X = 4.
%  X = 4, Y = 8.
freeze(Variable, Goal) :-
    (   var(Variable)
    ->  wait_on([Variable], freeze(Variable, Goal))
    ;   call(Goal)
    ).

%! when(+Condition, :Goal) is nondet.
%  Calls Goal as soon as Condition holds. Condition is made of `nonvar(X)`, `ground(X)` and `?=(X, Y)`
%  with `,` and `;`.
%
%  ?- when(ground(A + B), Sum is A + B), A = 1, B = 2.
%  A = 1, B = 2, Sum = 3.
when(Condition, Goal) :-
    blockers(Condition, Variables),
    (   Variables == []
    ->  call(Goal)
    ;   wait_on(Variables, when(Condition, Goal))
    ).

% One of Variables must be bound before Condition can hold; none if it does.
blockers(Condition, _) :- var(Condition), !, instantiation_error(Condition).
blockers(nonvar(Term), Variables) :- !, ( var(Term) -> Variables = [Term] ; Variables = [] ).
blockers(ground(Term), Variables) :- !, ( '$first_variable'(Term, First) -> Variables = [First] ; Variables = [] ).
blockers(?=(A, B), Variables) :- !, ( '$deciding_variables'(A, B, [], Found) -> Variables = Found ; Variables = [] ).
blockers((A, B), Variables) :-
    !,
    blockers(A, First),
    blockers(B, Second),
    ( First == [] -> Variables = Second ; Variables = First ).
blockers((A ; B), Variables) :-
    !,
    blockers(A, First),
    blockers(B, Second),
    ( ( First == [] ; Second == [] ) -> Variables = [] ; append(First, Second, Variables) ).
blockers(Condition, _) :- domain_error(when_condition, Condition).

% No values of Locals make A and B equal. Range says what a variable that is never bound stands for.
apart(A, B, Locals, Range) :-
    (   '$deciding_variables'(A, B, Locals, Variables)
    ->  wait_on(Variables, apart(A, B, Locals, Range))
    ;   true
    ),
    Variables \== [].

% Only the variables of Ranging may be given the constants of the universe.
wait_until_ground(Term, Ranging, Goal, About) :-
    '$first_variable'(Term, Variable),
    wait_on([Variable], ground(Term, Ranging, Goal, About)).

wait_on(Variables, What) :- '$enlist'(entry(_, What), Variables).

% The machine calls this with the attributes of each variable that is bound.
wake([], _).
wake(att(Module, Value, Rest), Other) :-
    (   Module == clpfd -> '$fd_unified'(Value, Other)
    ;   Module == '$waiting' -> wake_oldest_first(Value)
    ;   Hook = Module:attr_unify_hook(Value, Other), call(Hook)
    ),
    wake(Rest, Other).

wake_oldest_first([]).
wake_oldest_first([Entry|Older]) :-
    wake_oldest_first(Older),
    Entry = entry(Done, What),
    (   nonvar(Done) -> true
    ;   What = ground(Term, _, _, _), '$first_variable'(Term, Next) -> '$watch'(Entry, Next)
    ;   Done = done,
        resume(What)
    ).

resume(ground(_, _, Goal, _)) :- call(Goal).
resume(apart(A, B, Locals, Range)) :- apart(A, B, Locals, Range).
resume(freeze(Variable, Goal)) :- freeze(Variable, Goal).
resume(when(Condition, Goal)) :- when(Condition, Goal).
resume(ordered(Order, X, Y)) :- '$library_call'(fd_ordered(Order, X, Y)).

% The goals as a user would write them. The propagator of zcompare/3 shows that one.
shown_entries([], []).
shown_entries([entry(_, What)|Entries], Goals) :-
    ( shown(What, Goal) -> Goals = [Goal|Rest] ; Goals = Rest ),
    shown_entries(Entries, Rest).

shown(ground(_, _, _, about(Goal, _)), Goal).
shown(freeze(Variable, Goal), freeze(Variable, Goal)).
shown(when(Condition, Goal), when(Condition, Goal)).
shown(apart(A, B, Locals, _), Goal) :-
    (   unifiable(A, B, [Variable = Value]), \+ contains_var(Variable, Locals)
    ->  Left = Variable, Right = Value
    ;   Left = A, Right = B
    ),
    (   '$first_variable'(Locals, _), term_variables(Left-Right, Variables), member(Own, Variables), contains_var(Own, Locals)
    ->  Goal = ¬(Left = Right)
    ;   Goal = dif(Left, Right)
    ).
