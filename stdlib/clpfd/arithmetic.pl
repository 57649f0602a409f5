%% Integer constraints
%  library(clpfd): relations between integers that work in every direction. A file needs
%  `:- use_module(library(clpfd)).` for the operators; the prompt always has them.

:- use_module(library(clpfd)).

%! #=(?X, ?Y) is semidet.
%! #\=(?X, ?Y) is semidet.
%  The two expressions have the same value, or different ones. An expression is made of integers and
%  variables with `+ - * // div rdiv mod rem ^ min max abs << >> /\ \/ xor \ msb lsb popcount`.
%  `?(X)` and `#(X)` stand for an X that must be an integer.
%
%  ?- 17 #= 3 * X + 2.
%  X = 5.
%  ?- X in 1..2, X #\= 1.
%  X = 2.
X #= Y :- '$fd_post'(X #= Y).
X #\= Y :- '$fd_post'(X #\= Y).

%! #<(?X, ?Y) is semidet.
%! #>(?X, ?Y) is semidet.
%! #=<(?X, ?Y) is semidet.
%! #>=(?X, ?Y) is semidet.
%  The values of two expressions are in this order.
%
%  ?- X #> 3, X #< 5.
%  X = 4.
%  ?- X #>= 2, 2 * X #=< 9.
%  X in 2..4.
X #< Y :- '$fd_post'(X #< Y).
X #> Y :- '$fd_post'(X #> Y).
X #=< Y :- '$fd_post'(X #=< Y).
X #>= Y :- '$fd_post'(X #>= Y).

%! in(?X, +Domain) is semidet.
%! ins(+Xs, +Domain) is semidet.
%  X, or each of Xs, is an integer in Domain. That is an integer, `Low..High`, or a union `A \/ B`.
%  Low may be `inf` and High may be `sup`.
%
%  ?- X in 1..3 \/ 7..sup, [X, Y] ins 5..7.
%  X = 7, Y in 5..7.
X in Domain :- '$fd_post'(X in Domain).
Xs ins Domain :- '$fd_ins'(Xs, Domain).

%! #<==>(?P, ?Q) is semidet.
%! #==>(?P, ?Q) is semidet.
%! #<==(?P, ?Q) is semidet.
%  P holds just when Q does, only if Q does, or whenever Q does. Each is a comparison, in/2,
%  tuples_in/2, one of these connectives, or a truth: 0, 1 or a variable. A comparison is false
%  where one of its expressions has no value, as when it divides by zero.
%
%  ?- B #<==> X #> 2, X = 5.
%  B = 1, X = 5.
%  ?- X #> 0 #==> Y #= 1, Z #= 2 #<== Y #= 1, X = 3.
%  X = 3, Y = 1, Z = 2.
P #<==> Q :- '$fd_post'(P #<==> Q).
P #==> Q :- '$fd_post'(P #==> Q).
P #<== Q :- '$fd_post'(P #<== Q).

%! #/\(?P, ?Q) is semidet.
%! #\/(?P, ?Q) is semidet.
%! #\(?P, ?Q) is semidet.
%! #\(?P) is semidet.
%  Both hold, at least one does, exactly one does, or P does not. They are as for #<==>/2.
%
%  ?- X #= 1 #\/ X #= 5 #/\ Y #= 0, #\ X #< 3.
%  X = 5, Y = 0.
%  ?- P #\ Q, P = 1.
%  P = 1, Q = 0.
P #/\ Q :- '$fd_post'(P #/\ Q).
P #\/ Q :- '$fd_post'(P #\/ Q).
P #\ Q :- '$fd_post'(P #\ Q).
#\ P :- '$fd_post'(#\ P).

%! sum(+Xs, +Relation, ?Expression) is semidet.
%! scalar_product(+Factors, +Xs, +Relation, ?Expression) is semidet.
%  The sum of Xs, or of each times its integer factor, stands in Relation to Expression. Relation is
%  one of `#=`, `#\=`, `#<`, `#>`, `#=<` and `#>=`.
%
%  ?- [X, Y] ins 0..3, sum([X, Y], #=, 6).
%  X = 3, Y = 3.
%  ?- [X, Y] ins 0..9, scalar_product([10, 1], [X, Y], #=, 42).
%  X = 4, Y = 2.
sum(Xs, Relation, Expression) :-
    fd_operands(Xs),
    foldl(fd_add, Xs, 0, Sum),
    fd_relate(Relation, Sum, Expression).

scalar_product(Factors, Xs, Relation, Expression) :-
    must_be(list(integer), Factors),
    fd_operands(Xs),
    foldl(fd_add_product, Factors, Xs, 0, Sum),
    fd_relate(Relation, Sum, Expression).

fd_add(X, Sum, Sum + X).

fd_add_product(Factor, X, Sum, Sum + Factor * X).

fd_relate(Relation, Left, Right) :-
    fd_one_of(Relation, [#=, #\=, #<, #>, #=<, #>=], scalar_product_relation),
    Constraint =.. [Relation, Left, Right],
    '$fd_post'(Constraint).

fd_one_of(Name, Names, Kind) :-
    (   var(Name) -> instantiation_error(Name)
    ;   memberchk(Name, Names) -> true
    ;   domain_error(Kind, Name)
    ).

fd_operands(Xs) :-
    must_be(list, Xs),
    maplist(fd_operand, Xs).

fd_operand(X) :- ( ( var(X) ; integer(X) ) -> true ; type_error(integer, X) ).

%! chain(+Xs, +Relation) is semidet.
%  Each of Xs stands in Relation to the next. It is `#=`, `#<`, `#>`, `#=<` or `#>=`.
%
%  ?- L = [_, _, _], L ins 1..3, chain(L, #>).
%  L = [3, 2, 1].
chain(Xs, Relation) :-
    fd_operands(Xs),
    fd_one_of(Relation, [#=, #<, #>, #=<, #>=], chain_relation),
    ( Xs = [First|Rest] -> foldl(fd_link(Relation), Rest, First, _) ; true ).

fd_link(Relation, Next, Last, Next) :- fd_relate(Relation, Last, Next).

%! zcompare(?Order, ?X, ?Y) is semidet.
%  As compare/3 for two integers, but in every direction. Order is bound as soon as it is known.
%
%  ?- zcompare(Order, X, 0), X in 1..2.
%  Order = (>), X in 1..2.
zcompare(Order, X, Y) :-
    (   integer(X), integer(Y)
    ->  compare(Found, X, Y), Order = Found
    ;   fd_operand(X),
        fd_operand(Y),
        (   var(Order)
        ->  '$fd_order'(Order, X, Y),
            ( var(Order) -> wait_on([Order], ordered(Order, X, Y)) ; true )
        ;   fd_ordered(Order, X, Y)
        )
    ).

fd_ordered(Order, X, Y) :-
    (   var(Order) -> wait_on([Order], ordered(Order, X, Y))
    ;   Order == (<) -> X #< Y
    ;   Order == (>) -> X #> Y
    ;   Order == (=) -> X #= Y
    ).
