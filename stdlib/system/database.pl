%% Database
%  Each of these takes `~Head` for the clauses that refute Head. A goal sees the clauses as they
%  stood when it was called.

:- meta_predicate clause(:, ?), clause(:, ?, ?), rule(:, -), rule(:, -, ?), retract(:), retractall(:), abolish(:, +), current_predicate(?, :),
    predicate_property(:, ?).

%! clause(+Head, ?Body) is nondet.
%  The program has the clause `Head :- Body`. A fact's Body is `true`.
%
%  ?- assertz((adult(P) :- old(P))), clause(adult(ann), Body).
%  Body = old(ann).
clause(Head, Body) :-
    '$clause_source'(Head, Body, Procedure, Atom, Stored),
    matching_clause(Procedure, Atom, Stored, _).

%! clause(?Head, ?Body, ?Reference) is nondet.
%  As clause/2, for the clause that Reference names. One of Head and Reference must be bound.
%
%  ?- assertz(stock(tea)), assertz(stock(rice)),
%     clause(stock(tea), true, _Clause), erase(_Clause), stock(Item).
%  Item = rice.
clause(Head, Body, Reference) :-
    (   nonvar(Reference)
    ->  '$referred_clause'(Reference, [Home:Own, Body, _]),
        module_and_head(Head, Module, Plain),
        ( var(Plain), Module \= Home -> Plain = Home:Own ; Plain = Own, ignore(Module = Home) )
    ;   '$clause_source'(Head, Body, Procedure, Atom, Stored),
        matching_clause(Procedure, Atom, Stored, Tag),
        Reference = '$clause'(Tag)
    ).

%! rule(+Head, -Rule) is nondet.
%! rule(+Head, -Rule, ?Reference) is nondet.
%  Rule is a clause whose head unifies with Head, as it was written: with `:-`, with `=>`, or as a
%  fact. Head is not bound.
%
%  ?- assertz((sign(0, Sign) => Sign = zero)),
%     rule(sign(_, _), (sign(N, _) => _)).
%  N = 0.
%  ?- assertz(stock(tea), _Clause), rule(stock(_), Rule, _Clause).
%  Rule = stock(tea).
rule(Head, Rule) :- rule(Head, Rule, _).

rule(Head, Rule, Reference) :-
    copy_term_nat(Head, Copy),
    clause(Copy, _, Reference),
    '$referred_clause'(Reference, [_, _, Rule]).

%! =>(?Head, ?Body) is nondet.
%  As a goal, the program has the rule `Head => Body`. A call that is an instance of Head, and
%  passes any guard after it, commits to Body. It is an error if no rule does.
%
%  ?- assertz((rain => wet)), (rain => Effect).
%  Effect = wet.
(Head => Body) :-
    current_predicate(_, Goal),
    predicate_property(Goal, ssu),
    rule(Goal, (Head => Body)).

%! retract(+Clause) is nondet.
%  Removes the first clause that unifies with Clause, and the next on backtracking.
%
%  ?- assertz(stock(tea)), assertz(stock(rice)), retract(stock(Item)).
%  Item = tea ;
%  Item = rice.
retract(Clause) :-
    '$retract_source'(Clause, Procedure, Atom, Body),
    matching_clause(Procedure, Atom, Body, Tag),
    '$erase_clause'(Tag).

%! retractall(+Head) is det.
%  Removes every clause whose head unifies with Head. It makes a new predicate dynamic.
%
%  ?- assertz(stock(tea, 0)), assertz(stock(rice, 4)),
%     retractall(stock(_, 0)), stock(Item, _).
%  Item = rice.
retractall(Head) :-
    (   '$retractall_source'(Head, Procedure, Atom),
        matching_clause(Procedure, Atom, _, Tag),
        '$erase_clause'(Tag),
        fail
    ;   true
    ).

matching_clause(Procedure, Atom, Body, Tag) :-
    '$clause_tag'(Procedure, Atom, Found),
    (   Found >= 0
    ->  Tag = Found,
        Body = true
    ;   Tag is -1 - Found,
        '$tagged_clause'(Tag, Atom, Body)
    ).

%! abolish(+Name, +Arity) is det.
%  As abolish(Name/Arity).
%
%  ?- assertz(stock(tea)), abolish(stock, 1), current_predicate(stock/1).
%  false.
abolish(Name, Arity) :- abolish(Name/Arity).

%! current_predicate(?Name, ?Head) is nondet.
%  Head is a goal of a predicate called Name that the program defines or declares.
%
%  ?- assertz(stock(tea, 3)), current_predicate(stock, _Head),
%     functor(_Head, _, Arity).
%  Arity = 2.
current_predicate(Name, Head) :-
    module_and_head(Head, Module, Goal),
    (   nonvar(Goal) -> functor(Goal, Name, Arity)
    ;   true
    ),
    current_predicate(Module:Name/Arity),
    functor(Goal, Name, Arity).

module_and_head(Term, Module, Head) :-
    strip_module(Term, Outer, Plain),
    (   nonvar(Plain), Plain = Inner:Rest -> Module = Inner, Head = Rest
    ;   Module = Outer, Head = Plain
    ).

%! predicate_property(?Head, ?Property) is nondet.
%  Head's predicate is `defined`, `built_in` (the library counts), `static`, `dynamic`, `tabled`,
%  `exported` or `ssu` (it has `=>` rules), or has `number_of_clauses(N)`, a declared `world(W)`,
%  `meta_predicate(Head)`, `imported_from(Module)`, `implementation_module(Module)`, a `file(F)`
%  or a `line_count(L)`.
%
%  ?- assertz(stock(tea)), predicate_property(stock(_), number_of_clauses(N)).
%  N = 1.
predicate_property(Head, Property) :-
    module_and_head(Head, Module, Goal),
    (   ( var(Module) ; var(Goal) ) -> current_predicate(_, Module:Goal)
    ;   true
    ),
    '$predicate_properties'(Module:Goal, Properties),
    (   nonvar(Property) -> memberchk(Property, Properties)
    ;   member(Property, Properties)
    ).
