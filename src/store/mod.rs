//! The program as written: clauses by predicate and side, their origins, and the declarations.
//!
//! Nothing here runs a goal. Whoever compiles the clauses follows them through [`Change`]s.

mod changes;
mod clause;
mod columns;
mod constraints;
mod datasets;
mod decimals;
mod declarations;
mod examples;
mod grammar;
mod keyed;
mod keys;
mod library;
mod modes;
mod modules;
mod overlay;
mod predicate;
mod program;
mod rulebook;
pub mod saved;
mod semantics;
mod single_sided;
mod slots;
mod sources;
pub mod spelling;
mod typing;

pub use changes::Change;
pub use clause::{AmountParts, Clause, ClauseId, Origin, Side, VarNames};
pub use constraints::Constraint;
pub use declarations::{Declaration, Wording};
pub use examples::Example;
pub use grammar::{Grammar, GrammarError};
pub use keyed::RowsStamp;
pub use library::{MetaArg, declared_functor, library};
pub use modes::Mode;
pub use modules::{Choice, Export, Linkage, Module, TestUnit, UnitTest};
pub use overlay::Supposition;
pub use predicate::Shape;
pub use program::{Place, Store};
pub use rulebook::Input;
pub use semantics::{Preset, Strategy, UnknownName, World};
pub use single_sided::SingleSided;
pub use sources::{Source, SourceId};
