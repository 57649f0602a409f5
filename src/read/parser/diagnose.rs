//! From where the parser stopped to the likely mistake, and to where reading goes on.

use super::{Enclosure, Parser, Stuck};
use crate::read::error::{Mistake, SyntaxError};
use crate::read::lexer::{Lexeme, Lexer, Token};
use crate::term::{Span, chars};

/// Operators from other languages, and what Prolog has for them.
const FOREIGN_OPERATORS: &[(&str, &str)] =
    &[("<=", "=<"), ("!=", "\\="), ("<>", "\\="), ("/=", "\\="), ("<-", ":-"), ("&&", ",")];

/// How many characters of a token a message quotes.
const QUOTED_LENGTH: usize = 30;

/// The offset after the next full stop. A quote that runs past its line is not trusted to hide one.
fn next_clause(text: &str, from: usize) -> usize {
    let mut lexer = Lexer::new(text, from);
    loop {
        let token = lexer.next_token();
        match token.kind {
            Lexeme::FullStop | Lexeme::EndOfText => return token.span.end,
            _ if is_runaway_quote(text, &token) => lexer.offset = token.span.start + 1,
            _ => {}
        }
    }
}

fn is_runaway_quote(text: &str, token: &Token) -> bool {
    let source = &text[token.span.range()];
    let breaks_line = |line: &str| line.ends_with('\n') && !line.trim_end().ends_with('\\');
    source.starts_with(['\'', '"', '`'])
        && (source.split_inclusive('\n').any(breaks_line)
            || matches!(&token.kind, Lexeme::Bad(bad) if matches!(**bad, Mistake::UnclosedQuote(_))))
}

fn unclosed_quote(text: &str, opening: usize) -> (SyntaxError, usize) {
    let line = text[opening..].lines().next().unwrap_or_default();
    let quote = char::from(text.as_bytes()[opening]);
    let is_curly = |c| chars::lookalike(c).is_some_and(|(_, meant)| meant.starts_with(quote));
    let error = match line.char_indices().find(|&(_, c)| is_curly(c)) {
        Some((at, curly)) => {
            let span = Span::new(opening + at, opening + at + curly.len_utf8());
            SyntaxError::new(span, Mistake::BadCharacter(curly))
        }
        None => SyntaxError::new(Span::new(opening, opening + 1), Mistake::UnclosedQuote(quote)),
    };
    let ends_clause = line.trim_end().ends_with('.');
    (error, if ends_clause { opening + line.len() } else { next_clause(text, opening + 1) })
}

impl Parser<'_, '_> {
    /// The error, and the offset of the next clause.
    pub(super) fn diagnose(&self, stuck: Stuck) -> (SyntaxError, usize) {
        let (text, here) = (self.lexer.text, self.token.span.start);
        // Quoted text may span lines, but in a bad clause that is most likely a quote left open.
        if let Some(quote) = self.tokens().find(|token| is_runaway_quote(text, token)) {
            return unclosed_quote(text, quote.span.start);
        }
        let error = self.error(stuck);
        let resume =
            if error.problem == Mistake::MissingFullStop { here } else { next_clause(text, here) };
        (error, resume)
    }

