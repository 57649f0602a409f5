//! What a program takes and offers: its tables of keys, its inputs and its outputs.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;

use super::kinds::Kinds;
use crate::data::{InputType, Role, ValueKind, as_cell};
use crate::explain::inquiry::Inquiry;
use crate::logic::Place;
use crate::runtime::modules::{Meaning, is_hook};
use crate::runtime::solver::Solver;
use crate::store::{Declaration, Side, Store, World};
use crate::term::{Functor, Symbol, Term, sym};

/// All that a case may name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Interface {
    /// The tables of keys.
    pub tables: Vec<KeyTable>,
    /// The declared inputs, the loaded columns and the askable predicates.
    pub inputs: Vec<Input>,
    /// Those that `:- output` names, or else the rules that no other uses.
    pub outputs: Vec<Output>,
}

/// A table whose rows a case may give.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct KeyTable {
    /// That of its key predicate.
    pub name: String,
    /// The columns of its key. Empty if the name does not tell what they are.
    pub keys: Vec<String>,
    pub(super) functor: Functor,
    /// Whether the program names it. If not, a case may call it something else.
    pub(super) is_named: bool,
}

/// A predicate whose facts a case may give.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// Without a module.
    pub name: String,
    /// For each key, the table that it is a key of, where the rules show that.
    pub args: Vec<Option<String>>,
    /// The table that it is a column of.
    pub table: Option<String>,
    /// Its values.
    pub values: Values,
    /// Whether `none` is a value too.
    pub is_optional: bool,
    pub(super) functor: Functor,
    /// None where any number or word will do.
    pub(super) of_type: Option<InputType>,
    /// The table that the program loads it from.
    pub(super) loaded_in: Option<Functor>,
    /// Equal for inputs whose keys the rules pass to one another.
    pub(super) kinds: Vec<usize>,
}

/// The type of an input. Ends and values are spelled as cells are.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Values {
    YesNo,
    Number {
        is_whole: bool,
        min: Option<String>,
        max: Option<String>,
    },
    Date {
        min: Option<String>,
        max: Option<String>,
    },
    OneOf(Vec<String>),
    /// A key of this table, which has these whatever a case adds.
    Key {
        table: String,
        stated: Vec<String>,
    },
    Text,
    /// A number or a word.
    Any,
}

/// A goal or an amount that a case may ask for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Output {
    /// Without a module.
    pub name: String,
    /// As [`Input::args`].
    pub args: Vec<Option<String>>,
    /// If not, it is a goal.
    pub is_amount: bool,
    pub(super) functor: Functor,
}

fn name_of(functor: Functor) -> String {
    functor.plain().name.name().to_owned()
}

fn values(store: &Store, kind: Option<&ValueKind>) -> Values {
    let cell = |term: Term| as_cell(&term);
    match kind.cloned() {
        None => Values::Any,
        Some(ValueKind::YesNo) => Values::YesNo,
        Some(ValueKind::Text) => Values::Text,
        Some(ValueKind::Number { is_whole, low, high }) => {
            let [min, max] = [low, high].map(|end| end.map(Term::from).map(cell));
            Values::Number { is_whole, min, max }
        }
        Some(ValueKind::Date { first, last }) => {
            let [min, max] = [first, last].map(|end| end.map(|it| it.to_string()));
            Values::Date { min, max }
        }
        Some(ValueKind::OneOf(names)) => {
            Values::OneOf(names.iter().map(|it| it.name().to_owned()).collect())
        }
        Some(ValueKind::Key(table)) => {
            let facts = store.written_clauses(Functor::new(table, 1), Side::Proof);
            let keys = facts.filter(|it| it.1.is_fact() && it.1.head.is_ground());
            let stated = keys.flat_map(|it| it.1.head.args().first().map(as_cell)).collect();
            Values::Key { table: table.name().to_owned(), stated }
        }
    }
}

/// The program's predicates and those that its rules call, without those of test units.
fn predicates(solver: &mut Solver) -> (IndexSet<Functor>, FxHashSet<Functor>) {
    let own = solver.store().functors().filter(|it| !solver.runtime.is_test_unit(it.module()));
    let (mut all, mut used) = (own.collect::<IndexSet<_>>(), FxHashSet::default());
    for functor in all.clone() {
        let mut logic = solver.logic();
        let id = logic.analysed(functor);
        for rule in logic.rules(id) {
            let called = rule.body.predicates();
            used.extend(called.iter().copied().filter(|&it| it != functor));
            all.extend(called);
        }
    }
    (all, used)
}

