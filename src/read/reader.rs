//! Reads the clauses of a text one at a time, and goes on after a bad one.

use super::error::{Mistake, SyntaxError};
use super::lexer::{Lexer, skip_layout};
use super::parser::{Ending, Parser, Scratch};
use crate::term::{Operators, Span, Symbol, Term, VarId};

/// What a text is made into.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Form {
    #[default]
    String,
    Codes,
    Chars,
    Atom,
}

impl Form {
    pub const NAMES: &[(&str, Self)] = &[
        ("string", Self::String),
        ("codes", Self::Codes),
        ("chars", Self::Chars),
        ("atom", Self::Atom),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|it| it.0 == name).map(|it| it.1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub struct ReadOptions {
    pub double_quotes: Form,
    /// `1.10` is the rational `11r10`, not a float.
    pub exact_decimals: bool,
    /// `? - 2` is a pair, as it is where `?` is no operator.
    pub is_prolog: bool,
    /// The most subterms that there is memory for.
    pub max_size: Option<usize>,
}

/// A term as it was read. Its variables are numbered from 0 in order of first occurrence.
#[derive(Clone, Debug)]
pub struct ReadTerm {
    pub term: Term,
    /// By variable number; none for `_`.
    pub variable_names: Vec<Option<Symbol>>,
    /// The named variables that occur once, those that start with `_` included.
    pub singletons: Vec<(VarId, Span)>,
    /// The term without its full stop.
    pub span: Span,
    /// The line that it starts on, from 1.
    pub line: usize,
    /// Whether it has a `Dict.key`.
    pub has_dots: bool,
    /// One for each subterm, arguments before their parent.
    pub(super) spans: Vec<Span>,
}

impl ReadTerm {
    pub fn named_variables(&self) -> impl Iterator<Item = (Symbol, VarId)> {
        (self.variable_names.iter().zip(0..)).filter_map(|(name, id)| Some(((*name)?, VarId(id))))
    }

    /// The singletons whose names do not say that they are meant to be.
    pub fn stray_singletons(&self) -> impl Iterator<Item = (Symbol, Span)> {
        let named = |&(var, span): &(VarId, Span)| Some((self.variable_names[var.index()]?, span));
        self.singletons.iter().filter_map(named).filter(|(name, _)| !name.name().starts_with('_'))
    }

    /// Every subterm with its span, arguments before their parent.
    pub fn subterm_spans(&self) -> impl Iterator<Item = (&Term, Span)> {
        let mut open = vec![(&self.term, self.term.args().iter())];
        let subterms = std::iter::from_fn(move || {
            while let Some(argument) = open.last_mut()?.1.next() {
                open.push((argument, argument.args().iter()));
            }
            open.pop().map(|(term, _)| term)
        });
        subterms.zip(self.spans.iter().copied())
    }

    /// Where `subterm` first occurs; the whole term's span if it does not.
    pub fn span_of(&self, subterm: &Term) -> Span {
        let found = self.subterm_spans().find(|(term, _)| *term == subterm);
        found.map_or(self.span, |(_, span)| span)
    }
}

pub struct Reader<'a> {
    text: &'a str,
    offset: usize,
    /// The number of the line that holds the offset `counted`.
    line: usize,
    counted: usize,
    stacks: Scratch<'a>,
}

impl<'a> Reader<'a> {
    /// A reader at the start of `text`, or after its `#!` line.
    pub fn new(text: &'a str) -> Self {
        let offset = if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 };
        Self { text, offset, line: 1, counted: 0, stacks: Scratch::default() }
    }

    /// How many bytes have been read.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Goes back to an offset that was reached before.
    pub fn rewind(&mut self, offset: usize) {
        let unread = self.text.as_bytes().get(offset..self.counted).unwrap_or_default();
        self.line -= unread.iter().filter(|&&byte| byte == b'\n').count();
        (self.offset, self.counted) = (offset, self.counted.min(offset));
    }

    /// The next clause, or none at the end. After an error, reading goes on at the next clause.
    pub fn next_term(
        &mut self,
        operators: &Operators,
        options: ReadOptions,
    ) -> Option<Result<ReadTerm, SyntaxError>> {
        self.skip_layout();
        (self.offset < self.text.len()).then(|| self.read(operators, options, Ending::FullStop))
    }

    fn skip_layout(&mut self) {
        self.offset = self.text.len() - skip_layout(&self.text[self.offset..]).len();
    }

    fn read(
        &mut self,
        operators: &Operators,
        options: ReadOptions,
        ending: Ending,
    ) -> Result<ReadTerm, SyntaxError> {
        let passed = &self.text.as_bytes()[self.counted..self.offset];
        self.line += passed.iter().filter(|&&byte| byte == b'\n').count();
        self.counted = self.offset;
        let lexer =
            Lexer { text: self.text, offset: self.offset, exact_decimals: options.exact_decimals };
        let parser = Parser::new(lexer, operators, options, &mut self.stacks);
        let (result, offset) = parser.clause(ending, self.line);
        self.offset = offset;
        result
    }
}

/// The one term that a text holds. The full stop is optional.
pub fn parse_term(
    text: &str,
    operators: &Operators,
    options: ReadOptions,
) -> Result<ReadTerm, SyntaxError> {
    let mut reader = Reader::new(text);
    reader.skip_layout();
    let term = reader.read(operators, options, Ending::FullStopOrEndOfText)?;
    reader.skip_layout();
    if reader.offset < text.len() {
        let rest = Span::new(reader.offset, text.trim_end().len());
        return Err(SyntaxError::new(rest, Mistake::TrailingText));
    }
    Ok(term)
}
