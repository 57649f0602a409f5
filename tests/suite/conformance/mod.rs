//! Each goal of each file here, with what it does under `--semantics prolog`.
//!
//! `driver.pl` is portable, so a peer can run the same goals. The recorded results were compared
//! with SWI-Prolog 9.0.4 and GNU Prolog; docs/compatibility.md lists where they differ.

mod corners;

use crate::support::Program;

fn outcomes(goals: &str) -> String {
    let program = Program::new(include_str!("driver.pl")).file("cases.pl", goals);
    let flags = ["--semantics", "prolog", "--memory-limit", "64", "-g", "run_cases('cases.pl')"];
    let run = program.run_with(&flags, "");
    let goals: Vec<_> = goals.lines().filter(|line| line.ends_with('.')).collect();
    let outcomes: Vec<_> = run.stdout.split_terminator("\u{c}\n").collect();
    assert_eq!(goals.len(), outcomes.len(), "{}", run.stderr);
    goals.iter().zip(outcomes).map(|(goal, outcome)| format!("?- {goal}\n{outcome}\n")).collect()
}

macro_rules! files {
    ($($name:ident = $path:literal,)*) => {
        $(#[test]
        fn $name() {
            insta::assert_snapshot!(outcomes(include_str!($path)));
        })*
    };
}

files! {
    arithmetic = "iso/arithmetic.pl",
    atoms = "iso/atoms.pl",
    control = "iso/control.pl",
    database = "iso/database.pl",
    streams = "iso/streams.pl",
    terms = "iso/terms.pl",
    characters = "library/characters.pl",
    dates = "library/dates.pl",
    formats = "library/formats.pl",
    lists = "library/lists.pl",
    modes = "library/modes.pl",
    solutions = "library/solutions.pl",
    structures = "library/structures.pl",
    text = "library/text.pl",
    utilities = "library/utilities.pl",
}
