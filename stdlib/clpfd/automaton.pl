%% Automata
%  A list of integers as a word that an automaton accepts.

:- use_module(library(clpfd)).

%! automaton(+Word, +Nodes, +Arcs) is semidet.
%! automaton(?Items, ?Template, +Word, +Nodes, +Arcs, +Counters, +Initials, ?Finals) is semidet.
%  Word spells a path from a `source(Node)` to a `sink(Node)` of Nodes, along Arcs that are each
%  `arc(From, Integer, To)`. In the long form, Counters are variables whose values go from Initials
%  to Finals, and `arc(From, Integer, To, Expressions)` gives their next values. An expression may
%  use Counters, and the variables of Template, which stand for the parts of that step's item.
%
%  ?- automaton([0, X], [source(a), sink(c)], [arc(a, 0, b), arc(b, 7, c)]).
%  X = 7.
%  ?- automaton(_, _, [1, 0, 1], [source(s), sink(s)],
%       [arc(s, 0, s), arc(s, 1, s, [_C + 1])], [_C], [0], [Ones]).
%  Ones = 2.
automaton(Word, Nodes, Arcs) :- automaton(_, _, Word, Nodes, Arcs, [], [], _).

automaton(Items, Template, Word, Nodes, Arcs, Counters, Initials, Finals) :-
    fd_operands(Word),
    maplist(must_be(list), [Nodes, Arcs, Counters, Initials]),
    ( var(Items) -> Steps = Word ; must_be(list, Items), Steps = Items ),
    maplist(fd_arc(Counters), Arcs, Moves, Updates),
    findall(Node, ( member([From, _, To], Moves), member(Node, [From, To]) ; member(End, Nodes), arg(1, End, Node) ), All),
    sort(All, Names),
    foldl(fd_numbered_move(Names), Moves, Rows, 1, _),
    fd_end_state(source, Nodes, Names, First),
    fd_end_state(sink, Nodes, Names, Last),
    foldl(fd_transition(Rows, rule(Template, Counters, Updates)), Word, Steps, First-Initials, Last-Reached),
    Finals = Reached.

fd_arc(Counters, Arc, [From, Letter, To], Update) :-
    (   var(Arc) -> instantiation_error(Arc)
    ;   Arc = arc(From, Letter, To) -> Update = Counters
    ;   Arc = arc(From, Letter, To, Update) -> must_be(list, Update)
    ;   domain_error(automaton_arc, Arc)
    ),
    must_be(integer, Letter).

fd_numbered_move(Names, [From, Letter, To], [Source, Letter, Target, Number], Number, Next) :-
    once(nth1(Source, Names, From)),
    once(nth1(Target, Names, To)),
    Next is Number + 1.

fd_end_state(Kind, Nodes, Names, State) :-
    findall(Number, ( member(End, Nodes), End =.. [Kind, Node], nth1(Number, Names, Node) ), Numbers),
    list_to_fdset(Numbers, Domain),
    State in Domain.

% Each counter's next value is the one that the chosen arc gives it.
fd_transition(Rows, Rule, Letter, Item, State-Values, Next-NextValues) :-
    tuples_in([[State, Letter, Next, Arc]], Rows),
    (   Values == [] -> NextValues = []
    ;   fd_rule_instance(Rule, Item, Values, Updates),
        transpose(Updates, ByCounter),
        maplist(fd_chosen_value(Arc), ByCounter, NextValues)
    ).

% Only the variables of the template and the counters are new at each step.
fd_rule_instance(Rule, Item, Values, Updates) :-
    Rule = rule(Template, Counters, _),
    term_variables(Template-Counters, Own),
    term_variables(Own-Rule, All),
    append(Own, Shared, All),
    copy_term_nat(Shared-Rule, Shared-rule(Item, Values, Updates)).

fd_chosen_value(Arc, Expressions, Value) :-
    maplist(#=, Candidates, Expressions),
    element(Arc, Candidates, Value).
