% Prints two months as cal does, and answers a few questions about dates.
:- use_module(library(date)).

stamp(date(Y, M, D), Stamp) :- date_time_stamp(date(Y, M, D, 0, 0, 0, 0, -, -), Stamp).

normal(Date, Normal) :-
    stamp(Date, Stamp),
    stamp_date_time(Stamp, DateTime, 'UTC'),
    date_time_value(date, DateTime, Normal).

days_in(Y, M, Days) :- Next is M + 1, normal(date(Y, Next, 0), date(_, _, Days)).

month(Y, M) :-
    format_time(atom(Title), '%B %Y', date(Y, M, 1)),
    format("~t~w~t~21|~n Mo Tu We Th Fr Sa Su~n", [Title]),
    day_of_the_week(date(Y, M, 1), First),
    tab(3 * (First - 1)),
    days_in(Y, M, Days),
    forall(between(1, Days, D),
           (   format("~|~t~d~3+", [D]),
               ( (First + D - 1) mod 7 =:= 0 -> nl ; true )
           )),
    format("~N~n").

unlucky(Y, Month) :-
    between(1, 12, M),
    day_of_the_week(date(Y, M, 13), 5),
    format_time(atom(Month), '%b', date(Y, M, 13)).

main :-
    month(2024, 2),
    month(1900, 2),
    forall(between(2024, 2026, Y),
           ( findall(M, unlucky(Y, M), Ms), format("Friday the 13th in ~d: ~w~n", [Y, Ms]) )),
    parse_time('1969-07-20T20:17:40Z', Landing),
    stamp(date(2000, 1, 1), Millennium),
    Days is floor((Millennium - Landing) / 86400),
    format("~D days from the landing to 2000~n", [Days]),
    Later is Landing + 10 ** 9,
    forall(member(Zone, ['UTC', -19800, 18000]),
           (   stamp_date_time(Later, When, Zone),
               format_time(current_output, '%A %e %B %Y, %I:%M:%S %p %z (day %j, week %V)%n', When)
           )).
