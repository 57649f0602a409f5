%% Loading
%  A program can rewrite each term that is consulted, by defining `term_expansion(Term, Terms)`, and
%  each goal in it by `goal_expansion(Goal, Other)`. A module's own hooks come before those of `user`.

%! expand_term(+Term, -Expanded) is det.
%  What consulting makes of Term: the program's term_expansion/2, grammar translation, and then
%  expand_goal/2 on each body.
%
%  ?- expand_term((greeting --> [hello]), _Clause), assertz(_Clause),
%     phrase(greeting, Words).
%  Words = [hello].
expand_term(Term, Expanded) :-
    expand_terms(Term, Custom),
    (   is_list(Custom) -> maplist(expand_clause, Custom, Expanded)
    ;   expand_clause(Custom, Expanded)
    ).

% Fails if no hook changes anything, so that the clause is kept as it was written.
expand_by_hooks(Term, _-Terms) :-
    expand_terms(Term, Custom),
    ( is_list(Custom), Custom \== Term -> Each = Custom ; Each = [Custom] ),
    maplist(expand_grammar_rule, Each, Clauses),
    maplist(expand_body, Clauses, Terms),
    \+ ( Custom == Term, Terms == Clauses ).

expand_terms(Term, Expanded) :-
    '$expansion_modules'(term_expansion, _, Modules),
    foldl(expand_in_module, Modules, one(Term), Found),
    arg(1, Found, Expanded).

expand_in_module(Module, one(Term), Found) :-
    (   nonvar(Term), call(Module:term_expansion(Term, Custom))
    ->  ( is_list(Custom) -> Found = many(Custom) ; Found = one(Custom) )
    ;   Found = one(Term)
    ).
expand_in_module(Module, many(Terms), many(Expanded)) :-
    foldl(expand_and_add(Module), Terms, Expanded, []).

expand_and_add(Module, Term, Terms, Rest) :-
    once(expand_in_module(Module, one(Term), Found)),
    ( Found = one(One) -> Terms = [One|Rest] ; Found = many(Many), append(Many, Rest, Terms) ).

expand_clause(Term, Clause) :- expand_grammar_rule(Term, Plain), expand_body(Plain, Clause).

expand_grammar_rule(Term, Clause) :-
    (   dcg_translate_rule(Term, Translated) -> Clause = Translated
    ;   Clause = Term
    ).

expand_body(Clause, Expanded) :-
    (   var(Clause) -> Expanded = Clause
    ;   Clause = (Head :- Body) -> Expanded = (Head :- New), expand_goal(Body, New)
    ;   Clause = (Head => Body) -> Expanded = (Head => New), expand_goal(Body, New)
    ;   Clause = (:- Body) -> Expanded = (:- New), expand_goal(Body, New)
    ;   Expanded = Clause
    ).

%! expand_goal(+Goal, -Expanded) is det.
%  Applies the program's goal_expansion/2 to Goal and to each goal in it, until it changes no more.
%
%  ?- assertz(goal_expansion(twice(_X, _Y), _Y is 2 * _X)),
%     expand_goal(\+ twice(3, 7), Goal).
%  Goal = (\+7 is 2*3).
expand_goal(Goal, Expanded) :-
    '$expansion_modules'(goal_expansion, Source, Modules),
    (   Modules == [] -> Expanded = Goal
    ;   expand_goal_in(Goal, Source, Modules, [], Found),
        Expanded = Found
    ).

% A goal that is its own expansion's ancestor is left alone, so that a hook may wrap it.
expand_goal_in(Goal, Source, Modules, Ancestors, Expanded) :-
    (   \+ callable(Goal) -> Expanded = Goal
    ;   \+ ( member(Ancestor, Ancestors), Ancestor =@= Goal ),
        member(Module, Modules),
        call(Module:goal_expansion(Goal, Other)),
        Other \== Goal
    ->  expand_goal_in(Other, Source, Modules, [Goal|Ancestors], Expanded)
    ;   Goal = Inner:Plain
    ->  (   atom(Inner) -> Expanded = Inner:New, expand_goal_in(Plain, Inner, Modules, Ancestors, New)
        ;   Expanded = Goal
        )
    ;   compound(Goal), predicate_property(Source:Goal, meta_predicate(Head))
    ->  Goal =.. [Name|Arguments],
        Head =.. [_|Kinds],
        maplist(expand_argument(Source, Modules, Ancestors), Kinds, Arguments, News),
        Expanded =.. [Name|News]
    ;   Expanded = Goal
    ).

expand_argument(Source, Modules, Ancestors, Kind, Argument, New) :-
    (   ( Kind == 0 ; Kind == (^) ) -> expand_goal_in(Argument, Source, Modules, Ancestors, New)
    ;   New = Argument
    ).

%! main is det.
%  Calls the program's main/1 on the list of command-line arguments, the flag `argv`.
%
%  ?- assertz((main(Words) :- print(Words), nl)),
%     set_prolog_flag(argv, [a, b]), main.
%  [a,b]
%  true.
main :-
    current_prolog_flag(argv, Arguments),
    Main =.. [main, Arguments],
    call(Main).

:- meta_predicate autoload(:), autoload(:, +).

%! autoload(:File) is det.
%! autoload(:File, +Imports) is det.
%  As use_module/1 and use_module/2. The file is loaded at once.
%
%  ?- autoload(library(lists), [last/2]).
%  true.
autoload(File) :- use_module(File).
autoload(File, Imports) :- use_module(File, Imports).
