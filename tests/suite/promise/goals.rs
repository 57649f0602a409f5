//! Random goals: those that test, and those that bind a variable.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::records::{INPUTS, Input};
use super::rulebook::{Definition, Kind, Part, Rulebook};
use super::value::{Sort, Value};

const COMPARISONS: [(&str, &[Ordering]); 6] = [
    ("<", &[Less]),
    ("=<", &[Less, Equal]),
    ("=:=", &[Equal]),
    (">=", &[Greater, Equal]),
    (">", &[Greater]),
    ("=\\=", &[Less, Greater]),
];

impl Part<bool> {
    pub fn and(self, other: Self) -> Self {
        Part::new(format!("({self}, {other})"), move |records, scope| {
            Some(self.at(records, scope)? && other.at(records, scope)?)
        })
    }

    fn or(self, other: Self) -> Self {
        Part::new(format!("({self} ; {other})"), move |records, scope| {
            Some(self.at(records, scope)? || other.at(records, scope)?)
        })
    }

    fn negated(self) -> Self {
        Part::new(format!("(~ {self})"), move |records, scope| Some(!self.at(records, scope)?))
    }
}

impl Part<Vec<Value>> {
    /// The values that pass a test, in whose scope each is the last.
    pub fn such_that(self, test: Part<bool>) -> Self {
        Part::new(format!("({self}, {test})"), move |records, scope| {
            let mut passed = Vec::new();
            for value in self.at(records, scope)? {
                passed.extend(test.with(records, scope, &value)?.then_some(value));
            }
            Some(passed)
        })
    }

    fn into_test(self, text: String) -> Part<bool> {
        Part::new(text, move |records, scope| Some(!self.at(records, scope)?.is_empty()))
    }
}

fn every(sort: Sort, text: String) -> Part<Vec<Value>> {
    Part::new(text, move |_, _| Some(sort.constants()))
}

fn keys(sort: Sort, variable: &str) -> Part<Vec<Value>> {
    let table = if sort == Sort::Person { "person" } else { "household" };
    every(sort, format!("{table}({variable})"))
}

fn last_variable(name: &str) -> Part<Value> {
    Part::new(name.to_owned(), |_, scope| scope.last().cloned())
}

pub fn has_value(input: &'static Input, key: Part<Value>, value: Part<Value>) -> Part<bool> {
    let text = match input.sort {
        Sort::Truth => {
            format!("{}{}({key})", if value.text == "no" { "~" } else { "" }, input.name)
        }
        _ => format!("{}({key}, {value})", input.name),
    };
    Part::new(format!("({text})"), move |records, scope| {
        Some(records.read(input.name, key.at(records, scope)?)? == value.at(records, scope)?)
    })
}

impl Definition {
    /// The people for whom this test is true, or else false, found by the test itself.
    pub fn people(&self, variable: &str, is_wanted: bool) -> Part<Vec<Value>> {
        let text = format!("{}({variable})", self.name);
        let test = self.called(vec![last_variable(variable)]).into_test(text);
        let test = if is_wanted { test } else { test.negated() };
        Part { text: test.text.clone(), ..keys(Sort::Person, variable).such_that(test) }
    }
}

impl Rulebook {
    /// A variable of its own needs no quantifier where the goal `is_in_body` and under no `~`.
    pub fn goal(&mut self, depth: usize, is_in_body: bool) -> Part<bool> {
        let inner = depth.saturating_sub(1);
        match self.random.u8(..if depth == 0 { 6 } else { 14 }) {
            0 | 1 => {
                let input = self.input(|_| true);
                let key = self.simple(input.key);
                self.test_of(input, key)
            }
            2 | 3 if let Some(definition) = self.defined(|_| true) => self.goal_of(&definition),
            2..=6 => {
                let sort = self.pick(&[Sort::Number, Sort::Number, Sort::Number, Sort::Date]);
                let left = self.expression(sort, depth);
                self.comparison(left, sort)
            }
            7 => self.goal(inner, is_in_body).and(self.goal(inner, is_in_body)),
            8 => self.goal(inner, is_in_body).or(self.goal(inner, is_in_body)),
            9 => self.goal(inner, false).negated(),
            _ => self.quantified(inner, is_in_body),
        }
    }

    fn quantified(&mut self, depth: usize, is_in_body: bool) -> Part<bool> {
        use Sort::*;
        let sort = self.pick(&[Number, Number, Number, Date, Person, Person, Household, Status]);
        let (variable, values) = self.binding(sort, depth, false);
        let (own, is_universal) = (last_variable(&variable), self.random.u8(..4) == 0);
        let test = match self.random.u8(..5) {
            0 => {
                // The `~` of a rule waits for its person, and ISO's tests would not wait with it.
                let operators = &["=", "≠", "==", "\\=="][..if sort == Person { 2 } else { 4 }];
                let (constant, operator) = (self.constant(sort), self.pick(operators));
                Part::new(format!("{own} {operator} {constant}"), move |records, scope| {
                    let is_same = own.at(records, scope) == constant.at(records, scope);
                    Some(is_same == operator.starts_with('='))
                })
            }
            1 if sort.is_ordered() => self.comparison(own, sort),
            _ => self.goal(depth, is_in_body && !is_universal),
        };
        self.scope.pop();
        if is_universal {
            let text = format!("(~ all({variable}, ({values} ==> {test})))");
            let refuted = values.such_that(test.negated()).into_test(text);
            return if self.random.bool() { refuted } else { refuted.negated() };
        }
        let found = values.such_that(test);
        let text =
            if is_in_body { found.to_string() } else { format!("some({variable}, {found})") };
        found.into_test(text)
    }

