//! What is run, and the command that runs it on each system.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use crate::inputs;

type Prepare = fn(&Bench, &str) -> io::Result<Workload>;

const CLASSIC: &[&str] = &[
    "nrev",
    "tak",
    "primes",
    "queens",
    "houses",
    "sorting",
    "rewrite",
    "algebra",
    "interpreter",
    "parser",
    "sieve",
    "search",
];
const TABLING: &[&str] =
    &["left_closure", "right_closure", "same_generation", "win_chain", "win_ring"];

pub const GROUPS: &[(&str, &[&str], Prepare)] = &[
    ("classic", CLASSIC, classic),
    ("tabling", TABLING, tabling),
    ("constraints", &["queens", "sudoku", "send_more", "job_shop"], constraints),
    ("database", &["join", "updates", "start_up"], database),
    ("rules", &["operators"], operators),
    ("rules", &["chain"], chain),
    ("data", &["benefits"], benefits),
    ("data", &["workbook_tenth", "workbook"], workbook),
    ("amounts", &["households_tenth", "households"], households),
    ("amounts", &["chain_tenth", "chain", "exceptions_tenth", "exceptions", "fib"], amount_rules),
    ("explain", &["why", "missing", "ask"], explain),
    ("models", &["closure"], least_model),
    ("models", &["structured", "random"], optimal_model),
    ("stable", &["colouring", "hamiltonian"], stable),
];

pub struct Bench<'a> {
    pub folder: &'a Path,
    /// How many times its usual size each workload is.
    pub scale: usize,
}

pub struct Workload {
    pub own: Command,
    pub peers: Vec<(&'static str, Command)>,
    /// The part of an output that must agree.
    pub answer: fn(&str) -> String,
}

impl Bench<'_> {
    fn write(&self, name: &str, text: &str) -> io::Result<PathBuf> {
        let path = self.folder.join(name);
        fs::write(&path, text).map(|()| path)
    }

