//! Which predicates vary between stable models, and how far the solver can be asked about each.

use rustc_hash::{FxHashMap, FxHashSet};

use super::modes::{Binding, Needs};
use crate::logic::{Formula, Profile, Rule, Scope, Unary, Use};
use crate::model::Error;
use crate::model::outline::{Outline, Outlined, cite};
use crate::runtime::solver::Solver;
use crate::store::{Side, Supposition};
use crate::term::{Functor, Term};

#[derive(Default)]
pub struct Roles {
    pub needs: Needs,
    /// The varying predicates whose possible atoms the solver cannot be trusted to list: it would
    /// commit to an undefined condition, or test a variable that is not yet bound. Their atoms come
    /// from their rules here, and are all left to the search.
    pub unaided: FxHashSet<Functor>,
    /// Those whose proofs bind every argument from facts and arithmetic, never from the universe, and
    /// whose searches end. A call with fewer arguments bound then misses none of their atoms.
    pub enumerable: FxHashSet<Functor>,
    /// The sides that may depend on their own failure, and so decide whether there is a model.
    pub looped: FxHashSet<(Functor, Side)>,
    /// The same for predicates that call each other, and lower for their callees.
    pub groups: FxHashMap<Functor, u32>,
}

/// How a recursion with no table calls itself.
#[derive(Default)]
struct Recurrence {
    /// Some call takes no argument apart, and so Prolog's search may not end for a ground goal.
    may_not_descend: bool,
    /// Such a call is the first goal of its body.
    is_on_left: bool,
}

impl Recurrence {
    fn of(solver: &mut Solver, predicate: &Outlined) -> Self {
        let (group, mut found) = (solver.profile(predicate.functor).group, Self::default());
        for Rule { clause, body, .. } in &predicate.rules {
            for (place, goal) in body.conjuncts().into_iter().enumerate() {
                for call in goal.atoms() {
                    let is_inside = |(part, whole): (&Term, &Term)| {
                        whole.subterms().skip(1).any(|it| it.as_var().is_some() && it == part)
                    };
                    if call.functor().is_some_and(|it| solver.profile(it).group == group)
                        && !call.args().iter().zip(clause.head.args()).any(is_inside)
                    {
                        found.may_not_descend = true;
                        found.is_on_left |= place == 0;
                    }
                }
            }
        }
        found
    }
}

fn is_looped(profile: &Profile, side: Side) -> bool {
    profile.recursions[side.index()].is_some_and(|it| it.hardest == Use::Negated)
}

/// The outline, once the recursions that Prolog's search would not end are supposed to be tabled.
/// Any other keeps its repeated answers, and gives its first ones though it has no last.
pub fn with_tables(solver: &mut Solver, called: &[Functor]) -> Outline {
    let (outline, mut untabled) = (Outline::of(solver, called), Vec::new());
    for predicate in outline.predicates() {
        let Profile { is_recursive, may_be_tabled, has_cut, traits, .. } =
            *solver.profile(predicate.functor);
        if is_recursive && !may_be_tabled && !has_cut && traits.is_pure() {
            untabled.push((predicate.functor, Recurrence::of(solver, predicate)));
        }
    }
    if untabled.is_empty() {
        return outline;
    }
    // Loops through negation are worked out only for what is tabled.
    let (supposed, table) = (solver.store().supposed(), Supposition::Table);
    untabled.iter().for_each(|it| solver.store_mut().suppose(table(it.0)));
    untabled.retain(|(functor, recurrence)| {
        let profile = solver.profile(*functor);
        recurrence.is_on_left
            || recurrence.may_not_descend && profile.traits.may_be_undefined
            || Side::BOTH.into_iter().any(|side| is_looped(profile, side))
    });
    solver.store_mut().withdraw_to(supposed);
    untabled.iter().for_each(|it| solver.store_mut().suppose(table(it.0)));
    Outline::of(solver, called)
}

impl Roles {
    /// Marks what varies in the outline, and gives its rules as they run.
    pub fn of(solver: &mut Solver, outline: &mut Outline, goals: &[Rule]) -> Result<Self, Error> {
        let (mut roles, mut logic, mut sources) = (Self::default(), solver.logic(), Vec::new());
        for predicate in outline.predicates_mut() {
            let id = logic.analysed(predicate.functor);
            predicate.rules = logic.rules(id);
            let profile = logic.profile(id);
            roles.groups.insert(predicate.functor, profile.group);
            for side in Side::BOTH {
                if is_looped(profile, side) {
                    roles.looped.insert((predicate.functor, side));
                    sources.push(id);
                }
            }
        }
        let varying = logic.with_callers(sources);
        for predicate in outline.predicates_mut() {
            predicate.varies =
                varying.contains(&logic.predicate(predicate.functor, Scope::Program));
        }
        roles.refuse_unknowns(solver, outline, goals)?;
        roles.find_modes(solver, outline);
        Ok(roles)
    }

