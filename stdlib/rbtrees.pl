%% Ordered maps
%  The interface of red-black trees, over the balanced trees of assoc.pl. Keys are in the standard
%  order, and each step takes logarithmic time.

:- meta_predicate rb_apply(+, +, 2, -), rb_map(+, 1), rb_map(+, 2, -), rb_partial_map(+, +, 2, -),
    rb_fold(3, +, +, -), rb_apply_each(+, +, 2, -).

%! rb_new(-Tree) is det.
%! rb_empty(?Tree) is semidet.
%! is_rbtree(@Term) is semidet.
%  Tree has no keys; Term is a tree.
%
%  ?- rb_new(_Tree), rb_empty(_Tree), is_rbtree(_Tree).
%  true.
rb_new(Tree) :- rb_empty(Tree).
rb_empty(rb(Assoc)) :- empty_assoc(Assoc).
is_rbtree(Term) :- nonvar(Term), Term = rb(Assoc), is_assoc(Assoc).

rb_contents(Tree, Assoc) :-
    (   var(Tree) -> instantiation_error(Tree)
    ;   Tree = rb(Assoc) -> true
    ;   type_error(rbtree, Tree)
    ).

%! list_to_rbtree(+Pairs, -Tree) is det.
%! ord_list_to_rbtree(+Pairs, -Tree) is det.
%! rb_visit(+Tree, -Pairs) is det.
%! rb_keys(+Tree, -Keys) is det.
%! rb_size(+Tree, -Count) is det.
%  Between a tree and its pairs Key-Value. Of two pairs with one key, the later counts.
%
%  ?- list_to_rbtree([b-1, a-2], _Tree), rb_visit(_Tree, Pairs).
%  Pairs = [a-2, b-1].
%  ?- ord_list_to_rbtree([a-2, b-1], _T), rb_keys(_T, Keys), rb_size(_T, N).
%  Keys = [a, b], N = 2.
list_to_rbtree(Pairs, rb(Assoc)) :-
    must_be(list, Pairs),
    reverse(Pairs, LatestFirst),
    sort(1, @<, LatestFirst, Sorted),
    ord_list_to_assoc(Sorted, Assoc).
ord_list_to_rbtree(Pairs, Tree) :- list_to_rbtree(Pairs, Tree).
rb_visit(Tree, Pairs) :- rb_contents(Tree, Assoc), assoc_to_list(Assoc, Pairs).
rb_keys(Tree, Keys) :- rb_contents(Tree, Assoc), assoc_to_keys(Assoc, Keys).
rb_size(Tree, Count) :- rb_keys(Tree, Keys), length(Keys, Count).

%! rb_lookup(+Key, -Value, +Tree) is semidet.
%! rb_in(?Key, ?Value, +Tree) is nondet.
%  Key has Value in Tree. rb_in/3 gives each key that unifies, in order.
%
%  ?- list_to_rbtree([b-1, a-2], _T), rb_lookup(a, V, _T), rb_in(K, 1, _T).
%  V = 2, K = b.
rb_lookup(Key, Value, Tree) :- rb_contents(Tree, Assoc), get_assoc(Key, Assoc, Value).
rb_in(Key, Value, Tree) :- rb_contents(Tree, Assoc), gen_assoc(Key, Assoc, Value).

%! rb_insert(+Tree, +Key, ?Value, -NewTree) is det.
%! rb_insert_new(+Tree, +Key, ?Value, -NewTree) is semidet.
%  Gives Key the value Value. rb_insert_new/4 fails if it has one.
%
%  ?- rb_new(_A), rb_insert(_A, k, 1, _B), rb_insert_new(_B, k, 2, _).
%  false.
rb_insert(Tree, Key, Value, rb(New)) :- rb_contents(Tree, Assoc), put_assoc(Key, Assoc, Value, New).
rb_insert_new(Tree, Key, Value, NewTree) :-
    \+ rb_lookup(Key, _, Tree),
    rb_insert(Tree, Key, Value, NewTree).

