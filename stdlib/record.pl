%% Records
%  After `use_module(library(record))`, `:- record point(x:integer=0, y).` defines predicates that reach the
%  arguments of a term by name. The type and the default of a field are optional.

% What the loader calls, in the way that it calls expand_by_hooks/2.
expand_records((:- record(Specs)), _-Clauses) :-
    must_be(nonvar, Specs),
    comma_list(Specs, Each),
    foldl(record_clauses, Each, Clauses, []).

record_clauses(Spec) -->
    { must_be(compound, Spec), Spec =.. [Name|Written], maplist(record_field, Written, Fields) },
    { findall(Clause, record_clause(Name, Fields, Clause), Clauses) },
    Clauses.

record_field(Written, field(Name, Type, Default)) :-
    must_be(nonvar, Written),
    ( Written = (Typed = Default) -> true ; Typed = Written ),
    ( nonvar(Typed), Typed = Name:Type -> true ; Name = Typed, Type = any ),
    must_be(atom, Name).

record_goal(Words, Arguments, Goal) :- atomic_list_concat(Words, '_', Name), Goal =.. [Name|Arguments].

% Record has Value in one of the fields, and Changed is the same but for New there.
record_slot(Name, Fields, slot(Index, Field, Check), Record-Value, Changed-New) :-
    nth1(Index, Fields, field(Field, Type, _)),
    same_length(Fields, Values),
    nth1(Index, Values, Value, Others),
    nth1(Index, News, New, Others),
    Record =.. [Name|Values],
    Changed =.. [Name|News],
    ( Type == any -> Check = true ; Check = must_be(Type, New) ).

record_type_test(field(_, Type, _), Value, Test) :-
    ( Type == any -> Test = true ; Test = is_of_type(Type, Value) ).

record_clause(Name, Fields, Head) :-
    maplist(arg(3), Fields, Defaults),
    Record =.. [Name|Defaults],
    record_goal([default, Name], [Record], Head).
record_clause(Name, Fields, (Head :- Body)) :-
    maplist(record_type_test, Fields, Values, Tests),
    Shape =.. [Name|Values],
    record_goal([is, Name], [Record], Head),
    comma_list(Body, [nonvar(Record), Record = Shape|Tests]).
record_clause(Name, Fields, Clause) :-
    record_slot(Name, Fields, slot(Index, Field, Check), Record-Value, Changed-New),
    (   record_goal([Name, Field], [Record, Value], Clause)
    ;   record_goal([set, Field, of, Name], [New, Record, Changed], Head), Clause = (Head :- Check)
    ;   record_goal([set, Field, of, Name], [New, Term], Head), Clause = (Head :- Check, setarg(Index, Term, New))
    ;   record_goal([nb_set, Field, of, Name], [New, Term], Head), Clause = (Head :- Check, nb_setarg(Index, Term, New))
    ).
record_clause(Name, Fields, Head) :-
    record_slot(Name, Fields, slot(_, Field, _), Record-Value, _),
    record_goal([Name, data], [Field, Record, Value], Head).
record_clause(Name, Fields, (Head :- Check)) :-
    record_slot(Name, Fields, slot(_, Field, Check), Record-_, Changed-New),
    Setting =.. [Field, New],
    record_goal([set, Name, field], [Setting, Record, Changed], Head).
record_clause(Name, _, (Head :- Body)) :-
    record_goal([set, Name, fields], [Settings, Old, New, Rest], SetAll),
    (   record_goal([make, Name], [Settings, New], Head),
        record_goal([make, Name], [Settings, New, []], Body)
    ;   record_goal([make, Name], [Settings, New, Rest], Head),
        record_goal([default, Name], [Old], Default),
        Body = (Default, SetAll)
    ;   record_goal([set, Name, fields], [Settings, Old, New], Head), Rest = [], Body = SetAll
    ;   Head = SetAll, Settings = [], Body = (New = Old, Rest = [])
    ;   Head = SetAll, Settings = [First|More],
        record_goal([set, Name, field], [First, Old, Next], SetOne),
        record_goal([set, Name, fields], [More, Next, New, Left], SetMore),
        Body = (( SetOne -> Rest = Left ; Next = Old, Rest = [First|Left] ), SetMore)
    ).
