//! `:values` and `:compare`: a goal's value for each instance, and under each preset.

use super::command::{Argument, Command, command};
use super::driver::TopLevel;
use super::flags::CommandFlags;
use super::style;
use super::view::{CsvTable, Fields, OutputFormat, ReportView, Viewed, cell, fields, list, object};
use crate::api::values::{PresetValue, ValueRow, ValueTable};
use crate::api::{Error, Session, Value};

pub const COMMANDS: &[Command] = &[
    command(
        ("values", Argument::Goal, "GOAL"),
        "every instance of a goal, grouped by value",
        "\
A variable ranges over the constants of the program, or over the keys of loaded
data when the rules use it as one. Every other answer is listed too. With function
symbols, --depth N says how deep terms go. With --csv, each instance is a row.

    :values resident(P)",
        values,
    ),
    command(
        ("compare", Argument::Goal, "GOAL"),
        "a goal's value under each preset",
        "\
Declared worlds hold under every preset. To see the reason for one of the values,
switch with :semantics and ask :why.

    :compare resident(dev)",
        compare,
    ),
];

pub const VALUES: [Value; 5] =
    [Value::True, Value::False, Value::Unknown, Value::Both, Value::Undefined];
/// Room for the longest name of a value or a preset.
pub const LABEL_WIDTH: usize = 11;

struct ValuesView {
    table: ValueTable,
    /// How many instances of each value the text shows.
    shown: usize,
}

fn values(top: &mut TopLevel, argument: &str) -> Viewed {
    let flags = CommandFlags::of(argument, &["--depth"])?;
    let table = top.session.values(&top.session.read(&flags.rest)?, flags.depth)?;
    top.name_assumed()?;
    if top.format == OutputFormat::Csv {
        table.left_out.iter().for_each(|note| top.screen.print_error(note));
    }
    Ok(Box::new(ValuesView { table, shown: top.max_answers.unwrap_or(usize::MAX) }))
}

impl ValuesView {
    fn group(&self, value: Value) -> impl Iterator<Item = &ValueRow> {
        self.table.rows.iter().filter(move |row| row.value == value)
    }
}

impl ReportView for ValuesView {
    fn text(&self, session: &Session) -> String {
        if self.table.rows.is_empty() && self.table.left_out.is_empty() {
            return "no instances: the program has no constants.".to_owned();
        }
        let groups = VALUES.into_iter().filter_map(|value| {
            let count = Some(self.group(value).count()).filter(|&count| count > 0)?;
            let goals = self.group(value).take(self.shown).map(|row| {
                let goal = self.table.instance(row).term;
                let text = session.show(&goal, &self.table.goal.names);
                if matches!(goal.shape(), Some(("," | ";", [_, _]))) {
                    format!("({text})")
                } else {
                    text
                }
            });
            let rest = (count > self.shown).then(|| format!("and {} more", count - self.shown));
            let goals = style::wrapped(goals.chain(rest), LABEL_WIDTH);
            Some(format!("{:LABEL_WIDTH$}{goals}\n", style::value(value)))
        });
        groups.chain(self.table.left_out.iter().map(|note| format!("{note}\n"))).collect()
    }

    fn json(&self, session: &Session) -> Fields {
        let ValueTable { depth, left_out, .. } = &self.table;
        let goal = |row| session.writeq(&self.table.instance(row).term);
        let mut all = object(VALUES.map(|value| (value, list(self.group(value).map(goal)))));
        if !left_out.is_empty() {
            all.extend(fields! { "depth" => *depth, "left_out" => left_out.clone() });
        }
        all
    }

    fn table<'a>(&'a self, _: &'a Session) -> Option<CsvTable<'a>> {
        let header = self.table.variable_names().into_iter().chain(["value".into()]);
        let cells = |row: &ValueRow| [&row.arguments[..], &[cell(row.value)]].concat();
        Some(CsvTable::new(header, self.table.rows.iter().map(cells)))
    }
}

struct ComparisonView(Vec<PresetValue>);

fn compare(top: &mut TopLevel, argument: &str) -> Viewed {
    let values = top.session.compare(argument)?;
    if top.format == OutputFormat::Csv && values.iter().any(|it| it.is_unchecked) {
        top.screen.warn(format!("for some rows, {}", style::UNCHECKED));
    }
    Ok(Box::new(ComparisonView(values)))
}

fn word(result: &Result<Value, Error>) -> String {
    match result {
        Ok(value) => value.to_string(),
        Err(Error::Undecided(_)) => "undecided".to_owned(),
        Err(_) => "error".to_owned(),
    }
}

impl ReportView for ComparisonView {
    fn text(&self, _: &Session) -> String {
        let lines = self.0.iter().map(|PresetValue { preset, value, is_unchecked, .. }| {
            let shown = match value {
                Ok(value) if *is_unchecked => {
                    format!("{} ({})", style::value(*value), style::UNCHECKED)
                }
                Ok(value) => style::value(*value).to_string(),
                Err(Error::Undecided(reason)) => format!("{}: {reason}", style::undecided()),
                Err(other) => format!("error: {}", other.headline()),
            };
            format!("{preset:LABEL_WIDTH$} {shown}\n")
        });
        lines.collect()
    }

    fn json(&self, _: &Session) -> Fields {
        let values = object(self.0.iter().map(|it| (it.preset, word(&it.value))));
        let mut all = fields! { "values" => values };
        if self.0.iter().any(|it| it.is_unchecked) {
            all.extend(fields! { "unchecked" => true });
        }
        all
    }

    fn table<'a>(&'a self, _: &'a Session) -> Option<CsvTable<'a>> {
        let rows = self.0.iter().map(|it| vec![cell(it.preset), cell(word(&it.value))]);
        Some(CsvTable::new(["preset", "value"], rows))
    }
}
