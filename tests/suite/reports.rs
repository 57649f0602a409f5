//! `:report` and `:diff`, on the screen and in files.

use std::fs;

use serde_json::json;

use crate::support::Program;

const RULES: &str = "
    :- semantics(rulebook).
    :- input(wage/2, number(0, inf)).
    low(P) :- wage(P) < 500.
    aid(P) is if(low(P), 200, 0).
    hourly(P) is wage(P) / hours(P).
";
const PEOPLE: &str =
    "person,wage,hours,born,note\nzed,100,3,2001-02-03,=1+1\nann,,10,,\nbo,900,0,,\ncy,550,40,,\n";

fn office() -> Program {
    Program::new(RULES).file("people.csv", PEOPLE).flags(&["-q", "--data", "people.csv"])
}

fn written(program: &Program, name: &str) -> String {
    fs::read_to_string(program.folder().join(name)).unwrap()
}

#[test]
fn a_report_is_a_table_with_counts_and_totals() {
    let expected = "\
P    low         aid  missing
zed  true        200
ann  unknown  0..200  wage(ann)
bo   false         0
cy   false         0
4 rows.
low: 1 true, 2 false, 1 unknown.
aid: 3 known, 1 unknown; the total is between 200 and 400.
Collect first: wage (1 row).
";
    assert_eq!(office().run(&[":report person(P), low(P), aid(P)"]).stdout, expected);
}

#[test]
fn an_error_stays_in_its_row() {
    let run =
        office().run_with(&["--csv", "-e", ":report person(P), hourly(P) as rate, low(P)"], "");
    let expected = "\
P,rate,rate_min,rate_max,low,missing,assumes,error
zed,33.333333333333,33.333333333333,33.333333333333,true,,,
ann,,0,,unknown,wage(ann),,
bo,,,,false,,,rate: division by zero
cy,13.75,13.75,13.75,false,,,
";
    assert_eq!((run.stdout.as_str(), run.status), (expected, 2));
}

#[test]
fn a_range_is_rounded_outwards() {
    let run =
        office().run_with(&["--csv", "-e", ":report P = ann, (aid(P) - 100) / 3 as third"], "");
    assert!(run.stdout.contains("ann,,-33.333333333334,33.333333333334,"), "{}", run.stdout);
}

#[test]
fn items_share_the_variables_of_the_rows() {
    let line = ":report (person(P), hours(P, H), H > 5), H * 2 as twice, count((hours(_, G), G < H)) as below, low(P) ; H > 20 as either";
    let cases = &office().replies(&[line])[0]["cases"];
    let column = |name: &str| {
        json!(cases.as_array().unwrap().iter().map(|it| &it[name]).collect::<Vec<_>>())
    };
    assert_eq!(column("twice"), json!(["20", "80"]));
    assert_eq!(column("below"), json!(["2", "3"]));
    assert_eq!(column("either"), json!(["unknown", "true"]));
}

#[test]
fn each_row_names_its_own_assumptions() {
    let program = office().file(
        "more.pl",
        ":- input(gifts/2, number, [default(0)]). gifts(bo, 5).\nall is sum(gifts(P), person(P)).",
    );
    let replies = program.replies(&[
        ":load more.pl",
        ":report person(P), gifts(P), \\+ low(P) as high",
        ":report person(P), all",
    ]);
    let assumed = |reply: usize, row: usize| &replies[reply]["cases"][row]["assumes"];
    assert_eq!([assumed(1, 1), assumed(1, 2)], [&json!(["gifts(ann)", "wage(ann)"]), &json!([])]);
    assert_eq!(assumed(2, 3), &json!(["gifts(zed)", "gifts(ann)", "gifts(cy)"]));
}

#[test]
fn keys_that_are_left_out_are_counted() {
    let run = office().run(&[":report low(P), aid(P)"]);
    assert!(run.stderr.contains("unknown for 1 key"), "{}", run.stderr);
}

#[test]
fn a_request_that_makes_no_sense_is_refused() {
    for (line, phrase) in [
        (":report person(P), aid(Q)", "Q in aid(Q) has no value"),
        (":report person(P), aid(P), aid(P)", "two columns would be called aid"),
        (":report person(P), low(P) as error", "two columns would be called error"),
        (":report person(P), low(P) as", "a name must follow"),
        (":report person(P), , low(P)", "syntax error"),
        (":report --output out.txt person(P)", ".csv"),
        (":report --output people.csv person(P)", "one of this run's inputs"),
        (":report --output none/out.csv person(P)", "there is no folder"),
        (":diff people.pl", "needs a file"),
    ] {
        let program = office();
        let run = program.run(&[line]);
        assert!(run.stderr.contains(phrase) && run.status == 2, "{line}: {run:?}");
        assert_eq!(written(&program, "people.csv"), PEOPLE);
    }
}

