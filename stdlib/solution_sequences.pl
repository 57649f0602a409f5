%% Solution sequences
%  These filter or reorder the proofs of a goal.

:- meta_predicate limit(+, 0), offset(+, 0), call_nth(0, ?), numbered_proof(0, -), distinct(0),
    distinct(?, 0), order_by(+, 0), findnsols(+, ?, 0, -), findnsols(+, ?, 0, -, ?),
    reduced(0), reduced(?, 0, +).

%! limit(+Count, :Goal) is nondet.
%  The first Count proofs of Goal. Count may be `infinite`.
%
%  ?- limit(2, between(1, inf, N)).
%  N = 1 ;
%  N = 2.
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        numbered_proof(Goal, Nth),
        ( Nth >= Count -> ! ; true )
    ).

%! offset(+Count, :Goal) is nondet.
%  The proofs of Goal after the first Count.
%
%  ?- offset(2, member(X, [a, b, c])).
%  X = c.
offset(Count, Goal) :-
    ( Count >= 0 -> true ; domain_error(not_less_than_zero, Count) ),
    numbered_proof(Goal, Nth),
    Nth > Count.

%! call_nth(:Goal, ?Nth) is nondet.
%  Goal has just been proved for the Nth time, counting from 1.
%
%  ?- call_nth(member(X, [a, b, c]), 2).
%  X = b.
call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  numbered_proof(Goal, Nth)
    ;   must_be(integer, Nth),
        ( Nth >= 1 -> true ; domain_error(not_less_than_one, Nth) ),
        once(numbered_proof(Goal, Nth))
    ).

numbered_proof(Goal, Nth) :-
    '$counter'(Counter),
    call_settled(Goal),
    '$count_up'(Counter, Nth).

%! distinct(:Goal) is nondet.
%! distinct(?Witness, :Goal) is nondet.
%  The proofs of Goal that bind it, or Witness, in a way that no earlier proof did.
%
%  ?- distinct(Key, member(Key-N, [a-1, a-2, b-3])).
%  Key = a, N = 1 ;
%  Key = b, N = 3.
distinct(Goal) :- distinct(Goal, Goal).

distinct(Witness, Goal) :-
    '$variant_set'(Seen, []),
    call_settled(Goal),
    '$variant_add'(Seen, Witness).

%! order_by(+Keys, :Goal) is nondet.
%  The proofs of Goal, sorted by a list of asc(Term) and desc(Term), the most significant first.
%
%  ?- order_by([desc(Age)], member(Name-Age, [ann-34, bo-51])).
%  Age = 51, Name = bo ;
%  Age = 34, Name = ann.
order_by(Keys, Goal) :-
    must_be(list, Keys),
    ( Keys == [] -> domain_error(non_empty_list, Keys) ; true ),
    maplist(sort_direction, Keys, Directions, Terms),
    term_variables(Goal, Variables),
    Row =.. [row, Variables|Terms],
    findall(Row, Goal, Rows),
    sort_by_columns(Directions, 2, Rows, Sorted),
    member(Row, Sorted).

sort_direction(Key, Direction, Term) :-
    must_be(nonvar, Key),
    (   Key = asc(Term) -> Direction = (@=<)
    ;   Key = desc(Term) -> Direction = (@>=)
    ;   domain_error(order_specifier, Key)
    ).

% The sort is stable, so the least significant column goes first.
sort_by_columns([], _, Rows, Rows).
sort_by_columns([Direction|Directions], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_by_columns(Directions, Next, Rows, Partly),
    sort(Column, Direction, Partly, Sorted).

%! findnsols(+Count, ?Template, :Goal, -List) is nondet.
%! findnsols(+Count, ?Template, :Goal, -List, ?Tail) is nondet.
%  As findall, but gives at most Count solutions at a time, and the next lot on backtracking.
%
%  ?- findnsols(2, X, member(X, [a, b, c]), List).
%  List = [a, b] ;
%  List = [c].
findnsols(Count, Template, Goal, List) :- findnsols(Count, Template, Goal, List, []).

findnsols(Wanted, Template, Goal, List, Tail) :-
    ( nonvar(Wanted), Wanted = count(Count) -> true ; Count = Wanted ),
    must_be(nonneg, Count),
    copy_term(Template-Goal, Item-Copy),
    functor(Lot, lot, Count),
    '$counter'(Counter),
    (   Count > 0,
        call_cleanup(call_settled(Copy), IsLast = true),
        '$count_up'(Counter, Size),
        '$nb_setarg'(Size, Lot, Item),
        ( IsLast == true -> ! ; Size =:= Count ),
        '$nb_setarg'(1, Counter, 0)
    ;   arg(1, Counter, Size)
    ),
    Lot =.. [_|Slots],
    length(Found, Size),
    append(Found, _, Slots),
    append(Found, Tail, List).

%! reduced(:Goal) is nondet.
%! reduced(?Witness, :Goal, +Options) is nondet.
%  As distinct/1 and distinct/2.
%
%  ?- reduced(member(X, [a, a, b])).
%  X = a ;
%  X = b.
reduced(Goal) :- distinct(Goal).
reduced(Witness, Goal, _) :- distinct(Witness, Goal).
