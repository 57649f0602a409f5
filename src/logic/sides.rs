//! The two sides of each connective: when it is proved, and when it is refuted.

use super::{Case, Condition, Formula, Unary};
use crate::store::Side::{self, Proof, Refutation};
use crate::term::VarId;

/// A connective that would copy a part of itself more often than this is left as it was written,
/// so that whoever opens it can do so once. `a <=> b <=> ...` doubles at each step.
const MOST_COPIES: usize = 16;

/// Gives the condition for one side of an operand.
type Operand<'a> = &'a mut dyn FnMut(&Formula, Side) -> Condition;

impl Formula {
    /// The condition for one side of the outermost connective, from those of its operands.
    pub fn meaning(&self, side: Side, of: Operand) -> Condition {
        let proving = side == Proof;
        let mut each =
            |every, parts: &[Self]| Condition::join(every, parts.iter().map(|part| of(part, side)));
        match self {
            Self::Atom(atom) => Condition::Literal(side, atom.clone()),
            Self::Cut if !proving => Condition::FALSE,
            Self::Builtin(_) | Self::Call(_) | Self::Equal(..) | Self::Differ(..) | Self::Cut => {
                Condition::Test(side, self.clone())
            }
            Self::Arithmetic(_) | Self::Wary(..) => Condition::Test(side, self.clone()),
            Self::And(parts) => each(proving, parts),
            Self::Or(parts) => each(!proving, parts),
            Self::Consensus(parts) => each(true, parts),
            Self::Accept(parts) => each(false, parts),
            Self::Unary(operator, inner) => operator.meaning(inner, side, of),
            Self::Derived(kind, pair) => {
                let [a, b] = (**pair).clone();
                kind.expand(a, b).meaning(side, of)
            }
            Self::All(vars, inner) if vars.is_empty() && proving => {
                Condition::Forall(Vec::new(), Box::new(of(inner, side)))
            }
            Self::All(vars, inner) if proving => Condition::forall(vars.clone(), of(inner, side)),
            Self::All(vars, inner) | Self::Sum(vars, inner) => some_instance(vars, inner, side, of),
            Self::Product(vars, inner) => Condition::forall(vars.clone(), of(inner, side)),
            Self::Some(vars, inner) if proving => Condition::exists(vars.clone(), of(inner, side)),
            Self::Some(vars, inner) => match (Self::in_order(vars, inner), &**inner) {
                (Some(ordered), _) => of(&ordered, side),
                (None, Self::If(cases, otherwise)) => refuted_choice(vars, cases, otherwise, of),
                (None, _) => Condition::forall(vars.clone(), of(inner, side)),
            },
            Self::If(cases, otherwise) if proving => {
                let cases = cases.iter().map(|case| case.map(|it| of(it, side))).collect();
                Condition::If(cases, Box::new(of(otherwise, side)))
            }
            Self::If(cases, otherwise) => refuted_choice(&[], cases, otherwise, of),
        }
    }

    /// Whether its two sides hold so many copies of some operand that it is worth sharing.
    pub fn is_shared(&self) -> bool {
        self.own_copies() > 1 && self.copies() > MOST_COPIES && !self.has_cut()
    }

    fn own_copies(&self) -> usize {
        match self {
            Self::Derived(kind, _) => kind.copies(),
            Self::Unary(Unary::Unknown | Unary::Known, _) => 2,
            _ => 1,
        }
    }

    fn copies(&self) -> usize {
        let inner = self.operands().into_iter().map(Self::copies).max();
        self.own_copies().saturating_mul(inner.unwrap_or(1))
    }

    /// Whether the connective is refuted just where it is not proved, whatever its operands are.
    pub fn is_two_valued(&self) -> bool {
        matches!(self, Self::Unary(operator, _) if !matches!(operator, Unary::False | Unary::Known))
    }

    /// Whether each side of the connective is the other's De Morgan dual, as in Kleene's logic.
    pub fn has_dual_sides(&self) -> bool {
        matches!(self, Self::And(_) | Self::Or(_) | Self::All(..) | Self::Unary(Unary::False, _))
            || matches!(self, Self::Some(vars, body) if !body.chooses_on(vars) && Self::in_order(vars, body).is_none())
    }

    /// Whether the connective belongs to the order of knowledge, and treats both sides alike.
    pub fn is_about_knowledge(&self) -> bool {
        matches!(self, Self::Consensus(_) | Self::Accept(_) | Self::Sum(..) | Self::Product(..))
    }

    /// Whether the connective can have both sides though none of its operands has.
    pub fn may_contradict(&self) -> bool {
        matches!(self, Self::Accept(_) | Self::Sum(..)) || *self == Self::Consensus(Vec::new())
    }

    /// Whether it is Prolog, or short for something that is.
    pub fn is_transparent(&self) -> bool {
        self.is_prolog() || matches!(self, Self::Derived(..))
    }

    /// Whether it is one of Prolog's own control constructs, or a leaf.
    pub fn is_prolog(&self) -> bool {
        matches!(self, Self::And(_) | Self::Or(_) | Self::If(..) | Self::Some(..))
            || matches!(self, Self::Unary(Unary::Fails, _))
            || !self.is_about_knowledge() && self.operands().is_empty()
    }
}

