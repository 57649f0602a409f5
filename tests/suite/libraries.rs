//! What the files of goals in `conformance/` cannot show of the libraries.

use crate::support::Program;

fn prolog(text: &str) -> Program {
    Program::new(text).flags(&["--semantics", "prolog"])
}

#[test]
fn common_calls_leave_no_choice_point() {
    let program = prolog("is_det(Goal) :- call_cleanup(Goal, Done = true), !, Done == true.");
    let program = program.file("n.txt", "12");
    let goals = [
        "list_to_rbtree([a-1, b-2], _T), rb_insert(_T, c, 3, _U), rb_delete(_U, a, _V), rb_keys(_V, _)",
        "list_to_rbtree([a-1, b-2], _T), rb_next(_T, a, _, _), rb_apply(_T, a, succ, _)",
        "empty_nb_set(_S), add_nb_set(a, _S), nb_set_to_list(_S, _)",
        "ht_new(_H), ht_put(_H, a, 1), ht_get(_H, a, _)",
        "phrase_from_file(integer(_), 'n.txt')",
        "phrase(sequence(integer, `,`, _), `1,2`)",
        "phrase(csv(_), `a,\"b\"\\n`)",
        "stamp_date_time(0, _D, 0), date_time_value(year, _D, _), parse_time('2000-01-01', _)",
        "re_replace(a/g, b, banana, _), re_split(a, banana, _)",
        "string_lines(\"a\\n\", _), swritef(_, '%w', [a]), base64(a, _)",
        "char_type(_, digit(3)), char_type(_, upper(a)), char_type(a, to_lower(_))",
        "findnsols(2, _X, member(_X, [a, b]), _)",
    ];
    let queries = goals.map(|goal| format!("is_det(({goal}))"));
    program.check(&queries.each_ref().map(|query| (query.as_str(), "true")));
}

