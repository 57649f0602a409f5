//! What follows a report's rows: counts, totals, and the blanks to collect first.

use crate::api::Session;
use crate::api::reports::{Item, Tally, Totals};
use crate::api::terms::Symbol;
use crate::toplevel::amounts::figure_fields;
use crate::toplevel::style;
use crate::toplevel::values::VALUES;
use crate::toplevel::view::{Fields, fields, list, object};

const INPUTS_NAMED: usize = 5;
const MOST_CATEGORIES: usize = 12;

/// How many rows have each value, or each category, or know the amount.
fn counts(tally: &Tally) -> Vec<(String, usize)> {
    let values = VALUES.iter().filter_map(|it| Some((it.to_string(), *tally.values.get(it)?)));
    let is_listed = (1..=MOST_CATEGORIES).contains(&tally.categories.len());
    let categories = tally
        .categories
        .iter()
        .filter(|_| is_listed)
        .map(|(name, count)| (name.name().to_owned(), *count));
    let known = tally.known - if is_listed { tally.categories.values().sum() } else { 0 };
    let rest = [("known", known), ("unknown", tally.unknown), ("with no result", tally.failed)];
    let rest = rest.into_iter().filter(|it| it.1 > 0).map(|(name, count)| (name.to_owned(), count));
    values.chain(categories).chain(rest).collect()
}

pub fn counts_text(tally: &Tally) -> String {
    counts(tally)
        .iter()
        .map(|(name, count)| format!("{count} {name}"))
        .collect::<Vec<_>>()
        .join(", ")
}

pub fn tally_json(session: &Session, tally: &Tally) -> Fields {
    let counts = counts(tally)
        .into_iter()
        .map(|(name, count)| (name.replace("with no result", "error"), count));
    fields! { "counts" => object(counts), "total" => tally.total.as_ref().map(|it| figure_fields(session, it)) }
}

/// The inputs that hold up most rows come first.
fn held_up(totals: &Totals) -> Vec<(Symbol, usize)> {
    let mut inputs: Vec<_> = totals.held_up.iter().map(|(name, count)| (*name, *count)).collect();
    inputs.sort_by_key(|it| std::cmp::Reverse(it.1));
    inputs
}

pub fn lines(session: &Session, items: &[Item], totals: &Totals) -> Vec<String> {
    let mut lines = vec![format!("{}.", style::counted(totals.rows, "row"))];
    for (item, tally) in items.iter().zip(&totals.items).filter(|_| totals.rows > 0) {
        let which = if tally.failed > 0 { "the total of the others" } else { "the total" };
        let total =
            tally.total.as_ref().map(|it| format!("; {which} is {}", session.figure_text(it)));
        lines.push(format!(
            "{}: {}{}.",
            style::heading(&item.name),
            counts_text(tally),
            total.unwrap_or_default()
        ));
    }
    let inputs = held_up(totals).into_iter().take(INPUTS_NAMED);
    let inputs: Vec<_> = inputs
        .map(|(name, count)| format!("{} ({})", name.name(), style::counted(count, "row")))
        .collect();
    lines.extend((!inputs.is_empty()).then(|| format!("Collect first: {}.", inputs.join(", "))));
    lines
}

pub fn json(session: &Session, items: &[Item], totals: &Totals) -> Fields {
    let tallies = items
        .iter()
        .zip(&totals.items)
        .map(|(item, tally)| (&item.name, tally_json(session, tally)));
    let inputs = held_up(totals)
        .into_iter()
        .map(|(name, rows)| fields! { "input" => name.name(), "rows" => rows });
    fields! { "totals" => object(tallies), "collect" => list(inputs) }
}
