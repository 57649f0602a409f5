%% All solutions
%  bagof/3 and setof/3 give one list for each binding of the free variables of the goal.

:- meta_predicate bagof(?, ^, -), setof(?, ^, -), ^(?, 0), group_by(+, +, 0, -),
    grouped_solutions(+, ?, 0, -).

%! bagof(?Template, :Goal, -List) is nondet.
%  List has Template for each proof of Goal, and is never empty. There is one answer for each binding
%  of the variables of Goal that are neither in Template nor hidden by `Variable^`.
%
%  ?- bagof(N, member(Key-N, [a-2, b-5, a-1]), List).
%  Key = a, List = [2, 1] ;
%  Key = b, List = [5].
bagof(Template, Goal, List) :-
    free_variables_of(Goal, Template, Plain, Free),
    must_be(list_or_partial_list, List),
    grouped_solutions(Free, Template, Plain, List).

%! setof(?Template, :Goal, -Set) is nondet.
%  As bagof/3, with each list sorted and its repeats removed.
%
%  ?- setof(X, member(X, [b, a, b]), Set).
%  Set = [a, b].
setof(Template, Goal, Set) :-
    must_be(list_or_partial_list, Set),
    bagof(Template, Goal, List),
    sort(List, Set).

%! ^(?Variables, :Goal) is nondet.
%  Calls Goal. In bagof/3, setof/3 and aggregate/3 it hides Variables from the grouping.
%
%  ?- setof(N, Key^member(Key-N, [a-2, b-5, a-1]), Set).
%  Set = [1, 2, 5].
_^Goal :- call(Goal).

%! group_by(+Key, +Template, :Goal, -List) is nondet.
%  As bagof/3, grouping by the variables of Key alone.
%
%  ?- group_by(Key, N, member(t(Key, N, _), [t(a, 1, x), t(a, 2, y)]), Ns).
%  Key = a, Ns = [1, 2].
group_by(Key, Template, Goal, List) :-
    term_variables(Key, Free),
    grouped_solutions(Free, Template, Goal, List).

free_variables_of(Goal, Template, Plain, Free) :-
    without_carets(Goal, Plain, Hidden),
    term_variables(Template-Hidden, Bound),
    term_variables(Bound-Plain, All),
    append(Bound, Free, All).

without_carets(Goal, Plain, Hidden) :-
    (   var(Goal)
    ->  instantiation_error(Goal)
    ;   Goal = Variables^Inner
    ->  Hidden = [Variables|More],
        without_carets(Inner, Plain, More)
    ;   Goal = Module:Inner
    ->  Plain = Module:InnerPlain,
        without_carets(Inner, InnerPlain, Hidden)
    ;   Plain = Goal,
        Hidden = []
    ).

grouped_solutions(Free, Template, Goal, List) :-
    (   Free == []
    ->  findall(Template, Goal, Found),
        Found \== [],
        List = Found
    ;   findall(Free-Template, Goal, Pairs),
        align_key_variables(Pairs, Pool),
        ( var(Pool) -> Aligned = Pairs ; with_ordered_pool(Pool, Pairs, Aligned) ),
        keysort(Aligned, Sorted),
        group_pairs_by_key(Sorted, Groups),
        member(Free-List, Groups)
    ).

% Every key draws its variables from one pool, so that keys that are variants become identical.
align_key_variables([], _).
align_key_variables([Key-_|Pairs], Pool) :-
    term_variables(Key, Pool, _),
    align_key_variables(Pairs, Pool).

% Groups whose keys differ only in their variables come in the order of the pool. A copy makes the
% arguments of one term from left to right, which is then their standard order.
with_ordered_pool(Pool, Pairs, Aligned) :-
    term_variables(Pool, Variables),
    Row =.. [pool, Pairs|Variables],
    copy_term(Row, Copy),
    arg(1, Copy, Aligned).
