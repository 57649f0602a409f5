%% Subterms and variables
%  Searching and rebuilding terms.

:- meta_predicate mapargs(2, ?, ?), mapsubterms(2, +, -).

%! sub_term(?Part, +Term) is nondet.
%  Part unifies with Term or with something in it, depth first.
%
%  ?- sub_term(Part, f(g(1), 2)), integer(Part).
%  Part = 1 ;
%  Part = 2.
sub_term(Term, Term).
sub_term(Part, Term) :-
    compound(Term),
    arg(_, Term, Argument),
    sub_term(Part, Argument).

%! sub_var(@Part, +Term) is semidet.
%! contains_var(@Part, +Term) is semidet.
%! free_of_var(@Part, +Term) is semidet.
%  Term has a subterm that is identical to Part; for free_of_var/2, it has none.
%
%  ?- sub_var(_X, f(g(_X))), contains_var(a, f(a)), free_of_var(_X, f(_Y)).
%  true.
sub_var(Part, Term) :- once(( sub_term(Found, Term), Found == Part )).

contains_var(Part, Term) :- sub_var(Part, Term).

free_of_var(Part, Term) :- \+ sub_var(Part, Term).

%! contains_term(?Part, +Term) is semidet.
%! free_of_term(@Part, +Term) is semidet.
%  Term has a subterm that unifies with Part; for free_of_term/2, it has none.
%
%  ?- contains_term(g(X), f(g(1))), free_of_term(h(_), f(g(1))).
%  X = 1.
contains_term(Part, Term) :- once(sub_term(Part, Term)).

free_of_term(Part, Term) :- \+ sub_term(Part, Term).

%! occurrences_of_term(@Part, +Term, -Count) is det.
%! occurrences_of_var(@Part, +Term, -Count) is det.
%  Count subterms of Term unify with Part, or are identical to it.
%
%  ?- occurrences_of_term(a, f(a, _), Unify),
%     occurrences_of_var(a, f(a, _), Identical).
%  Unify = 2, Identical = 1.
occurrences_of_term(Part, Term, Count) :- aggregate_all(count, sub_term(Part, Term), Count).

occurrences_of_var(Part, Term, Count) :-
    aggregate_all(count, ( sub_term(Found, Term), Found == Part ), Count).

%! mapargs(:Goal, ?Term1, ?Term2) is nondet.
%  The terms have the same name and arity, and Goal holds for each pair of their arguments.
%
%  ?- mapargs(succ, point(1, 2), Moved).
%  Moved = point(2, 3).
mapargs(Goal, Term1, Term2) :-
    same_functor(Term1, Term2),
    Term1 =.. [_|Arguments1],
    Term2 =.. [_|Arguments2],
    maplist(Goal, Arguments1, Arguments2).

%! mapsubterms(:Goal, +Term, -Mapped) is det.
%  Mapped is Term with each outermost subterm for which call(Goal, Old, New) is proved replaced.
%
%  ?- mapsubterms([x, 3]>>true, f(x, g(x, y)), Mapped).
%  Mapped = f(3, g(3, y)).
mapsubterms(Goal, Term, Mapped) :-
    (   nonvar(Term), call(Goal, Term, New) -> Mapped = New
    ;   compound(Term) -> mapargs(mapsubterms(Goal), Term, Mapped)
    ;   Mapped = Term
    ).

%! same_functor(?Term1, ?Term2) is semidet.
%  The terms have the same name and arity. One of them must be bound.
%
%  ?- same_functor(point(1, 2), point(3, 4)).
%  true.
%  ?- same_functor(point(1, 2), point(1)).
%  false.
same_functor(Term1, Term2) :-
    (   nonvar(Term1)
    ->  functor(Term1, Name, Arity), functor(Term2, Name, Arity)
    ;   functor(Term2, Name, Arity), functor(Term1, Name, Arity)
    ).

%! variant(@Term1, @Term2) is semidet.
%  The same as =@=.
%
%  ?- variant(f(_A, _B), f(_C, _D)).
%  true.
%  ?- variant(f(_A, _A), f(_C, _D)).
%  false.
variant(Term1, Term2) :- Term1 =@= Term2.

%! subsumes_chk(@General, @Specific) is semidet.
%! subsumes(?General, @Specific) is semidet.
%  As subsumes_term/2. subsumes/2 then unifies the two.
%
%  ?- subsumes_chk(f(a), f(_)).
%  false.
%  ?- subsumes(f(X), f(a)).
%  X = a.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).

subsumes(General, Specific) :-
    subsumes_term(General, Specific),
    General = Specific.

%! nonground(@Term, -Variable) is semidet.
%  Variable is the first variable in Term.
%
%  ?- Term = f(a, _, 2), nonground(Term, _First), _First = 1.
%  Term = f(a, 1, 2).
nonground(Term, Variable) :- term_variables(Term, [Variable|_]).

%! numbervars(+Term) is det.
%! numbervars(+Term, +Start, -End) is det.
%  Binds the variables of Term to '$VAR'(Start), '$VAR'(Start + 1), ..., which print as A, B, ...
%  End is the next number.
%
%  ?- _T = f(_X, _Y, _X), numbervars(_T, 0, End), print(_T), nl.
%  f(A,B,A)
%  End = 2.
numbervars(Term) :- numbervars(Term, 0, _).

numbervars(Term, Start, End) :-
    must_be(integer, Start),
    term_variables(Term, Variables),
    number_each(Variables, Start, End).

number_each([], End, End).
number_each(['$VAR'(Number)|Variables], Number, End) :-
    Next is Number + 1,
    number_each(Variables, Next, End).

%! varnumbers(+Numbered, -Term) is det.
%  Undoes numbervars/1: Term has a variable for each '$VAR'(N) in Numbered.
%
%  ?- varnumbers(f('$VAR'(0), '$VAR'(0)), f(a, Second)).
%  Second = a.
varnumbers(Numbered, Term) :- mapsubterms(numbered_variable(_), Numbered, Term).

numbered_variable(Known, Numbered, Variable) :-
    nonvar(Numbered),
    Numbered = '$VAR'(Number),
    integer(Number),
    memberchk(Number-Variable, Known).
