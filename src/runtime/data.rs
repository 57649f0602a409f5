//! Loading tables as facts.

use std::ops::ControlFlow;
use std::path::Path;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::messages::{Message, Severity, term_message};
use super::modules::imports;
use super::{Context, Runtime, consult, link};
use crate::data::{
    self, Basis, DataSource, Dataset, EarlierColumn, InputType, KeySpelling, Layout, LoadError,
    NameUse, Options, Problem, Surroundings,
};
use crate::machine::{Error, Exception};
use crate::store::Store;
use crate::term::{Functor, Symbol, Term, sym};

/// A loaded table, with all that is needed to read it again.
#[derive(Debug)]
pub struct Table {
    identity: String,
    source: DataSource,
    layout: Layout,
    options: Options,
    bases: Vec<Basis>,
    /// What there is to say of its latest reading, and has not been said.
    untold: Vec<Message>,
    told: FxHashSet<String>,
}

struct Loading<'c, 'a> {
    context: &'c mut Context<'a>,
    name: &'c str,
    identity: &'c str,
    stop: Option<Exception>,
}

impl Surroundings for Loading<'_, '_> {
    fn name_use(&self, functor: Functor) -> NameUse {
        let builtins = self.context.runtime.builtins;
        match builtins.is_protected(functor) {
            true => NameUse::Reserved,
            false if consult::is_declaration(functor) => NameUse::Free,
            false if builtins.provides(functor) => NameUse::Replaceable,
            false => NameUse::Free,
        }
    }

    fn exact_decimals(&self) -> bool {
        self.context.runtime.store.exact_decimals()
    }

    fn declared_type(&self, functor: Functor) -> Option<InputType> {
        self.context.runtime.store.column_type(functor)
    }

    fn key_spelling(&self, table: Symbol, own: Option<KeySpelling>) -> Option<KeySpelling> {
        self.context.runtime.store.key_spelling(table, Some((self.identity, own)))
    }

