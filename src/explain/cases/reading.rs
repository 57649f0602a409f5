//! From a case as it is given to facts. Names are looked up, and values go through the reader of
//! cells, so nothing in a case is ever read as Prolog.

use indexmap::{IndexMap, IndexSet};

use super::case::{Case, CaseError, Given, GivenRow};
use super::interface::{Input, Interface, Output, is_free};
use crate::data::{InputType, KeySpelling, ValueKind, nearest_name, predicate_name};
use crate::runtime::solver::Solver;
use crate::store::Side;
use crate::term::{Functor, Symbol, Term, sym};

/// One value, with the way to it in the case.
pub(super) struct Cell {
    /// Among the inputs of the interface.
    pub input: usize,
    pub keys: Vec<Term>,
    pub side: Side,
    pub value: Option<Term>,
    pub row: u32,
    pub field: String,
}

#[derive(Default)]
pub(super) struct Read {
    /// The keys of each table that the case names.
    pub keys: IndexMap<Functor, IndexSet<Vec<Term>>>,
    /// The table that each input was given in, blank or not.
    pub columns: IndexMap<usize, Functor>,
    pub cells: Vec<Cell>,
    /// Each with its place among the outputs.
    pub asks: Vec<(usize, Vec<Term>)>,
}

pub(super) struct Reader<'a> {
    pub solver: &'a Solver,
    pub interface: &'a Interface,
    /// The tables whose own keys are text, so that a key of digits is text too.
    pub text_tables: &'a [String],
    /// The tables that were made for the case before, and are not the program's.
    pub made: &'a [Functor],
}

