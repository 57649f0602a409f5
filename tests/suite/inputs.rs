//! Declared inputs and the clauses of amounts, from text and tables to the store and back.

use crate::support::{Program, Run, check};

#[track_caller]
fn assert_says(run: &Run, phrases: &[&str]) {
    for phrase in phrases {
        assert!(run.stderr.contains(phrase), "no {phrase:?} in\n{}", run.stderr);
    }
}

#[track_caller]
fn assert_is_clean(run: &Run) {
    assert!(!run.stderr.contains("error") && !run.stderr.contains("warning"), "{}", run.stderr);
    assert_eq!(run.status, 0);
}

fn listing(program: &Program, lines: &[&str]) -> String {
    program.replies(lines).last().unwrap()["program"].as_str().unwrap().to_owned()
}

#[test]
fn each_mistake_is_named_with_a_remedy() {
    let cases: &[(&str, &[&str])] = &[
        (":- input(a/2, numbr).", &["there is no type numbr", "number(Low, High)?"]),
        (":- input(a/1, bool).", &["Did you mean yes_no?"]),
        (":- input(a/2, colour).", &["Choose one of yes_no, number"]),
        (":- input(a/2, number(5, 1)).", &["no value between", "lower bound first"]),
        (":- input(a/2, number(inf, 1)).", &["no value between"]),
        (":- input(a/2, integer(0.2, 0.8)).", &["no value between"]),
        (":- input(a/2, number(low, 1)).", &["low cannot be a bound", "inf or -inf"]),
        (":- input(a/2, date(date(2026, 2, 30), inf)).", &["date(2026, 2, 30) cannot be a bound"]),
        (":- input(a/2, one_of([])).", &["one category or more"]),
        (":- input(a/2, one_of([''])).", &["cannot be a category"]),
        (":- input(a/2, one_of([x, x])).", &["x is given twice"]),
        (":- input(a/2, optional(one_of([none]))).", &["none is given twice"]),
        (":- input(a/2, one_of([a_b, 'A B'])).", &["would match the same cell"]),
        (":- input(a/2, key(1)).", &["the name of a table"]),
        (":- input(a/1, optional(yes_no)).", &["no type optional(yes_no)", "one_of("]),
        (":- input(a/2, number(0, 1), [default(2)]).", &["default 2 is not", "legal value is 1"]),
        (":- input(a/1, yes_no, [default(maybe)]).", &["default maybe is not yes or no"]),
        (":- input(a/2, key(t), [default(x)]). t(y).", &["default x is not a key of t"]),
        (":- input(a/2, number, [fallback(2)]).", &["not an option", "default(Value)"]),
        (":- input(a/0, number).", &["no argument to hold a value", "a/1"]),
        (":- input(a/2, number).\n:- input(a/2, text).", &["already an input", "program.pl:1"]),
        (":- input(a/2, number). :- world(closed, a/2).", &["closed", "Remove its :- world"]),
        (":- world(closed, a/1). :- input(a/1, yes_no).", &["closed", "Remove its :- world"]),
        ("a(_) is 1. :- input(a/2, number).", &["both an input and the amount a/1"]),
        (":- output(a/1, number).", &["only be given categories"]),
        (":- output(a/1, one_of([x])). :- output(a/1, one_of([y])).", &["already an output"]),
        (":- input(s/2, one_of([single])).\ns(bo, singel).", &["program.pl:2", "is single"]),
        (":- input(n/2, integer). n(bo, 2.75).", &["not a whole number", "is 3"]),
        (":- input(n/2, number(0, 1)). n(bo, 1.00000000000000000001).", &["is 1."]),
        (
            "home(bo, mil).\nhouse(mill). :- input(home/2, key(house)).",
            &["program.pl:1", "is mill"],
        ),
        ("a is 1. a(2).", &["both ordinary clauses and those of the amount a/0"]),
        ("~a(2). a is 1.", &["both ordinary clauses"]),
        (":- world(closed, a/1). a is 1.", &["Remove its :- world"]),
        ("~a(_) is 1.", &["cannot be refuted"]),
        ("_ is 1.", &["cannot name an amount"]),
        ("3 is 1.", &["3 cannot name an amount"]),
        ("a is 1 :- b, !. b.", &["cannot have a cut"]),
    ];
    for (text, phrases) in cases {
        let run = Program::new(text).run(&["true"]);
        assert_says(&run, phrases);
        assert_eq!((run.status, run.stderr.matches("error: ").count()), (2, 1), "{text}: {run:?}");
    }
}

