//! Lays out a clause as source text, one goal on a line.

use std::collections::HashSet;

use super::{Spacing, WriteOptions, variable_letters, write};
use crate::term::{ARGUMENT_PRIORITY, MAX_PRIORITY, Operators, Priority, Symbol, Term, chars, sym};

const INDENT: usize = 4;
/// Control constructs nested deeper than this stay on one line, which bounds the recursion.
const MAX_INDENT: usize = 24 * INDENT;
/// The last column of a goal that the spread layout leaves on one line.
const MARGIN: usize = 78;

/// The clause with its full stop and a newline. Variables that `options` does not name are
/// given letters, or `_` if they occur once.
///
/// [`Spacing::Arguments`] asks for the layout that other Prologs give `portray_clause/1`, which
/// also spreads long goals and goals inside goals over several lines.
pub fn portray_clause(clause: &Term, operators: &Operators, options: &WriteOptions) -> String {
    let variable_names = &name_variables(clause, options.variable_names);
    let options = WriteOptions { variable_names, ..*options };
    let mut layout = Portrayal { operators, options, text: String::new() };
    layout.clause(clause);
    if layout.text.ends_with(chars::is_symbolic) {
        layout.text.push(' ');
    }
    layout.text + ".\n"
}

/// Each variable that `given` does not name gets a letter, or `_` if it occurs once.
pub fn name_variables(clause: &Term, given: &[Option<Symbol>]) -> Vec<Option<Symbol>> {
    let mut occurrences = vec![0usize; clause.var_limit() as usize];
    clause.var_occurrences().for_each(|var| occurrences[var.index()] += 1);
    let taken: HashSet<Symbol> = given.iter().flatten().copied().collect();
    let letters = (0..).map(|number| Symbol::new(&variable_letters(number)));
    let mut free = letters.filter(|name| !taken.contains(name));
    let mut names = given.to_vec();
    names.resize(occurrences.len(), None);
    for var in clause.variables() {
        if names[var.index()].is_none() {
            let is_singleton = occurrences[var.index()] == 1;
            names[var.index()] = if is_singleton { Some(sym::UNDERSCORE) } else { free.next() };
        }
    }
    names
}

/// The predicates whose arguments the spread layout takes for goals.
const GOAL_TAKERS: &[&str] = &[
    "aggregate_all",
    "bagof",
    "call",
    "call_cleanup",
    "catch",
    "findall",
    "forall",
    "freeze",
    "ignore",
    "not",
    "once",
    "setof",
    "setup_call_cleanup",
];

fn is_control(goal: &Term) -> bool {
    matches!(
        goal.parts(),
        Some((sym::COMMA | sym::SEMICOLON | sym::ARROW | sym::SOFT_ARROW, [_, _]))
    )
}

struct Portrayal<'a> {
    operators: &'a Operators,
    options: WriteOptions<'a>,
    text: String,
}

