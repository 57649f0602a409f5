%% Logic
%  The connectives themselves are part of the language: see `:help operators`.

:- meta_predicate(call_delays(0, -)).

%! call_delays(:Goal, -Condition) is nondet.
%  Calls Goal. Condition is `true` for a true solution and `undefined` for an undefined one, and
%  the call itself is true either way.
%
%  ?- call_delays((X = a ; X = b, undefined), Condition).
%  X = a, Condition = true ;
%  X = b, Condition = undefined.
call_delays(Goal, Condition) :-
    '$swap_delays'(Outer, []),
    call(Goal),
    '$swap_delays'(Delays, Outer),
    (   Delays == [] -> Condition = true
    ;   Condition = undefined
    ).

%! abolish_table_subgoals(@Goal) is det.
%! abolish_module_tables(+Module) is det.
%! abolish_private_tables is det.
%! abolish_shared_tables is det.
%  Each frees every table, as abolish_all_tables/0 does.
%
%  ?- abolish_table_subgoals(path(_, _)), abolish_module_tables(user).
%  true.
%  ?- abolish_private_tables, abolish_shared_tables.
%  true.
abolish_table_subgoals(_) :- abolish_all_tables.

abolish_module_tables(_) :- abolish_all_tables.

abolish_private_tables :- abolish_all_tables.

abolish_shared_tables :- abolish_all_tables.

%! subst_unify(+First, +Second, -Unified) is semidet.
%  Unified is the most general substitution that is an instance of both First and Second. Each is a
%  list of `Variable = Term`. No variable is bound.
%
%  ?- subst_unify([X = f(Y)], [X = f(a)], Unified).
%  Unified = [X = f(a), Y = a].
subst_unify(First, Second, Unified) :-
    must_be(list, First),
    must_be(list, Second),
    append(First, Second, Equations),
    maplist(must_be_binding, Equations),
    term_variables(Equations, Variables),
    copy_term_nat(Variables-Equations, Values-Copies),
    maplist(solve_equation, Copies),
    substitution(Variables, Values, Variables, Unified).

must_be_binding(Equation) :-
    ( nonvar(Equation), Equation = (Variable = _), var(Variable) -> true ; type_error(binding, Equation) ).

solve_equation(A = B) :- unify_with_occurs_check(A, B).

% A copy that is still unbound takes back the first variable that it stands for.
substitution([], [], _, []).
substitution([Variable|Variables], [Value|Values], Originals, Bindings) :-
    (   var(Value), \+ contains_var(Value, Originals)
    ->  Value = Variable,
        Bindings = Rest
    ;   Bindings = [Variable = Value|Rest]
    ),
    substitution(Variables, Values, Originals, Rest).

% The rest is called by lowered clauses.

call_each([]).
call_each([Goal|Goals]) :-
    call(Goal),
    call_each(Goals).

outcome_of(Goal, Outcome) :-
    '$catch'(( call(Goal) -> Outcome = true ; Outcome = false ), error(_, _), Outcome = error).

% One of Goal's first proofs binds none of its variables and leaves nothing waiting.
proved_in_general(Goal) :-
    copy_term_nat(Goal, Copy),
    \+ \+ (
        '$new_scope',
        '$catch'(limit(32, Copy), error(_, _), fail),
        Copy =@= Goal,
        '$watching'(Copy, []),
        \+ ( term_attvars(Copy, Variables), member(Variable, Variables), '$is_constrained'(Variable) ),
        '$settle'
    ).

name_strangers(Term) :-
    term_variables(Term, Variables),
    name_strangers(Variables, 0).

name_strangers([], _).
name_strangers([Variable|Variables], Number) :-
    '$stranger'(Number, Variable),
    Next is Number + 1,
    name_strangers(Variables, Next).

holds_for_strangers(Goal) :-
    copy_term_nat(Goal, Copy),
    name_strangers(Copy),
    call(Copy).

is_fact(Head) :- clause(Head, true).

% Head differs from the head of each clause, whatever that clause's variables are.
matches_no_head(Head, Range) :-
    (   ground(Head)
    ->  \+ clause(Head, _)
    ;   copy_term_nat(Head, Pattern),
        findall(Pattern, clause(Pattern, _), Heads),
        apart_from_each(Heads, Head, Range)
    ).

apart_from_each([], _, _).
apart_from_each([Other|Others], Head, Range) :-
    term_variables(Other, Locals),
    apart(Head, Other, Locals, Range),
    apart_from_each(Others, Head, Range).

unless_opposed(Atom, Opposite) :-
    (   ground(Atom), '$start_probe', '$new_scope', '$clear_delays', call(Opposite), '$settle', '$is_unconditional'
    ->  fail
    ;   true
    ).

start_walk(Predicate, Answer, walk(Set, State, Answer)) :-
    '$variant_set'(Set, Predicate),
    '$state'(State).

end_walk(walk(Set, State, Answer)) :-
    ( '$same_state'(State) -> '$variant_add'(Set, Answer) ; true ).

traced(Literal, Goal) :-
    '$trace_depth'(Depth),
    ( '$port'(call, Depth, Literal) ; '$port'(fail, Depth, Literal), fail ),
    call(Goal),
    ( '$port'(exit, Depth, Literal) ; '$port'(redo, Depth, Literal), fail ).
