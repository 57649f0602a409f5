//! The interactive top-level, through a pseudo-terminal.

use std::fs;
use std::process::Command;

use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};

use super::PETS;
use crate::support::Program;

/// What the line editor sends when it starts to read: it turns on bracketed paste.
const READY: &str = "\x1b[?2004h";
const ENTERED: &str = "\x1b[?2004l";

struct Terminal(PtySession);

impl Terminal {
    fn open(program: &Program) -> Self {
        Self::of(program.command().env("NO_COLOR", "1"))
    }

    /// In a window of this width.
    fn narrow(program: &Program, columns: usize) -> Self {
        Self::of(&mut in_window(program.command(), columns))
    }

    fn of(command: &mut Command) -> Self {
        command.env("TERM", "xterm");
        let command = std::mem::replace(command, Command::new(""));
        let mut terminal = Self(spawn_command(command, Some(60_000)).unwrap());
        terminal.until(READY);
        terminal
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// What is printed before `text`.
    #[track_caller]
    fn until(&mut self, text: &str) -> String {
        // The driver gives each byte as a character.
        let bytes: Vec<_> = self.0.exp_string(text).unwrap().chars().map(|it| it as u8).collect();
        String::from_utf8_lossy(&bytes).replace('\r', "").replace("\x08 \x08", "\x08")
    }

    fn enter(&mut self, line: &str) -> &mut Self {
        self.press(line).press("\r").until(ENTERED);
        self
    }

    /// What is printed up to the next prompt.
    #[track_caller]
    fn result(&mut self) -> String {
        self.until(READY).trim().to_owned()
    }

    #[track_caller]
    fn ask(&mut self, line: &str) -> String {
        self.enter(line).result()
    }

    #[track_caller]
    fn assert_ends_well(&mut self) {
        self.0.exp_eof().unwrap();
        assert!(matches!(self.0.process().wait().unwrap(), WaitStatus::Exited(_, 0)));
    }
}

fn in_window(inner: Command, columns: usize) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("stty cols {columns} rows 200 && exec \"$0\" \"$@\"")]);
    shell
        .arg(inner.get_program())
        .args(inner.get_args())
        .current_dir(inner.get_current_dir().unwrap());
    for (name, value) in inner.get_envs() {
        match value {
            Some(value) => shell.env(name, value),
            None => shell.env_remove(name),
        };
    }
    shell.env("NO_COLOR", "1");
    shell
}

#[test]
fn the_tax_example_answers_true_false_and_unknown() {
    let mut terminal = Terminal::open(&Program::new(include_str!("../../../examples/tax.pl")));
    assert_eq!(terminal.ask("resident(ada)."), "true.");
    assert_eq!(terminal.ask("resident(cleo)."), "false.");
    assert!(terminal.ask("resident(dev).").starts_with("unknown.\nunknown: neither proved nor"));
    assert_eq!(terminal.ask("owes_tax(eli)."), "unknown.");
    terminal.press("\x04").assert_ends_well();
}

#[test]
fn answers_come_one_at_a_time() {
    let program = Program::new(PETS);
    let mut terminal = Terminal::open(&program);
    terminal.enter("between(1, 6, X).").until("X = 1 ");
    for (key, next) in [(";", "X = 2 "), (" ", "X = 3 "), ("n", "X = 4 "), ("h", "all the rest")] {
        terminal.press(key).until(next);
    }
    terminal.until("X = 4 ");
    assert_eq!(terminal.press("a").result(), "\x08 ;\nX = 5 ;\nX = 6.");
    for stop in ["\r", "."] {
        terminal.enter("pet(X).").until("X = tom ");
        assert_eq!(terminal.press(stop).result(), "\x08.");
    }
    terminal.enter("pet(X), cat(X).").until("X = tom ");
    assert_eq!(terminal.press(";").result(), "\x08 ;\nno more answers.");
    assert_eq!(terminal.ask("cat(X)."), "X = tom.");
}

#[test]
fn a_long_term_is_elided_until_w_is_pressed() {
    let program = Program::new("");
    let mut terminal = Terminal::open(&program);
    assert!(!terminal.enter("numlist(1, 500, L).").until("(w shows it whole)").contains("499"));
    assert!(terminal.press("w").result().ends_with("499, 500]."));
}

#[test]
fn a_query_may_span_lines() {
    let program = Program::new(PETS);
    let mut terminal = Terminal::open(&program);
    terminal.enter("cat(tom),").until("|  ");
    assert_eq!(terminal.ask("cat(rex)."), "false.");
    terminal.enter("cat(tom)").until("|  ");
    assert_eq!(terminal.ask(""), "true.");
}

