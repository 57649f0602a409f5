%% Grammars of grammars
%  Nonterminals that repeat or choose others.

:- meta_predicate sequence(3, ?, ?, ?), sequence(3, //, ?, ?, ?), sequence(//, 3, //, //, ?, ?, ?),
    optional(//, //, ?, ?), repeated(?, 3, ?, ?), separated(?, 3, //, ?, ?),
    separator_before(?, //, ?, ?),
    foreach(0, //, ?, ?), foreach(0, //, //, ?, ?), each_instance(+, ?, ?, //, //, ?, ?).

%! sequence(:Element, ?Items)// is nondet.
%! sequence(:Element, :Separator, ?Items)// is nondet.
%! sequence(:Start, :Element, :Separator, :End, ?Items)// is semidet.
%  call(Element, Item) for each of Items, the most first. A Separator settles the element before
%  it, and another must follow.
%
%  ?- phrase(sequence(`[`, integer, `,`, `]`, Items), `[1,2,3]`).
%  Items = [1, 2, 3].
sequence(Element, Items) --> repeated(Items, Element).

sequence(Element, Separator, Items) -->
    (   { Items = [First|Rest] }, call(Element, First)
    *-> (   separator_before(Rest, Separator)
        ->  !, separated(Rest, Element, Separator)
        ;   { Rest = [] }
        )
    ;   { Items = [] }
    ).

sequence(Start, Element, Separator, End, Items) -->
    call_dcg(Start),
    sequence(Element, Separator, Items),
    call_dcg(End),
    !.

repeated([Item|Items], Element) --> call(Element, Item), repeated(Items, Element).
repeated([], _) --> [].

separated([Item|Items], Element, Separator) -->
    call(Element, Item),
    (   separator_before(Items, Separator)
    ->  !, separated(Items, Element, Separator)
    ;   { Items = [] }
    ).

separator_before([_|_], Separator) --> call_dcg(Separator).

%! optional(:Match, :Default)// is nondet.
%  Match if it is there, and otherwise Default.
%
%  ?- phrase(optional(integer(N), {N = 1}), `5`).
%  N = 5.
%  ?- phrase(optional(integer(N), {N = 1}), ``).
%  N = 1.
optional(Match, Default) --> ( call_dcg(Match) -> [] ; call_dcg(Default) ).

%! foreach(:Generator, :Element)// is nondet.
%! foreach(:Generator, :Element, :Separator)// is nondet.
%  Element for each solution of Generator, with Separator between them.
%
%  ?- phrase(foreach(member(_X, [1, 2]), [_X], [and]), List).
%  List = [1, and, 2].
foreach(Generator, Element) --> foreach(Generator, Element, []).

foreach(Generator, Element, Separator) -->
    {   term_variables(Generator, Generated),
        free_variables_of(Element, Generated, _, Shared),
        findall(Generated, Generator, Instances)
    },
    each_instance(Instances, Generated, Shared, Element, Separator).

each_instance([], _, _, _, _) --> [].
each_instance([Instance|Instances], Generated, Shared, Element, Separator) -->
    { copy_term_nat(Generated-Shared-Element, Instance-Shared-Copy) },
    call_dcg(Copy),
    ( { Instances == [] } -> [] ; call_dcg(Separator) ),
    each_instance(Instances, Generated, Shared, Element, Separator).
