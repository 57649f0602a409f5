%% Lists
%  Joining, searching and taking apart.

%! append(?Front, ?Back, ?List) is nondet.
%  List is Front followed by Back.
%
%  ?- append([a], [b, c], List).
%  List = [a, b, c].
%  ?- append(Front, Back, [a]).
%  Front = [], Back = [a] ;
%  Front = [a], Back = [].
append([], List, List).
append([X|Front], Back, [X|List]) :- append(Front, Back, List).

%! append(+Lists, ?List) is nondet.
%  List is the lists in Lists, one after another.
%
%  ?- append([[a], [], [b, c]], List).
%  List = [a, b, c].
append(Lists, List) :-
    must_be(list, Lists),
    append_each(Lists, List).

append_each([], []).
append_each([Front|Lists], List) :-
    append(Front, Back, List),
    append_each(Lists, Back).

%! prefix(?Front, ?List) is nondet.
%  List starts with Front.
%
%  ?- prefix(Front, [a, b]).
%  Front = [] ;
%  Front = [a] ;
%  Front = [a, b].
prefix(Front, List) :- append(Front, _, List).

%! member(?Item, ?List) is nondet.
%  Item is in List.
%
%  ?- member(X, [a, b]).
%  X = a ;
%  X = b.
%  ?- member(c, [a, b]).
%  false.
member(Item, [First|Rest]) :- member_from(Rest, First, Item).

% The rest of the list comes first, so that the last item leaves no choice point.
member_from(_, Item, Item).
member_from([Next|Rest], _, Item) :- member_from(Rest, Next, Item).

%! memberchk(?Item, ?List) is semidet.
%  Item unifies with an item of List. Only the first match is tried.
%
%  ?- memberchk(a-Value, [b-1, a-2, a-3]).
%  Value = 2.
memberchk(Item, List) :-
    (   List = [First|Rest]
    ->  ( Item = First -> true ; memberchk(Item, Rest) )
    ;   List \== [],
        type_error(list, List)
    ).

%! select(?Item, ?List, ?Others) is nondet.
%  Others is List without one occurrence of Item.
%
%  ?- select(X, [a, b], Others).
%  X = a, Others = [b] ;
%  X = b, Others = [a].
select(Item, [First|Rest], Others) :- select_from(Rest, First, Item, Others).

select_from(Rest, Item, Item, Rest).
select_from([Next|Rest], Skipped, Item, [Skipped|Others]) :- select_from(Rest, Next, Item, Others).

%! selectchk(?Item, +List, -Others) is semidet.
%  As select/3, for the first match only.
%
%  ?- selectchk(a, [a, b, a], Others).
%  Others = [b, a].
selectchk(Item, List, Others) :-
    ( select(Item, List, Found) -> Others = Found ).

%! select(?Old, ?OldList, ?New, ?NewList) is nondet.
%  NewList is OldList with one occurrence of Old replaced by New.
%
%  ?- select(a, [a, b, a], z, List).
%  List = [z, b, a] ;
%  List = [a, b, z].
select(Old, [Old|Rest], New, [New|Rest]).
select(Old, [X|OldList], New, [X|NewList]) :- select(Old, OldList, New, NewList).

%! selectchk(?Old, ?OldList, ?New, ?NewList) is semidet.
%  As select/4, for the first match only.
%
%  ?- selectchk(a, [a, b, a], z, List).
%  List = [z, b, a].
selectchk(Old, OldList, New, NewList) :- once(select(Old, OldList, New, NewList)).

%! nextto(?Left, ?Right, ?List) is nondet.
%  Right comes directly after Left in List.
%
%  ?- nextto(Left, Right, [a, b, c]).
%  Left = a, Right = b ;
%  Left = b, Right = c.
nextto(Left, Right, [Left, Right|_]).
nextto(Left, Right, [_|Rest]) :- nextto(Left, Right, Rest).

%! delete(+List, @Pattern, -Others) is det.
%  Others is the items of List that do not unify with Pattern.
%
%  ?- delete([a-1, b-2, a-3], a-_, Others).
%  Others = [b-2].
delete([], _, []).
delete([X|Rest], Pattern, Others) :-
    (   X \= Pattern
    ->  Others = [X|More],
        delete(Rest, Pattern, More)
    ;   delete(Rest, Pattern, Others)
    ).

%! nth0(?Index, ?List, ?Item) is nondet.
%! nth0(?Index, ?List, ?Item, ?Others) is nondet.
%  Item is at Index in List, counting from 0. Others is List without it.
%
%  ?- nth0(1, [a, b, c], Item).
%  Item = b.
%  ?- nth0(1, List, new, [a, b]).
%  List = [a, new, b].
nth0(Index, List, Item) :- nth_item(Index, 0, List, Item).

nth0(Index, List, Item, Others) :- nth_removed(Index, 0, List, Item, Others).

%! nth1(?Index, ?List, ?Item) is nondet.
%! nth1(?Index, ?List, ?Item, ?Others) is nondet.
%  Item is at Index in List, counting from 1. Others is List without it.
%
%  ?- nth1(Index, [a, b, a], a).
%  Index = 1 ;
%  Index = 3.
%  ?- nth1(1, [a, b, c], Item, Others).
%  Item = a, Others = [b, c].
nth1(Index, List, Item) :- nth_item(Index, 1, List, Item).

nth1(Index, List, Item, Others) :- nth_removed(Index, 1, List, Item, Others).