    /// Refuses what could rest on a choice unseen.
    fn refuse_unknowns(
        &self,
        solver: &mut Solver,
        outline: &Outline,
        goals: &[Rule],
    ) -> Result<(), Error> {
        let pure = outline.predicates().filter(|it| !it.traits.has_effects);
        for rule in pure.flat_map(|it| &it.rules).chain(goals) {
            let mut cause = None;
            rule.body.visit(&mut |part| match part {
                Formula::Call(_) if !self.looped.is_empty() => {
                    cause = Some("a goal that is known only when it runs");
                }
                Formula::Builtin(it) if it.goal.shape() == Some(("undefined", &[])) => {
                    cause = Some("undefined/0, which has no rules to choose by");
                }
                _ => {}
            });
            if rule.id.is_none() && solver.logic().traits(&rule.body).has_effects {
                cause = Some("a side effect");
            }
            if let Some(cause) = cause {
                return Err(Error::NotLogical { cause, clause: cite(solver, &rule.clause) });
            }
        }
        Ok(())
    }

    /// The predicates in their groups, callees first.
    pub fn in_groups<'o>(&self, outline: &'o Outline) -> Vec<Vec<&'o Outlined>> {
        let mut all: Vec<_> = outline.predicates().collect();
        let group = |it: &Outlined| self.groups[&it.functor];
        all.sort_by_key(|it| group(it));
        all.chunk_by(|a, b| group(a) == group(b)).map(<[_]>::to_vec).collect()
    }

    fn find_modes(&mut self, solver: &mut Solver, outline: &Outline) {
        for group in self.in_groups(outline) {
            let is_recursive = solver.profile(group[0].functor).is_recursive;
            let mut is_unaided = false;
            loop {
                let before = self.needs.len();
                for predicate in &group {
                    is_unaided |= predicate.is_impure;
                    for rule in &predicate.rules {
                        let binding = Binding::after(&rule.body, &self.needs);
                        is_unaided |= binding.add_needs(&rule.clause.head, &mut self.needs);
                        is_unaided |= self.commits_to_choice(&rule.body, outline);
                    }
                }
                if !is_recursive || self.needs.len() == before {
                    break;
                }
            }
            if !is_unaided && group.iter().all(|it| self.lists_itself(it)) {
                self.enumerable.extend(group.iter().map(|it| it.functor));
            }
            for predicate in group.iter().filter(|it| it.varies && is_unaided) {
                self.unaided.insert(predicate.functor);
                self.looped.extend(is_recursive.then_some((predicate.functor, Side::Proof)));
            }
        }
    }

    /// Whether it is enumerable if the rest of its group is.
    fn lists_itself(&self, predicate: &Outlined) -> bool {
        let group = self.groups.get(&predicate.functor);
        let is_listed = |it: &Functor| self.enumerable.contains(it) || self.groups.get(it) == group;
        let binds_head = |Rule { clause, body, .. }: &Rule| {
            // These may range over the universe, or need an argument that seems to be an output.
            let mut is_doubtful = false;
            body.visit(&mut |part| {
                is_doubtful |= match part {
                    Formula::Builtin(call) => call.inputs().is_none(),
                    _ => matches!(part, Formula::Unary(Unary::False, _) | Formula::Arithmetic(_)),
                }
            });
            let bound = Binding::after(body, &self.needs).bound;
            !is_doubtful
                && clause.head.var_occurrences().all(|var| bound.contains(&var))
                && body.predicates().iter().all(is_listed)
        };
        let traits = predicate.traits;
        !traits.may_not_end && !traits.is_opaque && predicate.rules.iter().all(binds_head)
    }

    /// Whether the solver would take an undefined answer in it for a true one.
    fn commits_to_choice(&self, body: &Formula, outline: &Outline) -> bool {
        let mut commits = body.predicates().iter().any(|it| self.unaided.contains(it));
        body.visit(&mut |part| {
            commits |= match part {
                Formula::If(cases, _) => cases.iter().any(|it| !outline.is_fixed(&it.test)),
                Formula::Builtin(_) | Formula::Arithmetic(_) | Formula::Wary(..) => {
                    !outline.is_fixed(part)
                }
                _ => false,
            }
        });
        commits
    }
}
