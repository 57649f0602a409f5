%% Directed graphs
%  A graph is a list of Vertex-Successors in the standard order, where Successors is an ordered set.

%! vertices_edges_to_ugraph(+Vertices, +Edges, -Graph) is det.
%  Graph has Vertices, and the From-To pairs of Edges with their ends.
%
%  ?- vertices_edges_to_ugraph([c], [a-b], Graph).
%  Graph = [a-[b], b-[], c-[]].
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Sources, Targets),
    ord_union([Vertices, Sources, Targets], All),
    graph_rows(All, Sorted, Graph).

graph_rows([], _, []).
graph_rows([Vertex|Vertices], Edges, [Vertex-Successors|Graph]) :-
    values_of_run(Edges, Vertex, Successors, Later),
    graph_rows(Vertices, Later, Graph).

%! vertices(+Graph, -Vertices) is det.
%! edges(+Graph, -Edges) is det.
%  The vertices of Graph, or its edges as From-To pairs.
%
%  ?- _G = [a-[b, c], b-[], c-[]], vertices(_G, Vs), edges(_G, Es).
%  Vs = [a, b, c], Es = [a-b, a-c].
vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).

edges(Graph, Edges) :- foldl(row_edges, Graph, Edges, []).

row_edges(Vertex-Successors, Edges, Rest) :- foldl(edge_from(Vertex), Successors, Edges, Rest).

edge_from(From, To, [From-To|Rest], Rest).

%! neighbours(+Vertex, +Graph, -Successors) is semidet.
%! neighbors(+Vertex, +Graph, -Successors) is semidet.
%  Graph has an edge from Vertex to each of Successors.
%
%  ?- neighbours(a, [a-[b], b-[]], Successors).
%  Successors = [b].
%  ?- neighbors(b, [a-[b], b-[]], Successors).
%  Successors = [].
neighbours(Vertex, [Here-Next|Graph], Successors) :-
    ( Here == Vertex -> Successors = Next ; neighbours(Vertex, Graph, Successors) ).

neighbors(Vertex, Graph, Successors) :- neighbours(Vertex, Graph, Successors).

%! add_vertices(+Graph, +Vertices, -Larger) is det.
%! add_edges(+Graph, +Edges, -Larger) is det.
%! ugraph_union(+Graph1, +Graph2, -Larger) is det.
%  Larger is the graph with these added.
%
%  ?- add_vertices([a-[]], [c], _G), add_edges(_G, [a-b], Larger).
%  Larger = [a-[b], b-[], c-[]].
%  ?- ugraph_union([a-[b], b-[]], [a-[], b-[a]], Larger).
%  Larger = [a-[b], b-[a]].
add_vertices(Graph, Vertices, Larger) :-
    vertices_edges_to_ugraph(Vertices, [], Extra),
    ugraph_union(Graph, Extra, Larger).

add_edges(Graph, Edges, Larger) :-
    vertices_edges_to_ugraph([], Edges, Extra),
    ugraph_union(Graph, Extra, Larger).

ugraph_union(Graph1, Graph2, Larger) :-
    append(Graph1, Graph2, Rows),
    vertices(Rows, Vertices),
    edges(Rows, Edges),
    vertices_edges_to_ugraph(Vertices, Edges, Larger).

%! del_vertices(+Graph, +Vertices, -Smaller) is det.
%! del_edges(+Graph, +Edges, -Smaller) is det.
%  Smaller is Graph without these. A vertex takes its edges with it.
%
%  ?- del_vertices([a-[b], b-[]], [b], Smaller).
%  Smaller = [a-[]].
%  ?- del_edges([a-[b], b-[]], [a-b], Smaller).
%  Smaller = [a-[], b-[]].
del_vertices(Graph, Vertices, Smaller) :-
    sort(Vertices, Unwanted),
    convlist(row_without(Unwanted), Graph, Smaller).

row_without(Unwanted, Vertex-Successors, Vertex-Others) :-
    \+ ord_memberchk(Vertex, Unwanted),
    ord_subtract(Successors, Unwanted, Others).

del_edges(Graph, Edges, Smaller) :-
    vertices(Graph, Vertices),
    edges(Graph, All),
    sort(Edges, Unwanted),
    ord_subtract(All, Unwanted, Others),
    vertices_edges_to_ugraph(Vertices, Others, Smaller).