const DECLARATIONS: &str = "
    :- input(status/2, one_of([single, self_employed, unknown])).
    :- input(code/2, text).
    :- input(ill/1, yes_no).
    :- input(wage/2, optional(number(0, 10.1))).
    :- input(home/2, key(house)).
    :- input(partner/2, optional(key(person))).
    :- input(spare/2, date).
    :- output(band/1, one_of([low, high])).
";
const LOADS: &str = ":- load_columns('people.csv'). :- load_columns('houses.csv').";

fn with_tables(text: &str) -> Program {
    let people = "person,status,code,ill,wage,home,partner,spare,band\n\
                  1,SINGLE,007,1,10.1,12,2,,Low\n\
                  2,Self Employed,12,0,None,12,1,,\n\
                  3,unknown,13,,NA,,NONE,,\n";
    let program = Program::new(text).file("people.csv", people);
    program
        .file("houses.csv", "house,rent\nh1,5\nh2,5\nh3,5\nh4,5\n12,6\n")
        .file("types.pl", DECLARATIONS)
}

const TYPED: &[(&str, &str)] = &[
    ("status(1, A), status(2, B), status(3, C)", "A = single, B = self_employed, C = unknown"),
    ("code(1, A), code(2, B)", "A = '007', B = '12'"),
    ("ill(1), ~ill(2)", "true"),
    ("ill(3)", "unknown"),
    ("wage(1, A), wage(2, B)", "A = 10.1, B = none"),
    ("home(1, H), rent(H, R)", "H = '12', R = 6"),
    ("partner(1, A), partner(3, B)", "A = 2, B = none"),
    ("current_predicate(spare/N)", "N = 2"),
    ("clause(band(1, B), true)", "B = low"),
];

#[test]
fn a_declaration_decides_how_a_column_is_read_wherever_it_stands() {
    let arrangements = [
        (format!("{DECLARATIONS} {LOADS}"), &[][..]),
        (format!("{LOADS} {DECLARATIONS}"), &[]),
        (format!("{LOADS} :- consult(types)."), &[]),
        (format!("{LOADS} :- include(types)."), &[]),
        (DECLARATIONS.to_owned(), &["--data", "people.csv", "--data", "houses.csv"]),
    ];
    for (text, flags) in arrangements {
        let program = with_tables(&text).flags(flags);
        program.check(TYPED);
        let run = program.run(&["true"]);
        assert!(!run.stderr.contains("error"), "{text}: {}", run.stderr);
        assert!(!run.stderr.contains("people.csv: row") && !run.stderr.contains("only 0 and 1"));
    }
}

#[test]
fn a_later_declaration_reads_the_table_again_and_keeps_retracted_rows_out() {
    let program = with_tables(LOADS);
    program.check(&[&[("consult(types)", "true")], TYPED].concat());
    program.check(&[
        ("retract(ill(1, 1)), input(ill/1, yes_no)", "true"),
        ("ill(1)", "unknown"),
        ("ill(2)", "false"),
    ]);
}

#[test]
fn a_table_that_cannot_be_read_again_is_still_checked() {
    let program = Program::new(":- load_columns('t.csv').").file("t.csv", "k,n\na,5\nb,-5\n");
    let run = program.run(&["delete_file('t.csv')", ":- input(n/2, number(0, 9)).", "n(K, _)"]);
    assert_says(&run, &["t.csv cannot be read again", "t.csv: row 3, column n"]);
    assert!(run.stdout.ends_with("K = a.\n"), "{run:?}");
}

