//! Turns text into terms. A type is decided for a whole column, never cell by cell: `survey` counts
//! what the cells look like, `inference` finds the type, `reading` its spelling, and `convert` reads
//! them.

mod convert;
mod date;
mod declared;
mod inference;
mod number;
mod reading;
mod spelling;
mod survey;
mod words;

use std::sync::Arc;

pub use date::DateOrder;
pub use declared::{ValueError, category_form};
pub use number::{DecimalMark, currency_in};
pub use words::yes_or_no;

use super::basis::{Basis, KeySpelling};
use super::grid::{Grid, TextCell};
use super::naming::NamedColumn;
use super::options::ColumnOptions;
use super::problem::{Concern, Problems};
use super::watch::{COLUMN_BYTES, LoadWatch};
use super::{InputType, LoadError};
use crate::term::{Symbol, Term, sym};
use date::WrittenDate;
use number::Numeral;
use reading::{Examiner, Habits};
use survey::Survey;
use words::MissingWords;

/// The values of a yes/no column.
pub const YES: Term = Term::Atom(sym::TRUE);
pub const NO: Term = Term::Atom(sym::FALSE);

const DECIMAL_MARKS: [DecimalMark; 2] = [DecimalMark::Point, DecimalMark::Comma];
const DATE_ORDERS: [DateOrder; 2] = [DateOrder::DayFirst, DateOrder::MonthFirst];

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum CellType {
    Number,
    Percent,
    Date,
    YesNo,
    Text,
}

impl CellType {
    pub fn described(self) -> &'static str {
        match self {
            Self::Number => "a number",
            Self::Percent => "a percentage",
            Self::Date => "a date",
            Self::YesNo => "yes or no",
            Self::Text => "text",
        }
    }

    /// As the option `type` spells it.
    pub fn option(self) -> &'static str {
        match self {
            Self::Number => "number",
            Self::Percent => "percent",
            Self::Date => "date",
            Self::YesNo => "yes_no",
            Self::Text => "text",
        }
    }
}

/// A column's values. A position that is in none of its lists is blank.
pub struct TypedColumn {
    pub name: Symbol,
    pub label: String,
    /// None when every cell is blank.
    pub cell_type: Option<CellType>,
    pub values: Vec<Term>,
    /// The position of each value.
    pub positions: Vec<u32>,
    /// The positions of cells that have been reported.
    pub unreadable: Vec<u32>,
    /// The positions of rows that have been reported, and give this column nothing.
    pub ragged: Arc<[u32]>,
    pub basis: Basis,
    rows: usize,
}

impl TypedColumn {
    pub fn blanks(&self) -> usize {
        self.rows - self.positions.len() - self.unreadable.len() - self.ragged.len()
    }

    pub fn blank_positions(&self) -> impl Iterator<Item = u32> {
        let lists = [&self.positions[..], &self.unreadable, &self.ragged];
        let is_blank = move |at: &u32| lists.iter().all(|list| list.binary_search(at).is_err());
        (0..self.rows as u32).filter(is_blank)
    }

    /// The value at each of these rising positions, or `absent`.
    pub fn values_at(self, wanted: &[u32], absent: &Term) -> Vec<Term> {
        let mut cells = self.positions.into_iter().zip(self.values).peekable();
        let value_at = |&wanted: &u32| {
            while cells.next_if(|(position, _)| *position < wanted).is_some() {}
            let cell = cells.next_if(|(position, _)| *position == wanted);
            cell.map_or_else(|| absent.clone(), |(_, value)| value)
        };
        wanted.iter().map(value_at).collect()
    }

    pub fn type_name(&self) -> &'static str {
        match self.cell_type {
            None => "empty",
            Some(CellType::YesNo) => "yes/no",
            Some(other) => other.option(),
        }
    }

    /// A value as a message shows it.
    pub fn shown(&self, value: &Term) -> String {
        match self.cell_type {
            Some(CellType::YesNo) => if *value == YES { "yes" } else { "no" }.to_owned(),
            _ => value.to_string(),
        }
    }
}

/// What a column is for.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
enum Purpose {
    Key,
    /// A predicate over the key.
    Attribute,
    /// One argument of `load_rows`' predicate.
    Argument,
}

/// Reports the problems of one column.
struct Reporter<'a> {
    label: &'a str,
    source_rows: &'a [u32],
    problems: &'a mut Problems,
}

impl Reporter<'_> {
    fn cell(&mut self, cell: TextCell<'_>, concern: Concern) {
        self.problems.add(
            Some(self.source_rows[cell.position as usize]),
            Some(self.label),
            concern,
        );
    }

    fn column(&mut self, concern: Concern) {
        self.problems.add(None, Some(self.label), concern);
    }
}

