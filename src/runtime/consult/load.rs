//! Reads a text clause by clause into the store. A bad clause is reported, and the rest still loads.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::conditions::Conditions;
use super::loader::Frame;
use super::look_ahead::look_ahead;
use super::{answer_sets, declare, directives, expand, files, inputs, settle};
use crate::machine::{Checked, Exception};
use crate::read::{ReadOptions, ReadTerm, Reader, SyntaxError, TokenClass, tokens};
use crate::runtime::messages::{Location, Message, exception_message, syntax_message};
use crate::runtime::{Context, link, units};
use crate::store::{Constraint, Example, VarNames};
use crate::term::{Functor, Span, Symbol, Term, sym};

/// What is wrong with one clause or directive.
#[derive(Debug)]
pub enum Fault {
    Syntax(SyntaxError),
    Raised(Exception),
}

/// How many clauses are read between two looks at Ctrl-C.
const POLL_INTERVAL: usize = 1024;

/// One text, part way through.
pub(super) struct Consult {
    pub text: Arc<str>,
    /// What the program's flags say, except that decimals are floats: the store makes them exact.
    pub options: ReadOptions,
    pub conditions: Conditions,
    pub added: usize,
    pub last_added: Option<Functor>,
    /// The offset and the line of the latest message, from which the next one counts on.
    landmark: (usize, usize),
}

/// Loads text that is in no file, under this name. Loading more text replaces none of it.
pub fn consult_text(context: &mut Context, name: &str, text: String) -> Checked<()> {
    let outer = context.runtime.store.set_owner(None);
    let (name, module) = (Some(Symbol::new(name)), context.runtime.source_module());
    let read = |context: &mut Context| read_text(context, None, name, text, report).map(drop);
    let result = as_one_load(context, None, module, read);
    context.runtime.store.set_owner(outer);
    result
}

/// Adds typed clauses, up to the first that is wrong, and says how many. The last full stop is
/// optional.
pub fn add_typed(context: &mut Context, text: &str) -> Checked<Result<usize, Fault>> {
    let last = tokens(text).filter(|(class, _)| *class != TokenClass::Comment).last();
    let is_open = last.is_some_and(|(class, _)| class != TokenClass::FullStop);
    let text = if is_open { format!("{text}\n.") } else { text.to_owned() };
    let mut first_fault = None;
    let keep_first = |_: &mut Context, fault, _| Ok(first_fault.replace(fault).is_some());
    let read = |context: &mut Context| read_text(context, None, None, text, keep_first);
    let added = as_one_load(context, None, sym::USER, read)?;
    Ok(first_fault.map_or(Ok(added), Err))
}

pub(super) fn read_included(context: &mut Context, path: &Path, text: String) -> Checked<()> {
    let name = Symbol::new(&path.to_string_lossy());
    read_text(context, Some(path), Some(name), text, report).map(drop)
}

/// Reads into a module, then checks the declarations against the clauses and runs the initialization goals.
pub(super) fn as_one_load<T>(
    context: &mut Context,
    file: Option<PathBuf>,
    module: Symbol,
    read: impl FnOnce(&mut Context) -> Checked<T>,
) -> Checked<T> {
    let outer_goals = std::mem::take(&mut context.runtime.loader.after_load);
    let result = settle::together(context, |context| {
        let outer = context.runtime.enter_module(module);
        context.runtime.loader.files.push(file);
        let result = read(context);
        context.runtime.loader.files.pop();
        context.runtime.enter_module(outer);
        link::apply_changes(context);
        declare::withdraw_impure_worlds(context);
        result
    });
    let goals = std::mem::replace(&mut context.runtime.loader.after_load, outer_goals);
    let result = result?;
    for (goal, location) in goals {
        directives::run_deferred(context, &goal, location)?;
    }
    Ok(result)
}

/// Tells the user of a fault, and says to go on.
fn report(context: &mut Context, fault: Fault, place: Location) -> Checked<bool> {
    let message = match fault {
        Fault::Syntax(error) => syntax_message(&error),
        Fault::Raised(exception) => exception_message(context.runtime, exception)?,
    };
    context.runtime.messages.push(answer_sets::advised(message.at(place)));
    Ok(true)
}

