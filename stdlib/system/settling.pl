%% Settling
%  What happens to the goals that still wait when their scope ends.

:- meta_predicate call_settled(0).

% In a negation: only whether there is a solution matters, so every variable may be bound.
settle :-
    settle_negations(Others),
    range_apart(Others, []),
    ( Others == [] -> true ; '$library_call'(satisfy_constraints(Others)) ).

% In `\+`, as in other Prologs, a constraint on a variable of Visible is met unless it has failed.
settle_goals(Visible) :-
    settle_negations(Others),
    range_apart(Others, []),
    ( Others == [] -> true ; '$library_call'(satisfy_hidden(Others, Visible)) ).

% In a tabled call: an answer is stored with no constraints, so none may be left.
settle_answer(Literal) :-
    range_finite(Literal),
    settle,
    (   term_attvars(Literal, Variables), member(Variable, Variables), '$is_constrained'(Variable)
    ->  '$undecided'(constrained_answer(Literal))
    ;   '$watching'(Literal, [_|_])
    ->  '$undecided'(constrained_answer(Literal))
    ;   true
    ).

% In a query or a findall: a difference on a variable of Visible stays, as a constraint.
settle_around(Visible) :-
    settle_negations(Others),
    (   Others == [] -> true
    ;   \+ \+ range_apart(Others, Visible),
        '$library_call'(satisfy_hidden(Others, Visible))
    ).

call_settled(Goal) :-
    '$swap_waiting'(Outer, []),
    call(Goal),
    (   '$swap_waiting'([], Outer) -> true
    ;   settle_around(Goal),
        '$swap_waiting'(_, Outer)
    ).

% Binds variables until no negation waits. Others are the entries of the other kinds.
settle_negations(Others) :-
    '$swap_waiting'(Entries, []),
    (   Entries == []
    ->  Others = []
    ;   range_negations(Entries),
        check_settled(Entries, Others, Later),
        settle_negations(Later)
    ).

range_negations([]).
range_negations([entry(Done, What)|Older]) :-
    range_negations(Older),
    (   var(Done), What = ground(Term, Ranging, _, _)
    ->  range_finite(Term),
        range_waiting(Ranging)
    ;   true
    ).

range_waiting(Ranging) :-
    (   Ranging = keyed(Pairs, Others)
    ->  range_over_keys(Pairs),
        range_all(Others)
    ;   range_all(Ranging)
    ).

check_settled([], Others, Others).
check_settled([Entry|Entries], Others, Later) :-
    Entry = entry(Done, What),
    (   nonvar(Done) -> Others = Rest
    ;   What = ground(Term, _, _, About) -> cannot_range(Term, About)
    ;   Others = [Entry|Rest]
    ),
    check_settled(Entries, Rest, Later).

range_all(Term) :-
    (   '$first_variable'(Term, Variable)
    ->  (   get_attr(Variable, clpfd, _) -> '$library_call'(sample_integer(Variable))
        ;   '$constant'(Variable)
        ),
        range_all(Term)
    ;   true
    ).

% A variable with a finite domain ranges over that, and not over the universe.
range_finite(Term) :-
    (   '$has_domain'(Term) -> '$library_call'(range_finite_domains(Term))
    ;   true
    ).

range_apart(Entries, Visible) :-
    ranging_terms(Entries, Terms, Locals),
    term_variables(Visible-Locals, Kept),
    term_variables(Kept-Terms, All),
    append(Kept, Hidden, All),
    range_all(Hidden).

ranging_terms([], [], []).
ranging_terms([entry(Done, What)|Entries], Terms, Locals) :-
    (   var(Done), What = apart(A, B, Own, universe)
    ->  Terms = [A, B|MoreTerms],
        Locals = [Own|MoreLocals]
    ;   Terms = MoreTerms,
        ( What == att, get_attr(Done, clpfd, _) -> Locals = [Done|MoreLocals] ; Locals = MoreLocals )
    ),
    ranging_terms(Entries, MoreTerms, MoreLocals).

cannot_range(Term, about(Goal, Names)) :-
    '$first_variable'(Term, Variable),
    '$undecided'(infinite(Goal, Variable, Names)).

% What a session runs. Constraints are those on Visible.
answer(Goal, Visible, Constraints) :-
    call(Goal),
    (   '$swap_waiting'([], []) -> true
    ;   settle_around(Visible)
    ),
    (   term_attvars(Visible, []) -> Constraints = []
    ;   '$library_call'(constraints(Visible, Constraints))
    ).

% True if some solution is, and undefined if all are.
holds(Goal) :- \+ \+ ( call(Goal), '$settle' ).

% The solutions with every variable of Template bound to a constant.
ground_answer(Goal, Template, []) :-
    call(Goal),
    range_all(Template),
    '$settle'.

% As holds/1, with a constant that no program names for each unbound variable.
holds_in_instance(Goal) :-
    copy_term_nat(Goal, Instance),
    name_strangers(Instance),
    holds(Instance).

% Goal holds whatever terms its unbound variables stand for.
holds_for_any_terms(Goal) :-
    ( ground(Goal) -> holds(Goal) ; proved_in_general(Goal) ).

% The same where there are only constants, named or not. What waits on the variables still counts.
holds_for_any_constants(Goal) :-
    (   ground(Goal) -> holds(Goal)
    ;   term_variables(Goal, Variables),
        \+ ( name_each(Variables, 0), \+ holds(Goal) )
    ).

name_each([], _).
name_each([Variable|Variables], Last) :-
    (   between(0, Last, Number), '$stranger'(Number, Variable)
    ;   '$constant'(Variable)
    ),
    Next is Last + 1,
    name_each(Variables, Next).
