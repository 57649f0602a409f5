%% Ordered sets
%  A set is a list in the standard order with no repeats, as sort/2 makes.

%! is_ordset(@Term) is semidet.
%  Term is an ordered set.
%
%  ?- is_ordset([a, b]).
%  true.
%  ?- is_ordset([b, a]).
%  false.
is_ordset(Term) :-
    is_list(Term),
    sort(Term, Sorted),
    Sorted == Term.

%! list_to_ord_set(+List, -Set) is det.
%  Set has the items of List.
%
%  ?- list_to_ord_set([b, a, b], Set).
%  Set = [a, b].
list_to_ord_set(List, Set) :- sort(List, Set).

%! ord_empty(?Set) is semidet.
%  Set has no items.
%
%  ?- ord_empty(Set).
%  Set = [].
ord_empty([]).

%! ord_seteq(+Set1, +Set2) is semidet.
%  The sets have the same items.
%
%  ?- ord_seteq([a, b], [a, b]).
%  true.
ord_seteq(Set1, Set2) :- Set1 == Set2.

%! ord_memberchk(@Item, +Set) is semidet.
%  Item is in Set.
%
%  ?- ord_memberchk(b, [a, b, c]).
%  true.
%  ?- ord_memberchk(_, [a, b, c]).
%  false.
ord_memberchk(Item, [First|Rest]) :-
    ( Item @> First -> ord_memberchk(Item, Rest) ; Item == First ).

%! ord_add_element(+Set, +Item, -Larger) is det.
%! ord_insert(+Set, +Item, -Larger) is det.
%  Larger is Set with Item in it.
%
%  ?- ord_add_element([a, c], b, Larger).
%  Larger = [a, b, c].
%  ?- ord_insert([a, c], c, Larger).
%  Larger = [a, c].
ord_add_element(Set, Item, Larger) :- ord_union(Set, [Item], Larger).

ord_insert(Set, Item, Larger) :- ord_add_element(Set, Item, Larger).

%! ord_del_element(+Set, +Item, -Smaller) is det.
%  Smaller is Set without Item.
%
%  ?- ord_del_element([a, b, c], b, Smaller).
%  Smaller = [a, c].
ord_del_element(Set, Item, Smaller) :- ord_subtract(Set, [Item], Smaller).

%! ord_selectchk(+Item, ?Set, ?Others) is semidet.
%  Item is in Set, and Others is the rest of it.
%
%  ?- ord_selectchk(b, [a, b, c], Others).
%  Others = [a, c].
%  ?- ord_selectchk(d, [a, b, c], Others).
%  false.
ord_selectchk(Item, Set, Others) :-
    (   is_list(Set)
    ->  ord_memberchk(Item, Set),
        ord_del_element(Set, Item, Others)
    ;   \+ ord_memberchk(Item, Others),
        ord_add_element(Others, Item, Set)
    ).

%! ord_union(+Set1, +Set2, -Union) is det.
%! ord_union(+Set1, +Set2, -Union, -New) is det.
%  Union has the items of both sets. New has those that only Set2 has.
%
%  ?- ord_union([a, c], [b, c], Union, New).
%  Union = [a, b, c], New = [b].
ord_union([], Set, Set).
ord_union([X|Xs], Set, Union) :- union_with_head(Set, X, Xs, Union).

ord_union(Set1, Set2, Union, New) :-
    ord_union(Set1, Set2, Union),
    ord_subtract(Set2, Set1, New).

union_with_head([], X, Xs, [X|Xs]).
union_with_head([Y|Ys], X, Xs, [Least|Union]) :-
    (   X @< Y -> Least = X, union_with_head(Xs, Y, Ys, Union)
    ;   X == Y -> Least = X, ord_union(Xs, Ys, Union)
    ;   Least = Y, union_with_head(Ys, X, Xs, Union)
    ).

%! ord_union(+Sets, -Union) is det.
%  Union has the items of all of Sets.
%
%  ?- ord_union([[c], [a, c], [b]], Union).
%  Union = [a, b, c].
ord_union(Sets, Union) :-
    append(Sets, Items),
    sort(Items, Union).

%! ord_intersection(+Set1, +Set2, -Common) is det.
%! ord_intersect(+Set1, +Set2, -Common) is det.
%! ord_intersection(+Set1, +Set2, -Common, -New) is det.
%  Common has the items that are in both sets. New has those that only Set2 has.
%
%  ?- ord_intersection([a, c], [b, c], Common, New).
%  Common = [c], New = [b].
%  ?- ord_intersect([a, c], [b, d], Common).
%  Common = [].
ord_intersection([], _, []).
ord_intersection([X|Xs], Set, Common) :- common_with_head(Set, X, Xs, Common).

ord_intersect(Set1, Set2, Common) :- ord_intersection(Set1, Set2, Common).