    /// The tokens of the clause, up to and including the one that the parser stopped at.
    fn tokens(&self) -> impl Iterator<Item = Token<'_>> {
        let mut lexer = Lexer::new(self.lexer.text, self.start);
        std::iter::repeat_with(move || lexer.next_token()).take_while(|token| {
            token.span.start <= self.token.span.start && !matches!(token.kind, Lexeme::EndOfText)
        })
    }

    fn error(&self, stuck: Stuck) -> SyntaxError {
        let here = |problem| SyntaxError::new(self.token.span, problem);
        match (&self.token.kind, stuck) {
            (Lexeme::Bad(problem), _) if **problem == Mistake::UnclosedComment => {
                let start = self.token.span.start;
                SyntaxError::new(Span::new(start, start + "/*".len()), Mistake::UnclosedComment)
            }
            (Lexeme::Bad(problem), _) => here((**problem).clone()),
            (_, Stuck::Because(problem)) => here(problem),
            (Lexeme::EndOfText, Stuck::WantedTerm) => {
                SyntaxError::new(self.previous, Mistake::ExpectedTerm { found: self.found() })
            }
            (_, Stuck::WantedTerm) => here(Mistake::ExpectedTerm { found: self.found() }),
            (_, Stuck::WantedOperator) => self.missing_operator(),
        }
    }

    fn missing_operator(&self) -> SyntaxError {
        let here = |problem| SyntaxError::new(self.token.span, problem);
        let after_previous = |problem| SyntaxError::new(self.previous, problem);
        let previous = &self.lexer.text[self.previous.range()];
        let gap = &self.lexer.text[self.previous.end..self.token.span.start];
        let (close, expected) = match self.surround.enclosure {
            Enclosure::Clause => (None, "an operator or a full stop"),
            Enclosure::Brackets => (Some(')'), "an operator or `)`"),
            Enclosure::Braces => (Some('}'), "an operator or `}`"),
            Enclosure::Dict => (Some('}'), "`,` or `}`"),
            Enclosure::Arguments => (Some(')'), "`,` or `)`"),
            Enclosure::List => (Some(']'), "`,`, `|` or `]`"),
            Enclosure::ListTail => (Some(']'), "`]` after the tail of the list"),
        };
        let rest = &self.lexer.text[self.token.span.start..];
        if let Some(&(found, meant)) = FOREIGN_OPERATORS.iter().find(|op| rest.starts_with(op.0)) {
            return here(Mistake::ForeignOperator { found, meant });
        }
        match (&self.token.kind, close) {
            (
                Lexeme::FullStop | Lexeme::EndOfText | Lexeme::Punctuation(')' | ']' | '}'),
                Some(close),
            ) => {
                let bracket = Span::new(self.surround.opened_at, self.surround.opened_at + 1);
                SyntaxError::new(bracket, Mistake::UnclosedBracket { close, found: self.found() })
            }
            (&Lexeme::Punctuation(c @ (')' | ']' | '}')), None) => {
                here(Mistake::UnopenedBracket(c))
            }
            (Lexeme::EndOfText, None) => after_previous(Mistake::MissingFullStop),
            (_, None) if gap.contains('\n') && self.starts_new_clause() => {
                after_previous(Mistake::MissingFullStop)
            }
            (_, None) if gap.contains('\n') => after_previous(Mistake::MissingComma),
            (Lexeme::Name(name), _) if name.starts_with('.') => here(Mistake::CrowdedFullStop),
            (Lexeme::Punctuation('('), _) if previous.starts_with(chars::starts_variable) => {
                after_previous(Mistake::VariableAsName(previous.into()))
            }
            (Lexeme::Punctuation('('), _) if previous.starts_with(chars::starts_name) => {
                here(Mistake::SpaceBeforeArguments)
            }
            _ => here(Mistake::ExpectedOperator { expected, found: self.found() }),
        }
    }

    /// Whether the token is the first since the start of the clause to be in the left margin, and
    /// so the start of another clause, not a goal that has lost its comma.
    fn starts_new_clause(&self) -> bool {
        let mut in_margin = self.tokens().skip(1).map(|token| token.span.start);
        in_margin.find(|&start| self.lexer.text[..start].ends_with('\n'))
            == Some(self.token.span.start)
    }

    fn found(&self) -> String {
        let source = &self.lexer.text[self.token.span.range()];
        match self.token.kind {
            Lexeme::FullStop => "the full stop".into(),
            Lexeme::EndOfText => "the end of the text".into(),
            _ => match source.char_indices().nth(QUOTED_LENGTH) {
                Some((cut, _)) => format!("`{}...`", &source[..cut]),
                None => format!("`{source}`"),
            },
        }
    }
}
