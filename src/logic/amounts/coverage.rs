//! Whether the conditions of an amount's clauses leave no gap, as `G` and `~G` do. Then some clause
//! applies however the blanks are filled, though no one of them is sure to.
//!
//! Each test asks which of a few cases some subject is in. Subjects are taken to be independent,
//! which can only add gaps.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Arithmetic, Comparator, End, Expression, Range, Relation};
use crate::logic::{Formula, Logic, Rule, Unary, VarSet};
use crate::term::{Functor, Term, VarId, sym};

/// The search gives up after this many steps, and then there may be a gap.
const MOST_STEPS: usize = 1 << 12;
const MOST_CLAUSES: usize = 64;
const MOST_SUBJECTS: usize = 64;

#[derive(PartialEq, Eq, Hash)]
enum Subject {
    /// It holds, or it does not.
    Goal(Formula),
    /// Its cases are the categories of this input or amount.
    Category(Term),
    /// Its cases are the constants that it is compared with, and the stretches around them.
    Quantity(Expression),
    /// Its cases are less, equal and greater.
    Order(Expression, Expression),
}

enum Test {
    /// The subject with this number is in this case.
    Is(usize, usize),
    Compares(usize, Comparator, End),
    Not(Box<Test>),
    All(Vec<Test>),
    Any(Vec<Test>),
}

enum Cases {
    Count(usize),
    /// In rising order.
    Around(Vec<End>),
}

#[derive(Default)]
struct Subjects(IndexMap<Subject, Cases, FxBuildHasher>);

impl Logic<'_> {
    /// Whether some clause is sure to apply once the blanks are filled. False where it cannot tell.
    pub fn leaves_no_gap(&mut self, rules: &[Rule]) -> bool {
        if rules.len() > MOST_CLAUSES {
            return false;
        }
        let mut subjects = Subjects::default();
        let conditions: Vec<_> = rules.iter().filter_map(|it| self.general_condition(it)).collect();
        let any = Test::Any(conditions.iter().map(|it| subjects.test(self, it)).collect());
        subjects.always_holds(&any, &mut Vec::new(), &mut { MOST_STEPS })
    }

    /// The condition of a clause that matches any arguments, with those numbered alike in each clause.
    fn general_condition(&mut self, rule: &Rule) -> Option<Formula> {
        let (keys, members, _) = rule.as_amount()?;
        let in_head: VarSet = keys.iter().filter_map(Term::as_var).collect();
        let goal = if let Formula::Some(_, inner) = &members.goal { inner } else { &members.goal };
        let (mut named, mut tests) = (in_head.clone(), Vec::new());
        for conjunct in goal.conjuncts() {
            // An input has a value, so a goal that only names it holds.
            let names_value = self.lookup_in(conjunct).is_some_and(|(lookup, value)| {
                lookup.var_occurrences().all(|var| in_head.contains(&var))
                    && value.as_var().is_some_and(|var| named.insert(var))
            });
            tests.extend((!names_value).then(|| conjunct.clone()));
        }
        let condition = Formula::and(tests);
        let is_general = in_head.len() == keys.len()
            && condition.free_variables().is_subset(&in_head)
            && self.traits(&condition).is_pure();
        let renumbered = |var: VarId| {
            let number = in_head.get_index_of(&var).unwrap_or(in_head.len() + var.index());
            Term::Var(VarId(number as u32))
        };
        is_general.then(|| condition.substitute(&renumbered))
    }

    /// The goal of an input or an amount, as the function and its value.
    fn lookup_in(&self, goal: &Formula) -> Option<(Term, Term)> {
        let atom = match goal {
            Formula::Atom(atom) => atom.clone(),
            Formula::Arithmetic(it)
                if matches!(it.relation, Relation::Gives { is_goal: true, .. }) =>
            {
                it.to_term()
            }
            _ => return None,
        };
        let (predicate, (value, keys)) = (atom.functor()?, atom.args().split_last()?);
        let has_value = self.store.declared_world(predicate).is_some_and(|it| it.has_one_value());
        (has_value && (self.store.is_input(predicate) || self.store.is_amount(predicate)))
            .then(|| (Term::new(predicate.name, keys.iter().cloned()), value.clone()))
    }

    fn categories_of(&self, lookup: &Term) -> Option<Vec<Term>> {
        let function = lookup.functor()?;
        let predicate = Functor::new(function.name, function.arity + 1);
        if let Some(names) = self.store.categories(predicate) {
            return Some(names.iter().copied().map(Term::Atom).collect());
        }
        match Range::of_type(&self.store.input(predicate)?.of_type) {
            Range::Among(names) => Some(names),
            Range::Optional(ref present) if let Range::Among(names) = &**present => {
                Some(names.iter().cloned().chain([Term::Atom(sym::NONE)]).collect())
            }
            _ => None,
        }
    }
}

