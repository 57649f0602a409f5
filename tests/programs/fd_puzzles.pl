% Words that add up, five houses, queens, a magic series, and knights who never lie.
:- use_module(library(clpfd)).

word(Letters, Value) :- Letters = [First|_], First #\= 0, foldl(shift, Letters, 0, Value).

shift(Digit, Before, Before * 10 + Digit).

addition(Words, Total) :-
    term_variables([Total|Words], Letters),
    Letters ins 0..9,
    all_different(Letters),
    maplist(word, [Total|Words], [Sum|Values]),
    foldl([Value, Before, Before + Value]>>true, Values, 0, Expression),
    Expression #= Sum,
    labeling([ff], Letters).

zebra(Owner) :-
    Groups = [[English, Spaniard, Ukrainian, Norwegian, Japanese], [Red, Green, Ivory, Yellow, Blue],
              [Dog, Snails, Fox, Horse, Zebra], [Coffee, Tea, Milk, Juice, _],
              [Dancing, Painting, Reading, Football, Chess]],
    append(Groups, Houses), Houses ins 1..5,
    maplist(all_different, Groups),
    English #= Red, Spaniard #= Dog, Coffee #= Green, Ukrainian #= Tea, Green #= Ivory + 1,
    Dancing #= Snails, Painting #= Yellow, Milk #= 3, Norwegian #= 1, abs(Reading - Fox) #= 1,
    abs(Painting - Horse) #= 1, Football #= Juice, Japanese #= Chess, abs(Norwegian - Blue) #= 1,
    label(Houses),
    Groups = [People|_],
    pairs_keys_values(Pairs, People, [english, spaniard, ukrainian, norwegian, japanese]),
    memberchk(Zebra-Owner, Pairs).

queens(Size, Options, Queens) :-
    length(Queens, Size), Queens ins 1..Size, safe(Queens), labeling(Options, Queens).

safe([]).
safe([Queen|Others]) :- foldl(spares(Queen), Others, 1, _), safe(Others).

spares(Queen, Other, Distance, Next) :-
    Queen #\= Other, abs(Queen - Other) #\= Distance, Next #= Distance + 1.

% The item at each place, from 0, says how often that number occurs.
series(Length, Series) :-
    length(Series, Length), Last #= Length - 1, numlist(0, Last, Numbers),
    pairs_keys_values(Counts, Numbers, Series),
    global_cardinality(Series, Counts),
    label(Series).

% A says that B and C are alike, B that A is a knave, and C that most of them are knights.
islanders([A, B, C]) :-
    A #<==> (B #<==> C), B #<==> #\ A, C #<==> A + B + C #>= 2,
    label([A, B, C]).

main :-
    forall(addition([[S,E,N,D], [M,O,R,E]], [M,O,N,E,Y]), writeln([S,E,N,D] + [M,O,R,E] = [M,O,N,E,Y])),
    aggregate_all(count, addition([[T,W,Q], [T,W,Q]], [_,Q,_,_]), Ways),
    format("TWO + TWO = FOUR in ~d ways~n", [Ways]),
    forall(zebra(Owner), format("The ~w owns the zebra.~n", [Owner])),
    forall(member(Options, [[], [ff], [ff, down], [min, bisect], [max, enum]]),
           ( findall(Queens, limit(2, queens(10, Options, Queens)), Boards), writeln(Options-Boards) )),
    forall(( between(4, 8, Length), series(Length, Series) ), writeln(Series)),
    findall(Kinds, islanders(Kinds), All),
    writeln(islanders(All)).
