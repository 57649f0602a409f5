//! From a term that has been read to a clause in the store, with the warnings that it earns.

use super::load::Consult;
use super::{expand, rulebook_warnings, sharing, values};
use crate::machine::Checked;
use crate::read::{ReadOptions, ReadTerm, parse_term};
use crate::runtime::checks::checked_clause;
use crate::runtime::messages::Message;
use crate::runtime::modules::{Purpose, is_open_hook, place_clause};
use crate::runtime::{Context, units};
use crate::store::{Clause, ClauseId, Origin, Place, VarNames};
use crate::term::{Span, Term};

/// A decimal of at most this many digits is the shortest text of the float that it reads as.
const DIGITS_IN_A_FLOAT: usize = 15;

impl Consult {
    pub fn clause(&self, context: &mut Context, term: &Term, names: VarNames) -> Checked<Clause> {
        let origin = context.runtime.loader.origin();
        let (module, term) = term.strip_module(context.runtime.source_module());
        let translated = expand::grammar_rule(term)?;
        let term = translated.as_ref().unwrap_or(term);
        let placed = place_clause(context, module, term, Purpose::Define);
        Ok(checked_clause(context, placed.as_ref().unwrap_or(term), names, origin)?)
    }

    /// `exact` is the same clause with all the digits of its decimals, where a float loses some.
    pub fn add(
        &mut self,
        context: &mut Context,
        clause: Clause,
        exact: Option<&Clause>,
        span: Span,
    ) -> Checked<ClauseId> {
        let waits_for_keys = values::check_fact(context.runtime, exact.unwrap_or(&clause))?;
        let is_new = self.last_added.replace(clause.functor()) != Some(clause.functor());
        let sharing = is_new.then(|| sharing::warning(context.runtime, clause.functor())).flatten();
        for warning in context.runtime.hidden_amount(&clause).into_iter().chain(sharing) {
            let place = self.location(context, span);
            context.runtime.messages.push(warning.at(place));
        }
        let (store, is_rule) = (&mut context.runtime.store, !clause.is_fact());
        let is_open = clause.origin == Origin::Typed || is_new && is_open_hook(clause.functor());
        if is_open && !store.defines(clause.functor()) {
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

    pub fn add_written(&mut self, context: &mut Context, read: &ReadTerm) -> Checked<()> {
        if units::is_test(context.runtime, &read.term) {
            let is_exact = context.runtime.store.exact_decimals();
            let exact = is_exact.then(|| self.read_exactly(context, read)).flatten();
            let term = exact.as_ref().unwrap_or(&read.term);
            return Ok(units::add_test(context.runtime, term, read.variable_names[..].into())?);
        }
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

    fn exact_clause(&self, context: &mut Context, read: &ReadTerm) -> Option<Clause> {
        let term = self.read_exactly(context, read)?;
        self.clause(context, &term, VarNames::default()).ok()
    }

    pub fn warn_of_singletons(&mut self, context: &mut Context, read: &ReadTerm) {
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
