//! The values that cells, variables and amounts have, and their sorts.

use std::fmt;

use dashu_ratio::RBig;
use jiff::civil::{Date, date};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub enum Value {
    Number(RBig),
    Date(Date),
    Name(String),
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Sort {
    Number,
    Date,
    Person,
    Household,
    Status,
    Truth,
}

impl Sort {
    /// For a number or a date, those that a rule may spell out. For any other, all.
    pub fn constants(self) -> Vec<Value> {
        Value::list(match self {
            Self::Number => "0 1 2 3 0.25 18 100 500 -3",
            Self::Date => "date(1990,1,31) date(2000,2,29) date(2020,12,31) date(2026,6,15)",
            Self::Person => "p1 p2 p3",
            Self::Household => "h1 h2",
            Self::Status => "single married widowed",
            Self::Truth => "yes no",
        })
    }

    pub fn is_ordered(self) -> bool {
        matches!(self, Self::Number | Self::Date)
    }
}

impl Value {
    /// Reads what `writeq` prints.
    pub fn parse(text: &str) -> Self {
        if let Some(parts) = text.strip_prefix("date(").and_then(|it| it.strip_suffix(')')) {
            let parts: Vec<i16> = parts.split(',').map(|it| it.parse().unwrap()).collect();
            return Self::Date(date(parts[0], parts[1] as i8, parts[2] as i8));
        }
        let fraction = match text.split_once('.') {
            Some((whole, places)) => format!("{whole}{places}/1{}", "0".repeat(places.len())),
            None => text.replace('r', "/"),
        };
        match text.starts_with(|it: char| it == '-' || it.is_ascii_digit()) {
            true => Self::Number(fraction.parse().unwrap()),
            false => Self::Name(text.to_owned()),
        }
    }

    pub fn list(words: &str) -> Vec<Self> {
        words.split(' ').map(Self::parse).collect()
    }

    pub fn is(&self, name: &str) -> bool {
        matches!(self, Self::Name(own) if own == name)
    }

    pub fn number(self) -> RBig {
        if let Self::Number(number) = self { number } else { panic!("{self} is no number") }
    }

    pub fn date(self) -> Date {
        if let Self::Date(date) = self { date } else { panic!("{self} is no date") }
    }
}

/// Only constants are printed, and a float holds each of those exactly.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{}", number.to_f64().value()),
            Self::Date(it) => write!(f, "date({}, {}, {})", it.year(), it.month(), it.day()),
            Self::Name(name) => f.write_str(name),
        }
    }
}
