%% Lines and words

:- meta_predicate indent_lines(1, +, +, -), indent_if(1, +, +, -).

%! string_lines(?String, ?Lines) is det.
%  Lines are the lines of String, each of which ends in a line feed, though the last need not.
%
%  ?- string_lines("a\nb\n", Lines), string_lines(String, [one]).
%  Lines = ["a", "b"], String = "one\n".
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        append(Lines, [""], Pieces),
        atomics_to_string(Pieces, "\n", String)
    ;   split_string(String, "\n", "", Pieces),
        ( append(Whole, [""], Pieces) -> Lines = Whole ; Lines = Pieces )
    ).

%! indent_lines(+Prefix, +Text, -String) is det.
%! indent_lines(:Test, +Prefix, +Text, -String) is det.
%  Puts Prefix before each line that is not blank, or that passes Test.
%
%  ?- indent_lines("> ", "a\n\nb", String).
%  String = "> a\n\n> b".
indent_lines(Prefix, Text, String) :- indent_lines(has_words, Prefix, Text, String).
indent_lines(Test, Prefix, Text, String) :-
    split_string(Text, "\n", "", Lines),
    maplist(indent_if(Test, Prefix), Lines, Indented),
    atomics_to_string(Indented, "\n", String).

indent_if(Test, Prefix, Line, Indented) :-
    ( call(Test, Line) -> string_concat(Prefix, Line, Indented) ; Indented = Line ).

has_words(Line) :- \+ split_string(Line, "", " \t", [""]).

%! dedent_lines(+Text, -String, +Options) is det.
%  Removes the indentation that all lines share. With tab(Width), a tab goes to the next multiple.
%
%  ?- dedent_lines("  a\n   b", String, []).
%  String = "a\n b".
dedent_lines(Text, String, Options) :-
    option(tab(Tab), Options, 0),
    split_string(Text, "\n", "", Lines),
    maplist(split_indentation(Tab), Lines, Parts),
    (   aggregate_all(min(Depth), ( member(Margin-[_|_], Parts), length(Margin, Depth) ), Least)
    ->  maplist(dedented(Least), Parts, Shorter)
    ;   maplist(dedented(0), Parts, Shorter)
    ),
    atomics_to_string(Shorter, "\n", String).

split_indentation(Tab, Line, Margin-Rest) :-
    string_codes(Line, Codes),
    codes_of_type(white, Whites, Codes, Rest),
    (   Tab > 0
    ->  foldl(column_after(Tab), Whites, 0, Width), length(Margin, Width), maplist(=(32), Margin)
    ;   Margin = Whites
    ).

