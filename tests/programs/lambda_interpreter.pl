% A small functional language: a simplifier, an evaluator and a printer, written with => rules.

:- op(200, yfx, @).

%!  eval(+Expression, +Environment, -Value) is det.
eval(N, _, V), number(N) => V = N.
eval(true, _, V) => V = true.
eval(false, _, V) => V = false.
eval(nil, _, V) => V = [].
eval(X, Env, V), atom(X) => lookup(X, Env, V).
eval(fun(X, Body), Env, V) => V = closure(X, Body, Env).
eval(let(X = E, Body), Env, V) => eval(E, Env, W), eval(Body, [X-W|Env], V).
eval(letrec(F = fun(X, E), Body), Env, V) => eval(Body, [F-rec(F, X, E, Env)|Env], V).
eval(if(C, T, E), Env, V) => eval(C, Env, B), branch(B, T, E, Next), eval(Next, Env, V).
eval(F @ A, Env, V) => eval(F, Env, G), eval(A, Env, W), apply_value(G, W, V).
eval(E, Env, V), E =.. [Op|Args] => maplist(eval_in(Env), Args, Values), primitive(Op, Values, V).

eval_in(Env, E, V) :- eval(E, Env, V).

lookup(X, [X-W|_], V) => V = W.
lookup(X, [_|Env], V) => lookup(X, Env, V).
lookup(X, [], _) => existence_error(variable, X).

branch(true, T, _, Next) => Next = T.
branch(false, _, E, Next) => Next = E.

apply_value(closure(X, Body, Env), W, V) => eval(Body, [X-W|Env], V).
apply_value(Rec, W, V), Rec = rec(F, X, Body, Env) => eval(Body, [X-W, F-Rec|Env], V).

primitive(cons, [H, T], V) => V = [H|T].
primitive(head, [[H|_]], V) => V = H.
primitive(tail, [[_|T]], V) => V = T.
primitive(==, [A, A], V) => V = true.
primitive(==, [_, _], V) => V = false.
primitive(<, [A, B], V) => ( A < B -> V = true ; V = false ).
primitive(Op, [A, B], V), memberchk(Op, [+, -, *, //]) => E =.. [Op, A, B], V is E.

%!  simplify(+Expression, -Simpler) is det.
%   Unbound variables stand for unknowns, and no rule may bind one.
simplify(E, S), compound(E) => E =.. [Op|Args], maplist(simplify, Args, New), F =.. [Op|New], law(F, S).
simplify(E, S) => S = E.

law(A + B, S), number(A), number(B) => S is A + B.
law(A * B, S), number(A), number(B) => S is A * B.
law(0 + X, S) => S = X.
law(X + 0, S) => S = X.
law(1 * X, S) => S = X.
law(X * 1, S) => S = X.
law(0 * _, S) => S = 0.
law(_ * 0, S) => S = 0.
law(X - X, S) => S = 0.
law(X + X, S) => S = 2 * X.
law(E, S) => S = E.

example(arithmetic, let(x = 6, x * (x + 1))).
example(closure, let(add = fun(a, fun(b, a + b)), add @ 3 @ 4)).
example(factorial, letrec(f = fun(n, if(n < 1, 1, n * (f @ (n - 1)))), f @ 25)).
example(map,
        letrec(map = fun(f, fun(l, if(l == nil, nil, cons(f @ head(l), map @ f @ tail(l))))),
               map @ fun(x, x * x) @ cons(1, cons(2, cons(3, nil))))).
example(countdown, letrec(loop = fun(n, if(n == 0, 0, loop @ (n - 1))), loop @ 20000)).
example(unbound, x + 1).
example(not_a_boolean, if(1, 2, 3)).
example(empty_list, head(nil)).

report(Name, Expression) :-
    catch(( $(eval(Expression, [], Value)),
            format("~w = ~w~n", [Name, Value])
          ),
          error(Error, _),
          ( numbervars(Error, 0, _), format("~w: ~q~n", [Name, Error]) )).

main :-
    forall(example(Name, Expression), report(Name, Expression)),
    forall(member(E, [(X + 0) * (2 + -1), X - X + Y * 0, X + Y, (Y * 1) + Y, X - Y]),
           ( simplify(E, S),
             X = x, Y = y,
             format("~w  ->  ~w~n", [E, S])
           )).
