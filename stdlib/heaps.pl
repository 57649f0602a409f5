%% Priority queues
%  A heap gives up its items in the standard order of their priorities, the least first.

% A heap is heap(Tree, Size). Tree is a pairing heap: nil, or t(Item, Priority, Subtrees).

%! empty_heap(?Heap) is semidet.
%  Heap has no items.
%
%  ?- empty_heap(_H), heap_size(_H, Size).
%  Size = 0.
empty_heap(heap(nil, 0)).

%! singleton_heap(?Heap, ?Priority, ?Item) is semidet.
%  Heap has just Item.
%
%  ?- singleton_heap(_H, 1, wash), heap_to_list(_H, Pairs).
%  Pairs = [1-wash].
singleton_heap(heap(t(Item, Priority, []), 1), Priority, Item).

%! heap_size(+Heap, -Size) is det.
%  Heap has Size items.
%
%  ?- list_to_heap([2-a, 2-b], _H), heap_size(_H, Size).
%  Size = 2.
heap_size(heap(_, Size), Size).

%! add_to_heap(+Heap, +Priority, ?Item, -Larger) is det.
%  Larger is Heap with Item added.
%
%  ?- list_to_heap([2-b], _H), add_to_heap(_H, 1, a, _Larger),
%     heap_to_list(_Larger, Pairs).
%  Pairs = [1-a, 2-b].
add_to_heap(Heap, Priority, Item, Larger) :-
    singleton_heap(Single, Priority, Item),
    merge_heaps(Heap, Single, Larger).

%! merge_heaps(+Heap1, +Heap2, -Merged) is det.
%  Merged has the items of both.
%
%  ?- list_to_heap([1-a, 3-c], _G), list_to_heap([2-b], _H),
%     merge_heaps(_G, _H, _Merged), heap_to_list(_Merged, Pairs).
%  Pairs = [1-a, 2-b, 3-c].
merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    Size is Size1 + Size2,
    heap_link(Tree1, Tree2, Tree).

heap_link(nil, Tree, Tree).
heap_link(t(Item1, Priority1, Below1), Other, Tree) :-
    (   Other = t(Item2, Priority2, Below2), Priority2 @=< Priority1
    ->  Tree = t(Item2, Priority2, [t(Item1, Priority1, Below1)|Below2])
    ;   Other == nil
    ->  Tree = t(Item1, Priority1, Below1)
    ;   Tree = t(Item1, Priority1, [Other|Below1])
    ).

%! min_of_heap(+Heap, ?Priority, ?Item) is semidet.
%! get_from_heap(+Heap, ?Priority, ?Item, -Smaller) is semidet.
%  Item has the least Priority in Heap. Smaller is Heap without it.
%
%  ?- list_to_heap([2-b, 1-a], _H), get_from_heap(_H, _, First, _Smaller),
%     min_of_heap(_Smaller, _, Second).
%  First = a, Second = b.
min_of_heap(heap(t(Item, Priority, _), _), Priority, Item).

get_from_heap(heap(t(Item, Priority, Below), Size), Priority, Item, heap(Tree, Fewer)) :-
    Fewer is Size - 1,
    heap_link_all(Below, Tree).

heap_link_all([], nil).
heap_link_all([First|Others], Tree) :-
    (   Others = [Second|Rest]
    ->  heap_link(First, Second, Pair),
        heap_link_all(Rest, Linked),
        heap_link(Pair, Linked, Tree)
    ;   Tree = First
    ).

%! delete_from_heap(+Heap, ?Priority, +Item, -Smaller) is semidet.
%  Smaller is Heap without the first item that unifies with Item.
%
%  ?- list_to_heap([1-a, 2-b], _H), delete_from_heap(_H, P, b, _Smaller),
%     heap_to_list(_Smaller, Pairs).
%  P = 2, Pairs = [1-a].
delete_from_heap(Heap, Priority, Item, Smaller) :-
    heap_to_list(Heap, Pairs),
    selectchk(Priority-Item, Pairs, Others),
    list_to_heap(Others, Smaller).

%! list_to_heap(+Pairs, -Heap) is det.
%! heap_to_list(+Heap, -Pairs) is det.
%  Heap has the Priority-Item pairs of Pairs. heap_to_list/2 gives them in order.
%
%  ?- list_to_heap([3-c, 1-a, 2-b], _H), heap_to_list(_H, Pairs).
%  Pairs = [1-a, 2-b, 3-c].
list_to_heap(Pairs, Heap) :-
    must_be(list(pair), Pairs),
    foldl(add_pair_to_heap, Pairs, heap(nil, 0), Heap).

add_pair_to_heap(Priority-Item, Heap, Larger) :- add_to_heap(Heap, Priority, Item, Larger).

heap_to_list(Heap, Pairs) :-
    (   get_from_heap(Heap, Priority, Item, Smaller)
    ->  Pairs = [Priority-Item|More],
        heap_to_list(Smaller, More)
    ;   Pairs = []
    ).

%! min_of_heap(+Heap, ?Priority1, ?Key1, ?Priority2, ?Key2) is semidet.
%  The two entries with the least priorities.
%
%  ?- list_to_heap([2-b, 3-c, 1-a], _Heap), min_of_heap(_Heap, _, A, _, B).
%  A = a, B = b.
min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).

%! is_heap(@Term) is semidet.
%  Term has the form of a heap.
%
%  ?- empty_heap(_Heap), is_heap(_Heap).
%  true.
is_heap(Term) :- nonvar(Term), heap_size(Term, Size), integer(Size).
