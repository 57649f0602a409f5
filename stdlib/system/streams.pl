%% Streams
%  The input and output of Edinburgh Prolog, and where a stream stands.

%! see(+Source) is det.
%! seeing(-Stream) is det.
%! seen is det.
%  Makes a stream or a file the current input, tells which it is, and closes it.
%
%  ?- open_string("hello.", _In), see(_In), seeing(_In), read(Term), seen.
%  Term = hello.
see(Source) :- named_stream(Source, read, Stream), set_input(Stream).
seeing(Stream) :- current_input(Stream).
seen :- current_input(Stream), close(Stream).

%! tell(+Sink) is det.
%! append(+File) is det.
%! telling(-Stream) is det.
%! told is det.
%  The same for the current output. append/1 keeps what the file has.
%
%  ?- tell('log.txt'), write(one), told,
%     append('log.txt'), telling(_Out), write(_Out, two), told,
%     read_file_to_string('log.txt', Text, []).
%  Text = "onetwo".
tell(Sink) :- named_stream(Sink, write, Stream), set_output(Stream).
append(File) :- named_stream(File, append, Stream), set_output(Stream).
telling(Stream) :- current_output(Stream).
told :- current_output(Stream), close(Stream).

named_stream(Name, Mode, Stream) :-
    (   Name == user -> ( Mode == read -> Stream = user_input ; Stream = user_output )
    ;   is_stream(Name) -> Stream = Name
    ;   atom(Name), stream_property(Stream, file_name(Name)), stream_property(Stream, mode(Mode)) -> true
    ;   open(Name, Mode, Stream)
    ).

%! get0(?Code) is semidet.
%! get0(+Stream, ?Code) is semidet.
%! get(?Code) is semidet.
%! get(+Stream, ?Code) is semidet.
%  Reads a code; get/1 skips white space first.
%
%  ?- open_string("a  b", _In), see(_In), get0(_A), get(_B), seen,
%     atom_codes(Read, [_A, _B]).
%  Read = ab.
get0(Code) :- get_code(Code).
get0(Stream, Code) :- get_code(Stream, Code).
get(Code) :- current_input(Stream), get(Stream, Code).
get(Stream, Code) :- get_code(Stream, Next), ( Next >= 0, Next =< 32 -> get(Stream, Code) ; Code = Next ).

%! get_single_char(?Code) is semidet.
%  Reads a code from user_input, whatever the current input is.
%
%  ?- open_string("yes", _In), set_stream(_In, alias(user_input)),
%     get_single_char(_Code), char_code(Key, _Code).
%  Key = y.
get_single_char(Code) :- get_code(user_input, Code).

%! skip(+Char) is det.
%! skip(+Stream, +Char) is det.
%  Reads up to and including Char, which may be given as a code.
%
%  ?- open_string("key:7.", _In), skip(_In, :), read(_In, Term).
%  Term = 7.
skip(Char) :- current_input(Stream), skip(Stream, Char).
skip(Stream, Char) :-
    ( integer(Char) -> Wanted = Char ; char_code(Char, Wanted) ),
    get_code(Stream, Code),
    ( ( Code == Wanted ; Code == -1 ) -> true ; skip(Stream, Wanted) ).

%! display(@Term) is det.
%! display(+Stream, @Term) is det.
%  Writes Term with no operators.
%
%  ?- display(1 + 2 * 3), nl.
%  +(1,*(2,3))
%  true.
display(Term) :- write_term(Term, [ignore_ops(true)]).
display(Stream, Term) :- write_term(Stream, Term, [ignore_ops(true)]).

%! ttyflush is det.
%  Flushes user_output.
%
%  ?- write('Working: '), ttyflush, writeln(done).
%  Working: done
%  true.
ttyflush :- flush_output(user_output).

%! line_count(+Stream, -Count) is det.
%! line_position(+Stream, -Count) is det.
%! character_count(+Stream, -Count) is det.
%! byte_count(+Stream, -Count) is det.
%! stream_position_data(?Part, +Position, -Count) is nondet.
%  Where Stream stands. Lines count from 1, and the others from 0.
%
%  ?- open_string("ab\ncd", _In), read_string(_In, 4, _), line_count(_In, L),
%     line_position(_In, P), character_count(_In, C), byte_count(_In, B).
%  L = 2, P = 1, C = 4, B = 4.
%  ?- open_string("", _In), stream_property(_In, position(_At)),
%     stream_position_data(line_count, _At, Line).
%  Line = 1.
line_count(Stream, Count) :- position_part(Stream, line_count, Count).
line_position(Stream, Count) :- position_part(Stream, line_position, Count).
character_count(Stream, Count) :- position_part(Stream, char_count, Count).
byte_count(Stream, Count) :- position_part(Stream, byte_count, Count).

position_part(Stream, Part, Count) :-
    must_be(nonvar, Stream),
    stream_property(Stream, position(Position)),
    stream_position_data(Part, Position, Count).

stream_position_data(char_count, '$stream_position'(Count, _, _, _), Count).
stream_position_data(line_count, '$stream_position'(_, Count, _, _), Count).
stream_position_data(line_position, '$stream_position'(_, _, Count, _), Count).
stream_position_data(byte_count, '$stream_position'(_, _, _, Count), Count).

%! copy_stream_data(+In, +Out) is det.
%! copy_stream_data(+In, +Out, +Length) is det.
%  Copies all that is left of In, or Length characters.
%
%  ?- open_string("abc\n", _In), copy_stream_data(_In, user_output).
%  abc
%  true.
copy_stream_data(In, Out) :-
    read_string(In, 4096, Block),
    ( Block == "" -> true ; write(Out, Block), copy_stream_data(In, Out) ).
copy_stream_data(In, Out, Length) :- read_string(In, Length, Block), write(Out, Block).

%! prompt(-Old, +New) is det.
%! prompt1(+Text) is det.
%  Keeps the prompt for reading from the terminal. Reading shows none, so prompt1/1 writes its own.
%
%  ?- prompt(Old, '> '), prompt1('Name?\n').
%  Name?
%  Old = '|: '.
prompt(Old, New) :-
    ( nb_current('$prompt', Current) -> Old = Current ; Old = '|: ' ),
    nb_setval('$prompt', New).
prompt1(Text) :- write(user_output, Text).

%! char_conversion(+From, +To) is det.
%! current_char_conversion(?From, ?To) is nondet.
%  Keeps ISO's table of conversions, which reading does not consult.
%
%  ?- char_conversion(a, b), current_char_conversion(a, To).
%  To = b.
char_conversion(From, To) :-
    must_be_character(From),
    must_be_character(To),
    ( recorded('$char_conversion', From-_, Reference) -> erase(Reference) ; true ),
    recordz('$char_conversion', From-To).

current_char_conversion(From, To) :-
    ( var(From) -> true ; must_be_character(From) ),
    ( var(To) -> true ; must_be_character(To) ),
    ( var(From) -> between(0, 255, Code), char_code(From, Code) ; true ),
    ( recorded('$char_conversion', From-Converted) -> To = Converted ; To = From ).

must_be_character(Term) :-
    must_be(nonvar, Term),
    ( atom(Term), atom_length(Term, 1) -> true ; type_error(character, Term) ).
