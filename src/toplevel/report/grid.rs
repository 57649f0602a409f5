//! A table as aligned text that fits the terminal.

use console::{Alignment, measure_text_width, pad_str, truncate_str};

use crate::toplevel::screen::Screen;
use crate::toplevel::{style, wrap};

/// How many rows a terminal is shown, and how many set the widths for a pipe, which gets them all.
const ROWS_FOR_PEOPLE: usize = 40;
const ROWS_MEASURED: usize = 1_000;
const GAP: &str = "  ";
const NARROWEST_NOTE: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ColumnKind {
    Text,
    Figure,
    /// It may be cut short, and is left out while it is empty.
    Note,
}

pub struct Grid {
    screen: Screen,
    columns: Vec<(String, ColumnKind)>,
    held: Vec<Vec<String>>,
    /// Set once the header is printed.
    widths: Option<Vec<usize>>,
    limit: usize,
    count: usize,
}

impl Grid {
    pub fn new(screen: Screen, columns: Vec<(String, ColumnKind)>, limit: Option<usize>) -> Self {
        let limit =
            limit.unwrap_or(if wrap::width().is_some() { ROWS_FOR_PEOPLE } else { usize::MAX });
        Self { screen, columns, held: Vec::new(), widths: None, limit, count: 0 }
    }

    pub fn add(&mut self, row: impl FnOnce() -> Vec<String>) {
        self.count += 1;
        if self.count <= self.limit {
            self.held
                .push(row().into_iter().map(|it| it.replace(['\n', '\r', '\t'], " ")).collect());
        }
        if self.held.len() >= ROWS_MEASURED && wrap::width().is_none() {
            self.print_held(false);
        }
    }

    /// A column of width 0 is left out.
    fn measured(&self, is_whole: bool) -> Vec<usize> {
        let width = |(at, (name, kind)): (usize, &(String, ColumnKind))| {
            let widest =
                self.held.iter().map(|row| measure_text_width(&row[at])).max().unwrap_or(0);
            if widest == 0 && is_whole && *kind == ColumnKind::Note {
                0
            } else {
                widest.max(measure_text_width(name))
            }
        };
        let mut widths: Vec<_> = self.columns.iter().enumerate().map(width).collect();
        while wrap::width().is_some_and(|room| line_width(&widths) > room) {
            let notes = (0..widths.len()).filter(|&at| {
                self.columns[at].1 == ColumnKind::Note && widths[at] > NARROWEST_NOTE
            });
            let Some(widest) = notes.max_by_key(|&at| widths[at]) else { break };
            widths[widest] -= 1;
        }
        widths
    }

    fn line(&self, row: &[String], widths: &[usize]) -> String {
        let shown = row.iter().zip(widths).zip(&self.columns).filter(|((_, width), _)| **width > 0);
        let cells = shown.map(|((text, &width), (_, kind))| {
            let is_cut = *kind == ColumnKind::Note
                && wrap::width().is_some()
                && measure_text_width(text) > width;
            let text = if is_cut { truncate_str(text, width, "…") } else { text.into() };
            let side = if *kind == ColumnKind::Figure { Alignment::Right } else { Alignment::Left };
            pad_str(&text, width, side, None).into_owned()
        });
        cells.collect::<Vec<_>>().join(GAP).trim_end().to_owned()
    }

    /// For a table that is too wide: a line for each cell.
    fn record(&self, row: &[String]) -> String {
        let margin = self.columns.iter().map(|it| measure_text_width(&it.0)).max().unwrap_or(0);
        let cells = self.columns.iter().zip(row).filter(|(_, text)| !text.is_empty());
        let line = |((name, _), text): (&(String, _), &String)| {
            format!(
                "{}{GAP}{text}\n",
                style::heading(&pad_str(name, margin, Alignment::Left, None))
            )
        };
        cells.map(line).collect()
    }

    fn print_held(&mut self, is_whole: bool) {
        let (mut lines, is_first) = (Vec::new(), self.widths.is_none());
        let widths = self.widths.take().unwrap_or_else(|| self.measured(is_whole));
        if wrap::width().is_some_and(|room| line_width(&widths) > room) {
            lines.extend(self.held.iter().map(|row| self.record(row)));
        } else {
            let names: Vec<_> = self.columns.iter().map(|it| it.0.clone()).collect();
            lines.extend(is_first.then(|| style::heading(&self.line(&names, &widths)).to_string()));
            lines.extend(self.held.iter().map(|row| self.line(row, &widths)));
        }
        self.screen.print_lines(&lines.join("\n"));
        self.held.clear();
        self.widths = Some(widths);
    }

    pub fn finish(mut self) {
        if !self.held.is_empty() {
            self.print_held(true);
        }
        if self.count > self.limit {
            let rest = style::counted(self.count - self.limit, "more row");
            self.screen.print_lines(
                &style::aside(&format!("and {rest}: --output FILE writes them all.")).to_string(),
            );
        }
    }
}

fn line_width(widths: &[usize]) -> usize {
    widths
        .iter()
        .filter(|&&it| it > 0)
        .map(|it| it + GAP.len())
        .sum::<usize>()
        .saturating_sub(GAP.len())
}
