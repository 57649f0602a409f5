% The first placement of 30 queens, choosing the row with the fewest columns left.
bench(Scale) :-
    Rounds is 50 * Scale,
    forall(between(2, Rounds, _), queens(30, _)),
    queens(30, Queens),
    write(Queens), nl.

queens(Size, Queens) :-
    length(Queens, Size),
    within(Queens, 1, Size),
    safe(Queens),
    first_fail(Queens),
    !.

safe([]).
safe([Queen|Others]) :- spares(Others, Queen, 1), safe(Others).

spares([], _, _).
spares([Other|Others], Queen, Distance) :-
    Queen #\= Other, Queen #\= Other + Distance, Other #\= Queen + Distance,
    Next is Distance + 1,
    spares(Others, Queen, Next).
