//! Finding and reading source files, and reading them again.

use std::path::{self, Path, PathBuf};
use std::time::SystemTime;
use std::{env, fs, io};

use super::load::{self, consult_text};
use super::settle;
use crate::machine::{Checked, Error, Exception, Next};
use crate::read;
use crate::runtime::messages::{Message, exception_message};
use crate::runtime::streams::{Mode, Stream, StreamId, StreamReader};
use crate::runtime::{Context, Outcome, link};
use crate::store::spelling::listed;
use crate::store::{Source, saved};
use crate::term::{Term, sym};

/// The libraries of SWI-Prolog whose main predicates are here, with no import.
const LIBRARIES: &str = "aggregate apply apply_macros assoc between clpfd ctypes dcg/basics \
    dcg/high_order debug dif error gensym heaps listing lists main occurs option ordsets pairs \
    random readutil solution_sequences sort statistics strings system tabling terms time ugraphs wfs \
    varnumbers when yall";

/// What a program asks to load.
enum Loadable {
    User,
    Library(String),
    File(PathBuf),
}

/// `name`, `"name"` or `folder/name`.
fn path_text(mut spec: &Term) -> Checked<String> {
    let mut segments = Vec::new();
    while let Some((sym::SLASH, [folder, name])) = spec.parts() {
        segments.push(name);
        spec = folder;
    }
    let text = |segment: &Term| match segment {
        Term::Atom(name) => Ok(name.name().to_owned()),
        Term::Str(text) => Ok(text.to_string()),
        Term::Var(_) => Err(Error::Instantiation),
        _ => Err(Error::Domain("source_sink", segment.clone())),
    };
    let texts = [spec].into_iter().chain(segments.into_iter().rev()).map(text);
    Ok(texts.collect::<Result<Vec<_>, _>>()?.join("/"))
}

fn loadable(context: &Context, spec: &Term) -> Checked<Loadable> {
    Ok(match spec.shape() {
        Some(("user", [])) => Loadable::User,
        Some(("library", [name])) => Loadable::Library(path_text(name)?),
        _ => {
            let text = path_text(spec)?;
            let in_home =
                text.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest)));
            Loadable::File(in_home.unwrap_or_else(|| context.runtime.loader.resolve(text)))
        }
    })
}

fn has_library(name: &str) -> bool {
    LIBRARIES.split_whitespace().any(|library| library == name)
}

/// The file itself, or else the one with `.pl` added.
fn with_extension(path: &Path) -> PathBuf {
    let completed = path.with_added_extension("pl");
    if !path.is_file() && completed.is_file() { completed } else { path.to_owned() }
}

/// One path for one file, however it was named.
pub fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).or_else(|_| path::absolute(path)).unwrap_or_else(|_| path.to_owned())
}

fn modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|metadata| metadata.modified()).ok()
}

pub fn path_term(path: &Path) -> Term {
    Term::atom(&path.to_string_lossy())
}

fn read_source(context: &mut Context, path: &Path) -> Checked<String> {
    let refused = |why: &dyn std::fmt::Display| {
        let formal = Error::Permission("open", "source_sink", path_term(path)).formal();
        let context = Term::named("context", [Term::NIL, Term::string(why.to_string())]);
        Exception::ball(Term::new(sym::ERROR, [formal, context]))
    };
    match Stream::open(path, Mode::Read, context.machine)? {
        Ok(mut stream) => {
            let bytes = StreamReader::new(&mut stream, path_term(path), context.machine).rest()?;
            read::decode(&bytes).map_err(|error| refused(&error))
        }
        Err(_) if path.is_dir() => Err(refused(&"it is a folder")),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            Err(Error::Existence("source_sink", path_term(path)).into())
        }
        Err(error) => Err(refused(&error.kind())),
    }
}

fn is_being_read(context: &Context, file: &Path) -> bool {
    let mut paths = context.runtime.loader.frames.iter().filter_map(|frame| frame.path.as_deref());
    paths.any(|path| identity(path) == file)
}

/// Loads a file in place of what came from it before. What is wrong inside it goes to the messages.
pub fn consult_file(context: &mut Context, path: &Path) -> Checked<()> {
    let path = with_extension(path);
    let file = identity(&path);
    if is_being_read(context, &file) {
        return Ok(());
    }
    let (changed, text) = (modified(&path), read_source(context, &path)?);
    if saved::format_of(&text).is_some_and(|format| format > saved::FORMAT) {
        let text = format!("{} was saved by a later release of Tertium", path.display());
        context.runtime.messages.push(Message::warning(text).advise("Upgrade, if it has errors."));
    }
    context.runtime.loader.checks.doubt_keys();
    let store = &mut context.runtime.store;
    let source = store.begin_source(&file);
    let outer = store.set_owner(Some(source));
    store.note_read(&file, changed);
    let result = load::as_one_load(context, |context| {
        let result = load::read_included(context, &path, text);
        context.runtime.store.end_source(source);
        result
    });
    context.runtime.store.set_owner(outer);
    result
}

