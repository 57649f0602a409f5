//! A table as an Excel workbook, in which each cell has its own type.

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::files::Datum;
use crate::api::Session;
use crate::api::terms::Term;

/// The limits of Excel's cells.
const LONGEST_TEXT: usize = 32_767;
const EXACT_DIGITS: usize = 15;
const WIDEST_COLUMN: usize = 60;

/// Its first row is its header.
#[derive(Default)]
pub struct Sheet {
    cells: Worksheet,
    rows: u32,
    widths: Vec<usize>,
}

fn as_date(term: &Term) -> Option<ExcelDateTime> {
    let ("date", &[Term::Int(year), Term::Int(month), Term::Int(day)]) = term.shape()? else {
        return None;
    };
    ExcelDateTime::from_ymd(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?)
        .ok()
}

/// A whole number that a cell would round, such as a long account number, stays text.
fn as_number(text: &str) -> Option<f64> {
    let is_long = !text.contains('.')
        && text.trim_start_matches('-').trim_end_matches('0').len() > EXACT_DIGITS;
    text.parse().ok().filter(|it: &f64| it.is_finite() && !is_long)
}

impl Sheet {
    pub fn add_row(&mut self, session: &Session, row: &[Datum]) -> Result<(), XlsxError> {
        self.widths.resize(row.len(), 0);
        for ((column, datum), width) in (0..).zip(row).zip(&mut self.widths) {
            let (mut text, at) = (datum.text(session), self.rows);
            if let Some((cut, _)) = text
                .char_indices()
                .nth(LONGEST_TEXT / 2 - 1)
                .filter(|_| text.encode_utf16().count() > LONGEST_TEXT)
            {
                text.replace_range(cut.., "…");
            }
            *width = text.chars().count().clamp(*width, WIDEST_COLUMN);
            match datum {
                _ if text.is_empty() => continue,
                _ if at == 0 => self.cells.write_string_with_format(
                    at,
                    column,
                    text,
                    &Format::new().set_bold(),
                )?,
                Datum::Value(term, _)
                    if term.is_number()
                        && let Some(number) = as_number(&text) =>
                {
                    self.cells.write_number(at, column, number)?
                }
                Datum::Value(term, _) if let Some(date) = as_date(term) => {
                    self.cells.write_datetime_with_format(
                        at,
                        column,
                        date,
                        &Format::new().set_num_format("yyyy-mm-dd"),
                    )?
                }
                _ => self.cells.write_string(at, column, text)?,
            };
        }
        self.rows += 1;
        Ok(())
    }

    pub fn into_bytes(mut self) -> Result<Vec<u8>, XlsxError> {
        for (column, width) in (0..).zip(&self.widths) {
            self.cells.set_column_width(column, *width as f64 + 3.0)?;
        }
        let last_column = u16::try_from(self.widths.len().saturating_sub(1)).unwrap_or(u16::MAX);
        self.cells.set_freeze_panes(1, 0)?.autofilter(
            0,
            0,
            self.rows.saturating_sub(1),
            last_column,
        )?;
        let mut workbook = Workbook::new();
        workbook.push_worksheet(self.cells);
        workbook.save_to_buffer()
    }
}
