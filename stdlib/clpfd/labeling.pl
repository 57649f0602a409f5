%% Labeling
%  Trying the values that propagation has left, and looking at them.

:- use_module(library(clpfd)).

%! label(+Xs) is nondet.
%! indomain(?X) is nondet.
%  As labeling/2 with no options, for a list or for one variable.
%
%  ?- X in 1..2, Y #= 2 * X, label([X, Y]).
%  X = 1, Y = 2 ;
%  X = 2, Y = 4.
%  ?- X in 3 \/ 5, indomain(X).
%  X = 3 ;
%  X = 5.
label(Xs) :-
    '$fd_finite'(Xs),
    fd_search(Xs, leftmost, up, step).

indomain(X) :- label([X]).

%! labeling(+Options, +Xs) is nondet.
%  Gives Xs, whose domains are finite, each of their solutions. Options has at most one of each row,
%  and the first of a row is the default:
%
%    leftmost, ff, ffc, min, max   the next variable is the first; has the fewest values; has those
%                                  and the most constraints; has the least or the greatest value
%    up, down                      the order of its values
%    step, enum, bisect            a choice is one value or the rest; each value; or each half
%
%  Any number of `min(Expression)` and `max(Expression)` put the solutions in order, the best first.
%
%  ?- [X, Y] ins 0..9, 2 * X + 3 * Y #= 12, once(labeling([max(X * Y)], [X, Y])).
%  X = 3, Y = 2.
labeling(Options, Xs) :-
    must_be(list, Options),
    '$fd_finite'(Xs),
    fd_options(Options, Options, how(Selection, Order, Branching), Costs),
    ( var(Selection) -> Selection = leftmost ; true ),
    ( var(Order) -> Order = up ; true ),
    ( var(Branching) -> Branching = step ; true ),
    fd_best_first(Costs, Xs, how(Selection, Order, Branching)).

fd_options([], _, _, []).
fd_options([Option|Options], All, How, Costs) :-
    (   var(Option) -> instantiation_error(Option)
    ;   Option = min(Expression) -> Costs = [Expression|Rest]
    ;   Option = max(Expression) -> Costs = [-Expression|Rest]
    ;   fd_option(Option, Place)
    ->  arg(Place, How, Chosen),
        Costs = Rest,
        (   var(Chosen) -> Chosen = Option
        ;   Chosen == Option -> domain_error(nonrepeating_labeling_options, All)
        ;   domain_error(consistent_labeling_options, All)
        )
    ;   domain_error(labeling_option, Option)
    ),
    fd_options(Options, All, How, Rest).

fd_option(Option, 1) :- memberchk(Option, [leftmost, ff, ffc, min, max]).
fd_option(Option, 2) :- memberchk(Option, [up, down]).
fd_option(Option, 3) :- memberchk(Option, [step, enum, bisect]).

fd_search(Xs, Selection, Order, Branching) :-
    '$fd_select'(Xs, Selection, X, Open),
    (   X == [] -> true
    ;   fd_branch(Branching, Order, X),
        fd_search(Open, Selection, Order, Branching)
    ).

fd_branch(step, Order, X) :-
    ( Order == up -> '$fd_bounds'(X, Value, _) ; '$fd_bounds'(X, _, Value) ),
    ( '$fd_narrow'(X, Value, Value) ; '$fd_remove'(X, Value) ).
fd_branch(enum, Order, X) :-
    '$fd_domain'(X, Domain),
    '$fd_intervals'(Domain, Rising),
    (   Order == up
    ->  member(Low-High, Rising),
        between(Low, High, Value)
    ;   reverse(Rising, Falling),
        member(Low-High, Falling),
        between(Low, High, Mirrored),
        Value is Low + High - Mirrored
    ),
    '$fd_narrow'(X, Value, Value).
fd_branch(bisect, Order, X) :-
    '$fd_bounds'(X, Low, High),
    Middle is min((Low + High) // 2, High - 1),
    Next is Middle + 1,
    (   Order == up
    ->  ( '$fd_narrow'(X, Low, Middle) ; '$fd_narrow'(X, Next, High) )
    ;   ( '$fd_narrow'(X, Next, High) ; '$fd_narrow'(X, Low, Middle) )
    ).

% The solutions of least cost, and then the others in the same way.
fd_best_first([], Xs, how(Selection, Order, Branching)) :- fd_search(Xs, Selection, Order, Branching).
fd_best_first([Expression|Costs], Xs, How) :-
    Cost #= Expression,
    fd_some_cost(Cost, sup, Xs, How, Known),
    '$fd_bounds'(Cost, Low, _),
    fd_least_cost(Low, Known, Cost, Xs, How, Least),
    (   Cost = Least, fd_best_first(Costs, Xs, How)
    ;   Cost #> Least, fd_best_first([Cost|Costs], Xs, How)
    ).

% The cost of the first solution that costs no more than Most.
fd_some_cost(Cost, Most, Xs, How, Found) :-
    findall(Cost, once(( '$fd_narrow'(Cost, inf, Most), fd_best_first([], Xs, How), must_be(integer, Cost) )), [Found]).

% No solution costs less than Low, and one costs Known. The search asks for any better solution and
% for one in the lower half by turns. So it proves only once that the best is the best if it finds
% that early, and never crawls through a wide range of costs one by one.
fd_least_cost(Low, Known, Cost, Xs, How, Least) :-
    Most is Known - 1,
    (   fd_some_cost(Cost, Most, Xs, How, Better)
    ->  ( integer(Low) -> Middle is (Low + Better - 1) div 2 ; Middle is Better - abs(Better) - 1 ),
        (   fd_some_cost(Cost, Middle, Xs, How, Best)
        ->  fd_least_cost(Low, Best, Cost, Xs, How, Least)
        ;   Above is Middle + 1,
            ( Above >= Better -> Least = Better ; fd_least_cost(Above, Better, Cost, Xs, How, Least) )
        )
    ;   Least = Known
    ).

%! fd_var(@Term) is semidet.
%  Term is a variable that has a domain.
%
%  ?- _X #> 0, fd_var(_X), \+ fd_var(_).
%  true.
fd_var(Term) :- get_attr(Term, clpfd, _).

%! fd_dom(@X, -Domain) is det.
%! fd_inf(@X, -Least) is det.
%! fd_sup(@X, -Greatest) is det.
%! fd_size(@X, -Size) is det.
%! fd_degree(@X, -Count) is det.
%  The domain of X as it stands, its two ends, its number of values, and the number of constraints
%  that X is in. Where there is no end they give `inf` or `sup`.
%
%  ?- _X in 1..5, _X #\= 3, fd_dom(_X, Domain), fd_size(_X, Size).
%  Domain = 1..2\/4..5, Size = 4.
%  ?- _X #> 2, _X #\= _Y, fd_inf(_X, Low), fd_sup(_X, High), fd_degree(_X, N).
%  Low = 3, High = sup, N = 1.
fd_dom(X, Domain) :- '$fd_domain'(X, Domain).
fd_inf(X, Least) :- '$fd_bounds'(X, Least, _).
fd_sup(X, Greatest) :- '$fd_bounds'(X, _, Greatest).
fd_size(X, Size) :- '$fd_size'(X, Size).
fd_degree(X, Count) :- '$fd_degree'(X, Count).
