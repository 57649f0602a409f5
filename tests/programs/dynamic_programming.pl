% The textbook problems of dynamic programming, each as a recurrence with a table.

:- table knapsack(_, _, max), coins(_, min), ways(_, _, sum), edit(_, _, min),
         common(_, _, lattice(longer/3)), chain(_, _, min), fib/2.

knapsack(_, _, 0-[]).
knapsack([_|Items], Room, Best) :- knapsack(Items, Room, Best).
knapsack([item(Name, Weight, Value)|Items], Room, Total-[Name|Names]) :-
    Weight =< Room,
    Left is Room - Weight,
    knapsack(Items, Left, Best),
    Best = Rest-Names,
    Total is Rest + Value.

coin(1). coin(7). coin(23). coin(50).

coins(0, 0).
coins(Amount, N) :- coin(C), C =< Amount, Left is Amount - C, coins(Left, M), N is M + 1.

ways(0, _, 1).
ways(Amount, [C|Cs], N) :- Amount >= C, Left is Amount - C, ways(Left, [C|Cs], N).
ways(Amount, [_|Cs], N) :- Amount > 0, ways(Amount, Cs, N).

edit([], Ys, D) :- length(Ys, D).
edit(Xs, [], D) :- length(Xs, D).
edit([X|Xs], [Y|Ys], D) :- edit(Xs, Ys, D0), ( X == Y -> D = D0 ; D is D0 + 1 ).
edit([_|Xs], Ys, D) :- edit(Xs, Ys, D0), D is D0 + 1.
edit(Xs, [_|Ys], D) :- edit(Xs, Ys, D0), D is D0 + 1.

common(_, _, []).
common([X|Xs], [X|Ys], [X|Zs]) :- common(Xs, Ys, Zs).
common([_|Xs], Ys, Zs) :- common(Xs, Ys, Zs).
common(Xs, [_|Ys], Zs) :- common(Xs, Ys, Zs).

longer(A, B, C) :- length(A, M), length(B, N), ( M >= N -> C = A ; C = B ).

side(I, Size) :- nth0(I, [30, 35, 15, 5, 10, 20, 25], Size).

chain(I, I, 0-m(I)).
chain(I, J, Cost-(Left*Right)) :-
    I < J,
    Last is J - 1,
    between(I, Last, K),
    Next is K + 1,
    chain(I, K, Best1), Best1 = C1-Left,
    chain(Next, J, Best2), Best2 = C2-Right,
    Before is I - 1,
    maplist(side, [Before, K, J], [A, B, C]),
    Cost is C1 + C2 + A * B * C.

fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.

main :-
    knapsack([item(map, 9, 150), item(compass, 13, 35), item(water, 153, 200),
              item(sandwich, 50, 160), item(glucose, 15, 60), item(tin, 68, 45),
              item(banana, 27, 60), item(apple, 39, 40), item(cheese, 23, 30)],
             250, Packed),
    Packed = Value-Names,
    format("knapsack: ~d with ~w~n", [Value, Names]),
    coins(999, Fewest),
    format("fewest coins for 999: ~d~n", [Fewest]),
    ways(200, [200, 100, 50, 20, 10, 5, 2, 1], Ways),
    format("ways to make 200: ~D~n", [Ways]),
    forall(member(A-B, [kitten-sitting, intention-execution, prolog-logic]),
           ( atom_chars(A, As), atom_chars(B, Bs),
             edit(As, Bs, Distance),
             common(As, Bs, Shared),
             format("~w, ~w: ~d edits, ~s in common~n", [A, B, Distance, Shared])
           )),
    chain(1, 6, Cheapest),
    Cheapest = Cost-Order,
    format("matrices: ~d as ~w~n", [Cost, Order]),
    fib(150, F),
    format("fib(150) = ~d~n", [F]),
    abolish_all_tables.
