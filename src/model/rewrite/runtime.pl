% Negation that is undefined when Goal has only undefined solutions.
'$not'(Goal) :-
    (   \+ Goal -> true
    ;   call_delays(Goal, true) -> fail
    ;   undefined
    ).

% Gives each unbound variable every constant in turn.
'$range_all'(Term) :-
    term_variables(Term, Variables),
    ( Variables = [First|_] -> '$constant'(First), '$range_all'(Term) ; true ).

% The leftmost unbound variable.
'$first_variable'(Term, First) :- term_variables(Term, [First|_]).

% No values of Locals make A and B equal.
'$apart'(A, B, Locals, Range) :-
    term_variables(Locals-A-B, All),
    append(Locals, Free, All),
    (   A \= B -> true
    ;   Range == universe -> '$range_all'(Free), A \= B
    ;   Locals == [] -> dif(A, B)
    ;   when(ground(Free), A \= B)
    ).

% The variables would range over infinitely many terms.
'$cannot_range'(Term) :- throw(error(undecided(Term), _)).

% All the instances of a claim hold.
'$call_each'([]).
'$call_each'([Goal|Goals]) :- call(Goal), '$call_each'(Goals).

% Arithmetic that is in error settles nothing, so it may hold.
'$may_hold'(Goal) :- catch(Goal, error(_, _), true).

% The arithmetic fails, with no error.
'$is_false'(Goal) :- catch(\+ Goal, error(_, _), fail).

% Some proof binds none of the goal's variables.
'$proved_in_general'(Goal) :-
    copy_term_nat(Goal, Copy),
    \+ \+ ( catch(limit(32, Copy), error(_, _), fail), Copy =@= Goal ).

% Gives each variable a constant that the program does not name.
'$name_strangers'(Term) :- term_variables(Term, Variables), maplist(gensym('$stranger'), Variables).

% The goal holds of things that the program does not name.
'$holds_for_strangers'(Goal) :- copy_term_nat(Goal, Copy), '$name_strangers'(Copy), call(Copy).

% A fact matches.
'$is_fact'(Head) :- '$head'(Head, fact).

% No clause is about this atom.
'$matches_no_head'(Head, Range) :-
    ( Range == universe -> '$range_all'(Head) ; true ),
    when(ground(Head), \+ '$head'(Head, _)).

% A goal that is given as data is taken to be closed.
'$refute'(Goal) :- \+ Goal.

% The same, in a search that the program did not write.
'$refute_purely'(Goal) :- \+ Goal.

% A variable that a constraint has given a domain.
'$narrowest_integer'(Term, X) :- term_variables(Term, Variables), member(X, Variables), fd_var(X), !.

% Each value of that domain.
'$sample_integer'(X) :- ( fd_size(X, sup) -> '$cannot_range'(X) ; indomain(X) ).