#[test]
fn files_hold_typed_values() {
    let (program, request) = (office(), "(person(P), note(P, N)), born(P), aid(P)");
    program.run(
        &["out.json", "out.csv"]
            .map(|it| format!(":report --output {it} {request}"))
            .each_ref()
            .map(String::as_str),
    );
    let rows: serde_json::Value = serde_json::from_str(&written(&program, "out.json")).unwrap();
    assert_eq!(
        [&rows[0]["N"], &rows[0]["born"], &rows[0]["aid"]],
        [&json!("=1+1"), &json!("2001-02-03"), &json!(200)]
    );
    assert!(written(&program, "out.csv").contains("zed,'=1+1,2001-02-03,"));
}

#[cfg(feature = "workbooks")]
#[test]
fn a_workbook_reads_back_with_its_types() {
    let program = office();
    let line = ":report (person(P), note(P, N)), born(P) as day, hourly(P) * 3 as pay";
    assert_eq!(program.run_with(&["--output", "out.xlsx", "-e", line], "").status, 0);
    let read = program.run(&[":reset", ":load out.xlsx", "n(zed, N), day(zed, D), pay(zed, P)"]);
    assert!(read.stdout.contains("N = '=1+1', D = date(2001, 2, 3), P = 100."), "{read:?}");
}

#[test]
fn a_report_that_is_cut_short_leaves_the_old_file() {
    let program = office().file("out.csv", "old");
    program.run(&[":report --output out.csv person(P), (P == bo -> halt ; true) as stop"]);
    assert_eq!(written(&program, "out.csv"), "old");
    assert_eq!(
        fs::read_dir(program.folder())
            .unwrap()
            .filter(|it| it.as_ref().unwrap().file_name().to_string_lossy().starts_with(".tmp"))
            .count(),
        0
    );
}

#[test]
fn an_output_file_takes_one_table() {
    let program = office();
    let run = program
        .run_with(&["--output", "out.csv", "-e", ":values low(P)", "-e", ":report person(P)"], "");
    assert!(
        written(&program, "out.csv").starts_with("P,value\nzed,true\n")
            && run.stderr.contains("first table"),
        "{run:?}"
    );
    assert!(
        program
            .run_with(&["--output", "b.csv", "-e", "true"], "")
            .stderr
            .contains("nothing was written")
    );
}

const REFORM: &str = ":- semantics(rulebook). :- input(wage/2, number(0, inf)).
    low(P) :- wage(P) < 600. aid(P) is if(low(P), 150, 0).";

#[test]
fn a_diff_lists_changes_and_counts_who_gains() {
    let expected = "\
P    item  before   after
zed  aid      200     150
ann  aid   0..200  0..150
cy   aid        0     150
3 of 4 rows change.
aid: 1 up, 1 down, and blanks hide the change in 1.
  total before: between 200 and 400
  total after: between 300 and 450
  change: between -100 and 250; 100 in the 3 rows known on both sides
false.
";
    let run = office().file("new.pl", REFORM).run(&[":diff new.pl person(P), aid(P)", "low(cy)"]);
    assert_eq!(run.stdout, expected);
}

#[test]
fn a_diff_keeps_what_was_typed_and_shows_rows_that_come_and_go() {
    let program = office().file("new.pl", REFORM);
    let replies = program.replies(&[":add wage(ann, 599)", ":diff new.pl low(P), wage(P)"]);
    let case = |key, wage| json!({"P": key, "item": "wage", "before": "absent", "after": wage});
    assert_eq!(replies[1]["cases"], json!([case("ann", "599"), case("cy", "550")]));
}

#[test]
fn a_reform_with_an_error_is_not_compared() {
    let run = office().file("new.pl", "aid(P) is (.").run(&[":diff new.pl person(P), aid(P)"]);
    assert!(
        run.stderr.contains("syntax error") && run.stderr.contains("nothing was compared"),
        "{run:?}"
    );
    assert_eq!((run.stdout.as_str(), run.status), ("", 2));
}
