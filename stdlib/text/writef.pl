%% Edinburgh Prolog's formatted output

%! writef(+Format) is det.
%! writef(+Format, +Arguments) is det.
%! swritef(-String, +Format) is det.
%! swritef(-String, +Format, +Arguments) is det.
%  Writes Format, where %w, %q, %d or %p is a term, %s a list of codes, %n a code, %r a term and
%  how often to repeat it, and %8l, %8r or %8c a term aligned in 8 columns. \n and \l end a line.
%
%  ?- writef('%w owes %d\n', [ann, 5]), swritef(Cell, '[%4r]', [12]).
%  ann owes 5
%  Cell = "[  12]".
writef(Format) :- writef(Format, []).
writef(Format, Arguments) :- string_codes(Format, Codes), writef_codes(Codes, Arguments).
swritef(String, Format) :- swritef(String, Format, []).
swritef(String, Format, Arguments) :- with_output_to(string(String), writef(Format, Arguments)).

writef_codes([], _).
writef_codes([Code|Codes], Arguments) :-
    (   Code == 0'%, writef_directive(Arguments, Left, Codes, Rest) -> true
    ;   Code == 0'\\, writef_escape(Meant, Codes, Rest) -> put_code(Meant), Left = Arguments
    ;   put_code(Code), Rest = Codes, Left = Arguments
    ),
    writef_codes(Rest, Left).

writef_directive([Term|Left], Left) --> "w", { write(Term) }.
writef_directive([Term|Left], Left) --> "q", { writeq(Term) }.
writef_directive([Term|Left], Left) --> ( "p" ; "t" ), { print(Term) }.
writef_directive([Term|Left], Left) --> "d", { write_canonical(Term) }.
writef_directive([Text|Left], Left) --> "s", { format('~s', [Text]) }.
writef_directive([Code|Left], Left) --> "n", { put_code(Code) }.
writef_directive([Term, Times|Left], Left) --> "r", { forall(between(1, Times, _), write(Term)) }.
writef_directive(Left, Left) --> "f", { flush_output }.
writef_directive([Term|Left], Left) -->
    digit(First), digits(Rest), [Letter],
    {   number_codes(Width, [First|Rest]),
        format(string(Text), '~w', [Term]),
        string_length(Text, Length),
        Spare is Width - Length,
        code_type(Letter, to_upper(Side)),
        writef_padding(Side, Spare, Before, After),
        tab(Before), write(Text), tab(After)
    }.

% A space is kept on each padded side, even of a text that is too long.
writef_padding(0'l, Spare, 0, max(1, Spare)).
writef_padding(0'r, Spare, max(1, Spare), 0).
writef_padding(0'c, Spare, max(1, Spare - Spare // 2), max(1, Spare // 2)).

writef_escape(Code) --> [Letter], { memberchk(Letter-Code, [0'n-10, 0'l-10, 0'r-13, 0't-9, 0'\\ - 0'\\, 0'% - 0'%]) }.
writef_escape(Code) -->
    { member(Count, [3, 2, 1]), length(Digits, Count) },
    foldl(digit, Digits),
    { number_codes(Code, Digits) }.
