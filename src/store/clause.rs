//! One clause as written: its side, its variables' names and where it came from.

use std::fmt;
use std::sync::Arc;

use crate::term::{Functor, Symbol, Term, VarId, sym};

/// `p :- ...` is on the side of proof, and `~p :- ...` on the side of refutation.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub enum Side {
    /// What makes a goal true.
    Proof,
    /// What makes it false.
    Refutation,
}

impl Side {
    pub(crate) const BOTH: [Side; 2] = [Side::Proof, Side::Refutation];

    pub(crate) const fn opposite(self) -> Self {
        match self {
            Self::Proof => Self::Refutation,
            Self::Refutation => Self::Proof,
        }
    }

    pub(crate) const fn index(self) -> usize {
        self as usize
    }

    /// `goal` or `~goal`.
    pub fn literal(self, goal: Term) -> Term {
        match self {
            Self::Proof => goal,
            Self::Refutation => Term::new(sym::TILDE, [goal]),
        }
    }
}

/// Names one clause or one row of data, and is never used again for another. It is below 2^59.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct ClauseId(pub u64);

impl From<u64> for ClauseId {
    fn from(tag: u64) -> Self {
        Self(tag)
    }
}

impl From<ClauseId> for u64 {
    fn from(id: ClauseId) -> Self {
        id.0
    }
}

/// Where a clause or a declaration came from. A file is named as the user would name it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum Origin {
    /// A consulted file.
    File {
        /// Its name.
        file: Symbol,
        /// Counted from 1.
        line: u32,
    },
    /// A loaded table.
    Row {
        /// Its name.
        file: Symbol,
        /// Counted from 1, as a spreadsheet does.
        row: u32,
    },
    /// Added at the prompt or through the API.
    Typed,
    /// Added by a goal.
    Asserted,
    /// Given in an interview.
    Answered,
    /// Part of the library.
    Library,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File { file, line } => write!(f, "{}:{line}", file.name()),
            Self::Row { file, row } => write!(f, "{} row {row}", file.name()),
            Self::Typed => f.write_str("typed"),
            Self::Asserted => f.write_str("asserted"),
            Self::Answered => f.write_str("your answer"),
            Self::Library => f.write_str("library"),
        }
    }
}

/// The names that the author gave to a clause's variables, by [`VarId`].
#[derive(Clone, Debug, Default)]
pub struct VarNames(Option<Arc<[Option<Symbol>]>>);

impl VarNames {
    /// None for `_`, and for a variable that the author did not write.
    pub fn get(&self, var: VarId) -> Option<Symbol> {
        *self.as_slice().get(var.index())?
    }

    pub(crate) fn as_slice(&self) -> &[Option<Symbol>] {
        self.0.as_deref().unwrap_or_default()
    }
}

impl From<&[Option<Symbol>]> for VarNames {
    fn from(names: &[Option<Symbol>]) -> Self {
        Self(names.iter().any(Option::is_some).then(|| names.into()))
    }
}

/// A clause. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Clause {
    /// An atom or a compound, without the `~` of a refutation.
    pub head: Term,
    pub side: Side,
    /// `true` for a fact. A grammar rule is already translated.
    pub body: Term,
    pub names: VarNames,
    pub origin: Origin,
    /// It was written `Head is Expression :- Condition`: see [`Clause::amount`].
    pub is_amount: bool,
    /// It was written with `=>`: see [`super::SingleSided`].
    pub is_single_sided: bool,
}

/// The parts of an amount's clause.
pub struct AmountParts<'c> {
    /// The arguments of its head, without the value.
    pub arguments: &'c [Term],
    pub expression: &'c Term,
    /// `true` if it has none.
    pub condition: &'c Term,
}

impl Clause {
    pub fn fact(head: Term, side: Side, origin: Origin) -> Self {
        let (body, names) = (Term::Atom(sym::TRUE), VarNames::default());
        Self { head, side, body, names, origin, is_amount: false, is_single_sided: false }
    }

    /// The head and the body that `name(Args) is Expression :- Condition` is kept as:
    /// `name(Args, Value)` and `Condition, Value is Expression`.
    pub fn amount(name: Symbol, parts: AmountParts) -> [Term; 2] {
        let AmountParts { arguments, expression, condition } = parts;
        let all = arguments.iter().chain([expression, condition]);
        let value = Term::Var(VarId(all.map(Term::var_limit).max().unwrap_or(0)));
        let gives = Term::new(sym::IS, [value.clone(), expression.clone()]);
        let head = Term::new(name, arguments.iter().cloned().chain([value]));
        [head, Term::new(sym::COMMA, [condition.clone(), gives])]
    }

    pub fn as_amount(&self) -> Option<AmountParts<'_>> {
        let [condition, gives] = self.body.args() else { return None };
        let (arguments, expression) = (self.head.args().split_last()?.1, gives.args().last()?);
        self.is_amount.then_some(AmountParts { arguments, expression, condition })
    }

    /// What stands before and after its `:-`, as it was written.
    pub fn written(&self) -> [Term; 2] {
        let Some(AmountParts { arguments, expression, condition }) = self.as_amount() else {
            return [self.literal(), self.body.clone()];
        };
        let head = Term::new(self.functor().name, arguments.iter().cloned());
        [Term::new(sym::IS, [head, expression.clone()]), condition.clone()]
    }

    pub fn functor(&self) -> Functor {
        // Every way of making a clause checks that its head is callable.
        self.head.functor().unwrap_or(Functor::new(sym::NIL, 0))
    }

    pub fn is_fact(&self) -> bool {
        matches!(self.body, Term::Atom(sym::TRUE))
    }

    /// The head with its `~`, if it has one.
    pub fn literal(&self) -> Term {
        self.side.literal(self.head.clone())
    }

    /// `Literal :- Body` or the `=>` rule, or just the literal for a fact.
    pub fn to_term(&self) -> Term {
        match self.written() {
            [head, Term::Atom(sym::TRUE)] => head,
            _ => self.to_rule(),
        }
    }

    /// The same, with `:- true` for a fact.
    pub fn to_rule(&self) -> Term {
        self.as_single_sided()
            .map_or_else(|| Term::new(sym::NECK, self.written()), |it| it.to_term())
    }
}
