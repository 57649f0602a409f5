//! The two sides of `is`, of a comparison, and of the goal of an amount or an input.

use super::super::{Body, Emitter, and, either, not, or, terms};
use super::Stance;
use super::expressions::Reading;
use crate::logic::{Arithmetic, Comparator, Expression, Form, Formula, Relation, SideId};
use crate::lower::helpers::Helper;
use crate::store::Side;
use crate::term::{Goal, Term};

fn truth_term(holds: bool) -> Term {
    Term::atom(if holds { "true" } else { "false" })
}

impl Emitter<'_, '_> {
    pub(in crate::lower::emit) fn relation(&mut self, side: Side, arithmetic: &Arithmetic) -> Body {
        let inputs = arithmetic.inputs();
        let by_rows = self.by_rows(side, arithmetic);
        let bind = if by_rows.is_some() { Goal::TRUE } else { self.bind_inputs(arithmetic) };
        let decide = self.assuming_ground(&inputs, |it| {
            if !it.is_implied || it.is_safe(arithmetic) {
                return it.at_instance(side, arithmetic);
            }
            // Arithmetic that the proof never reached may be in error, which then settles nothing.
            let variables = Formula::from(arithmetic.clone()).free_variables();
            let unit =
                it.piece(&variables, Helper::Amount, |it, _| it.at_instance(side, arithmetic));
            it.system("unless_in_error", [unit.closure(terms(&variables))])
        });
        and([by_rows.unwrap_or(bind), decide])
    }

    /// Binds the keys of an input's goal from its facts, through their index, and then its blanks.
    fn by_rows(&mut self, side: Side, arithmetic: &Arithmetic) -> Option<Body> {
        let Form::Lookup(predicate) = arithmetic.right.form else { return None };
        let is_goal = matches!(arithmetic.relation, Relation::Gives { is_goal: true, .. });
        if side == Side::Refutation || !is_goal || !self.lowerer.logic.store.is_input(predicate) {
            return None;
        }
        let (result, stored) = (arithmetic.result()?, self.fresh());
        let keys = arithmetic.right.to_term();
        let atom = Term::new(predicate.name, keys.args().iter().cloned().chain([stored.clone()]));
        let id = SideId { predicate: self.lowerer.logic.of_atom(&atom), side };
        let narrow = either(
            self.system("atomic", [result.clone()]),
            self.unify(&stored, result),
            Goal::TRUE,
        );
        let facts = and([narrow, self.written(id, &atom)]);
        let blanks = and([self.note_unlisted(&atom), self.system("$blank_key", [atom])]);
        Some(either(self.are_ground(&arithmetic.inputs()), Goal::TRUE, or([facts, blanks])))
    }

    /// Gives a value to each key that is still unbound: those of its table, or else each that the
    /// program names in such a place.
    fn bind_inputs(&mut self, arithmetic: &Arithmetic) -> Body {
        let formula = Formula::from(arithmetic.clone());
        let numeric = self.lowerer.logic.numeric_variables(&formula);
        let in_goals: Vec<_> =
            formula.inner().into_iter().flat_map(Formula::free_variables).collect();
        let mut goals = Vec::new();
        for var in &arithmetic.inputs() - &self.ground {
            let (places, term) = (self.places(var, &formula), Term::Var(var));
            let bind = match (places, numeric.contains(&var)) {
                (Some(places), false) => self.system("$subject", [places, term.clone()]),
                // Arithmetic gives its own error for an unbound variable.
                (None, _) if !in_goals.contains(&var) => continue,
                (places, _) => {
                    let is_bound = self.system("nonvar", [term.clone()]);
                    let fault = self.system("instantiation_error", [term.clone()]);
                    let otherwise = if self.is_implied { Goal::FAIL } else { fault };
                    and([
                        self.system("$key", [places.unwrap_or(Term::NIL), term.clone()]),
                        either(is_bound, Goal::TRUE, otherwise),
                    ])
                }
            };
            goals.push(either(self.system("nonvar", [term]), Goal::TRUE, bind));
        }
        and(goals)
    }

    /// Whether nothing in it can be in error but for a value of the wrong kind.
    fn is_safe(&self, arithmetic: &Arithmetic) -> bool {
        let is_safe = |Expression { form, operands }: &Expression| match form {
            Form::Data(_) | Form::Terms(_) => true,
            Form::Function(name) => ["*", "min", "max", "abs"].contains(&name.name()),
            Form::Lookup(predicate) => {
                self.lowerer.logic.store.is_input(*predicate)
                    && operands.iter().all(|it| it.as_data().is_some())
            }
            _ => false,
        };
        let is_worked_out = matches!(arithmetic.relation, Relation::Gives { is_goal: false, .. });
        !is_worked_out && arithmetic.parts().into_iter().all(is_safe)
    }

