:- module(search, [breadth_first/4, best_first/5]).
:- use_module(library(heaps)).
:- use_module(library(assoc)).
:- meta_predicate breadth_first(3, +, 1, -), best_first(3, 2, +, 1, -).

breadth_first(Move, Start, Goal, Plan) :- best_first(Move, nothing, Start, Goal, Plan).

nothing(_, 0).

best_first(Move, Guess, Start, Goal, Plan) :-
    singleton_heap(Open, 0-[], Start),
    empty_assoc(Seen),
    walk(Open, Seen, problem(Move, Guess, Goal), Reversed),
    reverse(Reversed, Plan).

walk(Open, Seen, Problem, Plan) :-
    get_from_heap(Open, _-Path, State, Rest),
    Problem = problem(Move, Guess, Goal),
    (   call(Goal, State) -> Plan = Path
    ;   get_assoc(State, Seen, _) -> walk(Rest, Seen, Problem, Plan)
    ;   put_assoc(State, Seen, true, Closed),
        findall(Next-[Step|Path], call(Move, State, Next, Step), Children),
        foldl(push(Guess), Children, Rest, Larger),
        walk(Larger, Closed, Problem, Plan)
    ).

push(Guess, State-Path, Open, Larger) :-
    call(Guess, State, H),
    length(Path, G),
    F is G + H,
    add_to_heap(Open, F-Path, State, Larger).
