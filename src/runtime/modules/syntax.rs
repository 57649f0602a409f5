//! The operators and the reading of `"text"` that each module has for itself.
//!
//! The runtime's table and flag are always those of the module that is being read.

use rustc_hash::FxHashMap;

use crate::runtime::Runtime;
use crate::term::{OperatorChanges, Operators, Symbol, Term, sym};

const QUOTES: &str = "double_quotes";

#[derive(Debug)]
pub struct Syntax {
    reading: Symbol,
    /// The operators of `user`, while another module is being read.
    of_user: Operators,
    /// What each other module changed in the table that it started from.
    changes: FxHashMap<Symbol, OperatorChanges>,
    quotes: FxHashMap<Symbol, &'static str>,
}

impl Default for Syntax {
    fn default() -> Self {
        let (changes, quotes) = Default::default();
        Self { reading: sym::USER, of_user: Operators::none(), changes, quotes }
    }
}

impl Runtime {
    /// The module that clauses and directives are in, unless they name another.
    pub fn source_module(&self) -> Symbol {
        self.syntax.reading
    }

    /// The table that the modules around this one give it.
    fn inherited_operators(&self, module: Symbol) -> Operators {
        let mut operators = self.syntax.of_user.clone();
        let around: Vec<_> = self.seen_from(module).skip(1).collect();
        for changes in around.iter().rev().filter_map(|it| self.syntax.changes.get(it)) {
            operators.apply(changes);
        }
        operators
    }

    /// Reads on in this module, and gives the one that was being read.
    pub fn enter_module(&mut self, module: Symbol) -> Symbol {
        let left = std::mem::replace(&mut self.syntax.reading, module);
        if left == module {
            return left;
        } else if left == sym::USER {
            self.syntax.of_user = self.operators.clone();
        } else {
            let changes = self.operators.changes_from(&self.inherited_operators(left));
            self.syntax.changes.insert(left, changes);
        }
        self.syntax.quotes.insert(left, self.flags.atom(QUOTES));
        self.operators = self.inherited_operators(module);
        self.syntax.changes.get(&module).inspect(|changes| self.operators.apply(changes));
        let quotes = self.syntax.quotes.get(&module).copied().unwrap_or("string");
        self.flags.set(QUOTES, Term::atom(quotes));
        left
    }

    /// A header starts its module afresh, also when its file is read again.
    pub fn begin_module(&mut self, module: Symbol) {
        if module != sym::USER && module != self.syntax.reading {
            self.syntax.changes.remove(&module);
            self.syntax.quotes.remove(&module);
        }
        self.enter_module(module);
    }

    /// The operators in force and those of every module, which were all global once. None if that
    /// adds none.
    pub fn all_operators(&self) -> Option<Operators> {
        let mut all = self.syntax.changes.keys().next().map(|_| self.operators.clone())?;
        self.syntax.changes.values().for_each(|changes| all.add_missing(changes));
        Some(all).filter(|all| *all != self.operators)
    }
}
