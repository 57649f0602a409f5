%% Sets of integers
%  An FD set is a domain in its normal form, as fd_dom/2 gives it. The empty one is `1..0`.

:- use_module(library(clpfd)).

%! fd_set(@X, -Set) is det.
%! in_set(?X, +Set) is semidet.
%  Set is the domain of X as it stands, or X is in Set.
%
%  ?- _X in 1..3, fd_set(_X, _Set), Y in_set _Set.
%  Y in 1..3.
fd_set(X, Set) :- '$fd_domain'(X, Set).
X in_set Set :- '$fd_post'(X in Set).

%! is_fdset(@Term) is semidet.
%! empty_fdset(?Set) is semidet.
%! empty_interval(+Low, +High) is semidet.
%  Term is a set, Set has no members, or no integer is from Low to High.
%
%  ?- empty_fdset(_Set), is_fdset(_Set), empty_interval(3, 2).
%  true.
is_fdset(Term) :- catch(range_to_fdset(Term, Set), error(_, _), fail), Set == Term.
empty_fdset(1..0).
empty_interval(Low, High) :- ( ( Low == sup ; High == inf ) -> true ; '$fd_intervals'(Low..High, []) ).

%! list_to_fdset(+Integers, -Set) is det.
%! fdset_to_list(+Set, -Integers) is det.
%! range_to_fdset(+Domain, -Set) is det.
%! fdset_to_range(+Set, -Domain) is det.
%  Convert between a set, the list of its members, and a domain as in/2 takes it.
%
%  ?- list_to_fdset([5, 1, 2], _Set), fdset_to_range(_Set, _D), X in _D.
%  X in 1..2\/5.
%  ?- range_to_fdset(4 \/ 1..2, _Set), fdset_to_list(_Set, List).
%  List = [1, 2, 4].
list_to_fdset(Integers, Set) :-
    must_be(list(integer), Integers),
    fdset_union(Integers, Set).
fdset_to_list(Set, Integers) :- findall(X, fdset_member(X, Set), Integers).
range_to_fdset(Domain, Set) :- '$fd_set'(union, Domain, 1..0, Set).
fdset_to_range(Set, Domain) :- range_to_fdset(Set, Domain).

%! fdset_singleton(?Set, ?X) is semidet.
%! fdset_interval(?Set, ?Low, ?High) is semidet.
%! fdset_parts(?Set, ?Low, ?High, ?Rest) is semidet.
%  Set has X alone; has the integers from Low to High; or has those first, then a gap, and then Rest.
%
%  ?- fdset_singleton(_Rest, 7), fdset_parts(_Set, 1, 2, _Rest), X in_set _Set.
%  X in 1..2\/7.
%  ?- range_to_fdset(1..2 \/ 3, _Set), fdset_interval(_Set, Low, High).
%  Low = 1, High = 3.
fdset_singleton(Set, X) :- fdset_interval(Set, X, X).
fdset_interval(Set, Low, High) :- fdset_parts(Set, Low, High, 1..0).
fdset_parts(Set, Low, High, Rest) :-
    ( var(Set) -> fdset_union(Low..High, Rest, Set) ; true ),
    '$fd_intervals'(Set, [Low-High|_]),
    fdset_subtract(Set, Low..High, Rest).

%! fdset_min(+Set, -Least) is semidet.
%! fdset_max(+Set, -Greatest) is semidet.
%! fdset_size(+Set, -Size) is det.
%  The ends of a set that is not empty, and the size of any. They may be `inf` or `sup`.
%
%  ?- range_to_fdset(2..4 \/ 9, _S),
%       fdset_min(_S, Low), fdset_max(_S, High), fdset_size(_S, Size).
%  Low = 2, High = 9, Size = 4.
fdset_min(Set, Least) :- '$fd_intervals'(Set, [Least-_|_]).
fdset_max(Set, Greatest) :- '$fd_intervals'(Set, Intervals), last(Intervals, _-Greatest).
fdset_size(Set, Size) :- '$fd_intervals'(Set, Intervals), foldl(fd_add_size, Intervals, 0, Size).

fd_add_size(Low-High, Before, Size) :-
    ( integer(Low), integer(High), integer(Before) -> Size is Before + High - Low + 1 ; Size = sup ).

%! fdset_member(?X, +Set) is nondet.
%  X is a member of Set, which must be finite if X is unbound.
%
%  ?- list_to_fdset([3, 1], _Set), fdset_member(X, _Set).
%  X = 1 ;
%  X = 3.
fdset_member(X, Set) :- X in Set, indomain(X).

%! fdset_eq(+A, +B) is semidet.
%! fdset_subset(+A, +B) is semidet.
%! fdset_disjoint(+A, +B) is semidet.
%! fdset_intersect(+A, +B) is semidet.
%  A and B have the same members; each of A's is in B; they have none in common; or they have some.
%
%  ?- fdset_eq(1..2, 1..2), fdset_subset(1..2, 0..5).
%  true.
%  ?- fdset_disjoint(1..2, 3..4), fdset_intersect(1..3, 3..4).
%  true.
fdset_eq(A, B) :- '$fd_intervals'(A, Intervals), '$fd_intervals'(B, Intervals).
fdset_subset(A, B) :- fdset_subtract(A, B, 1..0).
fdset_disjoint(A, B) :- fdset_intersection(A, B, 1..0).
fdset_intersect(A, B) :- \+ fdset_disjoint(A, B).

%! fdset_union(+A, +B, -Set) is det.
%! fdset_union(+Sets, -Set) is det.
%! fdset_intersection(+A, +B, -Set) is det.
%! fdset_subtract(+A, +B, -Set) is det.
%! fdset_complement(+A, -Set) is det.
%  Set has the integers in any of the sets; in both; in A but not B; or not in A.
%
%  ?- fdset_union(1..3, 4..9, _A), fdset_subtract(_A, 3..4, _B), X in_set _B.
%  X in 1..2\/5..9.
%  ?- fdset_complement(1..3, _A), fdset_intersection(_A, 2..5, _B), X in_set _B.
%  X in 4..5.
fdset_union(A, B, Set) :- '$fd_set'(union, A, B, Set).
fdset_union(Sets, Set) :-
    must_be(list, Sets),
    foldl(fd_join, Sets, 1..0, Domain),
    range_to_fdset(Domain, Set).
fdset_intersection(A, B, Set) :- '$fd_set'(intersection, A, B, Set).
fdset_subtract(A, B, Set) :- '$fd_set'(difference, A, B, Set).
fdset_complement(A, Set) :- fdset_subtract(inf..sup, A, Set).

fd_join(Set, Before, Before \/ Set).

%! fdset_add_element(+Set, +X, -Larger) is det.
%! fdset_del_element(+Set, +X, -Smaller) is det.
%  The set with the integer X, or without it.
%
%  ?- fdset_add_element(1..3, 4, _A), fdset_del_element(_A, 1, _B), X in_set _B.
%  X in 2..4.
fdset_add_element(Set, X, Larger) :- must_be(integer, X), fdset_union(Set, X, Larger).
fdset_del_element(Set, X, Smaller) :- must_be(integer, X), fdset_subtract(Set, X, Smaller).
