% Whether constraints have a solution. Propagation alone does not say, so a scope that must be sure
% looks for values. The search is complete on finite domains. On others it tries the values nearest
% to zero, and if none of those will do, it is undecided.

% The constraints among these entries of a scope have a solution.
satisfy_constraints(Entries) :-
    fd_enlisted(Entries, Variables),
    ( Variables == [] -> true ; \+ \+ ( fd_witness(Variables), '$settle' ) ),
    (   \+ '$is_prolog', member(entry(Variable, att), Entries), foreign_attribute(Variable, Module, _)
    ->  '$undecided'(open_attribute(Module))
    ;   true
    ).

% The same for those that nothing in Visible leads to. Frozen goals may have side effects, so they
% stay asleep.
satisfy_hidden(Entries, Visible) :-
    fd_enlisted(Entries, Variables),
    (   ( Variables == [] ; '$is_prolog' ) -> true
    ;   '$reachable'(Visible, Shown),
        term_variables(Shown-Variables, All),
        append(Shown, Hidden, All),
        \+ \+ ( fd_silence(Entries), fd_witness(Hidden) )
    ).

fd_enlisted([], []).
fd_enlisted([entry(Variable, What)|Entries], Variables) :-
    ( What == att, get_attr(Variable, clpfd, _) -> Variables = [Variable|Rest] ; Variables = Rest ),
    fd_enlisted(Entries, Rest).

fd_silence([]).
fd_silence([entry(Done, What)|Entries]) :-
    ( var(Done), ( What = freeze(_, _) ; What = when(_, _) ) -> Done = done ; true ),
    fd_silence(Entries).

% Progress has the number of guesses that are left, and whether any value has been passed over.
fd_witness(Variables) :-
    duplicate_term(progress(5000, complete), Progress),
    (   fd_guess(Variables, 0, Progress)
    ;   arg(2, Progress, partial),
        fd_give_up(Variables)
    ).

fd_guess(Variables, Misses, Progress) :-
    '$fd_select'(Variables, ff, X, Open),
    (   X == [] -> true
    ;   fd_has_end(X) -> fd_branch(step, up, X), fd_guess(Open, 0, Progress)
    ;   arg(1, Progress, Guesses), Guesses > 0, Misses < 16
    ->  Fewer is Guesses - 1,
        nb_setarg(1, Progress, Fewer),
        fd_nearest_zero(X, Value),
        (   X = Value, fd_guess(Open, 0, Progress)
        ;   '$fd_remove'(X, Value), More is Misses + 1, fd_guess(Open, More, Progress)
        )
    ;   nb_setarg(2, Progress, partial),
        fail
    ).

fd_has_end(X) :- '$fd_bounds'(X, Low, High), integer(Low), integer(High).

fd_nearest_zero(X, Value) :-
    '$fd_domain'(X, Domain),
    '$fd_intervals'(Domain, Intervals),
    maplist(fd_nearest_in, Intervals, Candidates),
    keysort(Candidates, [_-Value|_]).

fd_nearest_in(Low-High, Distance-Value) :-
    (   integer(Low), Low > 0 -> Value = Low
    ;   integer(High), High < 0 -> Value = High
    ;   Value = 0
    ),
    Distance is abs(Value).

fd_give_up(Term) :-
    term_attvars(Term, Variables),
    '$fd_goals'(Variables, Goals),
    '$undecided'(open_constraints(Goals)).

% The rest give variables every value of their domains, for negations, tables and quantifiers.

narrowest_integer(Term, X) :-
    term_variables(Term, Variables),
    include(fd_has_domain, Variables, Integers),
    '$fd_select'(Integers, ff, X, _),
    X \== [].

fd_has_domain(X) :- get_attr(X, clpfd, _).

range_finite_domains(Term) :-
    (   narrowest_integer(Term, X), fd_has_end(X)
    ->  range_integer(X),
        range_finite_domains(Term)
    ;   true
    ).

range_integer(X) :-
    ( fd_has_end(X) -> fd_search([X], leftmost, up, step) ; fd_give_up(X) ).

% Of infinitely many values it gives a few first, since one counterexample settles a claim.
sample_integer(X) :- fd_sample(X, 16).

fd_sample(X, Count) :-
    (   ( Count =:= 0 ; fd_has_end(X) ) -> range_integer(X)
    ;   fd_nearest_zero(X, Value),
        ( X = Value ; '$fd_remove'(X, Value), Fewer is Count - 1, fd_sample(X, Fewer) )
    ).
