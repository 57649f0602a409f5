//! `Rows, Item, Item as Name`: what a report is to show, and what its columns are called.

use std::ops::Range;

use crate::explain::amounts::{is_amount, operands};
use crate::explain::inquiry::Named;
use crate::logic::{Expression, Formula};
use crate::read::{TokenClass, tokens};
use crate::runtime::solver::{Error, Solver};
use crate::store::VarNames;
use crate::store::spelling::unqualified;
use crate::term::{Symbol, Term, VarId, sym};

/// The columns that follow the items.
const LAST_COLUMNS: [&str; 3] = ["missing", "assumes", "error"];

/// A goal or an amount that a report shows for each row.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item {
    /// The name of its column.
    pub name: String,
    /// If not, it is a goal.
    pub is_amount: bool,
}

pub struct Request {
    pub(super) rows: Named,
    /// Each with the name that `as` gives it. They share the variables of the rows.
    items: Vec<(Term, Option<String>)>,
}

type Items = Vec<(Item, Posed)>;

pub(super) enum Subject {
    Goal(Formula),
    Amount(Expression),
}

/// An item as a program reads it.
pub(super) struct Posed {
    subject: Subject,
    /// Those of the rows.
    variables: Vec<VarId>,
    pub var_limit: u32,
}

impl Posed {
    pub fn at(&self, keys: &[&Term]) -> Subject {
        let place = |var| self.variables.iter().position(|&it| it == var);
        let value =
            |var| place(var).and_then(|at| keys.get(at)).map_or(Term::Var(var), |&it| it.clone());
        match &self.subject {
            Subject::Goal(goal) => Subject::Goal(goal.substitute(&value)),
            Subject::Amount(expression) => Subject::Amount(expression.substitute(&value)),
        }
    }
}

/// The tokens that stand inside no bracket.
fn outermost(text: &str) -> impl Iterator<Item = (TokenClass, Range<usize>)> {
    let mut depth = 0_usize;
    tokens(text).map(|(class, span)| (class, span.range())).filter(move |(class, span)| {
        match &text[span.clone()] {
            "(" | "[" | "{" if *class == TokenClass::Punctuation => depth += 1,
            ")" | "]" | "}" if *class == TokenClass::Punctuation => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0
    })
}

/// The text between each two outermost commas. A last full stop is left off.
fn between_commas(text: &str) -> Vec<&str> {
    let end =
        outermost(text).find(|it| it.0 == TokenClass::FullStop).map_or(text.len(), |it| it.1.start);
    let commas = outermost(&text[..end])
        .filter(|it| it.0 == TokenClass::Punctuation && &text[it.1.clone()] == ",");
    let mut start = 0;
    let ends = commas.map(|it| it.1.start).chain([end]);
    ends.map(|end| &text[std::mem::replace(&mut start, end + 1)..end]).collect()
}

/// `Item as Name`, where `as` binds more loosely than any operator.
fn split_name<'t>(solver: &Solver, text: &'t str) -> Result<(&'t str, Option<String>), Error> {
    let is_as = |(_, span): &(_, Range<usize>)| {
        &text[span.clone()] == "as"
            && !text[span.end..].starts_with('(')
            && !text[..span.start].trim().is_empty()
    };
    let Some((_, span)) = outermost(text).filter(is_as).last() else { return Ok((text, None)) };
    match solver.read(text[span.end..].trim()).map(|it| it.term) {
        Ok(Term::Atom(name)) => Ok((&text[..span.start], Some(name.name().to_owned()))),
        Ok(Term::Str(name)) => Ok((&text[..span.start], Some(name.to_string()))),
        _ => Err(Error::Refused(format!(
            "a name must follow `as` in {}. Write it in lower case, or in quotes",
            text.trim()
        ))),
    }
}