    /// The text, with a `main` that runs it at this scale.
    fn program(&self, name: &str, text: &str) -> io::Result<PathBuf> {
        self.write(&format!("{name}.pl"), &format!("{text}\nmain :- bench({}).\n", self.scale))
    }
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn source(name: &str) -> io::Result<String> {
    fs::read_to_string(in_project(&format!("benches/programs/{name}.pl")))
}

fn command(program: &str, arguments: &[&str], file: &Path) -> Command {
    let mut command = Command::new(program);
    command.args(arguments).arg(file);
    command
}

fn tertium(arguments: &[&str], file: &Path) -> Command {
    let chosen = std::env::var("TERTIUM");
    command(chosen.as_deref().unwrap_or(env!("CARGO_BIN_EXE_tertium")), arguments, file)
}

fn as_prolog(file: &Path) -> Command {
    tertium(&["--semantics", "prolog", "-g", "main"], file)
}

fn swipl(goal: &str, file: &Path) -> (&'static str, Command) {
    let arguments = ["-O", "--table-space=8g", "--stack-limit=8g", "-g", goal, "-t", "halt"];
    ("swipl", command("swipl", &arguments, file))
}

fn whole(output: &str) -> String {
    output.to_owned()
}

fn nothing(_: &str) -> String {
    String::new()
}

fn classic(bench: &Bench, name: &str) -> io::Result<Workload> {
    let text = source(&format!("classic/{name}"))?;
    let file = bench.program(name, &text)?;
    let mut peers = vec![("default preset", tertium(&["-g", "main"], &file)), swipl("main", &file)];
    peers.extend(gplc(bench, name, &text)?);
    Ok(Workload { own: as_prolog(&file), peers, answer: whole })
}

/// The program as GNU Prolog compiles it to native code, if that is installed.
fn gplc(bench: &Bench, name: &str, text: &str) -> io::Result<Option<(&'static str, Command)>> {
    let native = bench.program("native", &format!("{text}:- initialization((main, halt)).\n"))?;
    let mut compiler = command("gplc", &["--no-top-level", "-o", name], &native);
    let is_built = compiler.current_dir(bench.folder).output().is_ok_and(|it| it.status.success());
    let mut compiled = Command::new(bench.folder.join(name));
    compiled.envs(["GLOBALSZ", "LOCALSZ", "TRAILSZ"].map(|stack| (stack, "500000")));
    Ok(is_built.then_some(("gplc", compiled)))
}

/// One model for every system, behind a few clauses that name each one's own constraints.
fn constraints(bench: &Bench, name: &str) -> io::Result<Workload> {
    let model = source(&format!("constraints/{name}"))?;
    let file = bench.program(name, &(source("constraints/with_clpfd")? + &model))?;
    let mut peers = vec![swipl("main", &file)];
    peers.extend(gplc(bench, name, &(source("constraints/with_gprolog")? + &model))?);
    Ok(Workload { own: as_prolog(&file), peers, answer: whole })
}

fn tabling(bench: &Bench, name: &str) -> io::Result<Workload> {
    let file = bench.program(name, &source(&format!("tabling/{name}"))?)?;
    let mut peers = vec![swipl("main", &file)];
    let answer_set = in_project(&format!("benches/programs/tabling/{name}.lp"));
    if answer_set.exists() {
        let scale = format!("scale={}", bench.scale);
        peers.push(("clingo", command("clingo", &["-V0", "-c", &scale], &answer_set)));
    }
    let digits = |output: &str| output.chars().filter(char::is_ascii_digit).collect();
    Ok(Workload { own: as_prolog(&file), peers, answer: digits })
}

fn database(bench: &Bench, name: &str) -> io::Result<Workload> {
    let mut text = source(&format!("database/{name}"))?;
    if name == "join" {
        text += &inputs::workplaces(300_000 * bench.scale);
    }
    let file = bench.program(name, &text)?;
    let own = tertium(&["-g", "main"], &file);
    Ok(Workload { own, peers: vec![swipl("main", &file)], answer: whole })
}

fn operators(bench: &Bench, name: &str) -> io::Result<Workload> {
    let cases = source("rules/cases")?;
    let own = bench.program(name, &(source("rules/operators")? + &cases))?;
    let dualised = bench.program("dualised", &(source("rules/dualised")? + &cases))?;
    let peers = vec![swipl("main", &dualised)];
    Ok(Workload { own: tertium(&["-g", "main"], &own), peers, answer: whole })
}

fn chain(bench: &Bench, name: &str) -> io::Result<Workload> {
    let file = bench.program(name, &inputs::chain(200_000 * bench.scale))?;
    let own = tertium(&["-g", "main"], &file);
    Ok(Workload { own, peers: vec![swipl("main", &file)], answer: whole })
}

fn benefits(bench: &Bench, _: &str) -> io::Result<Workload> {
    let table = bench.write("people.csv", &inputs::people(100_000 * bench.scale))?;
    let mut own = tertium(&["--csv", "-e", ":values eligible(P)", "--data"], &table);
    own.arg(in_project("examples/benefits.pl"));
    let dualised = in_project("benches/programs/rules/benefits_dualised.pl");
    let peers = vec![swipl(&format!("verdicts('{}')", table.display()), &dualised)];
    let sorted_rows = |output: &str| {
        let mut rows: Vec<_> = output.lines().collect();
        rows.sort_unstable();
        rows.join("\n")
    };
    Ok(Workload { own, peers, answer: sorted_rows })
}

/// Loading alone, at two sizes that show how it grows, against the same table as CSV.
fn workbook(bench: &Bench, name: &str) -> io::Result<Workload> {
    let rows = bench.scale * if name == "workbook" { 100_000 } else { 10_000 };
    let sheet = bench.folder.join("people.xlsx");
    // A child inherits this process's peak memory, so another one makes the workbook.
    let mut writer = Command::new(std::env::current_exe()?);
    fs::write(&sheet, writer.args(["--print-workbook", &rows.to_string()]).output()?.stdout)?;
    let text = bench.write("people.csv", &inputs::people(rows))?;
    let load =
        |file| tertium(&["-e", "aggregate_all(count, person(_), N), age(p1, A)", "--data"], file);
    Ok(Workload { own: load(&sheet), peers: vec![("as CSV", load(&text))], answer: whole })
}

/// Amounts with every input known, at two sizes, against the same sums in plain Prolog.
fn households(bench: &Bench, name: &str) -> io::Result<Workload> {
    let rows = bench.scale * if name == "households" { 100_000 } else { 10_000 };
    for (file, text) in ["households.csv", "members.csv"].into_iter().zip(inputs::households(rows))
    {
        bench.write(file, &text)?;
    }
    let run = |name: &str| -> io::Result<Command> {
        let file = bench.write(&format!("{name}.pl"), &source(&format!("amounts/{name}"))?)?;
        Ok(tertium(&["-g", "main"], &file))
    };
    let peers = vec![("plain Prolog", run("households_plain")?)];
    Ok(Workload { own: run("households")?, peers, answer: whole })
}

/// Loading, analysis and one answer, at two sizes that show how they grow with the rules.
fn amount_rules(bench: &Bench, name: &str) -> io::Result<Workload> {
    let amounts = bench.scale * if name.ends_with("tenth") { 1000 } else { 10_000 };
    let text = match name {
        "fib" => source("amounts/fib")?,
        _ => inputs::amount_chain(amounts, name.starts_with("exceptions")),
    };
    let own = tertium(&["-g", "main"], &bench.write("amounts.pl", &text)?);
    Ok(Workload { own, peers: Vec::new(), answer: nothing })
}

fn explain(bench: &Bench, name: &str) -> io::Result<Workload> {
    let file = bench.write("rulebook.pl", &inputs::rulebook(2000 * bench.scale))?;
    let goal = if name == "why" { "r0(ann)" } else { "r0(bo)" };
    let own = tertium(&["-e", &format!(":{name} {goal}")], &file);
    Ok(Workload {
        own,
        peers: vec![("plain query", tertium(&["-e", goal], &file))],
        answer: nothing,
    })
}

fn least_model(bench: &Bench, _: &str) -> io::Result<Workload> {
    let nodes = (1_000_000 * bench.scale).isqrt();
    let file = bench.write("closure.pl", &inputs::closure(nodes))?;
    let own = tertium(&["--semantics", "wfs", "--json", "-e", ":model"], &file);
    let paths = |output: &str| output.matches("path(").count().to_string();
    Ok(Workload { own, peers: vec![("clingo", command("clingo", &["-V0"], &file))], answer: paths })
}

fn optimal_model(bench: &Bench, name: &str) -> io::Result<Workload> {
    let text = match name {
        "structured" => inputs::structured(5000 * bench.scale),
        _ => inputs::random_rules(200 * bench.scale),
    };
    let file = bench.write("model.pl", &text)?;
    let own = tertium(&["-e", ":models optimal", "-e", ":fixpoints optimal"], &file);
    Ok(Workload { own, peers: Vec::new(), answer: nothing })
}

/// The colours that every colouring gives, and one cycle. Both systems get the same normal rules.
fn stable(bench: &Bench, name: &str) -> io::Result<Workload> {
    let is_colouring = name == "colouring";
    let facts = match is_colouring {
        true => inputs::colourable_graph(400 * bench.scale, 2400 * bench.scale),
        false => inputs::hamiltonian_graph(60 * bench.scale, 360 * bench.scale),
    };
    let theirs = fs::read_to_string(in_project(&format!("benches/programs/stable/{name}.lp")))?;
    let theirs = bench.write("stable.lp", &(theirs + &facts))?;
    let own = bench.write("stable.pl", &(source(&format!("stable/{name}"))? + &facts))?;
    let forced_colours = |output: &str| {
        let forced = output.split("in_some").next().unwrap_or_default().split("colour(").skip(1);
        let mut colours: Vec<_> = forced.filter_map(|it| it.split(')').next()).collect();
        colours.retain(|it| it.starts_with(char::is_numeric));
        colours.sort_unstable();
        colours.join(" ")
    };
    // Each finds a cycle of its own.
    let arcs = |output: &str| output.matches("in(").count().to_string();
    let (ours, flags, answer): (&[_], &[_], fn(&str) -> String) = match is_colouring {
        true => (
            &["--json", "-e", ":stable colour(N, C)"],
            &["-V0", "-q1", "-e", "cautious"],
            forced_colours,
        ),
        false => (&["--max-answers", "1", "-e", ":stable --show in/2"], &["-V0"], arcs),
    };
    let peers = vec![("clingo", command("clingo", flags, &theirs))];
    Ok(Workload { own: tertium(ours, &own), peers, answer })
}