#[test]
fn a_cell_outside_its_type_is_an_error_and_stays_blank() {
    let program = Program::new(
        ":- input(n/2, integer(0, 9)). :- input(s/2, one_of([single])). :- input(d/2, date).
         :- input(p/2, key(k)). :- load_columns('t.csv').",
    )
    .file("t.csv", "k,n,s,d,p\nann,10,singel,1985,anne\nbo,5%,single,45000,ann\n");
    let said = [
        "t.csv: row 2, column n: \"10\" is not a whole number from 0 to 9",
        "type(n, percent)",
        "row 2, column s: \"singel\"",
        "nearest legal value is single",
        "row 2, column d",
        "row 2, column p: \"anne\" is not a key of k",
        "nearest legal value is ann",
    ];
    assert_says(&program.run(&["true"]), &said);
    program.check(&[
        ("clause(n(_, _), true)", "false"),
        ("clause(s(K, _), true)", "K = bo"),
        ("clause(d(K, D), true)", "K = bo, D = date(2023,3,15)"),
        ("clause(p(K, _), true)", "K = bo"),
    ]);
}

#[test]
fn a_suggested_key_spells_out_its_control_characters() {
    let program = Program::new(":- input(p/2, key(k)). :- load_columns('t.csv').")
        .file("t.csv", "k,p\n\"ann\nlee\",ann\n");
    assert_says(&program.run(&["true"]), &["nearest legal value is 'ann\\nlee'"]);
}

#[test]
fn the_last_column_of_rows_is_read_by_its_input() {
    let program =
        Program::new(":- input(pay/3, number(0, 9)). :- load_rows('t.csv', pay, [blank(x)]).")
            .file("t.csv", "who,year,pay\nann,1,5\nann,2,50\nbo,1,\n");
    assert_says(&program.run(&["true"]), &["row 3, column pay"]);
    program.check(&[("clause(pay(A, B, C), true)", "A = ann, B = 1, C = 5")]);
}

#[test]
fn keys_are_checked_once_their_table_has_any() {
    let program = Program::new(":- input(home/2, key(house)). :- load_columns('people.csv').")
        .file("people.csv", "person,home\nann,h1\nbo,h2\n")
        .file("houses.csv", "house,rent\nh1,5\n");
    assert_is_clean(&program.run(&["true"]));
    let homes = "findall(_P, clause(home(_P, _), true), Ps)";
    let lines = ["load_columns('houses.csv')", homes, ":list", ":add rent(h2, 1)", homes];
    assert_says(&program.run(&lines), &["people.csv: row 3, column home"]);
    let replies = program.replies(&lines);
    assert_eq!(replies[1]["answers"][0]["bindings"]["Ps"], "[ann]");
    assert!(!replies[2]["program"].as_str().unwrap().contains("retract"));
    assert_eq!(replies[4]["answers"][0]["bindings"]["Ps"], "[ann,bo]");

    for keys in ["house(h1). house(h2).", "house(h1). house(H) :- H = h2."] {
        let text = format!(":- input(home/2, key(house)). home(bo, h2). {keys}");
        assert_is_clean(&Program::new(text).run(&["true"]));
    }
}

#[test]
fn a_fact_outside_its_type_is_not_kept() {
    let refused = "E = domain_error(input_value(n/2,number(0,1)),2)";
    check(
        ":- input(n/2, number(0, 1)). :- input(p/2, key(t)). :- dynamic(t/1). t(a).",
        &[
            ("catch(assertz(n(a, 2)), error(E, _), true)", refused),
            ("assertz(n(a, 0.5)), assertz(p(x, a)), assertz(t(b)), assertz(p(y, b))", "true"),
            ("retract(t(b)), catch((assertz(p(z, b)), R = kept), _, R = refused)", "R = refused"),
            ("clause(n(a, N), true)", "N = 0.5"),
        ],
    );
    let program = Program::new("n(a, 1).\nn(b, 20).");
    let lines = [":- input(n/2, number(0, 9)).", ":add n(c, 30)", ":list n"];
    assert_says(&program.run(&lines), &["program.pl:2", "value 20", "value 30"]);
    assert_eq!(listing(&program, &lines), ":- input(n/2, number(0, 9)).\nn(a, 1).\n\n");
}

