//! The values of the amounts that a query has worked out, and the path of those that it is working on.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::notes::{GroupId, Notes};
use crate::logic::Analysis;
use crate::store::Change;
use crate::term::{Functor, Symbol, Term};

/// An amount with its arguments.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Instance {
    pub name: Symbol,
    pub keys: SmallVec<[Term; 2]>,
}

impl Instance {
    pub fn to_term(&self) -> Term {
        Term::new(self.name, self.keys.iter().cloned())
    }

    fn function(&self) -> Functor {
        Functor::new(self.name, self.keys.len())
    }
}

#[derive(Clone, Default)]
enum State {
    #[default]
    Untried,
    /// It stands at this depth of the path.
    Begun(usize),
    /// With what was assumed on the way.
    Found(Term, Option<GroupId>),
    /// It threw this.
    Failed(Term),
}

pub enum Recalled {
    Value(Term),
    Error(Term),
    /// These need each other in turn, and the last is the first again.
    Cycle(Vec<Term>),
    /// It has a range for an argument, and the same amount is being worked out already.
    Reentered,
    /// It is now the last on the path.
    Begun,
}

struct Step {
    entry: usize,
    /// How many notes there were when it began.
    notes: usize,
    /// The program has changed since, so its value is not to be kept.
    is_stale: bool,
}

#[derive(Default)]
pub struct Memo {
    entries: IndexMap<Instance, State, FxBuildHasher>,
    /// An exception leaves it too long. The machine keeps the true length, which backtracking restores.
    path: Vec<Step>,
    /// How often each amount is on the path.
    begun: FxHashMap<Functor, usize>,
    /// Whether some amount depends on each predicate.
    is_needed: FxHashMap<Functor, bool>,
}

impl Memo {
    pub fn bytes(&self) -> usize {
        2 * self.entries.capacity() * size_of::<(Instance, State)>()
    }

    /// The instance of this amount that is being worked out, or was when an error came, if just one is.
    pub fn only_begun(&self, function: Functor) -> Option<Term> {
        self.begun.get(&function).filter(|&&count| count == 1)?;
        let mut instances = self.path.iter().filter_map(|it| self.entries.get_index(it.entry));
        instances.find(|it| it.0.function() == function).map(|it| it.0.to_term())
    }

    /// Takes the instances beyond this depth off the path, and leaves each in the given state.
    fn unwind(&mut self, depth: usize, state: &State) {
        for step in self.path.drain(depth.min(self.path.len())..) {
            let Some((instance, own)) = self.entries.get_index_mut(step.entry) else { continue };
            *own = if step.is_stale { State::Untried } else { state.clone() };
            self.begun.entry(instance.function()).and_modify(|count| *count -= 1);
        }
    }

    pub fn recall(
        &mut self,
        instance: Instance,
        depth: usize,
        has_range: bool,
        notes: &mut Notes,
    ) -> Recalled {
        self.unwind(depth, &State::Untried);
        let (function, entry) = (instance.function(), self.entries.entry(instance));
        let index = entry.index();
        match entry.or_default() {
            State::Found(value, assumed) => {
                assumed.inspect(|&group| notes.repeat(group));
                Recalled::Value(value.clone())
            }
            State::Failed(ball) => Recalled::Error(ball.clone()),
            _ if has_range && self.begun.get(&function).is_some_and(|&count| count > 0) => {
                Recalled::Reentered
            }
            &mut State::Begun(first) => {
                let entries = self.path[first..].iter().map(|step| step.entry).chain([index]);
                Recalled::Cycle(
                    entries
                        .filter_map(|it| Some(self.entries.get_index(it)?.0.to_term()))
                        .collect(),
                )
            }
            state => {
                *state = State::Begun(self.path.len());
                *self.begun.entry(function).or_default() += 1;
                self.path.push(Step { entry: index, notes: notes.count(), is_stale: false });
                Recalled::Begun
            }
        }
    }

    /// Gives the instance at this depth its value.
    pub fn remember(&mut self, depth: usize, value: Term, notes: &mut Notes) {
        self.unwind(depth + 1, &State::Untried);
        let assumed = self.path.get(depth).and_then(|step| notes.group_from(step.notes));
        self.unwind(depth, &State::Found(value, assumed));
    }

    /// The instances beyond this depth have all ended in this error. A cycle may not be one for an
    /// instance that is reached another way, so it is not kept.
    pub fn abandon(&mut self, depth: usize, ball: Term) {
        let is_cycle = ball.subterms().any(|it| matches!(it.shape(), Some(("cycle", [_]))));
        self.unwind(depth, &if is_cycle { State::Untried } else { State::Failed(ball) });
    }

    pub fn forget(&mut self) {
        self.path.iter_mut().for_each(|step| step.is_stale = true);
        match self.path.is_empty() {
            true => self.entries = Default::default(),
            false => self
                .entries
                .values_mut()
                .filter(|it| !matches!(it, State::Begun(_)))
                .for_each(|it| *it = State::Untried),
        }
    }

    /// A loop that asserts its results keeps what it has worked out, unless an amount may read them.
    pub(super) fn note_change(&mut self, change: Change, analysis: &mut Analysis) {
        if self.entries.is_empty() {
            return self.is_needed.clear();
        }
        let (Change::Added { functor, .. } | Change::Removed { functor, .. }) = change else {
            self.is_needed.clear();
            return self.forget();
        };
        // The analysis grows as more amounts are reached, so only a yes is final.
        let is_needed = self.is_needed.entry(functor).or_default();
        *is_needed = *is_needed || analysis.may_reach_amount(functor);
        if *is_needed {
            self.forget();
        }
    }
}
