//! Proving a claim for all values of its variables.
//!
//! Guards narrow the values first. A variable that they leave unbound ranges over the universe,
//! unless it stands for numbers or terms, which are too many to try.

use super::cover::Cover;
use super::prepare::Site;
use super::{Body, Emitter, and, call, either, not, or, terms, tuple};
use crate::logic::{Condition, Formula, Guard, Scrutiny, VarSet};
use crate::lower::helpers::Helper;
use crate::lower::units::Part;
use crate::store::Side;
use crate::term::{Goal, Term, VarId};

impl Emitter<'_, '_> {
    /// The claim's other variables are ground.
    pub(super) fn universal(&mut self, vars: &[VarId], claim: &Condition, site: &Site) -> Body {
        let disjuncts = claim.disjuncts();
        if let Some(counterexample) = self.counterexample(vars, disjuncts) {
            return self.absence(&counterexample);
        }
        // The invariant from here on: every value at which the claim fails is an instance of some
        // solution of `goal`. So the claim holds if `instance` does at all of those.
        let Cover { goal, remaining } = self.cover(disjuncts);
        let instance = Condition::or(remaining.clone());
        let parameters = instance.free_variables();
        let open: VarSet = vars.iter().copied().filter(|var| parameters.contains(var)).collect();
        let goal = and([goal, self.over_keys(&open, &instance.to_formula())]);
        let is_wary = |it: &Condition| matches!(it, Condition::Test(_, Formula::Wary(..)));
        let has_wary_guard = disjuncts.iter().any(is_wary);
        let universal = Universal {
            disjuncts: &remaining,
            instance: &instance,
            parameters,
            open,
            site,
            has_wary_guard,
        };
        if self.is_recursive(&instance) {
            return self.every_instance(goal, &universal);
        }
        // Outside a loop, "holds at all" is "fails at none", which stops at the first failure.
        let Universal { parameters, open, .. } = &universal;
        if self.lowerer.is_portable
            && (open.is_empty() || site.is_function_free && open.is_disjoint(&site.numeric))
        {
            let range = self.range(open.clone());
            return not(and([goal, range, self.assuming_ground(open, |it| it.absence(&instance))]));
        }
        let fails = self.piece(parameters, Helper::Counterexample, |it, unit| {
            let fails = it.assuming_ground(open, |it| it.absence(&instance));
            if open.is_empty() {
                return fails;
            }
            let slowly = it.piece(parameters, Helper::OpenCounterexample, |it, _| {
                it.open_counterexample(&universal, call(unit, terms(parameters)))
            });
            either(it.are_ground(open), fails, call(slowly, terms(parameters)))
        });
        not(and([goal, call(fails, terms(parameters))]))
    }

    /// The claim may fail for some values of the variables that are still unbound.
    fn open_counterexample(&mut self, universal: &Universal, again: Body) -> Body {
        let Universal { disjuncts, open, site, .. } = universal;
        let is_finite = site.is_function_free && open.is_disjoint(&site.numeric);
        let holds = self.holds_in_general(disjuncts, !is_finite);
        let in_domain = self.within_domains(universal, holds.clone(), again.clone());
        let rest = if site.is_function_free && open.is_subset(&site.numeric) {
            self.fails_for_some_number(universal)
        } else if site.is_function_free {
            let next = self.fresh();
            let has_next = self.system("$first_variable", [universal.ranging(), next.clone()]);
            // One variable at a time, since its value may be what a guard needs to bind the rest.
            let narrowed = and([self.constant(next, universal), self.cover(disjuncts).goal, again]);
            let by_constants = either(has_next, narrowed, self.fails_for_some_number(universal));
            either(self.sorts_a_blank(universal), Goal::TRUE, by_constants)
        } else {
            self.beyond_the_universe(universal, again)
        };
        // What waits on these variables came from a guard. Dropping it only adds values to try.
        let plain = and([self.system("$drop_attributes", [tuple(terms(open))]), not(holds), rest]);
        match in_domain {
            Some([has_domain, ranged]) => either(has_domain, ranged, plain),
            None => plain,
        }
    }

    /// The test that a guard has left some variable a domain, and the goal that goes on with each
    /// of its values. That is `undecided` once it has tried a few of infinitely many.
    fn within_domains(
        &mut self,
        universal: &Universal,
        holds: Body,
        again: Body,
    ) -> Option<[Body; 2]> {
        let open = tuple(terms(&universal.open));
        let [has_domain, range] = self.over_domain(universal.instance, open.clone())?;
        let holds = and([self.system("$drop_attributes", [open]), holds]);
        Some([has_domain, and([not(holds), range, self.cover(universal.disjuncts).goal, again])])
    }

