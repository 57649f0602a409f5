%% Dicts
%  `Tag{key: Value, ...}` maps atoms and integers to values. Two dicts unify if their keys are the same.

% A dict is '$dict'(Tag, Pairs), with Pairs in the order of their keys.

%! is_dict(@Term) is semidet.
%! is_dict(@Term, ?Tag) is semidet.
%  Term is a dict.
%
%  ?- is_dict(point{x: 1}, Tag).
%  Tag = point.
is_dict(Term) :- is_dict(Term, _).
is_dict(Term, Tag) :- nonvar(Term), Term = '$dict'(Tag, _).

dict_parts(Dict, Tag, Pairs) :-
    (   var(Dict) -> instantiation_error(Dict)
    ;   Dict = '$dict'(Own, Found) -> Tag = Own, Pairs = Found
    ;   type_error(dict, Dict)
    ).

must_be_dict_key(Key) :-
    (   ( atom(Key) ; integer(Key) ) -> true
    ;   must_be(nonvar, Key), type_error('dict-key', Key)
    ).

%! dict_pairs(?Dict, ?Tag, ?Pairs) is det.
%! dict_create(-Dict, ?Tag, +Pairs) is det.
%! dict_keys(+Dict, -Keys) is det.
%! dict_size(+Dict, -Count) is det.
%  Pairs are the Key-Value pairs of Dict, by key. Key=Value, Key:Value and Key(Value) also make one.
%
%  ?- dict_create(D, t, [b=2, a(1)]), dict_pairs(D, _, Pairs),
%     dict_keys(D, Keys), dict_size(D, N).
%  D = t{a:1, b:2}, Pairs = [a-1, b-2], Keys = [a, b], N = 2.
dict_pairs(Dict, Tag, Pairs) :-
    ( var(Dict) -> dict_create(Dict, Tag, Pairs) ; dict_parts(Dict, Tag, Pairs) ).
dict_create(Dict, Tag, Items) :-
    must_be(list, Items),
    maplist(dict_entry, Items, Pairs),
    keysort(Pairs, Sorted),
    ( nextto(Key-_, Key-_, Sorted) -> throw(error(duplicate_key(Key), _)) ; true ),
    Dict = '$dict'(Tag, Sorted).
dict_keys(Dict, Keys) :- dict_parts(Dict, _, Pairs), pairs_keys(Pairs, Keys).
dict_size(Dict, Count) :- dict_parts(Dict, _, Pairs), length(Pairs, Count).

dict_entry(Item, Key-Value) :-
    must_be(nonvar, Item),
    (   ( Item = Key-Value ; Item = (Key = Value) ; Item = Key:Value ; Item =.. [Key, Value] )
    ->  must_be_dict_key(Key)
    ;   type_error(pair, Item)
    ).

dict_or_list_pairs(Given, Pairs) :-
    ( is_list(Given) -> dict_create('$dict'(_, Pairs), _, Given) ; dict_parts(Given, _, Pairs) ).

%! get_dict(?Key, +Dict, ?Value) is nondet.
%! get_dict(+Key, +Dict, ?Value, +NewValue, -NewDict) is semidet.
%  Dict has Value for Key, and NewDict has NewValue there.
%
%  ?- get_dict(Key, t{a: 1, b: 2}, 2), get_dict(a, t{a: 1}, Old, 5, New).
%  Key = b, Old = 1, New = t{a:5}.
get_dict(Key, Dict, Value) :-
    dict_parts(Dict, _, Pairs),
    (   var(Key) -> member(Key-Value, Pairs)
    ;   must_be_dict_key(Key), memberchk(Key-Found, Pairs), Value = Found
    ).
get_dict(Key, Dict, Value, NewValue, NewDict) :-
    get_dict(Key, Dict, Value),
    put_dict(Key, Dict, NewValue, NewDict).

%! put_dict(+Key, +Dict, +Value, -NewDict) is det.
%! put_dict(+New, +Dict, -NewDict) is det.
%! del_dict(?Key, +Dict, ?Value, -NewDict) is nondet.
%  NewDict is Dict with Value for Key, with all that the dict or list New has, or without Key.
%
%  ?- put_dict(b, t{a: 1}, 2, _D), put_dict([c=3], _D, _E),
%     del_dict(a, _E, _, F).
%  F = t{b:2, c:3}.
put_dict(Key, Dict, Value, NewDict) :-
    must_be_dict_key(Key),
    put_dict('$dict'(_, [Key-Value]), Dict, NewDict).
put_dict(New, Dict, NewDict) :-
    dict_or_list_pairs(New, Added),
    dict_parts(Dict, Tag, Pairs),
    append(Added, Pairs, All),
    sort(1, @<, All, Merged),
    NewDict = '$dict'(Tag, Merged).
del_dict(Key, Dict, Value, NewDict) :-
    get_dict(Key, Dict, Value),
    dict_parts(Dict, Tag, Pairs),
    selectchk(Key-_, Pairs, Rest),
    NewDict = '$dict'(Tag, Rest).

