//! Random expressions, none of which is in error on any complete records.

use dashu_base::Abs;
use dashu_ratio::RBig;
use jiff::Span;
use jiff::civil::Date;

use super::goals::has_value;
use super::records::Input;
use super::rulebook::{Definition, Kind, Part, Rulebook};
use super::value::{Sort, Value};

const UNITS: [&str; 3] = ["day", "month", "year"];

type Binary = fn(RBig, RBig) -> RBig;
type Unary = fn(RBig) -> RBig;

/// Each `#` stands for an operand.
const BINARY: [(&str, Binary); 5] = [
    ("(# + #)", |a, b| a + b),
    ("(# - #)", |a, b| a - b),
    ("(# * #)", |a, b| a * b),
    ("(# / (1 + abs(#)))", |a, b| a / (RBig::ONE + b.abs())),
    ("brackets(#, [0-0.5, (10 + abs(#))-(-1)])", |a, b| {
        scaled(a, &[(RBig::ZERO, percent(50)), (RBig::from(10) + b.abs(), percent(-100))])
    }),
];
const UNARY: [(&str, Unary); 8] = [
    ("abs(#)", RBig::abs),
    ("(- #)", |a| -a),
    ("(# / 3)", |a| a / RBig::from(3)),
    ("round(#)", |a| a.round().into()),
    ("round(#, 1)", |a| RBig::from((a * RBig::from(10)).round()) * percent(10)),
    ("floor(#, -1)", |a| RBig::from((a * percent(10)).floor()) * RBig::from(10)),
    ("ceiling(#, 0)", |a| a.ceil().into()),
    ("brackets(#, [0-0.1, 50-(-0.2), 400-0.5])", |a| {
        scaled(a, &[(0, 10), (50, -20), (400, 50)].map(|(from, rate)| (from.into(), percent(rate))))
    }),
];

fn percent(count: i32) -> RBig {
    RBig::from(count) / RBig::from(100)
}

fn scaled(mut base: RBig, bands: &[(RBig, RBig)]) -> RBig {
    let mut total = RBig::ZERO;
    for (threshold, rate) in bands.iter().rev() {
        if base > *threshold {
            total += (base - threshold) * rate;
            base = threshold.clone();
        }
    }
    total
}

fn shifted(date: Date, unit: &str, count: i64) -> Date {
    let span = match unit {
        "day" => Span::new().days(count),
        "month" => Span::new().months(count),
        _ => Span::new().years(count),
    };
    date.checked_add(span).unwrap()
}

fn units_between(first: Date, last: Date, unit: &str) -> i64 {
    let longest = if unit == "day" {
        1
    } else if unit == "month" {
        31
    } else {
        366
    };
    let days = last.duration_since(first).as_hours() / 24;
    let too_few = days / longest - if unit == "day" { 0 } else { 40 };
    (too_few..).find(|count| shifted(first, unit, count + 1) > last).unwrap()
}

fn applied<const N: usize>(
    pattern: &str,
    operands: [Part<Value>; N],
    function: impl Fn([Value; N]) -> Value + 'static,
) -> Part<Value> {
    let text = operands.iter().fold(pattern.to_owned(), |text, it| text.replacen('#', &it.text, 1));
    Part::new(text, move |records, scope| {
        let values = operands.iter().map(|it| it.at(records, scope)).collect::<Option<Vec<_>>>()?;
        Some(function(values.try_into().ok()?))
    })
}

fn choice(goal: Part<bool>, then: Part<Value>, otherwise: Part<Value>) -> Part<Value> {
    Part::new(format!("if({goal}, {then}, {otherwise})"), move |records, scope| {
        if goal.at(records, scope)? { &then } else { &otherwise }.at(records, scope)
    })
}

impl Part<Value> {
    pub fn constant(value: Value) -> Self {
        let text = value.to_string();
        let text = if text.starts_with('-') { format!("({text})") } else { text };
        Part::new(text, move |_, _| Some(value.clone()))
    }
}

impl Input {
    pub fn looked_up(&'static self, key: Part<Value>) -> Part<Value> {
        Part::new(format!("{}({key})", self.name), move |records, scope| {
            records.read(self.name, key.at(records, scope)?)
        })
    }
}

impl Rulebook {
    pub fn constant(&mut self, sort: Sort) -> Part<Value> {
        Part::constant(self.pick(&sort.constants()))
    }

    /// A variable or a constant, as a goal's argument must be.
    pub fn simple(&mut self, sort: Sort) -> Part<Value> {
        match self.scope.iter().rposition(|it| it.1 == sort && self.random.u8(..5) > 0) {
            Some(at) => {
                Part::new(self.scope[at].0.clone(), move |_, scope| Some(scope[at].clone()))
            }
            None => self.constant(sort),
        }
    }

    pub fn value_of(&mut self, amount: &Definition, depth: usize) -> Part<Value> {
        let arguments = amount.parameters.iter().map(|&it| self.argument(it, depth)).collect();
        let results = amount.called(arguments);
        Part::new(format!("{}({results})", amount.name), move |records, scope| {
            results.at(records, scope)?.pop()
        })
    }

    fn argument(&mut self, sort: Sort, depth: usize) -> Part<Value> {
        match depth > 0 && self.random.bool() {
            true => self.expression(sort, depth - 1),
            false if self.random.u8(..4) == 0 => self.of_input(sort, 0),
            false => self.simple(sort),
        }
    }

