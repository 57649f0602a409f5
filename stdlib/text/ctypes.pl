%% Classes of characters
%  Older names for the types of code_type/2.

%! is_alnum(?Code) is nondet.
%! is_alpha(?Code) is nondet.
%! is_ascii(?Code) is nondet.
%! is_cntrl(?Code) is nondet.
%! is_csym(?Code) is nondet.
%! is_csymf(?Code) is nondet.
%! is_digit(?Code) is nondet.
%! is_endfile(?Code) is nondet.
%! is_endline(?Code) is nondet.
%! is_graph(?Code) is nondet.
%! is_lower(?Code) is nondet.
%! is_newline(?Code) is nondet.
%! is_period(?Code) is nondet.
%! is_print(?Code) is nondet.
%! is_punct(?Code) is nondet.
%! is_quote(?Code) is nondet.
%! is_space(?Code) is nondet.
%! is_upper(?Code) is nondet.
%! is_white(?Code) is nondet.
%  Code is of the type that the name says.
%
%  ?- is_alpha(0'a), is_alnum(0'a), is_csym(0'_), is_csymf(0'_), is_digit(0'7),
%     is_lower(0'a), is_upper(0'A), is_ascii(0'a), is_graph(0'a), is_print(32).
%  true.
%  ?- is_space(10), is_white(9), is_newline(10), is_endline(13), is_cntrl(7),
%     is_endfile(-1), is_punct(0',), is_period(0'?), is_quote(0'").
%  true.
is_alnum(Code) :- code_type(Code, alnum).
is_alpha(Code) :- code_type(Code, alpha).
is_ascii(Code) :- code_type(Code, ascii).
is_cntrl(Code) :- code_type(Code, cntrl).
is_csym(Code) :- code_type(Code, csym).
is_csymf(Code) :- code_type(Code, csymf).
is_digit(Code) :- code_type(Code, digit).
is_endfile(Code) :- code_type(Code, end_of_file).
is_endline(Code) :- code_type(Code, end_of_line).
is_graph(Code) :- code_type(Code, graph).
is_lower(Code) :- code_type(Code, lower).
is_newline(Code) :- code_type(Code, newline).
is_period(Code) :- code_type(Code, period).
is_print(Code) :- code_type(Code, print).
is_punct(Code) :- code_type(Code, punct).
is_quote(Code) :- code_type(Code, quote).
is_space(Code) :- code_type(Code, space).
is_upper(Code) :- code_type(Code, upper).
is_white(Code) :- code_type(Code, white).

%! is_digit(?Code, +Base, ?Weight) is nondet.
%  Code is a digit of Base, with this weight.
%
%  ?- is_digit(0'f, 16, Weight).
%  Weight = 15.
is_digit(Code, Base, Weight) :- code_type(Code, xdigit(Weight)), Weight < Base.

%! to_lower(?Code, ?Lower) is nondet.
%! to_upper(?Code, ?Upper) is nondet.
%! upper_lower(?Upper, ?Lower) is nondet.
%  Changes the case of a code. upper_lower/2 holds of letters only.
%
%  ?- to_lower(0'A, Lower), to_upper(0'1, Same), upper_lower(Upper, Lower).
%  Lower = 97, Same = 49, Upper = 65.
to_lower(Code, Lower) :- code_type(Code, to_upper(Lower)).
to_upper(Code, Upper) :- code_type(Code, to_lower(Upper)).
upper_lower(Upper, Lower) :- code_type(Upper, upper(Lower)).