    /// Its inputs are bound.
    fn at_instance(&mut self, side: Side, arithmetic: &Arithmetic) -> Body {
        let wanted = truth_term(side == Side::Proof);
        let (Relation::Gives { takes_range, .. }, Some(result)) =
            (arithmetic.relation, arithmetic.result())
        else {
            return self.compared(arithmetic, &wanted);
        };
        let (found, value) = self.right_side(arithmetic);
        let (truth, doubt) = (self.fresh(), self.note_doubt(arithmetic));
        let is_unknown = self.is_atom_named(&truth, "unknown");
        let compared = and([
            self.system("$is_same", [result.clone(), value.clone(), truth.clone()]),
            either(
                is_unknown,
                and([doubt.clone(), Goal::FAIL]),
                self.system("==", [truth, wanted]),
            ),
        ]);
        let (is_unbound, is_known) = (self.system("var", [result.clone()]), self.is_known(&value));
        if side == Side::Refutation {
            let differs = self.difference(result, &value, &[]);
            let unless_unknown = either(is_known, differs, and([doubt, Goal::FAIL]));
            let is_ground = self.are_ground(&result.variables());
            let by_value = and([found, either(is_ground, compared, unless_unknown)]);
            return either(self.outside_type(&arithmetic.to_term()), Goal::TRUE, by_value);
        }
        let give = self.unify(result, &value);
        let doubt = if takes_range { doubt } else { and([doubt, Goal::FAIL]) };
        let bind = match doubt {
            Goal::And(goals) if goals.is_empty() => give,
            doubt => and([either(is_known, Goal::TRUE, doubt), give]),
        };
        and([found, either(is_unbound, bind, compared)])
    }

    pub(super) fn is_known(&mut self, value: &Term) -> Body {
        let is_atomic = self.system("atomic", [value.clone()]);
        either(is_atomic, Goal::TRUE, self.system("$known", [value.clone()]))
    }

    /// The goals that find the value that it gives, and that value.
    pub(super) fn right_side(&mut self, arithmetic: &Arithmetic) -> (Body, Term) {
        let mut goals = Vec::new();
        let value = match arithmetic.relation {
            Relation::Gives { is_goal: true, .. } => {
                self.found(&arithmetic.right, Reading::Data, &mut goals)
            }
            _ => self.value(&arithmetic.right, Reading::Quantity, &mut goals),
        };
        (self.in_expression(arithmetic, and(goals)), value)
    }

    /// An amount handles its own blanks, whatever stands around it.
    fn in_expression(&mut self, arithmetic: &Arithmetic, goals: Body) -> Body {
        let store = self.lowerer.logic.store;
        let has_goals = arithmetic.parts().iter().any(|it| it.goal().is_some());
        match has_goals || arithmetic.lookups().any(|it| !store.is_input(it)) {
            true => self.with_stance(Stance::Aware, &arithmetic.clone().into(), goals),
            false => goals,
        }
    }

    /// Unifies `truth` with `true` or `false`, or if it is a variable with `unknown`.
    pub(super) fn compared(&mut self, arithmetic: &Arithmetic, truth: &Term) -> Body {
        let comparator = match arithmetic.relation {
            Relation::Compare(comparator) => comparator,
            Relation::Gives { .. } => Comparator::EQUAL,
        };
        let mut goals = Vec::new();
        let [left, right] =
            [&arithmetic.left, &arithmetic.right].map(|it| self.residual(it, &mut goals));
        let (found, are_plain) =
            (self.in_expression(arithmetic, and(goals)), self.are_plain(&[&left, &right]));
        let holds = self.system(comparator.name(), [left.clone(), right.clone()]);
        let by_iso = match truth {
            Term::Var(_) => either(
                holds,
                self.unify(truth, &truth_term(true)),
                self.unify(truth, &truth_term(false)),
            ),
            _ if *truth == truth_term(true) => holds,
            _ => not(holds),
        };
        let (own, name) =
            (self.fresh(), if self.is_implied { "$compare_quietly" } else { "$compare" });
        let is_unknown = self.is_atom_named(&own, "unknown");
        let by_ranges = and([
            self.system(name, [Term::atom(comparator.name()), left, right, own.clone()]),
            if truth.as_var().is_some() {
                Goal::TRUE
            } else {
                either(is_unknown, self.note_doubt(arithmetic), Goal::TRUE)
            },
            self.unify(truth, &own),
        ]);
        and([found, either(are_plain, by_iso, by_ranges)])
    }
}
