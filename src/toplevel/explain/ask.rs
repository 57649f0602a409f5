//! `:ask`: holding the interview, about one goal or each of its unknown instances in turn.

use indexmap::IndexSet;

use super::prompt::{self, Departure};
use crate::api::amounts::Assumed;
use crate::api::explanations::{Extent, Interview, Remedy, Reply};
use crate::api::terms::Named;
use crate::api::{Error, Value};
use crate::toplevel::amounts::figure_fields;
use crate::toplevel::driver::TopLevel;
use crate::toplevel::input::LineSource;
use crate::toplevel::style;
use crate::toplevel::view::{Fields, OutputFormat, Viewed, fields, list, ready};

pub fn run(top: &mut TopLevel, argument: &str) -> Viewed {
    let mut assumed = Vec::new();
    let view = hold(top, argument, &mut assumed);
    top.name(&assumed);
    view
}

fn hold(top: &mut TopLevel, argument: &str, assumed: &mut Vec<Assumed>) -> Viewed {
    let goal = top.session.read(argument)?;
    let mut goals: Vec<_> = if top.session.is_amount(&goal) {
        let all = top.session.amounts_of(&goal, usize::MAX)?.instances.into_iter();
        all.filter(|it| it.figure.amount().is_none()).map(|it| it.expression).collect()
    } else {
        let table = super::unknown_instances(top, &goal)?;
        table.iter().flat_map(|table| table.rows.iter().map(|it| table.instance(it))).collect()
    };
    goals.extend(goals.is_empty().then(|| goal.clone()));
    let mut talk = Conversation {
        interview: top.session.interview(goal.clone()),
        input: &mut *top.input,
        questions: Vec::new(),
        instances: Vec::new(),
        remedy: IndexSet::new(),
        departure: None,
        certain: None,
    };
    let mut discussed = Vec::new();
    for instance in &goals {
        let asked_before = talk.questions.len();
        talk.settle(instance)?;
        discussed.extend((talk.questions.len() > asked_before).then_some(instance));
        if talk.departure.is_some() {
            break;
        }
    }
    if !discussed.is_empty() && talk.agrees("Show why?") {
        let extent = if top.format == OutputFormat::Text { Extent::USUAL } else { Extent::WHOLE };
        discussed.into_iter().try_for_each(|instance| talk.show_why(instance, extent))?;
    }
    let certain = talk.certain.filter(|_| goals.len() == 1);
    talk.interview.turn_to(goal);
    let (value, figure) = (talk.interview.value()?, talk.interview.figure()?);
    *assumed = talk.interview.assumed()?;
    let facts: Vec<_> = talk.interview.facts().iter().map(Named::of).collect();
    let is_kept = !facts.is_empty() && talk.agrees("Keep the answers in this session?");
    let Conversation { interview, questions, instances, remedy, departure, .. } = talk;
    let session = interview.session();
    let mut json = fields! {
        "value" => value.to_string(),
        "questions" => questions,
        "facts" => list(facts.iter().map(|it| session.writeq_with(&it.term, &it.names))),
        "kept" => is_kept,
        "instances" => instances,
        "remedy" => list(remedy),
        "certain" => certain.map(|it| it == Value::True),
    };
    json.extend(figure.iter().flat_map(|it| figure_fields(session, it)));
    let text = match (is_kept, facts.len()) {
        (_, 0) => String::new(),
        (true, count) => format!("kept {}.", style::counted(count, "answer")),
        // The user was not asked, so the answers must be easy to get back.
        _ if departure == Some(Departure::Left) => {
            let shown = facts.iter().map(|it| session.show(&it.term, &Default::default()));
            let clauses = shown.collect::<Vec<_>>().join(". ");
            format!("the answers were not kept. To keep them:\n:add {clauses}.")
        }
        _ => "the answers were not kept.".to_owned(),
    };
    if is_kept {
        interview.keep();
    }
    ready(text, json)
}

struct Conversation<'a> {
    interview: Interview<'a>,
    input: &'a mut dyn LineSource,
    questions: Vec<String>,
    /// Each goal that was taken up, with the value that it came to.
    instances: Vec<Fields>,
    remedy: IndexSet<String>,
    departure: Option<Departure>,
    /// The value that every answer would have led the last goal to.
    certain: Option<Value>,
}

impl Conversation<'_> {
    fn settle(&mut self, goal: &Named) -> Result<(), Error> {
        self.interview.turn_to(goal.clone());
        let mut has_blank = false;
        while self.departure.is_none()
            && let Some(asked) = self.interview.next_question()?
        {
            let session = self.interview.session();
            self.questions.push(session.writeq_with(&asked.atom.term, &asked.atom.names));
            match prompt::put(session, self.input, &asked) {
                Ok(reply) => {
                    has_blank |= matches!(reply, Reply::DontKnow);
                    self.interview.answer(&asked, reply);
                }
                Err(departure) => self.departure = Some(departure),
            }
        }
        let (value, figure) = (self.interview.value()?, self.interview.figure()?);
        self.certain = self.interview.certain();
        let is_stuck = self.departure.is_none()
            && self.certain.is_none()
            && matches!(value, Value::Unknown | Value::Undefined);
        // After "don't know", it is a fact that is wanting, and not a declaration.
        let remedy = match is_stuck && !has_blank {
            true => super::remedy_in(self.interview.why(Extent::USUAL))?,
            false => None,
        };
        let session = self.interview.session();
        let state = match &figure {
            Some(figure) => session.sentences().amount(goal, figure, &super::paint),
            None => format!("{} is {}", session.show(&goal.term, &goal.names), style::value(value)),
        };
        self.input.say(&format!(
            "{state}.{}{}\n{}",
            super::certainty(value, self.certain),
            if is_stuck { " Nothing that is left to ask would settle it." } else { "" },
            remedy.as_ref().map(Remedy::to_string).unwrap_or_default(),
        ));
        self.remedy.extend(remedy.iter().flat_map(Remedy::directives));
        let written = session.writeq_with(&goal.term, &goal.names);
        let mut instance = fields! { "goal" => written, "value" => value.to_string() };
        instance.extend(figure.iter().flat_map(|it| figure_fields(session, it)));
        self.instances.push(instance);
        Ok(())
    }

    fn show_why(&mut self, goal: &Named, extent: Extent) -> Result<(), Error> {
        self.interview.turn_to(goal.clone());
        let why = self.interview.why(extent)?;
        let text = self.interview.session().sentences().explanation(goal, &why, &super::paint);
        self.input.say(text.trim_end());
        Ok(())
    }

    /// A line that was put back would only be read again, so nothing is asked after one.
    fn agrees(&mut self, question: &str) -> bool {
        let reply = (self.departure != Some(Departure::Left)).then(|| self.input.confirm(question));
        if reply == Some(None) {
            self.departure = Some(Departure::Left);
        }
        reply == Some(Some(true))
    }
}
