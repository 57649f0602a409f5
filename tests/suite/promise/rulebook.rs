//! Random amounts and rules, each over the earlier ones, and the questions to ask of them.

use std::fmt;
use std::rc::Rc;

use fastrand::Rng;

use super::records::{Openness, PINNED, Records, STATUSES};
use super::value::{Sort, Value};

const DEFINITIONS: usize = 7;

type Meaning<T> = Rc<dyn Fn(&Records, &[Value]) -> Option<T>>;

/// Some text, and what it gives for the values of the variables in scope: None if it reads a blank.
#[derive(Clone)]
pub struct Part<T> {
    pub text: String,
    pub meaning: Meaning<T>,
}

impl<T> Part<T> {
    pub fn new(text: String, meaning: impl Fn(&Records, &[Value]) -> Option<T> + 'static) -> Self {
        Self { text, meaning: Rc::new(meaning) }
    }

    pub fn at(&self, records: &Records, scope: &[Value]) -> Option<T> {
        (self.meaning)(records, scope)
    }

    /// With one more variable in scope.
    pub fn with(&self, records: &Records, scope: &[Value], value: &Value) -> Option<T> {
        self.at(records, &[scope, std::slice::from_ref(value)].concat())
    }
}

impl<T> fmt::Display for Part<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

pub enum Question {
    Amount(Part<Value>),
    Goal(Part<bool>),
    /// A goal with the one variable `X`.
    Answers(Part<Vec<Value>>),
    /// The same, where `X` is a key, and so is worked out only for the people that the records have.
    People(Part<Vec<Value>>),
}

