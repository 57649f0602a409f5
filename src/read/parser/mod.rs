//! Tokens to a term, by precedence climbing with the unfinished terms on an explicit stack.
//!
//! The parser alternates between two states: `operand` wants the start of a term, and
//! `continuation` has a term and wants an operator or the end of the innermost frame.

mod continuation;
mod diagnose;
mod dicts;
mod operand;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::error::{Mistake, SyntaxError};
use super::lexer::{Lexeme, Lexer, Token};
use super::reader::{ReadOptions, ReadTerm};
use super::touching;
use crate::term::{
    Fixity, MAX_PRIORITY, Operators, Priority, Span, Symbol, Term, VarId, chars, decimal,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    FullStop,
    FullStopOrEndOfText,
}

/// What the term being read is directly inside, operators aside.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Enclosure {
    Clause,
    Brackets,
    Braces,
    Dict,
    Arguments,
    List,
    ListTail,
}

#[derive(Clone, Copy)]
struct Surround {
    max_priority: Priority,
    enclosure: Enclosure,
    /// Where the enclosure's opening bracket is.
    opened_at: usize,
}

/// A term that waits for the one being read.
struct Unfinished {
    name: Symbol,
    /// The priority of an operator. None for a bracket, which waits to be closed.
    priority: Option<Priority>,
    /// Where its arguments begin on the stack of terms.
    base: usize,
    start: usize,
    outer: Surround,
}

/// The term on top of the stack.
#[derive(Clone, Copy)]
struct Parsed {
    priority: Priority,
    start: usize,
}

enum Phase {
    WantsOperand,
    Has(Parsed),
    Done,
}

/// Kept from one clause to the next, to save allocating them.
#[derive(Default)]
pub(super) struct Scratch<'a> {
    frames: Vec<Unfinished>,
    terms: Vec<Term>,
    /// Each named variable, with its span while it has occurred only once.
    variables: IndexMap<&'a str, (VarId, Option<Span>), FxBuildHasher>,
}

pub(super) struct Parser<'a, 'p> {
    lexer: Lexer<'a>,
    token: Token<'a>,
    /// The rest of a run of touching operators, last first.
    pieces: Vec<Span>,
    /// Where the clause starts.
    start: usize,
    previous: Span,
    surround: Surround,
    operators: &'p Operators,
    options: ReadOptions,
    stacks: &'p mut Scratch<'a>,
    variable_names: Vec<Option<Symbol>>,
    spans: Vec<Span>,
    ending: Ending,
    has_dots: bool,
    open_dicts: usize,
}

/// Why the parser stopped at its current token.
enum Stuck {
    WantedTerm,
    WantedOperator,
    Because(Mistake),
}

impl<'a, 'p> Parser<'a, 'p> {
    pub fn new(
        mut lexer: Lexer<'a>,
        operators: &'p Operators,
        options: ReadOptions,
        stacks: &'p mut Scratch<'a>,
    ) -> Self {
        stacks.frames.clear();
        stacks.terms.clear();
        stacks.variables.clear();
        let start = lexer.offset;
        Self {
            token: lexer.next_token(),
            lexer,
            pieces: Vec::new(),
            start,
            previous: Span::new(start, start),
            surround: Surround {
                max_priority: MAX_PRIORITY,
                enclosure: Enclosure::Clause,
                opened_at: start,
            },
            operators,
            options,
            stacks,
            variable_names: Vec::new(),
            spans: Vec::with_capacity(8),
            ending: Ending::FullStop,
            has_dots: false,
            open_dicts: 0,
        }
    }

    /// Reads one clause. Also gives the offset at which to read the next.
    pub fn clause(mut self, ending: Ending, line: usize) -> (Result<ReadTerm, SyntaxError>, usize) {
        self.ending = ending;
        match self.term() {
            Ok(term) => {
                let variables = self.stacks.variables.values();
                let read = ReadTerm {
                    term,
                    singletons: variables.filter_map(|&(var, span)| Some((var, span?))).collect(),
                    variable_names: self.variable_names,
                    span: Span::new(self.start, self.previous.end),
                    line,
                    spans: self.spans,
                    has_dots: self.has_dots,
                };
                (Ok(read), self.token.span.end)
            }
            Err(stuck) => {
                let (error, resume) = self.diagnose(stuck);
                (Err(error), resume)
            }
        }
    }

