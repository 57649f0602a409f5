% SEND + MORE = MONEY, posted and searched to the end, many times over.
bench(Scale) :-
    Rounds is 2000 * Scale,
    forall(between(2, Rounds, _), findall(Digits, money(Digits), _)),
    findall(Digits, money(Digits), Solutions),
    write(Solutions), nl.

money(Digits) :-
    Digits = [S,E,N,D,M,O,R,Y],
    within(Digits, 0, 9),
    different(Digits),
    S #\= 0, M #\= 0,
    1000*S + 100*E + 10*N + D + 1000*M + 100*O + 10*R + E #= 10000*M + 1000*O + 100*N + 10*E + Y,
    in_order(Digits).
