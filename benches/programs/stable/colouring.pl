hue(red). hue(green). hue(blue).
colour(N, C) :- node(N), hue(C), not other(N, C).
other(N, C) :- colour(N, D), hue(C), C \= D.
:- never((edge(A, B), colour(A, C), colour(B, C))).
:- never(not colour(0, red)).
:- never(not colour(1, green)).
