//! Whole programs in SWI-Prolog's idiom. Beside each is what SWI-Prolog 9.0.4 prints for its `main`.

use std::fs;
use std::path::Path;

use crate::support::tertium;

#[test]
fn each_prints_what_swi_prolog_prints() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs");
    let paths = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    let outputs: Vec<_> = paths.filter(|it| it.extension().is_some_and(|it| it == "out")).collect();
    assert!(!outputs.is_empty());
    let mut faults = Vec::new();
    for expected in outputs {
        let mut command = tertium(&folder);
        command.arg(expected.with_extension("pl")).args([
            "--semantics",
            "prolog",
            "-q",
            "-g",
            "main",
        ]);
        let run = command.output().unwrap();
        let [stdout, stderr] = [&run.stdout, &run.stderr].map(|it| String::from_utf8_lossy(it));
        if stdout != fs::read_to_string(&expected).unwrap()
            || !stderr.is_empty()
            || !run.status.success()
        {
            faults.push(format!("{}:\n{stdout}\n{stderr}", expected.display()));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
