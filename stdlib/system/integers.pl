%% Arithmetic
%  Relations between numbers that work in more than one direction.

%! succ(?Before, ?After) is semidet.
%  After is Before + 1, and neither is negative. One of them must be bound.
%
%  ?- succ(Before, 4).
%  Before = 3.
%  ?- succ(Before, 0).
%  false.
succ(Before, After) :-
    (   integer(Before), Before >= 0, var(After)
    ->  After is Before + 1
    ;   integer(After), After >= 0, var(Before)
    ->  After > 0,
        Before is After - 1
    ;   must_be_natural(Before),
        must_be_natural(After),
        After =:= Before + 1
    ).

must_be_natural(Term) :-
    (   var(Term) -> true
    ;   \+ integer(Term) -> type_error(integer, Term)
    ;   Term < 0 -> domain_error(not_less_than_zero, Term)
    ;   true
    ).

%! plus(?A, ?B, ?Sum) is semidet.
%  Sum is A + B. Two of them must be numbers.
%
%  ?- plus(2, B, 5).
%  B = 3.
plus(A, B, Sum) :-
    (   number(A), number(B), var(Sum) -> Sum is A + B
    ;   number(A), var(B), number(Sum) -> B is Sum - A
    ;   var(A), number(B), number(Sum) -> A is Sum - B
    ;   include(nonvar, [A, B, Sum], Given),
        must_be(list(number), Given),
        Sum =:= A + B
    ).

%! divmod(+Dividend, +Divisor, -Quotient, -Remainder) is semidet.
%  Quotient is Dividend div Divisor, and Remainder is Dividend mod Divisor.
%
%  ?- divmod(-7, 2, Quotient, Remainder).
%  Quotient = -4, Remainder = 1.
divmod(Dividend, Divisor, Quotient, Remainder) :-
    Quotient is Dividend div Divisor,
    Remainder is Dividend mod Divisor.

%! rational(@Term, -Numerator, -Denominator) is semidet.
%  Term is an integer or a rational with these lowest terms.
%
%  ?- _X is 6 rdiv 4, rational(_X, Numerator, Denominator).
%  Numerator = 3, Denominator = 2.
rational(Term, Numerator, Denominator) :-
    rational(Term),
    Numerator is numerator(Term),
    Denominator is denominator(Term).
