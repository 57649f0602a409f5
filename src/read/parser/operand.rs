//! The start of a term: a leaf, an opening bracket or a prefix operator.

use super::{Enclosure, Parser, Phase, Stuck, Surround, Unfinished};
use crate::read::lexer::{Lexeme, Token};
use crate::read::number::negated;
use crate::read::reader::Form;
use crate::term::{
    Fixity, MAX_PRIORITY, Operator, Provenance, Span, Symbol, Term, VarId, chars, sym,
};

impl Token<'_> {
    fn can_start_term(&self) -> bool {
        !matches!(
            self.kind,
            Lexeme::FullStop | Lexeme::EndOfText | Lexeme::Punctuation(')' | ']' | '}' | ',' | '|')
        )
    }
}

impl<'a> Parser<'a, '_> {
    pub(super) fn operand(&mut self) -> Result<Phase, Stuck> {
        if !self.token.can_start_term() || matches!(self.token.kind, Lexeme::Bad(_)) {
            return Err(Stuck::WantedTerm);
        }
        self.split_touching(Fixity::Prefix);
        let Token { kind, span } = self.advance();
        let start = span.start;
        Ok(match kind {
            Lexeme::Number(number) => self.push(number, start, 0),
            Lexeme::Variable(name) => {
                let var = self.variable(name, span);
                if self.at_dict() {
                    return self.dict(Term::Var(var), start);
                }
                self.push(Term::Var(var), start, 0)
            }
            Lexeme::Name("-") if self.touches() && matches!(self.token.kind, Lexeme::Number(_)) => {
                let Lexeme::Number(number) = self.advance().kind else {
                    return Err(Stuck::WantedTerm);
                };
                self.push(negated(number), start, 0)
            }
            Lexeme::Name(name) if self.at_arguments() => {
                self.arguments(self.functor_name(name), start)?
            }
            Lexeme::Name(name) => self.name(Symbol::new(&chars::composed(name)), start, false)?,
            Lexeme::Quoted('\'', name) => self.name(Symbol::new(&name), start, true)?,
            Lexeme::Quoted('"', text) => self.text(&text, self.options.double_quotes, span)?,
            Lexeme::Quoted(_, text) => self.text(&text, Form::Codes, span)?,
            Lexeme::Punctuation('[') if self.at(']') => self.empty_brackets(sym::NIL, start)?,
            Lexeme::Punctuation('{') if self.at('}') => self.empty_brackets(sym::CURLY, start)?,
            Lexeme::Punctuation('[') => self.enclose(Enclosure::List, sym::CONS, start),
            Lexeme::Punctuation('{') => self.enclose(Enclosure::Braces, sym::CURLY, start),
            _ => self.enclose(Enclosure::Brackets, sym::NIL, start),
        })
    }

    pub(super) fn variable(&mut self, name: &'a str, span: Span) -> VarId {
        let fresh = VarId(self.variable_names.len() as u32);
        if name == "_" {
            self.variable_names.push(None);
            return fresh;
        }
        let entry = self.stacks.variables.entry(name).and_modify(|(_, only)| *only = None);
        let (var, _) = *entry.or_insert((fresh, Some(span)));
        if var == fresh {
            self.variable_names.push(Some(Symbol::new(name)));
        }
        var
    }

    fn text(&mut self, text: &str, form: Form, span: Span) -> Result<Phase, Stuck> {
        if matches!(form, Form::Codes | Form::Chars) {
            self.check_size(2 * text.len())?;
        }
        let term = match form {
            Form::String => Term::string(text),
            Form::Atom => Term::atom(text),
            Form::Codes => Term::list(text.chars().map(Term::code)),
            Form::Chars => Term::list(text.chars().map(Symbol::of_char).map(Term::Atom)),
        };
        self.spans.extend(term.subterms().skip(1).map(|_| span));
        Ok(self.push(term, span.start, 0))
    }

    fn empty_brackets(&mut self, name: Symbol, start: usize) -> Result<Phase, Stuck> {
        self.advance();
        self.name(name, start, false)
    }

    /// Opens a frame for the bracket that was the previous token.
    fn enclose(&mut self, enclosure: Enclosure, name: Symbol, start: usize) -> Phase {
        let base = self.stacks.terms.len();
        let frame = Unfinished { name, priority: None, base, start, outer: self.surround };
        let opened_at = self.previous.start;
        self.open(frame, Surround { max_priority: MAX_PRIORITY, enclosure, opened_at })
    }

    pub(super) fn at_arguments(&self) -> bool {
        self.at('(') && self.touches()
    }

    pub(super) fn arguments(&mut self, name: Symbol, start: usize) -> Result<Phase, Stuck> {
        self.advance();
        if self.at(')') {
            self.advance();
            return Ok(self.push(Term::without_arguments(name), start, 0));
        }
        Ok(self.enclose(Enclosure::Arguments, name, start))
    }

    fn name(&mut self, name: Symbol, start: usize, quoted: bool) -> Result<Phase, Stuck> {
        if self.at_arguments() {
            return self.arguments(name, start);
        }
        let is_word = quoted || name.name().starts_with(chars::starts_name);
        if self.at_dict() && is_word && self.operators.prefix(name).is_none() {
            return self.dict(Term::Atom(name), start);
        }
        let is_applied = || {
            self.token.can_start_term()
                && self.operator_name().is_none_or(|next| self.operators.infix(next).is_none())
        };
        let is_sign = !quoted && matches!(name.name(), "∼" | "←") && is_applied();
        let name = if is_sign { self.functor_name(name.name()) } else { name };
        if self.token.can_start_term()
            && let Some(op) = self.operators.prefix(name)
            && !(quoted && op.provenance == Provenance::Tertium)
            && self.operand_follows(name, op)
        {
            // An operator whose priority is too high for its place is lowered to fit, and its
            // operand may still start with another: `G = ~ ~p`.
            let outer = self.surround;
            let priority = Some(op.priority.min(outer.max_priority));
            let max_priority = op.right_priority().min(outer.max_priority);
            let frame = Unfinished { name, priority, base: self.stacks.terms.len(), start, outer };
            return Ok(self.open(frame, Surround { max_priority, ..outer }));
        }
        Ok(self.push(Term::Atom(name), start, 0))
    }

    /// Whether the prefix operator just read applies to what follows, or is an atom.
    fn operand_follows(&self, name: Symbol, op: Operator) -> bool {
        let is_known_operator = name == sym::CUT && op.provenance == Provenance::Tertium;
        if is_known_operator && !self.touches() {
            return false;
        }
        let Some(next) = self.operator_name() else { return true };
        let is_infix = self.operators.infix(next).is_some();
        if !is_infix && self.operators.postfix(next).is_none() {
            return true;
        }
        // `not-1` and `table=(a, b)` are pairs in programs that know no such operators.
        let is_word = name.name().starts_with(chars::starts_name);
        if is_word && op.provenance != Provenance::Program && self.touches() {
            return false;
        }
        let after = self.peek();
        let has_arguments = matches!(after.kind, Lexeme::Punctuation('('))
            && after.span.start == self.token.span.end;
        if self.options.is_prolog && op.provenance == Provenance::Tertium {
            // `? - 2` and `? - a` are pairs. `~ +a` and `~ + (a, b)` are how goals have been saved.
            let is_goal = match after.kind {
                Lexeme::Number(_) => false,
                Lexeme::Punctuation('(') => true,
                _ => after.span.start == self.token.span.end,
            };
            let is_sign = matches!(next, sym::PLUS | sym::MINUS) && !self.touches();
            return is_sign && is_goal || is_infix && !after.can_start_term();
        }
        let fits = |inner: Operator| !is_known_operator || inner.priority <= op.priority;
        self.operators.prefix(next).is_some_and(fits)
            || (has_arguments && !is_known_operator)
            || (is_infix && !after.can_start_term())
    }
}
