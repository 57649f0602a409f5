//! Which variables a body tests before it has bound them.
//!
//! A search with such a variable unbound does not find what searches for its values would:
//! `p(X) :- \+ q(X)` may fail for `p(X)` and succeed for `p(a)`.

use rustc_hash::FxHashSet;

use crate::logic::{Formula, Unary, VarSet, is_test};
use crate::term::{Functor, Term};

/// The arguments, by predicate and position, that must be bound in a call.
pub type Needs = FxHashSet<(Functor, usize)>;

/// What running a formula does to its variables, from the left.
#[derive(Clone, Default)]
pub struct Binding {
    /// Those that every solution binds.
    pub bound: VarSet,
    /// Those that a test may meet unbound.
    pub tested: VarSet,
    has_cut: bool,
    /// A built-in or a predicate needs a variable that is still unbound.
    is_out_of_order: bool,
}

impl Binding {
    pub fn after(formula: &Formula, needs: &Needs) -> Self {
        let mut binding = Self::default();
        binding.run(formula, needs);
        binding
    }

    /// Notes what a clause with this body needs, and says whether the order of its goals matters.
    pub fn add_needs(&self, head: &Term, needs: &mut Needs) -> bool {
        let mut is_ordered = self.is_out_of_order;
        for (position, arg) in head.args().iter().enumerate() {
            if self.has_cut || arg.var_occurrences().any(|var| self.tested.contains(&var)) {
                needs.extend(head.functor().map(|functor| (functor, position)));
                is_ordered = true;
            }
        }
        is_ordered
    }

    /// Says whether any of them is unbound.
    fn test(&mut self, variables: VarSet) -> bool {
        let unbound = &variables - &self.bound;
        let is_early = !unbound.is_empty();
        self.tested.extend(unbound);
        is_early
    }

    fn run(&mut self, formula: &Formula, needs: &Needs) {
        match formula {
            Formula::Atom(atom) => {
                self.is_out_of_order |= self.test(needed_variables(atom, needs));
                self.bound.extend(atom.var_occurrences());
            }
            Formula::Builtin(call) => {
                self.is_out_of_order |= self.test(call.inputs().unwrap_or_default());
                for (_, goal) in &call.goal_args {
                    self.test(goal.free_variables());
                }
                self.bound.extend(call.goal.var_occurrences().filter(|_| !is_test(&call.goal)));
            }
            Formula::Equal(a, b) => {
                let is_bound = |it: &Term| it.var_occurrences().all(|it| self.bound.contains(&it));
                if is_bound(a) || is_bound(b) {
                    self.bound.extend(formula.free_variables());
                }
            }
            Formula::Arithmetic(_) | Formula::Call(_) => {
                self.bound.extend(formula.free_variables())
            }
            Formula::Cut => self.has_cut = true,
            Formula::And(parts) => parts.iter().for_each(|part| self.run(part, needs)),
            Formula::Some(_, inner) | Formula::Wary(_, inner) => self.run(inner, needs),
            Formula::Unary(Unary::False, inner) if matches!(**inner, Formula::Atom(_)) => {
                self.run(inner, needs);
            }
            Formula::Or(parts) => self.branch(parts.iter().map(|it| vec![it]), needs),
            Formula::If(cases, otherwise) => {
                cases.iter().for_each(|case| _ = self.test(case.test.free_variables()));
                let taken = cases.iter().map(|it| vec![&it.test, &it.then]);
                self.branch(taken.chain([vec![&**otherwise]]), needs);
            }
            _ => {
                let before = self.bound.clone();
                match formula {
                    Formula::Unary(Unary::Fails, _) => _ = self.test(formula.free_variables()),
                    Formula::Unary(Unary::Unproved | Unary::Possible | Unary::Unknown, _)
                    | Formula::All(..)
                    | Formula::Product(..) => self.bound.extend(formula.free_variables()),
                    _ => {}
                }
                self.bound.extend(formula.binder());
                self.branch(formula.operands().into_iter().map(|it| vec![it]), needs);
                self.bound = before;
            }
        }
    }

    /// Runs each sequence of goals from the same start.
    fn branch<'f>(&mut self, branches: impl Iterator<Item = Vec<&'f Formula>>, needs: &Needs) {
        let (before, mut shared) = (self.bound.clone(), None::<VarSet>);
        for goals in branches {
            goals.into_iter().for_each(|goal| self.run(goal, needs));
            let bound = std::mem::replace(&mut self.bound, before.clone());
            shared = Some(shared.map_or_else(|| bound.clone(), |it| &it & &bound));
        }
        self.bound = shared.unwrap_or(before);
    }
}

pub fn needed_variables(atom: &Term, needs: &Needs) -> VarSet {
    let is_needed = |at: usize| atom.functor().is_some_and(|it| needs.contains(&(it, at)));
    let args = atom.args().iter().enumerate().filter(|(at, _)| is_needed(*at));
    args.flat_map(|(_, arg)| arg.var_occurrences()).collect()
}