impl Question {
    pub fn line(&self) -> String {
        match self {
            Self::Amount(it) => format!(":amount {it}"),
            Self::Goal(it) => it.to_string(),
            Self::Answers(it) | Self::People(it) => it.to_string(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Amount(Sort),
    /// A rule whose last argument is a result of this sort.
    Relation(Sort),
    Test,
}

#[derive(Clone)]
pub struct Definition {
    pub name: String,
    pub kind: Kind,
    pub parameters: Vec<Sort>,
    /// It is a test of one person, and every clause uses that as a key.
    pub finds_people: bool,
    /// The clauses, and their results for the arguments. A test that holds has some result.
    clauses: Part<Vec<Value>>,
}

impl Definition {
    /// Its results for these arguments, with the text of the arguments alone.
    pub fn called(&self, arguments: Vec<Part<Value>>) -> Part<Vec<Value>> {
        let Self { name, clauses, .. } = self.clone();
        let text = arguments.iter().map(Part::to_string).collect::<Vec<_>>().join(", ");
        Part::new(text, move |records, scope| {
            let values = arguments.iter().map(|it| it.at(records, scope)).collect::<Option<_>>()?;
            let call = (name.clone(), values);
            let known = records.found.borrow().get(&call).cloned();
            let results = known.unwrap_or_else(|| clauses.at(records, &call.1));
            records.found.borrow_mut().insert(call, results.clone());
            results
        })
    }
}

pub struct Rulebook {
    pub random: Rng,
    /// Whether an input may be left to find its own keys.
    pub finds_keys: bool,
    pub definitions: Vec<Definition>,
    /// The variables that are bound where the next part will stand.
    pub scope: Vec<(String, Sort)>,
    variables: usize,
    pub questions: Vec<Question>,
}

impl Rulebook {
    pub fn random(random: Rng, records: &Records) -> Self {
        let (definitions, scope, questions) = Default::default();
        let finds_keys = records.has_tables || records.openness == Openness::Keys;
        let mut book = Self { random, finds_keys, definitions, scope, variables: 0, questions };
        for number in 0..DEFINITIONS {
            let definition = book.definition(number);
            book.ask_about(&definition);
            book.definitions.push(definition);
        }
        for _ in 0..4 {
            let (amount, goal) = (book.expression(Sort::Number, 2), book.goal(2, false));
            book.questions.extend([Question::Amount(amount), Question::Goal(goal)]);
        }
        book
    }

    pub fn text(&self) -> String {
        self.definitions.iter().map(|it| it.clauses.to_string()).collect()
    }

    /// The clauses that a question depends on.
    pub fn needed_for(&self, line: &str) -> String {
        self.definitions.iter().rfold(String::new(), |later, it| {
            match line.contains(&it.name) || later.contains(&it.name) {
                true => format!("{}{later}", it.clauses),
                false => later,
            }
        })
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    /// Brings a new variable into scope. The caller takes it out again.
    pub fn introduce(&mut self, sort: Sort) -> String {
        self.variables += 1;
        self.scope.push((format!("_V{}", self.variables), sort));
        format!("_V{}", self.variables)
    }

    fn definition(&mut self, number: usize) -> Definition {
        use Sort::*;
        let amount = Kind::Amount(self.pick(&[Number, Number, Number, Date, Status]));
        let relation = Kind::Relation(self.pick(&[Number, Number, Date, Status, Person]));
        let sorts = [Person, Person, Person, Household, Household, Number, Number, Date, Status];
        let (name, kind, parameters) = match number {
            1 => (PINNED.to_owned(), Kind::Amount(Number), vec![Person]),
            _ => (
                format!("d{number}"),
                self.pick(&[amount, amount, amount, relation, Kind::Test, Kind::Test]),
                (0..self.pick(&[1, 1, 1, 2])).map(|_| self.pick(&sorts)).collect(),
            ),
        };
        let finds_people = kind == Kind::Test && parameters == [Person] && self.finds_keys;
        let count = self.random.usize(1..=if kind == amount { 3 } else { 2 });
        let mut clauses: Vec<_> = (1..=count)
            .map(|at| self.clause(&name, kind, &parameters, [at == count, finds_people]))
            .collect();
        if let Kind::Amount(sort) = kind
            && self.random.u8(..3) == 0
        {
            clauses.pop();
            clauses.push(self.opposite_clauses(&name, sort, &parameters));
        }
        let mut text: String = clauses.iter().map(Part::to_string).collect();
        if kind == Kind::Amount(Status) {
            text += &format!(":- output({name}/{}, {STATUSES}).\n", parameters.len());
        }
        let is_pinned = name == PINNED;
        let clauses = Part::new(text, move |records, arguments| {
            let pin = records.read(PINNED, arguments[0].clone()).filter(|_| is_pinned);
            let mut results = Vec::from_iter(pin);
            for clause in &clauses {
                if results.is_empty() || matches!(kind, Kind::Relation(_)) {
                    results.extend(clause.at(records, arguments)?);
                }
            }
            Some(results)
        });
        Definition { name, kind, parameters, finds_people, clauses }
    }

    fn clause(
        &mut self,
        name: &str,
        kind: Kind,
        parameters: &[Sort],
        [is_last, finds_people]: [bool; 2],
    ) -> Part<Vec<Value>> {
        let is_total = is_last && matches!(kind, Kind::Amount(_));
        let (mut head, mut constants) = (Vec::new(), Vec::new());
        for &sort in parameters {
            let is_constant = !is_total && !finds_people && self.random.u8(..5) == 0;
            let constant = is_constant.then(|| self.pick(&sort.constants()));
            head.push(constant.as_ref().map_or_else(|| self.introduce(sort), Value::to_string));
            constants.push(constant);
        }
        let head = head.join(", ");
        let condition = match () {
            () if is_total => Part::new("true".to_owned(), |_, _| Some(true)),
            () if finds_people => {
                let (about_person, rest) = (self.test_of_first_variable(), self.goal(2, true));
                about_person.and(rest)
            }
            () => self.goal(if kind == Kind::Test { 2 } else { 1 }, true),
        };
        let clause = match kind {
            Kind::Test => Part::new(format!("{name}({head}) :- {condition}.\n"), |_, _| {
                Some(vec![Value::parse("yes")])
            }),
            Kind::Relation(sort) => {
                let (result, results) = self.binding(sort, 1, false);
                Part {
                    text: format!("{name}({head}, {result}) :- {condition}, {results}.\n"),
                    ..results
                }
            }
            Kind::Amount(sort) if !is_total && self.random.u8(..3) == 0 => {
                let own = self.pick(&[Sort::Number, sort, Sort::Household]);
                let ((_, values), value) = (self.binding(own, 1, true), self.expression(sort, 1));
                let text = format!("{name}({head}) is {value} :- {condition}, {values}.\n");
                Part::new(text, move |records, scope| {
                    values
                        .at(records, scope)?
                        .iter()
                        .map(|it| value.with(records, scope, it))
                        .collect()
                })
            }
            Kind::Amount(sort) => {
                let value = self.expression(sort, 2);
                let text = format!("{name}({head}) is {value} :- {condition}.\n");
                Part::new(text.replace(" :- true", ""), move |records, scope| {
                    Some(vec![value.at(records, scope)?])
                })
            }
        };
        self.scope.clear();
        Part::new(clause.text.clone(), move |records, arguments| {
            let pairs = || constants.iter().zip(arguments);
            let scope: Vec<_> =
                pairs().filter(|it| it.0.is_none()).map(|it| it.1.clone()).collect();
            let matches =
                pairs().all(|(constant, it)| constant.as_ref().is_none_or(|own| own == it));
            match matches && condition.at(records, &scope)? {
                true => clause.at(records, &scope),
                false => Some(Vec::new()),
            }
        })
    }

    /// Two clauses of an amount, of which one applies, though neither is sure to.
    fn opposite_clauses(
        &mut self,
        name: &str,
        sort: Sort,
        parameters: &[Sort],
    ) -> Part<Vec<Value>> {
        let head = parameters.iter().map(|&it| self.introduce(it)).collect::<Vec<_>>().join(", ");
        let (goal, [then, otherwise]) =
            (self.goal(1, false), [(); 2].map(|()| self.expression(sort, 1)));
        self.scope.clear();
        let text = format!(
            "{name}({head}) is {then} :- {goal}.\n{name}({head}) is {otherwise} :- ~ {goal}.\n"
        );
        Part::new(text, move |records, scope| {
            Some(vec![
                if goal.at(records, scope)? { &then } else { &otherwise }.at(records, scope)?,
            ])
        })
    }

    fn ask_about(&mut self, definition: &Definition) {
        let Definition { name, kind, finds_people, .. } = definition;
        for _ in 0..3 {
            let goal = self.goal_of(definition);
            self.questions.push(Question::Goal(goal));
            if matches!(kind, Kind::Amount(sort) if sort.is_ordered()) {
                let amount = self.value_of(definition, 1);
                self.questions.push(Question::Amount(amount));
            }
        }
        if *kind != Kind::Test {
            let results = self.results_of(definition);
            let text = format!("{name}({results}, X)");
            self.questions.push(Question::Answers(Part { text, ..results }));
        } else if *finds_people {
            for is_wanted in [true, false] {
                self.questions.push(Question::People(definition.people("X", is_wanted)));
            }
        }
    }
}
