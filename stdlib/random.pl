%% Random choices
%  These share one generator with the functions `random/1` and `random_float`. set_random/1 seeds it.

:- impure((random/1, random_between/3)).

%! random(-Float) is det.
%  Float is at random between 0 and 1.
%
%  ?- random(_X), _X >= 0, _X < 1.
%  true.
random(Float) :- Float is random_float.

%! random_between(+Low, +High, -Integer) is semidet.
%  Integer is at random from Low to High. Fails when High is below Low.
%
%  ?- random_between(1, 6, _Die), between(1, 6, _Die).
%  true.
%  ?- random_between(6, 1, Die).
%  false.
random_between(Low, High, Integer) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    Integer is Low + random(High - Low + 1).

%! random(+Low, +High, -Number) is semidet.
%  Number is at random, at least Low and below High. It is an integer if both bounds are.
%
%  ?- random(3, 4, N).
%  N = 3.
random(Low, High, Number) :-
    (   integer(Low), integer(High)
    ->  Top is High - 1,
        random_between(Low, Top, Number)
    ;   random(Float),
        Number is Low + Float * (High - Low)
    ).

%! maybe is semidet.
%! maybe(+Probability) is semidet.
%! maybe(+Chances, +OutOf) is semidet.
%  Succeeds at random: half of the time, or as often as asked.
%
%  ?- ( maybe -> _Coin = heads ; _Coin = tails ), atom(_Coin).
%  true.
%  ?- maybe(0, 10).
%  false.
maybe :- maybe(1, 2).

maybe(Probability) :-
    must_be(between(0.0, 1.0), Probability),
    random(Float),
    Float < Probability.

maybe(Chances, OutOf) :-
    random_between(1, OutOf, Draw),
    Draw =< Chances.

%! random_member(-Item, +List) is semidet.
%! random_select(-Item, +List, -Others) is semidet.
%  Item is a random item of List, and Others is the rest. Fails for the empty list.
%
%  ?- random_member(_X, [a, b]), memberchk(_X, [a, b]).
%  true.
%  ?- random_select(_X, [a, b, c], _Others), msort([_X|_Others], All).
%  All = [a, b, c].
random_member(Item, List) :-
    random_place(List, Index),
    nth1(Index, List, Item).

random_select(Item, List, Others) :-
    ( is_list(Others) -> random_place([_|Others], Index) ; random_place(List, Index) ),
    nth1(Index, List, Item, Others).

random_place(List, Index) :-
    must_be(list, List),
    length(List, Count),
    random_between(1, Count, Index).

%! random_permutation(?List, ?Shuffled) is det.
%  Shuffled has the items of List in a random order. One of the two must be a list.
%
%  ?- random_permutation([a, b, c], _Shuffled), msort(_Shuffled, Sorted).
%  Sorted = [a, b, c].
random_permutation(List, Shuffled) :-
    ( is_list(Shuffled), \+ is_list(List) -> shuffle_list(Shuffled, List) ; shuffle_list(List, Shuffled) ).

shuffle_list(List, Shuffled) :-
    must_be(list, List),
    maplist(with_random_key, List, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Shuffled).

with_random_key(Item, Key-Item) :- random(Key).

%! randset(+Count, +Max, -Set) is semidet.
%! randseq(+Count, +Max, -List) is semidet.
%  Count different integers at random from 1 to Max: in ascending order, or in a random order.
%
%  ?- randset(3, 3, Set).
%  Set = [1, 2, 3].
%  ?- randseq(6, 49, _Draw), is_set(_Draw), length(_Draw, Count).
%  Count = 6.
randset(Count, Max, Set) :-
    must_be(nonneg, Count),
    must_be(nonneg, Max),
    Count =< Max,
    First is Max - Count + 1,
    sample_up_to(First, Max, t, Chosen),
    assoc_to_keys(Chosen, Set).

randseq(Count, Max, List) :-
    randset(Count, Max, Set),
    shuffle_list(Set, List).

% Floyd's sampling: one draw for each item, however large Max is.
sample_up_to(Top, Max, Before, Chosen) :-
    (   Top > Max
    ->  Chosen = Before
    ;   random_between(1, Top, Draw),
        ( get_assoc(Draw, Before, _) -> New = Top ; New = Draw ),
        put_assoc(New, Before, [], After),
        Next is Top + 1,
        sample_up_to(Next, Max, After, Chosen)
    ).

%! random_subseq(+List, -Kept, -Dropped) is det.
%! random_numlist(+Probability, +Low, +High, -List) is det.
%  Keeps each item of List with even chances, or each integer from Low to High with Probability.
%
%  ?- random_subseq([a, b], _Kept, _Dropped), append(_Kept, _Dropped, _All),
%     msort(_All, Sorted), random_numlist(1.0, 1, 3, List).
%  Sorted = [a, b], List = [1, 2, 3].
random_subseq(List, Kept, Dropped) :-
    must_be(list, List),
    partition(by_chance(0.5), List, Kept, Dropped).
random_numlist(Probability, Low, High, List) :-
    findall(Number, ( between(Low, High, Number), maybe(Probability) ), List).

by_chance(Probability, _) :- random(Float), Float < Probability.

%! random_perm2(?A, ?B, ?X, ?Y) is semidet.
%  X and Y are A and B in either order.
%
%  ?- random_perm2(1, 2, _X, _Y), Sum is _X + _Y.
%  Sum = 3.
random_perm2(A, B, X, Y) :- ( maybe -> X-Y = A-B ; X-Y = B-A ).

%! getrand(-State) is det.
%! setrand(+State) is det.
%  After setrand/1, the random numbers are those that came after getrand/1.
%
%  ?- getrand(_S), random(_A), setrand(_S), random(_B), _A == _B.
%  true.
getrand(seed(Seed)) :- random_between(0, 0xfffffffffffffff, Seed), set_random(seed(Seed)).
setrand(State) :- set_random(State).

%! uuid(-Atom) is det.
%  Atom is a random identifier, of version 4.
%
%  ?- uuid(_Id), atom_length(_Id, Length), sub_atom(_Id, 14, 1, _, Version).
%  Length = 36, Version = '4'.
uuid(Atom) :-
    maplist(random_hex_digits, [8, 4, 3, 3, 12], [A, B, C, D, E]),
    random_between(8, 11, Variant),
    format(atom(Atom), '~w-~w-4~w-~16r~w-~w', [A, B, C, Variant, D, E]).

random_hex_digits(Count, Digits) :-
    Number is random(16 ^ Count),
    format(atom(Digits), '~`0t~16r~*|', [Number, Count]).
