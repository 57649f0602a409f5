:- module(catalogue, [acquire/1, book/1]).
:- dynamic book/1.

acquire(Title) :- must_be(atom, Title), ( book(Title) -> true ; assertz(book(Title)) ).
count(N) :- aggregate_all(count, book(_), N).
