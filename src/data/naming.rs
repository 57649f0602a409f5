//! Gives each column its predicate's name and its options.

use rustc_hash::FxHashSet;

use super::basis::Target;
use super::cells::{CellType, looks_like, looks_like_value};
use super::grid::{Grid, TextColumn};
use super::options::{ColumnOptions, ColumnRef, Options, Setting};
use super::problem::{Concern, Problems};
use super::watch::{COLUMN_BYTES, LoadWatch};
use super::{InputType, Layout, LoadError, ValueKind};
use crate::term::{Functor, Symbol, Term};

/// A column that is to be loaded.
pub struct NamedColumn {
    pub name: Symbol,
    /// The name as an option must spell it.
    pub label: String,
    /// Its place in the source, from 1.
    pub number: usize,
    pub options: ColumnOptions,
    pub text: TextColumn,
    pub target: Option<Target>,
    /// The type that the program declares for its target.
    pub declared: Option<InputType>,
}

impl NamedColumn {
    /// The type that a declaration or an option gives its cells. A key's is its table's to give.
    pub fn stated_type(&self) -> Option<CellType> {
        let Some(declared) = &self.declared else { return self.options.cell_type };
        Some(match declared.kind {
            ValueKind::YesNo => CellType::YesNo,
            ValueKind::Number { .. } if self.options.cell_type == Some(CellType::Percent) => {
                CellType::Percent
            }
            ValueKind::Number { .. } => CellType::Number,
            ValueKind::Date { .. } => CellType::Date,
            ValueKind::OneOf(_) | ValueKind::Key(_) | ValueKind::Text => CellType::Text,
        })
    }

    fn answers_to(&self, wanted: &ColumnRef) -> bool {
        match wanted {
            ColumnRef::Number(number) => self.number == *number,
            ColumnRef::Name(name) => {
                let name = predicate_name(name);
                [self.name.name(), &self.text.header]
                    .into_iter()
                    .any(|own| predicate_name(own) == name)
            }
        }
    }

    fn rename(&mut self, name: &str) {
        self.name = Symbol::new(name);
        self.label = Term::Atom(self.name).to_string();
    }
}

/// Takes the columns out of the grid.
pub fn name_columns(
    grid: &mut Grid,
    layout: Layout,
    options: &Options,
    problems: &mut Problems,
    watch: &mut LoadWatch<'_>,
) -> Result<Vec<NamedColumn>, LoadError> {
    watch.reserve(grid.columns.len() * COLUMN_BYTES)?;
    let mut columns: Vec<_> = grid.columns.drain(..).zip(1..).map(default_name).collect();
    apply_settings(&mut columns, options)?;
    let is_padding = |column: &NamedColumn| column.text.header.is_empty() && column.text.len() == 0;
    let skipped = columns.iter().filter(|column| column.options.skip);
    problems.forget_columns(&skipped.map(|it| label(&it.text.header, it.number)).collect());
    columns.retain(|column| !column.options.skip && !is_padding(column));

    if !grid.header_is_certain
        && let Some(column) = columns.iter().find(|column| has_data_for_header(&column.text))
    {
        let header = column.text.header.as_str();
        problems.add(grid.header_row, None, Concern::HeaderLikeData { text: header.into() });
    }
    if layout == Layout::Columns {
        let mut taken = FxHashSet::default();
        columns.retain(|column| {
            let mut report = |concern| problems.add(grid.header_row, Some(&column.label), concern);
            if column.options.name.is_none() && predicate_name(&column.text.header).is_empty() {
                report(Concern::Unnamed);
            }
            let is_new = taken.insert(column.name);
            if !is_new {
                report(Concern::SameName { number: column.number });
            }
            is_new
        });
    }
    if columns.is_empty() { Err(LoadError::NoColumns) } else { Ok(columns) }
}

/// Gives each column that holds a predicate's values the type that is declared for them.
pub fn declare(
    columns: &mut [NamedColumn],
    layout: Layout,
    key_width: usize,
    watch: &LoadWatch<'_>,
) {
    let count = columns.len();
    for (index, column) in columns.iter_mut().enumerate().skip(key_width) {
        let function = match layout {
            Layout::Columns => Functor::new(column.name, key_width + 1),
            Layout::Rows(name) if index + 1 == count => Functor::new(name, count),
            Layout::Rows(_) => continue,
        };
        let target = Target { function, may_be_yes_no: layout == Layout::Columns };
        column.declared = target.declared(|functor| watch.surroundings.declared_type(functor));
        column.target = Some(target);
    }
}

fn has_data_for_header(column: &TextColumn) -> bool {
    // `No` heads a column of numbers, and `y` one of anything.
    let is_answer = |text: &str| text.len() > 1 && looks_like(text, CellType::YesNo);
    looks_like_value(&column.header)
        || is_answer(&column.header) && column.cells().take(1).any(|cell| is_answer(cell.text))
}

fn default_name((text, number): (TextColumn, usize)) -> NamedColumn {
    let name = own_name(&text.header, number);
    let label = Term::Atom(name).to_string();
    NamedColumn {
        name,
        label,
        number,
        options: ColumnOptions::default(),
        text,
        target: None,
        declared: None,
    }
}

fn apply_settings(columns: &mut [NamedColumn], options: &Options) -> Result<(), LoadError> {
    // Names come first, so that any other option can use the old name or the new one.
    let mut renamed = Vec::new();
    for (target, setting) in &options.settings {
        if let (Some(target), Setting::Name(name)) = (target, setting) {
            renamed.push((find(columns, target)?, name, setting));
        }
    }
    for (position, name, setting) in renamed {
        columns[position].rename(name);
        columns[position].options.apply(setting);
    }
    for (target, setting) in &options.settings {
        match (target, setting) {
            (_, Setting::Name(_)) => {}
            (Some(target), _) => columns[find(columns, target)?].options.apply(setting),
            (None, _) => columns.iter_mut().for_each(|column| column.options.apply(setting)),
        }
    }
    Ok(())
}

pub fn find(columns: &[NamedColumn], wanted: &ColumnRef) -> Result<usize, LoadError> {
    let exactly = |column: &NamedColumn| match wanted {
        ColumnRef::Name(name) => column.name.name() == name || column.text.header == *name,
        ColumnRef::Number(_) => false,
    };
    (columns.iter().position(exactly))
        .or_else(|| columns.iter().position(|column| column.answers_to(wanted)))
        .ok_or_else(|| LoadError::NoSuchColumn {
            wanted: wanted.to_string(),
            columns: columns.iter().map(|column| column.label.clone()).collect(),
        })
}

/// The name that a column has before any option renames it, as a message spells it.
pub fn label(header: &str, number: usize) -> String {
    Term::Atom(own_name(header, number)).to_string()
}

fn own_name(header: &str, number: usize) -> Symbol {
    let name = Some(predicate_name(header)).filter(|name| !name.is_empty());
    Symbol::new(&name.unwrap_or_else(|| format!("column_{number}")))
}

/// `Annual Income ($)` gives `annual_income`.
pub fn predicate_name(header: &str) -> String {
    let letters = header.to_lowercase().replace(['\'', '’'], "");
    let words = letters.split(|c: char| c == '_' || !unicode_ident::is_xid_continue(c));
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")
}
