%% Atoms and strings

:- meta_predicate with_output_to(+, 0), with_output_to(+, 0, +).

%! with_output_to(+Output, :Goal) is semidet.
%! with_output_to(+Output, :Goal, +Options) is semidet.
%  Calls Goal once, and gives what it wrote as `atom(A)`, `string(S)`, `codes(Cs)` or `chars(Cs)`.
%  The last two may have a tail as a second argument. Options are ignored.
%
%  ?- with_output_to(atom(A), (write(row), write(7))).
%  A = row7.
with_output_to(Output, Goal) :-
    must_be(nonvar, Output),
    (   memberchk(Output, [atom(_), string(_), codes(_), chars(_), codes(_, _), chars(_, _)]) -> true
    ;   domain_error(output_sink, Output)
    ),
    '$begin_capture'(Outer, Stream),
    (   catch(Goal, Ball, ( '$end_capture'(Outer, Stream, _), throw(Ball) ))
    ->  '$end_capture'(Outer, Stream, Text),
        text_as(Output, Text)
    ;   '$end_capture'(Outer, Stream, _),
        fail
    ).
with_output_to(Output, Goal, _) :- with_output_to(Output, Goal).

text_as(atom(Atom), Text) :- atom_string(Made, Text), Atom = Made.
text_as(string(Text), Text).
text_as(codes(Codes), Text) :- string_codes(Text, Codes).
text_as(chars(Chars), Text) :- string_chars(Text, Chars).
text_as(codes(Codes, Tail), Text) :- string_codes(Text, All), append(All, Tail, Codes).
text_as(chars(Chars, Tail), Text) :- string_chars(Text, All), append(All, Tail, Chars).

%! normalize_space(+Output, +Text) is semidet.
%  Gives Text trimmed, with one space between its words. Output is as for format/3.
%
%  ?- normalize_space(atom(A), "  two   words ").
%  A = 'two words'.
normalize_space(Output, Text) :-
    '$normalize_space'(Text, Normal),
    ( nonvar(Output), text_as(Output, Normal) -> true ; format(Output, '~w', [Normal]) ).

%! atom_to_term(+Text, -Term, -Bindings) is semidet.
%  Text reads as Term, and Bindings lists its variables as `Name = Variable`.
%
%  ?- atom_to_term('f(A, B, A)', f(1, 2, Third), Bindings).
%  Third = 1, Bindings = ['A' = 1, 'B' = 2].
atom_to_term(Text, Term, Bindings) :- read_term_from_atom(Text, Term, [variable_names(Bindings)]).

%! term_string(?Term, ?String, +Options) is semidet.
%  As term_string/2, with the options of read_term/2 or of write_term/2.
%
%  ?- term_string(1 + 2, String, [ignore_ops(true)]).
%  String = "+(1,2)".
term_string(Term, String, Options) :-
    (   nonvar(String)
    ->  read_term_from_atom(String, Term, Options)
    ;   with_output_to(string(String), write_term(Term, [quoted(true)|Options]))
    ).

%! concat_atom(+Items, ?Atom) is semidet.
%! concat_atom(?Items, +Separator, ?Atom) is semidet.
%  Older names of atomic_list_concat.
%
%  ?- concat_atom([row, 7], Atom).
%  Atom = row7.
%  ?- concat_atom(Items, ',', 'a,b').
%  Items = [a, b].
concat_atom(Items, Atom) :- atomic_list_concat(Items, Atom).
concat_atom(Items, Separator, Atom) :- atomic_list_concat(Items, Separator, Atom).

%! sub_atom_icasechk(+Atom, ?Before, +Part) is semidet.
%  Part occurs in Atom after Before characters, whatever the letter case.
%
%  ?- sub_atom_icasechk('New York', Before, york).
%  Before = 4.
sub_atom_icasechk(Atom, Before, Part) :-
    downcase_atom(Atom, Lower),
    downcase_atom(Part, Wanted),
    once(sub_atom(Lower, Before, _, _, Wanted)).
