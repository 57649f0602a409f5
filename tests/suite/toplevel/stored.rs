//! The files that Tertium writes. Those in `format1/` were written by release 0.1.

use std::fs;

use crate::support::Program;

#[test]
fn a_program_saved_in_format_1_loads_and_may_be_saved_over() {
    let program = Program::new(include_bytes!("format1/saved.pl"));
    program.check(&[
        ("benefit(ann)", "true"),
        ("benefit('Bo Ek')", "false"),
        ("wage(ann, W)", "W = 500.1"),
        ("reach(b, a), ann likes \"tea\"", "true"),
    ]);
    assert_eq!(program.run(&[":save program.pl"]).stdout, "saved 7 clauses to program.pl.\n");
}

#[test]
fn a_rulebook_saved_in_format_2_loads_and_may_be_saved_over() {
    let program = Program::new(include_bytes!("format2/saved.pl"));
    program.check(&[
        ("X is aid(ann)", "X = 58.5"),
        ("aid(bo) =< 100", "true"),
        ("band(ann, B)", "B = low"),
        ("status(ann, widowed)", "false"),
    ]);
    assert_eq!(program.replies(&[":test"])[0]["passed"][0], "rich");
    assert_eq!(program.run(&[":save program.pl"]).stdout, "saved 5 clauses to program.pl.\n");
}

#[cfg(unix)]
#[test]
fn save_leaves_alone_what_it_may_not_replace() {
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

    let program = Program::new("p.").file("folder/file", "");
    let path = |name: &str| program.folder().join(name);
    assert!(std::process::Command::new("mkfifo").arg(path("pipe")).status().unwrap().success());
    program.run(&[":save fixed.pl"]);
    fs::set_permissions(path("fixed.pl"), fs::Permissions::from_mode(0o444)).unwrap();
    for (target, link) in [("pipe", "to_pipe"), ("circle", "circle"), ("gone/a.pl", "astray")] {
        symlink(target, path(link)).unwrap();
    }
    for (name, reason) in [
        ("pipe", "it is a pipe or a device"),
        ("to_pipe", "it is a pipe or a device"),
        ("fixed.pl", "it is read-only"),
        ("folder", "it is a folder"),
        ("new/", "it names a folder"),
        ("gone/a.pl", "there is no folder gone"),
        ("astray", "there is no folder ./gone"),
        ("circle", "its links go round"),
    ] {
        let run = program.run(&[":add q", &format!(":save {name}")]);
        assert!(run.status == 2 && run.stderr.contains(reason), "{name}: {run:?}");
    }
    assert!(fs::metadata(path("pipe")).unwrap().file_type().is_fifo());
    assert!(!fs::read_to_string(path("fixed.pl")).unwrap().contains("q."));
}

#[cfg(unix)]
#[test]
fn save_writes_through_a_link_and_keeps_it() {
    let program = Program::new("p.").file("folder/file", "");
    let link = program.folder().join("folder/link.pl");
    std::os::unix::fs::symlink("target.pl", &link).unwrap();
    for clause in ["q", "r"] {
        assert_eq!(program.run(&[&format!(":add {clause}"), ":save folder/link.pl"]).status, 0);
        let saved = fs::read_to_string(program.folder().join("folder/target.pl")).unwrap();
        assert!(link.is_symlink() && saved.contains(&format!("\n{clause}.")), "{saved}");
    }
}

#[test]
fn modules_saved_in_format_3_load_and_may_be_saved_over() {
    let program = Program::new(include_bytes!("format3/saved.pl"));
    program.check(&[
        ("cost(ann, F), rate(R)", "F = 3, R = 20"),
        ("free(ann)", "false"),
        ("twice(inc, 1, N), sign(0, S), least(a, L)", "N = 3, S = zero, L = 1"),
        ("run_tests", "true"),
    ]);
    assert_eq!(program.run(&[":save program.pl"]).stdout, "saved 12 clauses to program.pl.\n");
}
