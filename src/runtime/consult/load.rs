//! Reads a text clause by clause into the store. A bad clause is reported, and the rest still loads.

use std::path::Path;
use std::sync::Arc;

use super::conditions::Conditions;
use super::loader::Frame;
use super::look_ahead::look_ahead;
use super::{declare, directives, expand, inputs, rulebook_warnings, settle, values};
use crate::machine::{Checked, Exception};
use crate::read::{ReadOptions, ReadTerm, Reader, SyntaxError, TokenClass, parse_term, tokens};
use crate::runtime::checks::checked_clause;
use crate::runtime::messages::{Location, Message, exception_message, syntax_message};
use crate::runtime::{Context, link};
use crate::store::{Clause, ClauseId, Example, Origin, Place, VarNames};
use crate::term::{Span, Symbol, Term};

/// What is wrong with one clause or directive.
#[derive(Debug)]
pub enum Fault {
    Syntax(SyntaxError),
    Raised(Exception),
}

/// A decimal of at most this many digits is the shortest text of the float that it reads as.
const DIGITS_IN_A_FLOAT: usize = 15;
/// How many clauses are read between two looks at Ctrl-C.
const POLL_INTERVAL: usize = 1024;

/// One text, part way through.
pub(super) struct Consult {
    pub text: Arc<str>,
    /// What the program's flags say, except that decimals are floats: the store makes them exact.
    pub options: ReadOptions,
    pub conditions: Conditions,
    added: usize,
    /// The offset and the line of the latest message, from which the next one counts on.
    landmark: (usize, usize),
}

/// Loads text that is in no file, under this name. Loading more text replaces none of it.
pub fn consult_text(context: &mut Context, name: &str, text: String) -> Checked<()> {
    let outer = context.runtime.store.set_owner(None);
    let name = Some(Symbol::new(name));
    let result =
        as_one_load(context, |context| read_text(context, None, name, text, report).map(drop));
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
    let added = as_one_load(context, |context| read_text(context, None, None, text, keep_first))?;
    Ok(first_fault.map_or(Ok(added), Err))
}

pub(super) fn read_included(context: &mut Context, path: &Path, text: String) -> Checked<()> {
    let name = Symbol::new(&path.to_string_lossy());
    read_text(context, Some(path), Some(name), text, report).map(drop)
}

