//! Lays out a clause as source text, one goal on a line.

use std::collections::HashSet;

use super::{WriteOptions, variable_letters, write};
use crate::term::{ARGUMENT_PRIORITY, MAX_PRIORITY, Operators, Priority, Symbol, Term, chars, sym};

const INDENT: usize = 4;
/// Control constructs nested deeper than this stay on one line, which bounds the recursion.
const MAX_INDENT: usize = 24 * INDENT;

/// The clause with its full stop and a newline. Variables that `options` does not name are
/// given letters, or `_` if they occur once.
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
            _ => self.term(clause, MAX_PRIORITY),
        }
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
