% Scoring ten-pin bowling with a grammar, and its tests.
score(Rolls, Score) :- phrase(frames(10, Score), Rolls), !.

frames(1, Score) --> last_frame(Score).
frames(N, Score) --> { N > 1, M is N - 1 }, frame(First), frames(M, Rest), { Score is First + Rest }.

frame(S), [A, B] --> [10, A, B], { S is 10 + A + B }.
frame(S), [C] --> pins(A, B), { A < 10, A + B =:= 10 }, [C], { S is 10 + C }.
frame(S) --> pins(A, B), { S is A + B, S < 10 }.

last_frame(S) --> [10, 10, A], { between(0, 10, A), S is 20 + A }.
last_frame(S) --> [10], pins(A, B), { A < 10, S is 10 + A + B }.
last_frame(S) --> pins(A, B), { A < 10, A + B =:= 10 }, [C], { S is 10 + C }.
last_frame(S) --> pins(A, B), { S is A + B, S < 10 }.

pins(A, B) --> [A, B], { A >= 0, B >= 0, A + B =< 10 }.

:- begin_tests(bowling).

rolls(N, Pins, Rolls) :- length(Rolls, N), maplist(=(Pins), Rolls).

wanted :- current_prolog_flag(argv, Words), \+ memberchk('--quick', Words).

test(gutter, true(S == 0)) :- rolls(20, 0, R), score(R, S).
test(perfect, [condition(wanted), S =:= 300]) :- rolls(12, 10, R), score(R, S).
test(even, [forall(member(P-Total, [1-20, 4-80]))]) :- rolls(20, P, R), score(R, Total), writeln(Total).
test(short, [fail]) :- score([1, 2], _).
test(not_pins, error(type_error(evaluable, _))) :- rolls(20, x, R), score(R, _).

:- end_tests(bowling).

main :-
    score([10, 7, 3, 9, 0, 10, 0, 8, 8, 2, 0, 6, 10, 10, 10, 8, 1], S),
    format("score: ~d~n", [S]),
    ( run_tests -> writeln(passed) ; writeln(failed) ).
