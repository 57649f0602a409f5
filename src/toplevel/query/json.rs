//! The one JSON object that answers a line.
//!
//! A reply is held back so that `value` can come before `answers`. One that grows large starts to
//! stream instead, and its `value` comes after them.

use std::mem;

use serde_json::json;

use super::{AnswerPrinter, Outlook, QueryEnd, best};
use crate::api::{AnswerText, Value};
use crate::toplevel::outcome::LineError;
use crate::toplevel::screen::Screen;
use crate::toplevel::view::{Fields, fields, list, object};

const HELD_BYTES: usize = 1 << 16;
pub const ANSWERS: &str = "answers";

pub struct JsonReply {
    screen: Screen,
    line: String,
    fields: Fields,
    /// The answers or the cases not yet printed, between commas. Most commands have none.
    answers: Option<String>,
    /// The name of their field.
    list: &'static str,
    has_items: bool,
    /// The best value of the answers so far.
    value: Option<Value>,
    is_streaming: bool,
}

impl JsonReply {
    pub fn new(screen: Screen) -> Self {
        let (line, fields) = Default::default();
        Self {
            screen,
            line,
            fields,
            answers: None,
            list: ANSWERS,
            has_items: false,
            value: None,
            is_streaming: false,
        }
    }

    pub fn begin(&mut self, line: &str) {
        *self = Self { line: line.to_owned(), ..Self::new(self.screen.clone()) };
    }

    pub fn expect_list(&mut self, name: &'static str) {
        (self.list, self.answers) = (name, Some(String::new()));
    }

    /// Adds an item to that list.
    pub fn push(&mut self, item: Fields) {
        let mut held = self.answers.take().unwrap_or_default();
        let comma = if mem::replace(&mut self.has_items, true) { "," } else { "" };
        held += &format!("{comma}{}", serde_json::Value::from(item));
        if !self.is_streaming && held.len() > HELD_BYTES {
            self.is_streaming = true;
            self.print_opening();
            self.screen.print(&self.list_opening());
        }
        if self.is_streaming {
            self.screen.print(&mem::take(&mut held));
        }
        self.answers = Some(held);
    }

    fn list_opening(&self) -> String {
        format!(",\"{}\":[", self.list)
    }

    pub fn extend(&mut self, fields: Fields) {
        self.fields.extend(fields);
    }

    /// Adds the fields that say why the line did not finish. Answers before that still stand.
    pub fn fail(&mut self, fields: Fields) {
        self.extend(fields);
        if self.value.is_some() || self.has_items {
            self.extend(fields! { "more" => true });
        }
    }

    fn print_opening(&self) {
        self.screen.print(&format!("{{\"query\":{}", json!(self.line)));
    }

    fn print_field(&self, name: &str, value: &serde_json::Value) {
        self.screen.print(&format!(",{}:{value}", json!(name)));
    }

    pub fn end(&mut self, output: String) {
        let mut fields = mem::take(&mut self.fields);
        if let Some(value) = self.value {
            fields.insert("value".to_owned(), json!(value.to_string()));
        }
        if self.answers.is_some() && self.list == ANSWERS || !output.is_empty() {
            fields.insert("output".to_owned(), json!(output));
        }
        if !self.is_streaming {
            self.print_opening();
            fields.shift_remove("value").inspect(|value| self.print_field("value", value));
        }
        if let Some(answers) = &self.answers {
            let opening = if self.is_streaming { String::new() } else { self.list_opening() };
            self.screen.print(&format!("{opening}{answers}]"));
        }
        fields.iter().for_each(|(name, value)| self.print_field(name, value));
        self.screen.print("}\n");
    }
}

impl AnswerPrinter for JsonReply {
    fn answer(&mut self, text: &AnswerText, _: Outlook) -> Result<bool, LineError> {
        let value = text.answer().value();
        let mut answer = fields! {
            "value" => value.to_string(),
            "bindings" => object(text.bindings()),
            "constraints" => list(text.constraints()),
        };
        if text.answer().is_unchecked() {
            answer.extend(fields! { "unchecked" => true });
            self.extend(fields! { "unchecked" => true });
        }
        self.value = Some(best(self.value, value));
        self.push(answer);
        Ok(self.screen.failure().is_none())
    }

    fn end(&mut self, ending: QueryEnd) -> Result<(), LineError> {
        match ending {
            QueryEnd::Verdict(value) => self.value = Some(value),
            QueryEnd::Stopped => self.extend(fields! { "more" => true }),
            QueryEnd::Exhausted => {}
        }
        Ok(())
    }
}
