%% Older names
%  What programs for earlier Prologs call.

:- meta_predicate checklist(1, +), sublist(1, +, -), on_exception(?, 0, 0).

%! checklist(:Goal, ?List) is nondet.
%! sublist(:Test, +List, -Passed) is det.
%  As maplist/2 and include/3.
%
%  ?- sublist(integer, [1, a, 2], Numbers), checklist(integer, Numbers).
%  Numbers = [1, 2].
checklist(Goal, List) :- maplist(Goal, List).
sublist(Test, List, Passed) :- include(Test, List, Passed).

%! merge(+List1, +List2, -Merged) is det.
%! merge_set(+Set1, +Set2, -Union) is det.
%  Merges two sorted lists. merge/3 keeps the items that both have twice.
%
%  ?- merge([1, 3], [2, 3], Merged), merge_set([1, 3], [2, 3], Union).
%  Merged = [1, 2, 3, 3], Union = [1, 2, 3].
merge(List1, List2, Merged) :- merge_by(List1, List2, left_first, Merged).
merge_set(Set1, Set2, Union) :- ord_union(Set1, Set2, Union).

left_first(Order, A, B) :- ( A @=< B -> Order = (<) ; Order = (>) ).

%! string_to_list(?String, ?Codes) is semidet.
%! concat(?Start, ?End, ?Whole) is nondet.
%! atomic_concat(+Start, +End, -Whole) is det.
%! atom_prefix(+Atom, +Start) is semidet.
%! substring(+Text, +Index, +Length, -String) is semidet.
%! get_string_code(+Index, +Text, -Code) is det.
%  As string_codes/2, atom_concat/3, sub_string/5 and string_code/3. Index counts from 1.
%
%  ?- string_to_list(S, `hi`), concat(S, s, A), atomic_concat(A, 1, B).
%  S = "hi", A = his, B = his1.
%  ?- atom_prefix(his, h), substring(his, 2, 2, S), get_string_code(1, S, C).
%  S = "is", C = 105.
string_to_list(String, Codes) :- string_codes(String, Codes).
concat(Start, End, Whole) :- atom_concat(Start, End, Whole).
atomic_concat(Start, End, Whole) :- atomic_list_concat([Start, End], Whole).
atom_prefix(Atom, Start) :- sub_atom(Atom, 0, _, _, Start).
substring(Text, Index, Length, String) :- Before is Index - 1, sub_string(Text, Before, Length, _, String).
get_string_code(Index, Text, Code) :-
    string_length(Text, Length),
    must_be(between(1, Length), Index),
    string_code(Index, Text, Code).

%! sformat(-String, +Format) is det.
%! sformat(-String, +Format, +Arguments) is det.
%! write_ln(@Term) is det.
%! displayq(@Term) is det.
%! put(+Stream, +Char) is det.
%! flush is det.
%  As format/3, writeln/1, write_canonical/1, put_char/2 and flush_output/0.
%
%  ?- displayq('A' + 1), put(user_output, 32), write_ln(done), flush,
%     sformat(String, '~w!', [hi]).
%  +('A',1) done
%  String = "hi!".
sformat(String, Format) :- format(string(String), Format, []).
sformat(String, Format, Arguments) :- format(string(String), Format, Arguments).
write_ln(Term) :- writeln(Term).
displayq(Term) :- write_term(Term, [quoted(true), ignore_ops(true)]).
put(Stream, Char) :- put_char(Stream, Char).
flush :- flush_output.

%! pow(+Base, +Exponent, -Power) is det.
%! abs(+Number, -Size) is det.
%! sqrt(+Number, -Root) is det.
%! sin(+Angle, -Sine) is det.
%! cos(+Angle, -Cosine) is det.
%! tan(+Angle, -Tangent) is det.
%  The functions of the same names.
%
%  ?- pow(2, 5, A), abs(-3, B), sqrt(4, C), sin(0, D), cos(0, E), tan(0, F).
%  A = 32, B = 3, C = 2.0, D = 0.0, E = 1.0, F = 0.0.
pow(Base, Exponent, Power) :- Power is Base ** Exponent.
abs(Number, Size) :- Size is abs(Number).
sqrt(Number, Root) :- Root is sqrt(Number).
sin(Angle, Sine) :- Sine is sin(Angle).
cos(Angle, Cosine) :- Cosine is cos(Angle).
tan(Angle, Tangent) :- Tangent is tan(Angle).

%! free_variables(@Term, -Variables) is det.
%! proper_list(@Term) is semidet.
%! hash_term(@Term, -Hash) is det.
%! genarg(?Index, +Compound, ?Argument) is nondet.
%  As term_variables/2, is_list/1, term_hash/2 and arg/3.
%
%  ?- free_variables(f(a), List), proper_list(List), hash_term(a, _),
%     genarg(Index, f(a), a).
%  List = [], Index = 1.
free_variables(Term, Variables) :- term_variables(Term, Variables).
proper_list(Term) :- is_list(Term).
hash_term(Term, Hash) :- term_hash(Term, Hash).
genarg(Index, Compound, Argument) :- arg(Index, Compound, Argument).

%! on_exception(?Catcher, :Goal, :Recovery) is nondet.
%! raise_exception(+Ball) is det.
%! otherwise is det.
%  As catch/3, throw/1 and true/0.
%
%  ?- on_exception(Ball, raise_exception(stop), otherwise).
%  Ball = stop.
on_exception(Catcher, Goal, Recovery) :- catch(Goal, Catcher, Recovery).
raise_exception(Ball) :- throw(Ball).
otherwise.

%! set_prolog_stack(+Stack, +Option) is det.
%! garbage_collect_atoms is det.
%! trim_stacks is det.
%! notrace is det.
%! nodebug is det.
%  Accepted, with no effect. Memory has one limit, `--memory-limit`, and `:trace` is the tracer.
%
%  ?- set_prolog_stack(global, limit(0)), garbage_collect_atoms, trim_stacks,
%     notrace, nodebug.
%  true.
set_prolog_stack(_, _).
garbage_collect_atoms.
trim_stacks.
notrace.
nodebug.
