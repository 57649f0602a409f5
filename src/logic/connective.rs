//! The names that are connectives and control constructs rather than predicates.

use super::formula::{Formula, Unary};
use crate::term::{Functor, VarId, chars::ARROWS};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    True,
    False,
    Cut,
    And,
    Or,
    If,
    SoftIf,
    Consensus,
    Accept,
    Top,
    Bottom,
    Unary(Unary),
    /// `not`, which is `\+` under the `prolog` preset and `¬` elsewhere.
    Not,
    Quantifier(Quantifier),
    Equal,
    Differ,
    Derived(Derived),
    /// The same, with its operands the other way round.
    Converse(Derived),
    Call,
    Once,
    Ignore,
    Forall,
    /// `Module:Goal` that loading has left to be resolved when it runs, or `system:Goal`.
    Qualified,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    All,
    Some,
    Sum,
    Product,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Derived {
    Implies,
    Equivalent,
    WeakImplies,
    WeakEquiv,
    StrongEquiv,
    Forces,
    TrueTogether,
    SameValue,
}

/// In the order of [`Derived`]: each name, and the number of copies of each operand that its expansion holds.
const DERIVED: [(&str, Derived, usize); 8] = [
    ("==>", Derived::Implies, 1),
    ("<=>", Derived::Equivalent, 2),
    ("weak_implies", Derived::WeakImplies, 1),
    ("weak_equiv", Derived::WeakEquiv, 2),
    ("strong_equiv", Derived::StrongEquiv, 4),
    ("forces", Derived::Forces, 1),
    ("true_together", Derived::TrueTogether, 2),
    ("same_value", Derived::SameValue, 4),
];

impl Connective {
    pub fn of(functor: Functor) -> Option<Self> {
        Some(match (functor.name.name(), functor.arity) {
            ("true" | "otherwise", 0) => Self::True,
            ("fail" | "false", 0) => Self::False,
            ("!", 0) => Self::Cut,
            (",", 2) => Self::And,
            (";" | "|", 2) => Self::Or,
            ("->", 2) => Self::If,
            ("*->", 2) => Self::SoftIf,
            ("<*>", 2) => Self::Consensus,
            ("<+>", 2) => Self::Accept,
            ("⊤", 0) => Self::Top,
            ("⊥", 0) => Self::Bottom,
            ("~" | "-", 1) => Self::Unary(Unary::False),
            ("¬" | "tnot", 1) => Self::Unary(Unary::Unproved),
            ("\\+", 1) => Self::Unary(Unary::Fails),
            ("+", 1) => Self::Unary(Unary::Possible),
            ("?", 1) => Self::Unary(Unary::Unknown),
            ("!", 1) => Self::Unary(Unary::Known),
            ("not", 1) => Self::Not,
            ("all" | "∀", 2) => Self::Quantifier(Quantifier::All),
            ("some" | "∃", 2) => Self::Quantifier(Quantifier::Some),
            ("knowledge_sum" | "∑", 2) => Self::Quantifier(Quantifier::Sum),
            ("knowledge_product" | "∏", 2) => Self::Quantifier(Quantifier::Product),
            ("=", 2) => Self::Equal,
            ("≠" | "dif", 2) => Self::Differ,
            ("call", 1..) => Self::Call,
            ("once", 1) => Self::Once,
            ("ignore", 1) => Self::Ignore,
            ("forall", 2) => Self::Forall,
            (":", 2) => Self::Qualified,
            ("→", 2) => Self::Derived(Derived::Forces),
            ("←→", 2) => Self::Derived(Derived::TrueTogether),
            ("≅", 2) => Self::Derived(Derived::SameValue),
            ("≡", 2) => Self::Derived(Derived::Equivalent),
            ("⇐", 2) => Self::Converse(Derived::Implies),
            (name, 2) => Self::Derived(DERIVED.iter().find(|it| it.0 == name)?.1),
            _ => return None,
        })
    }

    /// Whether the sign is a connective only in a program that has no clause for it.
    pub fn gives_way(functor: Functor) -> bool {
        ["∑", "∏"].iter().chain(&ARROWS).any(|it| *it == functor.name.name())
    }

    /// Whether ISO reserves the name, so that a program cannot give it a meaning of its own.
    pub fn is_reserved(functor: Functor) -> bool {
        matches!(
            (functor.name.name(), functor.arity),
            ("true" | "fail" | "false" | "!", 0)
                | ("\\+" | "once", 1)
                | ("," | ";" | "|" | "->" | "*->" | "=", 2)
                | ("call", 1..=8)
        )
    }
}

impl Quantifier {
    pub(super) fn of(self, vars: Vec<VarId>, inner: Formula) -> Formula {
        match self {
            Self::All => Formula::All(vars, Box::new(inner)),
            Self::Some => Formula::Some(vars, Box::new(inner)),
            Self::Sum => Formula::Sum(vars, Box::new(inner)),
            Self::Product => Formula::Product(vars, Box::new(inner)),
        }
    }
}

impl Derived {
    pub fn name(self) -> &'static str {
        DERIVED[self as usize].0
    }

    pub(super) fn copies(self) -> usize {
        DERIVED[self as usize].2
    }

    pub fn expand(self, a: Formula, b: Formula) -> Formula {
        use Unary::{False, Unknown, Unproved};
        let both_ways = |one_way: Self, a: Formula, b: Formula| {
            Formula::And(vec![one_way.expand(a.clone(), b.clone()), one_way.expand(b, a)])
        };
        let each = |operator: Unary| vec![operator.of(a.clone()), operator.of(b.clone())];
        match self {
            Self::Implies => Formula::Or(vec![False.of(a), b]),
            Self::WeakImplies => Formula::Or(vec![Unproved.of(a), b]),
            Self::Forces => Formula::Or(vec![Unproved.of(a), Unproved.of(Unproved.of(b))]),
            Self::Equivalent => both_ways(Self::Implies, a, b),
            Self::WeakEquiv => both_ways(Self::WeakImplies, a, b),
            Self::TrueTogether => both_ways(Self::Forces, a, b),
            Self::StrongEquiv => {
                let (refuted, unknown) = (each(False), each(Unknown));
                Formula::Or([vec![a, b], refuted, unknown].map(Formula::And).into())
            }
            Self::SameValue => Formula::And(vec![
                Self::TrueTogether.expand(a.clone(), b.clone()),
                Self::TrueTogether.expand(False.of(a), False.of(b)),
            ]),
        }
    }
}