/// A number, or a date as its number of days.
fn constant(expression: &Expression) -> Option<End> {
    match Some(expression.to_term()).filter(Term::is_ground).map(|it| Range::of(&it))? {
        Range::Number(number) => Some(End::At(number)),
        Range::Dates(days) => Some(days.low),
        _ => None,
    }
}

impl Subjects {
    fn number(&mut self, subject: Subject, cases: Cases) -> usize {
        let entry = self.0.entry(subject);
        let number = entry.index();
        entry.or_insert(cases);
        number
    }

    fn test(&mut self, logic: &Logic, goal: &Formula) -> Test {
        let category = logic.lookup_in(goal).and_then(|(lookup, value)| {
            let names = logic.categories_of(&lookup)?;
            Some((lookup, names.len(), names.iter().position(|it| *it == value)?))
        });
        match goal {
            Formula::And(parts) => Test::All(parts.iter().map(|it| self.test(logic, it)).collect()),
            Formula::Or(parts) => Test::Any(parts.iter().map(|it| self.test(logic, it)).collect()),
            Formula::Unary(Unary::False, inner) => Test::Not(Box::new(self.test(logic, inner))),
            Formula::Arithmetic(it) if let Relation::Compare(how) = it.relation => {
                self.comparison(how, it)
            }
            _ if let Some((lookup, count, case)) = category => {
                Test::Is(self.number(Subject::Category(lookup), Cases::Count(count)), case)
            }
            _ => Test::Is(self.number(Subject::Goal(goal.clone()), Cases::Count(2)), 0),
        }
    }

    fn comparison(&mut self, how: Comparator, Arithmetic { left, right, .. }: &Arithmetic) -> Test {
        let (subject, how, point) = match (constant(left), constant(right)) {
            (_, Some(point)) => (Subject::Quantity(left.clone()), how, point),
            (Some(point), _) => (Subject::Quantity(right.clone()), how.mirrored(), point),
            _ => (Subject::Order(left.clone(), right.clone()), how, End::ZERO),
        };
        let number = self.number(subject, Cases::Around(Vec::new()));
        if let Cases::Around(points) = &mut self.0[number]
            && let Err(at) = points.binary_search(&point)
        {
            points.insert(at, point.clone());
        }
        Test::Compares(number, how, point)
    }

    /// `chosen` has a case for each of the first subjects. None if it depends on the others.
    fn truth(&self, test: &Test, chosen: &[usize]) -> Option<bool> {
        let settled_by = |parts: &[Test], decisive: bool| {
            let truths: Vec<_> = parts.iter().map(|it| self.truth(it, chosen)).collect();
            match truths.contains(&Some(decisive)) {
                true => Some(decisive),
                false => (!truths.contains(&None)).then_some(!decisive),
            }
        };
        match test {
            Test::Is(subject, case) => Some(chosen.get(*subject)? == case),
            Test::Compares(subject, how, point) => {
                let Cases::Around(points) = &self.0[*subject] else { return None };
                let order = chosen.get(*subject)?.cmp(&(2 * points.binary_search(point).ok()? + 1));
                Some(how.allows(order))
            }
            Test::Not(inner) => self.truth(inner, chosen).map(|holds| !holds),
            Test::All(parts) => settled_by(parts, false),
            Test::Any(parts) => settled_by(parts, true),
        }
    }

    fn always_holds(&self, test: &Test, chosen: &mut Vec<usize>, steps: &mut usize) -> bool {
        *steps = steps.saturating_sub(1);
        let count = match (self.truth(test, chosen), self.0.get_index(chosen.len())) {
            (Some(holds), _) => return holds,
            _ if *steps == 0 || chosen.len() == MOST_SUBJECTS => return false,
            (_, Some((_, Cases::Count(count)))) => *count,
            (_, Some((_, Cases::Around(points)))) => 2 * points.len() + 1,
            (_, None) => return false,
        };
        (0..count).all(|case| {
            chosen.push(case);
            let holds = self.always_holds(test, chosen, steps);
            chosen.pop();
            holds
        })
    }
}
