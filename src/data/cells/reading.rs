//! Decides how to read one column, from its options, its survey and the rest of the table, and
//! reports whatever the file leaves open.

use super::date::WrittenDate;
use super::number::{self, Numeral};
use super::spelling::{Rival, Verdict, Votes};
use super::survey::Survey;
use super::{CellType, DATE_ORDERS, DECIMAL_MARKS, DateOrder, DecimalMark, Purpose, Reporter};
use crate::data::naming::NamedColumn;
use crate::data::problem::{Concern, Fate, Quoted};
use crate::data::{KeySpelling, ValueKind};

/// How to read a column's cells. A spelling of `None` is unsettled: only cells that mean the same
/// either way are read.
#[derive(Clone, Copy, Debug)]
pub enum Reading {
    Blank,
    Text,
    /// Yes and no as the words that they are, in lower case.
    Words,
    /// Nothing but the words of a declared type.
    Category,
    /// Each cell as the whole number, the date or the atom that it plainly is.
    MixedKeys,
    YesNo {
        is_stated: bool,
    },
    Number {
        mark: Option<DecimalMark>,
        currency: Option<&'static str>,
        percent: Percent,
    },
    Date {
        order: Option<DateOrder>,
        calendar: Calendar,
    },
}

impl Reading {
    pub fn cell_type(self) -> Option<CellType> {
        match self {
            Self::Blank => None,
            Self::Text | Self::Words | Self::Category | Self::MixedKeys => Some(CellType::Text),
            Self::YesNo { .. } => Some(CellType::YesNo),
            Self::Number { percent: Percent::Divide, .. } => Some(CellType::Percent),
            Self::Number { .. } => Some(CellType::Number),
            Self::Date { .. } => Some(CellType::Date),
        }
    }
}

/// What a date's own text may leave unsaid.
#[derive(Clone, Copy, Debug)]
pub struct Calendar {
    pub century: Option<i32>,
    /// The column is said to hold dates, so bare digits are one too.
    pub is_stated: bool,
    /// The fewest digits that are a spreadsheet's count of days there; none if no digits are.
    pub shortest_serial: Option<usize>,
    pub counts_from_1904: bool,
}

impl Calendar {
    pub const FOR_REPLY: Self =
        Self { century: None, is_stated: true, shortest_serial: None, counts_from_1904: false };
}

/// What to make of a per cent sign.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Percent {
    Reject,
    Ignore,
    Divide,
}

/// How the table as a whole is written.
#[derive(Clone, Copy)]
pub struct Habits {
    pub decimal_mark: Option<Rival>,
    pub date_order: Option<Rival>,
    pub has_semicolons: bool,
    pub counts_from_1904: bool,
}

const DECIMAL_OPTIONS: [&str; 2] = ["decimal(COLUMN, point)", "decimal(COLUMN, comma)"];
const DATE_OPTIONS: [&str; 2] = ["dates(COLUMN, dmy)", "dates(COLUMN, mdy)"];
const LIKE_OTHER_COLUMNS: &str = "to match the other columns";

/// What to do with an ambiguous cell, when its own column does not say.
enum Fallback {
    /// No reader would hesitate.
    Evident(Rival),
    Likely(Rival, &'static str),
    None,
}

pub struct Examiner<'a, 'b> {
    pub column: &'a NamedColumn,
    pub survey: &'a Survey,
    pub purpose: Purpose,
    pub habits: Habits,
    /// For a column that is declared to hold a table's keys.
    pub keys: Option<KeySpelling>,
    pub reporter: &'a mut Reporter<'b>,
}

impl Examiner<'_, '_> {
    pub fn fate(&self) -> Fate {
        let would_lose_row = self.purpose != Purpose::Attribute;
        if would_lose_row && self.column.stated_type().is_none() {
            Fate::Text
        } else {
            Fate::Unknown
        }
    }

    pub fn reading(&mut self) -> Reading {
        let options = &self.column.options;
        let stated = match (self.column.declared.as_ref().map(|it| &it.kind), self.keys) {
            (Some(ValueKind::OneOf(_)), _) => return Reading::Category,
            (_, Some(KeySpelling::Mixed)) => return Reading::MixedKeys,
            (_, Some(KeySpelling::Number)) => Some(CellType::Number),
            (_, Some(KeySpelling::Date)) => Some(CellType::Date),
            _ => self.column.stated_type(),
        };
        let (is_stated, is_option) =
            (stated.is_some(), stated.is_some() && stated == options.cell_type);
        let Some(cell_type) = stated.or_else(|| self.inferred_type()) else {
            return Reading::Blank;
        };
        let currency = self.survey.currency;
        match cell_type {
            CellType::Text => Reading::Text,
            CellType::YesNo if self.purpose == Purpose::Argument && !is_stated => Reading::Words,
            CellType::YesNo => Reading::YesNo { is_stated },
            CellType::Number | CellType::Percent => {
                let percent = match (cell_type, is_option) {
                    (CellType::Percent, _) => Percent::Divide,
                    (_, true) => Percent::Ignore,
                    (_, false) => Percent::Reject,
                };
                let mark = options.decimal.or_else(|| self.decimal_mark());
                Reading::Number { mark, currency, percent }
            }
            CellType::Date => {
                let (century, fate) = (options.century, self.fate());
                let short_year = self.survey.short_year.filter(|_| century.is_none());
                self.report_cell(short_year, |text| Concern::ShortYear { text, fate });
                let counts_from_1904 = self.habits.counts_from_1904;
                let order = options.dates.or_else(|| self.date_order());
                // Only the option says that `1985` is a day in 1905, and not a year.
                let shortest_serial = Some(if is_option { 1 } else { 5 });
                let calendar = Calendar { century, is_stated, shortest_serial, counts_from_1904 };
                Reading::Date { order, calendar }
            }
        }
    }

