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

%! nth_integer_root_and_remainder(+N, +Integer, -Root, -Remainder) is semidet.
%  Root is the Nth root of Integer, rounded towards zero, and Integer is Root^N + Remainder.
%
%  ?- nth_integer_root_and_remainder(3, 30, Root, Remainder).
%  Root = 3, Remainder = 3.
nth_integer_root_and_remainder(N, Integer, Root, Remainder) :-
    must_be(positive_integer, N),
    must_be(integer, Integer),
    Size is abs(Integer),
    (   Integer < 0, N mod 2 =:= 0 -> throw(error(evaluation_error(undefined), _))
    ;   Size =:= 0 -> Whole = 0
    ;   N > msb(Size) -> Whole = 1
    ;   Above is 1 << (msb(Size) // N + 1),
        integer_root_from(Above, N, Size, Whole)
    ),
    Root is sign(Integer) * Whole,
    Remainder is Integer - Root^N.

% Newton's steps from above fall until they reach the root.
integer_root_from(Guess, N, Size, Root) :-
    Next is ((N - 1) * Guess + Size // Guess^(N - 1)) // N,
    ( Next < Guess -> integer_root_from(Next, N, Size, Root) ; Root = Guess ).

%! float_class(+Float, -Class) is semidet.
%  Class is `nan`, `infinite`, `zero`, `subnormal` or `normal`.
%
%  ?- _Float is inf, float_class(_Float, Class).
%  Class = infinite.
float_class(Float, Class) :-
    must_be(float, Float),
    (   Float =\= Float -> Class = nan
    ;   abs(Float) =:= inf -> Class = infinite
    ;   Float =:= 0 -> Class = zero
    ;   abs(Float) < 2.2250738585072014e-308 -> Class = subnormal
    ;   Class = normal
    ).
