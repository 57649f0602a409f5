//! Between cells and owned terms.

use std::ops::ControlFlow::{Break, Continue};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::{Cell, Heap, View};
use crate::machine::{Checked, Error, Exception};
use crate::term::{Term, VarId, sym};

/// The variables met by [`Heap::export_with`]: each one's position is its [`VarId`].
pub type Exported = IndexSet<Cell, FxBuildHasher>;

/// The cells that [`Heap::import_with`] uses for variables.
pub type Imported = FxHashMap<VarId, Cell>;

/// How many compounds an error shows of a term that is cyclic or too large to write out.
const ABRIDGED_SIZE: usize = 24;
/// The widest compound that is exported without asking whether it fits in memory.
const FLAT_ARITY: usize = 16;

impl Heap {
    /// The term, with its variables numbered from 0. A cyclic term is an error.
    pub fn export(&self, cell: Cell) -> Checked<Term> {
        self.export_with(cell, &mut Exported::default())
    }

    /// The terms, with one numbering of their variables.
    pub fn export_all(&self, cells: &[Cell]) -> Checked<Vec<Term>> {
        let mut variables = Exported::default();
        cells.iter().map(|&cell| self.export_with(cell, &mut variables)).collect()
    }

    pub fn export_array<const N: usize>(&self, cells: [Cell; N]) -> Checked<[Term; N]> {
        let (mut variables, mut terms) = (Exported::default(), [Term::NIL; N]);
        for (term, cell) in terms.iter_mut().zip(cells) {
            *term = self.export_with(cell, &mut variables)?;
        }
        Ok(terms)
    }

    /// The list of an answer's values and that of its constraints. Where a term contains itself
    /// it is a variable, and a constraint `Variable = Term` comes before the others.
    pub fn export_answer(&self, lists: &[Cell; 2]) -> Checked<[Term; 2]> {
        let mut knots = Exported::default();
        for &list in lists {
            knots.extend(self.knots(list)?);
        }
        let mut variables = knots.clone();
        let mut export = |cell| self.export_part(cell, &mut variables, usize::MAX, &knots);
        let [values, constraints] = lists.map(&mut export);
        let equations = knots.iter().zip(0..).map(|(&knot, var)| {
            let args = self.arguments(self.args_of(knot)).iter().map(|&arg| export(arg));
            let term = Term::new(self.header_of(knot).name(), args);
            Term::new(sym::EQUALS, [Term::Var(VarId(var)), term])
        });
        let with = |rest, equation| Term::new(sym::CONS, [equation, rest]);
        Ok([values, equations.collect::<Vec<_>>().into_iter().rfold(constraints, with)])
    }

    pub fn export_with(&self, cell: Cell, variables: &mut Exported) -> Checked<Term> {
        if let Some(fact) = self.export_flat(cell) {
            return Ok(fact);
        }
        self.check_finite(cell)?;
        Ok(self.export_part(cell, variables, usize::MAX, &Exported::default()))
    }

    /// A few atoms and small integers, as in most asserted facts, need no measuring and no walk.
    fn export_flat(&self, cell: Cell) -> Option<Term> {
        let View::Compound(name, args) = self.view(cell) else { return None };
        let simple = |&arg: &Cell| match self.view(arg) {
            View::Atom(name) => Some(Term::Atom(name)),
            View::Int(value) => Some(Term::Int(value)),
            _ => None,
        };
        let args = self.arguments(args);
        let is_flat =
            (1..=FLAT_ARITY).contains(&args.len()) && args.iter().all(|arg| simple(arg).is_some());
        is_flat.then(|| Term::new(name, args.iter().filter_map(simple)))
    }

    /// As [`Heap::export`], but a term that cannot be exported is cut short with `...`.
    pub fn export_abridged(&self, cell: Cell) -> Term {
        self.export(cell).unwrap_or_else(|_| self.abridge(cell))
    }

