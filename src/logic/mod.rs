//! What the many-valued logic means, said once.
//!
//! `scoping` makes a [`Formula`] of a body as written. `sides` gives the two-valued [`Condition`]
//! under which a formula is proved or refuted, and `worlds` what else refutes an atom. `quantifiers`
//! and `guards` reduce a claim about every value to finitely many. `analysis` works out what is
//! pure, recursive and finite, and `amounts` what arithmetic means where a value is not known. Everything after this folder consumes conditions, and matches on
//! no connective and no world.

mod amounts;
mod analysis;
mod components;
mod condition;
mod connective;
mod constraints;
mod formula;
mod guards;
mod quantifiers;
mod scoping;
mod sides;
mod universe;
mod value;
mod worlds;

pub use amounts::{
    AmountFault, Applying, Arithmetic, Calculator, Caller, Comparator, End, Expression, Form,
    Function, Gathering, Interval, KeyPart, Members, Membership, Passing, Place, Range, Relation,
    Scrutiny, Wariness, assumes_absence, clause_value, date_at, day_number, gathered, has_range,
    is_monotonic, rounding_in_iso, scale_in_iso, with_decimals_shown, with_ranges_shown,
};
pub use analysis::{
    Analysis, CallGroup, Native, PredId, Profile, Rule, SideId, Traits, Use, is_arithmetic, is_test,
};
pub use components::strongly_connected;
pub use condition::Condition;
pub use connective::Connective;
pub use constraints::{comparison_of, is_constraint};
pub use formula::{BuiltinCall, Case, Formula, Unary, VarSet, existential_prefix};
pub use guards::Guard;
pub use quantifiers::MOST_CONTINUATIONS;
pub use scoping::{MAX_NESTING, Scope, Scoped, lambda_body};
pub use universe::{Constants, constants_of, has_stranger, stranger, without_strangers};
pub use value::{Truth, Value};
pub use worlds::{ClauseTest, Grounds};

use crate::store::Store;

/// A program as the logic sees it: the store, with what has been worked out about it.
pub struct Logic<'a> {
    pub known: &'a mut Analysis,
    pub store: &'a Store,
}

impl std::ops::Deref for Logic<'_> {
    type Target = Analysis;
    fn deref(&self) -> &Analysis {
        self.known
    }
}

impl std::ops::DerefMut for Logic<'_> {
    fn deref_mut(&mut self) -> &mut Analysis {
        self.known
    }
}
