% Runs each goal in a file, and prints what it wrote and its outcome, ending with a form feed
% and a new line, so that the next goal starts in column 0.
% The outcome is `false`, `throws Formal`, or the first few answers with `;` between them.

run_cases(File) :-
    open(File, read, Cases),
    repeat,
    catch(read_term(Cases, Goal, [variable_names(Names)]), Error, ( Goal = throw(Error), Names = [] )),
    (   Goal == end_of_file
    ->  !
    ;   catch(( answers_of(Goal, Names, Answers), Outcome = Answers ), Ball, Outcome = threw(Ball)),
        set_output(user_output),
        show_outcome(Outcome),
        put_code(12),
        nl,
        fail
    ).

:- dynamic(answer_seen/0).

answers_of(Goal, Names, Answers) :-
    retractall(answer_seen),
    findall(Names, first_answers(Goal), Answers).

first_answers(Goal) :-
    call(Goal),
    assertz(answer_seen),
    ( findall(x, answer_seen, [_, _, _, _, _, _, _, _]) -> ! ; true ).

show_outcome([]) :- write(false).
show_outcome([Answer|Answers]) :-
    show_answer(Answer),
    ( Answers == [] -> true ; write(' ; '), show_outcome(Answers) ).
show_outcome(threw(Ball)) :-
    ( Ball = error(Formal, _) -> true ; Formal = Ball ),
    write('throws '),
    show_value(Formal).

show_answer(Names) :-
    worth_showing(Names, [], Shown),
    numbervars(Shown, 0, _),
    ( Shown == [] -> write(true) ; show_bindings(Shown) ).

worth_showing([], _, []).
worth_showing([Name = Value|Names], Before, Shown) :-
    term_variables(Before-Names, Others),
    (   ( sub_atom(Name, 0, 1, _, '_') ; var(Value), \+ ( member(Other, Others), Other == Value ) )
    ->  Shown = More
    ;   Shown = [Name = Value|More]
    ),
    worth_showing(Names, [Value|Before], More).

show_bindings([Name = Value|Bindings]) :-
    write(Name), write(' = '), show_value(Value),
    ( Bindings == [] -> true ; write(', '), show_bindings(Bindings) ).

show_value(Value) :-
    numbervars(Value, 0, _),
    write_term(Value, [quoted(true), numbervars(true), priority(699)]).
