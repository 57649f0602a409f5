% A glider in the Game of Life, drawn with format's columns and a portray/1 hook.

neighbour(X-Y, A-B) :-
    member(DX, [-1, 0, 1]), member(DY, [-1, 0, 1]), DX-DY \== 0-0,
    A is (X + DX) mod 5, B is (Y + DY) mod 5.

step(Cells, Next) :-
    findall(N, ( member(C, Cells), neighbour(C, N) ), Near),
    msort(Near, Sorted),
    clumped(Sorted, Counts),
    convlist({Cells}/[Cell-K, Cell]>>( K =:= 3 ; K =:= 2, ord_memberchk(Cell, Cells) ), Counts, Next).

portray(cell(alive)) :- write('()').
portray(cell(dead)) :- write('..').

row(Cells, Y) :-
    forall(between(0, 4, X),
           (   ( ord_memberchk(X-Y, Cells) -> State = alive ; State = dead ),
               format("~|~t~p~3+", [cell(State)])
           )).

board(Generation, Cells) :-
    format(atom(Title), " step ~|~`0t~d~2+ ", [Generation]),
    format("+~`-t~w~`-t~20|+~n", [Title]),
    forall(between(0, 4, Y), format("|~t~d~3|~@~t~20||~n", [Y, row(Cells, Y)])),
    format("+~`-t~20|+~n").

main :-
    list_to_ord_set([1-0, 2-1, 0-2, 1-2, 2-2], Glider),
    numlist(1, 20, Steps),
    scanl([_, Before, After]>>step(Before, After), Steps, Glider, History),
    forall(( member(G, [0, 1, 4]), nth0(G, History, Cells) ), board(G, Cells)),
    findall(G, nth0(G, History, Glider), Returns),
    format("back at the start after ~w steps~n", [Returns]),
    Boards is 2 ** 25,
    format("~w~t~12|~t~D~14+~n~w~t~12|~t~I~14+~n~w~t~12|~t~3e~14+~n", [boards, Boards, grouped, Boards, about, Boards]),
    print(legend([cell(alive), cell(dead), cell('Other')])), nl.
