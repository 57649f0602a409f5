//! What the store knows of one predicate, kept so that each question costs one look-up.

use std::collections::BTreeMap;

use super::slots::{Chain, Content, Slot};
use super::{Side, World};
use crate::term::{Term, sym};

/// What kinds of clause a predicate has.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub struct Shape {
    /// By [`Side::index`].
    pub has_clauses: [bool; 2],
    /// Some body is not `true`, or a table with modes chooses among the facts.
    pub has_rule: bool,
    /// Some fact has a compound argument. The cells of loaded data do not count.
    pub has_compound_fact: bool,
    /// Some fact has a variable.
    pub has_open_fact: bool,
}

/// What the declarations say about a predicate.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub(super) struct Properties {
    pub declared: bool,
    pub world: Option<World>,
    /// The world that loaded data gives it, which a declaration overrides.
    pub data_world: Option<World>,
    pub dynamic: bool,
    pub tabled: bool,
    pub is_moded: bool,
    pub keeps_search: bool,
    pub askable: bool,
}

#[derive(Debug, Default)]
pub(super) struct Predicate {
    pub chains: [Chain; 2],
    /// The clauses of both sides that have a body or a variable, in order.
    pub rules: BTreeMap<i64, Slot>,
    pub properties: Properties,
    /// Made by `assert`, so it stays defined and dynamic when its last clause goes.
    pub asserted: bool,
    pub clause_counts: [usize; 2],
    /// How many of its clauses are an amount's.
    pub amounts: usize,
    /// How many are written with `=>`.
    pub single_sided: usize,
    bodies: usize,
    compound_facts: usize,
    open_facts: usize,
}

impl Predicate {
    pub fn shape(&self) -> Shape {
        Shape {
            has_clauses: self.clause_counts.map(|count| count > 0),
            has_rule: self.bodies > 0 || self.properties.is_moded,
            has_compound_fact: self.compound_facts > 0,
            has_open_fact: self.open_facts > 0,
        }
    }

    pub fn is_defined(&self) -> bool {
        self.asserted || self.properties.declared || self.clause_counts != [0, 0]
    }

    /// Counts one clause in (`change` is 1) or out (-1).
    pub fn tally(&mut self, content: &Content, side: Side, change: isize) {
        let count = |counter: &mut usize, applies: bool| {
            *counter = counter.saturating_add_signed(if applies { change } else { 0 });
        };
        let (head, is_fact, is_open) = match content {
            Content::GroundFact(head) => (head, true, false),
            Content::Rule(rule) => (&rule.head, matches!(rule.body, Term::Atom(sym::TRUE)), true),
            Content::Rows(_) => return,
        };
        count(&mut self.clause_counts[side.index()], true);
        count(&mut self.bodies, !is_fact);
        count(&mut self.amounts, matches!(content, Content::Rule(rule) if rule.is_amount));
        count(&mut self.single_sided, matches!(content, Content::Rule(it) if it.is_single_sided));
        count(&mut self.open_facts, is_fact && is_open);
        count(&mut self.compound_facts, is_fact && head.args().iter().any(Term::is_compound));
    }

    /// A rank before or after that of every rule.
    pub fn outer_rank(&self, at_front: bool) -> i64 {
        if at_front {
            self.rules.first_key_value().map_or(0, |(rank, _)| rank - 1)
        } else {
            self.rules.last_key_value().map_or(0, |(rank, _)| rank + 1)
        }
    }
}
