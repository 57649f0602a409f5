%% Regular expressions
%  A pattern has Perl's syntax. `Pattern/Flags` adds i (any case), m (lines), s (a dot takes a line
%  feed), x (layout), g (every match), and a, n or r for parts as atoms, terms or ranges.

:- meta_predicate re_foldl(3, +, +, ?, ?, +).

%! re_match(+Pattern, +Text) is semidet.
%! re_match(+Pattern, +Text, +Options) is semidet.
%! re_compile(+Pattern, -Regex, +Options) is det.
%  Pattern matches somewhere in Text. The options are caseless, multiline, dotall, extended and
%  anchored, each with a Bool, start(Before) and capture_type(string, atom or range).
%
%  ?- re_compile("^b.t$", _Regex, [caseless(true)]), re_match(_Regex, 'BAT').
%  true.
re_match(Pattern, Text) :- re_match(Pattern, Text, []).
re_match(Pattern, Text, Options) :- regex_of(Pattern, Options, Regex), regex_matches(Regex, Text, 1, [_]).
re_compile(Pattern, Regex, Options) :- regex_of(Pattern, Options, Regex), regex_matches(Regex, "", 0, _).

regex_of(Pattern, Options, regex(Source, All)) :-
    must_be(nonvar, Pattern),
    (   Pattern = regex(Source, Own) -> true
    ;   Pattern = Source/Flags -> string_chars(Flags, Letters), maplist(regex_flag, Letters, Own)
    ;   Source = Pattern, Own = []
    ),
    append(Options, Own, All).

regex_flag(Letter, Option) :-
    (   memberchk(Letter-Option, [
            i-caseless(true), m-multiline(true), s-dotall(true), x-extended(true), g-global(true),
            a-capture_type(atom), r-capture_type(range), n-capture_type(term), t-capture_type(term)])
    ->  true
    ;   existence_error(re_flag, Letter)
    ).

regex_matches(regex(Source, Options), Text, Most, Matches) :-
    findall(Mode, regex_mode(Options, Mode), Modes),
    text_to_string(Source, Written),
    append(Modes, [Written], Pieces),
    atomics_to_string(Pieces, Whole),
    option(start(Start), Options, 0),
    '$re_matches'(Whole, Text, Start, Most, Found),
    (   option(anchored(true), Options), Found \= [[_-part(Start, _, _)|_]|_]
    ->  Matches = []
    ;   Matches = Found
    ).

regex_mode(Options, Mode) :-
    member(Option-Mode, [caseless(true)-'(?i)', multiline(true)-'(?m)', dotall(true)-'(?s)', extended(true)-'(?x)']),
    option(Option, Options).

every_match(Regex, Text, Matches) :- Most is 1 << 59, regex_matches(Regex, Text, Most, Matches).

%! re_matchsub(+Pattern, +Text, -Match) is semidet.
%! re_matchsub(+Pattern, +Text, -Match, +Options) is semidet.
%  The dict Match has the part that each group took, by its name or number; 0 is the whole. A name that ends in
%  _A gives an atom, and _I, _F, _N or _T a term.
%
%  ?- re_matchsub("(?<year_I>\\d+)-(\\d+)", "in 1984-05", _Match),
%     get_dict(year, _Match, Year), dict_pairs(_Match, _, [Whole|_]).
%  Year = 1984, Whole = 0-"1984-05".
re_matchsub(Pattern, Text, Match) :- re_matchsub(Pattern, Text, Match, []).
re_matchsub(Pattern, Text, Match, Options) :-
    regex_of(Pattern, Options, Regex),
    regex_matches(Regex, Text, 1, [Groups]),
    regex_captures(Regex, Groups, Match).

regex_captures(regex(_, Options), Groups, '$dict'(re_match, Sorted)) :-
    option(capture_type(Type), Options, string),
    maplist(regex_capture(Type), Groups, Pairs),
    keysort(Pairs, Sorted).

regex_capture(Usual, Name-Part, Key-Value) :-
    ( typed_group(Name, Key, Type) -> true ; Key = Name, Type = Usual ),
    captured_as(Type, Part, Value).

typed_group(Name, Key, Type) :-
    atom(Name),
    member(Suffix-Type, ['_S'-string, '_A'-atom, '_R'-range, '_I'-term, '_F'-term, '_N'-term, '_T'-term]),
    atom_concat(Key, Suffix, Name).

captured_as(string, part(_, _, Text), Text).
captured_as(atom, part(_, _, Text), Atom) :- atom_string(Atom, Text).
captured_as(range, part(Before, Length, _), Before-Length).
captured_as(term, part(_, _, Text), Term) :-
    ( number_string(Number, Text) -> Term = Number ; atom_string(Term, Text) ).