%! b_set_dict(+Key, +Dict, +Value) is det.
%! nb_set_dict(+Key, +Dict, +Value) is det.
%  Changes the value of a key that Dict has, as setarg/3 and nb_setarg/3 do.
%
%  ?- dict_pairs(D, t, [a-1, b-1]), b_set_dict(a, D, 2), nb_set_dict(b, D, 3).
%  D = t{a:2, b:3}.
b_set_dict(Key, Dict, Value) :- unshared_dict_pair(setarg, Key, Dict, Value).
nb_set_dict(Key, Dict, Value) :- unshared_dict_pair(nb_setarg, Key, Dict, Value).

% Dicts that were made from one another share pairs, so the list is replaced and no pair is changed.
unshared_dict_pair(Set, Key, Dict, Value) :-
    must_be_dict_key(Key),
    dict_function(Key, Dict, _),
    put_dict(Key, Dict, Value, '$dict'(_, Pairs)),
    ( Set == setarg -> setarg(2, Dict, Pairs) ; nb_setarg(2, Dict, Pairs) ).

%! :<(+Part, +Dict) is semidet.
%! select_dict(+Part, +Dict, -Rest) is semidet.
%! >:<(+Dict, +Other) is semidet.
%  Unifies the tags, and the values of the keys that both have. All of Part's keys must be in Dict.
%
%  ?- _{a: A} :< t{a: 1, b: 2}, _{b: B, c: 3} >:< t{b: 2},
%     select_dict(_{a: _}, t{a: 1, b: 2}, t{b: C}).
%  A = 1, B = 2, C = 2.
Part :< Dict :- select_dict(Part, Dict, _).
select_dict(Part, Dict, Rest) :-
    dict_parts(Part, Tag, Wanted),
    dict_parts(Dict, Tag, Pairs),
    foldl(selectchk, Wanted, Pairs, Others),
    Rest = '$dict'(_, Others).
>:<(Dict, Other) :-
    dict_parts(Dict, Tag, Pairs),
    dict_parts(Other, Tag, Others),
    maplist(agrees_with_pairs(Others), Pairs).

agrees_with_pairs(Pairs, Key-Value) :- ( memberchk(Key-Found, Pairs) -> Value = Found ; true ).

:- impure(eval_dict_call/3).

%! eval_dict_call(+Dict, +Function, ?Value) is nondet.
%  What `Dict.Function` stands for. Function is a key, which must be there, or get(Key), get(Key, Default),
%  put(New) or put(Key, Value), where Key may be a path `a/b`. The module that the tag names defines
%  others, by clauses such as `Dict.twice() := Value :- Body`.
%
%  ?- eval_dict_call(t{a: 1}, put(b, 2), D), X = D.b, Y = D.get(c, none).
%  D = t{a:1, b:2}, X = 2, Y = none.
eval_dict_call(Given, Function, Value) :-
    ( is_list(Given) -> dict_create(Dict, _, Given) ; Dict = Given ),
    dict_parts(Dict, Tag, _),
    (   ( \+ compound(Function) ; is_standard_dict_function(Function) )
    ->  dict_function(Function, Dict, Value)
    ;   dict_function_goal(Function, Dict, Value, Goal),
        must_be(atom, Tag),
        call(Tag:Goal)
    ).

is_standard_dict_function(Function) :- memberchk(Function, [get(_), get(_, _), put(_), put(_, _)]).

dict_function(Key, Dict, Value) :- var(Key), !, get_dict(Key, Dict, Value).
dict_function(get(Path), Dict, Value) :- !, dict_path_value(Path, Dict, Value).
dict_function(get(Path, Default), Dict, Value) :-
    !,
    ( dict_path_value(Path, Dict, Found) *-> Value = Found ; Value = Default ).
dict_function(put(New), Dict, NewDict) :- !, put_dict(New, Dict, NewDict).
dict_function(put(Path, Value), Dict, NewDict) :-
    !,
    (   nonvar(Path), Path = Outer/Key
    ->  ( dict_path_value(Outer, Dict, Inner), is_dict(Inner) -> true ; Inner = '$dict'(_, []) ),
        put_dict(Key, Inner, Value, Changed),
        dict_function(put(Outer, Changed), Dict, NewDict)
    ;   put_dict(Path, Dict, Value, NewDict)
    ).
dict_function(Key, Dict, Value) :-
    ( get_dict(Key, Dict, Found) -> Value = Found ; existence_error(key, Key, Dict) ).

dict_path_value(Path, Dict, Value) :-
    (   nonvar(Path), Path = Outer/Key
    ->  dict_path_value(Outer, Dict, Inner), is_dict(Inner), get_dict(Key, Inner, Value)
    ;   get_dict(Path, Dict, Value)
    ).

dict_function_goal(Function, Dict, Value, Goal) :-
    compound_name_arguments(Function, Name, Arguments),
    append(Arguments, [Dict, Value], All),
    Goal =.. [Name|All].

%! expand_dict_calls(+Goal, -Expanded) is det.
%  Puts a call of eval_dict_call/3 before each goal that has a `Dict.Function` in it. This is done to
%  every clause that is consulted, and to every query.
%
%  ?- expand_dict_calls(write('$dot'(t{a: 1}, a)), _Goal), _Goal, nl.
%  1
%  true.
expand_dict_calls(Goal, Expanded) :- goal_without_dots(Goal, Found, _, []), Expanded = Found.

