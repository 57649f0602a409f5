//! `:diff`: the cells that change, and then who gains and who loses.

use super::cases::keys_text;
use super::files::Datum;
use super::grid::ColumnKind;
use super::outlet::{Header, Outlet, RowView, brief, painted};
use super::summary::{counts_text, tally_json};
use crate::api::Session;
use crate::api::amounts::Figure;
use crate::api::reports::{Cell, Change, Item, Shift};
use crate::api::terms::Term;
use crate::toplevel::amounts::figure_fields;
use crate::toplevel::driver::TopLevel;
use crate::toplevel::outcome::refuse;
use crate::toplevel::style;
use crate::toplevel::view::{Fields, Viewed, fields, object};

/// For a row that one side lacks.
const ABSENT: &str = "absent";

pub fn run(top: &mut TopLevel, argument: &str) -> Viewed {
    let (path, argument) = top.output_of(argument)?;
    let Some((reform, request)) = super::leading_file(argument).filter(|it| !it.1.is_empty())
    else {
        return refuse(
            "the command needs a file, the rows and an item. Write :diff reform.pl person(P), tax(P)",
        );
    };
    let (session, around) = top.for_report();
    let mut diff = session.diff(&reform, request)?;
    let items = diff.items().to_vec();
    if items.is_empty() {
        return refuse(
            "there is no item to compare. Name one after the rows, as in person(P), tax(P)",
        );
    }
    let keys = diff.variables().iter().map(|it| (it.name(), ColumnKind::Text));
    let columns =
        [("item", ColumnKind::Text), ("before", ColumnKind::Figure), ("after", ColumnKind::Figure)];
    let shown: Vec<_> = keys.chain(columns).map(|(name, kind)| (name.to_owned(), kind)).collect();
    let names: Vec<_> = shown.iter().map(|it| it.0.clone()).collect();
    let (header, file) =
        (Header { shown, written: names.clone() }, path.map(|it| (it, diff.files_read())));
    let mut outlet = Outlet::open(around, diff.session(), header, file)?;
    outlet.assumed.extend(diff.assumed().cloned());
    let (mut done, mut changed) = (0, 0);
    while let Some(row) = diff.next_row()? {
        let session = diff.session();
        for change in &row.changes {
            outlet.put(
                session,
                &Case { keys: &row.keys, item: &items[change.item], change, names: &names },
            )?;
        }
        let cells = row.changes.iter().flat_map(|it| it.before.iter().chain(&it.after));
        outlet.note_faults(cells.chain(&row.shared_faults), || keys_text(session, &row.keys));
        (done, changed) = (done + 1, changed + usize::from(!row.changes.is_empty()));
        outlet.assumed.extend(row.assumed);
        outlet.advance(done, diff.rows());
    }
    let (mut ending, shifts) = (outlet.close(diff.left_out())?, diff.shifts());
    let (session, shifts) = (diff.session(), || items.iter().zip(&shifts));
    ending.lines.push(format!(
        "{changed} of {} {}.",
        style::counted(done, "row"),
        if changed == 1 { "changes" } else { "change" }
    ));
    ending
        .lines
        .extend(shifts().filter(|_| done > 0).map(|(item, it)| shift_text(session, item, it)));
    let totals = object(shifts().map(|(item, it)| (&item.name, shift_json(session, it))));
    ending.json.extend(fields! { "rows" => done, "changed" => changed, "totals" => totals });
    ending.shown_by(top)
}

fn shift_text(session: &Session, item: &Item, (shift, change): &(Shift, Option<Figure>)) -> String {
    let Shift { before, after, changed, winners, losers, unclear, known_change, .. } = shift;
    let name = style::heading(&item.name);
    let (Some(old), Some(new), Some(change)) = (&before.total, &after.total, change) else {
        return format!(
            "{name}: {changed} changed.\n  before: {}\n  after: {}",
            counts_text(before),
            counts_text(after)
        );
    };
    let unclear = if *unclear > 0 {
        format!(", and blanks hide the change in {unclear}")
    } else {
        String::new()
    };
    let mut text = format!("{name}: {winners} up, {losers} down{unclear}.");
    let others = if before.failed + after.failed > 0 {
        ", without the rows that have no result"
    } else {
        ""
    };
    for (label, figure) in [("total before", old), ("total after", new)] {
        text += &format!("\n  {label}: {}{others}", session.figure_text(figure));
    }
    text += &format!("\n  change: {}", session.figure_text(change));
    if let Some(known) = known_change.total.as_ref().filter(|it| *it != change) {
        let rows = style::counted(known_change.known, "row");
        text += &format!("; {} in the {rows} known on both sides", session.figure_text(known));
    }
    text
}

fn shift_json(session: &Session, (shift, change): &(Shift, Option<Figure>)) -> Fields {
    fields! {
        "changed" => shift.changed,
        "winners" => shift.winners,
        "losers" => shift.losers,
        "unclear" => shift.unclear,
        "before" => tally_json(session, &shift.before),
        "after" => tally_json(session, &shift.after),
        "change" => change.as_ref().map(|it| figure_fields(session, it)),
    }
}

struct Case<'a> {
    keys: &'a [Term],
    item: &'a Item,
    change: &'a Change,
    names: &'a [String],
}

impl Case<'_> {
    fn sides<T>(&self, absent: impl Fn() -> T, show: impl Fn(&Cell) -> T) -> [T; 2] {
        [&self.change.before, &self.change.after]
            .map(|side| side.as_ref().map_or_else(&absent, &show))
    }
}

impl RowView for Case<'_> {
    fn text(&self, session: &Session) -> Vec<String> {
        let keys = self.keys.iter().map(|it| session.value_text(it));
        keys.chain([self.item.name.clone()])
            .chain(self.sides(|| ABSENT.to_owned(), |it| painted(session, it)))
            .collect()
    }

    fn json(&self, session: &Session) -> Fields {
        let sides =
            self.sides(|| ABSENT.to_owned(), |cell| brief(cell, |it, _| session.writeq(it)));
        let keys = self.keys.iter().map(|it| session.writeq(it));
        object(self.names.iter().zip(keys.chain([self.item.name.clone()]).chain(sides)))
    }

    fn data(&self, session: &Session) -> Vec<Datum> {
        let side = |cell: &Cell| match cell {
            Cell::Amount(figure) if let Some(amount) = figure.amount() => Datum::of(amount),
            Cell::Amount(figure) if !figure.categories().is_empty() => {
                Datum::of(Term::string(brief(cell, |it, _| session.plain_text(it).into_owned())))
            }
            _ => Datum::Word(brief(cell, |it, rounding| {
                Datum::Value(it.clone(), rounding).text(session)
            })),
        };
        let keys = self.keys.iter().cloned().chain([Term::string(&*self.item.name)]).map(Datum::of);
        keys.chain(self.sides(|| Datum::Word(ABSENT.to_owned()), side)).collect()
    }
}
