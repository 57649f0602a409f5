%% Grammars over files
%  A stream is read a block at a time, when the grammar first looks past the block before.

:- meta_predicate phrase_from_file(//, +), phrase_from_file(//, +, +), phrase_from_stream(//, +).

%! phrase_from_file(:Body, +File) is nondet.
%! phrase_from_file(:Body, +File, +Options) is nondet.
%! phrase_from_stream(:Body, +Stream) is nondet.
%  The grammar body Body matches all the codes of File or Stream. Options are those of open/4.
%
%  ?- tell('sizes.txt'), write('3 14'), told,
%     phrase_from_file(sequence(integer, ` `, Sizes), 'sizes.txt').
%  Sizes = [3, 14].
%  ?- open_string("42", _In), phrase_from_stream(integer(N), _In).
%  N = 42.
phrase_from_file(Body, File) :- phrase_from_file(Body, File, []).

phrase_from_file(Body, File, Options) :-
    setup_call_cleanup(open_source(File, Stream, Options), phrase_from_stream(Body, Stream), close(Stream)).

phrase_from_stream(Body, Stream) :-
    ( nb_current('$lazy_input', Outer) -> true ; Outer = none ),
    stream_to_lazy_list(Stream, Codes),
    phrase(Body, Codes),
    b_setval('$lazy_input', Outer).

%! stream_to_lazy_list(+Stream, -Codes) is det.
%  Codes is what is left of Stream. Backtracking does not lose what has been read.
%
%  ?- open_string("ab", _In), stream_to_lazy_list(_In, [First|_]).
%  First = 97.
stream_to_lazy_list(Stream, Codes) :-
    stream_property(Stream, position(Start)),
    '$counter'(First),
    b_setval('$lazy_input', input(Stream, Start, [])),
    (   stream_property(Stream, reposition(true))
    ->  block_codes(Stream, First, Codes)
    ;   on_demand(Codes, block_codes(Stream, First, Codes))
    ).

% A slot holds 0 until its block is read, and from then on `block(Text, NextSlot)`.
block_codes(Stream, Slot, Codes) :-
    ( arg(1, Slot, 0) -> read_block(Stream, Read), nb_setarg(1, Slot, Read) ; true ),
    arg(1, Slot, block(Text, Next)),
    (   nb_current('$lazy_input', input(Stream, Start, Seen))
    ->  b_setval('$lazy_input', input(Stream, Start, [Text|Seen]))
    ;   true
    ),
    (   Next == end
    ->  string_codes(Text, All),
        Codes = All
    ;   format(codes(All, Tail), '~s', [Text]),
        on_demand(Tail, block_codes(Stream, Next, Tail)),
        Codes = All
    ).

% A terminal or a pipe gives a line at a time, since asking for more would wait.
read_block(Stream, block(Text, Next)) :-
    (   stream_property(Stream, reposition(true))
    ->  read_string(Stream, 65536, Text),
        ( at_end_of_stream(Stream) -> Next = end ; Next = slot(0) )
    ;   read_string(Stream, "\n", "", Separator, Line),
        (   Separator == -1 -> Text = Line, Next = end
        ;   string_concat(Line, "\n", Text), Next = slot(0)
        )
    ).

%! lazy_list_location(-Location)// is det.
%! lazy_list_character_count(-Count)// is det.
%! syntax_error(+Problem)// is det.
%  Where the grammar stands in its stream, as `file(Name, Line, Column, Count)` or
%  `stream(Stream, Line, Column, Count)`. syntax_error//1 raises an error that says so.
%
%  ?- open_string("a\nbc", _In),
%     phrase_from_stream(("a\nb", lazy_list_location(stream(_, L, C, _)),
%     lazy_list_character_count(N), "c"), _In).
%  L = 2, C = 1, N = 3.
%  ?- catch(phrase(syntax_error(no_digit), `ab`), error(Error, _), true).
%  Error = syntax_error(no_digit).
lazy_list_location(Location, Here, Here) :-
    '$skip_list'(Left, Here, _),
    (   nb_current('$lazy_input', input(Stream, '$stream_position'(Count0, Line0, Column0, _), Seen)),
        reverse(Seen, Blocks),
        atomics_to_string(Blocks, Text),
        sub_string(Text, 0, Length, Left, Passed)
    ->  split_string(Passed, "\n", "", Lines),
        length(Lines, Begun),
        last(Lines, Last),
        string_length(Last, Width),
        Line is Line0 + Begun - 1,
        ( Begun =:= 1 -> Column is Column0 + Width ; Column = Width ),
        Count is Count0 + Length,
        (   stream_property(Stream, file_name(Name))
        ->  Location = file(Name, Line, Column, Count)
        ;   Location = stream(Stream, Line, Column, Count)
        )
    ;   Location = end_of_file-Left
    ).

lazy_list_character_count(Count) -->
    lazy_list_location(Location),
    { Location = _-_ -> Count = Location ; arg(4, Location, Count) }.

syntax_error(Problem) --> lazy_list_location(Location), { throw(error(syntax_error(Problem), Location)) }.
