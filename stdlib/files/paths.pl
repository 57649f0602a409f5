%% Paths

%! file_base_name(+Path, -Name) is det.
%! file_directory_name(+Path, -Folder) is det.
%! directory_file_path(?Folder, ?Name, ?Path) is det.
%! is_absolute_file_name(+Path) is semidet.
%  Path is the file Name in Folder.
%
%  ?- directory_file_path('/data', 'a.csv', Path), is_absolute_file_name(Path),
%     file_directory_name(Path, Folder), file_base_name(Path, Name).
%  Path = '/data/a.csv', Folder = '/data', Name = 'a.csv'.
file_base_name(Path, Name) :- path_parts(Path, _, Found), Name = Found.
file_directory_name(Path, Folder) :- path_parts(Path, Found, _), Folder = Found.

path_parts(Path, Folder, Name) :-
    without_last_slashes(Path, Trimmed),
    atomic_list_concat(Segments, /, Trimmed),
    once(append(Front, [Name], Segments)),
    atomic_list_concat(Front, /, Joined),
    (   Front == [] -> Folder = '.'
    ;   Joined == '' -> Folder = (/)
    ;   without_last_slashes(Joined, Folder)
    ).

without_last_slashes(Path, Trimmed) :-
    ( atom_concat(Front, /, Path), Front \== '' -> without_last_slashes(Front, Trimmed) ; atom_string(Trimmed, Path) ).

directory_file_path(Folder, Name, Path) :-
    (   nonvar(Folder), nonvar(Name)
    ->  (   ( is_absolute_file_name(Name) ; atom_string('.', Folder) ) -> atom_string(Path, Name)
        ;   sub_atom(Folder, _, 1, 0, /) -> atom_concat(Folder, Name, Path)
        ;   atomic_list_concat([Folder, /, Name], Path)
        )
    ;   nonvar(Folder) -> directory_file_path(Folder, '', Front), atom_concat(Front, Name, Path)
    ;   path_parts(Path, Folder, Name)
    ).

is_absolute_file_name(Path) :- atomic(Path), sub_atom(Path, 0, 1, _, /).

%! file_name_extension(?Base, ?Extension, ?Path) is semidet.
%  Path is Base with a dot and Extension, unless Base has them already.
%
%  ?- file_name_extension(Base, Extension, 'a.tar.gz').
%  Base = 'a.tar', Extension = gz.
file_name_extension(Base, Extension, Path) :-
    (   nonvar(Base), nonvar(Extension)
    ->  dotted_extension(Extension, Ending),
        ( atom_concat(_, Ending, Base) -> atom_string(Path, Base) ; atom_concat(Base, Ending, Path) )
    ;   nonvar(Extension)
    ->  dotted_extension(Extension, Ending),
        atom_concat(Base, Ending, Path)
    ;   sub_atom(Path, Before, 1, After, '.'),
        sub_atom(Path, _, After, 0, Found),
        split_string(Found, "./", "", [_])
    ->  sub_atom(Path, 0, Before, _, Base),
        Extension = Found
    ;   atom_string(Base, Path),
        Extension = ''
    ).

dotted_extension(Extension, Ending) :-
    (   ( atom_length(Extension, 0) ; sub_atom(Extension, 0, 1, _, '.') ) -> Ending = Extension
    ;   atom_concat('.', Extension, Ending)
    ).

%! absolute_file_name(+Name, -Path) is det.
%! absolute_file_name(+Name, -Path, +Options) is nondet.
%  Name may be `Alias(Name)`, by file_search_path/2. The options are extensions(List), access(Mode),
%  file_type(prolog or directory), relative_to(Path), file_errors(fail) and solutions(all).
%
%  ?- absolute_file_name('../b', Path, [relative_to('/'), extensions([pl])]).
%  Path = '/b.pl'.
absolute_file_name(Name, Path) :-
    working_directory(Folder, Folder),
    absolute_file_name(Name, Path, [relative_to(Folder)]).

absolute_file_name(Name, Path, Options) :-
    must_be(ground, Name),
    findall(Found, suitable_path(Name, Options, Found), All),
    list_to_set(All, Paths),
    (   option(solutions(all), Options), Paths \== [] -> member(Path, Paths)
    ;   Paths = [First|_] -> Path = First
    ;   \+ option(file_errors(fail), Options), existence_error(source_sink, Name)
    ).

