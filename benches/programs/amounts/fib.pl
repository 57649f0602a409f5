fib(N) is N :- N < 2.
fib(N) is fib(N - 1) + fib(N - 2).

main :- X is fib(90), write(X), nl.
