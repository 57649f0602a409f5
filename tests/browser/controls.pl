% A rulebook with no tables, and with markup wherever an author can put text.

:- semantics(rulebook).

:- input(open_today/0, yes_no).
:- input(guests/2, integer(1, 10)).
:- input(room/2, one_of(['<i>attic</i>', hall])).
:- input(deposit/2, optional(number(0, 100))).

paid(Booking) is 0 :- deposit(Booking, none).
paid(Booking) is deposit(Booking).

price(Booking) is 20 * guests(Booking) + if(room(Booking, hall), 50, 0) - paid(Booking).
stay(Booking, Nights) is Nights * price(Booking).
welcome :- open_today.

:- output([price/1, stay/2, welcome/0]).

:- wording(guests(B, N), "<img src=x onerror=alert(1)> {B} brings {N}").
:- wording(price(B, P), "<b>{B}</b> pays {P}").