impl Request {
    pub fn read(solver: &Solver, text: &str) -> Result<Self, Error> {
        let (mut parts, mut given) = (Vec::new(), Vec::new());
        for (place, part) in between_commas(text).into_iter().enumerate() {
            let (part, name) = if place == 0 { (part, None) } else { split_name(solver, part)? };
            // Alone first, so that a mistake is shown in what was typed.
            solver.read(part.trim())?;
            parts.push(format!("({part}\n)"));
            given.push(name);
        }
        let Named { term, names } = solver.read(&format!("report({})", parts.join(",")))?;
        let mut items = term.args().iter().cloned().zip(given);
        let rows = Named { term: items.next().map_or(Term::NIL, |it| it.0), names };
        Ok(Self { rows, items: items.collect() })
    }

    /// The variables of the rows, and the items.
    pub(super) fn posed_to(&self, solver: &mut Solver) -> Result<(Vec<VarId>, Items), Error> {
        let names = &self.rows.names;
        let variables = solver.shown_variables(&self.rows);
        let mut columns: Vec<_> = LAST_COLUMNS.map(String::from).into();
        columns.extend(variables.iter().filter_map(|&var| Some(names.get(var)?.name().to_owned())));
        let mut items = Vec::new();
        for (term, name) in &self.items {
            let item = solver.resolved(&Named { term: term.clone(), names: names.clone() });
            let is_arithmetic =
                operands(solver, &item.term).iter().all(|it| it.functor().is_none());
            let is_amount = is_arithmetic || is_amount(solver, &item);
            let is_word = |name: &&str| name.starts_with(char::is_alphabetic) && *name != "is";
            let own = unqualified(term).shape().map(|it| it.0).filter(is_word).map(str::to_owned);
            let name = name.clone().or(own).unwrap_or_else(|| solver.show(term, names));
            for ending in if is_amount { &["", "_min", "_max"][..] } else { &[""] } {
                let column = format!("{name}{ending}");
                if columns.contains(&column) {
                    let item = solver.show(term, names);
                    return Err(Error::Refused(format!(
                        "two columns would be called {column}. Write {item} as another_name"
                    )));
                }
                columns.push(column);
            }
            items.push((Item { name, is_amount }, pose(solver, &item, is_amount, &variables)?));
        }
        Ok((variables, items))
    }
}

/// Reads an item as it would be read after a goal that binds the variables of the rows.
fn pose(
    solver: &mut Solver,
    item: &Named,
    is_amount: bool,
    variables: &[VarId],
) -> Result<Posed, Error> {
    let result = VarId(item.names.as_slice().len().max(item.term.var_limit() as usize) as u32);
    let goal = if is_amount {
        Term::new(sym::IS, [Term::Var(result), item.term.clone()])
    } else {
        item.term.clone()
    };
    let row = Term::list(variables.iter().copied().map(Term::Var).collect::<Vec<_>>());
    let whole = Term::named(",", [Term::new(sym::EQUALS, [row.clone(), row]), goal]);
    let shown = |var| {
        (variables.contains(&VarId(var)) || VarId(var) == result).then(|| Symbol::new("Shown"))
    };
    let formula = solver
        .query_formula(&whole, &VarNames::from(&(0..=result.0).map(shown).collect::<Vec<_>>()[..]));
    solver.begin_query(&formula);
    let (var_limit, own) = (
        formula.var_limit().max(result.0 + 1),
        Formula::and(formula.conjuncts().into_iter().skip(1).cloned()),
    );
    let subject = match own {
        Formula::Arithmetic(arithmetic) if is_amount => Subject::Amount(arithmetic.right),
        _ if item.term.as_var().is_some() => Subject::Amount(Expression::data(item.term.clone())),
        _ if is_amount => Subject::Amount(Expression::evaluating(item.term.clone())),
        goal => Subject::Goal(goal),
    };
    if let Subject::Amount(expression) = &subject
        && let Some(&stray) =
            expression.free_variables().iter().find(|var| !variables.contains(var))
    {
        let [stray, item] = [&Term::Var(stray), &item.term].map(|it| solver.show(it, &item.names));
        return Err(Error::Refused(format!(
            "{stray} in {item} has no value. Give it one in the goal for the rows"
        )));
    }
    Ok(Posed { subject, variables: variables.to_vec(), var_limit })
}
