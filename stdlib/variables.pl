%% Variables and subterms
%  Folding over a term, and the variables that it has.

:- meta_predicate foldsubterms(3, +, +, -), foldsubterms(4, +, ?, +, -), mapsubterms_var(2, +, -),
    fold_only(3, ?, ?, ?, ?).

%! foldsubterms(:Goal, +Term, +Start, -End) is det.
%! foldsubterms(:Goal, +Term, ?Mapped, +Start, -End) is det.
%! mapsubterms_var(:Goal, +Term, -Mapped) is det.
%  As mapsubterms/3, with a state that each call passes on; or with Goal called on variables too.
%
%  ?- foldsubterms([_N, _A, _B]>>(integer(_N), _B is _A + _N), f(1, [2]), 0, S).
%  S = 3.
%  ?- mapsubterms_var([_V, 0]>>var(_V), f(_, a), Mapped).
%  Mapped = f(0, a).
foldsubterms(Goal, Term, Start, End) :- foldsubterms(fold_only(Goal), Term, _, Start, End).
foldsubterms(Goal, Term, Mapped, Start, End) :-
    (   nonvar(Term), call(Goal, Term, New, Start, Next) -> Mapped = New, End = Next
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        foldl(foldsubterms(Goal), Arguments, Results, Start, End),
        compound_name_arguments(Mapped, Name, Results)
    ;   Mapped = Term, End = Start
    ).
mapsubterms_var(Goal, Term, Mapped) :-
    (   call(Goal, Term, New) -> Mapped = New
    ;   compound(Term) -> mapargs(mapsubterms_var(Goal), Term, Mapped)
    ;   Mapped = Term
    ).

fold_only(Goal, Term, Term, Before, After) :- call(Goal, Term, Before, After).

%! same_functor(?Term1, ?Term2, ?Arity) is semidet.
%! same_functor(?Term1, ?Term2, ?Name, ?Arity) is semidet.
%! functor(?Term, ?Name, ?Arity, ?Kind) is semidet.
%  As same_functor/2 and functor/3. Kind is compound, atom or atomic.
%
%  ?- same_functor(f(a), f(b), Name, Arity), functor(f(a), _, _, Kind).
%  Name = f, Arity = 1, Kind = compound.
same_functor(Term1, Term2, Arity) :- same_functor(Term1, Term2, _, Arity).
same_functor(Term1, Term2, Name, Arity) :-
    ( nonvar(Term2) -> functor(Term2, Name, Arity) ; true ),
    functor(Term1, Name, Arity),
    functor(Term2, Name, Arity).
functor(Term, Name, Arity, Kind) :-
    (   ( compound(Term) ; var(Term), Kind == compound ) -> compound_name_arity(Term, Name, Arity)
    ;   functor(Term, Name, Arity)
    ),
    (   compound(Term) -> ( Kind == callable -> true ; Kind = compound )
    ;   atom(Term) -> memberchk(Kind, [atom, atomic, callable])
    ;   Kind = atomic
    ).

%! term_singletons(@Term, -Variables) is det.
%! is_most_general_term(@Term) is semidet.
%  The variables that occur once in Term; Term's arguments, or its items, are different variables.
%
%  ?- term_singletons(f(_X, Y, _X), [1]), is_most_general_term(f(_, _)).
%  Y = 1.
term_singletons(Term, Singletons) :-
    term_variables(Term, Variables),
    copy_term_nat(Variables-Term, Tallies-Copy),
    tally_variables(Copy, _),
    foldl(keep_singleton, Variables, Tallies, Singletons, []).

% A variable becomes `'$tally'(Mark, Again)`, and Again is bound when it is met once more.
tally_variables(Term, Mark) :-
    (   var(Term) -> Term = '$tally'(Mark, _)
    ;   Term = '$tally'(Own, Again), Own == Mark -> Again = true
    ;   compound(Term) -> compound_name_arguments(Term, _, Arguments), tally_each(Arguments, Mark)
    ;   true
    ).

tally_each([], _).
tally_each([Term|Terms], Mark) :- tally_variables(Term, Mark), tally_each(Terms, Mark).

keep_singleton(Variable, '$tally'(_, Again)) --> ( { var(Again) } -> [Variable] ; [] ).

is_most_general_term(Term) :-
    callable(Term),
    ( is_list(Term) -> Parts = Term ; Term =.. [_|Parts] ),
    term_variables(Parts, Variables),
    Variables == Parts.

%! copy_term(+Variables, @Term, -NewVariables, -Copy) is det.
%  Copy is Term with fresh variables in place of those in Variables, and the same ones elsewhere.
%
%  ?- copy_term([_X], f(_X, Y), [1], f(First, 2)).
%  Y = 2, First = 1.
copy_term(Variables, Term, NewVariables, Copy) :-
    term_variables(Variables, Renamed),
    term_variables(Renamed-Term, All),
    append(Renamed, Kept, All),
    copy_term(Kept-Variables-Term, Kept-NewVariables-Copy).

%! variant_hash(@Term, -Hash) is det.
%  Hash is an integer that is the same for all variants of Term.
%
%  ?- variant_hash(f(_), _Hash), variant_hash(f(_), _Hash).
%  true.
variant_hash(Term, Hash) :-
    (   ground(Term) -> term_hash(Term, Hash)
    ;   copy_term_nat(Term, Copy), numbervars(Copy), term_hash(Copy, Hash)
    ).

%! term_subsumer(@Term1, @Term2, -General) is det.
%  General is the most specific term of which both are instances.
%
%  ?- term_subsumer(f(a, a, b), f(c, c, b), _General), _General = f(1, X, Y).
%  X = 1, Y = b.
term_subsumer(Term1, Term2, General) :-
    empty_assoc(None),
    generalised(Term1, Term2, Found, None, _),
    General = Found.

generalised(A, B, General, Before, After) :-
    (   A == B -> General = A, After = Before
    ;   compound(A), compound(B), compound_name_arguments(A, Name, As),
        compound_name_arguments(B, Name, Bs), same_length(As, Bs)
    ->  foldl(generalised, As, Bs, Generals, Before, After),
        compound_name_arguments(General, Name, Generals)
    ;   get_assoc(A-B, Before, General) -> After = Before
    ;   put_assoc(A-B, Before, General, After)
    ).

%! numbervars(?Term, +Start, -End, +Options) is det.
%! var_number(@Term, -Number) is semidet.
%! max_var_number(@Term, +Least, -Max) is det.
%  With singletons(true), a variable that occurs once becomes `'$VAR'('_')`. The others read the numbers.
%
%  ?- numbervars(f(X, Y, Y), 0, End, [singletons(true)]), var_number(Y, N),
%     max_var_number(f(X, Y), -1, Max).
%  X = _, Y = A, End = 1, N = 0, Max = 0.
numbervars(Term, Start, End, Options) :-
    (   option(singletons(true), Options)
    ->  term_singletons(Term, Singletons), maplist(=('$VAR'('_')), Singletons)
    ;   true
    ),
    numbervars(Term, Start, End).
var_number(Term, Number) :- nonvar(Term), Term = '$VAR'(Number).
max_var_number(Term, Least, Max) :- foldsubterms(greater_var_number, Term, Least, Max).

greater_var_number('$VAR'(Number), Before, After) :- integer(Number), After is max(Before, Number).

%! blob(@Term, ?Kind) is semidet.
%  Term is an atom, and Kind is text.
%
%  ?- blob(a, Kind).
%  Kind = text.
blob(Term, text) :- atom(Term).
