//! Three people in two households, with a few blanks, as tables or as facts.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::fmt;

use fastrand::Rng;

use super::value::{Sort, Value};
use crate::support::Program;

const MOST_BLANKS: usize = 3;
/// The amount that the people's table has a column for.
pub const PINNED: &str = "pinned";

pub struct Input {
    pub name: &'static str,
    pub key: Sort,
    pub sort: Sort,
    of_type: &'static str,
    /// What its cells and its fillings hold.
    values: &'static str,
}

const fn input(
    name: &'static str,
    [key, sort]: [Sort; 2],
    of_type: &'static str,
    values: &'static str,
) -> Input {
    Input { name, key, sort, of_type, values }
}

pub const INPUTS: &[Input] = {
    use Sort::*;
    &[
        input("home", [Person, Household], "key(household)", "h1 h2"),
        input("partner", [Person, Person], "optional(key(person))", "none p1 p2 p3"),
        input("wage", [Person, Number], "number(0, inf)", "0 12.5 100 90000"),
        input("balance", [Person, Number], "number", "-90000 -3 18 90000"),
        input("children", [Person, Number], "integer(0, 3)", "0 1 2 3"),
        input("bonus", [Person, Number], "optional(number(1, 100))", "none 1 100"),
        input(
            "born",
            [Person, Date],
            "date(date(1950, 1, 1), date(2020, 12, 31))",
            "date(1950,1,1) date(1990,1,31) date(2000,2,29) date(2020,12,31)",
        ),
        input("status", [Person, Status], STATUSES, "single married widowed"),
        input("disabled", [Person, Truth], "yes_no", "yes no"),
        input("student", [Person, Truth], "yes_no", "yes no"),
        input("rent", [Household, Number], "number(100, 900)", "100 500 900"),
        input("head", [Household, Person], "key(person)", "p1 p2 p3"),
        input("rural", [Household, Truth], "yes_no", "yes no"),
    ]
};

pub const STATUSES: &str = "one_of([single, married, widowed])";
const TABLES: [(&str, Sort); 2] = [("person", Sort::Person), ("household", Sort::Household)];

impl Input {
    pub fn is_optional(&self) -> bool {
        self.of_type.starts_with("optional")
    }
}

/// What the program leaves open apart from its blanks.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
pub enum Openness {
    #[default]
    Nothing,
    /// No rule is complete, as under the preset `cleary`.
    Rules,
    /// Nothing says that the keys are only those that have been named.
    Keys,
}