/// Gives the number of clauses added. `on_fault` says whether to go on.
fn read_text(
    context: &mut Context,
    path: Option<&Path>,
    name: Option<Symbol>,
    text: String,
    on_fault: impl FnMut(&mut Context, Fault, Location) -> Checked<bool>,
) -> Checked<usize> {
    let frame = Frame {
        path: path.map(Path::to_owned),
        name,
        line: 1,
        warns_of_singletons: true,
        warns_of_blanks: true,
        own_names: Vec::new(),
        term: None,
    };
    context.runtime.loader.frames.push(frame);
    let (options, conditions) = (float_reading(context), Conditions::default());
    let (text, last_added, landmark) = (text.into(), None, (0, 1));
    let mut load = Consult { text, options, conditions, added: 0, last_added, landmark };
    look_ahead(context, &load);
    super::arrow_facts::look_for(context, &load);
    load.options = float_reading(context);
    let result = load.read_all(context, on_fault);
    context.runtime.loader.frames.pop();
    result.map(|()| load.added)
}

fn float_reading(context: &Context) -> ReadOptions {
    ReadOptions { exact_decimals: false, ..context.read_options() }
}

pub(super) fn directive_in(term: &Term) -> Option<&Term> {
    match term.shape()? {
        (":-" | "?-", [goal]) => Some(goal),
        _ => None,
    }
}

impl Consult {
    fn read_all(
        &mut self,
        context: &mut Context,
        mut on_fault: impl FnMut(&mut Context, Fault, Location) -> Checked<bool>,
    ) -> Checked<()> {
        let text = self.text.clone();
        let mut reader = Reader::new(&text);
        for count in 1.. {
            if count % POLL_INTERVAL == 0 {
                context.machine.poll()?;
            }
            let (fault, span) = match self.next_term(context, &mut reader) {
                None => break,
                Some(Ok(read)) if read.term.shape() == Some(("end_of_file", &[])) => break,
                // The rest would not fit either, so this ends the load.
                Some(Ok(read))
                    if directive_in(&read.term).is_none()
                        && let Err(full) = context.reserve_kept(0) =>
                {
                    return Err(full);
                }
                Some(Ok(read)) => match self.take(context, &read) {
                    Ok(()) => continue,
                    Err(exception) => {
                        let span = culprit_span(&read, &exception);
                        (Fault::Raised(exception), span)
                    }
                },
                Some(Err(_)) if self.conditions.is_skipping() => continue,
                Some(Err(error)) => (Fault::Syntax(error.clone()), error.span),
            };
            context.machine.poll()?;
            let place = self.location(context, span);
            if !on_fault(context, fault, place)? {
                return Ok(());
            }
        }
        let end = Span::new(text.len(), text.len());
        if let Err(exception) = self.take_end(context, end) {
            let place = self.location(context, end);
            on_fault(context, Fault::Raised(exception), place)?;
        }
        if let Some((error, span)) = self.conditions.left_open() {
            let place = self.location(context, span);
            on_fault(context, Fault::Raised(error.into()), place)?;
        }
        Ok(())
    }

    /// A clause that needs another module's operator is read with it, as when those were global.
    fn next_term(
        &mut self,
        context: &mut Context,
        reader: &mut Reader,
    ) -> Option<Result<ReadTerm, SyntaxError>> {
        let start = reader.offset();
        let error = match reader.next_term(&context.runtime.operators, self.options)? {
            Ok(read) => return Some(Ok(read)),
            Err(error) => error,
        };
        let Some(all) = context.runtime.all_operators().filter(|_| !self.conditions.is_skipping())
        else {
            return Some(Err(error));
        };
        reader.rewind(start);
        let Ok(read) = reader.next_term(&all, self.options)? else { return Some(Err(error)) };
        let warning = Message::warning("this uses an operator that is local to another module")
            .advise("Put its op/3 in that module's exports, or declare or import it here.");
        let place = self.location(context, error.span);
        context.runtime.messages.push(warning.at(place));
        Some(Ok(read))
    }

    /// A place in the clause being read, or before it.
    pub fn location(&mut self, context: &Context, span: Span) -> Location {
        let name = context.runtime.loader.frames.last().and_then(|frame| frame.name);
        self.landmark = (span.start, span.line_in(&self.text, self.landmark));
        Location::on_line(name.map_or("", Symbol::name), self.landmark.1, self.text.clone(), span)
    }

