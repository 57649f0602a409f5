%% Global constraints
%  Constraints on whole lists of integers.

:- use_module(library(clpfd)).

%! all_different(+Xs) is semidet.
%! all_distinct(+Xs) is semidet.
%  No two of Xs are equal. all_different/1 acts when one becomes known. all_distinct/1 takes longer,
%  and removes every value that leaves too few for the others.
%
%  ?- X in 1..2, all_different([1, X]).
%  X = 2.
%  ?- [_A, _B] ins 1..2, C in 1..3, all_distinct([_A, _B, C]).
%  C = 3.
all_different(Xs) :- '$fd_global'(all_different, Xs).
all_distinct(Xs) :- '$fd_global'(all_distinct, Xs).

%! element(?Index, +Xs, ?X) is semidet.
%  X is the item of Xs at Index, counted from 1.
%
%  ?- element(Index, [30, 10, 40], X), X #> 35.
%  Index = 3, X = 40.
element(Index, Xs, X) :-
    must_be(list, Xs),
    '$fd_global'(element, [Index, X|Xs]).

%! tuples_in(+Tuples, +Rows) is semidet.
%  Each of Tuples, which are lists, is one of Rows, which are lists of integers.
%
%  ?- tuples_in([[A, B], [B, C]], [[1, 2], [2, 5], [3, 4]]).
%  A = 1, B = 2, C = 5.
tuples_in(Tuples, Rows) :- '$fd_tables'(Tuples, Rows).

%! global_cardinality(+Xs, +Pairs) is semidet.
%! global_cardinality(+Xs, +Pairs, +Options) is semidet.
%  Pairs is a list of `Key-Count` with different integer keys. Each of Xs is a key, and each key
%  occurs Count times. With the option `cost(Cost, Rows)`, there is a row for each of Xs with a price
%  for each key, and Cost is the sum of those chosen. `consistency(value)` is accepted.
%
%  ?- global_cardinality([4, X, 7], [4-2, 7-N]).
%  X = 4, N = 1.
global_cardinality(Xs, Pairs) :- global_cardinality(Xs, Pairs, []).

global_cardinality(Xs, Pairs, Options) :-
    fd_operands(Xs),
    must_be(list, Pairs),
    must_be(list, Options),
    maplist(fd_key_and_count, Pairs, Keys, Counts),
    sort(1, @<, Pairs, Sorted),
    ( same_length(Pairs, Sorted) -> true ; domain_error(gcc_unique_key_pairs, Pairs) ),
    list_to_fdset(Keys, Domain),
    Xs ins Domain,
    length(Xs, Length),
    Counts ins 0..Length,
    sum(Counts, #=, Length),
    length(Keys, KeyCount),
    foldl(fd_pair_operands, Sorted, Operands, Xs),
    '$fd_global'(cardinality, [KeyCount|Operands]),
    (   memberchk(cost(Cost, Rows), Options)
    ->  must_be(list(list(integer)), Rows),
        maplist(fd_price(Keys), Xs, Rows, Prices),
        sum(Prices, #=, Cost)
    ;   true
    ).

fd_key_and_count(Pair, Key, Count) :-
    (   var(Pair) -> instantiation_error(Pair)
    ;   Pair = Key-Count -> must_be(integer, Key), fd_operand(Count)
    ;   domain_error(gcc_pair, Pair)
    ).

fd_pair_operands(Key-Count, [Key, Count|Rest], Rest).

fd_price(Keys, X, Row, Price) :-
    transpose([Keys, Row], Prices),
    tuples_in([[X, Price]], Prices).

%! circuit(+Successors) is semidet.
%  Going from each place in the list, counted from 1, to the place that it holds makes one tour of
%  them all.
%
%  ?- circuit([2, B, C]).
%  B = 3, C = 1.
circuit(Successors) :-
    fd_operands(Successors),
    length(Successors, Length),
    Successors ins 1..Length,
    (   Length =< 1 -> true
    ;   foldl(fd_leaves, Successors, 1, _),
        '$fd_global'(circuit, Successors)
    ).

fd_leaves(Successor, Place, Next) :-
    Successor #\= Place,
    Next is Place + 1.

%! lex_chain(+Lists) is semidet.
%  Lists have one length, and none comes after the next in the order of a dictionary.
%
%  ?- X in 0..2, lex_chain([[1, 5], [X, 4]]).
%  X = 2.
lex_chain(Lists) :-
    must_be(list(list), Lists),
    maplist(fd_operands, Lists),
    ( Lists = [First|Rest] -> foldl(fd_not_before, Rest, First, _) ; true ).

fd_not_before(Ys, Xs, Ys) :-
    foldl(fd_interleave, Xs, Ys, Operands, []),
    '$fd_global'(lexical, Operands).

fd_interleave(X, Y, [X, Y|Rest], Rest).

%! transpose(+Rows, ?Columns) is semidet.
%  Columns are the columns of a list of lists that have one length.
%
%  ?- transpose([[a, b, c], [d, e, f]], Columns).
%  Columns = [[a, d], [b, e], [c, f]].
transpose(Rows, Columns) :-
    must_be(list(list), Rows),
    ( Rows = [First|_] -> fd_columns(First, Rows, Columns) ; Columns = [] ).

fd_columns([], Rows, []) :- maplist(==([]), Rows).
fd_columns([_|More], Rows, [Column|Columns]) :-
    fd_first_column(Rows, Column, Rests),
    fd_columns(More, Rests, Columns).

fd_first_column([], [], []).
fd_first_column([[Item|Rest]|Rows], [Item|Items], [Rest|Rests]) :- fd_first_column(Rows, Items, Rests).