    fn of_input(&mut self, sort: Sort, depth: usize) -> Part<Value> {
        let input = self.input(|it| it.sort == sort);
        if !input.is_optional() {
            let key =
                if depth > 0 { self.argument(input.key, depth) } else { self.simple(input.key) };
            return input.looked_up(key);
        }
        let key = self.simple(input.key);
        let is_none = has_value(input, key.clone(), Part::constant(Value::parse("none")));
        choice(is_none, self.simple(sort), input.looked_up(key))
    }

    pub fn expression(&mut self, sort: Sort, depth: usize) -> Part<Value> {
        let inner = depth.saturating_sub(1);
        match (self.random.u8(..if depth == 0 { 4 } else { 14 }), sort) {
            (0, _) => self.simple(sort),
            (1 | 4, _) if let Some(it) = self.defined(|it| it.kind == Kind::Amount(sort)) => {
                self.value_of(&it, depth)
            }
            (5, _) => choice(
                self.goal(inner, false),
                self.expression(sort, inner),
                self.expression(sort, inner),
            ),
            (6, Sort::Number | Sort::Date) => {
                let operands = [(); 2].map(|()| self.expression(sort, inner));
                match self.random.bool() {
                    true => applied("min(#, #)", operands, |[a, b]| a.min(b)),
                    false => applied("max(#, #)", operands, |[a, b]| a.max(b)),
                }
            }
            (7, Sort::Number | Sort::Date) => self.extreme(sort, inner),
            (8 | 9, Sort::Number) => self.total(inner),
            (10 | 11, Sort::Number) => {
                let (pattern, function) = self.pick(&BINARY);
                applied(pattern, [(); 2].map(|()| self.expression(sort, inner)), move |[a, b]| {
                    Value::Number(function(a.number(), b.number()))
                })
            }
            (12, Sort::Number) => {
                let (pattern, function) = self.pick(&UNARY);
                applied(pattern, [self.expression(sort, inner)], move |[a]| {
                    Value::Number(function(a.number()))
                })
            }
            (13, Sort::Number) => self.number_of_dates(inner),
            (8..=11, Sort::Date) => self.shift(inner),
            _ => self.of_input(sort, depth),
        }
    }

    fn shift(&mut self, depth: usize) -> Part<Value> {
        let (unit, (sign, direction)) = (self.pick(&UNITS), self.pick(&[('+', 1), ('-', -1)]));
        let count = match self.random.bool() {
            true => self.input(|it| it.name == "children").looked_up(self.simple(Sort::Person)),
            false => Part::constant(self.pick(&Value::list("1 13 -2"))),
        };
        let operands = [self.expression(Sort::Date, depth), count];
        applied(&format!("(# {sign} {unit}s(#))"), operands, move |[date, count]| {
            let count = i64::try_from(count.number().floor()).unwrap();
            Value::Date(shifted(date.date(), unit, direction * count))
        })
    }

    fn number_of_dates(&mut self, depth: usize) -> Part<Value> {
        let (unit, first) = (self.pick(&UNITS), self.expression(Sort::Date, depth));
        if self.random.bool() {
            let operands = [first, self.expression(Sort::Date, depth)];
            return applied(&format!("{unit}s_between(#, #)"), operands, move |[a, b]| {
                Value::Number(units_between(a.date(), b.date(), unit).into())
            });
        }
        applied(&format!("{unit}(#)"), [first], move |[date]| {
            let date = date.date();
            Value::Number(match unit {
                "day" => date.day().into(),
                "month" => date.month().into(),
                _ => date.year().into(),
            })
        })
    }

    /// The members of an aggregate, and the value of an expression for each.
    fn gathered(&mut self, sort: Sort, depth: usize) -> (String, Part<Vec<Value>>) {
        let over = self.pick(&[Sort::Person, Sort::Person, Sort::Household, Sort::Number]);
        let (_, mut members) = match self.random.u8(..3) {
            1.. if over != Sort::Number => self.members(over),
            _ => self.binding(over, 0, false),
        };
        if self.random.bool() {
            members = members.such_that(self.goal(depth, false));
        }
        let each = self.expression(sort, depth);
        self.scope.pop();
        let goal = members.to_string();
        let values = Part::new(format!("{each}, {members}"), move |records, scope| {
            let mut distinct = members.at(records, scope)?;
            distinct.sort();
            distinct.dedup();
            distinct.iter().map(|it| each.with(records, scope, it)).collect()
        });
        (goal, values)
    }

    fn total(&mut self, depth: usize) -> Part<Value> {
        let (is_count, (goal, values)) =
            (self.random.u8(..3) == 0, self.gathered(Sort::Number, depth));
        let text = if is_count { format!("count({goal})") } else { format!("sum({values})") };
        Part::new(text, move |records, scope| {
            let share = |value: Value| if is_count { RBig::ONE } else { value.number() };
            let shares = values.at(records, scope)?.into_iter().map(share);
            Some(Value::Number(shares.fold(RBig::ZERO, |total, it| total + it)))
        })
    }

    fn extreme(&mut self, sort: Sort, depth: usize) -> Part<Value> {
        let name = self.pick(&["smallest", "largest"]);
        let ((goal, values), otherwise) = (self.gathered(sort, depth), self.simple(sort));
        let text = format!("if(count({goal}) > 0, {name}({values}), {otherwise})");
        Part::new(text, move |records, scope| {
            let values = values.at(records, scope)?.into_iter();
            let best = if name == "smallest" { values.min() } else { values.max() };
            best.or_else(|| otherwise.at(records, scope))
        })
    }
}