#[test]
fn control_c_stops_a_goal_or_clears_the_line_and_keeps_the_program() {
    let program = Program::new(PETS);
    let mut terminal = Terminal::open(&program);
    terminal.ask(":add cat(kit)");
    terminal.enter("write(running), repeat, catch(fail, _, true).").until("running");
    assert_eq!(terminal.press("\x03").result(), "undecided: interrupted.");
    terminal.press("garbage(").until("garbage(");
    terminal.press("\x03").result();
    assert!(terminal.ask("X is foo.").starts_with("error:"));
    assert_eq!(terminal.ask("cat(kit)."), "true.");
    terminal.enter("halt.").assert_ends_well();
}

#[test]
fn tab_completes_predicates_commands_and_files() {
    let program = Program::new("resident_here(ann).").file("more_rules.pl", "p.");
    let mut terminal = Terminal::open(&program);
    assert_eq!(terminal.ask("¬resident_h\t(ann)."), "false.");
    assert!(terminal.ask(":loa\tmore_\t").starts_with("loaded more_rules.pl"));
}

#[test]
fn values_are_coloured_unless_no_color_is_set() {
    let program = Program::new(PETS);
    let mut terminal = Terminal::of(&mut program.command());
    assert_eq!(terminal.ask("cat(tom)."), "\x1b[1;32mtrue\x1b[0m.");
    assert_eq!(terminal.ask("cat(rex)."), "\x1b[1;31mfalse\x1b[0m.");
    assert!(!Terminal::open(&program).ask("p(a b).").contains('\x1b'));
}

#[test]
fn history_outlives_the_run() {
    let program = Program::new(PETS);
    let mut first = Terminal::open(&program);
    first.ask("cat(rex).");
    first.press("\x04").assert_ends_well();
    assert_eq!(Terminal::open(&program).ask("\x1b[A"), "false.");
}

#[cfg(target_os = "linux")]
#[test]
fn the_init_file_is_for_people_only() {
    let program = Program::new("").file(".config/tertium/init.pl", "greeted.");
    assert_eq!(Terminal::open(&program).ask("greeted."), "true.");
    assert_eq!(program.run(&["greeted"]).stdout, "unknown.\n");
    assert!(Terminal::open(&program.flags(&["--no-init"])).ask("greeted.").contains("unknown."));
}

#[test]
fn no_writable_folder_is_needed() {
    let program = Program::new(PETS);
    let not_a_folder = program.folder().join("program.pl");
    let mut terminal =
        Terminal::of(program.command().env("NO_COLOR", "1").env("HOME", not_a_folder));
    assert_eq!(terminal.ask("cat(tom)."), "true.");
    terminal.press("\x04").assert_ends_well();
}

#[test]
fn save_asks_before_it_replaces_a_foreign_file() {
    let program = Program::new(PETS).file("mine.pl", "% by hand\n");
    let mut terminal = Terminal::open(&program);
    for (reply, is_replaced) in [("", false), ("y", true)] {
        terminal.enter(":save mine.pl").until("[y/N]");
        terminal.ask(reply);
        let text = fs::read_to_string(program.folder().join("mine.pl")).unwrap();
        assert_eq!(text.contains("cat(tom)"), is_replaced);
    }
}

#[test]
fn lines_that_arrive_together_all_run() {
    let program = Program::new(PETS);
    let mut terminal = Terminal::open(&program);
    terminal.press("cat(tom).\rpet(X).\r;atom(a),\rY = 1.\r:add cat(ace)\rcat(a");
    let printed = terminal.until("added 1 clause.");
    assert!(printed.contains("true.\n?- pet(X).\nX = tom \x08 ;\nX = rex \x08.\n"), "{printed}");
    assert!(printed.contains("?- atom(a),\n|  Y = 1.\nY = 1.\n"), "{printed}");
    terminal.result();
    assert_eq!(terminal.ask("ce)."), "true.");
    terminal.press("true.\r\x04").assert_ends_well();
}

#[test]
fn a_goal_that_reads_gets_the_lines_typed_ahead() {
    let program = Program::new("");
    let mut terminal = Terminal::open(&program);
    terminal.press("read(X).\rfoo.\r[user].\rp(1).\r\x04p(Y).\r");
    let printed = terminal.until("Y = 1.");
    assert!(printed.contains("foo.\nX = foo.\n?- [user].\np(1).\ntrue.\n"), "{printed}");
}

#[test]
fn a_query_typed_at_an_answer_stops_it_and_runs() {
    let program = Program::new(PETS);
    let mut terminal = Terminal::open(&program);
    for query in ["atom_length(abc, N).", "N is 1 + 2.", "nth1(N, [a, b, c], c), !."] {
        terminal.enter("pet(X).").until("X = tom ");
        let printed = terminal.press(&format!("{query}\r")).result();
        assert_eq!(printed, format!("\x08.\n?- {query}\nN = 3."));
    }
}