fn offered(
    solver: &Solver,
    all: &IndexSet<Functor>,
    used: &FxHashSet<Functor>,
) -> IndexSet<Functor> {
    let store = solver.store();
    let named = |(declaration, _): (&Declaration, _)| {
        let &Declaration::Output(functor) = declaration else { return None };
        let amount = Functor::new(functor.name, functor.arity + 1);
        Some(if !store.defines(functor) && store.is_amount(amount) { amount } else { functor })
    };
    let declared: IndexSet<_> = store.declarations().filter_map(named).collect();
    let is_top = |&it: &Functor| {
        store.shape(it).has_rule
            && !used.contains(&it)
            && !is_hook(it.plain())
            && solver.runtime.meaning(sym::USER, it.plain()) == Meaning::Visible(it)
    };
    if declared.is_empty() { all.iter().copied().filter(is_top).collect() } else { declared }
}

/// Whether a case may add keys to a predicate that the program does not name as a table.
pub(super) fn is_free(solver: &Solver, table: Functor) -> bool {
    !solver.store().defines(table) && !solver.runtime.builtins.provides(table)
}

impl Interface {
    pub(super) fn of(solver: &mut Solver) -> Self {
        let (all, used) = predicates(solver);
        let store = solver.store();
        let loaded = store.loaded_tables().into_iter().filter_map(|it| it.1.first().copied());
        let (keyed, rows): (Vec<_>, Vec<_>) = loaded.partition(|it| it.1 == Role::Key);
        let in_types = all.iter().filter_map(|&it| store.input(it)?.of_type.table());
        let in_types =
            in_types.map(|it| Functor::new(it, 1)).filter(|&it| !store.shape(it).has_rule);
        let named: IndexSet<_> = keyed.iter().map(|it| it.0).chain(in_types).collect();
        let has_declared = all.iter().any(|&it| store.input(it).is_some());
        let mut given = all.clone();
        given.retain(|&it| {
            let is_table = named.contains(&it) || rows.iter().any(|rows| rows.0 == it);
            let is_declared = solver.store().input(it).is_some();
            is_declared
                || !is_table
                    && (solver.store().is_input(it)
                        || solver.store().is_askable(it)
                        || !has_declared && Inquiry::new(solver).is_askable(it))
        });
        let mut kinds = Kinds::of(solver, &all, &named);
        let has_value = |solver: &mut Solver, it| solver.profile(it).world == World::Functional;
        let key_counts: IndexMap<_, _> =
            given.iter().map(|&it| (it, it.arity - usize::from(has_value(solver, it)))).collect();
        let guessed = kinds.name_the_rest(solver, &all, &key_counts, &named);
        let tables: Vec<_> = (named.iter().chain(&guessed.into_iter().collect::<IndexSet<_>>()))
            .map(|&functor| {
                let name = name_of(functor);
                let parts: Vec<_> = name.split('_').map(str::to_owned).collect();
                let keys = match functor.arity {
                    1 => vec![name.clone()],
                    arity => Some(parts).filter(|it| it.len() == arity).unwrap_or_default(),
                };
                KeyTable { name, keys, functor, is_named: named.contains(&functor) }
            })
            .collect();
        let places =
            |predicate, count| (0..count).map(move |position| Place { predicate, position });
        let mut args = |solver: &mut Solver, predicate, count| -> (Vec<_>, Vec<_>) {
            let table = |place| (kinds.table_at(solver, place).map(name_of), kinds.kind(place));
            places(predicate, count).map(table).unzip()
        };
        let mut inputs = Vec::new();
        for (&functor, &count) in &key_counts {
            let ((args, kinds), store) = (args(solver, functor, count), solver.store());
            let of_type = store.input(functor).map(|it| it.of_type.clone()).or_else(|| {
                let kind = if count == functor.arity {
                    Some(ValueKind::YesNo)
                } else {
                    store.column_kind(functor)
                };
                kind.map(|kind| InputType { kind, is_optional: false })
            });
            let loaded_in = store.key_of(functor);
            let only_table = args.first().filter(|_| count == 1).cloned().flatten();
            inputs.push(Input {
                name: name_of(functor),
                table: loaded_in.map(name_of).or(only_table),
                args,
                values: values(store, of_type.as_ref().map(|it| &it.kind)),
                is_optional: of_type.as_ref().is_some_and(|it| it.is_optional),
                functor,
                of_type,
                loaded_in,
                kinds,
            });
        }
        let offered = offered(solver, &all, &used);
        let output = |functor: Functor| {
            let is_amount = solver.store().is_amount(functor);
            let args = args(solver, functor, functor.arity - usize::from(is_amount)).0;
            Output { name: name_of(functor), args, is_amount, functor }
        };
        Self { tables, inputs, outputs: offered.into_iter().map(output).collect() }
    }

    pub(super) fn table(&self, name: Symbol) -> Option<&KeyTable> {
        self.tables.iter().find(|it| it.functor.name == name)
    }
}