    fn term(&mut self) -> Result<Term, Stuck> {
        let mut state = Phase::WantsOperand;
        loop {
            self.check_size(0)?;
            state = match state {
                Phase::WantsOperand => self.operand()?,
                Phase::Has(operand) => self.continuation(operand)?,
                Phase::Done => break,
            };
        }
        match (&self.token.kind, self.ending) {
            (Lexeme::FullStop, _) | (Lexeme::EndOfText, Ending::FullStopOrEndOfText) => {
                self.stacks.terms.pop().ok_or(Stuck::WantedTerm)
            }
            _ => Err(self.wanted_operator()),
        }
    }

    fn check_size(&self, more: usize) -> Result<(), Stuck> {
        let size = self.spans.len() + self.stacks.frames.len() + self.stacks.terms.len() + more;
        match self.options.max_size {
            Some(most) if size > most => Err(Stuck::Because(Mistake::TooLarge)),
            _ => Ok(()),
        }
    }

    fn piece(&self, span: Span) -> Token<'a> {
        Token { kind: Lexeme::Name(&self.lexer.text[span.range()]), span }
    }

    /// Moves on, and gives the token that was current.
    fn advance(&mut self) -> Token<'a> {
        let next = match self.pieces.pop() {
            Some(span) => self.piece(span),
            None => self.lexer.next_token(),
        };
        self.previous = self.token.span;
        std::mem::replace(&mut self.token, next)
    }

    /// The token after the current one.
    fn peek(&self) -> Token<'a> {
        self.pieces.last().map_or_else(|| { self.lexer }.next_token(), |&span| self.piece(span))
    }

    fn at(&self, punctuation: char) -> bool {
        matches!(self.token.kind, Lexeme::Punctuation(c) if c == punctuation)
    }

    /// Whether the current token follows the previous with no layout between.
    fn touches(&self) -> bool {
        self.token.span.start == self.previous.end
    }

    /// If the current token is several operators, makes it the first of them.
    fn split_touching(&mut self, first: Fixity) {
        if let Lexeme::Name(_) = self.token.kind
            && let Some(mut pieces) =
                touching::split(self.lexer.text, self.token.span, first, self.operators)
        {
            pieces.reverse();
            if let Some(span) = pieces.pop() {
                self.token = self.piece(span);
            }
            self.pieces = pieces;
        }
    }

    /// The functor that an unquoted name stands for: `≤` is `=<`, unless the program declares it.
    fn functor_name(&self, name: &str) -> Symbol {
        let symbol = Symbol::new(&chars::composed(name));
        chars::ascii_spelling(name)
            .filter(|_| !self.operators.is_operator(symbol))
            .unwrap_or(symbol)
    }

    /// Pushes a term that ends with the previous token.
    fn push(&mut self, term: Term, start: usize, priority: Priority) -> Phase {
        self.stacks.terms.push(term);
        self.spans.push(Span::new(start, self.previous.end));
        Phase::Has(Parsed { priority, start })
    }

    /// Makes a compound of the terms from `base` up.
    fn build(&mut self, name: Symbol, base: usize, start: usize, priority: Priority) -> Phase {
        let mut term = Term::new(name, self.stacks.terms.drain(base..));
        if self.lexer.exact_decimals && decimal::has_whole_bounds(&term) {
            term = self.with_float_bounds(name, term.args());
        }
        self.push(term, start, priority)
    }

    /// Makes a float of each of the first two arguments that was written with a point.
    fn with_float_bounds(&self, name: Symbol, args: &[Term]) -> Term {
        let first = self.spans.len() - args.iter().flat_map(Term::subterms).count();
        let mut args = args.to_vec();
        for (bound, span) in args.iter_mut().zip(&self.spans[first..first + 2]) {
            if let Term::Int(value) = *bound
                && self.lexer.text[span.range()].contains('.')
            {
                *bound = Term::Float(value as f64);
            }
        }
        Term::new(name, args)
    }

    fn open(&mut self, frame: Unfinished, inner: Surround) -> Phase {
        self.stacks.frames.push(frame);
        self.surround = inner;
        Phase::WantsOperand
    }
}
