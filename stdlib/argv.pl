%% Command-line options

:- meta_predicate argv_options(:, -, -), argv_options(:, -, -, +).

%! argv_options(:Words, -Positional, -Options) is det.
%! argv_options(:Words, -Positional, -Options, +Settings) is det.
%  `--name=value` gives name(value), `--name` name(true) and `--no-name` name(false). Where the
%  program has facts opt_type(Flag, Name, Type), only those flags are allowed, `-f` is one too, and
%  a flag that is not boolean takes the next word.
%
%  ?- argv_options(['--depth=3', in, '--no-log'], Positional, Options).
%  Positional = [in], Options = [depth(3), log(false)].
argv_options(Given, Positional, Options) :-
    ( nonvar(Given), Given = Module:Words -> true ; Module = user, Words = Given ),
    must_be(list, Words),
    Declaration =.. [opt_type, Flag, Name, Type],
    (   current_predicate(_, Module:Declaration)
    ->  findall(Flag-Name-Type, Module:Declaration, Flags)
    ;   Flags = any
    ),
    argv_words(Words, Flags, Positional, Options).
argv_options(Words, Positional, Options, _) :- argv_options(Words, Positional, Options).

argv_words([], _, [], []).
argv_words([Word|Words], Flags, Positional, Options) :-
    (   Word == '--' -> Positional = Words, Options = []
    ;   atom_concat('--', Long, Word)
    ->  argv_long(Long, Flags, Option, Words, Rest),
        Options = [Option|More],
        argv_words(Rest, Flags, Positional, More)
    ;   Flags \== any, atom_chars(Word, [-, Letter|Letters])
    ->  argv_letters([Letter|Letters], Flags, Options, More, Words, Rest),
        argv_words(Rest, Flags, Positional, More)
    ;   Positional = [Word|More],
        argv_words(Words, Flags, More, Options)
    ).

argv_long(Long, Flags, Option) -->
    (   { sub_atom(Long, Before, 1, After, =) }
    ->  { sub_atom(Long, 0, Before, _, Flag), sub_atom(Long, _, After, 0, Text) },
        { argv_flag(Flag, Flags, Name, Type) }
    ;   { atom_concat('no-', Flag, Long) }
    ->  { argv_flag(Flag, Flags, Name, Type), Text = false }
    ;   { argv_flag(Long, Flags, Name, Type) },
        ( { argv_switch(Type, Text) } -> [] ; argv_next(Long, Text) )
    ),
    { argv_option(Name, Type, Text, Option) }.

argv_letters([], _, More, More) --> [].
argv_letters([Letter|Letters], Flags, [Option|Options], More) -->
    { argv_flag(Letter, Flags, Name, Type) },
    (   { argv_switch(Type, Text) } -> argv_letters(Letters, Flags, Options, More)
    ;   { Options = More },
        ( { Letters == [] } -> argv_next(Letter, Text) ; { atom_chars(Text, Letters) } )
    ),
    { argv_option(Name, Type, Text, Option) }.

argv_next(Flag, Text) --> ( [Text] -> [] ; { existence_error(option_value, Flag) } ).

argv_switch(any, true).
argv_switch(boolean, true).
argv_switch(boolean(Value), Value).

argv_flag(Written, Flags, Name, Type) :-
    atomic_list_concat(Parts, -, Written),
    atomic_list_concat(Parts, '_', Flag),
    (   Flags == any -> Name = Flag, Type = any
    ;   memberchk(Flag-Name-Type, Flags) -> true
    ;   existence_error(option, Written)
    ).

argv_option(Name, Type, Text, Option) :-
    ( argv_value(Type, Text, Value) -> Option =.. [Name, Value] ; type_error(Type, Text) ).

argv_value(any, Text, Value) :- !, ( atom_number(Text, Value) -> true ; Value = Text ).
argv_value('|'(A, B), Text, Value) :- !, ( argv_value(A, Text, Value) ; argv_value(B, Text, Value) ).
argv_value(string, Text, Value) :- !, atom_string(Text, Value).
argv_value(term, Text, Value) :- !, term_to_atom(Value, Text).
argv_value(float, Text, Value) :- !, atom_number(Text, Number), Value is float(Number).
argv_value(natural, Text, Value) :- !, argv_value(positive_integer, Text, Value).
argv_value(boolean(_), Text, Value) :- !, argv_value(boolean, Text, Value).
argv_value(Type, Text, Text) :- functor(Type, Kind, _), memberchk(Kind, [file, directory]), !.
argv_value(Type, Text, Value) :- ( atom_number(Text, Value) ; Value = Text ), is_of_type(Type, Value).
