//! Reads each cell of a column in the way that was chosen for the column.

use rustc_hash::FxHashMap;

use super::date::{Date, WrittenDate};
use super::declared::{ValueError, ValueReader};
use super::number::{Numeral, are_digits, is_code};
use super::reading::{Calendar, Percent, Reading};
use super::words::{self, MissingWords};
use super::{CellType, DATE_ORDERS, DECIMAL_MARKS, DateOrder, DecimalMark, NO, YES};
use super::{Reporter, TypedColumn};
use crate::data::grid::{CellOrigin, TextCell};
use crate::data::naming::NamedColumn;
use crate::data::problem::{Concern, Fate};
use crate::data::watch::{CELL_BYTES, LoadWatch};
use crate::data::{Basis, LoadError};
use crate::term::Term;

/// Lets equal dates share one term.
pub type Dates = FxHashMap<Date, Term>;

/// Why a cell has no value.
pub enum Unread {
    WrongType,
    /// The declared type does not admit what it holds.
    Outside(Term),
    OtherCurrency(&'static str),
    /// The doubt has been reported, once for the whole column.
    Unsettled,
}

pub fn convert(
    column: &NamedColumn,
    reading: Reading,
    fate: Fate,
    reporter: &mut Reporter<'_>,
    watch: &mut LoadWatch<'_>,
) -> Result<TypedColumn, LoadError> {
    let filled = column.text.len();
    watch.work(filled * CELL_BYTES)?;
    let mut typed = TypedColumn {
        name: column.name,
        label: column.label.clone(),
        cell_type: reading.cell_type(),
        values: Vec::with_capacity(filled),
        positions: Vec::with_capacity(filled),
        unreadable: Vec::new(),
        ragged: Default::default(),
        basis: Basis {
            target: column.target,
            of_type: column.declared.clone(),
            keys: None,
            is_rounded: false,
        },
        rows: reporter.source_rows.len(),
    };
    let expected = typed.cell_type.unwrap_or(CellType::Text);
    let missing = MissingWords(column.options.missing.as_deref());
    let (exact, mut dates) = (watch.surroundings.exact_decimals(), FxHashMap::default());
    let mut has_withheld = false;
    let mut declared = column.declared.as_ref().map(ValueReader::new);
    for cell in column.text.cells() {
        watch.work(cell.text.len() + CELL_BYTES)?;
        if cell.origin == CellOrigin::Unreadable {
            typed.unreadable.push(cell.position);
            continue;
        }
        let outcome = match declared.as_mut().and_then(|reader| reader.word(cell.text)) {
            Some(word) => Ok(word),
            None if missing.always(cell.text) => continue,
            None => match &declared {
                Some(reader) => reader.value(cell, reading, exact, &mut dates),
                None => read(cell, reading, exact, &mut dates),
            },
        };
        let text = || cell.text.into();
        let value = match outcome {
            Ok(value) => {
                typed.basis.is_rounded |=
                    matches!(value, Term::Float(_)) && cell.text.len() > f64::DIGITS as usize;
                Some(value)
            }
            Err(_) if missing.unless_text(cell.text) => continue,
            Err(_) if fate == Fate::Unknown && missing.withholds(cell.text) => {
                if !std::mem::replace(&mut has_withheld, true) {
                    reporter.cell(cell, Concern::Withheld { text: text(), usual: expected });
                }
                continue;
            }
            Err(unread) => {
                let outside = |value, reader: &ValueReader<'_>| {
                    let of_type = reader.of_type.clone();
                    let error = ValueError::Outside { text: text(), value, of_type };
                    Concern::OutsideType { error, nearest: None }
                };
                match (unread, &declared) {
                    (Unread::Outside(value), Some(reader)) => {
                        reporter.cell(cell, outside(value, reader))
                    }
                    (Unread::WrongType, Some(reader)) => {
                        reporter.cell(cell, outside(Term::string(cell.text), reader));
                    }
                    (Unread::WrongType | Unread::Outside(_), None) => {
                        reporter.cell(cell, Concern::WrongType { text: text(), expected, fate });
                    }
                    (Unread::OtherCurrency(usual), _) => {
                        reporter.cell(cell, Concern::OtherCurrency { text: text(), usual, fate });
                    }
                    (Unread::Unsettled, _) => {}
                }
                (fate == Fate::Text).then(|| Term::atom(cell.text))
            }
        };
        match value {
            Some(value) => {
                typed.values.push(value);
                typed.positions.push(cell.position);
            }
            None => typed.unreadable.push(cell.position),
        }
    }
    Ok(typed)
}