    /// Gives the variable each constant, and a stranger too if it may be the value of a blank.
    fn constant(&mut self, variable: Term, Universal { open, instance, .. }: &Universal) -> Body {
        let places = self.with_places(open, &instance.to_formula()).into_iter().map(|it| it.1);
        let unnamed = |places| self.system("$unnamed_value", [places, variable.clone()]);
        let strangers: Vec<_> = places.map(unnamed).collect();
        or([self.system("$constant", [variable])].into_iter().chain(strangers))
    }

    /// Some unbound variable may be the value of a blank, and is compared by the order of names. It
    /// may then lie between any two constants, so they settle nothing.
    fn sorts_a_blank(&mut self, Universal { open, instance, .. }: &Universal) -> Body {
        let (formula, mut tests) = (instance.to_formula(), Vec::new());
        for (variable, places) in self.with_places(open, &formula) {
            let is_sorted =
                match variable.as_var().is_some_and(|it| formula.examines(it, Scrutiny::Order)) {
                    true => Goal::TRUE,
                    false => self.system("$is_sorted", [places.clone()]),
                };
            let (is_unbound, stranger) = (self.system("var", [variable]), self.fresh());
            tests.push(and([
                is_unbound,
                is_sorted,
                self.system("$unnamed_value", [places, stranger]),
            ]));
        }
        or(tests)
    }

    /// No guard has bound a number. A claim that waits for facts has none about most numbers, and so
    /// is not proved. Any other may hold of them all, as `N + 1 > N` does.
    fn fails_for_some_number(&mut self, universal: &Universal) -> Body {
        let awaits_facts = universal.instance.any(&mut |part| match part {
            Condition::Literal(..) | Condition::Written(..) | Condition::Test(..) => {
                let formula = part.to_formula();
                self.is_never(part)
                    || self.traits(part).awaits_facts && !self.lowerer.logic.is_classical(&formula)
            }
            _ => false,
        });
        if awaits_facts || universal.has_wary_guard {
            Goal::TRUE
        } else {
            self.undecided(universal)
        }
    }

    /// An implied claim is not proved if it fails for terms that the program never names. Nothing
    /// else can be told of infinitely many terms.
    fn beyond_the_universe(&mut self, universal: &Universal, again: Body) -> Body {
        let Universal { open, site, .. } = universal;
        // Only facts refute an input, and those leave some value of an unbound variable out.
        if let [only] = universal.disjuncts
            && let Some(Guard::Input(_)) = self.lowerer.logic.guard(only)
        {
            return Goal::TRUE;
        }
        let numbers = terms(open.intersection(&site.numeric));
        let lacks_number = not(self.lowerer.all_ground(numbers));
        let undecided = self.undecided(universal);
        let awaits_facts = universal.has_wary_guard || self.awaits_facts(universal);
        let otherwise = match self.is_implied {
            true if awaits_facts => Goal::TRUE,
            true => either(
                and([self.system("name_strangers", [tuple(terms(open))]), again]),
                Goal::TRUE,
                undecided,
            ),
            false => undecided,
        };
        either(lacks_number, self.fails_for_some_number(universal), otherwise)
    }

    /// Whether the values would come from a predicate that more facts could be added to.
    fn awaits_facts(&mut self, Universal { instance, .. }: &Universal) -> bool {
        instance.any(&mut |part| match part {
            Condition::Literal(side, atom) => {
                self.searched_part(*side, atom) != Some(Part::Entry)
                    || *side == Side::Refutation
                        && self.lowerer.logic.profile_of(atom).world.awaits_facts()
            }
            Condition::Test(Side::Refutation, Formula::Call(_)) => true,
            Condition::Test(_, Formula::Arithmetic(_) | Formula::Wary(..)) => {
                self.traits(part).awaits_facts
            }
            _ => *part != Condition::FALSE && self.is_never(part),
        })
    }

    fn undecided(&mut self, Universal { open, site, .. }: &Universal) -> Body {
        let about = self.about(open, site);
        self.system("cannot_range", [tuple(terms(open)), about])
    }

    /// Some disjunct holds whatever the unbound variables are: because it has none of them, or,
    /// if `by_clauses`, because a clause proves it without binding them.
    pub(super) fn holds_in_general(&mut self, disjuncts: &[Condition], by_clauses: bool) -> Body {
        let each = |disjunct: &Condition| {
            let own = disjunct.free_variables();
            let general = match disjunct {
                Condition::Literal(side, atom)
                    if by_clauses && !self.is_recursive(disjunct) && !self.is_never(disjunct) =>
                {
                    let id = self.side_id(*side, atom);
                    let has_clauses = *side == Side::Proof
                        || self.lowerer.logic.profile(id.predicate).has_refuting_clauses();
                    let part = if *side == Side::Proof { Part::Entry } else { Part::Clauses };
                    let goal = self.lowerer.part(id, part).closure(atom.args().to_vec());
                    if has_clauses { self.system("proved_in_general", [goal]) } else { Goal::FAIL }
                }
                _ => Goal::FAIL,
            };
            either(
                self.are_ground(&own),
                self.assuming_ground(&own, |it| it.presence(disjunct)),
                general,
            )
        };
        or(disjuncts.iter().map(each).collect::<Vec<_>>())
    }

