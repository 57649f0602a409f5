% Saved by Tertium: format 2, checksum 170543a1256ccc59
:- semantics(rulebook).
:- input(wage/2, number(0, inf)).
:- input(status/2, one_of([single, married]), [default(single)]).
:- output(band/1, one_of([low, high])).

wage(ann, 415).

band(P) is low :-
    wage(P) < 1000.
band(_) is high.

aid(P) is 0 :-
    band(P, high).
aid(P) is max(0, 100-wage(P)*0.1).

:- example(rich, [wage(zoe, 5000)], aid(zoe) =:= 0).
