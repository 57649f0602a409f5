//! Inputs and amounts: which predicates they are, and what is declared of them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Preset, Side, Store};
use crate::data::InputType;
use crate::term::{Functor, Symbol, Term};

/// What `:- input` says of one predicate.
#[derive(Clone, PartialEq, Debug)]
pub struct Input {
    pub of_type: InputType,
    /// What fills each blank. For a yes/no input it is `true` or `false`.
    pub default: Option<Term>,
}

#[derive(Debug, Default)]
pub(super) struct Rulebook {
    pub inputs: FxHashMap<Functor, Arc<Input>>,
    /// By an amount's predicate.
    pub categories: FxHashMap<Functor, Arc<[Symbol]>>,
    pub amount_clauses: usize,
}

impl Store {
    /// Whether the program declares an input or defines an amount. Only then are values checked
    /// against types, and do variables range over the keys of a table.
    pub fn is_rulebook(&self) -> bool {
        (self.rulebook.amount_clauses > 0 || !self.rulebook.inputs.is_empty())
            && self.preset() != Preset::Prolog
    }

    pub fn input(&self, functor: Functor) -> Option<&Arc<Input>> {
        self.rulebook.inputs.get(&functor).filter(|_| self.is_rulebook())
    }

    /// Whether it is declared an input, or is a loaded column that pins no amount.
    pub fn is_input(&self, functor: Functor) -> bool {
        self.input(functor).is_some()
            || self.key_of(functor).is_some_and(|table| table != functor)
                && !self.is_amount(functor)
                && self.preset() != Preset::Prolog
    }

    /// Whether any predicate may be an input.
    pub fn has_inputs(&self) -> bool {
        self.is_rulebook() || self.data_loads().next().is_some() && self.preset() != Preset::Prolog
    }

    /// Whether it is a column of one table and has no other clause, so that no key has two values.
    pub fn is_one_column(&self, functor: Functor) -> bool {
        if let Some(steady) = self.steady(functor) {
            return steady.is_one_column;
        }
        let columns = self.earlier_columns(functor, "");
        columns
            .first()
            .is_some_and(|first| columns.iter().all(|it| std::ptr::eq(it.keys, first.keys)))
            && Side::BOTH
                .into_iter()
                .all(|side| self.written_clauses(functor, side).next().is_none())
            && self.overlay.about(functor).is_empty()
    }

    /// Whether it is the predicate of an amount, with the value as its last argument.
    pub fn is_amount(&self, functor: Functor) -> bool {
        self.known(functor).is_some_and(|known| known.amounts > 0)
    }

    /// Whether a loaded column or a supposed fact may give the amount's value at some key.
    pub fn is_pinned(&self, amount: Functor) -> bool {
        self.has_data(amount) || self.overlay.facts(amount).next().is_some()
    }

    /// The categories that `:- output` gives an amount's predicate.
    pub fn categories(&self, functor: Functor) -> Option<&Arc<[Symbol]>> {
        self.rulebook.categories.get(&functor)
    }

    /// The keys that facts and suppositions give for a table's columns, each as an atom of its key
    /// predicate. They may repeat each other and its rows.
    pub fn stated_keys(&self, table: Functor) -> impl Iterator<Item = Term> {
        let is_column = move |&it: &Functor| it != table && self.key_of(it) == Some(table);
        let columns = self.functors().filter(move |_| self.is_rulebook()).filter(is_column);
        let facts = columns.flat_map(|column| {
            let written = Side::BOTH.map(|side| self.written_clauses(column, side));
            written.into_iter().flatten().chain(self.overlay.facts(column))
        });
        let keys = facts.filter(|(_, it)| it.is_fact()).map(move |(_, fact)| {
            Term::new(table.name, fact.head.args().iter().take(table.arity).cloned())
        });
        keys.filter(Term::is_ground)
    }

    /// Whether it is the key of a table, and facts give keys for the table's columns.
    pub fn has_stated_keys(&self, table: Functor) -> bool {
        let now = || self.key_of(table) == Some(table) && self.stated_keys(table).next().is_some();
        self.steady(table).map_or_else(now, |it| it.has_stated_keys)
    }

    /// Counts an amount's clause in or out. The first one changes how the whole program reads.
    pub(super) fn count_amount(&mut self, change: isize) {
        self.adjust(|store| {
            let count = &mut store.rulebook.amount_clauses;
            *count = count.saturating_add_signed(change);
        });
    }
}
