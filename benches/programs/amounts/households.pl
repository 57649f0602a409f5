% What every household is left with, in each of ten years.
:- semantics(rulebook).
:- input([wage/2, rent/2], number(0, inf)).
:- input(age/2, integer(0, 120)).
:- input(disabled/1, yes_no).
:- input(home/2, key(household)).
:- load_columns('households.csv').
:- load_columns('members.csv').

threshold(Year) is 500 + 10 * (Year - 2020).
taxable(P, Year) is max(0, wage(P) - threshold(Year)).
tax(P, Year) is brackets(taxable(P, Year), [0-0.1, 1000-0.2, 3000-0.4]).

allowance(P) is 0 :- age(P) < 18.
allowance(P) is 600 :- disabled(P).
allowance(_) is 300.

income(H, Year) is sum(wage(P) - tax(P, Year) + allowance(P), home(P, H)).
children(H) is count((home(P, H), age(P) < 18)).
poor(H, Year) :- income(H, Year) < 3000 + 500 * children(H).

support(H, Year) is rent(H) / 4 :- poor(H, Year).
support(_, _) is 0.

total(Year) is sum(income(H, Year) + support(H, Year), household(H)).

main :- forall(between(2020, 2029, Year), (Total is round(total(Year)), write(Total), nl)).
