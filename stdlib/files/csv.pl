%% CSV as terms
%  Each record is a term `row(Field, ...)`. To load a table as facts, see load_rows/2.

%! csv(?Rows)// is semidet.
%! csv(?Rows, +Options)// is semidet.
%  Reads or writes Rows. The options are separator(Code), functor(Name), arity(N), convert(Bool),
%  strip(Bool), case(down or up), match_arity(Bool), ignore_quotes(Bool) and skip_header(Mark).
%
%  ?- phrase(csv(Rows), `a,1\n"b,c",2.5\n`).
%  Rows = [row(a, 1), row('b,c', 2.5)].
csv(Rows) --> csv(Rows, []).
csv(Rows, Options) -->
    { csv_options(Format, Options) },
    (   { ground(Rows) }
    ->  foldl(csv_written_row(Format), Rows)
    ;   ( { option(skip_header(Mark), Options) } -> { string_codes(Mark, Codes) }, csv_header(Codes) ; [] ),
        csv_rows(Format, Found),
        { Rows = Found }
    ).

%! csv_read_file(+File, -Rows) is det.
%! csv_read_file(+File, -Rows, +Options) is det.
%! csv_read_file_row(+File, -Row, +Options) is nondet.
%! csv_write_file(+File, +Rows) is det.
%! csv_write_file(+File, +Rows, +Options) is det.
%  The same for a file. One named `.tsv` has tabs. The option line(N) gives the number of Row.
%
%  ?- csv_write_file('t.csv', [row(a, 1)]), csv_read_file('t.csv', Rows),
%     csv_read_file_row('t.csv', Row, [functor(pair)]).
%  Rows = [row(a, 1)], Row = pair(a, 1).
csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).
csv_read_file(File, Rows, Options) :-
    csv_file_options(File, Options, All),
    setup_call_cleanup(open_source(File, Stream, Options), csv_read_stream(Stream, Rows, All), close(Stream)).
csv_read_file_row(File, Row, Options) :-
    csv_read_file(File, Rows, Options),
    option(line(Line), Options, _),
    nth1(Line, Rows, Row).
csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).
csv_write_file(File, Rows, Options) :-
    csv_file_options(File, Options, All),
    setup_call_cleanup(open(File, write, Stream, Options), csv_write_stream(Stream, Rows, All), close(Stream)).

csv_file_options(File, Options, All) :-
    ( atomic(File), file_name_extension(_, tsv, File) -> append(Options, [separator(9)], All) ; All = Options ).

%! csv_read_stream(+Stream, -Rows, +Options) is det.
%! csv_write_stream(+Stream, +Rows, +Options) is det.
%! csv_read_row(+Stream, -Row, +Format) is det.
%! csv_options(-Format, +Options) is det.
%  The same for a stream. csv_read_row/3 reads one row, or end_of_file, by what csv_options/2 made.
%
%  ?- open_string("a,b\n1,2\n", _In), csv_options(_Format, []),
%     csv_read_row(_In, Head, _Format), csv_read_stream(_In, Rows, []),
%     open_null_stream(_Out), csv_write_stream(_Out, Rows, []).
%  Head = row(a, b), Rows = [row(1, 2)].
csv_read_stream(Stream, Rows, Options) :-
    read_stream_to_codes(Stream, Codes),
    csv(Found, Options, Codes, []),
    Rows = Found.
csv_write_stream(Stream, Rows, Options) :-
    must_be(ground, Rows),
    csv(Rows, Options, Codes, []),
    format(Stream, '~s', [Codes]).
csv_read_row(Stream, Row, Format) :-
    (   at_end_of_stream(Stream) -> Row = end_of_file
    ;   read_line_to_codes(Stream, Codes, Tail), csv_finish_row(Stream, Format, Codes, Tail, Row)
    ).

% A quoted field may go on over several lines.
csv_finish_row(Stream, Format, Codes, Tail, Row) :-
    (   Tail = [], csv_row(Format, Found, Codes, []) -> Row = Found
    ;   var(Tail), read_line_to_codes(Stream, Tail, Rest), csv_finish_row(Stream, Format, Codes, Rest, Row)
    ).

csv_options(csv(Separator, Quote, Strip, cells(Convert, Case), shape(Name, Arity, Match)), Options) :-
    option(separator(Separator), Options, 0',),
    ( option(ignore_quotes(true), Options) -> Quote = none ; Quote = 0'" ),
    option(strip(Strip), Options, false),
    option(convert(Convert), Options, true),
    option(case(Case), Options, preserve),
    option(functor(Name), Options, row),
    option(arity(Arity), Options, _),
    option(match_arity(Match), Options, true).

csv_header(Mark) -->
    (   call_dcg(Mark) -> string_without(`\n`, _), eol, csv_header(Mark)
    ;   whites, ( "\n" ; "\r\n" ) -> csv_header(Mark)
    ;   []
    ).

csv_rows(Format, Rows) --> ( eos -> { Rows = [] } ; { Rows = [Row|More] }, csv_row(Format, Row), csv_rows(Format, More) ).

csv_row(Format, Row) -->
    csv_fields(Format, Fields),
    {   arg(5, Format, shape(Name, Arity, Match)),
        length(Fields, Count),
        ( ( Arity = Count ; Match == false ) -> true ; domain_error(row_arity(Arity), Count) ),
        Row =.. [Name|Fields]
    }.

csv_fields(csv(Separator, Quote, Strip, Cells, Shape), [Field|Fields]) -->
    (   csv_padding(Strip, Separator), [Quote]
    ->  csv_quoted(Codes), csv_padding(Strip, Separator)
    ;   csv_bare(Separator, Bare),
        { Strip == true -> split_string(Bare, "", " \t", [Text]), string_codes(Text, Codes) ; Codes = Bare }
    ),
    { csv_value(Cells, Codes, Field) },
    (   [Separator] -> csv_fields(csv(Separator, Quote, Strip, Cells, Shape), Fields)
    ;   ( eol -> [] ; "\r" ), { Fields = [] }
    ).

csv_padding(Strip, Separator) -->
    ( { Strip == true }, \+ [Separator], white -> csv_padding(Strip, Separator) ; [] ).

csv_bare(Separator, Codes) -->
    (   [Code], { Code \== Separator, Code \== 0'\n, Code \== 0'\r }
    ->  { Codes = [Code|More] }, csv_bare(Separator, More)
    ;   { Codes = [] }
    ).

csv_quoted(Codes) -->
    (   [0'", 0'"] -> { Codes = [0'"|More] }, csv_quoted(More)
    ;   [0'"] -> { Codes = [] }
    ;   [Code], { Codes = [Code|More] }, csv_quoted(More)
    ).

csv_value(cells(Convert, Case), Codes, Value) :-
    ( Convert == true -> name(Read, Codes) ; atom_codes(Read, Codes) ),
    (   atom(Read), Case == down -> downcase_atom(Read, Value)
    ;   atom(Read), Case == up -> upcase_atom(Read, Value)
    ;   Value = Read
    ).

csv_written_row(Format, Row) -->
    { arg(1, Format, Separator), Row =.. [_|Fields] },
    sequence(csv_written_field(Separator), [Separator], Fields),
    "\r\n".

csv_written_field(Separator, Field) -->
    { must_be(atomic, Field) },
    (   { split_string(Field, [Separator, 0'", 0'\n, 0'\r], "", [_]) }
    ->  atom(Field)
    ;   { split_string(Field, "\"", "", Pieces), atomics_to_string(Pieces, "\"\"", Doubled) },
        "\"", atom(Doubled), "\""
    ).
