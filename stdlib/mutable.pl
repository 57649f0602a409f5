%% Sets and tables that change in place
%  An addition to an nb_set outlasts backtracking. A change to a hash table does not.

%! empty_nb_set(?Set) is semidet.
%! add_nb_set(@Item, +Set) is det.
%! add_nb_set(@Item, +Set, ?IsNew) is semidet.
%  Makes a set, and adds a copy of Item unless a variant is there. With IsNew false it only tests.
%
%  ?- empty_nb_set(_Set), add_nb_set(a, _Set), add_nb_set(a, _Set, IsNew).
%  IsNew = false.
empty_nb_set(Set) :-
    (   var(Set) -> duplicate_term(nb_set(buckets([], [], [], []), 0), Set)
    ;   Set = nb_set(_, 0)
    ).

add_nb_set(Item, Set) :- add_nb_set(Item, Set, _).

add_nb_set(Item, Set, IsNew) :-
    nb_set_parts(Set, Buckets, Count),
    functor(Buckets, _, Width),
    bucket_number(Width, Item, Number),
    arg(Number, Buckets, Bucket),
    (   member(Known, Bucket), Known =@= Item
    ->  IsNew = false
    ;   IsNew = true,
        nb_setarg(Number, Buckets, [Item|Bucket]),
        More is Count + 1,
        nb_setarg(2, Set, More),
        ( More > Width -> Wider is 4 * Width, spread_nb_set(Set, Wider) ; true )
    ).

nb_set_parts(Set, Buckets, Count) :-
    ( nonvar(Set), Set = nb_set(Buckets, Count) -> true ; must_be(nonvar, Set), type_error(nb_set, Set) ).

bucket_number(Width, Item, Number) :- variant_hash(Item, Hash), Number is Hash mod Width + 1.

spread_nb_set(Set, Width) :-
    nb_set_items(Set, Items),
    length(Empty, Width),
    maplist(=([]), Empty),
    Buckets =.. [buckets|Empty],
    maplist(drop_in_bucket(Width, Buckets), Items),
    nb_setarg(1, Set, Buckets).

drop_in_bucket(Width, Buckets, Item) :-
    bucket_number(Width, Item, Number),
    arg(Number, Buckets, Bucket),
    setarg(Number, Buckets, [Item|Bucket]).

nb_set_items(Set, Items) :- nb_set_parts(Set, Buckets, _), Buckets =.. [_|Lists], append(Lists, Items).

%! nb_set_to_list(+Set, -Items) is det.
%! gen_nb_set(+Set, ?Item) is nondet.
%! size_nb_set(+Set, -Count) is det.
%  The items of Set, in the standard order, and how many there are.
%
%  ?- empty_nb_set(_S), forall(member(_X, [b, a, b]), add_nb_set(_X, _S)),
%     nb_set_to_list(_S, Items), size_nb_set(_S, Count), gen_nb_set(_S, b).
%  Items = [a, b], Count = 2.
nb_set_to_list(Set, Sorted) :- nb_set_items(Set, Items), sort(Items, Sorted).
gen_nb_set(Set, Item) :- nb_set_to_list(Set, Items), member(Item, Items).
size_nb_set(Set, Count) :- nb_set_parts(Set, _, Found), Count = Found.

%! ht_new(-Table) is det.
%! ht_is_hashtable(@Term) is semidet.
%! ht_size(+Table, -Count) is det.
%  Makes a table from keys to values. It is a balanced tree, so each step takes logarithmic time.
%
%  ?- ht_new(_Table), ht_is_hashtable(_Table), ht_size(_Table, Count).
%  Count = 0.
ht_new(Table) :- empty_assoc(Assoc), duplicate_term(ht(Assoc, 0), Table).
ht_is_hashtable(Term) :- nonvar(Term), Term = ht(_, _).
ht_size(Table, Count) :- ht_parts(Table, _, Found), Count = Found.

ht_parts(Table, Assoc, Count) :-
    (   nonvar(Table), Table = ht(Assoc, Count) -> true
    ;   must_be(nonvar, Table), type_error(hashtable, Table)
    ).

%! ht_put(+Table, +Key, ?Value) is det.
%! ht_put(+Table, +Key, ?Value, ?IfNew, -Old) is det.
%! ht_put_new(+Table, +Key, ?Value) is semidet.
%! ht_update(+Table, +Key, ?Old, ?Value) is semidet.
%  Gives Key the value Value. Old is the one that it had, or else IfNew.
%
%  ?- ht_new(_T), ht_put_new(_T, a, 1), ht_put(_T, b, 2),
%     ht_update(_T, a, Old, 5), ht_pairs(_T, Pairs).
%  Old = 1, Pairs = [a-5, b-2].
ht_put(Table, Key, Value) :- ht_put(Table, Key, Value, _, _).

ht_put(Table, Key, Value, IfNew, Old) :-
    must_be(nonvar, Key),
    ht_parts(Table, Assoc, Count),
    (   get_assoc(Key, Assoc, Found, New, Value)
    ->  Old = Found
    ;   Old = IfNew,
        put_assoc(Key, Assoc, Value, New),
        More is Count + 1,
        setarg(2, Table, More)
    ),
    setarg(1, Table, New).

ht_put_new(Table, Key, Value) :- \+ ht_get(Table, Key, _), ht_put(Table, Key, Value).
ht_update(Table, Key, Old, Value) :- ht_get(Table, Key, Old), ht_put(Table, Key, Value).

%! ht_get(+Table, +Key, ?Value) is semidet.
%! ht_gen(+Table, ?Key, ?Value) is nondet.
%! ht_del(+Table, +Key, ?Value) is semidet.
%! ht_keys(+Table, -Keys) is det.
%! ht_pairs(?Table, ?Pairs) is det.
%  Reads or removes an entry, or lists them in order. ht_pairs/2 also makes a table.
%
%  ?- ht_pairs(_T, [a-1, b-2]), ht_del(_T, a, _), ht_get(_T, b, Value),
%     ht_gen(_T, Key, _), ht_keys(_T, Keys).
%  Value = 2, Key = b, Keys = [b].
ht_get(Table, Key, Value) :- must_be(nonvar, Key), ht_parts(Table, Assoc, _), get_assoc(Key, Assoc, Value).
ht_gen(Table, Key, Value) :- ht_parts(Table, Assoc, _), gen_assoc(Key, Assoc, Value).
ht_del(Table, Key, Value) :-
    must_be(nonvar, Key),
    ht_parts(Table, Assoc, Count),
    del_assoc(Key, Assoc, Value, New),
    Fewer is Count - 1,
    setarg(1, Table, New),
    setarg(2, Table, Fewer).
ht_keys(Table, Keys) :- ht_parts(Table, Assoc, _), assoc_to_keys(Assoc, Keys).
ht_pairs(Table, Pairs) :-
    (   var(Table)
    ->  must_be(list, Pairs), ht_new(Table), pairs_keys_values(Pairs, Keys, Values),
        maplist(ht_put(Table), Keys, Values)
    ;   ht_parts(Table, Assoc, _), assoc_to_list(Assoc, Pairs)
    ).
