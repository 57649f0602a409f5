//! Substitutions and unification on owned terms.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::logic::{Condition, VarSet};
use crate::term::{Term, VarId};

/// A substitution. No value mentions a bound variable, so one pass applies it.
#[derive(Clone, Debug, Default)]
pub struct Bindings(IndexMap<VarId, Term, FxBuildHasher>);

impl FromIterator<(VarId, Term)> for Bindings {
    fn from_iter<I: IntoIterator<Item = (VarId, Term)>>(pairs: I) -> Self {
        Self(pairs.into_iter().filter(|(var, value)| value.as_var() != Some(*var)).collect())
    }
}

impl Bindings {
    pub fn unifier(left: &Term, right: &Term) -> Option<Self> {
        Self::conditional_unifier(left, right, |_| false).map(|(bindings, _)| bindings)
    }

    /// Unifies as far as it can see. What would make an opaque term equal to another is handed
    /// back as equations. Where two variables meet, the one on the left is bound.
    pub fn conditional_unifier(
        left: &Term,
        right: &Term,
        is_opaque: fn(&Term) -> bool,
    ) -> Option<(Self, Vec<(Term, Term)>)> {
        let (mut bindings, mut equations) = (Self::default(), Vec::new());
        let mut pending = vec![(left.clone(), right.clone())];
        while let Some((left, right)) = pending.pop() {
            let resolve =
                |term: Term| term.as_var().and_then(|var| bindings.get(var)).unwrap_or(term);
            match (resolve(left), resolve(right)) {
                (Term::Var(left), Term::Var(right)) if left == right => {}
                (Term::Var(var), value) | (value, Term::Var(var)) => {
                    let value = bindings.apply(&value);
                    if value.var_occurrences().any(|inner| inner == var) {
                        return None;
                    }
                    bindings.extend(&Self::from_iter([(var, value)]));
                }
                (left, right) if is_opaque(&left) || is_opaque(&right) => {
                    if left != right {
                        equations.push((left, right));
                    }
                }
                (Term::Compound(left), Term::Compound(right))
                    if (left.name, left.args.len()) == (right.name, right.args.len()) =>
                {
                    pending.extend(left.args.iter().cloned().zip(right.args.iter().cloned()).rev());
                }
                (left, right) if left == right => {}
                _ => return None,
            }
        }
        let applied = |(left, right)| (bindings.apply(&left), bindings.apply(&right));
        let equations = equations.into_iter().map(applied).collect();
        Some((bindings, equations))
    }

    pub fn iter(&self) -> impl Iterator<Item = (VarId, &Term)> {
        self.0.iter().map(|(var, value)| (*var, value))
    }

    pub fn get(&self, var: VarId) -> Option<Term> {
        self.0.get(&var).cloned()
    }

    /// What the variable stands for, which may be itself.
    pub fn value(&self, var: VarId) -> Term {
        self.get(var).unwrap_or(Term::Var(var))
    }

    pub fn apply(&self, term: &Term) -> Term {
        if self.0.is_empty() || !term.var_occurrences().any(|var| self.0.contains_key(&var)) {
            return term.clone();
        }
        term.rewrite(|part| self.get(part.as_var()?))
    }

    /// Adds bindings that were made after these had been applied.
    pub fn extend(&mut self, later: &Self) {
        self.0.values_mut().for_each(|value| *value = later.apply(value));
        self.0.extend(later.0.iter().map(|(var, value)| (*var, value.clone())));
    }

    /// Whether these variables are still distinct variables afterwards.
    pub fn leaves_free(&self, vars: impl IntoIterator<Item = VarId>) -> bool {
        let mut seen = VarSet::default();
        let image = |var| self.0.get(&var).map_or(Some(var), Term::as_var);
        vars.into_iter().all(|var| image(var).is_some_and(|image| seen.insert(image)))
    }
}

impl Condition {
    pub(super) fn apply(&self, bindings: &Bindings) -> Self {
        if bindings.0.is_empty() { self.clone() } else { self.substitute(&|it| bindings.value(it)) }
    }
}
