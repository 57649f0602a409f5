//! From what a program names to a file: `folder/name`, `library(Name)` and its own aliases.

use std::path::{Path, PathBuf};

use super::files::has_library;
use crate::machine::{Checked, Error};
use crate::runtime::{Context, link};
use crate::store::spelling::listed;
use crate::term::{Functor, Symbol, Term, VarId, sym};

/// An alias may be defined by another, and so by itself.
const MOST_ALIASES: usize = 1000;

/// What a program asks to load.
pub enum Loadable {
    User,
    Library(String),
    File(PathBuf),
    /// An alias under which there is no such file.
    Missing,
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

/// The file itself, or else the one with `.pl` or `.prolog` added.
pub fn with_extension(path: &Path) -> PathBuf {
    let completed = ["pl", "prolog"].into_iter().map(|it| path.with_added_extension(it));
    let mut candidates = [path.to_owned()].into_iter().chain(completed);
    candidates.find(|it| it.is_file()).unwrap_or_else(|| path.to_owned())
}

/// What `file_search_path/2` gives for the alias, and for `library` also `library_directory/1`.
fn folders(context: &mut Context, alias: Symbol) -> Checked<Vec<Term>> {
    let [folder, all] = [0, 1].map(|var| Term::Var(VarId(var)));
    let mut goals = vec![Term::named("file_search_path", [Term::Atom(alias), folder.clone()])];
    goals.extend(
        (alias.name() == "library").then(|| Term::named("library_directory", [folder.clone()])),
    );
    goals.retain(|it| it.functor().is_some_and(|it: Functor| context.runtime.store.defines(it)));
    let mut found = Vec::new();
    for goal in goals {
        let search = Term::named("findall", [folder.clone(), goal, all.clone()]);
        let list = link::first_solution(context, &all, &search)?.unwrap_or(Term::NIL);
        found.extend(list.list_items().into_iter().flatten().cloned());
    }
    Ok(found)
}

/// Every path that the name may stand for, in the order in which they are tried.
pub fn candidates(context: &mut Context, spec: &Term) -> Checked<Vec<PathBuf>> {
    let (mut pending, mut paths) = (vec![(spec.clone(), None::<PathBuf>)], Vec::new());
    for _ in 0..MOST_ALIASES {
        let Some((spec, below)) = pending.pop() else { break };
        let joined = |path: PathBuf| below.iter().fold(path, |path, below| path.join(below));
        if let Some((alias, [inner])) = spec.parts() {
            let rest = joined(path_text(inner)?.into());
            let folders = folders(context, alias)?.into_iter().rev();
            pending.extend(folders.map(|folder| (folder, Some(rest.clone()))));
            continue;
        }
        let text = path_text(&spec)?;
        let in_home = text.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest)));
        paths.push(joined(in_home.unwrap_or_else(|| context.runtime.loader.resolve(&text))));
        // An alias's folder may have been given from the working folder.
        paths.extend(below.as_ref().map(|below| Path::new(&text).join(below)));
    }
    Ok(paths)
}

pub fn loadable(context: &mut Context, spec: &Term) -> Checked<Loadable> {
    if spec.shape() == Some(("user", &[])) {
        return Ok(Loadable::User);
    }
    let paths: Vec<_> = candidates(context, spec)?.iter().map(|it| with_extension(it)).collect();
    let found = paths.iter().find(|path| path.is_file());
    Ok(match (spec.shape(), found, paths.first()) {
        (_, Some(path), _) => Loadable::File(path.clone()),
        (Some(("library", [name])), ..) => match path_text(name)? {
            name if name == "clp/clpfd" => Loadable::Library("clpfd".into()),
            name if has_library(&name) => Loadable::Library(name),
            _ => Loadable::Missing,
        },
        (Some((_, [_])), ..) | (.., None) => Loadable::Missing,
        (.., Some(path)) => Loadable::File(path.clone()),
    })
}

/// Whether loading these may import anything. It runs no goal, so an alias may be any file.
pub(super) fn may_be_module(context: &Context, specs: &Term) -> bool {
    listed(specs).into_iter().any(|spec| match (spec.shape(), path_text(spec)) {
        (Some(("library", [name])), _) => !path_text(name).is_ok_and(|it| has_library(&it)),
        (_, Ok(text)) => {
            let path = with_extension(&context.runtime.loader.resolve(text));
            let has_header = |bytes: Vec<u8>| bytes.windows(7).any(|it| it == b"module(");
            path.is_file() && std::fs::read(path).is_ok_and(has_header)
        }
        (_, Err(_)) => true,
    })
}
