date_time_stamp(date(2001, 2, 30, 0, 0, 0, 0, -, -), S).
date_time_stamp(date(2001, 14, -3, 25, 61, 1.5, 3600, -, -), S).
date_time_stamp(date(2001, 2, 3, H, M, Sec, O, TZ, D), S).
date_time_stamp(date(2001, M, Dd, 0, 0, 0, 0, -, -), S).
date_time_stamp(date(2001, 2, 3, 0, 0, 0, O, 'UTC', D), S).
date_time_stamp(date(2001, 2, 3, 0, 0, 0, -, -, -), S).
date_time_stamp(date(Y, 2, 3, 0, 0, 0, 0, -, -), S).
date_time_stamp(date(2001, a, 3, 0, 0, 0, 0, -, -), S).
date_time_stamp(date(2001, 2.0, 3, 0, 0, 0, 0, -, -), S).
date_time_stamp(date(2001, 2, 3, 0, 0, 1000000000, 0, -, -), S).
date_time_stamp(date(-50, 2, 3, 0, 0, 0, 0, -, -), S).
date_time_stamp(date(20000, 2, 3, 0, 0, 0, 0, -, -), S), stamp_date_time(S, D, 0).
date_time_stamp(foo, S).
date_time_stamp(date(2001, 2, 3, 4, 5, 6), S).
stamp_date_time(0, D, Z).
stamp_date_time(0, D, 0).
stamp_date_time(-1.25, D, 3600).
stamp_date_time(1.0e9, D, 'UTC').
stamp_date_time(0, D, utc).
stamp_date_time(a, D, 0).
stamp_date_time(_, D, 0).
stamp_date_time(0, date(Y, M, D), 0).
stamp_date_time(1.0e18, D, 0).
date_time_value(K, date(2000, 2, 29, 12, 34, 56.0, 0, 'UTC', -), V).
findall(_K-_V, date_time_value(_K, date(2000, 2, 29, 12, 34, 56.0, 0, 'UTC', true), _V), L).
findall(_K-_V, date_time_value(_K, date(2000, 2, 29, 12, 34, 56.0, 0, -, -), _V), L).
date_time_value(year, date(2000, 2, 29), V).
date_time_value(K, date(2000, 2, 29), V).
date_time_value(foo, date(2000, 2, 29, 12, 34, 56.0, 0, -, -), V).
day_of_the_week(date(2000, 2, 27), W).
day_of_the_week(date(2000, 2, 31), W).
day_of_the_week(date(1582, 10, 4), W).
day_of_the_week(date(2000, 2, D), 1).
day_of_the_week(date(2000, 2, 29, 12, 34, 56.0, 0, -, -), W).
day_of_the_year(date(2000, 12, 31), W).
format_time(atom(A), '%F %T %a %j %z %:z %Z %s', date(2001, 2, 3, 4, 5, 6.5, 19800, foo, false)).
format_time(atom(A), '%F %T %z %Z', date(2001, 2, 3, 4, 5, 6.5, -3600, -, -)).
format_time(atom(A), '%F %T %z %Z', date(2001, 2, 3, _, _, _, _, _, _)).
format_time(atom(A), '%Y %C %y %F', date(33, 2, 3)).
format_time(atom(A), "%a", foo).
parse_time('2020-03-04', S).
parse_time('2020-03-04', rfc_1123, S).
