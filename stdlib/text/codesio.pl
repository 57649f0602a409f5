%% Lists of codes as streams
%  Each has two names. Those that end in `chars` are older, and give codes too.

:- meta_predicate with_output_to_codes(0, -), with_output_to_codes(0, -, ?),
    with_output_to_chars(0, -), with_output_to_chars(0, -, ?).

%! with_output_to_codes(:Goal, -Codes) is semidet.
%! with_output_to_codes(:Goal, -Codes, ?Tail) is semidet.
%! with_output_to_chars(:Goal, -Codes) is semidet.
%! with_output_to_chars(:Goal, -Codes, ?Tail) is semidet.
%  Codes is what Goal writes.
%
%  ?- with_output_to_codes(write(a), Codes),
%     with_output_to_chars(write(a), Codes).
%  Codes = [97].
with_output_to_codes(Goal, Codes) :- with_output_to(codes(Codes), Goal).
with_output_to_codes(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).
with_output_to_chars(Goal, Codes) :- with_output_to(codes(Codes), Goal).
with_output_to_chars(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).

%! format_to_codes(+Format, +Arguments, -Codes) is det.
%! format_to_codes(+Format, +Arguments, -Codes, ?Tail) is det.
%! format_to_chars(+Format, +Arguments, -Codes) is det.
%! format_to_chars(+Format, +Arguments, -Codes, ?Tail) is det.
%  Codes is what format/2 writes.
%
%  ?- format_to_codes('~w', [a], Codes), format_to_chars('~w', [a], Codes).
%  Codes = [97].
format_to_codes(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
format_to_codes(Format, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Format, Arguments).
format_to_chars(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
format_to_chars(Format, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Format, Arguments).

%! write_to_codes(@Term, -Codes) is det.
%! write_to_codes(@Term, -Codes, ?Tail) is det.
%! write_to_chars(@Term, -Codes) is det.
%! write_to_chars(@Term, -Codes, ?Tail) is det.
%  Codes is what write/1 writes.
%
%  ?- write_to_codes(a, Codes), write_to_chars(a, Codes).
%  Codes = [97].
write_to_codes(Term, Codes) :- format(codes(Codes), '~w', [Term]).
write_to_codes(Term, Codes, Tail) :- format(codes(Codes, Tail), '~w', [Term]).
write_to_chars(Term, Codes) :- format(codes(Codes), '~w', [Term]).
write_to_chars(Term, Codes, Tail) :- format(codes(Codes, Tail), '~w', [Term]).

%! read_from_codes(+Codes, -Term) is semidet.
%! read_term_from_codes(+Codes, -Term, +Options) is semidet.
%! open_codes_stream(+Codes, -Stream) is det.
%! read_from_chars(+Codes, -Term) is semidet.
%! read_term_from_chars(+Codes, -Term, +Options) is semidet.
%! open_chars_stream(+Codes, -Stream) is det.
%  Reads a term from Codes, or opens a stream that reads them.
%
%  ?- read_from_codes(`f(1).`, Term), read_from_chars(`f(1).`, Term),
%     read_term_from_codes(`2`, N, []), read_term_from_chars(`2`, N, []).
%  Term = f(1), N = 2.
%  ?- open_codes_stream(`a`, _A), open_chars_stream(`b`, _B),
%     get_char(_A, First), get_char(_B, Second).
%  First = a, Second = b.
read_from_codes(Codes, Term) :- read_term_from_codes(Codes, Term, []).
read_term_from_codes(Codes, Term, Options) :- text_to_string(Codes, Text), term_string(Term, Text, Options).
open_codes_stream(Codes, Stream) :- open_string(Codes, Stream).
read_from_chars(Codes, Term) :- read_term_from_chars(Codes, Term, []).
read_term_from_chars(Codes, Term, Options) :- text_to_string(Codes, Text), term_string(Term, Text, Options).
open_chars_stream(Codes, Stream) :- open_string(Codes, Stream).

%! write_term_to_codes(@Term, -Codes, +Options) is det.
%! atom_to_chars(+Atom, -Codes) is det.
%! number_to_chars(+Number, -Codes) is det.
%  Codes is what write_term/2 writes.
%
%  ?- write_term_to_codes(1, Codes, []), atom_to_chars('1', Codes),
%     number_to_chars(1, Codes).
%  Codes = [49].
write_term_to_codes(Term, Codes, Options) :- format(codes(Codes), '~W', [Term, Options]).
atom_to_chars(Atom, Codes) :- write_to_codes(Atom, Codes).
number_to_chars(Number, Codes) :- write_to_codes(Number, Codes).
