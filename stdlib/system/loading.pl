%% Loading
%  A program can rewrite each term that is consulted, by defining `term_expansion(Term, Terms)`.

%! expand_term(+Term, -Expanded) is det.
%  What consulting makes of Term: the program's term_expansion/2, then grammar translation.
%
%  ?- expand_term((greeting --> [hello]), _Clause), assertz(_Clause),
%     phrase(greeting, Words).
%  Words = [hello].
expand_term(Term, Expanded) :-
    (   nonvar(Term),
        current_predicate(term_expansion/2),
        Hook =.. [term_expansion, Term, Custom],
        call(Hook)
    ->  true
    ;   Custom = Term
    ),
    (   is_list(Custom) -> maplist(expand_grammar_rule, Custom, Expanded)
    ;   expand_grammar_rule(Custom, Expanded)
    ).

expand_grammar_rule(Term, Clause) :-
    (   dcg_translate_rule(Term, Translated) -> Clause = Translated
    ;   Clause = Term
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
