% Routes over a rail network with cycles, by mode-directed tabling.

line(paris, lille, 62, 9).      line(lille, brussels, 35, 6).   line(paris, brussels, 102, 4).
line(brussels, cologne, 110, 5). line(cologne, frankfurt, 64, 8). line(paris, strasbourg, 106, 7).
line(strasbourg, frankfurt, 115, 2). line(frankfurt, munich, 193, 6). line(strasbourg, basel, 79, 3).
line(basel, zurich, 53, 9).     line(zurich, munich, 212, 1).   line(lille, london, 82, 5).

link(A, B, Minutes, Trains) :- line(A, B, Minutes, Trains).
link(A, B, Minutes, Trains) :- line(B, A, Minutes, Trains).

:- table minutes(_, _, min).

minutes(A, A, 0).
minutes(A, C, Total) :-
    minutes(A, B, Before),
    link(B, C, Last, _),
    Total is Before + Last.

:- table route(_, _, lattice(quicker/3)).

route(A, B, Minutes-[A, B]) :- link(A, B, Minutes, _).
route(A, C, Total-[A|Stops]) :-
    link(A, B, First, _),
    route(B, C, Best),
    Best = Rest-Stops,
    Total is First + Rest.

quicker(M1-R1, M2-R2, Best) :- ( M1 =< M2 -> Best = M1-R1 ; Best = M2-R2 ).

% The most trains a day that the thinnest line of a route carries.
:- table capacity(_, _, max).

capacity(A, B, Trains) :- link(A, B, _, Trains).
capacity(A, C, Trains) :-
    capacity(A, B, T1),
    capacity(B, C, T2),
    Trains is min(T1, T2).

% The stations at most N changes away, as one growing set.
:- table within(_, _, lattice(ord_union/3)).

within(A, _, [A]).
within(A, N, Set) :- N > 0, M is N - 1, link(A, B, _, _), within(B, M, Set).

station(S) :- setof(A, B^M^T^link(A, B, M, T), All), member(S, All).

eccentricity(S, E) :- aggregate_all(max(M), minutes(S, _, M), E).

main :-
    findall(M-To, minutes(london, To, M), Pairs),
    keysort(Pairs, Sorted),
    forall(member(M-To, Sorted), format("~w~t~14|~t~d~18|~n", [To, M])),
    forall(member(A-B, [london-munich, zurich-cologne, basel-lille]),
           ( route(A, B, Best),
             Best = Minutes-Stops,
             capacity(A, B, Trains),
             atomic_list_concat(Stops, ' > ', Text),
             format("~w: ~d minutes; at best ~d trains~n", [Text, Minutes, Trains])
           )),
    within(london, 2, Near),
    format("near london: ~w~n", [Near]),
    aggregate_all(min(E, S), (station(S), eccentricity(S, E)), min(Radius, Centre)),
    format("centre: ~w, ~d minutes from the farthest~n", [Centre, Radius]).