%! re_foldl(:Goal, +Pattern, +Text, ?Start, ?End, +Options) is nondet.
%  call(Goal, Match, Before, After) for each match in turn.
%
%  ?- re_foldl([_, _N, _M]>>succ(_N, _M), "a", banana, 0, Count, []).
%  Count = 3.
re_foldl(Goal, Pattern, Text, Start, End, Options) :-
    regex_of(Pattern, Options, Regex),
    every_match(Regex, Text, Found),
    maplist(regex_captures(Regex), Found, Matches),
    foldl(Goal, Matches, Start, End).

%! re_split(+Pattern, +Text, -Pieces) is det.
%! re_split(+Pattern, +Text, -Pieces, +Options) is det.
%  Pieces has the text before each match, the match, and at last what is left.
%
%  ?- re_split("[,;] *", "a, b;c", Pieces).
%  Pieces = ["a", ", ", "b", ";", "c"].
re_split(Pattern, Text, Pieces) :- re_split(Pattern, Text, Pieces, []).
re_split(Pattern, Text, Pieces, Options) :-
    regex_of(Pattern, Options, Regex),
    Regex = regex(_, All),
    option(capture_type(Type), All, string),
    every_match(Regex, Text, Matches),
    string_codes(Text, Codes),
    between_matches(Matches, whole_match, 0, Codes, Parts),
    maplist(captured_as(Type), Parts, Pieces).

whole_match([_-Part|_], Part).

:- meta_predicate between_matches(+, 2, +, +, -).

between_matches([], _, At, Codes, [Part]) :- codes_part(At, Codes, Part).
between_matches([Groups|Matches], Convert, At, Codes, [Gap, Converted|Parts]) :-
    Groups = [_-part(Before, Length, _)|_],
    Skipped is Before - At,
    length(Plain, Skipped), append(Plain, Matched, Codes),
    length(Taken, Length), append(Taken, Rest, Matched),
    codes_part(At, Plain, Gap),
    call(Convert, Groups, Converted),
    Next is Before + Length,
    between_matches(Matches, Convert, Next, Rest, Parts).

codes_part(Before, Codes, part(Before, Length, Text)) :- length(Codes, Length), string_codes(Text, Codes).

%! re_replace(+Pattern, +With, +Text, -Result) is det.
%! re_replace(+Pattern, +With, +Text, -Result, +Options) is det.
%  Replaces the first match, or with the flag g each one. In With, `$1`, `${1}`, `\1` or `$name` is
%  the part that a group took, and `$$` is a dollar sign.
%
%  ?- re_replace("([aeiou])"/g, "<$1>", "tea", Result).
%  Result = "t<e><a>".
re_replace(Pattern, With, Text, Result) :- re_replace(Pattern, With, Text, Result, []).
re_replace(Pattern, With, Text, Result, Options) :-
    regex_of(Pattern, Options, Regex),
    Regex = regex(_, All),
    ( option(global(true), All) -> every_match(Regex, Text, Matches) ; regex_matches(Regex, Text, 1, Matches) ),
    string_codes(With, Template),
    string_codes(Text, Codes),
    between_matches(Matches, replacement(Template), 0, Codes, Parts),
    maplist(captured_as(string), Parts, Pieces),
    (   option(capture_type(atom), All) -> atomic_list_concat(Pieces, Result)
    ;   atomics_to_string(Pieces, Result)
    ).

replacement(Template, Groups, part(_, _, Text)) :-
    replacement_pieces(Groups, Pieces, Template, []),
    atomics_to_string(Pieces, Text).

replacement_pieces(Groups, [Piece|Pieces]) --> replacement_piece(Groups, Piece), !, replacement_pieces(Groups, Pieces).
replacement_pieces(_, []) --> [].

replacement_piece(_, $) --> "$$".
replacement_piece(_, \) --> "\\\\".
replacement_piece(Groups, Text) -->
    ( "$" ; "\\" ),
    ( "{", group_key(Key), "}" ; group_key(Key) ),
    {   member(Name-part(_, _, Text), Groups), ( Name == Key ; typed_group(Name, Key, _) ) -> true
    ;   integer(Key) -> Text = ""
    ;   existence_error(key, Key)
    }.
replacement_piece(_, Char) --> [Code], { char_code(Char, Code) }.

group_key(Number) --> digit(First), !, digits(Rest), { number_codes(Number, [First|Rest]) }.
group_key(Name) --> code_of_type(csymf, First), codes_of_type(csym, Rest), { atom_codes(Name, [First|Rest]) }.