impl Portrayal<'_> {
    fn clause(&mut self, clause: &Term) {
        match clause.shape() {
            Some((":-", [head, Term::Atom(sym::TRUE)])) => self.term(head, MAX_PRIORITY - 1),
            Some((neck @ (":-" | "-->"), [head, body])) => {
                self.term(head, MAX_PRIORITY - 1);
                self.text.extend([" ", neck]);
                self.new_line(INDENT);
                self.conjunction(body, INDENT);
            }
            Some(("=>", [head, body])) if self.operators.is_standard_infix(sym::RULE_ARROW) => {
                self.term(head, MAX_PRIORITY - 1);
                self.text.push_str(" =>");
                self.new_line(INDENT);
                self.conjunction(body, INDENT);
            }
            Some((":-", [directive])) => {
                self.text.push_str(":- ");
                match directive.parts() {
                    Some((sym::COMMA, [_, _])) => self.conjunction(directive, ":- ".len()),
                    _ => self.term(directive, MAX_PRIORITY - 1),
                }
            }
            _ if self.spreads() && is_control(clause) => self.conjunction(clause, 0),
            _ => self.term(clause, MAX_PRIORITY),
        }
    }

    fn spreads(&self) -> bool {
        self.options.spacing == Spacing::Arguments
    }

    fn column(&self) -> usize {
        self.text.chars().rev().take_while(|&c| c != '\n').count()
    }

    /// A goal that is no alternative, in the spread layout.
    fn spread_goal(&mut self, goal: &Term, indent: usize) {
        match goal.shape() {
            Some(("\\+", [inner])) => {
                self.text.push_str("\\+ ");
                self.goal(inner, indent + "\\+ ".len());
            }
            Some((",", [_, _])) => self.block(goal, indent, ['(', ')']),
            Some(("{}", [inner])) => self.block(inner, indent, ['{', '}']),
            Some((name, args)) if GOAL_TAKERS.contains(&name) && args.iter().any(is_control) => {
                self.arguments(goal, |it, argument, indent| match is_control(argument) {
                    true => it.goal(argument, indent),
                    false => it.data(argument, indent),
                });
            }
            _ => self.data(goal, indent),
        }
    }

    fn block(&mut self, goals: &Term, indent: usize, [open, close]: [char; 2]) {
        self.text.extend([open, ' ']);
        self.conjunction(goals, indent + 2);
        self.new_line(indent);
        self.text.push(close);
    }

    /// One argument on a line.
    fn arguments(&mut self, term: &Term, lay_out: fn(&mut Self, &Term, usize)) {
        let Some((name, args)) = term.parts() else { return };
        self.text += &write(&Term::Atom(name), self.operators, &self.options);
        self.text.push('(');
        let indent = self.column();
        for (index, argument) in args.iter().enumerate() {
            if index > 0 {
                self.text.push(',');
                self.new_line(indent);
            }
            lay_out(self, argument, indent);
        }
        self.text.push(')');
    }

    /// On one line if it fits, or if it has operators; otherwise one part on a line.
    fn data(&mut self, term: &Term, indent: usize) {
        let options = WriteOptions { priority: ARGUMENT_PRIORITY, ..self.options };
        let line = write(term, self.operators, &options);
        match term.parts() {
            _ if indent + line.chars().count() <= MARGIN || indent >= MAX_INDENT => {
                self.text += &line;
            }
            Some((sym::CONS, [_, _])) => self.items(term, indent),
            Some((name, [_, ..])) if name != sym::CURLY && !self.operators.is_operator(name) => {
                self.arguments(term, Self::data);
            }
            _ => self.text += &line,
        }
    }

    fn items(&mut self, mut list: &Term, indent: usize) {
        self.text.push_str("[ ");
        while let Some((sym::CONS, [item, tail])) = list.parts() {
            self.data(item, indent + 2);
            if matches!(tail.parts(), Some((sym::CONS, [_, _]))) {
                self.text.push(',');
                self.new_line(indent + 2);
            }
            list = tail;
        }
        self.new_line(indent);
        if *list != Term::NIL {
            self.text.push_str("| ");
            self.data(list, indent + 2);
            self.new_line(indent);
        }
        self.text.push(']');
    }

    fn term(&mut self, term: &Term, priority: Priority) {
        // A lone operator is bracketed, as it would be as an operand.
        let priority = if term.is_compound() { priority } else { 0 };
        self.text += &write(term, self.operators, &WriteOptions { priority, ..self.options });
    }

    fn new_line(&mut self, indent: usize) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', indent));
    }

    fn conjunction(&mut self, mut goals: &Term, indent: usize) {
        while let Some((sym::COMMA, [first, rest])) = goals.parts() {
            self.goal(first, indent);
            self.text.push(',');
            self.new_line(indent);
            goals = rest;
        }
        self.goal(goals, indent);
    }

    fn goal(&mut self, goal: &Term, indent: usize) {
        match goal.parts() {
            Some((sym::SEMICOLON | sym::ARROW | sym::SOFT_ARROW, [_, _]))
                if indent < MAX_INDENT =>
            {
                self.alternatives(goal, indent);
            }
            _ if self.spreads() && goal.is_compound() && indent < MAX_INDENT => {
                self.spread_goal(goal, indent);
            }
            _ => self.term(goal, ARGUMENT_PRIORITY),
        }
    }

    fn alternatives(&mut self, mut goal: &Term, indent: usize) {
        self.text.push_str("(   ");
        while let Some((sym::SEMICOLON, [first, rest])) = goal.parts() {
            self.branch(first, indent);
            self.new_line(indent);
            self.text.push_str(";   ");
            goal = rest;
        }
        self.branch(goal, indent);
        self.new_line(indent);
        self.text.push(')');
    }

    fn branch(&mut self, branch: &Term, indent: usize) {
        match branch.parts() {
            Some((arrow @ (sym::ARROW | sym::SOFT_ARROW), [condition, then])) => {
                self.conjunction(condition, indent + INDENT);
                self.new_line(indent);
                self.text += &format!("{:INDENT$}", arrow.name());
                self.conjunction(then, indent + INDENT);
            }
            _ => self.conjunction(branch, indent + INDENT),
        }
    }
}
