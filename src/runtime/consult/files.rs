//! Reading source files, and reading them again.

use std::path::{self, Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;
use std::{env, fs, io};

use super::load::{self, consult_text};
use super::paths::{Loadable, loadable, with_extension};
use super::settle;
use crate::machine::{Checked, Error, Exception, Next};
use crate::read;
use crate::runtime::messages::{Message, exception_message};
use crate::runtime::modules::imports::{self, Request};
use crate::runtime::streams::{Mode, Stream, StreamId, StreamReader};
use crate::runtime::{Context, Outcome, link};
use crate::store::{Choice, Linkage, Source, saved};
use crate::term::{Specifier, Symbol, Term, sym};

/// The libraries of SWI-Prolog whose main predicates are here, with no import.
const LIBRARIES: &str = "aggregate apply apply_macros assoc between clpfd ctypes dcg/basics \
    dcg/high_order debug dif error gensym heaps listing lists main occurs option ordsets pairs \
    random readutil solution_sequences sort statistics strings system tabling terms time ugraphs wfs \
    varnumbers when yall \
    ansi_term backcomp base64 charsio codesio csv date edinburgh filesex hashtable intercept \
    lazy_lists nb_set pcre pio pprint prolog_code pure_input rbtrees streams thread unicode utf8 \
    writef dicts nb_rbtrees oset porter_stem quintus record uuid \
    arithmetic modules plunit";

/// How to load what a program names.
#[derive(Clone, Debug)]
pub struct Loading {
    /// Whether a file that is loaded already is read again.
    pub again: bool,
    pub imports: Request,
}

pub fn has_library(name: &str) -> bool {
    LIBRARIES.split_whitespace().any(|library| library == name)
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

/// Loads a file in place of what came from it before, and imports all that it exports. What is
/// wrong inside it goes to the messages.
pub fn consult_file(context: &mut Context, path: &Path) -> Checked<()> {
    let loading = Loading { again: true, imports: Request::all() };
    settle::together(context, |context| load_file(context, sym::USER, path, &loading))
}

fn load_file(context: &mut Context, module: Symbol, path: &Path, how: &Loading) -> Checked<()> {
    let file = identity(&with_extension(path));
    if how.again || context.runtime.store.source(&file).is_none_or(|known| known.is_stale) {
        read_file(context, module, path)?;
    }
    let exporters = imports::modules_of(context.runtime, &file);
    exporters.into_iter().try_for_each(|from| imports::import(context, module, from, &how.imports))
}

fn read_file(context: &mut Context, module: Symbol, path: &Path) -> Checked<()> {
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
    let source = store.begin_source(&file, module);
    let outer = store.set_owner(Some(source));
    store.note_read(&file, changed);
    let result = load::as_one_load(context, Some(file.clone()), module, |context| {
        let result = load::read_included(context, &path, text);
        context.runtime.store.end_source(source);
        imports::warn_of_undefined_exports(context.runtime, &file);
        result
    });
    context.runtime.store.set_owner(outer);
    result
}

/// `:- include(File).`
pub(super) fn include(context: &mut Context, spec: &Term) -> Checked<()> {
    let path = match loadable(context, spec)? {
        Loadable::File(path) => path,
        Loadable::Missing => return Err(Error::Existence("source_sink", spec.clone()).into()),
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
pub fn exists(context: &mut Context, spec: &Term) -> Checked<bool> {
    Ok(match loadable(context, spec)? {
        Loadable::User | Loadable::Library(_) => true,
        Loadable::Missing => false,
        Loadable::File(path) => path.is_file(),
    })
}

/// Loads each of these into the module that stands before it.
pub fn load_each(context: &mut Context, specs: &Term, how: &Loading) -> Outcome {
    settle::together(context, |context| load_in_turn(context, specs, how))
}

fn load_in_turn(context: &mut Context, specs: &Term, how: &Loading) -> Outcome {
    let mut pending = vec![(sym::USER, specs)];
    while let Some((module, spec)) = pending.pop() {
        let (module, spec) = spec.strip_module(module);
        match spec.parts() {
            Some((sym::NIL, [])) => continue,
            Some((sym::COMMA | sym::CONS, [first, rest])) => {
                pending.extend([(module, rest), (module, first)]);
                continue;
            }
            _ => {}
        }
        match loadable(context, spec)? {
            Loadable::User => consult_user(context)?,
            Loadable::Library(name) => use_library(context, module, &name, &how.imports),
            Loadable::Missing => return Err(Error::Existence("source_sink", spec.clone()).into()),
            Loadable::File(path) => load_file(context, module, &path, how)?,
        }
    }
    Ok(Next::Succeed)
}

/// The library needs no import. Asking for it gives a module its predicates before `user`'s.
fn use_library(context: &mut Context, module: Symbol, name: &str, request: &Request) {
    let name = Symbol::new(name);
    if module != sym::USER {
        imports::declare(context.runtime, Linkage::Library { module, name });
    }
    if name == sym::CLPFD {
        imports::import_clpfd(context.runtime, module, request);
    }
    if name.name() == "record" {
        let outer = context.runtime.enter_module(module);
        // It is refused only for a few names of punctuation.
        _ = context.runtime.operators.declare(1150, Specifier::Fx, name);
        context.runtime.enter_module(outer);
    }
    let renamed: Arc<[_]> = match &request.choice {
        Choice::Only(chosen) => chosen.iter().copied().filter(|it| it.0.name != it.1).collect(),
        Choice::AllBut(others) => others.iter().filter_map(|it| Some((it.0, it.1?))).collect(),
    };
    if !renamed.is_empty() {
        let (choice, is_reexport) = (Choice::Only(renamed), request.is_reexport);
        imports::declare(
            context.runtime,
            Linkage::Use { into: module, from: name, choice, is_reexport },
        );
    }
    link::apply_changes(context);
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
        if let Some(&Source { is_stale: true, module, .. }) = context.runtime.store.source(&path) {
            let result = read_file(context, module, path.strip_prefix(&here).unwrap_or(&path));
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
