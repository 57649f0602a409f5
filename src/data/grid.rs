//! A table as text, a column at a time: what every kind of source is read into.
//!
//! A *position* numbers the table's rows from 0, and a *source row* is the number that a user would
//! look for. Only filled cells are kept, so a sparse table costs no more than its file.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::LoadError;

#[derive(Default, Debug)]
pub struct Grid {
    pub columns: Vec<TextColumn>,
    /// The source row of each position.
    pub source_rows: Vec<u32>,
    /// The positions of rows with too few cells or too many. Only their first cell is kept, since
    /// only that is sure to be in its own column.
    pub ragged: Vec<u32>,
    /// Where the names of the columns stand, in a source that has such a row.
    pub header_row: Option<u32>,
    /// The names are the loader's own, or there is no doubt where they stand.
    pub header_is_certain: bool,
    /// Semicolons separate the cells, as they do where the decimal mark is a comma.
    pub has_semicolons: bool,
    /// A count of days starts in 1904, as in workbooks from old Macs.
    pub counts_from_1904: bool,
    /// What the reader worked out for itself, for the summary.
    pub remarks: Vec<String>,
}

impl Grid {
    pub fn add_column(&mut self, header: &str) {
        self.columns.push(TextColumn { header: tidy(header).into(), ..Default::default() });
    }

    /// The position of the row that is being filled.
    pub fn next_position(&self) -> u32 {
        self.source_rows.len() as u32
    }

    pub fn push(&mut self, column: usize, text: &str, origin: CellOrigin) {
        let position = self.next_position();
        self.columns[column].push(position, text, origin);
    }

    pub fn end_row(&mut self, source_row: usize) -> Result<(), LoadError> {
        let source_row = u32::try_from(source_row).map_err(|_| LoadError::TooManyRows)?;
        self.source_rows.push(source_row);
        Ok(())
    }

    /// Gives the source row of the first that is dropped.
    pub fn drop_last_rows(&mut self, count: usize) -> u32 {
        let rows = self.source_rows.len().saturating_sub(count);
        let first = self.source_rows.get(rows).copied().unwrap_or(u32::MAX);
        self.source_rows.truncate(rows);
        self.ragged.retain(|&position| (position as usize) < rows);
        self.columns.iter_mut().for_each(|column| column.drop_from(rows as u32));
        first
    }
}

/// Where a cell's text comes from.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum CellOrigin {
    /// Written by a person, or by a program for one.
    Text,
    /// Stored as a number, so its point is always a decimal point.
    Number,
    /// A stored number that is shown as a percentage: 0.12 for 12%.
    Percent,
    /// Nothing: the reader has reported why this cell cannot be trusted.
    Unreadable,
}

#[derive(Clone, Copy, Debug)]
pub struct TextCell<'a> {
    pub position: u32,
    pub text: &'a str,
    pub origin: CellOrigin,
}

/// The filled cells of one column, end to end in one string.
#[derive(Default, Debug)]
pub struct TextColumn {
    pub header: String,
    text: String,
    entries: Vec<CellEnd>,
}

#[derive(Clone, Copy, Debug)]
struct CellEnd {
    end: usize,
    position: u32,
    origin: CellOrigin,
}

impl TextColumn {
    /// Positions must rise from one call to the next.
    pub fn push(&mut self, position: u32, text: &str, origin: CellOrigin) {
        let text = tidy(text);
        if !text.is_empty() || origin == CellOrigin::Unreadable {
            self.text.push_str(&text);
            self.entries.push(CellEnd { end: self.text.len(), position, origin });
        }
    }

    pub fn drop_from(&mut self, position: u32) {
        self.entries.truncate(self.entries.partition_point(|entry| entry.position < position));
        self.text.truncate(self.entries.last().map_or(0, |last| last.end));
    }

    /// The number of filled cells.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The filled cell with this many before it.
    pub fn get(&self, index: usize) -> TextCell<'_> {
        let start = index.checked_sub(1).map_or(0, |previous| self.entries[previous].end);
        let CellEnd { end, position, origin } = self.entries[index];
        TextCell { position, text: &self.text[start..end], origin }
    }

    pub fn cells(&self) -> impl DoubleEndedIterator<Item = TextCell<'_>> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// Without the padding that nobody can see in a spreadsheet.
pub fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [] | [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim_matches(|c: char| {
            c.is_whitespace() || is_invisible(c) || matches!(c, '\0' | '\u{1a}')
        }),
    }
}

/// One spelling for texts that look the same, so that they are the same key.
pub fn tidy(text: &str) -> Cow<'_, str> {
    let text = trim(text);
    if text.is_ascii() {
        text.into()
    } else if let Some(digits) = text.chars().map(narrow_digit).collect::<Option<String>>() {
        digits.into()
    } else if is_nfc(text) && !text.contains(|c| is_invisible(c) || is_unusual_space(c)) {
        text.into()
    } else {
        let visible = text.chars().filter(|&c| !is_invisible(c));
        visible.map(|c| if is_unusual_space(c) { ' ' } else { c }).nfc().collect()
    }
}

/// The soft hyphen, spaces of no width, and marks of direction.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

fn is_unusual_space(c: char) -> bool {
    matches!(c, '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}')
}

/// East Asian keyboards type `１２．５` for `12.5`.
fn narrow_digit(c: char) -> Option<char> {
    match c {
        '0'..='9' | '+'..='/' => Some(c),
        '０'..='９' | '＋'..='／' => {
            char::from_u32(u32::from(c) + u32::from('0') - u32::from('０'))
        }
        _ => None,
    }
}
