%% Aggregation
%  An operation is `count`, `sum(Expr)`, `max(Expr)`, `min(Expr)`, `max(Expr, Witness)`,
%  `min(Expr, Witness)`, `bag(Term)`, `set(Term)`, or a compound of these such as `r(count, sum(X))`.
%  `max` and `min` fail when there is no solution.

:- meta_predicate aggregate_all(?, 0, -), aggregate_all(?, ?, 0, -), aggregate(?, ^, -),
    aggregate(?, ?, ^, -), foreach(0, 0), call_each_instance(+, ?, ?, 0).

%! aggregate_all(+Operation, :Goal, -Result) is semidet.
%  Result is Operation over all the proofs of Goal.
%
%  ?- aggregate_all(sum(X), member(X, [1, 2, 2]), Sum).
%  Sum = 5.
%  ?- aggregate_all(max(N, P), member(P-N, [ann-34, bo-51]), Oldest).
%  Oldest = max(51, bo).
aggregate_all(Operation, Goal, Result) :-
    (   Operation == count
    ->  '$counter'(Counter),
        % The bag gets only the undefined proofs, any of which makes the count undefined.
        '$bag_open',
        (   call_settled(Goal),
            '$count_up'(Counter, _),
            ( '$is_unconditional' -> true ; '$bag_add'([]) ),
            fail
        ;   '$bag_close'(_, [])
        ),
        arg(1, Counter, Result)
    ;   aggregate_plan(Operation, Plan, Item),
        findall(Item, Goal, Items),
        aggregate_items(Plan, Items, Result)
    ).

%! aggregate_all(+Operation, ?Key, :Goal, -Result) is semidet.
%  As aggregate_all/3, counting the proofs that agree on Key and on the operands as one.
%
%  ?- aggregate_all(count, X, member(X, [a, b, a]), Different).
%  Different = 2.
aggregate_all(Operation, Key, Goal, Result) :-
    aggregate_plan(Operation, Plan, Item),
    findall(Key-Item, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Items),
    aggregate_items(Plan, Items, Result).

%! aggregate(+Operation, :Goal, -Result) is nondet.
%! aggregate(+Operation, ?Key, :Goal, -Result) is nondet.
%  As aggregate_all, with one answer for each binding of the free variables, as in bagof/3.
%
%  ?- aggregate(sum(N), member(Key-N, [a-1, b-5, a-2]), Sum).
%  Key = a, Sum = 3 ;
%  Key = b, Sum = 5.
aggregate(Operation, Goal, Result) :-
    aggregate_plan(Operation, Plan, Item),
    bagof(Item, Goal, Items),
    aggregate_items(Plan, Items, Result).

aggregate(Operation, Key, Goal, Result) :-
    aggregate_plan(Operation, Plan, Item),
    setof(Key-Item, Goal, Pairs),
    pairs_values(Pairs, Items),
    aggregate_items(Plan, Items, Result).

% Item is what to collect from each proof, and Plan is what to do with the collection.
aggregate_plan(Operation, Plan, Item) :-
    (   compound(Operation), \+ simple_plan(Operation, _, _)
    ->  Operation =.. [Name|Parts],
        maplist(checked_plan, Parts, Plans, Item),
        Plan = each(Name, Plans)
    ;   checked_plan(Operation, Plan, Item)
    ).

checked_plan(Operation, Plan, Item) :-
    must_be(nonvar, Operation),
    ( simple_plan(Operation, Plan, Item) -> true ; domain_error(aggregate_template, Operation) ).

simple_plan(count, count, 1).
simple_plan(sum(X), sum, X).
simple_plan(max(X), max, X).
simple_plan(min(X), min, X).
simple_plan(max(X, Witness), witness(max), X-Witness).
simple_plan(min(X, Witness), witness(min), X-Witness).
simple_plan(bag(X), bag, X).
simple_plan(set(X), set, X).

aggregate_items(count, Items, Count) :- length(Items, Found), Count = Found.
aggregate_items(sum, Items, Sum) :- add_up(Items, 0, Sum).
aggregate_items(max, [First|Items], Max) :- Start is First, greatest_number(Items, Start, Max).
aggregate_items(min, [First|Items], Min) :- Start is First, least_number(Items, Start, Min).
aggregate_items(bag, Items, Items).
aggregate_items(set, Items, Set) :- sort(Items, Sorted), Set = Sorted.
aggregate_items(witness(End), [First-Witness|Items], Result) :-
    Start is First,
    foldl(better_witness(End), Items, Start-Witness, Best-BestWitness),
    Result =.. [End, Best, BestWitness].
aggregate_items(each(Name, Plans), Rows, Result) :-
    aggregate_columns(Plans, Rows, Results),
    Result =.. [Name|Results].

better_witness(End, Expression-Witness, Best-BestWitness, Better) :-
    Value is Expression,
    (   ( End == max -> Value > Best ; Value < Best )
    ->  Better = Value-Witness
    ;   Better = Best-BestWitness
    ).

aggregate_columns([], _, []).
aggregate_columns([Plan|Plans], Rows, [Result|Results]) :-
    maplist(head_and_tail, Rows, Column, Shorter),
    aggregate_items(Plan, Column, Result),
    aggregate_columns(Plans, Shorter, Results).

head_and_tail([Head|Tail], Head, Tail).

%! foreach(:Generator, :Goal) is nondet.
%  Calls Goal once for each proof of Generator, as one conjunction. Unlike forall/2, it keeps what
%  Goal binds of the variables that are not in Generator.
%
%  ?- foreach(member(X, [1, 2]), member(X-Y, [1-a, 1-b, 2-b])).
%  Y = b.
foreach(Generator, Goal) :-
    term_variables(Generator, Generated),
    free_variables_of(Goal, Generated, _, Shared),
    findall(Generated, Generator, Instances),
    call_each_instance(Instances, Generated, Shared, Goal).

call_each_instance([], _, _, _).
call_each_instance([Instance|Instances], Generated, Shared, Goal) :-
    copy_term_nat(Generated-Shared-Goal, Instance-Shared-Copy),
    call(Copy),
    call_each_instance(Instances, Generated, Shared, Goal).
