%% Dates and times
%  A stamp is seconds since 1970. stamp_date_time/3 and date_time_stamp/2 turn it to a date and back.

%! format_time(+Output, +Format, +When) is det.
%! format_time(+Output, +Format, +When, +Locale) is det.
%  Writes a date, or a stamp in local time, by the directives of C's strftime, in English. `%f` or
%  `%3f` is the fraction of a second, and `%:z` an offset with a colon. Output is as for format/3.
%
%  ?- format_time(atom(Text), '%a %e %B %Y', date(2024, 2, 29)).
%  Text = 'Thu 29 February 2024'.
format_time(Output, Format, When) :- '$time_text'(Format, When, Text), format(Output, '~s', [Text]).
format_time(Output, Format, When, _) :- format_time(Output, Format, When).

%! convert_time(+Stamp, -String) is det.
%  String is the local time at Stamp, as `%c` writes it.
%
%  ?- convert_time(15000000, _String), sub_string(_String, _, 4, 0, Year).
%  Year = "1970".
convert_time(Stamp, String) :- format_time(string(String), '%c', Stamp).

%! date_time_value(?Key, +Date, ?Value) is nondet.
%  A part of a date: year, month, day, hour, minute, second, utc_offset, time_zone,
%  daylight_saving, date or time.
%
%  ?- stamp_date_time(86400, _Date, 'UTC'), date_time_value(date, _Date, Day).
%  Day = date(1970, 1, 2).
date_time_value(year, date(Year, _, _, _, _, _, _, _, _), Year).
date_time_value(month, date(_, Month, _, _, _, _, _, _, _), Month).
date_time_value(day, date(_, _, Day, _, _, _, _, _, _), Day).
date_time_value(hour, date(_, _, _, Hour, _, _, _, _, _), Hour).
date_time_value(minute, date(_, _, _, _, Minute, _, _, _, _), Minute).
date_time_value(second, date(_, _, _, _, _, Second, _, _, _), Second).
date_time_value(utc_offset, date(_, _, _, _, _, _, Offset, _, _), Offset).
date_time_value(time_zone, date(_, _, _, _, _, _, _, Zone, _), Zone) :- Zone \== (-).
date_time_value(daylight_saving, date(_, _, _, _, _, _, _, _, Summer), Summer) :- Summer \== (-).
date_time_value(date, date(Year, Month, Day, _, _, _, _, _, _), date(Year, Month, Day)).
date_time_value(time, date(_, _, _, Hour, Minute, Second, _, _, _), time(Hour, Minute, Second)).

%! day_of_the_week(+Date, -Day) is semidet.
%! day_of_the_year(+Date, -Day) is semidet.
%  Date is `date(Year, Month, Day)`. Monday is day 1, and so is January 1.
%
%  ?- day_of_the_week(date(2024, 3, 3), Weekday),
%     day_of_the_year(date(2024, 3, 3), Day).
%  Weekday = 7, Day = 63.
day_of_the_week(Date, Day) :- date_number('%u', Date, Day).
day_of_the_year(Date, Day) :- date_number('%j', Date, Day).

date_number(Directive, date(Year, Month, Day), Number) :-
    '$time_text'(Directive, date(Year, Month, Day, 0, 0, 0, 0, -, -), Text),
    number_string(Found, Text),
    Number = Found.

%! parse_time(+Text, -Stamp) is semidet.
%! parse_time(+Text, ?Format, -Stamp) is semidet.
%  Reads a time in the format iso_8601 or rfc_1123. One that names no zone is in UTC.
%
%  ?- parse_time('1970-01-02T01:00+01:00', Format, Stamp).
%  Format = iso_8601, Stamp = 86400.0.
parse_time(Text, Stamp) :- parse_time(Text, _, Stamp).
parse_time(Text, Format, Stamp) :-
    string_codes(Text, Codes),
    once(written_time(Format, date(Year, Month, Day), time(Hour, Minute, Second), West, Codes, [])),
    date_time_stamp(date(Year, Month, Day, Hour, Minute, Second, West, -, -), Stamp).

written_time(iso_8601, Date, Time, West) -->
    time_field(4, 0, 9999, Year),
    iso_day(Year, Date),
    (   ( "T" ; " " ), written_clock(Time), written_zone(West)
    ;   { Time = time(0, 0, 0), West = 0 }
    ).
written_time(rfc_1123, date(Year, Month, Day), Time, West) -->
    ( [_, _, _], ", " ; [] ),
    ( time_field(2, 1, 31, Day) ; time_field(1, 1, 9, Day) ),
    " ", [A, B, C], " ",
    {   atom_codes(Name, [A, B, C]),
        nth1(Month, ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'], Name)
    },
    time_field(4, 0, 9999, Year), " ", written_clock(Time), whites, written_zone(West).

iso_day(Year, date(Year, Month, Day)) -->
    (   "-", time_field(2, 1, 12, Month), ( "-", time_field(2, 1, 31, Day) ; { Day = 1 } )
    ;   time_field(2, 1, 12, Month), time_field(2, 1, 31, Day)
    ).
iso_day(Year, date(Year, 1, Day)) --> ( "-" ; [] ), time_field(3, 1, 366, Day).
% Week 1 is the one that has January 4.
iso_day(Year, date(Year, 1, Day)) -->
    ( "-W" ; "W" ), time_field(2, 1, 53, Week), ( "-" ; [] ), time_field(1, 1, 7, Weekday),
    { day_of_the_week(date(Year, 1, 4), Fourth), Day is 4 - Fourth + 7 * (Week - 1) + Weekday }.

written_clock(time(Hour, Minute, Second)) -->
    time_field(2, 0, 23, Hour),
    (   ( ":" ; [] ), time_field(2, 0, 59, Minute),
        (   ( ":" ; [] ), time_field(2, 0, 60, Whole), second_fraction(Part), { Second is Whole + Part }
        ;   { Second = 0 }
        )
    ;   { Minute = 0, Second = 0 }
    ).

second_fraction(Part) --> ( "." ; "," ), digit(First), digits(Rest), { number_codes(Part, [0'0, 0'., First|Rest]) }.
second_fraction(0) --> [].

written_zone(0) --> ( "Z" ; "GMT" ; "UTC" ; [] ).
written_zone(West) -->
    ( "+", { Sign = -1 } ; "-", { Sign = 1 } ),
    time_field(2, 0, 23, Hours),
    ( ( ":" ; [] ), time_field(2, 0, 59, Minutes) ; { Minutes = 0 } ),
    { West is Sign * (Hours * 60 + Minutes) * 60 }.

time_field(Width, Low, High, Value) -->
    { length(Codes, Width) },
    foldl(digit, Codes),
    { number_codes(Value, Codes), Value >= Low, Value =< High }.
