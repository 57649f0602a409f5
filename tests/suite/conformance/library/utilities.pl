list_to_rbtree([b-1, a-2, c-3], _T), rb_in(K, V, _T).
list_to_rbtree([b-1, a-2, c-3], _T), rb_in(b, V, _T).
list_to_rbtree([b-1, a-2, c-3], _T), rb_next(_T, a, K, V), rb_previous(_T, c, K2, V2), \+ rb_next(_T, c, _, _).
list_to_rbtree([b-1, a-2, c-3], _T), rb_next(_T, aa, K, V).
list_to_rbtree([b-1, a-2, c-3], _T), rb_fold([_K-_V, _A, [_K|_A]]>>true, _T, [], L).
list_to_rbtree([b-1, a-2, c-3], _T), rb_map(_T, succ, _U), rb_visit(_U, L), rb_clone(_T, _C, P).
list_to_rbtree([b-1, a-2, c-3], _T), rb_partial_map(_T, [a, c], succ, _U), rb_visit(_U, L).
list_to_rbtree([b-1, a-2, c-3], _T), rb_partial_map(_T, [a, bb], succ, _U), rb_visit(_U, L).
list_to_rbtree([b-1, a-2, c-3], _T), rb_apply(_T, a, succ, _U), rb_visit(_U, L), rb_update(_T, a, O, 9, _), rb_delete(_T, c, V, _), rb_del_min(_T, K1, V1, _), rb_del_max(_T, K2, V2, _).
rb_new(_T), rb_delete(_T, a, _).
is_rbtree(_).
empty_nb_set(_S), add_nb_set(f(_), _S, A), add_nb_set(f(_), _S, B), add_nb_set(b, _S, true), size_nb_set(_S, N), gen_nb_set(_S, X).
empty_nb_set(_S), \+ add_nb_set(a, _S, false), size_nb_set(_S, N).
ht_new(_H), ht_put(_H, a, 1), ht_put(_H, a, 2), ht_put(_H, b, 3, 0, O), ht_update(_H, a, O2, 7), \+ ht_put_new(_H, a, 1), ht_pairs(_H, P), ht_keys(_H, K), ht_size(_H, N), ht_del(_H, a, D), (ht_put(_H, z, 1), fail;ht_size(_H, M)).
ht_pairs(_H, [a-1]), ht_get(_H, a, V).
ht_new(_H), ht_put(_H, _, 1).
phrase(sequence(digit, L), `12a`, R).
phrase(sequence(digit, `,`, L), `1,2a`, R).
phrase(sequence(digit, `,`, L), `1,2,a`, R).
phrase(sequence(digit, `,`, L), ``).
phrase(sequence(digit, `,`, L), `a`, R).
phrase(sequence(string, `,`, L), `a,b`).
phrase(sequence(digits, `,`, L), `1,,2`).
phrase(sequence(integer, `,`, [1, 2]), L).
phrase(sequence(integer, [1, 2]), L).
phrase(sequence(`[`, integer, `,`, `]`, [1, 2]), L).
phrase(sequence(`[`, integer, `,`, `]`, L), `[]`).
phrase(sequence(digit, L), `12`).
phrase(optional(digit(X), {X=0}), `1`, R).
phrase(optional(string(X), {X=0}), `1`, R).
phrase(foreach(member(X, [1, 2]), integer(X)), L).
phrase(foreach(member(X, [1, 2]), [X-Y], [s]), L).
phrase(foreach(fail, [a], [s]), L).
phrase(float(X), `1.5`), phrase(float(Y), `1e3`), phrase(float(Z), `-1.0E-3`).
phrase(float(X), `1.`, R).
phrase(float(X), `.5`, R).
phrase(number(X), `1.`, R).
phrase(number(X), `+1e3`, R).
phrase(integer(X), `+1`, R).
phrase(float(1.5), L), phrase(number(2), M), phrase(xinteger(255), N), phrase(atom("s"), O).
phrase(integer(12), `123`, R).
phrase(digits(L), `12`).
phrase(digits([0'1]), `12`, R).
phrase(digit(X), ['1']).
phrase(integer(X), ['1', '2']).
phrase(blanks, [' ', a], R).
phrase(string_without([' '], L), [a, ' '], R).
phrase(blank, L).
phrase(blanks, L).
phrase(white, L).
phrase(eol, L).
phrase(alpha_to_lower(X), `1`).
phrase(alpha_to_lower(X), `_`).
phrase(alpha_to_lower(0'a), L).
phrase(alpha_to_lower(0'a), `A`).
phrase(prolog_var_name(X), `Ab_1 c`, R).
phrase(prolog_symbol(X), `+- c`, R).
phrase(string(X), `ab`).
phrase(xdigits(X), `g`, R).
phrase(nonblanks(X), `ab c`, R).
phrase(remainder(X), `ab`).
phrase(foo, "ab").
open_string("ab\ncd", _S), phrase_from_stream(("ab\nc", syntax_error(oops)), _S).
tell(f), write('ab\ncd'), told, catch(phrase_from_file(("ab\nc", syntax_error(oops)), f), error(_, C), true).
phrase_from_file(string(X), f).
phrase_from_file(string(X), nofile).
open_string("ab", _S), stream_to_lazy_list(_S, _L), _L=[A|_T], (_T=[x|_];_T=[B|_U]), _U=[].
open_string("a b,  c,,", _S), findall(_P-_X, (between(1, 5, _), read_string(_S, ",", " ", _P, _X)), L).
open_string("a   b ", _S), findall(_P-_X, (between(1, 4, _), read_string(_S, " ", " ", _P, _X)), L).
open_string("a\r\nb", _S), read_line_to_codes(_S, A, T), read_line_to_codes(_S, B, U), read_line_to_codes(_S, C, V).
open_string("a\r\nb\r", _S), read_line_to_string(_S, A), read_line_to_string(_S, B), read_line_to_string(_S, C).
open_string("abc", _S), peek_string(_S, 2, A), read_string(_S, 5, B), read_string(_S, N, C), read_stream_to_codes(_S, D, E).
open(f, read, _S), seek(_S, 1, bof, A), get_char(_S, B), seek(_S, 1, current, C), get_char(_S, D), seek(_S, -1, eof, E), get_char(_S, F), seek(_S, 0, current, G), line_count(_S, H).
open(f, read, _S), seek(_S, -1, bof, A).
open(f, read, _S), seek(_S, 1, foo, A).
open_string("abc", _S), seek(_S, 1, bof, A), get_char(_S, B).
open_string("abc", _S), stream_property(_S, position(P)), get_char(_S, _), set_stream_position(_S, P), get_char(_S, B).
open(f, read, _S), read_string(_S, 4, _), line_count(_S, A), line_position(_S, B), character_count(_S, C), byte_count(_S, D), stream_property(_S, position(_P)), findall(_K-_V, stream_position_data(_K, _P, _V), L).
read_file_to_codes(f, C, [tail(T)]).
read_file_to_string(f, C, [type(binary)]).
tell(g), write('a("x"). b(X,X).'), told, read_file_to_terms(g, C, [tail(T), double_quotes(codes)]).
read_file_to_string(nofile, C, []).
string_lines("a\n\nb\r\nc\n", L).
string_lines("\n", L).
dedent_lines("  a\n   b\n\n  c", S, []).
dedent_lines("\n    a\n      b\n    ", S, []).
dedent_lines("  a\n\tb", S, [tab(8)]).
indent_lines("> ", "a\n\nb\n", S).
indent_lines([_]>>true, "> ", "a\n\nb", S).
phrase(csv(R), `a,1,2.5,"x,""y", b ,,007\r\nc,-2,0x1A,"3",1e3,+1,'\n`).
phrase(csv(R), `a,b\nc\n`).
phrase(csv(R, [match_arity(false), separator(0';), functor(r), convert(false), strip(true), case(down)]), `A ; 1\nc\n\nd`).
phrase(csv(R), ``).
phrase(csv(R), `a"b,"c\nd"`).
phrase(csv(R, [ignore_quotes(true)]), `"a",b`).
phrase(csv(R, [skip_header('#')]), `#x\n\na,b`).
csv_write_file('t.tsv', [r(a, b)]), read_file_to_string('t.tsv', S, []), csv_read_file('t.tsv', R), csv_read_file_row('t.tsv', X, [line(N)]).
open_string("a,b\n", _S), csv_options(_O, []), csv_read_row(_S, A, _O), csv_read_row(_S, B, _O).
ansi_format([bold, fg(red)], "a~w", [b]).
base64('héllo', X), base64(Y, 'aGk='), base64url('??>', Z), base64_encoded("é", W, []), base64_encoded(V, "aGk", [padding(false)]), phrase(base64(`hi`), C), phrase(base64(D), `aGk=`).
base64(Y, 'a').
phrase(utf8_codes([233, 8364]), B), phrase(utf8_codes(C), B), string_bytes("é", D, utf8), string_bytes(E, D, utf8).
unicode_nfd(é, _X), atom_length(_X, N), unicode_nfc(_X, Y), unicode_nfkc("ﬁ", Z), unicode_map('Éß', W, [decompose, stripmark, casefold]).
unaccent_atom('Éléphant ßæ', X).
tokenize_atom('Hello, it''s 3.5 -2 a_b x1 é 1st 1e3', L).
re_match("a.c"/i, "xABC"), \+ re_match(z, abc), re_match("^a", abc, [caseless(true)]).
re_replace("a(.)"/g, "<$1$0${1}$$>", "abacd", S).
re_replace("(?<n>a)", "[$n]", banana, S).
re_replace("a"/ga, "\\0", banana, S).
re_split("a+", "baaca", L).
re_split(","/n, "1,2", L).
re_split("\\d+"/n, "a1b22", L).
argv_options(['-v', '--name=x', '--no-c', '-ab', f, '--n=3', '--flag', '--a-b=c', '--', '-z'], P, O).
intercept_all(X, (send_signal(1), send_signal(2)), X, L).
intercept(send_signal(a), X, write(X)).
send_signal(a).
first_solution(X, [member(X, [1, 2])], []).
concurrent(2, [X=1, member(Y, [a, b])], []).
concurrent_forall(member(X, [1, 2]), X>0).
concurrent_maplist([_X, _Y]>>member(_Y, [_X, b]), [a], L).
comma_list(C, []).
truncate(1.5, X).
is_alpha(0'_).
is_alpha(0'1).
to_lower(X, 0'a).
is_endline(X).
random_numlist(1.0, 1, 3, L), random_subseq([], A, B), getrand(_S), setrand(_S).
foldsubterms([X, S0, S]>>(integer(X), S is S0+X), f(1, g(2)), 0, R).
foldsubterms([X, Y, S0, S]>>(integer(X), Y is X*2, S is S0+X), f(1, g(2)), T, 0, R).
mapsubterms([_, b]>>true, X, Y).
mapsubterms([a, b]>>true, f(X, a), Y).
mapsubterms_var([V, b]>>var(V), f(X, a), Y).
list_to_heap([2-b, 1-a, 3-c], _H), min_of_heap(_H, A, B, C, D), is_heap(_H).
wildcard_match("a*[b-d]?{x,y}", aqqcex).
blob(a, T), \+ blob(1, _), \+ blob("s", _).
message_to_string(format("a~w", [b]), S).
print_message_lines(user_output, '> ', ['a~w'-[b], nl, c, flush]).
lazy_list([S0, S, S0]>>(S0<3, S is S0+1), 0, _L), lazy_list_length(_L, N).
lazy_list([L, T]>>(L=[a|T]), _L), _L=[A, B|_].
print_term([a, f(b), "s", 'A'], []).
write_length(f('A'), N, [quoted(true)]).
genarg(N, f(a, b), X).
X = "abc", get_string_code(2, X, C), atom_prefix(abc, ab), atomic_concat(a, 1, Y).
sublist([X]>>(X>1), [1, 2], L), merge_set([a, b], [b, c], M), concat(a, b, C), substring(hello, 2, 3, S), string_to_list(abc, K).
merge([a, c], [b, c], L), checklist(atom, L), pow(2, -1, X), pow(2.0, 2, Y), abs(-1, Z), sqrt(4, W).
to_lower(0'A, X), to_upper(0'a, Y), upper_lower(U, 0'a), is_digit(0'a, 16, W).
format_to_chars("~w", [a], B), read_from_chars(`f(X).`, D), with_output_to_codes(write(a), I, J).
same_functor(f(a), X, N), same_functor(Y, Z, g, 2), term_subsumer(f(a, a, b), f(c, c, b), G).
complement([a-[b], b-[], c-[]], G), compose([a-[b], b-[]], [b-[c], c-[]], H).
term_singletons(f(X, Y, X), L), copy_term([X], f(X, Y), V, T).
file_name_extension(D, E, 'a/b.c.d'), file_name_extension(a, '.x', F), file_name_extension(G, H, 'a.b/c').
file_base_name("a/b/", A), file_directory_name(x, B), directory_file_path('a/', '/b', C), directory_file_path(D, E, 'a/b').
absolute_file_name('/a/./b/../c', X).
absolute_file_name(nofile, X, [access(read)]).
absolute_file_name(nofile, X, [access(read), file_errors(fail)]).
assertz(file_search_path(here, '.')), read_file_to_string(here(f), S, []).
make_directory(d), tell('d/x.txt'), told, expand_file_name('d/*.txt', L), size_file('d/x.txt', N), rename_file('d/x.txt', y), delete_directory(d).
size_file(nofile, N).
re_matchsub("(?<n_I>\\d+)(?<w_A>\\w)(x)?", "12a", _M, []), dict_pairs(_M, _, P).
re_matchsub("(?<x>a)(b)?(c)", "éac", _M, []), dict_pairs(_M, _, P).
re_matchsub("(\\d+)", "a12", _M, [capture_type(range)]), get_dict(1, _M, R).
re_foldl([_M, _A, [_X|_A]]>>get_dict(0, _M, _X), "[a-z]+", "ab 12 c", [], L, []).
re_replace("(\\w)\\1"/g, "$1", "bookkeeper", S), re_match("a(?=b)", ab), \+ re_match("(?<!a)b", ab).
re_split("\\s+", "é ü  x", L).
phrase(sequence(string, `,`, L), `a`, R).
phrase(sequence(digits, `,`, L), ``).
parse_time('2020-W10-3', A), parse_time('2020-064', B), parse_time('20200304T050607,25-0130', C).
parse_time('Wed, 04 Mar 2020 05:06:07 GMT', F, S).
parse_time('2020-13-01', S).
