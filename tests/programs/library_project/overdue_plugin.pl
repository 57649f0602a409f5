:- module(overdue_plugin, []).
:- multifile desk:reminder/3.

desk:reminder(Days, Title, pay(Fine, Title)) :- fine(Days, Fine).

fine(Days, Fine) :- Days > 21, Fine is (Days - 21) * 5.
