//! The values in a rule that an input or an amount can never have.

use rustc_hash::FxHashMap;

use super::Rule;
use crate::data::{InputType, ValueKind};
use crate::logic::{Comparator, Expression, Form, Formula, Relation};
use crate::runtime::messages::Message;
use crate::runtime::{Context, Runtime};
use crate::store::{Side, Store};
use crate::term::{Functor, Term, VarId};

/// A predicate, and a term that a rule takes for its value.
type Claim<'r> = (Functor, &'r Term);

pub fn warnings(context: &mut Context, rule: &Rule) -> Vec<Message> {
    let mut claims = own_values(rule);
    let sources = sources(&context.runtime.store, rule);
    rule.body.visit(&mut |part| {
        claims.extend(wanted_by(part));
        for (variable, value) in compared_by(part) {
            claims.extend(variable.as_var().and_then(|it| Some((*sources.get(&it)?, value))));
        }
    });
    // An argument that spells out an amount has a warning of its own.
    claims.retain(|(_, value)| {
        value.is_ground() && value.subterms().all(|it| context.logic().looked_up_by(it).is_none())
    });
    claims.into_iter().filter_map(|claim| outside_type(context.runtime, rule, claim)).collect()
}

/// The type of a predicate's last argument, if it is declared.
fn type_of(store: &Store, predicate: Functor) -> Option<InputType> {
    store.column_type(predicate).filter(|it| it.kind != ValueKind::YesNo)
}

fn outside_type(runtime: &Runtime, rule: &Rule, (predicate, value): Claim) -> Option<Message> {
    let (store, of_type) = (&runtime.store, type_of(&runtime.store, predicate)?);
    if store.value_test(&of_type)(value) {
        return None;
    }
    let arity = predicate.arity - usize::from(store.is_amount(predicate));
    let text = format!(
        "{} never has the value {}, which is not {}",
        Functor::new(predicate.name, arity),
        rule.show(runtime, value),
        of_type.expected()
    );
    let advice = match store.nearest_value(&of_type, value) {
        Some(nearest) => format!("The nearest legal value is {}.", rule.show(runtime, &nearest)),
        None => format!("Correct it in the clause for {}.", rule.subject(runtime)),
    };
    Some(Message::warning(text).advise(advice))
}

/// The values that the rule gives to its own predicate.
fn own_values(rule: &Rule) -> Vec<Claim<'_>> {
    let values = match rule.body.as_amount_body() {
        Some((_, expression)) => outcomes(expression),
        None => Vec::from_iter(
            rule.clause.head.args().last().filter(|_| rule.clause.side == Side::Proof),
        ),
    };
    values.into_iter().map(|it| (rule.clause.functor(), it)).collect()
}

/// The terms that an expression may give just as they are written.
fn outcomes(expression: &Expression) -> Vec<&Term> {
    match &expression.form {
        Form::Data(term) => vec![term],
        Form::If(_) | Form::Default => expression.operands.iter().flat_map(outcomes).collect(),
        _ => Vec::new(),
    }
}

/// The value that a goal asks of a predicate.
fn wanted_by(goal: &Formula) -> Option<Claim<'_>> {
    let arithmetic = match goal {
        Formula::Atom(atom) => return atom.functor().zip(atom.args().last()),
        Formula::Arithmetic(arithmetic) => arithmetic,
        _ => return None,
    };
    let equalities = [Comparator::EQUAL, Comparator::EQUAL.negated()];
    match (arithmetic.relation, &arithmetic.left.form, &arithmetic.right.form) {
        (Relation::Compare(comparator), ..) if !equalities.contains(&comparator) => None,
        (_, Form::Data(value), &Form::Lookup(predicate))
        | (_, &Form::Lookup(predicate), Form::Data(value)) => Some((predicate, value)),
        _ => None,
    }
}