/// The first `key_width` columns are the key. With none, each is an argument of one predicate.
pub fn type_columns(
    columns: Vec<NamedColumn>,
    grid: &Grid,
    key_width: usize,
    problems: &mut Problems,
    watch: &mut LoadWatch<'_>,
) -> Result<Vec<TypedColumn>, LoadError> {
    let count = columns.len();
    let mut surveys = Vec::new();
    for column in &columns {
        watch.reach(surveys.len(), 2 * count);
        surveys.push(Survey::of(column, watch)?);
    }
    let of_type = |wanted| {
        let typed = columns.iter().zip(&surveys).filter(move |(column, survey)| {
            column.stated_type().or(survey.usual_type()) == Some(wanted)
        });
        typed.map(|(_, survey)| survey)
    };
    let habits = Habits {
        decimal_mark: spelling::unanimous(
            of_type(CellType::Number).map(|survey| &survey.decimal_marks),
        ),
        date_order: spelling::unanimous(of_type(CellType::Date).map(|survey| &survey.date_orders)),
        has_semicolons: grid.has_semicolons,
        counts_from_1904: grid.counts_from_1904,
    };

    let ragged: Arc<[u32]> = grid.ragged.as_slice().into();
    let mut typed: Vec<TypedColumn> = Vec::new();
    for (column, survey) in columns.into_iter().zip(&surveys) {
        watch.reach(count + typed.len(), 2 * count);
        watch.work(COLUMN_BYTES)?;
        let purpose = match key_width {
            0 => Purpose::Argument,
            _ if typed.len() < key_width => Purpose::Key,
            _ => Purpose::Attribute,
        };
        let keys = column.declared.as_ref().and_then(InputType::table).map(|table| {
            let own = typed.first().filter(|key| key_width == 1 && key.name == table);
            let own = own.and_then(|key| key.values.first()).map(KeySpelling::of);
            watch.surroundings.key_spelling(table, own).unwrap_or_else(|| likely_keys(&column))
        });
        let reporter =
            &mut Reporter { label: &column.label, source_rows: &grid.source_rows, problems };
        let mut examiner = Examiner { column: &column, survey, purpose, habits, keys, reporter };
        let (reading, fate) = (examiner.reading(), examiner.fate());
        let mut converted = convert::convert(&column, reading, fate, reporter, watch)?;
        converted.basis.keys = keys;
        if column.number > 1 {
            converted.ragged = ragged.clone();
        }
        typed.push(converted);
    }
    Ok(typed)
}

/// How a column of keys spells them, for want of their table.
fn likely_keys(column: &NamedColumn) -> KeySpelling {
    let missing = MissingWords(column.options.missing.as_deref());
    let is_key = |text: &&str| {
        !missing.always(text) && !missing.unless_text(text) && !text.eq_ignore_ascii_case("none")
    };
    let mut keys = column.text.cells().map(|cell| cell.text).filter(is_key);
    if keys.clone().all(|text| number::are_digits(text) && !number::is_code(text)) {
        KeySpelling::Number
    } else if keys.all(|text| WrittenDate::parse(text).is_some_and(|date| !date.has_time)) {
        KeySpelling::Date
    } else {
        KeySpelling::Text
    }
}

/// Whether the column is of that type, by its options or else by its cells.
pub fn holds_yes_and_no(
    column: &NamedColumn,
    watch: &mut LoadWatch<'_>,
) -> Result<bool, LoadError> {
    let usual = match column.options.cell_type {
        Some(stated) => Some(stated),
        None if column.text.cells().all(|cell| words::yes_or_no(cell.text).is_none()) => None,
        None => Survey::of(column, watch)?.usual_type(),
    };
    Ok(usual == Some(CellType::YesNo))
}

/// Whether the cell gives no value in a column of any type.
pub fn is_blank(cell: TextCell<'_>, options: &ColumnOptions) -> bool {
    MissingWords(options.missing.as_deref()).always(cell.text)
}

/// Whether text is a usual way to say that there is no value.
pub fn looks_missing(text: &str) -> bool {
    let usual = MissingWords(None);
    usual.always(text) || usual.unless_text(text) || usual.withholds(text)
}

/// Whether text is a number or a date, and so hardly the name of a column.
pub fn looks_like_value(text: &str) -> bool {
    looks_like(text, CellType::Number) || looks_like(text, CellType::Date)
}

pub fn looks_like(text: &str, cell_type: CellType) -> bool {
    match cell_type {
        CellType::Number | CellType::Percent => {
            DECIMAL_MARKS.into_iter().any(|mark| Numeral::parse(text, mark).is_some())
        }
        CellType::Date => WrittenDate::parse(text).is_some(),
        CellType::YesNo => words::yes_or_no(text).is_some(),
        CellType::Text => true,
    }
}