% The list has the variables that were brought in for values, which bagof/3 must not group by.
goal_without_dots(Goal, Expanded) -->
    (   { \+ compound(Goal) } -> { Expanded = Goal }
    ;   { compound_name_arguments(Goal, Sign, [Inner]), memberchk(Sign, ['~', '?']) }
    ->  { goal_without_dots(Inner, New, Own, []), ( Own == [] -> Local = New ; Local = some(Own, New) ) },
        { Expanded =.. [Sign, Local] }
    ;   { Goal = Module:Inner, atom(Module) }
    ->  { Expanded = Module:New }, goal_without_dots(Inner, New)
    ;   { compound_name_arguments(Goal, Name, Arguments), Name \== '$dot' }
    ->  { goal_argument_kinds(Goal, Arguments, Kinds) },
        arguments_without_dots(Kinds, Arguments, News, Calls, []),
        { compound_name_arguments(Plain, Name, News), append(Calls, [Plain], Goals), comma_list(Expanded, Goals) },
        foldl(dict_call_result, Calls)
    ;   { term_without_dots(Goal, Plain, Calls, []), append(Calls, [call(Plain)], Goals), comma_list(Expanded, Goals) },
        foldl(dict_call_result, Calls)
    ).

dict_call_result(eval_dict_call(_, _, Value)) --> [Value].

goal_argument_kinds(Goal, Arguments, Kinds) :-
    (   Goal = _^_ -> Kinds = [?, 0]
    ;   memberchk(Goal, [(_, _), (_ ; _), (_ -> _), (_ *-> _), '==>'(_, _), '<=>'(_, _)]) -> Kinds = [0, 0]
    ;   memberchk(Goal, [\+ _, not(_), '¬'(_)]) -> Kinds = [0]
    ;   prolog_load_context(module, Module), predicate_property(Module:Goal, meta_predicate(Head))
    ->  Head =.. [_|Kinds]
    ;   predicate_property(Goal, meta_predicate(Head)) -> Head =.. [_|Kinds]
    ;   same_length(Arguments, Kinds)
    ).

arguments_without_dots([], [], [], Calls, Calls) --> [].
arguments_without_dots([Kind|Kinds], [Argument|Arguments], [New|News], Calls, Last) -->
    (   { Kind == 0 } -> goal_without_dots(Argument, New), { Calls = Later }
    ;   { Kind == (^) }
    ->  { goal_without_dots(Argument, Goal, Own, []), ( Own == [] -> New = Goal ; New = Own^Goal ), Calls = Later }
    ;   { term_without_dots(Argument, New, Calls, Later) }
    ),
    arguments_without_dots(Kinds, Arguments, News, Later, Last).

% The list has the calls that give the values, innermost first. A lambda's body is a goal.
term_without_dots(Term, New) -->
    (   { \+ compound(Term) } -> { New = Term }
    ;   { Term = Parameters>>Body, ( is_list(Parameters) ; nonvar(Parameters), Parameters = _/[_|_] ) }
    ->  { goal_without_dots(Body, Goal, _, []), New = Parameters>>Goal }
    ;   { compound_name_arguments(Term, Name, Arguments) },
        foldl(term_without_dots, Arguments, News),
        (   { Name == '$dot', News = [Dict, Function] } -> [eval_dict_call(Dict, Function, New)]
        ;   { compound_name_arguments(New, Name, News) }
        )
    ).

% What the loader calls, in the way that it calls expand_by_hooks/2.
expand_with_dicts(Term, Variables-Clauses) :-
    ( expand_by_hooks(Term, Variables-Terms) -> true ; expand_grammar_rule(Term, Plain), Terms = [Plain] ),
    maplist(clause_without_dots, Terms, Clauses).

expand_query_dots(Goal, _-[Expanded]) :- expand_dict_calls(Goal, Expanded).

% The dots of a head are worked out after the body.
clause_without_dots(Term, Clause) :-
    (   Term = (:- Goal) -> Clause = (:- New), expand_dict_calls(Goal, New)
    ;   Term = (Head, Guard => Body)
    ->  Clause = (Head, NewGuard => New), expand_dict_calls(Guard, NewGuard), expand_dict_calls(Body, New)
    ;   Term = (Head => Body) -> Clause = (Head => New), expand_dict_calls(Body, New)
    ;   ( Term = (Written :- Body) -> expand_dict_calls(Body, New), Goals = [New|Calls] ; Written = Term, Goals = Calls ),
        (   subsumes_term('$dot'(_, _) := _, Written)
        ->  Written = ('$dot'(Dict, Function) := Value), dict_function_goal(Function, Dict, Value, Head)
        ;   Head = Written
        ),
        term_without_dots(Head, NewHead, Calls, []),
        ( Goals == [] -> Clause = NewHead ; comma_list(NewBody, Goals), Clause = (NewHead :- NewBody) )
    ).
