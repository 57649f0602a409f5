//! Each thing that can be wrong or doubtful in a table that still loads, and its remedy.

use thiserror::Error;

use super::Quoted;
use crate::data::cells::{CellType, ValueError};
use crate::data::summary::counted;
use crate::term::Term;

/// What becomes of a cell that cannot be read as its column's type.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Fate {
    Unknown,
    /// Where the cell's whole row would be lost otherwise.
    Text,
}

impl Fate {
    fn of_one(self) -> &'static str {
        if self == Self::Text { "it is kept as text" } else { "it stays unknown" }
    }

    fn of_many(self) -> &'static str {
        if self == Self::Text { "are kept as text" } else { "stay unknown" }
    }
}

/// In the advice, `COLUMN` stands for the name of the column.
#[derive(Debug, Error)]
pub enum Concern {
    // The file and its rows.
    #[error("is read as {read}, which gives {word}{}", or_else(.rival))]
    CodePage { read: &'static str, word: Quoted, rival: Option<(&'static str, Quoted)> },
    #[error("is read from {chosen}, but also holds {}", .others.join(", "))]
    OtherParts { chosen: String, others: Vec<String> },
    #[error("is read from {chosen}, which leaves out {}", .names.join(", "))]
    OtherMembers { chosen: String, names: Vec<String> },
    #[error("is read as one record, with the table in it as text")]
    OneRecord { option: String },
    #[error("is read as one record, with its arrays as text")]
    ArraysAsText,
    #[error("has {} where the header has {expected}, so its values stay unknown", counted(*.found, "cell"))]
    ShortRow { found: usize, expected: usize },
    #[error("has {} where the header has {expected}, so its values stay unknown", counted(*.found, "cell"))]
    LongRow { found: usize, expected: usize },
    #[error("the quotes in {text} do not enclose the cell, so they are kept in it")]
    StrayQuote { text: Quoted },
    #[error("the cell {text} is in quotes, but holds what look like more rows")]
    QuotedRows { text: Quoted },
    #[error("the header {text} looks like data")]
    HeaderLikeData { text: Quoted },
    #[error("is read as the header, though row {rival} could be")]
    RivalHeader { row: usize, rival: usize },
    #[error("repeats the header, and is left out")]
    RepeatedHeader,
    #[error("{text} is a heading across the table, and is left out")]
    Heading { text: Quoted },
    #[error("{text} looks like a row of totals, and is loaded like any other")]
    Totals { text: Quoted },
    #[error("{text} looks like a note under the table, which is taken to end above it")]
    Notes { text: Quoted, rows: usize },

    // Columns and their names.
    #[error("has no name in the header")]
    Unnamed,
    #[error("has a name that is not UTF-8 text")]
    NameNotText,
    #[error("holds maps or lists of structures, so the column is left out")]
    Nested,
    #[error("column {number} has the same name, and is left out")]
    SameName { number: usize },
    #[error("{predicate} is built in, so the column is left out")]
    Reserved { predicate: String },
    #[error("{predicate} is also built in; this program now gets the data in its place")]
    Replaces { predicate: String },
    #[error(
        "{key} has {value} here and {other} in {file}, which has another kind of key, so the \
         column is left out"
    )]
    OtherTable { key: String, value: String, other: String, file: String },
    #[error(
        "is also in {file}, which has another kind of key; both have {key}, so they share its value"
    )]
    SharedColumn { key: String, file: String },

    // Keys.
    #[error("cannot tell the rows apart, so the key is {key}")]
    OtherKey { key: String },
    #[error("has no key, so the row is left out")]
    NoKey,
    #[error("{key} has {value} here and {other} in row {other_row}, so its value stays unknown")]
    Conflict { key: String, value: String, other: String, other_row: u32 },
    #[error("repeats the key {key} of row {other_row}; the rows are read as one")]
    RepeatedKey { key: String, other_row: u32 },
    #[error("{text} is not {}, so every key is read as text", .expected.described())]
    MixedKeys { text: Quoted, expected: CellType },
    #[error("{text} would lose its spelling as a number, so every key is read as text")]
    SpelledKey { text: Quoted },

    // Cells that are not read as their column's type.
    #[error("{text} is not {}, so {}", .expected.described(), .fate.of_one())]
    WrongType { text: Quoted, expected: CellType, fate: Fate },
    #[error("{error}, so it stays unknown")]
    OutsideType {
        error: ValueError,
        /// The nearest legal value, where more than the type is needed to find it.
        nearest: Option<String>,
    },
    #[error("{text} is not in {usual} like the rest, so {}", .fate.of_one())]
    OtherCurrency { text: Quoted, usual: &'static str, fate: Fate },
    #[error("{text} could be {} or {}, so such cells {}", .readings[0], .readings[1], .fate.of_many())]
    Ambiguous { text: Quoted, readings: [String; 2], options: [&'static str; 2], fate: Fate },
    #[error(
        "{text} is not written like {other} in row {other_row}, so cells that depend on the \
         difference {}", .fate.of_many()
    )]
    MixedSpelling {
        text: Quoted,
        other: Quoted,
        other_row: u32,
        options: [&'static str; 2],
        fate: Fate,
    },
    #[error("{text} does not give its century, so such cells {}", .fate.of_many())]
    ShortYear { text: Quoted, fate: Fate },
    #[error("holds binary data that is no text, number or date, so it stays unknown")]
    Binary,
    #[error("holds the error {text}, and is read as a blank")]
    ErrorCell { text: Quoted },
    #[error("holds a formula whose value was never worked out, so it stays unknown")]
    NoStoredValue,
    #[error("is given twice, as {first} and as {second}, so it stays unknown")]
    RepeatedMember { first: Quoted, second: Quoted },
    #[error("is blank, so the row gives no fact")]
    BlankInRow,

    // Columns that are read against what some of their cells look like.
    #[error("{text} looks like {}, but is read as text like most of the column", .look.described())]
    AmongText { text: Quoted, look: CellType },
    #[error("{text} is a code that would change as a number, so the whole column is read as text")]
    Codes { text: Quoted },
    #[error("{text} has a time of day, so the whole column is read as text")]
    Times { text: Quoted },
    #[error("{text} is read as a date like the rest of the column, without its time of day")]
    TimeDropped { text: Quoted },
    #[error("{text} is read as a blank, since the other cells are of the type {}", .usual.option())]
    Withheld { text: Quoted, usual: CellType },
    #[error("{text} is read as a number with an exponent, but could be a code")]
    Exponent { text: Quoted },
    #[error("holds only 0 and 1, which are read as numbers and not as no and yes")]
    ZeroOrOne,
    #[error("{text} is read as {reading}, {reason}")]
    Assumed { text: Quoted, reading: String, reason: &'static str, options: [&'static str; 2] },
    #[error("{text} and the other percentages are kept as text")]
    Percentages { text: Quoted },
    #[error("{text} is read as a number, but could be a spreadsheet's count of days")]
    SerialDate { text: Quoted },
    #[error("{text} is kept as text, but could mean that the value is missing")]
    MaybeMissing { text: Quoted },
}