    fn abridge(&self, cell: Cell) -> Term {
        self.export_part(cell, &mut Exported::default(), ABRIDGED_SIZE, &Exported::default())
    }

    /// Checks that the term can be written out as a tree.
    pub(super) fn check_finite(&self, cell: Cell) -> Checked<()> {
        match self.knots(cell)?.is_empty() {
            true => Ok(()),
            false => Err(Error::Type("acyclic_term", self.abridge(cell)).into()),
        }
    }

    /// Finds where to cut the term's cycles, and checks that what is left would fit in memory.
    fn knots(&self, cell: Cell) -> Checked<Exported> {
        let (size, knots) = self.measure(cell);
        self.reserve(size).map(|()| knots)
    }

    /// Writes out at most `budget` compounds. Each of `knots` is the variable of its position.
    pub(in crate::machine) fn export_part(
        &self,
        root: Cell,
        variables: &mut Exported,
        mut budget: usize,
        knots: &Exported,
    ) -> Term {
        Term::unfold(&root, |&next| {
            Break(match self.view(next) {
                View::Var(var) => Term::Var(VarId(variables.insert_full(var).0 as u32)),
                View::Atom(name) => Term::Atom(name),
                View::Int(value) => Term::Int(value),
                View::Big(value) => Term::integer(value),
                View::Rational(value) => Term::rational(value),
                View::Float(value) => Term::Float(value),
                View::Str(text) => Term::string(text),
                View::Compound(..) if let Some(var) = knots.get_index_of(&self.resolve(next)) => {
                    Term::Var(VarId(var as u32))
                }
                View::Compound(..) if budget == 0 => Term::atom("..."),
                View::Compound(name, args) => {
                    budget -= 1;
                    return Continue((name, self.arguments(args)));
                }
            })
        })
    }

    /// Builds the term, with fresh variables.
    pub fn import(&mut self, term: &Term) -> Cell {
        self.import_with(term, &mut Imported::default())
    }

    /// Builds the term. A variable that `variables` lacks is made and added to it.
    pub fn import_with(&mut self, term: &Term, variables: &mut Imported) -> Cell {
        let mut pending: SmallVec<[(&Term, usize); 8]> = SmallVec::new();
        let root = self.import_root(term, variables, &mut pending);
        while let Some((term, slot)) = pending.pop() {
            self.cells[slot] = self.import_root(term, variables, &mut pending);
        }
        root
    }

    fn import_root<'a>(
        &mut self,
        term: &'a Term,
        variables: &mut Imported,
        pending: &mut SmallVec<[(&'a Term, usize); 8]>,
    ) -> Cell {
        match term {
            Term::Var(var) => *variables.entry(*var).or_insert_with(|| self.new_var()),
            Term::Atom(name) => Cell::atom(*name),
            Term::Int(value) => self.int(*value),
            Term::Big(value) => self.big(value),
            Term::Rational(value) => self.rational(value),
            Term::Float(value) => self.float(*value),
            Term::Str(text) => self.string(text),
            Term::Compound(compound) => {
                let cell = self.start_compound(Cell::functor(compound.name, compound.args.len()));
                let slots = self.top()..self.top() + compound.args.len();
                self.cells.resize(slots.end, Cell::NIL);
                pending.extend(compound.args.iter().zip(slots).rev());
                cell
            }
        }
    }

    /// Builds the term and unifies it with `cell`.
    pub fn unify_term(&mut self, cell: Cell, term: &Term) -> bool {
        let built = self.import(term);
        self.unify(cell, built)
    }

    /// A type error about `culprit`, or an instantiation error if it is unbound.
    pub fn type_error(&self, expected: &'static str, culprit: Cell) -> Exception {
        match self.export_abridged(culprit) {
            Term::Var(_) => Error::Instantiation.into(),
            culprit => Error::Type(expected, culprit).into(),
        }
    }

    pub fn domain_error(&self, domain: &'static str, culprit: Cell) -> Exception {
        Error::Domain(domain, self.export_abridged(culprit)).into()
    }
}