ord_intersection(Set1, Set2, Common, New) :-
    ord_intersection(Set1, Set2, Common),
    ord_subtract(Set2, Set1, New).

common_with_head([], _, _, []).
common_with_head([Y|Ys], X, Xs, Common) :-
    (   X @< Y -> common_with_head(Xs, Y, Ys, Common)
    ;   X == Y -> Common = [X|More], ord_intersection(Xs, Ys, More)
    ;   common_with_head(Ys, X, Xs, Common)
    ).

%! ord_intersection(+Sets, -Common) is det.
%  Common has the items that are in all of Sets.
%
%  ?- ord_intersection([[a, b, c], [b, c], [a, c]], Common).
%  Common = [c].
ord_intersection([], []).
ord_intersection([First|Sets], Common) :- foldl(ord_intersection, Sets, First, Common).

%! ord_intersect(+Set1, +Set2) is semidet.
%  The sets have an item in common.
%
%  ?- ord_intersect([a, c], [b, c]).
%  true.
ord_intersect(Set1, Set2) :- ord_intersection(Set1, Set2, [_|_]).

%! ord_disjoint(+Set1, +Set2) is semidet.
%  The sets have no item in common.
%
%  ?- ord_disjoint([a, c], [b, d]).
%  true.
ord_disjoint(Set1, Set2) :- ord_intersection(Set1, Set2, []).

%! ord_subtract(+Set, +Unwanted, -Others) is det.
%  Others has the items of Set that are not in Unwanted.
%
%  ?- ord_subtract([a, b, c], [b, d], Others).
%  Others = [a, c].
ord_subtract([], _, []).
ord_subtract([X|Xs], Unwanted, Others) :- subtract_from_head(Unwanted, X, Xs, Others).

subtract_from_head([], X, Xs, [X|Xs]).
subtract_from_head([Y|Ys], X, Xs, Others) :-
    (   X @< Y -> Others = [X|More], ord_subtract(Xs, [Y|Ys], More)
    ;   X == Y -> ord_subtract(Xs, Ys, Others)
    ;   subtract_from_head(Ys, X, Xs, Others)
    ).

%! ord_subset(+Part, +Set) is semidet.
%  Each item of Part is in Set.
%
%  ?- ord_subset([a, c], [a, b, c]).
%  true.
ord_subset(Part, Set) :- ord_subtract(Part, Set, []).

%! ord_symdiff(+Set1, +Set2, -Difference) is det.
%  Difference has the items that are in just one of the sets.
%
%  ?- ord_symdiff([a, c], [b, c], Difference).
%  Difference = [a, b].
ord_symdiff(Set1, Set2, Difference) :-
    ord_subtract(Set1, Set2, Only1),
    ord_subtract(Set2, Set1, Only2),
    ord_union(Only1, Only2, Difference).

%! oset_is(@Term) is semidet.
%! oset_addel(+Set, +Item, -NewSet) is det.
%! oset_delel(+Set, +Item, -NewSet) is det.
%! oset_union(+Set, +Other, -Union) is det.
%! oset_int(+Set, +Other, -Intersection) is det.
%! oset_diff(+Set, +Other, -Difference) is det.
%! oset_dunion(+Sets, -Union) is det.
%! oset_dint(+Sets, -Intersection) is det.
%! oset_power(+Set, -Subsets) is det.
%  Older names for the above, and the ordered set of all subsets.
%
%  ?- oset_addel([a], b, _A), oset_delel(_A, c, _B), oset_union(_A, _B, _C),
%     oset_int(_A, _C, _D), oset_diff(_D, [], _E), oset_dunion([_E], _F),
%     oset_dint([_F], _G), oset_is(_G), oset_power(_G, Subsets).
%  Subsets = [[], [a], [a, b], [b]].
oset_is(Term) :- is_ordset(Term).
oset_addel(Set, Item, NewSet) :- ord_add_element(Set, Item, NewSet).
oset_delel(Set, Item, NewSet) :- ord_del_element(Set, Item, NewSet).
oset_union(Set, Other, Union) :- ord_union(Set, Other, Union).
oset_int(Set, Other, Intersection) :- ord_intersection(Set, Other, Intersection).
oset_diff(Set, Other, Difference) :- ord_subtract(Set, Other, Difference).
oset_dunion(Sets, Union) :- ord_union(Sets, Union).
oset_dint(Sets, Intersection) :- ord_intersection(Sets, Intersection).
oset_power(Set, Subsets) :- foldl(subsets_with, Set, [[]], All), sort(All, Subsets).

subsets_with(Item, Without, All) :- maplist(subset_with(Item), Without, With), append(Without, With, All).
subset_with(Item, Set, NewSet) :- ord_add_element(Set, Item, NewSet).
