% Relations between numbers that run in both directions.
:- use_module(library(clpfd)).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

fibonacci(N, F) :- fibonacci(N, 0, 1, F).

fibonacci(0, F, _, F).
fibonacci(N, A, B, F) :- N #> 0, F #>= B, M #= N - 1, C #= A + B, fibonacci(M, B, C, F).

digits(N, [N]) :- N in 0..9.
digits(N, [Last|Rest]) :- Last in 0..9, N #= 10 * Front + Last, Front #> 0, digits(Front, Rest).

collatz(N, Next) :- N #= 2 * Next.
collatz(N, Next) :- N #= 2 * _ + 1, Next #= 3 * N + 1.

gcd(A, B, G) :- zcompare(Order, B, 0), gcd(Order, A, B, G).

gcd(=, G, _, G).
gcd(>, A, B, G) :- R #= A mod B, gcd(B, R, G).

triple(Sum, [A, B, C]) :-
    [A, B, C] ins 1..Sum, A + B + C #= Sum, A #< B, A^2 + B^2 #= C^2, label([A, B, C]).

narcissistic(N) :-
    Digits = [A, B, C], Digits ins 0..9, A #\= 0,
    N #= 100 * A + 10 * B + C, N #= A^3 + B^3 + C^3, label(Digits).

soldiers(N) :- N in 1..250, N mod 3 #= 2, N mod 5 #= 3, N mod 7 #= 2, indomain(N).

show(Label, Template, Goal) :- findall(Template, Goal, All), format("~w: ~w~n", [Label, All]).

main :-
    show('25!', F, factorial(25, F)),
    show('N! = 1', N, factorial(N, 1)),
    show('N! = 3628800', N, factorial(N, 3628800)),
    show('N! = 100', N, factorial(N, 100)),
    show(factorials, N-F, limit(6, factorial(N, F))),
    show('fibonacci 100', F, fibonacci(100, F)),
    show('fibonacci N = 6765', N, fibonacci(N, 6765)),
    show(digits, Ds, digits(90210, Ds)),
    show(number, N, digits(N, [3, 2, 1])),
    show('after 27', N, collatz(27, N)),
    show('before 16', N, collatz(N, 16)),
    show(gcd, G, gcd(1071, 462, G)),
    show(triples, T, triple(120, T)),
    show(narcissistic, N, narcissistic(N)),
    show(soldiers, N, soldiers(N)),
    show(roots, X, ( X * X - 5 * X + 6 #= 0, X in -100..100, label([X]) )),
    show(logarithm, E, 3 ^ E #= 717897987691852588770249).