    fn take(&mut self, context: &mut Context, read: &ReadTerm) -> Checked<()> {
        let mut warns = false;
        if let Some(frame) = context.runtime.loader.frames.last_mut() {
            frame.line = read.line as u32;
            warns = frame.warns_of_singletons;
        }
        let directive = directive_in(&read.term);
        if let Some(goal) = directive
            && self.conditions.follow(context, goal, read.span)?
        {
            return Ok(());
        }
        if self.conditions.is_skipping() {
            return Ok(());
        }
        if directive.is_none() && !read.has_dots && !expand::is_customised(context) {
            self.add_written(context, read)?;
        } else {
            self.take_with_goals(context, read)?;
        }
        if let Some(warning) = answer_sets::choice_rule(context, &read.term) {
            let place = self.location(context, read.span);
            context.runtime.messages.push(warning.at(place));
        }
        if warns && directive.is_none() {
            self.warn_of_singletons(context, read);
        }
        Ok(())
    }

    /// A directive, or any term of a program that has a hook to expand it.
    fn take_with_goals(&mut self, context: &mut Context, read: &ReadTerm) -> Checked<()> {
        let declares_input = (directive_in(&read.term).and_then(Term::functor)).is_some_and(|it| {
            inputs::is_declaration(it)
                && !Example::is_directive(it)
                && !Constraint::is_directive(it)
                && !inputs::gives_way(context.runtime, it)
        });
        let is_exact = context.runtime.store.exact_decimals() || declares_input;
        let exact = is_exact.then(|| self.read_exactly(context, read)).flatten();
        let term = exact.as_ref().unwrap_or(&read.term);
        let names = VarNames::from(&read.variable_names[..]);
        if let Some(frame) = context.runtime.loader.frames.last_mut() {
            frame.term = Some((term.clone(), names.clone()));
        }
        match (expand::custom(context, term, &names, read.has_dots)?, directive_in(term)) {
            (Some((terms, names)), _) => self.take_expanded(context, &terms, &names, read.span),
            (None, Some(goal)) => self.run(context, goal, names, read.span),
            (None, None) => self.add_written(context, read),
        }
    }

    /// A hook may add terms at the end of a file that is not included.
    fn take_end(&mut self, context: &mut Context, span: Span) -> Checked<()> {
        let loader = &context.runtime.loader;
        let path = loader.frames.last().and_then(|frame| frame.path.as_deref());
        let is_typed = loader.frames.last().is_some_and(|frame| frame.name.is_none());
        if is_typed
            || !expand::is_customised(context)
            || path.map(files::identity).as_deref() != loader.file()
        {
            return Ok(());
        }
        let expanded =
            expand::custom(context, &Term::atom("end_of_file"), &VarNames::default(), false)?;
        expanded.map_or(Ok(()), |(terms, names)| self.take_expanded(context, &terms, &names, span))
    }

    fn take_expanded(
        &mut self,
        context: &mut Context,
        terms: &[Term],
        names: &VarNames,
        span: Span,
    ) -> Checked<()> {
        for term in terms.iter().filter(|it| it.shape() != Some(("end_of_file", &[]))) {
            if let Some(goal) = directive_in(term) {
                self.run(context, goal, names.clone(), span)?;
            } else if units::is_test(context.runtime, term) {
                units::add_test(context.runtime, term, names.clone())?;
            } else {
                let clause = self.clause(context, term, names.clone())?;
                let is_amount = clause.is_amount;
                let id = self.add(context, clause, None, span)?;
                if is_amount {
                    context.runtime.store.mark_decimals(id, None);
                }
            }
        }
        Ok(())
    }

    fn run(
        &mut self,
        context: &mut Context,
        goal: &Term,
        names: VarNames,
        span: Span,
    ) -> Checked<()> {
        let result = directives::run(context, goal, &names);
        self.options = float_reading(context);
        if let Some(message) = result? {
            let place = self.location(context, span);
            context.runtime.messages.push(message.at(place));
        }
        Ok(())
    }
}

/// The part of the clause that an error term names, or else all of it.
fn culprit_span(read: &ReadTerm, exception: &Exception) -> Span {
    let Exception::Ball(ball) = exception else { return read.span };
    let culprit = ball.term.args().first().and_then(|formal| formal.args().last());
    culprit.map_or(read.span, |culprit| read.span_of(culprit))
}