#[test]
fn a_command_typed_at_a_question_runs() {
    let program = Program::new("may(P) :- adult(P). :- askable(adult/1).");
    let mut terminal = Terminal::open(&program);
    terminal.enter(":ask may(bo)").until("adult(bo)? [y/n/?]");
    terminal.enter("y").until("Show why? [y/N]");
    terminal.enter("sure").until("Show why? [y/N]");
    let printed = terminal.ask(":strategy");
    assert!(printed.ends_with(":add adult(bo).\n?- :strategy\nstrategy basic."), "{printed}");
}

#[test]
fn tab_completes_a_constant_and_exit_leaves() {
    let program = Program::new("resident(annabel).");
    let mut terminal = Terminal::open(&program);
    assert_eq!(terminal.ask("resident(a\t)."), "true.");
    terminal.enter("exit.").assert_ends_well();
}

#[test]
fn output_and_help_wrap_at_words() {
    let program = Program::new(include_str!("../../../examples/benefits.pl"));
    let mut terminal = Terminal::narrow(&program, 44);
    let words = |text: &str| text.replace('│', "").split_whitespace().collect::<Vec<_>>().join(" ");
    for line in [
        ":help",
        ":help unknown",
        ":help format",
        ":help predicates",
        ":missing eligible(zoe)",
        ":why eligible(zoe)",
        ":list settled",
        ":nonsense",
        "X is foo.",
        "N = [aaaaaaaaaa, bbbbbbbbbb, cccccccccc, dddddddddd].",
    ] {
        let (printed, piped) = (terminal.ask(line), program.run(&[line]));
        assert!(printed.lines().all(|it| it.chars().count() <= 44), "{printed}");
        assert_eq!(words(&printed), words(&(piped.stdout + &piped.stderr)));
    }
    let drawing = terminal.ask("p(aaaaaaaaaaaaaaaa, bbbbbbbbbbbbbbbb c, dddddddddddddddd).");
    assert!(drawing.lines().all(|it| it.chars().count() <= 44), "{drawing}");
    let program = program.flags(&["--help"]);
    let help = in_window(program.command(), 60);
    let printed = spawn_command(help, Some(60_000)).unwrap().exp_string("commands.").unwrap();
    assert!(
        printed.contains("--semantics") && printed.lines().all(|it| it.len() <= 60),
        "{printed}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn the_history_and_the_init_file_of_format_1_are_read() {
    let program = Program::new("")
        .file(".config/tertium/init.pl", include_bytes!("format1/init.pl"))
        .file(".local/share/tertium/history", include_bytes!("format1/history"));
    let mut terminal = Terminal::open(&program);
    assert!(terminal.ask(&"\x1b[A".repeat(3)).starts_with("X = "));
    assert_eq!(terminal.ask("ann knows Who, ~greeted(Who)."), "Who = bo.");
}

#[cfg(target_os = "linux")]
#[test]
fn a_bad_byte_in_the_history_costs_no_line() {
    const FILE: &str = ".local/share/tertium/history";
    let program = Program::new(PETS).file(FILE, b"#V2\nbad\xff.\ncat(rex).");
    let mut terminal = Terminal::open(&program);
    assert_eq!(terminal.ask("\x1b[A"), "false.");
    terminal.ask("cat(tom).");
    let kept = fs::read_to_string(program.folder().join(FILE)).unwrap();
    assert_eq!(kept, "#V2\nbad\u{FFFD}.\ncat(rex).\ncat(tom).\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_history_that_fails_says_so_once() {
    let program = Program::new(PETS);
    let mut terminal = Terminal::open(&program);
    fs::create_dir_all(program.folder().join(".local/share/tertium/history")).unwrap();
    assert!(terminal.ask("cat(tom).").starts_with("warning: the history cannot be kept in"));
    assert_eq!(terminal.ask("cat(rex)."), "false.");
}

#[test]
fn stable_models_come_on_demand_after_the_first_few() {
    let rules = "in(X) :- between(1, 40, X), ¬out(X). out(X) :- between(1, 40, X), ¬in(X).";
    let program = Program::new(rules);
    let mut terminal = Terminal::open(&program);
    assert_eq!(terminal.enter(":stable").until("more?").matches('{').count(), 10);
    assert_eq!(terminal.press(";").until("more?").matches('{').count(), 1);
    assert!(terminal.press("\r").result().ends_with("There are more."));
    terminal.enter(":stable").until("more?");
    terminal.press("a").until("}");
    assert!(terminal.press("\x03").result().ends_with("undecided: interrupted."));
}