fn unknown<'n>(what: &str, name: &str, known: impl Iterator<Item = &'n String>) -> String {
    let near = nearest_name(name, known.map(|it| Symbol::new(it)));
    let advice = near.map(|it| format!(". Did you mean {}?", it.name())).unwrap_or_default();
    format!("there is no such {what}{advice}")
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Reader<'_> {
    pub fn read(&self, case: &Case) -> Result<Read, CaseError> {
        let mut read = Read::default();
        for (name, rows) in &case.tables {
            self.table(&mut read, name, rows)?;
        }
        for (at, (name, args, value)) in case.inputs.iter().enumerate() {
            let field = format!("inputs[{at}]");
            let inputs = self.interface.inputs.iter().map(|it| (&it.name, &it.args));
            let (input, keys) = self.mention("input", &field, (name, args), inputs)?;
            self.cell(&mut read, (input, keys), value, at, field + ".value")?;
        }
        for (at, (name, args)) in case.ask.iter().enumerate() {
            let outputs =
                self.interface.outputs.iter().map(|Output { name, args, .. }| (name, args));
            read.asks.push(self.mention("output", &format!("ask[{at}]"), (name, args), outputs)?);
        }
        Ok(read)
    }

    fn mention<'i>(
        &self,
        what: &str,
        field: &str,
        (name, args): (&String, &[Given]),
        known: impl Iterator<Item = (&'i String, &'i Vec<Option<String>>)> + Clone,
    ) -> Result<(usize, Vec<Term>), CaseError> {
        let mut namesakes = known.clone().enumerate().filter(|it| it.1.0 == name).peekable();
        let Some(&(_, (_, wanted))) = namesakes.peek() else {
            return Err(CaseError::new(
                format!("{field}.name"),
                unknown(what, name, known.map(|it| it.0)),
            ));
        };
        let Some((index, (_, tables))) = namesakes.find(|it| it.1.1.len() == args.len()) else {
            let problem = format!("{name} takes {}", counted(wanted.len(), "argument"));
            return Err(CaseError::new(format!("{field}.args"), problem));
        };
        let key = |(at, (arg, table)): (usize, (&Given, &Option<String>))| {
            let wrong = |problem| CaseError::new(format!("{field}.args[{at}]"), problem);
            self.key(arg, table.as_deref()).map_err(wrong)
        };
        Ok((index, args.iter().zip(tables).enumerate().map(key).collect::<Result<_, _>>()?))
    }

    fn key(&self, given: &Given, table: Option<&str>) -> Result<Term, String> {
        let is_text = table.is_some_and(|table| self.text_tables.iter().any(|it| it == table));
        let (text, spelling) = match given {
            Given::Number(text) | Given::Text(text) if is_text => (text, Some(KeySpelling::Text)),
            Given::Number(text) => (text, Some(KeySpelling::Number)),
            Given::Text(text) => (text, None),
            _ => return Err("a key must be a number or text".to_owned()),
        };
        let of_type = InputType { kind: ValueKind::Key(sym::NIL), is_optional: false };
        let is_exact = self.solver.store().exact_decimals();
        of_type.read(text, spelling, is_exact).map_err(|_| match given {
            Given::Number(_) => "this number is too large for a key".to_owned(),
            _ => "a key cannot be empty".to_owned(),
        })
    }

    /// The columns of the row that the table's name is made of, as `person_year` is.
    fn key_columns(name: &str, row: &[(String, &String, &Given)]) -> Option<Vec<usize>> {
        if let Some(only) = row.iter().position(|it| it.0 == name) {
            return Some(vec![only]);
        }
        let (mut rest, mut columns) = (name, Vec::new());
        while !rest.is_empty() {
            let starts = |column: &str| {
                rest.strip_prefix(column).is_some_and(|it| it.is_empty() || it.starts_with('_'))
            };
            let fitting = row.iter().enumerate().filter(|it| !it.1.0.is_empty() && starts(&it.1.0));
            let (at, column) = fitting.max_by_key(|it| it.1.0.len())?;
            columns.push(at);
            rest = rest[column.0.len()..].strip_prefix('_').unwrap_or_default();
        }
        Some(columns).filter(|it| !it.is_empty())
    }

    fn table(&self, read: &mut Read, written: &str, rows: &[GivenRow]) -> Result<(), CaseError> {
        let (name, interface) = (predicate_name(written), self.interface);
        let known = Symbol::existing(&name).and_then(|it| interface.table(it));
        let no_table = || {
            let problem = unknown("table", written, interface.tables.iter().map(|it| &it.name));
            CaseError::new(format!("tables.{written}"), problem)
        };
        let has_guesses = interface.tables.iter().any(|it| !it.is_named)
            || interface.inputs.iter().any(|it| it.table.is_none() && !it.args.is_empty());
        match known {
            Some(table) => _ = read.keys.entry(table.functor).or_default(),
            None if rows.is_empty() || !has_guesses || name.is_empty() => return Err(no_table()),
            None => {}
        }
        for (at, row) in rows.iter().enumerate() {
            let place = format!("tables.{written}[{at}]");
            let row: Vec<_> = row.iter().map(|(it, cell)| (predicate_name(it), it, cell)).collect();
            let columns = Self::key_columns(&name, &row);
            let columns =
                columns.filter(|it| known.is_none_or(|known| known.functor.arity == it.len()));
            let Some(columns) = columns else {
                let field = known
                    .and_then(|it| it.keys.iter().find(|key| row.iter().all(|it| it.0 != **key)));
                return Err(CaseError::new(
                    format!("{place}.{}", field.unwrap_or(&name)),
                    "the row needs its key",
                ));
            };
            let table = Functor::new(Symbol::new(&name), columns.len());
            let is_input = interface.inputs.iter().any(|it| it.functor == table);
            if known.is_none()
                && (is_input || !is_free(self.solver, table) && !self.made.contains(&table))
            {
                return Err(no_table());
            }
            let key = |&column: &usize| {
                let (name, written, given) = &row[column];
                self.key(given, Some(name))
                    .map_err(|it| CaseError::new(format!("{place}.{written}"), it))
            };
            let keys = columns.iter().map(key).collect::<Result<Vec<_>, _>>()?;
            for (_, (column, written, given)) in
                row.iter().enumerate().filter(|it| !columns.contains(&it.0))
            {
                let field = format!("{place}.{written}");
                let input = self.column(read, table, [column, written]);
                let input = input.map_err(|problem| CaseError::new(&field, problem))?;
                self.cell(read, (input, keys.clone()), given, at, field)?;
            }
            read.keys.entry(table).or_default().insert(keys);
        }
        Ok(())
    }

    fn column(
        &self,
        read: &mut Read,
        table: Functor,
        names: [&String; 2],
    ) -> Result<usize, String> {
        let inputs = &self.interface.inputs;
        let is_named = |it: &Input| names.contains(&&it.name);
        let Some(index) = inputs.iter().position(|it| is_named(it) && it.args.len() == table.arity)
        else {
            return Err(match inputs.iter().find(|it| is_named(it)) {
                Some(it) => format!(
                    "this input has {}, so give it under inputs",
                    counted(it.args.len(), "key")
                ),
                None => unknown("input", names[0], inputs.iter().map(|it| &it.name)),
            });
        };
        match inputs[index].loaded_in.unwrap_or(*read.columns.entry(index).or_insert(table)) {
            own if own == table => Ok(index),
            own => Err(format!("this is a column of {}", own.name.name())),
        }
    }

    fn cell(
        &self,
        read: &mut Read,
        (input, keys): (usize, Vec<Term>),
        given: &Given,
        row: usize,
        field: String,
    ) -> Result<(), CaseError> {
        let of_type = self.interface.inputs[input].of_type.as_ref();
        let is_yes_no = of_type.is_some_and(|it| it.kind == ValueKind::YesNo);
        let value =
            self.value(of_type, given).map_err(|problem| CaseError::new(&field, problem))?;
        let Some(value) = value else { return Ok(()) };
        let side = if is_yes_no && value != Term::Atom(sym::TRUE) {
            Side::Refutation
        } else {
            Side::Proof
        };
        let (value, row) = ((!is_yes_no).then_some(value), row as u32 + 1);
        read.cells.push(Cell { input, keys, side, value, row, field });
        Ok(())
    }

    fn value(&self, of_type: Option<&InputType>, given: &Given) -> Result<Option<Term>, String> {
        let is_exact = self.solver.store().exact_decimals();
        let read = |of_type: &InputType, text| of_type.read_cell(text, None, is_exact);
        let plain = |kind| InputType { kind, is_optional: false };
        match (given, of_type) {
            (Given::Blank, _) => Ok(None),
            (Given::YesNo(yes), Some(InputType { kind: ValueKind::YesNo, .. })) => {
                Ok(Some(Term::Atom(if *yes { sym::TRUE } else { sym::FALSE })))
            }
            (Given::YesNo(_), _) => Err("this input is not a matter of yes or no".to_owned()),
            (Given::Number(_), Some(InputType { kind: ValueKind::Key(table), .. })) => {
                self.key(given, Some(table.name())).map(Some)
            }
            (Given::Number(text) | Given::Text(text), Some(of_type)) => {
                match (read(of_type, text).map_err(|it| it.to_string())?, of_type.table()) {
                    (Some(value), Some(table)) if !of_type.is_none(&value) => {
                        self.key(given, Some(table.name())).map(Some)
                    }
                    (value, _) => Ok(value),
                }
            }
            (Given::Number(text) | Given::Text(text), None) => {
                let number = plain(ValueKind::Number { is_whole: false, low: None, high: None });
                let word =
                    || read(&plain(ValueKind::Key(sym::NIL)), text).map_err(|it| it.to_string());
                read(&number, text).or_else(|_| word())
            }
        }
    }
}
