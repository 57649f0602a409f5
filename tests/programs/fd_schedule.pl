% Building a house with a crew of four, a rota, and a delivery round.
:- use_module(library(clpfd)).

%    name       days crew after
step(walls,     4,   3,   []).
step(roof,      3,   2,   [walls]).
step(plumbing,  4,   1,   [walls]).
step(wiring,    2,   2,   [walls]).
step(windows,   1,   2,   [roof]).
step(painting,  2,   3,   [plumbing, wiring]).
step(garden,    3,   2,   []).

house(Tasks, End) :-
    findall(task(_, Days, _, Crew, Name), step(Name, Days, Crew, _), Tasks),
    maplist(arg(1), Tasks, Starts),
    Starts ins 0..16,
    maplist(follows(Tasks), Tasks),
    cumulative(Tasks, [limit(4)]),
    foldl(later, Tasks, 0, End),
    once(labeling([min(End)], Starts)).

follows(Tasks, task(Start, _, _, _, Name)) :-
    step(Name, _, _, Earlier),
    maplist(ends_by(Tasks, Start), Earlier).

ends_by(Tasks, Start, Name) :- memberchk(task(_, _, End, _, Name), Tasks), End #=< Start.

later(task(_, _, End, _, _), Before, Latest) :- Latest #= max(Before, End).

% 0 is a day off, 1 a day shift and 2 a night. A night is followed by a day off.
rota(Nurses) :-
    length(Nurses, 4),
    maplist(week, Nurses),
    transpose(Nurses, Days),
    maplist([Day]>>global_cardinality(Day, [0-1, 1-2, 2-1]), Days),
    lex_chain(Nurses),
    append(Nurses, Shifts),
    label(Shifts).

week(Shifts) :-
    length(Shifts, 5),
    automaton(Shifts, [source(fresh), sink(fresh), sink(tired)],
              [arc(fresh, 0, fresh), arc(fresh, 1, fresh), arc(fresh, 2, tired), arc(tired, 0, fresh)]),
    maplist([Shift, IsNight]>>(IsNight #<==> Shift #= 2), Shifts, Nights),
    sum(Nights, #>=, 1).

distances([[0, 12, 29, 22, 13, 24], [12, 0, 19, 3, 25, 6], [29, 19, 0, 21, 23, 28],
           [22, 3, 21, 0, 4, 5], [13, 25, 23, 4, 0, 16], [24, 6, 28, 5, 16, 0]]).

round(Next, Length) :-
    distances(Rows),
    same_length(Rows, Next),
    circuit(Next),
    maplist(element, Next, Rows, Legs),
    sum(Legs, #=, Length),
    labeling([min(Length)], Next).

main :-
    house(Tasks, End),
    format("The house takes ~d days.~n", [End]),
    forall(member(task(Start, _, Finish, _, Name), Tasks),
           format("  ~w~t~12|~d to ~d~n", [Name, Start, Finish])),
    aggregate_all(count, rota(_), Rotas),
    once(rota(First)),
    format("Of ~d rotas, the first is ~w.~n", [Rotas, First]),
    forall(limit(4, round(Next, Length)), format("~w is ~d km.~n", [Next, Length])).
