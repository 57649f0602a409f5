% The Vigenere cipher, and breaking a Caesar shift by letter frequencies.

letters(Text, Letters) :-
    string_upper(Text, Upper),
    string_codes(Upper, Codes),
    include([C]>>code_type(C, alpha), Codes, Letters).

shifted(Sign, Code, Out, [Key|Keys], Rotated) :-
    Out is (Code - 0'A + Sign * (Key - 0'A)) mod 26 + 0'A,
    append(Keys, [Key], Rotated).

vigenere(Sign, Key, Text, Result) :-
    letters(Key, Keys),
    letters(Text, Letters),
    foldl(shifted(Sign), Letters, Codes, Keys, _),
    string_codes(Result, Codes).

blocks(Text, Grouped) :-
    string_chars(Text, Chars),
    findall(Block, ( findnsols(5, C, member(C, Chars), Cs), string_chars(Block, Cs) ), Blocks),
    atomic_list_concat(Blocks, ' ', Grouped).

rot(N, In, Out) :-
    (   char_type(In, upper(Lower))
    ->  rot(N, Lower, Moved), upcase_atom(Moved, Out)
    ;   char_type(In, lower)
    ->  char_code(In, Code), New is (Code - 0'a + N) mod 26 + 0'a, char_code(Out, New)
    ;   Out = In
    ).

caesar(N, Text, Result) :- string_chars(Text, In), maplist(rot(N), In, Out), string_chars(Result, Out).

score(Text, Score) :-
    letters(Text, Letters),
    aggregate_all(sum(W), ( member(C, Letters), nth1(W, `RHSNIOATE`, C) ), Score).

main :-
    vigenere(1, "lemon", "Attack at dawn: 3 boats, by the north gate!!", Secret),
    blocks(Secret, Grouped),
    writeln(Grouped),
    vigenere(-1, lemon, Secret, Plain),
    print(Plain), nl,
    caesar(11, "Meet me at the station, ten to nine.", Hidden),
    aggregate_all(max(S, N-T), ( between(0, 25, N), caesar(N, Hidden, T), score(T, S) ), max(Best, Shift-Found)),
    format("~s~n~s (shift ~d, score ~d)~n", [Hidden, Found, Shift, Best]),
    base64(Found, Armoured),
    writeln(Armoured),
    forall(sub_atom(key, _, 1, _, Char),
           ( char_code(Char, Code), format("~c ~|~`0t~2r~8+ ~16R~n", [Code, Code, Code]) )).