#[test]
fn a_programs_own_input_and_output_stay_ordinary() {
    let is_float = ("X is 1 / 4, float(X)", "X = 0.25");
    let own = "input(A, B) :- assertz(ran(A, B)). output(A) :- assertz(ran(A, out)).";
    let directives = ":- input(a/2, number). :- output(b/1).";
    let ran = ("findall(_B, ran(_, _B), Bs)", "Bs = [number,out]");
    check(&format!("{own} {directives}"), &[ran, is_float]);
    Program::new(format!(":- include(own). {directives}"))
        .file("own.pl", own)
        .check(&[ran, is_float]);
    for later in [own, "input --> [].", ":- dynamic(input/2)."] {
        check(&format!("{directives} {later} a(1, x)."), &[is_float, ("a(1, X)", "X = x")]);
    }
    let program = Program::new(":- load_columns('t.csv'). :- input(a/2, number).")
        .file("t.csv", "k,input,a\nx,1.5,text\n");
    program.check(&[is_float, ("input(x, _N), float(_N), a(x, A)", "A = text")]);
    let run = program.run(&["true"]);
    assert!(!run.stderr.contains("built in") && !run.stderr.contains("error"), "{}", run.stderr);
}

#[test]
fn the_prolog_preset_has_none_of_it() {
    let run = Program::new(":- input(a/2, number). a(1, x). f is 1. :- semantics(prolog).")
        .run(&["a(1, x)"]);
    assert_says(&run, &["there is no predicate input/2", "part of ISO Prolog"]);
    assert_eq!(run.stdout, "true.\n");
}

#[test]
fn an_amount_named_as_a_built_in_function_is_warned_of_once() {
    let run = Program::new("max(A, B) is A :- A > B. max(_, B) is B.").run(&["true"]);
    assert_eq!(run.stderr.matches("only be reached as the goal max/3").count(), 1);
    assert_is_clean(&Program::new(":- style_check(-blanks). rate is 1.").run(&["true"]));
}

#[test]
fn amounts_are_added_listed_and_removed_as_written() {
    let program =
        Program::new(":- dynamic(f/2). f(1) is 0.12345678901234567890123. f(X) is 2 :- X > 1.");
    let [first, second] = ["f(1) is 0.12345678901234567890123.\n", "f(X) is 2 :-\n    X > 1.\n"];
    let cases: &[(&[&str], &[&str])] = &[
        (&[":list f/1"], &[first, second]),
        (&[":reload", ":list f"], &[first, second]),
        (&["asserta((f(0) is 0.5))", ":list f/2"], &["f(0) is 0.5.\n", first, second]),
        (&["retract((f(_) is _))", ":list f"], &[second]),
        (&["retract((f(_) is 2 :- _))", ":list f"], &[first]),
        (&["retractall(f(_) is 2)", ":list f"], &[first]),
        (&[":remove f(2) is _", ":list f"], &[first]),
        (&[":remove f(_) is _", ":list f"], &[]),
        (&[":remove f/1", ":list f"], &[]),
    ];
    for (lines, clauses) in cases {
        assert_eq!(listing(&program, lines), format!(":- dynamic f/2.\n{}\n", clauses.concat()));
    }
}

#[test]
fn a_saved_rulebook_loads_as_it_was() {
    let program = with_tables(&format!(
        "{LOADS} {DECLARATIONS}
         :- input(rich/1, yes_no, [default(true)]).
         :- input(n/2, number(-inf, 0.12345678901234567890123), [default(-0.1)]).
         :- output([band/1, nothing/3]).
         band(P) is low :- ill(P).
         band(_) is high."
    ));
    let before = listing(&program, &[":save saved.pl", ":save saved.pl", ":list"]);
    assert!(
        before.contains("number(-inf, 0.12345678901234567890123), [default(-0.1)]"),
        "{before}"
    );
    assert!(before.find(":- output(nothing/3).").unwrap() < before.find("load_columns").unwrap());
    program.check(&[("current_predicate(nothing/_)", "false")]);
    let saved = std::fs::read_to_string(program.folder().join("saved.pl")).unwrap();
    assert!(saved.starts_with("% Saved by Tertium: format 2,"));
    let program = program.file("program.pl", saved);
    assert_eq!(listing(&program, &[":list"]), before);
    program.check(TYPED);
}

#[test]
fn a_table_keeps_every_digit_when_an_amount_follows_it() {
    Program::new(":- load_columns('t.csv'). rate is 1.")
        .file("t.csv", "k,n\na,0.12345678901234567890123\n")
        .check(&[("n(a, N)", "N = 0.12345678901234567890123")]);
}
