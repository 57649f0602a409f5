hue(red). hue(green). hue(blue).
colour(N, C) :- node(N), hue(C), not other(N, C).
other(N, C) :- colour(N, D), hue(C), C != D.
:- edge(A, B), colour(A, C), colour(B, C).
:- not colour(0, red).
:- not colour(1, green).
#show colour/2.