%! rb_update(+Tree, +Key, ?Value, -NewTree) is semidet.
%! rb_update(+Tree, +Key, ?Old, ?Value, -NewTree) is semidet.
%! rb_apply(+Tree, +Key, :Goal, -NewTree) is semidet.
%! rb_partial_map(+Tree, +Keys, :Goal, -NewTree) is semidet.
%  Replaces the value of a key that Tree has: by Value, or by call(Goal, Old, Value).
%
%  ?- list_to_rbtree([a-1, b-1], _A), rb_update(_A, a, 5, _B),
%     rb_apply(_B, a, succ, _C), rb_partial_map(_C, [a, b], succ, _D),
%     rb_visit(_D, Pairs).
%  Pairs = [a-7, b-2].
rb_update(Tree, Key, Value, NewTree) :- rb_update(Tree, Key, _, Value, NewTree).
rb_update(Tree, Key, Old, Value, rb(New)) :-
    rb_contents(Tree, Assoc),
    get_assoc(Key, Assoc, Old, New, Value).
rb_apply(Tree, Key, Goal, NewTree) :-
    rb_update(Tree, Key, Old, Value, NewTree),
    call(Goal, Old, Value).
rb_partial_map(Tree, Keys, Goal, NewTree) :- rb_apply_each(Keys, Tree, Goal, NewTree).

rb_apply_each([], Tree, _, Tree).
rb_apply_each([Key|Keys], Tree, Goal, NewTree) :-
    rb_apply(Tree, Key, Goal, Next),
    rb_apply_each(Keys, Next, Goal, NewTree).

%! rb_delete(+Tree, +Key, -NewTree) is semidet.
%! rb_delete(+Tree, +Key, ?Value, -NewTree) is semidet.
%  Removes a key that Tree has.
%
%  ?- list_to_rbtree([a-1, b-2], _A), rb_delete(_A, a, V, _B), rb_keys(_B, Ks).
%  V = 1, Ks = [b].
rb_delete(Tree, Key, NewTree) :- rb_delete(Tree, Key, _, NewTree).
rb_delete(Tree, Key, Value, rb(New)) :- rb_contents(Tree, Assoc), del_assoc(Key, Assoc, Value, New).

%! rb_min(+Tree, -Key, -Value) is semidet.
%! rb_max(+Tree, -Key, -Value) is semidet.
%! rb_del_min(+Tree, -Key, -Value, -NewTree) is semidet.
%! rb_del_max(+Tree, -Key, -Value, -NewTree) is semidet.
%  The least or greatest key, and the tree without it.
%
%  ?- list_to_rbtree([a-1, b-2, c-3], _A), rb_del_min(_A, Low, _, _B),
%     rb_del_max(_B, High, _, _C), rb_min(_C, Key, _), rb_max(_C, Key, _).
%  Low = a, High = c, Key = b.
rb_min(Tree, Key, Value) :- rb_contents(Tree, Assoc), min_assoc(Assoc, Key, Value).
rb_max(Tree, Key, Value) :- rb_contents(Tree, Assoc), max_assoc(Assoc, Key, Value).
rb_del_min(Tree, Key, Value, rb(New)) :- rb_contents(Tree, Assoc), del_min_assoc(Assoc, Key, Value, New).
rb_del_max(Tree, Key, Value, rb(New)) :- rb_contents(Tree, Assoc), del_max_assoc(Assoc, Key, Value, New).

%! rb_next(+Tree, +Key, -Next, -Value) is semidet.
%! rb_previous(+Tree, +Key, -Previous, -Value) is semidet.
%  The key beside one that Tree has, and its value.
%
%  ?- list_to_rbtree([a-1, b-2, c-3], _T), rb_next(_T, b, After, _),
%     rb_previous(_T, b, Before, _).
%  After = c, Before = a.
rb_next(Tree, Key, Next, Value) :- rb_beside(Tree, Key, <, Next-Value).
rb_previous(Tree, Key, Previous, Value) :- rb_beside(Tree, Key, >, Previous-Value).

rb_beside(Tree, Key, Order, Pair) :-
    rb_contents(Tree, Assoc),
    get_assoc(Key, Assoc, _),
    nearest_pair(Assoc, Key, Order, none, Found),
    Found = Pair.