pub fn read(
    cell: TextCell<'_>,
    reading: Reading,
    exact: bool,
    dates: &mut Dates,
) -> Result<Term, Unread> {
    let text = cell.text;
    match reading {
        Reading::Blank | Reading::Category => Err(Unread::WrongType),
        Reading::MixedKeys if are_digits(text) && !is_code(text) => {
            number(text, DecimalMark::Point, None, Percent::Reject, exact)
        }
        Reading::MixedKeys => {
            let date =
                either_way(None, DATE_ORDERS, |order| date(text, order, Calendar::FOR_REPLY));
            Ok(date.map_or_else(|_| Term::atom(text), Date::term))
        }
        Reading::Text => Ok(Term::atom(text)),
        Reading::Words => Ok(Term::atom(&text.to_ascii_lowercase())),
        Reading::YesNo { is_stated } => {
            let yes =
                if is_stated { words::stated_yes_or_no(text) } else { words::yes_or_no(text) };
            Ok(if yes.ok_or(Unread::WrongType)? { YES } else { NO })
        }
        Reading::Number { mark, currency, percent } => {
            let mark =
                if cell.origin == CellOrigin::Text { mark } else { Some(DecimalMark::Point) };
            let percent =
                if cell.origin == CellOrigin::Percent { Percent::Ignore } else { percent };
            either_way(mark, DECIMAL_MARKS, |mark| number(text, mark, currency, percent, exact))
        }
        Reading::Date { order, calendar } => {
            let date = either_way(order, DATE_ORDERS, |order| date(text, order, calendar))?;
            Ok(dates.entry(date).or_insert_with(|| date.term()).clone())
        }
    }
}

/// Reads with the settled spelling, or else only if the spelling makes no difference.
fn either_way<S: Copy, T: PartialEq>(
    settled: Option<S>,
    rivals: [S; 2],
    read: impl Fn(S) -> Result<T, Unread>,
) -> Result<T, Unread> {
    if let Some(spelling) = settled {
        return read(spelling);
    }
    match rivals.map(read) {
        [Ok(first), Ok(second)] if first == second => Ok(first),
        [Err(unread), Err(_)] => Err(unread),
        _ => Err(Unread::Unsettled),
    }
}

fn number(
    text: &str,
    mark: DecimalMark,
    currency: Option<&'static str>,
    percent: Percent,
    exact: bool,
) -> Result<Term, Unread> {
    let numeral = Numeral::parse(text, mark).ok_or(Unread::WrongType)?;
    if let Some(usual) = currency.filter(|&usual| numeral.currency.is_some_and(|own| own != usual))
    {
        return Err(Unread::OtherCurrency(usual));
    }
    let value = match percent {
        Percent::Reject if numeral.is_percent => None,
        // Without its sign, `0.5` could be a half or half a per cent.
        Percent::Divide if !numeral.is_percent => None,
        Percent::Divide => numeral.hundredth().value(exact),
        Percent::Reject | Percent::Ignore => numeral.value(exact),
    };
    value.ok_or(Unread::WrongType)
}

fn date(text: &str, order: DateOrder, calendar: Calendar) -> Result<Date, Unread> {
    let Calendar { century, is_stated, shortest_serial, counts_from_1904 } = calendar;
    let may_be_serial = shortest_serial.is_some_and(|shortest| text.len() >= shortest);
    let date = match WrittenDate::parse(text) {
        Some(written) if written.has_short_year && century.is_none() => {
            return Err(Unread::Unsettled);
        }
        Some(written) => written.date(order, century.unwrap_or_default()),
        None if is_stated => Date::from_digits(text)
            .or_else(|| Date::from_serial(text, counts_from_1904).filter(|_| may_be_serial)),
        None => None,
    };
    date.ok_or(Unread::WrongType)
}
