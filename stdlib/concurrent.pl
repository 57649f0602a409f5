%% Concurrent goals
%  There is one thread, so these run their goals one after another.

:- meta_predicate concurrent_maplist(1, +), concurrent_maplist(2, ?, ?), concurrent_maplist(3, ?, ?, ?),
    concurrent_forall(0, 0), concurrent_forall(0, 0, +), concurrent_and(0, 0), concurrent_and(0, 0, +),
    concurrent(+, :, +), first_solution(?, :, +), with_mutex(+, 0),
    first_proof(1, ?), first_proof(2, ?, ?), first_proof(3, ?, ?, ?).

%! concurrent_maplist(:Goal, ?As) is semidet.
%! concurrent_maplist(:Goal, ?As, ?Bs) is semidet.
%! concurrent_maplist(:Goal, ?As, ?Bs, ?Cs) is semidet.
%  As maplist, with the first proof of each call.
%
%  ?- concurrent_maplist(succ, [1, 2], List).
%  List = [2, 3].
concurrent_maplist(Goal, As) :- once(maplist(first_proof(Goal), As)).
concurrent_maplist(Goal, As, Bs) :- once(maplist(first_proof(Goal), As, Bs)).
concurrent_maplist(Goal, As, Bs, Cs) :- once(maplist(first_proof(Goal), As, Bs, Cs)).

first_proof(Goal, A) :- once(call(Goal, A)).
first_proof(Goal, A, B) :- once(call(Goal, A, B)).
first_proof(Goal, A, B, C) :- once(call(Goal, A, B, C)).

%! concurrent_forall(:Generator, :Test) is semidet.
%! concurrent_forall(:Generator, :Test, +Options) is semidet.
%! concurrent_and(:Generator, :Test) is nondet.
%! concurrent_and(:Generator, :Test, +Options) is nondet.
%! with_mutex(+Name, :Goal) is semidet.
%  As forall/2, a conjunction, and once/1.
%
%  ?- concurrent_forall(member(_X, [1, 2]), _X > 0),
%     with_mutex(log, concurrent_and(member(Y, [1, 2]), Y > 1)).
%  Y = 2.
concurrent_forall(Generator, Test) :- forall(Generator, Test).
concurrent_forall(Generator, Test, _) :- forall(Generator, Test).
concurrent_and(Generator, Test) :- call(Generator), call(Test).
concurrent_and(Generator, Test, _) :- concurrent_and(Generator, Test).
with_mutex(_, Goal) :- once(Goal).

:- impure((concurrent/3, first_solution/3)).

%! concurrent(+Workers, :Goals, +Options) is semidet.
%! first_solution(?Template, :Goals, +Options) is semidet.
%  Proves each of Goals once; or the first, and with on_fail(continue) the first that has a proof.
%
%  ?- concurrent(2, [X = 1, Y = 2], []),
%     first_solution(Z, [fail, Z = 3], [on_fail(continue)]).
%  X = 1, Y = 2, Z = 3.
concurrent(_, Goals, _) :- listed_goals(Goals, List), maplist(first_proof(call), List).
first_solution(Template, Goals, Options) :-
    listed_goals(Goals, List),
    ( option(on_fail(continue), Options) -> member(Goal, List) ; List = [Goal|_] ),
    findall(Template, once(Goal), [Found]),
    !,
    Template = Found.

listed_goals(Goals, List) :-
    (   nonvar(Goals), Goals = Module:Inner
    ->  listed_goals(Inner, Plain), maplist(goal_in_module(Module), Plain, List)
    ;   must_be(list, Goals), List = Goals
    ).

goal_in_module(Module, Goal, Module:Goal).

%! mutex_create(?Mutex) is det.
%! mutex_destroy(+Mutex) is det.
%! mutex_lock(+Mutex) is det.
%! mutex_trylock(+Mutex) is det.
%! mutex_unlock(+Mutex) is det.
%! thread_self(-Thread) is det.
%  The one thread, `main`, can always take a lock. An unbound Mutex is given a new name.
%
%  ?- mutex_create(_M), mutex_lock(_M), mutex_trylock(_M), mutex_unlock(_M),
%     mutex_unlock(_M), mutex_destroy(_M), thread_self(Thread).
%  Thread = main.
mutex_create(Mutex) :- ( var(Mutex) -> gensym('$mutex_', Mutex) ; must_be(atom, Mutex) ).
mutex_destroy(Mutex) :- must_be(atom, Mutex).
mutex_lock(Mutex) :- must_be(atom, Mutex).
mutex_trylock(Mutex) :- must_be(atom, Mutex).
mutex_unlock(Mutex) :- must_be(atom, Mutex).
thread_self(main).
