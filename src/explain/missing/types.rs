//! What the type of an input says of the value that its blank may be given.

use dashu_ratio::RBig;

use super::assumption::Assumption;
use super::linear::Comparison;
use super::residue::Residue;
use crate::data::InputType;
use crate::explain::inquiry::functor_of;
use crate::explain::opaque::as_unknown;
use crate::logic::{Comparator, Range};
use crate::term::{Term, VarId, sym};

impl Residue<'_, '_> {
    /// The declared type of the input that the unknown is the value of.
    pub(super) fn type_of(&self, unknown: VarId) -> Option<InputType> {
        let Assumption::Fact(_, atom) = self.assumptions.source(unknown) else { return None };
        let input = self.inquiry.store().input(functor_of(atom))?;
        let is_value = atom.args().last().and_then(as_unknown) == Some(unknown);
        let has_value = self.inquiry.store().declared_world(functor_of(atom))?.has_one_value();
        (is_value && has_value).then(|| input.of_type.clone())
    }

    /// Whether the value is one that the unknown's type lacks.
    pub(super) fn is_outside_type(&self, unknown: VarId, value: &Term) -> bool {
        let lacks = |of_type: InputType| !self.inquiry.store().value_test(&of_type)(value);
        value.is_ground() && self.type_of(unknown).is_some_and(lacks)
    }

    /// Whether the unknown's type has no value but these.
    pub(super) fn has_only(&self, unknown: VarId, values: &[&Term]) -> bool {
        self.type_of(unknown).is_some_and(|of_type| {
            let is_listed = |value: &Term| values.contains(&value);
            (!of_type.is_optional || is_listed(&Term::Atom(sym::NONE)))
                && match Range::of_type(&of_type.present()) {
                    Range::Among(all) => all.iter().all(is_listed),
                    Range::Keys(table) => self
                        .inquiry
                        .store()
                        .table_keys(table)
                        .is_some_and(|it| it.iter().all(is_listed)),
                    _ => false,
                }
        })
    }

    /// The bounds of its type.
    pub(super) fn type_bounds(&self, unknown: VarId) -> Vec<Comparison> {
        let ends = self.type_of(unknown).map(|it| Range::of_type(&it).ends()).unwrap_or_default();
        let bound = |(end, name): (Option<Term>, _)| {
            Some(Comparison::new(&Term::Var(unknown), Comparator::named(name)?, &end?))
        };
        ends.into_iter().zip([">=", "=<"]).filter_map(bound).collect()
    }

    /// Whether the bounds on an unknown leave it no value, if it is a whole number or a date.
    pub(super) fn lacks_whole_value(&self, unknown: VarId, comparisons: &[&Comparison]) -> bool {
        let own: Vec<_> =
            comparisons.iter().filter_map(|it| it.bound_on(&Term::Var(unknown))).collect();
        // If any whole number will do, then so will one next to a bound.
        let mut near =
            own.iter().flat_map(|(_, at)| (-1..=1).map(|step| RBig::from(at.floor() + step)));
        let fits = |value: RBig| own.iter().all(|(relation, at)| relation.allows(value.cmp(at)));
        !own.is_empty()
            && self.type_of(unknown).is_some_and(|it| it.is_discrete())
            && !near.any(fits)
    }
}
