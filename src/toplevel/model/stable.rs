//! `:stable`.

use rustc_hash::FxHashSet;

use super::families::{LISTED_FOR_PEOPLE, LISTED_FOR_PROGRAMS};
use super::{listed, optional_term};
use crate::api::Session;
use crate::api::stable::{Cause, LoopStep, NoModel, StableInstances, StableModels};
use crate::api::terms::{Named, Term};
use crate::toplevel::driver::TopLevel;
use crate::toplevel::flags::CommandFlags;
use crate::toplevel::input::KeyChoice;
use crate::toplevel::outcome::{LineError, refuse};
use crate::toplevel::style;
use crate::toplevel::view::{
    Fields, OutputFormat, ReportView, Viewed, fields, list, object, ready, terms,
};

/// A terminal shows so many models before it asks whether to go on.
const FIRST_PAGE: usize = 10;
/// With more settled literals than this, the text gives them once and not in each model.
const MOST_REPEATED: usize = 10;
/// The text names so many instances of a constraint, and so many steps of a loop.
const MOST_NAMED: usize = 20;
const MORE: &str = "more? ; for the next, a for all, Enter to stop";

struct ModelsView {
    models: StableModels,
    members: Vec<Vec<Term>>,
    has_more: bool,
}

pub fn stable(top: &mut TopLevel, argument: &str) -> Viewed {
    let flags = CommandFlags::of(argument, &["--show"])?;
    // A slip in a name makes a rule or a constraint idle, which no model would show.
    for (functor, near) in top.session.name_hints().undefined {
        let hint = near.map(|near| format!(". Did you mean {near}?")).unwrap_or_default();
        top.screen.warn(format!("{functor} is called and never defined{hint}"));
    }
    match (flags.has("--show"), flags.rest.is_empty()) {
        (true, true) => return refuse("--show needs predicates, as in :stable --show in/2, out/1"),
        (false, false) => {
            let goal = top.session.read(&flags.rest)?;
            return Ok(Box::new(top.session.stable_instances(&goal)?));
        }
        _ => {}
    }
    let only = optional_term(&top.session, &flags.rest)?;
    let mut models = top.session.stable_models(only.as_ref())?;
    if top.input.is_interactive() && top.format == OutputFormat::Text && models.no_model.is_none() {
        let (count, has_more) = offer(top, &mut models)?;
        let advice = if top.max_answers == Some(count) { None } else { Some("There are more.") };
        return ready(ending(&models, count, has_more, advice), fields! {});
    }
    let limit = top.listed(LISTED_FOR_PEOPLE, LISTED_FOR_PROGRAMS);
    let mut members = top.session.more_stable_models(&mut models, limit.saturating_add(1))?;
    let has_more = members.len() > limit;
    members.truncate(limit);
    members.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
    Ok(Box::new(ModelsView { models, members, has_more }))
}

/// Prints each model as it is found. Gives their number, and whether there are more.
fn offer(top: &mut TopLevel, models: &mut StableModels) -> Result<(usize, bool), LineError> {
    let (shared, mut count, mut wants_all) = (Shared::of(models), 0, false);
    top.progress.clear();
    top.screen.print(&shared.heading(&top.session));
    while let Some(model) = top.session.more_stable_models(models, 1)?.pop() {
        top.progress.clear();
        if top.max_answers == Some(count) {
            return Ok((count, true));
        }
        if count >= FIRST_PAGE && !wants_all {
            top.screen.print(&style::aside(MORE).to_string());
            let choice = top.input.choose();
            top.screen.print(&"\x08 \x08".repeat(MORE.len()));
            top.screen.set_mid_line(false);
            wants_all = choice == KeyChoice::All;
            if choice == KeyChoice::Stop {
                return Ok((count, true));
            }
        }
        top.screen.print(&shared.line(&top.session, &model));
        top.screen.show();
        count += 1;
    }
    Ok((count, false))
}

/// The literals that the text gives once for all the models.
struct Shared(Vec<Term>, FxHashSet<Term>);

impl Shared {
    fn of(models: &StableModels) -> Self {
        let is_long = models.settled.len() > MOST_REPEATED;
        let literals = if is_long { models.settled.clone() } else { Vec::new() };
        Self(literals.clone(), literals.into_iter().collect())
    }

    fn heading(&self, session: &Session) -> String {
        match self.0.is_empty() {
            true => String::new(),
            false => {
                format!("Every model has\n  {}\nand besides those:\n", listed(session, &self.0, 2))
            }
        }
    }

    fn line(&self, session: &Session, model: &[Term]) -> String {
        format!("{{{}}}\n", listed(session, model.iter().filter(|it| !self.1.contains(it)), 1))
    }
}

fn ending(models: &StableModels, count: usize, has_more: bool, more: Option<&str>) -> String {
    let mut text = match has_more {
        true => {
            more.unwrap_or("There are more; --max-answers sets how many are listed.").to_owned()
        }
        false => format!("{}.", style::counted(count, "stable model")),
    };
    for (functor, reason) in &models.left_out {
        text += &format!("\n{functor} is not listed: {reason}.");
    }
    text
}

