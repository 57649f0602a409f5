//! Terms as plain data: symbols, numbers, owned terms, two-valued clauses, operators and the writer.

pub mod chars;
pub mod decimal;
mod dict;
mod goal;
mod number;
mod operation;
mod operators;
mod order;
mod qualified;
mod span;
mod symbol;
mod tree;
mod walk;
mod write;

pub use goal::{Branch, Goal, LoweredClause};
pub use number::Number;
pub use operation::Operation;
pub use operators::{
    ARGUMENT_PRIORITY, Fixity, MAX_PRIORITY, Operator, OperatorChanges, Operators, Priority,
    Provenance, Specifier,
};
pub use span::Span;
pub use symbol::{Functor, Symbol, sym};
pub use tree::{Compound, Term, VarId};
pub use walk::canonical;
pub use write::{
    Spacing, WriteOptions, fixed_point_text, name_variables, portray_clause, quoted_length_bound,
    variable_letters, write,
};
