//! What follows a term: an infix or postfix operator, a separator or a closing bracket.

use super::{Enclosure, Ending, Parsed, Parser, Phase, Stuck, Surround, Unfinished};
use crate::read::error::Mistake;
use crate::read::lexer::Lexeme;
use crate::term::{Fixity, Operator, Provenance, Span, Specifier, Symbol, Term, chars, sym};

const ARROW: Operator =
    Operator { priority: 1050, specifier: Specifier::Xfy, provenance: Provenance::Tertium };

impl Parser<'_, '_> {
    pub(super) fn continuation(&mut self, left: Parsed) -> Result<Phase, Stuck> {
        let ends_function = |frame: &Unfinished| frame.name == sym::DOT && frame.priority.is_some();
        if self.at_dot() && !self.stacks.frames.last().is_some_and(ends_function) {
            return self.dot(left);
        }
        self.split_touching(Fixity::Infix);
        if let Some(name) = self.paper_sign()?.or_else(|| self.operator_name()) {
            let outer = self.surround;
            let fits = |op: &Operator| {
                op.priority <= outer.max_priority && left.priority <= op.left_priority()
            };
            let base = self.stacks.terms.len() - 1;
            let is_arrow =
                || chars::ARROWS.contains(&name.name()) && !self.operators.is_operator(name);
            let infix = self.operators.infix(name).or_else(|| is_arrow().then_some(ARROW));
            if let Some(op) = infix.filter(fits) {
                // As a head it would define the arrow, which would then no longer be a connective.
                if self.ending == Ending::FullStop && self.stacks.frames.is_empty() && is_arrow() {
                    return Err(Stuck::Because(Mistake::ArrowAsHead(name.name())));
                }
                // `p ← .` is a fact.
                let is_sign = matches!(self.advance().kind, Lexeme::Name("←")) && name == sym::NECK;
                if is_sign && matches!(self.token.kind, Lexeme::FullStop | Lexeme::EndOfText) {
                    return Ok(Phase::Has(Parsed { priority: op.priority, ..left }));
                }
                let priority = Some(op.priority);
                let frame = Unfinished { name, priority, base, start: left.start, outer };
                return Ok(
                    self.open(frame, Surround { max_priority: op.right_priority(), ..outer })
                );
            }
            if let Some(op) = self.operators.postfix(name).filter(fits) {
                self.advance();
                return Ok(self.build(name, base, left.start, op.priority));
            }
        }
        self.reduce()
    }

    /// Makes one token of `←→`, and refuses `↔`, unless the program has declared them.
    fn paper_sign(&mut self) -> Result<Option<Symbol>, Stuck> {
        let Lexeme::Name(sign @ ("←" | "↔")) = self.token.kind else { return Ok(None) };
        let is_declared = |name| self.operators.is_operator(Symbol::new(name));
        if sign == "↔" && !is_declared(sign) {
            return Err(Stuck::Because(Mistake::AmbiguousEquivalence));
        }
        let next = self.peek();
        let is_pair =
            matches!(next.kind, Lexeme::Name("→")) && next.span.start == self.token.span.end;
        if sign != "←" || !is_pair || is_declared(sign) || is_declared("→") {
            return Ok(None);
        }
        let start = self.advance().span.start;
        self.token = self.piece(Span::new(start, self.token.span.end));
        Ok(Some(Symbol::new("←→")))
    }

    /// The name that the current token has as an operator. A separator has none.
    pub(super) fn operator_name(&self) -> Option<Symbol> {
        use Enclosure::{Arguments, Dict, List, ListTail};
        match (&self.token.kind, self.surround.enclosure) {
            (Lexeme::Punctuation(','), Arguments | Dict | List | ListTail) => None,
            (Lexeme::Punctuation('|'), List | ListTail) => None,
            (Lexeme::Punctuation(','), _) => Some(sym::COMMA),
            (Lexeme::Punctuation('|'), _) => Some(sym::BAR),
            (Lexeme::Name(name), _) => Some(self.functor_name(name)),
            (Lexeme::Quoted('\'', name), _) if name != "," && name != "|" => {
                Some(Symbol::new(name))
            }
            _ => None,
        }
    }

    /// Hands the finished term to the innermost frame.
    fn reduce(&mut self) -> Result<Phase, Stuck> {
        let Some(&Unfinished { name, priority, base, start, outer }) = self.stacks.frames.last()
        else {
            return Ok(Phase::Done);
        };
        let state = match (priority, self.surround.enclosure, &self.token.kind) {
            (Some(priority), ..) => self.build(name, base, start, priority),
            (_, Enclosure::Arguments | Enclosure::List, Lexeme::Punctuation(',')) => {
                self.advance();
                return Ok(Phase::WantsOperand);
            }
            (_, Enclosure::List, Lexeme::Punctuation('|')) => {
                self.advance();
                self.surround.enclosure = Enclosure::ListTail;
                return Ok(Phase::WantsOperand);
            }
            (_, Enclosure::Arguments, Lexeme::Punctuation(')'))
            | (_, Enclosure::Braces, Lexeme::Punctuation('}')) => {
                self.advance();
                self.build(name, base, start, 0)
            }
            (_, Enclosure::Dict, Lexeme::Punctuation(',')) => {
                self.advance();
                return self.dict_key();
            }
            (_, Enclosure::Dict, Lexeme::Punctuation('}')) => {
                self.advance();
                self.finish_dict(base, start)?
            }
            (_, Enclosure::Brackets, Lexeme::Punctuation(')')) => {
                self.advance();
                Phase::Has(Parsed { priority: 0, start })
            }
            (_, Enclosure::List | Enclosure::ListTail, Lexeme::Punctuation(']')) => {
                self.advance();
                self.list(base, start)
            }
            _ => return Err(self.wanted_operator()),
        };
        self.stacks.frames.pop();
        self.surround = outer;
        Ok(state)
    }

    fn list(&mut self, base: usize, start: usize) -> Phase {
        if self.surround.enclosure == Enclosure::List {
            self.push(Term::NIL, self.previous.start, 0);
        }
        let tail = self.stacks.terms.pop().unwrap_or(Term::NIL);
        let inner_cells = self.stacks.terms.len() - base - 1;
        self.spans.extend(std::iter::repeat_n(Span::new(start, self.previous.end), inner_cells));
        let list = Term::partial_list(self.stacks.terms.drain(base..), tail);
        self.push(list, start, 0)
    }

    pub(super) fn wanted_operator(&self) -> Stuck {
        match self.operator_name() {
            Some(name) if self.operators.infix(name).or(self.operators.postfix(name)).is_some() => {
                Stuck::Because(Mistake::PriorityClash(name.name().into()))
            }
            _ => Stuck::WantedOperator,
        }
    }
}
