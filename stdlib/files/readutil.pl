%% Whole lines and whole files

%! read_stream_to_codes(+Stream, -Codes) is det.
%! read_stream_to_codes(+Stream, -Codes, ?Tail) is det.
%  Reads all that is left.
%
%  ?- open_string("abc", _In), get_char(_In, _),
%     read_stream_to_codes(_In, _Cs), atom_codes(Rest, _Cs).
%  Rest = bc.
read_stream_to_codes(Stream, Codes) :- read_stream_to_codes(Stream, Codes, []).
read_stream_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, _, String),
    text_as(codes(Codes, Tail), String).

%! read_line_to_codes(+Stream, -Codes, ?Tail) is det.
%  Reads a line with its ending. At the end of Stream, Tail is [].
%
%  ?- open_string("a\nb", _In), read_line_to_codes(_In, Codes, _Tail),
%     read_line_to_codes(_In, _Tail, End).
%  Codes = [97, 10, 98], End = [].
read_line_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, "\n", "", Separator, Line),
    (   Separator == -1 -> Tail = [], text_as(codes(Codes, []), Line)
    ;   text_as(codes(Codes, [Separator|Tail]), Line)
    ).

%! read_file_to_string(+File, -String, +Options) is det.
%! read_file_to_codes(+File, -Codes, +Options) is det.
%! read_file_to_terms(+File, -Terms, +Options) is det.
%  Reads a whole file. Options are those of open/4 and read_term/2, and tail(Tail) for a list.
%
%  ?- tell('two.pl'), write('a. b.'), told,
%     read_file_to_string('two.pl', String, []),
%     read_file_to_codes('two.pl', [First|_], []),
%     read_file_to_terms('two.pl', Terms, []).
%  String = "a. b.", First = 97, Terms = [a, b].
read_file_to_string(File, String, Options) :-
    setup_call_cleanup(open_source(File, Stream, Options), read_string(Stream, _, String), close(Stream)).
read_file_to_codes(File, Codes, Options) :-
    read_file_to_string(File, String, Options),
    option(tail(Tail), Options, []),
    text_as(codes(Codes, Tail), String).
read_file_to_terms(File, Terms, Options) :-
    option(tail(Tail), Options, []),
    setup_call_cleanup(open_source(File, Stream, Options), remaining_terms(Stream, Options, Terms, Tail), close(Stream)).

% A file that is not in the current folder may be beside the one being loaded, or on a search path.
open_source(File, Stream, Options) :-
    (   nonvar(File),
        \+ ( atomic(File), access_file(File, exist) ),
        absolute_file_name(File, Path, [access(read), file_errors(fail)|Options])
    ->  open(Path, read, Stream, Options)
    ;   open(File, read, Stream, Options)
    ).

remaining_terms(Stream, Options, Terms, Tail) :-
    copy_term(Options, Fresh),
    read_term(Stream, Term, Fresh),
    (   Term == end_of_file -> Terms = Tail
    ;   Terms = [Term|Rest], remaining_terms(Stream, Options, Rest, Tail)
    ).
