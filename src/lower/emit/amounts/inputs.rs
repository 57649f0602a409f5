//! What a declaration and a table add to the clauses of an input: defaults, types, keys and blanks.

use super::super::{Body, Emitter, and, call, either, not, or};
use crate::logic::{Condition, Form, Formula, SideId, VarSet};
use crate::lower::Lowerer;
use crate::lower::units::Part;
use crate::store::Side;
use crate::term::{Branch, Goal, Term};

impl Lowerer<'_> {
    /// Whether [`Emitter::as_input`] adds anything to this side.
    pub(in crate::lower) fn has_extras(&self, id: SideId) -> bool {
        let profile = self.logic.profile(id.predicate);
        profile.is_amount
            || profile.default_side.is_some()
            || profile.is_input && self.is_watching
            || profile.has_stated_keys && id.side == Side::Proof
    }
}

impl Emitter<'_, '_> {
    /// The clauses of one side, as they were written or loaded.
    pub(super) fn written(&mut self, id: SideId, atom: &Term) -> Body {
        self.lowerer.analyse(id.predicate);
        let part = if self.lowerer.entry_is_clauses(id) { Part::Entry } else { Part::Clauses };
        call(self.lowerer.part(id, part), atom.args().to_vec())
    }

    fn has_value(&mut self, atom: &Term) -> bool {
        self.lowerer.logic.profile_of(atom).world.has_one_value()
    }

    /// The variables in its arguments but for its value.
    pub(super) fn keys_of(&mut self, atom: &Term) -> VarSet {
        let count = atom.args().len().saturating_sub(usize::from(self.has_value(atom)));
        atom.args()[..count].iter().flat_map(Term::var_occurrences).collect()
    }

    /// The atom with this for its value.
    fn with_value(atom: &Term, value: Term) -> Term {
        let Some((name, [keys @ .., _])) = atom.parts() else { return atom.clone() };
        Term::new(name, keys.iter().cloned().chain([value]))
    }

    /// No clause gives its key a value.
    fn is_blank(&mut self, atom: &Term) -> Body {
        let [proof, refutation] = Side::BOTH.map(|side| self.side_id(side, atom));
        if self.has_value(atom) {
            let any = Self::with_value(atom, self.fresh());
            return not(self.written(proof, &any));
        }
        not(or([self.written(proof, atom), self.written(refutation, atom)]))
    }

    /// `search` finds what the clauses and the world give. `head` has a variable for each argument.
    pub(in crate::lower::emit) fn as_input(
        &mut self,
        id: SideId,
        head: &Term,
        mut search: Body,
    ) -> Body {
        let (keys, profile) = (self.keys_of(head), self.lowerer.logic.profile(id.predicate));
        let has_default = profile.default_side.is_some();
        let is_watched = profile.is_input && self.lowerer.is_watching && !has_default;
        if profile.has_stated_keys && id.side == Side::Proof {
            return or([search, self.system("$stated_key", [head.clone()])]);
        } else if profile.default_side == Some(id.side) {
            return or([search, self.by_default(head)]);
        } else if has_default && !self.has_value(head) {
            // The default is why the search finds nothing for a blank, so it is noted on this side too.
            return or([search, and([self.by_default(head), Goal::FAIL])]);
        } else if id.side == Side::Refutation && self.has_value(head) {
            // It looks for the other value by the side of proof, which notes a blank.
            return either(self.outside_type(head), Goal::TRUE, search);
        }
        if is_watched {
            let is_noted = and([
                self.system("$is_watched", []),
                self.is_blank(head),
                not(self.outside_type(head)),
            ]);
            let note = and([is_noted, self.system("$note_blank", [head.clone()]), Goal::FAIL]);
            let at_key = Goal::If(
                vec![Branch { condition: search.clone(), soft: true, then: Goal::TRUE }],
                Box::new(note),
            );
            search = either(
                self.are_ground(&keys),
                at_key,
                and([self.system("$note_blank", [head.clone()]), search]),
            );
        }
        search
    }

    /// Holds for each blank that matches, with its input's default.
    fn by_default(&mut self, head: &Term) -> Body {
        let (keys, rows) = (self.keys_of(head), self.system("$blank_key", [head.clone()]));
        let blanks = either(self.are_ground(&keys), self.is_blank(head), rows);
        and([blanks, self.system("$default", [head.clone()])])
    }