impl Unary {
    fn meaning(self, inner: &Formula, side: Side, of: Operand) -> Condition {
        let not = |held| Condition::Not(self, Box::new(held));
        match (self, side) {
            (Self::False, _) => of(inner, side.opposite()),
            (Self::Unproved | Self::Fails, Proof) => not(of(inner, Proof)),
            (Self::Unproved | Self::Fails, Refutation) => of(inner, Proof),
            (Self::Possible, Proof) => not(of(inner, Refutation)),
            (Self::Possible, Refutation) => of(inner, Refutation),
            (Self::Unknown, Proof) => Condition::and(Side::BOTH.map(|it| not(of(inner, it)))),
            (Self::Unknown, Refutation) | (Self::Known, Proof) => {
                Condition::or(Side::BOTH.map(|it| of(inner, it)))
            }
            (Self::Known, Refutation) => Condition::and(Side::BOTH.map(|it| of(inner, it))),
        }
    }
}

/// Some instance has that side. An if-then-else would settle on the first value that passes its
/// test, so one that meets a variable first must wait until the variable has been given a value.
fn some_instance(vars: &[VarId], inner: &Formula, side: Side, of: Operand) -> Condition {
    let instance = of(inner, side);
    match inner.chooses_on(vars) {
        true => Condition::exists(vars.to_vec(), Condition::Forall(Vec::new(), Box::new(instance))),
        false => Condition::exists(vars.to_vec(), instance),
    }
}

/// An if-then-else is refuted, for all values of `vars`, when the branch that it selects is. A test
/// binds those that it mentions, and a soft one selects its branch once for each solution.
fn refuted_choice(
    vars: &[VarId],
    cases: &[Case<Formula>],
    otherwise: &Formula,
    of: Operand,
) -> Condition {
    let everywhere = |formula: Formula| Formula::some(vars.iter().copied(), formula);
    let mut chosen = Vec::new();
    let mut rest = None;
    for (at, Case { test, soft, then }) in cases.iter().enumerate() {
        if *soft {
            let passed = Unary::Unproved.of(Unary::Unproved.of(test.clone()));
            let each = of(&everywhere(Formula::And(vec![passed, then.clone()])), Refutation);
            let later = refuted_choice(vars, &cases[at + 1..], otherwise, of);
            let unreached = of(&everywhere(test.clone()), Proof);
            rest = Some(Condition::and([each, Condition::or([unreached, later])]));
            break;
        }
        let tested = test.free_variables();
        let unbound = vars.iter().copied().filter(|var| !tested.contains(var));
        let then = of(&Formula::some(unbound, then.clone()), Refutation);
        chosen.push(Case { test: of(test, Proof), soft: false, then });
    }
    let rest = rest.unwrap_or_else(|| of(&everywhere(otherwise.clone()), Refutation));
    match chosen.is_empty() {
        true => rest,
        false => Condition::exists(vars.to_vec(), Condition::If(chosen, Box::new(rest))),
    }
}

impl Condition {
    /// What must hold for the formula to have that side.
    pub fn of(formula: &Formula, side: Side) -> Self {
        match formula.is_shared() {
            true => Self::Written(side, formula.clone().into()),
            false => formula.meaning(side, &mut Self::of),
        }
    }

    /// The same, but a connective stays as it was written where its meaning would not show it.
    pub fn labelled(formula: &Formula, side: Side) -> Self {
        let is_plain = match formula {
            _ if formula.is_two_valued() => side == Proof && !formula.is_shared(),
            Formula::Unary(Unary::False, _) | Formula::All(..) => true,
            _ => formula.is_prolog(),
        };
        match is_plain {
            true => formula.meaning(side, &mut Self::labelled),
            false => Self::Written(side, formula.clone().into()),
        }
    }

    /// What [`Condition::Written`] stands for. Its operands are labelled.
    pub fn opened(formula: &Formula, side: Side) -> Self {
        formula.meaning(side, &mut Self::labelled)
    }

    /// An if-then-else whose tests bind nothing: each either passes or does not.
    pub fn by_tests(cases: &[Case<Self>], otherwise: &Self) -> Self {
        cases.iter().rfold(otherwise.clone(), |rest, Case { test, then, .. }| {
            let taken = Self::or([test.clone().absent(), then.clone()]);
            Self::And(vec![taken, Self::or([test.clone(), rest])])
        })
    }

    /// A test's refutation in terms of a proof: built-ins are closed.
    pub fn by_proof(&self) -> Option<Self> {
        let Self::Test(Refutation, test) = self else { return None };
        let proof = |test| Self::Test(Proof, test);
        match test.clone() {
            Formula::Equal(a, b) => Some(proof(Formula::Differ(a, b))),
            Formula::Differ(a, b) => Some(proof(Formula::Equal(a, b))),
            Formula::Call(_) | Formula::Arithmetic(_) | Formula::Wary(..) => None,
            builtin => Some(Self::Not(Unary::False, Box::new(proof(builtin)))),
        }
    }
}
