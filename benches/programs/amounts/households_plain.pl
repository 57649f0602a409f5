% The sums of households.pl as plain Prolog. The preset keeps its decimals exact too.
:- semantics(rulebook).
:- style_check(-blanks).
:- load_columns('households.csv').
:- load_columns('members.csv').

threshold(Year, T) :- T is 500 + 10 * (Year - 2020).
taxable(P, Year, T) :- wage(P, W), threshold(Year, Free), T is max(0, W - Free).
tax(P, Year, Tax) :-
    taxable(P, Year, T),
    Tax is min(T, 1000) * 0.1 + max(0, min(T, 3000) - 1000) * 0.2 + max(0, T - 3000) * 0.4.

allowance(P, A) :- age(P, Age), ( Age < 18 -> A = 0 ; disabled(P) -> A = 600 ; A = 300 ).

net(P, Year, N) :- wage(P, W), tax(P, Year, T), allowance(P, A), N is W - T + A.
income(H, Year, I) :- aggregate_all(sum(N), (home(P, H), net(P, Year, N)), I).
children(H, C) :- aggregate_all(count, (home(P, H), age(P, Age), Age < 18), C).

support(H, Income, S) :-
    children(H, C),
    ( Income < 3000 + 500 * C -> rent(H, R), S is R / 4 ; S = 0 ).

left(H, Year, L) :- income(H, Year, I), support(H, I, S), L is I + S.
total(Year, T) :- aggregate_all(sum(L), (household(H), left(H, Year, L)), T).

main :- forall(between(2020, 2029, Year), (total(Year, T), Total is round(T), write(Total), nl)).
