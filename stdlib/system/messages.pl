%% Messages

%! print_message(+Kind, +Message) is det.
%  Reports Message as an `error`, a `warning` or `informational`; any other Kind is silent.
%  Message is `format(Format, Arguments)`, an error term, or any other term.
%  The program may word its own terms with prolog:message//1, and take any with message_hook/3.
%
%  ?- print_message(warning, format("~d rows were left out", [2])).
%  warning: 2 rows were left out
%  true.
print_message(Kind, Message) :-
    (   message_lines(Message, Lines) -> lines_text('', Lines, Text)
    ;   Lines = ['~p'-[Message]], Text = Message
    ),
    Hook =.. [message_hook, Message, Kind, Lines],
    (   current_predicate(message_hook/3), call(Hook) -> true
    ;   '$message'(Kind, Text)
    ).

message_lines(Message, Lines) :-
    nonvar(Message),
    (   Message = format(Format, Arguments) -> Lines = [Format-Arguments]
    ;   (   Hook =.. [message, Message, Lines, []]
        ;   Message = error(Formal, _), nonvar(Formal), Hook =.. [error_message, Formal, Lines, []]
        ),
        predicate_property(prolog:Hook, implementation_module(prolog)),
        predicate_property(prolog:Hook, defined),
        call(prolog:Hook)
    ).

%! print_message_lines(+Stream, +Prefix, +Lines) is det.
%! message_to_string(+Message, -String) is det.
%  Writes the items `Format-Arguments`, `Format` and `nl`, with Prefix before each line; gives the
%  text of a format/2 message or of one that the program words, and else the term.
%
%  ?- print_message_lines(user_output, '> ', ['~w'-[a], nl, b]),
%     message_to_string(format('~w!', [hi]), String).
%  > a
%  > b
%  String = "hi!".
print_message_lines(Stream, Prefix, Lines) :-
    ( Prefix = kind(_) -> Margin = '' ; Margin = Prefix ),
    lines_text(Margin, Lines, Text),
    write(Stream, Text),
    ( last(Lines, Last), Last == flush -> flush_output(Stream) ; nl(Stream) ).

message_to_string(Message, String) :-
    ( message_lines(Message, Lines) -> true ; Lines = ['~p'-[Message]] ),
    lines_text('', Lines, String).

lines_text(Prefix, Lines, Text) :-
    with_output_to(string(Text), ( format(Prefix), maplist(write_line_item(Prefix), Lines) )).

write_line_item(Prefix, Item) :-
    (   Item == nl -> nl, format(Prefix)
    ;   ( Item == flush ; Item == at_same_line ) -> true
    ;   ( Item = Format-Arguments ; Item = ansi(_, Format, Arguments) ) -> format(Format, Arguments)
    ;   Item = url(Place) -> write(Place)
    ;   format(Item)
    ).