/// `:- include(File).`
pub(super) fn include(context: &mut Context, spec: &Term) -> Checked<()> {
    let path = match loadable(context, spec)? {
        Loadable::File(path) => with_extension(&path),
        _ => return Err(Error::Domain("source_sink", spec.clone()).into()),
    };
    let file = identity(&path);
    if is_being_read(context, &file) {
        return Err(Error::Permission("include", "source_sink", path_term(&path)).into());
    }
    context.runtime.store.note_read(&file, modified(&path));
    let text = read_source(context, &path)?;
    load::read_included(context, &path, text)
}

fn consult_user(context: &mut Context) -> Checked<()> {
    let mut text = String::new();
    loop {
        let clause = context.ready_to_read(StreamId::USER_INPUT)?.clause()?;
        if read::is_blank(&clause) || clause.trim() == "end_of_file." {
            return consult_text(context, "user", text);
        }
        context.machine.reserve(3 * text.len())?;
        text += &clause;
        text.push(' ');
    }
}

/// Whether consulting it would find it.
pub fn exists(context: &Context, spec: &Term) -> Checked<bool> {
    Ok(match loadable(context, spec)? {
        Loadable::User => true,
        Loadable::Library(name) => has_library(&name),
        Loadable::File(path) => with_extension(&path).is_file(),
    })
}

/// Loads each of these, or without `again` only those that are not loaded.
pub fn load_each(context: &mut Context, specs: &Term, again: bool) -> Outcome {
    settle::together(context, |context| load_in_turn(context, specs, again))
}

fn load_in_turn(context: &mut Context, specs: &Term, again: bool) -> Outcome {
    for spec in listed(specs) {
        match loadable(context, spec)? {
            Loadable::User => consult_user(context)?,
            Loadable::Library(name) if name == "clpfd" => context.runtime.operators.add_clpfd(),
            Loadable::Library(name) if has_library(&name) => {}
            Loadable::Library(_) => {
                return Err(Error::Existence("source_sink", spec.clone()).into());
            }
            Loadable::File(path) => {
                let file = identity(&with_extension(&path));
                if again || context.runtime.store.source(&file).is_none_or(|known| known.is_stale) {
                    consult_file(context, &path)?;
                }
            }
        }
    }
    Ok(Next::Succeed)
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Reload {
    /// The files that have changed since they were read.
    Changed,
    /// Every file, and all data.
    Everything,
}

/// A file that can no longer be read is reported, and keeps its old clauses.
pub fn reload(context: &mut Context, extent: Reload) -> Checked<()> {
    settle::together(context, |context| reload_in_turn(context, extent))
}

fn reload_in_turn(context: &mut Context, extent: Reload) -> Checked<()> {
    let is_stale = |source: &&Source| {
        extent == Reload::Everything || source.read.iter().any(|(path, at)| modified(path) != *at)
    };
    let store = &mut context.runtime.store;
    let stale: Vec<_> = store.consulted().filter(is_stale).map(|it| it.path.clone()).collect();
    let unowned = store.data_loads().filter(|(_, owner)| owner.is_none());
    let data: Vec<Term> = unowned.map(|(goal, _)| goal.clone()).collect();
    let here = env::current_dir().map(|folder| identity(&folder)).unwrap_or_default();
    // A file's initialization goals must see the new clauses of the files that it depends on.
    stale.iter().for_each(|path| store.mark_stale(path));
    for path in stale {
        if context.runtime.store.source(&path).is_some_and(|source| source.is_stale) {
            let result = consult_file(context, path.strip_prefix(&here).unwrap_or(&path));
            report(context, result)?;
        }
    }
    for goal in data.iter().filter(|_| extent == Reload::Everything) {
        let result = link::solve_once(context, goal).map(drop);
        report(context, result)?;
    }
    Ok(())
}

fn report(context: &mut Context, result: Checked<()>) -> Checked<()> {
    if let Err(exception) = result {
        let message = exception_message(context.runtime, exception)?;
        context.runtime.messages.push(message);
    }
    Ok(())
}