    /// In a loop, the instances are collected and their conjunction is solved. A double negation
    /// would make a positive loop undefined.
    fn every_instance(&mut self, cover: Body, universal: &Universal) -> Body {
        let Universal { disjuncts, instance, parameters, open, site, .. } = universal;
        let (inside, outside): (Vec<_>, Vec<_>) =
            disjuncts.iter().cloned().partition(|it| self.is_recursive(it));
        let prove = self.piece(parameters, Helper::Instance, |it, unit| {
            let ground = it.assuming_ground(open, |it| it.presence(instance));
            // `widen` has left unbound only what cannot range, so this must hold of all its values.
            let otherwise = match site.is_function_free
                || !open.is_disjoint(&site.numeric)
                || it.is_implied && it.awaits_facts(universal)
            {
                true => {
                    let unproved = not(it.fails_for_some_number(universal));
                    let is_numeric = !open.is_disjoint(&site.numeric);
                    let general = it.holds_in_general(&inside, false);
                    if is_numeric { or([general, unproved]) } else { general }
                }
                false if it.is_implied => {
                    let goal = unit.closure(terms(parameters));
                    and([it.system("holds_for_strangers", [goal]), it.undecided(universal)])
                }
                false => it.undecided(universal),
            };
            either(it.are_ground(open), ground, otherwise)
        });
        // It looks only at the disjuncts outside the loop, whose tables are complete, so the bag
        // below is closed with every instance in it.
        let widen = self.piece(parameters, Helper::Instances, |it, unit| {
            let (next, holds) = (it.fresh(), it.holds_in_general(&outside, true));
            let has_next = it.system("$first_variable", [universal.ranging(), next.clone()]);
            let narrowed = and([
                it.constant(next, universal),
                it.cover(disjuncts).goal,
                call(unit, terms(parameters)),
            ]);
            let plain = it.system("$drop_attributes", [tuple(terms(open))]);
            let in_domain =
                it.within_domains(universal, holds.clone(), call(unit, terms(parameters)));
            let mut widened = and([plain, not(holds), either(has_next, narrowed, Goal::TRUE)]);
            if let Some([has_domain, ranged]) = in_domain {
                widened = either(has_domain, ranged, widened);
            }
            either(it.are_ground(open), Goal::TRUE, widened)
        });
        let goals = self.fresh();
        // A value that a guard only may let through must still be tried, so its delays do not count.
        let found = [cover, call(widen, terms(parameters)), self.system("$clear_delays", [])];
        let collect = and(found
            .into_iter()
            .chain([self.system("$bag_add", [prove.closure(terms(parameters))]), Goal::FAIL]));
        let close = self.system("$bag_close", [goals.clone(), Term::NIL]);
        and([
            self.system("$bag_open", []),
            Goal::Or(vec![collect, close]),
            self.system("call_each", [goals]),
        ])
    }
}

/// A universal claim after its guards.
struct Universal<'c> {
    disjuncts: &'c [Condition],
    instance: &'c Condition,
    parameters: VarSet,
    /// The quantified variables among the parameters.
    open: VarSet,
    site: &'c Site,
    /// Some guard binds nothing where it meets a range or a blank, and the claim then waits for facts.
    has_wary_guard: bool,
}

impl Universal<'_> {
    /// The variables that may range over the universe.
    fn ranging(&self) -> Term {
        let ranges = |var: &&VarId| self.site.is_function_free && !self.site.numeric.contains(*var);
        tuple(terms(self.open.iter().filter(ranges)))
    }
}

impl Emitter<'_, '_> {
    /// The one goal whose failure proves a disjunction of guards, if Prolog can run it as it stands.
    fn counterexample(&mut self, vars: &[VarId], disjuncts: &[Condition]) -> Option<Condition> {
        let (mut unbound, mut goals): (VarSet, _) = (vars.iter().copied().collect(), Vec::new());
        for disjunct in disjuncts {
            let Guard::Solutions { goal, is_exact: true } = self.lowerer.logic.guard(disjunct)?
            else {
                return None;
            };
            let own = goal.free_variables();
            if self.is_never(disjunct) || goal.is_test() && !own.is_disjoint(&unbound) {
                return None;
            }
            unbound.retain(|var| !own.contains(var));
            goals.push(goal);
        }
        Some(Condition::exists(vars.to_vec(), Condition::and(goals)))
    }
}