#[test]
fn a_grammar_backtracks_across_the_blocks_of_a_long_file() {
    let text = "123456789\n".repeat(14_000) + "end";
    let program = prolog(
        "lines(N, M) --> ( integer(_), \"\\n\" -> { K is N + 1 }, lines(K, M) ; { M = N } ).
         twice(N, At) --> ( lines(0, _), \"other\" ; lines(0, N), lazy_list_location(At), \"end\" ).",
    );
    program.file("long.txt", text).check(&[(
        "phrase_from_file(twice(N, At), 'long.txt')",
        "N = 14000, At = file('long.txt',14001,0,140000)",
    )]);
}

#[test]
fn a_grammar_reads_standard_input_only_as_far_as_it_looks() {
    let program = prolog(
        "main :- stream_to_lazy_list(user_input, Codes), phrase((integer(N), \"\\n\"), Codes, _),
             read_line_to_string(user_input, Next), print(N-Next).",
    );
    assert_eq!(program.run_with(&["-g", "main"], "12\nrest\n").stdout, "12-\"rest\"");
}

#[test]
fn the_arguments_of_format_outlast_a_collection_in_its_goal() {
    let program = prolog(
        "churn :- numlist(1, 50000, L), garbage_collect, sum_list(L, S), write(S).
         text(Text) :- numlist(1, 1000, _), numlist(1, 3, L), format(atom(Text), '~@ ~w', [churn, f(L)]).",
    );
    program.check(&[("text(T)", "T = '1250025000 f([1,2,3])'")]);
}

#[test]
fn output_is_restored_after_a_hook_raises() {
    let program = prolog("portray(bad) :- write(lost), throw(stop).");
    let run = program.run_with(&["-g", "catch(print(f(bad)), stop, write(caught))"], "");
    assert_eq!(run.stdout, "caught");
}

#[test]
fn local_time_follows_the_zone() {
    let goal = "stamp_date_time(1593600000, D, local), print(D), nl,
        date_time_stamp(date(2020, 1, 1, 0, 0, 0, West, Name, Summer), S), print([West, Name, Summer, S]),
        format_time(user_output, '%n%T %Z %:z', 1593600000)";
    let program = prolog("");
    let mut command = program.command();
    let output = command.env("TZ", "CET-1CEST,M3.5.0,M10.5.0/3").args(["-g", goal]).output();
    assert_eq!(
        String::from_utf8_lossy(&output.unwrap().stdout),
        "date(2020,7,1,12,40,0.0,-7200,'CEST',true)\n[-3600,'CET',false,1577833200.0]\n12:40:00 CEST +02:00"
    );
}

#[test]
fn a_time_too_large_to_hold_is_an_error() {
    let error = "error: representation_error(time)";
    prolog("").check(&[
        ("stamp_date_time(1.0e300, _, 0)", error),
        ("_X is nan, stamp_date_time(_X, _, local)", error),
        ("stamp_date_time(0, _, -99999999999999999999)", error),
        ("date_time_stamp(date(99999999999999999999, 1, 1), _)", error),
    ]);
}

#[test]
fn a_set_keeps_its_items_as_it_grows() {
    prolog("").check(&[(
        "empty_nb_set(_S), forall((between(1, 900, _I), _K is _I mod 300), add_nb_set(k(_K, _), _S)),
         size_nb_set(_S, N), aggregate_all(sum(_J), gen_nb_set(_S, k(_J, _)), Sum)",
        "N = 300, Sum = 44850",
    )]);
}

#[test]
fn a_program_words_its_own_messages() {
    let program = prolog(
        ":- multifile prolog:message//1.
         prolog:message(low(N)) --> ['only ~d left'-[N]].
         message_hook(quiet, warning, _) :- write(taken).",
    );
    let goal = "print_message(warning, low(2)), print_message(warning, quiet)";
    let run = program.run_with(&["-g", goal], "");
    assert_eq!((run.stdout.as_str(), run.stderr.trim()), ("taken", "warning: only 2 left"));
}

#[test]
fn declared_flags_take_their_values() {
    prolog("opt_type(v, verbose, boolean). opt_type(n, count, integer).").check(&[
        (
            "argv_options(['-vn4', f, '--n', '5'], P, O)",
            "P = [f], O = [verbose(true),count(4),count(5)]",
        ),
        ("argv_options(['-n', x], _, _)", "error: type_error(integer,x)"),
        ("argv_options(['-z'], _, _)", "error: existence_error(option,z)"),
    ]);
}

#[test]
fn a_program_keeps_the_names_that_it_defines() {
    let program =
        "merge(a, b, mine). flush :- fail. seek(_, _, _, mine). rb_insert(_, _, _, mine).";
    for program in [prolog(program), Program::new(program)] {
        program.check(&[
            (
                "merge(a, b, X), seek(1, 2, 3, Y), rb_insert(1, 2, 3, Z)",
                "X = mine, Y = mine, Z = mine",
            ),
            ("rb_new(_A), rb_insert_new(_A, k, 1, _B), rb_visit(_B, L)", "L = [k-1]"),
        ]);
    }
}

#[test]
fn a_module_lends_its_own_predicates_to_the_libraries() {
    let module = ":- module(own, [cell/1, parsed/1, flags/1, folded/1]).
        mark :- write(own).
        cell(A-B) :- format(atom(A), '~w~@', [x:y, mark]), format(atom(B), '~@', mark).
        item(own(N)) --> integer(N).
        parsed(L) :- open_string(\"1,2\", In), phrase_from_stream(sequence(item, `,`, L), In).
        opt_type(v, verbose, boolean).
        flags(O) :- argv_options(['-v'], _, O).
        step(K-_, L, [K|L]).
        folded(L) :- list_to_rbtree([a-1], T), rb_fold(step, T, [], L), concurrent(1, [mark], []).";
    let program =
        prolog(":- use_module(own). mark :- write(user). item(_) --> []. step(_, _, no).");
    program.file("own.pl", module).check(&[
        ("cell(C)", "C = 'x:yown'-own"),
        ("parsed(L)", "L = [own(1),own(2)]"),
        ("flags(O)", "O = [verbose(true)]"),
        ("with_output_to(atom(A), folded(L))", "A = own, L = [a]"),
    ]);
}

#[test]
fn a_message_of_the_programs_own_is_no_hook() {
    let run = prolog("message(_, _, _) :- write(called).")
        .run_with(&["-g", "print_message(warning, odd)"], "");
    assert_eq!((run.stdout.as_str(), run.stderr.trim()), ("", "warning: odd"));
}
