//! Files and folders, by their paths.

use std::time::SystemTime;
use std::{env, fs, io};

use crate::builtins::text::{Form, Text};
use crate::machine::{Checked, Error, Next, Number};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::Term;

pub const TABLE: &[Builtin] = &[
    Builtin::impure("size_file(+Path, -Bytes) is det", "The file has this size.", |it| {
        let found = on_path(it, "access", "file", |path| fs::metadata(path))?;
        it.give_term(1, &Term::integer(found.len().into()))
    }),
    Builtin::impure("time_file(+Path, -Stamp) is det", "When the file last changed.", |it| {
        let time = on_path(it, "access", "file", |path| fs::metadata(path)?.modified())?;
        let stamp = time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default();
        it.give_term(1, &it.machine.as_result(Number::Float(stamp.as_secs_f64())).into())
    }),
    Builtin::impure(
        "access_file(+Path, +Mode) is semidet",
        "The file allows Mode: read, write, append, execute, exist or none.",
        access,
    ),
    Builtin::impure("rename_file(+Path, +NewPath) is det", "Moves a file.", |it| {
        let new = it.text(it.arg(1))?;
        on_path(it, "rename", "file", |path| fs::rename(path, &*new)).map(|()| Next::Succeed)
    }),
    Builtin::impure("make_directory(+Path) is det", "Makes a folder.", |it| {
        on_path(it, "create", "directory", |path| fs::create_dir(path)).map(|()| Next::Succeed)
    }),
    Builtin::impure("delete_directory(+Path) is det", "Removes an empty folder.", |it| {
        on_path(it, "delete", "directory", |path| fs::remove_dir(path)).map(|()| Next::Succeed)
    }),
    Builtin::impure(
        "directory_files(+Path, -Names) is det",
        "Names lists what the folder holds, in order, with `.` and `..`.",
        entries,
    ),
    Builtin::impure(
        "working_directory(-Old, +New) is det",
        "Gives the current folder of the process, and then changes it.",
        change_folder,
    ),
    Builtin::impure(
        "tmp_file(+Base, -Path) is det",
        "Path is a name in the folder for temporary files that is not in use.",
        |it| {
            let name = format!("tertium_{}_{:016x}", it.text(it.arg(0))?, fastrand::u64(..));
            it.give_text(1, Form::Atom, &env::temp_dir().join(name).to_string_lossy())
        },
    ),
];

fn refusal(action: &'static str, kind: &'static str, path: &str, fault: &io::Error) -> Error {
    match fault.kind() {
        io::ErrorKind::NotFound => Error::Existence(kind, Term::atom(path)),
        _ => Error::Permission(action, kind, Term::atom(path)),
    }
}

/// Does something to the path in the first argument.
fn on_path<T>(
    context: &Context,
    action: &'static str,
    kind: &'static str,
    act: impl FnOnce(&str) -> io::Result<T>,
) -> Checked<T> {
    let path: Text = context.text(context.arg(0))?;
    act(&path).map_err(|fault| refusal(action, kind, &path, &fault).into())
}

#[derive(Clone, Copy)]
enum Use {
    None,
    Exist,
    Read,
    Write,
    Execute,
}

#[cfg(unix)]
fn allows(path: &std::path::Path, wanted: Use) -> bool {
    use rustix::fs::Access;
    let access = match wanted {
        Use::None | Use::Exist => Access::EXISTS,
        Use::Read => Access::READ_OK,
        Use::Write => Access::WRITE_OK,
        Use::Execute => Access::EXEC_OK,
    };
    rustix::fs::access(path, access).is_ok()
}

#[cfg(not(unix))]
fn allows(path: &std::path::Path, wanted: Use) -> bool {
    path.metadata().is_ok_and(|it| !matches!(wanted, Use::Write) || !it.permissions().readonly())
}

fn access(context: &mut Context) -> Outcome {
    const MODES: &[(&str, Use)] = &[
        ("none", Use::None),
        ("exist", Use::Exist),
        ("read", Use::Read),
        ("write", Use::Write),
        ("append", Use::Write),
        ("execute", Use::Execute),
    ];
    let path = std::path::PathBuf::from(&*context.text(context.arg(0))?);
    Ok(Next::from(match context.choice(context.arg(1), "io_mode", MODES)? {
        Use::None => true,
        // A file that is not there yet can be written if its folder can.
        Use::Write if !path.exists() => allows(&path.with_file_name("."), Use::Write),
        wanted => allows(&path, wanted),
    }))
}

fn entries(context: &mut Context) -> Outcome {
    let name =
        |entry: io::Result<fs::DirEntry>| Ok(entry?.file_name().to_string_lossy().into_owned());
    let mut names: Vec<String> =
        on_path(context, "access", "directory", |path| fs::read_dir(path)?.map(name).collect())?;
    names.extend([".", ".."].map(str::to_owned));
    names.sort();
    let names = names.iter().map(|name| Form::Atom.build(context.machine, name));
    let names = names.collect::<Checked<Vec<_>>>()?;
    context.give_list(1, &names)
}

fn change_folder(context: &mut Context) -> Outcome {
    let old = env::current_dir().map_err(|fault| refusal("access", "directory", ".", &fault))?;
    if let Next::Fail = context.give_text(0, Form::Atom, &old.join("").to_string_lossy())? {
        return Ok(Next::Fail);
    }
    let new = context.text(context.arg(1))?;
    if !new.is_empty() {
        env::set_current_dir(&*new).map_err(|fault| refusal("chdir", "directory", &new, &fault))?;
    }
    Ok(Next::Succeed)
}
