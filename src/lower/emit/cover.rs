//! Running guards: narrowing a universal claim to the values for which it is not plainly true.
//!
//! The *cover* of a condition is a goal that has a solution for every value at which the condition
//! does not hold. It may have more, and may leave variables unbound.

use super::{Body, Emitter, and, call, either, is_true, or};
use crate::logic::{Case, Condition, Formula, Guard, VarSet, is_arithmetic};
use crate::lower::units::Part;
use crate::store::Side;
use crate::term::{Branch, Goal, Term, VarId};

pub(super) struct Cover {
    pub goal: Body,
    /// The disjuncts that may still hold for one of its solutions.
    pub remaining: Vec<Condition>,
}

impl Emitter<'_, '_> {
    /// The cover of a disjunction. Its parts run in the order of the body that they refute.
    pub(super) fn cover(&mut self, disjuncts: &[Condition]) -> Cover {
        self.cover_after(disjuncts, VarSet::default())
    }

    /// Earlier goals would have bound `seen`.
    fn cover_after(&mut self, disjuncts: &[Condition], mut seen: VarSet) -> Cover {
        let (mut goals, mut remaining) = (Vec::new(), Vec::new());
        for disjunct in disjuncts {
            let (goal, is_exact) = self.cover_one(disjunct, &seen);
            goals.push(goal);
            remaining.extend((!is_exact).then(|| disjunct.clone()));
            seen.extend(disjunct.free_variables());
        }
        Cover { goal: and(goals), remaining }
    }

    /// Also says whether the condition fails at every solution.
    fn cover_one(&mut self, condition: &Condition, seen: &VarSet) -> (Body, bool) {
        if self.is_never(condition) {
            return (Goal::TRUE, false);
        }
        let goal = match (self.lowerer.logic.guard(condition), condition) {
            (Some(Guard::Solutions { goal, is_exact }), _) => {
                let (goal, is_sure) = self.solutions(&goal, seen);
                return (goal, is_exact && is_sure);
            }
            (Some(Guard::OneValue(atom)), _) => self.known_value(&atom),
            (Some(Guard::Clauses(atom)), _) => self.unrefuted(&atom, seen),
            (Some(Guard::Input(atom)), _) => self.input_cover(&atom),
            (Some(Guard::Wary(_)), _) if self.is_recursive(condition) => Goal::TRUE,
            (Some(Guard::Wary(goal)), _) => {
                // Arithmetic is passed over while an input is unbound, so it must be tried again.
                let is_exact = match &goal {
                    Formula::Arithmetic(it) => it.inputs().is_subset(&self.ground),
                    _ => true,
                };
                return (self.unrefuted_instances(&goal), is_exact);
            }
            (None, Condition::Or(parts)) => self.cover_after(parts, seen.clone()).goal,
            (None, Condition::And(parts)) => self.cover_conjunction(parts, seen),
            (None, Condition::Forall(_, inner)) => self.cover_one(inner, seen).0,
            (None, Condition::If(cases, otherwise)) => {
                self.cover_choice(&[], cases, otherwise, seen)
            }
            (None, Condition::Exists(own, choice))
                if let Condition::If(cases, otherwise) = &**choice =>
            {
                self.cover_choice(own, cases, otherwise, seen)
            }
            _ => Goal::TRUE,
        };
        (goal, false)
    }

    /// A conjunction fails where any part does. A part with no guard would let every value
    /// through, unless it can simply be tried, as one that mentions no quantified variable can.
    fn cover_conjunction(&mut self, parts: &[Condition], seen: &VarSet) -> Body {
        let mut covers: Vec<_> = parts.iter().map(|part| self.cover_one(part, seen).0).collect();
        if !parts.is_empty() && covers.iter().all(is_true) {
            return Goal::TRUE;
        }
        for (cover, part) in covers.iter_mut().zip(parts) {
            let own = part.free_variables();
            if own.iter().all(|var| self.ground.contains(var) || seen.contains(var))
                && !self.is_recursive(part)
                && self.traits(part).is_pure()
            {
                let fails = self.assuming_ground(&own, |it| it.absence(part));
                *cover = either(self.are_ground(&own), fails, cover.clone());
            }
        }
        if covers.iter().any(is_true) { Goal::TRUE } else { or(covers) }
    }