fn or_else(rival: &Option<(&'static str, Quoted)>) -> String {
    rival.as_ref().map_or_else(String::new, |(name, word)| format!(", where {name} gives {word}"))
}

impl Concern {
    const PERCENT: &str =
        "the option type(COLUMN, percent) reads 12% as 0.12, and type(COLUMN, number) as 12";

    /// Whether something that the table says was not loaded. Otherwise it is a warning.
    pub fn is_error(&self) -> bool {
        use Concern::*;
        matches!(
            self,
            ShortRow { .. }
                | LongRow { .. }
                | SameName { .. }
                | Reserved { .. }
                | OtherTable { .. }
                | NoKey
                | Conflict { .. }
                | WrongType { fate: Fate::Unknown, .. }
                | OtherCurrency { fate: Fate::Unknown, .. }
                | OutsideType { .. }
                | Ambiguous { .. }
                | MixedSpelling { .. }
                | ShortYear { .. }
                | Binary
                | NoStoredValue
                | RepeatedMember { .. }
        )
    }

    pub fn advice(&self) -> String {
        let settle =
            |first: &str, second: &str| format!("settle it with the option {first} or {second}");
        let typed = |it: CellType| format!("type(COLUMN, {})", it.option());
        let missing = |text: &Quoted| format!("missing(COLUMN, [{}])", Term::atom(&text.0));
        let encoding = |name: &str| format!("encoding({})", Term::atom(&name.to_lowercase()));
        match self {
            Self::CodePage { read, rival, .. } => {
                let other = rival.as_ref().map(|(name, _)| encoding(name));
                settle(&encoding(read), other.as_deref().unwrap_or("another encoding(Name)"))
            }
            Self::OtherParts { chosen, .. } => format!("choose with an option such as {chosen}"),
            Self::OtherMembers { chosen, .. } => settle(chosen, "records([]), for one record"),
            Self::OneRecord { option } => settle(option, "records([]), for one record"),
            Self::ArraysAsText => "if the arrays are columns, remove the other members; if not, \
                                   use the option records([])"
                .into(),
            Self::ShortRow { .. } => "add the cells, or use the option short_rows(pad) if only \
                                      blanks are missing at the end"
                .into(),
            Self::LongRow { .. } => "put quotes around any cell that holds the separator".into(),
            Self::StrayQuote { .. } | Self::QuotedRows { .. } => {
                "correct it, or use the option quotes(none) if no cell is in quotes".into()
            }
            Self::HeaderLikeData { .. } => "use the option header(none) if there is no header, or \
                                            header(Row) to say where it is"
                .into(),
            Self::RivalHeader { row, rival } => {
                settle(&format!("header({row})"), &format!("header({rival})"))
            }
            Self::RepeatedHeader => "remove it, or use the option header(none) to keep both".into(),
            Self::Heading { .. } => "to load it as a row, split its merged cell".into(),
            Self::Nested => "flatten it into columns of its own, if the rules need it".into(),
            Self::ErrorCell { .. } => "correct its formula, or use the option skip(COLUMN)".into(),
            Self::NoStoredValue => "recalculate the workbook in a spreadsheet, and save it".into(),
            Self::Totals { .. } => {
                "use the option footer(1) to leave it out, or footer(0) to keep it".into()
            }
            Self::Notes { rows, .. } => {
                format!("use the option footer({rows}) to agree, or footer(0) to keep every row")
            }

            Self::SameName { number } => format!(
                "use the option name({number}, Name) or skip({number}), or \
                 header([FirstRow, LastRow]) for a header of several rows"
            ),
            Self::Unnamed
            | Self::NameNotText
            | Self::Reserved { .. }
            | Self::Replaces { .. }
            | Self::OtherTable { .. }
            | Self::SharedColumn { .. } => {
                "use the option name(COLUMN, Name) or skip(COLUMN)".into()
            }

            Self::OtherKey { key } => settle(&format!("key({key})"), "another key(Column)"),
            Self::NoKey => "fill it in, or choose another key with the option key(Column)".into(),
            Self::Conflict { .. } | Self::RepeatedKey { .. } => {
                "correct a row, choose another key with the option key(Column) or \
                 key([Column, ...]), or use load_rows"
                    .into()
            }
            Self::MixedKeys { .. } => "correct it, or use the option type(COLUMN, text)".into(),

            Self::WrongType { text, .. } => {
                format!("correct it, or use the option type(COLUMN, text) or {}", missing(text))
            }
            Self::OutsideType { error, nearest } => {
                match (nearest.clone().or_else(|| error.nearest()), error) {
                    (Some(nearest), _) => {
                        format!("correct it; the nearest legal value is {nearest}")
                    }
                    (None, ValueError::Outside { text, of_type, .. }) => match of_type.table() {
                        Some(table) => format!("correct it, or add it to {}", table.name()),
                        None if text.0.ends_with('%') && of_type.is_ordered() => {
                            Self::PERCENT.into()
                        }
                        None => format!(
                            "correct it, change the declared type, or use the option {}",
                            missing(text)
                        ),
                    },
                    (None, _) => "correct it".into(),
                }
            }
            Self::OtherCurrency { .. } => "convert it, or use the option type(COLUMN, text)".into(),
            Self::Ambiguous { options: [first, second], .. }
            | Self::MixedSpelling { options: [first, second], .. }
            | Self::Assumed { options: [first, second], .. } => settle(first, second),
            Self::ShortYear { .. } => {
                "give the earliest year that it can be, as in the option century(COLUMN, 1940)"
                    .into()
            }
            Self::Binary => "use the option skip(COLUMN), or hex(COLUMN) in a SQL query".into(),
            Self::RepeatedMember { .. } => "remove one of the two".into(),
            Self::BlankInRow => {
                "the option blank(Term) keeps such rows, with Term in the blank cells".into()
            }

            Self::AmongText { look, .. } => settle(&typed(*look), &typed(CellType::Text)),
            Self::Codes { .. } | Self::SpelledKey { .. } | Self::Exponent { .. } => {
                settle(&typed(CellType::Text), &typed(CellType::Number))
            }
            Self::Times { .. } | Self::TimeDropped { .. } => {
                settle(&typed(CellType::Date), &typed(CellType::Text))
            }
            Self::Withheld { text, .. } | Self::MaybeMissing { text } => {
                settle(&missing(text), &typed(CellType::Text))
            }
            Self::ZeroOrOne => settle(&typed(CellType::YesNo), &typed(CellType::Number)),
            Self::Percentages { .. } => Self::PERCENT.into(),
            Self::SerialDate { .. } => settle(&typed(CellType::Date), &typed(CellType::Number)),
        }
    }
}
