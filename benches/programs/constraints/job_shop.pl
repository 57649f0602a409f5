% Six jobs on six machines. Each schedule that is found sets a tighter limit, until none is left.
bench(Scale) :-
    forall(between(2, Scale, _), shortest(200, _)),
    shortest(200, Length),
    write(Length), nl.

% Each step is Machine-Duration.
jobs([[3-1, 1-3, 2-6, 4-7, 6-3, 5-6], [2-8, 3-5, 5-10, 6-10, 1-10, 4-4],
      [3-5, 4-4, 6-8, 1-9, 2-1, 5-7], [2-5, 1-5, 3-5, 4-3, 5-8, 6-9],
      [3-9, 2-3, 5-5, 6-4, 1-3, 4-1], [2-3, 4-3, 6-9, 1-10, 5-4, 3-1]]).

shortest(Known, Length) :-
    Limit is Known - 1,
    ( findall(End, once(schedule(Limit, End)), [Better]) -> shortest(Better, Length) ; Length = Known ).

schedule(Limit, End) :-
    jobs(Jobs),
    within([End], 0, Limit),
    maplist(job(Limit, End), Jobs, Nested),
    flatten(Nested, Tasks),
    pairs(Tasks, Orders),
    in_order(Orders),
    in_order([End]).

job(_, _, [], []).
job(Limit, End, [Machine-Duration|Steps], [task(Machine, Start, Duration)|Tasks]) :-
    within([Start], 0, Limit),
    job(Limit, End, Steps, Tasks),
    ( Tasks = [task(_, Next, _)|_] -> true ; Next = End ),
    Start + Duration #=< Next.

pairs([], []).
pairs([Task|Tasks], Orders) :- rivals(Tasks, Task, Orders, Rest), pairs(Tasks, Rest).

rivals([], _, Orders, Orders).
rivals([task(Other, B, BLength)|Tasks], task(Machine, A, ALength), Orders, Rest) :-
    (   Other == Machine
    ->  Orders = [Order|More],
        same(Order #= 0, A + ALength #=< B),
        same(Order #= 1, B + BLength #=< A),
        within([Order], 0, 1)
    ;   Orders = More
    ),
    rivals(Tasks, task(Machine, A, ALength), More, Rest).
