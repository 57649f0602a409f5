% A reform: a gentler taper, paid for by a higher basic rate. The first clause
% that applies gives an amount, so these two come before the rules as they stand.
%
% Try:  :diff examples/county/reform.pl household(H), support(H)

taper_rate is 0.5.
basic_rate(_) is 0.21.

:- include('rules.pl').