nth_item(Index, Base, List, Item) :-
    (   integer(Index)
    ->  Skip is Index - Base,
        Skip >= 0,
        item_after(Skip, List, Item)
    ;   var(Index)
    ->  List = [First|Rest],
        numbered_item(Rest, First, Base, Index, Item)
    ;   type_error(integer, Index)
    ).

item_after(Skip, [First|Rest], Item) :-
    (   Skip =:= 0
    ->  Item = First
    ;   Fewer is Skip - 1,
        item_after(Fewer, Rest, Item)
    ).

numbered_item(_, Item, Index, Index, Item).
numbered_item([Next|Rest], _, Here, Index, Item) :-
    After is Here + 1,
    numbered_item(Rest, Next, After, Index, Item).

nth_removed(Index, Base, List, Item, Others) :-
    (   integer(Index)
    ->  Skip is Index - Base,
        Skip >= 0,
        removed_after(Skip, List, Item, Others)
    ;   var(Index)
    ->  numbered_removal(List, Base, Index, Item, Others)
    ;   type_error(integer, Index)
    ).

removed_after(Skip, [First|Rest], Item, Others) :-
    (   Skip =:= 0
    ->  Item = First,
        Others = Rest
    ;   Others = [First|More],
        Fewer is Skip - 1,
        removed_after(Fewer, Rest, Item, More)
    ).

numbered_removal([Item|Others], Index, Index, Item, Others).
numbered_removal([X|Rest], Here, Index, Item, [X|Others]) :-
    After is Here + 1,
    numbered_removal(Rest, After, Index, Item, Others).

%! last(?List, ?Last) is nondet.
%  Last is the last item of List.
%
%  ?- last([a, b, c], Last).
%  Last = c.
last([First|Rest], Last) :- last_from(Rest, First, Last).

last_from([], Last, Last).
last_from([Next|Rest], _, Last) :- last_from(Rest, Next, Last).

%! same_length(?List1, ?List2) is nondet.
%  The two lists have the same number of items.
%
%  ?- same_length([a, b], Zeros), maplist(=(0), Zeros).
%  Zeros = [0, 0].
same_length([], []).
same_length([_|Rest1], [_|Rest2]) :- same_length(Rest1, Rest2).

%! proper_length(@List, -Length) is semidet.
%  List is a list with no open end, and has Length items.
%
%  ?- proper_length([a, b], Length).
%  Length = 2.
%  ?- proper_length([a|_], Length).
%  false.
proper_length(List, Length) :-
    '$skip_list'(Count, List, End),
    End == [],
    Length = Count.

%! reverse(?List, ?Reversed) is nondet.
%  Reversed has the items of List in the opposite order.
%
%  ?- reverse([a, b, c], Reversed).
%  Reversed = [c, b, a].
reverse(List, Reversed) :-
    (   nonvar(Reversed), '$skip_list'(_, Reversed, End), nonvar(End)
    ->  same_length(Reversed, List)
    ;   true
    ),
    reverse_onto(List, [], Reversed).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|Rest], Done, Reversed) :- reverse_onto(Rest, [X|Done], Reversed).

%! permutation(?List, ?Shuffled) is nondet.
%  Shuffled has the items of List in some order.
%
%  ?- permutation([a, b], Shuffled).
%  Shuffled = [a, b] ;
%  Shuffled = [b, a].
permutation(List, Shuffled) :-
    must_be(list_or_partial_list, List),
    must_be(list_or_partial_list, Shuffled),
    same_length(List, Shuffled),
    pick_in_turn(Shuffled, List).

pick_in_turn([], []).
pick_in_turn([Picked|Shuffled], List) :-
    select(Picked, List, Others),
    pick_in_turn(Shuffled, Others).

%! subseq(?List, ?Kept, ?Dropped) is nondet.
%  Each item of List goes to Kept or to Dropped, in order.
%
%  ?- subseq([a, b, c], [a, c], Dropped).
%  Dropped = [b].
subseq([], [], []).
subseq([X|Rest], Kept, [X|Dropped]) :- subseq(Rest, Kept, Dropped).
subseq([X|Rest], [X|Kept], Dropped) :- subseq(Rest, Kept, Dropped).

%! flatten(+Nested, -Flat) is det.
%  Flat is the items of Nested and of the lists in it, at any depth.
%
%  ?- flatten([a, [b, [], [c]]], Flat).
%  Flat = [a, b, c].
flatten(Nested, Flat) :-
    flatten_onto(Nested, Items, []),
    Flat = Items.

flatten_onto(Term, Items, Rest) :-
    (   Term == []
    ->  Items = Rest
    ;   nonvar(Term), Term = [First|Others]
    ->  flatten_onto(First, Items, Middle),
        flatten_onto(Others, Middle, Rest)
    ;   Items = [Term|Rest]
    ).

%! clumped(+Items, -Counts) is det.
%  Counts has a pair Item-Count for each run of identical items.
%
%  ?- clumped([a, a, b, a], Counts).
%  Counts = [a-2, b-1, a-1].
clumped([], []).
clumped([First|Rest], Counts) :- count_run(Rest, First, 1, Counts).

count_run([], Item, Count, [Item-Count]).
count_run([Next|Rest], Item, Count, Counts) :-
    (   Next == Item
    ->  More is Count + 1,
        count_run(Rest, Item, More, Counts)
    ;   Counts = [Item-Count|Later],
        count_run(Rest, Next, 1, Later)
    ).