    fn earlier_columns(&self, functor: Functor) -> Vec<EarlierColumn<'_>> {
        self.context.runtime.store.earlier_columns(functor, self.identity)
    }

    fn has_room_for(&mut self, bytes: usize) -> bool {
        self.context.machine.reserve(bytes).is_ok()
    }

    fn progress(&mut self, done: f64) -> ControlFlow<()> {
        self.context.runtime.progress.report(self.name, done);
        // A cancellation is told only once, and a reader may ask again on its way out.
        self.stop = self.stop.take().or_else(|| self.context.machine.poll().err());
        if self.stop.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

pub fn load_columns(context: &mut Context, path: &Path) -> Result<(), Exception> {
    load(context, &Term::atom(&path.to_string_lossy()), Layout::Columns, Vec::new())
}

pub fn load(
    context: &mut Context,
    written: &Term,
    layout: Layout,
    options: Vec<Term>,
) -> Result<(), Exception> {
    let (module, written) = written.strip_module(sym::USER);
    if !written.is_ground() {
        return Err(Error::Instantiation.into());
    }
    let source = DataSource::from_term(written, |name| context.runtime.loader.resolve(name));
    let source = source.ok_or_else(|| Error::Domain("data_source", written.clone()))?;
    let parsed = Options::parse(&options)
        .map_err(|bad| data_error(&format!("the option {} is wrong: {bad}", bad.option)))?;
    let (mut identity, goal) = reloading_goal(&source, layout, options);
    identity.extend(parsed.chosen_part());
    let (bases, untold, told) = Default::default();
    let mut table = Table { identity, source, layout, options: parsed, bases, untold, told };
    let dataset = table.read(context)?;
    // The working folder may change before it is read again.
    table.source.path = std::path::absolute(&table.source.path).unwrap_or(table.source.path);
    let functors = IndexSet::<_>::from_iter(dataset.relations.iter().map(|it| it.functor));
    let Runtime { store, loader, .. } = &mut *context.runtime;
    store.add_dataset(table.identity.clone(), goal, dataset);
    loader.tables.retain(|old| old.identity != table.identity);
    loader.tables.push(table);
    loader.checks.doubt_keys();
    imports::share(context.runtime, module, functors.into_iter().collect());
    link::apply_changes(context);
    consult::settle(context)
}

impl Table {
    pub fn path(&self) -> &Path {
        &self.source.path
    }

    /// Whether the message is about this table's own rows or columns.
    pub fn is_subject_of(&self, message: &Message) -> bool {
        message.text().strip_prefix(&*self.source.name).is_some_and(|rest| rest.starts_with(':'))
    }

    fn read(&mut self, context: &mut Context) -> Result<Dataset, Exception> {
        let name = &self.source.name;
        let mut loading = Loading { context, name, identity: &self.identity, stop: None };
        let result = data::load(&self.source, self.layout, &self.options, &mut loading);
        let stop = loading.stop;
        context.runtime.progress.report(name, 1.0);
        let refusal = |error| data_error(&format!("{name}: {error}"));
        let loaded = result.map_err(|error| match (error, stop) {
            // The only error that polling raises is for memory.
            (_, Some(Exception::Ball(_))) => refusal(LoadError::TooLarge),
            (_, Some(stop)) => stop,
            (error, None) => refusal(error),
        })?;
        let problems = loaded.problems.iter().map(|problem| problem_message(name, problem));
        self.untold = problems.chain([Message::note(loaded.summary.to_string())]).collect();
        self.bases = loaded.bases;
        Ok(loaded.dataset)
    }

    fn is_outdated(&self, store: &Store) -> bool {
        let wants_digits = store.is_rulebook() && store.exact_decimals();
        self.bases.iter().any(|basis| {
            basis.is_rounded && wants_digits
                || basis.is_outdated(|it| store.column_type(it), |it| store.key_spelling(it, None))
        })
    }

    /// A table that cannot be read again keeps its first reading.
    fn read_again(&mut self, context: &mut Context) -> Result<(), Exception> {
        // Opening a pipe for a second time may never return.
        let reason = match self.source.path.is_file().then(|| self.read(context)) {
            Some(Ok(dataset)) => {
                context.runtime.store.replace_dataset(&self.identity, dataset);
                context.runtime.loader.checks.doubt_keys();
                return Ok(());
            }
            Some(Err(Exception::Ball(ball))) => term_message(context.runtime, &ball.term).text,
            Some(Err(stop)) => return Err(stop),
            None => "it is gone, or is not a plain file".to_owned(),
        };
        let name = &self.source.name;
        let text =
            format!("{name} cannot be read again by the types that are now declared: {reason}");
        self.untold
            .push(Message::error(text).advise("Declare the inputs first, and then load it."));
        self.bases.clear();
        Ok(())
    }
}

/// Reads again each table that the program's declarations and keys would now have read differently.
pub(super) fn read_outdated(context: &mut Context) -> Result<(), Exception> {
    let mut tables = std::mem::take(&mut context.runtime.loader.tables);
    let loaded = context.runtime.store.dataset_identities();
    tables.retain(|table| loaded.contains(&*table.identity));
    let result = tables.iter_mut().try_for_each(|table| {
        if table.is_outdated(&context.runtime.store) { table.read_again(context) } else { Ok(()) }
    });
    context.runtime.loader.tables = tables;
    result
}

/// Says what has been held back, without repeating what an earlier reading said.
pub(super) fn tell(runtime: &mut Runtime) {
    for Table { untold, told, .. } in &mut runtime.loader.tables {
        untold.retain(|message| !told.contains(&message.text));
        told.extend(untold.iter().map(|message| message.text.clone()));
        untold.drain(..).for_each(|message| runtime.messages.push(message));
    }
}

pub(super) fn problem_message(file: &str, problem: &Problem) -> Message {
    let severity = if problem.is_error() { Severity::Error } else { Severity::Warning };
    Message::new(severity, format!("{file}: {problem}")).advise(problem.advice())
}

fn data_error(text: &str) -> Exception {
    Error::Other(Term::named("data_error", [Term::string(text)])).into()
}

/// What tells this load from others, and the goal that repeats it from any folder.
fn reloading_goal(source: &DataSource, layout: Layout, options: Vec<Term>) -> (String, Term) {
    let file = Term::atom(&super::consult::identity(&source.path).to_string_lossy());
    let source = source
        .sql
        .as_ref()
        .map_or(file.clone(), |sql| Term::named("sqlite", [file, Term::string(sql)]));
    let (name, mut args) = match layout {
        Layout::Columns => ("load_columns", vec![source]),
        Layout::Rows(name) => ("load_rows", vec![source, Term::Atom(name)]),
    };
    let identity = Term::named(name, args.clone()).to_string();
    args.extend((!options.is_empty()).then(|| Term::list(options)));
    (identity, Term::named(name, args))
}
