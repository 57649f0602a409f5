//! One run of the program: load what the options name, then run the script or read lines.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;
use std::thread;

use super::driver::{Flow, TopLevel};
use super::input::{LineSource, Plain};
use super::options::{CommandLine, ScriptItem, completion_script};
use super::outcome::ExitStatus;
use super::screen::{Destination, Screen};
use super::terminal::Terminal;
use super::view::OutputFormat;
use super::{diagnostics, serving, statement, style};
use crate::api::{Limits, Session};

/// Directives and their nested queries recurse in Rust. Only the pages that are used cost memory.
const STACK_BYTES: usize = 512 << 20;

/// Does what the arguments of the process ask for. This is the whole `tertium` command.
pub fn run_command_line() -> ExitCode {
    let run = || run(CommandLine::from_command_line());
    let code = match thread::Builder::new().stack_size(STACK_BYTES).spawn(run) {
        Ok(worker) => worker.join().unwrap_or(ExitStatus::Error.code()),
        Err(_) => run(),
    };
    ExitCode::from(code)
}

fn run(options: CommandLine) -> u8 {
    let mut session = Session::new();
    let screen = Screen::new(session.cancel_handle());
    if let Some(shell) = options.completions {
        screen.print(&completion_script(shell));
        screen.show();
        return ExitStatus::Success.code();
    }
    configure(&mut session, &options);
    if options.serve.is_some() {
        return serve(session, screen, &options);
    }
    let input = choose_input(&mut session, &screen, &options);
    let mut top = TopLevel::new(session, screen, input, &options);
    let halted = load_and_run(&mut top, &options).break_value();
    top.finish(halted, options.exit_code)
}

/// Standard output is kept for the URL, or in a worker for its replies.
fn serve(mut session: Session, screen: Screen, options: &CommandLine) -> u8 {
    // The limits are each request's, and loading is none.
    let mut limits = session.limits();
    (limits.time, limits.memory_mb) = (None, limits.memory_mb.max(Limits::default().memory_mb));
    session.set_limits(limits);
    session.set_input(io::empty());
    let input = Box::new(Plain::new(screen.clone(), OutputFormat::Text));
    let mut top = TopLevel::new(session, screen.clone(), input, options);
    screen.send_goal_output(Destination::Stderr);
    let halted = load(&mut top, options).break_value();
    let mut session = std::mem::take(&mut top.session);
    let fault = match (top.finish(halted, false), halted) {
        (0, None) => {
            session.on_message(drop);
            session.on_progress(|_, _| {});
            session.set_output(io::sink());
            session.set_error_output(io::sink());
            serving::run(session, options).err()
        }
        _ => Some("the program did not load cleanly, so it is not served".to_owned()),
    };
    fault.iter().for_each(|fault| screen.print_error(&diagnostics::error(fault)));
    screen.show();
    fault.map_or(ExitStatus::Success, |_| ExitStatus::Error).code()
}

fn configure(session: &mut Session, options: &CommandLine) {
    let mut limits = session.limits();
    limits.steps = options.step_limit;
    limits.time = options.time_limit;
    limits.memory_mb = options.memory_limit.unwrap_or(limits.memory_mb);
    limits.whole_process = true;
    session.set_limits(limits);
    session.set_arguments(&options.arguments);
    if let Some(preset) = options.semantics {
        session.set_preset(preset);
    }
    if let Some(strategy) = options.strategy {
        session.set_strategy(strategy);
    }
}

fn choose_input(
    session: &mut Session,
    screen: &Screen,
    options: &CommandLine,
) -> Box<dyn LineSource> {
    let has_person = options.script.is_empty()
        && options.format() == OutputFormat::Text
        && io::stdin().is_terminal()
        && io::stdout().is_terminal();
    match has_person.then(|| Terminal::new(screen.clone(), session)) {
        Some(Ok(terminal)) => Box::new(terminal),
        _ => Box::new(Plain::new(screen.clone(), options.format())),
    }
}

fn init_file() -> Option<PathBuf> {
    Some(dirs::config_dir()?.join("tertium").join("init.pl")).filter(|path| path.is_file())
}

fn load(top: &mut TopLevel, options: &CommandLine) -> Flow {
    let interactive = top.input.is_interactive();
    if let Some(date) = options.today {
        top.quietly(|session| session.set_today(&date.to_string()))?;
    }
    if let Some(path) = (interactive && !options.no_init).then(init_file).flatten() {
        top.quietly(|session| session.consult_file(path))?;
    }
    top.session.begin_loading();
    for path in &options.files {
        top.quietly(|session| super::program::load_any(session, path))?;
    }
    for path in &options.data {
        top.quietly(|session| session.load_columns(path))?;
    }
    top.quietly(Session::end_loading)
}

fn load_and_run(top: &mut TopLevel, options: &CommandLine) -> Flow {
    let interactive = top.input.is_interactive();
    load(top, options)?;
    // A script's `main` ends by halting, and its examples would pass without having run.
    let ran = top.quietly(|session| if options.test { Ok(()) } else { session.run_main() });
    top.after_goals()?;
    ran?;
    if !options.script.is_empty() {
        return run_script(top, &options.script);
    }
    if interactive && !options.quiet {
        top.screen.print_lines(&banner(&top.session));
    }
    while let Some(text) = top.input.next_statement(&mut top.session) {
        match top.format {
            OutputFormat::Json => top.run_line(&text)?,
            _ => statement::split(&text).into_iter().try_for_each(|line| top.run_line(line))?,
        }
    }
    ControlFlow::Continue(())
}

/// A `-g` goal may count on those before it, so none runs after one that was not proved.
fn run_script(top: &mut TopLevel, script: &[ScriptItem]) -> Flow {
    let mut all_proved = true;
    for task in script {
        match task {
            ScriptItem::Line(line) => top.run_line(line)?,
            ScriptItem::Goal(goal) if all_proved => all_proved = top.run_goal(goal)?,
            ScriptItem::Goal(_) => {}
        }
    }
    ControlFlow::Continue(())
}

fn banner(session: &Session) -> String {
    let name = format!("Tertium {}", env!("CARGO_PKG_VERSION"));
    let hint = "End a query with a full stop. :help lists the commands, and Ctrl-D leaves.";
    let (clauses, preset) = (super::program::size(session), session.preset());
    format!("{}: {clauses}, {preset} semantics.\n{}", style::heading(&name), style::aside(hint))
}
