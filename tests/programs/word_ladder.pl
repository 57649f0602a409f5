% Word ladders by breadth-first search, and the anagram classes of the same word list.
:- use_module(library(rbtrees)).
:- use_module(library(nb_set)).

words(Words) :-
    split_string("cold cord card ward warm word worm corm wore core care race acre draw
                  bold bolt boat coat colt dare read dear head heal teal tell tall tail late tale",
                 " \n", " \n", Strings),
    maplist([S, A]>>atom_string(A, S), Strings, Words).

pattern(Word, Pattern) :-
    sub_atom(Word, Before, 1, After, _),
    sub_atom(Word, 0, Before, _, Front),
    sub_atom(Word, _, After, 0, Back),
    atomic_list_concat([Front, '_', Back], Pattern).

index(Words, Index) :-
    findall(P-W, (member(W, Words), pattern(W, P)), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    ord_list_to_rbtree(Groups, Index).

ladder(Index, From, To, Ladder) :-
    empty_nb_set(Seen),
    add_nb_set(From, Seen),
    search([[From]], To, Index, Seen, Path),
    reverse(Path, Ladder).

search([[To|Path]|_], To, _, _, [To|Path]) :- !.
search([[Word|Path]|Queue], To, Index, Seen, Found) :-
    findall([Next, Word|Path],
            ( pattern(Word, P), rb_lookup(P, Near, Index), member(Next, Near), add_nb_set(Next, Seen, true) ),
            Longer),
    append(Queue, Longer, Later),
    search(Later, To, Index, Seen, Found).

letters(Word, Key) :- atom_chars(Word, Chars), msort(Chars, Key).

main :-
    words(Words),
    index(Words, Index),
    rb_size(Index, Patterns),
    writef('%w patterns\n', [Patterns]),
    forall(member(From-To, [cold-warm, head-tail, boat-dare, cold-tall]),
           (   ladder(Index, From, To, Ladder)
           ->  atomic_list_concat(Ladder, ' -> ', Text), writef('%6l%w\n', [From, Text])
           ;   writef('%6lcannot reach %w\n', [From, To])
           )),
    forall(( bagof(W, (member(W, Words), letters(W, Key)), Class), Class = [_, _|_] ),
           format("~s: ~w~n", [Key, Class])).
