//! One answer with its variables named, as text and as the cells of a row.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::cells::cell_text;
use super::{Answer, Query};
use crate::runtime::solver::Solver;
use crate::term::{self, Operators, Priority, Spacing, Symbol, Term, VarId, WriteOptions};

/// What is shown of an elided term.
const ELIDED_DEPTH: usize = 12;
const ELIDED_CHARACTERS: usize = 400;
/// The right side of `=`.
const VALUE_PRIORITY: Priority = 699;

/// How much of a long term is written.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum TermLength {
    /// All of it.
    Whole,
    /// A few lines, with `...` for the rest.
    Elided,
}

/// An answer as text, with the program's operators. An unbound variable has the name of the first
/// variable of the query that stands for it, or else `_A`, `_B` and so on.
pub struct AnswerText<'a> {
    solver: &'a Solver,
    answer: &'a Answer,
    names: Vec<Option<Symbol>>,
    operators: Cow<'a, Operators>,
}

impl Query<'_> {
    /// One of this query's answers, ready to be printed.
    ///
    /// ```
    /// let mut session = tertium::Session::new();
    /// let mut query = session.query("X = f(Y,_), Y ≠ a")?;
    /// let answer = query.next().transpose()?.ok_or("no answer")?;
    /// let goals = query.text_of(&answer).goals(tertium::TermLength::Whole);
    /// assert_eq!(goals, ["X = f(Y, _A)", "dif(Y, a)"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn text_of<'a>(&'a self, answer: &'a Answer) -> AnswerText<'a> {
        let terms = answer.bindings.iter().map(|(_, term)| term).chain(&answer.constraints);
        let mut named: FxHashMap<VarId, Symbol> = FxHashMap::default();
        for (name, term) in &answer.bindings {
            if let Some(var) = term.as_var() {
                named.entry(var).or_insert(*name);
            }
        }
        let mut fresh = 0;
        for var in terms.flat_map(Term::var_occurrences) {
            named.entry(var).or_insert_with(|| {
                fresh += 1;
                Symbol::new(&format!("_{}", term::variable_letters(fresh - 1)))
            });
        }
        let limit = named.keys().map(|var| var.0 + 1).max().unwrap_or(0);
        let names = (0..limit).map(|var| named.get(&VarId(var)).copied()).collect();
        let own = self.session().operators();
        let operators = match self.posts_constraints() {
            true => Cow::Owned(own.with_clpfd()),
            false => own.for_showing(&Term::list(answer.constraints.iter().cloned())),
        };
        AnswerText { solver: self.session(), answer, names, operators }
    }
}

impl AnswerText<'_> {
    /// The answer itself.
    pub fn answer(&self) -> &Answer {
        self.answer
    }

    fn is_unbound(&self, name: Symbol, term: &Term) -> bool {
        term.as_var().is_some_and(|var| self.names[var.index()] == Some(name))
    }

    fn bound(&self) -> impl Iterator<Item = &(Symbol, Term)> {
        self.answer.bindings.iter().filter(|(name, term)| !self.is_unbound(*name, term))
    }

    fn options(&self) -> WriteOptions<'_> {
        WriteOptions { variable_names: &self.names, ..self.solver.write_options() }
    }

    fn readable(&self, term: &Term, priority: Priority, length: TermLength) -> String {
        let options = WriteOptions { priority, spacing: Spacing::Readable, ..self.options() };
        let write =
            |max_depth| term::write(term, &self.operators, &WriteOptions { max_depth, ..options });
        let is_short = |text: &String| text.len() <= ELIDED_CHARACTERS;
        if length == TermLength::Whole {
            return write(None);
        }
        let whole = term.subterms().nth(ELIDED_CHARACTERS).is_none().then(|| write(None));
        whole.filter(is_short).unwrap_or_else(|| {
            let mut text = write(Some(ELIDED_DEPTH));
            if !is_short(&text) {
                text.replace_range(text.floor_char_boundary(ELIDED_CHARACTERS).., "...");
            }
            text
        })
    }

    /// For people: `X = Term` for each variable that is bound, and then the constraints.
    pub fn goals(&self, length: TermLength) -> Vec<String> {
        let bindings = self.bound().map(|(name, term)| {
            let value = self.readable(term, VALUE_PRIORITY, length);
            match term {
                Term::Var(_) => format!("{value} = {}", name.name()),
                _ => format!("{} = {value}", name.name()),
            }
        });
        let constraints = self.answer.constraints.iter();
        let constraints =
            constraints.map(|goal| self.readable(goal, term::ARGUMENT_PRIORITY, length));
        bindings.chain(constraints).collect()
    }

    fn writeq(&self, term: &Term) -> String {
        term::write(term, &self.operators, &self.options())
    }

    /// A cyclic term is an equation for a variable of the query, which occurs in it.
    fn as_binding<'g>(&self, goal: &'g Term) -> Option<(&Symbol, &'g Term)> {
        let Some(("=", [var @ Term::Var(_), term])) = goal.shape() else { return None };
        self.answer.bindings.iter().find(|(_, own)| own == var).map(|(name, _)| (name, term))
    }

    /// Each variable that is bound, with its term as `writeq/1` prints it.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, String)> {
        let cyclic = self.answer.constraints.iter().filter_map(|goal| self.as_binding(goal));
        let all = self.bound().map(|(name, term)| (name, term)).chain(cyclic);
        all.map(|(name, term)| (name.name(), self.writeq(term)))
    }

    /// The goals that still wait, as `writeq/1` prints them.
    pub fn constraints(&self) -> impl Iterator<Item = String> {
        let goals = self.answer.constraints.iter().filter(|goal| self.as_binding(goal).is_none());
        goals.map(|goal| self.writeq(goal))
    }

    /// A cell for each variable, as [`Session::cell`](super::Session::cell) gives it. A table has no
    /// column for constraints, so each goes into the cells that it constrains.
    pub fn cells(&self) -> Vec<String> {
        let show = |term| self.readable(term, term::ARGUMENT_PRIORITY, TermLength::Whole);
        let cells = self.answer.bindings.iter().map(|(_, term)| {
            let variables = term.variables();
            let constrains =
                |goal: &&Term| goal.var_occurrences().any(|var| variables.contains(&var));
            let conditions: Vec<_> =
                self.answer.constraints.iter().filter(constrains).map(show).collect();
            match (&variables[..], &conditions[..]) {
                ([], _) => term.clone(),
                (_, []) => Term::string(show(term)),
                _ => Term::string(format!("{} where {}", show(term), conditions.join(", "))),
            }
        });
        cells.map(|cell| cell_text(self.solver, &cell).into_owned()).collect()
    }
}