/// The name of a rule, and its arguments.
type Call = (String, Vec<Value>);
type Cell = (&'static str, Value);

#[derive(Clone, Default)]
pub struct Records {
    cells: BTreeMap<Cell, Value>,
    blanks: Vec<(Cell, Vec<Value>)>,
    /// The cells that are written as facts, and left empty in their table.
    stated: Vec<Cell>,
    pub has_tables: bool,
    pub openness: Openness,
    /// The solutions that each rule has been found to have.
    pub found: RefCell<HashMap<Call, Option<Vec<Value>>>>,
}

impl Records {
    pub fn random(random: &mut Rng) -> Self {
        let mut records = Self { has_tables: random.u8(..4) > 0, ..Self::default() };
        records.openness = match random.u8(..8) {
            0 => Openness::Rules,
            1..4 if !records.has_tables => Openness::Keys,
            _ => Openness::Nothing,
        };
        let with_keys =
            |it: &'static Input| it.key.constants().into_iter().map(move |key| (it, key));
        let mut cells: Vec<_> = INPUTS.iter().flat_map(with_keys).collect();
        random.shuffle(&mut cells);
        // A blank link changes the most, so it comes more often than its share.
        if random.u8(..3) == 0 {
            let link = cells.iter().position(|it| ["home", "partner"].contains(&it.0.name));
            cells.swap(0, link.unwrap());
        }
        let blanks = if random.u8(..8) == 0 { 0 } else { MOST_BLANKS };
        let stated = if records.has_tables { random.usize(..3) } else { cells.len() };
        for (at, (input, key)) in cells.into_iter().enumerate() {
            let (cell, values) = ((input.name, key), Value::list(input.values));
            if at < blanks {
                records.blanks.push((cell, values));
                continue;
            }
            records.stated.extend((at < blanks + stated).then(|| cell.clone()));
            records.cells.insert(cell, random.choice(values).unwrap());
        }
        for person in Sort::Person.constants().into_iter().filter(|_| records.has_tables) {
            let pin = random.bool().then(|| random.choice(Sort::Number.constants()).unwrap());
            records.cells.extend(pin.map(|pin| ((PINNED, person), pin)));
        }
        records
    }

    /// None for a blank.
    pub fn read(&self, input: &'static str, key: Value) -> Option<Value> {
        self.cells.get(&(input, key)).cloned()
    }

    pub fn fillings(&self) -> Vec<Self> {
        let start = Self { cells: self.cells.clone(), ..Self::default() };
        self.blanks.iter().fold(vec![start], |partly, (cell, values)| {
            let fill = |records: &Self, value: &Value| {
                let mut filled = records.clone();
                filled.cells.insert(cell.clone(), value.clone());
                filled
            };
            partly.iter().flat_map(|it| values.iter().map(move |value| fill(it, value))).collect()
        })
    }

    fn facts<'c>(&self, cells: impl Iterator<Item = &'c Cell>) -> String {
        let fact = |cell @ (name, key): &Cell| match &self.cells[cell] {
            value if value.is("yes") => format!("{name}({key}). "),
            value if value.is("no") => format!("~{name}({key}). "),
            value => format!("{name}({key}, {value}). "),
        };
        cells.map(fact).collect()
    }

    /// What this filling has in the blanks of those records.
    pub fn added_to(&self, given: &Self) -> String {
        self.facts(given.blanks.iter().map(|it| &it.0))
    }

    fn table(&self, (table, sort): (&str, Sort)) -> String {
        let mut columns: Vec<_> =
            INPUTS.iter().filter(|it| it.key == sort).map(|it| it.name).collect();
        columns.extend((sort == Sort::Person).then_some(PINNED));
        let text = |cell: Cell| match self.cells.get(&cell).filter(|_| !self.stated.contains(&cell))
        {
            Some(Value::Date(date)) => date.to_string(),
            value => value.map(Value::to_string).unwrap_or_default(),
        };
        let row = |key: Value| {
            let cells: Vec<_> = columns.iter().map(|&name| text((name, key.clone()))).collect();
            format!("{key},{}\n", cells.join(","))
        };
        let rows: String = sort.constants().into_iter().map(row).collect();
        format!("{table},{}\n{rows}", columns.join(","))
    }

    pub fn program(&self, rules: &str) -> Program {
        let preset = if self.openness == Openness::Rules { "cleary" } else { "rulebook" };
        let mut text = format!(":- semantics({preset}).\n");
        for Input { name, sort, of_type, .. } in INPUTS {
            let arity = if *sort == Sort::Truth { 1 } else { 2 };
            text += &format!(":- input({name}/{arity}, {of_type}).\n");
        }
        for (table, sort) in TABLES {
            if self.has_tables {
                text += &format!(":- load_columns('{table}.csv').\n");
            } else {
                text += &format!(":- world(closed, {table}/1).\n");
                text.extend(sort.constants().iter().map(|key| format!("{table}({key}).\n")));
            }
        }
        let program = Program::new(format!("{text}{}\n{rules}", self.facts(self.stated.iter())));
        TABLES
            .into_iter()
            .fold(program, |it, table| it.file(&format!("{}.csv", table.0), self.table(table)))
    }
}

impl fmt::Display for Records {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "% open: {:?}", self.openness)?;
        for table in TABLES.into_iter().filter(|_| self.has_tables) {
            f.write_str(&self.table(table))?;
        }
        writeln!(f, "{}", self.facts(self.stated.iter()))
    }
}