    /// The tests bind `own`.
    fn cover_choice(
        &mut self,
        own: &[VarId],
        cases: &[Case<Condition>],
        otherwise: &Condition,
        seen: &VarSet,
    ) -> Body {
        let is_sure = |case: &Case<_>| {
            !case.soft && !self.is_recursive(&case.test) && !self.may_be_undefined(&case.test)
        };
        if !cases.iter().all(is_sure) {
            return Goal::TRUE;
        }
        let mut inputs: VarSet = cases.iter().flat_map(|it| it.test.free_variables()).collect();
        inputs.retain(|var| !own.contains(var));
        let branch = |it: &Case<Condition>| Branch {
            condition: self.goal(&it.test),
            soft: false,
            then: self.cover_one(&it.then, seen).0,
        };
        let (branches, last) =
            (cases.iter().map(branch).collect(), self.cover_one(otherwise, seen).0);
        let are_bound = self.are_ground(&inputs);
        // With an input unbound, any solution of a test may be a value that selects its branch.
        let mut any = vec![last.clone()];
        for case in cases.iter().filter(|_| !is_true(&are_bound)) {
            any.push(self.solutions(&case.test, seen).0);
        }
        let any = if any.iter().any(is_true) { Goal::TRUE } else { or(any) };
        either(are_bound, Goal::If(branches, Box::new(last)), any)
    }

    /// The solutions of a guard, or more where it cannot be run. Also says whether that never happens.
    fn solutions(&mut self, guard: &Condition, seen: &VarSet) -> (Body, bool) {
        if self.is_recursive(guard) || self.is_never(guard) {
            return (Goal::TRUE, false);
        }
        let mut leaf = guard;
        while let Condition::Exists(_, inner) = leaf {
            leaf = inner;
        }
        let (free, mut is_quiet) = (guard.free_variables(), false);
        let (inputs, goal): (VarSet, Body) = match leaf {
            Condition::Test(_, Formula::Builtin(builtin))
                if let Some(inputs) = builtin.inputs() =>
            {
                is_quiet = self.is_implied && is_arithmetic(&builtin.goal);
                match is_quiet {
                    true => (inputs, self.arithmetic(&builtin.goal, |it| it, Goal::TRUE)),
                    false => (inputs, self.goal(leaf)),
                }
            }
            _ if leaf.as_constraint().is_some() => {
                (VarSet::default(), self.constraint(leaf, Goal::TRUE))
            }
            _ if self.has_modes(guard) => (&free & seen, self.goal(guard)),
            _ => (VarSet::default(), self.goal(guard)),
        };
        let condition = self.are_ground(&inputs);
        let is_sure = is_true(&condition)
            && !is_quiet
            && !self.may_wait(guard)
            && !self.may_be_undefined(guard);
        (either(condition, goal, Goal::TRUE), is_sure)
    }

    fn has_modes(&mut self, condition: &Condition) -> bool {
        let traits = self.traits(condition);
        traits.has_modes || traits.may_not_end
    }

    /// The instances that the rules' own guards let through.
    fn unrefuted(&mut self, atom: &Term, seen: &VarSet) -> Body {
        let profile = self.lowerer.logic.profile_of(atom);
        let may_not_end = profile.traits.may_not_end;
        if profile.is_classical {
            return self.solutions(&Condition::Literal(Side::Proof, atom.clone()), seen).0;
        }
        let id = self.side_id(Side::Refutation, atom);
        let candidates = call(self.lowerer.part(id, Part::Candidates), atom.args().to_vec());
        let inputs: VarSet =
            atom.var_occurrences().filter(|var| may_not_end && seen.contains(var)).collect();
        either(self.are_ground(&inputs), candidates, Goal::TRUE)
    }

    /// One proved value refutes all the others.
    fn known_value(&mut self, atom: &Term) -> Body {
        let Some((name, [keys @ .., value])) = atom.parts() else { return Goal::TRUE };
        let found = self.fresh();
        let lookup = Term::new(name, keys.iter().cloned().chain([found.clone()]));
        let proof = Condition::Literal(Side::Proof, lookup);
        if self.is_recursive(&proof) || self.may_be_undefined(&proof) {
            return Goal::TRUE;
        }
        let inputs: VarSet = keys.iter().flat_map(Term::var_occurrences).collect();
        let is_known = and([self.settled(&proof), self.system("ground", [found.clone()])]);
        let narrowed = either(is_known, self.system("=", [value.clone(), found]), Goal::TRUE);
        either(self.are_ground(&inputs), narrowed, Goal::TRUE)
    }
}
