//! `:missing`, for one goal or for each of its unknown instances.

use super::{directives, fact_sets};
use crate::api::explanations::{Extent, Missing, Remedy};
use crate::api::terms::{Named, Term};
use crate::api::values::ValueTable;
use crate::api::{Error, Session, Value};
use crate::toplevel::driver::TopLevel;
use crate::toplevel::view::{
    CsvTable, Fields, OutputFormat, ReportView, Viewed, cell, fields, list,
};
use crate::toplevel::{amounts, style};

/// How many sets for each side, and how many instances.
const LISTED_FOR_PEOPLE: usize = 10;
const LISTED_FOR_PROGRAMS: usize = 200;
pub const COLUMNS: [&str; 2] = ["value", "missing"];

pub fn run(top: &mut TopLevel, argument: &str) -> Viewed {
    let goal = top.session.read(argument)?;
    if top.session.is_amount(&goal) {
        return amounts::run(top, &goal);
    } else if let Some(cells) = top.session.blank_cells(&goal)? {
        return Ok(Box::new(cells));
    }
    let Some(table) = super::unknown_instances(top, &goal)? else {
        return Ok(Box::new(MissingView::of(top, &goal)?));
    };
    // JSON always tells of the goal as a whole. So do the others, if no instance is unknown.
    let is_wanted = top.format == OutputFormat::Json || table.rows.is_empty();
    let whole = is_wanted.then(|| MissingView::of(top, &goal)).transpose()?;
    let rows = table.rows.iter().take(top.listed(LISTED_FOR_PEOPLE, LISTED_FOR_PROGRAMS));
    let each =
        rows.map(|row| MissingView::of(top, &table.instance(row))).collect::<Result<_, _>>()?;
    let view = InstancesView { whole, table, each };
    if top.format == OutputFormat::Csv {
        top.screen.print_error(&view.unlisted());
    }
    Ok(Box::new(view))
}

struct MissingView {
    missing: Missing,
    /// The declarations that would settle the goal, where no fact would.
    remedy: Option<Remedy>,
    may_shorten: bool,
}

impl MissingView {
    fn of(top: &mut TopLevel, goal: &Named) -> Result<Self, Error> {
        let limit = top.listed(LISTED_FOR_PEOPLE, LISTED_FOR_PROGRAMS);
        let missing = top.session.missing_facts(goal, limit)?;
        top.name(&missing.assumed);
        let is_stuck = missing.to_prove.sets.is_empty() && missing.to_refute.sets.is_empty();
        let remedy = match is_stuck && missing.value == Value::Unknown {
            true => super::remedy_in(top.session.why(goal, Extent::USUAL))?,
            false => None,
        };
        Ok(Self { missing, remedy, may_shorten: top.max_answers.is_none() })
    }

    fn about(&self, session: &Session, subject: &str) -> String {
        let Missing { value, certain, blanks, .. } = &self.missing;
        let waits = format!(" It waits for {}.", amounts::blanks_text(session, blanks));
        format!(
            "{subject} is {}.{}{}\n{}{}{}",
            style::value(*value),
            super::certainty(*value, *certain),
            if blanks.is_empty() { "" } else { &waits },
            fact_sets::text(session, "prove", &self.missing.to_prove, self.may_shorten),
            fact_sets::text(session, "refute", &self.missing.to_refute, self.may_shorten),
            self.remedy.as_ref().map(Remedy::to_string).unwrap_or_default(),
        )
    }

    /// For each set: `start`, the value that the set would give, and the set.
    fn rows(&self, session: &Session, start: &[Term]) -> Vec<Vec<Term>> {
        let (sentences, Missing { to_prove, to_refute, .. }) = (session.sentences(), &self.missing);
        let sets = [("true", to_prove), ("false", to_refute)].into_iter();
        let sets = sets.flat_map(|(value, sets)| sets.sets.iter().map(move |set| (value, set)));
        let cells = |(value, set)| [cell(value), cell(sentences.fact_set(set))];
        sets.map(|set| [start, &cells(set)].concat()).collect()
    }
}

impl ReportView for MissingView {
    fn text(&self, session: &Session) -> String {
        self.about(session, "The goal")
    }

    fn json(&self, session: &Session) -> Fields {
        let Missing { value, to_prove, to_refute, certain, blanks, .. } = &self.missing;
        let mut fields = fields! {
            "value" => value.to_string(),
            "to_prove" => to_prove.texts(session),
            "to_refute" => to_refute.texts(session),
            "more" => to_prove.has_more || to_refute.has_more,
            "remedy" => directives(&self.remedy),
            "certain" => certain.map(|it| it == Value::True),
        };
        if !blanks.is_empty() {
            fields.extend(fields! { "missing" => amounts::blanks_json(session, blanks) });
        }
        fields
    }

    fn table<'a>(&'a self, session: &'a Session) -> Option<CsvTable<'a>> {
        Some(CsvTable::new(COLUMNS, self.rows(session, &[]).into_iter()))
    }
}

struct InstancesView {
    whole: Option<MissingView>,
    /// The unknown instances.
    table: ValueTable,
    /// For the first of them.
    each: Vec<MissingView>,
}

impl InstancesView {
    fn unlisted(&self) -> String {
        let count = self.table.rows.len() - self.each.len();
        let rest = style::counted(count, "more unknown instance");
        if count > 0 { format!("and {rest}: --max-answers sets how many.") } else { String::new() }
    }
}

impl ReportView for InstancesView {
    fn text(&self, session: &Session) -> String {
        if let Some(whole) = &self.whole {
            return format!("No instance is unknown.\n{}", whole.text(session));
        }
        let texts = self.table.rows.iter().zip(&self.each).map(|(row, view)| {
            let Named { term, names } = self.table.instance(row);
            view.about(session, &session.show(&term, &names))
        });
        texts.collect::<Vec<_>>().join("\n") + &self.unlisted()
    }

    fn json(&self, session: &Session) -> Fields {
        let instances = self.table.rows.iter().zip(&self.each).map(|(row, view)| {
            let Named { term, names } = self.table.instance(row);
            let mut own = fields! { "goal" => session.writeq_with(&term, &names) };
            own.extend(view.json(session));
            own
        });
        let mut all: Fields = self.whole.iter().flat_map(|whole| whole.json(session)).collect();
        let has_more = self.each.len() < self.table.rows.len();
        all.extend(fields! { "instances" => list(instances), "more_instances" => has_more });
        all
    }

    fn table<'a>(&'a self, session: &'a Session) -> Option<CsvTable<'a>> {
        let rows = self.table.rows.iter().zip(&self.each).flat_map(|(row, view)| {
            let mut rows = view.rows(session, &row.arguments);
            let unsettled = || [&row.arguments[..], &["unknown", ""].map(cell)].concat();
            rows.extend(rows.is_empty().then(unsettled));
            rows
        });
        let header = self.table.variable_names().into_iter().chain(COLUMNS.map(String::from));
        Some(CsvTable::new(header, rows))
    }
}
