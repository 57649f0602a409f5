//! What a load hands over: flat relations whose facts are rows of shared columns.

use std::sync::Arc;

use crate::term::{Functor, Term};

/// One term for each row of the table. Relations share them, so a key is kept once.
pub(super) type Cells = Arc<Vec<Term>>;

/// What a relation says about its predicate, which settles its side and its world.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Role {
    /// `person(Key)` or `person_year(P, Y)`: proofs, in a closed world.
    Key,
    /// `resident(Key)`: proofs, in an open world.
    Yes,
    /// `~resident(Key)`: refutations, in an open world.
    No,
    /// `age(Key, Value)`: proofs, in a functional world.
    Value,
    /// `edge(A, B)`: proofs, in whatever world the program gives them.
    Rows,
}

/// The ground facts on one side of one predicate, numbered from 0 in the order of the file.
#[derive(Clone, Debug)]
pub struct FactTable {
    pub functor: Functor,
    pub role: Role,
    /// One for each argument but a functional predicate's last.
    pub(super) columns: Vec<Cells>,
    /// For each fact, its position in the columns.
    pub(super) positions: Vec<u32>,
    /// For each fact of a functional predicate, its last argument.
    pub(super) values: Vec<Term>,
    /// For each position, the row that a user would look for in the source.
    pub(super) source_rows: Arc<Vec<u32>>,
}

impl FactTable {
    /// A relation that only declares its predicate.
    pub fn empty(functor: Functor, role: Role) -> Self {
        let (columns, positions, values, source_rows) = Default::default();
        Self { functor, role, columns, positions, values, source_rows }
    }

    /// The number of facts. A relation with none still declares its predicate.
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    pub fn args(&self, fact: usize) -> impl Iterator<Item = &Term> + Clone {
        let position = self.positions[fact] as usize;
        self.columns.iter().map(move |column| &column[position]).chain(self.values.get(fact))
    }

    pub fn last_arg(&self, fact: usize) -> Option<&Term> {
        let in_column = || self.columns.last()?.get(*self.positions.get(fact)? as usize);
        self.values.get(fact).or_else(in_column)
    }

    /// The fact as a term, without the `~` of a refutation.
    pub fn head(&self, fact: usize) -> Term {
        Term::new(self.functor.name, self.args(fact).cloned())
    }

    /// The row that states the fact, counted from 1 as a spreadsheet does.
    pub fn source_row(&self, fact: usize) -> u32 {
        self.source_rows[self.positions[fact] as usize]
    }
}

/// Everything that one source says.
#[derive(Clone, Debug)]
pub struct Dataset {
    /// The file as the user named it, for citing.
    pub source: String,
    /// From `load_columns`: the key first, then each column's relations, whose first arguments
    /// are that key. From `load_rows`: one relation.
    pub relations: Vec<FactTable>,
}
