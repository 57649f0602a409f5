//! `:amount`, and the line that names the blanks which a reply has assumed.

use super::command::{Argument, Command, command};
use super::driver::TopLevel;
use super::outcome::LineError;
use super::style;
use super::view::{CsvTable, Fields, OutputFormat, ReportView, Viewed, cell, fields, list, object};
use crate::api::amounts::{Amount, Amounts, Assumed, Figure, OpenAnswer};
use crate::api::terms::{Named, Term, VarNames};
use crate::api::{Session, Value};
use crate::json::state;
pub use crate::json::{blanks_json, figure_fields};

/// How many blanks a line of text names.
const BLANKS_NAMED: usize = 10;

pub const COMMANDS: &[Command] = &[command(
    ("amount", Argument::Goal, "EXPRESSION"),
    "an amount, or its range and the blanks behind it",
    "\
Every way to fill the blanks gives a value inside the range. With a variable, it
takes each key. :why and :ask take an amount too.

    :amount income(h1)
    :amount 12 * wage(P)",
    |top, argument| run(top, &top.session.read(argument)?),
)];

pub fn run(top: &mut TopLevel, expression: &Named) -> Viewed {
    let amounts = top.session.amounts_of(expression, top.max_answers.unwrap_or(usize::MAX))?;
    top.last_value = Some(match amounts.instances.iter().all(|it| it.figure.amount().is_some()) {
        true => Value::True,
        false => Value::Unknown,
    });
    top.name_assumed()?;
    Ok(Box::new(amounts))
}

/// `income(h1) is 500 or more.`
pub fn statement(session: &Session, Named { term, names }: &Named, figure: &Figure) -> String {
    let colour = if figure.amount().is_some() { Value::True } else { Value::Unknown };
    let figure = style::in_colour_of(colour, &session.figure_text(figure));
    format!("{} is {figure}.", session.show(term, names))
}

/// The first few, and how many more there are.
fn abridged(texts: impl ExactSizeIterator<Item = String>) -> String {
    let more = texts.len().saturating_sub(BLANKS_NAMED);
    let named = texts.take(BLANKS_NAMED).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{named} and {more} more") } else { named }
}

pub fn blanks_text(session: &Session, blanks: &[Term]) -> String {
    abridged(blanks.iter().map(|it| session.show(it, &VarNames::default())))
}

fn amount_fields(session: &Session, amount: &Amount) -> Fields {
    let mut fields = figure_fields(session, &amount.figure);
    fields.extend(fields! { "missing" => blanks_json(session, &amount.missing) });
    fields
}

impl ReportView for Amounts {
    fn text(&self, session: &Session) -> String {
        let line = |Amount { expression, figure, missing, .. }: &Amount| {
            let waits = format!(" It waits for {}.", blanks_text(session, missing));
            statement(session, expression, figure) + if missing.is_empty() { "" } else { &waits }
        };
        let mut lines: Vec<_> = self.instances.iter().map(line).collect();
        lines.extend(self.has_more.then(|| style::aside("stopped at --max-answers.").to_string()));
        if lines.is_empty() {
            "No key is known for its variables.".to_owned()
        } else {
            lines.join("\n")
        }
    }

    fn json(&self, session: &Session) -> Fields {
        if let ([only], false) = (&self.instances[..], self.has_variables) {
            return amount_fields(session, only);
        }
        let instances = self.instances.iter().map(|amount| {
            let Named { term, names } = &amount.expression;
            let mut own = fields! { "expression" => session.writeq_with(term, names) };
            own.extend(amount_fields(session, amount));
            own
        });
        let is_known = self.instances.iter().all(|it| it.figure.amount().is_some());
        fields! {
            "value" => if is_known { "known" } else { "unknown" },
            "instances" => list(instances),
            "more" => self.has_more,
        }
    }

    fn table<'a>(&'a self, session: &'a Session) -> Option<CsvTable<'a>> {
        let rows = self.instances.iter().map(|Amount { expression, figure, missing, .. }| {
            let blanks: Vec<_> =
                missing.iter().map(|it| session.show(it, &VarNames::default())).collect();
            let figures =
                [figure.amount(), figure.min(), figure.max()].map(|it| it.unwrap_or(cell("")));
            let start =
                [cell(session.show(&expression.term, &expression.names)), cell(state(figure))];
            [&start[..], &figures, &[cell(blanks.join("; "))]].concat()
        });
        Some(CsvTable::new(["expression", "value", "amount", "min", "max", "missing"], rows))
    }
}

impl TopLevel {
    /// Follows a query's answers with the solutions that give a variable only a range.
    pub fn show_ranges(&mut self, open: &[OpenAnswer], count: usize) {
        let session = &self.session;
        let line = |answer: &OpenAnswer| {
            let parts = answer.bindings.iter().map(|(name, figure)| {
                let verb = if figure.amount().is_some() { "=" } else { "is" };
                format!("{} {verb} {}", name.name(), session.figure_text(figure))
            });
            style::in_colour_of(Value::Unknown, &(parts.collect::<Vec<_>>().join(", ") + "."))
                .to_string()
        };
        let mut lines: Vec<_> = open.iter().map(line).collect();
        let more = count - open.len();
        lines.extend(
            (more > 0).then(|| format!("and {more} more with a range: :amount lists them all.")),
        );
        let ranges = |answer: &OpenAnswer| {
            object(
                answer.bindings.iter().map(|(name, it)| (name.name(), figure_fields(session, it))),
            )
        };
        match self.format {
            _ if open.is_empty() => {}
            OutputFormat::Text => self.screen.print_lines(&lines.join("\n")),
            OutputFormat::Csv => self.screen.print_error(&lines.join("\n")),
            OutputFormat::Json => {
                self.reply.extend(fields! { "ranges" => list(open.iter().map(ranges)), "more_ranges" => more > 0 });
            }
        }
    }

    /// Names what the last query has assumed.
    pub fn name_assumed(&mut self) -> Result<(), LineError> {
        let assumed = self.session.take_assumed()?;
        self.name(&assumed);
        Ok(())
    }

    /// On standard error, and in the JSON reply.
    pub fn name(&mut self, assumed: &[Assumed]) {
        let session = &self.session;
        let Some(line) = assumptions_text(session, assumed) else { return };
        self.screen.print_error(&line);
        if self.format == OutputFormat::Json {
            let blanks = blanks_json(session, assumed.iter().map(|it| &it.blank));
            self.reply.extend(fields! { "assumes" => blanks });
        }
    }
}

/// The line that names these blanks, if there are any.
pub fn assumptions_text(session: &Session, assumed: &[Assumed]) -> Option<String> {
    let show = |term: &Term| session.show(term, &VarNames::default());
    let absent: Vec<_> =
        assumed.iter().filter(|it| it.default.is_none()).map(|it| it.blank.clone()).collect();
    let filled = assumed.iter().filter_map(|it| Some((&it.blank, it.default.as_ref()?)));
    let filled: Vec<_> = filled.collect();
    let filled = abridged(
        filled.into_iter().map(|(blank, value)| format!("{} = {}", show(blank), show(value))),
    );
    let parts = [(blanks_text(session, &absent), "blank, taken as absent"), (filled, "by default")];
    let parts =
        parts.iter().filter(|it| !it.0.is_empty()).map(|(blanks, how)| format!("{blanks} ({how})"));
    let label = style::in_colour_of(Value::Unknown, "assumes");
    (!assumed.is_empty()).then(|| format!("{label}: {}.", parts.collect::<Vec<_>>().join("; ")))
}
