//! The program, or a formula, in other forms. Each is source text that loads again.

mod classical;
mod completion;
mod literals;
mod standard;
mod translation;

pub use classical::{ClassicalForm, classical_form};
pub use completion::completion;
pub use literals::literal_form;
pub use standard::standard_form;
pub use translation::translation;

use super::outline::Outlined;
use crate::logic::Formula;
use crate::runtime::solver::Solver;
use crate::store::{Side, VarNames, World};
use crate::term::{Functor, Symbol, Term, WriteOptions, portray_clause, sym, variable_letters};

/// The names, with a letter that is not among them for each variable of the term that has none.
fn all_named(term: &Term, given: &VarNames) -> VarNames {
    let letters = (0..).map(|number| Symbol::new(&variable_letters(number)));
    let mut free = letters.filter(|it| !given.as_slice().contains(&Some(*it)));
    let mut names = given.as_slice().to_vec();
    names.resize(names.len().max(term.var_limit() as usize), None);
    for var in term.variables() {
        names[var.index()] = names[var.index()].or_else(|| free.next());
    }
    names[..].into()
}

/// Source text, as it is put together.
struct Printout<'s> {
    solver: &'s Solver,
    text: String,
}

impl<'s> Printout<'s> {
    /// Starts with the directives that every clause is read under.
    fn new(solver: &'s Solver) -> Self {
        Self { solver, text: solver.settings_text() }
    }

    fn clause_text(&self, clause: &Term, names: &VarNames) -> String {
        let style = WriteOptions { variable_names: names.as_slice(), ..WriteOptions::READABLE };
        let options = self.solver.runtime.write_options(style);
        portray_clause(clause, self.solver.operators(), &options)
    }

    fn rule_text(&self, head: Term, body: &Formula, names: &VarNames) -> String {
        let body = body.spelled(self.solver.preset()).to_term();
        self.clause_text(&Term::new(sym::NECK, [head, body]), names)
    }

    fn rule(&mut self, head: Term, body: &Formula, names: &VarNames) {
        self.text += &self.rule_text(head, body, names);
    }

    /// A rewritten predicate may no longer get its world from the preset.
    fn declare(&mut self, functor: Functor, world: World) {
        let (store, indicator) = (self.solver.store(), Term::indicator(functor));
        let dynamic =
            store.is_dynamic(functor).then(|| Term::named("dynamic", [indicator.clone()]));
        let flags = dynamic.into_iter().chain(store.search_declarations(functor));
        self.text.push('\n');
        // An input's declaration gives its world, and makes the program's decimals exact.
        let input = store.type_declaration(functor).and_then(|it| it.0.typing_directive());
        let world = Term::named("world", [Term::atom(world.name()), indicator.clone()]);
        for goal in [input.unwrap_or(world)].into_iter().chain(flags) {
            self.text += &self.clause_text(&Term::new(sym::NECK, [goal]), &VarNames::default());
        }
    }

    fn unchanged(&mut self, predicate: &Outlined) {
        for (_, clause) in Side::BOTH
            .into_iter()
            .flat_map(|side| self.solver.store().clauses(predicate.functor, side))
        {
            self.text += &self.clause_text(&clause.to_rule(), &clause.names);
        }
    }
}
