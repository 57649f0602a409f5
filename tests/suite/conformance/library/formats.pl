format("~d", [6*7]).
format("~d", [1.0]).
format("~d", [a]).
format("~d", [_]).
format("~d", ["1"]).
format("~d", [1r3]).
format("~D", [1234567]).
format("~2D", [1234567]).
format("~2d", [-5]).
format("~I ~2I ~4I", [7654321, 123456, -123456789]).
format("~I", [1.5]).
format("~c~c", [104, 105]).
format("~c", [a]).
format("~c", [-1]).
format("~c", [_]).
format("~*c", [3, 0'x]).
format("~*c", [0, 0'x]).
format("~e ~3e ~g ~3g", [1.5, 100, 0.1, 1234.5]).
format("~g ~g ~g ~g", [1, 100000000.0, 0.00001, 2.5]).
format("~f", [a]).
format("~f", [_]).
format("~2f", [1+2]).
format("~0f ~0f ~0f ~2f ~1f", [0.5, 1.5, 2.5, 0.125, 0.25]).
format("~20f", [0.1]).
format("~2f ~0f", [-0.001, -0.2]).
format("~2f ~a", [inf, inf]).
format("~h", [1.5]).
format("~8r ~16r ~16R", [64, 255, 255]).
format("~r", [64]).
format("~1r", [64]).
format("~37r", [64]).
format("~2r", [1.0]).
format("~2r", [1+1]).
format("~2:r", [1000]).
format("~a", [f(x)]).
format("~a", [1.5]).
format("~a", ["s"]).
format("~a", [_]).
format("~s", [abc]).
format("~s", ["abc"]).
format("~s", [[a, b]]).
format("~s", [[]]).
format("~s", [_]).
format("~s", [[f(x)]]).
format("~s", "abc").
format("~w ~w", [a]).
format("~w", [a, b]).
format("hello", a).
format("~w", []).
format("~z", [a]).
format(_, []).
format(f(x), []).
format([], []).
format("~W", [f('A', _X, '$VAR'(1)), [quoted(true), numbervars(true), variable_names(['X'=_X])]]).
format("~k", [f('A', [1, 2], "s", 1+2, '$VAR'(1), {a})]).
format("~q ~p", ['$VAR'(1), '$VAR'(2)]).
format("~i~w", [a, b]).
format("a~Nb~N~Nc~2n").
format("~t~w~10|~w", [a, b]).
format("~w~t~10|~w", [a, b]).
format("~t~w~t~11|~w", [ab, b]).
format("~t~w~t~w~t~12|~w", [ab, c, b]).
format("~t~w~t~w~t~w~t~13|~w", [ab, c, b, d]).
format("~`-t~30|").
format("~`*t~w~`-t~9|", [ab]).
format("~w~2|~w~3+~w", [abcdef, g, h]).
format("~w~2+~w~3+~w", [abcdef, g, h]).
format("~t~w~2+~t~w~3+~t~w~3+", [abcdef, g, h]).
format("~w~+~w~+~w", [a, g, h]).
format("abc~|~t~w~5+", [a]).
write(abc), format("~t~w~5+", [a]).
write(abc), format("~t~w~5|~t~w~5+", [a, b]).
write(abc), format("~w~t~5+|", [a]).
format("~`0t~d~3+:~`0t~d~3+", [5, 7]).
format("~`0t~d~2|:~|~`0t~d~2+", [5, 7]).
format("~*t~w~5|", [0'., a]).
format("~t~w~*|", [a, 5]).
format("~ta~t~*+b", [5]).
format("a~tb").
format("~t~w~6|x", ['é日本']).
format("~@|~@", [write(a), write(b)]).
format("a~@b", [fail]).
format("a~@b", [throw(x)]).
format("a~@b", [X=1]).
format("~t~@~6|b", [write(a)]).
format("abc~@", [format("~t~w~6|", [a])]).
format("~@", [member(_, [1, 2])]).
format("~@", write(x)).
format(atom(A), "a~@", [write(x)]).
format(codes(A, T), "ab", []).
format(chars(A, T), "ab", []).
format(_, "ab", []).
format(atom(12), "12", []).
format(atom(ab), "ab", []).
format(string("ab"), "ab", []).
format("ab ~w ~d", [x, y]).
format("~~ ~3~").
format("~5w|~5a|~5s|~5q|", [a, b, "c", d]).
format("~1a|~1s|", [abc, "cde"]).
with_output_to(codes(A, T), write(ab)).
with_output_to(chars(A, T), write(ab)).
with_output_to(string(S), write(ab), []).
writef('%w owes %d\n', [ann, 5]).
writef('[%5l][%5r][%5c][%5L][%5R][%5C]', [ab, cd, ef, a, b, c]).
writef('%s %n %r %p %d %q', [`abc`, 65, ab, 3, 'A b', 'A b', 'A b']).
writef('%w %w', [a]).
writef('%w', [a, b]).
writef('%t|%f|', [a]).
writef("%w", [f('A')]).
writef(`a%w`, [f('A')]).
writef('[%2l][%2r][%5r][%6c]', [abcd, cdef, f(x), 12]).
swritef(S, '%w-%w', [a, b]).
swritef(S, 'a').
assertz((portray(secret(_)) :- write('<hidden>'))), print(f(secret(1), [a, secret(2)], 'A b', "s", '$VAR'(1))).
format("~p ~q", [secret(1), secret(1)]).
write_term([secret(1), 'A'], [portray(true)]).
write_term([secret(1), 'A', '$VAR'(1)], [portray(true), quoted(false)]).
writeq(secret(1)), write(secret(1)), portray_clause(secret(1)).
assertz((portray(X) :- X == [b], write(tail))), print([a, b]), print([b]).
assertz((portray(7) :- write(seven))), print(f(7)), print(a-7), print(a mod 7).
write_term(f(a, b), [portray_goal([T, _]>>(T==a, write(x)))]).
retractall(portray(_)).
print_message(informational, foo), print(a, b).
write_term(f(x), [foo(bar)]).
write_term(f('A'), [quoted=true]).
write_term([a, b|c], [ignore_ops(true)]).
write_term({a}, [brace_terms(true)]).
write_term([1, 2, 3, 4, 5, 6], [max_depth(3)]).
write_term(f(g(h(i(j))), [a, b, c]), [max_depth(3)]).
write_term(f(a+b, [1, 2], (a:-b, c), a=b, a-b, a:b), [spacing(next_argument)]).
write_canonical([a, 'B', "c", X, Y, X, 1+2, {a}, -(1), - a]).
portray_clause(foo(X, Y, X, "s", 'A', [1, 2|Y], a+b, a=b, -1, - 1, {a, b}, (a, b), (a:-b), a:b)).
portray_clause([a, b, c]).
portray_clause((a:-b, \+c, \+ (d, e), (f;g), (h->i), X is Y+1, X<Y, Y=[_], findall(Z, (p(Z), q(Z)), _), forall(a, b), m:c, !)).
portray_clause((a:- \+ (b;c), (x, y;z->w;v), (p*->q;r))).
portray_clause((a-->b, [c], {d}, "e")).
portray_clause((:- a, b)).
portray_clause((a:-true)).
portray_clause('$VAR'(1)+'$VAR'('Foo')).
portray_clause(a=b).
portray_clause((a, b)).
portray_clause("str").
portray_clause(_).
portray_clause((m:a:-b)).
portray_clause((a, g=>b)).
portray_clause(foo(aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb, cccccccccccccccccccccccccc)).
portray_clause((a:-foo(aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb, cccccccccccccccccccccccccc))).
portray_clause((a:-catch((a, b), _, c), once((a;b)), call((a, b)))).
assertz((lp(X, Y):-X>1, Y is X*2, \+ a)), assertz(lp(1, _)), listing(lp/2).
