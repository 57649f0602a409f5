% Writes a small settings file, parses it with a grammar, and reports on what it says.
:- use_module(library(pio)).
:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

sample("; build settings
[server]
host = example.org
ports = 80, 443, 8080
load = 0.75

[paths]   ; relative to the root
logs = \"var/log files\"
depth = -3
").

ini(Sections) --> filler, sequence(section, Sections), eos, !.

section(Name-Entries) --> "[", name(Name), "]", filler, sequence(entry, Entries).

entry(Key=Value) -->
    name(Key), whites,
    ( "=" -> whites ; syntax_error(equals_expected) ),
    sequence(value, (",", whites), Values), filler,
    { Values = [Value] -> true ; Value = Values }.

value(F) --> float(F), !.
value(I) --> integer(I), !.
value(S) --> "\"", !, string_without(`"`, Cs), "\"", { string_codes(S, Cs) }.
value(A) --> string_without(`,\n`, Cs), { atom_codes(A, Cs) }.

name(Name) --> alpha_to_lower(C), sequence(alpha_to_lower, Cs), !, { atom_codes(Name, [C|Cs]) }.

filler --> blanks, ( ";" -> string_without(`\n`, _), filler ; [] ).

parse(Text, Result) :-
    tmp_file_stream(text, File, Out),
    call_cleanup(write(Out, Text), close(Out)),
    call_cleanup(
        catch(phrase_from_file(ini(Result), File),
              error(syntax_error(What), file(_, Line, Column, _)),
              Result = error(What, Line:Column)),
        delete_file(File)).

main :-
    sample(Text),
    parse(Text, Sections),
    forall(member(Name-Entries, Sections),
           (   length(Entries, N),
               format("~a has ~d entries~n", [Name, N]),
               forall(member(K=V, Entries), format("  ~w~t~10|~q~n", [K, V]))
           )),
    forall(member(Section, Sections), portray_clause(section(Section))),
    parse("[a]\nx = 1\ny : 2\n", Error),
    print(Error), nl.
