//! The condition that a search is made for: the logic's own, arranged so that it runs well.

use std::rc::Rc;

use super::Emitter;
use crate::logic::{Condition, Formula, Scope, SideId, Traits, Unary, VarSet, Wariness};
use crate::lower::units::Part;
use crate::store::Side;
use crate::term::{Term, VarId};

/// What a waiting condition's variables range over when nothing binds them, and how to report it.
pub(super) struct Site {
    /// As the user would write it.
    pub goal: Term,
    pub is_function_free: bool,
    pub numeric: VarSet,
}

impl Emitter<'_, '_> {
    /// The condition for one side of a formula. What is left as written gets a unit of its own.
    pub(super) fn prepare(&mut self, formula: &Formula, side: Side) -> Condition {
        if formula.is_shared() || self.defers && !formula.is_transparent() {
            return Condition::Written(side, formula.clone().into());
        }
        match self.opened(formula, side) {
            Condition::Forall(vars, body) if !vars.is_empty() => Condition::narrowed(vars, *body),
            condition => condition,
        }
    }

    pub(super) fn opened(&mut self, formula: &Formula, side: Side) -> Condition {
        let renamed = (!formula.binder().is_empty()).then(|| self.renamed(formula, side));
        let formula = renamed.as_ref().unwrap_or(formula);
        match formula.meaning(side, &mut |operand, side| self.prepare(operand, side)) {
            Condition::Literal(Side::Refutation, atom)
                if self.lowerer.logic.profile_of(&atom).is_refuted_by_failure() =>
            {
                Condition::Not(Unary::False, Box::new(Condition::Literal(Side::Proof, atom)))
            }
            condition => condition.by_proof().unwrap_or(condition),
        }
    }

    /// One formula can be searched for twice in a clause, and each search needs variables of its own.
    fn renamed(&mut self, formula: &Formula, side: Side) -> Formula {
        let pairs: Vec<_> = formula.binder().iter().map(|&var| (var, self.fresh_var())).collect();
        let new = |var| pairs.iter().find(|it| it.0 == var).map_or(var, |it| it.1);
        let renamed = formula.substitute(&|var| Term::Var(new(var)));
        let source = Rc::new(renamed.clone().signed(side));
        for &(old, new) in &pairs {
            self.originals.insert(new, *self.originals.get(&old).unwrap_or(&old));
            self.quantifiers.insert(new, source.clone());
        }
        renamed
    }

    /// A part of a quantifier ranges as the whole does.
    pub(super) fn site(&mut self, condition: &Condition) -> Site {
        let quantifier = match condition {
            Condition::Forall(vars, _) => vars.first().and_then(|var| self.quantifiers.get(var)),
            _ => None,
        };
        let (goal, formula) = match quantifier {
            Some(whole) => (whole.to_term(), whole.clone()),
            None => (condition.to_term(), condition.to_formula().into()),
        };
        let logic = &mut self.lowerer.logic;
        let is_function_free = !logic.known_traits(&formula, Scope::Program).has_functions;
        Site { goal, is_function_free, numeric: logic.numeric_variables(&formula) }
    }

    pub(super) fn fresh_var(&mut self) -> VarId {
        self.next_var += 1;
        VarId(self.next_var - 1)
    }

    pub(super) fn side_id(&mut self, side: Side, atom: &Term) -> SideId {
        SideId { predicate: self.lowerer.logic.of_atom(atom), side }
    }

    pub(super) fn traits(&mut self, condition: &Condition) -> Traits {
        self.lowerer.logic.known_traits(&condition.to_formula(), Scope::Program)
    }

    /// The part of a side that a search for it calls, if it can find anything.
    pub(super) fn searched_part(&mut self, side: Side, atom: &Term) -> Option<Part> {
        let is_watching = self.lowerer.is_watching;
        let profile = self.lowerer.logic.profile_of(atom);
        let has_clauses = profile.has_refuting_clauses();
        let is_withheld = self.is_implied && !profile.traits.is_pure();
        match side {
            Side::Proof => (!is_withheld).then_some(Part::Entry),
            // An undefined predicate is called all the same for its warning, and an input for its note.
            _ if profile.world.adds_nothing() => {
                let has_note = profile.is_input && is_watching || profile.default_side.is_some();
                (has_clauses || !profile.is_defined || has_note).then_some(Part::Entry)
            }
            _ if is_withheld && !profile.searched_world().follows_rules() => {
                has_clauses.then_some(Part::Clauses)
            }
            _ => Some(Part::Entry),
        }
    }

    /// Whether no search is made for it: it has no clauses, or an implied search would repeat a
    /// side effect. A negation of such a goal is not searched for either.
    pub(super) fn is_never(&mut self, condition: &Condition) -> bool {
        match condition {
            Condition::Literal(side, atom) => self.searched_part(*side, atom).is_none(),
            Condition::Or(parts) => parts.iter().all(|part| self.is_never(part)),
            Condition::Exists(_, body) | Condition::Forall(_, body) => self.is_never(body),
            Condition::Test(_, Formula::Wary(Wariness::Unrefuted, _)) => false,
            Condition::Test(Side::Proof, _)
            | Condition::Test(_, Formula::Arithmetic(_) | Formula::Wary(Wariness::OfBlanks, _))
            | Condition::Not(..) => self.is_implied && !self.traits(condition).is_pure(),
            Condition::If(cases, _) => {
                self.is_implied && cases.iter().any(|case| !self.traits(&case.test).is_pure())
            }
            _ => false,
        }
    }
}
