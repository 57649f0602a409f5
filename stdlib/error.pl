%% Checking types and raising errors
%  Each error is thrown as `error(Formal, _)`.

%! instantiation_error(@Term) is det.
%! uninstantiation_error(@Term) is det.
%! type_error(+Type, @Culprit) is det.
%! domain_error(+Domain, @Culprit) is det.
%! existence_error(+Kind, @Culprit) is det.
%! existence_error(+Kind, @Culprit, @Where) is det.
%! permission_error(+Action, +Kind, @Culprit) is det.
%! representation_error(+Limit) is det.
%! resource_error(+Resource) is det.
%! syntax_error(+Problem) is det.
%  Throws the error of the same name.
%
%  ?- catch(instantiation_error(_), error(E, _), true).
%  E = instantiation_error.
%  ?- catch(uninstantiation_error(a), error(E, _), true).
%  E = uninstantiation_error(a).
%  ?- catch(type_error(integer, a), error(E, _), true).
%  E = type_error(integer, a).
%  ?- catch(domain_error(month, 13), error(E, _), true).
%  E = domain_error(month, 13).
%  ?- catch(existence_error(user, zoe), error(E, _), true).
%  E = existence_error(user, zoe).
%  ?- catch(permission_error(open, door, 7), error(E, _), true).
%  E = permission_error(open, door, 7).
%  ?- catch(representation_error(byte), error(E, _), true).
%  E = representation_error(byte).
%  ?- catch(resource_error(seats), error(E, _), true).
%  E = resource_error(seats).
%  ?- catch(syntax_error(bad_date), error(E, _), true).
%  E = syntax_error(bad_date).
instantiation_error(_) :- throw(error(instantiation_error, _)).
uninstantiation_error(Term) :- throw(error(uninstantiation_error(Term), _)).
type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).
existence_error(Kind, Culprit, Where) :- throw(error(existence_error(Kind, Culprit, Where), _)).
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).
representation_error(Limit) :- throw(error(representation_error(Limit), _)).
resource_error(Resource) :- throw(error(resource_error(Resource), _)).
syntax_error(Problem) :- throw(error(syntax_error(Problem), _)).

%! must_be(+Type, @Term) is det.
%  Throws an error unless Term is of Type. See is_of_type/2 for the types.
%
%  ?- catch(must_be(list(integer), [1, a]), error(E, _), true).
%  E = type_error(integer, a).
must_be(Type, Term) :-
    ( is_of_type(Type, Term) -> true ; reject_as(Type, Term) ).

reject_as(var, Term) :- !, uninstantiation_error(Term).
reject_as(ground, Term) :- !, instantiation_error(Term).
reject_as(Type, Term) :-
    list_type(Type, ItemType), !,
    '$skip_list'(_, Term, End),
    (   var(End) -> instantiation_error(Term)
    ;   End == [] -> maplist(must_be(ItemType), Term)
    ;   type_error(list, Term)
    ).
reject_as(_, Term) :- var(Term), !, instantiation_error(Term).
reject_as(list_or_partial_list, Term) :- !, type_error(list, Term).
reject_as(Type, Term) :- type_error(Type, Term).

list_type(list, any).
list_type(proper_list, any).
list_type(list(Type), Type).
list_type(chars, char).
list_type(codes, code).

%! is_of_type(+Type, @Term) is semidet.
%  Term is of Type: any, acyclic, atom, atomic, between(Low, High), boolean, callable, char, chars,
%  code, codes, compound, constant, cyclic, dict, float, ground, integer, list, list(Type),
%  list_or_partial_list, negative_integer, nonneg, nonvar, number, oneof(Items), pair,
%  positive_integer, proper_list, rational, string, symbol, text or var.
%
%  ?- is_of_type(list(between(1, 6)), [2, 6]).
%  true.
%  ?- is_of_type(oneof([red, green]), blue).
%  false.
is_of_type(Type, _) :- var(Type), !, instantiation_error(Type).
is_of_type(any, _) :- !.
is_of_type(acyclic, X) :- !, acyclic_term(X).
is_of_type(atom, X) :- !, atom(X).
is_of_type(atomic, X) :- !, atomic(X).
is_of_type(between(Low, High), X) :- !,
    ( integer(Low), integer(High) -> integer(X) ; number(X) ),
    X >= Low,
    ( High == infinite -> true ; X =< High ).
is_of_type(bool, X) :- !, is_of_type(boolean, X).
is_of_type(boolean, X) :- !, ( X == true -> true ; X == false ).
is_of_type(callable, X) :- !, callable(X).
is_of_type(dict, X) :- !, is_dict(X).
is_of_type(char, X) :- !, atom(X), atom_length(X, 1).
is_of_type(chars, X) :- !, is_of_type(list(char), X).
is_of_type(code, X) :- !, is_of_type(between(0, 0x10ffff), X).
is_of_type(codes, X) :- !, is_of_type(list(code), X).
is_of_type(compound, X) :- !, compound(X).
is_of_type(constant, X) :- !, atomic(X).
is_of_type(cyclic, X) :- !, cyclic_term(X).
is_of_type(float, X) :- !, float(X).
is_of_type(ground, X) :- !, ground(X).
is_of_type(integer, X) :- !, integer(X).
is_of_type(list, X) :- !, is_list(X).
is_of_type(list(Type), X) :- !, is_list(X), maplist(is_of_type(Type), X).
is_of_type(list_or_partial_list, X) :- !, '$skip_list'(_, X, End), ( var(End) -> true ; End == [] ).
is_of_type(negative_integer, X) :- !, integer(X), X < 0.
is_of_type(nonneg, X) :- !, integer(X), X >= 0.
is_of_type(nonvar, X) :- !, nonvar(X).
is_of_type(number, X) :- !, number(X).
is_of_type(oneof(Items), X) :- !, nonvar(X), \+ \+ memberchk(X, Items).
is_of_type(pair, X) :- !, nonvar(X), X = _-_.
is_of_type(positive_integer, X) :- !, integer(X), X > 0.
is_of_type(proper_list, X) :- !, is_list(X).
is_of_type(rational, X) :- !, rational(X).
is_of_type(stream, X) :- !, '$names_stream'(X).
is_of_type(string, X) :- !, string(X).
is_of_type(symbol, X) :- !, atom(X).
is_of_type(text, X) :- !, once(( atom(X) ; string(X) ; is_of_type(chars, X) ; is_of_type(codes, X) )).
is_of_type(var, X) :- !, var(X).
is_of_type(Type, _) :- existence_error(type, Type).
