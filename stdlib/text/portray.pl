%% Writing through hooks
%  What format/2, print/1 and write_term/2 call when a goal writes a part of the text.

call_argument(Module, Goal) :- Qualified = Module:Goal, call(Qualified).
write_argument(_, Term, Options) :- write_term(Term, Options).
print_argument(_, Term) :- print(Term).

print_portrayed(Term) :- write_portrayed(Term, [quoted(true)]).

write_portrayed(Term, Options) :-
    (   option(portray_goal(Goal), Options) -> Hook = goal(Goal, Options)
    ;   Hook = portray
    ),
    portrayed(Hook, Term, Shown),
    exclude(is_portray_option, Options, Others),
    append(Others, [numbervars(true)], Plain),
    write_term(Shown, Plain).

is_portray_option(Written) :-
    option_as_term(Written, Option),
    memberchk(Option, [portray(_), portray_goal(_)]).

% Shown is Term with its text in place of each part that the hook writes. The tail of a list is no part.
portrayed(Hook, Term, Shown) :-
    (   var(Term) -> Shown = Term
    ;   findall(Found, with_output_to(string(Found), call_portray(Hook, Term)), [Text])
    ->  '$as_written'(Text, Shown)
    ;   Term = [_|_] -> portrayed_items(Term, Hook, Shown)
    ;   compound(Term), \+ compound_name_arity(Term, _, 0), Term \= '$VAR'(_)
    ->  mapargs(portrayed(Hook), Term, Shown)
    ;   Shown = Term
    ).

portrayed_items(List, Hook, Shown) :-
    (   nonvar(List), List = [Item|Items]
    ->  Shown = [First|Rest],
        portrayed(Hook, Item, First),
        portrayed_items(Items, Hook, Rest)
    ;   List == [] -> Shown = []
    ;   portrayed(Hook, List, Shown)
    ).

call_portray(portray, Term) :- Goal =.. [portray, Term], call(Goal).
call_portray(goal(Goal, Options), Term) :- call(Goal, Term, Options).

%! print_term(@Term, +Options) is det.
%  As print/1. The option output(Stream) is used, and those for layout are not.
%
%  ?- print_term([a, 'B'], []), nl.
%  [a,'B']
%  true.
print_term(Term, Options) :-
    ( option(output(Stream), Options) -> print(Stream, Term) ; print(Term) ).

%! portray_clause(+Stream, @Clause, +Options) is det.
%  As portray_clause/2. With variable_names(Bindings), the variables have those names.
%
%  ?- portray_clause(user_output, same(_X, _X), [variable_names(['It' = _X])]).
%  same(It, It).
%  true.
portray_clause(Stream, Clause, Options) :-
    option(variable_names(Bindings), Options, []),
    copy_term_nat(Clause-Bindings, Named-Copies),
    maplist(take_own_name, Copies),
    portray_clause(Stream, Named).

take_own_name(Name = Variable) :- ( var(Variable) -> Variable = '$VAR'(Name) ; true ).

%! write_length(@Term, -Length, +Options) is semidet.
%  write_term/2 writes Length characters for Term. With max_length(Most), it fails for more.
%
%  ?- write_length(f('A'), Length, [quoted(true)]).
%  Length = 6.
write_length(Term, Length, Options) :-
    format(string(Text), '~W', [Term, Options]),
    string_length(Text, Found),
    ( option(max_length(Most), Options) -> Found =< Most ; true ),
    Length = Found.

%! ansi_format(+Attributes, +Format, +Arguments) is det.
%  As format/2. The attributes, such as `bold` and `fg(red)`, are not shown.
%
%  ?- ansi_format([bold], '~w~n', [done]).
%  done
%  true.
ansi_format(_, Format, Arguments) :- format(Format, Arguments).