%! transpose_ugraph(+Graph, -Reversed) is det.
%  Reversed is Graph with each edge turned round.
%
%  ?- transpose_ugraph([a-[b], b-[]], Reversed).
%  Reversed = [a-[], b-[a]].
transpose_ugraph(Graph, Reversed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    transpose_pairs(Edges, Turned),
    vertices_edges_to_ugraph(Vertices, Turned, Reversed).

%! reachable(+Vertex, +Graph, -Vertices) is semidet.
%  Vertices is Vertex and all that its edges lead to.
%
%  ?- reachable(b, [a-[b], b-[c], c-[]], Vertices).
%  Vertices = [b, c].
reachable(Vertex, Graph, Vertices) :-
    is_list(Graph),
    list_to_assoc(Graph, Successors),
    reached_from([Vertex], Successors, Vertices).

reached_from(Starts, Successors, Vertices) :-
    foldl(visit_vertex(Successors), Starts, t, Visited),
    assoc_to_keys(Visited, Vertices).

visit_vertex(Successors, Vertex, Before, After) :-
    (   get_assoc(Vertex, Before, _)
    ->  After = Before
    ;   put_assoc(Vertex, Before, [], Marked),
        get_assoc(Vertex, Successors, Next),
        foldl(visit_vertex(Successors), Next, Marked, After)
    ).

%! transitive_closure(+Graph, -Closure) is det.
%  Closure has an edge wherever Graph has a path.
%
%  ?- transitive_closure([a-[b], b-[c], c-[]], Closure).
%  Closure = [a-[b, c], b-[c], c-[]].
transitive_closure(Graph, Closure) :-
    is_list(Graph),
    list_to_assoc(Graph, Successors),
    maplist(closed_row(Successors), Graph, Closure).

closed_row(Successors, Vertex-Next, Vertex-Reached) :- reached_from(Next, Successors, Reached).

%! top_sort(+Graph, -Vertices) is semidet.
%! ugraph_layers(+Graph, -Layers) is semidet.
%  Each edge leads to a later vertex, or to a later layer. Fails if Graph has a cycle.
%
%  ?- top_sort([a-[], b-[a]], Vertices).
%  Vertices = [b, a].
%  ?- ugraph_layers([a-[c], b-[c], c-[]], Layers).
%  Layers = [[a, b], [c]].
top_sort(Graph, Vertices) :-
    ugraph_layers(Graph, Layers),
    append(Layers, Vertices).

ugraph_layers(Graph, Layers) :-
    list_to_assoc(Graph, Successors),
    transpose_ugraph(Graph, Reversed),
    list_to_assoc(Reversed, Predecessors),
    map_assoc(length, Predecessors, Waiting),
    convlist(source_vertex, Reversed, Sources),
    layers_from(Sources, Successors, Waiting, Found),
    append(Found, Placed),
    same_length(Graph, Placed),
    Layers = Found.

source_vertex(Vertex-[], Vertex).

layers_from([], _, _, []).
layers_from([Vertex|Vertices], Successors, Waiting, [[Vertex|Vertices]|Layers]) :-
    foldl(release_successors(Successors), [Vertex|Vertices], Waiting-Next, StillWaiting-[]),
    layers_from(Next, Successors, StillWaiting, Layers).

release_successors(Successors, Vertex, Before, After) :-
    get_assoc(Vertex, Successors, Targets),
    foldl(release_vertex, Targets, Before, After).

release_vertex(Vertex, Waiting-Freed, StillWaiting-Rest) :-
    get_assoc(Vertex, Waiting, Count),
    Fewer is Count - 1,
    put_assoc(Vertex, Waiting, Fewer, StillWaiting),
    ( Fewer =:= 0 -> Freed = [Vertex|Rest] ; Freed = Rest ).

%! complement(+Graph, -Opposite) is det.
%  Opposite has the edges between different vertices that Graph lacks.
%
%  ?- complement([a-[b], b-[]], Opposite).
%  Opposite = [a-[], b-[a]].
complement(Graph, Opposite) :-
    vertices(Graph, Vertices),
    maplist(absent_edges(Vertices), Graph, Opposite).

absent_edges(Vertices, Vertex-Neighbours, Vertex-Others) :-
    ord_add_element(Neighbours, Vertex, Reached),
    ord_subtract(Vertices, Reached, Others).

%! compose(+First, +Second, -Graph) is det.
%  Each edge of Graph is an edge of First and then one of Second.
%
%  ?- compose([a-[b], b-[]], [b-[c], c-[]], Graph).
%  Graph = [a-[c], b-[], c-[]].
compose(First, Second, Graph) :-
    ugraph_union(First, Second, Both),
    vertices(Both, Vertices),
    maplist(two_steps(First, Second), Vertices, Graph).

two_steps(First, Second, Vertex, Vertex-Ends) :-
    neighbours_or_none(First, Vertex, Middles),
    maplist(neighbours_or_none(Second), Middles, Sets),
    ord_union(Sets, Ends).

neighbours_or_none(Graph, Vertex, Neighbours) :-
    ( neighbours(Vertex, Graph, Found) -> Neighbours = Found ; Neighbours = [] ).
