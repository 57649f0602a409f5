//! Telling the inputs how the goals around them take a blank, so that what is assumed can be named.

use super::super::{Body, Emitter, and};
use crate::logic::{Arithmetic, Condition, Formula, Scope};
use crate::term::{Goal, Term};

/// How a goal takes a blank that it meets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stance {
    /// As a blank.
    Aware,
    /// As an absence.
    Assuming,
}

impl Emitter<'_, '_> {
    fn is_watched(&mut self, formula: &Formula) -> bool {
        self.lowerer.is_watching && self.scope == Scope::Program && {
            let traits = self.lowerer.logic.known_traits(formula, Scope::Program);
            traits.meets_blanks || traits.is_opaque
        }
    }

    /// `body` searches for a side of `formula`.
    pub(in crate::lower::emit) fn with_stance(
        &mut self,
        stance: Stance,
        formula: &Formula,
        body: Body,
    ) -> Body {
        if !self.is_watched(formula) {
            return body;
        }
        let (outer, name) =
            (self.fresh(), if stance == Stance::Aware { "$be_aware" } else { "$assume" });
        and([self.system(name, [outer.clone()]), body, self.system("$resume", [outer])])
    }

    pub(in crate::lower::emit) fn taking_blanks(
        &mut self,
        stance: Stance,
        condition: &Condition,
        body: Body,
    ) -> Body {
        if self.lowerer.is_watching {
            self.with_stance(stance, &condition.to_formula(), body)
        } else {
            body
        }
    }

    /// The proof of a whole body. A closed predicate takes each blank in it for an absence, and a
    /// cut those that come before it.
    pub(in crate::lower::emit) fn whole_body(
        &mut self,
        formula: &Formula,
        is_closed: bool,
        search: impl FnOnce(&mut Self) -> Body,
    ) -> Body {
        if !(is_closed || formula.has_cut()) || !self.is_watched(formula) {
            return search(self);
        }
        let outer = self.fresh();
        let (begin, end) =
            (self.system("$assume", [outer.clone()]), self.system("$resume", [outer]));
        self.after_cut = (!is_closed).then(|| end.clone());
        and([begin, search(self), end])
    }

    /// Notes that arithmetic was left open by blanks, in case something takes that for an absence.
    pub(super) fn note_doubt(&mut self, arithmetic: &Arithmetic) -> Body {
        if !self.lowerer.is_watching {
            return Goal::TRUE;
        }
        self.system(
            "$note_doubt",
            [Term::list(arithmetic.evaluated().map(|it| it.to_term()).collect::<Vec<_>>())],
        )
    }
}
