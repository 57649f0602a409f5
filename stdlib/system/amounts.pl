%% Amounts
%  What the clauses that are lowered from amounts call. A closure here gives a value as its last
%  argument. Where it is only attempted, an error leaves that unbound.

attempt(Closure, Value) :-
    '$catch'(call(Closure, Value), error(Formal, Context), give_up(Formal, Context)).

% Running out of memory says nothing about the program, so it is never taken for a possible error.
give_up(Formal, Context) :-
    (   nonvar(Formal), Formal = resource_error(_)
    ->  throw(error(Formal, Context))
    ;   '$abandon'(error(Formal, Context))
    ).

unless_in_error(Goal) :-
    '$catch'(Goal, error(Formal, Context), refuse(Formal, Context)).

refuse(Formal, Context) :- give_up(Formal, Context), fail.

% Value covers whichever of the closures is the right one. An error is certain only if all have one.
one_of_them(Closures, Value) :-
    attempts(Closures, Values),
    (   '$hull'(Values, Hull) -> Value = Hull
    ;   Closures = [First|_], call(First, Value)
    ).

attempts([], []).
attempts([Closure|Closures], [Value|Values]) :-
    attempt(Closure, Value),
    (   '$is_doubtful'(Value) -> Values = []
    ;   attempts(Closures, Values)
    ).

by_clause(sure(Value), _, Value).
by_clause(possible(Own), Later, Value) :-
    attempt(Later, Other),
    (   nonvar(Other), no_other_value(Other)
    ->  ( var(Own) -> '$doubtful'(Value) ; Value = Own )
    ;   '$hull'([Own, Other], Hull) -> Value = Hull
    ;   call(Later, Value)
    ).

% What the later clauses give where none of them applies, and an earlier one is then sure to.
no_other_value('$no_other_value').

truth_by(Applying, Truth) :-
    (   call(Applying, Outcome)
    ->  ( Outcome = sure(_) -> Truth = true ; Truth = unknown )
    ;   Truth = false
    ).

if_head_matches(Keys, Patterns, Applying, Outcome) :-
    '$matches'(Keys, Patterns, Truth),
    (   Truth == true -> call(Applying, Outcome)
    ;   attempt(Applying, Found),
        ( var(Found) -> true ; arg(1, Found, Value) ),
        Outcome = possible(Value)
    ).

add_member(Kind, Closure) :-
    attempt(Closure, Value),
    Member =.. [Kind, Value],
    '$bag_add'(Member).

% The value of an instance that has a range for an argument. Own and Loose lack all their arguments.
at_unknown(Instance, Own, Loose, Value) :-
    '$recall'(Instance, Value, Ticket),
    (   var(Ticket) -> true
    ;   '$at_unknown'(Instance, Own, Loose, Plan),
        by_plan(Plan, Instance, Value),
        '$remember'(Ticket, Value)
    ).

by_plan(value(Value), _, Value).
by_plan(each(Closures), _, Value) :- one_of_them(Closures, Value).
by_plan(loosely(Closure), Instance, Value) :-
    call(Closure, 0, Found),
    '$category'(Instance, Found, Value).

any_value(Term) :-
    (   '$first_variable'(Term, Variable)
    ->  '$anything'(Variable),
        any_value(Term)
    ;   true
    ).

any_subject(Places, Subject) :-
    (   '$subject'(Places, Subject)
    ;   name_strangers(Subject)
    ).

% The next two bind a result for a guard, which leaves it unbound wherever it cannot tell.
value_or_range(Closure, Result) :-
    attempt(Closure, Value),
    ( var(Result) -> Result = Value ; known_value(Value, Result) ).

each_possible_value(Closure, Result) :-
    attempt(Closure, Value),
    ( var(Result), nonvar(Value) -> '$possible_value'(Value, Result) ; known_value(Value, Result) ).

known_value(Value, Result) :-
    ( '$known'(Value) -> Result = Value ; true ).

may_succeed(Goal) :-
    \+ \+ '$catch'(Goal, error(Formal, Context), give_up(Formal, Context)).

range_over_keys([]).
range_over_keys([Variable-Places|Pairs]) :-
    '$key'(Places, Variable),
    range_over_keys(Pairs).
