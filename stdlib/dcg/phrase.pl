%% Grammars
%  Rules written with `-->` run through phrase/2 and phrase/3.

:- meta_predicate phrase(//, ?), phrase(//, ?, ?), call_dcg(//, ?, ?).

%! phrase(:Body, ?List) is nondet.
%! phrase(:Body, ?List, ?Rest) is nondet.
%  The grammar body Body matches the start of List, and leaves Rest, or nothing.
%
%  ?- phrase(([hello], [Name]), [hello, ann, again], Rest).
%  Name = ann, Rest = [again].
phrase(Body, List) :- phrase(Body, List, []).

phrase(Body, List, Rest) :-
    must_start_as_list(List),
    must_start_as_list(Rest),
    call_dcg(Body, List, Rest).

% Only the first cell is checked, so that a nested phrase/3 costs no walk along its input.
must_start_as_list(Term) :-
    (   var(Term) -> true
    ;   Term = [_|_] -> true
    ;   Term == [] -> true
    ;   type_error(list, Term)
    ).

%! call_dcg(:Body, ?Before, ?After) is nondet.
%  As phrase/3, for a state that need not be a list.
%
%  ?- call_dcg((succ, plus(10)), 0, After).
%  After = 11.
call_dcg(Body, Before, After) :-
    strip_module(Body, _, Plain),
    ( var(Plain) -> instantiation_error(Plain) ; true ),
    '$dcg_body'(Body, Start, End, Goal),
    Start = Before,
    End = After,
    call(Goal).