/// The pairs of terms that a goal tests for being the same, each way round.
fn compared_by(goal: &Formula) -> Vec<(&Term, &Term)> {
    match goal {
        Formula::Equal(a, b) | Formula::Differ(a, b) => vec![(a, b), (b, a)],
        Formula::Builtin(call) => match call.goal.shape() {
            Some(("==" | "\\==" | "\\=", [a, b])) => vec![(a, b), (b, a)],
            Some(("=:=" | "=\\=", [a, b])) if a.is_number() || b.is_number() => {
                vec![(a, b), (b, a)]
            }
            Some(("member" | "memberchk", [item, list])) => {
                list.list_items().into_iter().flatten().map(|it| (item, it)).collect()
            }
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}

/// The variables that hold a typed predicate's value wherever the body is true.
fn sources(store: &Store, rule: &Rule) -> FxHashMap<VarId, Functor> {
    let mut condition = rule.body.as_amount_body().map_or(&rule.body, |it| &it.0.goal);
    if let Formula::Some(_, inner) = condition {
        condition = inner;
    }
    let is_binding =
        |goal: &&Formula| !matches!(goal, Formula::Arithmetic(it) if it.result().is_none());
    let claims = condition.conjuncts().into_iter().filter(is_binding).filter_map(wanted_by);
    let typed = claims.filter(|(predicate, _)| type_of(store, *predicate).is_some());
    typed.filter_map(|(predicate, value)| Some((value.as_var()?, predicate))).collect()
}

/// What the rules pass as one argument of an amount.
#[derive(Default)]
struct Passed<'r> {
    /// The predicates whose values they pass.
    sources: Vec<Functor>,
    constants: Vec<&'r Term>,
    /// Whether they pass anything else.
    is_unknown: bool,
}

/// The heads that hold a near miss of a category, where the rules pass only that type's values.
pub fn misspelt_heads<'r>(runtime: &Runtime, rules: &'r [Rule]) -> Vec<(&'r Rule, Message)> {
    let (store, passed) = (&runtime.store, passed_to_amounts(&runtime.store, rules));
    let mut warnings = Vec::new();
    for rule in rules.iter().filter(|it| it.clause.is_amount) {
        for (position, pattern) in rule.clause.head.args().iter().enumerate() {
            if let Term::Atom(_) = pattern
                && let Some(passed) = passed.get(&(rule.clause.functor(), position))
                && let ([source], false) = (&passed.sources[..], passed.is_unknown)
                && !passed.constants.contains(&pattern)
                && type_of(store, *source).is_some_and(|it| it.nearest(pattern).is_some())
            {
                warnings
                    .extend(outside_type(runtime, rule, (*source, pattern)).map(|it| (rule, it)));
            }
        }
    }
    warnings
}

fn passed_to_amounts<'r>(
    store: &Store,
    rules: &'r [Rule],
) -> FxHashMap<(Functor, usize), Passed<'r>> {
    let mut all = FxHashMap::<_, Passed>::default();
    for rule in rules {
        let (sources, mut parts) = (sources(store, rule), Vec::new());
        rule.body.visit(&mut |part| {
            if let Formula::Arithmetic(it) = part {
                parts.extend(it.parts());
            }
        });
        for Expression { form, operands } in parts {
            let &Form::Lookup(amount) = form else { continue };
            for (position, operand) in operands.iter().enumerate() {
                let passed = all.entry((amount, position)).or_default();
                match &operand.form {
                    Form::Data(constant @ Term::Atom(_)) => passed.constants.push(constant),
                    Form::Data(Term::Var(var)) if let Some(&source) = sources.get(var) => {
                        passed.add(source)
                    }
                    &Form::Lookup(source) => passed.add(source),
                    _ => passed.is_unknown = true,
                }
            }
        }
    }
    all
}

impl Passed<'_> {
    fn add(&mut self, source: Functor) {
        if !self.sources.contains(&source) {
            self.sources.push(source);
        }
    }
}
