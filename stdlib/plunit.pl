%% Unit tests
%  What run_tests/0 makes of one test. The verdicts are those that `runtime/units` puts in words.

:- meta_predicate trial_step(+, 0, -).

unit_test_verdicts(Cases, Bindings, Trial, Verdicts) :-
    findall(Case-Verdict,
            ( call(Cases), showable(Bindings, Case), trial_verdict(Trial, Found), showable(Found, Verdict) ),
            Verdicts).

showable(Term, Shown) :-
    (   acyclic_term(Term) -> copy_term_nat(Term, Shown)
    ;   Term =.. [Name|Parts],
        ( Name == '[|]' -> Shown = [] ; showable_parts(Parts, ShownParts), Shown =.. [Name|ShownParts] )
    ).

showable_parts([], []).
showable_parts([Part|Parts], [Shown|Others]) :-
    ( acyclic_term(Part) -> copy_term_nat(Part, Shown) ; Shown = 'a cyclic term' ),
    showable_parts(Parts, Others).

trial_verdict(trial(Condition, Setup, Body, Expectation, Cleanup), Verdict) :-
    trial_step(condition, Condition, Wanted),
    (   Wanted = unproved(_) -> Verdict = skipped
    ;   Wanted \== passed -> Verdict = Wanted
    ;   trial_step(setup, Setup, Ready),
        (   Ready \== passed -> Verdict = Ready
        ;   body_verdict(Expectation, Body, Own),
            trial_step(cleanup, Cleanup, Cleaned),
            (   Cleaned = raised(_, _), memberchk(Own, [passed, left_choice]) -> Verdict = Cleaned
            ;   Verdict = Own
            )
        )
    ).

% Calls Goal once, and keeps its bindings. What still waits must hold too.
trial_step(Part, Goal, Verdict) :-
    (   catch(( call(Goal), '$settle', Found = passed ), Ball, Found = raised(Part, Ball))
    ->  Verdict = Found
    ;   Verdict = unproved(Part)
    ).

body_verdict(true(Checks), Body, Verdict) :-
    trial_step(body, ( call_cleanup(Body, Ended = true), ( var(Ended) -> Kind = left_choice ; Kind = passed ) ), Found),
    ( Found == passed -> checks_verdict(Checks, Kind, Verdict) ; Verdict = Found ).
body_verdict(fail, Body, Verdict) :-
    trial_step(body, Body, Found),
    (   Found == passed -> Verdict = proved
    ;   Found = unproved(_) -> Verdict = passed
    ;   Verdict = Found
    ).
body_verdict(throws(Expected), Body, Verdict) :-
    trial_step(body, Body, Found),
    (   Found = raised(_, Ball)
    ->  ( subsumes_term(Expected, Ball) -> Verdict = passed ; Verdict = wrong_ball(Expected, Ball) )
    ;   Verdict = no_ball(Expected)
    ).
body_verdict(all(Check), Body, Verdict) :- solutions_verdict(=, Check, Body, Verdict).
body_verdict(set(Check), Body, Verdict) :- solutions_verdict(sort, Check, Body, Verdict).

checks_verdict([], Verdict, Verdict).
checks_verdict([Module:Check|Checks], Kind, Verdict) :-
    trial_step(check, Module:Check, Found),
    (   Found == passed -> checks_verdict(Checks, Kind, Verdict)
    ;   Found \= unproved(_) -> Verdict = Found
    ;   Check =.. [Test, Answer, Expected], memberchk(Test, [==, =, =@=, =:=])
    ->  Verdict = wrong(Test, Expected, Answer)
    ;   Verdict = untrue(Check)
    ).

solutions_verdict(Order, Module:Check, Body, Verdict) :-
    Check =.. [Test, Template, Written],
    trial_step(body, findall(Template, Body, Solutions), Searched),
    (   Searched \== passed -> Verdict = Searched
    ;   ( Order == sort -> sort(Solutions, Answers) ; Answers = Solutions ),
        ( Order == sort, is_list(Written) -> sort(Written, Expected) ; Expected = Written ),
        trial_step(check, maplist(Module:Test, Answers, Expected), Found),
        ( Found = unproved(_) -> Verdict = wrong(Test, Expected, Answers) ; Verdict = Found )
    ).
