%% Lazy lists
%  A list whose items are made when a goal first looks at them. Each is made only once.

:- meta_predicate lazy_list(2, -), lazy_list(3, +, -), lazy_slices(2, +, -), lazy_items(3, +, +, -),
    on_demand(?, 0).

%! lazy_list(:Next, -List) is det.
%! lazy_list(:Next, +State, -List) is det.
%  call(Next, Items, Tail) gives some more items, and ends the list with Tail = [].
%  call(Next, State, NextState, Item) gives one more, and ends it by failing.
%
%  ?- lazy_list([_N, _M, _N]>>(_M is _N * 2), 1, _List), nth1(5, _List, Item).
%  Item = 16.
lazy_list(Next, List) :- '$counter'(Slot), on_demand(List, lazy_slices(Next, Slot, List)).
lazy_list(Next, State, List) :- '$counter'(Slot), on_demand(List, lazy_items(Next, State, Slot, List)).

% freeze/2 takes its goal as it is written, and so would not find the library's own predicates.
on_demand(List, Goal) :- freeze(List, Goal).

lazy_slices(Next, Slot, List) :-
    (   arg(1, Slot, 0)
    ->  once(call(Next, Made, End)), nb_setarg(1, Slot, slice(Made, End, slot(0)))
    ;   true
    ),
    arg(1, Slot, slice(Items, Tail, Later)),
    ( var(Tail) -> on_demand(Tail, lazy_slices(Next, Later, Tail)) ; true ),
    List = Items.

lazy_items(Next, State, Slot, List) :-
    (   \+ arg(1, Slot, 0) -> true
    ;   call(Next, State, Reached, Made) -> nb_setarg(1, Slot, item(Made, Reached, slot(0)))
    ;   nb_setarg(1, Slot, end)
    ),
    (   arg(1, Slot, item(Item, After, Later))
    ->  on_demand(Tail, lazy_items(Next, After, Later, Tail)),
        List = [Item|Tail]
    ;   List = []
    ).

%! lazy_list_materialize(?List) is det.
%! lazy_list_length(?List, -Length) is det.
%  Makes all the items of List.
%
%  ?- lazy_list([_N, _M, _N]>>succ(_M, _N), 2, List),
%     lazy_list_materialize(List), lazy_list_length(List, Length).
%  List = [2, 1], Length = 2.
lazy_list_materialize(List) :- ( List = [] -> true ; List = [_|Rest], lazy_list_materialize(Rest) ).
lazy_list_length(List, Length) :- lazy_list_materialize(List), length(List, Length).
