//! `Tag{key: Value}` and `Dict.key`. Each is read only where the text would otherwise be an error.

use super::{Enclosure, Parsed, Parser, Phase, Stuck, Surround, Unfinished};
use crate::read::error::Mistake;
use crate::read::lexer::Lexeme;
use crate::read::number::negated;
use crate::term::{MAX_PRIORITY, Span, Symbol, Term, chars, sym};

impl Parser<'_, '_> {
    pub(super) fn at_dict(&self) -> bool {
        self.at('{') && self.touches()
    }

    /// Opens the dict whose tag was the previous token.
    pub(super) fn dict(&mut self, tag: Term, start: usize) -> Result<Phase, Stuck> {
        let base = self.stacks.terms.len();
        self.push(tag, start, 0);
        self.open_dicts += 1;
        self.advance();
        if self.at('}') {
            self.advance();
            return self.finish_dict(base, start);
        }
        let (outer, opened_at) = (self.surround, self.previous.start);
        let frame = Unfinished { name: sym::DICT, priority: None, base, start, outer };
        self.open(
            frame,
            Surround { max_priority: MAX_PRIORITY, enclosure: Enclosure::Dict, opened_at },
        );
        self.dict_key()
    }

    /// Reads a key and its colon.
    pub(super) fn dict_key(&mut self) -> Result<Phase, Stuck> {
        let start = self.token.span.start;
        let is_negative = matches!(self.token.kind, Lexeme::Name("-"))
            && matches!(self.peek().kind, Lexeme::Number(_));
        if is_negative {
            self.advance();
        }
        let key = match &self.token.kind {
            Lexeme::Name(name) => Term::atom(&chars::composed(name)),
            Lexeme::Quoted('\'', name) => Term::atom(name),
            Lexeme::Number(key @ Term::Int(_)) if is_negative => negated(key.clone()),
            Lexeme::Number(key @ Term::Int(_)) => key.clone(),
            _ => return Err(Stuck::Because(Mistake::BadKey)),
        };
        self.advance();
        self.push(key, start, 0);
        if !matches!(self.token.kind, Lexeme::Name(":")) {
            return Err(Stuck::Because(Mistake::BadKey));
        }
        self.advance();
        Ok(Phase::WantsOperand)
    }

    /// Makes a dict of the tag at `base`, and of the keys and values above it.
    pub(super) fn finish_dict(&mut self, base: usize, start: usize) -> Result<Phase, Stuck> {
        let mut parts = self.stacks.terms.drain(base + 1..);
        let mut entries: Vec<_> = std::iter::from_fn(|| parts.next().zip(parts.next())).collect();
        drop(parts);
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        if let Some(pair) = entries.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Stuck::Because(Mistake::RepeatedKey(pair[0].0.to_string())));
        }
        let whole = Span::new(start, self.previous.end);
        self.open_dicts -= 1;
        // Sorting has moved the subterms, so each gets the place of the outermost dict.
        if self.open_dicts == 0 {
            let inside = self.spans.iter_mut().rev().take_while(|span| span.start >= start);
            inside.for_each(|span| *span = whole);
        }
        self.spans.extend(std::iter::repeat_n(whole, 2 * entries.len()));
        let pairs = entries.into_iter().map(|(key, value)| Term::new(sym::MINUS, [key, value]));
        self.push(Term::list(pairs), start, 0);
        Ok(self.build(sym::DICT, base, start, 0))
    }

    /// Whether a dot joins the term just read to a key or a function.
    pub(super) fn at_dot(&self) -> bool {
        let Lexeme::Name(dot @ ".") = self.token.kind else { return false };
        let may_be_dict = self.stacks.terms.last().is_some_and(|term| {
            matches!(term.parts(), Some((sym::DICT | sym::DOT, [_, _]))) || term.as_var().is_some()
        });
        let is_key = match self.peek().kind {
            Lexeme::Name(name) => name.starts_with(chars::starts_name),
            Lexeme::Variable(_) | Lexeme::Quoted('\'', _) | Lexeme::Number(Term::Int(_)) => true,
            _ => false,
        };
        may_be_dict && is_key && self.touches() && !self.operators.is_operator(Symbol::new(dot))
    }

    pub(super) fn dot(&mut self, Parsed { start, .. }: Parsed) -> Result<Phase, Stuck> {
        self.has_dots = true;
        self.advance();
        let (base, token) = (self.stacks.terms.len() - 1, self.advance());
        let key = match token.kind {
            Lexeme::Variable(name) => Term::Var(self.variable(name, token.span)),
            Lexeme::Name(name) => Term::atom(&chars::composed(name)),
            Lexeme::Quoted(_, name) => Term::atom(&name),
            Lexeme::Number(number) => number,
            _ => return Err(Stuck::WantedTerm),
        };
        if let Term::Atom(function) = key
            && self.at_arguments()
        {
            let outer = self.surround;
            let frame = Unfinished { name: sym::DOT, priority: Some(0), base, start, outer };
            self.open(frame, Surround { max_priority: 0, ..outer });
            return self.arguments(function, token.span.start);
        }
        self.push(key, token.span.start, 0);
        Ok(self.build(sym::DOT, base, start, 0))
    }
}
