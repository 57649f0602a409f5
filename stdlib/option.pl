%% Option lists
%  An option is written `Name(Value)` or `Name = Value`.

%! option(?Option, +Options) is semidet.
%! option(?Option, +Options, +Default) is semidet.
%  Option unifies with the first of Options that has its name. With none, its value is Default.
%
%  ?- option(width(W), [width(80), width(40)]).
%  W = 80.
%  ?- option(height(H), [width(80)], 24).
%  H = 24.
option(Option, Options) :- select_option(Option, Options, _).

option(Option, Options, Default) :- select_option(Option, Options, _, Default).

%! select_option(?Option, +Options, -Others) is semidet.
%! select_option(?Option, +Options, -Others, +Default) is semidet.
%  As option/2 and option/3. Others is Options without the one that was found.
%
%  ?- select_option(width(W), [colour(red), width(80)], Others).
%  W = 80, Others = [colour(red)].
select_option(Option, Options, Others) :-
    take_option(Option, Options, Found, Others),
    Option = Found.

select_option(Option, Options, Others, Default) :-
    (   take_option(Option, Options, Found, Rest)
    ->  Option = Found,
        Others = Rest
    ;   arg(1, Option, Default),
        Others = Options
    ).

take_option(Option, Options, Found, Others) :-
    is_dict(Options),
    !,
    functor(Option, Name, 1),
    del_dict(Name, Options, Value, Others),
    Found =.. [Name, Value].
take_option(Option, Options, Found, Others) :-
    must_be(list, Options),
    same_functor(Option, Found),
    once(( select(Written, Options, Others), option_as_term(Written, Found) )).

option_as_term(Written, Option) :-
    ( Written = (Name = Value) -> Option =.. [Name, Value] ; Option = Written ).

%! merge_options(+New, +Old, -Merged) is det.
%  Merged has the options of New, and those of Old that New does not name, sorted by name.
%
%  ?- merge_options([width(40)], [width(80), colour(red)], Merged).
%  Merged = [colour(red), width(40)].
merge_options(New, Old, Merged) :-
    append(New, Old, Written),
    maplist(option_as_term, Written, Options),
    map_list_to_pairs(option_name, Options, Named),
    sort(1, @<, Named, Distinct),
    pairs_values(Distinct, Merged).

option_name(Option, Name) :- functor(Option, Name, _).
