:- module(desk, [lend/2, give_back/1, on_loan/3, notice/2, op(700, xfx, to)]).
:- reexport(catalogue).
:- use_module(library(error)).
:- dynamic on_loan/3.
:- multifile reminder/3.

lend(Title to Who, Day) :-
    (   \+ book(Title) -> existence_error(book, Title)
    ;   on_loan(Title, _, _) -> permission_error(lend, book, Title)
    ;   assertz(on_loan(Title, Who, Day))
    ).

give_back(Title) :- retractall(on_loan(Title, _, _)).

notice(Today, Text) :-
    on_loan(Title, Who, Day),
    Days is Today - Day,
    reminder(Days, Title, Words),
    format(string(Text), "~w: ~w", [Who, Words]).

reminder(_, Title, enjoy(Title)).
