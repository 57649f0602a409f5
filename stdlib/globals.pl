%% Global variables and records
%  Values that backtracking does not undo.

%! flag(+Key, -Old, +New) is semidet.
%  The flag Key, which starts at 0, was Old and is now New: an atom, or an expression that may use Old.
%
%  ?- flag(hits, First, First + 5), flag(hits, Second, Second).
%  First = 0, Second = 5.
flag(Key, Old, New) :-
    get_flag(Key, Old),
    ( atom(New) -> Value = New ; Value is New ),
    set_flag(Key, Value).

%! gensym(+Base, -Atom) is det.
%  Atom is Base followed by 1, then at the next call by 2, and so on.
%
%  ?- gensym(node, A), gensym(node, B).
%  A = node1, B = node2.
gensym(Base, Atom) :-
    must_be(atomic, Base),
    gensym_counts(Counts),
    ( selectchk(Base-Last, Counts, Others) -> Number is Last + 1 ; Number = 1, Others = Counts ),
    atom_concat(Base, Number, Fresh),
    nb_setval('$gensym_counts', [Base-Number|Others]),
    Atom = Fresh.

%! reset_gensym is det.
%! reset_gensym(+Base) is det.
%  Makes gensym/2 start again from 1, for every base or for Base.
%
%  ?- gensym(node, A), reset_gensym(node), gensym(node, B).
%  A = node1, B = node1.
reset_gensym :- nb_setval('$gensym_counts', []).

reset_gensym(Base) :-
    gensym_counts(Counts),
    delete(Counts, Base-_, Others),
    nb_setval('$gensym_counts', Others).

gensym_counts(Counts) :- ( nb_current('$gensym_counts', Found) -> Counts = Found ; Counts = [] ).

%! recorda(+Key, @Term) is det.
%! recordz(+Key, @Term) is det.
%! recorded(?Key, ?Term) is nondet.
%  As recorda/3, recordz/3 and recorded/3, with no reference.
%
%  ?- recordz(todo, wash), recorda(todo, shop), recorded(todo, Task).
%  Task = shop ;
%  Task = wash.
recorda(Key, Term) :- recorda(Key, Term, _).
recordz(Key, Term) :- recordz(Key, Term, _).
recorded(Key, Term) :- recorded(Key, Term, _).

%! nb_linkval(+Name, @Value) is det.
%  The same as nb_setval/2.
%
%  ?- nb_linkval(origin, point(0, 0)), nb_getval(origin, Point).
%  Point = point(0, 0).
nb_linkval(Name, Value) :- nb_setval(Name, Value).
