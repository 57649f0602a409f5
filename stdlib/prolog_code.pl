%% Goals as data

%! comma_list(?Conjunction, ?Goals) is semidet.
%! semicolon_list(?Disjunction, ?Goals) is semidet.
%  Between goals that are joined by one operator and the list of them.
%
%  ?- comma_list((a, b, c), Goals), semicolon_list(Either, Goals).
%  Goals = [a, b, c], Either = (a ; b ; c).
comma_list(Conjunction, Goals) :- joined_goals(',', Conjunction, Goals).
semicolon_list(Disjunction, Goals) :- joined_goals(;, Disjunction, Goals).

joined_goals(Operator, Joined, Goals) :-
    (   var(Joined), is_list(Goals)
    ->  Goals = [First|Rest], join_goals(Rest, First, Operator, Joined)
    ;   split_goals(Operator, Joined, Goals, [])
    ).

join_goals([], Goal, _, Goal).
join_goals([Next|Goals], Goal, Operator, Joined) :-
    Joined =.. [Operator, Goal, Rest],
    join_goals(Goals, Next, Operator, Rest).

split_goals(Operator, Joined) -->
    (   { compound(Joined), compound_name_arguments(Joined, Operator, [Left, Right]) }
    ->  split_goals(Operator, Left), split_goals(Operator, Right)
    ;   [Joined]
    ).

%! mkconj(?A, ?B, -Both) is det.
%! mkdisj(?A, ?B, -Either) is det.
%  Joins two goals, leaving out one that makes no difference.
%
%  ?- mkconj(true, a, Both), mkdisj(a, b, Either).
%  Both = a, Either = (a ; b).
mkconj(A, B, Both) :- ( A == true -> Both = B ; B == true -> Both = A ; Both = (A, B) ).
mkdisj(A, B, Either) :-
    (   ( A == false ; A == fail ) -> Either = B
    ;   ( B == false ; B == fail ) -> Either = A
    ;   Either = (A ; B)
    ).

%! pi_head(?Indicator, ?Head) is det.
%! head_name_arity(?Head, ?Name, ?Arity) is det.
%! most_general_goal(+Goal, -General) is det.
%! extend_goal(+Goal, +Arguments, -Longer) is det.
%  Between a goal and its predicate, and a goal with more arguments. A module stays in front.
%
%  ?- extend_goal(m:f(a), [b], Goal), most_general_goal(Goal, _General),
%     pi_head(Indicator, _General), head_name_arity(f(a), Name, Arity).
%  Goal = m:f(a, b), Indicator = m:f/2, Name = f, Arity = 1.
pi_head(Indicator, Head) :-
    (   ( nonvar(Indicator), Indicator = _:_ ; nonvar(Head), Head = _:_ )
    ->  Indicator = Module:Plain, Head = Module:Inner, pi_head(Plain, Inner)
    ;   nonvar(Indicator), Indicator = Name//Written
    ->  Arity is Written + 2, functor(Head, Name, Arity)
    ;   Indicator = Name/Arity, functor(Head, Name, Arity)
    ).
head_name_arity(Head, Name, Arity) :-
    (   ( nonvar(Head), Head = _:_ ; nonvar(Name), Name = _:_ )
    ->  Head = Module:Inner, Name = Module:Plain, head_name_arity(Inner, Plain, Arity)
    ;   functor(Head, Name, Arity)
    ).
most_general_goal(Goal, General) :- pi_head(Indicator, Goal), pi_head(Indicator, General).
extend_goal(Goal, Arguments, Longer) :-
    (   var(Goal) -> Longer =.. [call, Goal|Arguments]
    ;   Goal = Module:Inner -> Longer = Module:Extended, extend_goal(Inner, Arguments, Extended)
    ;   Goal =.. Parts, append(Parts, Arguments, All), Longer =.. All
    ).

%! is_control_goal(@Goal) is semidet.
%! is_predicate_indicator(@Term) is semidet.
%  Goal is one of Prolog's control constructs; Term is `Name/Arity` or `Name//Arity`.
%
%  ?- is_control_goal((a, b)), is_predicate_indicator(m:f/1).
%  true.
is_control_goal(Goal) :-
    nonvar(Goal),
    \+ \+ memberchk(Goal, [(_, _), (_ ; _), (_ -> _), (_ *-> _), \+ _]).
is_predicate_indicator(Term) :-
    nonvar(Term),
    (   Term = Module:Plain -> atom(Module), is_predicate_indicator(Plain)
    ;   ( Term = Name/Arity ; Term = Name//Arity ) -> atom(Name), is_of_type(nonneg, Arity)
    ).
