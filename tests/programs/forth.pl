% A small Forth: a tokeniser, a dictionary in the database, and errors as terms.
:- use_module(library(dcg/basics)).
:- dynamic word/2.

tokens([T|Ts]) --> blanks, nonblanks([C|Cs]), !, { name(T, [C|Cs]) }, tokens(Ts).
tokens([]) --> blanks.

run([], Stack, Stack).
run([:, Name|Ts], S0, S) :- !,
    append(Body, [;|Rest], Ts), !,
    foldl(inline, Body, Code, []),
    retractall(word(Name, _)), assertz(word(Name, Code)),
    run(Rest, S0, S).
run([T|Ts], S0, S) :-
    (   number(T) -> S1 = [T|S0]
    ;   word(T, Code) -> run(Code, S0, S1)
    ;   clause(primitive(T, _, _), _) -> ( primitive(T, S0, S1) -> true ; throw(underflow(T)) )
    ;   throw(unknown(T))
    ),
    run(Ts, S1, S).

inline(T, Code, Rest) :- ( word(T, Body) -> append(Body, Rest, Code) ; Code = [T|Rest] ).

primitive(Op, [B, A|S], [C|S]) :- memberchk(Op-F, [(+)-(+), (-)-(-), (*)-(*), (/)-(//)]), E =.. [F, A, B], C is E.
primitive(dup, [A|S], [A, A|S]).
primitive(drop, [_|S], S).
primitive(swap, [A, B|S], [B, A|S]).
primitive(over, [A, B|S], [B, A, B|S]).

evaluate(Line) :-
    string_lower(Line, Lower), string_codes(Lower, Codes), phrase(tokens(Ts), Codes),
    catch(( run(Ts, [], Stack), reverse(Stack, Result) ), Ball,
          ( Ball = error(Result, _) -> true ; Result = Ball )),
    format("~s~t~36|~q~n", [Line, Result]).

main :-
    maplist(evaluate, ["1 2 + 4 *", ": SQ dup * ; 7 sq", ": sq sq sq ; 2 sq", "1 2 over swap", "4 0 /", "drop", "-7 2 /"]).
