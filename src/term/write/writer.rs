//! Lays out one term on a line, from an explicit stack of what is still to write.

use std::borrow::Cow;

use super::atomic::{self, float_text, rational_text, variable_letters};
use super::output::{Last, Output};
use super::{Spacing, WriteOptions};
use crate::term::{
    ARGUMENT_PRIORITY, Fixity, MAX_PRIORITY, Operator, Operators, Priority, Provenance, Symbol,
    Term, chars, dict, sym,
};

/// Comparisons, and everything that binds less tightly, get spaces when they are for people.
const SPACED_PRIORITY: Priority = 700;

/// Just below that of `:`.
const DICT_VALUE_PRIORITY: Priority = 599;

#[derive(Clone, Copy)]
struct Spot {
    priority: Priority,
    depth: usize,
    /// An atom that is an operator needs brackets here.
    is_operand: bool,
}

impl Spot {
    fn argument(self) -> Self {
        Self { priority: ARGUMENT_PRIORITY, depth: self.depth + 1, is_operand: false }
    }

    fn operand(self, priority: Priority) -> Self {
        Self { priority, depth: self.depth + 1, is_operand: true }
    }
}

enum Piece<'t> {
    Term(&'t Term, Spot),
    /// The arguments after the first, and the closing bracket.
    Arguments(&'t [Term], Spot),
    /// What follows an item of a list.
    Tail(&'t Term, Spot),
    /// A key of a dict with its value, and whether it is the first.
    Entry(&'t Term, &'t Term, Spot, bool),
    Infix(Symbol, Operator),
    Postfix(Symbol),
    Close(&'static str),
}

struct Writer<'a, 't> {
    operators: &'a Operators,
    options: &'a WriteOptions<'a>,
    out: Output,
    tasks: Vec<Piece<'t>>,
}

pub fn write(term: &Term, operators: &Operators, options: &WriteOptions) -> String {
    Writer { operators, options, out: Output::default(), tasks: Vec::new() }.write(term)
}

impl<'t> Writer<'_, 't> {
    fn write(mut self, term: &'t Term) -> String {
        let priority = self.options.priority;
        self.term(term, Spot { priority, depth: 1, is_operand: priority < ARGUMENT_PRIORITY });
        while let Some(task) = self.tasks.pop() {
            match task {
                Piece::Term(term, place) => self.term(term, place),
                Piece::Arguments([], _) => self.out.raw(")"),
                Piece::Arguments([next, rest @ ..], place) => {
                    self.comma();
                    self.tasks.extend([Piece::Arguments(rest, place), Piece::Term(next, place)]);
                }
                Piece::Tail(tail, place) => self.tail(tail, place),
                Piece::Entry(key, value, place, is_first) => {
                    if !is_first {
                        self.comma();
                    }
                    self.term(key, Spot { is_operand: false, ..place });
                    self.token(":");
                    self.tasks.push(Piece::Term(value, place));
                }
                Piece::Infix(name, operator) => self.infix(name, operator),
                Piece::Postfix(name) => self.token(&self.atom_text(name)),
                Piece::Close(bracket) => self.out.raw(bracket),
            }
        }
        self.out.text
    }

    fn token(&mut self, token: &str) {
        self.out.token(token);
    }

    fn comma(&mut self) {
        self.out.raw(if self.options.spacing == Spacing::Compact { "," } else { ", " });
    }

    fn too_deep(&self, depth: usize) -> bool {
        self.options.max_depth.is_some_and(|limit| depth > limit)
    }

    fn term(&mut self, term: &'t Term, place: Spot) {
        if self.too_deep(place.depth) {
            return self.token("...");
        }
        if let Some((name, args)) = term.parts()
            && let (module, name) = name.split()
            && module != sym::USER
        {
            return self.qualified(module, name, args, place);
        }
        match term {
            Term::Var(var) => match self.options.variable_names.get(var.index()) {
                Some(Some(name)) => self.token(name.name()),
                _ => self.token(&format!("_G{}", var.0)),
            },
            Term::Atom(name) => self.atom(*name, place),
            Term::Int(value) => self.token(&value.to_string()),
            Term::Big(value) => self.token(&value.to_string()),
            Term::Rational(value) => self.token(&rational_text(value, self.options.exact_decimals)),
            Term::Float(value) => {
                self.token(&float_text(*value, self.options.quoted && self.options.exact_decimals))
            }
            Term::Str(text) if self.options.quoted => self.token(&atomic::quoted(text, '"')),
            Term::Str(text) => self.token(text),
            Term::Compound(compound) => self.compound(compound.name, &compound.args, place),
        }
    }

    /// A goal of a module's predicate, as `module:goal`.
    fn qualified(&mut self, module: Symbol, name: Symbol, args: &'t [Term], place: Spot) {
        let Some(colon) = Operators::standard().infix(sym::COLON) else { return };
        self.bracket_if(colon.priority > place.priority);
        self.token(&self.atom_text(module));
        self.infix(sym::COLON, colon);
        let place = place.operand(colon.right_priority());
        if args.is_empty() { self.atom(name, place) } else { self.compound(name, args, place) }
    }

    fn atom_text(&self, name: Symbol) -> Cow<'static, str> {
        let text = name.name();
        if self.options.quoted && !atomic::is_bare(text) {
            atomic::quoted(text, '\'').into()
        } else {
            text.into()
        }
    }

    /// `not` is read as an operator, but written as other Prologs write it.
    fn operator(&self, name: Symbol, fixity: Fixity) -> Option<Operator> {
        let hidden = |op: &Operator| op.provenance == Provenance::Tertium && name.name() == "not";
        self.operators.get(name, fixity).filter(|op| !hidden(op))
    }

    fn is_operator(&self, name: Symbol) -> bool {
        let fixities = [Fixity::Prefix, Fixity::Infix, Fixity::Postfix];
        fixities.into_iter().any(|fixity| self.operator(name, fixity).is_some())
    }

    fn atom(&mut self, name: Symbol, place: Spot) {
        if name == sym::CUT {
            self.token("!");
            self.out.last = Last::Cut;
            return;
        }
        self.bracket_if(place.is_operand && self.is_operator(name));
        self.token(&self.atom_text(name));
    }

    fn bracket_if(&mut self, needed: bool) {
        if needed {
            self.token("(");
            self.tasks.push(Piece::Close(")"));
        }
    }

    fn compound(&mut self, name: Symbol, args: &'t [Term], place: Spot) {
        match (name, args) {
            (sym::CONS, [item, tail]) => {
                self.token("[");
                self.item(item, tail, place);
            }
            (sym::CURLY, [inner]) if !self.options.ignore_ops => {
                self.token("{");
                let inside = Spot { priority: MAX_PRIORITY, ..place.argument() };
                self.tasks.extend([Piece::Close("}"), Piece::Term(inner, inside)]);
            }
            (sym::NUMBERED_VAR, [Term::Int(number @ 0..)]) if self.options.numbervars => {
                self.token(&variable_letters(number.unsigned_abs()));
            }
            (sym::NUMBERED_VAR, [Term::Atom(name)])
                if self.options.numbervars && chars::is_variable_name(name.name()) =>
            {
                self.token(name.name());
            }
            (sym::VERBATIM, [Term::Str(text)]) if self.options.numbervars => self.token(text),
            (sym::DICT, [tag, pairs]) if self.dict(tag, pairs, place) => {}
            _ if !self.options.ignore_ops && self.operation(name, args, place) => {}
            _ => self.functional(name, args, place),
        }
    }

    /// Writes `Tag{key:Value}`, if that would read back as the same term.
    fn dict(&mut self, tag: &'t Term, pairs: &'t Term, place: Spot) -> bool {
        let is_tag = match tag.parts() {
            Some((sym::NUMBERED_VAR, [Term::Int(0..)])) => self.options.numbervars,
            Some((name, [])) if !tag.is_compound() => {
                name.name().starts_with(chars::starts_name) && !self.operators.is_operator(name)
            }
            _ => tag.as_var().is_some(),
        };
        let Some(entries) = dict::entries(pairs).filter(|_| is_tag) else { return false };
        self.term(tag, place);
        self.out.raw("{");
        self.tasks.push(Piece::Close("}"));
        let place = place.operand(DICT_VALUE_PRIORITY);
        let piece = |(at, (key, value))| Piece::Entry(key, value, place, at == 0);
        self.tasks.extend(entries.into_iter().enumerate().rev().map(piece));
        true
    }

    /// Writes the term in operator notation, if it has one.
    fn operation(&mut self, name: Symbol, args: &'t [Term], place: Spot) -> bool {
        if let [left, right] = args
            && let Some(op) = self.operator(name, Fixity::Infix)
        {
            self.bracket_if(op.priority > place.priority);
            self.tasks.push(Piece::Term(right, place.operand(op.right_priority())));
            self.tasks.push(Piece::Infix(name, op));
            self.left_operand(left, op, place);
        } else if let [operand] = args
            && let Some(op) = self.operator(name, Fixity::Prefix)
            && (!self.gives_way(name, op) || self.is_plain_goal(operand))
        {
            self.bracket_if(op.priority > place.priority);
            self.prefix(name);
            self.tasks.push(Piece::Term(operand, place.operand(op.right_priority())));
        } else if let [operand] = args
            && let Some(op) = self.operator(name, Fixity::Postfix)
        {
            self.bracket_if(op.priority > place.priority);
            self.tasks.push(Piece::Postfix(name));
            self.left_operand(operand, op, place);
        } else {
            return false;
        }
        true
    }

    /// In `fy 1 yfx 2` the `yfx` is read as part of the right operand, so that one is bracketed.
    fn left_operand(&mut self, operand: &'t Term, op: Operator, place: Spot) {
        let inner = match operand.parts() {
            Some((name, [_])) => self.operator(name, Fixity::Prefix),
            Some((name, [_, _])) => self.operator(name, Fixity::Infix),
            _ => None,
        };
        let captures = inner.is_some_and(|inner| inner.right_priority() >= op.priority);
        let priority = if captures { 0 } else { op.left_priority() };
        self.tasks.push(Piece::Term(operand, place.operand(priority)));
    }

    /// Whether the prefix operator is read as an atom before another operator.
    fn gives_way(&self, name: Symbol, op: Operator) -> bool {
        name == sym::CUT || self.options.is_prolog && op.provenance == Provenance::Tertium
    }

    /// Whether even such an operator applies to this, written straight after it.
    fn is_plain_goal(&self, operand: &Term) -> bool {
        match operand.parts() {
            Some((sym::TILDE | sym::NOT | sym::QUESTION | sym::CUT, [_])) => true,
            Some((name, _)) => {
                name.name().starts_with(chars::starts_name) && !self.operators.is_operator(name)
            }
            None => operand.as_var().is_some(),
        }
    }

    fn prefix(&mut self, name: Symbol) {
        let text = self.atom_text(name);
        self.token(&text);
        match name {
            sym::MINUS | sym::PLUS => self.out.last = Last::Sign,
            _ if text.ends_with(chars::is_alphanumeric) => self.out.space(),
            _ => self.out.last = Last::PrefixOperator,
        }
    }

    fn infix(&mut self, name: Symbol, op: Operator) {
        if name == sym::COMMA {
            return self.comma();
        }
        let text = if name == sym::BAR { "|".into() } else { self.atom_text(name) };
        let is_word = text.starts_with(chars::is_alphanumeric);
        let spaced = self.options.spacing == Spacing::Readable
            && (is_word || op.priority >= SPACED_PRIORITY);
        if spaced || (is_word && self.out.text.ends_with(chars::is_symbolic)) {
            self.out.space();
            self.out.raw(&text);
            self.out.space();
        } else if self.out.token(&text) {
            self.out.space();
        }
    }

    fn functional(&mut self, name: Symbol, args: &'t [Term], place: Spot) {
        let text = name.name();
        let reads_differently = !self.operators.is_operator(name)
            && (chars::may_be_touching_operators(text) || chars::ascii_spelling(text).is_some());
        if self.options.quoted && reads_differently {
            self.token(&atomic::quoted(text, '\''));
        } else {
            self.token(&self.atom_text(name));
        }
        self.out.raw("(");
        if let [first, rest @ ..] = args {
            let place = place.argument();
            self.tasks.extend([Piece::Arguments(rest, place), Piece::Term(first, place)]);
        } else {
            self.out.raw(")");
        }
    }

    fn item(&mut self, item: &'t Term, tail: &'t Term, place: Spot) {
        let place = place.argument();
        self.tasks.extend([Piece::Tail(tail, place), Piece::Term(item, place)]);
    }

    fn tail(&mut self, tail: &'t Term, place: Spot) {
        match tail.parts() {
            Some((sym::NIL, [])) if !tail.is_compound() => self.out.raw("]"),
            _ if self.too_deep(place.depth + 1) => self.out.raw("|...]"),
            Some((sym::CONS, [item, tail])) => {
                self.comma();
                self.item(item, tail, place);
            }
            _ => {
                self.out.raw("|");
                self.tasks.extend([Piece::Close("]"), Piece::Term(tail, place)]);
            }
        }
    }
}