    fn comparison(&mut self, left: Part<Value>, sort: Sort) -> Part<bool> {
        let (operator, orders) = self.pick(&COMPARISONS);
        let right = if self.random.bool() { self.constant(sort) } else { self.expression(sort, 0) };
        Part::new(format!("({left} {operator} {right})"), move |records, scope| {
            Some(orders.contains(&left.at(records, scope)?.cmp(&right.at(records, scope)?)))
        })
    }

    fn test_of(&mut self, input: &'static Input, key: Part<Value>) -> Part<bool> {
        let is_none = input.is_optional() && self.random.bool();
        let value =
            if is_none { Part::constant(Value::parse("none")) } else { self.simple(input.sort) };
        has_value(input, key, value)
    }

    /// A goal that has the first variable in scope, a person, for its key.
    pub fn test_of_first_variable(&mut self) -> Part<bool> {
        let key = Part::new(self.scope[0].0.clone(), |_, scope| scope.first().cloned());
        let input = self.input(|it| it.key == Sort::Person);
        match input.sort.is_ordered() && !input.is_optional() {
            true => self.comparison(input.looked_up(key), input.sort),
            false => self.test_of(input, key),
        }
    }

    pub fn input(&mut self, is_wanted: impl Fn(&Input) -> bool) -> &'static Input {
        self.pick(&INPUTS.iter().filter(|it| is_wanted(it)).collect::<Vec<_>>())
    }

    pub fn defined(&mut self, is_wanted: impl Fn(&Definition) -> bool) -> Option<Definition> {
        let wanted: Vec<_> = self.definitions.iter().filter(|it| is_wanted(it)).cloned().collect();
        self.random.choice(wanted)
    }

    /// Its results at arguments that a goal can have.
    pub fn results_of(&mut self, definition: &Definition) -> Part<Vec<Value>> {
        definition.called(definition.parameters.iter().map(|&it| self.simple(it)).collect())
    }

    pub fn goal_of(&mut self, definition: &Definition) -> Part<bool> {
        let (name, results) = (&definition.name, self.results_of(definition));
        let (Kind::Amount(sort) | Kind::Relation(sort)) = definition.kind else {
            let text = format!("{name}({results})");
            return results.into_test(text);
        };
        let wanted = self.simple(sort);
        Part::new(format!("{name}({results}, {wanted})"), move |records, scope| {
            Some(results.at(records, scope)?.contains(&wanted.at(records, scope)?))
        })
    }

    /// A new variable, which is left in scope, and a goal that gives it values.
    pub fn binding(
        &mut self,
        sort: Sort,
        depth: usize,
        has_one: bool,
    ) -> (String, Part<Vec<Value>>) {
        let is_key = matches!(sort, Sort::Person | Sort::Household);
        let gives = |it: &Definition| {
            it.kind == Kind::Amount(sort) || it.kind == Kind::Relation(sort) && !has_one
        };
        let one = |value: Part<Value>, text| {
            Part::new(text, move |records, scope| Some(vec![value.at(records, scope)?]))
        };
        match self.random.u8(..4) {
            0 | 1 if is_key && !has_one => self.members(sort),
            0 if sort.is_ordered() => {
                let (value, variable) = (self.expression(sort, depth), self.introduce(sort));
                let text = format!("{variable} is {value}");
                (variable, one(value, text))
            }
            1 | 2 if let Some(definition) = self.defined(gives) => {
                let (results, variable) = (self.results_of(&definition), self.introduce(sort));
                let text = format!("{}({results}, {variable})", definition.name);
                (variable, Part { text, ..results })
            }
            _ => {
                let input = self.input(|it| it.sort == sort);
                let (key, variable) = (self.simple(input.key), self.introduce(sort));
                let text = format!("{}({key}, {variable})", input.name);
                let values = one(input.looked_up(key), text);
                let is_present = Part::new(format!("{variable} \\== none"), |_, scope| {
                    Some(!scope.last()?.is("none"))
                });
                (variable, if input.is_optional() { values.such_that(is_present) } else { values })
            }
        }
    }

    /// The same for some of the keys of a table.
    pub fn members(&mut self, sort: Sort) -> (String, Part<Vec<Value>>) {
        let input = self.input(|it| it.key == sort && !it.sort.is_ordered());
        let (value, variable) = (self.simple(input.sort), self.introduce(sort));
        let (all, test) =
            (keys(sort, &variable), has_value(input, last_variable(&variable), value));
        let members = match self.random.u8(..5) {
            0 => all,
            1 if let Some(it) = self.defined(|it| it.finds_people && sort == Sort::Person) => {
                it.people(&variable, self.random.bool())
            }
            2.. if self.finds_keys => Part { text: test.text.clone(), ..all.such_that(test) },
            _ => all.such_that(test),
        };
        (variable, members)
    }
}