    fn decimal_mark(&mut self) -> Option<DecimalMark> {
        let Habits { decimal_mark, has_semicolons, .. } = self.habits;
        let currency = self.survey.currency;
        let fallback = |text: &str| match (decimal_mark, currency) {
            (None | Some(Rival::First), Some(sign)) if number::implies_decimal_point(sign) => {
                Fallback::Evident(Rival::First)
            }
            (None | Some(Rival::First), None) if text.contains('.') && !has_semicolons => {
                Fallback::Evident(Rival::First)
            }
            (Some(rival), _) => Fallback::Likely(rival, LIKE_OTHER_COLUMNS),
            (None, Some(_)) => {
                let rival = if text.contains('.') { Rival::Second } else { Rival::First };
                Fallback::Likely(rival, "since money seldom has three decimals")
            }
            (None, None) => Fallback::None,
        };
        let reading = |text: &str, rival: Rival| {
            Some(Numeral::parse(text, rival.of(DECIMAL_MARKS))?.value(false)?.to_string())
        };
        let rival = self.settle(&self.survey.decimal_marks, DECIMAL_OPTIONS, fallback, reading)?;
        // With no sign of a decimal comma anywhere, `1.200.300` may be a version or a code.
        if rival == Rival::Second
            && !has_semicolons
            && currency.is_none()
            && !self.survey.has_commas
        {
            let dotted = self.column.text.cells().find(|cell| cell.text.matches('.').count() > 1);
            if let Some(cell) = dotted {
                let concern = Concern::Assumed {
                    text: cell.text.into(),
                    reading: reading(cell.text, rival).unwrap_or_default(),
                    reason: "with dots between its thousands",
                    options: ["decimal(COLUMN, comma)", "type(COLUMN, text)"],
                };
                self.reporter.cell(cell, concern);
            }
        }
        Some(rival.of(DECIMAL_MARKS))
    }

    fn date_order(&mut self) -> Option<DateOrder> {
        let habit = self.habits.date_order;
        let fallback = |text: &str| match habit {
            Some(rival) => Fallback::Likely(rival, LIKE_OTHER_COLUMNS),
            None if text.contains('.') => Fallback::Likely(Rival::First, "as is usual with dots"),
            None => Fallback::None,
        };
        let reading = |text: &str, rival: Rival| {
            Some(WrittenDate::parse(text)?.date(rival.of(DATE_ORDERS), 2000)?.to_string())
        };
        let rival = self.settle(&self.survey.date_orders, DATE_OPTIONS, fallback, reading)?;
        Some(rival.of(DATE_ORDERS))
    }

    fn settle(
        &mut self,
        votes: &Votes,
        options: [&'static str; 2],
        fallback: impl Fn(&str) -> Fallback,
        reading: impl Fn(&str, Rival) -> Option<String>,
    ) -> Option<Rival> {
        let (column, fate) = (&self.column.text, self.fate());
        let cell = match (votes.verdict(), votes.ambiguous) {
            (Verdict::Shown(rival), _) => return Some(rival),
            (Verdict::Silent, None) => return Some(Rival::First),
            (Verdict::Silent, Some(index)) => column.get(index),
            (Verdict::Mixed(indices), _) => {
                let [cell, other] = indices.map(|index| column.get(index));
                let other_row = self.reporter.source_rows[other.position as usize];
                let (text, other) = (cell.text.into(), other.text.into());
                let concern = Concern::MixedSpelling { text, other, other_row, options, fate };
                self.reporter.cell(cell, concern);
                return None;
            }
        };
        let reading = |rival| reading(cell.text, rival).unwrap_or_default();
        let text = cell.text.into();
        match fallback(cell.text) {
            Fallback::Evident(rival) => Some(rival),
            Fallback::Likely(rival, reason) => {
                let reading = reading(rival);
                self.reporter.cell(cell, Concern::Assumed { text, reading, reason, options });
                Some(rival)
            }
            Fallback::None => {
                let readings = [Rival::First, Rival::Second].map(reading);
                self.reporter.cell(cell, Concern::Ambiguous { text, readings, options, fate });
                None
            }
        }
    }

    /// Reports the cell with this index, if there is one, and says whether there was.
    pub fn report_cell(
        &mut self,
        index: Option<usize>,
        concern: impl FnOnce(Quoted) -> Concern,
    ) -> bool {
        let Some(cell) = index.map(|index| self.column.text.get(index)) else { return false };
        self.reporter.cell(cell, concern(cell.text.into()));
        true
    }
}
