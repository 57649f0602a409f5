//! The two units of a predicate that is tabled with modes.
//!
//! The entry calls the table with a new variable for the value, and unifies afterwards. So
//! `distance(a, b, 7)` asks whether 7 is the least distance, and not whether it is one.

use super::{Body, Emitter, and, call, either, not, tuple};
use crate::logic::SideId;
use crate::lower::units::{NO_TAG, Part};
use crate::lower::{Callee, Definition};
use crate::store::Mode;
use crate::term::{Goal, LoweredClause, Term};

/// The arguments as the table is called with them, and those that make up the value.
fn split(args: &[Term], modes: &[Mode]) -> (Vec<Term>, Vec<Term>) {
    let pairs = || args.iter().cloned().zip(modes.iter().map(|it| *it == Mode::Index));
    let keys = pairs().map(|(arg, is_key)| if is_key { arg } else { Term::NIL });
    (keys.collect(), pairs().filter(|it| !it.1).map(|it| it.0).collect())
}

fn packed(values: &[Term]) -> Term {
    if let [only] = values { only.clone() } else { tuple(values.to_vec()) }
}

impl Emitter<'_, '_> {
    pub(super) fn moded_entry(&mut self, id: SideId, head: &Term, modes: &[Mode]) -> Body {
        let ((mut args, values), best) = (split(head.args(), modes), self.fresh());
        args.push(best.clone());
        let table = call(self.lowerer.part(id, Part::Best), args);
        and([table, self.system("=", [best, packed(&values)])])
    }

    /// Searches the clauses, and answers only where that changes the value for the key.
    pub(super) fn moded_table(&mut self, id: SideId, head: &Term, modes: &[Mode]) -> Definition {
        let (mut args, new) = split(head.args(), modes);
        let [old, kept] = [(); 2].map(|()| Vec::from_iter(new.iter().map(|_| self.fresh())));
        let best = self.fresh();
        args.push(best.clone());
        let mut improves = Vec::new();
        for (at, mode) in modes.iter().filter(|it| **it != Mode::Index).enumerate() {
            improves.push(self.combination(mode, [&old, &new, &kept].map(|it| it[at].clone())));
        }
        improves.push(not(self.system("==", [packed(&kept), packed(&old)])));
        improves.push(self.system("\\=@=", [packed(&kept), packed(&old)]));
        improves.push(self.system("=", [best.clone(), packed(&kept)]));
        let known = self.system("$best_so_far", [packed(&old)]);
        let may_wait = self.lowerer.logic.profile(id.predicate).traits.may_wait;
        let body = and([
            self.search(id, head),
            if may_wait { self.system("$settle_answer", [head.clone()]) } else { Goal::TRUE },
            either(known, and(improves), self.system("=", [best, packed(&new)])),
        ]);
        let rules = vec![(NO_TAG, LoweredClause { head: args, body })];
        Definition { is_tabled: true, is_moded: true, rules, ..Definition::default() }
    }

    fn combination(&mut self, mode: &Mode, [old, new, kept]: [Term; 3]) -> Body {
        let is_better = match mode {
            Mode::Index | Mode::First => Goal::FAIL,
            Mode::Last => Goal::TRUE,
            Mode::Min => self.system("@<", [new.clone(), old.clone()]),
            Mode::Max => self.system("@>", [new.clone(), old.clone()]),
            Mode::Order(closure) => {
                not(Goal::Call(Callee::Call, vec![closure.clone(), old.clone(), new.clone()]))
            }
            Mode::Sum => return self.system("is", [kept, Term::named("+", [old, new])]),
            Mode::Lattice(closure) => {
                let join = Goal::Call(Callee::Call, vec![closure.clone(), old, new, kept]);
                return either(join, Goal::TRUE, Goal::FAIL);
            }
        };
        either(is_better, self.system("=", [kept.clone(), new]), self.system("=", [kept, old]))
    }
}
