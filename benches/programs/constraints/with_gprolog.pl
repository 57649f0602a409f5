% What the programs of this folder need, from GNU Prolog's solver.
within(Xs, Low, High) :- fd_domain(Xs, Low, High).
different(Xs) :- fd_all_different(Xs).
same(P, Q) :- P #<=> Q.
in_order(Xs) :- fd_labeling(Xs).
first_fail(Xs) :- fd_labeling(Xs, [variable_method(first_fail), reorder(false)]).
