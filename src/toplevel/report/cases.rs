//! `:report`: its columns, and one case in each format.

use serde_json::Value as Json;

use super::files::Datum;
use super::grid::ColumnKind;
use super::outlet::{Header, Outlet, RowView, brief, painted};
use super::summary;
use crate::api::Session;
use crate::api::reports::Rounding;
use crate::api::reports::{Cell, Item, Row};
use crate::api::terms::{Symbol, Term, VarNames};
use crate::toplevel::amounts::{blanks_json, blanks_text};
use crate::toplevel::driver::TopLevel;
use crate::toplevel::view::{Fields, Viewed, object};

const NOTES: [&str; 3] = ["missing", "assumes", "error"];

pub fn run(top: &mut TopLevel, argument: &str) -> Viewed {
    let (path, request) = top.output_of(argument)?;
    let (session, around) = top.for_report();
    let mut report = session.report(request)?;
    let (items, total) = (report.items().to_vec(), report.len());
    let header = header(report.variables(), &items);
    let (names, file) =
        (header.written.clone(), path.map(|it| (it, report.session().files_read())));
    let mut outlet = Outlet::open(around, report.session(), header, file)?;
    outlet.assumed.extend(report.assumed().iter().cloned());
    while let Some(row) = report.next().transpose()? {
        let session = report.session();
        outlet.put(session, &Case { row: &row, items: &items, names: &names })?;
        outlet.note_faults(row.cells.iter(), || keys_text(session, &row.keys));
        outlet.assumed.extend(row.assumed);
        outlet.advance(report.totals().rows, total);
    }
    let mut ending = outlet.close(report.left_out())?;
    ending.lines.extend(summary::lines(report.session(), &items, report.totals()));
    ending.json.extend(summary::json(report.session(), &items, report.totals()));
    ending.shown_by(top)
}

pub fn keys_text(session: &Session, keys: &[Term]) -> String {
    keys.iter().map(|it| session.value_text(it)).collect::<Vec<_>>().join(", ")
}

fn header(variables: &[Symbol], items: &[Item]) -> Header {
    let mut shown: Vec<_> =
        variables.iter().map(|it| (it.name().to_owned(), ColumnKind::Text)).collect();
    let mut written: Vec<_> = shown.iter().map(|it| it.0.clone()).collect();
    for Item { name, is_amount, .. } in items {
        shown.push((name.clone(), if *is_amount { ColumnKind::Figure } else { ColumnKind::Text }));
        written.push(name.clone());
        written.extend(
            ["min", "max"].iter().filter(|_| *is_amount).map(|end| format!("{name}_{end}")),
        );
    }
    shown.extend(NOTES.map(|it| (it.to_owned(), ColumnKind::Note)));
    written.extend(NOTES.map(String::from));
    Header { shown, written }
}

struct Case<'a> {
    row: &'a Row,
    items: &'a [Item],
    /// Those of a file's columns.
    names: &'a [String],
}

impl Case<'_> {
    fn blanks(&self) -> [Vec<Term>; 2] {
        [self.row.missing.clone(), self.row.assumed.iter().map(|it| it.blank.clone()).collect()]
    }

    fn error(&self) -> Option<String> {
        let fault = |(item, cell): (&Item, &Cell)| match cell {
            Cell::Error(text) => Some(format!("{}: {text}", item.name)),
            Cell::Undecided(text) => Some(format!("{}: undecided: {text}", item.name)),
            _ => None,
        };
        let faults: Vec<_> = self.items.iter().zip(&self.row.cells).filter_map(fault).collect();
        (!faults.is_empty()).then(|| faults.join("; "))
    }

    /// All but the last three columns.
    fn values(&self) -> Vec<Datum> {
        let mut data: Vec<_> = self.row.keys.iter().cloned().map(Datum::of).collect();
        for (item, cell) in self.items.iter().zip(&self.row.cells) {
            match cell {
                // A range that is cut short must still hold every value.
                Cell::Amount(figure) => data.extend(match figure.amount() {
                    Some(_) => [figure.amount(), figure.min(), figure.max()]
                        .map(|it| it.map_or(Datum::Empty, Datum::of)),
                    None => [
                        (None, Rounding::Nearest),
                        (figure.min(), Rounding::Down),
                        (figure.max(), Rounding::Up),
                    ]
                    .map(|(end, rounding)| {
                        end.map_or(Datum::Empty, |it| Datum::Value(it, rounding))
                    }),
                }),
                _ if item.is_amount => data.extend([Datum::Empty, Datum::Empty, Datum::Empty]),
                Cell::Error(_) => data.push(Datum::Empty),
                _ => data.push(Datum::Word(brief(cell, |_, _| String::new()))),
            }
        }
        data
    }
}

impl RowView for Case<'_> {
    fn text(&self, session: &Session) -> Vec<String> {
        let keys = self.row.keys.iter().map(|it| session.value_text(it));
        let cells = self.row.cells.iter().map(|it| painted(session, it));
        let blanks = self.blanks().map(|it| blanks_text(session, &it));
        keys.chain(cells).chain(blanks).chain([self.error().unwrap_or_default()]).collect()
    }

    fn json(&self, session: &Session) -> Fields {
        let values = self.values().into_iter().map(|datum| match datum {
            Datum::Value(term, _) => session.writeq(&term).into(),
            Datum::Word(word) => word.into(),
            _ => Json::Null,
        });
        let blanks = self.blanks().map(|it| blanks_json(session, &it));
        object(self.names.iter().zip(values.chain(blanks).chain([self.error().into()])))
    }

    fn data(&self, session: &Session) -> Vec<Datum> {
        let texts = |blanks: Vec<Term>| {
            Datum::List(blanks.iter().map(|it| session.show(it, &VarNames::default())).collect())
        };
        let error = self.error().map_or(Datum::Empty, |it| Datum::of(Term::string(it)));
        self.values().into_iter().chain(self.blanks().map(texts)).chain([error]).collect()
    }
}