impl ReportView for ModelsView {
    fn text(&self, session: &Session) -> String {
        if let Some(no_model) = &self.models.no_model {
            return no_model_text(session, no_model);
        }
        let shared = Shared::of(&self.models);
        let lines: String = self.members.iter().map(|it| shared.line(session, it)).collect();
        shared.heading(session)
            + &lines
            + &ending(&self.models, self.members.len(), self.has_more, None)
    }

    fn json(&self, session: &Session) -> Fields {
        let mut fields = fields! {
            "interpretations" => list(self.members.iter().map(|it| terms(session, it))),
            "more" => self.has_more,
            "left_out" => object(self.models.left_out.iter().cloned()),
        };
        fields.extend(no_model_fields(session, &self.models.no_model));
        fields
    }
}

impl ReportView for StableInstances {
    fn text(&self, session: &Session) -> String {
        if let Some(no_model) = &self.no_model {
            return no_model_text(session, no_model);
        } else if self.in_all.is_empty() && self.in_some.is_empty() {
            return "No stable model proves it.".to_owned();
        }
        let groups = [("in all", &self.in_all), ("in some", &self.in_some)];
        let line = |(name, instances): (&str, &Vec<Term>)| {
            format!("{name:9}{}\n", goals(session, instances, 9))
        };
        groups.into_iter().filter(|it| !it.1.is_empty()).map(line).collect()
    }

    fn json(&self, session: &Session) -> Fields {
        let mut fields = fields! {
            "in_all" => terms(session, &self.in_all),
            "in_some" => terms(session, &self.in_some),
        };
        fields.extend(no_model_fields(session, &self.no_model));
        fields
    }
}

/// Between commas, with each conjunction in brackets.
fn goals(session: &Session, goals: &[Term], indent: usize) -> String {
    let shown = |goal: &Term| match (goal.shape(), session.show(goal, &Default::default())) {
        (Some(("," | ";", [_, _])), text) if goals.len() > 1 => format!("({text})"),
        (_, text) => text,
    };
    style::wrapped(goals.iter().map(shown), indent)
}

/// `never(Goal)`, as it was written.
pub fn constraint(session: &Session, goal: &Named) -> String {
    session.show(&Term::named("never", [goal.term.clone()]), &goal.names)
}

fn no_model_text(session: &Session, NoModel { causes, is_minimal, .. }: &NoModel) -> String {
    let mut text = "There is no stable model".to_owned()
        + match (causes.len(), is_minimal) {
            (0, _) => ". The time ran out before the cause was found.\n",
            (1, _) => ", because of:\n",
            (_, true) => ", because of these together. Each is needed:\n",
            (_, false) => ", because of these together. Fewer may be enough:\n",
        };
    let show = |term: &Term| session.show(term, &Default::default());
    let place = |source: String| style::aside(&format!("  [{source}]")).to_string();
    let some = |lines: Vec<String>| {
        let more = lines.len().saturating_sub(MOST_NAMED);
        let more = (more > 0).then(|| format!("and {more} more"));
        lines
            .into_iter()
            .take(MOST_NAMED)
            .chain(more)
            .map(|it| format!("    {it}\n"))
            .collect::<String>()
    };
    for cause in causes {
        match cause {
            Cause::Constraint { goal, source, instances, .. } => {
                text += &format!("  {}{}\n", constraint(session, goal), place(source.to_string()));
                let named = instances.iter().filter(|it| **it != goal.term);
                text += &some(named.map(|it| format!("at {}", show(it))).collect());
            }
            Cause::Conflict(atom) => {
                text += &format!("  the conflict of {0} with ~{0}\n", show(atom))
            }
            Cause::OddLoop { steps, others, .. } => {
                let line = |(step, next): (&LoopStep, &LoopStep)| {
                    let sign = if step.is_negated { "¬" } else { "" };
                    let source = step.source.map_or("by its world".to_owned(), |it| it.to_string());
                    format!(
                        "{} depends on {sign}{}{}",
                        show(&step.literal),
                        show(&next.literal),
                        place(source)
                    )
                };
                text += "  a loop through an odd number of negations\n";
                text += &some(steps.iter().zip(steps.iter().cycle().skip(1)).map(line).collect());
                if !others.is_empty() {
                    text += &format!("    with the rules for {}\n", listed(session, others, 6));
                }
            }
        }
    }
    text
}

fn no_model_fields(session: &Session, no_model: &Option<NoModel>) -> Fields {
    let Some(NoModel { causes, is_minimal, .. }) = no_model else {
        return fields! { "satisfiable" => true };
    };
    let step = |step: &LoopStep| {
        fields! {
            "literal" => session.writeq(&step.literal),
            "negated" => step.is_negated,
            "source" => step.source.map(|it| it.to_string()),
        }
    };
    let cause = |cause: &Cause| match cause {
        Cause::Constraint { goal, source, instances, .. } => fields! {
            "constraint" => session.writeq_with(&goal.term, &goal.names),
            "source" => source.to_string(),
            "instances" => terms(session, instances),
        },
        Cause::Conflict(atom) => fields! { "conflict" => session.writeq(atom) },
        Cause::OddLoop { steps, others, .. } => {
            fields! { "odd_loop" => list(steps.iter().map(step)), "others" => terms(session, others) }
        }
    };
    fields! { "satisfiable" => false, "causes" => list(causes.iter().map(cause)), "minimal" => *is_minimal }
}