/// Reads, then checks the declarations against the clauses and runs the initialization goals.
pub(super) fn as_one_load<T>(
    context: &mut Context,
    read: impl FnOnce(&mut Context) -> Checked<T>,
) -> Checked<T> {
    let outer_goals = std::mem::take(&mut context.runtime.loader.after_load);
    let result = settle::together(context, |context| {
        let result = read(context);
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
    context.runtime.messages.push(message.at(place));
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
    };
    context.runtime.loader.frames.push(frame);
    let (options, conditions) = (float_reading(context), Conditions::default());
    let mut load = Consult { text: text.into(), options, conditions, added: 0, landmark: (0, 1) };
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
            let (fault, span) = match reader.next_term(&context.runtime.operators, self.options) {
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
        if let Some((error, span)) = self.conditions.left_open() {
            let place = self.location(context, span);
            on_fault(context, Fault::Raised(error.into()), place)?;
        }
        Ok(())
    }

    /// A place in the clause being read, or before it.
    fn location(&mut self, context: &Context, span: Span) -> Location {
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
        if directive.is_none() && !expand::is_customised(context) {
            self.add_written(context, read)?;
        } else {
            self.take_with_goals(context, read)?;
        }
        if warns && directive.is_none() {
            self.warn_of_singletons(context, read);
        }
        Ok(())
    }

    /// A directive, or any term of a program that defines `term_expansion/2`.
    fn take_with_goals(&mut self, context: &mut Context, read: &ReadTerm) -> Checked<()> {
        let declares_input = (directive_in(&read.term).and_then(Term::functor)).is_some_and(|it| {
            inputs::is_declaration(it)
                && !Example::is_directive(it)
                && !inputs::gives_way(context.runtime, it)
        });
        let is_exact = context.runtime.store.exact_decimals() || declares_input;
        let exact = is_exact.then(|| self.read_exactly(context, read)).flatten();
        let term = exact.as_ref().unwrap_or(&read.term);
        let Some(terms) = expand::custom(context, term)? else {
            return match directive_in(term) {
                Some(goal) => self.run(context, goal, read.variable_names[..].into(), read.span),
                None => self.add_written(context, read),
            };
        };
        for term in &terms {
            if let Some(goal) = directive_in(term) {
                self.run(context, goal, VarNames::default(), read.span)?;
            } else {
                let clause = self.clause(context, term, VarNames::default())?;
                let is_amount = clause.is_amount;
                let id = self.add(context, clause, None, read.span)?;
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

    fn clause(&self, context: &Context, term: &Term, names: VarNames) -> Checked<Clause> {
        let origin = context.runtime.loader.origin();
        let translated = expand::grammar_rule(term)?;
        Ok(checked_clause(context, translated.as_ref().unwrap_or(term), names, origin)?)
    }

    /// `exact` is the same clause with all the digits of its decimals, where a float loses some.
    fn add(
        &mut self,
        context: &mut Context,
        clause: Clause,
        exact: Option<&Clause>,
        span: Span,
    ) -> Checked<ClauseId> {
        let waits_for_keys = values::check_fact(context.runtime, exact.unwrap_or(&clause))?;
        if let Some(warning) = context.runtime.hidden_amount(&clause) {
            let place = self.location(context, span);
            context.runtime.messages.push(warning.at(place));
        }
        let (store, is_rule) = (&mut context.runtime.store, !clause.is_fact());
        if clause.origin == Origin::Typed && !store.defines(clause.functor()) {
            store.make_dynamic(clause.functor());
        }
        let id = store.add(clause, Place::Last);
        self.added += 1;
        if is_rule {
            context.runtime.loader.note_rule(id);
        } else if waits_for_keys {
            values::wait_for_keys(context.runtime, id);
        }
        Ok(id)
    }

    fn add_written(&mut self, context: &mut Context, read: &ReadTerm) -> Checked<()> {
        let clause = self.clause(context, &read.term, read.variable_names[..].into())?;
        let are_plain = self.are_decimals_plain(read);
        let exact = (are_plain == Some(false)).then(|| self.exact_clause(context, read)).flatten();
        let id = self.add(context, clause, exact.as_ref(), read.span)?;
        if are_plain.is_some() {
            context.runtime.store.mark_decimals(id, exact.map(|it| [it.head, it.body]));
        }
        Ok(())
    }

    /// Whether its floats determine the decimals that they were written as; none if it has none.
    fn are_decimals_plain(&self, read: &ReadTerm) -> Option<bool> {
        if !self.text[read.span.start..read.span.end].contains('.') {
            return None;
        }
        let floats = read.subterm_spans().filter(|(term, _)| matches!(term, Term::Float(_)));
        let is_plain = |(_, span): (_, Span)| {
            let digits = &self.text[span.start..span.end];
            digits.len() <= DIGITS_IN_A_FLOAT && !digits.contains(char::is_alphabetic)
        };
        floats.map(is_plain).reduce(|all, this| all && this)
    }

    pub fn read_exactly(&self, context: &Context, read: &ReadTerm) -> Option<Term> {
        let options = ReadOptions { exact_decimals: true, ..self.options };
        let source = &self.text[read.span.start..read.span.end];
        Some(parse_term(source, &context.runtime.operators, options).ok()?.term)
    }

    fn exact_clause(&self, context: &Context, read: &ReadTerm) -> Option<Clause> {
        self.clause(context, &self.read_exactly(context, read)?, VarNames::default()).ok()
    }

    fn warn_of_singletons(&mut self, context: &mut Context, read: &ReadTerm) {
        if read.stray_singletons().next().is_none() {
            return;
        }
        let local = rulebook_warnings::ranged_over(&context.runtime.store, read);
        let strays = read.stray_singletons().filter(|(name, _)| !local.contains(name));
        let (names, spans): (Vec<_>, Vec<_>) =
            strays.map(|(name, span)| (name.name(), span)).unzip();
        let (Some(first), Some(&span)) = (names.first(), spans.first()) else { return };
        let text = match names.len() {
            1 => format!("singleton variable {first}: it occurs only once in this clause"),
            _ => format!("singleton variables {}: each occurs only once here", names.join(", ")),
        };
        let advice = format!("Check the spelling, or write _{first} if any value will do.");
        let place = self.location(context, span);
        context.runtime.messages.push(Message::warning(text).advise(advice).at(place));
    }
}

/// The part of the clause that an error term names, or else all of it.
fn culprit_span(read: &ReadTerm, exception: &Exception) -> Span {
    let Exception::Ball(ball) = exception else { return read.span };
    let culprit = ball.term.args().first().and_then(|formal| formal.args().last());
    culprit.map_or(read.span, |culprit| read.span_of(culprit))
}