suitable_path(Name, Options, Path) :-
    searched_path(Name, Written),
    starting_folder(Options, Folder),
    option(file_type(Type), Options, any),
    ( memberchk(Type, [prolog, source]) -> Usual = [pl, ''] ; Usual = [''] ),
    option(extensions(Extensions), Options, Usual),
    member(Extension, Extensions),
    directory_file_path(Folder, Written, Joined),
    normal_path(Joined, Base),
    file_name_extension(Base, Extension, Path),
    option(access(Mode), Options, none),
    access_file(Path, Mode),
    ( Type == directory -> exists_directory(Path) ; Mode == none -> true ; \+ exists_directory(Path) ).

searched_path(Name, Path) :-
    (   atomic(Name) -> Path = Name
    ;   Name = Front/Last -> searched_path(Front, Folder), directory_file_path(Folder, Last, Path)
    ;   Name =.. [Alias, Inner],
        current_predicate(file_search_path/2),
        Search =.. [file_search_path, Alias, Place],
        call(Search),
        searched_path(Place, Folder),
        searched_path(Inner, Last),
        directory_file_path(Folder, Last, Path)
    ).

starting_folder(Options, Folder) :-
    working_directory(Current, Current),
    (   option(relative_to(Given), Options)
    ->  directory_file_path(Current, Given, Place),
        ( exists_directory(Place) -> Folder = Place ; file_directory_name(Place, Folder) )
    ;   prolog_load_context(directory, Loading), directory_file_path(Current, Loading, Folder)
    ;   Folder = Current
    ).

normal_path(Path, Normal) :-
    atomic_list_concat(Segments, /, Path),
    foldl(follow_segment, Segments, [], Reversed),
    reverse(Reversed, Kept),
    atomic_list_concat(Kept, /, Relative),
    atom_concat(/, Relative, Normal).

follow_segment(Segment, Before, After) :-
    (   ( Segment == '' ; Segment == '.' ) -> After = Before
    ;   Segment == '..' -> ( Before = [_|After] -> true ; After = [] )
    ;   After = [Segment|Before]
    ).

%! make_directory_path(+Path) is det.
%! expand_file_name(+Pattern, -Paths) is det.
%  Makes a folder and those above it; lists the paths that match as in wildcard_match/2, in order.
%
%  ?- make_directory_path('out/a'), expand_file_name('o*/*', Paths).
%  Paths = ['out/a'].
make_directory_path(Path) :-
    (   exists_directory(Path) -> true
    ;   file_directory_name(Path, Above), make_directory_path(Above), make_directory(Path)
    ).

expand_file_name(Pattern, Paths) :-
    (   has_wildcard(Pattern)
    ->  path_parts(Pattern, Above, Last),
        expand_file_name(Above, Folders),
        findall(Path, ( member(Folder, Folders), matching_entry(Folder, Last, Path) ), Paths)
    ;   atom_string(Path, Pattern),
        Paths = [Path]
    ).

has_wildcard(Pattern) :- split_string(Pattern, "*?[{", "", [_, _|_]).

matching_entry(Folder, Pattern, Path) :-
    exists_directory(Folder),
    directory_files(Folder, Names),
    member(Name, Names),
    ( sub_atom(Name, 0, 1, _, '.') -> sub_atom(Pattern, 0, 1, _, '.') ; true ),
    wildcard_match(Pattern, Name),
    directory_file_path(Folder, Name, Path).

%! tmp_file_stream(+Encoding, -Path, -Stream) is det.
%! copy_file(+From, +To) is det.
%  Opens a new temporary file to write; Encoding may be text or binary. Copies a file.
%
%  ?- tmp_file_stream(text, _Path, _Out), write(_Out, abc), close(_Out),
%     copy_file(_Path, kept), delete_file(_Path), size_file(kept, Bytes).
%  Bytes = 3.
tmp_file_stream(Encoding, Path, Stream) :- tmp_file(stream, Path), open_as(Encoding, Path, Stream).

open_as(Encoding, Path, Stream) :-
    ( Encoding == binary -> Option = type(binary) ; Option = encoding(Encoding) ),
    open(Path, write, Stream, [Option]).

copy_file(From, To) :-
    read_file_to_string(From, Bytes, [type(binary)]),
    (   exists_directory(To) -> file_base_name(From, Name), directory_file_path(To, Name, Path)
    ;   Path = To
    ),
    setup_call_cleanup(open_as(binary, Path, Stream), write(Stream, Bytes), close(Stream)).