column_after(Tab, Code, Before, After) :-
    ( Code == 0'\t -> After is (Before // Tab + 1) * Tab ; After is Before + 1 ).

dedented(Depth, Margin-Rest, Line) :-
    (   Rest == [] -> Line = ""
    ;   length(Dropped, Depth), append(Dropped, Kept, Margin), format(string(Line), '~s~s', [Kept, Rest])
    ).

%! interpolate_string(+Template, -String, +Bindings, +Options) is det.
%  Replaces each `{Name}` or `{Name,Default}` by the value of `Name = Value` in Bindings. Name is spelt
%  as a variable is.
%
%  ?- interpolate_string("{N} {What,cups}", String, ['N' = 2], []).
%  String = "2 cups".
interpolate_string(Template, String, Bindings, _) :-
    string_codes(Template, Codes),
    with_output_to(string(String), interpolated(Bindings, Codes, [])).

interpolated(Bindings) -->
    (   "{", prolog_var_name(Name), ( "," -> string_without(`}`, Default) ; [] ), "}"
    ->  {   memberchk(Name = Value, Bindings) -> write(Value)
        ;   nonvar(Default) -> format('~s', [Default])
        ;   existence_error(template_var, Name)
        },
        interpolated(Bindings)
    ;   [Code] -> { put_code(Code) }, interpolated(Bindings)
    ;   []
    ).

%! tokenize_atom(+Text, -Tokens) is det.
%  Tokens are the words and numbers of Text, and each other visible character.
%
%  ?- tokenize_atom('Tea, 2.5 cups', Tokens).
%  Tokens = ['Tea', ',', 2.5, cups].
tokenize_atom(Text, Tokens) :- string_codes(Text, Codes), word_tokens(Found, Codes, []), Tokens = Found.

word_tokens(Tokens) -->
    blanks,
    (   word_token(Token) -> { Tokens = [Token|More] }, word_tokens(More)
    ;   { Tokens = [] }
    ).

word_token(Number) --> \+ "+", number(Number).
word_token(Word) --> code_of_type(alnum, First), codes_of_type(alnum, Rest), { atom_codes(Word, [First|Rest]) }.
word_token(Mark) --> [Code], { char_code(Mark, Code) }.

%! unicode_nfc(+Text, -Atom) is det.
%! unicode_nfd(+Text, -Atom) is det.
%! unicode_nfkc(+Text, -Atom) is det.
%! unicode_nfkd(+Text, -Atom) is det.
%! unaccent_atom(+Text, -Atom) is det.
%  Text in one of Unicode's normal forms, or without its accents.
%
%  ?- unicode_nfd(é, _D), atom_length(_D, N), unicode_nfc(_D, C),
%     unicode_nfkc('²', K), unicode_nfkd('²', K), unaccent_atom(été, Plain).
%  N = 2, C = é, K = '2', Plain = ete.
unicode_nfc(Text, Atom) :- unicode_map(Text, Atom, [compose]).
unicode_nfd(Text, Atom) :- unicode_map(Text, Atom, [decompose]).
unicode_nfkc(Text, Atom) :- unicode_map(Text, Atom, [compose, compat]).
unicode_nfkd(Text, Atom) :- unicode_map(Text, Atom, [decompose, compat]).
unaccent_atom(Text, Atom) :-
    unicode_map(Text, Stripped, [compose, stripmark]),
    atom_chars(Stripped, Chars),
    maplist(plain_letters, Chars, Pieces),
    atomic_list_concat(Pieces, Atom).

plain_letters(Char, Plain) :-
    ( memberchk(Char-Found, [ß-ss, æ-ae, 'Æ'-'AE', ø-o, 'Ø'-'O']) -> Plain = Found ; Plain = Char ).

%! wildcard_match(+Pattern, +Text) is semidet.
%  In Pattern, `?` is any character, `*` any text, `[a-c]` one of a set and `{x,y}` one of several.
%
%  ?- wildcard_match("*.{pl,csv}", 'people.csv').
%  true.
wildcard_match(Pattern, Text) :-
    string_codes(Pattern, Written),
    ( wildcards([], Parts, Written, []) -> true ; domain_error(pattern, Pattern) ),
    string_codes(Text, Codes),
    once(foldl(wildcard_codes, Parts, Codes, [])).

wildcards(Stops, [Part|Parts]) --> [Code], { \+ memberchk(Code, Stops) }, !, wildcard(Code, Part), wildcards(Stops, Parts).
wildcards(_, []) --> [].

wildcard(0'*, any) --> !.
wildcard(0'?, one_of([0-0x10ffff])) --> !.
wildcard(0'[, one_of(Ranges)) --> !, wildcard_ranges(Ranges).
wildcard(0'{, either(Choices)) --> !, sequence(wildcards(`,}`), `,`, Choices), "}".
wildcard(0'\\, one_of([Code-Code])) --> [Code], !.
wildcard(Code, one_of([Code-Code])) --> [].

wildcard_ranges([]) --> "]", !.
wildcard_ranges([Low-High|Ranges]) -->
    [Low], ( "-", [High], { High \== 0'] } -> [] ; { High = Low } ), wildcard_ranges(Ranges).

wildcard_codes(any) --> string(_).
wildcard_codes(one_of(Ranges)) --> [Code], { member(Low-High, Ranges), between(Low, High, Code) }.
wildcard_codes(either(Choices)) --> { member(Parts, Choices) }, foldl(wildcard_codes, Parts).
