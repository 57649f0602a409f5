%% Attributed variables
%  put_attr/3 attaches a value to a variable. Binding the variable calls `attr_unify_hook/2` in the
%  attribute's module, and `attribute_goals//1` there says how the attribute is shown.

:- meta_predicate call_residue_vars(0, -).

%! copy_term(+Term, -Copy, -Goals) is det.
%  Copy is a copy of Term with no attributes, and Goals would put the same constraints on it.
%
%  ?- dif(_X, a), copy_term(_X, Copy, Goals), Copy = a, _X = b.
%  Copy = a, Goals = [dif(a, a)].
copy_term(Term, Copy, Goals) :-
    term_attvars(Term, Variables),
    residual_goals(Variables, Variables, clpfd, Found),
    copy_term_nat(Term-Found, Copy-Goals).

%! frozen(@Term, -Goal) is det.
%  Goal is the conjunction of the constraints on the variables of Term, or `true`.
%
%  ?- freeze(_X, writeln(bound)), frozen(_X, freeze(_, Goal)), _X = 1.
%  bound
%  Goal = writeln(bound).
frozen(Term, Goal) :-
    term_attvars(Term, Variables),
    residual_goals(Variables, Variables, clpfd, Goals),
    conjunction(Goals, Goal).

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    ( Goals == [] -> Conjunction = Goal ; Conjunction = (Goal, Rest), conjunction(Goals, Rest) ).

%! call_residue_vars(:Goal, -Variables) is nondet.
%  Calls Goal. Variables are those that it constrained and left unbound, whether or not any term
%  still mentions them.
%
%  ?- call_residue_vars((dif(X, a), freeze(Y, true), Y = 1), Left).
%  Y = 1, Left = [X], dif(X, a).
call_residue_vars(Goal, Variables) :-
    '$swap_waiting'(Outer, []),
    call(Goal),
    '$swap_waiting'(Inner, []),
    append(Inner, Outer, All),
    '$swap_waiting'(_, All),
    reverse(Inner, Entries),
    exclude(is_finished_entry, Entries, Open),
    term_variables(Open, Mentioned),
    include(attvar, Mentioned, Variables).

is_finished_entry(entry(Done, _)) :- nonvar(Done).

% What an answer shows. A goal that waits only on variables that it hides is left out.
constraints(Term, Goals) :-
    term_attvars(Term, Variables),
    constrained_among(Variables, Constrained),
    residual_goals(Constrained, Term-Constrained, [], Goals).

constrained_among([], []).
constrained_among([Variable|Variables], Constrained) :-
    ( '$is_constrained'(Variable) -> Constrained = [Variable|Rest] ; Constrained = Rest ),
    constrained_among(Variables, Rest).

% The constraints on Variables, and the goals that wait on Watched. Those of library(clpfd) are
% qualified by Module, unless it is [].
residual_goals(Variables, Watched, Module, Goals) :-
    '$fd_goals'(Variables, OnIntegers),
    '$watching'(Watched, Entries),
    qualified_constraints(OnIntegers, Module, Qualified),
    shown_entries(Entries, Repeated),
    list_to_set(Repeated, Waiting),
    hooked_goals(Variables, Hooked),
    append([Qualified, Waiting, Hooked], Goals).

qualified_constraints([], _, []).
qualified_constraints([Goal|Goals], Module, [Qualified|Rest]) :-
    ( Module == [] -> Qualified = Goal ; Qualified = Module:Goal ),
    qualified_constraints(Goals, Module, Rest).

% A hook may change attributes to mark what it has shown, so all that it does is undone. The plain
% copies of the variables are then bound to the variables themselves.
hooked_goals(Variables, Goals) :-
    (   member(Variable, Variables), foreign_attribute(Variable, _, _)
    ->  '$reachable'(Variables, All),
        findall(Copy, ( once(goals_of_hooks(Variables, Found, [])), copy_term_nat(All-Found, Copy) ), [All-Goals])
    ;   Goals = []
    ).

foreign_attribute(Variable, Module, Value) :-
    get_attrs(Variable, Attributes),
    attribute_in(Attributes, Module, Value),
    Module \== clpfd,
    Module \== '$waiting'.

attribute_in(att(Own, OwnValue, Rest), Module, Value) :-
    ( Module = Own, Value = OwnValue ; attribute_in(Rest, Module, Value) ).

goals_of_hooks([]) --> [].
goals_of_hooks([Variable|Variables]) -->
    { findall(Module, foreign_attribute(Variable, Module, _), Modules) },
    goals_of_modules(Modules, Variable),
    goals_of_hooks(Variables).

goals_of_modules([], _, Goals, Goals).
goals_of_modules([Module|Modules], Variable, Goals, Tail) :-
    Exists = current_predicate(Module:attribute_goals/3),
    Hook = Module:attribute_goals(Variable, Goals, Rest),
    (   \+ get_attr(Variable, Module, _) -> Goals = Rest
    ;   call(Exists), call(Hook) -> true
    ;   get_attr(Variable, Module, Value), Goals = [put_attr(Variable, Module, Value)|Rest]
    ),
    goals_of_modules(Modules, Variable, Rest, Tail).