nearest_pair(t, _, _, Best, Best).
nearest_pair(t(Here, Value, _, Left, Right), Key, Order, SoFar, Best) :-
    ( Order == (<) -> Nearer-Further = Left-Right ; Nearer-Further = Right-Left ),
    (   compare(Order, Key, Here)
    ->  nearest_pair(Nearer, Key, Order, Here-Value, Best)
    ;   nearest_pair(Further, Key, Order, SoFar, Best)
    ).

%! rb_map(+Tree, :Goal) is semidet.
%! rb_map(+Tree, :Goal, -NewTree) is semidet.
%! rb_fold(:Goal, +Tree, +Start, -End) is nondet.
%  Calls Goal on each value, or as call(Goal, Key-Value, Before, After), in the order of the keys.
%
%  ?- list_to_rbtree([a-1, b-2], _A), rb_map(_A, succ, _B),
%     rb_fold([_-_V, _S, _T]>>(_T is _S + _V), _B, 0, Sum).
%  Sum = 5.
rb_map(Tree, Goal) :- rb_contents(Tree, Assoc), once(map_assoc(Goal, Assoc)).
rb_map(Tree, Goal, rb(New)) :- rb_contents(Tree, Assoc), once(map_assoc(Goal, Assoc, New)).
rb_fold(Goal, Tree, Start, End) :- rb_visit(Tree, Pairs), foldl(Goal, Pairs, Start, End).

%! rb_clone(+Tree, -NewTree, -Pairs) is det.
%  NewTree has the keys of Tree with unbound values, and Pairs lists them.
%
%  ?- list_to_rbtree([a-1], _A), rb_clone(_A, _B, [a-7]), rb_lookup(a, V, _B).
%  V = 7.
rb_clone(Tree, NewTree, Pairs) :-
    rb_keys(Tree, Keys),
    pairs_keys_values(Fresh, Keys, _),
    ord_list_to_assoc(Fresh, Assoc),
    NewTree-Pairs = rb(Assoc)-Fresh.

%! nb_rb_insert(+Tree, +Key, +Value) is det.
%! nb_rb_get_node(+Tree, +Key, -Node) is semidet.
%! nb_rb_node_value(+Node, -Value) is det.
%! nb_rb_set_node_value(+Node, +Value) is det.
%  Add a key to Tree, or change the value of one, in a way that backtracking does not undo.
%
%  ?- rb_new(_T), \+ \+ nb_rb_insert(_T, a, 1), nb_rb_get_node(_T, a, _Node),
%     nb_rb_set_node_value(_Node, 2), nb_rb_node_value(_Node, Value).
%  Value = 2.
nb_rb_insert(Tree, Key, Value) :-
    rb_contents(Tree, Assoc),
    lowest_tilted(Assoc, Key, Tree-1, Tree-1, Parent-Place),
    arg(Place, Parent, Part),
    put_assoc(Key, Part, Value, New),
    nb_setarg(Place, Parent, New).
nb_rb_get_node(Tree, Key, rb_node(Tree, Key)) :- rb_lookup(Key, _, Tree).
nb_rb_node_value(rb_node(Tree, Key), Value) :- rb_lookup(Key, Value, Tree).
nb_rb_set_node_value(rb_node(Tree, Key), Value) :-
    rb_contents(Tree, Assoc),
    node_with_key(Assoc, Key, Node),
    nb_setarg(2, Node, Value).

% An insertion does not deepen the lowest tilted node on its way, so only that subtree is copied.
lowest_tilted(t, _, _, Found, Found).
lowest_tilted(Node, Key, Here, SoFar, Found) :-
    Node = t(Own, _, Tilt, Left, Right),
    ( Tilt == (-) -> Lowest = SoFar ; Lowest = Here ),
    (   Key == Own -> Found = Here
    ;   Key @< Own -> lowest_tilted(Left, Key, Node-4, Lowest, Found)
    ;   lowest_tilted(Right, Key, Node-5, Lowest, Found)
    ).

node_with_key(Node, Key, Found) :-
    Node = t(Own, _, _, Left, Right),
    (   Key == Own -> Found = Node
    ;   Key @< Own -> node_with_key(Left, Key, Found)
    ;   node_with_key(Right, Key, Found)
    ).
