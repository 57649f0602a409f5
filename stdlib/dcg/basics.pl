%% Grammar building blocks
%  Nonterminals over lists of character codes.

%! eos// is semidet.
%  The end of the input.
%
%  ?- phrase(("ab", eos), `ab`, _).
%  true.
%  ?- phrase(("a", eos), `ab`, _).
%  false.
eos([], []).

%! remainder(-Codes)// is det.
%  All that is left of the input.
%
%  ?- phrase(("key=", remainder(_Cs)), `key=a b`), atom_codes(Rest, _Cs).
%  Rest = 'a b'.
remainder(Codes, Codes, []).

%! eol// is semidet.
%  A line end, or the end of the input.
%
%  ?- phrase(("a", eol, "b", eol), `a\nb`).
%  true.
eol --> ( [0'\n] -> [] ; [0'\r, 0'\n] -> [] ; eos ).

%! string(-Codes)// is nondet.
%  Any codes, the fewest first.
%
%  ?- phrase((string(_Cs), ","), `a,b,c`, _), atom_codes(Front, _Cs).
%  Front = a ;
%  Front = 'a,b'.
string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

%! string_without(+Stops, -Codes)// is det.
%  As many codes as there are before one of Stops, which is a string or a list of codes.
%
%  ?- phrase(string_without(",;", _Cs), `ab;c`, _), atom_codes(Word, _Cs).
%  Word = ab.
string_without(Stops, Codes) -->
    { string(Stops) -> string_codes(Stops, StopCodes) ; StopCodes = Stops },
    codes_until(StopCodes, Codes).

codes_until(Stops, [Code|Codes]) --> [Code], { \+ memberchk(Code, Stops) }, !, codes_until(Stops, Codes).
codes_until(_, []) --> [].

code_of_type(Type, Code) --> [Code], { code_type(Code, Type) }.

codes_of_type(Type, [Code|Codes]) --> code_of_type(Type, Code), !, codes_of_type(Type, Codes).
codes_of_type(_, []) --> [].

% When generating, optional layout is left out.
layout_of_type(Type) --> [Code], { nonvar(Code), code_type(Code, Type) }.

%! blank// is semidet.
%! blanks// is det.
%  One white-space character, or as many as there are.
%
%  ?- phrase(("a", blank, "b", blanks, "c"), `a b \n c`).
%  true.
blank --> layout_of_type(space).

blanks --> ( blank -> blanks ; [] ).

%! white// is semidet.
%! whites// is det.
%  One space or tab, or as many as there are.
%
%  ?- phrase(("a", white, "b", whites, "c"), `a b \t c`).
%  true.
%  ?- phrase(whites, ` \n`).
%  false.
white --> layout_of_type(white).

whites --> ( white -> whites ; [] ).

%! blanks_to_nl// is semidet.
%  White space up to and including a line end, or up to the end of the input.
%
%  ?- phrase(("a", blanks_to_nl, "b"), `a  \nb`).
%  true.
blanks_to_nl --> ( [0'\n] -> [] ; blank -> blanks_to_nl ; eos ).

%! nonblank(-Code)// is semidet.
%! nonblanks(-Codes)// is det.
%  One visible character, or as many as there are.
%
%  ?- phrase((nonblank(_C), nonblanks(_Cs)), `-v2 file`, _),
%     char_code(First, _C), atom_codes(Others, _Cs).
%  First = (-), Others = v2.
nonblank(Code) --> code_of_type(graph, Code).

nonblanks(Codes) --> codes_of_type(graph, Codes).

%! alpha_to_lower(-Lower)// is semidet.
%  A letter. Lower is its code in lower case.
%
%  ?- phrase(alpha_to_lower(_C), `Q`), char_code(Lower, _C).
%  Lower = q.
alpha_to_lower(Lower) -->
    [Code],
    {   nonvar(Code)
    ->  code_type(Code, alpha), code_type(Code, to_upper(Found)), Lower = Found
    ;   Code = Lower
    }.

%! digit(?Code)// is semidet.
%! digits(?Codes)// is det.
%  One decimal digit, or as many as there are.
%
%  ?- phrase((digit(_), digits(_Cs)), `0042nd`, _), atom_codes(Others, _Cs).
%  Others = '042'.
digit(Code) --> code_of_type(digit, Code).

digits(Codes) --> codes_of_type(digit, Codes).

%! xdigit(-Weight)// is semidet.
%! xdigits(-Weights)// is det.
%  One hexadecimal digit, or as many as there are, as numbers from 0 to 15.
%
%  ?- phrase((xdigit(First), xdigits(Others)), `fA3`).
%  First = 15, Others = [10, 3].
xdigit(Weight) --> code_of_type(xdigit(Weight), _).

xdigits([Weight|Weights]) --> xdigit(Weight), !, xdigits(Weights).
xdigits([]) --> [].

%! xinteger(?Integer)// is semidet.
%  A hexadecimal integer with no sign.
%
%  ?- phrase(xinteger(N), `ff`).
%  N = 255.
xinteger(Integer) --> { integer(Integer) }, !, formatted('~16r', Integer).
xinteger(Integer) --> xdigit(First), xdigits(Rest), { foldl(shift_hex_digit, Rest, First, Integer) }.

shift_hex_digit(Weight, Before, After) :- After is Before * 16 + Weight.

%! integer(?Integer)// is semidet.
%  A decimal integer, with or without a sign.
%
%  ?- phrase((integer(A), ",", integer(B)), `12,-3`).
%  A = 12, B = -3.
integer(Integer) --> { integer(Integer) }, !, formatted('~d', Integer).
integer(Integer) --> signed_digits(Codes), { number_codes(Integer, Codes) }.

%! number(?Number)// is semidet.
%! float(?Float)// is semidet.
%  A decimal number, with or without a sign, a fraction and an exponent. float//1 needs one
%  of the last two.
%
%  ?- phrase((number(A), " ", number(B), " ", float(C)), `7 2.5e2 7e0`).
%  A = 7, B = 250.0, C = 7.0.
number(Number) --> { number(Number) }, !, formatted('~w', Number).
number(Number) --> numeral_codes(Codes), { number_codes(Number, Codes) }.

numeral_codes(Codes) -->
    signed_digits(Whole),
    ( [0'.], digit(First) -> digits(Rest), { Fraction = [0'., First|Rest] } ; { Fraction = [] } ),
    (   [E], { memberchk(E, [0'e, 0'E]) }, signed_digits(Power)
    ->  { Fraction == [] -> Exponent = [0'., 0'0, 0'e|Power] ; Exponent = [0'e|Power] }
    ;   { Exponent = [] }
    ),
    { append([Whole, Fraction, Exponent], Codes) }.

float(Float) --> { float(Float) }, !, number(Float).
float(Float) --> numeral_codes(Codes), { memberchk(0'., Codes), number_codes(Float, Codes) }.

signed_digits(Codes) -->
    (   [0'-] -> { Codes = [0'-, First|Rest] }
    ;   ( [0'+] -> [] ; [] ), { Codes = [First|Rest] }
    ),
    digit(First),
    digits(Rest).

%! atom(+Atomic)// is det.
%  The characters of Atomic.
%
%  ?- phrase((atom(row), atom(7)), _Cs), atom_codes(Text, _Cs).
%  Text = row7.
atom(Atomic) --> { nonvar(Atomic) }, formatted('~w', Atomic).

formatted(Format, Value, Before, After) :-
    format(atom(Text), Format, [Value]),
    atom_codes(Text, Codes),
    append(Codes, After, Before).

%! csym(?Code)// is semidet.
%  A letter, a digit or an underscore.
%
%  ?- phrase((csym(_), csym(_), csym(_)), `a_1`).
%  true.
%  ?- phrase(csym(_), `-`).
%  false.
csym(Code) --> code_of_type(csym, Code).

%! prolog_var_name(-Name)// is semidet.
%  The name of a variable, as an atom.
%
%  ?- phrase(prolog_var_name(Name), `Total_1 = 3`, _).
%  Name = 'Total_1'.
prolog_var_name(Name) -->
    code_of_type(prolog_var_start, First),
    codes_of_type(prolog_identifier_continue, Rest),
    { atom_codes(Name, [First|Rest]) }.
