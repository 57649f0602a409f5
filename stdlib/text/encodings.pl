%% Encodings
%  UTF-8 and Base64.

%! utf8_codes(?Codes)// is det.
%  The bytes of Codes in UTF-8.
%
%  ?- phrase(utf8_codes([233]), Bytes), phrase(utf8_codes(Codes), Bytes).
%  Bytes = [195, 169], Codes = [233].
utf8_codes(Codes, Before, After) :-
    (   is_list(Codes), ground(Codes)
    ->  string_bytes(Codes, Bytes, utf8),
        append(Bytes, After, Before)
    ;   lazy_list_materialize(Before),
        string_bytes(Text, Before, utf8),
        string_codes(Text, Codes),
        After = []
    ).

%! base64(?Plain, ?Encoded) is semidet.
%! base64url(?Plain, ?Encoded) is semidet.
%! base64_encoded(?Plain, ?Encoded, +Options) is semidet.
%  Between a text and its Base64. The first two are for atoms of bytes. The options are
%  charset(classic or url), padding(Bool), encoding(Name), which is utf8, and as(string or atom).
%
%  ?- base64(hi, Encoded), base64url(Plain, 'Pz8-'), base64_encoded("é", S, []).
%  Encoded = 'aGk=', Plain = ??>, S = "w6k=".
base64(Plain, Encoded) :- base64_encoded(Plain, Encoded, [as(atom), encoding(iso_latin_1)]).
base64url(Plain, Encoded) :-
    base64_encoded(Plain, Encoded, [as(atom), encoding(iso_latin_1), charset(url), padding(false)]).

base64_encoded(Plain, Encoded, Options) :-
    option(encoding(Encoding), Options, utf8),
    option(as(Form), Options, string),
    (   nonvar(Plain)
    ->  string_bytes(Plain, Bytes, Encoding),
        base64_encoded(Bytes, Options, Codes, []),
        string_codes(Text, Codes),
        Result = Encoded
    ;   string_codes(Encoded, Codes),
        base64_encoded(Bytes, Options, Codes, []),
        string_bytes(Text, Bytes, Encoding),
        Result = Plain
    ),
    Output =.. [Form, Result],
    text_as(Output, Text).

%! base64(?Bytes)// is semidet.
%! base64url(?Bytes)// is semidet.
%! base64_encoded(?Bytes, +Options)// is semidet.
%  The same between lists of codes.
%
%  ?- phrase(base64(Bytes), `aGk=`), phrase(base64url(Bytes), `aGk`),
%     phrase(base64_encoded(Bytes, [padding(false)]), `aGk`).
%  Bytes = [104, 105].
base64(Bytes) --> base64_encoded(Bytes, []).
base64url(Bytes) --> base64_encoded(Bytes, [charset(url), padding(false)]).

base64_encoded(Bytes, Options) -->
    {   ( option(charset(url), Options) -> Last = "-_" ; Last = "+/" ),
        string_concat("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789", Last, Digits),
        option(padding(IsPadded), Options, true)
    },
    (   { nonvar(Bytes) }
    ->  { regroup_bits(Bytes, 8, 6, 0, 0, Sixes) },
        foldl(base64_digit(Digits), Sixes),
        base64_padding(IsPadded, Sixes)
    ;   base64_digits(Digits, Sixes),
        base64_padding(IsPadded, Sixes),
        { regroup_bits(Sixes, 6, 8, 0, 0, Bytes) }
    ).

base64_digit(Digits, Value) --> { Place is Value + 1, string_code(Place, Digits, Code) }, [Code].

base64_digits(Digits, Values) -->
    (   [Code], { char_code(Char, Code), sub_string(Digits, Value, 1, _, Char) }
    ->  { Values = [Value|More] },
        base64_digits(Digits, More)
    ;   { Values = [] }
    ).

base64_padding(IsPadded, Sixes) -->
    { length(Sixes, Count), Over is Count mod 4, Over =\= 1 },
    (   { Over =:= 0 ; IsPadded == false } -> []
    ;   { Over =:= 2 } -> "=="
    ;   "="
    ).

% Bits that are left over fill a last digit, and make no last byte.
regroup_bits(Groups, From, To, Held, Count, Regrouped) :-
    (   Count >= To
    ->  Left is Count - To, First is Held >> Left, Kept is Held /\ ((1 << Left) - 1),
        Regrouped = [First|More],
        regroup_bits(Groups, From, To, Kept, Left, More)
    ;   Groups = [Group|Rest]
    ->  Joined is Held << From \/ Group, Total is Count + From,
        regroup_bits(Rest, From, To, Joined, Total, Regrouped)
    ;   Count > 0, To < From
    ->  Last is Held << (To - Count), Regrouped = [Last]
    ;   Regrouped = []
    ).
