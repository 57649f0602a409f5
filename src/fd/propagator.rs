//! What a propagator is on the heap: `'$fd'(IsQueued, Kind, Operands)`.
//!
//! Its operands are the arguments of one compound, or `[]` once it has retired.

use crate::machine::{Args, Cell};

pub(super) const IS_QUEUED: usize = 0;
pub(super) const OPERANDS: usize = 2;

/// The changes to a domain. Each is also all those after it.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Event {
    Fixed,
    Bounds,
    Domain,
}

macro_rules! kinds {
    ($($(#[$doc:meta])* $variant:ident on $event:ident,)*) => {
        /// Each is described by its operands.
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        pub enum Kind { $($(#[$doc])* $variant),* }

        impl Kind {
            const ALL: &[Self] = &[$(Self::$variant),*];

            /// The least change to an operand that can give it more to do.
            pub(super) fn event(self) -> Event {
                match self { $(Self::$variant => Event::$event),* }
            }
        }
    };
}

kinds! {
    /// `Truth, Constant, A1, X1, ...`: the sum of the products and the constant is 0. Truth is 1
    /// here and in the next three.
    Equal on Bounds,
    /// The same with two variables, for which holes carry over.
    Pair on Domain,
    Unequal on Fixed,
    AtMost on Bounds,
    /// The same, just when Truth is 1.
    WhetherEqual on Domain,
    WhetherUnequal on Domain,
    WhetherAtMost on Bounds,
    /// `Truth, X, Low1, High1, ...`
    WhetherIn on Domain,
    /// `Gate, A, B, Truth`
    Gate on Fixed,
    /// `Function, X, Y, Result`. One of one argument has 0 for Y.
    Function on Domain,
    /// `Function, X, Y, Result, IsDefined`
    Partial on Domain,
    /// `X, Y, Distance`: the distance between X and Y is another.
    NotAtDistance on Fixed,
    /// `Order, X, Y`
    Order on Bounds,
    /// `X1, ...`
    AllDifferent on Fixed,
    /// `Index, Value, X1, ...`
    Element on Domain,
    /// `X1, Y1, ...`: the Xs are not after the Ys.
    Lexical on Bounds,
    /// `Start1, Length1, Start2, Length2`: one ends before the other starts.
    InTurn on Bounds,
    /// `X1, ...`
    AllDistinct on Domain,
    /// `X1, ...`
    Circuit on Domain,
    /// `Rows, X1, ...`
    Table on Domain,
    /// `KeyCount, Key1, Count1, ..., X1, ...`, with the keys in order.
    Cardinality on Domain,
    /// `Limit, Start1, Length1, End1, Use1, ...`
    Cumulative on Bounds,
}

impl Kind {
    #[inline]
    pub(super) fn of(cell: Cell) -> Option<Self> {
        Self::ALL.get(cell.as_index()?).copied()
    }

    /// Whether it waits until the cheap ones have done all that they can.
    #[inline]
    pub(super) fn is_costly(self) -> bool {
        self as usize >= Self::AllDistinct as usize
    }
}

/// A propagator that has not retired.
#[derive(Clone, Copy)]
pub(super) struct Propagator {
    pub record: Args,
    pub kind: Kind,
    pub operands: Args,
}