    /// Remembers which variables of a body are given the value of an optional input.
    pub(in crate::lower::emit) fn note_optional_values(&mut self, body: &Formula) {
        let store = self.lowerer.logic.store;
        if !store.is_rulebook() {
            return;
        }
        body.visit(&mut |part| {
            let goal = match part {
                Formula::Atom(atom) => atom.clone(),
                Formula::Arithmetic(it) if matches!(it.right.form, Form::Lookup(_)) => it.to_term(),
                _ => return,
            };
            if let Some((name, [keys @ .., Term::Var(value)])) = goal.parts()
                && goal
                    .functor()
                    .and_then(|it| store.input(it))
                    .is_some_and(|it| it.of_type.is_optional)
            {
                self.optional_values.push((*value, Term::new(name, keys.iter().cloned())));
            }
        });
    }

    /// Raises the error for a key that is the `none` of an optional input, which no fact is about.
    pub(in crate::lower::emit) fn unless_at_none(&mut self, atom: &Term) -> Body {
        let is_input = |it| self.lowerer.logic.store.is_input(it);
        if self.optional_values.is_empty()
            || self.is_implied
            || !atom.functor().is_some_and(is_input)
        {
            return Goal::TRUE;
        }
        let mut checks = Vec::new();
        for key in self.keys_of(atom) {
            let written = *self.originals.get(&key).unwrap_or(&key);
            let Some((_, source)) = self.optional_values.iter().find(|it| it.0 == written).cloned()
            else {
                continue;
            };
            let is_none = and([self.is_atom_named(&Term::Var(key), "none"), self.is_blank(atom)]);
            checks.push(either(is_none, self.system("$no_value", [source]), Goal::TRUE));
        }
        and(checks)
    }

    /// Notes that every key is wanted of an input whose blanks no table lists.
    pub(super) fn note_unlisted(&mut self, atom: &Term) -> Body {
        if !self.lowerer.is_watching {
            return Goal::TRUE;
        }
        either(
            self.system("$has_table", [atom.clone()]),
            Goal::TRUE,
            self.system("$note_blank", [atom.clone()]),
        )
    }

    /// The goal wants a value that its type does not have.
    pub(super) fn outside_type(&mut self, goal: &Term) -> Body {
        let input = goal.functor().and_then(|it| self.lowerer.logic.store.input(it));
        match input.is_some() && self.has_value(goal) {
            true => self.system("$outside_type", [goal.clone()]),
            false => Goal::FAIL,
        }
    }

    /// Gives the value of a blank each category or key in turn, if it is unbound.
    fn at_each_value(&mut self, atom: &Term) -> Body {
        match atom.args().last().filter(|_| self.has_value(atom)) {
            Some(value @ Term::Var(var)) if !self.ground.contains(var) => {
                let is_bound = self.system("nonvar", [value.clone()]);
                either(is_bound, Goal::TRUE, self.system("$legal_value", [atom.clone()]))
            }
            _ => Goal::TRUE,
        }
    }

    /// The rows of its table in which the input is blank.
    pub(super) fn at_blanks(&mut self, atom: &Term) -> Body {
        and([self.system("$blank_key", [atom.clone()]), self.at_each_value(atom)])
    }

    /// Every instance of an input that may not be refuted.
    pub(in crate::lower::emit) fn input_cover(&mut self, atom: &Term) -> Body {
        let (keys, has_default) =
            (self.keys_of(atom), self.lowerer.logic.profile_of(atom).default_side.is_some());
        let at_key = match atom.args().last().filter(|_| self.has_value(atom)) {
            Some(value) => {
                let found = self.fresh();
                let lookup = self
                    .goal(&Condition::Literal(Side::Proof, Self::with_value(atom, found.clone())));
                either(lookup, self.unify(value, &found), self.at_each_value(atom))
            }
            None => not(self.goal(&Condition::Literal(Side::Refutation, atom.clone()))),
        };
        let blanks = if has_default { Goal::FAIL } else { self.at_blanks(atom) };
        let rows = or([self.goal(&Condition::Literal(Side::Proof, atom.clone())), blanks]);
        // With no table, only a default of no rules out the keys that nobody has named.
        let unlisted = match self.lowerer.logic.profile_of(atom).default_side {
            Some(Side::Refutation) => and([self.system("$default", [atom.clone()]), rows.clone()]),
            _ => Goal::TRUE,
        };
        let over_rows = either(self.system("$has_table", [atom.clone()]), rows, unlisted);
        either(self.are_ground(&keys), at_key, over_rows)
    }
}
