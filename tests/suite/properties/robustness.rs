//! No text and no goal makes a session panic, or spoils it for the next query.

use std::io;

use fastrand::Rng;
use tertium::{Limits, Preset, Session, Value};

use super::terms::term;
use crate::support::Program;

/// Those that would end the test, wait, or reach outside the process.
const LEFT_OUT: &[&str] = &[
    "halt",
    "sleep",
    "shell",
    "open",
    "tell",
    "append/1",
    "see",
    "read",
    "get",
    "peek",
    "skip",
    "at_end_of_stream",
    "delete_",
    "make",
    "consult",
    "load_",
    "ensure_loaded",
    "include/1",
    "op/",
    "set_",
    "setenv",
    "unsetenv",
    "tmp_file",
    "rename_",
    "working_directory",
    "copy_stream",
    "copy_file",
    "csv_write_file",
    "use_module",
    "abort",
    "time/",
    "print_message",
    "message_to",
    "statistics/0",
    "trace",
];

fn limited_session() -> Session {
    let mut session = Session::new();
    session.set_output(io::sink());
    let mut limits = Limits::default();
    (limits.steps, limits.memory_mb) = (Some(20_000), 64);
    session.set_limits(limits);
    session
}

#[test]
fn random_bytes_are_read_or_refused() {
    const ALPHABET: &[u8] =
        b"ab_X 019.,;:-~?!+*/\\'\"`()[]{}|%\n\r\t\0e\xc2\xac\xe2\x89\xa0\xff\xfe";
    let (folder, mut random) = (tempfile::tempdir().unwrap(), Rng::with_seed(1));
    let (file, mut session) = (folder.path().join("random.pl"), limited_session());
    for _ in 0..1500 {
        let length = random.usize(..40);
        let bytes: Vec<u8> =
            (0..length).map(|_| ALPHABET[random.usize(..ALPHABET.len())]).collect();
        std::fs::write(&file, &bytes).unwrap();
        _ = session.consult_file(&file);
        _ = session.value(&String::from_utf8_lossy(&bytes));
        assert_eq!(session.value("1 < 2").unwrap(), Value::True, "after {bytes:?}");
    }
}

#[test]
fn random_goals_succeed_fail_or_raise_an_error() {
    const ARGUMENTS: &[&str] = &[
        "_",
        "X",
        "[a, b]",
        "[1, 2|_]",
        "3",
        "0",
        "-1",
        "abc",
        "\"ab\"",
        "f(_)",
        "[a-1]",
        "true",
        "9223372036854775807",
    ];
    let help = Program::new("").run(&[":help predicates"]).stdout;
    let listed =
        help.lines().filter(|line| line.starts_with("  ")).flat_map(|it| it.trim().split(", "));
    let (mut random, mut tried) = (Rng::with_seed(1), 0);
    for indicator in listed.filter(|it| !LEFT_OUT.iter().any(|start| it.starts_with(start))) {
        let (name, arity) = indicator.trim_end_matches(',').rsplit_once('/').unwrap();
        let mut session = limited_session();
        session.set_preset(Preset::Prolog);
        for _ in 0..8 {
            let argument = |_| match random.usize(..4) {
                0 => term(&mut random, 1),
                _ => ARGUMENTS[random.usize(..ARGUMENTS.len())].to_owned(),
            };
            let arguments: Vec<_> = (0..arity.trim().parse().unwrap()).map(argument).collect();
            let goal = format!("G =.. [{name}|[{}]], once(G)", arguments.join(", "));
            println!("{goal}");
            _ = session.value(&goal);
            assert_eq!(session.value("1 < 2").unwrap(), Value::True, "after {goal}");
            tried += 1;
        }
    }
    assert!(tried > 2000, "only {tried} goals");
}
