% A lending library in several modules, with its tests.
:- prolog_load_context(directory, Here),
   atom_concat(Here, '/library_project', Folder),
   asserta(user:file_search_path(app, Folder)).
:- use_module(app(desk)).
:- use_module(app(report), [table_of/2 as show]).
:- use_module(app(overdue_plugin)).

count(mine).

row(Title-Who, [Title, Who]).

main :-
    forall(member(B, [dune, emma, ulysses]), acquire(B)),
    lend(dune to ann, 1), lend(emma to bo, 20),
    catch(lend(dune to cy, 2), error(E, _), (print(E), nl)),
    findall(T-W, on_loan(T, W, _), Loans),
    show(row, Loans),
    forall(notice(30, Text), writeln(Text)),
    give_back(dune),
    catalogue:count(N), count(M),
    format("~d books; count is ~w here~n", [N, M]),
    (   run_tests(desk) -> writeln(tests_pass) ; writeln(tests_fail) ).

:- begin_tests(desk, [setup(acquire(odyssey))]).
test(lend, [cleanup(give_back(odyssey)), true(W == di)]) :-
    lend(odyssey to di, 0), on_loan(odyssey, W, _).
test(unknown, error(existence_error(book, iliad))) :- lend(iliad to di, 0).
test(loans, all(T == [emma])) :- on_loan(T, _, _).
:- end_tests(desk).
