split_string("a  b ", " ", " ", L).
split_string("/home///jan///", "/", "", L).
split_string("//a//b//", "/", "/", L).
split_string("a, ,b,", ",", " ", L).
split_string("a,,b", ", ", ", ", L).
split_string("a, b, , c", ", ", " ", L).
split_string("", "", "", L).
split_string("   ", " ", " ", L).
split_string("a\n\nb\n", "\n", "\n ", L).
split_string("a,b", ",", "", [a, b]).
sub_atom(abc, -1, 1, _, S).
sub_atom(abc, B, -1, _, S).
sub_atom(abc, B, L, -1, S).
sub_atom(abc, a, L, _, S).
sub_atom(abcab, B, _, _, ab).
sub_atom(abc, B, _, _, b).
sub_string("abc", B, 1, _, S).
string_code(0, "a", X).
string_code(-1, "a", X).
string_code(I, "a", X).
atomic_list_concat([a, B], '-', 'a-b').
atomic_list_concat([A, 1], '-', 'a-1').
atomic_list_concat([A, "b"], '-', 'a-b').
atomic_list_concat([a|T], '-', 'a-b').
atomic_list_concat(L, '', abc).
atomic_list_concat(L, abc).
atomic_list_concat([a, _], abc).
atomic_list_concat(L, ',', '').
atomic_list_concat([], ',', X).
atomic_list_concat(foo, X).
atomics_to_string([a, 1, "s"], '-', X).
atomics_to_string(L, '-', "a-b").
atom_chars(X, [a|_]).
atom_chars(X, [a, 1]).
atom_chars(abc, [a|T]).
atom_codes(abc, [a|T]).
string_chars(X, [a, bc]).
string_chars(X, [a, _]).
string_chars("ab", [a, X]).
number_chars(X, [1, 2]).
atom_to_term('', T, B).
sformat(S, "a~w", [b]).
nth0(-1, [a], X).
nth1(0, [a], X).
nth1(-1, [a], X).
nth0(1, L, X).
nth0(I, [a, b], X, R).
nth1(I, L, x, [a]).
length(L, -1).
length([a], -1).
length([a|b], N).
length([a], a).
succ(X, 0).
succ(X, Y).
succ(-1, 0).
plus(1, X, Y).
between(1, inf, 3).
between(1, 3, a).
between(1, 3.0, X).
numlist(3, 2, L).
max_list([], X).
max_list([a], X).
max_list([1+1], X).
max_member(X, [1, 1.0, a, "s", f(x)]).
reverse(_, 3).
reverse(L, [1, 2]).
reverse(L, [1, 2|c]).
reverse([a|T], [b, a]).
reverse(L, [a|T]).
permutation([1, 2, 3], L).
permutation(L, [1, 2, 3]).
permutation([1, 2], [1]).
select(a, [a, b], x, L).
selectchk(a, L, [b]).
select(a, L, [b]).
nextto(X, Y, [1, 2]).
delete([a, X, b], a, L).
subtract([a, b], [X], L).
sum_list([], X).
last([a|T], X).
flatten(a, X).
flatten([a|_], X).
append(X, [c], [a, b, c]).
append([[a], X], [a, b]).
sumlist([1, 2], 3.0).
clumped([a, a, b], X).
pairs_keys_values(P, [a], V).
pairs_keys_values(P, K, [1]).
pairs_keys(P, [a]).
transpose_pairs([a-2, b-1], X).
sort(0, @>=, [1, 2, 1.0], L).
predsort([O, A, B]>>compare(O, A, B), [c, a, b, a], L).
maplist([X, Y]>>(Y is X+1), [1, 2], L).
maplist(succ, L, [1, 2]).
foldl([X, A, B]>>(B is A+X), [1, 2], 0, S).
maplist([X]>>(X=Y), [1, 2]).
maplist({Y}/[X]>>(X=Y), [1, 2]).
call([X]>>succ(X), 1, Y).
call(foo>>true, 1).
call(_>>true, 1).
call([X]>>(X=1), Y).
call([]>>(X=1)).
call({X}/(X=1)).
call({X}/succ(X), 1).
call(\X^(X=1), Y).
dif(Y, 1), call([X]>>(Y=X), 1).
is_lambda([X]>>true).
aggregate_all(max(X), member(X, [a, c, b]), M).
aggregate_all(max(X-Y), member(X-Y, [1-a, 2-b]), M).
aggregate_all(max(X-Y), member(X-Y, [1-1, 2-5]), M).
aggregate_all(max(X), fail, M).
aggregate_all(min(X, _), fail, M).
aggregate_all(sum(X), fail, M).
aggregate_all(r(count, sum(X), max(X)), member(X, [1, 2]), M).
aggregate_all(r(count, max(X)), fail, M).
aggregate_all(foo, true, M).
aggregate(max(X), member(X, [a, c, b]), M).
aggregate(max(X, Y), member(X-Y, [a-1, c-2]), M).
aggregate(count, member(X, [a, b, a]), M).
aggregate(max(X), member(X, [1+1, 3]), M).
aggregate_all(bag(X), Y, member(X-Y, [c-1, a-1, b-0]), M).
bagof(X, member(X-Y, [1-b, 2-a, 3-b]), L).
bagof(X, member(X-Y, [1-A, 2-B, 3-A]), L).
bagof(X, member(X-Y-Z, [1-b-a, 2-a-b]), L).
bagof(X, (member(Z-Y, [b-a, a-b]), X=1), L).
bagof(X, member(X-Y, [1-f(_), 2-f(_), 3-g(_)]), L).
bagof(X, (member(X, [1, 2]), functor(Y, f, 1)), L).
bagof(X, (member(X, [1, 2]), \+ member(X-Y, [1-a])), L).
findnsols(2, X, member(X, [1, 2, 3]), L).
findnsols(2, X, member(X, [1, 2]), L).
findnsols(2, X, (member(X, [1, 2, 3]), X<3), L).
findnsols(2, X, fail, L).
findnsols(0, X, member(X, [1]), L).
findnsols(count(2), X, member(X, [1, 2, 3]), L).
limit(2, member(X, [1, 2, 3])).
limit(0, true).
limit(inf, true).
call_nth(member(X, [a, b]), N).
call_nth(member(X, [a, b]), 0).
distinct(X, member(X, [a, b, a])).
order_by([desc(X)], member(X, [1, 3, 2])).
must_be(positive_integer, 0).
must_be(nonneg, -1).
must_be(nonneg, a).
must_be(between(1, 3), 5).
must_be(between(1, 3), a).
must_be(oneof([a]), b).
must_be(boolean, b).
must_be(list(integer), [a]).
must_be(list, [a|_]).
must_be(callable, 1).
must_be(foo, 1).
must_be(chars, [1]).
must_be(text, 1).
must_be(pair, 1).
must_be(ground, f(_)).
must_be(between(1, inf), 5).
must_be((integer;atom), 1).
must_be((integer, nonneg), 1).
must_be(stream, user_output).
must_be(not(integer), a).
must_be(compound(f(integer)), f(1)).
random_between(1, 0, X).
random_member(X, []).
X is random(0).
X is 5 rdiv 10, Y is 7/2, Z is 4/2, W is 2** -1, V is 2**0.5, U is 2^3.
X is 2^(-1).
X is "a"+[1]+0'a.
X is max(1, 1.0), Y is min(1, 1.0), Z is truncate(1e20), W is round(-2.5), V is integer(2.5).
arg(N, f(a, b), b).
arg(N, f(a, b), a).
arg(0, f(a), X).
arg(-1, f(a), X).
arg(1, a, X).
copy_term([X], Y), functor(T, foo, 0), functor("s", N, A), "s"=..L.
nb_getval(nokey, X).
string(S).
option(a(X), [a=1]).
option(a(X), [b(1)], 2).
option(a, [a]).
select_option(a(X), [b(1), a(2)], R).
merge_options([a(1)], [b=2, a(3)], R).
sub_term(X, f(a, g(b))).
numbervars(f(X, Y, X), 0, E, [singletons(true)]).
ord_union([[a], [b]], X), ord_subtract([a, b], [a], Y), ord_memberchk(a, [a]).
char_code(X, Y).
