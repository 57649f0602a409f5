% Counts the words of a text in three ways, and draws the commonest as bars.
:- use_module(library(assoc)).
:- use_module(library(readutil)).
:- use_module(library(pcre)).
:- use_module(library(csv)).

text("The rain in the valley didn't stop; the river rose, and the mill stood still.
\"Rain again?\" said the miller. \"Rain,\" said the miller's wife, 'and more rain.'

In 3 days the inn by the river was under 2 feet of water.").

lines(In, Lines) :-
    read_line_to_string(In, Line),
    ( Line == end_of_file -> Lines = [] ; Lines = [Line|More], lines(In, More) ).

line_words(Line, Words) :-
    string_lower(Line, Lower),
    split_string(Lower, " ,.;?\"", "'", Pieces),
    exclude(==(""), Pieces, Words).

tally(Word, Before, After) :-
    ( get_assoc(Word, Before, N) -> true ; N = 0 ),
    succ(N, M),
    put_assoc(Word, Before, M, After).

main :-
    text(Text),
    setup_call_cleanup(open_string(Text, In), lines(In, Lines), close(In)),
    maplist(line_words, Lines, Nested),
    append(Nested, Words),
    length(Lines, L), length(Words, W), string_length(Text, C),
    format("~t~d~6|~t~d~6+~t~d~6+~n", [L, W, C]),
    empty_assoc(Empty),
    foldl(tally, Words, Empty, Counts),
    assoc_to_list(Counts, Pairs),
    msort(Words, Sorted),
    clumped(Sorted, Pairs),
    forall(limit(5, order_by([desc(N), asc(Word)], member(Word-N, Pairs))),
           format("~w~t~8|~*c~t~18|~t~1f%~6+~n", [Word, N, 0'#, 100 * N / W])),
    re_foldl([Match, Seen, [Found|Seen]]>>get_dict(0, Match, Found), "[a-z]+'[a-z]+", Text, [], Joined, []),
    print(Joined), nl,
    last(Lines, Last),
    re_replace("(\\d+) (\\w+)"/g, "$2($1)", Last, Marked),
    sub_string(Marked, 0, 14, _, Start),
    writeln(Start),
    findall(row(Size, Total), aggregate(count, X^( member(X, Words), string_length(X, Size) ), Total), Rows),
    phrase(csv(Rows), Codes),
    split_string(Codes, "\n", "\r\n", Written),
    print(Written), nl.
